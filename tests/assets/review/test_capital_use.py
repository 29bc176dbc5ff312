"""Where the capital goes: the view, and the report's parts that show it."""

import re

import duckdb
import pytest

from assets.engine.results import headings
from assets.publishing.positions import VIEW
from assets.review.breakdown import IRB, STANDARDISED, Part, parts_of
from assets.review.diff.comparison import compare
from assets.review.explain.positions import explain_position
from assets.review.names import part_name
from assets.review.report import allocation
from assets.review.report.headroom import limits_of
from assets.review.report.page import ensure_report
from assets.review.sealed import opened
from assets.rules.classification.irb_lines import IrbClass
from assets.rules.classification.standardised_lines import ExposureClass
from assets.staging.shocks.segment import Segment
from tests.assets.review.sealing import sealed_in
from tests.harness import close_to, compute
from warehouse.home import Home
from warehouse.revisions.revision import DATABASE

BANK = {
    "ledger": {"common_stock": 300, "total_assets": 2000},
    "counterparties": """
        counterparty_id,name,sector,country,group_id,branch,industry
        X,甲<b>公司,corporate,TW,g1,001,鋼鐵
        Y,乙公司,corporate,TW,Ｇ 1,002,
        STATE,國庫,sovereign,TW,,,
        BANK,丙銀行,bank,TW,,,""",
    "exposures": """
        exposure_id,counterparty_id,product,amount,branch,subordinated
        split,X,loan,1000,,
        elsewhere,X,loan,200,007,
        line,Y,commitment_long,600,,
        perpetual,BANK,bond,20,,true
        building,,fixed_asset,80,,""",
    "guarantees": "guarantee_id,exposure_id,guarantor_id,amount\nG,split,STATE,600",
    "gross_income": "year,item,amount\n" + "\n".join(f"{year},interest_income,160" for year in (2020, 2021, 2022)),
    "fx_positions": "position_id,currency,amount\nF,USD,100",
}
# Credit 400 + 200 + 300 + 20 + 80, operational 160 * 15% * 12.5, and foreign exchange 100 * 8% * 12.5.
RWA = 1000 + 300 + 100


@pytest.fixture(scope="module")
def home(tmp_path_factory):
    return Home(tmp_path_factory.mktemp("labelled"))


@pytest.fixture(scope="module")
def made():
    return compute(**BANK)


@pytest.fixture(scope="module")
def revision(home, made):
    return sealed_in(home, made)


@pytest.fixture
def sealed(revision):
    with opened(revision.folder / DATABASE) as (only,):
        yield only


def test_the_view_has_a_row_for_each_position_and_names_the_rest(revision):
    with duckdb.connect(revision.folder / DATABASE, read_only=True) as connection:
        rows = connection.sql(f"""SELECT position_id, name, group_id, branch, industry, product, exposure_class,
            round(exposure, 6), round(rwa, 6) FROM {VIEW} ORDER BY ALL""").fetchall()
    assert rows == [
        ("building", None, None, None, None, "fixed_asset", "other", 80, 80),
        ("elsewhere", "甲<b>公司", "G1", "007", "鋼鐵", "loan", "corporate", 200, 200),
        ("line", "乙公司", "G1", "002", None, "commitment_long", "corporate", 300, 300),
        ("perpetual", "丙銀行", None, None, None, "bond", "bank", 20, 20),
        ("split", "甲<b>公司", "G1", "001", "鋼鐵", "loan", "corporate", 1000, 400),
        (None, "rwa_market_fx", None, None, None, None, "market_fx", None, 100),
        (None, "rwa_operational", None, None, None, None, "operational", None, 300),
    ]


def test_the_view_is_no_step_of_a_position(sealed):
    (position,) = explain_position(sealed, "split")["positions"]
    assert VIEW not in [step["result"] for step in position["steps"]]


def test_no_calculation_carries_a_label(made):
    assert "branch" not in made.table("exposures")
    assert "business_line" in made.table("gross_income")


def test_a_shock_finds_a_position_by_its_obligors_label(made):
    book = {name: made.store.read(name) for name in ("exposures", "counterparties")}
    segment = Segment("exposures", {"分行": "001"}, {})
    assert book["exposures"].filter(segment.rows_of(book, "exposures"))["exposure_id"].to_list() == ["split"]
    assert list(segment.values_not_held(book)) == []


