"""CR4 and CR5 (DIS40): standardised credit risk by class and by weight, without counterparty risk and funds."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from assets.engine.results import Heading
from assets.forms.formula import Cell, Formula, Key, add
from assets.forms.layout import THOUSANDS_AND_PERCENT, Block, Column, Label, Shown, Style, percent
from assets.review.disclosure.book import Book
from assets.review.disclosure.template import NOT_AVAILABLE, Template, Tie, column, row
from assets.review.disclosure.templates.overview import BOOKED, in_overview


class AssetClass(NamedTuple):
    code: str
    label: Label
    weights: tuple[int, ...]  # its columns on CR5, in percent
    parts: tuple[str, ...] = ()


_WEIGHED = (Heading.RWA_STANDARDISED,)
_ON_PROPERTY = (0, 20, 25, 30, 35, 40, 45, 50, 60, 65, 70, 75, 85, 90, 100, 105, 110, 150)
_PARTS = {
    "financial": Label("證券商及其他金融機構", "securities firms and other financials"),
    "specialised_lending": Label("特殊融資", "specialised lending"),
    "residential_general": Label("一般住宅用不動產", "general residential"),
    "residential_income": Label("收益型住宅用不動產", "income-producing residential"),
    "commercial_general": Label("一般商用不動產", "general commercial"),
    "commercial_income": Label("收益型商用不動產", "income-producing commercial"),
    "adc": Label("土地收購、開發及興建（ADC）", "land acquisition, development and construction"),
}
_CLASSES = (
    AssetClass("sovereign", Label("主權國家", "Sovereigns"), (0, 20, 50, 100, 150)),
    AssetClass("public_sector", Label("非中央政府公共部門", "Public sector entities"), (20, 50, 100, 150)),
    AssetClass("development_bank", Label("多邊開發銀行", "Development banks"), (0, 20, 30, 50, 100, 150)),
    AssetClass("bank", Label("銀行", "Banks"), (20, 30, 40, 50, 75, 100, 150), ("financial",)),
    AssetClass("covered_bond", Label("擔保債券", "Covered bonds"), (10, 15, 20, 25, 35, 50, 100)),
    AssetClass(
        "corporate",
        Label("企業", "Corporates"),
        (20, 50, 65, 75, 80, 85, 100, 130, 150),
        ("financial", "specialised_lending"),
    ),
    AssetClass("equity", Label("次順位債權及權益證券", "Subordinated debt and equity"), (100, 150, 250, 400)),
    AssetClass("retail", Label("零售債權", "Retail"), (45, 75, 100)),
    AssetClass("real_estate", Label("不動產暴險", "Real estate"), _ON_PROPERTY, tuple(_PARTS)[2:]),
    AssetClass("defaulted", Label("違約暴險", "Defaulted exposures"), (50, 100, 150)),
    AssetClass("other", Label("其他資產", "Other assets"), (0, 20, 100, 1250)),
)
_ALL = tuple(each.code for each in _CLASSES)
_NUMBERS = [str(number) for number in range(1, len(_CLASSES) + 1)]
# The rows of CR5's last table: the lowest and highest weight, in percent. The first row stops short of its highest.
_BUCKETS = ((0, 40), (40, 70), (75, 75), (85, 85), (90, 100), (105, 130), (150, 150), (250, 250), (400, 400))
_HIGHEST = (1250, 1250)
_STUB = Label("暴險類型", "Asset class")
_TOTAL = Column("total", Label("信用暴險總額", "Total exposure"))
_NOTES = (
    Label(
        "先扣除備抵，再為信用轉換後之風險抵減；受保障部分仍列於原債務人之暴險類型，並適用保障提供人之權數。"
        "不含交易對手信用風險、證券化、基金及 OV1 第 25 列。",
        "Exposure is net of provisions, and mitigation follows conversion. A covered part stays in its obligor's "
        "class, at its cover's weight. Counterparty risk, securitisation, funds and row 25 of OV1 are left out.",
    ),
    Label(
        "2021 版規定未區分擔保債券、特殊融資及次順位債權，均列於債務人之暴險類型。",
        "The 2021 edition leaves covered bonds, specialised lending and subordinated debt in their obligor's class.",
    ),
)
Where = dict[str, Key | Sequence[Key]]


def _summed(book: Book, measure: str, where: Where, **more: Key | Sequence[Key]) -> Formula:
    return book.summed(_WEIGHED, measure, **{"balance": BOOKED, "asset_class": _ALL} | where | more)


def _is_known(book: Book, code: str) -> bool:
    return code not in ("covered_bond", "specialised_lending") or f"credit.{code}" in book.parameters


def _rows_of(book: Book, number: str, of: AssetClass) -> Iterator[tuple[str, Label, Where | None]]:
    """Each row's key and label, and what selects it if the edition tells it apart."""
    yield number, of.label, {"asset_class": of.code} if _is_known(book, of.code) else None
    for letter, part in zip("abcde", of.parts, strict=False):
        label = Label(f"其中：{_PARTS[part].chinese}", f"of which {_PARTS[part].english}")
        yield number + letter, label, {"asset_class": of.code, "subclass": part} if _is_known(book, part) else None


