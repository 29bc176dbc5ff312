"""One DuckDB file, read and written as polars frames."""

from collections.abc import Sequence
from pathlib import Path
from typing import Self

import duckdb
import polars as pl

from warehouse.errors import WrongCall
from warehouse.sql import identifier, one_of

_CONFIG: dict[str, str | bool | int | float | list[str]] = {
    # Analysts' DuckDB 1.x clients must be able to open what we write.
    "storage_compatibility_version": "v1.2.0",
    "autoinstall_known_extensions": False,
    "autoload_known_extensions": False,
}
_CATEGORICAL = ("source_table", "source_file")  # DuckDB keeps these as plain text


class Store:
    """Frames written or read stay in memory, so that the steps of one run share them."""

    def __init__(self, path: Path | None = None, *, read_only: bool = False) -> None:
        self.connection = duckdb.connect(path or ":memory:", read_only=read_only, config=_CONFIG)
        self.connection.execute("SET enable_progress_bar = false")
        self._frames: dict[str, pl.DataFrame] = {}

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        self._frames.clear()
        self.connection.close()

    def __contains__(self, name: str) -> bool:
        query = "SELECT 1 FROM duckdb_tables() WHERE table_name = ?"
        return name in self._frames or bool(self.connection.execute(query, [name]).fetchall())

    def write(self, name: str, frame: pl.DataFrame) -> None:
        columns = ", ".join(_stored(column, dtype) for column, dtype in frame.schema.items())
        self.connection.register("incoming", frame)
        try:
            self.connection.execute(f"CREATE OR REPLACE TABLE {identifier(name)} AS SELECT {columns} FROM incoming")
        finally:
            self.connection.unregister("incoming")
        self._frames[name] = frame

    def replace_rows(self, name: str, column: str, values: Sequence[str], rows: pl.DataFrame) -> None:
        """Put `rows` in place of those whose `column` is among `values`."""
        kept = [self.read(name).filter(~pl.col(column).is_in(values))] if name in self else []
        self.write(name, pl.concat([*kept, rows]))

    def require(self, name: str) -> None:
        if name not in self:
            raise WrongCall(f"{name} has not been computed from this input: materialise it first")

    def read(self, name: str) -> pl.DataFrame:
        self.require(name)
        if name not in self._frames:
            relation = self.connection.table(name)
            enums = {
                column: pl.Enum(dtype.children[0][1])  # type: ignore[arg-type]
                for column, dtype in zip(relation.columns, relation.types, strict=True)
                if dtype.id == "enum"
            }
            repetitive = {column: pl.Categorical() for column in relation.columns if column in _CATEGORICAL}
            self._frames[name] = relation.pl().cast({**enums, **repetitive})
        return self._frames[name]

    def query(self, sql: str, parameters: Sequence[object] = ()) -> pl.DataFrame:
        rows: pl.DataFrame = self.connection.sql(sql, params=parameters or None).pl()
        return rows


def _stored(column: str, dtype: pl.DataType) -> str:
    name = identifier(column)
    return f"{name}::ENUM{one_of(dtype.categories)} AS {name}" if isinstance(dtype, pl.Enum) else name
