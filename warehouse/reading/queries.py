"""`<table>.sql`: the files that a query reads, and its rows by the file that each came from."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from fnmatch import fnmatchcase
from pathlib import Path

import polars as pl

from warehouse.language import phrase
from warehouse.reading.exports import FILE, Export, read_export
from warehouse.reading.formats.headers import headers_for
from warehouse.reading.intake import Intake
from warehouse.reading.part import read_parts
from warehouse.reading.raw import LINE, Header, Raw, Report, Unreadable, numbered_from, positions
from warehouse.reading.sources import Source, unknown_name
from warehouse.reading.sql import Query


class Queries:
    def __init__(self, intake: Intake) -> None:
        self._intake = intake
        self.texts: dict[str, str] = {}
        self.tables_by_file: dict[str, set[str]] = defaultdict(set)  # those whose queries read it
        self.lines_by_file: dict[str, pl.Series] = {}  # those that the queries pass on

    def read(self, path: Path, files: Sequence[Path]) -> None:
        intake, label = self._intake, self._intake.folder.label(path)
        with intake.reporting(None, label):
            targets = intake.folder.targets_of(path, intake.mappings)
            if not targets or not path.is_file():
                raise unknown_name(path.stem)
            intake.snapshot.take(path)
            query, sources = Query(path), self._sources(files)
            self.texts[label] = query.text
            called = {name: _called(name, sources, query) for name in (*query.tables, *query.paths)}
            exports = self._exports([source for name in query.tables for source in called[name]])
            if None in intake.refused():
                return
            frames = {
                name: pl.concat([exports[source.label].rows for source in called[name]], how="diagonal_relaxed")
                for name in query.tables
            }
            result = query.run(frames, {name: [source.path for source in called[name]] for name in query.paths})
            header, by_file = _by_origin(result, exports, label)
            counts = {table: 0 for table, _ in targets}
            for file, rows in by_file.items():
                raw = Raw(header, [rows], any(export.from_1904 for export in exports.values()))
                parts, _ = read_parts(raw, headers_for(targets), Report(targets[0][0], file, intake.found))
                intake.keep(parts, counts)
            intake.note_file(path, label, counts)
            for file, export in exports.items():
                intake.note_titles(export.header, file, counts)
            read = dict.fromkeys(source.label for each in called.values() for source in each)
            self._count(read | {label: None} if label in by_file else read, exports, by_file, counts)

    def _sources(self, files: Sequence[Path]) -> list[Source]:
        sources = []
        for path in files:
            with self._intake.reporting(None, self._intake.folder.label(path)):
                sources += [source for source in self._intake.sources_in(path) if not source.hidden]
        return sources

    def _exports(self, sources: Sequence[Source]) -> dict[str, Export]:
        exports = {}
        for label, source in {source.label: source for source in sources}.items():
            with self._intake.reporting(None, label) as report:
                exports[label] = read_export(source, report)
        return exports

    def _count(
        self,
        files: Collection[str],
        exports: Mapping[str, Export],
        taken: Mapping[str, pl.DataFrame],
        fed: Collection[str],
    ) -> None:
        """Of a file whose lines are not passed on, such as one that is only looked up, nothing can be said."""
        tally = self._intake.tally
        for file in files:
            self.tables_by_file[file].update(fed)
            lines = taken[file][LINE].unique() if file in taken else None if taken else pl.Series(dtype=pl.UInt32)
            if lines is not None:
                self.lines_by_file[file] = pl.concat([self.lines_by_file.get(file, lines), lines]).unique()
            rows = exports[file].rows.height if file in exports else taken[file].height if file in taken else None
            known = self.lines_by_file.get(file)
            tally.note_file(file, rows, None if rows is None or known is None else rows - known.len())
            for table in fed:
                tally.note_taken(file, table, None if lines is None else lines.len())


def _called(name: str, sources: Sequence[Source], query: Query) -> list[Source]:
    """By the name of a file, with or without its suffix, or of a sheet; or by a pattern for any of these."""
    wanted = name.casefold().removeprefix("./")

    def is_called(source: Source) -> bool:
        names = [each.casefold() for each in (source.label, source.path.name, source.path.stem, source.sheet) if each]
        return any(each == wanted or fnmatchcase(each, wanted) for each in names)

    if called := list(filter(is_called, sources)):
        return called
    expected = phrase("The input has no file or sheet of this name, and a query reads nothing else.")
    raise Unreadable(expected, line=query.line_of(name), value=name)


def _by_origin(
    result: pl.DataFrame, exports: Mapping[str, Export], label: str
) -> tuple[Header, dict[str, pl.DataFrame]]:
    """A row that does not pass on a line of a file is the query's own, under its number in the result."""
    names = [name for name in result.columns if name not in (LINE, FILE)]
    if nested := [name for name in names if result.schema[name].is_nested()]:
        raise Unreadable(phrase("one value in each cell"), value=", ".join(nested))
    if len({export.from_1904 for export in exports.values()}) > 1:
        raise Unreadable(
            phrase(
                "One of the query's workbooks counts days from 1904, and its other files from 1900. Save them all "
                "with the 1900 date system."
            )
        )
    if LINE in result and FILE not in result and len(exports) > 1:
        raise Unreadable(phrase("The query reads several files, so it must select source_file beside source_line."))
    file = pl.col(FILE).cast(pl.String) if FILE in result else pl.lit(next(iter(exports), None), pl.String)
    line = pl.col(LINE).cast(pl.UInt32) if LINE in result else pl.lit(None, pl.UInt32)
    traced = line.is_not_null() & file.is_in(list(exports)).fill_null(False)
    rows = result.select(
        *(result[name].alias(position) for name, position in zip(names, positions(len(names)), strict=True)),
        pl.when(traced).then(line).otherwise(numbered_from(1)).alias(LINE),
        pl.when(traced).then(file).otherwise(pl.lit(label)).alias(FILE),
    )
    by_file = rows.sort(LINE, maintain_order=True).partition_by(FILE, include_key=False, as_dict=True)
    return Header(names), {file: own for (file,), own in by_file.items()}
