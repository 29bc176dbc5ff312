"""The standardised weight and credit equivalent of each exposure."""

import polars as pl

from assets.engine.frames import once, with_looked_up
from assets.engine.results import origin
from assets.rulebook import Case, Rulebook
from assets.rules.classification.conversion import IS_OFF_BALANCE, conversion_cases, months_after_start
from assets.rules.classification.obligors import (
    HOME_COUNTRY,
    IN_LOCAL_CURRENCY,
    IS_BANK_OR_CORPORATE,
    IS_TRANSACTOR,
    home_currency_cases,
    is_short_term,
    product_cases,
    short_term_bank_cases,
    subordinated_cases,
    weight_cases,
)
from assets.rules.classification.ratings import RATED_RULES, governing_ratings
from assets.rules.classification.standardised_lines import Balance, ExposureClass, Segment
from assets.rules.credit import issue_ratings
from assets.rules.credit.failed_tests import cited, failed
from assets.rules.credit.retail import is_mismatched, mark_retail, retail_cases, with_currency_mismatch, with_debtor
from warehouse.tables.credit import OTHER_ASSET_PRODUCTS
from warehouse.tables.parties import GRADED_SECTORS

# What `weigh_exposures` finds, beside the amounts.
WEIGHT_COLUMNS = (
    *("exposure_class", "segment", "risk_weight"),
    *("rule", "scale_rule", "ccf_rule", "default_rule", "mismatch_rule", "limit_rule", "granularity_rule"),
)
_OBLIGOR = (
    *("counterparty_id", "sector", "obligor_class", "rating", "sovereign_rating", "scale_rule"),
    *("bank_grade", "defaulted", "in_default", "sector_rule"),
)
_PRODUCT, _RULE = pl.col("product"), pl.col("rule")


def weigh_exposures(
    exposures: pl.LazyFrame, obligors: pl.LazyFrame, notches: pl.LazyFrame, wanted: pl.Expr, rules: Rulebook
) -> pl.LazyFrame:
    """The weight, as an unsecured claim, of each exposure that is `wanted`.

    Needs `irb`, `property_kind`, the `stated_product` that its dates may have overruled, and `graded_default` for one
    that its internal grade puts in default.
    """
    issues = once(governing_ratings(notches, "exposure").rename({"subject_id": "exposure_id"}))
    unrated = issue_ratings.unrated_weight(rules)
    parties = (
        with_debtor(obligors)
        .select(
            *_OBLIGOR,
            "debtor",
            pl.col("country", "income_currency", "local_currency").cast(pl.Categorical),
            unrated_weight=unrated,
            rating_flatters=pl.col("obligor_weight") < unrated,
        )
        .pipe(with_looked_up, issue_ratings.worst_issues(exposures, issues), "counterparty_id")
    )
    return (
        exposures.pipe(with_looked_up, parties, "counterparty_id")
        .pipe(with_looked_up, issues, "exposure_id")
        .with_columns(past_due=_past_due(rules), specialised=_is_specialised(rules), covered=_is_covered_bond(rules))
        .pipe(mark_retail, rules)
        .filter(wanted)
        .with_columns(
            past_due=_with_others_arrears(),
            claim_rating=issue_ratings.claim_rating(),
            usable_short_rating=pl.when(~pl.col("covered")).then(issue_ratings.usable_short_rating(rules)),
            short_term=_is_short_term(rules) & ~pl.col("covered"),
        )
        .with_columns(*rules.choose(*_cases(rules)).named("risk_weight", "rule"), exposure_class=_exposure_class())
        .with_columns(segment=_subclass(rules), default_rule=_default_rule(rules))
        .pipe(issue_ratings.carry_poor_ratings_over, rules)
        .pipe(_weigh_covered_bonds, rules)
        .with_columns(
            scale_rule=issue_ratings.scale_rule(rules), mismatched=is_mismatched(rules, pl.col("currency_hedged"))
        )
        .pipe(with_currency_mismatch, pl.col("property_kind").is_null() & (pl.col("exposure_class") == "retail"), rules)
        .pipe(_convert, rules)
        .with_columns(*origin("exposures", "exposure_id"), *_failed_tests(rules))
    )


