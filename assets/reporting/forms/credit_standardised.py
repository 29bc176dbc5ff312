"""Forms 2-A to 2-D1: standardised credit risk, by class and weight."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from assets.catalogue import posting_to
from assets.reporting.form import Book, Form, Tie, posted
from assets.reporting.formula import Cell, Constant, Formula, Key, add, cells_of, total
from assets.reporting.layout import SUBTOTAL, TOTAL, Block, Column, Label, Row, Shown, percent, sum_row
from assets.results import Heading

HEADINGS = (Heading.RWA_STANDARDISED, Heading.RWA_BELOW_THRESHOLDS)
SOURCES = tuple(posting_to(*HEADINGS))

CLASSES = {
    "sovereign": Label("主權國家", "Sovereigns"),
    "public_sector": Label("非中央政府公共部門", "Public sector"),
    "bank": Label("銀行（含多邊開發銀行及集中結算交易對手）", "Banks"),
    "corporate": Label("企業（含證券及保險公司）", "Corporates"),
    "retail": Label("零售債權", "Retail"),
    "real_estate": Label("不動產暴險", "Real estate"),
    "equity": Label("權益證券投資", "Equity"),
    "fund": Label("基金及創業投資事業之權益證券投資", "Funds and venture capital"),
    "other": Label("其他資產", "Other assets"),
}
_LETTERS = dict(zip(CLASSES, "ABCDEFGHI", strict=True))
_SEGMENTS = {
    "real_estate": {
        "residential": Label("住宅用", "Residential"),
        "commercial": Label("商用", "Commercial"),
        "adc": Label("ADC"),
    },
    "fund": {
        "look_through": Label("LTA", "Look-through"),
        "mandate": Label("MBA", "Mandate-based"),
        "fall_back": Label("FBA", "Fall-back"),
        "mixed": Label("混合型", "Mixed"),
    },
}
# The rows that the forms print, in percent. They are layout: a weight that is not among them gets a row too.
_USUAL = (0, 10, 20, 50, 100, 150)
_PRINTED_ON = {
    **dict.fromkeys(("sovereign", "public_sector", "corporate"), (*_USUAL, 1250)),
    "bank": (*_USUAL, 2, 4, 1250),
    "retail": (*_USUAL, 75, 1250),
    "equity": (100, 250, 1250),
    "other": (0, 20, 50, 100, 150, 250),
}
_PRINTED_OFF = {
    **dict.fromkeys(("sovereign", "public_sector", "bank", "corporate"), _USUAL),
    "retail": (*_USUAL, 75),
    "other": (0, 20, 50, 100, 150),
}
_STUB = Label("暴險類型／風險權數", "Exposure class and risk weight")
_WEIGHT = Column("1", Label("風險權數 (1)", "Risk weight"), Shown.PERCENT)


def summed(measure: str, **where: Key) -> Formula:
    return add(total(source, measure, **where) for source in SOURCES)


@dataclass(frozen=True)
class Band:
    """One row: a weight within a class, or a segment of real estate or funds."""

    exposure_class: str
    balance: str | None
    weight: float | None = None
    segment: str | None = None

    @property
    def key(self) -> str:
        return f"{self.exposure_class}/{self.segment or percent(self.weight or 0)}"

    @property
    def label(self) -> Label:
        return _SEGMENTS[self.exposure_class][self.segment] if self.segment else Label(percent(self.weight or 0))

    def before(self, measure: str, **where: Key) -> Formula:
        """An amount that stands in the row of the obligor's weight."""
        return self._summed(measure, "obligor_weight", where)

    def after(self, measure: str, **where: Key) -> Formula:
        """An amount that stands in the row of the weight that it finally bears."""
        return self._summed(measure, "risk_weight", where)

    def _summed(self, measure: str, weight: str, where: dict[str, Key]) -> Formula:
        place: dict[str, Key] = {"segment": self.segment} if self.segment else {weight: self.weight}
        return summed(measure, **{"exposure_class": self.exposure_class, "balance": self.balance, **place, **where})


def bands(book: Book, exposure_class: str, balance: str | None) -> list[Band]:
    """The rows of a class on the form for one side of the balance sheet, or for all (None)."""
    if exposure_class in _SEGMENTS:
        return [Band(exposure_class, balance, segment=segment) for segment in _SEGMENTS[exposure_class]]
    printed = (_PRINTED_OFF if balance == "off" else _PRINTED_ON).get(exposure_class, ())
    used = {
        weight
        for source in SOURCES
        for side, *weights in book.distinct(
            source, "balance", "obligor_weight", "risk_weight", exposure_class=exposure_class
        )
        if balance in (side, None)
        for weight in weights
    }
    return [Band(exposure_class, balance, weight) for weight in sorted(used | {weight / 100 for weight in printed})]


