import pytest

from pipelines.synthetic import synthetic_bank
from tests.harness import compute
from warehouse.period import Period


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
def test_the_synthetic_treasury_fills_the_forms(profile, cells):
    made = compute(**synthetic_bank(300, Period(2022, 4), profile=profile))
    always = [("2-E3", "total", "after"), ("2-F", "total", "2"), ("7-A1", "derivatives"), ("7-A1", "sft")]
    assert [cell for cell in [*cells, *always] if not made.cell(*cell) > 0] == []
