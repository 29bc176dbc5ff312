"""A frame into a DuckDB table and back, with the same dtypes."""

from collections.abc import Collection
from itertools import combinations

import duckdb
import polars as pl
import pyarrow as pa

from warehouse.storage.sql import identifier, literal, one_of

_CATEGORICAL = ("source_table", "source_file")  # DuckDB keeps these as plain text
_SQL_TYPES: dict[object, str] = {
    pl.String: "VARCHAR",
    pl.Categorical: "VARCHAR",
    pl.Float64: "DOUBLE",
    pl.Boolean: "BOOLEAN",
    pl.Date: "DATE",
    pl.Int32: "INTEGER",
    pl.Int64: "BIGINT",
    pl.UInt32: "UINTEGER",
}
_BATCH = 245_760  # two of DuckDB's row groups
_LARGE = 10_000  # rows, from which it pays to look for columns that need not be stored
_SAMPLE = 1000


class Saver:
    """Saves frames through one connection."""

    def __init__(self, connection: duckdb.DuckDBPyConnection) -> None:
        self.connection = connection
        self._enums: dict[pl.Enum, str] = {}

    def save(self, name: str, frame: pl.DataFrame) -> None:
        """Replaces the table.

        Most columns of a large table hold one value throughout, or repeat another column. DuckDB would spend as long on
        each as on real data, so they are declared as generated columns, which read the same and are not stored.
        """
        implied = _implied(frame) if frame.height >= _LARGE else {}
        columns = [self._definition(column, dtype, implied.get(column)) for column, dtype in frame.schema.items()]
        self.connection.execute(f"CREATE OR REPLACE TABLE {identifier(name)} ({', '.join(columns)})")
        if frame.height:
            self.connection.register("incoming", _in_batches(pl.DataFrame(_columns(frame, but=implied))))
            self.connection.execute(f"INSERT INTO {identifier(name)} BY NAME FROM incoming")
            self.connection.unregister("incoming")

    def _definition(self, name: str, dtype: pl.DataType, implied: str | None) -> str:
        column = f"{identifier(name)} {self._sql_type(dtype)}"
        if implied is None:
            return column
        if isinstance(dtype, pl.Enum):  # DuckDB is far slower to generate one than to store it
            return f"{column} DEFAULT {implied} USING COMPRESSION rle"
        return f"{column} AS ({implied})"

    def _sql_type(self, dtype: pl.DataType) -> str:
        if isinstance(dtype, pl.Enum):
            return self._enums.get(dtype) or self._declared(dtype)
        return _SQL_TYPES.get(dtype.base_type()) or str(
            self.connection.from_arrow(pl.DataFrame(schema={"x": dtype}).to_arrow()).types[0]
        )

    def _declared(self, dtype: pl.Enum) -> str:
        """A name spares DuckDB parsing the rulebook's keys for each column of rules. The file keeps only the codes."""
        name = f"enum_{len(self._enums)}"
        self.connection.execute(f"CREATE TEMP TYPE {name} AS ENUM{one_of(dtype.categories)}")
        self._enums[dtype] = name
        return name


def _columns(frame: pl.DataFrame, but: Collection[str]) -> list[pl.Series]:
    """`drop` would copy the rest, if they are not all cut into the same chunks."""
    return [frame[name] for name in frame.columns if name not in but]


def _in_batches(frame: pl.DataFrame) -> pa.RecordBatchReader:
    """Converting a large frame whole would copy it. DuckDB copies a batch that is not whole row groups twice."""

    def arrow(rows: pl.DataFrame) -> pa.Table:
        return rows.rechunk().to_arrow(compat_level=pl.CompatLevel.newest())

    batches = (batch for rows in frame.iter_slices(_BATCH) for batch in arrow(rows).to_batches())
    return pa.RecordBatchReader.from_batches(arrow(frame.head(1)).schema, batches)


def _implied(frame: pl.DataFrame) -> dict[str, str]:
    """SQL for each column that need not be stored."""
    constants = _constants(frame)
    return constants | _repeats(_columns(frame, but=constants))


def _repeats(columns: list[pl.Series]) -> dict[str, str]:
    """Each column of amounts or text that is the same as an earlier one."""
    repeats: dict[str, str] = {}
    for first, second in combinations((each for each in columns if each.dtype in (pl.Float64, pl.String)), 2):
        if second.name not in repeats and first.dtype == second.dtype and _are_equal(first, second):
            repeats[second.name] = identifier(first.name)
    return repeats


def _are_equal(first: pl.Series, second: pl.Series) -> bool:
    """The ends show most differences at once."""
    ends = (0, -_SAMPLE)
    return all(first.slice(end, _SAMPLE).equals(second.slice(end, _SAMPLE)) for end in ends) and first.equals(second)


def _constants(frame: pl.DataFrame) -> dict[str, str]:
    """Each constant column's value in SQL. Empty if all are constant, since a table must store a column."""
    simple = [name for name, dtype in frame.schema.items() if dtype.base_type() in (*_SQL_TYPES, pl.Enum)]
    first = frame.head(1).row(0, named=True)
    nulls = frame.null_count().row(0, named=True)
    last = frame.tail(1).row(0, named=True)
    suspects = [name for name in simple if not nulls[name] and first[name] == last[name]]
    varies = frame.lazy().select(pl.col(name).ne(first[name]).any() for name in suspects).collect()
    constants = {name: "NULL" for name in simple if nulls[name] == frame.height} | {
        column.name: literal(first[column.name]) for column in varies if not column.item()
    }
    return constants if len(constants) < frame.width else {}


def load_frame(connection: duckdb.DuckDBPyConnection, name: str) -> pl.DataFrame:
    relation = connection.table(name)
    enums = [
        pl.col(column).cast(pl.Enum(dtype.children[0][1]))  # type: ignore[arg-type]
        for column, dtype in zip(relation.columns, relation.types, strict=True)
        if dtype.id == "enum"
    ]
    repetitive = [pl.col(column).cast(pl.Categorical()) for column in relation.columns if column in _CATEGORICAL]
    frame: pl.DataFrame = relation.pl()
    return frame.with_columns(*enums, *repetitive)