def _known_numbers(book: Book) -> list[str]:
    return [number for number, each in zip(_NUMBERS, _CLASSES, strict=True) if _is_known(book, each.code)]


def _lay_out_classes(book: Book) -> list[Block]:
    def with_density(key: str, cells: dict[str, Formula]) -> dict[str, Formula]:
        return cells | {"f": Cell("CR4", key, "e") / (Cell("CR4", key, "c") + Cell("CR4", key, "d"))}

    def amounts(where: Where | None) -> dict[str, Formula]:
        if where is None:
            return dict.fromkeys("abcde", NOT_AVAILABLE)
        return {
            "a": _summed(book, "exposure", where, balance="on"),
            "b": _summed(book, "book_amount", where, balance="off"),
            "c": _summed(book, "exposure_after", where, balance="on"),
            "d": _summed(book, "exposure_after", where, balance="off"),
            "e": _summed(book, "rwa", where),
        }

    rows = [
        row(key, *label, with_density(key, amounts(where)))
        for number, each in zip(_NUMBERS, _CLASSES, strict=True)
        for key, label, where in _rows_of(book, number, each)
    ]
    sums = {col: add(Cell("CR4", number, col) for number in _known_numbers(book)) for col in "abcde"}
    columns = [
        column("a", "信用轉換及風險抵減前：表內金額", "Before CCF and CRM: on-balance"),
        column("b", "信用轉換及風險抵減前：表外金額", "Before CCF and CRM: off-balance"),
        column("c", "信用轉換及風險抵減後：表內金額", "After CCF and CRM: on-balance"),
        column("d", "信用轉換及風險抵減後：表外金額", "After CCF and CRM: off-balance"),
        column("e", "風險性資產", "RWA"),
        column("f", "平均風險權數", "RWA density", Shown.PERCENT),
    ]
    return [Block(columns, [*rows, row("12", "總計", "Total", with_density("12", sums), Style.TOTAL)], stub=_STUB)]


def _weights_used(book: Book, codes: Sequence[str]) -> set[float]:
    return book.distinct(_WEIGHED, "risk_weight", balance=BOOKED, asset_class=codes)


def weight_columns(printed: Sequence[int], used: set[float]) -> dict[Column, list[float]]:
    """A column for each printed weight and one for the rest, with the weights that each takes."""
    weights = [weight / 100 for weight in printed]
    columns = {Column(percent(weight), Label(percent(weight))): [weight] for weight in weights}
    return columns | {Column("other", Label("其他", "Other")): sorted(used - set(weights))}


