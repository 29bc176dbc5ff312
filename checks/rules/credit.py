"""Banking-book exposures."""

from checks.rule import Balance, row_rule
from warehouse.findings import WARNING
from warehouse.language import phrase
from warehouse.storage.sql import one_of
from warehouse.tables.credit import (
    CLAIM_PRODUCTS,
    INVESTMENT_PRODUCTS,
    LENDING_PRODUCTS,
    OFF_BALANCE_PRODUCTS,
    OTHER_ASSET_PRODUCTS,
)
from warehouse.tables.parties import FINANCIAL_SECTORS
from warehouse.working.balances import EXPOSURES

_NO_CLAIM = one_of([*INVESTMENT_PRODUCTS, *OTHER_ASSET_PRODUCTS])

RULES = (
    row_rule(
        "claims_have_an_obligor",
        "exposures",
        "counterparty_id",
        expected=phrase("This product is a claim on someone. Give the counterparty_id of its obligor."),
        faulty=f"counterparty_id IS NULL AND product NOT IN {one_of(['fund', *OTHER_ASSET_PRODUCTS])}",
    ),
    row_rule(
        "provision_within_amount",
        "exposures",
        "provision",
        expected=phrase("a provision no larger than the amount"),
        faulty="provision > amount AND amount >= 0",
    ),
    row_rule(
        "dates_in_order",
        "exposures",
        "maturity_date",
        expected=phrase("a maturity on or after the start date"),
        faulty="maturity_date < start_date",
    ),
    row_rule(
        "financial_equity_is_a_holding",
        "exposures",
        "product",
        expected=phrase(
            "This is equity in a financial firm. List it in holdings, where the deduction thresholds apply."
        ),
        joins="JOIN counterparties c USING (counterparty_id)",
        faulty=f"t.product = 'equity' AND c.sector IN {one_of(FINANCIAL_SECTORS)}",
    ),
    row_rule(
        "terms_fit_the_product",
        "exposures",
        "risk_weight_reason",
        expected=phrase("The bank states its own risk_weight here. Give the reason in risk_weight_reason."),
        faulty="risk_weight IS NOT NULL AND risk_weight_reason IS NULL",
    ),
    row_rule(
        "terms_fit_the_product",
        "exposures",
        "property_id",
        expected=phrase(
            "Only a claim can be secured by a property, not equity, a fund or another asset. Clear property_id, or "
            "correct the product."
        ),
        faulty=f"property_id IS NOT NULL AND (fund_id IS NOT NULL OR product IN {_NO_CLAIM})",
    ),
    row_rule(
        "terms_fit_the_product",
        "exposures",
        "fund_id",
        expected=phrase(
            "Only an investment in a fund, or a commitment to invest, can name a fund. Clear fund_id, or correct the "
            "product."
        ),
        faulty=f"fund_id IS NOT NULL AND product NOT IN {one_of([*INVESTMENT_PRODUCTS, *OFF_BALANCE_PRODUCTS])}",
    ),
    row_rule(
        "dates_fit_the_period",
        "exposures",
        "start_date",
        expected=phrase(
            "This exposure starts after the reporting date. It is still weighted, so check that the files are this "
            "period's."
        ),
        faulty="start_date > reporting_date()",
        severity=WARNING,
    ),
    row_rule(
        "dates_fit_the_period",
        "exposures",
        "maturity_date",
        expected=phrase(
            "This claim fell due long ago but has no days_past_due, so it is weighted as performing. Give its arrears"
            " or its new maturity, and check that the files are this period's."
        ),
        faulty=f"""days_past_due = 0 AND amount > 0 AND product IN {one_of([*LENDING_PRODUCTS, *CLAIM_PRODUCTS])}
            AND maturity_date < reporting_date() - parameter('credit.past_due_days')::INTEGER""",
        severity=WARNING,
    ),
    row_rule("valued", "properties", "value", expected=phrase("a value above nil"), faulty="value = 0"),
)

BALANCES = tuple(Balance(each.item, each.query) for each in EXPOSURES)
