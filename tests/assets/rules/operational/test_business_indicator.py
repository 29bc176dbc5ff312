"""OPE25 and worksheets OR1 to OR3, at 2026Q3. The bank's indicator is 68.5m and its component 9.375m."""

import math

import pytest

from assets.forms.formula import Cell
from assets.review.explain.shares import shares_of
from assets.review.explain.terms import Expansion
from assets.review.sealed import opened
from tests.assets.review.sealing import stored_at
from tests.harness import close_to, compute, refusal

YEARS = (2023, 2024, 2025)
ITEMS = {
    "interest_income": 90e6,
    "interest_expense": 55e6,
    "interest_earning_assets": 3000e6,
    "dividend_income": 2e6,
    "fee_income": 20e6,
    "fee_expense": 3e6,
    "other_operating_income": 1e6,
    "other_operating_expense": 2e6,
    "trading_book_pnl": (8e6, -5e6, 11e6),
    "banking_book_pnl": 1.5e6,
}
COMPONENT = 30e6 * 0.12 + 38.5e6 * 0.15
GROSS_INCOME = [{"year": year, "item": "net_fee_income", "amount": 100} for year in YEARS]


def indicator(scale=1, **changed):
    return [
        {"year": year, "item": item, "amount": amount * scale}
        for item, amounts in (ITEMS | changed).items()
        if amounts is not None
        for year, amount in zip(YEARS, amounts if isinstance(amounts, tuple) else [amounts] * 3, strict=True)
    ]


def loss(event, year, gross_loss, **terms):
    return {"event_id": event, "accounting_date": f"{year}-06-15", "gross_loss": gross_loss, **terms}


LOSSES = [loss(f"V{n}", 2016 + n, 50_000 + 1000 * n, recovery=5000) for n in range(10)]


def bank(items=None, losses=LOSSES, **settings):
    return compute(
        period="2026Q3",
        settings={"loss_data_from": 2016} | settings,
        business_indicator=items or indicator(),
        operational_losses=losses,
    )


def outcome(made, column):
    return made.table("operational_charge")[column].item()


def multiplier(average_loss, component=COMPONENT):
    return math.log(math.e - 1 + (15 * average_loss / component) ** 0.8)


def test_the_charge_reaches_the_worksheets_and_form_1c():
    made = bank()
    assert made["rwa_operational"] == made["rwa_unconfirmed"] == close_to(72_079_289.714726, 1e-3)
    rows = ("interest_component", "services_component", "financial_component", "indicator_component")
    assert [made.cell("OR2", row) for row in rows] == close_to([37e6, 22e6, 9.5e6, COMPONENT])
    assert made.cell("OR1", "lower/after_exclusions", "average") == close_to(49_500)
    assert made.cell("1-C", "operational_charge") == close_to(COMPONENT * multiplier(49_500))
    assert not [sheet.code for sheet in made.forms.sheets if sheet.code.startswith("5-")]
    assert not [warning for warning in made.warnings if "operational" in warning or "indicator" in warning]


def test_the_shares_of_the_charge_and_of_the_multiplier_add_up(tmp_path):
    made = bank()
    made.forms.save(made.store)
    with opened(stored_at(tmp_path / "return.duckdb", made, made.store._frames)) as (sealed,):
        for row, source in (("charge", "business_indicator"), ("loss_multiplier", "operational_losses")):
            shares = shares_of(sealed, Expansion(sealed).terms(Cell("OR3", row, "amount")))
            assert shares.total == close_to(made.cell("OR3", row))
            assert set(shares.largest["source_table"].drop_nulls()) == {source}


@pytest.mark.parametrize(
    ("items", "column", "expected"),
    [
        (indicator(0.1), "rwa", 10_275_000),
        (indicator(20), "indicator_component", 3.6e6 + 870e6 * 0.15 + 470e6 * 0.18),
        (indicator(interest_earning_assets=(900e6, 1000e6, 1100e6)), "interest_component", 22.5e6 + 2e6),
        (indicator(interest_earning_assets=None), "interest_component", 37e6),
        (indicator(interest_expense=(55e6, 55e6, 125e6)), "interest_component", 37e6),
        (indicator(fee_expense=(0, 0, 45e6)), "services_component", 22e6),
        ([*indicator(), {"year": 2025, "item": "fee_income", "amount": 3e6, "divested": True}], "charge", None),
    ],
)
def test_the_indicator(items, column, expected):
    assert outcome(bank(items), column) == close_to(expected or COMPONENT * multiplier(49_500), 1e-3)


