"""Lines of a table, and the A4 pages that they fall on at full size. All lengths are in points."""

import math
import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import Enum, auto
from functools import cached_property
from itertools import groupby
from typing import NamedTuple

from assets.forms.layout import Shown, Style
from assets.forms.workbook.pages import A4

TYPE_SIZE = 9  # a printer with wider margins may shrink a page by a tenth, and it is still 8
SIDE_MARGIN, TOP_MARGIN, BOTTOM_MARGIN = 32, 36, 46
PADDING = 6
_LEADING = 1.5
_USABLE = 0.98  # programs round the heights of rows differently
_NARROWER = 0.96  # and the widths of columns
_BOLDER = 1.12
_KEPT_WHOLE = 9  # a run of so few lines is not parted by a page break
_MORE_THAN_A_PAGE = 70  # lines
_FEWEST = 3  # lines of a longer one on either side of the break
_UNBREAKABLE = re.compile(r"[（【「]*(?:[!-~×÷≦]+|.)[）】」，。、；：]*")


class Look(Enum):
    TITLE = auto()
    CAPTION = auto()
    TEXT = auto()
    ALERT = auto()
    HEADER = auto()
    LABEL = auto()
    FIGURE = auto()
    UNUSED = auto()

    @property
    def size(self) -> int:
        return {Look.TITLE: 16, Look.CAPTION: 11}.get(self, TYPE_SIZE)


class Entry(NamedTuple):
    value: str | float | None
    look: Look = Look.LABEL
    span: int = 1
    style: Style = Style.PLAIN
    shown: Shown = Shown.AMOUNT
    starred: bool = False

    @property
    def bold(self) -> bool:
        """Never a figure, so that a total needs no wider a column than its parts."""
        stressed = self.look in (Look.TITLE, Look.CAPTION, Look.ALERT) or self.style is not Style.PLAIN
        return stressed and self.look is not Look.FIGURE


class Line(NamedTuple):
    entries: Sequence[Entry]
    group: str = ""  # takes the first column, once for each run of lines that share it on a page
    height: float = 0  # at least


class Section(NamedTuple):
    body: Sequence[Line]
    head: Sequence[Line] = ()  # repeated on each page that the body reaches
    foot: Sequence[Line] = ()  # never on a page without the body's last lines


Run = list[Line]  # lines of one group on one page, each with its final height


def page_width(landscape: bool) -> int:
    return A4[landscape] - 2 * SIDE_MARGIN


def width_of(text: str, size: int = TYPE_SIZE, *, bold: bool = False) -> float:
    """On the generous side, since fonts differ between machines."""
    ems = (each * _BOLDER if bold and each < 1 else each for each in map(_ems, text))
    return size * sum(ems) / _NARROWER


def _ems(character: str) -> float:
    if character in " .,:;()[]/-'ijlft":
        return 0.45
    return 1 if character in "%mMW+=<>" or unicodedata.east_asian_width(character) in "WFA" else 0.68


def height_of(text: str, width: float, size: int = TYPE_SIZE, *, bold: bool = False) -> float:
    """Once it is wrapped between words, or between Chinese characters."""
    lines, room = 0, width - PADDING
    for paragraph in text.split("\n"):
        lines, used = lines + 1, 0.0
        for word in _UNBREAKABLE.findall(paragraph):
            length = width_of(word, size, bold=bold)
            if used + length > room and word != " ":
                lines += bool(used) + math.ceil(length / room) - 1
                used, length = 0, length % room or room
            used += length
    return lines * size * _LEADING


@dataclass(frozen=True)
class Printout:
    """One worksheet."""

    name: str
    widths: Sequence[float]
    heading: Sequence[Line]  # of every page
    sections: Sequence[Section]
    landscape: bool = False

    @cached_property
    def pages(self) -> list[list[Run]]:
        """A table that would run over starts on a new page, unless that takes more paper."""
        return min(self._paginated(tables_whole=True), self._paginated(tables_whole=False), key=len)

    def _paginated(self, *, tables_whole: bool) -> list[list[Run]]:
        paper = A4[not self.landscape] - TOP_MARGIN - BOTTOM_MARGIN
        room = paper * _USABLE - _height(self.measured(self.heading))
        pages: list[list[Run]] = [[]]
        for section in self.sections:
            whole = _height(*map(self.measured, (section.head, *_runs(section.body), section.foot)))
            if tables_whole and section.body and room - _height(*pages[-1]) < whole <= room:
                pages.append([])
            self._add(section, pages, room)
        return pages

    def _add(self, section: Section, pages: list[list[Run]], room: float) -> None:
        head, runs, foot = self.measured(section.head), _runs(section.body), self.measured(section.foot)
        opening = [head]
        for number, rest in enumerate(runs, 1):
            # Neither a lone total nor the notes get a page to themselves.
            after = runs[number : number + _FEWEST]
            tail = _height(*map(self.measured, after), foot) if sum(map(len, after)) < _FEWEST else 0
            while rest:
                count = self._taken(rest, room - _height(*pages[-1], *opening), tail) or (0 if pages[-1] else 1)
                if count:
                    pages[-1] += [*opening, self.measured(rest[:count])]
                rest, opening = rest[count:], []
                if rest:
                    pages.append([])
                    opening = [head]
        pages[-1] += [foot] if foot else []

    def measured(self, run: Sequence[Line]) -> Run:
        share = height_of(run[0].group, self.widths[0]) / len(run) if run else 0
        return [line._replace(height=max(line.height, share, *self._heights(line))) for line in run]

    def _heights(self, line: Line) -> Iterator[float]:
        for column, entry in placed(line):
            if isinstance(entry.value, str):
                width = sum(self.widths[column : column + entry.span])
                yield height_of(entry.value, width, entry.look.size, bold=entry.bold)
            else:
                yield TYPE_SIZE * _LEADING

    def _taken(self, run: Run, left: float, tail: float) -> int:
        """How many of these lines go on a page with so much room left, where `tail` must follow the last."""
        run = run[:_MORE_THAN_A_PAGE]  # a bank may list thousands of shares
        measured = self.measured(run)
        if _height(measured) + tail <= left:
            return len(run)
        if len(run) <= _KEPT_WHOLE and _height(measured) + tail <= A4[0] / 2:
            return 0
        for count in range(len(run) - (_FEWEST if len(run) > _KEPT_WHOLE else 1), 0, -1):
            fits = _height(measured[:count]) <= left and _height(self.measured(run[:count])) <= left
            if fits and run[count - 1].entries[0].style is not Style.HEADING:
                return count if count >= _FEWEST or len(run) <= _KEPT_WHOLE else 0
        return 0


def placed(line: Line) -> Iterator[tuple[int, Entry]]:
    """Each entry with its first column."""
    column = int(bool(line.group))
    for entry in line.entries:
        yield column, entry
        column += entry.span


def across(text: str, columns: int, look: Look = Look.TEXT, height: float = 0) -> Line:
    return Line([Entry(text, look, columns)], height=height)


def _runs(lines: Sequence[Line]) -> list[Run]:
    return [list(run) for _, run in groupby(lines, lambda line: line.group)]


def _height(*runs: Run) -> float:
    return sum(line.height for run in runs for line in run)
