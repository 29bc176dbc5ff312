"""Computes a return in memory, through the product's own readers, checks, calculations and forms.

It leaves out Dagster, the disk and Great Expectations' engine, which take seconds, and computes only what a test
asks for. A table is CSV text, a list of dicts or a frame; `settings` and `ledger` may also be dicts.

    made = compute(exposures="exposure_id,product,amount\\nE1,fixed_asset,100")
    made["rwa_credit_sa"], made.table("credit_lines"), made.cell("2-A", "other", "rwa")
"""

import inspect
import tempfile
from functools import cached_property
from pathlib import Path

import polars as pl
from pytest import approx  # noqa: PT013

from assets.engine.catalogue import makers, posting_to, results, tables_read_by
from assets.engine.conservation import conservation_faults
from assets.engine.results import Heading
from assets.forms.evaluator import FormBook, fill_forms
from assets.forms.formula import Cell
from assets.staging.stage import rulebook_for, stage
from checks.expectations import expectations_of
from checks.inspection import broken_rules, faults_under
from tests.remembering.calculations import remembering
from tests.remembering.forms import remembering_forms
from tests.remembering.reads import kept
from tests.remembering.store import RememberingStore
from warehouse import findings
from warehouse.period import Filing, Period
from warehouse.reading import read_input
from warehouse.schema import filled_columns
from warehouse.tables import tables
from warehouse.working import run_log


def write_input(folder, settings=None, ledger=None, **given):
    """A complete input folder: a bank with NT$1,000 thousand of common stock unless the ledger says otherwise."""
    if not isinstance(settings, str | pl.DataFrame):
        stated = {"bank_name": "範例銀行", "amount_unit": 1000} | (settings or {})
        settings = [{"key": key, "value": value} for key, value in stated.items()]
    if not isinstance(ledger, str | pl.DataFrame):
        ledger = [
            {"account": item, "amount": amount} for item, amount in ({"common_stock": 1000} | (ledger or {})).items()
        ]
    folder.mkdir(parents=True, exist_ok=True)
    for name, rows in {"settings": settings, "ledger": ledger, **given}.items():
        path = folder / f"{name}.csv"
        if isinstance(rows, str):
            path.write_text(inspect.cleandoc(rows) + "\n", encoding="utf-8")
        elif isinstance(rows, pl.DataFrame):
            rows.write_csv(path)
        elif rows:
            text = [{column: None if value is None else str(value) for column, value in row.items()} for row in rows]
            pl.from_dicts(text, infer_schema_length=None).write_csv(path)
    return folder


class Return:
    def __init__(self, location, period="2022Q4", basis="solo", overlay=None):
        filing = Filing(Period.parse(period), basis)
        read = read_input(location)
        rules = kept(rulebook_for(read, filing.period, overlay))
        self.store = store = RememberingStore(filing)
        stage(store, read, rules, filing.period)
        unmet = [
            faults_under(store, expectation.locator)
            for table in tables().values()
            if not store.read(table.name).is_empty()
            for expectation in expectations_of(table, filled_columns(store.read(table.name)), set())
        ]
        self.findings = findings.gathered([store.read(findings.FROM_READING), *unmet, *broken_rules(store, filing)])
        self.errors = self.findings.filter(severity=findings.ERROR)
        run_log.record_gate(store, run_log.INPUT_GATE, passed=self.errors.is_empty())
        self.book = FormBook(store, filing)
        self.book.rules = rules.restored

    def _calculate(self, *names):
        for name in names:
            if name in results() and name not in self.store:
                calculation = makers()[name]
                self._calculate(*tables_read_by(calculation))
                self.book.run(remembering(calculation))

    def table(self, name):
        """A staged table or a result."""
        self._calculate(name)
        return self.book.table(name)

    def values(self, name, column, key="position_id"):
        """One column of a result, by position."""
        rows = self.table(name).select(key, column)
        assert rows[key].is_unique().all()
        return dict(rows.iter_rows())

    def posted(self, heading):
        """One heading's total, for less work than the figures take."""
        self._calculate(*posting_to(Heading(heading)))
        return self.book.totals(Heading(heading))[Heading(heading)]

    def __getitem__(self, figure):
        return self.table("figures")[figure].item()

    @property
    def warnings(self):
        self.table("cautions")
        return [*findings.describe(self.findings), *run_log.warnings_of(self.store)]

    @cached_property
    def forms(self):
        """Every form, once conservation and every tie are seen to hold."""
        self._calculate(*results())
        assert conservation_faults(self.book) == {}
        with remembering_forms():
            filled, ties = fill_forms(self.book)
        assert ties.filter(holds=False).rows() == []
        return filled

    def cell(self, form, row, col="amount"):
        return self.forms.values[Cell(form, row, col)]


def staged(period="2022Q4", basis="solo", overlay=None, **given):
    with tempfile.TemporaryDirectory() as scratch:
        overlay_file = Path(scratch) / "overlay.yaml"
        overlay_file.write_text(inspect.cleandoc(overlay or ""), encoding="utf-8")
        return Return(write_input(Path(scratch) / "input", **given), period, basis, overlay_file)


def compute(**given):
    made = staged(**given)
    assert findings.describe(made.errors) == []
    return made


def refusal(**given):
    """What the checks say of input that they must refuse."""
    errors = staged(**given).errors
    assert not errors.is_empty()
    return "\n".join(findings.describe(errors))


def close_to(expected, within=1e-6):
    return approx(expected, abs=within)
