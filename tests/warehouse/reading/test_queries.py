"""`<table>.sql`: what it can read, where its rows lead back to, and its limits."""

import hashlib

import pytest

from tests.harness import Return
from tests.warehouse.reading.samples import BOOKS, HEADER, put, read, said, values, xlsx
from warehouse.findings import describe
from warehouse.reading import files_of
from warehouse.reading.safeguards import limits

LOANS = '放款明細\n帳號,餘額,狀態\n007,"1,200",正常\n008,5,結清\n009,(3),正常\n合計,"1,202",\n製表：王'.encode("cp950")
SELECT = "SELECT 帳號 AS exposure_id, 'cash' AS product,\n abs(number(餘額)) AS amount, source_line\nFROM \"LN_*\""
PLACED = ("exposure_id", "amount", "source_file", "source_line")


def test_a_query_is_hashed_and_kept_and_its_rows_lead_back_to_their_lines(tmp_path):
    query = f"{SELECT} WHERE 狀態 = '正常';"
    files = {"LN_1.csv": LOANS, "exposures.sql": query}
    assert values(files, *PLACED) == [("007", 1200, "LN_1.csv", 3), ("009", 3, "LN_1.csv", 5)]
    store = Return(put(tmp_path, BOOKS | files)).store
    assert store.read("input_queries").rows() == [("exposures.sql", query)]
    hashes = dict(store.read("input_files").select("file", "sha256").iter_rows())
    assert hashes["exposures.sql"] == hashlib.sha256(query.encode()).hexdigest()
    assert set(hashes) == set(files_of(tmp_path))
    assert store.read("input_rows").filter(file="LN_1.csv").row(0)[1:] == ("exposures", 3, 2, 0, 0, 1)


def test_rows_with_no_line_are_the_querys_own_and_pass_every_check(tmp_path):
    query = "SELECT 'A' AS exposure_id, 'cash' AS product, -1 AS amount FROM LN_1 LIMIT 1"
    made = Return(put(tmp_path, BOOKS | {"LN_1.csv": LOANS, "exposures.sql": query}))
    assert "exposures.sql line 1: '-1" in "".join(describe(made.errors))
    assert "LN_1.csv line 3: 'csah'" in said({"LN_1.csv": LOANS, "exposures.sql": SELECT.replace("cash", "csah")})


@pytest.mark.parametrize("source", ["exposures", "'exposures.csv'", "read_csv('exposures.csv', header = true)"])
def test_a_file_that_its_tables_query_reads_is_not_also_counted(source):
    query = f"SELECT * REPLACE (amount::DOUBLE * 2 AS amount) FROM {source}"
    assert values({"exposures.csv": f"{HEADER}\nA,cash,4", "exposures.sql": query}, "amount") == [8]


def test_a_name_that_the_query_defines_is_no_file():
    query = "WITH exposures AS (SELECT 'B' exposure_id, 'cash' product, 1 amount) FROM exposures"
    assert values({"exposures.csv": f"{HEADER}\nA,cash,4", "exposures.sql": query}, "exposure_id") == ["B", "A"]


def test_a_query_joins_sheets_and_takes_the_rows_that_the_mapping_leaves():
    mapping = """exposures: [{files: LN*, where: {狀態: 結清}, columns: {帳號: exposure_id, 餘額: amount},
                              set: {product: loan}}]"""
    query = """SELECT 帳號 exposure_id, p product, 1 amount, l.source_file, l.source_line
               FROM LN_1 l JOIN kinds USING (狀態)"""
    book = xlsx({"kinds": [["狀態", "p"], ["正常", "bond"]]})
    files = {"mapping.yaml": mapping, "LN_1.csv": LOANS, "k.xlsx": book, "exposures.sql": query}
    assert values(files, "product", "source_line") == [("bond", 3), ("bond", 5), ("loan", 4)]
    assert read(files).tally.filter(file="LN_1.csv").select("taken", "passed_over").row(0) == (3, 0)


@pytest.mark.parametrize(
    ("query", "words"),
    [
        ("SELECT 1,\n帳號 FRM LN_1 x", "exposures.sql line 2: 'Parser Error"),
        (SELECT.replace("餘額", "金額"), "exposures.sql line 2: 'Binder Error"),
        (SELECT.replace("餘額", "狀態"), "Could not convert string '正常'"),
        ("SELECT 1\nFROM loans", "exposures.sql line 2: 'loans'"),
        ("SELECT 1; SELECT 2", "one SELECT"),
        ("", "one SELECT"),
        ("INSTALL httpfs", "one SELECT"),
        ("SET enable_external_access = true", "one SELECT"),
        ("COPY (SELECT 1) TO '{outside}'", "one SELECT"),
        ("FROM '{outside}'", "reads nothing else"),
        ("FROM read_csv('{outside}')", "reads nothing else"),
        ("FROM read_csv(['{outside}'])", "may read only the input's files"),
        ("FROM read_text('{outside}')", "line 1: 'read_text'"),
    ],
)
def test_a_faulty_query_is_refused(tmp_path, query, words):
    outside = put(tmp_path, {"other.csv": f"{HEADER}\nA,cash,1"}) / "other.csv"
    assert words in said({"LN_1.csv": LOANS, "exposures.sql": query.format(outside=outside)})
    assert outside.read_text() == f"{HEADER}\nA,cash,1"


def test_a_query_is_held_to_its_time_and_memory(monkeypatch):
    monkeypatch.setattr(limits, "QUERY_MEMORY_BYTES", 2**24)
    assert "It may use at most 16 MiB" in said({"exposures.sql": "FROM range(100_000_000)"})
    monkeypatch.setattr(limits, "QUERY_SECONDS", 0.05)
    assert "within 0.05 seconds" in said({"exposures.sql": "SELECT sum(hash(range)) FROM range(100_000_000_000)"})


def test_the_documented_query_works(request):
    query = (request.config.rootpath / "docs/sql.md").read_text(encoding="utf-8").split("```")[1].removeprefix("sql")
    files = {"LIMIT_1.csv": '統一編號,總額度\nY,2\nX,"1,000"', "LN_1.csv": "統一編號,放款餘額\nX,100\nX,300\nY,2"}
    assert values(files | {"exposures.sql": query}, *PLACED) == [("LINEX", 600, "LIMIT_1.csv", 3)]
