import polars as pl

from assets.calculation import calculation
from assets.credit.lines import unmitigated_lines
from assets.credit.obligors import classify_obligors
from assets.credit.ratings import notched
from assets.credit.standardised import weigh_exposures
from assets.results import Carried, Heading, Posting, Result
from assets.rulebook import Rulebook


@calculation(Result("obligors", "Each counterparty's class, governing rating and the weight of a senior claim."))
def classify_counterparties(counterparties: pl.LazyFrame, ratings: pl.LazyFrame, rules: Rulebook) -> pl.LazyFrame:
    return classify_obligors(counterparties, notched(ratings, rules), rules)


@calculation(
    Result(
        "credit_lines",
        "Each standardised exposure's class, credit equivalent, weight and RWA.",
        posts=(Posting(Heading.RWA_STANDARDISED),),
        carries=(Carried("exposures", "amount", "book_amount"),),
    )
)
def weigh_credit_risk(
    exposures: pl.LazyFrame, obligors: pl.LazyFrame, ratings: pl.LazyFrame, rules: Rulebook
) -> pl.LazyFrame:
    return unmitigated_lines(weigh_exposures(exposures, obligors, notched(ratings, rules), rules))
