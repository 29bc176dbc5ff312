"""The input tables, settings and ledger items. Each module declares those of one subject."""

from functools import cache

from warehouse.discovery import declared_in
from warehouse.schema import Column, LedgerItem, Table


@cache
def tables() -> dict[str, Table]:
    return {table.name: table for table in declared_in(__name__, "TABLES")}


@cache
def settings() -> dict[str, Column]:
    return {setting.name: setting for setting in declared_in(__name__, "SETTINGS")}


@cache
def ledger_items() -> dict[str, LedgerItem]:
    return {item.name: item for item in declared_in(__name__, "LEDGER_ITEMS")}
