"""Users' text, made safe to print."""

import re

# Control characters drive a terminal, and the invisible direction marks reorder what it shows.
_CONTROLS = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")


def printable(text: str) -> str:
    """The text with each control character spelt out, as `\\x1b`. Line breaks and tabs are kept."""
    return _CONTROLS.sub(lambda found: found[0].encode("unicode_escape").decode(), text)
