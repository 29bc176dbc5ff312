"""The sheet that opens a workbook: whose it is, what to know before reading it, and a link to each other sheet."""

from collections.abc import Iterable, Sequence
from typing import Any

from xlsxwriter import Workbook

from assets.forms.workbook.geometry import height_of
from assets.forms.workbook.pages import set_up_page, write_text
from assets.forms.workbook.styles import Styles


class Contents:
    """Each part is written under the one before."""

    def __init__(self, book: Workbook, styles: Styles, widths: Sequence[int]) -> None:
        self._page: Any = book.add_worksheet("目錄 Contents")
        self._styles, self._widths, self._line = styles, widths, 0
        set_up_page(self._page)
        for column, width in enumerate(widths):
            self._page.set_column(column, column, width)

    def write_heading(self, bank_name: str, title: str, dateline: str, notices: Iterable[str]) -> None:
        page, styles = self._page, self._styles
        page.write_string(0, 0, bank_name, styles.title)
        page.write_string(1, 0, title, styles.title)
        page.write_string(2, 0, dateline, styles.text)
        self._line = 4
        for notice in notices:
            write_text(page, self._line, 0, self._line, len(self._widths) - 1, notice, styles.notice)
            page.set_row(self._line, height_of(notice, sum(self._widths)))
            self._line += 1

    def write_sheets(self, headings: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
        """A row starts with the name of its sheet."""
        page, styles = self._page, self._styles
        page.write_row(self._line + 1, 0, headings, styles.header)
        self._line += 2
        for name, *texts in rows:
            page.write_url(self._line, 0, f"internal:'{name}'!A1", styles.link, name)
            for column, text in enumerate(texts, 1):
                page.write_string(self._line, column, text, styles.label())
            self._line += 1

    def write_footnote(self, text: str) -> None:
        self._page.write_string(self._line + 1, 0, text, self._styles.muted)
