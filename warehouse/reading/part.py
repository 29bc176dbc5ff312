"""One file or sheet, read into the columns of its table."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

import polars as pl

from warehouse.findings import ERROR, WARNING
from warehouse.ratings import as_its_agency_writes, rating_symbol
from warehouse.reading import titles, totals
from warehouse.reading.cells import SPACES
from warehouse.reading.delimited import open_delimited
from warehouse.reading.headers import Headers
from warehouse.reading.parquet import read_parquet
from warehouse.reading.raw import LINE, Header, Raw, Report
from warehouse.reading.sources import TEXT_SUFFIXES, Source
from warehouse.reading.values import compacted, read_values
from warehouse.schema import Kind, Table


@dataclass(frozen=True)
class Part:
    rows: pl.DataFrame  # only the columns that the source has, and where each row came from
    header: Header


def read_part(source: Source, headers: Headers, report: Report) -> Part | None:
    """None if it has no rows, or lacks a required column."""
    table = headers.table
    with _opened(source, headers, report) as raw:
        matched = headers.match(raw.header, report) if raw else None
        if raw is None or matched is None:
            return None
        titles.refuse_data_above(raw.header, matched, table, report)
        batches, closing = _batches(raw, matched, headers, report)
    if not batches:
        return None
    rows = pl.concat(batches, how="vertical_relaxed")
    del batches
    rows = read_values(rows, [table.column(name) for name in matched], headers.mapping, report)
    totals.refuse_subtotals(rows, table, report)
    for total in [] if report.refused else closing:  # rows that could not be read would not add up anyway
        totals.check_total(total, rows, table, report)
    rows = _with_standard_ratings(rows, table)
    return Part(rows.with_columns(source_file=pl.lit(source.label, pl.Categorical())), raw.header)


@contextmanager
def _opened(source: Source, headers: Headers, report: Report) -> Iterator[Raw | None]:
    if source.workbook:
        yield source.workbook.read(source.sheet, headers, report)
    elif source.path.suffix.lower() in TEXT_SUFFIXES:
        with open_delimited(source.path, headers, report) as raw:
            yield raw
    else:
        yield read_parquet(source.path, headers)


def _batches(
    raw: Raw, matched: dict[str, str], headers: Headers, report: Report
) -> tuple[list[pl.DataFrame], list[totals.Total]]:
    """The rows under the table's column names, and apart from them any total that ends a batch."""
    table = headers.table
    columns = [table.column(name) for name in matched if name not in headers.mapping.percent]
    unnamed = [str(position) for position, cell in enumerate(raw.header.cells) if not (cell or "").strip()]
    categories = pl.Categories.random()
    batches: list[pl.DataFrame] = []
    closing = []
    for batch in raw.batches:
        batch = totals.without_sign_off(_without_blank_rows(batch, next(iter(matched.values()))))
        if batch.is_empty():
            continue
        if total := totals.closing_total(batch.tail(1), matched, table):
            closing.append(total)
            batch = batch.head(-1)
        unnamed = [position for position in unnamed if not _report_if_filled(batch, position, matched, report)]
        batch = batch.select(LINE, **matched)
        if len(batches) == 1:  # a file of one batch, as most are, is not worth compacting
            batches[0] = compacted(batches[0], columns, categories)
        batches.append(compacted(batch, columns, categories) if batches else batch)
    return batches, closing


def _without_blank_rows(batch: pl.DataFrame, first: str) -> pl.DataFrame:
    cells = batch[first]
    if not cells.has_nulls() and not (cells.dtype == pl.String and cells.str.contains(f"^[{SPACES}]*$").any()):
        return batch
    return batch.filter(pl.any_horizontal(_is_filled(name, dtype) for name, dtype in batch.drop(LINE).schema.items()))


def _is_filled(name: str, dtype: pl.DataType) -> pl.Expr:
    return pl.col(name).str.contains(f"[^{SPACES}]") if dtype == pl.String else pl.col(name).is_not_null()


def _report_if_filled(batch: pl.DataFrame, position: str, matched: dict[str, str], report: Report) -> bool:
    """Of a column with no header. Digits just beside a column that is read may be the rest of its unquoted 1,000."""
    if position not in batch.columns:
        return False
    first = batch.filter(_is_filled(position, pl.String())).head(1).select(LINE, value=position)
    spilt = str(int(position) - 1) in matched.values() and first["value"].str.contains(r"^[0-9][0-9.]*$").any()
    report.add_rows(first, None, "a header over each column; one without is not read", ERROR if spilt else WARNING)
    return not first.is_empty()


def _with_standard_ratings(rows: pl.DataFrame, table: Table) -> pl.DataFrame:
    for column in (column for column in table.columns if column.name in rows.columns):
        rating = pl.col(column.name)
        if column.kind is Kind.RATING and "agency" in rows.columns:
            rows = rows.with_columns(as_its_agency_writes(rating, pl.col("agency")).alias(column.name))
        elif column.kind is Kind.TEXT and column.name.endswith("_rating"):  # takes ratings among other things
            written = rows[column.name].drop_nulls().unique()
            rows = rows.with_columns(rating.replace(written, [rating_symbol(text) or text for text in written]))
    return rows
