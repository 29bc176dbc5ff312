"""A calculation is a plain function whose parameters name what it reads.

    @calculation(Result("credit_lines", "..."))
    def weigh_exposures(exposures: pl.LazyFrame, obligors: pl.LazyFrame, rules: Rulebook) -> pl.LazyFrame: ...

A parameter is an input table (amounts in NT$ thousand) or another calculation's result, lazy or eager as its
annotation says, or one of `rules`, `settings`, `ledger`, `period`, `basis` and `totals`.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any, get_type_hints

import polars as pl

from assets.engine.results import Heading, Result

Frame = pl.DataFrame | pl.LazyFrame
Function = Callable[..., Frame | tuple[Frame, ...]]


@dataclass(frozen=True)
class Calculation:
    function: Function
    results: tuple[Result, ...]  # in the order that the function returns them
    totals: tuple[Heading, ...]
    subject: str  # the first part of its results' asset keys, and their group in the UI
    own_tables: tuple[str, ...] = ()  # a bank that has none of them has no such business: see `Worksheet.run`

    @property
    def name(self) -> str:
        return self.function.__name__

    @property
    def title(self) -> str:
        """What progress shows while it runs."""
        return self.name.replace("_", " ").capitalize()

    @cached_property
    def parameters(self) -> dict[str, Any]:
        return {name: hint for name, hint in get_type_hints(self.function).items() if name != "return"}


def calculation(
    *results: Result, totals: tuple[Heading, ...] = (), subject: str | None = None, own_tables: tuple[str, ...] = ()
) -> Callable[[Function], Calculation]:
    """The subject is the folder that declares it, unless given."""
    return lambda function: Calculation(
        function, results, totals, subject or function.__module__.split(".")[-2], own_tables
    )
