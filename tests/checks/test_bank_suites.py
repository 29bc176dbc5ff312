"""The bank's own suites, and the Data Docs."""

from types import SimpleNamespace

import dagster as dg
import pytest

from assets.staging.fingerprint import fingerprint_of
from checks import bank_suites, defs
from checks.data_docs import write_data_docs
from pipelines.instance import open_instance
from tests.checks.inspecting import expect, inspect_input, staged_store, write_suite
from tests.homes import Q4, published_rwa
from warehouse import findings
from warehouse.home import Home
from warehouse.revisions.revision import latest_revision
from warehouse.storage.hashes import sha256_of
from warehouse.working.suites import stage_suites

MARKUP = "<img src=x onerror=document.title='run'>"
EXPOSURES = f"exposure_id,product,amount\n{MARKUP},fixed_asset,900\n" + "\n".join(
    f"F{number},fixed_asset,{number}" for number in range(30)
)
BETWEEN = "expect_column_values_to_be_between"


@pytest.fixture(scope="module")
def inspected(tmp_path_factory):
    home = Home(tmp_path_factory.mktemp("suites"))
    write_suite(
        home,
        "exposures.json",
        expect(BETWEEN, description=f"Within the limit {MARKUP}", column="amount", max_value=100),
        expect(BETWEEN, "warning", column="amount", max_value=4),
        expect(BETWEEN, "info", column="amount", max_value=3),
        expect(BETWEEN, column="amount", min_value=0),
        expect("expect_column_values_to_match_regex", "warning", column="exposure_id", regex="^F"),
    )
    query = "SELECT * FROM {batch} WHERE amount = 7"
    write_suite(home, "exposures/sql.json", expect("unexpected_rows_expectation", unexpected_rows_query=query))
    write_suite(home, "derivatives.json", expect("expect_table_row_count_to_be_between", "warning", min_value=1))
    write_suite(
        home,
        "ledger.faulty.json",
        expect("expect_the_unexpected", "info"),
        expect(BETWEEN, "info", column="amount", least=1),
        expect(BETWEEN, "info", column="balance", min_value=1),
        expect(BETWEEN, "info", column="amount", min_value={"$PARAMETER": "least"}),
        expect(BETWEEN, column="amount", min_value=1),
    )
    with staged_store(home, exposures=EXPOSURES) as store:
        return inspect_input(store, Q4, docs=True)


def of_suite(inspected, file):
    return inspected.findings.filter(check=f"suite {file}")


def test_what_is_critical_is_an_error_by_file_line_and_column(inspected):
    (said,) = findings.describe(of_suite(inspected, "exposures.json").filter(severity="error"))
    assert said.startswith(
        "exposures.amount: The suite exposures.json asks for this, and it is not met: Within the limit"
    )
    assert said.endswith("(exposures.csv line 2: '900.0')")
    assert of_suite(inspected, "exposures/sql.json").select("severity", "line").rows() == [("error", 10)]


def test_a_warning_says_how_many_rows_and_info_is_only_recorded(inspected):
    many, one = findings.describe(of_suite(inspected, "exposures.json").filter(severity="warning"))
    assert "max_value=4). 26 rows break it, and 20 of them are listed" in many
    assert MARKUP in one
    results = inspected.bank_results.filter(suite="exposures.json").select("severity", "met", "unexpected_rows")
    assert results.rows()[:3] == [("critical", False, 1), ("warning", False, 26), ("info", False, 27)]
    assert results["met"][3]


def test_a_suite_runs_on_an_absent_table(inspected):
    assert of_suite(inspected, "derivatives.json").select("severity", "value").rows() == [("warning", "0")]


def test_an_expectation_that_cannot_be_run_is_an_error_whatever_its_severity(inspected):
    found = of_suite(inspected, "ledger.faulty.json")
    assert found.select("severity", "file").rows() == [("error", "expectations/ledger.faulty.json")] * 4
    causes = ("expect_the_unexpected not found", "least extra fields", '"balance"', "$PARAMETER least")
    for number, (said, cause) in enumerate(zip(findings.describe(found), causes, strict=True), 1):
        assert f"expectation {number}, " in said
        assert cause in said


