"""Seals a working file, unless the latest revision already holds the same return."""

import hashlib

from assets.catalogue import RULEBOOK, results
from assets.publishing.deadlines import deadlines_of
from assets.reporting.evaluator import CELLS
from assets.rulebook import Rulebook
from warehouse import journal
from warehouse.reading import INPUT_FILES
from warehouse.revisions import FORM_CELLS, Revision, latest_revision, seal
from warehouse.settings import IN_FORCE, Settings
from warehouse.store import Store
from warehouse.tables import tables
from warehouse.version import product_version
from warehouse.workspace import Workspace


def publish(workspace: Workspace, reason: str | None) -> Revision:
    store = workspace.store
    for name in results():
        store.require(name)
    latest, fingerprint = latest_revision(workspace.home, workspace.filing), _fingerprint(store)
    if latest and latest.manifest.fingerprint == fingerprint:
        workspace.discard()
        return latest
    files = store.read(INPUT_FILES)
    facts = {
        "reason": reason,
        "product_version": product_version(),
        "fingerprint": fingerprint,
        "bank_name": Settings.of(store.read(IN_FORCE)).display_name,
        **deadlines_of(workspace.filing.period, Rulebook.from_frame(store.read(RULEBOOK)))._asdict(),
        "input_hashes": dict(files.select("file", "sha256").iter_rows()),
        "absent_tables": [name for name in tables() if store.read(name).is_empty()],
        "figures": store.read("figures").row(0, named=True),
        "warnings": journal.warnings_of(store),
    }
    cells = workspace.folder / FORM_CELLS
    store.read(CELLS).write_parquet(cells)
    workspace.close()
    return seal(workspace.home, workspace.filing, [workspace.database, cells], **facts)


def _fingerprint(store: Store) -> str:
    parts = (store.read(INPUT_FILES).write_csv(), store.read(RULEBOOK).sort("key").write_csv(), product_version())
    return hashlib.sha256("\0".join(parts).encode()).hexdigest()
