"""The working file of one filing, from staging to sealing.

Staging always starts an empty file, so every table in it comes from the same input and rulebook.
"""

import shutil
from pathlib import Path

import polars as pl
from filelock import FileLock

from warehouse.errors import WrongCall
from warehouse.home import Home
from warehouse.period import Filing
from warehouse.revisions import DATABASE, latest_revision
from warehouse.store import Store
from warehouse.version import product_version

STAGING = "staging"


class Workspace:
    def __init__(self, home: Home, filing: Filing) -> None:
        self.home = home
        self.filing = filing
        self.folder = home.work(filing)
        self._lock = FileLock(self.folder.with_name(f".{filing.basis}.lock"))
        self._store: Store | None = None

    @property
    def database(self) -> Path:
        return self.folder / DATABASE

    def __enter__(self) -> "Workspace":
        self.home.create()
        self.folder.mkdir(parents=True, exist_ok=True)
        self._lock.acquire()
        return self

    def __exit__(self, *_: object) -> None:
        self.close()
        self._lock.release()

    def close(self) -> None:
        if self._store is not None:
            self._store.close()
            self._store = None

    def discard(self) -> None:
        self.close()
        shutil.rmtree(self.folder)
        self.folder.mkdir()

    def start_afresh(self) -> Store:
        self.discard()
        self._store = Store(self.database)
        return self._store

    def mark_staged(self, store: Store) -> None:
        store.write(STAGING, pl.DataFrame({"product_version": [product_version()]}))

    @property
    def store(self) -> Store:
        """The working file; if the last run sealed it, a copy of that revision."""
        if self._store is None:
            if not self.database.exists() and (latest := latest_revision(self.home, self.filing)):
                shutil.copyfile(latest.folder / DATABASE, self.database)
            self._store = Store(self.database)
        if STAGING not in self._store or self._store.read(STAGING).item() != product_version():
            raise WrongCall(f"this version of twcap has not staged {self.filing}: materialise the staged tables")
        return self._store
