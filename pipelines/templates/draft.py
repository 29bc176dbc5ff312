"""A first mapping file, drafted from the files in a folder. Nothing in it is used until someone has confirmed it."""

import json
import re
from collections import defaultdict
from collections.abc import Iterator
from fnmatch import fnmatchcase
from glob import escape
from pathlib import Path

import polars as pl

from pipelines.templates.suggestions import Suggestion, suggestion_for
from warehouse import findings
from warehouse.language import phrase, spoken
from warehouse.language.naming import codes_named
from warehouse.reading.exports import read_export
from warehouse.reading.intake import Intake
from warehouse.reading.raw import Report
from warehouse.reading.sources import Folder, Source, is_query
from warehouse.reading.values.codes import code_reader
from warehouse.schema import SOURCE, Column, Kind
from warehouse.tables import tables
from warehouse.text import printable

_LEAD = phrase(
    "# A draft. Tables and columns are suggested by the headers alone, so confirm each against the values beside it.\n"
    "# Then delete the source's line `draft: true`: until then twcap refuses to run. The manual's mapping.md explains "
    "every key.\n# The values come from the bank's files. Delete them before this file goes where the files may not.\n"
)
_SHOWN, _MOST_CODES = 3, 20
_DATE_IN_NAME = re.compile(r"\d{5,}|\d{3,4}[-._]\d\d[-._]\d\d")


def draft_mapping(folder: Path) -> str:
    intake = Intake(Folder(folder))
    by_table: dict[str, list[str]] = defaultdict(list)
    others = []
    neighbours = [path.name for path in intake.folder.files()] + [f"{name}.csv" for name in tables()]
    for path in (path for path in intake.folder.files() if not is_query(path)):
        with intake.reporting(None, intake.folder.label(path)):
            for source in (source for source in intake.sources_in(path) if not source.hidden):
                if source.targets:
                    others.append(
                        _comment(
                            phrase(
                                "{file} is read as {table} by its name.", file=source.label, table=source.targets[0][0]
                            )
                        )
                    )
                    continue
                with intake.reporting(None, source.label):
                    rows = read_export(source, Report(None, None), only_the_start=True).rows.drop(*SOURCE)
                    if suggestion := suggestion_for(rows.columns):
                        by_table[suggestion.table.name] += _source(source, rows, suggestion, neighbours)
                    else:
                        advice = phrase(
                            "{file}: no table is suggested. Give it a source under the table that it holds.",
                            file=source.label,
                        )
                        others.append(_comment(advice))
                        others += [f"#   {_text(cells.name)}: ?  # {_values(cells)}" for cells in rows]
    unread = findings.describe(findings.gathered(intake.found))
    others += [_comment(phrase("Not read: {finding}", finding=line)) for line in unread]
    sections = [
        spoken(_LEAD),
        *("\n".join([f"{table}:", *lines, ""]) for table, lines in by_table.items()),
        "\n".join(others),
    ]
    return "\n".join(sections).rstrip() + "\n"


def _source(source: Source, rows: pl.DataFrame, suggestion: Suggestion, neighbours: list[str]) -> Iterator[str]:
    several = source.workbook is not None and len(source.workbook.sheets) > 1
    pattern = _pattern(source.sheet if several else source.path.name, neighbours)
    yield f"  - files: [{_text(pattern)}]  # {source.label}"
    yield "    draft: true"
    columns = suggestion.known | suggestion.guessed
    yield "    columns:"
    for cells in rows:
        if cells.name in columns:
            values = _values(cells)
            note = phrase("suggested, please confirm: {values}", values=values)
            remark = spoken(note) if cells.name in suggestion.guessed else values
            yield f"      {_text(cells.name)}: {columns[cells.name]}  # {remark}"
        else:
            note = phrase("name its column, or list it under ignore: {values}", values=_values(cells))
            yield f"      # {_text(cells.name)}: ?  {_comment(note)}"
    if suggestion.lacking:
        yield "    # set:  " + _comment(phrase("required, and no header is suggested: map one, or give a constant"))
        yield from (f"    #   {name}: ?{_choices(suggestion.table.column(name))}" for name in suggestion.lacking)
    unknown = {name: _unknown_codes(rows[header], suggestion.table.column(name)) for header, name in columns.items()}
    if any(unknown.values()):
        yield "    # codes:  " + _comment(phrase("say what each of these stands for"))
        for name, codes in ((name, codes) for name, codes in unknown.items() if codes):
            entries = ", ".join(f"{_text(code)}: ?" for code in codes)
            yield f"    #   {name}: {{{entries}}}{_choices(suggestion.table.column(name))}"
    if "currency" in columns.values() and suggestion.table.amounts:
        note = phrase("if they are in the row's currency, and not in NT$")
        yield "    # amounts: original_currency  " + _comment(note)


def _pattern(name: str, neighbours: list[str]) -> str:
    """Its date is left open, but RATE_* must not take RATE_HISTORY.csv or rate_positions.csv as well."""
    loose, strict = (_DATE_IN_NAME.sub(date, escape(name)) for date in ("*", "[0-9]*"))
    taken = [{each for each in neighbours if fnmatchcase(each.casefold(), one.casefold())} for one in (loose, strict)]
    return loose if taken[0] == taken[1] else strict


def _unknown_codes(cells: pl.Series, column: Column) -> list[str]:
    if column.kind not in (Kind.CODE, Kind.FLAG):
        return []
    read, unknown = code_reader(column), []
    for code in _distinct(cells).head(_MOST_CODES):
        try:
            read(code)
        except ValueError:
            unknown.append(code)
    return unknown


def _distinct(cells: pl.Series) -> pl.Series:
    text = cells.cast(pl.String).str.strip_chars()
    return text.filter(text != "").unique(maintain_order=True)


def _values(cells: pl.Series) -> str:
    shown = " | ".join(printable(" ".join(value.split())[:30]) for value in _distinct(cells).head(_SHOWN))
    return shown or spoken(phrase("all blank"))


def _choices(column: Column) -> str:
    return "  " + _comment(phrase("one of: {codes}", codes=codes_named(column.choices))) if column.choices else ""


def _comment(text: str) -> str:
    return f"# {spoken(text)}"


def _text(words: str) -> str:
    return words if re.fullmatch(r"\w[\w.*]*", words) else json.dumps(words, ensure_ascii=False)
