"""Explain and diff on the synthetic bank, whose results hold ladders and netting sets as well as positions."""

import math
import random

import pytest
from polars.testing import assert_frame_equal

from assets.forms.formula import Total
from assets.forms.totals import evaluate_totals
from assets.publishing.positions import VIEW
from assets.review.diff import pairing
from assets.review.diff.comparison import compare, moved_positions
from assets.review.diff.positions import CAUSES, moves_in
from assets.review.explain.positions import explain_position
from assets.review.explain.shares import shares_of
from assets.review.explain.terms import Expansion
from assets.review.report import allocation, content
from assets.review.sealed import opened
from warehouse.revisions.revision import DATABASE

# Between them the banks use the simplest and the most advanced methods, before and after the change of rules in 2022.
QUARTERS = {"standard": "2021Q4", "advanced": "2022Q4"}


@pytest.fixture(scope="module")
def bank(synthetic):
    def made_and_sealed(profile, quarter=None):
        shared = synthetic(profile, quarter or QUARTERS[profile])
        return shared.made, shared.revision.folder / DATABASE

    return made_and_sealed


def near(expected):
    return pytest.approx(expected, rel=1e-9, abs=1e-6)


@pytest.mark.parametrize("profile", QUARTERS)
def test_explain_adds_up_for_every_cell(bank, profile):
    made, database = bank(profile)
    with opened(database) as (sealed,):
        expansion = Expansion(sealed)
        terms = {cell: expansion.terms(cell) for cell, value in sealed.values.items() if value is not None}
        leaves = {leaf for each in terms.values() for _, leaf in each}
        totals = evaluate_totals([leaf for leaf in leaves if isinstance(leaf, Total)], made.book.table)
        worth = {leaf: totals[leaf] if isinstance(leaf, Total) else leaf.value for leaf in leaves}
        added = {
            cell: math.fsum(worth[leaf] * weight for (_, leaf), weight in each.items()) for cell, each in terms.items()
        }
        assert {cell: total for cell, total in added.items() if total != near(sealed.values[cell])} == {}
        assert sum(map(bool, added.values())) > 400

        # A query for each cell would take minutes. A form's cells are asked for at once, each scaled at random to
        # about 1, so that a fault in any of them shows in the sum.
        for form in sealed.forms:
            mixed, expected, chance = {}, 0.0, random.Random(form)
            for cell in sealed.entries(form).keys() & terms.keys():
                size = math.fsum(abs(worth[leaf] * weight) for (_, leaf), weight in terms[cell].items())
                scale = chance.uniform(1, 2) / (size or 1)
                expected += scale * sealed.values[cell]
                for term, weight in terms[cell].items():
                    mixed[term] = mixed.get(term, 0) + scale * weight
            shares = shares_of(sealed, mixed)
            assert (form, shares.total, shares.largest["amount"].sum()) == (form, near(expected), near(expected))
            assert shares.largest["amount"].abs().is_sorted(descending=True)
            assert shares.largest.height == shares.count
            assert (shares.largest["position_id"].is_not_null() | shares.largest["row"].is_not_null()).all()


@pytest.mark.parametrize("profile", QUARTERS)
def test_a_position_of_every_table_leads_back_to_its_line(bank, profile):
    with opened(bank(profile)[1]) as (sealed,):
        results = [name for name, columns in sealed.columns.items() if {"source_table", "position_id"} <= set(columns)]
        firsts = {
            row["source_table"]: (row["position_id"], name)
            for name in results
            for row in sealed.rows(f"""SELECT source_table, min(position_id) AS position_id FROM {sealed.table(name)}
                WHERE source_line IS NOT NULL GROUP BY ALL""")
        }
        assert {"exposures", "holdings", "gross_income"} <= firsts.keys()
        for table, (position_id, result) in firsts.items():
            found = {each["source_table"]: each for each in explain_position(sealed, position_id)["positions"]}
            assert found[table]["input"], (table, position_id)
            assert result in [step["result"] for step in found[table]["steps"]]


@pytest.mark.parametrize("profiles", [("standard", "advanced"), ("advanced", "standard")])
def test_a_diff_leaves_nothing_over(bank, profiles):
    (old, earlier), (new, later) = map(bank, profiles)
    with opened(earlier, later) as (before, after):
        moved, positions = compare(before, after, 5), moved_positions(before, after)
    assert sum(positions[cause].sum() for cause in CAUSES) == near(new["rwa_total"] - old["rwa_total"])
    for risk, causes in moved["rwa"]["by_risk"].items():
        assert sum(causes.values()) == near(new[f"rwa_{risk}"] - old[f"rwa_{risk}"])
    for level in ("cet1", "total_capital"):
        assert sum(item[level] for item in moved["capital_items"]) == near(new[level] - old[level])
    for name, ratio in moved["ratios"].items():
        assert sum(ratio["causes"].values()) == pytest.approx(new[name] - old[name], abs=1e-12)


def test_a_large_book_gives_the_same_moves_in_slices(bank, monkeypatch):
    with opened(bank("standard")[1], bank("advanced")[1]) as pair:
        whole = moves_in(*pair, pairing.RWA, None)
        monkeypatch.setattr(pairing, "_ROWS_AT_ONCE", 600)
        assert len(list(pairing.paired(*pair, pairing.RWA))) > 3
        sliced = moves_in(*pair, pairing.RWA, 20)
    assert sliced.counts == whole.counts
    assert sliced.by_risk == {risk: near(causes) for risk, causes in whole.by_risk.items()}
    assert_frame_equal(sliced.largest, whole.largest.head(20))


@pytest.mark.parametrize("profile", QUARTERS)
def test_the_reports_charts_add_up(bank, profile):
    made, database = bank(profile)
    with opened(database) as (sealed,):
        waterfall, risks, classes = (
            chart(sealed) for chart in (content.cet1_waterfall, content.rwa_by_risk, content.rwa_by_class)
        )
    assert waterfall.equity + sum(line.amount for line in waterfall.adjustments) == near(made["cet1"])
    assert sum(line.amount for line in risks) == near(made["rwa_total"])
    classed = made["rwa_credit_sa"] + made["rwa_credit_irb"] - made.posted("rwa_irb_floor")
    assert sum(line.amount for line in classes) == near(classed)


@pytest.mark.parametrize("which", [("standard",), ("advanced",), ("irb", "2025Q1"), ("advanced", "2026Q3")])
def test_the_view_and_each_label_add_up_to_the_return(bank, which):
    made, database = bank(*which)
    with opened(database) as (sealed,):
        view, allocations = sealed.store.query(f"FROM {sealed.table(VIEW)}"), allocation.rwa_by_label(sealed)
    assert view["rwa"].sum() == near(made["rwa_total"])
    assert view.select("source_table", "position_id", "name").is_unique().all()
    assert view.filter(source_table="exposures").height == made.table("exposures").height
    assert allocations
    for each in allocations:
        assert sum(line.amount for line in each.largest) + each.rest + each.unlabelled == near(made["rwa_total"])
