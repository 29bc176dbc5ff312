"""The forms as a whole, and the workbook as a spreadsheet program sees it."""

import csv
import math
import os
import re
import shutil
import subprocess
from datetime import UTC, datetime
from zipfile import ZipFile

import pytest

from assets.forms.formula import Constant
from assets.forms.layout import Shown
from assets.forms.workbook.geometry import page_breaks, places_on
from assets.forms.workbook.writer import write_workbook
from tests.assets.forms.printed import FORMS_OF_2021
from tests.assets.rules.operational.test_business_indicator import bank as bank_with_losses
from tests.harness import compute
from warehouse.revisions.revision import Manifest

# Every sheet, in UTF-8, with text in quotes and numbers unrounded. It takes a fraction of the time of a workbook.
AS_CSV = "csv:Text - txt - csv (StarCalc):44,34,76,1,,0,true,true,false,false,false,-1"
# Half of LibreOffice's time goes on this, so only one of the workbooks keeps it.
PAGE_LAYOUT = re.compile(
    rb"<(sheetPr|cols|sheetViews|definedNames|rowBreaks|headerFooter)\b.*?</\1>|<page[^>]*/>", re.S
)


@pytest.fixture(scope="module")
def banks(synthetic):
    """The three profiles, and the three alternative approaches on one of their incomes."""
    profiles = {profile: synthetic(profile, "2022Q4").made for profile in ("standard", "irb", "advanced")}
    income = synthetic("standard", "2022Q4").tables["gross_income"]
    alternatives = {
        name: {"gross_income": income, "settings": {"operational_approach": name}}
        for name in (f"alternative_{n}" for n in (1, 2, 3))
    }
    return profiles | {name: compute(**given) for name, given in alternatives.items()}


def with_figures(filled):
    """The forms that apply and show an amount that is not merely a parameter."""
    return {
        sheet.code
        for sheet in filled.sheets
        for amounts in [
            {column.key for block in sheet.blocks for column in block.columns if column.shown is Shown.AMOUNT}
        ]
        for cell, formula in sheet.cells()
        if sheet.applicable and cell.col in amounts and not isinstance(formula, Constant) and filled.values[cell]
    }


def same(stored, shown):
    if stored is None or not isinstance(shown, int | float):
        return not stored and not shown and stored != 0
    return math.isclose(stored, shown, rel_tol=1e-9, abs_tol=1e-6)


def copy_without_cached_values(source, target, *, laid_out):
    """So that LibreOffice has nothing to go on but the formulas."""
    with ZipFile(source) as cached, ZipFile(target, "w") as bare:
        for name in cached.namelist():
            text = cached.read(name)
            stripped, count = re.subn(rb"</f><v>[^<]*</v>", b"</f>", text)
            assert count == text.count(b"</f>")
            bare.writestr(name, stripped if laid_out else PAGE_LAYOUT.sub(b"", stripped))


def rows_of(exported):
    """Text stays text, and a percentage is its fraction."""
    text = re.sub(r"(?m)(?<![^,\n])(-?[\d.]+(E[-+]\d+)?)%(?=,|$)", lambda m: str(float(m[1]) / 100), exported)
    return list(csv.reader(text.splitlines(keepends=True), quoting=csv.QUOTE_NONNUMERIC))


def test_all_61_forms_are_there_in_order(banks):
    assert [sheet.code for sheet in banks["standard"].forms.sheets] == FORMS_OF_2021


def test_every_form_gets_figures_from_some_synthetic_bank(banks):
    assert set(FORMS_OF_2021) - set().union(*(with_figures(bank.forms) for bank in banks.values())) == set()


@pytest.mark.parametrize("profile", ["standard", "irb", "advanced"])
def test_the_synthetic_bank_reconciles_and_is_plausible(banks, profile):
    bank = banks[profile]
    assert bank.findings.filter(check="positions_reconcile").is_empty()
    assert 0.09 < bank.cell("1-A", "cet1_ratio") < 0.18
    assert bank["grade"] == "adequate"


@pytest.mark.parametrize(
    ("profile", "cells"),
    [
        (
            "standard",
            [("2-E1", "total", "after"), ("2-E2", "total", "cem_3"), ("2-E4", "dvp", "4"), ("2-E4", "free", "4")],
        ),
        ("advanced", [("2-E1", "total", "model"), ("2-E2", "total", "sa_ccr_3"), ("2-E2", "irb", "sa_ccr_3")]),
    ],
)
def test_the_synthetic_treasury_fills_the_counterparty_forms(banks, profile, cells):
    always = [("2-E3", "total", "after"), ("2-F", "total", "2"), ("7-A1", "derivatives"), ("7-A1", "sft")]
    assert [cell for cell in [*cells, *always] if not banks[profile].cell(*cell) > 0] == []


