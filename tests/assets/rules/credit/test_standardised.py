"""Standardised weights and conversion factors, without mitigation."""

import pytest

from tests.assets.rules.credit.rows import guarantee, loan, party, pledge, rating
from tests.harness import close_to, compute, refusal

SHORT = {"start_date": "2022-11-30", "maturity_date": "2023-02-28"}


def weights(exposures, counterparties, ratings=()):
    made = compute(exposures=exposures, counterparties=counterparties, ratings=ratings)
    return {name: weight * 100 for name, weight in made.values("credit_lines", "risk_weight").items()}


EDGES = ["AA-", "A+", "A-", "BBB+", "BBB-", "BB+", "BB-", "B+", "B-", "CCC+", "NR"]


@pytest.mark.parametrize(
    ("sector", "terms", "expected"),
    [
        ("sovereign", {}, [0, 20, 20, 50, 50, 100, 100, 100, 100, 150, 100]),
        ("bank", {}, [20, 50, 50, 50, 50, 100, 100, 100, 100, 150, 100]),
        ("bank", SHORT | {"currency": "USD"}, [20, 20, 20, 20, 20, 50, 50, 50, 50, 150, 100]),
        ("bank", SHORT, [20, 20, 20, 20, 20, 20, 20, 20, 20, 150, 100]),
        ("bank", SHORT | {"maturity_date": "2023-03-01"}, [20, 50, 50, 50, 50, 100, 100, 100, 100, 150, 100]),
        ("corporate", {}, [20, 50, 50, 100, 100, 100, 100, 150, 150, 150, 100]),
        ("corporate", {"subordinated": True}, [100, 100, 100, 100, 100, 100, 100, 150, 150, 150, 100]),
        ("listed_development_bank", {}, [0, 50, 50, 50, 50, 100, 100, 100, 100, 150, 0]),
    ],
)
def test_both_sides_of_each_rating_edge(sector, terms, expected):
    found = weights([loan(e, **terms) for e in EDGES], [party(e, sector) for e in EDGES], [rating(e, e) for e in EDGES])
    assert [found[edge] for edge in EDGES] == close_to(expected)


def test_public_bodies_and_unrated_names_follow_their_sovereign():
    sovereigns = {"AA": "AA", "BB": "A", "CC": "BBB", "DD": "CCC"}
    parties = [
        party(f"{kind} {code}", kind, code) for code in sovereigns for kind in ("sovereign", "public_sector", "bank")
    ]
    found = weights(
        [loan(each["counterparty_id"]) for each in parties],
        parties,
        [rating(f"sovereign {code}", symbol) for code, symbol in sovereigns.items()],
    )
    assert [found[f"public_sector {code}"] for code in sovereigns] == close_to([20, 50, 100, 150])
    assert [found[f"bank {code}"] for code in sovereigns] == close_to([100, 100, 100, 150])


def test_taiwans_government_is_free_of_weight_only_in_twd():
    exposures = [loan("twd", "G"), loan("usd", "G", currency="USD"), loan("city")]
    found = weights(exposures, [party("G", "sovereign", "TW"), party("city", "public_sector", "TW")])
    assert found == close_to({"twd": 0, "usd": 100, "city": 20})


def test_agencies_national_scales_and_several_ratings():
    given = {
        "moodys": [("Aa3", "moodys")],
        "twAA": [("twAA", "taiwan_ratings")],
        "twAA-": [("twAA-", "taiwan_ratings")],
        "twn": [("A-(twn)", "fitch")],
        "moodys.tw": [("Aa3.tw", "moodys")],
        "two": [("AA", "sp"), ("A", "fitch")],
        "three": [("AA", "sp"), ("A", "fitch"), ("B1", "moodys")],
        "two best agree": [("AA", "sp"), ("AAA", "fitch"), ("B1", "moodys")],
    }
    ratings = [rating(name, *each) for name, symbols in given.items() for each in symbols]
    found = weights(list(map(loan, given)), list(map(party, given)), ratings)
    assert [found[name] for name in given] == close_to([20, 20, 50, 100, 50, 50, 50, 20])


