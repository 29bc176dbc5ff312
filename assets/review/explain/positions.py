"""One position, from its line in the input through each result to the cells that report it."""

from functools import cache
from typing import Any

from assets.engine.catalogue import calculations, tables_read_by
from assets.engine.results import ORIGIN, rule_columns
from assets.forms.formula import Total, leaves
from assets.review.explain.cells import cited, described
from assets.review.explain.failed_tests import FAILED_TESTS, failed_test
from assets.review.explain.references import referred_to_by, referring_to
from assets.review.explain.shocks import shocked_values
from assets.review.sealed import Sealed
from warehouse.errors import WrongCall
from warehouse.language import phrase
from warehouse.schema import SOURCE
from warehouse.storage.sql import identifier, literal
from warehouse.working.ledger import ITEMS

Row = dict[str, Any]

MOST_RELATED = 20  # of each table: an obligor or a netting set may have thousands of rows
_LEDGER = "ledger"


def explain_position(sealed: Sealed, position_id: str) -> dict[str, Any]:
    """Ids are unique only within a table, so every position with this one is explained."""
    results = _result_rows(sealed, position_id)
    keyed = [table for table, key in _input_keys(sealed).items() if key]
    found = [
        _trace(sealed, table, position_id, [(name, row) for name, row in results if row["source_table"] == table])
        for table in dict.fromkeys([*(row["source_table"] for _, row in results), *keyed])
    ]
    if not (positions := [position for position in found if position["input"] or position["steps"]]):
        raise WrongCall(
            phrase(
                "no form or position is called {position_id!r}. Name a cell by its form and row, as in `1-A "
                "cet1_ratio`",
                position_id=position_id,
            )
        )
    return {"position_id": position_id, "positions": positions}


def _trace(sealed: Sealed, table: str, position_id: str, results: list[tuple[str, Row]]) -> Row:
    own = _input_rows(sealed, table, position_id, results)
    named = referred_to_by(table, [*own, *(row for _, row in results)])
    through = [found for other, name in named for found in _result_rows(sealed, name, other)[:MOST_RELATED]]
    in_order = sorted([*through, *results], key=lambda found: _stage(found[0]))
    steps = [_step(name, row) for name, row in in_order if name != FAILED_TESTS]
    failed = [failed_test(row) for name, row in results if name == FAILED_TESTS]
    return {
        "source_table": table,
        "input": [_source(table, row) for row in own],
        "related_input": _related_rows(sealed, table, position_id) if own else [],
        "shocked_values": shocked_values(sealed, table, position_id, named),
        "steps": steps,
        "failed_tests": failed,
        "rules": cited(
            sealed, [*(key for step in steps for key in step["rules"].values()), *(test["rule"] for test in failed)]
        ),
        "cells": _reported_in(sealed, [*((table, row) for row in own), *results]),
    }


@cache
def _stage(result: str) -> tuple[int, int]:
    """Where a result comes in the order of calculation. One that is no longer computed comes first."""
    for calculation in calculations():
        names = [each.name for each in calculation.results]
        if result in names:
            return 1 + max((_stage(read)[0] for read in tables_read_by(calculation)), default=0), names.index(result)
    return 0, 0


def _input_keys(sealed: Sealed) -> dict[str, str | None]:
    """Each staged table, and the column that holds its own ids if it has one."""
    staged = {
        table: next(iter(columns))
        for table, columns in sealed.columns.items()
        if "source_line" in columns and "source_table" not in columns and table != ITEMS
    }
    return {table: first if first.endswith("_id") or table == _LEDGER else None for table, first in staged.items()}


def _result_rows(sealed: Sealed, position_id: str, table: str | None = None) -> list[tuple[str, Row]]:
    rows = [
        (name, {"source_table": _LEDGER} | row if name == ITEMS else row)
        for name, columns in sealed.columns.items()
        if name not in sealed.empty and (name == ITEMS or columns.keys() >= set(ORIGIN))
        for row in sealed.rows(f"FROM {sealed.table(name)} WHERE position_id = {literal(position_id)}")
    ]
    return [(name, row) for name, row in rows if row["source_table"] and table in (None, row["source_table"])]


def _input_rows(sealed: Sealed, table: str, position_id: str, results: list[tuple[str, Row]]) -> list[Row]:
    """By the lines that the results name; a row that has no result, by its id."""
    keys = _input_keys(sealed)
    places = {(row["source_file"], row["source_line"]) for _, row in results if row["source_line"]}
    tests = [f"(source_file = {literal(file)} AND source_line = {line})" for file, line in places]
    if not tests and (key := keys.get(table)):
        tests = [f"{identifier(key)} = {literal(position_id)}"]
    return sealed.rows(f"FROM {sealed.table(table)} WHERE {' OR '.join(tests)}") if tests and table in keys else []


def _related_rows(sealed: Sealed, table: str, position_id: str) -> list[Row]:
    """The input that refers to a position, such as its guarantees and ratings."""
    return [
        _source(other, row)
        for other, test in referring_to(sealed, table, position_id).items()
        for row in sealed.rows(f"FROM {sealed.table(other)} WHERE {test} ORDER BY rowid LIMIT {MOST_RELATED}")
    ]


def _source(table: str, row: Row) -> Row:
    values = {name: value for name, value in row.items() if name not in SOURCE and value is not None}
    return {"table": table, "file": row["source_file"], "line": row["source_line"], "values": values}


def _step(result: str, row: Row) -> Row:
    rules = rule_columns(list(row))
    return {
        "result": result,
        "source_table": row["source_table"],
        "position_id": row["position_id"],
        "values": {name: value for name, value in row.items() if name not in (*ORIGIN, *rules) and value is not None},
        "rules": {name: row[name] for name in rules if row[name]},
    }


def _reported_in(sealed: Sealed, rows: list[tuple[str, Row]]) -> list[Row]:
    """The cells that total any of these rows directly."""

    def counts(total: Total) -> bool:
        return any(
            name == total.source and row[total.measure] and all(row[column] in held for column, held in total.where)
            for name, row in rows
        )

    return [
        described(sealed, cell)
        for form in sealed.forms_reading({name for name, _ in rows})
        for cell, entry in sealed.entries(form).items()
        if any(isinstance(leaf, Total) and counts(leaf) for leaf in leaves(entry.formula))
    ]