def test_the_synthetic_deals_fill_every_securitisation_form(banks):
    made = banks["irb"]
    filled = {cell.form for cell, value in made.forms.values.items() if cell.row == "total" and value}
    assert len({form for form in filled if form.startswith("4-")}) == 13
    assert made.findings.filter(made.findings["table"].is_in(["deals", "tranches", "ledger"])).is_empty()


def test_unused_methods_are_marked_as_not_applicable(banks):
    unused = {sheet.code for sheet in banks["standard"].forms.sheets if not sheet.applicable}
    assert {"3-A", "3-B", "5-B", "6-A2-b", "6-D2", "6-F"} <= unused
    assert not unused & {"1-A", "2-A", "5-A", "6-A2-a", "7-A"}


def test_labels_that_are_put_together_read_as_printed(banks):
    blocks = {sheet.code: sheet.blocks for sheet in banks["irb"].forms.sheets}

    def headings(code):
        return {column.key: column.label.chinese for column in blocks[code][0].columns}

    def labels(code, block):
        return [row.label.chinese for row in blocks[code][block].rows]

    assert headings("2-C")["10"].endswith("(10)＝[(5)＋(7)＋(9)]×(1)")
    assert headings("2-D1")["ccf_50%"] == "信用轉換係數 50%(5) 帳面金額(6)"
    assert headings("2-D1")["10"].endswith("(10)＝(1)×(2)＋(3)×(4)＋(5)×(6)＋(7)×(8)－(9)")
    assert labels("5-D", -1) == ["作業風險應計提資本 (13)＝[(10)＋(11)＋(12)]／3"]
    assert labels("6-D2", 0)[:-1] == ["0-1 月", "1-3 月", "3-6 月", "6-12 月", "1-2 年", "2-3 年", "超過 3 年"]


@pytest.mark.parametrize(
    ("together", "breaks"),
    [([], [12, 22]), ([range(10, 14)], [10, 20]), ([range(6, 20), range(11, 15)], [11, 21])],
    ids=["where the page is full", "before a group", "within a block that no page holds"],
)
def test_a_page_breaks(together, breaks):
    """Two lines head each page, which leaves room for ten."""
    assert page_breaks(dict.fromkeys(range(25), 10), together, repeated=2, page=120) == breaks


@pytest.mark.skipif(
    not shutil.which("soffice"), reason="LibreOffice is not installed, so formulas are not recalculated"
)
def test_libreoffice_recalculates_every_formula_to_the_warehouses_cell(banks, tmp_path):
    chosen = {name: banks[name] for name in ("standard", "irb", "advanced")} | {"losses": bank_with_losses()}
    for name, bank in chosen.items():
        facts = {"period": "2022Q4", "basis": "solo", "revision": 1, "sealed_at": datetime.now(UTC), "warnings": []}
        figures = bank.table("figures").row(0, named=True)
        manifest = Manifest.model_construct(**facts, bank_name=name, product_version="test", figures=figures)
        write_workbook(bank.forms, manifest, tmp_path / "cached.xlsx")
        copy_without_cached_values(tmp_path / "cached.xlsx", tmp_path / f"{name}.xlsx", laid_out=name == "standard")
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    convert = ["soffice", profile, "--headless", "--convert-to", AS_CSV, "--outdir", tmp_path]
    workbooks, with_decimal_points = [tmp_path / f"{name}.xlsx" for name in chosen], os.environ | {"LC_ALL": "C.UTF-8"}
    subprocess.run([*convert, *workbooks], env=with_decimal_points, check=True, capture_output=True, timeout=600)
    for name, bank in chosen.items():
        pages = {
            sheet.number: rows_of((tmp_path / f"{name}-{sheet.number}.csv").read_text(encoding="utf-8"))
            for sheet in bank.forms.sheets
        }
        shown = {
            cell: pages[sheet.number][row][column]
            for sheet in bank.forms.sheets
            for cell, (row, column) in places_on(sheet)
        }
        assert {
            cell: (value, shown[cell]) for cell, value in bank.forms.values.items() if not same(value, shown[cell])
        } == {}
