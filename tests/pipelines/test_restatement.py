"""One quarter, restated, filed, recomputed and tried under a scenario. The tests share its runs."""

import json
import shutil
from types import SimpleNamespace

import duckdb
import openpyxl
import polars as pl
import pytest

from pipelines.instance import open_instance
from tests.homes import Q4, contents, deliver_bank, filing, published_rwa, seal_stand_in
from tests.pipelines.launchpad import materialise
from warehouse.home import Home
from warehouse.revisions.lookup import baseline_of, find_revision
from warehouse.revisions.revision import DATABASE, MANIFEST, MANIFEST_HASH
from warehouse.storage.hashes import sha256_of
from warehouse.storage.store import Store


@pytest.fixture(scope="module")
def story(twcap, first_run, copy_of_first_home, tmp_path_factory):
    root = tmp_path_factory.mktemp("restated")
    home = copy_of_first_home()
    a, b = home.inputs(Q4), deliver_bank(root / "corrected", 10000)
    overlay = root / "overlay.yaml"
    overlay.write_text("ratios.minimum: {cite: A test, value: {cet1: 0.2, tier1: 0.2, total: 0.2}}")

    def run(folder, *more):
        done = twcap("run", folder, "--period", "2022Q4", "--home", home.root, "--json", *more)
        assert done.exit_code == 0, done.stderr
        return SimpleNamespace(said=done.stderr, **json.loads(done.stdout))

    told = SimpleNamespace(home=home, first=SimpleNamespace(said=first_run.said, **first_run.printed))
    told.sealed = contents(home.revisions(Q4), home.reports(Q4))
    told.again = run(shutil.copytree(a, root / "moved"))
    told.restated = run(b, "--reason", "Premises \x1b[31mrevalued")
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("TWCAP_HOME", str(home.root))
        # From the first files again, as the UI would.
        told.by_accident = [materialise(), materialise(input=str(a), go_back_from=1)], published_rwa(home)
        assert materialise(go_back_from=2) is None
    told.real = contents(home.warehouse, home.root / "reports")
    told.scenario = run(a, "--scenario", "Strict", "--rulebook", overlay)
    told.real_afterwards = contents(home.warehouse, home.root / "reports")
    shutil.rmtree(a)
    overlay.unlink()
    return told


@pytest.fixture
def home(story, tmp_path):
    return Home(shutil.copytree(story.home.root, tmp_path / "home"))


def test_the_same_input_gives_no_new_revision(story):
    assert (story.first.revision, story.again.revision) == (1, 1)
    assert "revision 1 stands" in story.again.said
    assert "stands" not in story.first.said


def test_a_change_gives_the_next_revision_with_its_reason(story):
    assert (story.restated.revision, story.restated.cet1_ratio) == (2, 0.1)
    assert story.restated.reason == "Premises \x1b[31mrevalued"
    assert "Reason: Premises \\x1b[31mrevalued" in story.restated.said


def test_a_launch_from_dagster_does_not_undo_a_restatement(story):
    refusals, published = story.by_accident
    assert published == [8000, 10000]
    for refusal in refusals:
        assert "gave revision 1, and revision 2 came from others" in refusal
        assert "go_back_from: 2" in refusal


def test_going_back_to_earlier_input_is_a_restatement_too(story):
    latest = find_revision(story.home, Q4)
    assert (latest.number, latest.manifest.figures["cet1_ratio"]) == (3, 0.125)


def test_earlier_revisions_and_their_reports_never_change(story):
    assert {".duckdb", ".xlsx", ".html"} <= {path.suffix for path in story.sealed}
    assert story.sealed.items() <= contents(story.home.root).items()


def test_the_summary_gives_the_deadline(story):
    assert (story.first.deadline, story.first.reviewed_deadline) == ("2023-02-28", "2023-03-31")
    assert "Article 16: 2023-02-28" in story.first.said


def test_a_scenario_is_kept_apart(story):
    scenario = story.scenario
    assert (scenario.scenario, scenario.revision, scenario.grade) == ("strict", 1, "inadequate")
    assert story.real_afterwards == story.real
    assert "scenario: strict" in openpyxl.load_workbook(scenario.workbook, read_only=True)["1-A"]["A3"].value
    with open_instance(story.home) as instance:
        assert instance.get_runs_count() == 6  # all but the scenario's


