"""Which of polars' engines runs a step."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager

import polars as pl

from warehouse.storage.store import Store

_SMALL = 50_000  # rows


@contextmanager
def suited_to(store: Store, tables: Iterable[str]) -> Iterator[None]:
    """Streaming spares memory on large tables. On small ones, setting it up takes longer than the query."""
    if all(store.read(name).height < _SMALL for name in tables if name in store):
        pl.Config.set_engine_affinity(pl.InMemoryEngine())
    try:
        yield
    finally:
        pl.Config.set_engine_affinity(None)
