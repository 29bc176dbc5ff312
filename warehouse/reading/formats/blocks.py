"""A text file in blocks of whole rows, so that its size does not decide the memory needed."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import TextIO

from warehouse.language import phrase
from warehouse.reading.formats import encoding
from warehouse.reading.raw import Unreadable
from warehouse.reading.safeguards import limits

BLOCK_CHARACTERS = 2**23
_END_OF_FILE = "\x1a"  # as DOS and mainframe transfers mark it


@dataclass(frozen=True)
class Block:
    first_line: int
    lines: int
    data: bytes  # UTF-8, ending with a line feed


def head_of(file: TextIO) -> list[str]:
    """The lines among which the header must be."""
    lines: list[str] = []
    while len(lines) < limits.HEADER_LINES and (line := _next_line(file)):
        _require_sound(line, len(lines) + 1)
        lines.append(encoding.as_utf8(line, file.encoding).decode())
    return lines


def blocks_of(file: TextIO, already_read: str, first_line: int) -> Iterator[Block]:
    while text := already_read + file.read(BLOCK_CHARACTERS) + _next_line(file):
        already_read = ""
        if '"' in text and text.count('"') % 2:
            text += _to_closing_quote(file)
        _require_sound(text, first_line)
        data = encoding.as_utf8(text.removesuffix("\n").removesuffix(_END_OF_FILE), file.encoding) + b"\n"
        block = Block(first_line, data.count(b"\n"), data)
        yield block
        first_line += block.lines


def _next_line(file: TextIO) -> str:
    return file.readline(limits.LINE_CHARACTERS + 1)


def _to_closing_quote(file: TextIO) -> str:
    """The rest of a cell that runs over several lines."""
    rest = ""
    while len(rest) <= limits.LINE_CHARACTERS and (line := _next_line(file)):
        rest += line
        if line.count('"') % 2:
            break
    return rest


def _require_sound(text: str, first_line: int) -> None:
    if (at := text.find(encoding.UNDECODABLE)) >= 0:
        before = text[max(text.rfind("\n", 0, at) + 1, at - 60) : at]
        raise Unreadable(encoding.EXPECTED, line=first_line + text.count("\n", 0, at), value=f"{before}\ufffd")
    start = 0
    while len(text) - start > limits.LINE_CHARACTERS:
        end = text.rfind("\n", start, start + limits.LINE_CHARACTERS + 1)
        if end < 0:
            expected = phrase("lines of at most {most:,} characters", most=limits.LINE_CHARACTERS)
            raise Unreadable(expected, line=first_line + text.count("\n", 0, start), value=text[start : start + 60])
        start = end + 1
