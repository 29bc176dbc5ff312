"""A sealed revision's database, queried in place."""

import json
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

import duckdb

from assets.engine.catalogue import RULEBOOK
from assets.engine.results import POSTINGS
from assets.forms.evaluator import CELLS, LAYOUTS
from assets.forms.formula import Cell, Formula, Key
from assets.forms.layout import Label, Sheet, Shown
from assets.forms.stored import sheet_from_json
from warehouse.errors import Damaged, WrongCall
from warehouse.language import listed, phrase
from warehouse.storage.sql import identifier, literal
from warehouse.storage.store import Store
from warehouse.working.ledger import amounts_in_banks_unit
from warehouse.working.settings import IN_FORCE, THOUSAND

RWA, LEVERAGE = "rwa_", "leverage_"  # how their headings start


class Entry(NamedTuple):
    """A cell as its form lays it out."""

    formula: Formula
    label: Label  # of its row, after the row's group
    column: Label
    shown: Shown


class Posted(NamedTuple):
    """The rows of a result that add up to a heading."""

    result: str
    heading: str
    column: str
    condition: str  # SQL
    amount: float


class Sealed:
    def __init__(self, store: Store, catalog: str) -> None:
        self.store = store
        self._catalog = catalog
        self._entries: dict[str, dict[Cell, Entry]] = {}
        self._sheets: dict[str, Sheet] = {}

    def table(self, name: str) -> str:
        """The table's name in SQL."""
        return f"{self._catalog}.{identifier(name)}"

    def rows(self, sql: str) -> list[dict[str, Any]]:
        found = self.store.connection.execute(sql)
        names = [column[0] for column in found.description]
        return [dict(zip(names, row, strict=True)) for row in found.fetchall()]

    @cached_property
    def columns(self) -> dict[str, dict[str, str]]:
        """Each table's columns and their types. A view is no table."""
        columns: dict[str, dict[str, str]] = defaultdict(dict)
        for row in self.rows(f"""
            SELECT table_name, column_name, data_type FROM duckdb_columns()
            WHERE database_name = {literal(self._catalog)} AND table_oid IN (SELECT table_oid FROM duckdb_tables())
            ORDER BY table_name, column_index"""):
            columns[row["table_name"]][row["column_name"]] = row["data_type"]
        return dict(columns)

    @cached_property
    def empty(self) -> set[str]:
        """The tables with no rows. A sealed table has had none deleted, so its estimated size is exact."""
        where = f"database_name = {literal(self._catalog)} AND estimated_size = 0"
        return {row["table_name"] for row in self.rows(f"SELECT table_name FROM duckdb_tables() WHERE {where}")}

    @cached_property
    def figures(self) -> dict[str, Any]:
        return self.rows(f"FROM {self.table('figures')}")[0]

    @cached_property
    def settings(self) -> dict[str, Any]:
        return self.rows(f"FROM {self.table(IN_FORCE)}")[0]

    @cached_property
    def rules(self) -> dict[str, dict[str, Any]]:
        rows = self.rows(f"SELECT key, value, unit, status, cite, about FROM {self.table(RULEBOOK)}")
        return {row["key"]: row | {"value": json.loads(row["value"])} for row in rows}

    @cached_property
    def parameters(self) -> dict[str, Any]:
        return {key: rule["value"] for key, rule in self.rules.items()}

    @cached_property
    def stored_postings(self) -> list[dict[str, Any]]:
        return self.rows(f"FROM {self.table(POSTINGS)} ORDER BY ALL")

    def postings(self, prefix: str) -> list[Posted]:
        """What is posted to the headings that start with `prefix`."""
        return [
            Posted(row["result"], row["heading"], row["column"], _posted_where(row["where"]), row["amount"])
            for row in self.stored_postings
            if row["heading"].startswith(prefix)
        ]

    def to_thousands(self, table: str, column: str) -> float:
        """Results are in NT$ thousand, but staged amounts stay in the bank's unit."""
        return int(self.settings["amount_unit"]) / THOUSAND if column in amounts_in_banks_unit(table) else 1.0

    @cached_property
    def forms(self) -> list[str]:
        return [row["form"] for row in self.rows(f"SELECT form FROM {self.table(LAYOUTS)}")]

    def form_called(self, name: str) -> str:
        """The code of the form with this code or new number, typed in any case. Any other name comes back as it is."""
        typed = unicodedata.normalize("NFKC", name).removeprefix("表").strip().casefold()
        if code := next((form for form in self.forms if form.casefold() == typed), None):
            return code
        numbered = literal(f'"number":{json.dumps(typed)}')
        found = self.rows(f"SELECT form FROM {self.table(LAYOUTS)} WHERE contains(lower(layout), {numbered})")
        return str(found[0]["form"]) if found else name

    def forms_reading(self, sources: Iterable[str]) -> list[str]:
        """Those whose stored layout names any of these tables, found without parsing it."""
        named = " OR ".join(f"contains(layout, {literal(json.dumps(source))})" for source in sources) or "false"
        return [row["form"] for row in self.rows(f"SELECT form FROM {self.table(LAYOUTS)} WHERE {named}")]

    @cached_property
    def values(self) -> dict[Cell, float | None]:
        rows = self.store.connection.execute(f'SELECT form, "row", col, value FROM {self.table(CELLS)}').fetchall()
        return {Cell(form, row, col): value for form, row, col, value in rows}

    def sheet(self, form: str) -> Sheet:
        if form not in self.forms:
            raise WrongCall(
                phrase("there is no form {form}: the forms are {forms}", form=form, forms=listed(self.forms))
            )
        if form not in self._sheets:
            (stored,) = self.rows(f"SELECT layout FROM {self.table(LAYOUTS)} WHERE form = {literal(form)}")
            self._sheets[form] = sheet_from_json(stored["layout"])
        return self._sheets[form]

    def entries(self, form: str) -> dict[Cell, Entry]:
        if form not in self._entries:
            self._entries[form] = {
                Cell(form, row.key, column.key): Entry(
                    row.cells[column.key], _within(row.group, row.label), column.label, row.shown or column.shown
                )
                for block in self.sheet(form).blocks
                for row in block.rows
                for column in block.columns
                if column.key in row.cells
            }
        return self._entries[form]

    def entry(self, cell: Cell) -> Entry:
        return self.entries(cell.form)[cell]


