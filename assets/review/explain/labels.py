"""A form's cell, by the keys or the labels of its row and column."""

import re
import unicodedata
from collections.abc import Mapping

from assets.forms.formula import Cell
from assets.forms.layout import Label
from assets.review.sealed import Sealed
from warehouse.errors import WrongCall
from warehouse.language import either, listed, phrase
from warehouse.reading.names import folded

# What a form prints around a name: its number, a remark in brackets, or its formula.
_AROUND_THE_NAME = re.compile(r"^(?:\w|\d+)[.、](?!\d)|\([^()]*\)|【.*|=.*")
_MOST_LISTED = 30


def find_cell(sealed: Sealed, form: str, row: str, col: str | None) -> Cell:
    """The column may be left out where the row has only one."""
    entries = sealed.entries(form)
    rows = _called(row, {cell.row: entry.label for cell, entry in entries.items()})
    if not rows:
        missing = phrase("form {form} has no row {row!r}: `twcap explain {form}` lists its cells", form=form, row=row)
        raise WrongCall(missing)
    if len(rows) > 1:
        raise _several(
            phrase("{name!r} matches several rows of {form}. Name one by its key:", name=row, form=form), rows
        )
    (key,) = rows
    in_row = {cell.col: entry.column for cell, entry in entries.items() if cell.row == key}
    columns = in_row if col is None else _called(col, in_row)
    if len(columns) != 1:
        offered = columns or in_row
        lead = phrase("name one of the columns of {form} {row}: {keys}", form=form, row=row, keys=listed(offered))
        raise _several(lead, offered)
    return Cell(form, key, *columns)


def _called(name: str, labels: Mapping[str, Label]) -> dict[str, Label]:
    """The one with this key; or else those with this label, those with it as their name, or those that contain it."""
    if name in labels:
        return {name: labels[name]}
    wanted = _compared(name)
    for fits in (
        lambda text: wanted == _compared(text),
        lambda text: wanted in map(_compared, _names_in(text)),
        lambda text: wanted in _compared(text),
    ):
        if wanted and (found := {key: label for key, label in labels.items() if any(map(fits, label))}):
            return found
    return {}


def _names_in(label: str) -> list[str]:
    """A row's label follows its group's. Either names it, and so do both."""
    parts = unicodedata.normalize("NFKC", label).split(":")
    names = [_AROUND_THE_NAME.sub("", part.strip()) for part in parts]
    return [*parts, *names, "".join(names)]


def _compared(text: str) -> str:
    return folded(text).replace(":", "")


def _several(lead: str, labels: Mapping[str, Label]) -> WrongCall:
    shown = dict(list(labels.items())[:_MOST_LISTED])
    width = max(map(len, shown))
    lines = [f"  {key:{width}}  {either(*label)}" for key, label in shown.items()]
    more = [phrase("and {count:,} more", count=len(labels) - len(shown))] if len(labels) > len(shown) else []
    return WrongCall(listed([lead, *lines, *more], "\n"))
