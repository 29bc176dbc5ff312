"""The bank's settings: from rows of keys and values to one typed row."""

from dataclasses import dataclass
from difflib import get_close_matches
from typing import Any

import polars as pl

from warehouse import tables
from warehouse.findings import finding
from warehouse.language import as_phrase, listed, phrase
from warehouse.reading.mapping import TableMapping
from warehouse.reading.names import folded, spellings
from warehouse.reading.raw import LINE, Report
from warehouse.reading.values.columns import read_values
from warehouse.schema import SOURCE, Column, Kind

IN_FORCE = "settings_in_force"
THOUSAND = 1000


@dataclass(frozen=True)
class Settings:
    """The settings in force, with amounts in NT$ thousand. One that is blank and has no default is None."""

    values: dict[str, Any]

    @classmethod
    def of(cls, in_force: pl.DataFrame) -> "Settings":
        amounts = [name for name, setting in tables.settings().items() if setting.kind is Kind.AMOUNT]
        return cls(in_thousands(in_force, amounts, int(in_force["amount_unit"][0])).row(0, named=True))

    def __getitem__(self, key: str) -> Any:
        return self.values[key]

    @property
    def amount_unit(self) -> int:
        return int(self["amount_unit"])

    @property
    def display_name(self) -> str:
        name = self["bank_name"] or "銀行"
        return f"{name}（模擬資料 synthetic）" if self["synthetic"] else name


def in_thousands(frame: pl.DataFrame, amounts: list[str], unit: int) -> pl.DataFrame:
    if unit == THOUSAND or not amounts:
        return frame
    return frame.with_columns(pl.col(amounts) * unit / THOUSAND)


def settings_in_force(rows: pl.DataFrame) -> tuple[pl.DataFrame, list[pl.DataFrame]]:
    declared = tables.settings()
    names = spellings({name: setting.chinese for name, setting in declared.items()})
    values = {name: setting.default for name, setting in declared.items()}
    given: set[str] = set()
    findings: list[pl.DataFrame] = []
    for key, text, file, line in rows.drop_nulls("key").select("key", "value", *SOURCE).iter_rows():
        report = Report("settings", file, findings)
        name = names.get(folded(key))
        if name is None:
            near = get_close_matches(key, declared, n=1)
            expected = (
                phrase("There is no such setting. The nearest is {setting}.", setting=near[0])
                if near
                else phrase("There is no such setting. Use one of: {settings}.", settings=listed(declared))
            )
            report.add(expected, line=line, column="key", value=key)
        elif name in given:
            report.add(phrase("This setting is given twice. Keep one."), line=line, column="key", value=key)
        else:
            before = len(findings)
            values[name] = _value_of(declared[name], text, line, report)
            if values[name] is not None or len(findings) > before:
                given.add(name)
    findings += [
        finding(
            phrase("This setting is missing, and is needed. {about}", about=as_phrase(setting.about)),
            table="settings",
            column=name,
        )
        for name, setting in declared.items()
        if setting.required and name not in given
    ]
    schema = {name: setting.dtype for name, setting in declared.items()}
    return pl.DataFrame({name: [value] for name, value in values.items()}, schema, strict=False), findings


def _value_of(setting: Column, text: str | None, line: int, report: Report) -> Any:
    row = pl.DataFrame({LINE: [line], setting.name: [text]}, {LINE: pl.UInt32, setting.name: pl.String})
    before = len(report.found)
    value = read_values(row, [setting], TableMapping(), report)[setting.name].item()
    if value is not None and len(report.found) == before:
        too_low = setting.minimum is not None and value < setting.minimum
        too_high = setting.maximum is not None and value > setting.maximum
        if too_low or too_high:
            report.add(phrase("a value {range}", range=setting.range), line=line, column=setting.name, value=text)
    return value
