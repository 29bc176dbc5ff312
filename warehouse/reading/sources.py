"""Which file or sheet holds which table."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from difflib import get_close_matches
from fnmatch import fnmatchcase
from functools import cache
from pathlib import Path

from warehouse.language import listed, phrase
from warehouse.reading.formats.workbook import Workbook
from warehouse.reading.mapping import FILE_NAMES, Mappings, TableMapping, read_mapping
from warehouse.reading.names import folded, spellings
from warehouse.reading.raw import Unreadable
from warehouse.tables import tables
from warehouse.text import printable

TEXT_SUFFIXES = (".csv", ".tsv", ".txt")
WORKBOOK_SUFFIXES = (".xlsx", ".xlsm", ".xls")
SUFFIXES = (*TEXT_SUFFIXES, ".parquet", *WORKBOOK_SUFFIXES)
_CLUTTER = ("thumbs.db", "desktop.ini", "__macosx", "_success")
_PART_NUMBER = re.compile(r"(?:part)?[\d.]+$")
Targets = Sequence[tuple[str, TableMapping]]  # each table that a file feeds, with the source that says how


@dataclass(frozen=True)
class Source:
    targets: Targets  # none where no table has its name
    path: Path
    label: str
    workbook: Workbook | None = None
    sheet: str = ""

    @property
    def hidden(self) -> bool:
        return self.workbook is not None and self.sheet in self.workbook.hidden


class Folder:
    """The input: a folder of files, or one workbook."""

    def __init__(self, location: Path) -> None:
        self._location = location
        self._root = location if location.is_dir() else location.parent
        self._names = table_names()

    def mapping_files(self) -> list[Path]:
        return sorted(path for path in self._root.iterdir() if path.name.lower() in FILE_NAMES)

    def files(self) -> list[Path]:
        """What should hold tables. A folder that is named after a table holds that table's parts."""
        if self._location != self._root:
            return [self._location]
        entries = [path for path in _entries(self._root) if path.name.lower() not in FILE_NAMES]
        return [file for path in entries for file in (_entries(path) if self._holds_parts(path) else [path])]

    def label(self, path: Path) -> str:
        return printable(path.relative_to(self._root).as_posix())

    def targets_of(self, path: Path, mappings: Mappings) -> Targets:
        claimed = _claimed(path.name, mappings)
        if path.parent == self._root:
            return claimed or self._named(path.stem, mappings)
        table = self._names[folded(path.parent.name)]
        return claimed if table in dict(claimed) else _unclaimed(table, mappings)

    def sources_in(self, path: Path, mappings: Mappings) -> Iterator[Source]:
        targets, label = self.targets_of(path, mappings), self.label(path)
        if path.suffix.lower() not in WORKBOOK_SUFFIXES:
            yield Source(targets, path, label)
            return
        workbook = Workbook(path)
        named = {sheet: self._named(sheet, mappings) for sheet in workbook.sheets if not _is_aside(sheet)}
        if not targets or len(named) > 1:
            named = {sheet: own for sheet, own in named.items() if own or not workbook.is_blank(sheet)}
        shown = [sheet for sheet in named if sheet not in workbook.hidden]
        for sheet, own in named.items():
            held = (targets or own) if shown == [sheet] else own
            yield Source(held, path, f"{label}[{printable(sheet)}]", workbook, sheet)

    def is_numbered(self, name: str) -> bool:
        """Whether it is a table's name and a number, as a part has, or a copy from another year."""
        return folded(name) not in self._names and _PART_NUMBER.sub("", folded(name)) in self._names

    def _holds_parts(self, path: Path) -> bool:
        return folded(path.name) in self._names and path.is_dir()

    def _named(self, name: str, mappings: Mappings) -> Targets:
        table = self._names.get(folded(name)) or self._names.get(_PART_NUMBER.sub("", folded(name)))
        return _claimed(name, mappings) or (_unclaimed(table, mappings) if table else ())


@cache
def table_names() -> dict[str, str]:
    """Each table, by the folded spellings of its name."""
    return spellings({name: table.chinese for name, table in tables().items()})


def files_of(location: Path) -> dict[str, Path]:
    """Every file that a run would read, by the name that its hash is listed under. Nothing is opened."""
    if not location.exists():
        return {}
    folder = Folder(location)
    return {folder.label(path): path for path in (*folder.mapping_files(), *folder.files())}


def tables_named_in(location: Path) -> set[str]:
    """The tables that the input may hold, going by names alone. Where that cannot be told, all of them."""
    folder = Folder(location)
    try:
        mappings = {name: each for path in folder.mapping_files() for name, each in read_mapping(path).items()}
        sources = (source for path in folder.files() for source in folder.sources_in(path, mappings))
        named = {table for source in sources for table, _ in source.targets}
        return named | {"exposures"} if "account_map" in named else named
    except (Unreadable, OSError):
        return set(tables())


def is_query(path: Path) -> bool:
    return path.suffix.lower() == ".sql"


def require_readable_kind(path: Path) -> None:
    if path.suffix.lower() not in SUFFIXES or not path.is_file():
        raise unknown_name(path.stem)


def unknown_name(name: str) -> Unreadable:
    (near,) = get_close_matches(name.lower(), tables(), n=1) or ["exposures"]
    return Unreadable(
        phrase(
            "twcap cannot tell which table this holds. A file ({suffixes}) or sheet must be named after a "
            "table, such as {near}, with a number if it is a part. To keep its own name, list it under its "
            "table in mapping.yaml, as in `{example}`; `twcap template --from DIR` drafts that file.",
            suffixes=listed(SUFFIXES),
            near=near,
            example=f"{near}: {{files: [LN_*]}}",
        )
    )


def _claimed(name: str, mappings: Mappings) -> Targets:
    return [
        (table, mapping)
        for table, sources in mappings.items()
        for mapping in sources
        if any(fnmatchcase(name.casefold(), pattern.casefold()) for pattern in mapping.files)
    ]


def _unclaimed(table: str, mappings: Mappings) -> Targets:
    """A file that is named after its table is read by the sources that name no files."""
    return [(table, mapping) for mapping in mappings.get(table, ()) if not mapping.files] or [(table, TableMapping())]


def _entries(folder: Path) -> list[Path]:
    return sorted(path for path in folder.iterdir() if not _is_aside(path.name))


def _is_aside(name: str) -> bool:
    return name.startswith((".", "~$")) or name.lower() in _CLUTTER or folded(name).startswith("readme")
