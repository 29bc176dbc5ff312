"""The specific risk of debt, by issuer, rating and term (form 6-A1)."""

from datetime import date

import polars as pl

from assets.credit.obligors import HOME_COUNTRY, HOME_CURRENCY
from assets.credit.ratings import governing_ratings
from assets.market.securitisations import SECURITISED, securitisation_rate
from assets.market.terms import warn
from assets.rulebook import Case, Rulebook
from warehouse.ratings import SCALES, LongRating
from warehouse.tables.market import SECURITISATIONS
from warehouse.tables.parties import FINANCIAL_SECTORS

# Each row of the form but those of securitisations, and the parameter with its rate.
CLASS_RULES = {
    "home_government": "market.government",
    "foreign_government": "market.government",
    "qualifying_sovereign": "market.qualifying",
    "qualifying_public": "market.qualifying",
    "qualifying_bank": "market.qualifying",
    "qualifying_other": "market.qualifying",
    "financial_capital": "market.financial_capital",
    "low_rated": "market.low_rated",
    "other": "market.other_debt",
    "none": "market.no_specific_risk",
}
DebtClass = pl.Enum([*CLASS_RULES, *(f"{kind}_{way}" for kind in SECURITISATIONS for way in ("standardised", "irb"))])
_INVESTMENT_GRADE, _LOW_GRADE = 1, 3
_SECTOR, _STATED = pl.col("sector"), pl.col("specific_risk")
_GOVERNMENT = _SECTOR.is_in(["sovereign", "central_bank"])
_PUBLIC = _SECTOR.is_in(["public_sector", "international_organisation", "listed_development_bank", "development_bank"])
_BANK = _SECTOR.is_in(["bank", "bills_finance", "financial_holding"])


def with_specific_risk(
    positions: pl.LazyFrame, counterparties: pl.LazyFrame, notches: pl.LazyFrame, day: date, rules: Rulebook
) -> pl.LazyFrame:
    """Adds `debt_class`, `specific_rate` and `rule`."""
    derived, debt_class = pl.col("derived"), pl.col("debt_class")
    rate = rules.choose(
        *(
            Case(
                debt_class.is_in([name for name, key in CLASS_RULES.items() if key == rule]),
                rule,
                rules.banded(rule, pl.col("months_to_maturity")) if rule == "market.qualifying" else None,
            )
            for rule in dict.fromkeys(CLASS_RULES.values())
        )
    )
    known = pl.any_horizontal(pl.col("issuer_id", "grade").is_not_null())
    overruled = (
        ((_STATED == "government") & ~derived.str.ends_with("government"))
        | (_STATED.is_in(["qualifying", "other"]) & (derived == "low_rated"))
        | ((_STATED == "qualifying") & (derived == "other") & (pl.col("grade") > _INVESTMENT_GRADE))
        | ((_STATED == "none") & (pl.col("leg") == "security"))
    )
    may_be_capital = (
        (pl.col("source_table") == "rate_positions") & pl.col("subordinated") & _SECTOR.is_in(FINANCIAL_SECTORS)
    )
    classed = (
        _with_ratings(positions, counterparties, notches, rules)
        .with_columns(derived=_derived_class(day, rules))
        .with_columns(debt_class=_stated_class().fill_null(derived).cast(DebtClass))
        .with_columns(
            warn(
                known & overruled & ~pl.col("distressed"),
                "The stated specific_risk is lower than the issuer and ratings give",
            )
        )
        .with_columns(
            warn(may_be_capital, "A financial firm's subordinated debt belongs in holdings if it is capital or TLAC")
        )
        .with_columns(
            warn(~known & _STATED.is_null(), "Debt with no specific_risk, issuer or rating is charged as unrated"),
            *rate.named("specific_rate", "rule"),
            issuer_rule=pl.when(_GOVERNMENT & _STATED.is_null() & (debt_class != "home_government")).then(
                rules.cite("credit.sovereign")
            ),
        )
    )
    securitised = securitisation_rate(rules)
    return classed.with_columns(
        specific_rate=pl.when(SECURITISED).then(securitised.value).otherwise("specific_rate"),
        rule=pl.when(SECURITISED).then(securitised.rule).otherwise("rule"),
    )


