"""Encodings, separators, titles, headers, ragged rows and totals."""

import pytest

from tests.warehouse.reading.samples import HEADER, read, said, values
from warehouse.findings import WARNING
from warehouse.reading.formats import blocks

ROWS = f"{HEADER}\n恒碁許功蓋,loan,1\nB,bond,2\n"
TOTALLED = f"{HEADER},provision\nA,loan,1.25,1\nB,loan,2,\n"


@pytest.fixture(params=[2**23, 16], ids=["one block", "many blocks"])
def any_block_size(request, monkeypatch):
    monkeypatch.setattr(blocks, "BLOCK_CHARACTERS", request.param)
    monkeypatch.setattr("warehouse.reading.safeguards.limits.HEADER_LINES", 100 if request.param > 16 else 1)


@pytest.mark.parametrize(
    "content",
    [
        *(ROWS.encode(name) for name in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp950")),
        *(ROWS.replace(",", separator).encode("cp950") for separator in "\t;|"),
        *(ROWS.replace("\n", ending) for ending in ("\r\n", "\r", "\r\r\n")),
        "sep=;\r\n" + ROWS.replace(",", ";"),
        "sep=^\n" + ROWS.replace(",", "^"),
        ROWS.rstrip(),
        ROWS + "\x1a",
        ROWS.replace(",", " , "),
        ROWS.replace("loan", ' "loan"'),
        "".join(f",{line},,\n" for line in ROWS.splitlines()),
        "暴險明細表, 111年\n單位：新臺幣千元\n\n" + ROWS + ",,\n \n",
        "Amount,EXPOSURE ID,　產品\n1,恒碁許功蓋,放款\n2,B, BOND\n",
        ROWS.replace("\n", "\n暴險編號,產品,帳面金額\n", 1),
    ],
)
def test_a_file_reads_the_same_however_it_is_saved(content):
    assert values(content, "exposure_id", "product", "amount") == [("恒碁許功蓋", "loan", 1), ("B", "bond", 2)]


def test_a_banks_own_characters_are_read_as_windows_reads_them():
    content = f"{HEADER}\n王".encode("cp950") + b"\xfa\x40\x8e\x41,loan,1\n"
    assert values(content, "exposure_id") == ["王\ue000\ue312"]


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (ROWS.encode() + b"C\xff,loan,1\n", "exposures.csv line 4: 'C\ufffd'"),
        (ROWS.encode("utf-16")[:-1], "line 3"),
        (ROWS.encode("cp950") + b"\0\0\0", "line 4"),
        (f"{HEADER}\nSociété,loan,1".encode("cp1252"), "in the mapping file. (exposures.csv line 2: 'Soci"),
        (f"{HEADER}\n上海浦东发展银行,loan,1".encode("gbk"), "name its encoding"),
        (f"{HEADER},\nA,loan,1,000\n", "a separator that is not quoted. (exposures.csv line 2"),
        (b"", "no header row with exposure_id, product, amount"),
        ("A,loan,1\n", "'A, loan, 1'"),
        ("exposure_id,product\nA,loan\n", "exposures.amount: The header lacks this column"),
        (
            f"{HEADER},帳面金額\nA,loan,1,2\n",
            "amount: Two headers stand for this column. Keep one. (exposures.csv line 1: '帳面金額')",
        ),
        (f"A,loan,1\n{HEADER}\nB,loan,2\n", "above all the rows. (exposures.csv line 1"),
    ],
)
def test_a_file_that_cannot_be_trusted_is_refused(content, words):
    assert words in said(content)


@pytest.mark.parametrize(
    "header", ["provison", "Provisions", "provision (NT$)", "備抵呆賬", "maturity", "curency", "ldg", "PD%", "lgd_pct"]
)
def test_a_near_miss_of_an_optional_column_is_refused(header):
    assert f"line 1: '{header}'" in said(f"{HEADER},{header}\nA,loan,1,1\n")


def test_other_columns_are_passed_over_with_a_warning():
    warning = said(f"{HEADER},clerk,備註,date,\nA,loan,1,#N/A,x,y,z\n", WARNING)
    assert "'clerk, 備註, date'" in warning
    assert "a column with no header" in warning


@pytest.mark.usefixtures("any_block_size")
def test_lines_are_the_files_own():
    content = 'counterparty_id,name,sector,country\nA,"two\nlines",bank,\n\nB,"a, ""b""",bank,\n,,,\nC,5" pipe,bank,\n'
    assert values({"counterparties.csv": content}, "name", "source_line", table="counterparties") == [
        ("two\nlines", 2),
        ('a, "b"', 5),
        ('5" pipe', 7),
    ]


