"""How a check that spans rows or tables is declared.

Each is SQL over the staged tables, in which amounts are still in the bank's unit. It may use
`reporting_date()`, `basis()`, `parameter('rulebook.key')` and the one row of `settings_in_force`.
"""

from dataclasses import dataclass

from warehouse.findings import ERROR
from warehouse.storage.sql import identifier, literal


@dataclass(frozen=True)
class Rule:
    check: str  # its name in the Dagster UI, which rules on one table may share
    table: str
    column: str
    expected: str
    query: str  # a row for each fault: file, line and value
    severity: str = ERROR


def row_rule(
    check: str, table: str, column: str, *, expected: str, faulty: str, joins: str = "", severity: str = ERROR
) -> Rule:
    """A rule broken by each row of the table, called `t`, for which `faulty` is true."""
    query = (
        f"SELECT t.source_file, t.source_line, t.{identifier(column)} FROM {identifier(table)} t {joins} WHERE {faulty}"
    )
    return Rule(check, table, column, expected, query, severity)


def unlisted(value: str, table: str, key: str, among: str) -> str:
    """SQL for whether the value, one of those that the query `among` gives, is filled in and is no key of the table.

    DuckDB then indexes those few, and not the whole table.
    """
    return f"{value} IS NOT NULL AND {value} NOT IN (SELECT {key} FROM {table} WHERE {key} IN ({among}))"


def in_force(key: str) -> str:
    """SQL for whether the edition has this rulebook entry."""
    return f"EXISTS (FROM rulebook WHERE key = {literal(key)})"


def parameter_if_any(key: str) -> str:
    """SQL for a number that only some editions have. Null in the others, so that no row is faulty."""
    return f"(SELECT value::DOUBLE FROM rulebook WHERE key = {literal(key)})"


@dataclass(frozen=True)
class Balance:
    """Positions that make up part of a ledger item."""

    item: str
    query: str  # one row with one amount
