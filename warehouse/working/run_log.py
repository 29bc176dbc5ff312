"""What the steps of a run record beside their results: the checks that passed, and warnings."""

import json
from collections.abc import Iterable, Mapping

import polars as pl

from warehouse.errors import WrongCall
from warehouse.language import coded, decoded, listed, phrase
from warehouse.storage.store import Store

CHECKS = "check_results"
WARNINGS = "warnings"
INPUT_GATE = "input"
ABSENCE_GATE = "absent table"
SWING_GATE = "swing"


def record_gate(store: Store, gate: str, *, passed: bool) -> None:
    """Record the outcome of a whole family of checks."""
    store.replace_rows(CHECKS, "gate", [gate], pl.DataFrame({"gate": [gate], "passed": [passed]}))


def require_gates(store: Store, *gates: str) -> None:
    """Dagster blocks within a run. This blocks an asset that is materialised on its own."""
    passed = set(store.read(CHECKS).filter("passed")["gate"]) if CHECKS in store else set()
    if missing := [gate for gate in gates if gate not in passed]:
        raise WrongCall(phrase("the {gates} checks have not passed on this input", gates=listed(missing, " and ")))


def record_warnings(store: Store, by_origin: Mapping[str, Iterable[str]]) -> None:
    said = [(str(each), json.dumps(coded(each)), origin) for origin, warnings in by_origin.items() for each in warnings]
    rows = pl.DataFrame(said, dict.fromkeys(("warning", "message", "origin"), pl.String), orient="row")
    store.replace_rows(WARNINGS, "origin", list(by_origin), rows)


def warnings_of(store: Store) -> list[str]:
    messages = store.read(WARNINGS).sort("origin", maintain_order=True)["message"]
    return [decoded(json.loads(message)) for message in messages]