def test_a_weight_that_rests_on_a_national_scale_cites_its_mapping():
    resting = [loan("obligor", "N"), loan("issue", "G"), loan("poor", "Y"), loan("beside poor", "Y")]
    resting += [loan("city", currency="USD"), loan("office", "N", property_id="commercial")]
    resting.append(loan("fund", "G", product="fund", fund_id="F"))
    others = [loan("global", "G"), loan("global issue", "N"), loan("overdue", "N", days_past_due=91)]
    others += [
        loan("home", "N", property_id="residential"),
        loan("own", "N", risk_weight=1, risk_weight_reason="Order"),
    ]
    others += [loan(name, "X") for name in ("by N", "by G", "by state", "bond")]
    national = {"N": "twAA", "state": "twAAA"}
    issues = {"issue": "twA", "poor": "twB", "global issue": "A"}
    made = compute(
        exposures=resting + others,
        counterparties=[*map(party, "NGXY"), party("state", "sovereign", "TW"), party("city", "public_sector", "TW")],
        ratings=[
            *(rating(*each) for each in (national | {"G": "AA"}).items()),
            *(rating(*each, subject="exposure") for each in issues.items()),
            rating("bond", "twAA", subject="collateral"),
        ],
        properties="""
            property_id,kind,value,qualifying,income_producing
            commercial,commercial,1000,true,false
            residential,residential,1000,true,false""",
        funds="fund_id,total_assets,net_assets\nF,100,100",
        fund_assets="asset_id,fund_id,product,amount,sector,rating\n1,F,bond,100,corporate,twAA",
        guarantees=[guarantee(f"by {name}", name) for name in ("N", "G", "state")],
        collateral=[pledge("bond", "other_debt", issuer_id="G")],
    )

    def citing(column):
        return set(made.table("credit_lines").filter(**{column: "ratings.national_scale_notches"})["position_id"])

    assert citing("scale_rule") == {row["exposure_id"] for row in resting}
    assert citing("cover_scale_rule") == {"by N", "bond"}


def test_short_term_issue_ratings():
    symbols = {"A-1": "sp", "P-2": "moodys", "F3": "fitch", "B": "sp", "twA-1": "taiwan_ratings"}
    ratings = [rating(symbol, symbol, agency, "exposure", "short") for symbol, agency in symbols.items()]
    found = weights(list(map(loan, symbols)), list(map(party, symbols)), ratings)
    assert [found[symbol] for symbol in symbols] == close_to([20, 50, 100, 150, 50])


def test_an_issue_rating_governs_its_issue_and_a_poor_one_carries_over():
    exposures = [loan("good", "X"), loan("beside good", "X"), loan("poor", "Y"), loan("beside poor", "Y")]
    exposures += [loan("paper", "B"), loan("beside paper", "B", **SHORT)]
    ratings = [rating("good", "AA", subject="exposure"), rating("poor", "B", subject="exposure")]
    ratings.append(rating("paper", "A-2", subject="exposure", term="short"))
    exposures += [loan("state bond", "S"), loan("beside state bond", "S")]
    ratings.append(rating("state bond", "CCC", subject="exposure"))
    found = weights(exposures, [party("X"), party("Y"), party("B", "bank"), party("S", "sovereign", "AR")], ratings)
    assert list(found.values()) == close_to([20, 100, 150, 150, 50, 100, 150, 150])


def test_an_issue_weighted_like_an_unrated_claim_carries_over_to_those_that_rank_no_higher():
    """Each firm is rated AA, and has a bond rated BBB but for Z, whose bond is rated A."""
    exposures = [loan("senior bond", "X"), loan("equal", "X"), loan("below", "X", subordinated=True)]
    exposures += [loan("junior bond", "Y", subordinated=True), loan("above", "Y")]
    exposures += [loan("fair bond", "Z"), loan("beside fair", "Z")]
    issues = {"senior bond": "BBB", "junior bond": "BBB", "fair bond": "A"}
    ratings = [rating(name, symbol, subject="exposure") for name, symbol in issues.items()]
    found = weights(exposures, list(map(party, "XYZ")), ratings + [rating(name, "AA") for name in "XYZ"])
    assert list(found.values()) == close_to([100, 100, 100, 100, 20, 50, 20])


def retail_book(amount, extra_exposures, extra_parties):
    crowd = [f"P{number}" for number in range(3000)]
    exposures = [loan(name, amount=amount) for name in crowd] + extra_exposures
    made = compute(exposures=exposures, counterparties=[party(name, "individual") for name in crowd] + extra_parties)
    lines = made.table("credit_lines").tail(len(extra_exposures))
    return lines.select("exposure_class", "risk_weight").rows()


