"""What each pledge and guarantee offers, whatever position it is set against."""

from datetime import date

import polars as pl

from assets.engine.frames import named_in
from assets.engine.results import ORIGIN, origin
from assets.rulebook import Case, Rulebook
from assets.rules.classification.maturity import years_until
from assets.rules.classification.obligors import (
    GOVERNMENTS,
    HOME_COUNTRY,
    HOME_CURRENCY,
    home_currency_cases,
    weight_cases,
)
from assets.rules.classification.ratings import as_tranches, cite_issue_scale, governing_ratings
from assets.rules.mitigation.haircuts import ten_day_haircut
from assets.rules.mitigation.ineligibility import Reason, first_reason
from warehouse.ratings import LongRating
from warehouse.tables.mitigation import CASH_KINDS, COLLATERAL_KINDS, DEBT_KINDS, IRB_KINDS, PROTECTION_KINDS, SUBJECTS

Subject = pl.Enum(list(SUBJECTS))
CoverKind = pl.Enum([*COLLATERAL_KINDS, *PROTECTION_KINDS])
IS_PROTECTION = pl.col("kind").is_in(list(PROTECTION_KINDS))
IS_IRB_COLLATERAL = pl.col("kind").is_in(list(IRB_KINDS))

# The long-term rating with the same haircut as each eligible short-term one.
_LONG_EQUIVALENT = {"A-1+": "AA-", "A-1": "AA-", "A-2": "BBB-", "A-3": "BBB-"}
ISSUE_RATING = pl.coalesce(
    "long_rating", pl.col("short_rating").cast(pl.String).replace(_LONG_EQUIVALENT).cast(LongRating)
)
_UNRATED_BANK_DEBT = "BBB-"
# A pledged tranche gives no seniority or maturity, so it takes the highest weight that its rating has.
_TRANCHE_WEIGHTS = ("securitisation.erba_thin_five_years", "securitisation.investor_long")
_IS_DERIVATIVE = IS_PROTECTION & (pl.col("kind") != "guarantee")
_UNKNOWN_CURRENCY = "XXX"  # as in ISO 4217
_ON_TRANCHE = pl.col("subject") == "securitisation_position"


def offered_cover(
    collateral: pl.LazyFrame,
    guarantees: pl.LazyFrame,
    links: pl.LazyFrame,
    obligors: pl.LazyFrame,
    notches: pl.LazyFrame,
    today: date,
    rules: Rulebook,
) -> pl.LazyFrame:
    """A row for each pledge or guarantee and each position that it covers."""
    tranches = collateral.filter(kind="securitisation_debt").select(subject_id="collateral_id")
    notches = as_tranches(notches, "collateral", tranches, rules)
    issues = governing_ratings(notches, "collateral").rename({"subject_id": "collateral_id"})
    pledges = collateral.join(issues, on="collateral_id", how="left").with_columns(
        *origin("collateral", "collateral_id"), pl.col("kind").cast(pl.String).cast(CoverKind), provider_id="issuer_id"
    )
    protections = guarantees.with_columns(
        *origin("guarantees", "guarantee_id"),
        pl.col("kind").cast(pl.String).cast(CoverKind),
        provider_id="guarantor_id",
    )
    providers = obligors.drop(*ORIGIN, "obligor_weight", "rule").rename({"counterparty_id": "provider_id"})
    named = pl.concat([pledges.select("provider_id"), protections.select("provider_id")])
    covers = (
        pl.concat([pledges.sort("position_id"), protections.sort("position_id")], how="diagonal")
        .with_row_index("cover_number")
        .join(named_in(providers, named, "provider_id"), on="provider_id", how="left", maintain_order="left")
        .with_columns(rating=_rating(), years=years_until(pl.col("security_maturity_date"), today))
        .with_columns(
            haircut=ten_day_haircut(rules, pl.col("kind"), pl.col("rating"), pl.col("years")),
            reason=pl.lit(None, Reason),
        )
        .pipe(_with_weights, rules)
        .select(
            *ORIGIN,
            "cover_number",
            "subject",
            "exposure_id",
            "kind",
            "provider_id",
            "haircut",
            "provider_weight",
            "provider_rule",
            *("home_weight", "home_rule", "home_currency"),
            cover_scale_rule=_scale_rule(rules),
            provider_group="group_id",
            provider_sector="sector",
            provider_class="irb_class",
            provider_pd="pd",
            provider_sales="annual_sales",
            provider_large_financial="large_financial",
            provider_eligible=_eligible_provider(rules),
            whole_amount="amount",
            attachment="attachment",
            cover_currency=_currency(rules),
            cover_start=pl.col("start_date").fill_null(today),
            cover_end="maturity_date",
            revaluation_days=pl.col("revaluation_days").fill_null(rules.count("mitigation.longest_revaluation_days")),
            payable_share=pl.when(_IS_DERIVATIVE, ~pl.col("covers_restructuring"))
            .then(rules.number("mitigation.without_restructuring"))
            .otherwise(1.0),
            reason=_ineligibility(today, rules),
        )
    )
    return _linked(covers, links)


def _rating() -> pl.Expr:
    """A security needs a rating of its own, unless it is a government's, or a sound bank's senior listed debt."""
    issuers = (
        pl.when(IS_PROTECTION | (pl.col("kind") == "government_debt"))
        .then("rating")
        .when(pl.col("rating") <= _UNRATED_BANK_DEBT, "senior_and_listed", sector="bank", kind="other_debt")
        .then(pl.lit(_UNRATED_BANK_DEBT, LongRating))
    )
    return pl.coalesce(ISSUE_RATING, issuers)