def test_a_file_that_is_no_suite_is_named_with_its_fault(tmp_path):
    files = {
        "loans.json": (b"{}", "named after its table"),
        "exposures.yaml": (b"{}", "named after its table"),
        "exposures.1.json": (
            b'{\n"expectations": [,]}',
            "at column 18. (expectations/exposures.1.json line 2: 'Expecting value",
        ),
        "exposures.2.json": (b"{}", "expectations: Field required"),
        "exposures.3.json": (b'{"expectations": [{"type": "x", "severity": "high"}]}', "expectations 1 severity"),
        "exposures.4.json": (b'{"expectations": [{"type": "x", "severty": "info"}]}', "expectations 1 severty"),
        "exposures.5.json": ("資本".encode("cp950"), "UTF-8"),
    }
    home = Home(tmp_path)
    home.suites.mkdir()
    for name, (content, _) in (files | {".ge_store_backend_id": (b"", ""), "README.md": (b"", "")}).items():
        (home.suites / name).write_bytes(content)
    suites, faults = bank_suites.suites_in(staged_store(home), set())
    assert (suites, len(faults)) == ([], len(files))
    for fault in faults:
        assert files[fault["file"].item().removeprefix("expectations/")][1] in findings.describe(fault)[0]


def test_a_suite_is_part_of_the_fingerprint(tmp_path):
    home = Home(tmp_path)
    store = staged_store(home)
    seen = {fingerprint_of(store)}
    for limit in (1, 2, 2):
        write_suite(home, "ledger.json", expect(BETWEEN, column="amount", min_value=limit))
        stage_suites(store, home)
        seen.add(fingerprint_of(store))
    assert len(seen) == 3


def test_each_suite_of_the_uis_home_is_a_declared_check(tmp_path, monkeypatch):
    monkeypatch.setenv("TWCAP_HOME", str(tmp_path))
    write_suite(Home(tmp_path), "exposures/limits.json")
    write_suite(Home(tmp_path), "exposures.限額.json")
    declared = dg.multi_asset_check(specs=list(defs._specs()), name="checks")(lambda: None)
    assert {key.to_user_string() for key in declared.check_keys if key.name.startswith("suite")} == {
        "staged/exposures:suite_exposures_limits",
        "staged/exposures:suite_exposures__u9650_u984d",
    }


@pytest.fixture(scope="module")
def story(twcap, copy_of_first_home):
    """The same files, refused under a critical expectation, and then sealed again under a warning."""
    home = copy_of_first_home()
    given = (home.inputs(Q4), "--period", "2022Q4", "--home", home.root)
    write_suite(home, "exposures.json", expect(BETWEEN, column="amount", max_value=100))
    refused = twcap("check", *given, "--docs")
    docs = home.data_docs(Q4).read_text(encoding="utf-8")
    write_suite(home, "exposures.json", expect(BETWEEN, "warning", column="amount", max_value=100))
    return SimpleNamespace(home=home, refused=refused, docs=docs, warned=twcap("run", *given))


def test_refused_input_still_gets_its_data_docs(story):
    assert story.refused.exit_code == 1
    assert f"Data Docs: {story.home.data_docs(Q4)}" in story.refused.stderr
    assert "The input is refused." in story.docs
    assert not story.home.data_docs(Q4).exists()  # the next run took them away


def test_the_revision_records_the_suites_and_their_results(story):
    assert (story.warned.exit_code, published_rwa(story.home)) == (0, [8000, 8000])
    revision, path = latest_revision(story.home, Q4), story.home.suites / "exposures.json"
    assert revision.manifest.suite_hashes == {"exposures.json": sha256_of(path)}
    assert any("The suite exposures.json" in warning for warning in revision.manifest.warnings)
    with revision.open() as store:
        assert store.read("bank_suites")["text"].item() == path.read_text(encoding="utf-8")
        assert store.read("bank_suite_results").select("met", "unexpected_rows").rows() == [(False, 1)]


def test_dagster_shows_the_suite_as_an_asset_check(story):
    with open_instance(story.home) as instance:
        logs = [entry for run in instance.get_runs(limit=2, ascending=False) for entry in instance.all_logs(run.run_id)]
    events = [entry.dagster_event for entry in logs if entry.dagster_event]
    checks = [event.event_specific_data for event in events if event.event_type_value == "ASSET_CHECK_EVALUATION"]
    assert [
        (check.check_name, check.severity.value) for check in checks if "suite" in check.check_name and not check.passed
    ] == [(name, severity) for severity in ("WARN", "ERROR") for name in ("bank_suites", "suite_exposures")]


def test_the_data_docs_fetch_nothing_and_show_the_banks_text_as_text(inspected, browser, tmp_path):
    write_data_docs(inspected, Q4, path := tmp_path / "docs.html")
    with browser.new_page() as page:
        fetched, complaints = [], []
        page.on("request", lambda request: fetched.append(request.url))
        page.on("console", lambda message: complaints.append(message.text))
        page.goto(path.as_uri())
        assert (fetched, complaints, page.locator("img").count()) == ([path.as_uri()], [], 0)
        assert "1 / 5" in page.locator("#suites tr", has_text="exposures.json").inner_text()
        shown = page.locator("section", has_text="exposures.json").inner_text()
    assert shown.count(MARKUP) >= 2  # in a description, and as an unexpected value
    assert "values must match this regular expression: ^F" in shown