def test_retail_limits_are_tested_per_obligor():
    exposures = [loan("A1", "A", amount=10000), loan("A2", "A", amount=10000)]
    exposures += [loan("B1", "B", amount=10000), loan("B2", "B", amount=10001, product="commitment_long")]
    exposures += [loan("S", amount=40000), loan("T", amount=40001), loan("S bond", "U", product="bond")]
    exposures += [loan("G1", amount=30000), loan("G2", amount=30000), loan("small"), loan("parent", amount=40000)]
    parties = [party("A", "individual"), party("B", "individual"), *(party(name, "sme") for name in "STU")]
    parties += [party("G1", "sme", group_id="Group 1"), party("G2", "sme", group_id="ＧＲＯＵＰ1")]
    parties += [party("small", "sme", group_id="H"), party("parent", group_id="H")]
    within, person_over, firm = ("retail", 0.75), ("retail", 1), ("corporate", 1)
    assert retail_book(10000, exposures, parties) == [within, within, person_over, person_over, within, *[firm] * 6]


def test_each_group_has_a_retail_limit_of_its_own():
    groups = {"A1": "A", "B1": "B", "A2": "A", "B2": "B", "alone": None}
    exposures = [loan(name, amount=20000) for name in groups]
    parties = [party(name, "sme", group_id=group) for name, group in groups.items()]
    assert retail_book(10000, exposures, parties) == [("retail", 0.75)] * 5


@pytest.mark.parametrize(("amount", "weight"), [(2994, 0.75), (2995, 1)])
def test_no_obligor_is_more_than_a_five_hundredth_of_the_retail_book(amount, weight):
    # 3,000 loans of 498.002 and one of 2,994 make 1,497,000, of which 0.2% is 2,994.
    assert retail_book(498.002, [loan("A", amount=amount)], [party("A", "individual")]) == [("retail", weight)]


def test_past_due_claims_are_weighted_net_of_provisions():
    terms = {"at 90": (90, 0), "thin": (91, 19.99), "covered": (91, 20)}
    exposures = [loan(name, "X", days_past_due=days, provision=provision) for name, (days, provision) in terms.items()]
    made = compute(exposures=exposures, counterparties=[party("X")], ratings=[rating("X", "AA")])
    assert made.values("credit_lines", "rwa") == close_to({"at 90": 20, "thin": 80.01 * 1.5, "covered": 80})


def test_the_conversion_factors_of_form_2d1():
    factors = {"commitment_cancellable": 0, "commitment_short": 20, "trade_lc": 20, "performance_guarantee": 50}
    factors |= {"note_issuance_facility": 50, "commitment_long": 50, "card_line_revolving": 50}
    factors |= {
        "securities_lent_off_balance": 100,
        "recourse_sale": 100,
        "direct_credit_substitute": 100,
        "acceptance": 100,
    }
    made = compute(exposures=[loan(name, "X", product=name) for name in factors], counterparties=[party("X")])
    assert made.values("credit_lines", "rwa") == close_to(factors)
    assert [made.cell("2-D1", "corporate/100%", f"ccf_{factor}%") for factor in (0, 20, 50, 100)] == [
        100,
        200,
        400,
        400,
    ]
    assert made.cell("2-B", "corporate/100%", "2") == close_to(640)


def test_a_provision_comes_off_after_conversion_and_never_below_nil():
    exposures = [loan(name, "X", product=name, provision=30) for name in ("commitment_long", "commitment_short")]
    made = compute(exposures=exposures, counterparties=[party("X")])
    assert made.values("credit_lines", "rwa") == {"commitment_long": 20, "commitment_short": 0}


def test_equity_and_other_assets():
    products = {"cash": 0, "gold": 0, "cash_in_collection": 20, "fixed_asset": 100, "other_asset": 100}
    exposures = [loan(name, product=name, counterparty_id=None) for name in products] + [loan("X", product="equity")]
    made = compute(exposures=exposures, counterparties=[party("X")], ratings=[rating("X", "AAA")])
    assert (made.cell("2-A", "other", "rwa"), made.cell("2-A", "equity", "rwa")) == close_to((220, 100))


def test_a_form_grows_a_row_for_a_weight_that_it_does_not_print():
    overlay = "credit.individual_over_limit: {value: 1.1, cite: test}"
    made = compute(exposures=[loan("P")], counterparties=[party("P", "individual")], overlay=overlay)
    assert made.cell("2-B", "retail/110%", "4") == close_to(110)


@pytest.mark.parametrize(
    ("exposure", "said"),
    [
        (loan("L", "nobody"), "an id listed in counterparties"),
        (loan("B", counterparty_id=None), "its obligor"),
        (loan("B", provision=101), "no larger than the amount"),
        (loan("B", product="equity"), "List it in holdings"),
    ],
)
def test_what_would_be_weighted_wrongly_is_refused(exposure, said):
    assert said in refusal(exposures=[exposure], counterparties=[party("B", "bank")])
