"""One form on one worksheet."""

from itertools import groupby
from typing import Any

from assets.forms.formula import Cell, is_live
from assets.forms.layout import Block, Label, Row, Sheet, Style
from assets.forms.workbook.excel_formulas import Notation
from assets.forms.workbook.geometry import (
    END_MARGIN,
    ENGLISH,
    FIRST_BLOCK_LINE,
    FIRST_FIGURE,
    GROUP,
    LABEL,
    LINE_HEIGHT,
    SIDE_MARGIN,
    Widths,
    header_lines,
    height_of,
    page_breaks,
)
from assets.forms.workbook.pages import set_up_page, write_text
from assets.forms.workbook.styles import Styles, both

_PADDING = 2


class SheetWriter:
    def __init__(
        self,
        page: Any,
        sheet: Sheet,
        styles: Styles,
        values: dict[Cell, float | None],
        notation: Notation,
        widths: Widths | None = None,
    ) -> None:
        self._page, self._sheet, self._styles = page, sheet, styles
        self._values, self._notation = values, notation
        self._widths = widths or Widths.of(sheet)
        self._note_column = FIRST_FIGURE + self._widths.figures
        self._heights: dict[int, float] = {}
        self._together: list[range] = []  # lines that a page break should not part

    def write(self, bank_name: str, dateline: str) -> None:
        self._write_heading(bank_name, dateline)
        for header, block in header_lines(self._sheet):
            self._write_block(header, block)
        for line, note in enumerate(self._sheet.notes, header + len(block.rows) + 2):
            text = both(note, " " if self._widths.landscape else "\n")
            write_text(self._page, line, GROUP, line, self._note_column, text, self._styles.footnote)
            self._heights[line] = height_of(text, self._widths.total)
        self._set_up_screen()
        self._set_up_print()

    @property
    def _heading_lines(self) -> int:
        """Those that stay in view, and head each page: column headings too, where they hold for the whole sheet."""
        header, first = next(header_lines(self._sheet))
        alike = all(block.columns == first.columns for block in self._sheet.blocks)
        return header + 1 if alike and first.title is None else FIRST_BLOCK_LINE - 1

    def _set_up_screen(self) -> None:
        page, widths = self._page, self._widths
        for column, width in enumerate([widths.group, widths.label, widths.english]):
            page.set_column(column, column, width)
        page.set_column(FIRST_FIGURE, self._note_column - 1, widths.figure)
        page.set_column(self._note_column, self._note_column, widths.note)
        for line, height in self._heights.items():
            page.set_row(line, height)
        page.freeze_panes(self._heading_lines, FIRST_FIGURE if widths.figures > 4 else 0)
        if not self._sheet.applicable:
            page.set_tab_color("#CCCCCC")

    def _set_up_print(self) -> None:
        page = self._page
        set_up_page(page, landscape=self._widths.landscape)
        page.set_margins(SIDE_MARGIN, SIDE_MARGIN, END_MARGIN, END_MARGIN)
        page.set_footer("&L&A&R&P / &N")
        page.repeat_rows(0, self._heading_lines - 1)
        heights = {line: self._heights.get(line, LINE_HEIGHT + _PADDING) for line in range(max(self._heights) + 1)}
        page.set_h_pagebreaks(page_breaks(heights, self._together, self._heading_lines, self._widths.page_height))

    def _write_heading(self, bank_name: str, dateline: str) -> None:
        sheet, styles = self._sheet, self._styles
        self._page.write_string(0, 0, f"【表 {sheet.number}】{sheet.title.chinese}", styles.title)
        self._page.write_string(1, 0, sheet.title.translation, styles.muted)
        self._page.write_string(2, 0, bank_name, styles.bold)
        self._page.write_string(3, 0, f"{dateline}　{both(sheet.unit, ' ')}", styles.text)
        if not sheet.applicable:
            self._page.write_string(4, 0, both(Label("不適用", "Not applicable"), " "), styles.alert)

    def _write_block(self, header: int, block: Block) -> None:
        widths = self._widths
        if block.title:
            self._page.write_string(header - 1, 0, both(block.title, " "), self._styles.bold)
        write_text(self._page, header, GROUP, header, ENGLISH, both(block.stub), self._styles.header)
        for index, column in enumerate(block.columns, FIRST_FIGURE):
            self._page.write_string(header, index, both(column.label), self._styles.header)
        self._heights[header] = 2 * _PADDING + max(
            height_of(both(block.stub), widths.group + widths.label + widths.english),
            *(height_of(both(column.label), widths.figure - 1) for column in block.columns),
        )
        line = header + 1
        for group, members in groupby(block.rows, lambda row: row.group):
            rows = list(members)
            self._write_group(line, group, rows, block)
            line += len(rows)
        self._together.append(range(header - bool(block.title), line))

    def _write_group(self, first: int, group: Label | None, rows: list[Row], block: Block) -> None:
        widths, share_of_group = self._widths, 0.0
        if group:
            write_text(self._page, first, GROUP, first + len(rows) - 1, GROUP, both(group), self._styles.label())
            share_of_group = height_of(both(group), widths.group) / len(rows)
            self._together.append(range(first, first + len(rows)))
        label_column, label_width = (LABEL, widths.label) if group else (GROUP, widths.group + widths.label)
        for line, row in enumerate(rows, first):
            self._heights[line] = _PADDING + max(
                share_of_group,
                height_of(row.label.chinese, label_width),
                height_of(row.label.translation, widths.english),
            )
            write_text(self._page, line, label_column, line, LABEL, row.label.chinese, self._styles.label(row.style))
            self._page.write_string(line, ENGLISH, row.label.translation, self._styles.translation(row.style))
            self._write_figures(line, row, block)

    def _write_figures(self, line: int, row: Row, block: Block) -> None:
        for index, column in enumerate(block.columns, FIRST_FIGURE):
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
            self._page.write_string(line, FIRST_FIGURE + len(block.columns), row.note, self._styles.muted)
