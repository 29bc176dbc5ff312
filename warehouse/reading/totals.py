"""A closing 合計 or Total row. It is checked against the rows above it, and never counted as a position."""

import math
import re
import unicodedata
from dataclasses import dataclass, replace

import polars as pl

from warehouse.reading.cells import NILS, NULLS, trim
from warehouse.reading.mapping import TableMapping
from warehouse.reading.raw import LINE, Report
from warehouse.reading.values import read_values
from warehouse.schema import Kind, Table

_WORD = r"^[\s*=<\[【-]*(?:總?[合總小共]\s*計|[合总]计|總\s*[和額]|加總|sum|(?:grand|sub)?[ _-]?totals?)"
_REMARK = r"\s*(?:金額|amount|\b(?-i:[A-Z]{3}))?[\s:：]*(?:共?\s*[0-9,]+\s*筆|[(（].*[)）])?[\s*=>\]】-]*$"
_SIGN_OFF = re.compile(r"(?:製表|經辦|覆核|複核|核准|主管|列印)\w{0,2}\s*[:：]\D*(?:\d+[-/.年]\d+[-/.月]\d.*)?")
_FLOAT_NOISE = 1e-13


@dataclass(frozen=True)
class Total:
    label: str
    row: pl.DataFrame  # under the table's column names


def without_sign_off(batch: pl.DataFrame) -> pl.DataFrame:
    """Less any last rows that hold nothing but 製表：… and 覆核：…."""
    while batch.height:
        cells = [trim(str(cell)) for cell in batch.drop(LINE).row(-1) if cell is not None]
        if not all(map(_SIGN_OFF.fullmatch, filter(None, cells))):
            break
        batch = batch.head(-1)
    return batch


def closing_total(last: pl.DataFrame, matched: dict[str, str], table: Table) -> Total | None:
    """The row as a total, if it is labelled as one and is no position without the label: Total is also a company."""
    cells = {position: trim(str(cell)) for position, cell in last.row(0, named=True).items() if cell is not None}
    labels = {at: text for at, text in cells.items() if re.search(_label(table), unicodedata.normalize("NFKC", text))}
    if not labels:
        return None
    filled = {name for name, at in matched.items() if at not in labels and cells.get(at, "") not in (*NULLS, *NILS)}
    # After the row's own id, a bare TOTAL may be a guarantor or a deal.
    others = (column.name for column in table.columns[1:] if column.kind is Kind.TEXT and column.name in matched)
    filled |= {name for name in others if cells.get(matched[name], "").casefold() == "total"}
    lacking = [
        column.name not in filled for column in table.columns if column.required and column.name not in table.amounts
    ]
    if not (any(lacking) if _lists_positions(table) else all(lacking)):
        return None
    stated = {name: at for name, at in matched.items() if name in table.amounts and at in cells and at not in labels}
    return Total(next(iter(labels.values())), last.select(LINE, **stated))


def check_total(total: Total, rows: pl.DataFrame, table: Table, report: Report) -> None:
    line = total.row[LINE].item()
    if rows.height and rows[LINE][-1] > line:
        report.add("a total only as the last row", line=line, value=total.label)
        return
    columns = [replace(table.column(name), default=None) for name in total.row.columns if name != LINE]
    stated = read_values(total.row, columns, TableMapping(), report)
    for name in (column.name for column in columns if stated[column.name].item() is not None):
        written, added = str(total.row[name].item()), math.fsum(rows[name].drop_nulls().to_numpy())
        # A total is taken to be rounded to the decimals that it shows.
        decimals = re.search(r"\.(\d+)", unicodedata.normalize("NFKC", written))
        tolerance = 0.5 / 10 ** len(decimals[1][:15] if decimals else "") + _FLOAT_NOISE * float(rows[name].abs().sum())
        if abs(stated[name].item() - added) > tolerance:
            expected = f"the {total.label} row to equal the rows above it, which add up to {added:,.15g}"
            report.add(expected, line=line, column=name, value=written)


def refuse_subtotals(rows: pl.DataFrame, table: Table, report: Report) -> None:
    """A subtotal whose label stands where the id should would otherwise pass for a position."""
    if _lists_positions(table) and table.key and table.column(key := table.key[0]).kind is Kind.TEXT:
        report.add_rows(rows.filter(pl.col(key).str.contains(_label(table))), key, "a total only as the last row")


def _label(table: Table) -> str:
    """放款合計 labels a total too, except in the ledger, where it may name an account."""
    words = _WORD if table.name == "ledger" else f"{_WORD}|[合總小]計"
    return f"(?i)(?:{words}){_REMARK}"


def _lists_positions(table: Table) -> bool:
    return any(table.column(name).required for name in table.amounts)
