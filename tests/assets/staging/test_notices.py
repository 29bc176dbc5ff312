from dataclasses import replace

from assets.rulebook import load_rulebook
from assets.staging.notices import overlay_notices
from tests.homes import Q4, seal_stand_in
from warehouse.home import Home
from warehouse.period import Period


def test_an_overlay_that_is_left_out_is_missed_in_a_restatement_a_scenario_and_the_next_quarter(tmp_path):
    home, overlay = Home(tmp_path / "home"), tmp_path / "overlay.yaml"
    overlay.write_text("credit.retail: {value: 0.8, cite: A test}")
    bare, confirmed = load_rulebook(Q4.period.end), load_rulebook(Q4.period.end, overlay)
    assert list(overlay_notices(bare, home, Q4)) == []
    seal_stand_in(home, Q4, confirmed_parameters=["credit.retail"])
    for where in ((home, Q4), (home.for_scenario("mild"), Q4), (home, replace(Q4, period=Period(2023, 1)))):
        (notice,) = overlay_notices(bare, *where)
        assert "2022Q4 solo, revision 1 are back at twcap's own values (1 in all): credit.retail." in notice
        assert list(overlay_notices(confirmed, *where)) == []
