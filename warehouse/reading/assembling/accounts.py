"""Ledger accounts that are exposures in themselves, such as cash and premises."""

import polars as pl

from warehouse.findings import findings_in
from warehouse.language import phrase
from warehouse.reading.mapping import TableMapping
from warehouse.reading.part import Part
from warehouse.schema import SOURCE
from warehouse.tables import tables

_PREFIX = "GL"  # before the account's code, in the exposure's id


def exposures_of_accounts(ledger: pl.DataFrame, account_map: pl.DataFrame, found: list[pl.DataFrame]) -> list[Part]:
    """Each leads back to its line of the ledger. Accounts that share an `exposure_id` add up."""
    if account_map.is_empty():
        return []
    named = pl.any_horizontal(pl.col("counterparty_id", "exposure_id").is_not_null())
    unsaid = account_map.filter(named & pl.col("product").is_null())
    found.append(
        findings_in(
            unsaid,
            "account_map",
            "account",
            phrase(
                "The account has a counterparty_id or exposure_id but no product. Give a product to make it an "
                "exposure, or clear them."
            ),
        )
    )
    listed = account_map.drop_nulls(["account", "product"])
    twice = listed.filter(pl.col("account").is_duplicated())
    found.append(
        findings_in(
            twice,
            "account_map",
            "account",
            phrase("The account has a product on more than one row, so it would be counted twice. Keep it on one row."),
        )
    )
    rows = ledger.filter(pl.col("amount") != 0).join(listed.drop(*SOURCE), on="account", maintain_order="left")
    rows = rows.select(
        "counterparty_id",
        "product",
        "currency",
        *SOURCE,
        exposure_id=pl.coalesce("exposure_id", _PREFIX + pl.col("account")),
        amount=pl.col("amount") * pl.col("sign"),
    )
    return [Part(tables()["exposures"], TableMapping(repeated="sum"), rows)] if rows.height else []
