"""The folder that holds everything twcap writes."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from warehouse.period import Filing

DEFAULT_HOME = "twcap-data"


@dataclass(frozen=True)
class Home:
    root: Path

    def create(self) -> None:
        self.root.mkdir(mode=0o700, parents=True, exist_ok=True)

    def inputs(self, filing: Filing) -> Path:
        return _under(self.root / "inputs", filing)

    def reports(self, filing: Filing) -> Path:
        return _under(self.root / "reports", filing)

    def work(self, filing: Filing) -> Path:
        return _under(self.warehouse / "work", filing)

    def revisions(self, filing: Filing) -> Path:
        return _under(self.warehouse / "revisions", filing)

    def findings(self, filing: Filing) -> Path:
        return self.reports(filing) / "findings.csv"

    @property
    def warehouse(self) -> Path:
        return self.root / "warehouse"

    @property
    def returns(self) -> Path:
        return self.warehouse / "returns.duckdb"

    @property
    def dagster(self) -> Path:
        return self.root / "dagster"

    def overlay(self, named: Path | str | None) -> Path | None:
        """The overlay that a run names, or else the bank's standing one."""
        standing = self.root / "rulebook.yaml"
        return Path(named) if named else standing if standing.exists() else None


def _under(folder: Path, filing: Filing) -> Path:
    return folder / str(filing.period) / filing.basis


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """A scratch path that takes the place of `path` only once it is written whole."""
    path.parent.mkdir(parents=True, exist_ok=True)
    scratch = path.with_name(f".{os.getpid()}.{path.name}")
    scratch.unlink(missing_ok=True)
    try:
        yield scratch
        scratch.replace(path)
    finally:
        scratch.unlink(missing_ok=True)
