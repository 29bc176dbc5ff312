import polars as pl

from assets.calculation import calculation
from assets.credit.lines import standardised_lines
from assets.credit.obligors import classify_obligors
from assets.credit.ratings import notched
from assets.credit.standardised import weigh_exposures
from assets.mitigation.mitigate import Mitigator
from assets.results import Carried, Heading, Posting, Result
from assets.rulebook import Rulebook
from warehouse.period import Period
from warehouse.settings import Settings


@calculation(Result("obligors", "Each counterparty's class, governing rating and the weight of a senior claim."))
def classify_counterparties(counterparties: pl.LazyFrame, ratings: pl.LazyFrame, rules: Rulebook) -> pl.LazyFrame:
    return classify_obligors(counterparties, notched(ratings, rules), rules)


@calculation(
    Result(
        "credit_lines",
        "Each standardised exposure's class, credit equivalent, weight and RWA.",
        posts=(Posting(Heading.RWA_STANDARDISED),),
        carries=(Carried("exposures", "amount", "book_amount"),),
    ),
    Result("credit_cover", "What became of each pledge and guarantee on each exposure."),
)
def weigh_credit_risk(
    exposures: pl.LazyFrame,
    obligors: pl.LazyFrame,
    ratings: pl.LazyFrame,
    cover: pl.LazyFrame,
    settings: Settings,
    period: Period,
    rules: Rulebook,
) -> tuple[pl.LazyFrame, ...]:
    weighed = weigh_exposures(exposures, obligors, notched(ratings, rules), rules).with_columns(
        subject=pl.lit("exposure"), subject_id="position_id"
    )
    mitigated = Mitigator(cover, obligors, settings, period.end, rules).apply(["exposure"], weighed)
    return standardised_lines(mitigated.standardised, "cover_id"), mitigated.uses
