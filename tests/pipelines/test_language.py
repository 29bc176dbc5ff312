"""The commands in Chinese."""

import json
import re
import zipfile

import pytest

from assets.publishing.workbooks import ensure_workbook
from assets.review.report.page import ensure_report
from pipelines.cli import main
from pipelines.cli.printing import summary
from pipelines.cli.printing.terminal import console
from tests.assets.review.sealing import sealed_in
from tests.harness import compute
from warehouse.home import Home
from warehouse.language import CHINESE, speaking
from warehouse.revisions.revision import all_revisions

IN_CHINESE = ("--language", "zh-TW")


def english_in(text):
    """Three words in a row, outside a command."""
    return re.findall(r"[A-Za-z]{2,} [a-z]+ [a-z]{2,}", re.sub(r"twcap( [-\w]+)+", "", text, flags=re.ASCII))


@pytest.fixture(scope="module")
def home(tmp_path_factory):
    home = Home(tmp_path_factory.mktemp("chinese"))
    for period, amount in (("2022Q3", 800), ("2022Q4", 1000)):
        computed = compute(
            period=period,
            settings={"bank_name": "範例銀行"},
            ledger={"common_stock": 100, "total_assets": amount},
            counterparties="counterparty_id,sector,country\nX,corporate,TW",
            exposures=f"exposure_id,counterparty_id,product,amount\nShare,X,loan,{amount}",
        )
        sealed_in(home, computed)
    return home


@pytest.mark.parametrize("command", [(), *((name,) for name in main.commands)])
def test_every_commands_help_is_in_the_language_asked_for_before_or_after_it(twcap, command):
    before, after = twcap(*IN_CHINESE, *command, "--help"), twcap(*command, "--help", "--language=zh-TW")
    assert before.stdout == after.stdout
    assert "用法" in before.stdout
    assert english_in(before.stdout) == []
    assert "Show this message and exit." in twcap(*command, "--help").stdout


def test_the_option_comes_before_the_variable_and_that_before_the_locale(twcap, monkeypatch):
    monkeypatch.setenv("LC_ALL", "zh_TW.UTF-8")
    assert "Usage" in twcap("--help").stdout
    assert "用法" in twcap(*IN_CHINESE, "--help").stdout
    monkeypatch.delenv("TWCAP_LANGUAGE")
    assert "用法" in twcap("--help").stdout


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        (("run",), "錯誤：缺少引數"),
        (("history", "--basis", "both"), "'both' 不是"),
        (("history", "--period", "111Q5"), "不是季別"),
        (("explain", "1-A", "資本"), "total_ratio    (14) 資本適足率"),
        (("explain", "1-A", "信用風險"), "其中一欄：rwa、charge"),
        (("diff", "111Q3"), "2022Q3 本行第 1 版之前沒有"),
    ],
)
def test_a_wrong_call_is_told_in_chinese_with_the_same_status(twcap, home, arguments, said):
    done = twcap(*arguments, "--home", home.root, *IN_CHINESE)
    assert (done.exit_code, english_in(done.stderr)) == (2, [])
    assert said in done.stderr


@pytest.mark.parametrize(
    ("typed", "cell", "value"),
    [
        (("1-A", "普通股權益比率"), ("cet1_ratio", "amount"), 0.1),
        (("表２-Ａ", "企業"), ("corporate", "rwa"), 1000),
        (("1-A", "信用風險", "加權風險性資產"), ("credit", "rwa"), 1000),
        (("2-B", "企業：100%", "4"), ("corporate/100%", "4"), 1000),
    ],
)
def test_a_cell_is_found_by_its_labels(twcap, home, typed, cell, value):
    found = json.loads(twcap("explain", *typed, "--json", "--home", home.root).stdout)
    assert ((found["row"], found["col"]), found["value"]) == (cell, pytest.approx(value))


@pytest.mark.parametrize(
    "arguments",
    [
        ("explain", "Share"),
        ("explain", "2-A", "企業"),
        ("diff", "111年第3季", "１１１Ｑ４：１"),
        ("history",),
        ("rules", "credit.corp"),
    ],
)
def test_what_is_printed_is_chinese_and_json_is_the_same_in_both(twcap, home, arguments):
    arguments = (*arguments, "--home", home.root)
    done = twcap(*arguments, *IN_CHINESE)
    assert (done.exit_code, english_in(done.stdout)) == (0, [])
    assert twcap(*arguments, "--json", *IN_CHINESE).stdout == twcap(*arguments, "--json").stdout


def test_a_position_is_explained_with_chinese_beside_every_key(twcap, home):
    said = twcap("explain", "Share", "--home", home.root, *IN_CHINESE).stdout
    assert re.search(r"product +放款（loan）\n", said)
    assert re.search(r"信用風險標準法 credit_lines\n(.*\n)*   暴險類型 +exposure_class +企業（corporate）\n", said)
    assert re.findall(r"^ +[a-z_]+  .*", said, re.MULTILINE) == []


def test_the_banks_own_text_is_not_translated(twcap, home):
    assert re.search(r"^Share +exposures", twcap("diff", "--home", home.root, *IN_CHINESE).stdout, re.MULTILINE)


def test_the_summary_names_absent_tables_in_chinese(home, capsys):
    revision = all_revisions(home)[-1]
    revision.manifest.absent_tables.extend(["capital_instruments", "ratings"])
    with speaking(CHINESE):
        summary.show(revision, home, console())
    assert "：資本工具、信用評等\n" in capsys.readouterr().out


def test_the_report_and_the_workbook_hold_no_english_sentence(home):
    revision = all_revisions(home)[-1]
    with speaking(CHINESE):
        report, workbook = ensure_report(revision, home), ensure_workbook(revision, home)
    with zipfile.ZipFile(workbook) as parts:
        texts = [report.read_text(encoding="utf-8"), parts.read("xl/sharedStrings.xml").decode()]
    for text in texts:
        assert "風險性資產" in text
        assert english_in(re.sub(r"<style>.*</style>|<[^>]+>", "|", text, flags=re.DOTALL)) == []