def test_which_losses_count():
    losses = [
        loss("at the threshold", 2020, 700, recovery=100),
        loss("below", 2020, 599),
        loss("ab-1", 2016, 480),
        loss("ＡB -1", 2017, 210),
        loss("recovered", 2014, 30_000),
        loss("recovered", 2017, 9000),
        loss("recovered", 2019, None, recovery=15_000),
        loss("approved", 2021, 5000, excluded=True),
        loss("half approved", 2022, 4000, excluded=True),
        loss("half approved", 2023, None, recovery=1000),
        loss("this year", 2026, 9000),
    ]
    made = bank(losses=losses, loss_data_from=2010)
    assert made.cell("OR3", "loss_multiplier") == close_to(multiplier((600 + 690 + 3000) / 10), 1e-12)
    averages = [made.cell("OR1", f"higher/{row}", "average") for row in ("net_loss", "excluded", "exclusions")]
    assert averages == close_to([800, 500, 0.1])
    assert all(words in " ".join(made.warnings) for words in ("the whole event counts", "counts as nil"))


HEAVY = [loss("V", 2016, 20e6)]


@pytest.mark.parametrize(
    ("given", "expected"),
    [
        ({"loss_data_from": 2021}, multiplier(52_000)),
        ({"loss_data_from": 2022}, 1),
        ({"loss_data_from": None}, 1),
        ({"loss_data_from": None, "losses": HEAVY}, multiplier(2e6)),
        ({"losses": []}, 1),
        ({"loss_multiplier": "one", "losses": HEAVY}, 1),
        ({"loss_multiplier": "every_bucket", "items": indicator(0.1)}, multiplier(49_500, 822_000)),
        ({"minimum_loss_multiplier": 1.2}, 1.2),
    ],
)
def test_the_loss_multiplier(given, expected):
    assert outcome(bank(**given), "loss_multiplier") == close_to(expected, 1e-12)


def test_gross_income_stands_in_with_a_warning():
    made = compute(period="2026Q3", gross_income=GROSS_INCOME)
    assert made.cell("5-A", "charge") * 12.5 == made["rwa_unconfirmed"] == close_to(187.5)
    assert "OR3" not in [sheet.code for sheet in made.forms.sheets]
    assert "give business_indicator" in " ".join(made.warnings)


def test_with_neither_the_charge_is_nil_and_the_caution_names_the_table_in_force():
    made = compute(period="2026Q3")
    assert made.cell("OR3", "rwa") == 0
    assert "There is no business_indicator, so operational risk is nil" in " ".join(made.warnings)


def test_each_edition_reads_its_own_table_and_lets_the_other_be_incomplete():
    newer = compute(period="2026Q3", gross_income=GROSS_INCOME[:1], business_indicator=indicator(0.1))
    older = compute(
        period="2026Q3", settings={"edition": "2021"}, gross_income=GROSS_INCOME, business_indicator=indicator()[:1]
    )
    assert (newer.posted("rwa_operational"), older.posted("rwa_operational")) == close_to((10_275_000, 187.5))


def test_a_young_bank_averages_the_years_that_it_has():
    made = bank([row for row in indicator() if row["year"] == 2025], first_operating_year=2025)
    assert outcome(made, "business_indicator") == close_to(37e6 + 22e6 + 12.5e6)


def test_a_missing_year_a_negative_expense_and_a_loss_with_no_amount_are_refused():
    items = [row for row in indicator(fee_expense=-1) if row["year"] != 2024]
    said = refusal(period="2026Q3", business_indicator=items, operational_losses=[loss("V", 2020, None)])
    assert all(words in said for words in ("'2024'", "write expenses as positive", "a gross_loss or a recovery"))


def test_an_item_that_only_some_years_have_is_refused():
    rows = [row for row in indicator() if (row["year"], row["item"]) != (2024, "fee_income")]
    assert "'2024 fee_income'" in refusal(period="2026Q3", business_indicator=rows)
