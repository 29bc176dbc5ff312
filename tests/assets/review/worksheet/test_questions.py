"""What a worksheet lists, and that confirming it leaves nothing unconfirmed."""

import json
import re
from datetime import date

import pytest
from click.testing import CliRunner

from assets.review.stakes import at_stake, shares_cleared
from assets.review.worksheet import words
from assets.review.worksheet.entry_names import chinese_name
from assets.rulebook import load_rulebook
from assets.rulebook.editions import edition_named, edition_names
from assets.rulebook.worksheet.layout import is_table, lines_of
from pipelines.cli.rules import rules as command
from tests.assets.review.sealing import sealed_in
from tests.assets.review.worksheet.filling import Filling, worksheet_of
from tests.harness import Return, compute
from warehouse.errors import InputRefused, WrongCall
from warehouse.home import Home
from warehouse.language import CHINESE, speaking

BANK = {
    "counterparties": "counterparty_id,sector\nX,corporate\nY,corporate\nB,bank",
    "ratings": "subject,subject_id,agency,rating\ncounterparty,Y,taiwan_ratings,twBBB\ncounterparty,B,sp,A",
    "exposures": "exposure_id,counterparty_id,product,amount\n1,X,loan,600\n2,Y,loan,380\n3,B,loan,40",
}
OVERLAY = """
    credit.corporate:
      - {value: {AA: 0.2, A-: 0.5, BBB-: 0.9, BB-: 1, D: 1.5, unrated: 1}, cite: 表四}
      - {since: 2025-01-01, cite: amended}
    credit.bank: {since: 2023-01-01, cite: a later letter}
    credit.past_due: {value: [{value: 1.5}], cite: p}
    credit.retail_limit: {value: {individual: 20000000, sme: 30000}, cite: q}
    credit.retail: {value: 10, until: 2020-06-30, cite: r}
    edition.last_day: {value: 2024-12-30, cite: s}
    ratings.national_short: {value: {twA-1: A-2, twA-2: 1, others: 1.5}, cite: t}
    frtb.default_years: {since: 2025-07-01, cite: u}"""


@pytest.fixture(scope="module")
def made():
    return compute(**BANK)


@pytest.mark.parametrize(
    ("profile", "period"), [("standard", "2022Q4"), ("advanced", "2025Q1"), ("advanced", "2026Q3")]
)
def test_confirming_every_row_leaves_no_rwa_unconfirmed(synthetic, tmp_path, profile, period):
    bank = synthetic(profile, period)
    before = bank.made
    with speaking(CHINESE):
        questions = worksheet_of(before, tmp_path / "blank.xlsx")
    assert questions.rwa_unconfirmed == pytest.approx(before["rwa_unconfirmed"])
    assert before["rwa_unconfirmed"] > 0
    filled = Filling(tmp_path / "blank.xlsx").agree_to_all().saved(tmp_path / "filled.xlsx")
    after = Return(bank.input, period, overlay=filled)
    assert (after["rwa_unconfirmed"], after["rwa_total"]) == (0, pytest.approx(before["rwa_total"]))


def test_the_most_rwa_comes_first_and_a_row_counts_once_it_is_wholly_confirmed(made, tmp_path):
    questions = worksheet_of(made, tmp_path / "w.xlsx")
    top = [(each.parameter.key, each.rwa, each.cleared) for each in questions.cited[:3]]
    assert top == [
        ("credit.corporate", 980, 0.6),
        ("ratings.national_scale_notches", 380, 0.98),
        ("credit.bank", 20, 1),
    ]
    assert "The first 2 of" in words.summary(questions)
    first = Filling(tmp_path / "w.xlsx").rows("To confirm")[0]
    assert re.search("企業", first["Chinese name"].value)
    assert first["value"].value.splitlines()[:2] == ["AAA ~ AA-  →  20%", "A+ ~ A-  →  50%"]
    others = {each.parameter.key for each in questions.others}
    assert "credit.retail_limit" in others
    assert not any(key.startswith("irb.") for key in others)


