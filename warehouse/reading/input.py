"""Reads every file of the input, and gathers all the findings at once."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

import polars as pl

from warehouse.findings import HEADERS, WARNING, gathered
from warehouse.language import phrase
from warehouse.language.naming import table_named
from warehouse.reading.assembling.assembly import assembled
from warehouse.reading.assembling.repeats import MERGED
from warehouse.reading.assembling.tally import TALLY
from warehouse.reading.formats.headers import headers_for
from warehouse.reading.formats.titles import StatedUnit
from warehouse.reading.intake import Intake
from warehouse.reading.mapping import TableMapping, as_exported, read_mapping
from warehouse.reading.part import constants, opened, read_parts
from warehouse.reading.queries import Queries
from warehouse.reading.raw import Report, Unreadable
from warehouse.reading.safeguards.size import require_room_for
from warehouse.reading.sources import Folder, Source, Targets, is_query, require_readable_kind, unknown_name
from warehouse.reading.stated_dates import Caption
from warehouse.tables import tables

INPUT_FILES, INPUT_ROWS, MERGED_ROWS, INPUT_QUERIES = "input_files", "input_rows", "merged_rows", "input_queries"
INPUT_HEADERS = "input_headers"
_FILES = pl.Schema({"table": pl.String(), "file": pl.String(), "sha256": pl.String(), "rows": pl.Int64()})
_QUERIES = pl.Schema({"file": pl.String(), "sql": pl.String()})
_RAISING_A_RATIO = ("capital_instruments", "collateral", "guarantees", "cover_links")


@dataclass(frozen=True)
class Input:
    tables: dict[str, pl.DataFrame]  # every declared table; an absent one is empty
    files: pl.DataFrame  # a row for each file or sheet and table that it feeds; the mapping file's has no table
    findings: pl.DataFrame
    units: list[StatedUnit] = field(default_factory=list)  # what titles say of the unit of amounts
    captions: list[Caption] = field(default_factory=list)  # titles and names, which may give a date
    tally: pl.DataFrame = field(default_factory=TALLY.to_frame)
    merged: pl.DataFrame = field(default_factory=MERGED.to_frame)
    queries: pl.DataFrame = field(default_factory=_QUERIES.to_frame)
    headers: pl.DataFrame = field(default_factory=HEADERS.to_frame)


def read_input(location: Path) -> Input:
    """Read a folder of files, or a workbook with one sheet per table."""
    return _Reading(Folder(location)).read()


class _Reading(Intake):
    def __init__(self, folder: Folder) -> None:
        super().__init__(folder)
        self._queries = Queries(self)
        self._hidden: list[Source] = []
        self._used: list[TableMapping] = []

    def read(self) -> Input:
        mapping_files, files = self.folder.mapping_files(), self.folder.files()
        for path in mapping_files:
            self._read_mapping(path)
        with self.reporting(None, None) as report:
            require_room_for(files, self.folder, self.mappings, report)
        exports = [path for path in files if not is_query(path)]
        # Without its mapping, or the query that is meant to read it, all that could be said of a file would mislead.
        for path in () if self.refused() else filter(is_query, files):
            self._queries.read(path, exports)
        if None not in self.refused():
            self._read_exports(exports)
        self._refuse_changes({*mapping_files, *files})
        frames = assembled(self.parts, self.tally, self.found)
        return Input(
            frames,
            pl.DataFrame(self.files, schema=_FILES, orient="row"),
            gathered(self.found),
            self.units,
            self.captions,
            self.tally.to_frame(),
            pl.concat(self.tally.merged),
            pl.DataFrame(list(self._queries.texts.items()), schema=_QUERIES, orient="row"),
            pl.DataFrame(self.headers, schema=HEADERS, orient="row"),
        )

    def _read_mapping(self, path: Path) -> None:
        label = self.folder.label(path)
        with self.reporting(None, label) as report:
            if self.files or not path.is_file():
                raise Unreadable(phrase("There must be only one mapping file, and it must be a file."))
            self.snapshot.take(path)
            self.note_file(path, label, {})
            self.mappings = read_mapping(path)
            for name, sources in self.mappings.items():
                for mapping in sources:
                    constants(mapping.set, as_exported(tables()[name], mapping), mapping, report)

    def _read_exports(self, files: Sequence[Path]) -> None:
        for path in files:
            self._read_file(path)
        for source in self._hidden:
            self._read_hidden(source)
        faulty = self.refused()
        for name, table in tables().items():
            if table.required and not self.parts[name] and name not in faulty:
                Report(name, None, self.found).add(phrase("Every return needs this table, and it has no rows."))
        if not faulty:
            self._warn_of_missing_files()

    def _read_file(self, path: Path) -> None:
        with self.reporting(None, self.folder.label(path)) as report:
            require_readable_kind(path)
            report.table = _first_table(self.folder.targets_of(path, self.mappings))
            sources = self.sources_in(path)
            self._hidden += [source for source in sources if source.hidden]
            for source in (source for source in sources if not source.hidden):
                self._read_source(source)
            if not sources:
                raise unknown_name(path.stem)

    def _read_source(self, source: Source) -> None:
        # A file that a table's query reads does not feed that table a second time, unless the mapping says so.
        queried = self._queries.tables_by_file.get(source.label, set())
        targets = [(table, mapping) for table, mapping in source.targets if table not in queried or mapping.files]
        self._used += [mapping for _, mapping in targets]
        with self.reporting(_first_table(targets), source.label) as report:
            if not targets and not queried:
                raise unknown_name(source.sheet or source.path.stem)
            counts = {table: 0 for table, _ in targets}
            if targets:
                self._take_rows(source, targets, counts, report)
            self.note_file(source.path, source.label, counts)

    def _take_rows(self, source: Source, targets: Targets, counts: dict[str, int], report: Report) -> None:
        headers = headers_for(targets)
        with opened(source, headers, report) as raw:
            by_query = self._queries.lines_by_file.get(source.label)
            parts, selection = read_parts(raw, headers, report, by_query) if raw else ([], None)
        if raw and selection:
            self.keep(parts, counts)
            self.note_titles(raw.header, source.label, counts)
            self.tally.note_file(source.label, selection.rows, selection.passed_over)
            for table, count in selection.taken.items():
                self.tally.note_taken(source.label, table, count)

    def _read_hidden(self, source: Source) -> None:
        """It may be left from another quarter. But if nothing else holds its table, to leave it out could flatter."""
        names = [table for table, _ in source.targets]
        needed = names and not any(self.parts[name] or name in _RAISING_A_RATIO for name in names)
        if needed and not self.folder.is_numbered(source.sheet):
            self._read_source(source)
            outcome = phrase(
                "This hidden sheet is read, because nothing else holds {table}.", table=table_named(names[0])
            )
        else:
            self.note_file(source.path, source.label, {})
            outcome = phrase(
                "This hidden sheet is not read. Unhide it if it belongs to this return, or else delete it."
            )
        Report(None, source.label, self.found).add(outcome, severity=WARNING)

    def _warn_of_missing_files(self) -> None:
        """A table that has other sources would not show as absent."""
        for name, sources in self.mappings.items():
            naming = [mapping for mapping in sources if mapping.files]
            for mapping in naming if len(naming) > 1 else ():
                if mapping not in self._used and not any(each.endswith(".sql") for each in mapping.files):
                    expected = phrase(
                        "The mapping file lists a source of this table, but no file has such a name. See "
                        "whether one is missing."
                    )
                    Report(name, None, self.found).add(expected, value=", ".join(mapping.files), severity=WARNING)

    def _refuse_changes(self, before: set[Path]) -> None:
        come_or_gone = before ^ {*self.folder.mapping_files(), *self.folder.files()}
        for path in sorted({*come_or_gone, *self.snapshot.changed()}):
            expected = phrase("The file changed during staging. Run again when it is complete.")
            Report(None, self.folder.label(path), self.found).add(expected)


def _first_table(targets: Targets) -> str | None:
    return next((table for table, _ in targets), None)
