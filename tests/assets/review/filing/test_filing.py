"""`twcap filing`, and the PDF as it prints."""

import hashlib
import json
import os
import re
import shutil
import subprocess
import time
from pathlib import Path

import openpyxl
import pytest

from assets.publishing.workbooks import ensure_workbook
from assets.review.filing import pdf
from tests.assets.review.sealing import sealed_in
from tests.harness import compute
from tests.homes import Q4, fixed_asset
from warehouse.home import Home
from warehouse.revisions.revision import DATABASE, MANIFEST, MANIFEST_HASH, latest_revision

posix_only = pytest.mark.skipif(os.name != "posix", reason="its stand-in for LibreOffice is a shell script")


def seal(home, made, **facts):
    restate(sealed_in(home, made, **facts).folder)


def restate(folder, **facts):
    """As if it had been sealed with these facts, which is much quicker than sealing another."""
    stated = json.dumps(json.loads((folder / MANIFEST).read_bytes()) | facts).encode()
    (folder / MANIFEST).write_bytes(stated)
    (folder / MANIFEST_HASH).write_text(hashlib.sha256(stated).hexdigest())


def second_revision(home):
    return shutil.copytree(home.revisions(Q4) / "r0001", home.revisions(Q4) / "r0002")


@pytest.fixture(scope="module")
def bank():
    return compute(exposures=fixed_asset(8000.5), settings={"bank_name": "=範例銀行"})


@pytest.fixture(scope="module")
def sealed_home(bank, tmp_path_factory):
    home = Home(tmp_path_factory.mktemp("filing"))
    seal(home, bank, run_by="王小明", warnings=["甲公司之評等已過期"], absent_tables=["derivatives"])
    return home


@pytest.fixture
def home(sealed_home, tmp_path):
    return Home(shutil.copytree(sealed_home.root, tmp_path / "home"))


def copy_of(twcap, home, *more):
    done = twcap("filing", "--language", "zh-TW", "--json", "--home", home.root, *more)
    assert done.exit_code == 0, done.stderr
    said = json.loads(done.stdout)
    book = openpyxl.load_workbook(said["workbook"])
    assert not any(cell.data_type == "f" for sheet in book for row in sheet for cell in row)
    return said, {sheet.title: [[each for each in row if each is not None] for row in sheet.values] for sheet in book}


def test_the_copy_has_a_cover_to_sign_and_only_the_forms_with_figures(twcap, home):
    said, sheets = copy_of(twcap, home, "--no-pdf")
    digest = (home.revisions(Q4) / "r0001" / MANIFEST_HASH).read_text()
    assert (said["hash"], said["pdf"]) == (digest, None)
    assert list(sheets) == ["封面", "目錄", "覆核事項", *said["forms"], "尾差說明"]
    assert said["forms"] == ["1-A", "1-B", "1-C", "2-A", "2-B", "2-C", "7-A"]
    for line in (
        ["基準日", "中華民國 111 年 12 月 31 日（2022Q4）"],
        ["計算基礎", "本行"],
        ["適用規定版本", "2021"],
        ["版次", "第 1 版"],
        ["版次雜湊值（SHA-256）", f"{digest[:32]}\n{digest[32:]}"],
        ["執行人", "王小明"],
        ["製表", "覆核", "主管"],
    ):
        assert line in sheets["封面"]
    why = {line[0]: line[-1] for line in sheets["目錄"] if line and line[0] in said["nil_forms"]}
    assert (len(why), why["3-A"], why["2-D"]) == (54, "不適用", "金額均為零")
    assert ["其他資產", "100%", 8001, 0, 8001, 8001, 0, 0, 0, 0, 8001] in sheets["2-C"]
    assert [name for name, lines in sheets.items() if "評等已過期" in str(lines)] == ["覆核事項"]


def test_the_working_workbook_shows_a_weight_once_too(home):
    path = ensure_workbook(latest_revision(home, Q4), home)
    (line,) = [row for row in openpyxl.load_workbook(path)["2-C"].values if 8000.5 in row]
    assert (1 in line, "100%" in line) == (True, False)


def test_an_earlier_revision_and_a_trial_of_another_edition_say_so(twcap, home, bank):
    restate(
        second_revision(home), revision=2, figures=bank.table("figures").row(0, named=True) | {"edition": "2025-07"}
    )
    assert ["本版次並非最新：本期已有第 2 版。"] in copy_of(twcap, home, "--no-pdf", "--revision", 1)[1]["封面"]
    sheets = copy_of(twcap, home, "--no-pdf")[1]
    assert all("不得用於申報" in str(lines) for lines in sheets.values())
    assert "未經與金管會修正條文核對" in str(sheets["封面"])
    assert "製表" not in str(sheets["封面"])


