"""Parquet. A row's line is its number, from 1."""

from datetime import date
from pathlib import Path

import polars as pl

from warehouse.language import phrase
from warehouse.reading.formats.headers import Headers, require_few_columns
from warehouse.reading.raw import Header, Raw, Unreadable, numbered_from
from warehouse.reading.safeguards import limits
from warehouse.reading.values.dates import TAIPEI


def read_parquet(path: Path, headers: Headers) -> Raw:
    file = _scan(path)
    schema = file.collect_schema()
    require_few_columns(schema.len())
    if (count := rows_in(path)) > limits.PARQUET_ROWS:
        raise Unreadable(phrase("at most {most:,} rows", most=limits.PARQUET_ROWS), value=f"{count:,}")
    wanted = {name: position for position, name in enumerate(schema) if headers.wants(name)}
    for name in wanted:
        if schema[name].is_nested():
            raise Unreadable(phrase("one value in each cell"), value=f"{name}: {schema[name]}")
    rows = _in_one_chunk(file.select(pl.nth(position).alias(str(position)) for position in wanted.values()))
    if in_nanoseconds := [name for name in wanted if schema[name] == pl.Datetime("ns")]:
        rows = rows.with_columns(each.alias(str(wanted[each.name])) for each in _int96_days(path, in_nanoseconds))
    return Raw(Header(schema.names()), [rows.with_columns(numbered_from(1))])


def rows_in(path: Path) -> int:
    """From its metadata."""
    count: int = _scan(path).select(pl.len()).collect().item()
    return count


def _in_one_chunk(file: pl.LazyFrame) -> pl.DataFrame:
    """A column at a time. Left to polars, the whole frame would be copied at once, and more than once."""
    columns = file.collect().get_columns()
    return pl.DataFrame([columns.pop(0).rechunk() for _ in range(len(columns))])


def _scan(path: Path) -> pl.LazyFrame:
    return pl.scan_parquet(path.absolute(), glob=False, hive_partitioning=False)


def _int96_days(path: Path, names: list[str]) -> pl.DataFrame:
    """Spark's and Hive's timestamps, which are in UTC. In nanoseconds, as polars reads them, 9999-12-31 overflows."""
    from pyarrow import parquet

    with parquet.ParquetFile(path, coerce_int96_timestamp_unit="us") as file:
        int96 = [column.name for column in file.schema if column.physical_type == "INT96" and column.name in names]
        moments = pl.DataFrame(file.read(int96)) if int96 else pl.DataFrame()
    moment = pl.all().dt.replace_time_zone(None)
    in_taipei = (moment + TAIPEI.utcoffset(None)).dt.date().clip(upper_bound=date.max)
    return moments.select(in_taipei)
