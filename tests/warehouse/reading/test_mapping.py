"""Exports as they come: several sources, several tables, constants, currencies, repeats and the tally."""

from dataclasses import replace

import polars as pl
import pytest

from tests.harness import compute, refusal
from tests.warehouse.reading.samples import HEADER, read, said, values
from warehouse.findings import WARNING
from warehouse.reading.formats import blocks, delimited
from warehouse.schema import Column, Kind
from warehouse.tables import tables

BONDS = (
    "債券明細\n代號,分類,餘額,到期日,評等\nB1,AC,10,2030-01-01,AA\nB2,FVTPL,20,2030-01-01,\nB3,fvoci ,30,2030-01-01,\n"
)
BANKING = """
exposures:
  - {files: BOND*, where: {分類: [AC, FVO*]}, columns: {代號: exposure_id, 餘額: amount}, set: {product: bond},
     ignore: 評等%s}
"""
TRADING = "rate_positions: [{files: BOND*, where: {分類: FVTPL}, columns: {代號: position_id, 餘額: amount}}]\n"
RATED = """
ratings: [{files: BOND*, columns: {代號: subject_id}, set: {subject: exposure, agency: sp}}]
"""
MORTGAGES = """
exposures: [{files: MTG*, columns: {帳號: exposure_id, 餘額: amount, 擔保品: property_id}, set: {product: loan}}]
properties:
  - files: MTG*
    columns: {擔保品: property_id, 鑑估值: value}
    set: {kind: residential, qualifying: true, income_producing: false}
    repeated: same
"""
RATES = {"exchange_rates.csv": "currency,rate\nUSD,30\nJPY,0.25\nEUR,0"}


def test_each_source_has_its_own_headers_codes_and_constants():
    mapping = """
    exposures:
      - {files: A_*, columns: {no: exposure_id, x: amount, y: product}, codes: {product: {1: loan}}}
      - {files: B_*, columns: {no: exposure_id, y: amount, x: product}, codes: {product: {1: bond}}, set: {pd: 2%}}
    """
    files = {"mapping.yaml": mapping, "A_1.csv": "no,x,y\nA,5,1", "B_1.csv": "no,x,y\nB,1,7"}
    files["exposures.csv"] = f"{HEADER}\nC,cash,9"
    expected = [("A", "loan", 5, None), ("B", "bond", 7, 0.02), ("C", "cash", 9, None)]
    assert values(files, "exposure_id", "product", "amount", "pd") == expected
    assert "whether one is missing. (exposures: 'B_*')" in said(files | {"B_1.csv": None}, WARNING)


def test_an_only_source_lends_its_spellings_but_not_its_constants_to_a_file_named_after_the_table():
    mapping = "exposures: {files: LN*, columns: {Bal: amount}, set: {provision: 1}}"
    assert values({"mapping.yaml": mapping, "exposures.csv": "exposure_id,product,Bal\nA,loan,5"}, "provision") == [0]


@pytest.mark.parametrize("block", [2**23, 8])
def test_a_file_is_split_between_tables_and_read_once(monkeypatch, block):
    monkeypatch.setattr(blocks, "BLOCK_CHARACTERS", block)
    monkeypatch.setattr("warehouse.reading.safeguards.limits.HEADER_LINES", 2)
    opened, open_text = [], delimited.open_text
    monkeypatch.setattr(delimited, "open_text", lambda path, code: opened.append(path.name) or open_text(path, code))
    result = read({"mapping.yaml": BANKING % "" + TRADING + RATED, "BOND.csv": BONDS + "合計,,60,,\n"})
    assert result.findings.is_empty()
    assert opened.count("BOND.csv") == 1
    assert result.tables["exposures"].select("amount", "source_line").rows() == [(10, 3), (30, 5)]
    assert result.tables["rate_positions"].select("amount", "source_line").rows() == [(20, 4)]
    assert result.tally.filter(file="BOND.csv").drop("file").rows() == [
        ("exposures", 3, 2, 0, 1, 0),
        ("rate_positions", 3, 1, 0, 2, 0),
        ("ratings", 3, 1, 0, 2, 0),
    ]


def test_a_closing_total_is_of_all_the_files_rows():
    assert "add up to 60" in said({"mapping.yaml": BANKING % "" + TRADING, "BOND.csv": BONDS + "合計,,40,,\n"})


