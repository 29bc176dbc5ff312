"""Which of polars' engines runs a piece of work."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager

import polars as pl

_SMALL = 50_000  # rows


@contextmanager
def suited_to(tables: Iterable[pl.DataFrame]) -> Iterator[None]:
    """Streaming spares memory on large tables. On small ones, setting it up takes longer than the query."""
    if all(rows.height < _SMALL for rows in tables):
        pl.Config.set_engine_affinity(pl.InMemoryEngine())
    try:
        yield
    finally:
        pl.Config.set_engine_affinity(None)
