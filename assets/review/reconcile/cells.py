"""A revision's form cells against the figures that the bank filed."""

from pathlib import Path
from typing import Any

import polars as pl

from assets.forms.formula import Cell
from assets.forms.layout import Shown
from assets.review.explain.cells import described
from assets.review.reconcile.files import FILED, read_filed, refuse_errors
from assets.review.sealed import Sealed
from warehouse import findings
from warehouse.language import phrase
from warehouse.reading.names import folded
from warehouse.working.settings import THOUSAND

# Half of the last place that a form prints, and a little for floating point.
_ROUNDING = {Shown.AMOUNT: 0.500001, Shown.PERCENT: 0.0000500001, Shown.NUMBER: 0.0000500001}


def compare_cells(sealed: Sealed, path: Path, sheet: str | None = None) -> dict[str, Any]:
    """Amounts are in NT$ thousand, as on the forms, unless a title says otherwise. Those that differ come first."""
    read = read_filed(path, sheet)
    forms = {name: sealed.form_called(name) for name in read.rows["form"].unique()}
    names = {name: _cells_by_name(sealed, form) for name, form in forms.items() if form in sealed.forms}
    faults: list[pl.DataFrame] = []
    compared: dict[Cell, dict[str, Any]] = {}
    for row in read.rows.iter_rows(named=True):
        found = names.get(row["form"], {}).get((folded(row["row"]), folded(row["col"] or "")), [])
        if len(found) == 1 and found[0] not in compared:
            compared[found[0]] = _compared(sealed, found[0], row["value"], (read.unit or THOUSAND) / THOUSAND)
            continue
        expected = (
            phrase("each cell once")
            if len(found) == 1
            else phrase("the form, row and column of one cell; `twcap explain FORM` lists their keys")
        )
        written = " ".join(filter(None, (row["form"], row["row"], row["col"])))
        place = {"file": row["source_file"], "line": row["source_line"]}
        faults.append(findings.finding(expected, table=FILED.name, value=written, **place))
    refuse_errors(*faults)
    cells = sorted(compared.values(), key=lambda cell: cell["agrees"])
    return {"cells": cells, "warnings": findings.describe(read.findings)}


def _cells_by_name(sealed: Sealed, form: str) -> dict[tuple[str, str], list[Cell]]:
    """By their keys, or by labels that no key spells."""
    by_key: dict[tuple[str, str], list[Cell]] = {}
    by_label: dict[tuple[str, str], list[Cell]] = {}
    for cell, entry in sealed.entries(form).items():
        for col in {folded(cell.col), ""}:
            by_key.setdefault((folded(cell.row), col), []).append(cell)
        for row in {folded(name) for name in (cell.row, *entry.label) if name}:
            for col in {folded(name) for name in (cell.col, *entry.column, "")}:
                by_label.setdefault((row, col), []).append(cell)
    return by_label | by_key


def _compared(sealed: Sealed, cell: Cell, stated: float, to_thousands: float) -> dict[str, Any]:
    shown = sealed.entry(cell).shown
    scale = to_thousands if shown == Shown.AMOUNT else 1.0
    difference = (sealed.values.get(cell) or 0.0) - stated * scale
    agrees = abs(difference) <= _ROUNDING[shown] * max(scale, 1)
    return described(sealed, cell) | {"filed": stated * scale, "difference": difference, "agrees": agrees}
