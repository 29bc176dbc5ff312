"""Sends each exposure to the rules of its kind, and gathers them again, weighted and ready for mitigation."""

from typing import NamedTuple

import polars as pl

from assets.credit.equity import excess_shares, over_limits, within_limits
from assets.credit.funds import IS_FUND, weigh_fund_assets, weigh_funds
from assets.credit.own_weights import list_own_weights, with_own_weights
from assets.credit.real_estate import loans_to_value, weigh_real_estate
from assets.credit.standardised import weigh_exposures
from assets.irb.equity import weigh_irb_equity
from assets.irb.exposures import weigh_irb_claims
from assets.results import ORIGIN
from assets.rulebook import Rulebook
from warehouse.ledger import Ledger
from warehouse.period import Period
from warehouse.settings import Settings
from warehouse.tables.credit import OTHER_ASSET_PRODUCTS

_SHARED = (
    *ORIGIN,
    "counterparty_id",
    "currency",
    "maturity_date",
    "balance",
    "book_amount",
    "ccf",
    "provision",
    "exposure",
)
_WEIGHED = (*_SHARED, "exposure_class", "risk_weight", "own_weight", "rule", "ccf_rule")
_FOR_REAL_ESTATE = ("property_id", "property_kind", "sector", "claim_rating", "past_due")


class Portfolio(NamedTuple):
    exposures: pl.LazyFrame
    obligors: pl.LazyFrame
    notches: pl.LazyFrame
    properties: pl.LazyFrame
    funds: pl.LazyFrame
    fund_assets: pl.LazyFrame


class Positions(NamedTuple):
    standardised: pl.LazyFrame
    irb: pl.LazyFrame
    fund_assets: pl.LazyFrame
    own_weights: pl.LazyFrame


def weigh_portfolio(book: Portfolio, ledger: Ledger, settings: Settings, period: Period, rules: Rulebook) -> Positions:
    exposures = _routed(book)
    # Collected once and narrow, because most rows are plain loans that need nothing more.
    claims = (
        weigh_exposures(exposures, book.obligors, book.notches, rules)
        .select(*_WEIGHED, *_FOR_REAL_ESTATE, "fund_id", fund=IS_FUND)
        .collect()
        .lazy()
    )
    fund, secured = pl.col("fund"), pl.col("property_kind").is_not_null()
    equity = ~fund & (pl.col("exposure_class") == "equity")

    under_irb = exposures.filter("irb").drop("property_kind")
    irb_claims = weigh_irb_claims(under_irb.filter(pl.col("product") != "equity"), book.obligors, period.end, rules)
    irb_equity = weigh_irb_equity(under_irb.filter(product="equity"), book.exposures, book.obligors, rules)
    irb_equity = irb_equity.collect().lazy()
    all_equity = pl.concat([claims.filter(equity).select(_SHARED), irb_equity.select(_SHARED)])
    excess = excess_shares(all_equity, ledger["common_stock"], rules).collect().lazy()

    fund_assets = weigh_fund_assets(book.fund_assets, book.funds, book.obligors, rules).collect().lazy()
    real_estate = weigh_real_estate(
        claims.filter(secured), loans_to_value(book.exposures, book.properties), settings["residential_method"], rules
    )
    kinds = [
        claims.filter(~fund & ~secured & ~equity),
        real_estate,
        weigh_funds(claims.filter(fund), book.funds, fund_assets, rules),
        within_limits(claims.filter(equity), excess),
    ]
    weighed = pl.concat([kind.drop(*_FOR_REAL_ESTATE, "fund_id", "fund") for kind in kinds], how="diagonal").collect()
    standardised = [with_own_weights(weighed.lazy(), rules).drop("own_weight"), over_limits(all_equity, excess, rules)]
    return Positions(
        pl.concat(standardised, how="diagonal"),
        pl.concat([irb_claims, within_limits(irb_equity, excess).with_columns(provision=0.0)], how="diagonal"),
        fund_assets,
        list_own_weights(weighed.lazy(), book.exposures),
    )


def _routed(book: Portfolio) -> pl.LazyFrame:
    """Adds `irb` and `property_kind`. Funds and other assets have only a standardised weight."""
    kinds = book.properties.select("property_id", property_kind="kind")
    fixed = pl.col("product").is_in(["fund", *OTHER_ASSET_PRODUCTS]) | pl.col("fund_id").is_not_null()
    return (
        book.exposures.rename({"risk_weight": "own_weight", "ccf": "own_ccf"})
        .join(kinds, on="property_id", how="left", maintain_order="left")
        .with_columns(irb=(pl.col("approach") == "irb") & ~fixed)
    )
