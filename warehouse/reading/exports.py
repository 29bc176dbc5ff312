"""A file or sheet under its own headers, with its cells as they are written."""

from dataclasses import dataclass

import polars as pl

from warehouse.language import phrase
from warehouse.reading.formats import totals
from warehouse.reading.formats.headers import Headers
from warehouse.reading.part import opened, without_blank_rows
from warehouse.reading.raw import LINE, Header, Report, Unreadable, positions
from warehouse.reading.sources import Source
from warehouse.reading.values.cells import trim

FILE = "source_file"


@dataclass(frozen=True)
class Export:
    header: Header
    rows: pl.DataFrame  # followed by `LINE` and `FILE`
    from_1904: bool


def read_export(source: Source, report: Report, *, only_the_start: bool = False) -> Export:
    """Less its titles, blank rows, closing total and signatures."""
    encoding = next((mapping.encoding for _, mapping in source.targets if mapping.encoding), None)
    with opened(source, Headers(encoding=encoding), report) as raw:
        if raw is None:
            raise Unreadable(phrase("The sheet is blank."))
        blank = pl.DataFrame(schema={**dict.fromkeys(positions(len(raw.header.cells)), pl.String), LINE: pl.UInt32})
        batches = iter(raw.batches)
        rows = next(batches, blank)
        rows = rows if only_the_start else pl.concat([rows, *batches])
    rows = totals.without_total(totals.without_sign_off(without_blank_rows(rows, rows.columns[0])))
    named: dict[str, str] = {}
    for position, cell in enumerate(raw.header.cells):
        if (name := trim(cell or "")) and named.setdefault(name, str(position)) != str(position):
            named[f"{name}_{position + 1}"] = str(position)
    cells = [pl.col(position).alias(name) for name, position in named.items() if name not in (LINE, FILE)]
    return Export(raw.header, rows.select(*cells, LINE, pl.lit(source.label).alias(FILE)), raw.from_1904)
