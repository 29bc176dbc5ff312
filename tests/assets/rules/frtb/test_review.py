"""What a reader of a sealed return sees of the edition of July 2025."""

import openpyxl
import pytest

from assets.forms.formula import Cell
from assets.forms.workbook.writer import write_workbook
from assets.review.explain.cells import explain_cell
from assets.review.sealed import opened
from tests.assets.rules.frtb.books import PERIOD
from tests.harness import close_to
from warehouse.revisions.revision import DATABASE


@pytest.fixture(scope="module")
def bank(synthetic):
    shared = synthetic("advanced", PERIOD)
    return shared.made, shared.revision


def test_the_synthetic_bank_has_every_line_and_leaves_nothing_out(bank):
    made, _ = bank
    (sheet,) = (sheet for sheet in made.forms.sheets if sheet.code == "MR1")
    assert all(made.cell("MR1", row.key) > 0 for row in sheet.blocks[0].rows)
    assert made.table("market_notices").is_empty()
    assert made.table("market_charges").is_empty()


def test_shares_add_up_and_the_binding_scenario_is_named(bank):
    made, revision = bank
    with opened(revision.folder / DATABASE) as (sealed,):
        found = explain_cell(sealed, Cell("MR1", "charge", "amount"), 1000)
    assert sum(position["amount"] for position in found["positions"]) == close_to(made["rwa_market"] / 12.5)
    assert {each["result"] for each in found["positions"]} == {"sensitivity_lines", "default_lines", "residual_lines"}
    (binding,) = set(made.table("sensitivity_lines")["scenario"])
    assert f"{binding} correlations bind" in found["cells"][0]["label"]["english"]
    (equity,) = (cell for cell in found["cells"] if cell["row"] == "equity")
    buckets = {feed["row"]: made.cell("MR1", feed["row"], feed["col"]) for feed in equity["fed_by"]}
    assert {"equity/delta/2", "equity/vega/2", "equity/curvature/2"} < buckets.keys()
    assert sum(buckets.values()) == close_to(equity["value"])


def test_a_form_shows_its_new_number_and_keeps_its_code(bank, tmp_path):
    made, revision = bank
    with opened(revision.folder / DATABASE) as (sealed,):
        assert [sealed.form_called(name) for name in ("6-1a2-A", "6-A2-a")] == ["6-A2-a", "6-A2-a"]
    write_workbook(made.forms, revision.manifest, tmp_path / "return.xlsx")
    book = openpyxl.load_workbook(tmp_path / "return.xlsx")
    assert "6-A1" not in book.sheetnames
    assert book["6-1A1"]["A1"].value.startswith("【表 6-1A1】")
    assert any("'6-1A1'!" in str(cell.value) for row in book["6-A"].iter_rows() for cell in row)
