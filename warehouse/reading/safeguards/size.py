"""Whether the input will fit in memory, told from metadata and samples before any of it is read."""

from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

import polars as pl

from warehouse.reading.formats.parquet import rows_in
from warehouse.reading.mapping import Mappings
from warehouse.reading.raw import Report
from warehouse.reading.safeguards import limits, memory
from warehouse.reading.sources import TEXT_SUFFIXES, Folder
from warehouse.tables import tables


def require_room_for(files: Sequence[Path], folder: Folder, mappings: Mappings, report: Report) -> None:
    rows = {path: count for path in files if (count := _rows_in(path))}
    needed = {path: count * _bytes_per_row(path, folder, mappings) for path, count in rows.items()}
    if needed:
        largest = max(needed, key=needed.__getitem__)
        report.file = folder.label(largest)
        memory.require_room(sum(needed.values()), sum(rows.values()))


def _rows_in(path: Path) -> int:
    # What is wrong with a file is said when it is read. A sheet is measured then too.
    with suppress(OSError, pl.exceptions.PolarsError, pl.exceptions.PanicException):
        if path.is_file() and path.suffix.lower() == ".parquet":
            return rows_in(path)
        if path.is_file() and path.suffix.lower() in TEXT_SUFFIXES:
            return memory.lines_in(path)
    return 0


def _bytes_per_row(path: Path, folder: Folder, mappings: Mappings) -> int:
    whole = [
        tables()[name] for name, each in folder.targets_of(path, mappings) if not (each.tested_headers or each.repeated)
    ]
    has_positions = any(table.column(name).required for table in whole for name in table.amounts)
    return limits.BYTES_PER_POSITION if has_positions else limits.BYTES_PER_OTHER_ROW
