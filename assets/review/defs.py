"""The workbook and the report of each revision. One that exists is left as it is."""

from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import dagster as dg

from assets.publishing.defs import REVISION
from assets.publishing.workbooks import ensure_workbook
from warehouse.errors import WrongCall
from warehouse.home import Home
from warehouse.language import phrase
from warehouse.revisions.revision import Revision, revisions_of
from warehouse.working.orchestration import PARTITIONS, Warehouse


def _spec(name: str, description: str, kind: str) -> dg.AssetSpec:
    return dg.AssetSpec(
        ["published", name], description=description, deps=[REVISION], group_name="published", kinds={kind}
    )


_WORKBOOK = _spec("workbook", "Each revision's forms in Excel.", "excel")
_REPORT = _spec("report", "Each revision for the head of risk, in Chinese and English.", "html")


@dg.multi_asset(specs=[_WORKBOOK, _REPORT], partitions_def=PARTITIONS, can_subset=True)
def write_reports(context: dg.AssetExecutionContext, warehouse: Warehouse) -> Iterator[dg.MaterializeResult[None]]:
    """One step, because the workbook can be written while the report waits for its queries."""
    from assets.review.report.page import ensure_report

    with warehouse.step(phrase("Writing the workbook and the report")) as workspace, ThreadPoolExecutor(1) as beside:
        revisions = revisions_of(workspace.home, workspace.filing)
        if not revisions:
            raise WrongCall(phrase("{filing} has no revision yet", filing=workspace.filing))

        def latest_of(ensure: Callable[[Revision, Home], Path]) -> dg.MetadataValue[str]:
            # An earlier revision has none if its run was stopped just after sealing.
            *_, path = (ensure(sealed, workspace.home) for sealed in revisions)
            return dg.MetadataValue.path(path)

        selected = context.selected_asset_keys
        report = beside.submit(latest_of, ensure_report) if _REPORT.key in selected else None
        if _WORKBOOK.key in selected:
            yield dg.MaterializeResult(asset_key=_WORKBOOK.key, metadata={"path": latest_of(ensure_workbook)})
        if report:
            # Dagster plots each number across the partitions.
            figures = revisions[-1].manifest.figures
            ratios = {name: value for name, value in figures.items() if name.endswith("_ratio") and value is not None}
            yield dg.MaterializeResult(asset_key=_REPORT.key, metadata={"path": report.result(), **ratios})
