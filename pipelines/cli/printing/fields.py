"""The fields of an input row or a step, as `twcap explain` lists them. In Chinese each key has its name beside it."""

from functools import cache
from pathlib import Path

import yaml
from rich.cells import cell_len, set_cell_size

from assets.engine.results import rule_columns
from assets.review.breakdown import STANDARDISED, Part
from assets.review.names import part_name
from pipelines.cli.printing.listing import Found, say
from warehouse.language import CHINESE, language
from warehouse.schema import Column
from warehouse.tables import tables

_CLASSES = ("exposure_class", "obligor_class", "irb_class", "provider_class", "segment")
_PASSED_ON = {"product": "exposures", **dict.fromkeys(("sector", "bank_grade", "cva_sector"), "counterparties")}
_BALANCES = {"on": "表內", "off": "表外"}


def step_named(result: str) -> str:
    return f"{_names()['steps'].get(result, '')} {result}".lstrip() if language() == CHINESE else result


def show_input(table: str, values: Found) -> None:
    declared = {column.name: column for column in tables()[table].columns} if table in tables() else {}
    _show(values, declared)


def show_step(values: Found) -> None:
    """An amount of 100 thousand or more is shown to the dollar."""
    rounded = {
        name: round(value, 3) if isinstance(value, float) and abs(value) >= 100 else value
        for name, value in values.items()
    }
    _show(rounded, {name: tables()[table].column(name) for name, table in _PASSED_ON.items()})


def _show(values: Found, declared: dict[str, Column]) -> None:
    in_chinese = language() == CHINESE
    names = {key: _chinese_name(key, declared.get(key)) + "  " if in_chinese else "" for key in values}
    name_width, key_width = max(map(cell_len, names.values()), default=0), max(map(len, values), default=0)
    for key, value in values.items():
        shown = _chinese_value(key, value, declared.get(key)) if in_chinese else value
        text = f"{shown:,.15g}" if isinstance(shown, float) else shown
        say(f"   {set_cell_size(names[key], name_width)}{key:{key_width}}  {text}")


def _chinese_name(key: str, column: Column | None) -> str:
    return column.chinese if column else _names()["fields"].get(key, "相關規定" if rule_columns([key]) else "")


def _chinese_value(key: str, value: object, column: Column | None) -> object:
    if isinstance(value, bool):
        return "是" if value else "否"
    if not isinstance(value, str):
        return value
    if key in _CLASSES:
        name = part_name(Part(STANDARDISED, value)).chinese
    else:
        name = (column.choices if column else _BALANCES if key == "balance" else {}).get(value, value)
    return value if name == value else f"{name}（{value}）"


@cache
def _names() -> dict[str, dict[str, str]]:
    return dict(yaml.safe_load(Path(__file__).with_name("field_names.yaml").read_text(encoding="utf-8")))
