"""Dagster's SQLite event log with its connections kept open: the stock class connects anew for every statement.

This is the one module that reaches into Dagster's private modules, and why its version is capped.
"""

import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cached_property
from pathlib import Path
from typing import Any, Self

import dagster as dg
import sqlalchemy
from dagster._core.storage.event_log import SqliteEventLogStorage
from dagster._core.storage.event_log.sqlite.sqlite_event_log import INDEX_SHARD_NAME

_BUSY_SECONDS = 60
# With a write-ahead log this is still safe from corruption; a power cut may lose the latest events.
_FLUSH_SELDOM = "PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL; PRAGMA wal_autocheckpoint = 20000"


class EventLog(SqliteEventLogStorage):
    """Each home's `dagster.yaml` names this class and its setting, so neither may change."""

    @classmethod
    def config_type(cls) -> Any:
        return {"dagster_home": dg.StringSource}

    @classmethod
    def from_config_value(cls, inst_data: Any, config_value: Any) -> Self:
        return cls(str(Path(config_value["dagster_home"]) / "history" / "runs"), inst_data)

    def store_event(self, event: dg.EventLogEntry) -> None:
        super().store_event(event)
        # The UI follows a run by this file's changes, and until a checkpoint only its write-ahead log has any.
        os.utime(self.path_for_shard(event.run_id))

    def has_table(self, table_name: str) -> bool:
        return self._has(super().has_table, table_name)

    def _has_asset_key_col_on_connection(self, conn: sqlalchemy.Connection, column_name: str) -> bool:
        return self._has(super()._has_asset_key_col_on_connection, conn, column_name)

    def has_secondary_index(self, name: str) -> bool:
        return self._has(super().has_secondary_index, name)

    def _has(self, ask: Callable[..., bool], *arguments: Any) -> bool:
        """Dagster asks about its schema again for each event."""
        if (question := (ask.__name__, arguments[-1])) not in self._found and ask(*arguments):
            self._found.add(question)
        return question in self._found

    @cached_property
    def _found(self) -> set[tuple[str, str]]:
        return set()

    @cached_property
    def _connections(self) -> dict[str, sqlalchemy.Connection]:
        return {}

    @contextmanager
    def _connect(self, shard: str) -> Iterator[sqlalchemy.Connection]:
        with self._db_lock:
            if shard not in self._connections:
                if shard != INDEX_SHARD_NAME:  # or a web server would gather every run that it has shown
                    self._close_all_but(INDEX_SHARD_NAME)
                self._connections[shard] = self._engine_for(shard).connect()
            with (connection := self._connections[shard]).begin():
                yield connection

    def _engine_for(self, shard: str) -> sqlalchemy.Engine:
        engine = sqlalchemy.create_engine(self.conn_string_for_shard(shard), connect_args={"timeout": _BUSY_SECONDS})
        sqlalchemy.event.listen(engine, "connect", lambda driver, _: driver.executescript(_FLUSH_SELDOM))
        if shard not in self._initialized_dbs:
            self._initdb(engine)
            self._initialized_dbs.add(shard)
        return engine

    def _close_all_but(self, *kept: str) -> None:
        for shard in self._connections.keys() - kept:
            connection = self._connections.pop(shard)
            connection.close()
            connection.engine.dispose()

    def dispose(self) -> None:
        super().dispose()
        with self._db_lock:
            self._close_all_but()
