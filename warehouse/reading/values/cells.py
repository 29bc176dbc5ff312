"""What holds for a cell of any kind: its padding, the ways of writing a blank, and Excel's errors."""

import re

import polars as pl

from warehouse.language import phrase

SPACES = " \t\n\r\x0b\x0c\u00a0\u2002\u2003\u2007\u2009\u200b\u200e\u200f\u202f\u3000\ufeff"
DASHES = "-‐‑‒–—―−﹣－─"
NULLS = ("", "NULL", "null", "Null", "(null)", "\\N")  # as databases export a blank
NILS = (*DASHES, "--", "---")
_QUOTED = r'^=?"(.*)"$'  # ="007" is how a CSV file asks Excel to keep the zeros

# The workbook reader puts these in place of cells that would otherwise read as blank.
UNSAVED = "#UNSAVED"
MERGED = "#MERGED"
ERRORS = {
    rf"^{UNSAVED}": phrase(
        "The cell is a formula with no value saved. Open the workbook in Excel, let it calculate and save it."
    ),
    rf"^{MERGED}": phrase("The cell is merged over several rows. Unmerge it, and give a value in every row."),
    r"^#(?:N/A\b|[A-Z][A-Z/0_]+[!?]$|##+$)": phrase("a value, not an Excel error"),
}


def trim(text: str) -> str:
    return re.sub(_QUOTED, r"\1", text.strip(SPACES)).strip(SPACES)


def trimmed(text: pl.Expr) -> pl.Expr:
    return text.str.strip_chars(SPACES).str.replace(_QUOTED, "$1").str.strip_chars(SPACES)


def expectation(cells: pl.Expr, otherwise: str | pl.Expr) -> pl.Expr:
    """What was expected of each faulty cell."""
    text = cells.cast(pl.String).str.strip_chars(SPACES)
    reasons = [pl.when(text.str.contains(pattern)).then(pl.lit(reason)) for pattern, reason in ERRORS.items()]
    return pl.coalesce(*reasons, pl.lit(otherwise) if isinstance(otherwise, str) else otherwise)


def number_as_text(number: pl.Expr, exact_below: float) -> pl.Expr:
    """A whole number without its point. One too large to have kept its digits is written as 1.23E+15 to show it."""
    digits = pl.when(number == number.floor()).then(number).cast(pl.Int128, strict=False).cast(pl.String)
    rounded = pl.format("{}.{}E+{}", digits.str.head(1), digits.str.slice(1), digits.str.len_bytes() - 1)
    rounded = rounded.str.replace(r"\.?0*E", "E")
    return pl.coalesce(pl.when(number < exact_below).then(digits).otherwise(rounded), number.cast(pl.String))
