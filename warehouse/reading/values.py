"""From cells to typed values. A cell that holds something unreadable is a finding."""

import polars as pl

from warehouse.findings import findings_in
from warehouse.reading.names import folded, spellings
from warehouse.schema import SOURCE, Column, Kind, Table

_FLAGS = dict.fromkeys(("true", "yes", "y", "1", "是"), True) | dict.fromkeys(("false", "no", "n", "0", "否"), False)
_EXPECTED = {
    Kind.TEXT: "text",
    Kind.AMOUNT: "a number",
    Kind.NUMBER: "a number",
    Kind.RATE: "a fraction such as 0.45, or a percentage such as 45%",
    Kind.INTEGER: "a whole number",
    Kind.YEAR: "a year",
    Kind.DATE: "a date such as 2022-12-31",
    Kind.FLAG: "true or false",
    Kind.RATING: "a rating",
    Kind.COUNTRY: "a two-letter country code such as TW",
    Kind.CURRENCY: "a three-letter currency code such as TWD",
}


def parse_table(rows: pl.DataFrame, table: Table) -> tuple[pl.DataFrame, list[pl.DataFrame]]:
    """Every declared column in its dtype, with defaults in place of blanks."""
    columns: list[pl.Series | pl.Expr] = []
    findings = []
    for column in table.columns:
        if column.name in rows.columns:
            values, found = parse_column(rows, column, table.name)
            columns.append(values)
            findings += found
        else:
            columns.append(pl.lit(column.default, column.dtype).alias(column.name))
    return rows.select(*SOURCE).with_columns(columns).select(*table.schema), findings


def parse_column(rows: pl.DataFrame, column: Column, table: str) -> tuple[pl.Series, list[pl.DataFrame]]:
    cells = rows[column.name]
    if cells.dtype.is_numeric() and column.dtype == pl.Float64:
        values = _finite(cells.cast(pl.Float64))
    elif cells.dtype == column.dtype and column.kind in (Kind.DATE, Kind.FLAG):
        values = cells
    else:
        cells = cells.cast(pl.String).str.strip_chars().replace("", None)
        values = _from_text(cells, column)
    findings = []
    if values.null_count() > cells.null_count():
        expected = _EXPECTED.get(column.kind) or f"one of: {', '.join(column.choices)}"
        findings.append(findings_in(rows.filter(values.is_null() & cells.is_not_null()), table, column.name, expected))
    if column.default is not None:
        values = values.fill_null(pl.lit(column.default, column.dtype))
    return values.alias(column.name), findings


def _from_text(text: pl.Series, column: Column) -> pl.Series:
    """Null wherever the text cannot be read."""
    match column.kind:
        case Kind.AMOUNT | Kind.NUMBER:
            return _number(text)
        case Kind.RATE:
            number = _number(text.str.strip_suffix("%"))
            return (number / 100).zip_with(text.str.ends_with("%").fill_null(False), number)
        case Kind.INTEGER | Kind.YEAR:
            number = _number(text)
            return number.set(number != number.floor(), None).cast(pl.Int32, strict=False)
        case Kind.DATE:
            day = text.str.extract(r"^(\d{4}-\d\d-\d\d)(?:[ T]00:00:00(?:\.0+)?)?$")
            return day.str.to_date("%Y-%m-%d", strict=False)
        case Kind.FLAG:
            return _looked_up(text, _FLAGS, column.dtype)
        case Kind.CODE:
            return _looked_up(text, spellings(column.choices), column.dtype)
        case Kind.COUNTRY:
            return text.str.to_uppercase().str.extract(r"^([A-Z]{2})$")
        case Kind.CURRENCY:
            return text.str.to_uppercase().str.extract(r"^([A-Z]{3})$")
        case _:
            return text


def _number(text: pl.Series) -> pl.Series:
    return _finite(text.cast(pl.Float64, strict=False))


def _finite(numbers: pl.Series) -> pl.Series:
    return numbers.set(~numbers.is_finite().fill_null(True), None)


def _looked_up(text: pl.Series, meanings: dict[str, str] | dict[str, bool], dtype: pl.DataType) -> pl.Series:
    known = {
        spelling: meanings[folded(spelling)] for spelling in text.drop_nulls().unique() if folded(spelling) in meanings
    }
    if not known:
        return pl.Series(dtype=dtype).extend_constant(None, text.len())
    return text.replace_strict(known, default=None, return_dtype=dtype)
