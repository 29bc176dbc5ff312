"""Which table an export may hold, and which column each of its headers may be."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from warehouse.reading.formats.headers import Vocabulary
from warehouse.reading.mapping import TableMapping
from warehouse.reading.names import folded, resembles
from warehouse.schema import Table
from warehouse.tables import tables

# What banks' systems commonly call a column, in whichever table has it. The first column that fits is suggested.
_COMMONLY = {
    "account": "科目代號|科目代碼|glaccount",
    "counterparty_id": "統一編號|統編|身分證|戶號|客戶(?:編號|代號)|交易對手|customer(?:id|no)",
    "property_id": "擔保品編號",
    "exposure_id": "帳號|案號|債券代號|acc(?:oun)?tno|loan(?:id|no)",
    "trade_id": "交易序號",
    "instrument_id": "債券代號",
    "name": "戶名|客戶名稱",
    "sector": "客戶類別",
    "group_id": "集團代號",
    "limit": "額度$",
    "market_value": "評價損益|公允價值|mtm",
    "counter_notional": "賣出金額",
    "counter_currency": "賣出幣別",
    "notional": "買入金額",
    "currency": "買入幣別",
    "value": "鑑估值|鑑價",
    "rate": "匯率",
    "amount": "餘額$|金額$|淨部位|^bal(?:ance)?$",
    "issue_date": "發行日",
    "start_date": "初貸日|撥款日|起日|起息日",
    "maturity_date": "迄日|交割日",
    "next_reset_date": "重設日",
    "kind": "種類$|類別$",
    "product": "種類$|會計分類",
    "direction": "收付別",
    "asset_class": "^商品$",
}


@dataclass(frozen=True)
class Suggestion:
    table: Table
    known: dict[str, str]  # header: the column that twcap reads it as anyway
    guessed: dict[str, str]

    @property
    def lacking(self) -> list[str]:
        given = {*self.known.values(), *self.guessed.values()}
        given |= {"amount"} if given >= {"debit", "credit"} else set()
        return [column.name for column in self.table.columns if column.required and column.name not in given]

    @property
    def fit(self) -> int:
        return len(self.known) + len(self.guessed) - len(self.lacking)


def suggestion_for(headers: Sequence[str]) -> Suggestion | None:
    """None unless a table has two more of them than it lacks of its required columns."""
    best = max((_for_table(headers, table) for table in tables().values()), key=lambda each: each.fit)
    return best if best.fit >= 2 else None


def _for_table(headers: Sequence[str], table: Table) -> Suggestion:
    vocabulary = Vocabulary(table, TableMapping())
    known = {header: names[0] for header in headers if (names := vocabulary.names_of(header))}
    guessed: dict[str, str] = {}
    for header in (header for header in headers if header not in known):
        free = {
            each.name: each
            for each in vocabulary.table.columns
            if each.name not in {*known.values(), *guessed.values()}
        }
        common = (name for name, words in _COMMONLY.items() if name in free and re.search(words, folded(header)))
        alike = (name for name, column in free.items() if resembles(header, (name, column.chinese)))
        if name := next(common, None) or next(alike, None):
            guessed[header] = name
    return Suggestion(vocabulary.table, known, guessed)
