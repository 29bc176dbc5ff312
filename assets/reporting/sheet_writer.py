"""One form on one worksheet."""

import math
import unicodedata
from collections.abc import Iterator
from itertools import groupby
from typing import Any

from assets.reporting.excel_formulas import Notation, Place
from assets.reporting.formula import Cell, is_live
from assets.reporting.layout import Block, Label, Row, Sheet, Style
from assets.reporting.styles import Styles, both

CONTENTS = "目錄 Contents"
_FIRST_BLOCK_LINE = 5
_GROUP, _LABEL, _ENGLISH, _FIRST_FIGURE = range(4)
_FIGURE_WIDTH, _GROUP_WIDTH, _NOTE_WIDTH = 17, 24, 19
_LINE_HEIGHT = 14.5


def _header_lines(sheet: Sheet) -> Iterator[tuple[int, Block]]:
    line = _FIRST_BLOCK_LINE
    for block in sheet.blocks:
        line += block.title is not None
        yield line, block
        line += len(block.rows) + 2


def places_on(sheet: Sheet) -> Iterator[tuple[Cell, Place]]:
    for header, block in _header_lines(sheet):
        columns = {column.key: index for index, column in enumerate(block.columns, _FIRST_FIGURE)}
        for line, row in enumerate(block.rows, header + 1):
            for col in row.cells:
                yield Cell(sheet.code, row.key, col), (line, columns[col])


def _width(text: str) -> int:
    return len(text) if text.isascii() else sum(2 if unicodedata.east_asian_width(c) in "WF" else 1 for c in text)


def _lines(text: str, width: float) -> int:
    """Excel does not fit the height of merged or generated rows by itself."""
    return sum(max(math.ceil(_width(part) * 1.1 / width), 1) for part in text.split("\n"))