def _currency(rules: Rulebook) -> pl.Expr:
    """A blank currency reads as TWD, which is not to be believed of another government's debt."""
    currency = pl.col("currency")
    if "mitigation.foreign_debt_in_twd" not in rules:
        return currency
    foreign = pl.col("sector").is_in(GOVERNMENTS) & (pl.col("country") != HOME_COUNTRY)
    doubted = pl.when(foreign, kind="government_debt", currency=HOME_CURRENCY)
    return doubted.then(pl.lit(_UNKNOWN_CURRENCY)).otherwise(currency)


def _scale_rule(rules: Rulebook) -> pl.Expr:
    """A rating decides whether debt or protection is eligible, and what it is worth."""
    national = pl.coalesce("national", pl.col("scale_rule").is_not_null())
    short = pl.col("short_rating").is_not_null()
    return cite_issue_scale(
        national & (IS_PROTECTION | pl.col("kind").is_in(list(DEBT_KINDS))),
        rules,
        long=pl.col("long_rating").is_not_null() | ~short,
        short=short,
        tranche=pl.col("kind") == "securitisation_debt",
    )


def _with_weights(covers: pl.LazyFrame, rules: Rulebook) -> pl.LazyFrame:
    """The weight of a direct claim on the provider, and of one in its `home_currency` where that may be lower."""
    kind, short = pl.col("kind"), pl.col("short_rating")
    tranches = next(key for key in _TRANCHE_WEIGHTS if key in rules)
    weight = rules.choose(
        Case(kind.is_in(list(CASH_KINDS)), "credit.other_assets", rules.table("credit.other_assets")["cash"]),
        Case(kind == "gold", "credit.other_assets", rules.table("credit.other_assets")["gold"]),
        Case(kind.is_in(["main_index_equity", "listed_equity", "fund_units"]), "credit.equity"),
        Case(
            kind.is_in(["other_debt", "securitisation_debt"]) & short.is_not_null(),
            "credit.short_term_issue",
            rules.rated("credit.short_term_issue", short),
        ),
        Case(kind == "securitisation_debt", tranches, rules.rated(tranches, pl.col("rating"))),
        *weight_cases(rules, pl.col("rating"), no_transfer_risk=pl.lit(False)),
    )
    claim_on_provider = IS_PROTECTION | kind.is_in(["government_debt", "other_debt"])
    # In its country's currency, an unrated bank is spared the floor of its sovereign (CRE20.32).
    unfloored = rules.choose(*weight_cases(rules, pl.col("rating"), no_transfer_risk=pl.lit(True)))
    spared = claim_on_provider & (pl.col("provider_rule").cast(pl.String) == "credit.bank_sovereign_floor")
    in_twd = rules.choose(*home_currency_cases(rules, pl.when(claim_on_provider).then(pl.lit(HOME_CURRENCY))))
    return covers.with_columns(*weight.named("provider_weight", "provider_rule")).with_columns(
        home_weight=pl.when(spared).then(unfloored.value).otherwise(in_twd.value),
        home_rule=pl.when(spared).then(unfloored.rule).otherwise(in_twd.rule),
        home_currency=pl.when(spared).then("local_currency").otherwise(pl.lit(HOME_CURRENCY)),
    )


def _eligible_provider(rules: Rulebook) -> pl.Expr:
    supervised = pl.col("obligor_class").is_in(["sovereign", "public_sector", "bank"]) | (
        pl.col("sector") == "securities_firm"
    )

    def passes(test: str) -> pl.Expr:
        return rules.rated(f"mitigation.{test}", pl.col("rating")) == 1

    rated = passes("eligible_guarantor")
    if rules.method("mitigation.providers") == "regulated_or_rated":
        supervised |= pl.col("sector") == "insurer"
        at_start = pl.coalesce("well_rated_at_start", passes("tranche_guarantor_at_start"))
        rated = pl.when(_ON_TRANCHE).then(passes("tranche_guarantor") & at_start).otherwise(rated)
    return supervised | ((pl.col("obligor_class") == "corporate") & rated)


def _ineligibility(today: date, rules: Rulebook) -> pl.Expr:
    # Part 3 bars a special purpose entity from protecting a securitisation position.
    vehicle = (pl.col("sector") == "special_purpose") & _ON_TRANCHE
    in_default = (pl.col("pd") == 1) | pl.col("in_default")
    return first_reason(
        not_effective=~pl.col("legally_effective"),
        not_in_force=(pl.col("start_date") > today) | (pl.col("maturity_date") < today),
        undated=_IS_DERIVATIVE & pl.col("maturity_date").is_null() & ("mitigation.undated_derivative" in rules),
        ineligible_collateral=~IS_PROTECTION & ~IS_IRB_COLLATERAL & pl.col("haircut").is_null(),
        ineligible_provider=(IS_PROTECTION & vehicle) | (in_default & ~pl.col("kind").is_in(list(CASH_KINDS))),
    )


def _linked(covers: pl.LazyFrame, links: pl.LazyFrame) -> pl.LazyFrame:
    listed = links.select("exposure_id", position_id="cover_id", protection=pl.col("cover") == "guarantee")
    more = (
        covers.with_columns(protection=IS_PROTECTION)
        .join(listed, on=["protection", "position_id"], suffix="_linked", maintain_order="left_right")
        .filter(pl.col("exposure_id_linked").ne_missing(pl.col("exposure_id")))
        .with_columns(exposure_id="exposure_id_linked")
        .drop("protection", "exposure_id_linked")
    )
    return pl.concat([covers.drop_nulls("exposure_id"), more]).rename({"exposure_id": "subject_id"})
