"""How findings read: under the bank's own headers, in either language, and in the Dagster UI."""

import json

import dagster as dg
import polars as pl
import pytest

from checks.display import as_table, result_of
from tests.checks.inspecting import inspect_input, staged_store
from tests.homes import Q4
from warehouse import findings
from warehouse.home import Home
from warehouse.language import CHINESE, coded, decoded, speaking, spoken


@pytest.fixture(scope="module")
def found(tmp_path_factory):
    tables = {
        "exposures": "暴險編號,product,帳面金額,counterparty_id\nA,fixed_asset,abc,\nB,fixed_asset,-5,\nC,loan,1,X",
        "ledger": "account,amount\ncommon_stock,1000\n1701,5",
        "account_map": "account,item\n1701,goodwill\n1701,商譽",
    }
    with staged_store(Home(tmp_path_factory.mktemp("home")), **tables) as store:
        return inspect_input(store, Q4).findings


def test_every_check_names_the_banks_header(found):
    on_amounts = found.filter(table="exposures", column="amount")
    assert on_amounts.select("check", "header").rows()[:2] == [("reading", "帳面金額"), ("expectations", "帳面金額")]
    assert findings.describe(on_amounts)[1] == (
        "帳面金額 (exposures.amount): expected a value at least 0 (exposures.csv line 3: '-5.0')"
    )


def test_an_account_that_is_listed_twice_is_named(found):
    assert "ledger.account: Account 1701 is listed twice" in findings.describe(found.filter(table="ledger"))[0]


def test_a_stored_finding_reads_in_chinese_with_chinese_names(found):
    stored = json.dumps([coded(line) for line in findings.describe(found)])
    with speaking(CHINESE):
        said = "\n".join(spoken(decoded(line)) for line in json.loads(stored))
    assert "「帳面金額」欄（exposures.amount）：應為新臺幣金額" in said
    assert "（exposures.counterparty_id）：應為交易對手（counterparties）" in said
    assert "總帳的「" in said
    assert "科目 1701 " in said


def test_the_file_of_findings_keeps_its_columns_and_gains_the_header(found, tmp_path):
    findings.save(found, tmp_path / "findings.csv")
    assert pl.read_csv(tmp_path / "findings.csv").columns == [*findings.SCHEMA, "header"]


def test_a_flood_of_one_finding_leaves_room_for_others_in_the_uis_table(found):
    unread = found.filter(check="reading", table="exposures")
    flood = pl.concat([*[unread] * 500, found.filter(column="counterparty_id")])
    rows = [record.data for record in as_table(flood).records]
    assert len(rows) < 30
    assert (rows[0]["Where"], rows[0]["Found"]) == ("exposures.csv line 2", "abc")
    assert rows[0]["What is wrong"].startswith("帳面金額 (exposures.amount): expected a number")
    assert rows[-1]["What is wrong"] == "exposures.counterparty_id: expected an id listed in counterparties"


@pytest.mark.parametrize(
    ("severity", "refused", "words"),
    [
        ("error", True, "nothing is published"),
        ("warning", False, "the return is still made"),
        ("warning", True, "another check that refuses"),
    ],
)
def test_a_check_says_what_became_of_the_return(found, severity, refused, words):
    key = dg.AssetCheckKey(dg.AssetKey("exposures"), "reading")
    result = result_of(key, found.with_columns(severity=pl.lit(severity)), refused=refused)
    assert words in result.description
    assert len(result.metadata["table"].records) == found.height
