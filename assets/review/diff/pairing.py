"""Pairs the positions of two revisions, a slice at a time so that memory does not grow with the book."""

import math
from collections.abc import Iterator

from assets.engine.results import rule_columns
from assets.review.explain.shares import identity_of
from assets.review.sealed import LEVERAGE, RWA, Posted, Sealed
from warehouse.storage.sql import identifier, literal, one_of

RISKS = ("credit", "market", "operational", "output_floor")

# The amount that a weight applies to: the first of these that a result has, other than what it posts.
_SIZES = ("book_amount", "nominal", "amount", "exposure")
_BY_INDICATOR = "operational_charge"  # has a row where the business indicator gives the charge
_LOSS_SETTINGS = ("loss_multiplier", "minimum_loss_multiplier", "loss_data_from")
# Of both revisions together. A slice takes about 200 bytes for each, and may have to scan every id to find them.
_ROWS_AT_ONCE = 4_000_000
_SAMPLED = 1000  # ids, to find where to cut
# Gives the union all its columns, though a side may post nothing.
_NO_ROWS = """SELECT 0 AS number, '' AS position_id, '' AS source_table, '' AS "row", '' AS risk, false AS reruled,
    0::DOUBLE AS before, before AS after, before AS size_before, before AS size_after WHERE false"""


def risk_of(heading: str) -> str:
    if heading.startswith(LEVERAGE):
        return "leverage"
    return next((risk for risk in RISKS if heading.startswith(RWA + risk)), "credit")


def paired(before: Sealed, after: Sealed, prefix: str) -> Iterator[str]:
    """SQL for each slice of what is posted to the headings that start with `prefix`.

    A position has one row, with `before`, `after`, `size_before` and `size_after`, which are null on a side that lacks
    it. `reruled` tells of one with no size that its approach, or a parameter that it cites, has changed.
    """
    old, new = (sealed.parameters | sealed.settings for sealed in (before, after))
    changed = {key for key in old | new if old.get(key) != new.get(key)}
    operational = _operational(before, after, changed)
    sides = [
        _rows_sql(sealed, posted, side, changed, operational)
        for side, sealed in (("before", before), ("after", after))
        for posted in sealed.postings(prefix)
        if posted.result not in sealed.empty
    ]
    rows = f"({' UNION ALL BY NAME '.join([*sides, _NO_ROWS])})"
    kinds = after.rows(f"SELECT source_table, risk, count(*) AS count FROM {rows} GROUP BY ALL")
    # These few codes group far faster as enums than as text. In order, an enum sorts as its text does.
    codes = ", ".join(
        f"{name}::ENUM{one_of(sorted({'', *(kind[name] for kind in kinds)}))} AS {name}"
        for name in ("source_table", "risk")
    )
    # Only a row with no id is named by its codes, so the rest are spared reading them.
    slices = dict.fromkeys(_ranges(after, rows, sum(kind["count"] for kind in kinds)), "NULL::VARCHAR")
    for ids, row in (slices | {"position_id IS NULL": '"row"'}).items():
        yield f"""SELECT position_id, {row} AS "row", {codes}, sum(before) AS before, sum(after) AS after,
                sum(size_before) AS size_before, sum(size_after) AS size_after, bool_or(reruled) AS reruled
            FROM {rows} WHERE {ids} GROUP BY ALL"""


def _ranges(sealed: Sealed, rows: str, count: int) -> list[str]:
    """Slices are ranges of ids so that, where a table is in some order, each skips most of it."""
    starts = [""]
    if (slices := math.ceil(count / _ROWS_AT_ONCE)) > 1:
        cuts = f"quantile_disc(position_id, {[each / slices for each in range(1, slices)]})"
        sample = f"FROM {rows} WHERE number % {math.ceil(count / _SAMPLED)} = 0"
        starts += sealed.rows(f"SELECT {cuts} AS cuts {sample}")[0]["cuts"] or ()
    ends = [*(f" AND position_id < {literal(start)}" for start in starts[1:]), ""]
    return [f"position_id >= {literal(start)}{end}" for start, end in zip(starts, ends, strict=True)]


def _operational(before: Sealed, after: Sealed, changed: set[str]) -> tuple[str, bool]:
    """The one table that both sides' operational risk is listed under, and whether its approach has changed."""
    by_indicator = {_BY_INDICATOR in sealed.columns and _BY_INDICATOR not in sealed.empty for sealed in (before, after)}
    if not any(by_indicator):
        return "gross_income", "operational_approach" in changed
    return "business_indicator", not all(by_indicator) or not changed.isdisjoint(_LOSS_SETTINGS)


def _rows_sql(sealed: Sealed, posted: Posted, side: str, changed: set[str], operational: tuple[str, bool]) -> str:
    """`changed` holds the keys of the parameters and settings that differ."""
    columns, named, risk = sealed.columns[posted.result], identity_of(sealed, posted.result), risk_of(posted.heading)
    size = next((f"abs({name})" for name in _SIZES if name in columns and name != posted.column), None)
    reruled = []
    if risk == "operational":
        # Years of income roll on, and would show as large positions that open and close.
        table, another_approach = operational
        named |= {"source_table": literal(table), "position_id": "NULL::VARCHAR", "row": "'operational risk'"}
        size = None
        reruled.append(str(another_approach))
    if changed and not size:
        reruled += [f"{identifier(name)}::VARCHAR IN {one_of(changed)}" for name in rule_columns(list(columns))]
    return f"""SELECT r.rowid AS number, {literal(risk)} AS risk,
            coalesce({named["source_table"]}, {named["result"]}) AS source_table,
            {named["position_id"]} AS position_id, {named["row"]} AS "row",
            {identifier(posted.column)} AS {side}, {size or "NULL"}::DOUBLE AS size_{side},
            {" OR ".join(reruled) or "false"} AS reruled
        FROM {sealed.table(posted.result)} r WHERE {posted.condition}"""
