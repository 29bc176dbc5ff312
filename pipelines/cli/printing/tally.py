"""What became of each file's rows."""

import polars as pl
from rich import box
from rich.table import Table
from rich.text import Text

from warehouse.language import phrase
from warehouse.language.naming import short_table_names
from warehouse.text import printable

_HEADINGS = (
    phrase("File, and the tables it feeds"),
    phrase("Rows"),
    phrase("Taken"),
    phrase("Merged"),
    phrase("Other tables"),
    phrase("Passed over"),
)


def tally_table(tally: pl.DataFrame) -> Table:
    untraced = phrase("? is not known, because the query does not pass on source_line.")
    table = Table(box=box.SIMPLE_HEAD, collapse_padding=True, caption=untraced if tally["taken"].has_nulls() else None)
    for index, heading in enumerate(_HEADINGS):
        table.add_column(heading, justify="right" if index else "left", overflow="fold")
    for (file,), fed in tally.group_by("file", maintain_order=True):
        lines = [
            (name, *("?" if count is None else f"{count:,}" for count in counts)) for _, name, *counts in fed.rows()
        ]
        if len(lines) == 1 and file.startswith(lines[0][0]):
            table.add_row(Text(printable(file)), *lines[0][1:])
            continue
        table.add_row(Text(printable(file)), lines[0][1])
        for name, (_, _, *counts) in zip(short_table_names(fed["table"]), lines, strict=True):
            table.add_row(f"  {name}", "", *counts)
    return table
