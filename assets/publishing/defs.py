import dagster as dg

from assets.engine.catalogue import unread_results
from assets.engine.definitions import CONSERVATION_GATE, FIGURES, keys_of
from assets.forms.defs import LAST_FORMS, TIES_GATE, form_key
from assets.forms.form import forms
from assets.publishing.publish import publish
from warehouse.language import phrase
from warehouse.reading import INPUT_FILES
from warehouse.revisions.returns import refresh_returns
from warehouse.working import run_log
from warehouse.working.orchestration import PARTITIONS, Warehouse

REVISION = dg.AssetKey(["published", "revision"])
_GATES = (run_log.INPUT_GATE, run_log.ABSENCE_GATE, CONSERVATION_GATE, run_log.SWING_GATE, TIES_GATE)


def _results_on_no_form() -> list[str]:
    shown = {name for form in forms().values() for name in form.reads}
    return [name for name in unread_results() if name not in shown]


@dg.asset(
    key=REVISION,
    deps=[*keys_of([INPUT_FILES, FIGURES, *_results_on_no_form()]), *map(form_key, LAST_FORMS)],
    partitions_def=PARTITIONS,
    group_name="published",
    kinds={"duckdb"},
)
def revision(context: dg.AssetExecutionContext, warehouse: Warehouse) -> dg.MaterializeResult[None]:
    """The sealed return, with its staged inputs, rulebook and results. It also refreshes returns.duckdb."""
    with warehouse.step(phrase("Sealing the revision")) as workspace:
        run_log.require_gates(workspace.store, *_GATES)
        sealed = publish(workspace, warehouse.reason, warehouse.by)
        if trouble := refresh_returns(workspace.home):
            context.log.warning(trouble)
    return dg.MaterializeResult(
        metadata={
            "revision": sealed.number,
            "folder": dg.MetadataValue.path(sealed.folder),
            "deadline": str(sealed.manifest.deadline),
        }
    )
