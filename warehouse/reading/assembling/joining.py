"""One table from the files that it is split over."""

from collections.abc import Sequence

import polars as pl

from warehouse.findings import findings_in, worded_by
from warehouse.language import phrase
from warehouse.schema import SOURCE, Table


def joined(parts: Sequence[pl.DataFrame], table: Table) -> tuple[pl.DataFrame, list[pl.DataFrame]]:
    """Every declared column. One that no part has is a constant, which takes no memory."""
    if not parts:
        return table.empty, []
    given = [name for name in table.schema if any(name in part.columns for part in parts)]
    rows = pl.concat([_completed(part, table, given) for part in parts]) if len(parts) > 1 else parts[0]
    rows = _completed(rows, table, list(table.schema))
    return rows, [_overlap(rows, table)] if len(parts) > 1 and rows["source_file"].n_unique() > 1 else []


def _completed(rows: pl.DataFrame, table: Table, names: list[str]) -> pl.DataFrame:
    lacking = [table.column(name) for name in names if name not in rows.columns]
    return rows.with_columns(pl.lit(each.default, each.dtype).alias(each.name) for each in lacking).select(names)


def _overlap(rows: pl.DataFrame, table: Table) -> pl.DataFrame:
    """Where rows may repeat within a file, two files still must not speak of the same thing."""
    key = table.key or tuple(column.name for column in table.columns if column.name not in table.amounts)
    shown = next((name for name in key if name.endswith("_id")), key[0])
    shared = rows.select(*key, *SOURCE).filter(pl.struct(key).is_duplicated())
    shared = shared.with_columns(first=pl.col("source_file").first().over(key))
    shared = shared.filter(pl.col("source_file") != pl.col("first"))
    expected = worded_by(
        shared["first"],
        lambda file: phrase("{file} holds this too. The files of one table must not overlap.", file=file),
    )
    return findings_in(shared, table.name, shown, expected)
