"""Columns that stand for others.

They are worked into a table's own columns as it is read, so no staged table has them.
"""

from warehouse.schema import Column, Kind
from warehouse.tables.credit import OFF_BALANCE_PRODUCTS

UNDRAWN = ":undrawn"  # follows a loan's id, in the row for what its `limit` leaves

SHORT_FORMS = {
    "ledger": (
        Column(
            "debit",
            Kind.AMOUNT,
            "借方餘額",
            "With `credit`, in place of `amount`, which is debit less credit.",
            default=0,
        ),
        Column("credit", Kind.AMOUNT, "貸方餘額", "With `debit`.", default=0),
    ),
    "exposures": (
        Column(
            "limit",
            Kind.AMOUNT,
            "額度",
            "What it exceeds `amount` by is an off-balance item of `undrawn_product`. Read where that is given too, "
            "or where the mapping file names this column.",
            minimum=0,
        ),
        Column(
            "undrawn_product",
            Kind.CODE,
            "未動用額度產品",
            "What the undrawn part of `limit` is. Blank is `commitment_long`, with a warning.",
            choices=OFF_BALANCE_PRODUCTS,
        ),
    ),
    "guarantees": (
        Column(
            "share",
            Kind.RATE,
            "保證成數",
            "The share of `amount` that is guaranteed. Blank or nil gives no guarantee. Read only where the mapping "
            "file names this column.",
            minimum=0,
            maximum=1,
        ),
    ),
}
