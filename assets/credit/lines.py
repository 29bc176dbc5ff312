"""The shape of a standardised result row, whichever part it comes from. Forms 2-B to 2-E are sums of these."""

import polars as pl

from assets.results import ORIGIN, rule_columns

ExposureClass = pl.Enum(
    ["sovereign", "public_sector", "bank", "corporate", "retail", "real_estate", "equity", "fund", "other"]
)
Balance = pl.Enum(["on", "off", "counterparty"])
# Real estate and funds are reported by segment rather than by weight.
Segment = pl.Enum(["residential", "commercial", "adc", "look_through", "mandate", "fall_back", "mixed"])

# A weight names a row of a form, so 0.35 x 1.25 must be exactly the 0.4375 that the form prints.
_WEIGHT_DECIMALS = 10
_MITIGATION = ("before_collateral", "after_collateral", "before_protection", "after_protection")


def unmitigated_lines(positions: pl.LazyFrame) -> pl.LazyFrame:
    """Lines for positions that have no cover.

    Needs ORIGIN, counterparty_id, balance, exposure_class, book_amount, ccf, provision, exposure, risk_weight
    and the rule columns.
    """
    weight = pl.col("risk_weight").round(_WEIGHT_DECIMALS)
    return positions.select(
        *ORIGIN,
        "counterparty_id",
        pl.col("balance").cast(Balance),
        pl.col("exposure_class").cast(ExposureClass),
        pl.lit(None, Segment).alias("segment"),
        "book_amount",
        "ccf",
        "provision",
        "exposure",
        pl.col("exposure").alias("unmitigated"),
        *(pl.lit(0.0).alias(name) for name in _MITIGATION),
        weight.alias("obligor_weight"),
        weight.alias("risk_weight"),
        (pl.col("exposure") * weight).alias("rwa"),
        *rule_columns(positions.collect_schema().names()),
    )
