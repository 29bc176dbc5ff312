import re
from functools import cache
from typing import ClassVar

from tests.remembering.reads import SMALL
from warehouse.storage.store import Store
from warehouse.storage.transfer import Saver

# The ways in which a query may depend on columns that it does not name.
_EVERY_COLUMN = re.compile(r"(?i)(select|distinct|,|\.)\s*\*|columns\(|natural|(?<!exists )\(\s*from|^\s*from")


@cache
def _words_in(sql):
    words = set(re.findall(r"\w+", sql))
    return words | {"rulebook"} if "parameter" in words else words


@cache
def _names_its_columns(sql):
    return not _EVERY_COLUMN.search(sql)


class RememberingStore(Store):
    """All share one DuckDB, into which a table goes when a query names it. A query runs once on the same columns."""

    _database: ClassVar = Store()
    _saver: ClassVar = Saver(_database.connection)
    _held: ClassVar = {}  # the frame that each of its tables now holds
    _found: ClassVar = {}
    _database.connection.execute("CREATE TABLE rulebook (key TEXT, value TEXT)")  # the parameter() macro needs one

    def __init__(self, filing=None):
        self._filing, self._frames, self._stored, self._columns = filing, {}, set(), {}

    @property
    def connection(self):
        return self._database.connection

    def write(self, name, frame):
        self._frames[name] = frame
        self._columns.pop(name, None)

    def _named_in(self, sql):
        return sorted(self._frames.keys() & _words_in(sql))

    def _saved_for(self, sql):
        for name in self._named_in(sql):
            frame, held = self._frames[name], self._held.get(name)
            if held is not frame and (held is None or held.schema != frame.schema or not held.equals(frame)):
                self._saver.save(name, frame)
            self._held[name] = frame
        return sql

    def _read_by(self, sql, name):
        frame = self._frames[name]
        if frame.height >= SMALL:
            return id(frame)  # the tests of an edition share its rulebook's
        if name not in self._columns:
            self._columns[name] = dict(zip(frame.columns, zip(*frame.rows(), strict=True), strict=False))
        columns = self._columns[name]
        read = sorted(columns.keys() & _words_in(sql)) if _names_its_columns(sql) else columns
        return frame.height, *((column, columns[column]) for column in read)

    def _answer(self, ask, sql):
        filing = None if _words_in(sql).isdisjoint({"reporting_date", "basis"}) else self._filing
        names = self._named_in(sql)
        key = (ask, sql, filing, *(self._read_by(sql, name) for name in names))
        if key not in self._found:
            # To hold the frames keeps their ids their own.
            self._found[key] = ask(self, self._saved_for(sql)), [self._frames[name] for name in names]
        return self._found[key][0]

    def finds(self, sql):
        return self._answer(Store.finds, sql)

    def query(self, sql, parameters=()):
        return super().query(self._saved_for(sql), parameters) if parameters else self._answer(Store.query, sql)
