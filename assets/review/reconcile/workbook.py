"""The reconciliation in Excel. It holds figures and text, and never a formula."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import polars as pl
from xlsxwriter import Workbook

from assets.forms.layout import Style
from assets.forms.workbook.pages import set_up_listing, write_text
from assets.forms.workbook.styles import Styles
from assets.review.reconcile import listings
from assets.review.reconcile.comparison import MOST_GROUPS, Found
from assets.review.reconcile.listings import Figure, Listing
from warehouse.language import phrase, spoken
from warehouse.storage.durable import replacing
from warehouse.text import printable

MOST_POSITIONS = 5000  # a sheet of a million takes minutes to write and to open


def write_workbook(path: Path, lead: Sequence[str], found: Found, positions: pl.DataFrame | None) -> None:
    """`lead` says which return it is about."""
    with replacing(path) as scratch, scratch.open("wb") as file, Workbook(file, {"in_memory": True}) as book:
        sheets = _Sheets(book)
        if positions is not None:
            notes = [*lead, listings.basis_of(found)]
            sheets.add(phrase("Summary"), listings.bridge(found), notes, found["warnings"], listings.BRIDGE_TOTALS)
            by_rule = listings.groups(found)
            cut = phrase("The largest {most:,} of {count:,}.", most=MOST_GROUPS, count=found["group_count"])
            sheets.add(by_rule.title, by_rule, [*lead, *([cut] if found["group_count"] > MOST_GROUPS else [])])
            listing = Listing(phrase("Positions"), listings.POSITION_HEADINGS, positions.head(MOST_POSITIONS).rows())
            cut = phrase(
                "The {most:,} largest differences of {count:,} positions. {file} has them all.",
                most=MOST_POSITIONS,
                count=positions.height,
                file=path.with_suffix(".csv").name,
            )
            sheets.add(listing.title, listing, [*lead, *([cut] if positions.height > MOST_POSITIONS else [])])
        if found["cells"]:
            filed = listings.cells(found["cells"])
            sheets.add(filed.title, filed, lead)


class _Sheets:
    def __init__(self, book: Workbook) -> None:
        self._book, self._styles = book, Styles(book)

    def add(
        self,
        name: str,
        listing: Listing,
        notes: Sequence[str],
        warnings: Sequence[str] = (),
        totals: Sequence[int] = (),
    ) -> None:
        """A listing with no `totals` can be sorted and filtered."""
        sheet, styles, last = self._book.add_worksheet(spoken(name)), self._styles, len(listing.headings) - 1
        sheet.write_string(0, 0, spoken(listing.title), styles.title)
        for line, note in enumerate(notes, 1):
            sheet.write_string(line, 0, printable(spoken(note)), styles.muted)
        top = len(notes) + 2
        sheet.set_row(top, 30)
        for column, heading in enumerate(listing.headings):
            sheet.set_column(column, column, heading.width)
            sheet.write_string(top, column, spoken(heading.name), styles.header)
        self._write_rows(sheet, listing, top + 1, totals)
        end = top + len(listing.rows)
        for line, warning in enumerate(warnings, end + 2):
            sheet.set_row(line, 56)
            write_text(sheet, line, 0, line, last, printable(spoken(warning)), styles.notice)
        if not totals:
            sheet.autofilter(top, 0, end, last)
            sheet.freeze_panes(top + 1, 1)
        set_up_listing(sheet, top)

    def _write_rows(self, sheet: Any, listing: Listing, first: int, totals: Sequence[int]) -> None:
        styles = self._styles
        formats = {
            style: [
                styles.figure(style, each.shown) if each.shown else styles.label(style) for each in listing.headings
            ]
            for style in (Style.PLAIN, Style.TOTAL)
        }
        for number, row in enumerate(listing.rows):
            style = Style.TOTAL if number in totals else Style.PLAIN
            for column, (value, look) in enumerate(zip(row, formats[style], strict=True)):
                if isinstance(value, Figure):
                    look, value = styles.figure(style, value.shown), value.value
                if value is None:
                    sheet.write_blank(first + number, column, None, look)
                elif isinstance(value, str):
                    sheet.write_string(first + number, column, value, look)
                else:
                    sheet.write_number(first + number, column, value, look)
