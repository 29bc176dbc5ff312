"""MAR21, against the paragraphs' own formulas over every pair of risk factors."""

import random
from collections import defaultdict
from itertools import product
from math import exp, sqrt

import polars as pl
import pytest

from tests.assets.rules.frtb.books import compute, curvature, sensitivities
from tests.harness import close_to

SCENARIOS = {
    "low": lambda rho: max(2 * rho - 1, 0.75 * rho),
    "medium": lambda rho: rho,
    "high": lambda rho: min(1.25 * rho, 1),
}
# By risk class: each bucket's delta weight and correlation of names, then those of tenors and curves.
CLASSES = {
    "credit": ({1: (0.005, 0.35), 10: (0.04, 0.35), 16: (0.12, None), 17: (0.015, 0.8)}, 0.65, 0.999),
    "correlation_trading": ({3: (0.08, 0.35), 11: (0.16, 0.35)}, 0.65, 0.99),
    "securitisation": ({1: (0.009, 0.4), 18: (0.02625, 0.4), 25: (0.035, None)}, 0.8, 0.999),
    "equity": ({2: (0.6, 0.15), 9: (0.7, 0.075), 11: (0.7, None), 12: (0.15, 0.8), 13: (0.25, 0.8)}, 1, 0.999),
    "commodity": ({2: (0.35, 0.95), 7: (0.2, 0.55), 11: (0.5, 0.15)}, 0.99, 0.999),
}
ACROSS = {
    "credit": {(1, 10): 0.375, (1, 17): 0.45, (10, 17): 0.45},
    "correlation_trading": {(3, 11): 0.5},
    "equity": {(2, 9): 0.15, (12, 13): 0.75, **dict.fromkeys(product((2, 9), (12, 13)), 0.45)},
    "commodity": {(2, 7): 0.2},
}
CURVES = {"equity": ("spot", "repo"), "commodity": ("Keelung", "Kaohsiung")}


def decayed(first, second, rate=0.01):
    return exp(-rate * abs(first - second) / min(first, second))


def random_rows():
    draw, rows = random.Random(21), []
    for risk_class, (buckets, _, _) in CLASSES.items():
        for bucket, name in product(buckets, "ABC"):
            factor = (bucket, f"{name}{bucket}")
            for _ in range(5):
                curve, tenor = draw.choice(CURVES.get(risk_class, ("bond", "cds"))), draw.choice((0.5, 3, 10))
                rows.append((risk_class, "delta", *factor, curve, tenor, draw.randint(-900, 1000)))
                rows.append((risk_class, "vega", *factor, None, tenor, draw.randint(-90, 100)))
            for _ in range(2):
                rows += curvature(risk_class, *factor, draw.randint(-90, 100), draw.randint(-90, 100))
    return rows


def risk_position(risk_class, measure, bucket, net, scenario):
    buckets, tenors, curves = CLASSES[risk_class]
    names, shocked = buckets[bucket][1], measure.startswith("curvature")
    if names is None:
        return sum(max(amount, 0) if shocked else abs(amount) for amount in net.values())
    squared = 0
    for (k, first), (j, second) in product(net.items(), repeat=2):
        rho = 1 if k[0] == j[0] else names
        if shocked:
            rho = rho**2 * (first >= 0 or second >= 0)
        elif measure == "vega":
            rho *= decayed(k[2], j[2])
        else:
            rho *= (1 if k[1] == j[1] else curves) * (1 if k[2] == j[2] else tenors)
        squared += scenario(rho) * first * second
    return sqrt(max(squared, 0))


