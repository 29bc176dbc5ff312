"""Which claims are regulatory retail. The limits apply to all that an obligor or its group owes, never to one loan."""

import polars as pl

from assets.rulebook import Case, Rulebook
from assets.rules.classification.conversion import conversion_cases
from assets.rules.classification.obligors import IS_TRANSACTOR
from assets.rules.credit.failed_tests import failed
from warehouse.precision import AMOUNT_DECIMALS, EDGE_DECIMALS
from warehouse.tables.credit import CLAIM_PRODUCTS, INVESTMENT_PRODUCTS, LENDING_PRODUCTS, OFF_BALANCE_PRODUCTS


def with_debtor(obligors: pl.LazyFrame) -> pl.LazyFrame:
    """Adds a number that a group's members share. Claims are far quicker to add up by it than by ids."""
    own, group = pl.col("debtor"), pl.col("group_id")
    # As a column, since `pl.row_index()` would start again within each group.
    numbered = obligors.with_row_index("debtor")
    return numbered.with_columns(pl.when(group.is_null()).then(own).otherwise(own.first().over(group)))


def mark_retail(claims: pl.LazyFrame, rules: Rulebook) -> pl.LazyFrame:
    """Adds `retail`, what is `owed`, and the `most_owed` that the deciding test allows.

    Needs `debtor`, `irb`, `past_due`, `specialised`, and the `property_kind` of any property behind the claim.
    A claim that is past due, under IRB or on other real estate counts towards its obligor's total, but not towards the
    retail book. One on a home counts towards neither. An IRB claim is tested as if the whole book were standardised.
    """
    limit = rules.looked_up("credit.retail_limit", pl.col("sector"))
    size = pl.col("amount")
    if rules.count("credit.retail_after_conversion"):
        size *= rules.choose(*conversion_cases(rules)).value.fill_null(1.0)
    counted = ~pl.col("product").is_in(list(INVESTMENT_PRODUCTS)) & pl.col("property_kind").ne_missing("residential")
    owed = pl.when(counted).then(size).sum().over("debtor")
    lending = pl.col("product").is_in([*LENDING_PRODUCTS, *OFF_BALANCE_PRODUCTS])
    unsecured = pl.col("property_kind").is_null() & pl.col("fund_id").is_null() & ~pl.col("specialised")
    tested, within = pl.col("retail_tested"), pl.col("within_limit")
    in_book = pl.when(within & ~pl.col("past_due")).then(size)
    retail_book = pl.when("irb").then(in_book.sum()).otherwise(in_book.filter(~pl.col("irb")).sum())
    granularity = rules.number("credit.retail_granularity")
    granular = (pl.col("owed") / pl.col("retail_book")).round(EDGE_DECIMALS) <= granularity
    performing = ~pl.col("past_due")
    return (
        claims.with_columns(owed=owed, small=limit.is_not_null() & unsecured)
        .with_columns(retail_tested=pl.col("small") & lending)
        .with_columns(within_limit=tested & (pl.col("owed").round(AMOUNT_DECIMALS) <= limit))
        .with_columns(retail_book=retail_book)
        .with_columns(retail=(within & granular).fill_null(False))
        .with_columns(
            *failed(
                rules,
                retail_product=performing & pl.col("small") & pl.col("product").is_in(list(CLAIM_PRODUCTS)),
                retail_limit=performing & tested & ~within,
                retail_granularity=performing & within & ~pl.col("retail"),
            ),
            most_owed=pl.when(within).then(pl.col("retail_book") * granularity).otherwise(limit),
            limit_rule=pl.when(performing, tested).then(rules.cite("credit.retail_limit")),
            granularity_rule=pl.when(performing, within).then(rules.cite("credit.retail_granularity")),
        )
    )


def retail_cases(rules: Rulebook) -> list[Case]:
    retail = Case(pl.col("retail"), "credit.retail")
    if "credit.transactor" not in rules:
        return [retail]
    return [Case(pl.col("retail") & IS_TRANSACTOR, "credit.transactor"), retail]


def is_mismatched(rules: Rulebook, hedged: pl.Expr) -> pl.Expr:
    """A person's performing debt in a currency that they neither earn nor have hedged."""
    if "credit.currency_mismatch" not in rules:
        return pl.lit(False)
    foreign = pl.col("currency") != pl.col("income_currency")
    return (foreign & ~hedged & (pl.col("rule") != "credit.past_due") & (pl.col("sector") == "individual")).fill_null(
        False
    )


def with_currency_mismatch(claims: pl.LazyFrame, in_scope: pl.Expr, rules: Rulebook) -> pl.LazyFrame:
    """Raises the `risk_weight` of the `mismatched` claims that are in scope (CRE20.92)."""
    if "credit.currency_mismatch" not in rules:
        return claims.with_columns(mismatch_rule=rules.cite(None))
    weight, applies = pl.col("risk_weight"), pl.col("mismatched") & in_scope
    raised = (weight * rules.number("credit.currency_mismatch")).clip(
        upper_bound=rules.number("credit.currency_mismatch_cap")
    )
    return claims.with_columns(
        risk_weight=pl.when(applies).then(pl.max_horizontal(weight, raised)).otherwise(weight),
        mismatch_rule=pl.when(applies).then(rules.cite("credit.currency_mismatch")),
    )
