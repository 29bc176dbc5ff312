"""A closing 合計 or Total row. It is checked against the rows above it, and never counted as a position."""

import math
import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass, replace

import polars as pl

from warehouse.language import phrase
from warehouse.reading.mapping import TableMapping
from warehouse.reading.raw import LINE, Report
from warehouse.reading.values.cells import NILS, NULLS, trim
from warehouse.reading.values.columns import read_values
from warehouse.schema import Kind, Table

_WORD = r"^[\s*=<\[【-]*(?:總?[合總小共]\s*計|[合总]计|總\s*[和額]|加總|sum|(?:grand|sub)?[ _-]?totals?)"
_REMARK = r"\s*(?:金額|amount|\b(?-i:[A-Z]{3}))?[\s:：]*(?:共?\s*[0-9,]+\s*筆|[(（].*[)）])?[\s*=>\]】-]*$"
_SIGNER = (
    r"(?:單位|會計|主辦)?(?:製\s*表|填\s*表|經\s*辦|[覆複審]\s*核|核\s*准"
    r"|主\s*管|會\s*計|[經襄副]\s*理|負責|列印)\w{0,2}"
)
_SIGNER_IN_ENGLISH = r"(?i:(?:prepared|checked|reviewed|approved|printed) (?:by|on))"
_SIGN_OFF = re.compile(rf"(?:{_SIGNER}|{_SIGNER_IN_ENGLISH})\s*[:：]\D*(?:\d+[-/.年]\d+[-/.月]\d.*)?", re.DOTALL)
_FLOAT_NOISE = 1e-13


@dataclass(frozen=True)
class Total:
    label: str
    row: pl.DataFrame  # its line, and its other filled cells by position


def without_sign_off(batch: pl.DataFrame) -> pl.DataFrame:
    """Less any last rows that hold nothing but 製表：… and 覆核：…."""
    while batch.height and is_sign_off(batch.drop(LINE).row(-1)):
        batch = batch.head(-1)
    return batch


def is_sign_off(cells: Iterable[object]) -> bool:
    texts = (trim(str(cell)) for cell in cells if cell is not None)
    return all(map(_SIGN_OFF.fullmatch, filter(None, texts)))


def is_bare_total(text: str) -> bool:
    """Such as 合計 25 筆."""
    return bool(re.search(f"(?i){_WORD}{_REMARK}", unicodedata.normalize("NFKC", text)))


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
    required = (column.name for column in table.columns if column.required and column.name in matched)
    lacking = [name not in filled for name in required if name not in table.amounts]
    if not (any(lacking) if _lists_positions(table) else all(lacking)):
        return None
    return Total(next(iter(labels.values())), last.select(at for at in cells if at not in labels))


def without_total(rows: pl.DataFrame) -> pl.DataFrame:
    """Where no table says what the columns are: less a last row that has only such a label and figures."""
    cells = [trim(str(cell or "")) for cell in rows.drop(LINE).row(-1)] if rows.height else []
    filled = list(filter(None, cells))
    only_figures = not any(character.isalpha() for cell in filled[1:] for character in cell)
    return rows.head(-1) if filled and is_bare_total(filled[0]) and only_figures else rows


def check_total(total: Total, rows: pl.DataFrame, matched: dict[str, str], table: Table, report: Report) -> None:
    line = total.row[LINE].item()
    if rows.height and rows[LINE][-1] > line:
        report.add(
            phrase("A total stands among the rows. Keep a total only as the last row."), line=line, value=total.label
        )
        return
    row = total.row.select(
        LINE, **{name: at for name, at in matched.items() if name in table.amounts and at in total.row}
    )
    columns = [replace(table.column(name), default=None) for name in row.columns if name != LINE]
    stated = read_values(row, columns, TableMapping(), report)
    for name in (column.name for column in columns if stated[column.name].item() is not None):
        written, added = str(row[name].item()), math.fsum(rows[name].drop_nulls().to_numpy())
        # A total is taken to be rounded to the decimals that it shows.
        decimals = re.search(r"\.(\d+)", unicodedata.normalize("NFKC", written))
        tolerance = 0.5 / 10 ** len(decimals[1][:15] if decimals else "") + _FLOAT_NOISE * float(rows[name].abs().sum())
        if abs(stated[name].item() - added) > tolerance:
            expected = phrase(
                "The {label} row does not equal the rows above it, which add up to {added:,.15g}.",
                label=total.label,
                added=added,
            )
            report.add(expected, line=line, column=name, value=written)


def refuse_subtotals(rows: pl.DataFrame, table: Table, report: Report) -> None:
    """A subtotal whose label stands where the id should would otherwise pass for a position."""
    if _lists_positions(table) and table.key and table.column(key := table.key[0]).kind is Kind.TEXT and key in rows:
        report.add_rows(
            rows.filter(pl.col(key).str.contains(_label(table))),
            key,
            phrase("A total stands among the rows. Keep a total only as the last row."),
        )


def _label(table: Table) -> str:
    """放款合計 labels a total too, except in the ledger, where it may name an account."""
    words = _WORD if table.name == "ledger" else f"{_WORD}|[合總小]計"
    return f"(?i)(?:{words}){_REMARK}"


def _lists_positions(table: Table) -> bool:
    return any(table.column(name).required for name in table.amounts)
