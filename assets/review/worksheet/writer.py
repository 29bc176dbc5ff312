"""Writes the worksheet."""

from collections.abc import Sequence
from datetime import date
from pathlib import Path
from typing import Any, NamedTuple

from xlsxwriter import Workbook

from assets.forms.workbook.geometry import LINE_HEIGHT, height_of
from assets.forms.workbook.pages import set_up_listing
from assets.forms.workbook.styles import BORDER, GREY, LINKED, PALE_GREY, YELLOW, Styles
from assets.review.worksheet import rows, words
from assets.review.worksheet.questions import Question, Questions
from assets.review.worksheet.rows import Heading, Percent, Row
from assets.rulebook.parameter import Unit
from assets.rulebook.worksheet.answers import worksheet_entries
from assets.rulebook.worksheet.layout import PERCENTAGES, Column, as_text, is_table
from warehouse.errors import WrongCall
from warehouse.language import ENGLISH, either, language, listed, phrase, spoken
from warehouse.storage.durable import replacing

_TO_CONFIRM, _OTHERS, _ANSWERED = phrase("To confirm"), phrase("Other parameters"), phrase("Already confirmed")
_TABLES, _NATIONAL = phrase("Tables"), phrase("National tables")
_LINK = phrase("Correct a table on")
_ANSWERS = (Column.AGREES, Column.CORRECTED, Column.CITATION, Column.CORRECTED_BAND, Column.NATIONAL, Column.GLOBAL)
_NAMES: dict[Heading, int] = {rows.NAME: 32, rows.ENGLISH_NAME: 32}
_IDENTITY: dict[Heading, int] = {Column.KEY: 42, Column.SINCE: 12, Column.UNTIL: 12}
_STAKES: dict[Heading, int] = {rows.RWA: 15, rows.CLEARED: 10}
_QUESTION: dict[Heading, int] = {Column.VALUE: 36, rows.UNIT: 10, Column.AGREES: 9, Column.CORRECTED: 13}
_QUESTION |= {Column.CITATION: 24, _LINK: 15, rows.PART: 20, rows.SOURCE: 40}
_LINE: dict[Heading, int] = {rows.MEANING: 26, Column.ENTRY: 32, Column.BAND: 14, Column.VALUE: 11, rows.UNIT: 14}
_LINE |= {Column.CORRECTED_BAND: 16, Column.CORRECTED: 16}
_HIGHEST_ROW = 409  # points: Excel's limit
_TOP = 5  # the row of the headings, under the title and up to four notes


class _Sheet(NamedTuple):
    name: str
    notes: Sequence[str]
    widths: dict[Heading, int]
    rows: list[Row]


def write_worksheet(path: Path, lead: str, questions: Questions) -> None:
    """`lead` says which return it is about."""
    with replacing(path) as scratch:
        with scratch.open("wb") as file, Workbook(file, {"in_memory": True}) as book:
            sheets = _sheets(lead, questions)
            writer = _Writer(book, sheets)
            for sheet in sheets:
                writer.add(sheet)
        _require_nothing_lost(scratch, questions.answered)


def _sheets(lead: str, questions: Questions) -> list[_Sheet]:
    every = [*questions.cited, *questions.others, *questions.answered]
    tables = [row for each in every if is_table(each.parameter) for row in rows.table_rows(each)]
    national = [row for each in every if each.parameter.unit is Unit.MAPPING for row in rows.national_rows(each)]

    def asking(name: str, notes: Sequence[str], asked: list[Question], stakes: dict[Heading, int]) -> _Sheet:
        return _Sheet(name, notes, _NAMES | stakes | _QUESTION | _IDENTITY, list(map(rows.parameter_row, asked)))

    notes = [lead, words.summary(questions), words.HOW_TO_ANSWER, words.HOW_TO_USE]
    wide: dict[Heading, int] = {rows.NAME: 56}
    further = [
        _Sheet(_TABLES, words.HOW_TO_CORRECT_TABLES, wide | _LINE | _IDENTITY, tables),
        _Sheet(
            _NATIONAL,
            words.HOW_TO_ENTER_NATIONAL_TABLES,
            wide | {Column.NATIONAL: 24, Column.GLOBAL: 30} | _IDENTITY,
            national,
        ),
        asking(_OTHERS, [words.OTHERS, words.HOW_TO_ANSWER], questions.others, {}),
        asking(_ANSWERED, [words.ANSWERED], questions.answered, {}),
    ]
    return [asking(_TO_CONFIRM, notes, questions.cited, _STAKES), *(sheet for sheet in further if sheet.rows)]


def _require_nothing_lost(path: Path, answered: list[Question]) -> None:
    """An entry of an odd shape, such as one edition's table under another's dates, may have no layout."""
    read = [(entry.key, entry.stated) for entry in worksheet_entries(path).entries]
    if lost := [each.answer.key for each in answered if each.answer and each.answer[:2] not in read]:
        raise WrongCall(
            phrase(
                "the overlay's entries for {keys} do not fit the edition that their dates name, so a worksheet "
                "would lose them. Correct their dates or values first",
                keys=listed(lost),
            )
        )


