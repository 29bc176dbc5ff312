"""Where things stand on a worksheet, and how much room they take. Widths are in characters, heights in points."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from typing import NamedTuple

from assets.forms.formula import Cell
from assets.forms.layout import Block, Sheet
from assets.forms.workbook.pages import A4, POINTS_PER_INCH
from warehouse.language import CHINESE, language
from warehouse.text import display_width

Place = tuple[int, int]  # row and column, from 0

FIRST_BLOCK_LINE = 5
GROUP, LABEL, ENGLISH, FIRST_FIGURE = range(4)
LINE_HEIGHT = 14.5
SIDE_MARGIN, END_MARGIN = 0.4, 0.6  # inches
_POINTS_PER_CHARACTER = 5.25
_WIDEST_UPRIGHT = 200
_SLACK = 1.1  # fonts differ between machines


def header_lines(sheet: Sheet) -> Iterator[tuple[int, Block]]:
    line = FIRST_BLOCK_LINE
    for block in sheet.blocks:
        line += block.title is not None
        yield line, block
        line += len(block.rows) + 2


def places_on(sheet: Sheet) -> Iterator[tuple[Cell, Place]]:
    for header, block in header_lines(sheet):
        columns = {column.key: index for index, column in enumerate(block.columns, FIRST_FIGURE)}
        for line, row in enumerate(block.rows, header + 1):
            for col in row.cells:
                yield Cell(sheet.code, row.key, col), (line, columns[col])


def in_parts(block: Block, most: int) -> list[Block]:
    """Its columns shared evenly among as few tables as have at most so many, each with all the rows."""
    size = math.ceil(len(block.columns) / math.ceil(len(block.columns) / most))
    parts = []
    for first in range(0, len(block.columns), size):
        columns = block.columns[first : first + size]
        keys = {column.key for column in columns}
        rows = [replace(row, cells={col: each for col, each in row.cells.items() if col in keys}) for row in block.rows]
        parts.append(replace(block, columns=columns, rows=rows))
    return parts


def _width(text: str) -> float:
    return display_width(text) * _SLACK


def height_of(text: str, width: float) -> float:
    """Excel does not fit the height of merged or generated rows by itself."""
    return LINE_HEIGHT * sum(max(math.ceil(_width(part) / (width or 1)), 1) for part in text.split("\n"))


def _fitted(widths: Iterable[float], most: int) -> int:
    return min(math.ceil(max([*widths, 10])) + 1, most)


class Widths(NamedTuple):
    group: int
    label: int
    english: int
    figure: int
    figures: int  # how many columns of them
    note: int
    widest_upright: int = _WIDEST_UPRIGHT  # a wider sheet is printed on its side

    @classmethod
    def of(cls, sheet: Sheet) -> "Widths":
        rows = [row for block in sheet.blocks for row in block.rows]
        figures = max(len(block.columns) for block in sheet.blocks)
        groups = [
            _width(part)
            for group in {row.group for row in rows}
            if group
            for part in (group.chinese, group.translation)
        ]
        group = _fitted(groups, 26) if groups else 1
        # A label that has no group takes that column too.
        label = _fitted((_width(row.label.chinese) - (0 if row.group else group) for row in rows), 60)
        english = _fitted((_width(row.label.english) for row in rows), 40 if figures <= 3 else 30)
        english = 0 if language() == CHINESE else english  # hidden, so that a cell has one address in both languages
        note = _fitted((_width(row.note) for row in rows), 60)
        return cls(group, label, english, 17 if figures <= 7 else 14, figures, note)

    @property
    def total(self) -> int:
        return self.group + self.label + self.english + self.figure * self.figures + self.note

    @property
    def landscape(self) -> bool:
        return self.total > self.widest_upright

    @property
    def page_height(self) -> float:
        """How much of the sheet a page holds once it is shrunk to the paper's width."""
        across, down = A4[::-1] if self.landscape else A4
        scale = min((across - 2 * SIDE_MARGIN * POINTS_PER_INCH) / (self.total * _POINTS_PER_CHARACTER), 1)
        return (down - 2 * END_MARGIN * POINTS_PER_INCH) / scale


def page_breaks(heights: Mapping[int, float], together: Iterable[range], repeated: int, page: float) -> list[int]:
    """The lines that start a page, so that lines which belong together and fit on one page are not parted.

    `heights` has every line of the sheet. The first `repeated` of them head each page.
    """
    room = page - sum(heights[line] for line in range(repeated))
    needed: dict[int, float] = defaultdict(float)
    for lines in together:
        if lines.start > FIRST_BLOCK_LINE and (height := sum(heights[line] for line in lines)) <= room:
            needed[lines.start] = max(needed[lines.start], height)
    breaks, used = [], 0.0
    for line in range(repeated, len(heights)):
        if used + max(needed[line], heights[line]) > room:
            breaks.append(line)
            used = 0.0
        used += heights[line]
    return breaks
