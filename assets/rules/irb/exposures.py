"""The exposure at default, weight and expected loss of each IRB claim."""

from datetime import date

import polars as pl

from assets.engine.frames import with_looked_up
from assets.engine.results import ORIGIN, origin
from assets.rulebook import Case, Rulebook
from assets.rules.classification.conversion import IS_OFF_BALANCE, conversion_cases
from assets.rules.classification.irb_lines import IrbClass
from assets.rules.classification.maturity import years_until
from assets.rules.classification.obligors import IS_TRANSACTOR
from assets.rules.classification.standardised_lines import Balance
from assets.rules.irb.classes import IS_PURCHASED, IS_RETAIL, with_classes
from assets.rules.irb.formula import bounded_maturity, corporate_capital, weight_of, with_function_weights
from assets.rules.irb.scope import SIZE_UNKNOWN, senior_lgd, under_basel_iii, within_advanced_scope
from assets.rules.irb.slotting import with_slots
from warehouse.tables.irb import COMMITMENTS

_KEPT = (
    *("counterparty_id", "currency", "maturity_date", "balance", "book_amount", "ccf", "provision", "exposure"),
    *("irb_class", "slotted", "defaulted", "subordinated", "own_lgd", "pd", "lgd", "effective_maturity"),
    *("risk_weight", "loss_rate", "dilution_weight", "dilution_loss_rate", "rule", "ccf_rule"),
    *("expected_loss_rate", "lgd_before_floor", "pd_floor_rule", "lgd_floor_rule", "class_rule"),
)


def with_obligors(exposures: pl.LazyFrame, obligors: pl.LazyFrame) -> pl.LazyFrame:
    facts = obligors.select(
        *("counterparty_id", "sector", "annual_sales", "large_financial", "in_default"),
        sector_class="irb_class",
        obligor_pd="pd",
        obligor_defaulted="defaulted",
    )
    return with_looked_up(exposures, facts, "counterparty_id").with_columns(
        *origin("exposures", "exposure_id"), pl.col("irb_class").cast(pl.String).cast(IrbClass), book_amount="amount"
    )


def weigh_irb_claims(exposures: pl.LazyFrame, obligors: pl.LazyFrame, today: date, rules: Rulebook) -> pl.LazyFrame:
    """Takes all exposures, with `irb` marking those to weigh, since the limits on retail count the others too."""
    return (
        with_obligors(exposures.filter("irb", pl.col("product") != "equity"), obligors)
        .pipe(with_classes, exposures, obligors, rules)
        .with_columns(years_left=years_until(pl.col("maturity_date"), today))
        .with_columns(
            effective_maturity=pl.when(pl.col("lgd").is_not_null()).then(_own_maturity(rules)), transactor=IS_TRANSACTOR
        )
        .pipe(within_advanced_scope, rules)
        .pipe(_with_exposure_at_default, rules)
        .pipe(_with_components, rules)
        .pipe(with_function_weights, rules)
        .pipe(with_slots, rules)
        .pipe(_with_dilution, rules)
        .select(*ORIGIN, *_KEPT)
    )


def after_mitigation(parts: pl.LazyFrame) -> pl.LazyFrame:
    """Cover against default does nothing for dilution, and a protected part no longer bears the weight of a slot."""
    protected = pl.col("cover_id").is_not_null() & (pl.col("mitigation") == "protection")
    return parts.with_columns(
        pl.col("slotted", "own_lgd") & ~protected,
        pl.col("risk_weight") + pl.col("dilution_weight").fill_null(0.0),
        pl.col("loss_rate") + pl.col("dilution_loss_rate").fill_null(0.0),
    )


def _own_maturity(rules: Rulebook) -> pl.Expr:
    """A trade letter of credit is spared the floor of one year (CRE32.52)."""
    years = pl.coalesce("effective_maturity", "years_left")
    bounded = bounded_maturity(rules, years)
    if "irb.trade_shortest_years" not in rules:
        return bounded
    actual = years.clip(rules.number("irb.trade_shortest_years"), bounded)
    return pl.when(product="trade_lc").then(actual).otherwise(bounded)


