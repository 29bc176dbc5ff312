"""Each shock on a small bank of 2022, whose ledger must still add up to its positions afterwards."""

from functools import partial

import pytest

from assets.review.explain.positions import explain_position
from assets.review.sealed import opened
from assets.staging.fingerprint import fingerprint_of
from assets.staging.shocks.applying import stage_shocked
from checks.reconciliation import CHECK
from tests import harness
from tests.assets.review.sealing import sealed_in
from tests.harness import close_to
from warehouse.errors import InputRefused
from warehouse.home import Home
from warehouse.revisions.revision import DATABASE
from warehouse.working.run_log import warnings_of

BANK = {
    "settings": {"residential_method": "ltv", "reconciliation": "block", "reconciliation_tolerance": 0.000001},
    "ledger": {
        "retained_earnings": 1000,
        "other_equity": 100,
        "fvoci_gains": 100,
        "goodwill": 50,
        "net_worth": 2100,
        "total_assets": 3040,
        "loans": 2600,
        "off_balance_items": 1000,
    },
    "counterparties": """
        counterparty_id,sector,country
        RATED,corporate,US
        UNRATED,corporate,TW
        LOCAL,corporate,TW
        PERSON,individual,TW
        STATE,sovereign,TW""",
    "ratings": """
        subject,subject_id,agency,rating,term
        counterparty,RATED,moodys,Aa3,
        counterparty,UNRATED,sp,NR,
        counterparty,LOCAL,taiwan_ratings,twCC,
        exposure,BOND,sp,A-1,short""",
    "exposures": """
        exposure_id,counterparty_id,product,amount,provision,currency,property_id
        DOLLARS,RATED,loan,1000,,USD,
        BOND,RATED,bond,400,,,
        COVERED,UNRATED,loan,1000,10,,
        LINE,UNRATED,commitment_short,1000,,,
        HOME,PERSON,loan,600,,,HOUSE""",
    "properties": "property_id,kind,value,qualifying,income_producing\nHOUSE,residential,1000,true,false",
    "guarantees": "guarantee_id,exposure_id,guarantor_id,amount\nG1,COVERED,STATE,400\nG2,DOLLARS,STATE,100",
    "collateral": "collateral_id,exposure_id,kind,amount\nCASH,LINE,cash,300",
    "capital_instruments": """
        instrument_id,kind,amount,issue_date,maturity_date,status
        T2,long_term_bond,200,2020-01-01,2035-01-01,qualifying""",
}
CET1 = 2100 - 100 - 50


@pytest.fixture
def shocked(tmp_path, monkeypatch):
    def compute(*shocks, **given):
        path = tmp_path / "shocks.yaml"
        path.write_text("shocks:\n" + "".join(f"  - {{{shock}}}\n" for shock in shocks), encoding="utf-8")
        monkeypatch.setattr(harness, "stage", partial(stage_shocked, path=path))
        made = harness.compute(**(given or BANK))
        assert made.findings.filter(check=CHECK).is_empty()
        return made

    return compute


def staged(made, table, column):
    rows = made.store.read(table)
    return dict(rows.select("subject_id" if table == "ratings" else rows.columns[0], column).iter_rows())


def booked(made, item):
    return made.store.read("ledger_items").filter(item=item)["amount"].sum()


def rwa_of(made, position):
    return made.table("credit_lines").filter(position_id=position)["rwa"].sum()


def test_a_downgrade_keeps_to_each_scale_and_leaves_the_unrated(shocked):
    made = shocked("shock: downgrade, notches: 4")
    assert staged(made, "ratings", "rating") == {"RATED": "Baa1", "UNRATED": "NR", "LOCAL": "twC", "BOND": "A-3"}
    assert any("obligors with no rating stay as they are (2," in warning for warning in made.warnings)
    limited = shocked("shock: downgrade, notches: 1, where: {國家: [美國, JP]}")
    assert staged(limited, "ratings", "rating") == {"RATED": "A1", "UNRATED": "NR", "LOCAL": "twCC", "BOND": "A-2"}
    assert any("no row has country: JP" in warning for warning in limited.warnings)


