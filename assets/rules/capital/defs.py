import polars as pl

from assets.engine.calculation import Frame, calculation
from assets.engine.frames import each_once, once
from assets.engine.results import Carried, Heading, Posting, Result, Totals
from assets.rulebook import Rulebook
from assets.rules.capital import own_funds, weights
from assets.rules.capital.holdings import classify_holdings, gains_outside_thresholds
from assets.rules.capital.instruments import count_instruments
from assets.rules.capital.listed_elsewhere import CreditBook, all_holdings, lines_about
from assets.rules.capital.minority import count_minority_interest
from assets.rules.capital.undeducted import guarantees_in_leverage, holding_lines, with_deductions
from assets.rules.capital.waterfall import Waterfall
from assets.rules.classification.irb_lines import STANDARDISED_TWIN
from warehouse.period import Period
from warehouse.working.ledger import Ledger


@calculation(
    Result(
        "instrument_lines",
        "What each of the bank's own instruments counts for, after run-off and phase-out.",
        carries=(Carried("capital_instruments", "amount", "amount"),),
    ),
    Result("minority_lines", "Each subsidiary's outside capital that counts, by tier."),
    own_tables=("capital_instruments", "subsidiaries"),
)
def count_capital_issued(
    capital_instruments: pl.LazyFrame, subsidiaries: pl.LazyFrame, period: Period, basis: str, rules: Rulebook
) -> tuple[Frame, Frame]:
    return (
        count_instruments(capital_instruments, period.end, rules),
        count_minority_interest(subsidiaries, basis, rules),
    )


@calculation(
    Result("own_funds", "Each deduction and running balance of form 1-B, by tier. The line `net` is own funds."),
    Result(
        "holding_lines",
        "Each holding's treatment, what it takes off each tier, and what is left for credit or market risk.",
        carries=(Carried("holdings", "amount", "amount"),),
    ),
    Result(
        "threshold_lines",
        "The credit RWA of banking-book holdings and deferred tax assets that are not deducted. "
        "A negative line takes out what credit risk had weighted.",
        posts=(Posting(Heading.RWA_BELOW_THRESHOLDS),),
    ),
    Result(
        "irb_threshold_lines",
        "The same for an IRB bank's equity in financial firms, less the deducted part of its IRB exposures.",
        posts=(
            Posting(Heading.RWA_IRB_BELOW_THRESHOLDS),
            STANDARDISED_TWIN,
        ),
    ),
    Result("holding_gains", "FVOCI gains on holdings outside the thresholds, which join adjustment 7."),
    Result(
        "holding_guarantees",
        "What each synthetic holding that is no derivative adds to the leverage ratio's exposure measure.",
        posts=(Posting(Heading.LEVERAGE_OFF_BALANCE, "exposure"),),
    ),
    totals=own_funds.TOTALS_NEEDED,
)
def solve_own_funds(
    ledger: Ledger,
    ledger_items: pl.LazyFrame,
    instrument_lines: pl.DataFrame,
    minority_lines: pl.DataFrame,
    holdings: pl.LazyFrame,
    counterparties: pl.LazyFrame,
    obligors: pl.LazyFrame,
    exposures: pl.LazyFrame,
    credit_lines: pl.LazyFrame,
    irb_lines: pl.LazyFrame,
    irb_summary: pl.DataFrame,
    funds: pl.LazyFrame,
    fund_assets: pl.LazyFrame,
    fund_lines: pl.LazyFrame,
    rate_positions: pl.LazyFrame,
    derivatives: pl.LazyFrame,
    totals: Totals,
    period: Period,
    rules: Rulebook,
) -> tuple[Frame, ...]:
    day, irb_bank = period.end, bool(irb_summary["irb_bank"].item())
    book = CreditBook(exposures, credit_lines, funds, fund_assets, fund_lines)
    held = once(all_holdings(holdings, book, rate_positions, counterparties, day, rules))
    issuers = obligors.join(held, on="counterparty_id", how="semi")
    classified = (
        classify_holdings(held, counterparties, day, rules)
        .pipe(weights.with_weights, issuers, rules, irb_bank=irb_bank)
        .collect()
    )
    before = weights.WeighedBefore(*each_once(*(lines_about(lines, classified) for lines in (credit_lines, irb_lines))))
    given = own_funds.gather_deductibles(ledger, instrument_lines, minority_lines, classified, totals, day, rules)

    def weighted(fall: Waterfall) -> tuple[pl.LazyFrame, pl.LazyFrame]:
        left = once(with_deductions(classified.lazy(), fall.rates))
        deferred_tax = weights.deferred_tax_positions(ledger_items, fall.deferred_tax_left, rules)
        return weights.threshold_lines(left, before, deferred_tax, rules)

    def rwa_left_by(fall: Waterfall) -> float:
        return float(pl.concat(lines.select("rwa") for lines in weighted(fall)).sum().collect().item())

    fall = own_funds.solve(given, ledger, totals, rwa_left_by, rules, irb_bank=irb_bank)
    lines = once(holding_lines(with_deductions(classified.lazy(), fall.rates)))
    return (
        own_funds.lines_of(fall),
        lines,
        *weighted(fall),
        gains_outside_thresholds(classified),
        guarantees_in_leverage(lines, derivatives, rules),
    )
