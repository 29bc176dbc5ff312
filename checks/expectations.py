"""The expectations that follow from a table's declaration."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import polars as pl

from checks.rule import Rule, row_rule, unlisted
from warehouse.language import CHINESE, in_both, language, listed, phrase, spoken
from warehouse.language.naming import column_named, table_named
from warehouse.ratings import KNOWN_RATINGS
from warehouse.schema import Column, Kind, Table
from warehouse.storage.sql import identifier, one_of
from warehouse.tables import tables

CHECK = "expectations"
_LONG = ("exposures", "counterparties")  # beside any other table of a large bank
_ALL_DISTINCT = "expect_column_proportion_of_unique_values_to_be_between"


@dataclass(frozen=True)
class Expectation:
    """Great Expectations gives the verdict, and twcap holds it to its own, whichever way it went."""

    kind: str
    arguments: dict[str, Any]
    locator: Rule  # finds every faulty row by file and line
    # On the frame in memory, which is far quicker than the locator. None where the expectation is twcap's own query.
    surely_met: pl.Expr | None

    @property
    def asked(self) -> str:
        column = column_named(self.locator.table, self.locator.column)
        if "unique" in self.kind:
            return phrase(
                "No two rows may share a key: {columns}.", columns=listed(self.arguments.get("column_list", [column]))
            )
        return phrase("{column} must be {expected}.", column=column, expected=self.locator.expected)

    @property
    def stated(self) -> dict[str, Any]:
        """As a suite's JSON has it. Great Expectations words it in English, and says little of a query."""
        in_our_words = self.surely_met is None or self.kind == _ALL_DISTINCT
        described = spoken(self.asked) if in_our_words or language() == CHINESE else None
        return {"type": self.kind, "kwargs": self.arguments, "description": described}


def expectations_of(table: Table, filled: set[str], unreadable: set[str]) -> Iterator[Expectation]:
    """`filled` names the columns that hold any value. References to `unreadable` tables would only add noise."""
    if filled.intersection(table.key):
        yield _unique_key(table)
    for column in table.columns:
        if column.required:
            yield _present(table, column)
        if column.name not in filled:
            continue
        if column.range:
            yield _in_range(table, column)
        if column.kind is Kind.RATING:
            yield _known_rating(table, column)
        if column.references and column.references not in unreadable:
            yield _listed(table, column, tables()[column.references])


def _locator(table: Table, column: str, expected: str, faulty: str) -> Rule:
    return row_rule(CHECK, table.name, column, expected=expected, faulty=faulty)


def _present(table: Table, column: Column) -> Expectation:
    locator = _locator(table, column.name, phrase("a value"), f"{identifier(column.name)} IS NULL")
    return Expectation(
        "expect_column_values_to_not_be_null", {"column": column.name}, locator, pl.col(column.name).null_count() == 0
    )


def _unique_key(table: Table) -> Expectation:
    key = ", ".join(map(identifier, table.key))
    repeated = f"({key}) IN (SELECT ({key}) FROM {table.name} GROUP BY {key} HAVING count(*) > 1)"
    repeated += f" AND NOT ({' AND '.join(f'{identifier(name)} IS NULL' for name in table.key)})"
    distinct = (pl.struct(table.key) if len(table.key) > 1 else pl.col(table.key)).hash().n_unique() == pl.len()
    shown = next((name for name in table.key if name.endswith("_id")), table.key[0])
    if len(table.key) == 1:
        locator = _locator(table, shown, phrase("More than one row has this value. List each only once."), repeated)
        # Twice as quick as `expect_column_values_to_be_unique`, which numbers the rows of each value.
        return Expectation(_ALL_DISTINCT, {"column": shown, "min_value": 1}, locator, distinct)
    named = listed((in_both(f"「{table.column(name).chinese}」", name) for name in table.key), " and ")
    locator = _locator(
        table, shown, phrase("More than one row has this {key}. List each only once.", key=named), repeated
    )
    return Expectation("expect_compound_columns_to_be_unique", {"column_list": list(table.key)}, locator, distinct)


def _in_range(table: Table, column: Column) -> Expectation:
    bounds = {"<": column.minimum, ">": column.maximum}
    outside = " OR ".join(
        f"{identifier(column.name)} {side} {bound}" for side, bound in bounds.items() if bound is not None
    )
    arguments = {"column": column.name, "min_value": column.minimum, "max_value": column.maximum}
    locator = _locator(table, column.name, phrase("a value {range}", range=column.range), outside)
    within = pl.col(column.name).is_between(
        -math.inf if column.minimum is None else column.minimum, math.inf if column.maximum is None else column.maximum
    )
    return Expectation("expect_column_values_to_be_between", arguments, locator, within.all())


def _known_rating(table: Table, column: Column) -> Expectation:
    unknown = f"{identifier(column.name)} NOT IN {one_of(KNOWN_RATINGS)}"
    locator = _locator(table, column.name, phrase("a rating that a recognised agency gives, or NR"), unknown)
    arguments = {"column": column.name, "value_set": list(KNOWN_RATINGS)}
    return Expectation(
        "expect_column_values_to_be_in_set", arguments, locator, pl.col(column.name).is_in(list(KNOWN_RATINGS)).all()
    )


def _listed(table: Table, column: Column, other: Table) -> Expectation:
    name, key = identifier(column.name), other.key[0]
    unknown = f"{name} IS NOT NULL AND {name} NOT IN (SELECT {key} FROM {other.name} WHERE {key} IS NOT NULL)"
    if other.name in _LONG and table.name not in _LONG:
        unknown = unlisted(name, other.name, key, among=f"SELECT {name} FROM {table.name}")
    query = f"SELECT 1 FROM {{batch}} WHERE {unknown} LIMIT 1"
    locator = _locator(table, column.name, phrase("an id listed in {table}", table=table_named(other.name)), unknown)
    return Expectation("unexpected_rows_expectation", {"unexpected_rows_query": query}, locator, None)
