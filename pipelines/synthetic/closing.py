"""Writes the settings, and the ledger as a general ledger with its account map."""

import zlib

import polars as pl

from pipelines.synthetic.books import Books

# As in a trial balance, these stand as credits.
_CREDIT_BALANCES = (
    "common_stock",
    "share_premium",
    "legal_reserve",
    "special_reserve",
    "retained_earnings",
    "other_equity",
)


def close_books(books: Books) -> None:
    settings = {"bank_name": "模擬商業銀行", "amount_unit": "1000", "synthetic": "true"} | books.settings
    books.add("settings", pl.DataFrame({"key": list(settings), "value": list(settings.values())}))
    accounts = pl.DataFrame(
        {
            "account": [f"GL{zlib.crc32(item.encode()):010}" for item in books.ledger],
            "item": list(books.ledger),
            "amount": pl.Series(list(books.ledger.values()), dtype=pl.Float64),
        }
    ).with_columns(sign=pl.when(pl.col("item").is_in(_CREDIT_BALANCES)).then(-1).otherwise(1))
    books.add("ledger", accounts.select("account", pl.col("amount") * pl.col("sign")))
    books.add("account_map", accounts.select("account", "item", "sign"))
