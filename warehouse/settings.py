"""The bank's settings: from rows of keys and values to one typed row."""

from dataclasses import dataclass
from typing import Any

import polars as pl

from warehouse import tables
from warehouse.findings import finding, findings_in
from warehouse.reading.names import folded, spellings
from warehouse.reading.values import parse_column
from warehouse.schema import Column, Kind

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
    if unit == THOUSAND:
        return frame
    return frame.with_columns(pl.col(amounts) * unit / THOUSAND)


def settings_in_force(rows: pl.DataFrame) -> tuple[pl.DataFrame, list[pl.DataFrame]]:
    declared = tables.settings()
    names = spellings({name: setting.chinese for name, setting in declared.items()})
    rows = rows.drop_nulls("key")
    rows = rows.with_columns(name=pl.Series([names.get(folded(key)) for key in rows["key"]], dtype=pl.String))
    findings = [
        findings_in(rows.filter(pl.col("name").is_null()), "settings", "key", f"one of: {', '.join(declared)}"),
        findings_in(
            rows.drop_nulls("name").filter(pl.col("name").is_duplicated()), "settings", "key", "each setting once"
        ),
    ]
    values = []
    for name, setting in declared.items():
        value, found = _value_of(setting, rows.filter(name=name).head(1).with_columns(pl.col("value").alias(name)))
        values.append(value)
        findings += found
    return pl.DataFrame(values), findings


def _value_of(setting: Column, row: pl.DataFrame) -> tuple[pl.Series, list[pl.DataFrame]]:
    if row["value"].count() == 0:
        blank = pl.select(pl.lit(setting.default, setting.dtype).alias(setting.name)).to_series()
        missing = finding(f"this setting. {setting.about}".rstrip("."), table="settings", column=setting.name)
        return blank, [missing] if setting.required else []
    value, findings = parse_column(row, setting, "settings")
    too_low = setting.minimum is not None and (value < setting.minimum).any()
    too_high = setting.maximum is not None and (value > setting.maximum).any()
    if too_low or too_high:
        findings.append(findings_in(row, "settings", setting.name, f"a value {setting.range}"))
    return value, findings
