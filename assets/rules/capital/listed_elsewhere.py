"""A financial firm's capital and TLAC that another table lists, or that a fund holds (Part 1, 壹 八(二)1(1) and (2)).

Credit risk has weighted the banking book's before the thresholds are known. They join the holdings, and what is then
deducted or weighted as a holding is taken out of credit risk again by a negative line. Market risk comes afterwards,
and charges only what is left.
"""

from datetime import date
from typing import NamedTuple

import polars as pl
import polars.selectors as cs

from assets.engine.results import ORIGIN, origin
from assets.rulebook import Rulebook
from assets.rules.classification.spelling import one_spelling
from assets.rules.classification.standardised_lines import SPLIT_AMOUNTS, WEIGHT_DECIMALS
from warehouse.language import phrase
from warehouse.tables.capital_holdings import HOLDINGS
from warehouse.tables.credit import CLAIM_PRODUCTS, INVESTMENT_PRODUCTS, LENDING_PRODUCTS
from warehouse.tables.market import SECURITISATIONS
from warehouse.tables.parties import FINANCIAL_SECTORS

_GUARANTEES = ["direct_credit_substitute", "recourse_sale"]
_CLAIMS = [*LENDING_PRODUCTS, *CLAIM_PRODUCTS, *_GUARANTEES]
_SUBORDINATED = phrase(
    "A subordinated claim on a financial firm is taken as its capital or TLAC, and joins the deduction thresholds. "
    "List it in holdings instead, where its tier can be stated"
)
_IN_A_FUND = phrase(
    "A fund holds a financial firm's capital or TLAC, and the bank's share of it joins the deduction thresholds. "
    "Do not list that share in holdings too"
)
# `credit_weight` is null under IRB. The shares are of the exposure's lines, for each unit of the holding.
_IN_CREDIT = pl.Schema(dict.fromkeys(("credit_weight", "exposure_share", "rwa_share"), pl.Float64))
_EXPOSURE_COLUMNS = cs.by_name(
    *SPLIT_AMOUNTS, "unmitigated", "standardised_exposure", require_all=False
) | cs.starts_with("before_", "after_")


class CreditBook(NamedTuple):
    exposures: pl.LazyFrame
    credit_lines: pl.LazyFrame
    funds: pl.LazyFrame
    fund_assets: pl.LazyFrame
    fund_lines: pl.LazyFrame


def all_holdings(
    holdings: pl.LazyFrame,
    book: CreditBook,
    rate_positions: pl.LazyFrame,
    counterparties: pl.LazyFrame,
    day: date,
    rules: Rulebook,
) -> pl.LazyFrame:
    """The rows of `holdings`, then the others in the same shape."""
    financial = (
        counterparties.filter(pl.col("sector").is_in(FINANCIAL_SECTORS))
        .select("counterparty_id", "tlac_from")
        .collect()
    )
    listed = holdings.with_columns(
        *origin("holdings", "holding_id"),
        *(pl.lit(None, dtype).alias(name) for name, dtype in (_IN_CREDIT | {"warning": pl.String()}).items()),
    )
    found = [
        ("banking", _subordinated_claims(book, financial, day, rules)),
        ("banking", _held_through_funds(book, financial)),
        ("trading", _subordinated_securities(rate_positions, financial)),
    ]
    return pl.concat([listed, *(_as_holdings(rows, name) for name, rows in found if rows is not None)], how="diagonal")


def _as_holdings(rows: pl.LazyFrame, book: str) -> pl.LazyFrame:
    return rows.filter(pl.col("amount") != 0 if book == "trading" else pl.col("amount") > 0).with_columns(
        *(pl.col(name).cast(HOLDINGS.schema[name]) for name in ("instrument", "held")),
        book=pl.lit(book, HOLDINGS.schema["book"]),
        reciprocal=False,
        unrealised_gain=0.0,
    )


def _subordinated_claims(book: CreditBook, financial: pl.DataFrame, day: date, rules: Rulebook) -> pl.LazyFrame | None:
    """One that is secured, or too short for Tier 2, is no capital (Article 11(3)). A G-SIB's may still be TLAC."""
    if financial.is_empty():
        return None
    term = pl.col("start_date").dt.offset_by(f"{rules.count('capital.tier2_minimum_term')}y")
    instrument = (
        pl.when(pl.col("maturity_date").is_null())
        .then(pl.lit("at1"))
        .when((pl.col("maturity_date") >= term).fill_null(True))
        .then(pl.lit("tier2"))
        .when(pl.col("tlac_from") <= day)
        .then(pl.lit("tlac"))
    )
    claims = (
        book.exposures.filter("subordinated", pl.col("product").is_in(_CLAIMS), pl.col("property_id").is_null())
        .join(financial.lazy(), on="counterparty_id", maintain_order="left")
        .select(
            *origin("exposures", "exposure_id"),
            *("counterparty_id", "currency", "maturity_date", "listed"),
            instrument=instrument,
            held=pl.when(pl.col("product").is_in(_GUARANTEES)).then(pl.lit("synthetic")).otherwise(pl.lit("direct")),
            amount=pl.col("amount") - pl.col("provision"),
        )
        .drop_nulls("instrument")
        .collect()
    )
    if claims.is_empty():
        return None
    weights = lines_about(book.credit_lines, claims).group_by("position_id").agg(credit_weight=pl.max("obligor_weight"))
    return (
        claims.lazy()
        .join(weights, on="position_id", how="left", maintain_order="left")
        .with_columns(
            exposure_share=1 / pl.col("amount"), rwa_share=1 / pl.col("amount"), warning=pl.lit(_SUBORDINATED)
        )
    )


