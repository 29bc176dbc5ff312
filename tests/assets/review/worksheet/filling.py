"""Makes a worksheet for a return, and fills it as a user would."""

import openpyxl

from assets.review.sealed import opened
from assets.review.worksheet.questions import questions_for
from assets.review.worksheet.writer import write_worksheet
from assets.rulebook.editions import edition_named
from assets.rulebook.entries import Written
from assets.rulebook.overlay import written_in
from assets.rulebook.worksheet.layout import Column
from tests.assets.review.sealing import stored_at

HEADINGS = {heading: column.name.lower() for column in Column for heading in column.value}


def worksheet_of(made, path, overlay=None):
    edition = edition_named(made["edition"])
    with opened(stored_at(path.with_suffix(".duckdb"), made, made.store._frames)) as (sealed,):
        written = written_in(overlay) if overlay else Written([], [])
        questions = questions_for(sealed, edition, made.book.period.end, written)
    write_worksheet(path, "A return.", questions)
    return questions


class Filling:
    """A row is its cells by column, such as `agrees`."""

    def __init__(self, path):
        self.book = openpyxl.load_workbook(path)

    def rows(self, sheet, key=None):
        headings, *lines = self.book[sheet].iter_rows(min_row=6)
        names = [HEADINGS.get(cell.value, cell.value) for cell in headings]
        rows = [dict(zip(names, line, strict=True)) for line in lines]
        return [row for row in rows if key in (None, row["key"].value)]

    def answer(self, key, /, **cells):
        (row,) = (row for sheet in self.book.sheetnames for row in self.rows(sheet, key) if "agrees" in row)
        return self._type(row, {"citation": "Part 2"} | cells)

    def correct(self, key, number, /, sheet="Tables", **cells):
        return self._type(self.rows(sheet, key)[number], cells)

    def copy(self, key, number, **cells):
        self.book["Tables"].append([cell.value for cell in self.rows("Tables", key)[number].values()])
        return self.correct(key, -1, **cells)

    def agree_to_all(self, *sheets):
        for row in (row for sheet in sheets or self.book.sheetnames[:1] for row in self.rows(sheet)):
            self._type(row, {"agrees": "是", "citation": "第二部分"})
        return self

    def reverse(self):
        for sheet in self.book.sheetnames:
            rows = [list(row.values()) for row in self.rows(sheet)]
            held = [(cell.value, cell.number_format) for row in reversed(rows) for cell in row]
            for cell, (value, number_format) in zip((cell for row in rows for cell in row), held, strict=True):
                cell.value, cell.number_format = value, number_format
        return self

    def saved(self, path):
        self.book.save(path)
        return path

    def _type(self, row, cells):
        for column, value in cells.items():
            row[column].value = value
        return self
