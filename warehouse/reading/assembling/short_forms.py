"""Works the columns that stand for others into a table's own."""

import polars as pl

from warehouse.findings import WARNING, findings_in
from warehouse.language import phrase
from warehouse.reading.part import Part
from warehouse.schema import Table
from warehouse.tables import tables
from warehouse.tables.short_forms import UNDRAWN

_UNDRAWN_IF_BLANK = "commitment_long"  # no commitment converts at more


def spelt_out(part: Part, found: list[pl.DataFrame]) -> Part:
    rows, table = part.rows, tables()[part.table.name]
    if table.name == "ledger" and "debit" in rows:
        rows = rows.with_columns(amount=pl.col("debit") - pl.col("credit"))
    elif table.name == "guarantees" and "share" in rows:
        found.append(findings_in(rows.filter(pl.col("share") < 0), table.name, "share", phrase("a share from 0 to 1")))
        rows = rows.with_columns(pl.col("amount") * pl.col("share"))
    elif table.name == "exposures" and "limit" in rows:
        rows = _with_undrawn(rows, table, found)
    return Part(table, part.mapping, rows.select(name for name in rows.columns if name in table.schema))


def _with_undrawn(rows: pl.DataFrame, table: Table, found: list[pl.DataFrame]) -> pl.DataFrame:
    """The undrawn part keeps the loan's line, obligor and terms, but none of its provisions."""
    found.append(findings_in(rows.filter(pl.col("limit") < 0), table.name, "limit", phrase("a value of at least 0")))
    undrawn = rows.filter(pl.col("limit") > pl.col("amount"))
    product = pl.col("undrawn_product").cast(pl.String) if "undrawn_product" in rows else pl.lit(None, pl.String)
    expected = phrase(
        "The limit has no undrawn_product beside it, so what is undrawn is taken as {product}.",
        product=_UNDRAWN_IF_BLANK,
    )
    unsaid = undrawn.with_columns(undrawn_product=product).filter(pl.col("undrawn_product").is_null())
    found.append(findings_in(unsaid, table.name, "limit", expected, WARNING))
    others = [table.column(name) for name in table.amounts if name in rows and name != "amount"]
    undrawn = undrawn.with_columns(
        *(pl.lit(column.default, column.dtype).alias(column.name) for column in others),
        exposure_id=pl.col("exposure_id") + UNDRAWN,
        product=product.fill_null(_UNDRAWN_IF_BLANK).cast(table.column("product").dtype),
        amount=pl.col("limit") - pl.col("amount"),
    )
    return pl.concat([rows, undrawn])
