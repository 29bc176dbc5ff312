"""A form as the tables that are printed."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace

from assets.forms.formula import Cell
from assets.forms.layout import Block, Column, Label, Row, Sheet, Style
from assets.forms.weights import is_named_by_weights, label_without_weight
from assets.forms.workbook.geometry import in_parts
from assets.review.filing import words
from assets.review.filing.nil import Values, without_nil_rows
from assets.review.filing.paper import PADDING, Entry, Line, Look, Printout, Section, across, width_of
from assets.review.filing.widths import fitted, label_of
from assets.review.filing.words import worded

_GAP = 6  # points between tables


def form_printout(
    sheet: Sheet, values: Values, starred: Collection[Cell], dateline: str, *, all_rows: bool = False
) -> Printout:
    kept = sheet.blocks if all_rows else [without_nil_rows(sheet.code, block, values) for block in sheet.blocks]
    blocks = list(map(_with_weights_in_labels_only, kept))
    landscape, widths = fitted(sheet.code, blocks, values)
    columns, tables = len(widths), _Tables(sheet.code, values, starred, widths)
    heading = [
        across(f"【表 {sheet.number}】{worded(sheet.title)}", columns, Look.CAPTION),
        across(f"{dateline}　{worded(sheet.unit)}", columns),
    ]
    notes = list(map(worded, sheet.notes))
    if left_out := sum(len(whole.rows) - len(block.rows) for whole, block in zip(sheet.blocks, kept, strict=True)):
        notes.append(worded(words.NIL_ROWS, count=left_out))
    if any(cell.form == sheet.code for cell in starred):
        notes.append(worded(words.STARRED))
    sections = [section for block in blocks for section in tables.of(block)]
    # The notes go with the last rows, so that no page holds nothing else.
    sections[-1] = sections[-1]._replace(foot=[across(note, columns) for note in notes])
    return Printout(sheet.number, widths, heading, sections, landscape)


def with_titles_carried_on(sheet: Sheet) -> Sheet:
    """A currency's second table has no title of its own, and may open a page. Its rows' keys start as the first's."""
    blocks: list[Block] = []
    for block in sheet.blocks:
        follows = blocks and not block.title and _subject(block) and _subject(block) == _subject(blocks[-1])
        blocks.append(replace(block, title=blocks[-1].title) if follows else block)
    return replace(sheet, blocks=blocks)


def _subject(block: Block) -> str | None:
    starts = {row.key.partition("/")[0] for row in block.rows}
    return starts.pop() if len(starts) == 1 else None


def _with_weights_in_labels_only(block: Block) -> Block:
    """As the FSC prints form 2-C: the weight is both the row's name and its first column."""
    first, *others = block.columns
    if not others or not is_named_by_weights(block):
        return block
    name = first.label.chinese.partition(" ")[0]
    stub = Label(f"{block.stub.chinese.removesuffix(f'／{name}')}／{first.label.chinese}", block.stub.english)
    return replace(block, columns=others, stub=stub)


class _Tables:
    def __init__(self, code: str, values: Values, starred: Collection[Cell], widths: Sequence[float]) -> None:
        self._code, self._values, self._starred, self._widths = code, values, starred, widths

    def of(self, block: Block) -> Iterator[Section]:
        """A table for each part of its columns, each with all the row labels."""
        across_page = len(self._widths)
        parts = in_parts(block, across_page - 2)
        for number, part in enumerate(parts, 1):
            title = worded(block.title) if block.title else ""
            title += worded(words.PART, number=number, count=len(parts)) if len(parts) > 1 else ""
            caption = [Line([Entry(title, Look.TEXT, across_page, Style.HEADING)])] if title else []
            header = [
                Entry(worded(block.stub, "\n"), Look.HEADER, across_page - len(part.columns)),
                *(Entry(worded(column.label, "\n"), Look.HEADER) for column in part.columns),
            ]
            yield Section([self._line(part, row) for row in part.rows], [Line([], height=_GAP), *caption, Line(header)])

    def _line(self, block: Block, row: Row) -> Line:
        group = worded(row.group) if row.group else ""
        spanned = self._widths[bool(group) : -len(block.columns)]
        name = worded(label_without_weight(block, row))
        beside = width_of(label_of(row), bold=True) + PADDING <= sum(spanned) or width_of(name) > sum(spanned)
        text = ("　" if beside else "\n").join(filter(None, (name, row.note)))
        figures = (self._figure(row, column) for column in block.columns)
        return Line([Entry(text, Look.LABEL, len(spanned), row.style), *figures], group)

    def _figure(self, row: Row, column: Column) -> Entry:
        if column.key not in row.cells:
            return Entry(None, Look.UNUSED if row.style is Style.PLAIN else Look.LABEL, style=row.style)
        cell = Cell(self._code, row.key, column.key)
        return Entry(self._values[cell], Look.FIGURE, 1, row.style, row.shown or column.shown, cell in self._starred)