def _by_class(
    code: str, book: Book, balance: str | None, cells: Callable[[Band], dict[str, Formula]], note: Callable[[str], str]
) -> list[Row]:
    rows, subtotals = [], []
    for exposure_class, group in CLASSES.items():
        if members := [Row(band.key, band.label, cells(band), group) for band in bands(book, exposure_class, balance)]:
            subtotal = sum_row(
                code,
                exposure_class,
                members,
                SUBTOTAL,
                group=group,
                note=note(exposure_class),
                skip=["1"] if code in ("2-C", "2-D") else [],
            )
            rows += [*members, subtotal]
            subtotals.append(subtotal)
    return [*rows, sum_row(code, "total", subtotals, TOTAL)]


def _mitigation_columns(first: int, collateral: str) -> list[Column]:
    labels = (
        Label("無風險抵減工具之暴險額", "No mitigation"),
        Label(f"考慮{collateral}前暴險額", "Before collateral"),
        Label(f"考慮{collateral}後暴險額", "After collateral"),
        Label("考慮信用保障前暴險額", "Before protection"),
        Label("考慮信用保障後暴險額", "After protection"),
        Label("信用風險加權風險性資產額", "RWA"),
    )
    return [
        Column(str(number), Label(f"{label.chinese} ({number})", label.english))
        for number, label in enumerate(labels, first)
    ]


def _mitigation_cells(code: str, band: Band, first: int) -> dict[str, Formula]:
    """The last six columns of 2-C and 2-D, placed as notes 3 to 6 of form 2-C say."""
    amounts = [
        band.after("unmitigated"),
        band.before("before_collateral"),
        band.after("after_collateral"),
        band.before("before_protection"),
        band.after("after_protection"),
    ]
    cells = {str(number): amount for number, amount in enumerate(amounts, first)}
    if band.weight is None:
        return cells | {str(first + 5): band.after("rwa")}
    weighed = add(Cell(code, band.key, str(first + offset)) for offset in (0, 2, 4))
    return {"1": Constant(band.weight), **cells, str(first + 5): weighed * Cell(code, band.key, "1")}


def _lay_out_classes(_: Book) -> list[Block]:
    rows = [
        Row(name, Label(f"{label.chinese}（{_LETTERS[name]}）", label.english), {"rwa": Cell("2-B", name, "4")})
        for name, label in CLASSES.items()
    ]
    rows.append(sum_row("2-A", "total", rows, Label("合計（J）", "Total"), note="【表 1-C】"))
    return [Block([Column("rwa", Label("風險性資產額", "RWA"))], rows, stub=Label("暴險類型", "Exposure class"))]


def _lay_out_weights(book: Book) -> list[Block]:
    def linked(band: Band, code: str, col: str, balance: str) -> Formula:
        on_form = band.key in {other.key for other in bands(book, band.exposure_class, balance)}
        return Cell(code, band.key, col) if on_form else Constant(0.0)

    def cells(band: Band) -> dict[str, Formula]:
        return {
            "1": linked(band, "2-C", "10", "on"),
            "2": linked(band, "2-D", "8", "off"),
            "3": band.after("rwa", balance="counterparty"),
            "4": add(Cell("2-B", band.key, col) for col in "123"),
        }

    columns = [
        Column("1", Label("表內項目信用風險加權風險性資產額 (1)", "On-balance RWA")),
        Column("2", Label("一般表外交易信用風險加權風險性資產額 (2)", "Off-balance RWA")),
        Column("3", Label("交易對手信用風險加權風險性資產額 (3)", "Counterparty RWA")),
        Column("4", Label("信用風險加權風險性資產額 (4)＝(1)＋(2)＋(3)", "RWA")),
    ]
    return [
        Block(columns, _by_class("2-B", book, None, cells, lambda name: f"【表 2-A,({_LETTERS[name]})】"), stub=_STUB)
    ]


def _lay_out_on_balance(book: Book) -> list[Block]:
    def cells(band: Band) -> dict[str, Formula]:
        net = Cell("2-C", band.key, "2") - Cell("2-C", band.key, "3")
        return {
            "2": band.before("book_amount"),
            "3": band.before("provision"),
            "4": net,
            **_mitigation_cells("2-C", band, 5),
        }

    columns = [
        _WEIGHT,
        Column("2", Label("帳面金額 (2)", "Carrying amount")),
        Column("3", Label("備抵呆帳 (3)", "Provisions")),
        Column("4", Label("扣除備抵呆帳後之暴險額 (4)＝(2)－(3)", "Net exposure")),
        *_mitigation_columns(5, "淨額結算及擔保品"),
    ]
    return [Block(columns, _by_class("2-C", book, "on", cells, lambda _: "【表 2-B,(1)】"), stub=_STUB)]


