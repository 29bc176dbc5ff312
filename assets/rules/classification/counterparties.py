"""From the bank's list of counterparties to `obligors`: what every credit approach needs to know of each."""

from datetime import date

import polars as pl

from assets.engine.frames import with_looked_up
from assets.engine.results import origin
from assets.rulebook import Rulebook
from assets.rules.classification.graded_banks import local_currency
from assets.rules.classification.irb_lines import RETAIL_CLASSES
from assets.rules.classification.obligors import (
    IRB_CLASS,
    OBLIGOR_CLASS,
    RESTS_ON_NATIONAL,
    sovereign_ratings,
    weight_cases,
)
from assets.rules.classification.ratings import RATED_RULES, cite_scale, governing_ratings
from warehouse.precision import AMOUNT_DECIMALS
from warehouse.tables.parties import ZERO_WEIGHT_SECTORS

_SECTOR = pl.col("sector")
# A group is one group however its id is typed.
_GROUP = pl.col("group_id").str.normalize("NFKC").str.replace_all(r"\s", "").str.to_uppercase()


def classify_obligors(
    counterparties: pl.LazyFrame, notches: pl.LazyFrame, exposures: pl.LazyFrame, today: date, rules: Rulebook
) -> pl.LazyFrame:
    """`obligor_weight` is that of a claim whose currency is unknown, and so earns no preference."""
    ratings = governing_ratings(notches, "counterparty").select(
        "national", counterparty_id="subject_id", rating="long_rating"
    )
    rated = with_looked_up(counterparties, ratings, "counterparty_id")
    weight = rules.choose(*weight_cases(rules, pl.col("rating"), no_transfer_risk=pl.lit(False)))
    return (
        with_looked_up(rated, sovereign_ratings(rated), "country")
        .with_columns(sector=sector_by_rating(rules), stated_sector="sector")
        .with_columns(sector=_sector_by_sales(rules))
        .with_columns(obligor_class=OBLIGOR_CLASS)
        .pipe(_with_default, exposures, rules)
        .select(
            *origin("counterparties", "counterparty_id"),
            "counterparty_id",
            _GROUP,
            "sector",
            "country",
            "obligor_class",
            "rating",
            "sovereign_rating",
            IRB_CLASS.alias("irb_class"),
            "pd",
            "annual_sales",
            "large_financial",
            "bank_grade",
            "defaulted",
            "in_default",
            "income_currency",
            local_currency(today, rules).alias("local_currency"),
            "cva_sector",
            *weight.named("obligor_weight", "rule"),
            scale_rule=cite_scale(weight.rule.is_in(RATED_RULES) & RESTS_ON_NATIONAL, rules),
            sector_rule=_sector_rule(rules),
        )
    )


def sector_by_rating(rules: Rulebook) -> pl.Expr:
    """The `sector`, unless the `rating` shows that the body is not one of those weighted 0%."""
    poorly_rated = rules.rated("credit.zero_weight_rating", pl.col("rating")) == 0
    return _moved(_SECTOR.is_in(ZERO_WEIGHT_SECTORS) & poorly_rated, "development_bank")


def _sector_by_sales(rules: Rulebook) -> pl.Expr:
    if "credit.sme_highest_sales" not in rules:
        return _SECTOR
    large = pl.col("annual_sales").round(AMOUNT_DECIMALS) > rules.number("credit.sme_highest_sales")
    return _moved((_SECTOR == "sme") & large, "corporate")


def _sector_rule(rules: Rulebook) -> pl.Expr:
    """The rule that overruled the `stated_sector`, if any did."""
    moved = pl.col("stated_sector") != _SECTOR
    by_rating = pl.when(moved, sector="development_bank").then(rules.cite("credit.zero_weight_rating"))
    if "credit.sme_highest_sales" not in rules:
        return by_rating
    return by_rating.when(moved).then(rules.cite("credit.sme_highest_sales"))


def _moved(when: pl.Expr, sector: str) -> pl.Expr:
    return pl.when(when).then(pl.lit(sector).cast(pl.dtype_of("sector"))).otherwise(_SECTOR)


def _with_default(obligors: pl.LazyFrame, exposures: pl.LazyFrame, rules: Rulebook) -> pl.LazyFrame:
    """`in_default` is by the bank's word, or by arrears, which for a person stay with the claim (CRE20.104, 20.105).

    Outside retail, a default grade under IRB is the bank's word too (CRE36.68).
    """
    if "credit.default_spreads" not in rules:
        return obligors.with_columns(in_default=False)
    overdue = exposures.filter(pl.col("days_past_due") > rules.count("credit.past_due_days"))
    arrears = overdue.group_by("counterparty_id").agg(arrears=pl.sum("amount").round(AMOUNT_DECIMALS))
    material = (pl.col("arrears") > rules.number("credit.material_arrears")).fill_null(False)
    graded = exposures.filter(
        (pl.col("pd") == 1) | (pl.col("slot") == "default"),
        ~pl.col("irb_class").is_in(RETAIL_CLASSES).fill_null(False),
        approach="irb",
    ).select("counterparty_id")
    by_grade = pl.col("pd").eq_missing(1) | pl.col("counterparty_id").is_in(graded.collect().to_series().implode())
    return with_looked_up(obligors, arrears, "counterparty_id").with_columns(
        in_default=pl.col("defaulted") | ((material | by_grade) & (_SECTOR != "individual"))
    )
