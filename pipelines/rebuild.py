"""Writes again what is derived from the revisions."""

from pathlib import Path

from assets.publishing.workbooks import ensure_workbook
from assets.report.page import write_report
from warehouse.home import Home
from warehouse.progress import progress
from warehouse.returns import rebuild_returns
from warehouse.revisions import all_revisions
from warehouse.verification import require_whole
from warehouse.workspace import Workspace


def rebuild(home: Home) -> list[Path]:
    """The files written. Nothing is derived from a revision that is not as it was sealed."""
    revisions = all_revisions(home)
    if not revisions:
        return []
    for revision in revisions:
        progress.info(str(revision))
        require_whole(revision)
    written = []
    for revision in revisions:
        workbook, report = revision.report(home, ".xlsx"), revision.report(home, ".html")
        if missing := [path for path in (workbook, report) if not path.exists()]:
            with Workspace(home, revision.filing):
                ensure_workbook(revision, home)
                if not report.exists():
                    write_report(home, revision, report)
            written += missing
    rebuild_returns(home)
    return [*written, home.returns]