def _subordinated_securities(rate_positions: pl.LazyFrame, financial: pl.DataFrame) -> pl.LazyFrame | None:
    """They are dated and state no original term, so they are Tier 2. A short must name the security that it offsets."""
    security, subordinated = pl.col("security"), pl.col("subordinated")
    securities = (
        rate_positions.filter(
            pl.col("issuer_id").is_in(financial["counterparty_id"].implode()),
            ~pl.col("specific_risk").is_in(list(SECURITISATIONS)).fill_null(False),
        )
        .with_columns(one_spelling(security))
        .filter(
            pl.when(security.is_null())
            .then(subordinated & (pl.col("amount") > 0))
            .otherwise(subordinated.any().over("security"))
        )
        .select(
            *origin("rate_positions", "position_id"),
            *("security", "currency", "maturity_date", "amount"),
            counterparty_id="issuer_id",
            instrument=pl.lit("tier2"),
            held=pl.lit("direct"),
            warning=pl.lit(_SUBORDINATED),
        )
        .collect()
    )
    return None if securities.is_empty() else securities.lazy()


def _held_through_funds(book: CreditBook, financial: pl.DataFrame) -> pl.LazyFrame | None:
    """The bank's share of each asset. Together they are no more than it has invested, which is all it can lose."""
    of_financial_firm = (
        pl.when(pl.col("counterparty_id").is_null())
        .then(pl.col("sector").is_in(FINANCIAL_SECTORS))
        .otherwise(pl.col("counterparty_id").is_in(financial["counterparty_id"].implode()))
    )
    # A fund's debt states no maturity, so it may be undated.
    unstated = (
        pl.when(of_financial_firm, product="equity")
        .then(pl.lit("cet1"))
        .when(of_financial_firm, "subordinated", pl.col("product").is_in(_CLAIMS))
        .then(pl.lit("at1"))
    )
    assets = (
        book.fund_assets.with_columns(instrument=pl.coalesce(pl.col("capital_instrument").cast(pl.String), unstated))
        .drop_nulls("instrument")
        .select("asset_id", "fund_id", "counterparty_id", "currency", "listed", "instrument")
        .collect()
    )
    if assets.is_empty():
        return None
    investments = (
        book.exposures.filter(
            pl.col("fund_id").is_in(assets["fund_id"].implode()), pl.col("product").is_in(list(INVESTMENT_PRODUCTS))
        )
        .select(*origin("exposures", "exposure_id"), "fund_id", invested=pl.col("amount") - pl.col("provision"))
        .filter(pl.col("invested") > 0)
        .collect()
    )
    weighed = book.fund_lines.select(
        "share", "mandated", asset_id="position_id", credit_weight=pl.col("risk_weight") * pl.col("multiplier")
    )
    charged = lines_about(book.credit_lines, investments).group_by("position_id").agg(pl.sum("rwa"))
    leverage = pl.max_horizontal(
        pl.col("total_assets") / pl.col("net_assets"), pl.when("mandated").then("maximum_leverage")
    )
    part = pl.col("share") * leverage
    # Where a cap or cover has lowered the fund's RWA, no more than that may be taken out.
    whole_rwa = pl.max_horizontal("rwa", (pl.col("amount") * pl.col("credit_weight")).sum().over("position_id"))
    return (
        investments.lazy()
        .join(assets.lazy(), on="fund_id", maintain_order="left_right")
        .join(weighed, on="asset_id", maintain_order="left")
        .join(
            book.funds.select("fund_id", "total_assets", "net_assets", "maximum_leverage"),
            on="fund_id",
            maintain_order="left",
        )
        .join(charged, on="position_id", maintain_order="left")
        .with_columns(amount=pl.col("invested") * part / part.sum().over("position_id").clip(1))
        .select(
            *ORIGIN,
            *("counterparty_id", "currency", "listed", "instrument", "amount", "credit_weight"),
            held=pl.lit("indirect"),
            exposure_share=1 / pl.col("invested"),
            rwa_share=pl.when(whole_rwa > 0).then(pl.col("credit_weight") / whole_rwa).otherwise(0.0),
            warning=pl.lit(_IN_A_FUND),
        )
    )


def lines_about(lines: pl.LazyFrame, positions: pl.DataFrame) -> pl.LazyFrame:
    """The result rows of those positions that come from `exposures`. With none, the rows are not scanned."""
    ids = positions.filter(source_table="exposures")["position_id"]
    return lines.filter(pl.col("position_id").is_in(ids.implode())) if len(ids) else lines.clear()


def taken_out_of_credit(lines: pl.LazyFrame, holdings: pl.LazyFrame, rules: Rulebook) -> pl.LazyFrame:
    """The negative of what each holding's `moved` amount stands for in these standardised or IRB lines."""
    shares = (
        holdings.filter(pl.col("moved") > 0, source_table="exposures")
        .group_by("position_id")
        .agg((pl.col("exposure_share", "rwa_share") * pl.col("moved")).sum())
    )
    # A fund's asset has a weight of its own, unlike the fund's.
    reweighted = pl.col("risk_weight") * pl.col("rwa_share") / pl.col("exposure_share")
    return (
        lines.join(shares, on="position_id", maintain_order="left")
        .with_columns(
            _EXPOSURE_COLUMNS * -pl.col("exposure_share"),
            cs.by_name("rwa", "rwa_standardised", require_all=False) * -pl.col("rwa_share"),
            risk_weight=reweighted.round(WEIGHT_DECIMALS),
            treatment_rule=rules.cite("capital.listed_elsewhere"),
        )
        .drop("exposure_share", "rwa_share")
    )
