"""What stands above the header. It is passed over, unless it is data or says that the unit is another."""

import re
from dataclasses import dataclass

import polars as pl

from warehouse.findings import WARNING, finding
from warehouse.language import phrase
from warehouse.reading.raw import Header, Report, shown
from warehouse.schema import Table

_UNITS = {"元": 1, "千元": 10**3, "仟元": 10**3, "萬元": 10**4, "百萬元": 10**6, "佰萬元": 10**6, "億元": 10**8}
_UNITS |= {"thousand": 10**3, "million": 10**6}
_UNIT = re.compile(
    rf"(?ai)(?:單位|新[臺台]幣|\bunits?|\bin|NT[$D])[\s　:：]*(?:新[臺台]幣|NT[$D])?[\s　]*({'|'.join(_UNITS)})"
)
_FIGURE = re.compile(r"-?[\d,]+(\.\d+)?")
_CAPTION = re.compile(r"[:：]\s*$|日期|基準日|年度|期間|單位|頁|\b(date|period|year|unit|page|as of)\b", re.IGNORECASE)


@dataclass(frozen=True)
class StatedUnit:
    """A title such as 單位：新臺幣千元."""

    unit: int
    table: str
    file: str
    line: int
    words: str


def unit_stated(header: Header, table: Table, file: str) -> list[StatedUnit]:
    return [
        StatedUnit(_UNITS[found[1].casefold()], table.name, file, line, found[0])
        for line, row in header.above
        if table.amounts and (found := _UNIT.search("".join(cell or "" for cell in row)))
    ]


def other_units(stated: list[StatedUnit], unit: int) -> list[pl.DataFrame]:
    expected = phrase(
        "The title gives another unit, but amounts are read in units of NT${unit:,}, as the setting "
        "amount_unit says. Check which is right.",
        unit=unit,
    )
    return [
        finding(expected, table=title.table, file=title.file, line=title.line, value=title.words, severity=WARNING)
        for title in stated
        if title.unit != unit
    ]


def refuse_data_above(header: Header, matched: dict[str, str], table: Table, report: Report) -> None:
    """Sorting a sheet can leave its header among the rows."""
    required = [column.name for column in table.columns if column.required and column.name in matched]
    for line, row in header.above if required else ():
        if len(row) != len(header.cells) or _CAPTION.search(row[int(matched[required[0]])] or ""):
            continue
        cells = {name: (row[int(matched[name])] or "").strip() for name in required}
        figures = [cells[name] for name in required if name in table.amounts]
        if all(cells.values()) and (figures or len(cells) > 2) and all(map(_FIGURE.fullmatch, figures)):
            report.add(
                phrase("There is data above the header. Move the header above all the rows."),
                line=line,
                value=shown(row),
            )
