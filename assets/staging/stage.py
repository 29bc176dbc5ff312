"""Writes the input, as read, and the rulebook in force into a store."""

from pathlib import Path

from assets.engine.catalogue import RULEBOOK
from assets.rulebook import Rulebook, load_rulebook
from assets.staging.notices import rulebook_notices
from warehouse import findings
from warehouse.period import Period
from warehouse.reading import INPUT_FILES, INPUT_HEADERS, INPUT_QUERIES, INPUT_ROWS, MERGED_ROWS, Input
from warehouse.reading.formats.titles import other_units
from warehouse.reading.stated_dates import other_dates
from warehouse.storage.store import Store
from warehouse.working import run_log
from warehouse.working.ledger import ITEMS, ledger_items
from warehouse.working.settings import IN_FORCE, settings_in_force


def rulebook_for(read: Input, period: Period, overlay: Path | None) -> Rulebook:
    """Of the edition that the input's settings name, or else of the one in force."""
    return load_rulebook(period.end, overlay, settings_in_force(read.tables["settings"])[0]["edition"].item())


def stage(store: Store, read: Input, rules: Rulebook, period: Period) -> None:
    settings, faulty_settings = settings_in_force(read.tables["settings"])
    in_refused_files = findings.refused_tables(read.findings.drop_nulls("file"))
    if read.tables["settings"].is_empty() and {None, "settings"} & in_refused_files:
        faulty_settings = []  # the settings may well be in the file that was refused
    if unit := settings["amount_unit"].item():
        faulty_settings += other_units(read.units, int(unit))
    items, faulty_accounts = ledger_items(read.tables["ledger"], read.tables["account_map"])
    derived = {
        INPUT_FILES: read.files,
        INPUT_HEADERS: read.headers,
        INPUT_ROWS: read.tally,
        MERGED_ROWS: read.merged,
        INPUT_QUERIES: read.queries,
        IN_FORCE: settings,
        ITEMS: items,
        RULEBOOK: rules.to_frame(),
        findings.FROM_READING: findings.gathered(
            [read.findings, *other_dates(read.captions, period), *faulty_settings, *faulty_accounts]
        ),
    }
    for name, frame in (read.tables | derived).items():
        store.write(name, frame)
    run_log.record_warnings(store, {RULEBOOK: rulebook_notices(rules, period)})
