from collections.abc import Iterator
from pathlib import Path
from typing import Any

import dagster as dg
import polars as pl

from assets.engine.catalogue import RULEBOOK
from assets.staging.extraction import EXTRACTED
from assets.staging.notices import overlay_notices
from assets.staging.restatements import require_files_not_superseded, require_rules_not_superseded
from assets.staging.shocks.applying import stage_shocked
from assets.staging.stage import rulebook_for, stage
from warehouse.errors import WrongCall
from warehouse.labels import only_shown
from warehouse.language import phrase
from warehouse.reading import INPUT_FILES, read_input
from warehouse.revisions.revision import revisions_of
from warehouse.schema import Table
from warehouse.storage.store import Store
from warehouse.tables import tables
from warehouse.working import run_log
from warehouse.working.ledger import ITEMS
from warehouse.working.orchestration import PARTITIONS, Warehouse, column_schema, staged_key, started_by_command
from warehouse.working.settings import IN_FORCE
from warehouse.working.shocks import require_scenario
from warehouse.working.suites import stage_suites


def _spec(name: str, description: str, deps: list[str | dg.AssetKey], **metadata: Any) -> dg.AssetSpec:
    upstream = [staged_key(each) if isinstance(each, str) else each for each in deps]
    return dg.AssetSpec(
        staged_key(name),
        description=description,
        deps=upstream,
        group_name="staging",
        kinds={"duckdb"},
        metadata=metadata,
    )


def _declared_schema(table: Table) -> dict[str, dg.TableSchema]:
    columns = [
        dg.TableColumn(column.name, column.kind.value, f"{column.chinese}: {column.about}") for column in table.columns
    ]
    return {"dagster/column_schema": dg.TableSchema(columns)}


_SPECS = [
    _spec(INPUT_FILES, "The files that were read, with their hashes.", [EXTRACTED]),
    _spec(RULEBOOK, "The parameters in force at the reporting date, with the bank's overlay.", []),
    *(_spec(name, table.about, [INPUT_FILES], **_declared_schema(table)) for name, table in tables().items()),
    _spec(ITEMS, "The ledger's accounts, mapped to items.", ["ledger", "account_map"]),
]


@dg.multi_asset(specs=_SPECS, partitions_def=PARTITIONS, can_subset=True)
def stage_input(context: dg.AssetExecutionContext, warehouse: Warehouse) -> Iterator[dg.MaterializeResult[None]]:
    """Whichever tables are selected, all are staged anew and all results are dropped: old and new never mix."""
    with warehouse.step(phrase("Reading the input")) as workspace:
        home, filing = workspace.home, workspace.filing
        # First of all, so that nothing staged earlier can be published in place of input that is refused.
        store = workspace.start_afresh()
        location = Path(warehouse.input) if warehouse.input else home.inputs(filing)
        if not location.exists():
            raise WrongCall(phrase("there is no input at {location}", location=location))
        read = read_input(location)
        rules = rulebook_for(read, filing.period, home.overlay(warehouse.rulebook))
        if warehouse.shocks:
            require_scenario(home)
            stage_shocked(store, read, rules, filing.period, Path(warehouse.shocks))
        else:
            stage(store, read, rules, filing.period)
        if home.demo_marker.exists() and not store.read(IN_FORCE)["synthetic"].item():
            raise WrongCall(
                phrase("{home} holds the demo's synthetic returns: delete it, or choose another --home", home=home.root)
            )
        stage_suites(store, home)
        run_log.record_warnings(store, {"overlay": overlay_notices(rules, home, filing)})
        if (revisions := revisions_of(home, filing)) and warehouse.go_back_from != revisions[-1].number:
            require_files_not_superseded(store, location, revisions)
            if not started_by_command(context.run):  # a command's overlay is its user's choice
                require_rules_not_superseded(store, revisions)
        workspace.mark_staged(store)
        for name, table in tables().items():
            store.release(name, only_shown(table))
        for spec in _SPECS:
            if spec.key in context.selected_asset_keys:
                yield dg.MaterializeResult(asset_key=spec.key, metadata=_metadata(store, spec.key.path[-1]))


def _metadata(store: Store, name: str) -> dict[str, Any]:
    rows = store.read(name)
    if name not in tables():
        return {"dagster/row_count": rows.height, "dagster/column_schema": column_schema(rows.schema)}
    totals = {f"total {amount}": rows.select(pl.sum(amount)).item() for amount in tables()[name].amounts[:2]}
    return {"dagster/row_count": rows.height, **totals}
