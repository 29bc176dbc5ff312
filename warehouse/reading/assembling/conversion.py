"""Amounts as a source gives them, into NT$ with the sign that their table takes."""

from dataclasses import replace

import polars as pl

from warehouse.findings import findings_in
from warehouse.language import phrase
from warehouse.reading.part import Part

_HOME = "TWD"
# Any other amount is in the row's `currency`. Each has what a blank in its own currency's column stands for.
_OWN_CURRENCY = {
    "counter_notional": ("counter_currency", pl.lit(_HOME)),
    "security_value": ("security_currency", pl.col("currency")),
}


def converted(part: Part, exchange_rates: pl.DataFrame, found: list[pl.DataFrame]) -> Part:
    mapping, rows = part.mapping, part.rows
    if turned := [name for name in mapping.reverse_sign if name in rows]:
        rows = rows.with_columns((0.0 - pl.col(name)).alias(name) for name in turned)
    if not mapping.amounts:
        return replace(part, rows=rows)
    usable = exchange_rates.drop_nulls(["currency", "rate"]).filter(pl.col("rate") > 0)
    rates = dict(usable.select("currency", "rate").iter_rows()) | {_HOME: 1.0}
    by_currency: dict[str, list[str]] = {}
    for name in (name for name in part.table.amounts if name in rows and name not in mapping.in_twd):
        by_currency.setdefault(name if name in _OWN_CURRENCY else "", []).append(name)
    for special, amounts in by_currency.items():
        column, blank = _OWN_CURRENCY.get(special, ("currency", pl.col("currency")))
        currency = pl.coalesce(column, blank) if column in rows else blank
        rate = currency.replace_strict(rates, default=None, return_dtype=pl.Float64)
        priced = rows.with_columns(currency.alias(column), exchange_rate=rate)
        unpriced = pl.col("exchange_rate").is_null() & pl.any_horizontal(pl.col(amounts) != 0)
        expected = phrase(
            "The amounts are in their original currency, and exchange_rates has no rate above nil for "
            "this one. Add its rate."
        )
        found.append(findings_in(priced.filter(unpriced), part.table.name, column, expected))
        # What has no rate is refused above, and is not also to be called blank.
        rows = rows.with_columns(priced.select(pl.col(amounts) * pl.col("exchange_rate").fill_null(1)))
    return replace(part, rows=rows)
