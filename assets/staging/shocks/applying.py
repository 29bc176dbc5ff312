"""Applies a file's shocks in order, and stages the shocked input with a record of what each did."""

import json
from dataclasses import replace
from pathlib import Path

import polars as pl

from assets.rulebook import Rulebook
from assets.staging.shocks.book import Book
from assets.staging.shocks.file import read_shocks
from assets.staging.shocks.shock import Shock
from assets.staging.stage import stage
from warehouse import findings
from warehouse.errors import InputRefused
from warehouse.language import listed, phrase
from warehouse.period import Period
from warehouse.reading import Input
from warehouse.reading.raw import Report, Unreadable
from warehouse.storage.hashes import sha256_of
from warehouse.storage.store import Store
from warehouse.text import printable
from warehouse.working import run_log
from warehouse.working.shocks import SHOCK_FILE, SHOCKED_VALUES, SHOCKS


def stage_shocked(store: Store, read: Input, rules: Rulebook, period: Period, path: Path) -> None:
    """The file is listed with the input's, so its hash is in the manifest and in the fingerprint."""
    label, digest = printable(f"{SHOCKS}/{path.name}"), sha256_of(path)
    report = Report(SHOCKS, label)
    try:
        shocks, faults, text = read_shocks(path)
    except Unreadable as fault:
        shocks, faults, text = [], [fault], ""
    _refuse(faults, report)
    if findings.refused_tables(read.findings):  # the checks will say why, and a shock could only add to the noise
        stage(store, read, rules, period)
        return
    book = Book(read.tables, label, period.end, rules)
    applied = [_described(shock, _take(book, shock, faults)) for shock in shocks]
    _refuse(faults, report)
    listing = pl.DataFrame([(None, label, digest, 0)], read.files.schema, orient="row")
    stage(store, replace(read, tables=dict(book), files=pl.concat([read.files, listing])), rules, period)
    store.write(SHOCKS, pl.DataFrame(applied))
    store.write(SHOCK_FILE, pl.DataFrame({"file": [label], "sha256": [digest], "text": [text]}))
    store.write(SHOCKED_VALUES, pl.concat(book.changes))
    names = listed((shock.name for shock in shocks), "; ")
    notice = phrase("The input is shocked by {file}: {names}", file=printable(path.name), names=names)
    run_log.record_warnings(store, {SHOCKS: [notice, *book.warnings]})


def _take(book: Book, shock: Shock, faults: list[Unreadable]) -> int:
    lacking = list(shock.segment.values_not_held(book))
    try:
        rows = book.take(shock)
    except Unreadable as fault:
        faults.append(Unreadable(fault.expected, line=shock.line, value=fault.value))
        return 0
    if not rows and shock.optional:
        book.warn(phrase("it matches nothing that it can change, so it was passed over"))
    elif not rows:
        expected = phrase(
            "This shock matches nothing that it can change. Correct it, or add `optional: true` if the bank may "
            "hold no such position."
        )
        faults.append(Unreadable(expected, line=shock.line, value=shock.name))
    elif lacking:
        book.warn(phrase("no row has {values}", values=listed(lacking)))
    return rows


def _described(shock: Shock, rows: int) -> dict[str, object]:
    terms = json.dumps({key: value for key, value in shock.stated.items() if key not in ("name", "shock", "optional")})
    named = {"number": shock.number, "name": shock.name, "shock": shock.kind.name}
    return named | {"terms": terms, "line": shock.line, "rows": rows}


def _refuse(faults: list[Unreadable], report: Report) -> None:
    for fault in faults:
        report.refuse(fault)
    if faults:
        raise InputRefused(listed(findings.describe(findings.gathered(report.found)), "\n"))
