"""Sealed revisions: a return's inputs, rulebook and results, never changed once published."""

import hashlib
import shutil
from dataclasses import dataclass
from datetime import UTC, date, datetime
from pathlib import Path
from typing import Any

from pydantic import BaseModel

from warehouse.home import Home
from warehouse.period import Filing, Period
from warehouse.store import Store

FORMAT_VERSION = 1
DATABASE = "return.duckdb"
FORM_CELLS = "form_cells.parquet"
MANIFEST = "manifest.json"


class Manifest(BaseModel, frozen=True):
    format_version: int = FORMAT_VERSION
    period: str
    basis: str
    revision: int
    scenario: str | None
    sealed_at: datetime
    reason: str | None
    product_version: str
    fingerprint: str  # of the input files, the rulebook and the product version
    bank_name: str
    deadline: date
    reviewed_deadline: date | None
    input_hashes: dict[str, str]
    absent_tables: list[str]
    figures: dict[str, Any]
    warnings: list[str]
    file_hashes: dict[str, str]


@dataclass(frozen=True)
class Revision:
    folder: Path
    manifest: Manifest

    @classmethod
    def at(cls, folder: Path) -> "Revision":
        return cls(folder, Manifest.model_validate_json((folder / MANIFEST).read_bytes()))

    @property
    def filing(self) -> Filing:
        return Filing(Period.parse(self.manifest.period), self.manifest.basis)

    @property
    def number(self) -> int:
        return self.manifest.revision

    def open(self) -> Store:
        return Store(self.folder / DATABASE, read_only=True)

    def report(self, home: Home, suffix: str) -> Path:
        """Where this revision's workbook or report goes."""
        manifest = self.manifest
        name = "-".join(filter(None, (manifest.period, manifest.basis, manifest.scenario, f"r{self.number}")))
        return home.for_scenario(manifest.scenario).reports(self.filing) / f"{name}{suffix}"

    def __str__(self) -> str:
        scenario = f", scenario {self.manifest.scenario}" if self.manifest.scenario else ""
        return f"{self.filing}{scenario}, revision {self.number}"


def revisions_of(home: Home, filing: Filing) -> list[Revision]:
    return _found(home.revisions(filing), "r*")


def all_revisions(home: Home) -> list[Revision]:
    return _found(home.warehouse / "revisions", "*/*/r*")


def filings_in(home: Home) -> list[Filing]:
    return sorted({revision.filing for revision in all_revisions(home)})


def latest_revision(home: Home, filing: Filing) -> Revision | None:
    return next(reversed(revisions_of(home, filing)), None)


def _found(folder: Path, pattern: str) -> list[Revision]:
    revisions = [Revision.at(path) for path in folder.glob(pattern) if path.is_dir()]
    return sorted(revisions, key=lambda revision: (revision.filing, revision.number))


def seal(home: Home, filing: Filing, files: list[Path], **facts: Any) -> Revision:
    """Move `files` into the next revision. One rename publishes it, so it is there whole or not at all."""
    latest = latest_revision(home, filing)
    number = latest.number + 1 if latest else 1
    draft = home.revisions(filing) / ".sealing"
    shutil.rmtree(draft, ignore_errors=True)
    draft.mkdir(parents=True)
    manifest = Manifest(
        period=str(filing.period),
        basis=filing.basis,
        revision=number,
        scenario=home.scenario,
        sealed_at=datetime.now(UTC),
        file_hashes={path.name: sha256_of(path) for path in files},
        **facts,
    )
    for path in files:
        path.rename(draft / path.name)
    (draft / MANIFEST).write_text(manifest.model_dump_json(indent=2), encoding="utf-8")
    for path in draft.iterdir():
        path.chmod(0o400)
    return Revision(draft.rename(draft.with_name(f"r{number:04}")), manifest)


def sha256_of(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()
