import polars as pl

from assets.calculation import Frame, calculation
from assets.capital.tiers import TIERS, Tiers
from assets.ratios.figures import cautions, headline_figures
from assets.results import WARNING, Heading, Result, Totals
from assets.rulebook import Rulebook
from warehouse.ledger import Ledger
from warehouse.period import Period
from warehouse.settings import Settings


@calculation(
    Result("figures", "One row: own funds, RWA, ratios, requirements, headroom and the grade."),
    Result("cautions", "What a reader must know before relying on the figures."),
    totals=tuple(Heading),
)
def compute_ratios(
    own_funds: pl.DataFrame,
    gross_income: pl.DataFrame,
    totals: Totals,
    ledger: Ledger,
    settings: Settings,
    period: Period,
    rules: Rulebook,
) -> tuple[Frame, Frame]:
    net = Tiers(*own_funds.filter(line="net").select(TIERS).row(0))
    figures = headline_figures(net, totals, ledger, settings, period, rules)
    return (
        pl.DataFrame([figures]).cast({pl.Null: pl.Float64}),
        pl.DataFrame({WARNING: cautions(figures, not gross_income.is_empty())}, {WARNING: pl.String}),
    )
