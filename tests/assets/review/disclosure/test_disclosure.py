"""The Pillar 3 tables of banks small enough to work out by hand, of the synthetic bank, and of the first release."""

import json
import shutil
import tarfile
from contextlib import nullcontext
from datetime import date
from pathlib import Path
from unittest.mock import patch

import dagster as dg
import duckdb
import openpyxl
import pytest

from assets.forms.formula import Cell
from assets.forms.workbook.geometry import places_on
from assets.review.disclosure.asset import disclosure
from assets.review.disclosure.filling import disclosed
from assets.review.disclosure.paper import with_wide_tables_in_parts
from assets.review.disclosure.workbook import MARK, write_disclosure
from assets.review.explain.shares import shares_of
from assets.review.explain.terms import Expansion
from pipelines.definitions import defs
from tests.assets.review.sealing import sealed_in
from tests.harness import close_to, compute
from tests.homes import Q4, ROOT, filing, fixed_asset
from warehouse.home import Home
from warehouse.revisions.filed import mark_filed
from warehouse.revisions.lookup import find_revision
from warehouse.revisions.revision import DATABASE
from warehouse.working.orchestration import Warehouse, partition_key

PARTIES = "counterparty_id,sector,country\nX,corporate,TW\nY,corporate,TW\nG,sovereign,TW\nM,listed_development_bank,US"


def bank(period, loan, **ledger):
    """RWA is `loan`, 200 for Y at 50%, 200 for the guarantee and 150 for the overdue loan. CET1 is 220."""
    return compute(
        period=period,
        settings={"countercyclical_buffer": 0.005, "systemic_buffer": 0.01, "supervisory_add_on": 0.02},
        ledger={"common_stock": 200, "retained_earnings": 30, "goodwill": 10, **ledger},
        counterparties=PARTIES,
        ratings="subject,subject_id,agency,rating\ncounterparty,Y,sp,A",
        exposures=f"""exposure_id,counterparty_id,product,amount,days_past_due
            plain,X,loan,{loan},0
            rated,Y,loan,400,0
            guarantee,X,direct_credit_substitute,200,0
            overdue,X,loan,100,120
            multilateral,M,loan,70,0""",
    )


@pytest.fixture(scope="module")
def home(tmp_path_factory):
    home = Home(tmp_path_factory.mktemp("disclosing"))
    mark_filed(sealed_in(home, bank("2022Q3", 450)), date(2022, 11, 1))
    sealed_in(home, bank("2022Q3", 550))
    sealed_in(home, bank("2022Q4", 1450, total_assets=2030))
    return home


def shown_in(home, revision):
    """Each cell as the workbook shows it, by template, row and column."""
    with (
        disclosed(home, revision) as found,
        patch("assets.review.disclosure.workbook.disclosed", return_value=nullcontext(found)),  # filled once
    ):
        book = openpyxl.load_workbook(write_disclosure(home, revision).path, data_only=True)
    places = (each for sheet in found.filled.sheets.values() for each in places_on(with_wide_tables_in_parts(sheet)))
    return {f"{at.form} {at.row} {at.col}": book[at.form].cell(row + 1, col + 1).value for at, (row, col) in places}


def assert_shows(shown, expected):
    assert {key: shown[key] for key, value in expected.items() if shown[key] != close_to(value)} == {}


