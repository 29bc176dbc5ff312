"""From the bank's files to typed tables. Whatever cannot be read becomes a finding, never a guess."""

from dataclasses import dataclass
from pathlib import Path

import polars as pl

from warehouse.findings import finding, gathered
from warehouse.reading.formats import Unreadable, read_source
from warehouse.reading.headers import match_headers
from warehouse.reading.sources import Source, find_sources
from warehouse.reading.values import parse_table
from warehouse.schema import Table
from warehouse.tables import tables

INPUT_FILES = "input_files"
_FILES = pl.Schema({"table": pl.String(), "file": pl.String(), "sha256": pl.String(), "rows": pl.Int64()})


@dataclass(frozen=True)
class Input:
    tables: dict[str, pl.DataFrame]  # every declared table; an absent one is empty
    files: pl.DataFrame
    findings: pl.DataFrame


def read_input(location: Path) -> Input:
    """Read a folder of files, or a workbook with one sheet per table."""
    sources, findings = find_sources(location)
    frames = {name: table.schema.to_frame() for name, table in tables().items()}
    files = []
    for source in sources:
        frame, found = _read(source, tables()[source.table])
        frames[source.table] = frame
        findings += found
        files.append((source.table, source.label, source.digest(), frame.height))
    faulty = set(gathered(findings)["table"])
    findings += [
        finding("rows in this table, which every return needs", table=name)
        for name, table in tables().items()
        if table.required and frames[name].is_empty() and name not in faulty
    ]
    return Input(frames, pl.DataFrame(files, schema=_FILES, orient="row"), gathered(findings))


def _read(source: Source, table: Table) -> tuple[pl.DataFrame, list[pl.DataFrame]]:
    try:
        raw = read_source(source)
    except Unreadable as error:
        return table.schema.to_frame(), [finding(str(error), table=table.name, file=source.label)]
    named, findings = match_headers(raw, table, source.label)
    if findings:
        return table.schema.to_frame(), findings
    return parse_table(named.with_columns(source_file=pl.lit(source.label, pl.Categorical())), table)
