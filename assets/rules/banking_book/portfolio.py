"""Sends each exposure to the rules of its kind, and gathers them again, weighted and ready for mitigation."""

from typing import NamedTuple

import polars as pl

from assets.engine.frames import once, with_looked_up
from assets.engine.results import ORIGIN
from assets.rulebook import Rulebook
from assets.rules.banking_book.twins import as_twins
from assets.rules.classification.conversion import product_by_term
from assets.rules.credit.equity import excess_shares, over_limits, within_limits
from assets.rules.credit.failed_tests import FAILED, failed_by_weight, failures, list_failed_tests
from assets.rules.credit.funds import IS_FUND, weigh_fund_assets, weigh_funds
from assets.rules.credit.own_weights import list_own_weights, with_own_weights
from assets.rules.credit.real_estate import FOR_REAL_ESTATE, loans_to_value, weigh_real_estate
from assets.rules.credit.standardised import WEIGHT_COLUMNS, weigh_exposures
from assets.rules.irb.equity import weigh_irb_equity
from assets.rules.irb.exposures import weigh_irb_claims
from assets.rules.irb.scope import is_under_irb, under_basel_iii
from assets.rules.output_floor.floor import floor_applies
from warehouse.period import Period
from warehouse.working.ledger import Ledger
from warehouse.working.settings import Settings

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
_WEIGHED = (*_SHARED, *WEIGHT_COLUMNS, "own_weight", "irb")


class Portfolio(NamedTuple):
    exposures: pl.LazyFrame
    obligors: pl.LazyFrame
    notches: pl.LazyFrame
    properties: pl.LazyFrame
    funds: pl.LazyFrame
    fund_assets: pl.LazyFrame
    central_counterparties: pl.LazyFrame


class Positions(NamedTuple):
    standardised: pl.LazyFrame
    irb: pl.LazyFrame
    twins: pl.LazyFrame | None  # the IRB exposures at their standardised weights, where the output floor needs them
    fund_assets: pl.LazyFrame
    own_weights: pl.LazyFrame
    failed_tests: pl.LazyFrame


def weigh_portfolio(book: Portfolio, ledger: Ledger, settings: Settings, period: Period, rules: Rulebook) -> Positions:
    exposures = book.exposures.rename({"risk_weight": "own_weight", "ccf": "own_ccf"}).with_columns(
        product=product_by_term(rules), stated_product="product", irb=is_under_irb(rules), graded_default=False
    )
    irb_claims = once(weigh_irb_claims(exposures, book.obligors, period.end, rules))
    with_twins = floor_applies(rules) and not irb_claims.head(1).collect().is_empty()
    if with_twins:
        claims, failed_unsecured = _as_unsecured_claims(as_twins(exposures, irb_claims), pl.lit(True), book, rules)
    else:
        claims, failed_unsecured = _as_unsecured_claims(exposures, ~pl.col("irb"), book, rules)
    fund, secured = pl.col("fund"), pl.col("property_kind").is_not_null()
    equity = ~fund & (pl.col("exposure_class") == "equity")

    irb_equity = []
    if not under_basel_iii(rules):
        irb_equity = [
            once(weigh_irb_equity(exposures.filter("irb", product="equity"), exposures, book.obligors, rules))
        ]
    all_equity = once(pl.concat([held.select(_SHARED) for held in (claims.filter(equity), *irb_equity)]))
    excess = once(excess_shares(all_equity, ledger["common_stock"], rules))
    fund_assets = once(
        weigh_fund_assets(book.fund_assets, book.funds, book.obligors, book.central_counterparties, period.end, rules)
    )
    properties = loans_to_value(exposures, book.properties)
    kinds = [
        claims.filter(~fund & ~secured & ~equity),
        weigh_real_estate(claims.filter(secured), properties, settings["residential_method"], rules),
        weigh_funds(claims.filter(fund), book.funds, fund_assets, rules),
        within_limits(claims.filter(equity), excess),
    ]
    weighed = once(pl.concat([kind.drop(*FOR_REAL_ESTATE, "fund_id", "fund") for kind in kinds], how="diagonal"))
    highest_ltv = pl.lit(rules.number("real_estate.simple_highest_ltv"))
    failed_later = once(failures(weighed.with_columns(failed_by_weight(rules)), measured="ltv", limit=highest_ltv))
    weighed = weighed.drop(FAILED)
    twins = weighed.filter("irb") if with_twins else None
    weighed = (weighed.filter(~pl.col("irb")) if with_twins else weighed).drop("irb")
    standardised = [with_own_weights(weighed, rules).drop("own_weight"), over_limits(all_equity, excess, rules)]
    # Provisions have come off IRB equity already, and may not also count against expected loss.
    irb = [irb_claims, *(within_limits(held, excess).with_columns(provision=0.0) for held in irb_equity)]
    return Positions(
        pl.concat(standardised, how="diagonal"),
        pl.concat(irb, how="diagonal"),
        twins,
        fund_assets,
        once(list_own_weights(weighed, book.exposures)),
        list_failed_tests(pl.concat([failed_unsecured, failed_later]), book.exposures, book.obligors, rules),
    )


def _as_unsecured_claims(
    exposures: pl.LazyFrame, wanted: pl.Expr, book: Portfolio, rules: Rulebook
) -> tuple[pl.LazyFrame, pl.LazyFrame]:
    """The claims, and the tests that they failed. Kept narrow, because most are plain loans that need nothing more."""
    kinds = book.properties.select("property_id", property_kind="kind")
    marked = with_looked_up(exposures, kinds, "property_id")
    weighed = weigh_exposures(marked, book.obligors, book.notches, wanted, rules)
    claims = once(weighed.select(*_WEIGHED, *FOR_REAL_ESTATE, "fund_id", "owed", "most_owed", FAILED, fund=IS_FUND))
    found = once(failures(claims, measured="owed", limit=pl.col("most_owed")))
    return once(claims.drop("owed", "most_owed", FAILED)), found