def by_every_pair(rows, scenario):
    net = defaultdict(lambda: defaultdict(float))
    for risk_class, measure, bucket, name, curve, tenor, amount, *_ in rows:
        equity, delta = risk_class == "equity", measure == "delta"
        weight = CLASSES[risk_class][0][bucket][0] / (100 if curve == "repo" else 1) if delta else 1
        weight = 0.55 * sqrt(20 / 10) if equity and measure == "vega" and bucket in (2, 12, 13) else weight
        net[risk_class, measure, bucket][name, curve, None if equity and delta else tenor] += amount * weight
    charges = {}
    for risk_class, component in product(CLASSES, ("delta", "vega", "curvature")):
        sums = {
            bucket: max(
                (risk_position(*key, net[key], scenario), sum(net[key].values()))
                for key in net
                if key[0] == risk_class and key[1].startswith(component) and key[2] == bucket
            )
            for bucket in CLASSES[risk_class][0]
        }
        added = sums.pop(25)[0] if risk_class == "securitisation" else 0
        squared = sum(position**2 for position, _ in sums.values())
        for (first, second), gamma in ACROSS.get(risk_class, {}).items():
            one, other = sums[first][1], sums[second][1]
            gamma = gamma**2 * (one >= 0 or other >= 0) if component == "curvature" else gamma
            squared += 2 * scenario(gamma) * one * other
        charges[risk_class, component] = sqrt(squared) + added
    return charges


def charges(made, scenario):
    shares = made.table("sensitivity_lines").group_by("risk_class", "component").agg(pl.sum(f"{scenario}_charge"))
    return {row[:2]: row[2] for row in shares.iter_rows()}


@pytest.fixture(scope="module")
def book():
    rows = random_rows()
    return rows, compute(sensitivities=sensitivities(*rows))


@pytest.mark.parametrize("scenario", SCENARIOS)
def test_sums_over_groups_give_the_sum_over_every_pair(book, scenario):
    rows, made = book
    assert charges(made, scenario) == close_to(by_every_pair(rows, SCENARIOS[scenario]))


def test_one_scenario_binds_for_all_classes_and_the_worksheet_ties(book):
    rows, made = book
    totals = {name: by_every_pair(rows, scenario) for name, scenario in SCENARIOS.items()}
    binding = max(totals, key=lambda name: sum(totals[name].values()))
    assert set(made.table("sensitivity_lines")["scenario"]) == {binding}
    assert made["rwa_market"] == close_to(12.5 * sum(totals[binding].values()))
    for risk_class in CLASSES:
        expected = sum(charge for (name, _), charge in totals[binding].items() if name == risk_class)
        assert made.cell("MR1", risk_class) == close_to(expected)
    assert made.cell("1-C", "market_standardised") == close_to(sum(totals[binding].values()))


def test_sensitivities_alone_leave_no_silent_zero(book):
    said = " ".join(book[1].table("market_notices")["warning"])
    assert "no default_positions" in said
    assert "no residual_risks" in said


def test_a_share_is_what_a_small_growth_of_that_sensitivity_adds(book):
    rows, made = book
    shares, step = made.values("sensitivity_lines", "medium_charge"), 1e-6
    before = sum(by_every_pair(rows, SCENARIOS["medium"]).values())
    for place in range(0, len(rows), 31):
        grown = [*rows[:place], (*rows[place][:6], rows[place][6] * (1 + step)), *rows[place + 1 :]]
        added = sum(by_every_pair(grown, SCENARIOS["medium"]).values()) - before
        assert shares[f"S{place}"] == close_to(added / step, within=1e-3)


def test_rates_currencies_and_shares_by_an_independent_calculation():
    made = compute(
        sensitivities=sensitivities(
            ("rates", "delta", "TWD", "government", "yield", 1, 90000),
            ("rates", "delta", "ntd", "Government", "殖利率", 10, -250000),
            ("rates", "delta", "TWD", "taibor", None, 10, 180000),
            ("rates", "delta", "USD", "sofr", "yield", 5, -70000),
            ("fx", "delta", "USD", None, None, None, 5000),
            ("fx", "delta", "JPY", None, None, None, -2000),
            ("equity", "delta", 3, "2330", "spot", None, 3000),
            ("equity", "delta", "3.0", "2454", None, None, -1000),
            ("equity", "delta", 12, "TAIEX", "spot", None, -1000),
            ("equity", "delta", 12, "ｔａｉｅｘ", "Spot", None, -500),
        )
    )
    assert made["rwa_market"] == close_to(41082.711536, within=1e-5)


