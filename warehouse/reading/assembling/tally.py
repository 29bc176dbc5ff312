"""What became of each file's rows."""

from dataclasses import dataclass, field

import polars as pl

from warehouse.reading.assembling.repeats import MERGED

# A row for each file and table that it feeds. Blank counts belong to a query that does not pass its lines on.
TALLY = pl.Schema(
    {"file": pl.String(), "table": pl.String()}
    | dict.fromkeys(("rows", "taken", "merged", "to_other_tables", "passed_over"), pl.Int64())
)


@dataclass
class Tally:
    _files: dict[str, tuple[int | None, int | None]] = field(default_factory=dict)
    _taken: dict[tuple[str, str], int | None] = field(default_factory=dict)
    merged: list[pl.DataFrame] = field(default_factory=lambda: [MERGED.to_frame()])

    def note_file(self, file: str, rows: int | None, passed_over: int | None) -> None:
        self._files[file] = rows, passed_over

    def note_taken(self, file: str, table: str, count: int | None) -> None:
        before = self._taken.get((file, table), 0)
        self._taken[file, table] = None if count is None or before is None else before + count

    def to_frame(self) -> pl.DataFrame:
        counts = pl.concat(self.merged).group_by("file", "table").agg(pl.col("line").n_unique())
        merged = {(file, table): count for file, table, count in counts.iter_rows()}
        lines: list[tuple[str | int | None, ...]] = []
        for (file, table), taken in sorted(self._taken.items()):
            (rows, passed_over), repeats = self._files[file], merged.get((file, table), 0)
            if rows is None or taken is None or passed_over is None:
                lines.append((file, table, rows, taken and taken - repeats, repeats, None, passed_over))
            elif rows:
                lines.append(
                    (file, table, rows, taken - repeats, repeats, max(rows - taken - passed_over, 0), passed_over)
                )
        return pl.DataFrame(lines, schema=TALLY, orient="row")