class SheetWriter:
    def __init__(
        self, page: Any, sheet: Sheet, styles: Styles, values: dict[Cell, float | None], notation: Notation
    ) -> None:
        self._page, self._sheet, self._styles = page, sheet, styles
        self._values, self._notation = values, notation
        rows = [row for block in sheet.blocks for row in block.rows]
        self._note_column = _FIRST_FIGURE + max(len(block.columns) for block in sheet.blocks)
        self._group_width = _GROUP_WIDTH if any(row.group for row in rows) else 1
        widest = [max((_width(row.label[part]) for row in rows), default=0) + 3 for part in (0, 1)]
        most = 54 if self._note_column <= _FIRST_FIGURE + 3 else 32
        self._label_width, self._english_width = (min(max(width, 12), most) for width in widest)

    def write(self, bank_name: str, dateline: str) -> None:
        self._set_up()
        self._write_heading(bank_name, dateline)
        for header, block in _header_lines(self._sheet):
            self._write_block(header, block)
        for line, note in enumerate(self._sheet.notes, header + len(block.rows) + 2):
            self._merged(line, _GROUP, line, self._note_column, both(note), self._styles.footnote)
            self._page.set_row(line, _LINE_HEIGHT * _lines(both(note), self._total_width))

    @property
    def _total_width(self) -> int:
        labels = self._group_width + self._label_width + self._english_width
        return labels + _FIGURE_WIDTH * (self._note_column - _FIRST_FIGURE) + _NOTE_WIDTH

    def _set_up(self) -> None:
        page = self._page
        for column, width in enumerate((self._group_width, self._label_width, self._english_width)):
            page.set_column(column, column, width)
        page.set_column(_FIRST_FIGURE, self._note_column - 1, _FIGURE_WIDTH)
        page.set_column(self._note_column, self._note_column, _NOTE_WIDTH)
        # Column headings stay in view only where they hold for the whole sheet.
        first_header, first = next(_header_lines(self._sheet))
        alike = all(block.columns == first.columns for block in self._sheet.blocks)
        frozen = first_header + 1 if alike and first.title is None else _FIRST_BLOCK_LINE - 1
        page.freeze_panes(frozen, _FIRST_FIGURE if self._note_column > _FIRST_FIGURE + 4 else 0)
        page.repeat_rows(0, frozen - 1)
        page.hide_gridlines(2)
        page.set_paper(9)
        page.fit_to_pages(1, 0)
        page.set_margins(0.4, 0.4, 0.6, 0.6)
        page.set_footer("&L&A&R&P / &N")
        if self._total_width > 180:
            page.set_landscape()
        if not self._sheet.applicable:
            page.set_tab_color("#CCCCCC")

    def _write_heading(self, bank_name: str, dateline: str) -> None:
        sheet, styles = self._sheet, self._styles
        self._page.write_string(0, 0, f"【表 {sheet.code}】{sheet.title.chinese}", styles.title)
        self._page.write_string(1, 0, sheet.title.english, styles.muted)
        self._page.write_string(2, 0, bank_name, styles.bold)
        self._page.write_string(3, 0, f"{dateline}　{both(sheet.unit, ' ')}", styles.text)
        if not sheet.applicable:
            self._page.write_string(4, 0, "不適用 Not applicable", styles.alert)

    def _write_block(self, header: int, block: Block) -> None:
        if block.title:
            self._page.write_string(header - 1, 0, both(block.title, " "), self._styles.bold)
        self._merged(header, _GROUP, header, _ENGLISH, both(block.stub), self._styles.header)
        for index, column in enumerate(block.columns, _FIRST_FIGURE):
            self._page.write_string(header, index, both(column.label), self._styles.header)
        tallest = max(_lines(both(column.label), _FIGURE_WIDTH - 1) for column in block.columns)
        self._page.set_row(header, _LINE_HEIGHT * max(tallest, 2) + 4)
        line = header + 1
        for group, members in groupby(block.rows, lambda row: row.group):
            rows = list(members)
            self._write_group(line, group, rows, block)
            line += len(rows)

    def _write_group(self, first: int, group: Label | None, rows: list[Row], block: Block) -> None:
        group_lines = 1
        if group:
            self._merged(first, _GROUP, first + len(rows) - 1, _GROUP, both(group), self._styles.label())
            group_lines = math.ceil(_lines(both(group), self._group_width) / len(rows))
        for line, row in enumerate(rows, first):
            label_width = self._label_width + (0 if group else self._group_width)
            lines = max(
                group_lines, _lines(row.label.chinese, label_width), _lines(row.label.english, self._english_width)
            )
            self._page.set_row(line, _LINE_HEIGHT * lines + 2)
            self._merged(
                line, _LABEL if group else _GROUP, line, _LABEL, row.label.chinese, self._styles.label(row.style)
            )
            self._page.write_string(line, _ENGLISH, row.label.english, self._styles.translation(row.style))
            self._write_figures(line, row, block)

    def _write_figures(self, line: int, row: Row, block: Block) -> None:
        for index, column in enumerate(block.columns, _FIRST_FIGURE):
            formula = row.cells.get(column.key)
            if formula is None:
                blank = self._styles.unused if row.style is Style.PLAIN else self._styles.label(row.style)
                self._page.write_blank(line, index, None, blank)
                continue
            value = self._values[Cell(self._sheet.code, row.key, column.key)]
            style = self._styles.figure(row.style, row.shown or column.shown)
            if is_live(formula):
                text = self._notation.of(formula, self._sheet.code)
                self._page.write_formula(line, index, text, style, "" if value is None else value)
            else:
                self._page.write(line, index, value, style)
        if row.note:
            self._page.write_string(line, _FIRST_FIGURE + len(block.columns), row.note, self._styles.muted)

    def _merged(self, top: int, left: int, bottom: int, right: int, text: str, style: Any) -> None:
        if (top, left) != (bottom, right):
            self._page.merge_range(top, left, bottom, right, "", style)
        self._page.write_string(top, left, text, style)