@contextmanager
def opened(*databases: Path) -> Iterator[list[Sealed]]:
    """The databases on one connection, read-only, so that a query can join them."""
    with Store() as store:
        catalogs = {path: f"sealed_{number}" for number, path in enumerate(databases)}
        for path, catalog in catalogs.items():
            try:
                store.connection.execute(f"ATTACH {literal(path)} AS {catalog} (READ_ONLY)")
            except duckdb.Error as error:
                raise Damaged(
                    phrase("{path} cannot be read: restore its folder from a backup ({error})", path=path, error=error)
                ) from None
        yield [Sealed(store, catalogs[path]) for path in databases]


def matching(where: Mapping[str, Sequence[Key]]) -> str:
    """SQL for the rows in which each column holds one of its values."""

    def holds(column: str, value: Key) -> str:
        return f"{identifier(column)} {'IS NULL' if value is None else f'= {literal(value)}'}"

    tests = (" OR ".join(holds(column, value) for value in values) or "false" for column, values in where.items())
    return " AND ".join(f"({test})" for test in tests) or "true"


def _posted_where(stored: str) -> str:
    return matching({column: [value] for column, value in json.loads(stored).items()})


def _within(group: Label | None, label: Label) -> Label:
    if group is None:
        return label
    return Label(
        f"{group.chinese}：{label.chinese}", f"{group.english or group.chinese}: {label.english or label.chinese}"
    )
