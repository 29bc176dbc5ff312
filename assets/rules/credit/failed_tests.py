"""The tests for a better weight that an exposure failed. Only the failures are kept, so the result is small."""

import polars as pl
import polars.selectors as cs

from assets.engine.results import ORIGIN
from assets.rulebook import Rulebook

# Each test, and the rule that sets it.
TESTS = {
    "sme_sales": "credit.sme_highest_sales",
    "zero_weight_rating": "credit.zero_weight_rating",
    "obligor_in_default": "credit.default_spreads",
    "arrears_on_another_claim": "credit.material_arrears",
    "provisions": "credit.past_due",
    "retail_product": "credit.retail",
    "retail_limit": "credit.retail_limit",
    "retail_granularity": "credit.retail_granularity",
    "transactor": "credit.transactor",
    "covered_bond": "credit.covered_bond",
    "specialised_lending": "credit.specialised_lending",
    "short_term": "credit.short_term_months",
    "short_term_undated": "credit.short_term_months",
    "short_term_rating": "credit.short_term_issue_months",
    "senior_claim": "credit.poorly_rated_issue",
    "poorly_rated_issue": "credit.poorly_rated_issue",
    "bank_grade": "credit.bank_grade",
    "sovereign_floor": "credit.bank_sovereign_floor",
    "qualifying_property": "real_estate.general_unqualified",
    "qualifying_income_property": "real_estate.income_unqualified",
    "qualifying_adc": "real_estate.adc",
    "fully_secured": "real_estate.simple_highest_ltv",
    "owner_occupied": "real_estate.simple",
    "first_lien": "real_estate.junior_lien",
    "currency_mismatch": "credit.currency_mismatch",
    "short_commitment": "credit.short_commitment_months",
    "short_trade_lc": "credit.trade_lc_months",
    "drawing_at_discretion": "credit.drawing_at_discretion",
}
Test = pl.Enum(list(TESTS))
_PREFIX = "failed_"
FAILED = cs.starts_with(_PREFIX)
_TEST = pl.col("test")
_BY_TOTAL = _TEST.is_in(["retail_limit", "retail_granularity"])


def failed(rules: Rulebook, **tests: pl.Expr) -> list[pl.Expr]:
    """A flag for each of these tests that the edition has: true where it is failed."""
    return [test.alias(_PREFIX + name) for name, test in tests.items() if TESTS[name] in rules]


def failed_by_weight(rules: Rulebook) -> list[pl.Expr]:
    """Those that the rules behind the final weight show by themselves."""
    rule = pl.coalesce("obligor_rule", "rule")
    provided_for = min(band["value"] for band in rules["credit.past_due"].value)
    return failed(
        rules,
        provisions=(rule == "credit.past_due") & (pl.col("risk_weight") > provided_for),
        poorly_rated_issue=rule == "credit.poorly_rated_issue",
        sovereign_floor=rule.is_in(cited(rules, "credit.bank_sovereign_floor")),
        first_lien=pl.col("lien_rule").is_not_null(),
        currency_mismatch=pl.col("mismatch_rule").is_not_null(),
    )


def cited(rules: Rulebook, *keys: str) -> list[str]:
    """Those of the keys that a `rule` column can hold in this edition."""
    return [key for key in keys if key in rules]


def failures(claims: pl.LazyFrame, *, measured: str, limit: pl.Expr) -> pl.LazyFrame:
    """A row for each flag that is up on a standardised claim."""
    kept = (*ORIGIN, "counterparty_id")
    return (
        claims.filter(pl.any_horizontal(FAILED), ~pl.col("irb"))
        .select(*kept, FAILED, measured=measured, limit=limit)
        .unpivot(FAILED, index=[*kept, "measured", "limit"], variable_name="test", value_name="failed")
        .filter("failed")
        .select(*kept, _TEST.str.strip_prefix(_PREFIX).cast(Test), "measured", "limit")
    )


def list_failed_tests(
    found: pl.LazyFrame, exposures: pl.LazyFrame, obligors: pl.LazyFrame, rules: Rulebook
) -> pl.LazyFrame:
    """`related_id` is the group whose total was tested, or the largest of the claims whose arrears have spread."""
    overdue = exposures.filter(pl.col("days_past_due") > rules.count("credit.past_due_days"))
    arrears = overdue.group_by("counterparty_id").agg(
        arrears=pl.sum("amount"), overdue_id=pl.col("exposure_id").sort_by("amount", "exposure_id").last()
    )
    material = rules.number("credit.material_arrears") if "credit.material_arrears" in rules else 0.0
    by_arrears = (_TEST == "obligor_in_default") & pl.col("defaulted").ne_missing(True) & (pl.col("arrears") > material)
    with_figures = _BY_TOTAL | (_TEST == "fully_secured")
    keys = {name: key for name, key in TESTS.items() if key in rules}
    marked = obligors.filter(pl.col("group_id").is_not_null() | pl.col("defaulted"))
    return (
        found.join(marked.select("counterparty_id", "group_id", "defaulted"), on="counterparty_id", how="left")
        .join(arrears, on="counterparty_id", how="left")
        .select(
            *ORIGIN,
            test=pl.when(by_arrears).then(pl.lit("arrears_on_another_claim", Test)).otherwise(_TEST),
            measured=pl.when(by_arrears).then("arrears").when(with_figures).then("measured"),
            limit=pl.when(by_arrears).then(material).when(with_figures).then("limit"),
            related_id=pl.when(by_arrears).then("overdue_id").when(_BY_TOTAL).then("group_id"),
        )
        .with_columns(rule=_TEST.replace_strict(keys, return_dtype=rules.key_dtype))
        .sort("position_id", "test")
    )