def test_a_default_keeps_its_cover_and_its_provisions_reduce_earnings(shocked):
    made = shocked(
        "shock: default, share: 40%, provision: 15%, where: {product: loan, country: TW, amount: {from: 700}}"
    )
    assert staged(made, "exposures", "provision")["COVERED"] == 150
    assert rwa_of(made, "COVERED") == close_to((850 - 400) * 1.5)
    assert (made["cet1"], booked(made, "total_assets"), booked(made, "net_worth")) == close_to((CET1 - 140, 2900, 1960))
    assert any("100.00% of the segment is in default" in warning for warning in made.warnings)


def test_the_share_in_default_is_never_less_than_stated_and_hardly_more(shocked):
    firms = [{"counterparty_id": f"F{size}", "sector": "corporate"} for size in range(1, 201)]
    loans = [
        {"exposure_id": f"L{size}", "counterparty_id": f"F{size}", "product": "loan", "amount": size}
        for size in range(1, 201)
    ]
    made = shocked("shock: default, share: 10%, provision: 0", counterparties=firms, exposures=loans)
    exposures = made.store.read("exposures")
    assert 2010 <= exposures.filter(exposures["days_past_due"] > 90)["amount"].sum() <= 2015


def test_a_drawn_line_becomes_a_loan_that_shares_its_cover_once(shocked):
    made = shocked("shock: drawdown, share: 50%")
    assert rwa_of(made, "LINE") + rwa_of(made, "LINE:drawn-1") == close_to(500 * 0.2 + 500 - 300)
    assert [booked(made, item) for item in ("total_assets", "loans", "off_balance_items")] == [3540, 3100, 500]
    assert made.forms  # conservation and the ties hold


def test_growth_raises_assets_and_a_shrinking_book_releases_nothing(shocked):
    grown = shocked("shock: growth, change: 10%, where: {product: loan}, unless: {sector: individual}")
    assert [booked(grown, item) for item in ("total_assets", "retained_earnings")] == close_to([3239, 999])
    assert booked(shocked("shock: growth, change: -50%"), "retained_earnings") == 1000


def test_prices_move_what_they_are_limited_to(shocked):
    made = shocked(
        "shock: property_value, change: -25%, where: {sector: individual}",
        "shock: collateral_value, change: -10%, where: {product: commitment_short}",
        "shock: exchange_rate, currency: USD, change: 20%",
    )
    assert made.table("credit_lines").filter(position_id="HOME")["ltv"].item() == close_to(0.8)
    assert staged(made, "collateral", "amount") == {"CASH": 270}
    assert staged(made, "guarantees", "amount") == {"G1": 400, "G2": 120}
    assert (booked(made, "total_assets"), made["cet1"]) == close_to((3240, CET1))


def test_pd_and_lgd_are_scaled_short_of_default(shocked):
    book = {
        "counterparties": "counterparty_id,sector,pd\nA,corporate,0.01\nB,corporate,0.6\nC,corporate,1",
        "exposures": """
            exposure_id,counterparty_id,product,amount,approach,lgd,currency
            A1,A,loan,1,irb,0.4,USD
            A2,A,loan,1,irb,,
            B1,B,loan,1,irb,0.9,""",
    }
    made = shocked("shock: pd, times: 2", "shock: lgd, times: 1.5", **book)
    assert staged(made, "counterparties", "pd") == {"A": 0.02, "B": 0.99, "C": 1}
    assert staged(made, "exposures", "lgd") == {"A1": close_to(0.6), "A2": None, "B1": 1}
    limited = shocked("shock: pd, times: 3, where: {currency: USD, pd: {to: 5%}}", **book)
    assert limited.values("irb_lines", "pd") == close_to({"A1": 0.03, "A2": 0.01, "B1": 0.6})


