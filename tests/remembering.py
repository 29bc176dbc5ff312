"""Spares the harness work that an earlier test has done. Most tests give most rules the same empty tables."""

import copy
import pickle
import re
from collections import defaultdict
from functools import cache, wraps
from typing import ClassVar

import polars as pl

from assets.rulebook import Rulebook
from warehouse.storage.store import Store
from warehouse.storage.transfer import Saver

_SMALL = 100  # rows
_LOOKED_UP = {"settings": "values", "ledger": "_totals"}  # these arguments, and the dict that each consists of


def content(argument):
    """Whoever keeps this as a key must hold a rulebook too, which keeps its id its own."""
    if isinstance(argument, pl.LazyFrame):
        argument = argument.collect()
    if isinstance(argument, pl.DataFrame):
        return tuple(argument.rows()) if argument.height < _SMALL else object()  # a large table matches nothing
    return id(argument) if isinstance(argument, Rulebook) else pickle.dumps(argument)


class RememberingStore(Store):
    """All share one DuckDB, into which a table goes when a query names it. A check runs once on the same tables."""

    _database: ClassVar = Store()
    _saver: ClassVar = Saver(_database.connection)
    _held: ClassVar = {}  # the frame that each of its tables now holds
    _found: ClassVar = {}

    def __init__(self, *context):
        """`context` is all that a check's macros read."""
        self._context, self._frames, self._stored = context, {}, set()

    @property
    def connection(self):
        return self._database.connection

    def write(self, name, frame):
        self._frames[name] = frame

    def _named_in(self, sql):
        return {name: self._frames[name] for name in sorted(self._frames.keys() & set(re.findall(r"\w+", sql)))}

    def _saved_for(self, sql):
        for name, frame in self._named_in(sql).items():
            held = self._held.get(name)
            if held is not frame and (held is None or held.schema != frame.schema or not held.equals(frame)):
                self._saver.save(name, frame)
            self._held[name] = frame
        return sql

    def query(self, sql, parameters=()):
        return super().query(self._saved_for(sql), parameters)

    def finds(self, sql):
        key = (sql, *map(content, (*self._context, *self._named_in(sql).values())))
        if key not in self._found:
            self._found[key] = super().finds(self._saved_for(sql)), self._context
        return self._found[key][0]


class _Watched:
    """A dict that can only be looked up in, and notes what was."""

    def __init__(self, values):
        self.values, self.asked = values, set()

    def __contains__(self, key):
        self.asked.add(key)
        return key in self.values

    def __getitem__(self, key):
        self.asked.add(key)
        return self.values[key]

    def get(self, key, default):
        self.asked.add(key)
        return self.values.get(key, default)

    def answers_like(self, earlier):
        return all(self.values.get(key, ...) == earlier.values.get(key, ...) for key in earlier.asked)


@cache
def remembering(function):
    """A calculation is pure: it gives the same from the same tables, if the settings and items it read are the same."""
    calls = defaultdict(list)

    @wraps(function)
    def remembered(**arguments):
        watched = []
        for name in sorted(arguments.keys() & _LOOKED_UP):
            arguments[name] = copy.copy(arguments[name])
            watched.append(_Watched(getattr(arguments[name], _LOOKED_UP[name])))
            vars(arguments[name])[_LOOKED_UP[name]] = watched[-1]
        alike = calls[tuple(content(value) for name, value in arguments.items() if name not in _LOOKED_UP)]
        for earlier, frames, _ in alike:
            if all(map(_Watched.answers_like, watched, earlier)):
                return frames
        pl.Config.set_engine_affinity(
            None
        )  # as on a large book: streaming keeps no order that a rule forgot to ask for
        returned = function(**arguments)
        plans = (frame.lazy() for frame in (returned if isinstance(returned, tuple) else [returned]))
        frames = tuple(pl.collect_all(plans))
        alike.append((watched, frames, arguments.get("rules")))
        return frames

    return remembered
