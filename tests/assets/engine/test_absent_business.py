"""A calculation with no rows of its own is given no obligors, ratings or exposures, which must lose nothing."""

from dataclasses import replace

import pytest

from assets.engine.catalogue import CONTEXT, calculations, results
from assets.engine.worksheet import LOOKED_UP

OPTIONAL = [each for each in calculations() if each.own_tables]


@pytest.fixture(scope="module")
def bank(synthetic):
    made = synthetic("advanced", "2026Q3").made
    for name in results():
        made.table(name)
    return made, dict(made.store._frames)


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
        for name, rows in whole.items():
            made.store.write(name, rows)