@pytest.mark.parametrize(
    ("shock", "cet1", "tier2"),
    [
        ("shock: loss, amount: '1,000'", -1000, 0),
        ("shock: dividend, share: 10%", -210, 0),
        ("shock: ledger, item: goodwill, change: -100%", 0, 0),  # written off, and deducted already
        ("shock: ledger, item: fvoci_gains, amount: -100", 0, -45),
        ("shock: capital_raised, kind: common_stock, amount: 300", 300, 0),
        ("shock: capital_raised, kind: long_term_bond, amount: 300, years: 10", 0, 300),
        ("shock: capital_called, where: {instrument_id: T2}", 0, -200),
    ],
)
def test_own_funds_follow_the_ledger_and_the_instruments(shocked, shock, cet1, tier2):
    made = shocked(shock)
    assert (made["cet1"], made["tier2"]) == close_to((CET1 + cet1, 245 + tier2))


@pytest.mark.parametrize(
    ("shock", "said"),
    [
        ("shock: exchange_rate, currency: JPY, change: 10%", "matches nothing"),
        ("shock: exchange_rate, currency: TWD, change: 10%", "a foreign currency"),
        ("shock: downgrade, notches: 1, where: {counterparty_id: UNRATED}", "matches nothing"),
        ("shock: pd, times: 2", "matches nothing"),
        ("shock: drawdown, share: 1, where: {sector: individual}", "matches nothing"),
        ("shock: growth, change: 5", "with its sign"),
        ("shock: growth, change: 5%, where: {sector: firm}", "'sector: firm'"),
        ("shock: growth, change: 5%, where: {colour: red}", "a column of exposures"),
        ("shock: growth, change: 5%, were: {sector: sme}", "'were'"),
        ("shock: default, share: 5%", "`provision`"),
        ("shock: downgrade, notches: -1", "at least 1"),
        ("shock: loss", "either `amount` or `share`"),
        ("shock: ledger, item: total_assets, amount: -1", "'item: total_assets'"),
    ],
)
def test_a_shock_that_is_wrong_or_matches_nothing_is_refused_by_its_line(shocked, shock, said):
    with pytest.raises(InputRefused, match=r"shocks\.yaml line 3") as refused:
        shocked("shock: loss, amount: 1", shock)
    assert said in str(refused.value)


@pytest.mark.parametrize(("name", "passed_over"), [("mild", 3), ("severe", 6)])
def test_the_illustrations_run_on_a_bank_with_one_loan(monkeypatch, request, name, passed_over):
    monkeypatch.setattr(
        harness, "stage", partial(stage_shocked, path=request.config.rootpath / f"docs/shocks/{name}.yaml")
    )
    made = harness.compute(
        counterparties="counterparty_id,sector,country\nX,corporate,TW",
        exposures="exposure_id,counterparty_id,product,amount\nL,X,loan,100",
    )
    assert sum("so it was passed over" in warning for warning in warnings_of(made.store)) == passed_over


def test_the_shocks_are_in_the_fingerprint(shocked):
    assert len({fingerprint_of(shocked(f"shock: loss, amount: {amount}").store) for amount in (1, 2, 1)}) == 2


def test_explain_shows_a_value_before_and_after(shocked, tmp_path):
    made = shocked("shock: downgrade, notches: 1, name: Down", "shock: exchange_rate, change: 20%, name: Dollar")
    with opened(sealed_in(Home(tmp_path), made).folder / DATABASE) as (sealed,):
        (position,) = explain_position(sealed, "DOLLARS")["positions"]
    assert [tuple(map(each.get, ("shock", "id", "before", "after"))) for each in position["shocked_values"]] == [
        ("Dollar", "DOLLARS", 1000, 1200),
        ("Down", "RATED", "Aa3", "A1"),
        ("Dollar", "G2", 100, 120),
    ]
