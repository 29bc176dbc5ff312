"""The pages around the forms: the contents, the review sheet and the rounding notes."""

import re
from collections.abc import Iterable, Sequence
from textwrap import wrap

from assets.forms.layout import Label, Sheet
from assets.forms.numbers import shown_amount, shown_percent
from assets.review.filing import words
from assets.review.filing.paper import Entry, Line, Look, Printout, Section, across, page_width
from assets.review.filing.rounding import Moved
from assets.review.filing.words import worded
from warehouse.language import either
from warehouse.language.naming import short_table_names
from warehouse.revisions.revision import Manifest

_LONGEST_ENTRY = 800  # characters: Excel cuts off a row that is over half a page high
_WORKING = re.compile(r"(?<=[)）])\s*[＝=].*")  # of a column, after its number


def contents(listed: Iterable[tuple[str, Label, int]], nil: Sequence[Sheet], dateline: str) -> Printout:
    """`listed` has each sheet's number, title and first page."""
    printed = [Line([Entry(number), Entry(worded(title)), Entry(page, Look.FIGURE)]) for number, title, page in listed]
    left_out = [
        Line([Entry(sheet.number), Entry(worded(sheet.title)), Entry(worded(_why_left_out(sheet)))]) for sheet in nil
    ]
    sections = [
        Section(printed, [_header(words.FORM, words.NAME, words.PAGE)]),
        Section(left_out, [*_caption(words.LEFT_OUT, 3), _header(words.FORM, words.NAME, words.WHY)]),
    ]
    return _printout(words.CONTENTS, [52, None, 66], dateline, sections)


def _why_left_out(sheet: Sheet) -> Label:
    return words.NIL if sheet.applicable else words.NOT_APPLICABLE


def review(manifest: Manifest, dateline: str) -> Printout:
    warnings = [
        Line([Entry(part)], str(number))
        for number, text in enumerate(manifest.spoken_warnings, 1)
        for part in wrap(text, _LONGEST_ENTRY, break_on_hyphens=False)
    ]
    figures, bases = manifest.figures, []
    if figures["rwa_total"]:
        amount = figures["rwa_unconfirmed"]
        bases.append(
            worded(words.UNCONFIRMED, amount=shown_amount(amount), share=shown_percent(amount / figures["rwa_total"]))
        )
    if absent := short_table_names(manifest.absent_tables):
        bases.append(f"{worded(words.ABSENT)}\n{either('、', ', ').join(absent)}")
    sections = [
        Section(warnings or [across(worded(words.NO_WARNINGS), 2)], _caption(words.WARNINGS, 2)),
        Section([across(text, 2, Look.LABEL) for text in bases], _caption(words.RESTS_ON, 2)),
    ]
    return _printout(words.REVIEW, [28, None], dateline, sections)


def rounding_notes(moved: Sequence[Moved], dateline: str) -> Printout:
    columns = len(words.ROUNDING_COLUMNS)
    said = [words.HOW_ROUNDED] if moved else [words.HOW_ROUNDED, words.NONE_MOVED]
    sections = [
        Section([across(worded(note), columns) for note in said]),
        Section(list(map(_rounding_note, moved)), [_header(*words.ROUNDING_COLUMNS)]),
    ]
    return _printout(words.ROUNDING, [46, None, 140, 76, 76, 32], dateline, sections)


def _rounding_note(moved: Moved) -> Line:
    row = "／".join(worded(label) for label in (moved.block.title, moved.row.group, moved.row.label) if label)
    column = worded(moved.column.label._replace(chinese=_WORKING.sub("", moved.column.label.chinese)))
    amounts = (moved.printed, moved.of_parts, moved.printed - moved.of_parts)
    return Line([Entry(row), Entry(column), *(Entry(amount, Look.FIGURE) for amount in amounts)], moved.sheet.number)


def _printout(title: Label, widths: Sequence[float | None], dateline: str, sections: Sequence[Section]) -> Printout:
    """The column without a width takes the rest of the page."""
    rest = page_width(landscape=False) - sum(filter(None, widths))
    heading = [across(worded(title), len(widths), Look.CAPTION), across(dateline, len(widths))]
    return Printout(worded(title), [width or rest for width in widths], heading, sections)


def _caption(title: Label, columns: int) -> list[Line]:
    return [Line([], height=9), across(worded(title), columns, Look.CAPTION)]


def _header(*labels: Label) -> Line:
    return Line([Entry(worded(label), Look.HEADER) for label in labels])
