"""Sealed revisions: a return's inputs, rulebook and results, never changed once published."""

import json
import re
from dataclasses import dataclass
from datetime import date, datetime
from pathlib import Path
from typing import Any

from pydantic import BaseModel

from warehouse.errors import Damaged
from warehouse.home import Home, filings_under
from warehouse.language import decoded, phrase, spoken
from warehouse.period import Filing, Period
from warehouse.revisions.format import FORMAT_VERSION, require_known, require_readable
from warehouse.storage.store import Store

DATABASE = "return.duckdb"
FORM_CELLS = "form_cells.parquet"
MANIFEST = "manifest.json"
MANIFEST_HASH = "manifest.sha256"
READ_ONLY = 0o400
_FIRST_EDITION = "2021"  # the only one that there was when manifests named none


class Manifest(BaseModel, frozen=True):
    format_version: int = FORMAT_VERSION
    period: str
    basis: str
    revision: int
    scenario: str | None
    sealed_at: datetime
    reason: str | None
    run_by: str | None = None  # the first release recorded no one
    product_version: str
    fingerprint: str  # of the input files, the rulebook, the bank's suites and the product version
    bank_name: str
    deadline: date
    reviewed_deadline: date | None
    input_hashes: dict[str, str]
    suite_hashes: dict[str, str] = {}
    confirmed_parameters: list[str] = []  # by the bank's overlay; the first release did not list them
    row_counts: dict[str, int]  # of the input tables that have rows
    absent_tables: list[str]
    figures: dict[str, Any]
    warnings: list[str]  # in English
    coded_warnings: list[dict[str, Any]] = []  # the same, each as a code and its values; the first release has none
    file_hashes: dict[str, str]

    @property
    def spoken_warnings(self) -> list[str]:
        return list(map(spoken, map(decoded, self.coded_warnings) if self.coded_warnings else self.warnings))

    @property
    def edition(self) -> str:
        return str(self.figures.get("edition", _FIRST_EDITION))


@dataclass(frozen=True)
class Revision:
    folder: Path
    manifest: Manifest

    @classmethod
    def at(cls, folder: Path) -> "Revision":
        try:
            stated = json.loads((folder / MANIFEST).read_bytes())
            require_known(stated["format_version"], folder)
            return cls(folder, Manifest.model_validate(stated))
        except (FileNotFoundError, ValueError, KeyError, TypeError) as error:
            raise Damaged(
                phrase("{path} cannot be read: restore its folder from a backup", path=folder / MANIFEST)
            ) from error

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
        name = f"{report_prefix(self.filing, self.manifest.scenario)}{self.number}{suffix}"
        return home.for_scenario(self.manifest.scenario).reports(self.filing) / name

    def __str__(self) -> str:
        named = {"filing": self.filing, "number": self.number}
        if scenario := self.manifest.scenario:
            return str(phrase("{filing}, scenario {scenario}, revision {number}", scenario=scenario, **named))
        return str(phrase("{filing}, revision {number}", **named))


def report_prefix(filing: Filing, scenario: str | None) -> str:
    """The name of a workbook or report, up to the revision's number."""
    return "-".join(filter(None, (str(filing.period), filing.basis, scenario, "r")))


def revision_folders(home: Home, filing: Filing) -> dict[int, Path]:
    require_readable(home)
    folders = (path for path in home.revisions(filing).glob("r*") if re.fullmatch("r[0-9]{4,}", path.name))
    return dict(sorted((int(folder.name[1:]), folder) for folder in folders))


def revisions_of(home: Home, filing: Filing) -> list[Revision]:
    return [Revision.at(folder) for folder in revision_folders(home, filing).values()]


def latest_revision(home: Home, filing: Filing) -> Revision | None:
    folders = revision_folders(home, filing)
    return Revision.at(folders[max(folders)]) if folders else None


def filings_in(home: Home) -> list[Filing]:
    require_readable(home)
    return [filing for filing in filings_under(home.warehouse / "revisions") if revision_folders(home, filing)]


def all_revisions(home: Home) -> list[Revision]:
    return [revision for filing in filings_in(home) for revision in revisions_of(home, filing)]
