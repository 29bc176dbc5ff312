import dagster as dg

from assets.catalogue import unread_results
from assets.definitions import CONSERVATION_GATE, keys_of
from assets.publishing.publish import publish
from assets.reporting.defs import TIES_GATE
from assets.reporting.evaluator import FilledForms
from assets.reporting.form import forms
from assets.reporting.workbook import write_workbook
from warehouse import journal
from warehouse.errors import WrongCall
from warehouse.orchestration import PARTITIONS, Warehouse
from warehouse.returns import rebuild_returns
from warehouse.revisions import latest_revision

REVISION = dg.AssetKey(["published", "revision"])


@dg.asset(
    key=REVISION,
    deps=keys_of([*forms(), *unread_results()]),
    partitions_def=PARTITIONS,
    group_name="published",
    kinds={"duckdb"},
)
def revision(warehouse: Warehouse) -> dg.MaterializeResult[None]:
    """The sealed return, with its staged inputs, rulebook and results. It also refreshes returns.duckdb."""
    with warehouse.step("Sealing the revision") as workspace:
        journal.require_gates(workspace.store, journal.INPUT_GATE, CONSERVATION_GATE, TIES_GATE)
        sealed = publish(workspace, warehouse.reason)
        rebuild_returns(workspace.home)
    return dg.MaterializeResult(metadata={"revision": sealed.number, "folder": dg.MetadataValue.path(sealed.folder)})


@dg.asset(
    key=["published", "workbook"], deps=[REVISION], partitions_def=PARTITIONS, group_name="published", kinds={"excel"}
)
def workbook(warehouse: Warehouse) -> dg.MaterializeResult[None]:
    """The latest revision's forms in Excel. One that exists is left as it is."""
    with warehouse.step("Writing the workbook") as workspace:
        sealed = latest_revision(workspace.home, workspace.filing)
        if sealed is None:
            raise WrongCall(f"{workspace.filing} has no revision yet")
        path = sealed.report(workspace.home, ".xlsx")
        if not path.exists():
            with sealed.open() as store:
                write_workbook(FilledForms.load(store), sealed.manifest, path)
    return dg.MaterializeResult(metadata={"path": dg.MetadataValue.path(path)})
