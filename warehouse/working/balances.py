"""What positions add to the ledger's totals, where both a reconciliation and a shock must count them alike."""

from typing import NamedTuple

from warehouse.storage.sql import one_of
from warehouse.tables.credit import LENDING_PRODUCTS, OFF_BALANCE_PRODUCTS
from warehouse.tables.financing import CASH_LENT


class Booked(NamedTuple):
    """`amount` and `where` are in SQL that both DuckDB and polars read."""

    item: str
    table: str
    amount: str
    where: str

    @property
    def query(self) -> str:
        return f"SELECT sum({self.amount}) FROM {self.table} WHERE {self.where}"


_OFF_BALANCE = one_of(OFF_BALANCE_PRODUCTS)

EXPOSURES = (
    Booked("loans", "exposures", "amount", f"product IN {one_of(LENDING_PRODUCTS)}"),
    Booked("off_balance_items", "exposures", "amount", f"product IN {_OFF_BALANCE}"),
    # An acceptance is weighted off the balance sheet, but its receivable is carried on it.
    Booked(
        "total_assets", "exposures", "amount - provision", f"product NOT IN {_OFF_BALANCE} OR product = 'acceptance'"
    ),
)
DEBT_SECURITIES = tuple(
    Booked(item, "rate_positions", "amount", "amount > 0 AND (specific_risk IS DISTINCT FROM 'none')")
    for item in ("total_assets", "trading_securities")
)
SFT_ASSETS = Booked("sft_assets", "sft", "cash_amount", f"kind IN {one_of(CASH_LENT)} AND NOT as_agent")
# Assets that no table lists, so that total assets take them from the ledger.
ASSETS_IN_THE_LEDGER = (
    "prepaid_pension",
    "goodwill",
    "other_intangibles",
    "dta_future_profit",
    "dta_temporary_differences",
    "industrial_bank_investments",
)
