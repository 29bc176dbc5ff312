"""One file that is no part of the input, such as another engine's results, read as the input's files are."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

import polars as pl

from warehouse.findings import gathered
from warehouse.language import listed, phrase
from warehouse.reading.formats.headers import Headers, Vocabulary
from warehouse.reading.formats.titles import unit_stated
from warehouse.reading.formats.workbook import Workbook
from warehouse.reading.intake import Intake
from warehouse.reading.mapping import TableMapping
from warehouse.reading.names import folded
from warehouse.reading.part import opened, read_parts
from warehouse.reading.raw import Report, Unreadable
from warehouse.reading.sources import SUFFIXES, WORKBOOK_SUFFIXES, Folder, Source
from warehouse.schema import Table
from warehouse.text import printable


@dataclass(frozen=True)
class Single:
    rows: pl.DataFrame  # with every column of the table
    findings: pl.DataFrame
    unit: int | None  # of amounts, if a title states it
    sha256: str


def read_single(
    path: Path, table: Table, mapping: TableMapping, aliases: Mapping[str, str], sheet: str | None = None
) -> Single:
    """`aliases` gives the column that each of some further headers stands for."""
    intake, vocabulary = Intake(Folder(path)), Vocabulary(table, mapping)
    vocabulary.own = {
        folded(header): (name,) for header, name in aliases.items() if not vocabulary.names_of(header)
    } | (vocabulary.own)
    headers, rows, unit, digest = Headers([vocabulary]), table.empty, None, ""
    with intake.reporting(table.name, printable(path.name)) as report:
        intake.snapshot.take(path)
        source = _source(path, sheet)
        report.file = source.label
        with opened(source, headers, report) as raw:
            parts = read_parts(raw, headers, report)[0] if raw else []
        if raw and parts:
            rows = pl.concat([table.empty, parts[0].rows], how="diagonal_relaxed")
            unit = next((title.unit for title in unit_stated(raw.header, table, source.label)), None)
        if not intake.refused():
            _check(rows, table, report)
        digest = intake.snapshot.digest(path)
    return Single(rows, gathered(intake.found), unit, digest)


def _source(path: Path, sheet: str | None) -> Source:
    label, suffix = printable(path.name), path.suffix.lower()
    if suffix not in SUFFIXES:
        raise Unreadable(phrase("a file whose name ends with one of {suffixes}", suffixes=listed(SUFFIXES)))
    if suffix not in WORKBOOK_SUFFIXES:
        return Source((), path, label)
    workbook = Workbook(path)
    shown = [name for name in workbook.sheets if name not in workbook.hidden]
    filled = shown if len(shown) == 1 else [name for name in shown if not workbook.is_blank(name)]
    chosen = [name for name in workbook.sheets if name == sheet] if sheet else filled
    if len(chosen) != 1:
        raise Unreadable(phrase("one sheet, or an option that names one of them"), value=", ".join(filled))
    return Source((), path, f"{label}[{printable(chosen[0])}]", workbook, chosen[0])


def _check(rows: pl.DataFrame, table: Table, report: Report) -> None:
    if rows.is_empty():
        report.add(phrase("rows below the header"))
    for column in (column for column in table.columns if column.required):
        report.add_rows(rows.filter(pl.col(column.name).is_null()), column.name, phrase("a value in every row"))