@pytest.mark.usefixtures("any_block_size")
@pytest.mark.parametrize("row", ["C,loan,1", "C,loan,1,000,", "C", '"C,1",loan,1', 'C,loan,1,"2', 'C,loan,"1"2,'])
@pytest.mark.parametrize("after", ["", "\n\nD,loan,1,\n"])
def test_a_ragged_or_cut_off_row_is_refused(row, after):
    assert f"exposures.csv line 4: '{row}'" in said(TOTALLED + row + after)


def test_rows_between_two_stray_quotes_are_noticed():
    content = {"counterparties.csv": 'counterparty_id,sector,name\nA,bank,"x\nB,bank,y"\n'}
    assert "stray quote" in said(content, WARNING)


@pytest.mark.usefixtures("any_block_size")
@pytest.mark.parametrize("total", ["合計,,3.25,1", "合　計：,,3.3,", ",Grand Total,NT$3,1\n,,,", "TOTAL,loan,3.25,1"])
def test_a_closing_total_is_checked_and_not_counted(total):
    assert values(TOTALLED + total, "amount", "provision") == [(1.25, 1), (2, 0)]


@pytest.mark.usefixtures("any_block_size")
@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ("合計,,3.26,1", "amount: The 合計 row does not equal the rows above it, which add up to 3.25"),
        ("Total,,3.25,2", "exposures.csv line 4: '2'"),
        ("Total,,#REF!,", "Excel error"),
        ("小計,loan,3.25,1\nC,loan,1,", "a total only as the last row. (exposures.csv line 4: '小計')"),
    ],
)
def test_a_total_that_disagrees_or_is_not_last_is_refused(rows, words):
    assert words in said(TOTALLED + rows)


@pytest.mark.parametrize(
    "label",
    [
        "合計 2 筆",
        "合計金額",
        "總合計",
        "共計",
        "部位合計",
        "【合計】",
        "** TOTAL **",
        "Total Amount",
        "Ｔｏｔａｌ",
        "Sum",
        "Total USD",
    ],
)
def test_a_total_that_fills_every_column_is_still_no_position(label):
    content = f"position_id,currency,amount\nA,USD,1\nB,USD,2\n{label},USD,3"
    assert values({"fx_positions.csv": content}, "amount", table="fx_positions") == [1, 2]


def test_a_named_subtotal_is_refused_but_may_be_a_ledger_account():
    assert "line 3: '美元小計'" in said(f"{HEADER}\nA,loan,1\n美元小計,loan,1\nB,loan,2")
    assert values({"ledger.csv": "account,amount\n3101,5\n資產合計,5"}, "amount", table="ledger") == [5, 5]


def test_signatures_below_the_rows_are_passed_over():
    signatures = "合計,,3.25,1\n,,,\n製表人：王小明,,覆核：,\n列印日期：112/01/05,,,"
    assert values(TOTALLED + signatures, "amount") == [1.25, 2]
    assert "line 4" in said(TOTALLED + "製表人：王小明,laon,1,")


def test_a_guarantor_called_total_does_not_make_a_total():
    content = "guarantee_id,exposure_id,guarantor_id,amount\nA,L,X,100\nB,L,TOTAL,100"
    assert values({"guarantees.csv": content}, "guarantor_id", table="guarantees") == ["X", "TOTAL"]


def test_a_company_called_total_is_a_position():
    result = read(
        {
            "counterparties.csv": "counterparty_id,name,sector\nTOTAL,Total,corporate",
            "exposures.csv": f"{HEADER},counterparty_id\nA,loan,1,TOTAL\nB,loan,1,TOTAL",
        }
    )
    assert (result.tables["counterparties"].height, result.tables["exposures"].height) == (1, 2)


@pytest.mark.usefixtures("any_block_size")
def test_a_late_untidy_cell_changes_no_other():
    content = f"{HEADER},maturity_date\n" + "A,loan,0.1,01/02/2030\n" * 3 + 'B,放款,"1,000",13/02/2030\n'
    assert [(amount, str(day)) for amount, day in values(content, "amount", "maturity_date")] == [
        *[(0.1, "2030-02-01")] * 3,
        (1000, "2030-02-13"),
    ]


@pytest.mark.usefixtures("any_block_size")
def test_an_amount_that_excel_has_shortened_is_noticed_in_a_file_of_any_size():
    assert "line 6: '1.23457E+11'" in said(f"{HEADER}\n" + "A,loan,1\n" * 4 + "B,loan,1.23457E+11\n", WARNING)