def _cases(rules: Rulebook) -> list[Case]:
    rating, short_rating = pl.col("claim_rating"), pl.col("usable_short_rating")
    provided_for = pl.when(pl.col("amount") > 0).then(pl.col("provision") / pl.col("amount")).otherwise(0.0)
    # What is overdue is a claim on someone, whatever it is called.
    claim = (_PRODUCT != "equity") & (~_PRODUCT.is_in(list(OTHER_ASSET_PRODUCTS)) | _is_overdue(rules))
    no_transfer_risk = IN_LOCAL_CURRENCY | (_PRODUCT == "trade_lc")
    return [
        Case(pl.col("past_due") & claim, "credit.past_due", rules.banded("credit.past_due", provided_for)),
        *product_cases(rules),
        *subordinated_cases(rules, pl.col("subordinated")),
        *home_currency_cases(rules),
        *retail_cases(rules),
        Case(
            IS_BANK_OR_CORPORATE & short_rating.is_not_null(),
            "credit.short_term_issue",
            rules.rated("credit.short_term_issue", short_rating),
        ),
        *_specialised_cases(rules),
        *short_term_bank_cases(rules, rating, pl.col("short_term") & ~pl.col("subordinated"), no_transfer_risk),
        *weight_cases(rules, rating, no_transfer_risk),
    ]


def _failed_tests(rules: Rulebook) -> list[pl.Expr]:
    """Beside those of retail. A claim on real estate or a fund does not take the weight that it has here."""
    by_obligor = pl.col("property_kind").is_null() & pl.col("fund_id").is_null()
    rated, moved = by_obligor & _RULE.is_in(RATED_RULES), pl.col("sector_rule")
    long_term = _RULE.is_in(cited(rules, "credit.bank", "credit.bank_unrated", "credit.bank_grade"))
    not_short = rated & long_term & pl.col("sector").is_in(GRADED_SECTORS) & ~pl.col("short_term")
    dated = pl.col("start_date").is_not_null() & pl.col("maturity_date").is_not_null()
    graded = _RULE.is_in(cited(rules, "credit.bank_grade", "credit.bank_grade_short_term"))
    at_discretion = pl.col("ccf_rule").is_in(cited(rules, "credit.drawing_at_discretion")).fill_null(False)
    too_long = pl.col("stated_product") != _PRODUCT
    return failed(
        rules,
        sme_sales=moved.is_in(cited(rules, "credit.sme_highest_sales")),
        zero_weight_rating=moved == "credit.zero_weight_rating",
        obligor_in_default=pl.col("default_rule").is_not_null(),
        transactor=pl.col("transactor") & ~IS_TRANSACTOR,
        covered_bond=pl.col("covered_bond") & ~pl.col("covered"),
        specialised_lending=pl.col("specialised_lending").is_not_null() & ~pl.col("specialised"),
        short_term=not_short & dated,
        short_term_undated=not_short & ~dated,
        short_term_rating=rated
        & ~pl.col("covered")
        & pl.col("short_rating").is_not_null()
        & pl.col("usable_short_rating").is_null(),
        senior_claim=rated & pl.col("subordinated") & pl.col("rating_flatters") & pl.col("long_rating").is_null(),
        bank_grade=rated & graded & pl.col("bank_grade").is_null(),
        short_commitment=too_long & (_PRODUCT == "commitment_long"),
        short_trade_lc=too_long & (_PRODUCT == "performance_guarantee"),
        drawing_at_discretion=pl.col("drawing_at_discretion") & ~at_discretion,
    )


def _is_overdue(rules: Rulebook) -> pl.Expr:
    return pl.col("days_past_due") > rules.count("credit.past_due_days")


def _past_due(rules: Rulebook) -> pl.Expr:
    """By the claim's own arrears, or by the bank's word on its obligor."""
    declared = pl.col("defaulted").fill_null(False) if "credit.default_spreads" in rules else False
    return _is_overdue(rules) | declared | pl.col("graded_default")


def _with_others_arrears() -> pl.Expr:
    """Arrears on one claim reach the obligor's others, but for retail ones (CRE20.104, 20.105)."""
    return pl.col("past_due") | (pl.col("in_default").fill_null(False) & ~pl.col("retail"))


def _default_rule(rules: Rulebook) -> pl.Expr:
    if "credit.default_spreads" not in rules:
        return rules.cite(None)
    return pl.when(_RULE == "credit.past_due", ~_is_overdue(rules)).then(rules.cite("credit.default_spreads"))


