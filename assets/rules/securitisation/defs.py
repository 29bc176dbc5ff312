import polars as pl

from assets.engine.calculation import calculation
from assets.engine.frames import once
from assets.engine.results import Carried, Heading, Posting, Result
from assets.rulebook import Rulebook
from assets.rulebook.national import NationalTable
from assets.rules.classification.irb_lines import IRB_POSTINGS, STANDARDISED_TWIN
from assets.rules.classification.ratings import notched
from assets.rules.mitigation.mitigate import Mitigator
from assets.rules.securitisation.assessment import Portfolio
from assets.rules.securitisation.codes import ReportedUnder
from assets.rules.securitisation.leverage import leverage_exposures
from assets.rules.securitisation.lines import Weighed
from assets.rules.securitisation.records import deal_records, position_records
from assets.rules.securitisation.retention import without_transfer
from assets.rules.securitisation.unsecuritised import credit_lines, kept_assets
from warehouse.period import Period
from warehouse.working.settings import Settings

_OTHER_BASE = {"position": "pool", "pool": "position"}


@calculation(
    Result(
        "securitisation_deals",
        "Each deal's approach, what its pool gives the rules, and its RWA before and after the cap.",
        posts=(
            Posting(Heading.GAIN_ON_SALE, "gain_on_sale"),
            Posting(Heading.SECURITISATION_RWA_ON_OTHER_BASE, "rwa_other_base"),
            Posting(Heading.STANDARDISED_FOR_SECURITISATION, "rwa_standardised", optional=True),
        ),
    ),
    Result(
        "securitisation_exposures",
        "Each position's approach and the reason for it, its exposure and its weight before cover.",
        posts=(Posting(Heading.POOL_INSTRUMENTS_BANKING, "pool_instruments"),),
        carries=(Carried("securitisation_positions", "amount", "book_amount"),),
    ),
    Result(
        "securitisation_lines",
        "The RWA of each position's covered and uncovered parts, of early amortisation and of maturity mismatches.",
        posts=tuple(
            Posting(Heading(f"rwa_securitisation_{under}"), where={"reported_under": under})
            for under in ReportedUnder.categories
        ),
    ),
    Result("securitisation_cover", "What became of each pledge and guarantee on a securitisation position."),
    Result(
        "securitisation_leverage",
        "What off-balance positions and pools add to the leverage measure.",
        posts=(Posting(Heading.LEVERAGE_OFF_BALANCE, "exposure"),),
    ),
    Result(
        "returned_pool_lines",
        "Standardised assets of pools, as far as the bank still bears them: returned, unsold or undrawn.",
        posts=(Posting(Heading.RWA_STANDARDISED),),
    ),
    Result("returned_pool_irb_lines", "IRB assets of those pools.", posts=(*IRB_POSTINGS, STANDARDISED_TWIN)),
    own_tables=("deals", "securitisation_positions"),
)
def weigh_securitisations(
    deals: pl.LazyFrame,
    pool_assets: pl.LazyFrame,
    tranches: pl.LazyFrame,
    securitisation_positions: pl.LazyFrame,
    rate_positions: pl.LazyFrame,
    ratings: pl.LazyFrame,
    cover: pl.LazyFrame,
    obligors: pl.LazyFrame,
    settings: Settings,
    period: Period,
    rules: Rulebook,
) -> tuple[pl.LazyFrame, ...]:
    irb_bank = _uses_irb(deals, pool_assets, obligors)
    portfolio = Portfolio(
        deals.with_columns(no_risk_moved=False, irb_bank=irb_bank),
        pool_assets,
        tranches,
        securitisation_positions,
        rate_positions,
        once(
            notched(
                ratings.filter(pl.col("subject").is_in(["tranche", "security"])), rules, NationalTable.SECURITISATION
            )
        ),
        Mitigator(cover, obligors, settings, period.end, rules),
        period,
    )
    base = settings["supervisory_formula_base"]
    filed = portfolio.weigh(base)
    uses = once(filed.uses)  # kept from this pass, since they say why a deal's protection failed
    if len(failed := without_transfer(filed.deals, filed.exposures, uses)):
        portfolio = portfolio.with_pools_returned(failed)
        filed = portfolio.weigh(base)
    portfolio, filed = portfolio.on_heavier_reading(filed, base)

    by_formula = (filed.exposures["rule"].cast(pl.String) == "securitisation.supervisory_formula").any()
    other_base = portfolio.weigh(_OTHER_BASE[base]) if by_formula else filed
    twin = None
    if rules.method("output_floor.method") == "standardised_totals":
        twin = _standardised(portfolio.without_models()) if irb_bank else filed
    kept = once(kept_assets(portfolio.assets, filed.deals.lazy(), rules))
    return (
        deal_records(filed, other_base, twin, rules),
        position_records(filed, twin, rules),
        filed.lines.lazy(),
        uses,
        leverage_exposures(filed.exposures.lazy(), kept, filed.deals.lazy(), rules),
        *credit_lines(kept, rules, with_twin=twin is not None),
    )


def _standardised(portfolio: Portfolio) -> Weighed:
    """A rating that a model made no use of may be in doubt here."""
    return portfolio.on_heavier_reading(portfolio.weigh())[1]


def _uses_irb(deals: pl.LazyFrame, pool_assets: pl.LazyFrame, obligors: pl.LazyFrame) -> bool:
    """Whether any deal may be modelled. An internal assessment needs IRB approval for anything at all (CRE43.1)."""

    def has(rows: pl.LazyFrame, test: pl.Expr) -> bool:
        return bool(rows.select(test.any()).collect().item())

    under_irb = pl.col("approach") == "irb"
    assessed = has(deals, pl.col("internal_assessment_met")) and has(obligors, pl.col("pd").is_not_null())
    return assessed or has(deals, under_irb) or has(pool_assets, under_irb)
