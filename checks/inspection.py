"""Runs every check on the staged input and gathers all the findings at once."""

from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass

import polars as pl

from checks import bank_suites
from checks.expectations import Expectation, expectations_of
from checks.reconciliation import reconciliations
from checks.rule import Rule
from checks.rules import rules
from checks.validator import Validator
from checks.validator.messages import Suite, Validated, Verdict
from checks.validator.relay import Relay
from warehouse import findings
from warehouse.errors import CalculationFault
from warehouse.language import phrase
from warehouse.period import Filing
from warehouse.reading import INPUT_HEADERS
from warehouse.schema import filled_columns
from warehouse.storage.sql import literal
from warehouse.storage.store import Store
from warehouse.tables import tables

_NO_FAULTS = findings.SCHEMA.to_frame()


@dataclass(frozen=True)
class Inspection:
    findings: pl.DataFrame
    bank_results: pl.DataFrame  # a row for each expectation of the bank's own suites
    validated: list[tuple[Suite, Validated]]


@dataclass(frozen=True)
class Underway:
    """twcap's own rules have run. Great Expectations is still at work, on another core."""

    so_far: pl.DataFrame
    finish: Callable[[], Inspection]


@contextmanager
def inspecting(store: Store, filing: Filing, *, docs: bool = False) -> Iterator[Underway]:
    reading = store.read(findings.FROM_READING)
    faulty = findings.refused_tables(reading)
    unreadable = {name for name in tables() if name in faulty and store.read(name).is_empty()}
    ours, (banks, bad_suites) = _declared(store, unreadable), bank_suites.suites_in(store, unreadable)
    suites = [*(Suite(table, table, [each.stated for each in ours[table]]) for table in ours), *banks]

    def finish() -> Inspection:
        validated = list(zip(suites, validating.result(), strict=True))
        unmet = [
            _cross_checked(store, relay, expectation, verdict)
            for suite, outcome in validated[: len(ours)]
            for expectation, verdict in zip(ours[suite.table], outcome.verdicts, strict=True)
        ]
        # A cell that could not be read is null in the staged table, and needs no second finding.
        found = findings.gathered([*unmet, *broken]).join(
            reading.filter(severity=findings.ERROR),
            on=["table", "file", "line", "column"],
            how="anti",
            maintain_order="left",
        )
        results, by_the_bank = bank_suites.outcome_of(validated[len(ours) :])
        found = findings.gathered([reading, found, *bad_suites, *by_the_bank])
        return Inspection(findings.with_headers(found, store.read(INPUT_HEADERS)), results, validated)

    with store.connection.cursor() as cursor, ThreadPoolExecutor(1) as beside:
        relay = Relay(cursor)
        validating = beside.submit(Validator.shared().validate, relay, suites, docs=docs)
        broken = broken_rules(store, filing)
        yield Underway(findings.gathered([reading, *broken]), finish)


def _declared(store: Store, unreadable: set[str]) -> dict[str, list[Expectation]]:
    return {
        name: list(expectations_of(table, filled_columns(rows), unreadable))
        for name, table in tables().items()
        if (rows := store.read(name)).height
    }


def _cross_checked(store: Store, relay: Relay, expectation: Expectation, verdict: Verdict) -> pl.DataFrame:
    """The rows that break it, once twcap and Great Expectations are seen to agree on whether any does."""
    subject = phrase(
        "{kind} on {table}.{column}",
        kind=expectation.kind,
        table=expectation.locator.table,
        column=expectation.locator.column,
    )
    if verdict.trouble:
        raise CalculationFault(phrase("{subject} could not be run: {reason}", subject=subject, reason=verdict.trouble))
    if verdict.met and _is_surely_met(store, relay, expectation):
        return _NO_FAULTS
    faults = faults_under(store, expectation.locator)
    if verdict.met != faults.is_empty():
        said = phrase("met") if verdict.met else phrase("unmet")
        raise CalculationFault(
            phrase(
                "Great Expectations finds {subject} {verdict}, but {count:,} rows break it",
                subject=subject,
                verdict=said,
                count=faults.height,
            )
        )
    return faults


def _is_surely_met(store: Store, relay: Relay, expectation: Expectation) -> bool:
    """Without a second pass over the table in DuckDB."""
    table = expectation.locator.table
    if expectation.surely_met is None:
        return relay.gave_no_rows(expectation.arguments["unexpected_rows_query"], table)
    return bool(store.read(table).select(expectation.surely_met).item())


def broken_rules(store: Store, filing: Filing) -> list[pl.DataFrame]:
    """A table's rules run only when it has rows."""
    store.connection.execute(f"""
        CREATE OR REPLACE TEMP MACRO reporting_date() AS DATE {literal(filing.period.end)};
        CREATE OR REPLACE TEMP MACRO basis() AS {literal(filing.basis)};
        CREATE OR REPLACE TEMP MACRO parameter(wanted) AS coalesce(
            (SELECT try_cast(r.value AS DOUBLE) FROM rulebook r WHERE r.key = wanted),
            error('no number in the rulebook for ' || wanted))""")
    return [
        faults_under(store, rule)
        for rule in (*rules(), *reconciliations(store))
        if not store.read(rule.table).is_empty()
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
