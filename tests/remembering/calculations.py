from collections import defaultdict
from dataclasses import replace
from functools import wraps

import polars as pl

from tests.remembering.reads import Lookups, content

_calculations = {}


def remembering(calculation):
    if calculation.function not in _calculations:
        _calculations[calculation.function] = replace(calculation, function=_remembering(calculation.function))
    return _calculations[calculation.function]


def _remembering(function):
    calls = defaultdict(list)

    @wraps(function)
    def remembered(**arguments):
        alike = calls[tuple(map(content, arguments.values()))]
        for lookups, frames in alike:
            if lookups.are_the_same_in(arguments):
                return frames
        # As on a large book: streaming keeps no order that a rule forgot to ask for.
        pl.Config.set_engine_affinity(None)
        lookups = Lookups(arguments)
        returned = function(**arguments | lookups.watched)
        plans = (frame.lazy() for frame in (returned if isinstance(returned, tuple) else [returned]))
        frames = tuple(pl.collect_all(plans))
        alike.append((lookups, frames))
        return frames

    return remembered