def test_a_row_that_no_source_takes_is_refused_unless_it_is_passed_over():
    assert "`pass_over`. (BOND.csv line 4: '分類: FVTPL')" in said({"mapping.yaml": BANKING % "", "BOND.csv": BONDS})
    rated = BONDS.replace("01,\nB3", "01,A\nB3")
    assert "Only ratings takes this row" in said({"mapping.yaml": BANKING % "" + RATED, "BOND.csv": rated}, WARNING)
    result = read({"mapping.yaml": BANKING % ", pass_over: {分類: FVTPL}" + RATED, "BOND.csv": rated})
    assert result.findings.is_empty()
    assert result.tally.filter(file="BOND.csv").select("taken", "passed_over").rows() == [(2, 1), (1, 1)]


def test_a_row_in_both_books_is_warned_of():
    files = {"mapping.yaml": BANKING % "" + TRADING.replace("FVTPL", "[FVTPL, AC]"), "BOND.csv": BONDS}
    assert "exposures and rate_positions both count this row's amount" in said(files, WARNING)


def test_rows_are_chosen_by_typed_cells_too():
    rows = pl.DataFrame({"exposure_id": ["A", "B", "C"], "product": "loan", "amount": 1, "k": [1.0, 2.0, None]})
    mapping = "exposures: [{where: {k: [1, '']}, pass_over: {k: 2}}]"
    assert values({"mapping.yaml": mapping, "exposures.parquet": rows}, "exposure_id") == ["A", "C"]


def test_a_property_that_is_repeated_on_its_loans_counts_once():
    head = "帳號,餘額,擔保品,鑑估值\n"
    files = {"mapping.yaml": MORTGAGES, "MTG1.csv": head + "H1,6,C1,10\nH2,2,,\n", "MTG2.csv": head + "H3,2,C1,10.0"}
    assert values(files, "property_id", "value", "source_line", table="properties") == [("C1", 10, 2)]
    assert read(files).merged.rows() == [("properties", "MTG2.csv", 2, "MTG1.csv", 2)]
    assert read(files).tally.filter(file="MTG2.csv", table="properties").select("taken", "merged").row(0) == (0, 1)
    disagreeing = said(files | {"MTG2.csv": head + "H3,2,C1,11"})
    assert "agree. (MTG2.csv line 2: '11.0 ≠ 10.0 @2')" in disagreeing


def test_repeats_agree_only_in_the_columns_that_their_sources_have():
    mapping = "counterparties: [{repeated: same}]"
    files = {"counterparties_1.csv": "counterparty_id,sector\nX,bank", "mapping.yaml": mapping}
    files["counterparties_2.csv"] = "counterparty_id,sector,country\nX,bank,TW"
    assert values(files, "counterparty_id", "country", table="counterparties") == [("X", "TW")]


def test_a_trial_balance_by_branch_is_debit_less_credit():
    ledger = '分行,會計科目,借方餘額,貸方餘額\n1,A,30,\n2,A,10,\n1,B,50,\n2,B,,"1,250"\n合計,,90,"1,250"\n製表：會計科'
    files = {"ledger.csv": ledger, "mapping.yaml": "ledger: [{repeated: sum, ignore: 分行}]"}
    assert values(files, "account", "amount", "source_line", table="ledger") == [("A", 40, 2), ("B", -1200, 4)]
    assert "add up to 90" in said(files | {"ledger.csv": ledger.replace(",90,", ",91,")})
    assert "ledger.credit: The header lacks this column" in said({"ledger.csv": "account,debit\nA,1"})
    assert "not read" in said({"ledger.csv": "account,debit,credit,amount\nA,1,2,3"}, WARNING)


def test_a_blank_amount_does_not_vanish_in_a_sum():
    files = {"ledger.csv": "account,amount\nA,1\nA,", "mapping.yaml": "ledger: {repeated: sum}"}
    assert values(files, "amount", table="ledger") == [None]


def test_amounts_in_their_original_currency_and_the_rest_of_a_limit():
    mapping = "exposures: [{amounts: original_currency, set: {undrawn_product: commitment_short}}]"
    loans = f"{HEADER},currency,provision,limit\nA,loan,100,USD,10,140\nB,loan,500,TWD,,\nC,loan,8,JPY,,4\n"
    files = RATES | {"mapping.yaml": mapping, "exposures.csv": loans}
    assert values(files, "exposure_id", "product", "amount", "provision", "source_line") == [
        ("A", "loan", 3000, 300, 2),
        ("B", "loan", 500, 0, 3),
        ("C", "loan", 2, 0, 4),
        ("A:undrawn", "commitment_short", 1200, 0, 2),
    ]
    unpriced = said(files | {"exposures.csv": loans + "D,loan,1,GBP,,\nE,loan,1,EUR,,"})
    assert "(exposures.csv line 5: 'GBP'; exposures.csv line 6: 'EUR')" in unpriced
    assert "exposures.currency: The header lacks this column" in said(files | {"exposures.csv": f"{HEADER}\nA,loan,1"})


