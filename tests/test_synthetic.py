import pytest

from pipelines.synthetic import synthetic_bank, write_tables
from tests.harness import Return, close_to, compute
from warehouse.period import Period

PERIOD = Period(2022, 4)


def test_a_seed_gives_one_bank():
    first, again, other = (synthetic_bank(500, PERIOD, seed) for seed in (1, 1, 2))
    assert all(first[name].equals(again[name]) for name in first)
    assert first["exposures"].height == 500
    assert not first["exposures"].equals(other["exposures"])


@pytest.mark.parametrize(("profile", "period"), [("standard", "2022Q4"), ("irb", "2021Q3"), ("advanced", "2024Q1")])
def test_the_bank_reconciles_and_is_plausible(profile, period):
    made = compute(period=period, **synthetic_bank(3000, Period.parse(period), profile=profile))
    assert made.findings.filter(check="positions_reconcile").is_empty()
    assert 0.09 < made.cell("1-A", "cet1_ratio") < 0.18
    assert made["grade"] == "adequate"


def test_every_format_gives_the_same_return(tmp_path):
    bank, figures = synthetic_bank(300, PERIOD), []
    for file_format in ("csv", "parquet", "xlsx"):
        write_tables(bank, tmp_path / file_format, file_format)
        made = Return(tmp_path / file_format)
        assert made.errors.rows() == []
        figures.append([made["total_capital"], made["rwa_total"]])
    assert figures[1:] == [close_to(figures[0])] * 2
