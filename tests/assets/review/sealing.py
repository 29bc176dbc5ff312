"""Seals what the harness computed, so that explain, diff and the report can read it without a run."""

from datetime import UTC, date, datetime

import polars as pl

from assets.forms.evaluator import TIES
from assets.publishing.positions import create_view
from warehouse.period import Filing
from warehouse.revisions.revision import DATABASE, Manifest, Revision, revisions_of
from warehouse.storage.store import Store
from warehouse.working import run_log


def stored_at(path, made, tables):
    """Only these tables, for a test that needs no forms."""
    with Store(path) as store:
        for name in tables:
            store.write(name, made.store.read(name))
    return path


def sealed_in(home, made, **facts):
    filing = Filing(made.book.period, made.book.basis)
    number = len(revisions_of(home, filing)) + 1
    folder = home.revisions(filing) / f"r{number:04}"
    folder.mkdir(parents=True)
    made.forms.save(made.store)
    made.store.write(TIES, pl.DataFrame({"holds": [True]}))
    with Store(folder / DATABASE) as store:
        for name, rows in made.store._frames.items():
            store.write(name, rows)
        create_view(store)
    stated = {
        "period": str(filing.period),
        "basis": filing.basis,
        "revision": number,
        "scenario": home.scenario,
        "sealed_at": datetime.now(UTC),
        "deadline": date(2023, 2, 28),
        "bank_name": made.book.settings.display_name,
        "figures": made.table("figures").row(0, named=True),
        "warnings": run_log.warnings_of(made.store),
        "absent_tables": [],
        **dict.fromkeys(("reason", "reviewed_deadline")),
        **dict.fromkeys(("product_version", "fingerprint"), "test"),
        **dict.fromkeys(("input_hashes", "row_counts", "file_hashes"), {}),  # noqa: RUF024
    }
    (folder / "manifest.json").write_text(Manifest(**stated | facts).model_dump_json(), encoding="utf-8")
    return Revision.at(folder)
