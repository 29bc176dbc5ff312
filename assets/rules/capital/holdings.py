"""Holdings in financial firms: what each is, and its net long position (Part 1, 壹 八)."""

from datetime import date

import polars as pl

from assets.engine.frames import named_in
from assets.engine.results import ORIGIN
from assets.rulebook import Rulebook
from warehouse.tables.capital_holdings import HELD_INSTRUMENTS

_UNDERLYING = ("counterparty_id", "instrument", "security", "treatment")
_RULES = {
    "ordinary_debt": "capital.ordinary_debt",
    "reciprocal": "capital.reciprocal",
    "merger": "capital.merger_weight",
    "underwriting": "capital.underwriting_days",
    "significant": "capital.significant_threshold",
    "non_significant": "capital.non_significant_threshold",
}


def classify_holdings(holdings: pl.LazyFrame, counterparties: pl.LazyFrame, day: date, rules: Rulebook) -> pl.LazyFrame:
    issuers = counterparties.select("counterparty_id", "common_share_held", "tlac_from")
    issuers = named_in(issuers, holdings, "counterparty_id")
    cited = _RULES if uses_thresholds(day, rules) else _RULES | {"significant": "capital.significant_split"}
    return (
        holdings.join(issuers, on="counterparty_id", how="left", maintain_order="left")
        .with_columns(instrument=_instrument(day))
        .with_columns(instrument=_most_junior_of_security())
        .with_columns(treatment=_treatment(day, rules), long=pl.col("amount").clip(0))
        .pipe(_offset_shorts, day, rules)
        .with_columns(treatment_rule=pl.col("treatment").replace_strict(cited, return_dtype=rules.key_dtype))
    )


def uses_thresholds(day: date, rules: Rulebook) -> bool:
    return day >= rules.day("capital.significant_thresholds_from")


def gains_outside_thresholds(holdings: pl.DataFrame) -> pl.DataFrame:
    """壹 六 spares only the FVOCI gains on holdings that 八 deducts or tests."""
    outside = pl.col("treatment").is_in(["ordinary_debt", "merger", "underwriting"]) & (pl.col("unrealised_gain") > 0)
    return holdings.filter(outside).select(*ORIGIN, "treatment_rule", amount="unrealised_gain")


def _instrument(day: date) -> pl.Expr:
    """Capital that fits no tier is CET1 (八(二)1(5)); debt is TLAC once its issuer's minimum applies (footnote 3)."""
    instrument, applies = pl.col("instrument").cast(pl.String), pl.col("tlac_from") <= day
    return (
        pl.when(instrument == "unclassified")
        .then(pl.lit("cet1"))
        .when((instrument == "debt") & pl.col("tlac_evidence").is_not_null() & applies)
        .then(pl.lit("tlac"))
        .when((instrument == "tlac") & ~applies)
        .then(pl.lit("debt"))
        .otherwise(instrument)
    )


def _most_junior_of_security() -> pl.Expr:
    """One security is in one tier, whatever its rows say."""
    ranked = pl.col("instrument").cast(pl.Enum(list(HELD_INSTRUMENTS)))
    most_junior = ranked.min().over("counterparty_id", "security").cast(pl.String)
    return pl.when(pl.col("security").is_null()).then("instrument").otherwise(most_junior)


def _treatment(day: date, rules: Rulebook) -> pl.Expr:
    # Both exceptions are for securities that the bank has itself acquired.
    direct = pl.col("held") == "direct"
    return (
        pl.when(instrument="debt")
        .then(pl.lit("ordinary_debt"))
        .when("reciprocal")
        .then(pl.lit("reciprocal"))
        .when(direct, pl.col("merger_approved_until") >= day)
        .then(pl.lit("merger"))
        .when(direct, pl.col("underwriting_days") <= rules.count("capital.underwriting_days"))
        .then(pl.lit("underwriting"))
        .when(pl.col("common_share_held") > rules.number("capital.significant_share"))
        .then(pl.lit("significant"))
        .otherwise(pl.lit("non_significant"))
    )


def _offset_shorts(holdings: pl.LazyFrame, day: date, rules: Rulebook) -> pl.LazyFrame:
    """A short offsets longs of its own maturity, or any long if it has a year left (八(二)1(4))."""
    # A contract always ends, so a synthetic short with no date cannot be shown to last as long as shares do.
    undated_contract = (pl.col("held") == "synthetic") & pl.col("maturity_date").is_null()
    # Before the thresholds, a significant investee's TLAC came off in full at its carrying amount (八(二)2(2)a).
    gross = (
        (pl.col("treatment") == "significant") & (pl.col("instrument") == "tlac") & (not uses_thresholds(day, rules))
    )
    short = pl.when(undated_contract | gross).then(0.0).otherwise((-pl.col("amount")).clip(0))
    horizon = pl.lit(day).dt.offset_by(f"{rules.count('capital.short_offset_years')}y")
    lasting = (pl.col("maturity_date") >= horizon).fill_null(False)

    def reduced(long: str, shorts: pl.Expr, *by: str) -> pl.Expr:
        longs = pl.col(long).sum().over(by)
        return pl.when(longs > 0).then(pl.col(long) * (1 - shorts.sum().over(by) / longs).clip(0)).otherwise(0.0)

    return holdings.with_columns(
        net_long=reduced("long", short * ~lasting, *_UNDERLYING, "maturity_date")
    ).with_columns(net_long=reduced("net_long", short * lasting, *_UNDERLYING))
