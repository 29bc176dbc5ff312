"""Findings: what is wrong with the input, where, and what was expected."""

from pathlib import Path

import polars as pl

from warehouse.home import replacing

ERROR = "error"
WARNING = "warning"
READING = "reading"  # the check that findings from the readers belong to
# The tables that hold them.
FROM_READING = "reading_findings"
ALL = "findings"

SCHEMA = pl.Schema(
    {
        "severity": pl.String(),
        "check": pl.String(),
        "table": pl.String(),
        "file": pl.String(),
        "line": pl.UInt32(),
        "column": pl.String(),
        "value": pl.String(),
        "expected": pl.String(),
    }
)
_EXAMPLES = 3
_MOST_GROUPS = 40


def finding(
    expected: str,
    *,
    table: str | None = None,
    file: str | None = None,
    line: int | None = None,
    column: str | None = None,
    value: str | None = None,
    severity: str = ERROR,
) -> pl.DataFrame:
    """One finding from the readers."""
    row = (severity, READING, table, file, line, column, value, expected)
    return pl.DataFrame([row], schema=SCHEMA, orient="row")


def findings_in(rows: pl.DataFrame, table: str, column: str, expected: str) -> pl.DataFrame:
    """A finding from the readers for each of `rows`, showing what `column` holds."""
    return rows.select(
        severity=pl.lit(ERROR),
        check=pl.lit(READING),
        table=pl.lit(table),
        file="source_file",
        line="source_line",
        column=pl.lit(column),
        value=pl.col(column),
        expected=pl.lit(expected),
    ).cast(SCHEMA)


def gathered(frames: list[pl.DataFrame]) -> pl.DataFrame:
    return pl.concat([SCHEMA.to_frame(), *frames])


def describe(findings: pl.DataFrame) -> list[str]:
    """One line for each kind of finding, with its first few places."""
    place = pl.concat_str(
        pl.concat_str(
            pl.coalesce("file", "table"), "line " + pl.col("line").cast(pl.String), separator=" ", ignore_nulls=True
        ),
        "'" + pl.col("value").str.slice(0, 120) + "'",
        separator=": ",
        ignore_nulls=True,
    )
    groups = findings.group_by("table", "column", "expected", maintain_order=True).agg(
        count=pl.len(), places=place.head(_EXAMPLES)
    )
    lines = [_describe_group(*group) for group in groups.head(_MOST_GROUPS).iter_rows()]
    if groups.height > _MOST_GROUPS:
        lines.append(f"and {groups.height - _MOST_GROUPS:,} more kinds of finding")
    return lines


def _describe_group(table: str | None, column: str | None, expected: str, count: int, places: list[str]) -> str:
    subject = ".".join(filter(None, (table, column))) or "input"
    more = f"; and {count - len(places):,} more" if count > len(places) else ""
    return f"{subject}: expected {expected} ({'; '.join(places)}{more})"


def save(findings: pl.DataFrame, path: Path) -> None:
    with replacing(path) as scratch:
        findings.write_csv(scratch, include_bom=True)
