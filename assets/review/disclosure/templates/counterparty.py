"""CCR1 and CCR3 (DIS42): bilateral trades by method, and by counterparty and weight."""

from collections.abc import Iterator

from assets.forms.formula import Cell, Formula, add, total
from assets.forms.layout import Block, Column, Label, Row, Shown, sum_row
from assets.review.disclosure.book import Book
from assets.review.disclosure.template import NOT_AVAILABLE, Template, Tie, column, row
from assets.review.disclosure.templates.overview import in_overview
from assets.review.disclosure.templates.standardised import weight_columns
from assets.review.disclosure.views import IRB, STANDARDISED
from assets.rules.counterparty.settlement import DELIVERIES

_TRADES, _CLEARED = ("derivatives", "sft"), ("qualifying", "not_qualifying")
_WEIGHED = (*STANDARDISED, *IRB)
_PRINTED = (0, 10, 20, 30, 40, 50, 75, 85, 100, 150)  # in percent
_PORTFOLIOS = {
    "sovereign": Label("主權國家", "Sovereigns"),
    "public_sector": Label("非中央政府公共部門", "Public sector entities"),
    "development_bank": Label("多邊開發銀行", "Development banks"),
    "bank": Label("銀行", "Banks"),
    "corporate": Label("企業（含證券及保險公司）", "Corporates, with securities firms"),
    "retail": Label("零售債權", "Retail"),
    "other": Label("其他資產", "Other assets"),
}
_NOTE = Label(
    "不含信用評價調整風險、集中結算之交易及交割風險。", "CVA risk, cleared trades and settlement risk are left out."
)


def _lay_out_methods(book: Book) -> list[Block]:
    def weighed(item: str, method: str) -> dict[str, Formula]:
        measures = {"e": "exposure_after", "f": "rwa"}
        return {
            col: book.summed(_WEIGHED, measure, item=item, venue="bilateral", method=method)
            for col, measure in measures.items()
        }

    def measured(method: str) -> dict[str, Formula]:
        parts = {
            col: total("counterparty_exposures", measure, item="derivatives", venue="bilateral", method=method)
            for col, measure in {"a": "replacement_cost", "b": "future_exposure"}.items()
        }
        return {**parts, **weighed("derivatives", method)}

    used = book.distinct(_WEIGHED, "method", item="derivatives", venue="bilateral")
    modelled = dict.fromkeys("cd" if "model" in used else "", NOT_AVAILABLE)
    alpha = {"d": book.parameter("sa_ccr.alpha")}
    rows = [
        row("1", "標準法（SA-CCR）（衍生性金融商品）", "SA-CCR, for derivatives", measured("sa_ccr") | alpha),
        *([row("1a", "當期暴險額法（衍生性金融商品）", "CEM, for derivatives", measured("cem"))] * ("cem" in used)),
        row(
            "2",
            "內部模型法（衍生性金融商品）",
            "Internal model method",
            {**modelled, **weighed("derivatives", "model")},
        ),
        row("3", "信用風險抵減簡單法（有價證券融資交易）", "Simple approach, for SFTs", {}),
        row("4", "信用風險抵減複雜法（有價證券融資交易）", "Comprehensive, for SFTs", weighed("sft", "comprehensive")),
        row("5", "風險值或其他內部模型（有價證券融資交易）", "VaR or a model, for SFTs", weighed("sft", "model")),
    ]
    columns = [
        column("a", "重置成本", "Replacement cost"),
        column("b", "未來潛在暴險額", "Potential future exposure"),
        column("c", "有效預期正暴險", "Effective EPE"),
        column("d", "計算違約暴險額之 α", "Alpha", Shown.NUMBER),
        column("e", "風險抵減後違約暴險額", "EAD after CRM"),
        column("f", "風險性資產", "RWA"),
    ]
    return [Block(columns, [*rows, sum_row("CCR1", "6", rows, Label("6 總計", "Total"), only=["e", "f"])])]


def _method_ties(book: Book) -> Iterator[Tie]:
    cleared = book.summed(_WEIGHED, "rwa", venue=_CLEARED)
    outside = book.summed(_WEIGHED, "rwa", balance="counterparty", item=None)
    yield Tie("6", (Cell("CCR1", "6", "f") + cleared + outside, in_overview(6)))


def _lay_out_weights(book: Book) -> list[Block]:
    columns = weight_columns(_PRINTED, book.distinct(STANDARDISED, "risk_weight", item=_TRADES, venue="bilateral"))
    rows: list[Row] = []
    for number, (name, label) in enumerate(_PORTFOLIOS.items(), 1):
        cells = {
            each.key: book.summed(
                STANDARDISED, "exposure_after", item=_TRADES, venue="bilateral", portfolio=name, risk_weight=weights
            )
            for each, weights in columns.items()
        }
        rows.append(row(str(number), *label, cells | {"total": add(Cell("CCR3", str(number), col) for col in cells)}))
    whole = sum_row("CCR3", "8", rows, Label("8 總計", "Total"))
    heads = [*columns, Column("total", Label("信用暴險總額", "Total exposure"))]
    return [Block(heads, [*rows, whole], stub=Label("暴險類型／風險權數", "Portfolio and risk weight"))]


def _weight_ties(book: Book) -> Iterator[Tie]:
    shown = Cell("CCR3", "8", "total")
    apart = [
        book.summed(STANDARDISED, "exposure_after", venue=_CLEARED),
        book.summed(STANDARDISED, "exposure_after", venue="bilateral", item=DELIVERIES),
        book.summed(STANDARDISED, "exposure_after", balance="counterparty", item=None),
    ]
    yield Tie("form 2-E", (add([shown, *apart]), add(Cell("2-E", "total", col) for col in "357")))
    under_irb = book.summed(IRB, "exposure", item=_TRADES, venue="bilateral")
    yield Tie("8", (shown + under_irb, Cell("CCR1", "6", "e")))


TEMPLATES = (
    Template(
        "CCR1",
        Label("各方法之交易對手信用風險暴險分析", "Counterparty credit risk by approach"),
        _lay_out_methods,
        _method_ties,
        [_NOTE],
    ),
    Template(
        "CCR3",
        Label("交易對手信用風險之暴險類型與風險權數－標準法", "Standardised counterparty risk by portfolio and weight"),
        _lay_out_weights,
        _weight_ties,
        [_NOTE],
    ),
)
