"""Computes a sealed revision's own input again, in a passing folder, so that a read-only home will do."""

import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from graphlib import TopologicalSorter
from pathlib import Path

import polars as pl

from assets.engine.calculation import Calculation
from assets.engine.catalogue import RULEBOOK, calculations, calculations_read_by
from assets.engine.worksheet import Worksheet
from assets.rulebook import Rulebook, load_rulebook
from assets.staging.stage import stage
from warehouse import findings
from warehouse.period import Filing
from warehouse.progress import progress
from warehouse.reading import INPUT_FILES, Input
from warehouse.revisions.revision import DATABASE, Revision
from warehouse.schema import Table
from warehouse.storage.store import Store
from warehouse.tables import tables
from warehouse.working import run_log


def rules_of(revision: Revision) -> tuple[Rulebook, list[str]]:
    """Its stored rulebook, and the keys that this release has added to its edition since."""
    with revision.open() as sealed:
        stored = Rulebook.from_frame(sealed.read(RULEBOOK)).parameters
    current = load_rulebook(revision.filing.period.end, edition=revision.manifest.edition).parameters
    return Rulebook(current | stored), sorted(current.keys() - stored.keys())


@contextmanager
def passing_database() -> Iterator[Path]:
    with tempfile.TemporaryDirectory(prefix="twcap-") as folder:  # readable by its owner alone
        yield Path(folder) / DATABASE


def restage(revision: Revision, rules: Rulebook, store: Store) -> None:
    with revision.open() as sealed:
        staged = {name: _as_declared(sealed, table) for name, table in tables().items()}
        stage(store, Input(staged, sealed.read(INPUT_FILES), findings.gathered([])), rules, revision.filing.period)


def calculate(store: Store, filing: Filing) -> None:
    run_log.record_gate(store, run_log.INPUT_GATE, passed=True)
    worksheet = Worksheet(store, filing)
    for calculation in _in_order():
        progress.info(calculation.title)
        worksheet.run(calculation)


def _as_declared(sealed: Store, table: Table) -> pl.DataFrame:
    """A table or column that a later release added is absent or blank, as if the bank had left it out."""
    if table.name not in sealed:
        return table.empty
    rows = sealed.read(table.name).with_columns(pl.selectors.enum().cast(pl.String))
    blank = (pl.lit(column.default).alias(column.name) for column in table.columns if column.name not in rows)
    return rows.with_columns(blank).select(*table.schema).cast(table.schema)


def _in_order() -> list[Calculation]:
    needs = {each.name: [earlier.name for earlier in calculations_read_by(each)] for each in calculations()}
    by_name = {calculation.name: calculation for calculation in calculations()}
    return [by_name[name] for name in TopologicalSorter(needs).static_order()]
