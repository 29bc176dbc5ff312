"""Each kind of twcap's expectations through Great Expectations, and the cross-check of its verdicts."""

import polars as pl
import pytest

from checks import inspection
from checks.validator import Validator
from checks.validator.messages import Validated, Verdict
from tests.checks.inspecting import inspect_input, staged_store
from tests.harness import staged
from tests.homes import Q4
from warehouse.errors import CalculationFault
from warehouse.home import Home

GOOD = {
    "counterparties": "counterparty_id,sector\nX,corporate",
    "exposures": "exposure_id,counterparty_id,product,amount\nA,X,loan,5",
    "ratings": "subject,subject_id,agency,rating\ncounterparty,X,sp,AA",
}
BAD = GOOD | {
    "counterparties": GOOD["counterparties"] + "\nX,corporate\n,bank\n,bank",
    "exposures": GOOD["exposures"] + "\nB,Y,loan,5\nC,X,loan,-5",
    "ratings": GOOD["ratings"] + "\ncounterparty,X,sp,AA\ncounterparty,X,fitch,A",
}
# Each kind, with the table and column on which BAD breaks it, and the lines.
BROKEN = {
    "expect_column_values_to_not_be_null": ("counterparties", "counterparty_id", [4, 5]),
    "expect_column_proportion_of_unique_values_to_be_between": ("counterparties", "counterparty_id", [2, 3]),
    "expect_compound_columns_to_be_unique": ("ratings", "subject_id", [2, 3]),
    "expect_column_values_to_be_between": ("exposures", "amount", [4]),
    "expect_column_values_to_be_in_set": ("ratings", "rating", [4]),
    "unexpected_rows_expectation": ("exposures", "counterparty_id", [3]),
}


@pytest.fixture(scope="module")
def bad(tmp_path_factory):
    with staged_store(Home(tmp_path_factory.mktemp("bad")), **BAD) as store:
        # The readers would refuse it first.
        store.write("ratings", store.read("ratings").with_columns(pl.col("rating").replace("A", "AAB")))
        yield store, inspect_input(store, Q4)


@pytest.fixture(scope="module")
def good(tmp_path_factory):
    with staged_store(Home(tmp_path_factory.mktemp("good")), **GOOD) as store:
        yield store


def paired(validated):
    return [
        (suite.table, stated["type"], verdict)
        for suite, outcome in validated
        for stated, verdict in zip(suite.expectations, outcome.verdicts, strict=True)
    ]


def test_great_expectations_finds_each_kind_unmet_and_no_other(bad):
    found = paired(bad[1].validated)
    assert {kind for _, kind, _ in found} == set(BROKEN)
    assert sorted((kind, table) for table, kind, verdict in found if not verdict.met) == sorted(
        (kind, table) for kind, (table, _, _) in BROKEN.items()
    )


def test_the_findings_give_the_lines(bad):
    found = bad[1].findings.filter(check="expectations").select("table", "column", "line")
    assert sorted(found.rows()) == sorted((*place, line) for *place, lines in BROKEN.values() for line in lines)


def test_good_input_meets_each_kind_and_is_not_read_again(good, monkeypatch):
    monkeypatch.setattr(inspection, "broken_rules", lambda *_: [])
    monkeypatch.setattr(inspection, "faults_under", lambda _, rule: pytest.fail(f"a second pass: {rule.query}"))
    found = paired(inspect_input(good, Q4).validated)
    assert {(kind, verdict.met) for _, kind, verdict in found} == {(kind, True) for kind in BROKEN}


def test_rows_that_repeat_with_part_of_the_key_blank_are_findings_and_no_disagreement(tmp_path):
    ratings = GOOD["ratings"] + "\ncounterparty,,sp,AA" * 2
    with staged_store(Home(tmp_path), **GOOD | {"ratings": ratings}) as store:
        assert set(inspect_input(store, Q4).findings.filter(check="expectations")["line"]) == {3, 4}


def answer(monkeypatch, verdicts):
    monkeypatch.setattr(inspection, "broken_rules", lambda *_: [])
    monkeypatch.setattr(Validator, "validate", lambda _self, _relay, suites, docs: list(map(verdicts, suites)))


@pytest.mark.parametrize("kind", BROKEN)
def test_a_fault_that_great_expectations_misses_stops_the_run(bad, monkeypatch, kind):
    store, truth = bad[0], {suite.name: outcome.verdicts for suite, outcome in bad[1].validated}

    def blind(suite):
        pairs = zip(suite.expectations, truth[suite.name], strict=True)
        return Validated([Verdict(verdict.met or stated["type"] == kind) for stated, verdict in pairs])

    answer(monkeypatch, blind)
    with pytest.raises(CalculationFault, match=f"{kind} on .* met, but [12] rows"):
        inspect_input(store, Q4)


@pytest.mark.parametrize(
    ("verdict", "said"), [(Verdict(False), "unmet, but 0 rows"), (Verdict(False, "why"), "could not be run: why")]
)
def test_a_fault_that_only_great_expectations_sees_stops_the_run(good, monkeypatch, verdict, said):
    answer(monkeypatch, lambda suite: Validated([verdict] * len(suite.expectations)))
    with pytest.raises(CalculationFault, match=said):
        inspect_input(good, Q4)


@pytest.mark.parametrize(
    "given",
    [
        {"ratings": "subject,subject_id,agency,rating\ncounterparty,,sp,AA"},
        {
            "collateral": "collateral_id,kind,amount\nP,cash,5",
            "cover_links": "cover,cover_id,exposure_id\ncollateral,P,",
        },
    ],
)
def test_a_blank_id_is_not_also_said_to_be_unknown(given):
    assert staged(**GOOD | given).errors["expected"].to_list() == ["a value"]
