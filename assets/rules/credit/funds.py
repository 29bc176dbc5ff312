"""Equity investments in funds: look-through, mandate-based, fall-back, or a mix of them."""

from datetime import date

import polars as pl

from assets.engine.frames import named_in
from assets.engine.results import origin
from assets.rulebook import Case, Rulebook
from assets.rules.classification.counterparties import sector_by_rating
from assets.rules.classification.graded_banks import local_currency
from assets.rules.classification.obligors import (
    HOME_CURRENCY,
    OBLIGOR_CLASS,
    RESTS_ON_NATIONAL,
    home_currency_cases,
    product_cases,
    sovereign_ratings,
    subordinated_cases,
    weight_cases,
)
from assets.rules.classification.ratings import RATED_RULES, cite_scale, is_national, long_rating
from assets.rules.classification.standardised_lines import ExposureClass, Segment
from assets.rules.credit.issue_ratings import unrated_weight
from assets.rules.credit.retail import is_mismatched, with_currency_mismatch
from warehouse.precision import EDGE_DECIMALS
from warehouse.tables.credit import OFF_BALANCE_PRODUCTS

# Needs the obligor's `sector`. Form 2-B reports venture capital firms with funds.
IS_FUND = (
    (pl.col("product") == "fund")
    | pl.col("fund_id").is_not_null()
    | ((pl.col("product") == "equity") & pl.col("sector").eq_missing("venture_capital"))
)

_PRODUCT = pl.col("product")
_MANDATED = pl.col("limit").is_not_null()
_ON_BALANCE = ~_PRODUCT.is_in([*OFF_BALANCE_PRODUCTS, "derivative"]) & ~pl.col("underlying")


def weigh_fund_assets(
    assets: pl.LazyFrame,
    funds: pl.LazyFrame,
    obligors: pl.LazyFrame,
    central_counterparties: pl.LazyFrame,
    today: date,
    rules: Rulebook,
) -> pl.LazyFrame:
    """Each asset's `share` of its fund's total assets, and its weight.

    A mandate fills what the known assets leave, from the highest weight down.
    """
    share = pl.col("amount") / pl.col("total_assets")
    room = 1 - pl.when(_ON_BALANCE).then(share).sum().over("fund_id")
    earlier = pl.when(_ON_BALANCE).then("limit").fill_null(0.0).cum_sum().over("fund_id") - pl.col("limit")
    filled = pl.when(_ON_BALANCE).then(pl.min_horizontal("limit", (room - earlier).clip(0))).otherwise("limit")
    bilateral = (_PRODUCT == "derivative") & (pl.col("rule") != "funds.cleared")
    conversion = pl.when(bilateral).then(rules.number("funds.derivative")).when("underlying").then(1.0)
    houses = central_counterparties.filter("qualifying").select("counterparty_id", "access")
    return (
        assets.join(funds.select("fund_id", "total_assets", "third_party"), on="fund_id")
        .pipe(_with_obligors, obligors, today, rules)
        .join(houses, on="counterparty_id", how="left")
        .with_columns(*rules.choose(*_cases(rules)).named("risk_weight", "rule"))
        .with_columns(mismatched=is_mismatched(rules, hedged=pl.lit(False)))
        .pipe(with_currency_mismatch, pl.col("rule") == "credit.individual_over_limit", rules)
        .sort("fund_id", "risk_weight", "asset_id", descending=[False, True, False])
        .select(
            *origin("fund_assets", "asset_id"),
            "fund_id",
            "risk_weight",
            "rule",
            "mismatch_rule",
            scale_rule=cite_scale(pl.col("rule").is_in(RATED_RULES) & RESTS_ON_NATIONAL, rules),
            mandated=_MANDATED,
            on_balance=_ON_BALANCE,
            share=pl.when(_MANDATED).then(filled).otherwise(share),
            multiplier=pl.coalesce(conversion, rules.looked_up("credit.conversion_factors", _PRODUCT), 1.0)
            * pl.when(~_MANDATED, "third_party").then(rules.number("funds.third_party")).otherwise(1.0),
        )
    )


