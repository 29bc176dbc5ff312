"""A calculation with no rows of its own is given no obligors, ratings or exposures, which must lose nothing."""

from dataclasses import replace

import pytest

from assets.engine.catalogue import CONTEXT, calculations, results
from assets.engine.worksheet import LOOKED_UP
from pipelines.synthetic import synthetic_bank
from tests.harness import compute
from warehouse.period import Period

OPTIONAL = [each for each in calculations() if each.own_tables]


@pytest.fixture(scope="module")
def bank():
    made = compute(period="2026Q3", **synthetic_bank(300, Period(2026, 3), profile="advanced"))
    return made, {name: made.table(name) for name in results()}


@pytest.mark.parametrize("calculation", OPTIONAL, ids=lambda each: each.name)
def test_the_other_tables_rows_would_change_nothing(bank, calculation):
    made, whole = bank
    frames = {name: made.store.read(name) for name in calculation.parameters.keys() - CONTEXT - LOOKED_UP}

    def outcome(of):
        made.book.run(of)
        return [made.store.read(result.name).rows() for result in of.results]

    try:
        for name, rows in frames.items():
            made.store.write(name, rows.clear())
        assert outcome(calculation) == outcome(replace(calculation, own_tables=()))
    finally:
        for name, rows in (whole | frames).items():
            made.store.write(name, rows)