def test_flat_curves_rate_vega_pairs_and_the_alternative_sum():
    made = compute(
        sensitivities=sensitivities(
            ("rates", "delta", "USD", "sofr", "yield", 1, 1000),
            ("rates", "delta", "USD", "CPI", "inflation", 5, 1500),
            ("rates", "delta", "USD", "CPI", "inflation", 10, 500),
            ("rates", "delta", "USD", "EUR", "basis", None, -3000),
            ("rates", "vega", "USD", "sofr", None, 1, 30, {"underlying_tenor": 5}),
            ("rates", "vega", "USD", "libor", None, 3, -20, {"underlying_tenor": 10}),
            ("fx", "vega", "EUR/USD", None, None, 1, 50),
            ("fx", "vega", "usdeur", None, None, 1, -20),
            ("fx", "vega", "USD", None, None, 1, 40),
            *curvature("rates", "USD", "sofr", 5, -9),
            *curvature("rates", "USD", "libor", -1, 12),
            ("equity", "vega", 1, "A", "repo", 1, 1000),
            *(("equity", "delta", 9, f"long {n}", None, None, 100) for n in range(100)),
            *(("equity", "delta", 10, f"short {n}", None, None, -140) for n in range(100)),
        )
    )
    long, short = (70 * sqrt(100 + 9900 * names) for names in (0.075, 0.125))
    assert long**2 + short**2 - 2 * 0.15 * 7000**2 < 0
    assert charges(made, "medium") == close_to(
        {
            ("rates", "delta"): sqrt(16**2 + 32**2 + 48**2 + 2 * 0.4 * 16 * 32),
            ("rates", "vega"): sqrt(30**2 + 20**2 - 2 * 30 * 20 * decayed(1, 3) * decayed(5, 10)),
            ("rates", "curvature"): 4,
            ("fx", "vega"): sqrt(30**2 + 40**2 + 2 * 0.6 * 30 * 40),
            ("equity", "vega"): 0,
            ("equity", "delta"): sqrt(long**2 + short**2 - 2 * 0.15 * long * short),
        }
    )


def test_an_offshore_curve_is_not_the_onshore_one_of_the_same_name():
    terms = [("CNY", "swap", 1000), ("CNY", "SWAP", 1000), ("CNH", "swap", -2000)]
    rows = sensitivities(*(("rates", "delta", bucket, name, "yield", 1, amount) for bucket, name, amount in terms))
    # Two curves, each weighted 1.6% and correlated at 99.9%.
    assert charges(compute(sensitivities=rows), "medium") == close_to({("rates", "delta"): 32 * sqrt(2 - 2 * 0.999)})


def test_the_discretions_are_off_until_the_bank_takes_them():
    rows = sensitivities(
        ("rates", "delta", "TWD", None, None, 2, 1),
        ("rates", "delta", "CNY", None, None, 2, 1),
        ("fx", "delta", "USD", None, None, None, 1),
        ("credit", "delta", 8, "A", None, 1, 1, {"high_grade_covered": True}),
        ("credit", "delta", 3, "B", None, 1, 1, {"high_grade_covered": True}),
        *curvature("fx", "EUR", None, 1, 1, cross_pair=True),
        *curvature("fx", "USD", None, 1, 1),
    )
    taken = {"reduced_rate_weights": True, "reduced_fx_weights": True, "reduced_fx_curvature": "cross_pairs"}
    plain, reduced = (compute(settings, sensitivities=rows).table("sensitivity_lines") for settings in ({}, taken))
    assert plain["risk_weight"].to_list() == close_to([0.013, 0.013, 0.15, 0.015, 0.05, 1, 1, 1, 1])
    assert reduced["risk_weight"].to_list() == close_to([0.013 / sqrt(2), 0.013, 0.15, 0.015, 0.05, 2 / 3, 2 / 3, 1, 1])
    assert reduced.drop_nulls("warning")["position_id"].to_list() == ["S2", "S4"]


@pytest.mark.parametrize("name", [None, "swap"])
def test_an_offshore_curve_is_not_the_onshore_one(name):
    rows = [("rates", "delta", bucket, name, None, 1, amount) for bucket, amount in (("CNY", 1000), ("CNH", -1000))]
    lines = compute(sensitivities=sensitivities(*rows)).table("sensitivity_lines")
    assert lines["rwa"].sum() == close_to(12.5 * 1000 * 0.016 * (2 * (1 - SCENARIOS["low"](0.999))) ** 0.5)
