"""The folder that holds everything twcap writes."""

import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from warehouse.errors import WrongCall
from warehouse.period import Filing

DEFAULT_HOME = "twcap-data"


@dataclass(frozen=True)
class Home:
    """With a scenario, the warehouse and reports are that scenario's own. Inputs and the overlay are shared."""

    root: Path
    scenario: str | None = None

    def for_scenario(self, name: str | None) -> "Home":
        """None gives the home of the real returns."""
        return Home(self.root, None if name is None else _scenario_name(name))

    def scenarios(self) -> list["Home"]:
        return [Home(self.root, folder.parent.name) for folder in sorted(self.root.glob("scenarios/*/warehouse"))]

    def create(self) -> None:
        self.root.mkdir(mode=0o700, parents=True, exist_ok=True)

    def inputs(self, filing: Filing) -> Path:
        return _under(self.root / "inputs", filing)

    def reports(self, filing: Filing) -> Path:
        return _under(self._outputs / "reports", filing)

    def work(self, filing: Filing) -> Path:
        return _under(self.warehouse / "work", filing)

    def revisions(self, filing: Filing) -> Path:
        return _under(self.warehouse / "revisions", filing)

    def findings(self, filing: Filing) -> Path:
        return self.reports(filing) / "findings.csv"

    @property
    def _outputs(self) -> Path:
        return self.root / "scenarios" / self.scenario if self.scenario else self.root

    @property
    def warehouse(self) -> Path:
        return self._outputs / "warehouse"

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


def _scenario_name(text: str) -> str:
    """A name becomes a folder, so it must mean the same one on every system. Some ignore case."""
    name = text.lower()
    if not re.fullmatch(r"[^\W_][\w-]{0,39}", name) or re.fullmatch(r"con|prn|aux|nul|(com|lpt).", name):
        raise WrongCall(f"{text!r} cannot name a scenario: use up to 40 letters, digits, hyphens and underscores")
    return name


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
