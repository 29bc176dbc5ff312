"""Puts pages that are already laid out into a workbook, in black on white."""

from collections.abc import Callable, Sequence
from functools import cache, partial
from pathlib import Path
from typing import Any

from xlsxwriter import Workbook

from assets.forms.layout import Style
from assets.forms.workbook.pages import POINTS_PER_INCH, set_up_page, workbook_of
from assets.forms.workbook.styles import DIGITS, FONT
from assets.review.filing import words
from assets.review.filing.paper import (
    BOTTOM_MARGIN,
    SIDE_MARGIN,
    TOP_MARGIN,
    TYPE_SIZE,
    Entry,
    Look,
    Printout,
    Run,
    placed,
)
from warehouse.revisions.revision import Manifest
from warehouse.text import printable

_POINTS_PER_PIXEL = 0.75
# These pages are never shrunk, so their columns are measured in digits of just the 7 pixels that xlsxwriter counts on.
# Those of its stand-in on Linux are the same.
_MEASURING_FONT = {"font_name": "Verdana", "font_size": 8}
_BOX = {"border": 1, "border_color": "#555555"}
_SHADED = {"bg_color": "#EEEEEE"}
_LOOKS: dict[Look, dict[str, Any]] = {
    Look.TITLE: {"align": "center"},
    Look.HEADER: _BOX | _SHADED | {"align": "center"},
    Look.LABEL: _BOX,
    Look.FIGURE: _BOX | {"font_name": "Arial", "align": "right", "text_wrap": False},
    Look.UNUSED: _BOX | {"bg_color": "#DDDDDD"},
}


def write_printouts(printouts: Sequence[Printout], footer: str, manifest: Manifest, path: Path) -> None:
    with workbook_of(manifest, path, _MEASURING_FONT) as book:
        formats = cache(partial(_format, book))
        for printout in printouts:
            page = book.add_worksheet(printout.name)
            _fill(page, printout, formats)
            _set_up(page, printout, footer)


def _format(book: Workbook, entry: Entry) -> Any:
    digits = DIGITS[entry.shown] + ('"*"' if entry.starred else "_*")
    return book.add_format(
        {"font_name": FONT, "font_size": entry.look.size, "valign": "vcenter", "text_wrap": True, "align": "left"}
        | {"bold": entry.bold}
        | ({"num_format": digits} if entry.look is Look.FIGURE else {})
        | (_SHADED if entry.style is Style.TOTAL else {})
        | _LOOKS.get(entry.look, {})
    )


def _fill(page: Any, printout: Printout, formats: Callable[[Entry], Any]) -> None:
    def put(top: int, left: int, entry: Entry, lines: int = 1) -> None:
        style = formats(entry._replace(value=None, span=1))
        if lines * entry.span > 1:
            page.merge_range(top, left, top + lines - 1, left + entry.span - 1, "", style)
        if isinstance(entry.value, str):  # never `write`, which takes the bank's "=..." for a formula
            page.write_string(top, left, printable(entry.value), style)
        else:
            page.write(top, left, entry.value, style)

    def put_run(top: int, run: Run) -> int:
        if run and run[0].group:
            put(top, 0, Entry(run[0].group), len(run))
        for number, line in enumerate(run, top):
            page.set_row(number, line.height)
            for column, entry in placed(line):
                put(number, column, entry)
        return top + len(run)

    top, ends = put_run(0, printout.measured(printout.heading)), []
    for runs in printout.pages:
        for run in runs:
            top = put_run(top, run)
        ends.append(top)
    page.set_h_pagebreaks(ends[:-1])
    page.print_area(0, 0, top - 1, len(printout.widths) - 1)


def _set_up(page: Any, printout: Printout, footer: str) -> None:
    for column, width in enumerate(printout.widths):
        page.set_column_pixels(column, column, int(width / _POINTS_PER_PIXEL))
    set_up_page(page, landscape=printout.landscape)
    page.protect()  # against a slip of the hand: there is no password
    page.center_horizontally()
    page.set_margins(*(each / POINTS_PER_INCH for each in (SIDE_MARGIN, SIDE_MARGIN, TOP_MARGIN, BOTTOM_MARGIN)))
    if printout.heading:
        page.repeat_rows(0, len(printout.heading) - 1)
    font = f'&{TYPE_SIZE}&"{FONT},Regular"'
    page.set_footer(f"&L{font}{footer}&R{font}{words.worded(words.PAGE_NUMBER, page='&P', pages='&N')}")
