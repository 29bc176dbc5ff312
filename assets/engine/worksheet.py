"""Hands a calculation what it reads from the store, and stores what it returns."""

from functools import cached_property
from typing import Any

import polars as pl

from assets.engine.calculation import Calculation
from assets.engine.catalogue import CONTEXT, RULEBOOK, calculations_read_by, posting_to
from assets.engine.polars_engine import suited_to
from assets.engine.results import POSTINGS, Heading, Totals, postings_of, warnings_in
from assets.rulebook import Rulebook
from warehouse.labels import only_shown
from warehouse.period import Filing
from warehouse.storage.store import Store
from warehouse.tables import tables
from warehouse.working import run_log
from warehouse.working.ledger import ITEMS, Ledger, amounts_in_banks_unit
from warehouse.working.settings import IN_FORCE, Settings, in_thousands

LOOKED_UP = {"counterparties", "obligors", "ratings", "exposures"}  # they may have millions of rows


class Worksheet:
    def __init__(self, store: Store, filing: Filing) -> None:
        self.store = store
        self.period = filing.period
        self.basis = filing.basis

    @cached_property
    def rules(self) -> Rulebook:
        return Rulebook.from_frame(self.store.read(RULEBOOK))

    @cached_property
    def settings(self) -> Settings:
        return Settings.of(self.store.read(IN_FORCE))

    @cached_property
    def ledger(self) -> Ledger:
        return Ledger(self.table(ITEMS))

    def table(self, name: str) -> pl.DataFrame:
        """A staged table or a result, in NT$ thousand. Labels stay behind, so that no calculation carries them."""
        rows = self.store.read(name)
        if name in tables() and (labels := only_shown(tables()[name])):
            rows = rows.drop(labels, strict=False)
        return in_thousands(rows, amounts_in_banks_unit(name), self.settings.amount_unit)

    def totals(self, *headings: Heading) -> Totals:
        for result in posting_to(*headings):
            self.store.require(result)
        return Totals(self.store.read(POSTINGS), headings)

    def run(self, calculation: Calculation) -> None:
        """A business that the bank does not have gets no step of its own, so its first reader computes it."""
        run_log.require_gates(self.store, run_log.INPUT_GATE)
        for earlier in calculations_read_by(calculation):
            if earlier.own_tables and earlier.results[0].name not in self.store:
                self.run(earlier)
        given = self._tables_for(calculation)
        with suited_to(given.values()):
            arguments = {name: self._argument(calculation, name, given) for name in calculation.parameters}
            returned = calculation.function(**arguments)
            frames = pl.collect_all(each.lazy() for each in (returned if isinstance(returned, tuple) else [returned]))
            made = list(zip(calculation.results, frames, strict=True))
            postings = pl.concat(postings_of(result, rows, self.rules) for result, rows in made)
        self.store.replace_rows(POSTINGS, "result", [result.name for result in calculation.results], postings)
        run_log.record_warnings(self.store, {result.name: warnings_in(rows) for result, rows in made})
        for result, rows in made:
            self.store.write(result.name, rows)

    def _tables_for(self, calculation: Calculation) -> dict[str, pl.DataFrame]:
        """A business of which no table has a row has nothing to look up."""
        given = {name: self.table(name) for name in calculation.parameters if name not in CONTEXT}
        if calculation.own_tables and all(given[name].is_empty() for name in given.keys() - LOOKED_UP):
            return {name: rows.clear() for name, rows in given.items()}
        return given

    def _argument(self, calculation: Calculation, name: str, given: dict[str, pl.DataFrame]) -> Any:
        if name in given:
            return given[name].lazy() if calculation.parameters[name] is pl.LazyFrame else given[name]
        return self.totals(*calculation.totals) if name == "totals" else getattr(self, name)
