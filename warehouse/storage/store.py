"""One DuckDB file, read and written as polars frames."""

import atexit
import shutil
import tempfile
from collections.abc import Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Self

import duckdb
import polars as pl

from warehouse.errors import WrongCall
from warehouse.language import phrase
from warehouse.storage.sql import identifier
from warehouse.storage.transfer import Saver, load_frame

_CONFIG: dict[str, str | bool | int | float | list[str]] = {
    # Analysts' DuckDB 1.x clients must be able to open what we write.
    "storage_compatibility_version": "v1.2.0",
    "autoinstall_known_extensions": False,
    "autoload_known_extensions": False,
}
# Trying these on every column takes a quarter of a save, and saves a tenth of the space. `connect` ignores the setting.
_SLOW_COMPRESSION = "alprd,dictionary,zstd"
_LARGE = 500_000  # rows
_KEPT = "64MB"


@cache
def _spill_folder() -> str:
    """For a query that outgrows memory. DuckDB would write in the home or the working directory: an auditor may not."""
    folder = tempfile.mkdtemp(prefix="twcap-")
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    return folder


class Store:
    """Frames written or read stay in memory, so that the steps of one run share them.

    They reach the file in order, on a thread of their own, while the run goes on. A query waits for them, and so
    does `close`; either raises the error of a write that failed.
    """

    def __init__(self, path: Path | None = None, *, read_only: bool = False) -> None:
        config = _CONFIG if path and not read_only else _CONFIG | {"temp_directory": _spill_folder()}
        self._connection = duckdb.connect(path or ":memory:", read_only=read_only, config=config)
        self._connection.execute(
            f"SET enable_progress_bar = false; SET disabled_compression_methods = '{_SLOW_COMPRESSION}'"
        )
        self._on_disk = path is not None
        self._stored = {name for (name,) in self._connection.sql("SELECT table_name FROM duckdb_tables()").fetchall()}
        self._frames: dict[str, pl.DataFrame] = {}
        self._unsaved: dict[str, pl.DataFrame] = {}
        self._saver = Saver(self._connection.cursor())  # the writer's alone
        self._writer = ThreadPoolExecutor(1, "store")
        self._last_write: Future[None] | None = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    @property
    def connection(self) -> duckdb.DuckDBPyConnection:
        self._wait()
        return self._connection

    def _wait(self) -> None:
        if self._last_write is not None:
            self._last_write.result()

    def close(self) -> None:
        self._frames.clear()
        try:
            self._wait()
        finally:
            self._last_write = None
            self._writer.shutdown()
            self._saver.connection.close()
            self._connection.close()

    def __contains__(self, name: str) -> bool:
        return name in self._frames or name in self._stored

    def write(self, name: str, frame: pl.DataFrame) -> None:
        self._frames[name] = self._unsaved[name] = frame
        self._last_write = self._writer.submit(self._save_waiting, self._last_write)

    def _save_waiting(self, previous: Future[None] | None) -> None:
        """In one transaction, since each flushes the disk. A table that was rewritten while it waited is saved once."""
        if previous is not None:
            previous.result()  # nothing is saved after a failure
        if not self._unsaved:
            return
        self._saver.connection.begin()
        rows = 0
        for name in list(self._unsaved):
            frame = self._unsaved.pop(name)
            self._saver.save(name, frame)
            if (rows := frame.height) >= _LARGE:
                break  # so that its blocks are let go before the next one's are made
        self._saver.connection.commit()
        if self._on_disk and rows >= _LARGE:
            self._forget_blocks()

    def _forget_blocks(self) -> None:
        """DuckDB would keep in memory all that it has written or read of the file, beside the frames."""
        with suppress(duckdb.OutOfMemoryException):  # more than that is in use, and the limit stays as it was
            self._saver.connection.execute(f"SET memory_limit = '{_KEPT}'; RESET memory_limit")

    def release(self, name: str, columns: Sequence[str]) -> None:
        """Frees the memory of a large table's columns that only SQL will read. They are still saved."""
        if self._frames[name].height >= _LARGE:
            self._frames[name] = self._frames[name].drop(columns)

    def replace_rows(self, name: str, column: str, values: Sequence[str], rows: pl.DataFrame) -> None:
        """Put `rows` in place of those whose `column` is among `values`."""
        if name not in self:
            self.write(name, rows)
        elif (replaced := self.read(name)[column].is_in(values)).any() or rows.height:
            self.write(name, pl.concat([self.read(name).filter(~replaced), rows]))

    def require(self, name: str) -> None:
        if name not in self:
            raise WrongCall(phrase("{name} has not been computed from this input: materialise it first", name=name))

    def read(self, name: str) -> pl.DataFrame:
        self.require(name)
        if name not in self._frames:
            self._frames[name] = load_frame(self.connection, name)
        return self._frames[name]

    def height(self, name: str) -> int:
        """Its number of rows, without bringing it into memory."""
        self.require(name)
        if name in self._frames:
            return self._frames[name].height
        return int(self.query(f"SELECT count(*) FROM {identifier(name)}").item())

    def query(self, sql: str, parameters: Sequence[object] = ()) -> pl.DataFrame:
        rows: pl.DataFrame = self.connection.sql(sql, params=parameters or None).pl()
        return rows

    def finds(self, sql: str) -> bool:
        """Whether the query gives any row."""
        return bool(self.connection.execute(f"SELECT 1 FROM ({sql}) LIMIT 1").fetchall())
