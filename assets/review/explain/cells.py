"""A cell's formula, the cells that feed it, and the positions behind them."""

from collections.abc import Iterable
from typing import Any

from assets.forms.formula import Cell, Constant, Formula, Operation, Total, leaves
from assets.review.explain.shares import shares_of
from assets.review.explain.terms import Expansion
from assets.review.sealed import Sealed

_SIGNS = {"sum": " + ", "subtract": " - ", "multiply": " * ", "divide": " / "}


def explain_form(sealed: Sealed, form: str) -> dict[str, Any]:
    cells = [described(sealed, cell) for cell in sealed.entries(form)]
    sheet = sealed.sheet(form)
    return {"form": form, "number": sheet.number, "title": sheet.title._asdict(), "cells": cells}


def explain_cell(sealed: Sealed, cell: Cell, most: int) -> dict[str, Any]:
    shares = shares_of(sealed, Expansion(sealed).terms(cell), most)
    formulas = (sealed.entry(each).formula for each in _upstream(sealed, cell, with_nil=False))
    stated = (leaf for formula in formulas for leaf in leaves(formula) if isinstance(leaf, Constant))
    itself, *feeding = (
        described(sealed, each)
        | {"formula": written(sealed.entry(each).formula), "fed_by": list(map(address, _feeds(sealed, each)))}
        for each in _upstream(sealed, cell, with_nil=True)
    )
    return itself | {
        "cells": feeding,
        "positions": shares.largest.to_dicts(),
        "position_count": shares.count,
        "position_total": shares.total,
        "rules": cited(sealed, [*(leaf.rule for leaf in stated), *shares.largest["rule"]]),
    }


def described(sealed: Sealed, cell: Cell) -> dict[str, Any]:
    entry = sealed.entry(cell)
    return address(cell) | {
        "label": entry.label._asdict(),
        "column_label": entry.column._asdict(),
        "shown": entry.shown.value,
        "value": sealed.values[cell],
    }


def address(cell: Cell) -> dict[str, Any]:
    return {"form": cell.form, "row": cell.row, "col": cell.col}


def cited(sealed: Sealed, keys: Iterable[str | None]) -> list[dict[str, Any]]:
    return [sealed.rules[key] for key in dict.fromkeys(keys) if key]


def written(formula: Formula) -> str:
    """A cell stands in square brackets, as `twcap explain` takes it, and a parameter's key follows it in braces."""
    if isinstance(formula, Cell):
        return f"[{formula.form} {formula.row} {formula.col}]"
    if isinstance(formula, Constant):
        number = "blank" if formula.value is None else f"{formula.value:.15g}"
        return f"{number} {{{formula.rule}}}" if formula.rule else number
    if isinstance(formula, Total):
        where = (f"{column}={'|'.join(map(_code, values))}" for column, values in formula.where)
        return f"total({', '.join([f'{formula.source}.{formula.measure}', *where])})"
    if formula.operator in _SIGNS:
        return _SIGNS[formula.operator].join(map(_bracketed, formula.operands))
    return f"{formula.operator}({', '.join(map(written, formula.operands))})"


def _code(value: object) -> str:
    return "blank" if value is None else str(value)


def _bracketed(operand: Formula) -> str:
    return (
        f"({written(operand)})" if isinstance(operand, Operation) and operand.operator in _SIGNS else written(operand)
    )


def _feeds(sealed: Sealed, cell: Cell) -> list[Cell]:
    return list(dict.fromkeys(leaf for leaf in leaves(sealed.entry(cell).formula) if isinstance(leaf, Cell)))


def _upstream(sealed: Sealed, cell: Cell, *, with_nil: bool) -> list[Cell]:
    """The cell and all that it rests on, nearest first."""
    found, seen = [cell], {cell}
    for each in found:
        fresh = [feed for feed in _feeds(sealed, each) if feed not in seen and (with_nil or sealed.values[feed])]
        found += fresh
        seen.update(fresh)
    return found
