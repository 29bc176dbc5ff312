"""All that has been read of the input so far."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

import polars as pl

from warehouse.findings import gathered, refused_tables
from warehouse.language import phrase
from warehouse.reading.assembling.tally import Tally
from warehouse.reading.formats.titles import StatedUnit, unit_stated
from warehouse.reading.mapping import Mappings
from warehouse.reading.part import Part
from warehouse.reading.raw import Header, Report, Unreadable
from warehouse.reading.safeguards.snapshot import Snapshot
from warehouse.reading.sources import Folder, Source, require_readable_kind
from warehouse.reading.stated_dates import Caption, captions_of
from warehouse.tables import tables


class Intake:
    def __init__(self, folder: Folder) -> None:
        self.folder, self.snapshot, self.tally = folder, Snapshot(), Tally()
        self.mappings: Mappings = {}
        self.found: list[pl.DataFrame] = []
        self.parts: dict[str, list[Part]] = {name: [] for name in tables()}
        self.files: list[tuple[str | None, str, str, int]] = []
        self.headers: list[tuple[str, str | None, str, str]] = []
        self.units: list[StatedUnit] = []
        self.captions: list[Caption] = []
        self._titled: set[str] = set()

    @contextmanager
    def reporting(self, table: str | None, file: str | None) -> Iterator[Report]:
        report = Report(table, file, self.found)
        try:
            yield report
        except Unreadable as error:
            report.refuse(error)
        except (OSError, UnicodeError, pl.exceptions.PolarsError, pl.exceptions.PanicException) as error:
            reason = getattr(error, "strerror", None) or str(error).partition("\n")[0]
            report.add(phrase("The file cannot be opened, or is damaged."), value=reason)

    def refused(self) -> set[str | None]:
        """The tables with an error. None stands for an error that belongs to no table."""
        return refused_tables(gathered(self.found))

    def sources_in(self, path: Path) -> list[Source]:
        require_readable_kind(path)
        self.snapshot.take(path)
        return list(self.folder.sources_in(path, self.mappings))

    def keep(self, parts: Sequence[Part], counts: dict[str, int]) -> None:
        """Adds their rows to `counts`, by table."""
        for part in parts:
            rows = part.rows
            self.headers += part.headers
            if part.table.name == "settings":  # a blank setting is not given, so a template's list overlaps nothing
                rows = rows.drop_nulls("value") if "value" in rows.columns else rows.clear()
            if rows.height:
                self.parts[part.table.name].append(replace(part, rows=rows))
                counts[part.table.name] += rows.height

    def note_file(self, path: Path, label: str, counts: Mapping[str, int]) -> None:
        digest = self.snapshot.digest(path)
        self.files += [(table, label, digest, count) for table, count in counts.items()] or [(None, label, digest, 0)]

    def note_titles(self, header: Header, label: str, counts: Mapping[str, int]) -> None:
        """Once for a file, however many tables it feeds."""
        fed = [tables()[name] for name, count in counts.items() if count]
        if fed and label not in self._titled:
            self._titled.add(label)
            self.units += unit_stated(header, next((table for table in fed if table.amounts), fed[0]), label)
            self.captions += captions_of(header, fed[0], label)
