"""What an xls file holds and fastexcel does not show: its merged cells and its epoch."""

import io
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from warehouse.reading.values.cells import MERGED


@contextmanager
def _opened(path: Path) -> Iterator[Any]:
    import xlrd

    try:
        with xlrd.open_workbook(path, logfile=io.StringIO(), formatting_info=True, on_demand=True) as book:
            yield book
    except Exception as error:  # xlrd has no one error for a damaged file
        raise ValueError(error) from error


def counts_from_1904(path: Path) -> bool:
    with _opened(path) as book:
        return bool(book.datemode)


def merged_cells(path: Path, sheet: str, lines: int) -> dict[tuple[int, int], str]:
    """Each cell below the first of a merged range, by its column from 0 and its line from 1."""
    with _opened(path) as book:
        ranges = book.sheet_by_name(sheet).merged_cells
    return {(left, line): MERGED for top, bottom, left, _ in ranges for line in range(top + 2, min(bottom, lines) + 1)}
