import polars as pl

from assets.engine.calculation import Frame, calculation
from assets.engine.results import Carried, Heading, Posting, Result
from assets.rulebook import Rulebook
from assets.rules.frtb import default, residual
from assets.rules.frtb.approach import uses_standardised
from assets.rules.frtb.sensitivities import charge_sensitivities, without_charge
from warehouse.period import Period
from warehouse.working.settings import Settings


def _lines(name: str, table: str, amount: str, about: str) -> Result:
    return Result(name, about, (Posting(Heading.RWA_MARKET_STANDARDISED),), (Carried(table, amount, "amount"),))


@calculation(
    _lines(
        "sensitivity_lines",
        "sensitivities",
        "amount",
        "Each sensitivity's weight, its share of the charge in each scenario, and the scenario that binds.",
    ),
    Result("sensitivity_buckets", "Each bucket's weighted sum, risk position and share of the charge, by scenario."),
    _lines("default_lines", "default_positions", "market_value", "Each position's jump to default, and its charge."),
    _lines("residual_lines", "residual_risks", "notional", "Each instrument's residual risk add-on."),
    subject="market",
    own_tables=("sensitivities", "default_positions", "residual_risks"),
)
def charge_market_risk_from_sensitivities(
    sensitivities: pl.DataFrame,
    default_positions: pl.DataFrame,
    residual_risks: pl.DataFrame,
    period: Period,
    settings: Settings,
    rules: Rulebook,
) -> tuple[Frame, ...]:
    def charged(rows: pl.DataFrame) -> bool:
        return uses_standardised(settings, rules) and not rows.is_empty()

    return (
        *(
            charge_sensitivities(sensitivities, settings, rules)
            if charged(sensitivities)
            else without_charge(sensitivities, rules)
        ),
        default.charge_defaults(default_positions, period.end, settings, rules)
        if charged(default_positions)
        else default.without_charge(default_positions, rules),
        residual.charge_residual_risks(residual_risks, rules)
        if charged(residual_risks)
        else residual.without_charge(residual_risks, rules),
    )
