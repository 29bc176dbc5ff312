"""Seals a working file, unless the latest revision already holds the same return."""

from assets.engine.catalogue import RULEBOOK, results
from assets.forms.evaluator import CELLS
from assets.publishing.deadlines import deadlines_of
from assets.publishing.positions import create_view
from assets.rulebook import Rulebook
from assets.rulebook.parameter import Status
from assets.staging.fingerprint import fingerprint_of, input_hashes
from warehouse.language import coded
from warehouse.revisions.people import acting
from warehouse.revisions.revision import FORM_CELLS, Revision, latest_revision
from warehouse.revisions.sealing import seal
from warehouse.revisions.verification import require_whole
from warehouse.revisions.version import product_version
from warehouse.tables import tables
from warehouse.working import run_log
from warehouse.working.settings import IN_FORCE, Settings
from warehouse.working.suites import suite_hashes
from warehouse.working.workspace import Workspace


def publish(workspace: Workspace, reason: str | None, by: str | None = None) -> Revision:
    store = workspace.store
    for name in results():
        store.require(name)
    latest, fingerprint = latest_revision(workspace.home, workspace.filing), fingerprint_of(store)
    if latest and latest.manifest.fingerprint == fingerprint:
        require_whole(latest)  # its stored figures are about to be given as this run's
        workspace.discard()
        return latest
    scenario = workspace.home.scenario
    rows = {name: store.height(name) for name in tables()}
    bank_name = Settings.of(store.read(IN_FORCE)).display_name
    warnings = run_log.warnings_of(store)
    rules = Rulebook.from_frame(store.read(RULEBOOK))
    facts = {
        "reason": reason,
        "run_by": acting(by),
        "product_version": product_version(),
        "fingerprint": fingerprint,
        # The name heads every form, so no page of a scenario can pass for the return.
        "bank_name": f"{bank_name}（情境 scenario: {scenario}）" if scenario else bank_name,
        **deadlines_of(workspace.filing.period, rules)._asdict(),
        "input_hashes": input_hashes(store),
        "suite_hashes": suite_hashes(store),
        "confirmed_parameters": [key for key, each in rules.parameters.items() if each.status == Status.CONFIRMED],
        "row_counts": {name: count for name, count in rows.items() if count},
        "absent_tables": [name for name, count in rows.items() if not count],
        "figures": store.read("figures").row(0, named=True),
        "warnings": list(map(str, warnings)),
        "coded_warnings": list(map(coded, warnings)),
    }
    cells = workspace.folder / FORM_CELLS
    store.read(CELLS).write_parquet(cells)
    create_view(store)
    workspace.finish()
    return seal(workspace.home, workspace.filing, [workspace.database, cells], **facts)
