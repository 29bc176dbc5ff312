"""The mapping file: a bank's own file names, headers and codes."""

import codecs
import io
import unicodedata
from collections.abc import Iterator
from difflib import get_close_matches
from pathlib import Path
from typing import Literal

from pydantic import BaseModel, ConfigDict, TypeAdapter, ValidationError, field_validator

from warehouse.reading.documents import load_yaml
from warehouse.reading.names import folded
from warehouse.reading.raw import Unreadable
from warehouse.schema import Kind, Table
from warehouse.tables import tables

FILE_NAMES = ("mapping.yaml", "mapping.yml")
DateOrder = Literal["day_first", "month_first"]
_CODED = (Kind.CODE, Kind.FLAG, Kind.RATING, Kind.COUNTRY, Kind.CURRENCY, Kind.DATE)


class TableMapping(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True)

    files: tuple[str, ...] = ()  # patterns for the names of files and sheets
    encoding: str | None = None
    columns: dict[str, str] = {}  # the bank's header: the column
    ignore: tuple[str, ...] = ()
    codes: dict[str, dict[str, str]] = {}  # column: the bank's code: what it stands for
    percent: tuple[str, ...] = ()  # rates written as 45 for 45%
    dates: DateOrder | None = None

    @field_validator("files", "ignore", "percent", mode="before")
    @classmethod
    def _one_or_several(cls, given: object) -> object:
        return (given,) if isinstance(given, str) else given

    @field_validator("encoding")
    @classmethod
    def _known_encoding(cls, name: str) -> str:
        try:
            io.TextIOWrapper(io.BytesIO(), name)
        except LookupError as error:
            raise ValueError(f"no text encoding is called {name}") from error
        return {"big5": "cp950"}.get(codecs.lookup(name).name, codecs.lookup(name).name)

    def codes_of(self, column: str) -> dict[str, str]:
        return {as_code(code): meaning for code, meaning in self.codes.get(column, {}).items()}


def as_code(text: str) -> str:
    """A bank's codes keep their punctuation, since its A- is not its A."""
    return unicodedata.normalize("NFKC", text).strip().casefold()


def read_mapping(path: Path) -> dict[str, TableMapping]:
    try:
        mappings = TypeAdapter(dict[str, TableMapping]).validate_python(load_yaml(path, as_text=True) or {})
    except ValidationError as error:
        faults = (f"{'.'.join(map(str, fault['loc']))}: {fault['msg']}" for fault in error.errors()[:3])
        expected = f"tables, each with any of: {', '.join(TableMapping.model_fields)}"
        raise Unreadable(expected, value="; ".join(faults)) from error
    for name, mapping in mappings.items():
        if name not in tables():
            near = "".join(f", such as {table}" for table in get_close_matches(name, tables(), n=1))
            raise Unreadable(f"the name of a table{near}", value=name)
        for expected, value in _faults(mapping, tables()[name]):
            raise Unreadable(expected, value=f"{name}: {value}")
    return mappings


def _faults(mapping: TableMapping, table: Table) -> Iterator[tuple[str, str]]:
    kinds = {column.name: column.kind for column in table.columns}
    uses = {
        "columns": (mapping.columns.values(), tuple(Kind)),
        "codes": (mapping.codes, _CODED),
        "percent": (mapping.percent, (Kind.RATE,)),
    }
    for key, (named, suitable) in uses.items():
        allowed = [name for name, kind in kinds.items() if kind in suitable]
        yield from ((f"under {key}, one of: {', '.join(allowed)}", name) for name in named if name not in allowed)
    headers = [*mapping.columns, *mapping.ignore]
    folded_headers = list(map(folded, headers))
    yield from (("each header once", header) for header in headers if folded_headers.count(folded(header)) > 1)
    for column, codes in mapping.codes.items():
        meanings = mapping.codes_of(column)
        clashing = (code for code, meaning in codes.items() if meanings[as_code(code)] != meaning)
        yield from (("codes that differ in more than case", f"{column}: {code}") for code in clashing)
