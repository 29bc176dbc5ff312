"""What each release stored must open for ever. If this fails after a release, mend the code, not the archive."""

import json
from zipfile import ZipFile

import duckdb
import openpyxl
import pytest

from tests.cycle.store_fixture import STORED
from tests.harness import close_to

ARCHIVES = sorted(STORED.glob("*.zip"))
REVISION = "warehouse/revisions/2022Q4/solo/r0001"


@pytest.fixture(scope="module", params=ARCHIVES, ids=lambda path: path.stem)
def stored(request, twcap, tmp_path_factory):
    root = tmp_path_factory.mktemp("stored")
    with ZipFile(request.param) as archive:
        archive.extractall(root)
    rebuilt = twcap("rebuild", "--home", root)
    assert rebuilt.exit_code == 0, rebuilt.stderr
    return root, json.loads((root / REVISION / "manifest.json").read_bytes())["figures"]


def test_there_is_a_stored_revision():
    assert ARCHIVES


def test_it_verifies_and_is_listed(twcap, stored):
    root, figures = stored
    assert twcap("verify", "--home", root).exit_code == 0
    (listed,) = json.loads(twcap("history", "--json", "--home", root).stdout)["revisions"]
    assert (figures | {"filed_on": "2023-02-20"}).items() <= listed.items()


def test_the_returns_workbook_and_report_are_rebuilt_from_it(stored):
    root, figures = stored
    with duckdb.connect(root / "warehouse/returns.duckdb", read_only=True) as connection:
        assert connection.sql("SELECT cet1 FROM returns").fetchall() == [(figures["cet1"],)]
    reports = root / "reports/2022Q4/solo"
    sheet = openpyxl.load_workbook(reports / "2022Q4-solo-r1.xlsx", read_only=True, data_only=True)["1-A"]
    assert close_to(figures["cet1"]) in [value for row in sheet.values for value in row]
    assert f"{figures['cet1_ratio']:.2%}" in (reports / "2022Q4-solo-r1.html").read_text(encoding="utf-8")


def test_it_can_be_explained(twcap, stored):
    done = twcap("explain", "COR-00000001", "--period", "2022Q4", "--home", stored[0])
    assert done.exit_code == 0, done.stderr
    assert "exposures.csv" in done.stdout


def test_it_can_be_recomputed(twcap, stored):
    """A later release may mend a rule, so differences are allowed."""
    done = twcap("recompute", "--period", "2022Q4", "--json", "--home", stored[0])
    assert json.loads(done.stdout)["compared"] > 1000
