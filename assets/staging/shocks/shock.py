"""How a kind of shock is declared, and one shock as a file states it."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import polars as pl

from warehouse.language import phrase
from warehouse.reading.mapping import TableMapping
from warehouse.reading.raw import LINE, Report, Unreadable
from warehouse.reading.values.columns import read_values
from warehouse.schema import Column, Kind

if TYPE_CHECKING:
    from assets.staging.shocks.book import Book
    from assets.staging.shocks.segment import Segment


@dataclass(frozen=True)
class ShockKind:
    name: str
    apply: "Callable[[Book, Shock], None]"
    terms: tuple[Column, ...]
    table: str | None  # the one whose columns `where` tries first; without one it takes no `where`


@dataclass(frozen=True)
class Shock:
    number: int
    name: str
    line: int
    kind: ShockKind
    terms: Mapping[str, Any]
    segment: "Segment"
    stated: Mapping[str, Any]  # as it is written
    optional: bool  # the bank may hold nothing that it moves

    def __getitem__(self, term: str) -> Any:
        return self.terms[term]


SHARE = Column("share", Kind.RATE, "比例", "The part that it moves.", required=True, minimum=0, maximum=1)
CHANGE = Column("change", Kind.RATE, "變動率", "The rise, or a fall if negative.", required=True, minimum=-0.99)


def typed(texts: Sequence[object], column: Column) -> pl.Series:
    """Each is read as a cell of that column would be. One that cannot be is `Unreadable`."""
    if not all(isinstance(text, str) for text in texts):
        raise Unreadable(phrase("a single value for {name}", name=column.name))
    report = Report(None, None)
    cells = pl.DataFrame({column.name: texts}, {column.name: pl.String}).with_columns(
        pl.lit(None, pl.UInt32).alias(LINE)
    )
    values = read_values(cells, [column], TableMapping(), report)[column.name]
    if report.refused:
        fault = pl.concat(report.found).row(0, named=True)
        raise Unreadable(fault["expected"], value=f"{column.name}: {fault['value']}")
    return values
