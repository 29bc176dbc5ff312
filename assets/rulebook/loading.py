"""Reads the edition that covers a date, and lays the bank's overlay on it."""

from dataclasses import dataclass
from datetime import date
from difflib import get_close_matches
from functools import cache
from pathlib import Path
from typing import Any

import yaml
from pydantic import ValidationError

from assets.rulebook.book import Rulebook
from assets.rulebook.parameter import Parameter, Status, Version
from warehouse.errors import InputRefused
from warehouse.reading.documents import load_yaml
from warehouse.reading.raw import Unreadable
from warehouse.text import printable

_EDITIONS = Path(__file__).with_name("editions")
_SafeLoader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)


@dataclass(frozen=True)
class Edition:
    """A folder of YAML files, named after the year from which it applies."""

    year: int
    versions: dict[str, list[Parameter]]


def load_rulebook(day: date, overlay: Path | None = None) -> Rulebook:
    edition = edition_for(day)
    in_force = {
        key: version for key, versions in edition.versions.items() for version in versions if version.covers(day)
    }
    if overlay is not None:
        in_force |= _confirmed(overlay, edition, day)
    return Rulebook(in_force)


def edition_for(day: date) -> Edition:
    """The latest edition that had begun by `day`; before the first, the first."""
    years = sorted(int(folder.name) for folder in _EDITIONS.iterdir() if folder.name.isdigit())
    return _edition(max((year for year in years if year <= day.year), default=years[0]))


@cache
def _edition(year: int) -> Edition:
    versions = {}
    for path in sorted((_EDITIONS / str(year)).glob("*.yaml")):
        for name, entry in yaml.load(path.read_bytes(), _SafeLoader).items():
            key = f"{path.stem}.{name}"
            dated = entry.pop("versions", [{}])
            versions[key] = [Parameter(key=key, **entry | version) for version in dated]
    return Edition(year, versions)


def _confirmed(overlay: Path, edition: Edition, day: date) -> dict[str, Parameter]:
    confirmed: dict[str, Parameter] = {}
    faults = []
    for key, entry in _entries(overlay).items():
        try:
            covering = [version for version in _versions(str(key), entry, edition, day) if version.covers(day)]
        except ValueError as error:
            faults.append(f"- {overlay.name}: {key}: {error}")
            continue
        if len(covering) > 1:
            faults.append(f"- {overlay.name}: {key}: more than one entry covers {day}")
        confirmed |= {version.key: version for version in covering}
    if faults:
        raise InputRefused(printable("\n".join(faults)))
    return confirmed


def _entries(overlay: Path) -> dict[Any, Any]:
    try:
        entries = load_yaml(overlay) or {}
    except Unreadable as error:
        raise InputRefused(printable(f"- {overlay.name} cannot be read: {error}")) from error
    if not isinstance(entries, dict):
        raise InputRefused(printable(f"- {overlay.name} must map parameter keys to their entries"))
    return entries


def _versions(key: str, entry: Any, edition: Edition, day: date) -> list[Parameter]:
    if key not in edition.versions:
        near = get_close_matches(key, edition.versions, n=1)
        raise ValueError("no such parameter" + "".join(f"; did you mean {name}?" for name in near))
    base = next((version for version in edition.versions[key] if version.covers(day)), edition.versions[key][-1])
    versions = []
    for fields in entry if isinstance(entry, list) else [entry]:
        try:
            stated = Version.model_validate(fields)
        except ValidationError as error:
            raise ValueError("an entry has `cite`, and may have `value`, `since` and `until`") from error
        value = stated.value if "value" in stated.model_fields_set else base.value
        if fault := base.fault_in(value):
            raise ValueError(fault)
        versions.append(base.model_copy(update=dict(stated) | {"value": value, "status": Status.CONFIRMED}))
    return versions
