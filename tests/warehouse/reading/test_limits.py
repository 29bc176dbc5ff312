"""Input beyond the limits is refused before it is read, and a flood of faults gives a short message."""

import io
import zipfile
from datetime import date

import polars as pl
import pytest

from assets.rulebook import load_rulebook
from tests.warehouse.reading.samples import BOOKS, HEADER, put, read, said, xlsx
from warehouse import findings
from warehouse.errors import InputRefused
from warehouse.reading import read_input
from warehouse.reading.safeguards import limits

SHEET = {"exposures": [HEADER.split(","), ["A", "loan", 1]]}
WIDE = [f"c{number}" for number in range(limits.COLUMNS)]
ALIASES = "a0: &a0 [x, x]\n" + "".join(f"a{n + 1}: &a{n + 1} [*a{n}, *a{n}]\n" for n in range(40))
DOCUMENTS = {
    "at most 1 MiB": "#" * (limits.YAML_BYTES + 1),
    "at most 200,000 values": ALIASES,
    "nested 20 deep": "a: " + "[" * 30 + "]" * 30,
    "alias is used inside": "a: &a [*a]",
}


def test_a_file_that_is_too_large(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "FILE_BYTES", 2**20)
    (line,) = findings.describe(read_input(put(tmp_path, BOOKS | {"exposures.csv": bytes(2**20 + 1)})).findings)
    assert "a file of at most 1 MiB (exposures.csv" in line


@pytest.mark.parametrize("rows_before", [0, 200])
def test_a_line_that_is_too_long(rows_before):
    content = f"{HEADER}\n" + "A,loan,1\n" * rows_before + "B" * 3 * limits.LINE_CHARACTERS
    assert f"at most 100,000 characters (exposures.csv line {rows_before + 2}" in said(content)


def test_too_many_columns():
    assert "at most 1,000 columns" in said(",".join([HEADER, *WIDE]))
    assert "at most 1,000 columns" in said({"exposures.parquet": pl.DataFrame(schema=["amount", *WIDE])})
    assert "at most 1,000 columns" in said({"bank.xlsx": xlsx(SHEET, lambda sheet: sheet.write("XFD1048576", 1))})


def test_too_many_rows_or_cells(monkeypatch):
    assert "at most 60,000,000 cells" in said({"bank.xlsx": xlsx(SHEET, lambda sheet: sheet.write(10**5, 900, 1))})
    monkeypatch.setattr(limits, "PARQUET_ROWS", 2)
    assert "at most 2 rows" in said({"exposures.parquet": pl.DataFrame({"amount": [1, 2, 3]})})


def test_a_workbook_that_unpacks_to_too_much(monkeypatch):
    monkeypatch.setattr(limits, "WORKBOOK_BYTES", 2**20)
    file = io.BytesIO(xlsx(SHEET))
    with zipfile.ZipFile(file, "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/padding.xml", bytes(2**21))
    assert "at most 1 MiB unpacked" in said({"bank.xlsx": file.getvalue()})


@pytest.mark.parametrize("words", DOCUMENTS)
def test_yaml_beyond_the_limits(tmp_path, words):
    assert words in said({"mapping.yaml": DOCUMENTS[words]})
    with pytest.raises(InputRefused, match=words):
        load_rulebook(date(2022, 12, 31), put(tmp_path, {"overlay.yaml": DOCUMENTS[words]}) / "overlay.yaml")


@pytest.mark.parametrize(("entry", "words"), [("{value: 1, value: 0, cite: x}", "twice"), ("{value: 010}", "zero")])
def test_an_overlay_that_yaml_would_misread(tmp_path, entry, words):
    with pytest.raises(InputRefused, match=words):
        load_rulebook(date(2022, 12, 31), put(tmp_path, {"overlay.yaml": f"credit.retail: {entry}"}) / "overlay.yaml")


def test_a_flood_of_bad_rows_gives_a_line_and_a_findings_file(tmp_path):
    found = read(f"{HEADER}\n" + "A,laon,1\n" * 10**5).findings
    (line,) = findings.describe(found)
    assert line.endswith("exposures.csv line 4: 'laon'; and 99,997 more)")
    findings.save(found, tmp_path / "findings.csv")
    assert pl.read_csv(tmp_path / "findings.csv")["line"].to_list() == list(range(2, 10**5 + 2))
