import polars as pl

from assets.engine.calculation import Frame, calculation
from assets.engine.frames import once
from assets.engine.results import Carried, Heading, Posting, Result
from assets.rulebook import Rulebook
from assets.rules.classification.ratings import notched
from assets.rules.counterparty.cva.lines import with_ineligible_hedges_traded
from assets.rules.frtb.approach import uses_standardised
from assets.rules.market import debt, model, notices
from assets.rules.market.charges import LINES, all_charges
from assets.rules.market.contradictions import reconciled
from assets.rules.market.coverage import Coverage, coverage_of
from assets.rules.market.floor import floor_lines, floor_needs_twin
from assets.rules.market.gaps import missing_sensitivities
from assets.rules.market.positions import Positions, charge_positions
from assets.rules.market.securitisations import with_mixed_agencies
from assets.rules.securitisation.agencies import mixed_agencies
from warehouse.period import Period
from warehouse.working.ledger import Ledger
from warehouse.working.settings import Settings


def _positions(name: str, table: str, about: str) -> Result:
    return Result(name, about, carries=(Carried(table, "amount", "amount"),))


@calculation(
    Result(
        "trading_pool_instruments",
        "The part of each trading-book securitisation that stands for financial firms' capital, and is deducted.",
        posts=(Posting(Heading.POOL_INSTRUMENTS_TRADING, "deducted"),),
    ),
    own_tables=("rate_positions",),
)
def deduct_trading_pool_instruments(rate_positions: pl.LazyFrame) -> pl.LazyFrame:
    return debt.pool_instruments(rate_positions)


@calculation(
    _positions("rate_lines", "rate_positions", "Each position's or leg's specific risk, and its place on the ladder."),
    _positions("equity_lines", "equity_positions", "Each equity position's share of its security's net position."),
    _positions("fx_lines", "fx_positions", "Each position or leg in a foreign currency or gold."),
    _positions("commodity_lines", "commodity_positions", "Each commodity position and its band."),
    Result("option_lines", "Each option's simplified charge, or its gamma and vega impacts."),
    Result("model_lines", "Each day's part in the internal model's latest figures, averages and exceptions."),
    Result(
        "market_charges",
        "Each component of the market risk charge, by currency, country or commodity.",
        posts=tuple(Posting(heading, where={"line": line}) for line, heading in LINES.items()),
    ),
    Result(
        "market_floor_lines",
        "For the output floor's base, what charging an internal model's positions without it adds to each component.",
        posts=(Posting(Heading.STANDARDISED_FOR_MARKET_MODEL, "rwa_standardised"),),
    ),
    Result("market_notices", "What a bank must know of its approach, and the positions that it was not given."),
    own_tables=(
        "rate_positions",
        "equity_positions",
        "fx_positions",
        "commodity_positions",
        "derivatives",
        "holdings",
        "var_series",
        "sensitivities",
        "default_positions",
        "residual_risks",
    ),
)
def charge_market_risk(
    rate_positions: pl.LazyFrame,
    equity_positions: pl.LazyFrame,
    fx_positions: pl.LazyFrame,
    commodity_positions: pl.LazyFrame,
    derivatives: pl.LazyFrame,
    cva_lines: pl.LazyFrame,
    holding_lines: pl.LazyFrame,
    var_series: pl.LazyFrame,
    counterparties: pl.LazyFrame,
    ratings: pl.LazyFrame,
    deals: pl.LazyFrame,
    tranches: pl.LazyFrame,
    securitisation_positions: pl.LazyFrame,
    exchange_rates: pl.DataFrame,
    sensitivity_lines: pl.DataFrame,
    default_lines: pl.DataFrame,
    residual_lines: pl.DataFrame,
    ledger: Ledger,
    period: Period,
    settings: Settings,
    rules: Rulebook,
) -> tuple[Frame, ...]:
    day, notches = period.end, notched(ratings, rules)
    mixed = mixed_agencies(tranches, securitisation_positions, rate_positions, notches)
    securities = once(with_mixed_agencies(reconciled(rate_positions, deals, counterparties), mixed))
    held = Positions(
        securities,
        equity_positions,
        fx_positions,
        commodity_positions,
        with_ineligible_hedges_traded(derivatives, cva_lines),
        holding_lines,
        counterparties,
        notches,
    )
    coverage = coverage_of(sensitivity_lines, settings, rules)
    charged = without_model = charge_positions(held, coverage, day, settings, rules)
    unlisted = (
        model.unlisted_risks(charged.lines, charged.trades, coverage, settings) if floor_needs_twin(rules) else []
    )
    days = model.model_lines(var_series, day, settings, rules, in_use=bool(coverage.models or unlisted)).collect()
    modelled = model.model_charges(days, charged.lines["interest_rate"], rules)
    charges = all_charges([*charged.charges, modelled], rules).collect()
    twin = charges.filter(pl.col("line") != "model")
    if coverage.models and floor_needs_twin(rules):
        without_model = charge_positions(held, Coverage(), day, settings, rules)
        twin = all_charges(without_model.charges, rules).collect()

    given = notices.Given(sensitivity_lines, default_lines, residual_lines)
    dollar = dict(exchange_rates.select("currency", "rate").iter_rows()).get("USD")
    said = notices.notices(
        [
            *notices.about_model(unlisted, settings, rules),
            *notices.about_approach(given, charged, settings, rules),
            *notices.about_size(derivatives, dollar, day, ledger, settings, rules),
        ],
        [
            *notices.options_without_greeks(without_model.trades, settings),
            *(missing_sensitivities(given, charged, coverage) if uses_standardised(settings, rules) else ()),
        ],
    )
    floored = floor_lines(charges, twin, model_stands_in=bool(unlisted))
    return *charged.lines.values(), charged.options, days, charges, floored, said