def test_a_hedge_does_not_hide_what_is_still_to_confirm():
    resting = {frozenset("a"): 100.0, frozenset("b"): 50.0, frozenset("c"): -50.0}
    assert shares_cleared(resting, list(at_stake(resting))) == [0.5, 0.75, 1]


def test_an_answer_holds_only_for_its_edition_and_its_step(tmp_path):
    worksheet_of(compute(period="2026Q3", **BANK), tmp_path / "w.xlsx")
    filled = Filling(tmp_path / "w.xlsx").agree_to_all("To confirm", "Other parameters").saved(tmp_path / "w.xlsx")

    def confirmed(year, key):
        return load_rulebook(date(year, 12, 31), filled)[key].status == "confirmed"

    assert [confirmed(year, "credit.corporate") for year in (2024, 2025, 2027)] == [False, True, True]
    assert [confirmed(year, "credit.equity") for year in (2025, 2026, 2027)] == [False, True, False]


@pytest.mark.parametrize("language", ["en", CHINESE])
def test_the_overlay_in_use_is_kept_for_every_edition(made, tmp_path, language):
    (overlay := tmp_path / "bank.yaml").write_text(OVERLAY, encoding="utf-8")
    with speaking(language):
        questions = worksheet_of(made, tmp_path / "w.xlsx", overlay)
    assert questions.rwa_unconfirmed == 400
    for day in (date(2019, 12, 31), date(2022, 12, 31), date(2025, 3, 31), date(2026, 9, 30)):
        assert load_rulebook(day, tmp_path / "w.xlsx").parameters == load_rulebook(day, overlay).parameters
    filled = Filling(tmp_path / "w.xlsx").agree_to_all().saved(tmp_path / "w.xlsx")
    cites = [load_rulebook(date(year, 12, 31), filled)["credit.bank"].cite for year in (2022, 2023)]
    assert cites == ["第二部分", "a later letter"]


def test_the_overlay_that_the_return_was_computed_under_is_kept(tmp_path):
    made = compute(overlay=OVERLAY, **BANK)
    worksheet_of(made, tmp_path / "w.xlsx")
    assert load_rulebook(date(2022, 12, 31), tmp_path / "w.xlsx").parameters == made.book.rules.parameters


def test_every_parameter_has_a_part_of_the_methods_and_chinese_entries():
    shipped = [versions[-1] for name in edition_names() for versions in edition_named(name).versions.values()]
    assert {each.key.partition(".")[0] for each in shipped} <= words.PARTS.keys()
    tables = (each for each in shipped if each.status.unconfirmed and is_table(each))
    names = {chinese_name(each.key, line.entry) for each in tables for line in lines_of(each.value, each.scale)}
    assert [name for name in names if re.search("[a-z]{2}", name)] == []


def test_the_command(made, tmp_path):
    def call(*more):
        arguments = ["--home", str(tmp_path), "--worksheet", str(tmp_path / "w.xlsx"), *map(str, more)]
        return CliRunner().invoke(command, arguments, catch_exceptions=False).output

    with pytest.raises(WrongCall, match="Compute one with `twcap run`"):
        call()
    sealed_in(Home(tmp_path), made)
    assert "The first 2 of" in call()
    assert json.loads(call("--json"))["covering_95_percent"] == 2
    Filling(tmp_path / "w.xlsx").answer("credit.corporate", agrees="Y").saved(tmp_path / "w.xlsx")
    with pytest.raises(WrongCall, match="is not a blank worksheet"):
        call()
    again = json.loads(call("--rulebook", tmp_path / "w.xlsx", "--json"))
    assert (again["entries_kept"], again["rwa_unconfirmed"]) == (1, 400)


def test_the_home_takes_one_overlay_of_either_kind(tmp_path):
    (tmp_path / "rulebook.xlsx").touch()
    assert Home(tmp_path).overlay(None) == tmp_path / "rulebook.xlsx"
    (tmp_path / "rulebook.yaml").touch()
    with pytest.raises(InputRefused, match="holds both"):
        Home(tmp_path).overlay(None)
    assert Home(tmp_path).overlay("named.yaml").name == "named.yaml"