def test_a_small_banks_tables(home):
    expected = {
        "附表三 1 a": 220, "附表三 8 a": 2000, "附表三 9 a": 0.11, "附表三 9 b": MARK, "附表三 4 c": MARK,
        "KM1 8 a": 0.025, "KM1 9 a": 0.005, "KM1 10 a": 0.01, "KM1 11 a": 0.04, "KM1 12 a": 0.03,
        "KM1 13 a": 2220, "KM1 17 a": MARK, "KM1 4 c": MARK, "KM1 11 c": MARK,
        "OV1 2 a": 2000, "OV1 29 c": 160, "CC1 6 a": 230, "CC1 8 a": 10, "CC1 9 a": 0, "CC1 29 a": 220,
        "LR1 1 a": 2030, "LR1 10 a": 200, "LR1 12 a": -10, "LR2 7 a": 2020, "LR2 19 a": 200,
        "CR4 3 a": 70, "CR4 4 a": 0, "CR4 5 a": MARK, "CR4 6 a": 1850, "CR4 6 d": 200, "CR4 10 f": 1.5,
        "CR5 6 50%": 400, "CR5 6 100%": 1650, "CR5 w1 d": 70, "CR5 w2 d": 400, "CR5 w5 c": 1, "CR5 w7 a": 100,
        "OR3 template amount": MARK, "SEC3 template amount": MARK, "SEC1 1a d": MARK,
        # The filed revision, which had no total assets.
        "KM1 4 b": 1000, "KM1 5 b": 0.22, "OV1 29 b": 1000, "KM1 13 b": MARK, "KM1 14 b": MARK, "LR2 24 b": MARK,
    }  # fmt: skip
    assert_shows(shown_in(home, find_revision(home, Q4)), expected)


def test_no_sheet_prints_its_figures_much_under_seven_points(tmp_path):
    home = Home(tmp_path)
    book = openpyxl.load_workbook(write_disclosure(home, sealed_in(home, bank("2025Q1", 450))).path)
    sizes = {}
    for page in book.worksheets[1:]:
        characters = sum(each.width * (each.max - each.min + 1) for each in page.column_dimensions.values())
        paper = (842 if page.page_setup.orientation == "landscape" else 595) - 58  # points, within the margins
        sizes[page.title] = 10 * paper / (characters * 5.25)
    assert {"CR5", "SEC3", "SEC4"} <= sizes.keys()
    assert {code: size for code, size in sizes.items() if size < 6.5} == {}


def test_a_consolidated_return_stands_beside_the_solo_one_and_the_year_before(home, tmp_path):
    copy = Home(Path(shutil.copytree(home.warehouse, tmp_path / "warehouse")).parent)
    group = sealed_in(copy, compute(period="2023Q4", basis="consolidated", exposures=fixed_asset(8000)))
    expected = {"附表三 8 a": MARK, "附表三 8 b": 2000, "附表三 8 c": 8000, "附表三 9 c": 0.125, "附表三 8 d": MARK}
    assert_shows(shown_in(copy, group), expected | {"KM1 4 a": 8000, "KM1 4 e": MARK})


def test_the_command_names_its_sheets_and_its_comparatives(twcap, home):
    printed = json.loads(twcap("disclose", "--json", "--home", home.root).stdout)
    book = openpyxl.load_workbook(printed["workbook"])
    codes = "附表三 KM1 OV1 CC1 LR1 LR2 CR4 CR5 CR6 CCR1 CCR3 CVA1 OR1 OR2 OR3 MR3 SEC1 SEC3 SEC4"
    assert " ".join(book.sheetnames[1:]) == " ".join(printed["templates"]) == codes
    assert (printed["templates"]["CR6"], printed["templates"]["OR1"]) == ("not_applicable", "not_available")
    assert {"period": "2022Q3", "basis": "solo", "revision": 1, "filed": True} in printed["comparatives"]
    assert [cell.value for cell in book["KM1"][15][3:6]] == ['=IF(D12=0,"",D8/D12)', '=IF(E12=0,"",E8/E12)', MARK]
    said = twcap("disclose", "--period", "2022Q3", "--home", home.root).stdout
    assert "These tables are of revision 2, but revision 1 was filed." in said


