"""Sends `explain` to a template, and a comparative on to the revision that it came from."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace
from typing import NamedTuple

from assets.forms.formula import Cell
from assets.review.disclosure.codes import NUMBERS
from assets.review.explain.labels import find_cell
from assets.review.explain.positions import explain_position
from assets.review.sealed import Sealed, opened
from warehouse.errors import WrongCall
from warehouse.home import Home
from warehouse.revisions.revision import DATABASE, Revision


class Asked(NamedTuple):
    sealed: Sealed
    revision: Revision
    form: str | None  # None if the name is no form's
    cell: Cell | None
    comparative: Cell | None = None  # the one asked for, where `cell` is its source in another revision


@contextmanager
def looked_up(home: Home, revision: Revision, name: str, row: str | None, col: str | None) -> Iterator[Asked]:
    """The return's own forms and positions come first, where a template has the same code."""
    with opened(revision.folder / DATABASE) as (sealed,):
        form = sealed.form_called(name)
        if name.upper() not in NUMBERS or _is_in_return(sealed, name, form, row):
            cell = None if row is None else find_cell(sealed, form, row, col)
            yield Asked(sealed, revision, form if form in sealed.forms else None, cell)
            return
    with _in_template(home, revision, name.upper(), row, col) as asked:
        yield asked


def _is_in_return(sealed: Sealed, name: str, form: str, row: str | None) -> bool:
    if form in sealed.forms:
        return row is None or not row[:1].isdigit() or any(cell.row == row for cell in sealed.entries(form))
    if row is None:
        with suppress(WrongCall):
            return bool(explain_position(sealed, name))
    return False


@contextmanager
def _in_template(home: Home, revision: Revision, code: str, row: str | None, col: str | None) -> Iterator[Asked]:
    from assets.review.disclosure.filling import disclosed, own_column, templates

    with disclosed(home, revision, [code]) as disclosure:
        cell = None if row is None else find_cell(disclosure.book, code, row, col)
        source = next((each.revision for each in disclosure.comparatives if cell and each.col == cell.col), None)
        if cell is None or source is None:
            yield Asked(disclosure.book, revision, code, cell)
            return
    with disclosed(home, source, [code]) as earlier:
        own = replace(cell, col=own_column(templates()[code], source.filing))
        yield Asked(earlier.book, source, code, own, cell)
