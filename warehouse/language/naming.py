"""How a message names a table, a column or a code. twcap's own name is always there, for those who search for it."""

from collections.abc import Iterable, Mapping

from warehouse import tables
from warehouse.language import either, in_both, listed, phrase
from warehouse.schema import Column, LedgerItem
from warehouse.tables.short_forms import SHORT_FORMS


def table_named(table: str) -> str:
    declared = tables.tables().get(table)
    return in_both(f"{declared.chinese}（{table}）", table) if declared else table


def short_table_names(names: Iterable[str]) -> list[str]:
    """For a long list: each in the user's language alone. A file may bear either name."""
    declared = tables.tables()
    return [either(declared[name].chinese, name) if name in declared else name for name in names]


def column_named(table: str | None, column: str, header: str | None = None) -> str:
    """By the bank's own header, if it has one. Otherwise, in Chinese, by its Chinese name."""
    name = f"{table}.{column}" if table else column
    if header:
        return phrase("{header} ({column})", header=header, column=name)
    if table in tables.tables() and (declared := _declared(table, column)):
        return in_both(f"{tables.tables()[table].chinese}的「{declared.chinese}」（{name}）", name)
    return name


def codes_named(chinese_by_code: Mapping[str, str]) -> str:
    return listed(in_both(f"{chinese}（{code}）", code) for code, chinese in chinese_by_code.items())


def _declared(table: str, name: str) -> Column | LedgerItem | None:
    """A finding on the settings may name a setting, and one on the ledger an item."""
    columns = {column.name: column for column in (*SHORT_FORMS.get(table, ()), *tables.tables()[table].columns)}
    if name not in columns and table == "settings":
        return tables.settings().get(name)
    if name not in columns and table == "ledger":
        return tables.ledger_items().get(name)
    return columns.get(name)