def _lay_out_off_balance(book: Book) -> list[Block]:
    def cells(band: Band) -> dict[str, Formula]:
        return {"2": Cell("2-D1", band.key, "10"), **_mitigation_cells("2-D", band, 3)}

    columns = [_WEIGHT, Column("2", Label("信用相當額 (2)", "Credit equivalent")), *_mitigation_columns(3, "擔保品")]
    return [Block(columns, _by_class("2-D", book, "off", cells, lambda _: "【表 2-B,(2)】"), stub=_STUB)]


def _lay_out_conversion(book: Book) -> list[Block]:
    factors = {
        f"ccf_{percent(factor)}": factor
        for factor in sorted(set(book.rules.table("credit.conversion_factors").values()))
    }

    def cells(band: Band) -> dict[str, Formula]:
        at = cells_of("2-D1")
        converted = add(
            at(band.key, col) * Constant(factor, "credit.conversion_factors") for col, factor in factors.items()
        )
        nominal = {col: band.before("book_amount", ccf=factor) for col, factor in factors.items()}
        return nominal | {"9": band.before("provision"), "10": converted - at(band.key, "9")}

    columns = [
        *(
            Column(col, Label(f"信用轉換係數 {percent(factor)} 帳面金額", f"Amount at {percent(factor)}"))
            for col, factor in factors.items()
        ),
        Column("9", Label("備抵呆帳或保證責任準備 (9)", "Provisions")),
        Column("10", Label("信用相當額 (10)", "Credit equivalent")),
    ]
    return [Block(columns, _by_class("2-D1", book, "off", cells, lambda _: "【表 2-D】"), stub=_STUB)]


def _class_ties(
    code: str, col: str, target: str, target_col: str, measure: str, classes: Sequence[str], **where: Key
) -> list[Tie]:
    return [
        Tie(
            target,
            f"{name} ({target_col})",
            (Cell(code, name, col), Cell(target, name, target_col), summed(measure, exposure_class=name, **where)),
        )
        for name in classes
    ]


def _parts_tie(code: str, whole: str, parts: str) -> Tie:
    """Note 2 of form 2-C: every exposure stands in exactly one of the three columns."""
    return Tie(
        code, f"({whole}) by mitigation", (Cell(code, "total", whole), add(Cell(code, "total", col) for col in parts))
    )


_OFF_CLASSES = [name for name in CLASSES if name != "equity"]

FORMS = (
    Form(
        "2-A",
        Label("信用風險加權風險性資產額彙總表（標準法）", "Credit RWA by class, standardised approach"),
        reads=("2-B",),
        lay_out=_lay_out_classes,
        ties=[Tie("1-C", "(A)", (Cell("2-A", "total", "rwa"), posted(*HEADINGS)), line="standardised")],
    ),
    Form(
        "2-B",
        Label("信用風險加權風險性資產額計算總表", "Credit RWA by class and weight"),
        reads=("2-C", "2-D", *SOURCES),
        lay_out=_lay_out_weights,
        ties=_class_ties("2-B", "4", "2-A", "rwa", "rwa", list(CLASSES)),
    ),
    Form(
        "2-C",
        Label("表內項目—表內交易之信用風險加權風險性資產額計算表", "On-balance items"),
        reads=SOURCES,
        lay_out=_lay_out_on_balance,
        ties=[*_class_ties("2-C", "10", "2-B", "1", "rwa", list(CLASSES), balance="on"), _parts_tie("2-C", "4", "568")],
    ),
    Form(
        "2-D",
        Label("表外項目—一般表外交易之信用風險加權風險性資產額計算表", "Off-balance items"),
        reads=("2-D1", *SOURCES),
        lay_out=_lay_out_off_balance,
        ties=[*_class_ties("2-D", "8", "2-B", "2", "rwa", _OFF_CLASSES, balance="off"), _parts_tie("2-D", "2", "346")],
    ),
    Form(
        "2-D1",
        Label("表外項目—一般表外交易之信用風險信用相當額計算表", "Credit equivalents of off-balance items"),
        reads=SOURCES,
        lay_out=_lay_out_conversion,
        ties=_class_ties("2-D1", "10", "2-D", "2", "exposure", _OFF_CLASSES, balance="off"),
    ),
)
