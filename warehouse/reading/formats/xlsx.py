"""What an xlsx file's own XML shows and fastexcel does not: its size, merged cells, and formulas with no value."""

import html
import re
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path, PurePosixPath
from xml.etree import ElementTree

from warehouse.language import phrase
from warehouse.reading.formats.headers import require_few_columns
from warehouse.reading.raw import Unreadable
from warehouse.reading.safeguards import limits, memory
from warehouse.reading.values.cells import MERGED, UNSAVED

_PIECE_BYTES = 2**22
_TAIL_BYTES = 2**16  # enough of a piece to hold its last cell
_WORKBOOK = "xl/workbook.xml"
_FILLED = re.compile(rb"""<(?:\w+:)?c\s[^>]*?\br=["']([A-Z]+)(\d+)["'][^>]*(?<!/)>""")
_HAS_FORMULA = re.compile(rb"[<:]f[\s/>]")
_FORMULA = re.compile(
    _FILLED.pattern + rb"\s*<(?:\w+:)?f\b[^>]*?(?:/>|>([^<]*)</(?:\w+:)?f>)\s*(<(?:\w+:)?v\b[^>]*>([^<]*))?"
)
_MERGE = re.compile(rb"""mergeCell\s+ref=["']([A-Z]+)(\d+):[A-Z]+(\d+)""")
_UNPLACED = re.compile(rb"""<(?:\w+:)?c(?:>|\s(?!r=)(?![^>]*\br=))""")
_ROW_OR_CELL = re.compile(rb"<((?:\w+:)?(row|c))(?=[\s/>])([^>]*)>")
_PLACE = re.compile(rb"""\br=["']([A-Z]*)(\d+)["']""")
_AWAITS_CALCULATION = re.compile(rb"""fullCalcOnLoad=["'](?:1|true)""")


@dataclass
class Survey:
    """Of one sheet. Lines count from 1 and columns from 0."""

    lines: int = 0
    columns: int = 0
    stand_ins: dict[tuple[int, int], str] = field(default_factory=dict)  # by column and line


def require_modest_archive(path: Path) -> None:
    with zipfile.ZipFile(path) as archive:
        if (size := sum(part.file_size for part in archive.infolist())) > limits.WORKBOOK_BYTES:
            expected = phrase("a workbook of at most {size} unpacked", size=limits.in_words(limits.WORKBOOK_BYTES))
            raise Unreadable(expected, value=limits.in_words(size))
        archive.getinfo(_WORKBOOK)
        # This holds each part to its stated size and checksum.
        if damaged := archive.testzip():
            raise zipfile.BadZipFile(damaged)


def hidden_sheets_and_epoch(path: Path) -> tuple[set[str], bool]:
    """The hidden sheets, and whether the workbook counts days from 1904."""
    with zipfile.ZipFile(path) as archive:
        workbook = ElementTree.fromstring(archive.read(_WORKBOOK))
    sheets = workbook.iterfind(".//{*}sheet")
    hidden = {sheet.attrib["name"] for sheet in sheets if sheet.get("state", "visible") != "visible"}
    return hidden, any(each.get("date1904") in ("1", "true") for each in workbook.iterfind("{*}workbookPr"))


class _Placer:
    """Gives each cell its `r`, which a writer may leave out: the cell then follows the one before it."""

    def __init__(self) -> None:
        self._line, self._column = 0, -1

    def placed(self, piece: bytes) -> bytes:
        as_excel_writes = piece.count(b"<c ") == piece.count(b"<c r=") > 0 and b"<c>" not in piece  # quick to see
        if not as_excel_writes and _UNPLACED.search(piece):
            return _ROW_OR_CELL.sub(self._placed, piece)
        if places := _PLACE.findall(piece[-_TAIL_BYTES:]):
            self._line = int(places[-1][1])
        return piece

    def _placed(self, tag: re.Match[bytes]) -> bytes:
        name, kind, attributes = tag.groups()
        place = _PLACE.search(attributes)
        if kind == b"row":
            self._line, self._column = int(place[2]) if place else self._line + 1, -1
        elif place:
            self._line, self._column = int(place[2]), _column(place[1])
        else:
            from xlsxwriter.utility import xl_rowcol_to_cell

            self._column += 1
            return b'<%s r="%s"%s>' % (name, xl_rowcol_to_cell(self._line - 1, self._column).encode(), attributes)
        return tag[0]


def survey_sheet(path: Path, sheet: str) -> Survey:
    survey = Survey()
    with zipfile.ZipFile(path) as archive:
        workbook = archive.read(_WORKBOOK)
        # A program that cannot calculate saves 0 for each formula, and asks Excel to put that right.
        placeholders = (b"", b"0") if _AWAITS_CALCULATION.search(workbook) else (b"",)
        placer = _Placer()
        for piece in map(placer.placed, _pieces(archive, _part_of(sheet, workbook, archive))):
            _measure(survey, piece)
            if _HAS_FORMULA.search(piece):
                _note_unsaved(survey, piece, placeholders)
            for letters, top, bottom in _MERGE.findall(piece):
                covered = range(int(top) + 1, min(int(bottom), survey.lines) + 1)
                survey.stand_ins |= {(_column(letters), line): MERGED for line in covered}
    memory.require_room(survey.lines * survey.columns * limits.BYTES_PER_CELL, survey.lines)
    return survey


def _measure(survey: Survey, piece: bytes) -> None:
    if cells := _FILLED.findall(piece):
        letters, lines = map(set, zip(*cells, strict=True))
        survey.columns = max(survey.columns, *(_column(each) + 1 for each in letters))
        survey.lines = max(survey.lines, *map(int, lines))
    require_few_columns(survey.columns)
    if survey.lines * survey.columns > limits.SHEET_CELLS:
        expected = phrase("a sheet of at most {most:,} cells", most=limits.SHEET_CELLS)
        raise Unreadable(expected, value=f"{survey.lines:,} × {survey.columns:,}")


def _note_unsaved(survey: Survey, piece: bytes, placeholders: tuple[bytes, ...]) -> None:
    for cell in _FORMULA.finditer(piece):
        letters, line, formula, saved, value = cell.groups(b"")
        empty_text = saved and not value and b't="str"' in cell[0]
        if value.strip() in placeholders and not empty_text:
            written = html.unescape(formula.decode(errors="replace"))
            survey.stand_ins[_column(letters), int(line)] = f"{UNSAVED} ={written}"


def _part_of(sheet: str, workbook: bytes, archive: zipfile.ZipFile) -> str:
    links = {link.get("Id"): link.attrib for link in ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))}
    entries = {entry.get("name"): entry for entry in ElementTree.fromstring(workbook).iterfind(".//{*}sheet")}
    link = {name.rpartition("}")[2]: value for name, value in entries[sheet].items()}["id"]
    return str(PurePosixPath("/xl", links[link]["Target"])).lstrip("/")


def _pieces(archive: zipfile.ZipFile, part: str) -> Iterator[bytes]:
    """The part, cut only between rows."""
    rest = b""
    with archive.open(part) as file:
        while piece := file.read(_PIECE_BYTES):
            whole, end, rest = (rest + piece).rpartition(b"row>")
            if len(rest) > 16 * _PIECE_BYTES:
                raise zipfile.BadZipFile("a row without end")
            yield whole + end
    yield rest


def _column(letters: bytes) -> int:
    return sum((letter - ord("A") + 1) * 26**place for place, letter in enumerate(reversed(letters[-4:]))) - 1
