"""Each file format, read into its headers and its rows with their line numbers."""

from dataclasses import dataclass

import fastexcel
import polars as pl

from warehouse.reading.sources import TEXT_SUFFIXES, Source


class Unreadable(Exception):
    """Says what was expected of a file that cannot be read at all."""


@dataclass(frozen=True)
class Raw:
    headers: list[str | None]  # one for each column of `rows` but the last
    rows: pl.DataFrame  # ends with `source_line`


def read_source(source: Source) -> Raw:
    try:
        if source.sheet is not None:
            book = fastexcel.read_excel(source.path)
            return _below_header(
                book.load_sheet(source.sheet, header_row=None, skip_rows=0, dtypes="string").to_polars()
            )
        if source.path.suffix.lower() in TEXT_SUFFIXES:
            separator = "," if source.path.suffix.lower() == ".csv" else "\t"
            grid = pl.read_csv(source.path, has_header=False, infer_schema=False, separator=separator, glob=False)
            return _below_header(grid, quoted_breaks=True)
        frame = pl.read_parquet(source.path, glob=False)
    except (pl.exceptions.PolarsError, fastexcel.FastExcelError, OSError) as error:
        raise Unreadable(f"a readable file, but: {str(error).splitlines()[0]}") from error
    return Raw(list(frame.columns), frame.with_columns(source_line=pl.int_range(1, pl.len() + 1, dtype=pl.UInt32)))


def _below_header(grid: pl.DataFrame, *, quoted_breaks: bool = False) -> Raw:
    if grid.is_empty():
        raise Unreadable("a header row")
    line = pl.int_range(1, pl.len() + 1, dtype=pl.UInt32)
    if quoted_breaks:
        breaks = pl.sum_horizontal(pl.all().str.count_matches("\n", literal=True))
        line += breaks.cum_sum() - breaks
    filled = pl.any_horizontal(pl.exclude("source_line").is_not_null())
    return Raw(list(grid.row(0)), grid.with_columns(source_line=line).slice(1).filter(filled))
