"""Parquet. A row's line is its number, from 1."""

from pathlib import Path

import polars as pl

from warehouse.reading import limits
from warehouse.reading.headers import Headers, require_few_columns
from warehouse.reading.raw import Header, Raw, Unreadable, numbered_from


def read_parquet(path: Path, headers: Headers) -> Raw:
    file = pl.scan_parquet(path.absolute(), glob=False, hive_partitioning=False)
    schema = file.collect_schema()
    require_few_columns(schema.len())
    if (count := file.select(pl.len()).collect().item()) > limits.PARQUET_ROWS:
        raise Unreadable(f"at most {limits.PARQUET_ROWS:,} rows", value=f"{count:,} rows")
    wanted = {name: position for position, name in enumerate(schema) if headers.name_of(name)}
    for name in wanted:
        if schema[name].is_nested():
            raise Unreadable("one value in each cell", value=f"{name}: {schema[name]}")
    rows = file.select(pl.nth(position).alias(str(position)) for position in wanted.values()).collect()
    return Raw(Header(schema.names()), [rows.with_columns(numbered_from(1))])
