"""CR6 (DIS40): IRB exposures by portfolio and PD."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from assets.forms.formula import Cell, Formula, Key, add, total
from assets.forms.layout import SUBTOTAL, THOUSANDS_AND_PERCENT, Block, Label, Row, Shown, Style
from assets.review.disclosure.book import Book
from assets.review.disclosure.template import Template, Tie, column
from assets.review.disclosure.templates.overview import BOOKED, BY_COMPONENTS, in_overview
from assets.review.disclosure.views import IN_DEFAULT, IRB, NO_PD, PD_SCALE, obligors_of

_APPROACHES = {
    "foundation": Label("基礎內部評等法（F-IRB）", "Foundation IRB"),
    "advanced": Label("進階內部評等法（A-IRB）", "Advanced IRB"),
    "either": Label("內部評等法（本版次未記錄採基礎法或進階法）", "IRB: this revision does not record which approach"),
}
_PORTFOLIOS = {
    "sovereign": (Label("主權國家", "Sovereigns"), ("sovereign",)),
    "bank": (Label("銀行", "Banks"), ("bank",)),
    "corporate": (Label("企業", "Corporates"), ("corporate", "sme_corporate")),
    "specialised": (Label("企業－特殊融資", "Specialised lending"), ("specialised_lending", "hvcre")),
    "revolving": (Label("零售－合格循環", "Qualifying revolving"), ("revolving",)),
    "mortgage": (Label("零售－住宅抵押", "Residential mortgages"), ("mortgage",)),
    "other_retail": (Label("零售－其他（含中小企業）", "Other retail, with SMEs"), ("other_retail",)),
    "purchased": (Label("買入應收帳款", "Purchased receivables"), ("purchased_corporate", "purchased_retail")),
    "equity": (Label("權益證券－PD/LGD 法", "Equity, PD/LGD"), ("equity_pd_lgd",)),
    "other": (Label("其他資產", "Other assets"), ("other",)),
}
_BANDS = {
    **{str(index): Label(f"{low:.2f}～<{high:.2f}") for index, (low, high) in enumerate(pairwise(PD_SCALE), 1)},
    IN_DEFAULT: Label(f"{PD_SCALE[-1]:.2f}（違約）", "Default"),
    NO_PD: Label("無違約機率", "No PD"),
}
_COLUMNS = (
    column("a", "原始表內暴險總額", "On-balance, gross"),
    column("b", "信用轉換前表外暴險", "Off-balance, before CCF"),
    column("c", "平均信用轉換係數", "Average CCF", Shown.PERCENT),
    column("d", "違約暴險額", "EAD after CRM and CCF"),
    column("e", "平均違約機率", "Average PD", Shown.PERCENT),
    column("f", "債務人數", "Obligors"),
    column("g", "平均違約損失率", "Average LGD", Shown.PERCENT),
    column("h", "平均到期期間（年）", "Average maturity", Shown.NUMBER),
    column("i", "風險性資產", "RWA"),
    column("j", "平均風險權數", "RWA density", Shown.PERCENT),
    column("k", "預期損失", "EL"),
    column("l", "損失準備", "Provisions"),
)
_ADDED = "abdfikl"


def _cells(book: Book, key: str, approach: str, classes: Sequence[str], bands: Sequence[str]) -> dict[str, Formula]:
    obligor: dict[str, Key | Sequence[Key]] = {
        "irb_class": classes,
        "obligor_approach": approach,
        "obligor_band": bands,
    }

    def before(measure: str, balance: str) -> Formula:
        return book.summed(IRB, measure, balance=balance, **obligor)

    def after(measure: str) -> Formula:
        return book.summed(IRB, measure, balance=BOOKED, irb_class=classes, irb_approach=approach, pd_band=bands)

    def average(name: str) -> Formula:
        return after(f"exposure_times_{name}") / after(f"exposure_with_{name}")

    return {
        "a": before("book_amount", "on"),
        "b": before("book_amount", "off"),
        "c": before("converted", "off") / Cell("CR6", key, "b"),
        "d": after("exposure"),
        "e": average("pd"),
        "f": add(total(obligors_of(source), "obligors", **obligor) for source in book.sources(*IRB)),
        "g": average("lgd"),
        "h": average("maturity"),
        "i": after("rwa"),
        "j": Cell("CR6", key, "i") / Cell("CR6", key, "d"),
        "k": after("expected_loss"),
        "l": after("provision"),
    }


def _held(book: Book) -> set[tuple[str, str, str]]:
    """Each approach, class and band that has a row before or after mitigation."""
    before = book.distinct(IRB, "obligor_approach", "irb_class", "obligor_band", balance=BOOKED)
    return before | book.distinct(IRB, "irb_approach", "irb_class", "pd_band", balance=BOOKED)


def _approaches(book: Book) -> list[str]:
    used = {approach for approach, _, _ in _held(book)}
    return [name for name in BY_COMPONENTS if name in used]


def _block(book: Book, approach: str) -> Block:
    def summing(key: str, label: Label, classes: Sequence[str], parts: list[Row], group: Label | None) -> Row:
        sums = {col: add(Cell("CR6", part.key, col) for part in parts) for col in _ADDED}
        return Row(key, label, _cells(book, key, approach, classes, list(_BANDS)) | sums, group, Style.TOTAL)

    held, rows, subtotals = _held(book), [], []
    for name, (group, classes) in _PORTFOLIOS.items():
        if used := {band for under, kind, band in held if under == approach and kind in classes}:
            members = [
                Row(key := f"{approach}/{name}/{band}", label, _cells(book, key, approach, classes, [band]), group)
                for band, label in _BANDS.items()
                if band != NO_PD or band in used
            ]
            subtotals.append(summing(f"{approach}/{name}", SUBTOTAL, classes, members, group))
            rows += [*members, subtotals[-1]]
    every_class = [kind for _, classes in _PORTFOLIOS.values() for kind in classes]
    whole = summing(approach, Label("總計（全部暴險類型）", "Total, all portfolios"), every_class, subtotals, None)
    return Block(_COLUMNS, [*rows, whole], _APPROACHES[approach], Label("暴險類型／違約機率（%）", "Portfolio and PD"))


def _lay_out(book: Book) -> list[Block]:
    unused = Row("none", Label("未採內部評等法", "No exposure is weighted by its PD"))
    return [_block(book, name) for name in _approaches(book)] or [Block(_COLUMNS, [unused])]


def _ties(book: Book) -> Iterator[Tie]:
    def in_all(col: str) -> Formula:
        return add(Cell("CR6", name, col) for name in _approaches(book))

    yield Tie("RWA", (in_all("i"), in_overview(1) - in_overview(2, 4)))
    apart = book.summed(IRB, "exposure", balance=BOOKED, irb_approach="equity", irb_class="equity_model")
    yield Tie("EAD", (in_all("d") + apart, Cell("3-B", "total", "4") + Cell("3-B", "total", "5")))


TEMPLATES = (
    Template(
        "CR6",
        Label("各暴險類型違約機率分級之信用風險暴險－內部評等法", "IRB: exposure by portfolio and PD"),
        _lay_out,
        _ties,
        notes=[
            Label(
                "(a)至(c)及(f)依債務人之違約機率分級；其餘各欄之受保障部分依保障提供人分級，保障提供人採標準法者列於"
                "「無違約機率」。債務人於各級各計一次；"
                "受保障部分列於基礎法。不含法定分類法、交易對手信用風險及 OV1 第 11 列。",
                "(a) to (c) and (f) follow the obligor's PD. In the rest a covered part follows its guarantor's, and "
                "has none if the guarantor is standardised. An obligor counts once in each band. Slotting, "
                "counterparty risk and row 11 of OV1 are left out. A guaranteed part is under foundation IRB.",
            )
        ],
        unit=THOUSANDS_AND_PERCENT,
        applies=lambda book: bool(_approaches(book)),
    ),
)
