"""Ids and other text. They stay as written, less their padding."""

import polars as pl

from warehouse.findings import WARNING
from warehouse.labels import LABELS
from warehouse.language import phrase
from warehouse.reading.raw import Report
from warehouse.reading.values.cells import DASHES, ERRORS, NILS, NULLS, SPACES, expectation, trimmed
from warehouse.schema import Column

# Any other text identifies something, so rows that share it are joined or netted.
_PROSE = ("name", "bank_name", "value")
_ROUNDED = r"^[0-9](?:(?:\.[0-9]+)?[eE]\+[0-9]{2,3}|\.[0-9]+[eE][0-9]{1,2})$"
_NO_ID = r"^(?:NaN|nan|-?inf|-?Infinity|N/A|n/a)$|\n"
_IRREGULAR = "|".join(
    (f'^[{DASHES}{SPACES}="#]', f"[{SPACES}]$", f"^(?:{'|'.join(map(pl.escape_regex, NULLS))})$", _ROUNDED, _NO_ID)
)


def any_irregular(column: Column) -> pl.Expr:
    """False for nearly every column of nearly every file, which then needs nothing more."""
    return pl.col(column.name).str.contains(_IRREGULAR).any()


def read_texts(rows: pl.DataFrame, column: Column, report: Report) -> pl.Series:
    text = pl.col(column.name)
    is_id = column.name not in _PROSE
    blanks = (*NULLS, *NILS) if is_id else NULLS
    rows = rows.with_columns(trimmed(text)).with_columns(pl.when(~text.is_in(blanks)).then(text))
    faults = "|".join((*ERRORS, _ROUNDED, _NO_ID) if is_id else ERRORS)
    if column in LABELS:  # it moves no figure
        unread = phrase("This label cannot be read, so it is left blank. Correct the cell.")
        report.add_rows(rows.filter(text.str.contains(faults)), column.name, unread, WARNING)
        return rows.select(pl.when(~text.str.contains(faults)).then(text)).to_series()
    rounded = phrase(
        "Excel has made a number of this id, and lost some of its digits. Export the column again as text."
    )
    expected = (
        pl.when(text.str.contains(_ROUNDED)).then(pl.lit(rounded)).otherwise(pl.lit(phrase("an id, on one line")))
    )
    report.add_rows(rows.filter(text.str.contains(faults)), column.name, expectation(text, expected))
    return rows[column.name]
