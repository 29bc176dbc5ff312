"""The shocks that a scenario's input was put under, and what they did to one position."""

import json
from collections.abc import Sequence
from typing import Any

from assets.review.explain.references import referring_to
from assets.review.sealed import Sealed
from warehouse.storage.sql import literal
from warehouse.working.shocks import SHOCKED_VALUES, SHOCKS

_MOST_CHANGES = 200  # an obligor may have thousands of exposures


def shocks_in(sealed: Sealed) -> list[dict[str, Any]]:
    if SHOCKS not in sealed.columns:
        return []
    rows = sealed.rows(f"FROM {sealed.table(SHOCKS)} ORDER BY number")
    return [row | {"terms": json.loads(row["terms"])} for row in rows]


def shocked_values(
    sealed: Sealed, table: str, position_id: str, named: Sequence[tuple[str, str]]
) -> list[dict[str, Any]]:
    """Of a row, of those that refer to it, and of those that it has `named`, with their ratings."""
    if SHOCKED_VALUES not in sealed.columns:
        return []
    referring = [*referring_to(sealed, table, position_id).items()]
    referring += [("ratings", test) for each in named if (test := referring_to(sealed, *each).get("ratings"))]
    tests = [f'"table" = {literal(other)} AND id = {literal(name)}' for other, name in [(table, position_id), *named]]
    for other, test in referring:
        key = "subject_id" if other == "ratings" else next(iter(sealed.columns[other]))
        rows = f"SELECT ({key}::VARCHAR, source_file::VARCHAR, source_line) FROM {sealed.table(other)} WHERE {test}"
        tests.append(f'"table" = {literal(other)} AND (id, file::VARCHAR, v.line) IN ({rows})')
    changes = sealed.rows(f"""
        SELECT s.name AS shock, v.* EXCLUDE (shock) FROM {sealed.table(SHOCKED_VALUES)} v
        JOIN {sealed.table(SHOCKS)} s ON s.number = v.shock
        WHERE {" OR ".join(f"({test})" for test in tests)}
        ORDER BY "table" <> {literal(table)}, v.rowid LIMIT {_MOST_CHANGES}""")
    for change in changes:
        for side in ("before", "after"):
            change[side] = change.pop(f"text_{side}") or change[side]
    return changes