def test_what_each_revision_is_compared_with(home):
    assert baseline_of(home, find_revision(home, Q4, scenario="strict")) == find_revision(home, Q4, 3)
    assert baseline_of(home, find_revision(home, Q4, 2)) == find_revision(home, Q4, 1)
    assert baseline_of(home, find_revision(home, Q4, 1)) is None
    half_year = seal_stand_in(home, filing("2022Q2"))
    seal_stand_in(home, filing("2022Q3", "consolidated"))
    assert baseline_of(home, find_revision(home, Q4, 1)) == half_year


def test_history_lists_the_revisions_and_which_was_filed(twcap, home):
    def filed():
        listed = json.loads(twcap("history", "--json", "--home", home.root).stdout)["revisions"]
        return {revision["revision"]: revision["filed_on"] for revision in listed}

    mark = ("mark-filed", "--period", "2022Q4", "--home", home.root, "--revision")
    assert twcap(*mark, 2, "--on", "2023-02-20").exit_code == 0
    assert filed() == {1: None, 2: "2023-02-20", 3: None}
    shown = twcap("history", "--home", home.root).stdout
    assert all(text in shown for text in ("10.00%", "2023-02-20", "\\x1b[31mrevalued", "strict"))
    with duckdb.connect(home.returns, read_only=True) as connection:
        assert connection.sql("SELECT revision FROM returns WHERE filed_on IS NOT NULL").fetchall() == [(2,)]
    assert twcap("verify", "--home", home.root).exit_code == 0
    assert [twcap(*mark, *wrong).exit_code for wrong in ([4], [1, "--on", "2022-12-30"])] == [2, 2]
    assert twcap(*mark, 2, "--undo").exit_code == 0
    assert not any(filed().values())


@pytest.mark.parametrize("which", [("--revision", 1), ("--scenario", "strict")])
def test_a_revision_is_recomputed_from_its_own_input_and_rulebook(twcap, story, which):
    done = twcap("recompute", "--period", "2022Q4", *which, "--json", "--home", story.home.root)
    printed = json.loads(done.stdout)
    assert (done.exit_code, printed["edition"], printed["differences"]) == (0, "2021", [])
    assert printed["compared"] > 1000


@pytest.mark.parametrize(
    "command", ["recompute --period 2022Q4", "verify", "history", "explain 1-A cet1", "diff", "rules operational.alpha"]
)
def test_what_an_auditor_runs_writes_nothing_in_the_home(twcap, story, command, monkeypatch):
    """Permissions would not bind root, so this looks for any trace of a write."""

    def states():
        return {path: (path.stat().st_mtime_ns, path.stat().st_ctime_ns) for path in (root, *root.rglob("*"))}

    monkeypatch.chdir(root := story.home.root)
    before = states()
    assert twcap(*command.split(), "--home", root).exit_code == 0
    assert states() == before


def test_recomputing_shows_what_an_earlier_release_got_wrong(twcap, home):
    folder = find_revision(home, Q4, 1).folder
    for path in folder.iterdir():
        path.chmod(0o600)
    with Store(folder / DATABASE) as store:
        store.write("figures", store.read("figures").with_columns(cet1=pl.lit(999.0)))
        store.write("exposures", store.read("exposures").drop("provision"))
        store.write("rulebook", store.read("rulebook").filter(pl.col("key") != "operational.alpha"))
        store.connection.execute("DROP TABLE holdings")
    command = ("recompute", "--period", "2022Q4", "--revision", 1, "--json", "--home", home.root)
    assert "does not match the hash" in twcap(*command).stderr
    manifest = json.loads((folder / MANIFEST).read_bytes())
    manifest["file_hashes"][DATABASE] = sha256_of(folder / DATABASE)
    (folder / MANIFEST).write_text(json.dumps(manifest))
    (folder / MANIFEST_HASH).write_text(sha256_of(folder / MANIFEST))
    done = twcap(*command)
    printed = json.loads(done.stdout)
    assert done.exit_code == 1
    assert printed["differences"] == [{"name": "cet1", "stored": 999, "recomputed": 1000}]
    assert printed["new_parameters"] == ["operational.alpha"]
