"""Splits the move in RWA, or in the leverage exposure, among new, closed, resized and reweighted positions."""

from dataclasses import dataclass

import polars as pl

from assets.explain.sealed import Posted, Sealed
from assets.explain.shares import identity_of
from assets.results import rule_columns
from warehouse.sql import identifier, literal, one_of

CAUSES = ("new", "closed", "resized", "reweighted")
RISKS = ("credit", "market", "operational")
RWA = "rwa_"
LEVERAGE = "leverage_"

# The amount that a weight applies to: the first of these that a result has.
_SIZES = ("book_amount", "amount", "exposure", "size")
_MOVES = "moves"
_DUST = 1e-6  # NT$0.001: counted in the totals, but not listed
# So that floating point does not show a reweighting where there is none.
_SAME_WEIGHT = "abs(after * size_before - before * size_after) <= 1e-12 * abs(before * size_after)"
# Gives the union all its columns, though one side may post nothing.
_NO_ROWS = "SELECT 0.0::DOUBLE AS before, before AS after, before AS size_before, before AS size_after WHERE false"


@dataclass(frozen=True)
class Moves:
    by_risk: dict[str, dict[str, float]]  # and then by cause
    counts: dict[str, int]  # of positions, by cause
    largest: pl.DataFrame

    def total(self, cause: str) -> float:
        return sum(causes[cause] for causes in self.by_risk.values())


def risk_of(heading: str) -> str:
    if heading.startswith(LEVERAGE):
        return "leverage"
    return next((risk for risk in RISKS if heading.startswith(RWA + risk)), "credit")


def moves_in(before: Sealed, after: Sealed, prefix: str, most: int | None) -> Moves:
    """Over the headings that start with `prefix`, with the `most` largest moves, or all.

    A position that stays is resized at its old average weight, and reweighted by the rest of its move. Operational
    risk, and a row with no size, is reweighted if its approach or a parameter that it cites has changed, else resized.
    """
    old, new = (sealed.parameters | sealed.settings for sealed in (before, after))
    changed = {key for key in old | new if old.get(key) != new.get(key)}
    sides = [
        _rows_sql(sealed, posted, side, changed)
        for side, sealed in (("before", before), ("after", after))
        for posted in sealed.postings(prefix)
    ]
    if not sides:
        return Moves({}, dict.fromkeys(CAUSES, 0), pl.DataFrame())
    store = after.store
    store.connection.execute(f"""
        CREATE OR REPLACE TEMP TABLE {_MOVES} AS
        WITH paired AS (
            SELECT risk, source_table, position_id, "row", sum(before) AS before, sum(after) AS after,
                sum(size_before) AS size_before, sum(size_after) AS size_after, bool_or(reruled) AS reruled
            FROM ({" UNION ALL BY NAME ".join([*sides, _NO_ROWS])}) GROUP BY ALL
        ), split AS (
            SELECT *, coalesce(after, 0) - coalesce(before, 0) AS change,
                CASE WHEN before IS NULL OR after IS NULL THEN 0
                    WHEN size_before IS NULL OR size_after IS NULL THEN if(reruled, 0, change)
                    WHEN size_before = size_after THEN 0
                    WHEN size_before = 0 OR {_SAME_WEIGHT} THEN change
                    ELSE before * (size_after - size_before) / size_before END AS resized
            FROM paired
        )
        SELECT risk, source_table, position_id, "row", before, after, change,
            if(before IS NULL, change, 0) AS new, if(after IS NULL, change, 0) AS closed, resized,
            if(before IS NULL OR after IS NULL, 0, change - resized) AS reweighted
        FROM split WHERE change <> 0 OR resized <> 0""")
    sums = ", ".join(f"fsum({cause}) AS {cause}, count_if(abs({cause}) > {_DUST}) AS {cause}_count" for cause in CAUSES)
    risks = after.rows(f"SELECT risk, {sums} FROM {_MOVES} GROUP BY risk ORDER BY risk")
    limit = "" if most is None else f"LIMIT {most}"
    return Moves(
        {row["risk"]: {cause: row[cause] for cause in CAUSES} for row in risks},
        {cause: sum(row[f"{cause}_count"] for row in risks) for cause in CAUSES},
        store.query(f"""FROM {_MOVES} WHERE greatest(abs(change), abs(resized)) > {_DUST}
            ORDER BY abs(change) DESC, position_id, source_table, "row", risk {limit}"""),
    )


def _rows_sql(sealed: Sealed, posted: Posted, side: str, changed: set[str]) -> str:
    """`changed` holds the keys of the parameters and settings that differ."""
    columns, named, risk = sealed.columns[posted.result], identity_of(sealed, posted.result), risk_of(posted.heading)
    size = next((f"abs({name})" for name in _SIZES if name in columns), None)
    reruled = []
    if risk == "operational":
        # Years of income roll on, and would show as large positions that open and close.
        named, size = named | {"position_id": "NULL::VARCHAR", "row": "'operational risk'"}, None
        reruled.append(str("operational_approach" in changed))
    if changed and not size:
        reruled += [f"{identifier(name)}::VARCHAR IN {one_of(changed)}" for name in rule_columns(list(columns))]
    return f"""SELECT {literal(risk)} AS risk, coalesce({named["source_table"]}, {named["result"]}) AS source_table,
            {named["position_id"]} AS position_id, {named["row"]} AS "row",
            {identifier(posted.column)} AS {side}, {size or "NULL"}::DOUBLE AS size_{side},
            {" OR ".join(reruled) or "false"} AS reruled
        FROM {sealed.table(posted.result)} r WHERE {posted.condition}"""
