"""The checks against last quarter."""

import pytest

from assets.rulebook import load_rulebook
from assets.staging.stage import stage
from checks.continuity import absent_from, acknowledged, swings, vanished
from pipelines.instance import open_instance
from tests.harness import write_input
from tests.homes import filing, fixed_asset, seal_stand_in
from tests.remembering.store import RememberingStore
from warehouse.home import Home
from warehouse.period import Period
from warehouse.reading import read_input
from warehouse.revisions.revision import latest_revision
from warehouse.working.settings import Settings

Q2, Q3, Q4 = map(filing, ("2022Q2", "2022Q3", "2022Q4"))


@pytest.fixture
def home(tmp_path):
    return Home(tmp_path / "home")


def checks_of_last_run(home):
    with open_instance(home) as instance:
        entries = instance.all_logs(instance.get_runs(limit=1)[0].run_id)
    events = (entry.dagster_event for entry in entries if entry.dagster_event)
    checks = (event.event_specific_data for event in events if event.event_type_value == "ASSET_CHECK_EVALUATION")
    return {check.check_name: check.severity.value for check in checks if not check.passed}


def test_a_vanished_table_blocks_until_acknowledged_and_a_swing_warns(twcap, copy_of_first_home):
    home, following = copy_of_first_home(), filing("2023Q1")
    folder = write_input(home.inputs(following), exposures=fixed_asset(10000))
    run = ("run", folder, "--period", "2023Q1", "--home", home.root)
    refused = twcap(*run)
    assert refused.exit_code == 1
    assert "counterparties had rows in 2022Q4" in refused.stderr
    assert "absent_tables,counterparties" in refused.stderr
    assert checks_of_last_run(home)["no_table_has_vanished"] == "ERROR"
    assert latest_revision(home, following) is None

    write_input(folder, {"absent_tables": "counterparties exposures"})
    assert twcap(*run).exit_code == 0
    assert checks_of_last_run(home) == {"no_table_has_vanished": "WARN", "no_large_swing": "WARN"}
    warnings = "\n".join(latest_revision(home, following).manifest.warnings)
    assert "counterparties had rows in 2022Q4" in warnings
    assert "names what is not an absent table: exposures" in warnings
    assert "total RWA from 8,000 to 10,000 (+25%)" in warnings
    assert "the CET1 ratio from 12.50% to 10.00%" in warnings


def test_the_nearest_earlier_return_on_the_same_basis_counts(home):
    seal_stand_in(home, filing("2022Q1"), row_counts={"ratings": 1})
    seal_stand_in(home, Q2, row_counts={"holdings": 1, "exposures": 1})
    seal_stand_in(home, filing("2022Q3", "consolidated"), row_counts={"subsidiaries": 1})
    seal_stand_in(home, filing("2023Q1"), row_counts={"ratings": 1})
    assert vanished(home, Q4, {"holdings", "ratings", "subsidiaries"}) == {"holdings": Period(2022, 2)}


def test_a_quarter_that_a_backfill_has_not_yet_published_counts_too(home):
    seal_stand_in(home, Q2, row_counts={"holdings": 1, "ratings": 1})
    write_input(
        home.inputs(Q3),
        {"absent_tables": "holdings"},
        exposures=fixed_asset(1),
        counterparties="counterparty_id,sector",
    )
    assert vanished(home, Q4, {"holdings", "ratings", "exposures", "counterparties"}) == {
        "ratings": Period(2022, 2),
        "exposures": Period(2022, 3),
    }


@pytest.mark.parametrize(
    ("name", "content", "absent"),
    [
        ("exposures.csv", "exposure_id,product,amount", {"exposures", "holdings"}),
        ("exposures.csv", "id,sum", {"holdings"}),
        ("exposurs.csv", fixed_asset(1), set()),
        ("mapping.yaml", "exposures: [", set()),
    ],
)
def test_what_may_be_in_a_refused_file_is_not_called_absent(tmp_path, name, content, absent):
    (write_input(tmp_path) / name).write_text(content)
    store = RememberingStore()
    stage(store, read_input(tmp_path), load_rulebook(Q4.period.end), Q4.period)
    assert absent_from(store) & {"exposures", "holdings", "ledger"} == absent


def test_tables_are_acknowledged_in_any_spelling():
    assert acknowledged("Holdings, 科目對照；swaps") == {"holdings", "account_map", "swaps"}


@pytest.mark.parametrize(
    ("figure", "old", "new", "said"),
    [
        ("cet1", 100.0, 120.0, None),
        ("cet1", 100.0, 79.0, "CET1 from 100 to 79 (-21%)"),
        ("cet1", -100.0, 50.0, "CET1 from -100 to 50 (+150%)"),
        ("cet1", 1000.0, 1e6, "CET1 from 1,000 to 1,000,000 (+99900%)"),
        ("rwa_market", 0.0, 0.0, None),
        ("rwa_market", 0.0, 5.0, "market RWA from nil to 5"),
        ("total_ratio", 0.13, 0.14, None),
        ("total_ratio", 0.13, 0.1199, "the total capital ratio from 13.00% to 11.99%"),
        ("leverage_ratio", 0.06, None, "the leverage ratio is no longer computed"),
        ("leverage_ratio", None, 0.06, None),
    ],
)
def test_which_moves_are_swings(home, figure, old, new, said):
    last = seal_stand_in(home, Q3, figures={figure: old})
    found = swings({figure: new}, last, Settings({"amount_swing": 0.2, "ratio_swing": 0.01}))
    assert found == ([f"Large moves since 2022Q3: {said}"] if said else [])
