"""The other engine's results, and the cells that were filed, as the bank hands them in."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path

import polars as pl

from warehouse import findings
from warehouse.errors import TwcapError, WrongCall
from warehouse.language import listed, phrase
from warehouse.language.naming import codes_named
from warehouse.reading.mapping import TableMapping
from warehouse.reading.names import folded, spellings
from warehouse.reading.single import Single, read_single
from warehouse.schema import Column, Kind, Table
from warehouse.tables import tables

_HIGHEST_WEIGHT = 15  # beyond any that a rule gives, so a higher one is a percentage without its sign
THEIRS = Table(
    "theirs",
    "對方結果",
    "Another engine's results.",
    key=("exposure_id",),
    columns=(
        Column("exposure_id", Kind.TEXT, "暴險編號", "The position's id in the input.", required=True),
        Column("rwa", Kind.AMOUNT, "風險性資產", "After mitigation.", required=True),
        Column("exposure", Kind.AMOUNT, "暴險額", "After provisions and conversion, before mitigation."),
        Column("risk_weight", Kind.RATE, "風險權數", "The weight that it gave."),
        Column("exposure_class", Kind.TEXT, "暴險類型", "The class that it gave."),
        Column(
            "source_table",
            Kind.CODE,
            "來源資料表",
            "The input table, where two share an id.",
            choices={name: table.chinese for name, table in tables().items()},
        ),
    ),
)
FILED = Table(
    "filed",
    "申報數",
    "Cells of the forms, as they were filed.",
    key=(),
    columns=(
        Column("form", Kind.TEXT, "表號", "The form's code or number.", required=True),
        Column("row", Kind.TEXT, "列", "The row's key.", required=True),
        Column("col", Kind.TEXT, "欄", "The column's key. Blank where the row has one cell."),
        Column("value", Kind.RATE, "申報數", "As the form shows it.", required=True),
    ),
)
_ALIASES = {
    "exposure_id": ("position_id", "部位編號"),
    "rwa": ("risk_weighted_assets", "風險性資產額", "加權風險性資產", "加權風險性資產額"),
    "exposure": ("ead", "暴險金額", "違約暴險額"),
    "risk_weight": ("rw",),
    "exposure_class": ("asset_class", "暴險類別"),
    "col": ("column",),
    "value": ("amount", "金額", "數值"),
}


@dataclass(frozen=True)
class Layout:
    """What the user says of their file."""

    columns: Mapping[str, str] = field(default_factory=dict)  # their header: the column
    classes: Mapping[str, str] = field(default_factory=dict)  # their class: twcap's
    percent: bool = False
    unit: int | None = None
    sheet: str | None = None


def read_theirs(path: Path, layout: Layout) -> Single:
    chinese = {column.name: column.chinese for column in THEIRS.columns}
    names = spellings(chinese)
    if unknown := [name for name in layout.columns.values() if folded(name) not in names]:
        raise WrongCall(
            phrase("--column takes one of {names}, not {name}", names=codes_named(chinese), name=unknown[0])
        )
    columns: dict[str, tuple[str, ...]] = {header: (names[folded(name)],) for header, name in layout.columns.items()}
    mapping = TableMapping(columns=columns, percent=("risk_weight",) if layout.percent else ())
    read = read_single(path, THEIRS, mapping, _aliases(THEIRS), layout.sheet)
    rows = read.rows
    odd = rows.filter(~pl.col("risk_weight").is_between(0, _HIGHEST_WEIGHT))
    unplaced = rows.filter(pl.col("source_table").is_null() & pl.col("source_table").is_not_null().any())
    refuse_errors(
        read.findings,
        findings.findings_in(
            odd, THEIRS.name, "risk_weight", phrase("a weight such as 0.75 or 75%; if it is written 75, add --percent")
        ),
        findings.findings_in(unplaced, THEIRS.name, "source_table", phrase("a table in every row, or in none")),
    )
    return read


def read_filed(path: Path, sheet: str | None) -> Single:
    read = read_single(path, FILED, TableMapping(), _aliases(FILED), sheet)
    refuse_errors(read.findings)
    return read


def refuse_errors(*found: pl.DataFrame) -> None:
    if lines := findings.describe(findings.gathered(list(found)).filter(severity=findings.ERROR)):
        raise TwcapError(listed([phrase("the file is refused, and nothing is compared."), *lines], "\n- "))


def _aliases(table: Table) -> dict[str, str]:
    return {alias: column.name for column in table.columns for alias in _ALIASES.get(column.name, ())}
