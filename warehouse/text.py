"""Text as it is printed: made safe, and measured."""

import re
from unicodedata import east_asian_width

# Control characters drive a terminal, and the invisible direction marks reorder what it shows.
_CONTROLS = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")


def printable(text: str) -> str:
    """The text with each control character spelt out, as `\\x1b`. Line breaks and tabs are kept."""
    return _CONTROLS.sub(lambda found: found[0].encode("unicode_escape").decode(), text)


def display_width(text: str) -> int:
    """In a terminal or a worksheet, where a Chinese character takes the room of two."""
    return len(text) if text.isascii() else sum(2 if east_asian_width(each) in "WF" else 1 for each in text)
