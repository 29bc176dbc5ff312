import dagster as dg

from assets.publishing.defs import REVISION
from warehouse.errors import WrongCall
from warehouse.orchestration import PARTITIONS, Warehouse
from warehouse.revisions import latest_revision


@dg.asset(
    key=["published", "report"], deps=[REVISION], partitions_def=PARTITIONS, group_name="published", kinds={"html"}
)
def report(warehouse: Warehouse) -> dg.MaterializeResult[None]:
    """The latest revision for the head of risk, in Chinese and English. One that exists is left as it is."""
    from assets.report.page import write_report

    with warehouse.step("Writing the report") as workspace:
        sealed = latest_revision(workspace.home, workspace.filing)
        if sealed is None:
            raise WrongCall(f"{workspace.filing} has no revision yet")
        path = sealed.report(workspace.home, ".html")
        if not path.exists():
            write_report(workspace.home, sealed, path)
    return dg.MaterializeResult(metadata={"path": dg.MetadataValue.path(path)})
