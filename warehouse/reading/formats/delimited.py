"""CSV and its kin. polars splits each block; a block that it cannot vouch for is split again, row by row."""

import csv
import io
import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace
from pathlib import Path

import polars as pl

from warehouse.findings import WARNING
from warehouse.language import phrase
from warehouse.reading.formats.blocks import Block, blocks_of, head_of
from warehouse.reading.formats.encoding import open_text
from warehouse.reading.formats.headers import Headers
from warehouse.reading.formats.totals import is_bare_total, is_sign_off
from warehouse.reading.raw import LINE, Raw, Report, Row, numbered_from, positions
from warehouse.reading.values.cells import trim

_SEPARATORS = ",\t;|"
_DECLARED = re.compile(r'"?sep=(?P<separator>[!#-~\t])"?[,;\t ]*\n', re.IGNORECASE)
_EMPTY_LINE = re.compile(rb"^\n", re.MULTILINE)


@contextmanager
def open_delimited(path: Path, headers: Headers, report: Report) -> Iterator[Raw]:
    with open_text(path, headers.encoding) as file:
        head = head_of(file)
        declared = _DECLARED.fullmatch(head[0]) if head else None
        candidates = declared["separator"] if declared else _SEPARATORS
        records = {separator: _records(head, separator) for separator in candidates}
        separator = max(records, key=lambda separator: headers.best_match(records[separator]))
        header = headers.locate(records[separator])
        taken = header.last_line
        blocks = blocks_of(file, "".join(head[taken:]), taken + 1)
        yield Raw(header, map(_Splitter(separator, len(header.cells), report).split, blocks))


def _records(head: list[str], separator: str) -> list[tuple[int, Row]]:
    """Each row with its last line."""
    reader = csv.reader(head, delimiter=separator, skipinitialspace=True)
    records: list[tuple[int, Row]] = []
    with suppress(csv.Error):  # the splitter reports it, if it is below the header
        records.extend((reader.line_num, cells) for cells in reader)
    return records


class _Splitter:
    def __init__(self, separator: str, width: int, report: Report) -> None:
        self._separator, self._width, self._report = separator, width, report
        self._schema = dict.fromkeys(positions(width), pl.String)

    def split(self, block: Block) -> pl.DataFrame:
        block = self._with_footer_padded(block)
        rows = self._at_once(block)
        if rows is None:
            rows = self._row_by_row(block)
        if rows.height < block.lines and b'"' in block.data:
            self._warn_of_swallowed_rows(rows)
        return rows

    def _with_footer_padded(self, block: Block) -> Block:
        """A report's closing lines, such as 製表：…, need not have a row's separators."""
        end, footer = len(block.data), []
        while end:
            start = block.data.rfind(b"\n", 0, end - 1) + 1
            cells = block.data[start:end].decode().split(self._separator)
            words = " ".join(filter(None, map(trim, cells)))
            if words and not is_sign_off(cells) and not (len(cells) == 1 and is_bare_total(words)):
                break
            footer.append(f"{words.replace(chr(34), '')}{self._separator * (self._width - 1)}\n".encode())
            end = start
        return replace(block, data=b"".join([block.data[:end], *reversed(footer)])) if footer else block

    def _at_once(self, block: Block) -> pl.DataFrame | None:
        header = self._separator.join(self._schema).encode() + b"\n"
        try:
            rows = pl.read_csv(header + block.data, separator=self._separator, schema=self._schema)
        except pl.exceptions.PolarsError:
            return None
        # polars refuses a row that is too long, but fills one that is too short with nulls.
        if rows[:, -1].has_nulls() and not self._has_every_separator(block, rows):
            return None
        line = numbered_from(block.first_line)
        if rows.height < block.lines:
            breaks = _count("\n")
            line += breaks.cum_sum() - breaks
        return rows.with_columns(line)

    def _has_every_separator(self, block: Block, rows: pl.DataFrame) -> bool:
        lacking = (self._width - 1) * rows.height - block.data.count(self._separator.encode())
        if b'"' in block.data:
            lacking += rows.select(_count(self._separator).sum()).item()
        if lacking == 0:
            return True
        return rows.height == block.lines and lacking == (self._width - 1) * len(_EMPTY_LINE.findall(block.data))

    def _row_by_row(self, block: Block) -> pl.DataFrame:
        reader = csv.reader(
            io.StringIO(block.data.decode()), delimiter=self._separator, skipinitialspace=True, strict=True
        )
        sound, ragged, misquoted = [], [], []
        lines = block.data.split(b"\n")
        while (offset := reader.line_num) < block.lines:
            line = block.first_line + offset
            try:
                cells = next(reader)
            except csv.Error:
                misquoted.append((line, lines[offset].decode()))
                continue
            if len(cells) == self._width:
                sound.append((*(cell or None for cell in cells), line))
            elif any(map(str.strip, cells)):
                ragged.append((line, lines[offset].decode()))
        faults = {
            phrase(
                "The row does not have the header's {count} cells. See whether it is cut off, or has a "
                "separator in a cell that is not quoted.",
                count=self._width,
            ): ragged,
            phrase("A quote is not closed at the end of its cell. See whether the file is cut off."): misquoted,
        }
        for expected, places in faults.items():
            shown = pl.DataFrame(places, schema={LINE: pl.UInt32, "value": pl.String}, orient="row")
            self._report.add_rows(shown, None, expected)
        return pl.DataFrame(sound, schema={**self._schema, LINE: pl.UInt32}, orient="row")

    def _warn_of_swallowed_rows(self, rows: pl.DataFrame) -> None:
        """Two stray quotes make one cell of all the rows between them."""
        cells = pl.exclude(LINE)
        holds_a_row = cells.str.contains("\n") & (
            cells.str.count_matches(self._separator, literal=True) >= self._width - 1
        )
        suspects = rows.select(LINE, value=pl.coalesce(pl.when(holds_a_row).then(cells))).drop_nulls()
        self._report.add_rows(
            suspects,
            None,
            phrase("A quoted cell seems to hold whole rows, which are then not read as rows. Look for a stray quote."),
            WARNING,
        )


def _count(text: str) -> pl.Expr:
    return pl.sum_horizontal(pl.exclude(LINE).str.count_matches(text, literal=True))
