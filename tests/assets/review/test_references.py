"""Banks number each table from 1, so one id stands for a loan, a trade and a pledge at once."""

import polars as pl
import pytest

from assets.forms.evaluator import LAYOUTS
from assets.review.explain.positions import explain_position
from assets.review.sealed import opened
from tests.assets.review.sealing import stored_at
from tests.assets.rules.counterparty.trades import PARTIES, derivative, financing
from tests.harness import compute


@pytest.fixture(scope="module")
def sealed(tmp_path_factory):
    made = compute(
        counterparties=PARTIES,
        exposures="exposure_id,counterparty_id,product,amount\n1,X,loan,100\n2,X,loan,100",
        derivatives=[derivative("1", "interest_rate", counterparty_id="Y")],
        sft=[financing("1", "repo", 100, 110)],
        guarantees="guarantee_id,subject,exposure_id,guarantor_id,amount\n7,derivative,1,BANK,5",
        collateral="collateral_id,exposure_id,kind,amount\n7,2,cash,50",
        cover_links="cover,cover_id,exposure_id\ncollateral,7,1",
    )
    for result in ("credit_lines", "counterparty_lines"):
        made.table(result)
    made.store.write(LAYOUTS, pl.DataFrame(schema={"form": pl.String, "layout": pl.String}))
    with opened(stored_at(tmp_path_factory.mktemp("ids") / "ids.duckdb", made, made.store._frames)) as (found,):
        yield found


def explained(sealed, position_id):
    return {each["source_table"]: each for each in explain_position(sealed, position_id)["positions"]}


@pytest.mark.parametrize(
    ("position_id", "expected"),
    [
        ("1", {"exposures": ["cover_links"], "derivatives": ["guarantees"], "sft": []}),
        ("7", {"collateral": ["cover_links"], "guarantees": []}),
        ("BANK", {"counterparties": ["guarantees"]}),
    ],
)
def test_only_the_input_that_means_this_position_refers_to_it(sealed, position_id, expected):
    found = explained(sealed, position_id)
    assert {table: [source["table"] for source in found[table]["related_input"]] for table in found} == expected


@pytest.mark.parametrize(
    ("position_id", "table", "expected"),
    [
        ("1", "derivatives", {("derivatives", "1"), ("counterparties", "Y")}),
        ("7", "guarantees", {("guarantees", "7"), ("derivatives", "1"), ("counterparties", "BANK")}),
    ],
)
def test_the_steps_are_those_of_the_position_and_of_what_it_names(sealed, position_id, table, expected):
    steps = explained(sealed, position_id)[table]["steps"]
    assert {(step["source_table"], step["position_id"]) for step in steps} == expected
