"""Which assets a command asks Dagster for.

Every table is staged and checked, every result computed and every tie tested whatever is selected. The choice only
spares Dagster recording that a business which the bank does not have is empty, and passes each of its checks.
"""

from graphlib import TopologicalSorter
from pathlib import Path

import dagster as dg

from assets.engine.catalogue import calculations
from assets.engine.definitions import keys_of
from assets.forms.defs import FORM_INPUTS, form_key
from pipelines.definitions import defs
from warehouse.reading import tables_named_in
from warehouse.tables import tables
from warehouse.working.orchestration import on_record


def selection_for(
    assets: dg.AssetSelection, location: Path, instance: dg.DagsterInstance, partition: str
) -> list[dg.AssetKey] | None:
    """Those of `assets` that the input may have something to say of, or None if that is all of them."""
    named = tables_named_in(location)
    groups = _idle_groups({name for name, table in tables().items() if name not in named and not table.required})
    recorded = on_record(instance, [key for group in groups for key in group], partition)
    idle = {key for group in groups if recorded.isdisjoint(group) for key in group}
    return sorted(assets.resolve(defs.resolve_asset_graph()) - idle) if idle else None


def _idle_groups(absent: set[str]) -> list[list[dg.AssetKey]]:
    """What follows from absent tables alone. A step's results go together, or its readers might not wait for it."""
    steps = [
        [result.name for result in calculation.results]
        for calculation in calculations()
        if calculation.own_tables and absent.issuperset(calculation.own_tables)
    ]
    idle, forms = absent.union(*steps), []
    for code in TopologicalSorter(FORM_INPUTS).static_order():
        if FORM_INPUTS.get(code) and idle.issuperset(FORM_INPUTS[code]):
            idle.add(code)
            forms.append([form_key(code)])
    return [*(keys_of([name]) for name in absent), *map(keys_of, steps), *forms]
