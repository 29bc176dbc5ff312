"""Splits the move in RWA, or in the leverage exposure, among new, closed, resized and reweighted positions."""

import math
from dataclasses import dataclass

import polars as pl

from assets.review.diff.pairing import paired
from assets.review.sealed import Sealed
from warehouse.storage.sql import identifier

CAUSES = ("new", "closed", "resized", "reweighted")

_DUST = 1e-6  # NT$0.001: counted in the totals, but not listed
# So that floating point does not show a reweighting where there is none.
_SAME_WEIGHT = "abs(after * size_before - before * size_after) <= 1e-12 * abs(before * size_after)"
_RESIZED = f"""CASE WHEN before IS NULL OR after IS NULL THEN 0
    WHEN size_before IS NULL OR size_after IS NULL THEN if(reruled, 0, after - before)
    WHEN size_before = size_after THEN 0
    WHEN size_before = 0 OR {_SAME_WEIGHT} THEN after - before
    ELSE before * (size_after - size_before) / size_before END"""
_MOVES = """(SELECT risk, source_table, position_id, "row", before, after,
        coalesce(after, 0) - coalesce(before, 0) AS change,
        if(before IS NULL, change, 0) AS new, if(after IS NULL, change, 0) AS closed, resized,
        if(before IS NULL OR after IS NULL, 0, change - resized) AS reweighted
    FROM moved)"""
_TIES = ("position_id", "source_table", "row", "risk")  # the order of equal moves


@dataclass(frozen=True)
class Moves:
    by_risk: dict[str, dict[str, float]]  # and then by cause
    counts: dict[str, int]  # of positions, by cause
    largest: pl.DataFrame

    def total(self, cause: str) -> float:
        return sum(causes[cause] for causes in self.by_risk.values())


def moves_in(before: Sealed, after: Sealed, prefix: str, most: int | None) -> Moves:
    """Over the headings that start with `prefix`, with the `most` largest moves, or all.

    A position that stays is resized at its old average weight, and reweighted by the rest of its move. Operational
    risk, and a row with no size, is reweighted if its approach or a parameter that it cites has changed, else resized.
    """
    sums = ", ".join(f"fsum({cause}) AS {cause}, count_if(abs({cause}) > {_DUST}) AS {cause}_count" for cause in CAUSES)
    summed, listed = [], []
    for positions in paired(before, after, prefix):
        after.store.connection.execute(f"""CREATE OR REPLACE TEMP TABLE moved AS
            SELECT risk, source_table, position_id, "row", before, after, {_RESIZED} AS resized FROM ({positions})
            WHERE coalesce(after, 0) <> coalesce(before, 0) OR resized <> 0""")
        summed += after.rows(f"SELECT risk, {sums} FROM {_MOVES} GROUP BY risk")
        listed.append(_largest(after, most))
    largest = pl.concat(listed).sort(-pl.col("change").abs(), *_TIES, nulls_last=True)
    return Moves(
        {
            risk: {cause: math.fsum(row[cause] for row in summed if row["risk"] == risk) for cause in CAUSES}
            for risk in sorted({row["risk"] for row in summed})
        },
        {cause: sum(row[f"{cause}_count"] for row in summed) for cause in CAUSES},
        largest if most is None else largest.head(most),
    )


def _largest(sealed: Sealed, most: int | None) -> pl.DataFrame:
    ties = ", ".join(map(identifier, _TIES))
    first = "" if most is None else f"ORDER BY abs(change) DESC, {ties} LIMIT {most}"
    rows = sealed.store.query(f"FROM {_MOVES} WHERE greatest(abs(change), abs(resized)) > {_DUST} {first}")
    return rows.with_columns(pl.col(_TIES).cast(pl.String))
