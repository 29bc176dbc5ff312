"""What all of twcap's workbooks share: the file, the paper and merged cells."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from xlsxwriter import Workbook

from warehouse.revisions.revision import Manifest
from warehouse.storage.durable import replacing

A4 = (595, 842)  # upright, in points
POINTS_PER_INCH = 72
_A4_IN_EXCEL = 9
# Columns are measured in the default font's digits. These are as wide as Calibri's, whose stand-in on Linux is so much
# wider that a page would be shrunk by a quarter.
_MEASURING_FONT = {"font_name": "Arial", "font_size": 10}


@contextmanager
def workbook_of(
    manifest: Manifest, path: Path, measuring_font: Mapping[str, Any] = _MEASURING_FONT
) -> Iterator[Workbook]:
    """It takes its place only once it is whole, and bears the date of its revision."""
    options = {"default_format_properties": dict(measuring_font), "in_memory": True}  # not a temporary file a sheet
    with replacing(path) as scratch, Workbook(scratch, options) as book:
        book.set_properties({"title": f"{manifest.bank_name} {manifest.period}", "created": manifest.sealed_at})
        yield book


def set_up_page(page: Any, *, landscape: bool = False) -> None:
    """One A4 page wide, so that no printer's margins push a column onto a page of its own."""
    page.hide_gridlines(2)
    page.set_paper(_A4_IN_EXCEL)
    if landscape:
        page.set_landscape()
    page.fit_to_pages(1, 0)


def set_up_listing(page: Any, heading_row: int) -> None:
    """One long list: on its side, with its headings on every page."""
    set_up_page(page, landscape=True)
    page.repeat_rows(heading_row)


def write_text(page: Any, top: int, left: int, bottom: int, right: int, text: str, style: Any) -> None:
    """Across these cells. Given to `merge_range` or `write`, the bank's "=..." would be taken for a formula."""
    if (top, left) != (bottom, right):
        page.merge_range(top, left, bottom, right, "", style)
    page.write_string(top, left, text, style)
