"""What an xls file holds and fastexcel does not show: its merged cells."""

import io
from pathlib import Path

from warehouse.reading.cells import MERGED


def merged_cells(path: Path, sheet: str, lines: int) -> dict[tuple[int, int], str]:
    """Each cell below the first of a merged range, by its column from 0 and its line from 1."""
    import xlrd

    try:
        with xlrd.open_workbook(path, logfile=io.StringIO(), formatting_info=True, on_demand=True) as book:
            ranges = book.sheet_by_name(sheet).merged_cells
    except Exception as error:  # xlrd has no one error for a damaged file
        raise ValueError(error) from error
    return {(left, line): MERGED for top, bottom, left, _ in ranges for line in range(top + 2, min(bottom, lines) + 1)}
