from collections.abc import Iterator
from graphlib import TopologicalSorter
from typing import Any

import dagster as dg
import polars as pl

from assets.engine.catalogue import results
from assets.engine.definitions import key_of
from assets.engine.polars_engine import suited_to
from assets.forms.evaluator import CELLS, TIES, FormBook, fill_forms
from assets.forms.form import forms
from warehouse.errors import CalculationFault
from warehouse.language import listed, phrase
from warehouse.working import run_log
from warehouse.working.orchestration import PARTITIONS, Warehouse, on_record, started_by_command

TIES_GATE = "ties"
FORM_INPUTS = {code: form.inputs for code, form in forms().items()}
LAST_FORMS = sorted(forms().keys() - {name for names in FORM_INPUTS.values() for name in names})  # they feed no other


def form_key(code: str) -> dg.AssetKey:
    return dg.AssetKey(["forms", code])


def _check_name(target: str) -> str:
    return f"ties_to_{target.replace('-', '_')}"


_CELL_SCHEMA = dg.TableSchema(
    [
        dg.TableColumn("row", "text", "The row's key: `twcap explain FORM` lists them."),
        dg.TableColumn("col", "text", "The column's key."),
        dg.TableColumn("value", "number", "An amount in NT$ thousand, or a fraction."),
    ]
)
_SPECS = [
    dg.AssetSpec(
        form_key(form.code),
        description=f"{form.title.chinese}\n\n{form.title.english}",
        deps=[form_key(name) if name in forms() else key_of(name) for name in FORM_INPUTS[form.code]],
        group_name="forms",
        metadata={"dagster/column_schema": _CELL_SCHEMA},
    )
    for form in forms().values()
]
_TIES = {
    dg.AssetCheckKey(form_key(form.code), _check_name(tie.target)): (form.code, tie.target)
    for form in forms().values()
    for tie in form.ties
}


@dg.multi_asset(
    specs=_SPECS,
    check_specs=[
        dg.AssetCheckSpec(
            key.name,
            asset=key.asset_key,
            description=f"Agrees with {target}.",
            blocking=True,
            partitions_def=PARTITIONS,
        )
        for key, (_, target) in _TIES.items()
    ],
    partitions_def=PARTITIONS,
    can_subset=True,
)
def fill_in_forms(
    context: dg.AssetExecutionContext, warehouse: Warehouse
) -> Iterator[dg.MaterializeResult[None] | dg.AssetCheckResult]:
    with warehouse.step(phrase("Filling in the forms")) as workspace:
        store = workspace.store
        with suited_to(store.read(name) for name in results()):
            filled, ties = fill_forms(FormBook(store, workspace.filing))
        filled.save(store)
        store.write(TIES, ties)
        run_log.record_gate(store, TIES_GATE, passed=ties["holds"].all())
        _require_shown(ties.filter(holds=False), context)
    counts = dict(store.read(CELLS)["form"].value_counts().iter_rows())
    applicable = {sheet.code for sheet in filled.sheets if sheet.applicable}
    in_force = {sheet.code for sheet in filled.sheets}
    selected = context.selected_asset_keys
    earlier = on_record(context.instance, [form_key(code) for code in forms().keys() - in_force], context.partition_key)
    for code in TopologicalSorter(FORM_INPUTS).static_order():
        key = form_key(code)
        if key in selected and (code in in_force or _is_awaited(context, code) or key in earlier):
            metadata = {"dagster/row_count": counts.get(code, 0), "applicable": code in applicable}
            yield dg.MaterializeResult(asset_key=key, metadata=metadata)
    between = ties.rows_by_key(["form", "target"], named=True)
    for check in sorted(context.selected_asset_check_keys):
        tested = between.get(_TIES[check], [])
        if not tested and not _is_awaited(context, _TIES[check][0]):
            continue  # it is not in force, and the UI shows it as skipped
        broken = [_sides_of(tie) for tie in tested if not tie["holds"]]
        yield dg.AssetCheckResult(
            asset_key=check.asset_key,
            check_name=check.name,
            passed=not broken,
            description="; ".join(broken) or None,
            metadata={"ties": ", ".join(tie["label"] for tie in tested)},
        )


def _require_shown(broken: pl.DataFrame, context: dg.AssetExecutionContext) -> None:
    """A command selects no form of a business that the bank does not have, so no check would show its broken tie."""
    shown = {_TIES[check] for check in context.selected_asset_check_keys}
    unseen = [tie for tie in broken.iter_rows(named=True) if (tie["form"], tie["target"]) not in shown]
    if unseen and started_by_command(context.run):
        raise CalculationFault(listed((f"- {tie['form']} {_sides_of(tie)}" for tie in unseen), "\n"))


def _sides_of(tie: dict[str, Any]) -> str:
    return f"{tie['label']}: {tie['sides']}"


def _is_awaited(context: dg.AssetExecutionContext, code: str) -> bool:
    """Whether to record a form and its ties even out of force: sealing waits for it, or it was asked for in the UI."""
    return code in LAST_FORMS or not started_by_command(context.run)
