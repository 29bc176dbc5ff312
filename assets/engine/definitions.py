"""Makes Dagster assets of the calculations, and a blocking check of conservation."""

from collections.abc import Iterable, Iterator
from typing import Any

import dagster as dg
import polars as pl

from assets.engine.calculation import Calculation
from assets.engine.catalogue import makers, results, tables_read_by
from assets.engine.conservation import conservation_faults
from assets.engine.results import POSTINGS, WARNING, rule_columns
from assets.engine.worksheet import Worksheet
from warehouse.language import phrase
from warehouse.working import run_log
from warehouse.working.orchestration import PARTITIONS, Warehouse, column_schema, staged_key

CONSERVATION_GATE = "conservation"
FIGURES = "figures"
_CONVENTIONS = {
    "source_table": "The input table that the position comes from.",
    "position_id": "Its id there: see `twcap explain ID`.",
    "source_file": "The file that it was read from.",
    "source_line": "Its line in that file.",
    "rwa": "Risk-weighted assets, in NT$ thousand.",
    WARNING: "What the summary says about the row.",
}


def key_of(name: str) -> dg.AssetKey:
    """The asset that holds a staged table or a result."""
    return dg.AssetKey([makers()[name].subject, name]) if name in makers() else staged_key(name)


def keys_of(names: Iterable[str]) -> list[dg.AssetKey]:
    return list(map(key_of, names))


def calculation_asset(calculation: Calculation) -> dg.AssetsDefinition:
    # The settings give every amount its unit. They also hold a step behind the checks when its own tables are absent.
    deps = keys_of(dict.fromkeys([*tables_read_by(calculation), "settings"]))
    specs = [
        dg.AssetSpec(
            key_of(result.name),
            description=result.about,
            deps=deps,
            group_name=calculation.subject,
            kinds={"polars", "duckdb"},
        )
        for result in calculation.results
    ]

    @dg.multi_asset(name=calculation.name, specs=specs, partitions_def=PARTITIONS, can_subset=True)
    def materialise(context: dg.AssetExecutionContext, warehouse: Warehouse) -> Iterator[dg.MaterializeResult[None]]:
        with warehouse.step(calculation.title) as workspace:
            worksheet = Worksheet(workspace.store, workspace.filing)
            worksheet.run(calculation)
            for result in calculation.results:
                if key_of(result.name) in context.selected_asset_keys:
                    yield dg.MaterializeResult(
                        asset_key=key_of(result.name), metadata=_metadata(worksheet, result.name)
                    )

    return materialise


def _metadata(worksheet: Worksheet, name: str) -> dict[str, Any]:
    rows = worksheet.store.read(name)
    totals = rows.row(0, named=True) if name == FIGURES else {}
    for posting in worksheet.store.read(POSTINGS).iter_rows(named=True):
        if posting["result"] == name:
            totals[posting["heading"]] = totals.get(posting["heading"], 0.0) + posting["amount"]
    for carried in results()[name].carries:
        totals[carried.column] = rows[carried.column].sum()
    # Dagster writes the columns four times over, and reads them back for each step that follows.
    columns = {"dagster/column_schema": _described(rows.schema)} if rows.height else {}
    return {"dagster/row_count": rows.height, **columns, **totals}


def _described(schema: pl.Schema) -> dg.TableSchema:
    """With what the conventions say of a column."""
    about = _CONVENTIONS | dict.fromkeys(
        rule_columns(schema.names()), "The key of the rule applied: see `twcap rules`."
    )
    return column_schema(schema, about)


@dg.asset_check(asset=key_of(FIGURES), blocking=True, partitions_def=PARTITIONS)
def amounts_are_conserved(warehouse: Warehouse) -> dg.AssetCheckResult:
    """Every position lands in the results exactly once, with its whole amount, and reaches each charge it owes."""
    with warehouse.step(phrase("Checking that nothing is lost")) as workspace:
        worksheet = Worksheet(workspace.store, workspace.filing)
        faults = conservation_faults(worksheet)
        run_log.record_gate(workspace.store, CONSERVATION_GATE, passed=not faults)
    description = str(phrase("Lost, doubled or not charged: {positions}", positions=faults)) if faults else None
    return dg.AssetCheckResult(passed=not faults, description=description)
