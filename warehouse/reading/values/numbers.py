"""Amounts, rates and counts. A plain cast reads most; each costlier step sees only the cells that are left."""

import polars as pl

from warehouse.findings import WARNING
from warehouse.language import phrase
from warehouse.period import MINGUO_EPOCH
from warehouse.reading.raw import LINE, Report
from warehouse.reading.values.cells import DASHES, NULLS, expectation, trimmed
from warehouse.schema import Column, Kind

EXPECTED = {
    Kind.AMOUNT: phrase("a number such as 1,234.5, in NT$ and with a point for decimals"),
    Kind.NUMBER: phrase("a number such as 1,234.5, with a point for decimals"),
    Kind.RATE: phrase("a fraction such as 0.45, or a percentage such as 45%"),
    Kind.INTEGER: phrase("a whole number"),
    Kind.YEAR: phrase("a year such as 2022 or 111"),
}
_LARGEST = 1e18
_SHORTENED_FROM = 1e11  # Excel shows such a number as 1.23457E+11, and saves to CSV what it shows
_WITH_COMMAS = r"[1-9][0-9]{0,2}(?:,[0-9]{3})+"
_WITH_SPACES = r"[1-9][0-9]{0,2}(?:[ '’][0-9]{3})+"
_DIGITS = rf"(?:(?:{_WITH_COMMAS}|{_WITH_SPACES}|[0-9]+)(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][+-]?[0-9]+)?"
_UNITS = {
    Kind.AMOUNT: r"(?i:NT[$D]?|TWD)|新[臺台]幣|\$|元",
    Kind.NUMBER: r"(?i:NT)?\$",
    Kind.RATE: "%",
    Kind.YEAR: "民國|西元|年度?",
}


def plain(cells: pl.Expr) -> pl.Expr:
    """Null wherever a cell is not already a number that can be computed with, which NaN and the infinities are not."""
    number = cells.cast(pl.Float64, strict=False)
    return pl.when(number.abs() < _LARGEST).then(number)


def read_numbers(
    rows: pl.DataFrame, numbers: pl.Series, column: Column, report: Report, *, percent: bool = False
) -> pl.Series:
    """Completes `numbers`, which is what `plain` made of the column."""
    cell, number = pl.col(column.name), pl.col("number")
    rows = rows.select(LINE, column.name)
    if percent:
        numbers = numbers.clear(numbers.len())
    if numbers.null_count() > rows[column.name].null_count():
        left = rows.with_row_index().filter(numbers.is_null() & cell.is_not_null()).cast({column.name: pl.String})
        if not percent:
            left = left.with_columns(number=_grouped(cell))
            numbers, left = _filled_in(numbers, left), left.filter(number.is_null())
        left = _dressed(left, column, percent)
        numbers = _filled_in(numbers, left)
        report.add_rows(left.filter(number.is_null()), column.name, expectation(cell, EXPECTED[column.kind]))
    if column.dtype != pl.Float64:
        return _whole(rows, numbers, column, report)
    if column.kind is Kind.RATE and column.maximum is not None and (above := numbers > max(column.maximum, 1)).any():
        report.add_rows(
            rows.filter(above),
            column.name,
            phrase(
                "a value {range}; for 45%, write 45% or 0.45, or list the column under percent in the mapping file",
                range=column.range,
            ),
        )
    if (places := shortened(rows[column.name], numbers)).len():
        report.add_rows(
            rows[places],
            column.name,
            phrase(
                "Excel may have rounded this number, which is read as it is written. Export it with all its digits."
            ),
            WARNING,
        )
    return numbers


def shortened(cells: pl.Series, numbers: pl.Series) -> pl.Series:
    """The places of the cells that are written as Excel shows a long number."""
    large = (numbers.abs() >= _SHORTENED_FROM).arg_true()
    if cells.dtype != pl.String:
        return large.clear()
    return large.filter(cells.gather(large).str.contains(r"^-?[0-9]\.[0-9]{1,5}E\+[0-9]+$"))


def _filled_in(numbers: pl.Series, left: pl.DataFrame) -> pl.Series:
    return numbers.scatter(left["index"], left["number"]) if left.height else numbers


def _grouped(text: pl.Expr) -> pl.Expr:
    well_grouped = text.str.contains(rf"^-?{_WITH_COMMAS}(?:\.[0-9]+)?$")
    return plain(pl.when(well_grouped).then(text).str.replace_all(",", "", literal=True))


def _dressed(left: pl.DataFrame, column: Column, percent: bool) -> pl.DataFrame:
    """The rows that are not blank after all, each with its `number` if it has one."""
    text = pl.col("text")
    unit = _UNITS.get(column.kind, "")
    edge_units = rf"^([(+\- ]*)(?:{unit})?(.*?)(?:{unit})?([)+\- ]*)$"
    left = left.with_columns(
        text=trimmed(pl.col(column.name)).str.normalize("NFKC").str.replace_all(f"[{DASHES}]", "-")
    )
    left = left.filter(~text.is_in(NULLS)).with_columns(
        hundredths=text.str.contains("%", literal=True) | percent,
        text=text.str.replace(edge_units, "${1}${2}${3}").str.strip_chars(),
    )
    nil = text.str.contains("^-{1,3}$")
    if column.kind is not Kind.AMOUNT:  # a rate or a count that is left out must not become a flattering zero
        left = left.filter(~nil)
    positive = text.str.contains(rf"^(?:\+? *{_DIGITS}|{_DIGITS} *\+)$")
    negative = text.str.contains(rf"^(?:- *{_DIGITS}|{_DIGITS} *-|\( *{_DIGITS} *\))$")
    digits = text.str.strip_chars("()+- ").str.replace_all("[, '’]", "")
    # Shifting the point in the text gives the very float that the fraction would.
    shifted = pl.coalesce(plain(digits + "e-2"), plain(digits) / 100)
    size = pl.when("hundredths").then(shifted).otherwise(plain(digits))
    return left.with_columns(number=pl.when(nil).then(0.0).when(positive).then(size).when(negative).then(0.0 - size))


def _whole(rows: pl.DataFrame, numbers: pl.Series, column: Column, report: Report) -> pl.Series:
    whole = numbers.cast(pl.Int32, strict=False)
    if (broken := whole.ne_missing(numbers)).any():
        report.add_rows(rows.filter(broken), column.name, EXPECTED[column.kind])
    if column.kind is Kind.YEAR:
        return whole + whole.is_between(1, 999).cast(pl.Int32) * MINGUO_EPOCH
    return whole
