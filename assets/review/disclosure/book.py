"""A sealed revision as the templates see it, and as `explain` then sees them. Only sums leave DuckDB."""

import json
from collections.abc import Iterable, Sequence
from typing import Any

import polars as pl

from assets.engine.results import Heading
from assets.forms.formula import Cell, Constant, Formula, Key, Total, add, total
from assets.forms.layout import Sheet
from assets.forms.totals import evaluate_totals
from assets.review.disclosure.views import PREFIX, views_of
from assets.review.sealed import Entry, Sealed
from warehouse.revisions.revision import Revision
from warehouse.storage.sql import identifier


class Book(Sealed):
    def __init__(self, sealed: Sealed, revision: Revision) -> None:
        super().__init__(sealed.store, sealed._catalog)
        self.revision = revision
        self.returned = sealed  # the return's own forms, some of which share a template's code
        self._views: set[str] = set()
        self._templates: dict[str, Sheet] = {}
        self._combinations: dict[tuple[str, ...], list[dict[str, Any]]] = {}
        self.columns = dict(sealed.columns)
        for name, query in views_of(sealed):
            self.store.connection.execute(f"CREATE OR REPLACE TEMP VIEW {name} AS {query}")
            described = self.rows(f"DESCRIBE {name}")
            self.columns[name] = {row["column_name"]: row["column_type"] for row in described[1:]}  # all but rowid
            self._views.add(name)

    def table(self, name: str) -> str:
        return name if name in self._views else super().table(name)

    def add_template(self, sheet: Sheet, values: dict[Cell, float | None]) -> None:
        self._templates[sheet.code] = sheet
        self.values.update(values)

    def sheet(self, form: str) -> Sheet:
        return self._templates.get(form) or self.returned.sheet(form)

    def entry(self, cell: Cell) -> Entry:
        return self.entries(cell.form).get(cell) or self.returned.entry(cell)

    def entries(self, form: str) -> dict[Cell, Entry]:
        return super().entries(form) if form in self._templates else self.returned.entries(form)

    def has(self, cell: Cell) -> bool:
        return cell in self.returned.values

    def parameter(self, key: str, entry: str | None = None) -> Constant:
        value = self.parameters[key]
        return Constant(float(value if entry is None else value[entry]), key)

    def sources(self, *headings: Heading) -> list[str]:
        """The views of the results that post to these headings."""
        found = (PREFIX + row["result"] for row in self.stored_postings if row["heading"] in headings)
        return [name for name in dict.fromkeys(found) if name in self._views]

    def summed(self, headings: Sequence[Heading], measure: str, /, **where: Key | Sequence[Key]) -> Formula:
        return add(total(source, measure, **where) for source in self.sources(*headings))

    def rows_posted(self, *headings: Heading) -> Formula:
        """What is posted to these headings, from the rows behind it."""
        return add(
            total(row["result"], row["column"], **json.loads(row["where"]))
            for row in self.stored_postings
            if row["heading"] in headings and row["result"] not in self.empty
        )

    def distinct(self, headings: Sequence[Heading], /, *columns: str, **where: Key | Sequence[Key]) -> set[Any]:
        """The combinations of `columns` in the results that post to these headings, or the values of a single one."""
        accepted, needed = dict(total("", "", **where).where), tuple(sorted({*columns, *where}))
        found = set()
        for source in self.sources(*headings):
            if (source, *needed) not in self._combinations:
                query = f"SELECT DISTINCT {', '.join(map(identifier, needed))} FROM {source}"
                self._combinations[source, *needed] = self.rows(query)
            rows = self._combinations[source, *needed]
            matching = (row for row in rows if all(row[column] in values for column, values in accepted.items()))
            found |= {tuple(row[name] for name in columns) if columns[1:] else row[columns[0]] for row in matching}
        return found

    def totals(self, wanted: Iterable[Total]) -> dict[Formula, float]:
        """One pass over each table."""
        asked = set(wanted)
        return evaluate_totals(asked, lambda source: self._cube(source, [t for t in asked if t.source == source]))

    def _cube(self, source: str, wanted: list[Total]) -> pl.DataFrame:
        kinds = self.columns[source]
        # As text, since a code of today's need not be among those of the release that sealed it.
        keys = [
            f"{identifier(name)}{'::VARCHAR' if kinds[name].startswith('ENUM') else ''} AS {identifier(name)}"
            for name in {name for each in wanted for name, _ in each.where}
        ]
        sums = [
            f"coalesce(fsum({identifier(name)}::DOUBLE), 0) * {self.to_thousands(source, name)} AS {identifier(name)}"
            for name in {each.measure for each in wanted}
        ]
        return self.store.query(f"SELECT {', '.join([*keys, *sums])} FROM {self.table(source)} GROUP BY ALL")
