"""From cells to typed values, by each column's declaration. A cell that cannot be read is a finding.

One pass over the rows surveys every column. For clean input that is nearly all the work: codes and dates are read
through their distinct spellings, and only a column that fails the survey is looked at again.
"""

from collections.abc import Callable, Sequence
from datetime import date

import polars as pl

from warehouse.reading.mapping import TableMapping, as_code
from warehouse.reading.raw import LINE, Report
from warehouse.reading.values import numbers, texts
from warehouse.reading.values.cells import NILS, NULLS, expectation, number_as_text, trim
from warehouse.reading.values.codes import code_reader
from warehouse.reading.values.dates import DateReader, plain_dates
from warehouse.schema import Column, Kind

_Meaning = str | bool | date | None


def compacted(batch: pl.DataFrame, columns: Sequence[Column], categories: pl.Categories) -> pl.DataFrame:
    """The same cells of text in a quarter to a half of the memory, for holding until the whole file is in."""
    coded = [column.name for column in columns if _is_listed(column)]
    cast = batch.select(numbers.plain(pl.col(column.name)) for column in columns if column.kind in numbers.EXPECTED)
    whole = [values for values in cast if _says_it_all(values, batch[values.name])]
    return batch.with_columns(*whole, pl.col(coded).cast(pl.Categorical(categories)))


def _says_it_all(values: pl.Series, cells: pl.Series) -> bool:
    """Whether nothing in the cells remains to be read or reported."""
    return values.null_count() == cells.null_count() and numbers.shortened(cells, values).is_empty()


def read_values(
    rows: pl.DataFrame, columns: Sequence[Column], mapping: TableMapping, report: Report, from_1904: bool = False
) -> pl.DataFrame:
    """`columns` in their dtypes, with defaults in place of blanks, and each row's line."""
    schema = rows.schema
    rows = rows.with_columns(_readable(column, schema[column.name]).alias(column.name) for column in columns)
    survey = rows.select(_survey(column) for column in columns if column.kind not in numbers.EXPECTED)
    cast = rows.select(numbers.plain(pl.col(column.name)) for column in columns if column.kind in numbers.EXPECTED)
    values: list[pl.Series | pl.Expr] = []
    for column in columns:
        if column.kind in numbers.EXPECTED:
            percent = column.name in mapping.percent
            values.append(numbers.read_numbers(rows, cast[column.name], column, report, percent=percent))
        elif _is_listed(column):
            values.append(_through_spellings(rows, column, survey[column.name][0], mapping, report, from_1904))
        elif survey[column.name][0]:
            values.append(texts.read_texts(rows, column, report))
    defaults = [
        pl.col(column.name).fill_null(pl.lit(column.default, column.dtype))
        for column in columns
        if column.default is not None
    ]
    return rows.with_columns(values).with_columns(defaults)


def _is_listed(column: Column) -> bool:
    return column.kind is not Kind.TEXT and column.kind not in numbers.EXPECTED


def _readable(column: Column, dtype: pl.DataType) -> pl.Expr:
    """Typed cells stay as they are where the type suits the column. Any others are read as their text."""
    cells = pl.col(column.name)
    if column.kind in numbers.EXPECTED:
        # Through its text, a 32-bit 0.45 stays 0.45.
        return cells if dtype == pl.Float64 or dtype.is_integer() else cells.cast(pl.String)
    if dtype == column.dtype or (dtype == pl.Categorical and _is_listed(column)):
        return cells
    if isinstance(dtype, pl.Datetime) and column.kind is Kind.DATE and dtype.time_zone is None:
        return cells.dt.date()
    if dtype.is_float():
        return number_as_text(cells, 2**53 if dtype == pl.Float64 else 2**24)
    text = cells.cast(pl.String)
    return text.str.replace(r"\.0+$", "") if dtype.is_decimal() else text


def _survey(column: Column) -> pl.Expr:
    if column.kind is Kind.TEXT:
        return texts.any_irregular(column)
    return pl.col(column.name).unique().drop_nulls().implode()


def _through_spellings(
    rows: pl.DataFrame, column: Column, distinct: pl.Series, mapping: TableMapping, report: Report, from_1904: bool
) -> pl.Expr:
    cells = pl.col(column.name)
    meant = plain_dates(distinct) if column.kind is Kind.DATE and column.name not in mapping.codes else None
    if meant is None:
        spellings = distinct.cast(pl.String).to_list()
        meanings, faults = _meanings(spellings, column, mapping, from_1904)
        meant = pl.Series([meanings.get(spelling) for spelling in spellings], dtype=column.dtype)
        if faults:
            faulty = rows.select(LINE, cells.cast(pl.String)).filter(cells.is_in(list(faults)))
            report.add_rows(faulty, column.name, expectation(cells, cells.replace_strict(faults)))
    if not meant.count():
        return pl.lit(None, column.dtype).alias(column.name)
    if meant.to_list() == distinct.to_list():
        return cells.cast(column.dtype)
    if distinct.dtype == pl.Categorical:
        cells, distinct = cells.to_physical(), distinct.to_physical()
    return cells.replace_strict(distinct, meant, return_dtype=column.dtype)


def _meanings(
    spellings: list[str], column: Column, mapping: TableMapping, from_1904: bool
) -> tuple[dict[str, _Meaning], dict[str, str]]:
    """What each spelling means, and of those that mean nothing, what was expected. A blank is in neither."""
    written = {spelling: trim(spelling) for spelling in spellings}
    if own_codes := mapping.codes_of(column.name):
        written = {spelling: own_codes.get(as_code(text), text) for spelling, text in written.items()}
    written = {spelling: text for spelling, text in written.items() if text not in NULLS and text not in NILS}
    read: Callable[[str], _Meaning]
    read = DateReader(written.values(), mapping.dates, from_1904) if column.kind is Kind.DATE else code_reader(column)
    meanings, faults = {}, {}
    for spelling, text in written.items():
        try:
            meanings[spelling] = read(text)
        except ValueError as error:
            faults[spelling] = str(error)
    return meanings, faults