def _with_exposure_at_default(claims: pl.LazyFrame, rules: Rulebook) -> pl.LazyFrame:
    """Gross of provisions and partial write-offs (CRE32.29), which both count against expected loss."""
    written_off, conversion = pl.col("written_off").fill_null(0.0), rules.choose(*_conversion_cases(rules))
    return claims.with_columns(ccf=conversion.value.fill_null(1.0), ccf_rule=conversion.rule).with_columns(
        balance=pl.when(IS_OFF_BALANCE).then(pl.lit("off", Balance)).otherwise(pl.lit("on", Balance)),
        exposure=pl.col("amount") * pl.col("ccf") + written_off,
        provision=pl.col("provision") + written_off,
    )


def _conversion_cases(rules: Rulebook) -> list[Case]:
    product, own_ccf, usual = pl.col("product"), pl.col("own_ccf"), conversion_cases(rules)
    standardised = rules.choose(*usual).value
    own = own_ccf.is_not_null() & pl.col("lgd").is_not_null() & (standardised < 1)
    if not under_basel_iii(rules):
        commitment = rules.looked_up("irb.commitment_ccf", product)
        return [
            Case(own, "irb.own_ccf", own_ccf),
            Case(commitment.is_not_null(), "irb.commitment_ccf", commitment),
            *usual,
        ]
    own &= product.is_in(COMMITMENTS) & ~(SIZE_UNKNOWN & (own_ccf < standardised))
    least = standardised * rules.number("irb.own_ccf_floor")
    floored = own & (own_ccf < least) & (pl.col("irb_class") != "sovereign")
    return [Case(floored, "irb.own_ccf_floor", least), Case(own, "irb.own_ccf", own_ccf), *usual]


def _in_default(rules: Rulebook) -> pl.Expr:
    """Whatever its PD says. Only in retail may one facility default alone (CRE36.68, 36.71)."""
    overdue = pl.col("days_past_due") > rules.count("credit.past_due_days")
    if not under_basel_iii(rules):
        return overdue
    # `in_default` passed over the default grades of a firm that was listed as retail.
    outgrown = pl.col("class_rule").eq_missing("irb.small_business_limit")
    by_grade = outgrown & (pl.col("pd") == 1).any().over(pl.when(outgrown).then("counterparty_id"))
    return overdue | pl.col("obligor_defaulted") | (pl.col("in_default") & ~IS_RETAIL) | by_grade


def _with_components(claims: pl.LazyFrame, rules: Rulebook) -> pl.LazyFrame:
    """PD, LGD and maturity. A pool of receivables with only an expected loss has it split as CRE34.5 says."""
    lgd = pl.col("lgd")
    top_down = IS_PURCHASED & pl.col("pd").is_null() & pl.col("expected_loss_rate").is_not_null()
    loss, senior = pl.col("expected_loss_rate"), senior_lgd(rules)
    pool_lgd = pl.coalesce(lgd, pl.when(top_down, "subordinated").then(rules.number("irb.receivables_lgd")))
    # PD stops at 1, so a loss above the LGD must raise the LGD.
    pool_lgd = pl.when(top_down, loss > pool_lgd.fill_null(senior)).then(loss).otherwise(pool_lgd)
    pool_pd = loss / pool_lgd.fill_null(senior)
    return claims.with_columns(
        pd=pl.when(_in_default(rules))
        .then(1.0)
        .otherwise(pl.coalesce("pd", pl.when(top_down).then(pool_pd), "obligor_pd")),
        lgd=pool_lgd,
        # A pool's one-year loss is no estimate of what it loses once in default.
        expected_loss_rate=pl.when(~top_down).then("expected_loss_rate"),
    )


def _with_dilution(claims: pl.LazyFrame, rules: Rulebook) -> pl.LazyFrame:
    """The corporate function, with the expected dilution for PD (CRE34.8)."""
    rate, lgd = pl.when(IS_PURCHASED).then("dilution_rate"), pl.lit(rules.number("irb.receivables_lgd"))
    return claims.with_columns(
        dilution_weight=weight_of(rules, corporate_capital(rules, rate, lgd, pl.col("effective_maturity"))),
        dilution_loss_rate=rate * lgd,
        irb_class=pl.when(IS_PURCHASED & IS_RETAIL)
        .then(pl.lit("purchased_retail", IrbClass))
        .when(IS_PURCHASED)
        .then(pl.lit("purchased_corporate", IrbClass))
        .otherwise("irb_class"),
    )
