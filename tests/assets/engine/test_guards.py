"""The guards on twcap's own work trip when that work is wrong."""

import polars as pl
import pytest

from assets.engine.catalogue import results
from assets.engine.conservation import conservation_faults, lost_or_doubled
from assets.engine.results import postings_of
from assets.forms.evaluator import fill_forms
from tests.harness import compute
from warehouse.errors import CalculationFault


@pytest.fixture(scope="module")
def sound():
    made = compute(exposures="exposure_id,product,amount\nA,fixed_asset,100\nB,other_asset,50")
    assert made.forms
    return made


@pytest.fixture
def made(sound):
    lines = sound.table("credit_lines")
    yield sound
    sound.store.write("credit_lines", lines)


@pytest.mark.parametrize("damage", [lambda lines: lines.head(1), lambda lines: pl.concat([lines, lines.tail(1)])])
def test_a_lost_or_doubled_row_is_caught(made, damage):
    made.store.write("credit_lines", damage(made.table("credit_lines")))
    assert lost_or_doubled(made.book, "exposures") == ["B"]


@pytest.mark.parametrize(
    ("damage", "faulty"),
    [
        (pl.col("position_id").reverse(), ["A", "B"]),
        (pl.col("position_id").replace("B", "C"), ["B", "C"]),
        (pl.col("book_amount") + pl.Series([1.0, -1.0]), ["A", "B"]),
        (pl.col("source_line").reverse(), []),
    ],
)
def test_an_amount_counts_for_the_id_that_it_lands_under(made, damage, faulty):
    made.store.write("credit_lines", made.table("credit_lines").with_columns(damage))
    assert lost_or_doubled(made.book, "exposures") == faulty


def test_several_files_and_slices_are_conserved_without_a_query(monkeypatch):
    header = "exposure_id,product,amount\n"
    made = compute(exposures_1=header + "A,fixed_asset,100\nB,cash,0", exposures_2=header + "C,other_asset,100")
    lines = made.table("credit_lines").sort("position_id")
    monkeypatch.setattr("assets.engine.conservation._ROWS_AT_ONCE", 2)
    for kept, faulty in (([0, 1, 2, 0], ["A"]), ([0, 1, 0], ["A", "C"]), ([0, 2], ["B"])):
        made.store.write("credit_lines", lines[kept])
        assert lost_or_doubled(made.book, "exposures") == faulty
    made.store.write("credit_lines", lines.reverse())
    monkeypatch.setattr(made.store, "query", pytest.fail)
    assert lost_or_doubled(made.book, "exposures") == []


@pytest.mark.parametrize("poison", [float("nan"), float("inf"), None])
def test_a_figure_that_is_not_a_number_is_caught(made, poison):
    lines = made.table("credit_lines").with_columns(rwa=pl.Series([1.0, poison]))
    with pytest.raises(CalculationFault, match="rwa"):
        postings_of(results()["credit_lines"], lines, made.book.rules)


def test_a_form_that_disagrees_with_the_results_breaks_its_tie(made):
    made.store.write("credit_lines", made.table("credit_lines").with_columns(pl.col("unmitigated") + 1))
    _, ties = fill_forms(made.book)
    assert {("2-C", "2-B"), ("2-A", "1-C"), ("1-C", "1-A")} <= set(
        ties.filter(holds=False).select("form", "target").rows()
    )


@pytest.mark.parametrize(
    ("result", "position", "charge"),
    [
        ("protection_sold_lines", "CDS", "Credit"),
        ("counterparty_lines", "CDS", "Counterparty"),
        ("leverage_lines", "CDS", "Leverage"),
        ("leverage_off_balance_lines", "LINE", "Leverage"),
        ("holding_lines", "SUB", "Deduction thresholds"),
    ],
)
def test_a_position_that_escapes_a_charge_is_caught(result, position, charge):
    made = compute(
        counterparties="counterparty_id,sector\nB,bank\nC,corporate",
        exposures="exposure_id,counterparty_id,product,amount,subordinated\nLINE,C,commitment_long,9,\nSUB,B,bond,5,true",
        derivatives="trade_id,counterparty_id,asset_class,direction,notional,market_value,maturity_date,underlying,book\n"
        "CDS,B,credit,short,100,0,2025-12-31,C,banking",
    )
    made.table("figures")
    assert conservation_faults(made.book) == {}
    made.store.write(result, made.table(result).clear())
    assert [ids for fault, ids in conservation_faults(made.book).items() if f"no {charge} charge" in fault] == [
        [position]
    ]
