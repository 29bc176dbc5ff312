"""The mortgages, pledges and guarantees that secure the loans."""

import numpy as np
import polars as pl

from assets.rules.irb.scope import under_basel_iii
from pipelines.synthetic.books import HOME_GOVERNMENT, Books, draw, ids
from warehouse.tables.mitigation import NETTABLE_PRODUCTS

ORDER = 12
_GUARANTEE_FUND = "CGF"
_LOANS = ("loan", "commitment_long")
_OF_FIRMS = pl.col("exposure_id").str.head(3).is_in(["COR", "SME"])
_FIRST_LOSS = 0.01  # as a share of the guarantee
_PLEDGES = {"cash": 5, "netted_deposit": 1, "government_debt": 2, "main_index_equity": 2}


def add_to(books: Books) -> None:
    if books.profile != "standard":
        books.settings |= {"collateral_method": "comprehensive", "residential_method": "ltv"}
    _add_properties(books)
    _add_pledges(books)
    _net_only_loans(books)
    _add_guarantees(books)
    if under_basel_iii(books.rules):
        _tranche_guarantees(books)


def _some(books: Books, purpose: str, share: float) -> pl.Series:
    return pl.Series(books.random(purpose).random(books.tables["exposures"].height) < share)


def _add_properties(books: Books) -> None:
    """All of a borrower's mortgage loans are on one property."""
    home = pl.col("exposure_id").str.starts_with("HOM")
    mortgaged = pl.col("product").is_in(_LOANS) & (home | (_OF_FIRMS & _some(books, "mortgaged", 0.2)))
    exposures = books.tables["exposures"].with_columns(
        property_id=pl.when(mortgaged).then("P" + pl.col("counterparty_id"))
    )
    books.tables["exposures"] = exposures
    owed = exposures.drop_nulls("property_id").group_by("property_id").agg(pl.sum("amount"), home=home.first())
    random, count = books.random("properties"), owed.height
    kind = pl.when("home").then(pl.lit("residential")).otherwise(draw(random, {"commercial": 5, "adc": 1}, count))
    let = pl.Series(random.random(count)) < pl.when("home").then(0.12).otherwise(0.3)
    books.add(
        "properties",
        owed.sort("property_id").select(
            "property_id",
            kind=kind,
            value=(pl.col("amount") / pl.Series(random.uniform(0.35, 0.88, count))).ceil(),
            prior_liens=(pl.col("amount") * 0.2 * pl.Series(random.random(count) < 0.05)).floor(),
            qualifying=pl.Series(random.random(count) < 0.93),
            income_producing=let,
            owner_occupied=pl.col("home") & ~let,
        ),
    )


def _add_pledges(books: Books) -> None:
    """A firm's pledge covers all of its loans that are pledged against."""
    pledged = books.tables["exposures"].filter(_OF_FIRMS, pl.col("product") != "equity", _some(books, "pledged", 0.15))
    if spared := books.profile == "standard" and under_basel_iii(books.rules):
        # Nor would it take a pledge from a firm that already weighs no more than the method's floor.
        strongest = books.tables["ratings"].filter(pl.col("rating").str.contains("AA"))
        pledged = pledged.join(
            strongest, left_on="counterparty_id", right_on="subject_id", how="anti", maintain_order="left"
        )
    pledged = pledged.with_columns(cover_id="C" + pl.col("counterparty_id"))
    owed = pledged.group_by("cover_id").agg(pl.sum("amount")).sort("cover_id")
    random, count = books.random("pledges"), owed.height
    # Under the simple method shares weigh at least as much as the loan, so a sound bank would not list them.
    of_use = {kind: share for kind, share in _PLEDGES.items() if not (spared and kind == "main_index_equity")}
    kind = pl.col("kind")
    books.add(
        "collateral",
        owed.with_columns(kind=draw(random, of_use, count)).select(
            pl.col("cover_id").alias("collateral_id"),
            kind,
            amount=(pl.col("amount") * pl.Series(random.uniform(0.1, 0.9, count))).ceil(),
            issuer_id=kind.replace_strict(
                {"government_debt": HOME_GOVERNMENT, "main_index_equity": "IDX"}, default=None
            ),
            security_maturity_date=pl.when(kind == "government_debt").then(
                books.days_from_now(random.integers(200, 3650, count))
            ),
            revaluation_days=1,
        ),
    )
    books.add("cover_links", pledged.select(pl.lit("collateral").alias("cover"), "cover_id", "exposure_id"))
    books.add_counterparty("IDX", "corporate")


def _add_guarantees(books: Books) -> None:
    """The credit guarantee fund backs small firms, and the government some large ones."""
    small = pl.col("exposure_id").str.starts_with("SME")
    chosen = pl.when(small).then(_some(books, "guaranteed", 0.25)).otherwise(_some(books, "guaranteed", 0.04))
    backed = books.tables["exposures"].filter(
        _OF_FIRMS, chosen, pl.col("property_id").is_null(), pl.col("product").is_in(["loan", "performance_guarantee"])
    )
    share = pl.Series(np.round(books.random("guarantees").uniform(0.5, 0.9, backed.height), 1))
    books.add(
        "guarantees",
        backed.select(
            ids("GTE-", backed.height).alias("guarantee_id"),
            "exposure_id",
            guarantor_id=pl.when(small).then(pl.lit(_GUARANTEE_FUND)).otherwise(pl.lit(HOME_GOVERNMENT)),
            amount=(pl.col("amount") * share).floor(),
        ),
    )
    books.add_counterparty(_GUARANTEE_FUND, "credit_guarantee_fund")


def _net_only_loans(books: Books) -> None:
    """A deposit that stands behind anything else is pledged instead."""
    others = books.tables["exposures"].filter(~pl.col("product").is_in(NETTABLE_PRODUCTS))
    behind_others = books.tables["cover_links"].join(others, on="exposure_id", how="semi")["cover_id"]
    pledged = (pl.col("kind") == "netted_deposit") & pl.col("collateral_id").is_in(behind_others.implode())
    books.tables["collateral"] = books.tables["collateral"].with_columns(
        kind=pl.when(pledged).then(pl.lit("cash")).otherwise("kind")
    )


def _tranche_guarantees(books: Books) -> None:
    """The government leaves the bank a small first loss."""
    books.tables["guarantees"] = books.tables["guarantees"].with_columns(
        attachment=pl.when(guarantor_id=HOME_GOVERNMENT).then((pl.col("amount") * _FIRST_LOSS).floor())
    )
