"""A filled worksheet as an overlay's entries. A row that is left blank confirms nothing."""

import math
from collections import defaultdict
from datetime import date
from pathlib import Path
from typing import Any

from assets.rulebook.entries import Entry, Written, fault_at, versions_of
from assets.rulebook.parameter import Parameter, Unit, Version
from assets.rulebook.worksheet import tables, typed
from assets.rulebook.worksheet.cells import Cell, CellFault, Row, blaming, folded, rows_in
from assets.rulebook.worksheet.layout import BEFORE_VALUE, Column, as_text, is_table, lines_of, shown_parameter
from warehouse.language import phrase
from warehouse.reading.values.cells import NILS

_ANSWERS = (Column.AGREES, Column.CORRECTED, Column.CITATION)


def worksheet_entries(path: Path) -> Written:
    parameters: dict[str, list[Row]] = defaultdict(list)
    lines: dict[str, list[Row]] = defaultdict(list)
    written = Written([], [])
    for row in rows_in(path):
        (parameters if Column.AGREES in row else lines)[str(row[Column.KEY].value or "")].append(row)
    for key in parameters | lines:
        taken: list[Row] = []
        for row in parameters[key]:
            # Dates tell apart the tables of a parameter that has several rows.
            own = [line for line in lines[key] if len(parameters[key]) == 1 or _dates(line) == _dates(row)]
            taken += own
            try:
                if any(row[column].filled for column in _ANSWERS) or tables.corrections(own):
                    written.entries.extend(_entries(key, row, own))
            except CellFault as fault:
                written.faults.append(fault_at(fault.place, key or "?", fault))
        for cell in tables.corrections([line for line in lines[key] if line not in taken])[:1]:
            said = phrase("no parameter's row has this row's key and dates. To add a row, copy a whole one")
            written.faults.append(fault_at(cell.place, key or "?", said))
    return written


def _dates(row: Row) -> tuple[Any, Any]:
    return row[Column.SINCE].value, row[Column.UNTIL].value


def _entries(key: str, row: Row, lines: list[Row]) -> list[Entry]:
    """One, or none where the bank disagrees with a rule that has no value to correct."""
    with blaming(row[Column.KEY]):
        versions_of(key)
    since, until = _span(row)
    parameter, agrees = shown_parameter(key, since, until), typed.mark(row[Column.AGREES])
    corrected = tables.corrections([row, *lines])
    if agrees and corrected:
        said = phrase("a value is corrected here, yet the parameter is marked as agreeing. Clear one of them")
        raise CellFault(corrected[0], said)
    if not agrees and not corrected:
        if agrees is False and parameter.unit in (Unit.RULE, Unit.METHOD):
            return []
        said = phrase("mark that it agrees, or give a corrected value. To leave it unconfirmed, clear its answers")
        raise CellFault(row[Column.AGREES], said)
    cite = row[Column.CITATION].text
    if cite in ("", *NILS):
        raise CellFault(row[Column.CITATION], phrase("give the citation: where in the Methods you read it"))
    lines = [line for line in lines if (Column.NATIONAL in line) == (parameter.unit is Unit.MAPPING)]
    _require_as_shown(row, lines, parameter)
    if agrees:
        return [Entry(key, Version(cite=cite, since=since, until=until), row[Column.AGREES].place)]
    value = _corrected(row[Column.CORRECTED], lines, parameter, corrected[0])
    if fault := parameter.fault_in(value):
        raise CellFault(corrected[0], fault)
    return [Entry(key, Version(value=value, cite=cite, since=since, until=until), corrected[0].place)]


def _span(row: Row) -> tuple[date, date]:
    since = typed.day(row[Column.SINCE]) if row[Column.SINCE].filled else date.min
    until = typed.day(row[Column.UNTIL]) if row[Column.UNTIL].filled else date.max
    if until < since:
        raise CellFault(row[Column.UNTIL], phrase("the entry ends before it begins"))
    return since, until


def _require_as_shown(row: Row, lines: list[Row], parameter: Parameter) -> None:
    """To agree is to agree with what the sheet shows."""
    cell, same = row[Column.VALUE], True
    if is_table(parameter):
        tables.require_as_shown(lines, parameter, row[Column.KEY])
        if BEFORE_VALUE.strip() in cell.text:
            shown = [folded(line.rpartition(BEFORE_VALUE.strip())[2]) for line in cell.text.splitlines()]
            same = shown == [as_text(line.value, parameter.unit) for line in lines_of(parameter.value, parameter.scale)]
        else:
            same = typed.figure(cell) is None
    elif parameter.unit is Unit.DATE:
        same = typed.day(cell) == parameter.value
    elif parameter.unit is Unit.METHOD:
        same = cell.text == parameter.value
    elif parameter.value is not None:
        found = typed.figure(cell)
        same = found is not None and math.isclose(found[0], parameter.value)
    if not same:
        raise CellFault(cell, tables.NOT_AS_SHOWN)


def _corrected(cell: Cell, lines: list[Row], parameter: Parameter, first: Cell) -> Any:
    if is_table(parameter) or parameter.unit is Unit.MAPPING:
        if cell.filled or not tables.corrections(lines):
            raise CellFault(first, phrase("this is a table: give its values on the sheet that its row links to"))
        return (tables.corrected_table if is_table(parameter) else tables.national_table)(lines, parameter)
    if parameter.unit is Unit.DATE:
        return typed.day(cell)
    if parameter.unit in (Unit.RULE, Unit.METHOD):
        return first.text
    return typed.number(cell, parameter, parameter.value)
