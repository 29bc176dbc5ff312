import polars as pl

from assets.calculation import calculation
from assets.operational.charge import operational_lines
from assets.results import Heading, Posting, Result
from assets.rulebook import Rulebook
from warehouse.period import Period
from warehouse.settings import Settings


@calculation(
    Result(
        "operational_lines",
        "Each row of gross income, its factor and its share of the charge.",
        posts=(Posting(Heading.RWA_OPERATIONAL),),
    )
)
def charge_operational_risk(
    gross_income: pl.LazyFrame, settings: Settings, period: Period, rules: Rulebook
) -> pl.LazyFrame:
    return operational_lines(gross_income, settings["operational_approach"], period, rules)
