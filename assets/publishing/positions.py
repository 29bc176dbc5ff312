"""Where the capital goes: each position's RWA with its obligor and labels, as SQL over a revision's tables.

It is built from the postings, so it holds whatever adds up to `rwa_total`.
"""

import json
import string
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass
from typing import Any

from assets.engine.results import POSTINGS, Heading
from warehouse.labels import LABELS, labels_of
from warehouse.storage.sql import identifier, literal
from warehouse.storage.store import Store
from warehouse.tables import tables

VIEW = "rwa_by_position"
LABEL_NAMES = tuple(label.name for label in LABELS)

_RWA = "rwa_"
_NULL = "NULL::VARCHAR"
_ASCII = string.digits + string.ascii_letters + string.punctuation + " "
_FULL_WIDTH = "".join(chr(ord(narrow) - ord("!") + ord("！")) for narrow in _ASCII[:-1]) + "\u3000"
# Translating is slow, and an id whose every letter is one byte has nothing to translate.
_NARROW = f"""if(strlen(group_id) = length(group_id), group_id,
    translate(group_id, {literal(_FULL_WIDTH)}, {literal(_ASCII)}))"""
# As for the retail limits, case, width and spaces do not tell groups apart.
_GROUP = rf"upper(regexp_replace({_NARROW}, '\s', '', 'g'))"


@dataclass(frozen=True)
class Positions:
    """Of any release's revision: a table or a column that it lacks reads as blank."""

    postings: list[dict[str, Any]]
    columns: Mapping[str, Collection[str]]  # of the tables that have rows
    table: Callable[[str], str] = identifier  # a table's name in SQL

    def parts(self, source: str | None = None) -> str:
        """Each result row that posts RWA, or those of one input table. One of no position is named by its heading."""
        nothing = f"""SELECT {_NULL} AS source_table, {_NULL} AS position_id, {_NULL} AS heading,
            {_NULL} AS exposure_class, NULL::DOUBLE AS exposure, NULL::DOUBLE AS rwa WHERE false"""
        posted = (each for each in self.postings if each["heading"].startswith(_RWA) and each["result"] in self.columns)
        return " UNION ALL ".join([nothing, *(self._part(each, source) for each in posted)])

    def whole(self) -> str:
        """A row for each position, in the class of its largest part."""
        together = f"""SELECT source_table, position_id, heading, sum(exposure) AS exposure, sum(rwa) AS rwa,
                arg_max(exposure_class, (coalesce(exposure, 0), exposure_class)) AS exposure_class
            FROM ({self.parts()}) GROUP BY source_table, position_id, heading
            HAVING position_id IS NOT NULL OR sum(rwa) <> 0"""
        return f"""SELECT source_table, position_id, counterparty_id, coalesce(heading, name) AS name, group_id,
                {", ".join(LABEL_NAMES)}, product, exposure_class, exposure, rwa
            FROM ({self.described(together)})"""

    def described(self, rows: str) -> str:
        """Adds the obligor, labels and product to rows that have `source_table` and `position_id`."""
        labels = ", ".join(f"coalesce(own.{name}, obligor.{name}) AS {name}" for name in LABEL_NAMES)
        return f"""SELECT r.*, own.counterparty_id, obligor.name, obligor.group_id, {labels},
                coalesce(own.product, r.source_table) AS product
            FROM ({rows}) r
            LEFT JOIN ({self._input_rows()}) own
                ON own.source_table = r.source_table AND own.position_id = r.position_id
            LEFT JOIN ({self.obligors()}) obligor ON obligor.counterparty_id = own.counterparty_id"""

    def _part(self, posted: dict[str, Any], source: str | None) -> str:
        result, heading = posted["result"], posted["heading"]
        # Operational risk is charged on lines of income, which have ids but are no positions.
        placed = "position_id" in self.columns[result] and heading != Heading.RWA_OPERATIONAL
        # CVA is a second charge on an exposure that counterparty risk has counted.
        weighted = placed and heading != Heading.RWA_CVA
        position = "position_id::VARCHAR" if placed else _NULL
        kind = self.text(result, "irb_class", "exposure_class") if weighted else _NULL
        exposure = "exposure" if weighted and "exposure" in self.columns[result] else "NULL"
        where = [f"{identifier(name)} = {literal(value)}" for name, value in json.loads(posted["where"]).items()]
        if source:  # here, where DuckDB can tell how many rows that leaves
            where += [f"{position} IS NOT NULL", f"{self.text(result, 'source_table')} = {literal(source)}"]
        return f"""SELECT CASE WHEN {position} IS NOT NULL THEN {self.text(result, "source_table")} END, {position},
                CASE WHEN {position} IS NULL THEN {literal(heading)} END,
                coalesce({kind}, {literal(heading.removeprefix(_RWA))}), {exposure}::DOUBLE,
                {identifier(posted["column"])}
            FROM {self.table(result)} WHERE {" AND ".join(where) or "true"}"""

    def _input_rows(self) -> str:
        names = ("source_table", "position_id", "counterparty_id", "product", *LABEL_NAMES)
        selects = [f"SELECT {', '.join(f'{_NULL} AS {name}' for name in names)} WHERE false"]
        for name, table in tables().items():
            if name in self.columns and (labels_of(table) or table.key == ("counterparty_id",)):
                obligor = self.text(name, "counterparty_id", "obligor_id")
                product = "product::VARCHAR" if name == "exposures" else _NULL
                labels = ", ".join(self.text(name, label) for label in LABEL_NAMES)
                # A row with no obligor has only its labels to give, and most have none.
                rows = self.table(name) + (f" WHERE coalesce({labels}) IS NOT NULL" if obligor == _NULL else "")
                selects.append(f"SELECT {literal(name)}, {table.key[0]}, {obligor}, {product}, {labels} FROM {rows}")
        return " UNION ALL ".join(selects)

    def obligors(self) -> str:
        labels = ", ".join(f"{self.text('counterparties', name)} AS {name}" for name in LABEL_NAMES)
        return f"SELECT counterparty_id, name, {_GROUP} AS group_id, {labels} FROM {self.table('counterparties')}"

    def text(self, table: str, *names: str) -> str:
        """The first of these columns that the table has."""
        return next((f"{name}::VARCHAR" for name in names if name in self.columns.get(table, ())), _NULL)


def create_view(store: Store) -> None:
    """It stores no row, so sealing takes no longer."""
    filled = store.connection.sql("""
        SELECT table_name, list(column_name) FROM duckdb_columns()
        WHERE table_oid IN (SELECT table_oid FROM duckdb_tables() WHERE estimated_size > 0) GROUP BY table_name""")
    positions = Positions(store.read(POSTINGS).sort("result", "heading").to_dicts(), dict(filled.fetchall()))
    store.connection.execute(f"CREATE OR REPLACE VIEW {VIEW} AS {positions.whole()}")
