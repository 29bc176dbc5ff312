"""Tables of cells and positions, as `explain` and `diff` print them."""

from collections.abc import Iterable, Sequence
from typing import Any

from rich import box
from rich.cells import cell_len
from rich.table import Table

from assets.forms.edition import edition_notes
from assets.forms.layout import Label, Shown
from assets.forms.numbers import shown_amount, shown_percent, shown_points
from pipelines.cli.printing.terminal import console, in_language
from warehouse.language import CHINESE, either, language, phrase
from warehouse.revisions.revision import Revision

Found = dict[str, Any]

RATIO_NAMES = {
    "cet1_ratio": Label("普通股權益比率", "CET1"),
    "tier1_ratio": Label("第一類資本比率", "Tier 1"),
    "total_ratio": Label("資本適足率", "Total"),
    "leverage_ratio": Label("槓桿比率", "Leverage"),
}
_PIPED_WIDTH = 200  # so that an id stays on one line for grep


def say(text: str, style: str = "") -> None:
    console().print(text, style=style, soft_wrap=True)


def heading(text: str) -> None:
    say(f"\n{in_language(text)}", "bold")


def say_editions(*revisions: Revision) -> None:
    for note in dict.fromkeys(note for revision in revisions for note in edition_notes(revision.manifest)):
        say(either(*note), "dim")


def show_table(texts: Sequence[str], figures: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    """Columns of text, then columns of figures. Text folds to fit, and a figure is never cut."""
    cells = [list(map(in_language, row)) for row in rows]
    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True)
    for name in texts:
        table.add_column(name, overflow="fold")
    for place, name in enumerate(map(in_language, figures), len(texts)):
        width = max([*(cell_len(row[place]) for row in cells), *map(cell_len, name.split()), 0])
        table.add_column(name, justify="right", min_width=width, overflow="fold", no_wrap=width >= cell_len(name))
    for row in cells:
        table.add_row(*row)
    output = console()
    if not output.is_terminal:
        output.width = _PIPED_WIDTH
    output.print(table, crop=False)


def signed_amount(amount: float | None) -> str:
    return shown_amount(amount, signed=True)


def cell_figure(value: float | None, shown: str, *, signed: bool = False) -> str:
    if value is not None and shown == Shown.NUMBER:
        return f"{value:{'+' if signed else ''},.6g}"
    if shown == Shown.PERCENT:
        return phrase("{points} bp", points=shown_points(value)) if signed else shown_percent(value)
    return shown_amount(value, signed=signed)


def cell_key(cell: Found) -> str:
    return f"{cell['form']} {cell['row']} {cell['col']}"


def in_one(label: Found) -> str:
    return either(label["chinese"], label["english"])


def bilingual(label: Found) -> str:
    """But in Chinese alone for those who read it."""
    if language() == CHINESE:
        return in_one(label)
    return " ".join(dict.fromkeys(filter(None, label.values())))


def cell_name(cell: Found) -> str:
    """A form with one column needs only the row's name."""
    row = in_one(cell["label"])
    return row if cell["col"] == "amount" else phrase("{row}, {column}", row=row, column=in_one(cell["column_label"]))


def in_points(name: str) -> str:
    return phrase("{name}, bp", name=name)