def test_a_limit_with_no_product():
    loans = {"exposures.csv": f"{HEADER},額度\nA,loan,1,3"}
    assert "ignore. (exposures.csv line 1: '額度')" in said(loans, WARNING)
    mapped = loans | {"mapping.yaml": "exposures: {columns: {額度: limit}}"}
    assert "taken as commitment_long" in said(mapped, WARNING)
    assert read(mapped).tables["exposures"]["product"].to_list() == ["loan", "commitment_long"]


def test_each_leg_of_a_trade_is_converted_at_its_own_rate():
    mapping = """
    derivatives:
      - {amounts: original_currency, in_twd: market_value,
         set: {counterparty_id: X, asset_class: fx, direction: long, maturity_date: 2030-01-01}}
    """
    trades = (
        "trade_id,currency,notional,counter_currency,counter_notional,market_value\nA,USD,1,JPY,100,7\nB,USD,2,,61,0"
    )
    files = RATES | {"mapping.yaml": mapping, "derivatives.csv": trades}
    legs = values(files, "notional", "counter_notional", "market_value", table="derivatives")
    assert legs == [(30, 25, 7), (60, 61, 0)]


def test_a_guaranteed_share_on_the_loans_row():
    mapping = """
    exposures: [{files: LN*, columns: {no: exposure_id}, set: {product: loan}}]
    guarantees: [{files: LN*, columns: {no: [guarantee_id, exposure_id], 成數: share}, percent: share,
                  set: {guarantor_id: G}}]
    """
    files = {"mapping.yaml": mapping, "LN.csv": "no,amount,成數\nA,200,80\nB,1,\nC,1,0"}
    assert values(files, "exposure_id", "amount", "source_line", table="guarantees") == [("A", 160, 2)]
    assert "guarantees.share" in said(files | {"LN.csv": "no,amount,成數\nA,200,120"})
    assert "guarantees.share: The header lacks this column" in said(files | {"LN.csv": "no,amount\nA,200"})


def test_a_blank_share_in_another_table_loses_no_row(monkeypatch):
    names = tables()["basket_names"]
    with_share = replace(names, columns=(*names.columns, Column("share", Kind.RATE, "比重", "A part.")))
    monkeypatch.setitem(tables(), "basket_names", with_share)
    files = {"basket_names.csv": "underlying,counterparty_id,share\nI,A,1\nI,B,\nI,C,0"}
    assert values(files, "counterparty_id", "share", table="basket_names") == [("A", 1), ("B", None), ("C", 0)]


def test_a_column_for_each_agency_or_year():
    mapping = """
    ratings: [{files: R*, set: {subject: counterparty}, across: {headers: [S&P, Moodys], name: agency, value: rating}}]
    gross_income:
      - {files: PL*, unless: {項目: 利息費用}, across: &years {headers: "*年度", name: year, value: amount}}
      - {files: PL*, where: {項目: 利息費用}, across: *years, reverse_sign: amount}
    """
    files = {"mapping.yaml": mapping, "R.csv": "subject_id,S&P,Moody's\nX,AA,Aa3\nY,,A1\nZ,-,"}
    files["PL.csv"] = "項目,110年度,111年度\n利息收入,5,-\n利息費用,(2),(3)"
    ratings = values(files, "subject_id", "agency", "rating", table="ratings")
    assert ratings == [("X", "sp", "AA"), ("X", "moodys", "Aa3"), ("Y", "moodys", "A1")]
    income = values(files, "year", "amount", "source_line", table="gross_income")
    assert income == [(2021, 5, 2), (2022, 0, 2), (2021, 2, 3), (2022, 3, 3)]
    assert read(files).tally.filter(file="R.csv").select("taken", "passed_over").row(0) == (2, 1)


def test_ledger_accounts_become_exposures():
    ledger = "account,amount\ncommon_stock,1000\n1,70\n2,500\n3,-200\n4,0"
    accounts = "account,item,product,exposure_id\n1,total_assets,cash,\n4,total_assets,cash,\n"
    accounts += "2,total_assets,fixed_asset,P\n3,total_assets,fixed_asset,P\n"
    made = compute(ledger=ledger, account_map=accounts)
    rows = made.table("exposures").select("exposure_id", "amount", "source_file", "source_line").rows()
    assert rows == [("GL1", 70, "ledger.csv", 3), ("P", 300, "ledger.csv", 4)]
    assert (made["rwa_credit_sa"], made.findings.height) == (300, 0)
    assert "a product on more than one row" in refusal(ledger=ledger, account_map=accounts + "1,not_used,cash,")
