"""A command records what the bank has and what is in force, and leaves nothing old on show."""

import dagster as dg
import polars as pl
import pytest

from assets.engine.catalogue import calculations, calculations_read_by, results
from assets.engine.definitions import key_of
from assets.forms.defs import form_key
from assets.forms.evaluator import fill_forms
from pipelines.instance import open_instance
from pipelines.jobs import CHECK_JOB, RETURN_JOB
from pipelines.running.selection import selection_for
from tests.assets.forms.printed import FORMS_OF_2021
from tests.homes import Q4, deliver_bank, filing, published_rwa
from warehouse.home import Home
from warehouse.revisions.revision import latest_revision
from warehouse.working.orchestration import partition_key, staged_key


def test_absent_tables_and_another_editions_forms_are_not_recorded(first_run):
    with open_instance(first_run.home) as instance:
        (run,) = instance.get_runs()
        events = [entry.dagster_event for entry in instance.all_logs(run.run_id) if entry.dagster_event]
    made = {event.asset_key for event in events if event.is_step_materialization}
    evaluations = [event for event in events if event.event_type_value == "ASSET_CHECK_EVALUATION"]
    checked = {event.event_specific_data.asset_key for event in evaluations}
    assert set(map(staged_key, ("settings", "ledger", "exposures", "counterparties"))) <= made & checked
    assert {key_of("credit_lines"), *map(form_key, ("1-A", "2-C", "7-A"))} <= made
    idle = {staged_key("derivatives"), key_of("cva_lines"), *map(form_key, ("2-F", "4-A-1", "OV1"))}
    assert idle.isdisjoint(made | checked)


def test_what_is_not_recorded_is_still_computed_and_sealed(first_run):
    with latest_revision(first_run.home, Q4).open() as store:
        assert all(name in store for name in results())
        assert set(store.read("form_cells")["form"]) == set(FORMS_OF_2021)


@pytest.mark.parametrize("reader", calculations(), ids=lambda each: each.name)
def test_a_step_waits_for_all_that_an_absent_business_reads(reader):
    def awaited(calculation):
        read = calculations_read_by(calculation)
        return {each.name for each in read}.union(*(awaited(each) for each in read if not each.own_tables))

    for optional in filter(lambda each: each.own_tables, calculations_read_by(reader)):
        assert {each.name for each in calculations_read_by(optional)} <= awaited(reader)


def test_a_business_that_this_partition_once_had_is_selected_whole(tmp_path):
    folder = deliver_bank(tmp_path / "input", 8000)
    with open_instance(Home(tmp_path / "home")) as instance:
        instance.report_runless_asset_event(dg.AssetMaterialization(key_of("sft_lines"), partition=partition_key(Q4)))
        selected = selection_for(RETURN_JOB.selection, folder, instance, partition_key(Q4))
    assert {key_of("sft_lines"), key_of("cva_lines")} <= set(selected)
    assert key_of("securitisation_lines") not in selected


def test_a_table_that_this_partition_once_had_is_still_selected(tmp_path):
    folder = deliver_bank(tmp_path / "input", 8000)
    with open_instance(Home(tmp_path / "home")) as instance:
        for table, of in (("derivatives", Q4), ("sft", filing("2022Q3"))):
            instance.report_runless_asset_event(dg.AssetMaterialization(staged_key(table), partition=partition_key(of)))
        selected = selection_for(CHECK_JOB.selection, folder, instance, partition_key(Q4))
    assert staged_key("derivatives") in selected
    assert staged_key("sft") not in selected


def test_a_required_table_is_selected_so_that_its_absence_shows(tmp_path):
    (folder := tmp_path / "input").mkdir()
    with open_instance(Home(tmp_path / "home")) as instance:
        assert staged_key("ledger") in selection_for(CHECK_JOB.selection, folder, instance, partition_key(Q4))


def test_a_broken_tie_stops_the_run_though_its_form_is_not_selected(twcap, copy_of_first_home, monkeypatch):
    def with_a_broken_tie(book):
        filled, ties = fill_forms(book)
        return filled, ties.with_columns(holds=pl.col("form") != "2-F")

    monkeypatch.setattr("assets.forms.defs.fill_forms", with_a_broken_tie)
    home = copy_of_first_home()
    done = twcap("run", deliver_bank(home.inputs(Q4), 9000), "--period", "2022Q4", "--home", home.root)
    assert done.exit_code == 1
    assert "failed a check on its own work" in done.stderr
    assert "- 2-F " in done.stderr
    assert published_rwa(home) == [8000]
