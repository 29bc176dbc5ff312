"""Which claims are regulatory retail. The limits apply to all that an obligor owes, never to one loan."""

import polars as pl

from assets.rulebook import Rulebook
from assets.rulebook.book import EDGE_DECIMALS
from warehouse.tables.credit import LENDING_PRODUCTS, OFF_BALANCE_PRODUCTS

_AMOUNT_DECIMALS = 6


def mark_retail(claims: pl.LazyFrame, rules: Rulebook) -> pl.LazyFrame:
    """Adds `retail`. A past due claim counts towards its obligor's total, but not towards the retail book."""
    limit = rules.looked_up("credit.retail_limit", pl.col("sector"))
    small_obligor = limit.is_not_null() & (pl.col("product") != "equity")
    ungrouped = pl.when(pl.col("group_id").is_null()).then("counterparty_id")
    owed = pl.when(small_obligor).then("amount").sum().over("group_id", ungrouped)
    lending = pl.col("product").is_in([*LENDING_PRODUCTS, *OFF_BALANCE_PRODUCTS])
    candidate = small_obligor & lending & (pl.col("owed").round(_AMOUNT_DECIMALS) <= limit)
    retail_book = pl.col("amount").filter(candidate & ~pl.col("past_due")).sum()
    granular = (pl.col("owed") / retail_book).round(EDGE_DECIMALS) <= rules.number("credit.retail_granularity")
    return claims.with_columns(owed=owed).with_columns(retail=(candidate & granular).fill_null(False))
