import polars as pl

from assets.engine.calculation import Frame, calculation
from assets.engine.results import ORIGIN, Heading, Posting, Result
from assets.rulebook import Rulebook
from assets.rules.operational.gross_income import operational_lines
from assets.rules.operational.method import method_in_force, uses_gross_income
from assets.rules.operational.standardised import standardised_charge
from warehouse.period import Period
from warehouse.working.settings import Settings


@calculation(
    Result(
        "operational_lines",
        "Each row of gross income, its factor and its share of the charge.",
        posts=(Posting(Heading.RWA_OPERATIONAL),),
    ),
    Result("indicator_lines", "Each item of the business indicator, and whether it counts."),
    Result("loss_lines", "Each operational loss or recovery, its event's net loss, and whether it counts."),
    Result(
        "operational_charge",
        "One row: the business indicator's components, the loss multiplier and the charge.",
        posts=(Posting(Heading.RWA_OPERATIONAL),),
    ),
    own_tables=("gross_income", "business_indicator", "operational_losses"),
)
def charge_operational_risk(
    gross_income: pl.DataFrame,
    business_indicator: pl.DataFrame,
    operational_losses: pl.DataFrame,
    settings: Settings,
    period: Period,
    rules: Rulebook,
) -> tuple[Frame, ...]:
    def by_income(rows: pl.DataFrame) -> pl.LazyFrame:
        return operational_lines(rows.lazy(), settings["operational_approach"], period, rules)

    if not uses_gross_income(gross_income, business_indicator, rules):
        standardised = standardised_charge(business_indicator, operational_losses, settings, period, rules)
        return by_income(gross_income.clear()), *standardised
    lines = by_income(gross_income)
    if method_in_force(rules) != "gross_income":
        lines = lines.with_columns(method_rule=rules.cite("operational.fall_back"))
    no_lines = lines.clear().select(ORIGIN)
    return lines, no_lines, no_lines, pl.DataFrame(schema={"charge": pl.Float64, "rwa": pl.Float64})
