"""A template is published as it prints, so none is shrunk until its figures cannot be read."""

from dataclasses import replace

from assets.forms.layout import Sheet
from assets.forms.workbook.geometry import Widths, in_parts

# In characters. At these widths, type of 10 points prints at about 7.
_WIDEST_UPRIGHT, _WIDEST = 146, 213
_MOST_COLUMNS = 12
_NARROW_FIGURE, _NARROW_LABEL, _NARROW_ENGLISH = 13, 30, 26


def with_wide_tables_in_parts(sheet: Sheet) -> Sheet:
    """One part stands under another, and repeats the rows' labels."""
    return replace(sheet, blocks=[part for block in sheet.blocks for part in in_parts(block, _MOST_COLUMNS)])


def legible_widths(sheet: Sheet) -> Widths:
    """No row of a template has a note. Where the sheet is still too wide, its labels wrap."""
    widths = Widths.of(sheet)._replace(note=1, widest_upright=_WIDEST_UPRIGHT)
    if widths.total <= _WIDEST:
        return widths
    label, english = min(widths.label, _NARROW_LABEL), min(widths.english, _NARROW_ENGLISH)
    return widths._replace(label=label, english=english, figure=_NARROW_FIGURE)