def test_explain_reaches_positions_in_this_quarter_and_an_earlier_one(twcap, home):
    def explained(*cell):
        return json.loads(twcap("explain", *cell, "--json", "--home", home.root).stdout)

    now, before = explained("KM1", "4", "a"), explained("km1", "4", "b")
    assert (now["positions"][0]["position_id"], now["positions"][0]["amount"]) == ("plain", 1450)
    assert (before["col"], before["value"], before["positions"][0]["amount"]) == ("b", 1000, 450)
    assert (before["period"], before["taken_from"]["period"], before["taken_from"]["revision"]) == (
        "2022Q4",
        "2022Q3",
        1,
    )
    assert explained("KM1", "4", "c")["value"] is None
    assert [each["position_id"] for each in explained("CR4", "10", "e")["positions"]] == ["overdue"]
    assert explained("CR5")["form"] == "CR5"


def test_a_broken_tie_stops_the_workbook(twcap, home, tmp_path):
    copy = Home(Path(shutil.copytree(home.warehouse, tmp_path / "warehouse")).parent)
    with duckdb.connect(find_revision(copy, Q4).folder / DATABASE) as database:
        database.execute("UPDATE credit_lines SET rwa = rwa + 1 WHERE position_id = 'plain'")
    done = twcap("disclose", "--home", copy.root)
    assert (done.exit_code, list(tmp_path.rglob("*.xlsx"))) == (1, [])
    assert "OV1 29: [2001.0, 2000.0]" in done.stderr


def test_the_asset_follows_the_revision_and_is_in_no_job(home):
    for job in ("capital_return", "extract_and_return", "check_input_only"):
        assert disclosure.key not in defs.resolve_job_def(job).asset_layer.executable_asset_keys
    resources = {"warehouse": Warehouse(home=str(home.root))}
    done = dg.materialize([disclosure], resources=resources, partition_key=partition_key(Q4))
    assert Path(done.asset_materializations_for_node("published__disclosure")[0].metadata["path"].value).exists()


def test_cr6_weighs_by_exposure_and_counts_obligors(tmp_path):
    made = compute(
        period="2025Q1",
        counterparties=PARTIES,
        exposures="""exposure_id,counterparty_id,product,amount,approach,pd
            low,X,loan,300,irb,0.0075
            high,X,loan,100,irb,0.0235
            under,Y,loan,50,irb,0.0074
            covered,Y,loan,80,irb,0.05""",
        guarantees="guarantee_id,exposure_id,guarantor_id,amount\nG1,covered,G,30",
    )
    band = "CR6 foundation/corporate"
    expected = {f"{band}/5 d": 400, f"{band}/5 e": 0.0115, f"{band}/5 f": 1, f"{band}/5 g": 0.4, f"{band}/5 h": 2.5}
    expected |= {f"{band}/4 a": 50, f"{band}/6 a": 80, f"{band}/6 d": 50, f"{band}/no_pd d": 30, f"{band} f": 3}
    assert_shows(shown_in(Home(tmp_path), sealed_in(Home(tmp_path), made)), expected)


def test_positions_add_up_to_the_totals_of_the_synthetic_bank(synthetic):
    bank = synthetic("advanced", "2026Q3")
    totals = "OV1 29 a,OV1 7 a,CC1 59 a,LR2 22 a,CR5 w11 d,CR6 advanced f,CR6 advanced e,CCR3 8 total,SEC1 3 l"
    with disclosed(bank.home, bank.revision) as found:
        assert {"MR1", "OR1", "SEC4"} <= found.filled.sheets.keys()
        for cell in (Cell(*each.split()) for each in totals.split(",")):
            shares = shares_of(found.book, Expansion(found.book).terms(cell), 3)
            assert shares.total == pytest.approx(found.filled.values[cell]) != 0, cell


def test_what_the_first_release_did_not_store_is_not_available(tmp_path):
    with tarfile.open(ROOT / "tests/releases/pinned/df519e8/home.tar.xz") as archive:
        archive.extractall(tmp_path, filter="data")
    revision = find_revision(Home(tmp_path), filing("2022Q4"), 1)
    figures = revision.manifest.figures
    expected = {"OV1 3 a": MARK, "OV1 5 a": MARK, "LR2 22 a": figures["leverage_off_balance"]}
    assert_shows(shown_in(Home(tmp_path), revision), expected | {"OV1 29 a": figures["rwa_total"]})
