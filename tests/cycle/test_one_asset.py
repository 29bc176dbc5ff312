"""Materialising part of the graph, as the UI does: with no configuration, and never mixing old and new input."""

import shutil

import dagster as dg
import pytest

from pipelines.definitions import defs
from tests.cycle.homes import filing, fixed_asset
from tests.harness import write_input
from warehouse.home import Home
from warehouse.orchestration import partition_key
from warehouse.revisions import revisions_of

Q4 = filing("2022Q4")


def materialise(*keys):
    """Why it failed, or None."""
    result = defs.resolve_job_def("capital_return").execute_in_process(
        {"loggers": {"console": {"config": {"log_level": "CRITICAL"}}}},
        partition_key=partition_key(Q4),
        asset_selection=list(map(dg.AssetKey.from_user_string, keys)) or None,
        raise_on_error=False,
    )
    failures = [event.step_failure_data.user_failure_data.description for event in result.get_step_failure_events()]
    assert result.success != bool(failures)
    return "\n".join(failures) or None


def published_rwa(home):
    return [revision.manifest.figures["rwa_total"] for revision in revisions_of(home, Q4)]


@pytest.fixture(scope="module")
def published(tmp_path_factory):
    home = Home(tmp_path_factory.mktemp("published"))
    write_input(home.inputs(Q4), exposures=fixed_asset(8000))
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("TWCAP_HOME", str(home.root))
        assert materialise() is None
    return home


@pytest.fixture
def home(published, tmp_path, monkeypatch):
    """Published from one input, with another now under inputs/."""
    home = Home(shutil.copytree(published.root, tmp_path / "home"))
    monkeypatch.setenv("TWCAP_HOME", str(home.root))
    write_input(home.inputs(Q4), exposures=fixed_asset(9000))
    return home


def test_a_result_is_computed_again_from_the_input_that_was_staged(home):
    workbook = revisions_of(home, Q4)[0].report(home, ".xlsx")
    workbook.chmod(0o600)
    workbook.unlink()
    assert materialise("ratios/figures", "published/revision", "published/workbook") is None
    assert published_rwa(home) == [8000]
    assert workbook.exists()


def test_staging_one_table_drops_every_result(home):
    assert materialise("staged/exposures") is None
    assert "materialise it first" in materialise("ratios/figures")
    assert "have not passed" in materialise("published/revision")
    assert published_rwa(home) == [8000]


def test_nothing_staged_earlier_stands_in_for_refused_input(home):
    assert materialise("ratios/figures") is None
    (home.root / "rulebook.yaml").write_text("no.such_key: {cite: A test}")
    assert "no such parameter" in materialise("staged/rulebook")
    assert "has not staged" in materialise("published/revision")


def test_what_a_command_only_checked_cannot_be_published(twcap, home):
    assert twcap("check", home.inputs(Q4), "--period", "2022Q4", "--home", home.root).exit_code == 0
    assert "has not staged" in materialise("ratios/figures")
