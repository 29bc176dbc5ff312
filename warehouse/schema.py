"""How an input table is declared. One declaration gives its dtypes, expectations, template and reference."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from functools import cached_property

import polars as pl

from warehouse.language import phrase

# Where each staged row came from.
SOURCE = pl.Schema({"source_file": pl.Categorical(), "source_line": pl.UInt32()})


class Kind(StrEnum):
    TEXT = "text"
    AMOUNT = "amount"  # NT$ in the bank's unit; rules receive it in NT$ thousand
    NUMBER = "number"
    RATE = "rate"  # a fraction, or a percentage with its sign
    INTEGER = "integer"
    YEAR = "year"  # Gregorian, or Minguo
    DATE = "date"
    FLAG = "flag"
    CODE = "code"  # one of the column's choices
    RATING = "rating"
    COUNTRY = "country"
    CURRENCY = "currency"


_DTYPES: dict[Kind, pl.DataType] = {
    Kind.AMOUNT: pl.Float64(),
    Kind.NUMBER: pl.Float64(),
    Kind.RATE: pl.Float64(),
    Kind.INTEGER: pl.Int32(),
    Kind.YEAR: pl.Int32(),
    Kind.DATE: pl.Date(),
    Kind.FLAG: pl.Boolean(),
}


@dataclass(frozen=True)
class Column:
    name: str
    kind: Kind
    chinese: str
    about: str
    required: bool = False
    default: str | float | bool | None = None  # stands in for a blank, so it must never flatter a ratio
    choices: Mapping[str, str] = field(default_factory=dict)  # code: Chinese name
    minimum: float | None = None
    maximum: float | None = None
    references: str | None = None  # the table whose key this column holds
    added: bool = False  # after its table's first release, so a header that only resembles it must not stop a run

    @cached_property
    def dtype(self) -> pl.DataType:
        return pl.Enum(list(self.choices)) if self.kind is Kind.CODE else _DTYPES.get(self.kind, pl.String())

    @property
    def range(self) -> str | None:
        """The bounds, in words."""
        if self.minimum is None:
            return None if self.maximum is None else phrase("at most {maximum:g}", maximum=self.maximum)
        if self.maximum is None:
            return phrase("at least {minimum:g}", minimum=self.minimum)
        return phrase("from {minimum:g} to {maximum:g}", minimum=self.minimum, maximum=self.maximum)


def flag(name: str, chinese: str, about: str) -> Column:
    """False when blank."""
    return Column(name, Kind.FLAG, chinese, about, default=False)


def fraction(name: str, chinese: str, about: str) -> Column:
    """A rate from nil to the whole."""
    return Column(name, Kind.RATE, chinese, about, minimum=0, maximum=1)


@dataclass(frozen=True)
class Table:
    name: str
    chinese: str
    about: str
    key: tuple[str, ...]  # empty where rows may repeat
    columns: tuple[Column, ...]
    required: bool = False

    @cached_property
    def schema(self) -> pl.Schema:
        return pl.Schema({**{column.name: column.dtype for column in self.columns}, **SOURCE})

    @cached_property
    def empty(self) -> pl.DataFrame:
        return self.schema.to_frame()

    @property
    def amounts(self) -> list[str]:
        return [column.name for column in self.columns if column.kind is Kind.AMOUNT]

    def column(self, name: str) -> Column:
        return next(column for column in self.columns if column.name == name)


@dataclass(frozen=True)
class LedgerItem:
    name: str
    chinese: str
    about: str
    signed: bool = False  # any other item is refused if its accounts add up to less than zero


def filled_columns(rows: pl.DataFrame) -> set[str]:
    return {name for name, nulls in rows.null_count().row(0, named=True).items() if nulls < rows.height}
