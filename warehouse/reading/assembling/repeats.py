"""Rows of one key that the mapping merges: `same` counts them once, and `sum` adds their amounts."""

from collections.abc import Sequence

import polars as pl

from warehouse.findings import findings_in, worded_by
from warehouse.labels import LABELS
from warehouse.language import phrase
from warehouse.reading.part import Part
from warehouse.schema import SOURCE, Column, Kind

# Each row that was merged, and the one that stands for it in the staged table.
MERGED = pl.Schema(
    {"table": pl.String(), "file": pl.String(), "line": pl.UInt32(), "into_file": pl.String(), "into_line": pl.UInt32()}
)
_PART, _ROW, _FIRST = "_part", "_row", "_first"
_BLANK = '""'


def merged(parts: Sequence[Part], found: list[pl.DataFrame]) -> tuple[pl.DataFrame, pl.DataFrame]:
    """The first row of each key, and the places of the others. The parts have the same `repeated`."""
    table, adding = parts[0].table, parts[0].mapping.repeated == "sum"
    numbered = [part.rows.with_columns(pl.lit(index, pl.UInt32).alias(_PART)) for index, part in enumerate(parts)]
    rows = pl.concat(numbered, how="diagonal").with_row_index(_ROW)
    given = {column.name: column for column in table.columns if column.name in rows}
    key = [given[name] for name in table.key or [name for name in given if name not in table.amounts] if name in given]
    # Rows that lack their key are refused later, each by its own line.
    keyless = pl.any_horizontal(pl.col(column.name).is_null() for column in key if column.required)
    first = pl.col(_ROW).first().over([_or_default(column) for column in key])
    rows = rows.with_columns(pl.when(keyless).then(_ROW).otherwise(first).alias(_FIRST))
    kept, repeats = rows.filter(pl.col(_ROW) == pl.col(_FIRST)), rows.filter(pl.col(_ROW) != pl.col(_FIRST))
    for column in (column for column in given.values() if column not in key):
        if adding and column.kind is Kind.AMOUNT:
            kept = kept.with_columns(_added(rows, column))
            continue
        if column in LABELS:
            kept = kept.with_columns(_agreed(rows, column))
            continue
        having = [index for index, part in enumerate(parts) if column.name in part.rows]
        stating = rows.select(column.name, _ROW, _FIRST, *SOURCE)
        if len(having) < len(parts):  # a source without the column says nothing of it
            stating = stating.filter(rows[_PART].is_in(having))
            stating = stating.with_columns(pl.col(_ROW).first().over(_FIRST).alias("_stated"))
            stated = stating.filter(pl.col(_ROW) == pl.col("_stated")).select(_FIRST, column.name)
            kept = kept.drop(column.name).join(stated, on=_FIRST, how="left", maintain_order="left")
        else:
            stating = stating.with_columns(_stated=_FIRST)
        found.append(_disagreements(stating, rows, column.name, table.name))
    places = repeats.select(
        table=pl.lit(table.name),
        file="source_file",
        line="source_line",
        into_file=rows["source_file"].gather(repeats[_FIRST]),
        into_line=rows["source_line"].gather(repeats[_FIRST]),
    )
    return kept.select(*map(_or_default, given.values()), *SOURCE), places.cast(MERGED)


def _or_default(column: Column) -> pl.Expr:
    cells = pl.col(column.name)
    return cells if column.default is None else cells.fill_null(pl.lit(column.default, column.dtype))


def _added(rows: pl.DataFrame, column: Column) -> pl.Series:
    """A sum is blank if all its rows are, or if any is and must not be."""
    cells = pl.col(column.name)
    known = cells.count() == pl.len() if column.required else cells.count() > 0
    sums = rows.group_by(_FIRST, maintain_order=True).agg(pl.when(known).then(cells.sum()).alias(column.name))
    return sums[column.name]


def _agreed(rows: pl.DataFrame, column: Column) -> pl.Series:
    """A customer may borrow at two branches, and then belongs to neither."""
    cells = pl.col(column.name).drop_nulls()
    agreed = pl.when(cells.n_unique() == 1).then(cells.first()).alias(column.name)
    return rows.group_by(_FIRST, maintain_order=True).agg(agreed)[column.name]


def _disagreements(stating: pl.DataFrame, rows: pl.DataFrame, name: str, table: str) -> pl.DataFrame:
    differing = stating.filter(stating[name].ne_missing(rows[name].gather(stating["_stated"])))
    first = rows.select(name, *SOURCE)[differing["_stated"]].cast(pl.String)
    own, other = differing[name].cast(pl.String).fill_null(_BLANK), first[name].fill_null(_BLANK)
    compared = own + " ≠ " + other + " @" + first["source_line"]
    expected = worded_by(
        first["source_file"],
        lambda file: phrase(
            "This row repeats one in {file}, but they disagree (shown as this value ≠ that value @ its line). Make "
            "them agree.",
            file=file,
        ),
    )
    return findings_in(differing.with_columns(compared.alias(name)), table, name, expected)