def test_rwa_by_label_keeps_the_largest_and_adds_up(sealed, monkeypatch):
    monkeypatch.setattr(allocation, "_LARGEST", 2)
    found = {
        each.title.english: ([(line.label.chinese, round(line.amount)) for line in each.largest], *map(round, each[2:]))
        for each in allocation.rwa_by_label(sealed)
    }
    assert found == {
        "By customer group": ([("G1", 900)], 0, 0, 500),
        "By product": ([("放款", 600), ("一年以上之承諾", 300)], 2, 100, 400),
        "By branch": ([("001", 400), ("002", 300)], 1, 200, 500),
        "By industry": ([("鋼鐵", 600)], 0, 0, 800),
    }


@pytest.mark.parametrize(
    ("third", "expected"),
    [
        ("loan,40,", {"By product": [("放款", 340)]}),
        ("bond,40,", {"By product": [("放款", 300), ("債券", 40)]}),
        ("loan,40,007", {"By product": [("放款", 340)], "By branch": [("007", 40)]}),
    ],
)
def test_rwa_by_label_where_no_obligor_has_one(tmp_path, third, expected):
    made = compute(
        counterparties="counterparty_id,sector\nX,corporate",
        exposures=f"exposure_id,counterparty_id,product,amount,branch\nA,X,loan,100,\nB,X,loan,200,\nC,X,{third}",
    )
    with opened(sealed_in(Home(tmp_path), made).folder / DATABASE) as (sealed,):
        found = allocation.rwa_by_label(sealed)
    assert {
        each.title.english: [(line.label.chinese, line.amount) for line in each.largest] for each in found
    } == expected


def test_headroom_is_the_loss_or_the_growth_that_reaches_each_limit(sealed):
    limits, ratios = limits_of(sealed), (0.07, 0.085, 0.105, 0.03, 0.085, 0.02)
    bases = (RWA, RWA, RWA, 2000 + 300, RWA, RWA)
    assert [(300 - limit.loss) / base for limit, base in zip(limits, bases, strict=True)] == close_to(ratios)
    assert [300 / (base + limit.growth) for limit, base in zip(limits, bases, strict=True)] == close_to(ratios)


def test_movers_have_names_even_once_closed(home, revision):
    later = BANK | {"exposures": "exposure_id,counterparty_id,product,amount\nsplit,X,loan,1500"}
    restated = sealed_in(home, compute(**later))
    with opened(revision.folder / DATABASE, restated.folder / DATABASE) as pair:
        moves = compare(*pair, 4)["positions"]
    assert [(move["position_id"], move["name"]) for move in moves] == [
        ("split", "甲<b>公司"),
        ("line", "乙公司"),
        ("elsewhere", "甲<b>公司"),
        ("building", None),
    ]
    assert "甲&lt;b&gt;公司 <code>split" in ensure_report(restated, home).read_text(encoding="utf-8")


def test_the_report_of_a_revision_with_no_view_and_no_labels(tmp_path, made):
    first = sealed_in(Home(tmp_path), made)
    with duckdb.connect(first.folder / DATABASE) as connection:
        connection.execute(f"DROP VIEW {VIEW}")
        for table in ("exposures", "counterparties"):
            kept = connection.sql(f"SELECT * EXCLUDE (branch, business_line, industry) FROM {table}").sql_query()
            connection.execute(f"CREATE OR REPLACE TABLE {table} AS {kept}")
    page = ensure_report(first, Home(tmp_path)).read_text(encoding="utf-8")
    text = " ".join(re.sub(r"<[^>]+>", " ", page).split())
    assert "By customer group G1 900 64.29% 未歸屬 Not attributed 500" in text
    assert "Total capital ratio 10.50% 153 1,457 104.08%" in text
    assert "By branch" not in text


def test_every_class_and_heading_has_a_chinese_name(sealed, monkeypatch):
    classed = ("rwa_standardised", "rwa_below_thresholds", "rwa_irb", "rwa_irb_below_thresholds")
    (example,) = sealed.postings("rwa_market_fx")
    every = [
        example._replace(heading=name) for name in (*headings("rwa_"), *headings("leverage_")) if name not in classed
    ]
    monkeypatch.setattr(sealed, "postings", lambda _: every)
    parts = [
        *parts_of(sealed, ""),
        *(Part(STANDARDISED, name) for name in ExposureClass.categories),
        *(Part(IRB, name) for name in IrbClass.categories),
    ]
    assert [part for part in parts if re.search("[a-z]", part_name(part).chinese)] == []
