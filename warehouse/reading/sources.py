"""Which file or sheet holds which table."""

import hashlib
from dataclasses import dataclass
from pathlib import Path

import fastexcel
import polars as pl

from warehouse.findings import finding
from warehouse.reading.names import folded, spellings
from warehouse.tables import tables

TEXT_SUFFIXES = (".csv", ".tsv", ".txt")
WORKBOOK_SUFFIXES = (".xlsx",)
SUFFIXES = (*TEXT_SUFFIXES, ".parquet", *WORKBOOK_SUFFIXES)


@dataclass(frozen=True)
class Source:
    table: str
    path: Path
    sheet: str | None = None

    @property
    def label(self) -> str:
        return self.path.name if self.sheet is None else f"{self.path.name}[{self.sheet}]"

    def digest(self) -> str:
        with self.path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()


def find_sources(location: Path) -> tuple[list[Source], list[pl.DataFrame]]:
    paths = sorted(location.iterdir()) if location.is_dir() else [location]
    names = spellings({name: table.chinese for name, table in tables().items()})
    sources: dict[str, Source] = {}
    findings = []
    for path in paths:
        if path != location and _is_aside(path.name):
            continue
        try:
            candidates = _candidates(path, names)
        except fastexcel.FastExcelError:
            findings.append(finding("a workbook that is neither damaged nor encrypted", file=path.name))
            continue
        for source in candidates:
            if not source.table:
                expected = f"a {', '.join(SUFFIXES)} file or sheet named after one of: {', '.join(tables())}"
                findings.append(finding(expected, file=source.label))
            elif source.table in sources:
                expected = f"one source for the table, but {sources[source.table].label} holds it too"
                findings.append(finding(expected, table=source.table, file=source.label))
            else:
                sources[source.table] = source
    return list(sources.values()), findings


def _is_aside(name: str) -> bool:
    return name.startswith((".", "~$")) or folded(name).startswith("readme")


def _candidates(path: Path, names: dict[str, str]) -> list[Source]:
    """The sources in one file. Their table is empty where no table has that name."""
    suffix = path.suffix.lower()
    table = names.get(folded(path.stem), "") if suffix in SUFFIXES and path.is_file() else ""
    if suffix not in WORKBOOK_SUFFIXES:
        return [Source(table, path)]
    sheets = [sheet for sheet in fastexcel.read_excel(path).sheet_names if not _is_aside(sheet)]
    if table and len(sheets) == 1:
        return [Source(table, path, sheets[0])]
    return [Source(names.get(folded(sheet), ""), path, sheet) for sheet in sheets]
