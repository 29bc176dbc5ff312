"""The rows of a filled worksheet, with each cell under its heading."""

import unicodedata
import warnings
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Any, NamedTuple

import openpyxl
from openpyxl.utils import get_column_letter

from assets.rulebook.entries import cannot_read
from assets.rulebook.worksheet.layout import Column
from warehouse.language import in_both, listed, phrase
from warehouse.reading.formats.workbook import Workbook, refusing_damage
from warehouse.reading.formats.xlsx import survey_sheet
from warehouse.reading.raw import Unreadable
from warehouse.reading.safeguards import limits
from warehouse.reading.values.cells import MERGED, SPACES
from warehouse.text import printable

_IDENTITY = {Column.KEY, Column.SINCE, Column.UNTIL}
PARAMETERS = frozenset({*_IDENTITY, Column.VALUE, Column.AGREES, Column.CORRECTED, Column.CITATION})
TABLES = frozenset({*_IDENTITY, Column.ENTRY, Column.BAND, Column.VALUE, Column.CORRECTED_BAND, Column.CORRECTED})
NATIONAL_TABLES = frozenset({*_IDENTITY, Column.NATIONAL, Column.GLOBAL})
_LEAST_HEADINGS = 4  # with fewer, a sheet is the bank's own


class Cell(NamedTuple):
    value: Any  # None for a blank
    place: str
    percent: bool = False  # a number that Excel shows as a percentage
    broken: bool = False  # an error, or a formula with no saved value

    @property
    def filled(self) -> bool:
        return self.value is not None or self.broken

    @property
    def text(self) -> str:
        if self.broken:
            raise CellFault(self, phrase("the formula has no value: type the value itself"))
        return "" if self.value is None else str(self.value)


Row = dict[Column, Cell]


class CellFault(ValueError):
    def __init__(self, cell: Cell, said: str) -> None:
        super().__init__(said)
        self.place = cell.place


@contextmanager
def blaming(cell: Cell) -> Iterator[None]:
    try:
        yield
    except CellFault:
        raise
    except ValueError as error:
        raise CellFault(cell, str(error)) from error


def folded(text: str) -> str:
    """Without case, spaces or full-width characters."""
    return "".join(unicodedata.normalize("NFKC", text).casefold().replace("\ufe0f", "").split())


_HEADINGS = {folded(heading): column for column in Column for heading in column.value}


def rows_in(path: Path) -> list[Row]:
    """Of every sheet that has the worksheet's headings."""
    if path.suffix.lower() not in (".xlsx", ".xlsm"):
        raise cannot_read(path, phrase("save the worksheet as an Excel workbook (.xlsx)"))
    try:
        names = Workbook(path).sheets  # which holds it to the limits of any workbook
        with refusing_damage(), warnings.catch_warnings(), path.open("rb") as file:
            warnings.simplefilter("ignore")  # of Excel's features that openpyxl would not write back
            with closing(openpyxl.load_workbook(file, read_only=True, data_only=True)) as book:
                sheets = [_rows_of(sheet, path) for sheet in book.worksheets if sheet.title in names]
    except (Unreadable, OSError) as error:
        raise cannot_read(path, error) from error
    if all(rows is None for rows in sheets):
        raise cannot_read(path, phrase("it is not a worksheet that `twcap rules --worksheet` made"))
    return [row for rows in sheets for row in rows or ()]


def _rows_of(sheet: Any, path: Path) -> list[Row] | None:
    survey = survey_sheet(path, sheet.title)
    unsaved = {place for place, stand_in in survey.stand_ins.items() if stand_in != MERGED}
    lines = enumerate(sheet.iter_rows(1, max(survey.lines, 1), 1, max(survey.columns, 1)), 1)
    columns = _columns(lines, sheet.title, path)
    if columns is None:
        return None

    def cell(line: int, index: int, found: Any) -> Cell:
        value = (found.value.strip(SPACES) or None) if isinstance(found.value, str) else found.value
        named = {"file": printable(path.name), "sheet": printable(sheet.title)}
        place = phrase("{file}, sheet {sheet}, cell {cell}", **named, cell=f"{get_column_letter(index + 1)}{line}")
        percent = type(value) in (int, float) and "%" in found.number_format
        return Cell(value, place, percent, found.data_type == "e" or (index, line) in unsaved)

    return [{column: cell(line, index, found[index]) for index, column in columns} for line, found in lines]


def _columns(lines: Iterator[tuple[int, Any]], sheet: str, path: Path) -> list[tuple[int, Column]] | None:
    """Takes the lines down to the headings."""
    for line, found in lines:
        texts = (folded(str(each.value)) for each in found)
        columns = [(index, _HEADINGS[text]) for index, text in enumerate(texts) if text in _HEADINGS]
        if len(headings := {column for _, column in columns}) >= _LEAST_HEADINGS:
            wanted = max((PARAMETERS, TABLES, NATIONAL_TABLES), key=lambda each: len(each & headings))
            if not wanted <= headings or len(columns) > len(headings):
                names = listed(in_both(*column.value) for column in Column if column in wanted)
                said = phrase("sheet {sheet} must have each of these headings once: {names}", sheet=sheet, names=names)
                raise cannot_read(path, said)
            return [(index, column) for index, column in columns if column in wanted]
        if line >= limits.HEADER_LINES:
            break
    return None