def weigh_funds(claims: pl.LazyFrame, funds: pl.LazyFrame, assets: pl.LazyFrame, rules: Rulebook) -> pl.LazyFrame:
    """The average weight of the fund's assets, times its leverage, up to the cap."""
    share, mandated, unknown = pl.col("share"), pl.col("mandated"), pl.col("unknown")
    held = assets.group_by("fund_id").agg(
        average=(share * pl.col("multiplier") * pl.col("risk_weight")).sum(),
        unknown=(1 - share.filter("on_balance").sum()).round(EDGE_DECIMALS).clip(0),
        any_mandated=mandated.any(),
        all_mandated=mandated.all(),
        national=pl.col("scale_rule").is_not_null().any(),
    )
    leverage = pl.max_horizontal(
        pl.col("total_assets") / pl.col("net_assets"), pl.when("any_mandated").then("maximum_leverage")
    )
    weight = (pl.col("average") + unknown * rules.number("funds.fall_back")) * leverage
    segment = (
        pl.when(unknown == 0, "all_mandated")
        .then(pl.lit("mandate", Segment))
        .when(unknown == 0, ~pl.col("any_mandated"))
        .then(pl.lit("look_through", Segment))
        .otherwise(pl.lit("mixed", Segment))
    )
    weights = held.join(funds, on="fund_id").select(
        "fund_id", "national", segment=segment, fund_weight=weight.clip(upper_bound=rules.number("funds.cap"))
    )
    chosen = rules.choose(
        *(
            Case(pl.col("segment") == name, f"funds.{name}", pl.col("fund_weight"))
            for name in ("look_through", "mandate", "mixed")
        ),
        Case(True, "funds.fall_back"),
    )
    return (
        claims.drop("segment")
        .join(weights, on="fund_id", how="left", maintain_order="left")
        .with_columns(
            *chosen.named("risk_weight", "rule"),
            pl.col("segment").fill_null(pl.lit("fall_back", Segment)),
            exposure_class=pl.lit("fund", ExposureClass),
            scale_rule=cite_scale(pl.col("national"), rules),
        )
        .drop("fund_weight", "national")
    )


def _with_obligors(assets: pl.LazyFrame, obligors: pl.LazyFrame, today: date, rules: Rulebook) -> pl.LazyFrame:
    """What `obligors` knows of a named obligor comes before what the row says, but for a worse rating."""
    obligors = obligors.with_columns(national=pl.col("scale_rule").is_not_null())
    known = named_in(obligors, assets, "counterparty_id").select(
        "counterparty_id",
        "in_default",
        "income_currency",
        pl.col("sector", "country", "bank_grade", "rating", "national").name.prefix("known_"),
        rating_flatters=pl.col("obligor_weight") < unrated_weight(rules),
    )
    stated = long_rating(pl.col("rating"), rules)
    as_known = stated.is_null() | (pl.col("known_rating") > stated)
    senior_only = pl.col("subordinated") & pl.col("rating_flatters") & stated.is_null()
    return (
        assets.join(known, on="counterparty_id", how="left")
        .with_columns(
            *(pl.coalesce(f"known_{name}", name).alias(name) for name in ("sector", "country", "bank_grade")),
            pl.col("in_default").fill_null(False),
            pl.col("income_currency").fill_null(HOME_CURRENCY),
            rating=pl.when(senior_only).then(None).when(as_known).then("known_rating").otherwise(stated),
            national=pl.when(as_known).then("known_national").otherwise(is_national(pl.col("rating"))),
        )
        .join(sovereign_ratings(obligors), on="country", how="left")
        .with_columns(sector=sector_by_rating(rules), local_currency=local_currency(today, rules))
        .with_columns(obligor_class=OBLIGOR_CLASS)
    )


def _cases(rules: Rulebook) -> list[Case]:
    """Without an obligor's whole debt or a claim's dates, no retail or short-term preference can be shown."""
    cleared = rules.looked_up("counterparty.cleared_weight", pl.col("access"))
    trade_or_margin = _PRODUCT.is_in(["derivative", "receivable", "deposit"]) & ~pl.col("underlying")
    in_default = pl.col("past_due") | pl.col("in_default")
    return [
        Case(_PRODUCT == "fund", "funds.fall_back"),
        *product_cases(rules),
        Case(in_default, "credit.past_due", rules.banded("credit.past_due", pl.lit(0.0))),
        *subordinated_cases(rules, pl.col("subordinated") | pl.col("capital_instrument").is_not_null()),
        Case(trade_or_margin & cleared.is_not_null(), "funds.cleared", cleared),
        *home_currency_cases(rules),
        *weight_cases(rules, pl.col("rating")),
    ]