def _with_ratings(
    positions: pl.LazyFrame, counterparties: pl.LazyFrame, notches: pl.LazyFrame, rules: Rulebook
) -> pl.LazyFrame:
    """An issue's own ratings govern. Without any, its issuer's do, but never in favour of subordinated debt."""
    named = positions.select(pl.col("issuer_id").unique())  # few, among all the bank's borrowers
    issuers = counterparties.select("sector", "country", issuer_id="counterparty_id").join(named, "issuer_id", "semi")
    issuer_notches = notches.filter(term="long").join(named, left_on="subject_id", right_on="issuer_id", how="semi")
    issuer_ratings = _graded(issuer_notches, "counterparty", rules).select(
        issuer_id="subject_id", issuer_rating="long_rating", issuer_grade="grade", issuer_agencies="agencies"
    )
    rated, reference = pl.col("grade").is_not_null(), pl.col("reference_rating").cast(LongRating)
    inherited = pl.max_horizontal("issuer_grade", rules.rated("market.grade_long", reference))
    junior = pl.col("subordinated") | pl.col("instrument").eq_missing("tlac")
    return (
        positions.join(issuers, on="issuer_id", how="left", maintain_order="left")
        .join(issuer_ratings, on="issuer_id", how="left", maintain_order="left")
        .join(
            _graded(notches, "security", rules).rename({"subject_id": "security"}),
            on="security",
            how="left",
            maintain_order="left",
        )
        .with_columns(
            grade=pl.when(rated).then("grade").when(~junior | (inherited > _INVESTMENT_GRADE)).then(inherited),
            agencies=pl.when(rated).then("agencies").otherwise("issuer_agencies"),
            rating=pl.when(rated | SECURITISED).then("long_rating").otherwise(pl.coalesce(reference, "issuer_rating")),
        )
    )


def _graded(notches: pl.LazyFrame, subject: str, rules: Rulebook) -> pl.LazyFrame:
    """Each subject's governing ratings, their `grade`, and how many `agencies` rate it investment grade."""
    good = {
        term: [notch for notch, symbol in enumerate(scale) if _grade_of(symbol, term, rules) == _INVESTMENT_GRADE]
        for term, scale in SCALES.items()
    }
    is_good = pl.any_horizontal((pl.col("term") == term) & pl.col("notch").is_in(good[term]) for term in SCALES)
    agencies = notches.filter(is_good, subject=subject).group_by("subject_id").agg(agencies=pl.n_unique("agency"))
    grades = (rules.rated(f"market.grade_{term}", pl.col(f"{term}_rating")) for term in SCALES)
    return (
        governing_ratings(notches, subject)
        .join(agencies, on="subject_id", how="left")
        .select("subject_id", "long_rating", "short_rating", "agencies", grade=pl.max_horizontal(grades))
    )


def _grade_of(symbol: str, term: str, rules: Rulebook) -> float:
    table, scale = rules.table(f"market.grade_{term}"), SCALES[term]
    return next(table[edge] for edge in scale[scale.index(symbol) :] if edge in table)


def _first_class(*cases: tuple[pl.Expr, str | pl.Expr]) -> pl.Expr:
    return pl.coalesce(pl.when(when).then(pl.lit(name) if isinstance(name, str) else name) for when, name in cases)


def _derived_class(day: date, rules: Rulebook) -> pl.Expr:
    grade, instrument = pl.col("grade"), pl.col("instrument")
    weight = rules.rated("credit.sovereign", pl.coalesce("rating", "issuer_rating"))
    highest = rules.table("market.sovereign_weights")
    sound = grade == _INVESTMENT_GRADE
    return _first_class(
        (pl.col("distressed"), "low_rated"),
        (instrument.is_in(["at1", "tier2"]), "financial_capital"),
        ((instrument == "tlac") & pl.lit(day >= rules.day("market.tlac_low_rated_from")), "low_rated"),
        (_GOVERNMENT & (pl.col("country") == HOME_COUNTRY), "home_government"),
        (grade == _LOW_GRADE, "low_rated"),
        (_GOVERNMENT & (weight <= highest["government"]), "foreign_government"),
        (_GOVERNMENT & (weight <= highest["qualifying"]), "qualifying_sovereign"),
        (_PUBLIC & (sound | grade.is_null()), "qualifying_public"),
        (_BANK & sound, "qualifying_bank"),
        (sound & (pl.col("agencies") >= rules.count("market.qualifying_ratings")), "qualifying_other"),
    ).fill_null("other")


def _stated_class() -> pl.Expr:
    """The form's row for a class that the bank states."""
    at_home = pl.coalesce(pl.col("country") == HOME_COUNTRY, pl.col("currency") == HOME_CURRENCY)
    qualifying = _STATED == "qualifying"
    return _first_class(
        (SECURITISED, pl.format("{}_{}", _STATED, pl.col("approach").fill_null("standardised"))),
        (pl.col("distressed"), "low_rated"),
        ((_STATED == "government") & at_home, "home_government"),
        (_STATED == "government", "foreign_government"),
        (qualifying & _GOVERNMENT, "qualifying_sovereign"),
        (qualifying & _PUBLIC, "qualifying_public"),
        (qualifying & _BANK, "qualifying_bank"),
        (qualifying, "qualifying_other"),
    ).fill_null(_STATED)