def _by_weight(book: Book, number: str, of: AssetClass) -> Block:
    columns, rows = weight_columns(of.weights, _weights_used(book, [of.code])), []
    for key, label, where in _rows_of(book, number, of):
        cells = {
            each.key: NOT_AVAILABLE if where is None else _summed(book, "exposure_after", where, risk_weight=weights)
            for each, weights in columns.items()
        }
        rows.append(row(key, *label, cells | {_TOTAL.key: add(Cell("CR5", key, col) for col in cells)}))
    return Block([*columns, _TOTAL], rows, stub=_STUB)


def _by_bucket(book: Book) -> Block:
    left, rows = _weights_used(book, _ALL), []

    def bucket(key: str, label: Label, weights: list[float]) -> None:
        where: Where = {"risk_weight": weights}
        cells = {
            "a": _summed(book, "exposure", where, balance="on"),
            "b": _summed(book, "book_amount", where, balance="off"),
            "c": _summed(book, "converted", where, balance="off") / Cell("CR5", key, "b"),
            "d": _summed(book, "exposure_after", where),
        }
        rows.append(row(key, *label, cells))
        left.difference_update(weights)

    for number, (lowest, highest) in enumerate([*_BUCKETS, _HIGHEST], 1):
        low, high = lowest / 100, highest / 100
        span = "～".join(dict.fromkeys(map(percent, (low, high)))) if lowest else f"<{percent(high)}"
        bucket(f"w{number}", Label(span), sorted(each for each in left if low <= each <= high and (low or each < high)))
    bucket("w10a", Label("其他權數", "Other weights"), sorted(left))
    sums = {col: add(Cell("CR5", each.key, col) for each in rows) for col in "abd"}
    average = _summed(book, "converted", {}, balance="off") / Cell("CR5", "w11", "b")
    columns = [
        column("a", "表內暴險", "On-balance exposure"),
        column("b", "表外暴險（信用轉換前）", "Off-balance, before CCF"),
        column("c", "加權平均信用轉換係數", "Average CCF", Shown.PERCENT),
        column("d", "信用轉換及風險抵減後暴險額", "After CCF and CRM"),
    ]
    whole = row("w11", "暴險總額", "Total exposures", sums | {"c": average}, Style.TOTAL)
    title = Label("依風險權數區間之暴險額及信用轉換係數", "Exposure and CCF by bucket of weights")
    return Block(columns, [*rows, whole], title, Label("風險權數", "Risk weight"))


def _lay_out_weights(book: Book) -> list[Block]:
    return [*(_by_weight(book, *each) for each in zip(_NUMBERS, _CLASSES, strict=True)), _by_bucket(book)]


def _weight_ties(book: Book) -> Iterator[Tie]:
    by_class = add(Cell("CR5", number, _TOTAL.key) for number in _known_numbers(book))
    yield Tie("by class and by bucket", (by_class, Cell("CR5", "w11", "d")))
    yield Tie("total", (by_class, Cell("CR4", "12", "c") + Cell("CR4", "12", "d")))
    apart = book.summed(_WEIGHED, "exposure_after", balance=BOOKED, asset_class="fund")
    apart += book.summed([Heading.RWA_BELOW_THRESHOLDS], "exposure_after", balance=BOOKED)
    in_return = add(Cell(form, "total", col) for form, cols in (("2-C", "579"), ("2-D", "357")) for col in cols)
    yield Tie("forms 2-C and 2-D", (by_class + apart, in_return))


TEMPLATES = (
    Template(
        "CR4",
        Label("信用風險暴險及信用風險抵減效果－標準法", "Standardised approach: exposure and mitigation"),
        _lay_out_classes,
        lambda _: [Tie("12", (Cell("CR4", "12", "e"), in_overview(2)))],
        _NOTES,
        THOUSANDS_AND_PERCENT,
    ),
    Template(
        "CR5",
        Label("暴險類型與風險權數－標準法", "Standardised approach: exposure by class and weight"),
        _lay_out_weights,
        _weight_ties,
        _NOTES,
        THOUSANDS_AND_PERCENT,
    ),
)
