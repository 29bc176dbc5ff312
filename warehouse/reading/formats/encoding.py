"""From a text file's bytes to its characters."""

import codecs
import re
from functools import cache
from pathlib import Path
from typing import TextIO

from warehouse.language import phrase

UNDECODABLE = "\0"  # stands for bytes that the encoding has no character for; no table holds a real one
EXPECTED = phrase(
    "The file is not in UTF-8, UTF-16 or code page 950 throughout. Save it in one of them, or name its "
    "encoding in the mapping file."
)

_SAMPLE_BYTES = 2**20
_TELLING_COUNT = 6
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",  # before UTF-16, whose mark it starts with
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_HAN = re.compile("[\u4e00-\u9fff]")
_BIG5_PAIR = re.compile(rb"[\x81-\xfe].", re.DOTALL)
# Windows gives the characters that a bank has made itself (造字) these private-use code points, by lead byte.
_USER_DEFINED = {range(0xFA, 0xFF): 0xE000, range(0x8E, 0xA1): 0xE311, range(0x81, 0x8E): 0xEEB8}
_TRAIL_BYTES = (*range(0x40, 0x7F), *range(0xA1, 0xFF))
_USER_DEFINED[range(0xC6, 0xC9)] = 0xF6B1 - _TRAIL_BYTES.index(0xA1)  # this range starts within a row, at C6A1
# Python's codec has kana, Cyrillic and ringed digits for most of C6A1 to C8FE. In UTF-8 they start with these bytes.
_MISREAD_STARTS = b"\xd0\xd1\xe2\xe3"


def open_text(path: Path, encoding: str | None = None) -> TextIO:
    """Every line ending reads as a line feed. A byte-order mark overrules `encoding`."""
    with path.open("rb") as file:
        sample = file.read(_SAMPLE_BYTES)
        chosen = next((name for mark, name in _MARKS.items() if sample.startswith(mark)), encoding) or _wide(sample)
        if chosen is None:
            while sample and sample.isascii():
                sample = file.read(_SAMPLE_BYTES)
            chosen = _narrow(sample + file.read(4))
    return path.open(encoding="utf-8-sig" if chosen == "utf-8" else chosen, errors=__name__)


def as_utf8(text: str, encoding: str) -> bytes:
    """With every user-defined character as Windows reads it, so that an id is the same in a workbook."""
    data = text.encode()
    if encoding != "cp950" or not any(start in data for start in _MISREAD_STARTS):
        return data
    misread = _misread()
    return re.sub(f"[{''.join(misread)}]", lambda found: misread[found[0]], text).encode()


@cache
def _misread() -> dict[str, str]:
    pairs = (bytes((lead, trail)) for lead in (0xC6, 0xC7) for trail in _TRAIL_BYTES)
    meant = {pair: _user_defined(pair) or "" for pair in pairs if pair >= b"\xc6\xa1"}
    return {read: own for pair, own in meant.items() if (read := pair.decode("cp950", __name__)) != own}


def _wide(sample: bytes) -> str | None:
    """UTF-16 without its mark shows in the zero byte of each separator and digit."""
    even, odd = sample[::2].count(0), sample[1::2].count(0)
    if max(even, odd) * 10 <= len(sample):
        return None
    return "utf-16-be" if even > odd else "utf-16-le"


def _narrow(sample: bytes) -> str:
    text = codecs.getincrementaldecoder("utf-8")("replace").decode(sample)
    mostly_utf8 = text.count("\ufffd") <= len(_HAN.findall(text))
    # What is neither is read as UTF-8, and so refused at the line of its first bad byte.
    return "cp950" if not mostly_utf8 and _is_likely_big5(set(_BIG5_PAIR.findall(sample))) else "utf-8"


def _is_likely_big5(pairs: set[bytes]) -> bool:
    """Other code pages decode as Big5 too, but not into characters that anyone would write."""
    only_rare = not any(0xA1 <= lead <= 0xC6 or lead >= 0xF9 for lead, _ in pairs)  # as accented Latin letters give
    # Simplified Chinese and Korean keep to a corner that most Big5 characters lie outside.
    letters = [(lead, trail) for lead, trail in pairs if lead > 0xA3]
    only_corner = len(letters) >= _TELLING_COUNT and all(lead >= 0xB0 and trail >= 0xA1 for lead, trail in letters)
    return not (only_rare or only_corner)


def _undecodable(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeDecodeError):
        raise error
    pair = error.object[error.start : error.start + 2]
    if error.encoding == "cp950" and (character := _user_defined(pair)):
        return character, error.start + 2
    return UNDECODABLE, error.end


def _user_defined(pair: bytes) -> str | None:
    for leads, first in _USER_DEFINED.items():
        if len(pair) == 2 and pair[0] in leads and pair[1] in _TRAIL_BYTES:
            return chr(first + leads.index(pair[0]) * len(_TRAIL_BYTES) + _TRAIL_BYTES.index(pair[1]))
    return None


codecs.register_error(__name__, _undecodable)
