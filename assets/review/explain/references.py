"""Which input rows refer to which. An id is unique only within its table, so a shared name proves nothing."""

from collections.abc import Iterable, Iterator
from typing import Any

from assets.review.sealed import Sealed
from warehouse.storage.sql import identifier, literal
from warehouse.tables import tables
from warehouse.tables.mitigation import COVER_OF_TABLE, SUBJECTS
from warehouse.tables.parties import RATED_TABLES

# The code by which `ratings` or `cover_links` names a table.
_RATED_AS = {table: subject for subject, table in RATED_TABLES.items()}
_COVERED_AS = {table: subject for subject, (table, _) in SUBJECTS.items()}


def referring_to(sealed: Sealed, table: str, position_id: str) -> dict[str, str]:
    """Each table that may refer to this row, and SQL for those of its rows that do."""
    tests: dict[str, list[str]] = {}
    for other, column, provided in _references_to(sealed, table):
        if column in sealed.columns.get(other, ()):
            tests.setdefault(other, []).append(f"({identifier(column)} = {literal(position_id)} AND {provided})")
    return {other: " OR ".join(tests[other]) for other in sorted(tests)}


def referred_to_by(table: str, rows: Iterable[dict[str, Any]]) -> list[tuple[str, str]]:
    """The table and id of what a position's input and results name, such as its obligor or its netting set."""
    targets = {
        column.name: column.references for each in tables().values() for column in each.columns if column.references
    }
    found = []
    for row in rows:
        found += [(target, row[column]) for column, target in targets.items() if target != table and row.get(column)]
        if table in COVER_OF_TABLE and row.get("exposure_id"):
            found.append((SUBJECTS[row["subject"]][0], row["exposure_id"]))
    return list(dict.fromkeys(found))


def _references_to(sealed: Sealed, table: str) -> Iterator[tuple[str, str, str]]:
    """A table, its column of ids, and SQL for the rows in which those are ids of `table`."""
    for other in tables().values():
        yield from ((other.name, column.name, "true") for column in other.columns if column.references == table)
    if table in _RATED_AS:
        yield "ratings", "subject_id", f"subject = {literal(_RATED_AS[table])}"
    if table in COVER_OF_TABLE:
        yield "cover_links", "cover_id", f"cover = {literal(COVER_OF_TABLE[table])}"
    if table in _COVERED_AS:
        over_table = f"subject = {literal(_COVERED_AS[table])}"
        for cover, code in COVER_OF_TABLE.items():
            covers = f"SELECT {tables()[cover].key[0]} FROM {sealed.table(cover)} WHERE {over_table}"
            yield cover, "exposure_id", over_table
            yield "cover_links", "exposure_id", f"cover = {literal(code)} AND cover_id IN ({covers})"
