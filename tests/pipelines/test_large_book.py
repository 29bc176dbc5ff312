"""A whole run of a small bank by the paths that only a large one takes."""

import json

from assets.publishing.positions import VIEW
from tests.checks.inspecting import expect, write_suite
from tests.harness import write_input
from tests.homes import Q4
from warehouse.home import Home
from warehouse.revisions.revision import latest_revision


def test_labels_that_left_memory_are_still_checked_and_sealed(twcap, tmp_path, monkeypatch):
    for threshold in ("storage.store._LARGE", "storage.transfer._LARGE"):
        monkeypatch.setattr(f"warehouse.{threshold}", 2)
    home = Home(tmp_path)
    write_suite(home, "exposures.json", expect("expect_column_values_to_not_be_null", "warning", column="branch"))
    folder = write_input(
        home.inputs(Q4),
        counterparties="counterparty_id,name,sector,industry\nX,甲公司,corporate,鋼鐵\nY,乙公司,corporate,鋼鐵",
        exposures="exposure_id,counterparty_id,product,amount,branch\nX,X,loan,5000,007\nY,Y,loan,3000,",
    )
    done = twcap("run", folder, "--period", "2022Q4", "--json", "--home", home.root)
    assert done.exit_code == 0, done.stderr
    (warning,) = (each for each in json.loads(done.stdout)["warnings"] if "branch" in each)
    assert "exposures.csv line 3" in warning
    with latest_revision(home, Q4).open() as store:
        sealed = store.query(f"SELECT counterparty_id, name, branch, industry, rwa FROM {VIEW} ORDER BY ALL")
    assert sealed.rows() == [("X", "甲公司", "007", "鋼鐵", 5000), ("Y", "乙公司", None, "鋼鐵", 3000)]
