"""The templates that the return already holds as worksheets. They are shown as sealed, without their workings."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from assets.engine.results import Heading
from assets.forms.formula import Cell, Formula
from assets.forms.layout import AMOUNT, Block, Label, Row
from assets.review.disclosure.book import Book
from assets.review.disclosure.template import NOT_AVAILABLE, Template, Tie
from assets.review.disclosure.templates.overview import in_overview

_OTHER_METHOD = Row(
    "template",
    Label("本版次未採本範本之計算方法，無法編製", "This revision does not use the method that the template reports"),
    {AMOUNT.key: NOT_AVAILABLE},
)
_CVA_NOTE = Label("合計已乘折減係數及 12.5。", "The total is after the discount scalar, and times 12.5.")
_CAPS_NOTE = Label(
    "暴險額為信用轉換及擔保品抵減後之金額。(j)至(m)為適用上限前，(n)至(q)為適用上限後。",
    "Exposure is after conversion and collateral. (j) to (m) are before the caps, and (n) to (q) after them.",
)
_LOSSES_NOTE = Label("損失及回收列於入帳年度。", "Losses and recoveries stand in the year of their booking.")


def uses_worksheet(book: Book, code: str) -> bool:
    return code in book.returned.forms and book.returned.sheet(code).applicable


def _losses(blocks: Sequence[Block]) -> list[Block]:
    """With no year of loss data, the worksheet's averages are nil only for want of any."""
    by_year, details = blocks
    if [column.key for column in by_year.columns] == ["average"]:
        by_year = Block([AMOUNT], [Row("losses", Label("未提供損失資料", "No loss data"), {AMOUNT.key: NOT_AVAILABLE})])
    return [by_year, replace(details, rows=[row for row in details.rows if row.key != "loss_component"])]


def _worksheet(
    code: str,
    title: Label,
    *,
    published: Callable[[Sequence[Block]], Sequence[Block]] = lambda blocks: blocks[:1],
    tie: Callable[[Book], Sequence[Formula]] | None = None,
    notes: Sequence[Label] = (),
    in_force: Callable[[Book], bool] = lambda _: True,
) -> Template:
    def lay_out(book: Book) -> list[Block]:
        if code not in book.returned.forms:
            return [Block([AMOUNT], [_OTHER_METHOD])]
        shown = published(book.returned.sheet(code).blocks)
        return [replace(block, rows=[replace(row, note="") for row in block.rows]) for block in shown]

    def ties(book: Book) -> list[Tie]:
        return [Tie("RWA", tie(book))] if tie and code in book.returned.forms else []

    return Template(code, title, lay_out, ties, notes, in_force=in_force)


TEMPLATES = (
    _worksheet(
        "CVA1",
        Label("信用評價調整風險－基礎法簡化版", "CVA risk, reduced basic approach"),
        tie=lambda _: (Cell("CVA1", "total", "rwa"), in_overview(10)),
        notes=[_CVA_NOTE],
        in_force=lambda book: not uses_worksheet(book, "CVA2"),
    ),
    _worksheet(
        "CVA2",
        Label("信用評價調整風險－基礎法完整版", "CVA risk, full basic approach"),
        tie=lambda _: (Cell("CVA2", "total", "rwa"), in_overview(10)),
        notes=[_CVA_NOTE],
        in_force=lambda book: uses_worksheet(book, "CVA2"),
    ),
    _worksheet(
        "OR1", Label("作業風險歷史損失", "Historical operational losses"), published=_losses, notes=[_LOSSES_NOTE]
    ),
    _worksheet("OR2", Label("營運指標及其組成項目", "The business indicator and its items"), published=list),
    _worksheet(
        "OR3",
        Label("作業風險應計提資本", "Minimum required operational risk capital"),
        tie=lambda _: (Cell("OR3", "rwa", "amount"), in_overview(24)),
    ),
    _worksheet(
        "MR1",
        Label("市場風險－標準法", "Market risk under the standardised approach"),
        tie=lambda book: (
            Cell("MR1", "charge", "amount") * book.parameter("ratios.charge_to_rwa"),
            book.rows_posted(Heading.RWA_MARKET_STANDARDISED),
        ),
        in_force=lambda book: uses_worksheet(book, "MR1"),
    ),
    _worksheet(
        "SEC3",
        Label("銀行簿證券化暴險及應計提資本－創始銀行或贊助機構", "Securitisation capital: originator or sponsor"),
        tie=lambda _: (Cell("SEC3", "total", "rwa") + Cell("SEC4", "total", "rwa"), in_overview(16)),
        notes=[_CAPS_NOTE],
    ),
    _worksheet(
        "SEC4", Label("銀行簿證券化暴險及應計提資本－投資人", "Securitisation capital: investor"), notes=[_CAPS_NOTE]
    ),
)