def _is_short_term(rules: Rulebook) -> pl.Expr:
    """A letter of credit of a foreign bank shows by itself that goods cross a border (CRE20.19)."""
    short = is_short_term("maturity_date", rules)
    if "credit.short_term_trade_months" not in rules:
        return short
    trade = pl.col("trade_related") | ((_PRODUCT == "trade_lc") & pl.col("country").ne_missing(HOME_COUNTRY))
    on_bank = trade & pl.col("sector").is_in(GRADED_SECTORS)
    within = pl.col("maturity_date") <= months_after_start("credit.short_term_trade_months", rules, on_bank)
    return short | within.fill_null(False)


def _is_specialised(rules: Rulebook) -> pl.Expr:
    if "credit.specialised_lending" not in rules:
        return pl.lit(False)
    on_firm = pl.col("obligor_class").eq_missing("corporate") & pl.col("property_kind").is_null()
    return pl.col("specialised_lending").is_not_null() & on_firm


def _specialised_cases(rules: Rulebook) -> list[Case]:
    """Only the issue's own rating counts, never its obligor's (CRE20.50, 20.51)."""
    if "credit.specialised_lending" not in rules:
        return []
    specialised, rating = pl.col("specialised"), pl.col("long_rating")
    by_kind = rules.looked_up("credit.specialised_lending", pl.col("specialised_lending"))
    return [Case(specialised & rating.is_null(), "credit.specialised_lending", by_kind)]


def _is_covered_bond(rules: Rulebook) -> pl.Expr:
    if "credit.covered_bond" not in rules:
        return pl.lit(False)
    senior_bond = (_PRODUCT == "bond") & ~pl.col("subordinated") & pl.col("property_kind").is_null()
    return pl.col("covered_bond") & senior_bond & pl.col("sector").eq_missing("bank")


def _weigh_covered_bonds(claims: pl.LazyFrame, rules: Rulebook) -> pl.LazyFrame:
    """By the bond's own rating, or else from its issuer's weight, which is the one that it has so far (CRE20.38)."""
    if "credit.covered_bond" not in rules:
        return claims
    covered, rating, weight = pl.col("covered") & ~pl.col("past_due"), pl.col("long_rating"), pl.col("risk_weight")
    chosen = rules.choose(
        Case(covered & rating.is_not_null(), "credit.covered_bond", rules.rated("credit.covered_bond", rating)),
        Case(covered, "credit.covered_bond_unrated", rules.banded("credit.covered_bond_unrated", weight)),
    )
    return claims.with_columns(risk_weight=pl.coalesce(chosen.value, weight), rule=pl.coalesce(chosen.rule, _RULE))


def _exposure_class() -> pl.Expr:
    return (
        pl.when(_PRODUCT.is_in(list(OTHER_ASSET_PRODUCTS)))
        .then(pl.lit("other", ExposureClass))
        .when(product="equity")
        .then(pl.lit("equity", ExposureClass))
        .when("retail")
        .then(pl.lit("retail", ExposureClass))
        .otherwise("obligor_class")
    )


def _subclass(rules: Rulebook) -> pl.Expr:
    """Each that the edition has gets rows of its own on the forms."""
    corporate = pl.col("exposure_class") == "corporate"
    subclasses = {
        "defaulted": ("credit.default_spreads", _RULE == "credit.past_due"),
        "subordinated": ("credit.subordinated", _RULE == "credit.subordinated"),
        "covered_bond": ("credit.covered_bond", pl.col("covered")),
        "specialised_lending": ("credit.specialised_lending", corporate & pl.col("specialised")),
        "sme": ("credit.sme", corporate & (pl.col("sector") == "sme")),
    }
    found = [pl.when(test).then(pl.lit(name, Segment)) for name, (key, test) in subclasses.items() if key in rules]
    return pl.coalesce(*found, pl.lit(None, Segment))


def _convert(claims: pl.LazyFrame, rules: Rulebook) -> pl.LazyFrame:
    """Form 2-D1 takes the provision off after conversion. What exceeds the converted amount relieves nothing."""
    conversion = rules.choose(*conversion_cases(rules))
    ccf = pl.when(IS_OFF_BALANCE).then(conversion.value).otherwise(1.0)
    converted = pl.col("amount") * ccf
    provision = pl.min_horizontal("provision", converted)
    return claims.with_columns(
        balance=pl.when(IS_OFF_BALANCE).then(pl.lit("off", Balance)).otherwise(pl.lit("on", Balance)),
        book_amount="amount",
        ccf=ccf,
        provision=provision,
        exposure=converted - provision,
        ccf_rule=conversion.rule,
    )
