"""A form laid out for one return. A revision stores these, so it can be shown and explained for ever."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from enum import StrEnum, auto
from typing import NamedTuple

from assets.reporting.formula import Cell, Formula, add


class Label(NamedTuple):
    chinese: str  # as the FSC prints it
    english: str = ""


class Shown(StrEnum):
    AMOUNT = auto()
    PERCENT = auto()
    NUMBER = auto()


class Style(StrEnum):
    PLAIN = auto()
    HEADING = auto()
    TOTAL = auto()


@dataclass(frozen=True)
class Column:
    key: str
    label: Label
    shown: Shown = Shown.AMOUNT


@dataclass(frozen=True)
class Row:
    key: str  # unique on its form
    label: Label
    cells: Mapping[str, Formula] = field(default_factory=dict)  # by column key
    group: Label | None = None  # stands left of the label, once for each run of rows that share it
    style: Style = Style.PLAIN
    shown: Shown | None = None  # in place of the columns' own
    note: str = ""  # such as the printed tie


@dataclass(frozen=True)
class Block:
    columns: Sequence[Column]
    rows: Sequence[Row]
    title: Label | None = None
    stub: Label = Label("項目", "Item")  # the heading over the row labels


@dataclass(frozen=True)
class Sheet:
    code: str
    title: Label
    blocks: Sequence[Block]
    notes: Sequence[Label]
    applicable: bool
    unit: Label

    def cells(self) -> Iterator[tuple[Cell, Formula]]:
        for block in self.blocks:
            for row in block.rows:
                for col, formula in row.cells.items():
                    yield Cell(self.code, row.key, col), formula


SUBTOTAL = Label("小計", "Subtotal")
TOTAL = Label("合計", "Total")
AMOUNT = Column("amount", Label("金額", "Amount"))
TIER_COLUMNS = (
    Column("cet1", Label("自普通股權益第一類資本扣除", "From CET1")),
    Column("at1", Label("自其他第一類資本扣除", "From Additional Tier 1")),
    Column("tier2", Label("自第二類資本扣除", "From Tier 2")),
)


def percent(fraction: float) -> str:
    """As the forms print a weight: 31.25%, 1,250%."""
    return f"{fraction * 100:,.10g}%"


def sum_row(
    form: str,
    key: str,
    rows: Sequence[Row],
    label: Label = TOTAL,
    *,
    group: Label | None = None,
    note: str = "",
    skip: Sequence[str] = (),
) -> Row:
    """Adds up each column of `rows`, but for those in `skip`."""
    columns = dict.fromkeys(col for row in rows for col in row.cells if col not in skip)
    cells = {col: add(Cell(form, row.key, col) for row in rows if col in row.cells) for col in columns}
    return Row(key, label, cells, group, Style.TOTAL, note=note)
