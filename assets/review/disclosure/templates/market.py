"""MR3 (DIS50): market risk under the simplified standardised approach, which is the 2021 edition's standardised one."""

from assets.engine.results import Heading
from assets.forms.formula import Cell, Formula, total
from assets.forms.layout import Block, Label, sum_row
from assets.review.disclosure.book import Book
from assets.review.disclosure.template import Template, Tie, column, row
from assets.review.disclosure.templates.overview import in_overview
from assets.review.disclosure.templates.worksheets import uses_worksheet

_RISKS = {
    "interest_rate": Label("利率風險", "Interest rate risk"),
    "equity": Label("權益證券風險", "Equity risk"),
    "commodity": Label("商品風險", "Commodity risk"),
    "fx": Label("外匯風險", "Foreign exchange risk"),
}
_SECURITISED = [f"{again}securitisation_{under}" for again in ("", "re") for under in ("standardised", "irb")]
_SCALING = "market.scaling"


def _lay_out(book: Book) -> list[Block]:
    def scaled(charge: Formula, risk: str) -> Formula:
        return charge * book.parameter(_SCALING, risk) if _SCALING in book.parameters else charge

    rows = []
    for number, (risk, label) in enumerate(_RISKS.items(), 1):
        greeks = total("market_charges", "charge", line=risk, component=("gamma", "vega"))
        outright = scaled(total("market_charges", "charge", line=risk) - greeks, risk)
        simplified = Cell("6-E", f"naked/{risk}", "total") + Cell("6-E", f"hedged/{risk}", "total")
        cells = {
            "a": outright - Cell("MR3", "5", "a") if risk == "interest_rate" else outright,
            "b": scaled(simplified, risk),
            "c": scaled(greeks, risk),
        }
        rows.append(row(str(number), *label, cells))
    securitised = total("rate_lines", "specific_charge", modelled="none", debt_class=_SECURITISED)
    rows.append(row("5", "證券化商品", "Securitisation", {"a": scaled(securitised, "interest_rate")}))
    columns = [
        column("a", "非選擇權商品", "Outright products"),
        column("b", "選擇權：簡易法", "Options, simplified"),
        column("c", "選擇權：敏感性分析法", "Options, delta-plus"),
        column("d", "選擇權：情境分析法", "Options, scenario"),
    ]
    return [Block(columns, [*rows, sum_row("MR3", "6", rows, Label("6 總計", "Total"))])]


def _ties(book: Book) -> list[Tie]:
    charge = Cell("MR3", "6", "a") + Cell("MR3", "6", "b") + Cell("MR3", "6", "c")
    by_sensitivities = book.rows_posted(Heading.RWA_MARKET_STANDARDISED)
    return [Tie("6", (charge * book.parameter("ratios.charge_to_rwa") + by_sensitivities, in_overview(21)))]


TEMPLATES = (
    Template(
        "MR3",
        Label("市場風險－簡易標準法", "Market risk under the simplified standardised approach"),
        _lay_out,
        _ties,
        notes=[
            Label(
                "金額為應計提資本；規定有調整係數者已乘該係數。採內部模型之部位僅列於 OV1 第 22 列。",
                "Amounts are capital charges, after any scaling factor. What a model covers is only in row 22 of OV1.",
            )
        ],
        in_force=lambda book: not uses_worksheet(book, "MR1") or "market_charges" not in book.empty,
    ),
)
