"""What a piece of work has read, in a shape that can be compared."""

import copy
import pickle
from dataclasses import dataclass
from functools import cached_property

import polars as pl

from assets.engine.results import Totals
from assets.rulebook import Rulebook
from warehouse.working.ledger import Ledger
from warehouse.working.settings import Settings

SMALL = 100  # rows
# The dict that each of these consists of.
LOOKED_UP = {Settings: "values", Ledger: "_totals", Totals: "_rows", Rulebook: "parameters"}
_rulebooks = []


def content(value):
    if isinstance(value, pl.LazyFrame):
        value = value.collect()
    if isinstance(value, pl.DataFrame):
        return tuple(value.rows()) if value.height < SMALL else object()  # a large table matches nothing
    if isinstance(value, Rulebook):
        return tuple(value.parameters)  # these are the dtype of a `rule` column
    return None if type(value) in LOOKED_UP else pickle.dumps(value)


@dataclass(frozen=True)
class _KeptRulebook(Rulebook):
    @cached_property
    def frame(self):
        return super().to_frame()

    @cached_property
    def restored(self):
        """As a run has it from its store."""
        return Rulebook.from_frame(self.frame)

    def to_frame(self):
        return self.frame


def kept(rules):
    """One object for equal rulebooks, and so one frame."""
    for earlier in _rulebooks:
        if (earlier.parameters, earlier.passed_over) == (rules.parameters, rules.passed_over):
            return earlier
    _rulebooks.append(_KeptRulebook(rules.parameters, rules.passed_over))
    return _rulebooks[-1]


class _Watched:
    """A dict that can only be looked up in, and notes what was."""

    def __init__(self, values):
        self._values, self.asked = values, {}

    def get(self, key, default=None):
        self.asked[key] = self._values.get(key, ...)
        return self._values.get(key, default)

    def __contains__(self, key):
        return self.get(key, ...) is not ...

    def __getitem__(self, key):
        self.get(key)
        return self._values[key]


def _dict_of(holder):
    return getattr(holder, LOOKED_UP[type(holder)])


class Lookups:
    """The entries that were read of the settings, the ledger, the totals and the rulebook."""

    def __init__(self, arguments):
        self.watched = {name: self._watching(value) for name, value in arguments.items() if type(value) in LOOKED_UP}

    @staticmethod
    def _watching(holder):
        watched = copy.copy(holder)
        vars(watched)[LOOKED_UP[type(holder)]] = _Watched(_dict_of(holder))
        if isinstance(holder, Rulebook):
            vars(watched).update(key_dtype=holder.key_dtype, _citations=holder._citations)
            vars(watched).pop("unconfirmed", None)  # it could be read unseen
        return watched

    def are_the_same_in(self, arguments):
        for name, watched in self.watched.items():
            now, asked = _dict_of(arguments[name]), _dict_of(watched).asked
            if [now.get(key, ...) for key in asked] != list(asked.values()):
                return False
        return True
