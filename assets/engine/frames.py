"""Ways to steer how polars runs a plan. None changes what it gives.

A large result comes in many chunks, and most eager operations would first copy them all into one. So it is worked on
lazily, even where a step is collected at once.
"""

import polars as pl

from warehouse.schema import filled_columns

_FEW = 0.25  # rows for each listed one, below which it pays to cut the list down first


def once(rows: pl.LazyFrame) -> pl.LazyFrame:
    """Computes now what several plans read."""
    return rows.collect().lazy()


def each_once(*plans: pl.LazyFrame) -> list[pl.LazyFrame]:
    """The same, for plans that can run side by side."""
    return [rows.lazy() for rows in pl.collect_all(plans)]


def with_looked_up(rows: pl.LazyFrame, other: pl.LazyFrame, key: str) -> pl.LazyFrame:
    """A left join that keeps the order, for many rows. It copies no column of theirs, and looks up no blank one."""
    whole, listed = rows.collect(), other.collect()
    if whole.height < listed.height * _FEW:
        listed = named_in(listed.lazy(), whole.lazy(), key).collect()
    filled = filled_columns(listed)
    blanks = {name: pl.lit(None, listed.schema[name]) for name in listed.columns if name not in (key, *filled)}
    if len(blanks) == listed.width - 1:
        return whole.lazy().with_columns(**blanks)
    found = whole.lazy().select(key).join(listed.lazy().drop(blanks), on=key, how="left", maintain_order="left")
    return whole.lazy().with_columns(*found.drop(key).collect(engine="in-memory"), **blanks)


def named_in(listed: pl.LazyFrame, rows: pl.LazyFrame, key: str) -> pl.LazyFrame:
    """What a few `rows` need of a long list. A left join would first index the whole of it."""
    return listed.join(rows.select(key), on=key, how="semi", maintain_order="left")


def rows_at(rows: pl.DataFrame, numbers: pl.Series) -> pl.DataFrame:
    """`rows[numbers]`, for a few of many."""
    wanted = pl.repeat(False, rows.height, eager=True).scatter(numbers, True)
    return rows.lazy().filter(pl.lit(wanted)).collect()[numbers.rank("dense") - 1]
