"""Excel workbooks, old and new. Every cell is read as text, so that it does not matter how a number was stored."""

import re
import zipfile
import zlib
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Literal
from xml.etree.ElementTree import ParseError

import fastexcel
import polars as pl

from warehouse.findings import WARNING
from warehouse.language import phrase
from warehouse.reading.formats.headers import Headers
from warehouse.reading.formats.xls import counts_from_1904, merged_cells
from warehouse.reading.formats.xlsx import hidden_sheets_and_epoch, require_modest_archive, survey_sheet
from warehouse.reading.raw import LINE, Raw, Report, Unreadable, numbered_from, positions
from warehouse.reading.safeguards import limits
from warehouse.reading.values.cells import MERGED, number_as_text

_EXCEL_DIGITS = 1e15  # Excel keeps fifteen
_ERRORS = {"Div0": "#DIV/0!", "NA": "#N/A", "Name": "#NAME?", "Null": "#NULL!", "Num": "#NUM!", "Ref": "#REF!"}
_DAMAGE = (
    fastexcel.FastExcelError,
    zipfile.BadZipFile,
    zlib.error,
    ParseError,
    EOFError,
    KeyError,
    RuntimeError,
    ValueError,
)


@contextmanager
def refusing_damage() -> Iterator[None]:
    try:
        yield
    except BaseException as error:
        # A panic in fastexcel's Rust has no class that can be imported.
        if not isinstance(error, _DAMAGE) and type(error).__name__ != "PanicException":
            raise
        expected = phrase("The workbook is damaged or encrypted. Save it again in Excel, with no password.")
        raise Unreadable(expected) from error


class Workbook:
    def __init__(self, path: Path) -> None:
        self._path = path
        if path.stat().st_size > limits.WORKBOOK_BYTES:
            raise Unreadable(phrase("a workbook of at most {size}", size=limits.in_words(limits.WORKBOOK_BYTES)))
        with refusing_damage():
            content = path.read_bytes()  # so that the content decides the format, not the name
            self._zipped = content.startswith(b"PK")
            if self._zipped:
                require_modest_archive(path)
            self._reader = fastexcel.read_excel(content)
            self.sheets = self._reader.sheet_names
            if self._zipped:
                self.hidden, self._from_1904 = hidden_sheets_and_epoch(path)
            else:
                self.hidden = {sheet for sheet in self.sheets if self._load(sheet, "string").visible != "visible"}
                self._from_1904 = counts_from_1904(path)

    def is_blank(self, sheet: str) -> bool:
        with refusing_damage():
            if self._zipped and survey_sheet(self._path, sheet).lines > limits.HEADER_LINES:
                return False
            return self._load(sheet, "string").width == 0

    def read(self, sheet: str, headers: Headers, report: Report) -> Raw | None:
        """None for a blank sheet."""
        with refusing_damage():
            stand_ins = survey_sheet(self._path, sheet).stand_ins if self._zipped else {}
            loaded = self._load(sheet, "string")
            if not loaded.width:
                return None
            if not self._zipped:
                stand_ins = merged_cells(self._path, sheet, loaded.height)
            cells, errors = loaded.to_arrow_with_errors()
            grid = self._with_exact_numbers(sheet, pl.DataFrame(cells.rename_columns(positions(loaded.width))))
        first = loaded.selected_columns[0].absolute_index
        stand_ins = {(column - first, line): text for (column, line), text in stand_ins.items()}
        for error in errors.errors if errors else ():
            row, column = error.position
            kind = re.search(r"Error\((\w+)\)", error.detail)
            stand_ins[column, row + 1] = _ERRORS.get(kind[1] if kind else "", "#VALUE!")
        header = headers.locate(list(enumerate(grid.head(limits.HEADER_LINES).iter_rows(), 1)))
        rows = _with_stand_ins(grid, stand_ins).with_columns(numbered_from(1)).slice(header.last_line)
        if not self._zipped:
            _warn_of_empty_formulas(rows, report)
        return Raw(header, [rows], self._from_1904)

    def _load(self, sheet: str, dtype: Literal["string", "float", "boolean"]) -> fastexcel.ExcelSheet:
        return self._reader.load_sheet(sheet, header_row=None, skip_rows=0, dtypes=dtype)

    def _with_exact_numbers(self, sheet: str, grid: pl.DataFrame) -> pl.DataFrame:
        """As text, fastexcel rounds a number to nine decimals, and invents digits for a long one."""
        names = grid.columns
        as_numbers = grid.select(pl.all().cast(pl.Float64, strict=False))
        if all(column.null_count() == grid.height for column in as_numbers):
            return grid
        stored = self._load(sheet, "float").to_polars()
        # Read as a flag, a number is true or false, but digits stored as text are null.
        has_long = as_numbers.select(pl.any_horizontal((pl.all() >= _EXCEL_DIGITS).any())).item()
        numeric = self._load(sheet, "boolean").to_polars() if has_long else None
        exact = []
        for index, name in enumerate(names):
            number = pl.lit(stored[:, index])
            altered = number != pl.lit(as_numbers[name])
            if numeric is not None:
                altered |= (number >= _EXCEL_DIGITS) & pl.lit(numeric[:, index]).is_not_null()
            exact.append(pl.when(altered).then(number_as_text(number, _EXCEL_DIGITS)).otherwise(name).alias(name))
        return grid.select(exact)


def _with_stand_ins(grid: pl.DataFrame, stand_ins: dict[tuple[int, int], str]) -> pl.DataFrame:
    """Cells that would read as blank, or as a made-up 0, show their fault instead."""
    if not stand_ins:
        return grid
    # A last row of nothing but unsaved formulas lies outside what fastexcel reads.
    if (beyond := max(line for _, line in stand_ins) - grid.height) > 0:
        grid = pl.concat([grid, grid.clear(beyond)])
    filled = grid.select(pl.any_horizontal(pl.all().is_not_null())).to_series().to_list()
    by_column: dict[int, dict[int, str]] = defaultdict(dict)
    for (column, line), text in stand_ins.items():
        if 0 <= column < grid.width and (text != MERGED or filled[line - 1]):
            by_column[column][line - 1] = text
    return grid.with_columns(
        grid[:, column].clone().scatter(sorted(texts), [texts[row] for row in sorted(texts)])
        for column, texts in by_column.items()
    )


def _warn_of_empty_formulas(rows: pl.DataFrame, report: Report) -> None:
    """An xls file cannot tell a formula that was never calculated from one that gives no text."""
    empty = rows.filter(pl.any_horizontal(pl.exclude(LINE) == "")).select(LINE, value=None)
    report.add_rows(
        empty,
        None,
        phrase(
            "A formula in this row has no saved value, and is read as blank. If it should have one, let Excel "
            "calculate and save it."
        ),
        WARNING,
    )
