"""Runs every check on the staged input and gathers all the findings at once."""

from contextlib import closing

import polars as pl

from checks.expectations import expectations_of
from checks.reconciliation import reconciliations
from checks.rule import Rule
from checks.rules import rules
from warehouse import findings
from warehouse.errors import CalculationFault
from warehouse.period import Filing
from warehouse.sql import literal
from warehouse.store import Store
from warehouse.tables import tables

_NO_FAULTS = findings.SCHEMA.to_frame()


def inspect_input(store: Store, filing: Filing) -> pl.DataFrame:
    reading = store.read(findings.FROM_READING)
    faulty = set(reading.filter(severity=findings.ERROR)["table"])
    unreadable = {name for name in faulty & tables().keys() if store.read(name).is_empty()}
    found = findings.gathered([*unmet_expectations(store, unreadable), *broken_rules(store, filing)])
    # A cell that could not be read is null in the staged table, and needs no second finding.
    return pl.concat(
        [reading, found.join(reading, on=["table", "file", "line", "column"], how="anti", maintain_order="left")]
    )


def unmet_expectations(store: Store, unreadable: set[str]) -> list[pl.DataFrame]:
    from checks.validator import Validator

    found = []
    with closing(Validator(store.connection)) as validator:
        for table in tables().values():
            rows = store.read(table.name)
            if rows.is_empty():
                continue
            filled = filled_columns(rows)
            for expectation in validator.unmet(table.name, list(expectations_of(table, filled, unreadable))):
                found.append(faults_under(store, expectation.locator))
                if found[-1].is_empty():
                    raise CalculationFault(f"{expectation.kind} is unmet on {table.name}, but no row breaks it")
    return found


def filled_columns(rows: pl.DataFrame) -> set[str]:
    return {name for name, nulls in rows.null_count().row(0, named=True).items() if nulls < rows.height}


def broken_rules(store: Store, filing: Filing) -> list[pl.DataFrame]:
    """A table's rules run only when it has rows."""
    store.connection.execute(f"""
        CREATE OR REPLACE TEMP MACRO reporting_date() AS DATE {literal(filing.period.end)};
        CREATE OR REPLACE TEMP MACRO basis() AS {literal(filing.basis)};
        CREATE OR REPLACE TEMP MACRO parameter(wanted) AS coalesce(
            (SELECT try_cast(r.value AS DOUBLE) FROM rulebook r WHERE r.key = wanted),
            error('no number in the rulebook for ' || wanted))""")
    return [
        faults_under(store, rule) for rule in (*rules(), *reconciliations()) if not store.read(rule.table).is_empty()
    ]


def faults_under(store: Store, rule: Rule) -> pl.DataFrame:
    if not store.finds(rule.query):
        return _NO_FAULTS
    faults = store.query(
        f"SELECT file::VARCHAR AS file, line::UINTEGER AS line, value::VARCHAR AS value "
        f"FROM ({rule.query}) faults(file, line, value) ORDER BY ALL"
    )
    constants = {
        "severity": rule.severity,
        "check": rule.check,
        "table": rule.table,
        "column": rule.column,
        "expected": rule.expected,
    }
    return faults.with_columns(**{name: pl.lit(text) for name, text in constants.items()}).select(*findings.SCHEMA)