def test_a_scenario_has_no_copy_though_its_folder_is_taken_for_a_home(twcap, home):
    restate(home.revisions(Q4) / "r0001", scenario="stress")
    done = twcap("filing", "--home", home.root)
    assert (done.exit_code, "is a what-if" in done.stderr) == (2, True)
    assert not list(home.root.rglob("*-filing.*"))


@pytest.mark.parametrize("fault", ["does not match the hash", "belongs elsewhere"])
def test_a_damaged_revision_has_no_copy(twcap, home, fault):
    folder = second_revision(home)
    if fault != "belongs elsewhere":
        restate(folder, revision=2, file_hashes={DATABASE: "0" * 64})
    done = twcap("filing", "--home", home.root)
    assert (done.exit_code, fault in done.stderr) == (1, True)
    assert not list(home.root.rglob("*-filing.*"))


def test_without_libreoffice_there_is_a_workbook_and_no_stale_pdf(twcap, home, monkeypatch):
    monkeypatch.setattr(pdf, "libreoffice", lambda: None)
    home.reports(Q4).mkdir(parents=True)
    (home.reports(Q4) / "2022Q4-solo-r1-filing.pdf").touch()
    done = twcap("filing", "--home", home.root)
    assert (done.exit_code, "LibreOffice is not installed" in done.stdout) == (0, True)
    assert [path.name for path in home.reports(Q4).iterdir()] == ["2022Q4-solo-r1-filing.xlsx"]


@posix_only
@pytest.mark.parametrize(
    ("script", "said"), [("exit 0", "could not make"), ("(sleep 0.6; touch $0.late) & wait", "no PDF in")]
)
def test_a_libreoffice_that_fails_or_hangs_is_reported_and_ended(twcap, home, tmp_path, monkeypatch, script, said):
    program = tmp_path / "soffice"
    program.write_text(f"#!/bin/sh\n{script}\n")
    program.chmod(0o700)
    monkeypatch.setattr(pdf, "libreoffice", lambda: str(program))
    if hangs := "sleep" in script:
        monkeypatch.setattr(pdf, "SECONDS_ALLOWED", 0.1)
    done = twcap("filing", "--home", home.root)
    assert (done.exit_code, said in done.stderr) == (1, True)
    assert [path.suffix for path in home.reports(Q4).iterdir()] == [".xlsx"]
    time.sleep(0.7 * hangs)
    assert not Path(f"{program}.late").exists()


@pytest.mark.skipif(
    not (pdf.libreoffice() and shutil.which("pdftohtml")),
    reason="LibreOffice or poppler is missing, so nothing is printed",
)
def test_an_irb_bank_s_pdf_is_a4_in_chinese_at_eight_points_or_more(twcap, synthetic, tmp_path):
    home = Home(tmp_path / "申報 資料")
    seal(home, synthetic("advanced", "2026Q3").made)
    said, sheets = copy_of(twcap, home)
    command = ["pdftohtml", "-xml", "-i", "-zoom", "3", "-stdout", said["pdf"]]  # sizes in thirds of a point
    xml = subprocess.run(command, capture_output=True, check=True, encoding="utf-8").stdout
    assert min(map(int, re.findall(r'<fontspec id="\d+" size="(\d+)"', xml))) >= 8 * 3
    papers = re.findall(r'<page .*height="(\d+)" width="(\d+)"', xml)
    assert {tuple(sorted(round(int(side) / 3) for side in paper)) for paper in papers} == {(595, 842)}
    pages = [re.sub(r"<[^>]*>|\s", "", page) for page in xml.split("</page>")[:-1]]
    assert len(pages) == said["pages"] < 50
    assert all(f"第{n}頁，共{len(pages)}頁" in page and said["hash"][:12] in page for n, page in enumerate(pages, 1))
    titles = {line[0]: line[1].replace(" ", "") for line in sheets["目錄"] if len(line) == 3}
    starts = {line[0]: line[-1] for line in sheets["目錄"] if line and line[0] in said["forms"]}
    assert starts == {
        form: next(n for n, page in enumerate(pages, 1) if f"【表{form}】{titles[form]}" in page)
        for form in said["forms"]
    }
    assert "##" not in xml
    assert not re.findall(r"[a-z]+ [a-z]+ [a-z]+", str(sheets))