class _Writer:
    def __init__(self, book: Workbook, sheets: list[_Sheet]) -> None:
        self._book, self._styles = book, Styles(book)
        self._tables = {
            _identity(row): (spoken(sheet.name), line)
            for sheet in sheets
            if Column.AGREES not in sheet.widths
            for line, row in reversed(list(enumerate(sheet.rows, _TOP + 2)))
        }

    def add(self, laid_out: _Sheet) -> None:
        unwanted = rows.MEANING if language() == ENGLISH else rows.ENGLISH_NAME
        widths = {heading: width for heading, width in laid_out.widths.items() if heading != unwanted}
        sheet, end = self._book.add_worksheet(spoken(laid_out.name)), _TOP + len(laid_out.rows)
        sheet.write_string(0, 0, spoken(laid_out.name), self._styles.title)
        for line, note in enumerate(laid_out.notes, 1):
            sheet.write_string(line, 0, spoken(note), self._styles.text)
        for line in range(len(laid_out.notes) + 1, _TOP):
            sheet.set_row(line, 3)
        sheet.set_row(_TOP, 44 if language() == ENGLISH else 32)
        for column, (heading, width) in enumerate(widths.items()):
            sheet.set_column(column, column, width)
            name = either(*heading.value) if isinstance(heading, Column) else spoken(heading)
            sheet.write_string(_TOP, column, name, self._styles.header)
            if heading is Column.AGREES and laid_out.rows:
                marks = {"validate": "list", "source": either("是 否", "Y N").split(), "show_error": False}
                sheet.data_validation(_TOP + 1, column, end, column, marks)
        self._write_rows(sheet, laid_out.rows, widths)
        sheet.autofilter(_TOP, 0, end, len(widths) - 1)
        sheet.freeze_panes(_TOP + 1, 1)
        set_up_listing(sheet, _TOP)

    def _write_rows(self, sheet: Any, written: list[Row], widths: dict[Heading, int]) -> None:
        for line, (above, row) in enumerate(zip([None, *written], written, strict=False), _TOP + 1):
            # A table's name is on each of its rows, for sorting, and stands out on the first.
            repeated = Column.AGREES not in widths and above and _identity(above) == _identity(row)
            heights = [LINE_HEIGHT]
            for column, (heading, width) in enumerate(widths.items()):
                value = row.get(heading)
                if heading == rows.NAME and repeated:
                    sheet.write_string(line, column, value, self._style(font_color=PALE_GREY, text_wrap=False))
                elif heading == _LINK and _identity(row) in self._tables:
                    name, first = self._tables[_identity(row)]
                    sheet.write_url(line, column, f"internal:'{name}'!A{first}", self._style(**LINKED), name)
                else:
                    self._write(sheet, line, column, value, _look(row, heading))
                    heights.append(height_of(value, width - 1) if isinstance(value, str) else 0)
            sheet.set_row(line, min(max(heights) + 4, _HIGHEST_ROW))

    def _style(self, **properties: Any) -> Any:
        return self._styles.style(**BORDER | {"valign": "top", "text_wrap": True} | properties)

    def _write(self, sheet: Any, line: int, column: int, value: Any, look: dict[str, Any]) -> None:
        if isinstance(value, date):
            sheet.write_datetime(line, column, value, self._style(**look, num_format="yyyy-mm-dd"))
        elif isinstance(value, Percent):
            shown = _format_of(as_text(value.value, PERCENTAGES[0]))
            sheet.write_number(line, column, value.value, self._style(**look, num_format=f"{shown}%"))
        elif isinstance(value, int | float):
            shown = _format_of(as_text(value, Unit.NUMBER))
            sheet.write_number(line, column, value, self._style(**look, num_format=shown))
        elif value:
            sheet.write_string(line, column, value, self._style(**look))
        else:
            sheet.write_blank(line, column, None, self._style(**look))


def _look(row: Row, heading: Heading) -> dict[str, Any]:
    no_band = heading is Column.CORRECTED_BAND and not (row.get(Column.BAND) or row.get(heading))
    if no_band or (heading is Column.CORRECTED and row.get(rows.FIXED)):
        return {"bg_color": "#EEEEEE"}
    if heading in _ANSWERS:  # as text, or Excel would make 0.75 into 0.75% once the cell had held a percentage
        return {"bg_color": YELLOW, "num_format": "@"}
    if heading is Column.VALUE:
        return {"align": "right", "indent": 1}
    return {"font_color": GREY, "font_size": 9} if heading in (rows.SOURCE, *_IDENTITY) else {}


def _identity(row: Row) -> tuple[Any, ...]:
    return tuple(row[heading] for heading in _IDENTITY)


def _format_of(text: str) -> str:
    """One that shows all of a number's decimals."""
    decimals = len(text.rstrip("%").partition(".")[2])
    return f"#,##0.{'0' * decimals}" if decimals else "#,##0"
