"""A small bank against another engine's file. Its amounts are in NT$ thousand unless a test says otherwise."""

import inspect
import json

import openpyxl
import polars as pl
import pytest
from click.testing import CliRunner

from pipelines.cli import main
from tests.assets.review.sealing import sealed_in
from tests.harness import close_to, compute
from warehouse.home import Home

# In 2022 an unrated firm is weighted 100%, a bank rated AA 20%, and a short commitment converts at 20%.
BANK = {
    "counterparties": "counterparty_id,sector,country\nF,corporate,TW\nB,bank,US\nG,sovereign,TW",
    "ratings": "subject,subject_id,agency,rating\ncounterparty,B,sp,AA",
    "exposures": """
        exposure_id,counterparty_id,product,amount,limit,undrawn_product
        SAME,F,loan,100,,
        =1+1,F,loan,40,,
        BOTH,F,loan,1000,,
        W1,F,loan,200,,
        W2,F,loan,400,,
        CLASS,B,bond,500,,
        LINE,F,loan,100,600,commitment_short
        COVERED,F,loan,300,,""",
    "guarantees": "guarantee_id,exposure_id,guarantor_id,amount\nG1,COVERED,G,100",
    "unsettled_trades": """
        trade_id,counterparty_id,settlement,product,business_days_late,replacement_cost
        SAME,F,dvp,securities,50,2""",
}
OURS = 100 + 40 + 1000 + 200 + 400 + 100 + 200 + 200
THEIRS = """
    exposure_id,rwa,exposure,exposure_class,exposure_type
    SAME,100.0004,100,corporate,x
    BOTH,400,800,Corporates,x
    W1,100,200,企業,x
    W2,200,400,corporate,x
    CLASS,500,500,corporate,x
    LINE,200,200,CORP,x
    COVERED,200,200,corporate,x
    COVERED,0,100,sovereign,x
    EXTRA,70,70,retail,x"""


@pytest.fixture(scope="module")
def home(tmp_path_factory):
    home = Home(tmp_path_factory.mktemp("home"))
    sealed_in(home, compute(**BANK))
    return home


@pytest.fixture
def reconcile(home, tmp_path):
    def call(text, *options, status=0, encoding="utf-8", flag=()):
        path = tmp_path / "theirs.csv"
        path.write_text(inspect.cleandoc(text) + "\n", encoding=encoding)
        arguments = [*flag, str(path), "--home", str(home.root), "--json", *options]
        result = CliRunner().invoke(main, ["reconcile", *arguments], catch_exceptions=False)
        assert result.exit_code == status, result.output
        return result.output if status else json.loads(result.stdout)

    return call


def causes_of(found):
    return {each["cause"]: (each["positions"], close_to(each["rwa"])) for each in found["causes"] if each["positions"]}


def test_every_dollar_has_one_cause_and_a_wrong_weight_is_one_line(reconcile):
    found = reconcile(THEIRS, "--table", "exposures")
    assert (found["rwa_ours"], found["rwa_theirs"]) == close_to((OURS, 1770.0004))
    assert causes_of(found) == {
        "only_ours": (1, 40),
        "only_theirs": (1, -70),
        "amount": (1, 200 * 0.5),
        "class": (1, 100 - 500),
        "weight": (3, (1000 + 200 + 400) * 0.5),
        "within_tolerance": (3, -0.0004),
    }
    first = found["groups"][0]
    assert [first[key] for key in ("rule", "their_weight", "positions", "status")] == [
        "credit.corporate",
        0.5,
        3,
        "basel",
    ]
    assert first["cite"]
    warnings = "\n".join(found["warnings"])
    assert "added up (1, such as COVERED)" in warnings
    assert "such as CORP" in warnings
    assert "CORP" not in "".join(reconcile(THEIRS, "--class", "CORP=corporate")["warnings"])


def test_the_workbook_holds_no_formula(reconcile):
    book = openpyxl.load_workbook(reconcile(THEIRS)["workbook"])
    cells = [cell for sheet in book for row in sheet.iter_rows() for cell in row]
    assert [cell.data_type for cell in cells if cell.value == "=1+1"] == ["s", "s"]
    assert all(cell.data_type != "f" for cell in cells)


def test_a_part_that_they_list_stays_apart_and_a_weight_gives_their_exposure(reconcile):
    found = reconcile("exposure_id,rwa,risk_weight\nLINE,100,100%\nLINE:undrawn,250,1")
    assert {cause: each for cause, each in causes_of(found).items() if cause != "only_ours"} == {
        "amount": (1, 100 - 250),
        "within_tolerance": (1, 0),
    }


def test_an_id_of_two_tables_is_one_position_unless_they_name_the_table(reconcile):
    together = reconcile("exposure_id,rwa\nSAME,125")  # 2 that is over 45 days late is weighted 1250%
    assert causes_of(together)["within_tolerance"] == (1, 0)
    assert "several input tables" in together["warnings"][0]
    apart = reconcile("exposure_id,rwa,source_table\nSAME,100,exposures\nSAME,20,unsettled_trades")
    assert causes_of(apart)["weight"] == (1, 5)


def test_a_chinese_export_is_read_in_the_unit_of_its_title(reconcile):
    text = '舊系統報表\n單位：新臺幣元\n帳號,風險性資產額\nW1,"200,000"\nW2,"300,000"\n合計,"500,000"'
    found = reconcile(text, "--column", "帳號=暴險編號", encoding="cp950")
    assert (found["rwa_theirs"], causes_of(found)["weight"]) == (500, (1, 100))
    assert "give --unit" in reconcile("exposure_id,rwa\nW1,200000")["warnings"][0]


def test_a_sheet_of_a_workbook_is_read(home, tmp_path):
    pl.DataFrame({"exposure_id": ["W1"], "rwa": [150]}).write_excel(tmp_path / "old.xlsx")
    result = CliRunner().invoke(main, ["reconcile", str(tmp_path / "old.xlsx"), "--home", str(home.root)])
    assert "Weight differs" in result.output
    assert "credit.corporate [basel]" in result.output


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("exposure_id,rwa\nW1,1\nW2,abc", "line 3: 'abc'"),
        ("exposure_id,rwa\nW1,1\nW2,", "theirs.rwa: expected a value in every row (theirs.csv line 3"),
        ("exposure_id,rwa\nW1,1\nTotal,5", "add up to 1"),
        ("exposure_id,rwa,risk_weight\nW1,1,75", "--percent"),
        ("exposure_id,value\nW1,1", "theirs.rwa: The header lacks this column (風險性資產). Add it, or rename"),
        ("exposure_id,rwa", "rows below the header"),
    ],
)
def test_a_bad_file_is_refused(reconcile, text, said):
    assert said in reconcile(text, status=1)


def test_filed_cells_agree_within_the_rounding_of_the_form(reconcile):
    text = "form,row,col,value\n2-A,corporate,rwa,2000\n2-a,bank,rwa,100.4\n1-A,cet1_ratio,,44.15%"
    cells = reconcile(text, flag=["--filed"])["cells"]
    assert [(cell["row"], cell["agrees"]) for cell in cells] == [
        ("corporate", False),
        ("bank", True),
        ("cet1_ratio", True),
    ]
    assert "line 2: '2-A nowhere rwa'" in reconcile("form,row,col,value\n2-A,nowhere,rwa,1", flag=["--filed"], status=1)
