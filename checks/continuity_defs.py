"""The checks against last quarter, as Dagster asset checks."""

from collections.abc import Iterator, Sequence

import dagster as dg

from checks.continuity import ACKNOWLEDGED, absent_from, acknowledged, swings, unpublished_before, vanished
from checks.display import ONLY_WARNS, REFUSES, outcome_in_words
from warehouse.errors import InputRefused
from warehouse.language import listed, phrase
from warehouse.language.naming import table_named
from warehouse.reading import INPUT_FILES
from warehouse.revisions.lookup import previous_quarter
from warehouse.revisions.revision import latest_revision
from warehouse.working import run_log
from warehouse.working.orchestration import PARTITIONS, Warehouse, staged_key
from warehouse.working.settings import IN_FORCE, Settings

_NO_TABLE_HAS_VANISHED = dg.AssetCheckSpec(
    "no_table_has_vanished",
    asset=staged_key(INPUT_FILES),
    description="A table that had rows last quarter still has, unless the setting `absent_tables` acknowledges it.",
    blocking=True,
    partitions_def=PARTITIONS,
)


@dg.multi_asset_check(specs=[_NO_TABLE_HAS_VANISHED])
def no_table_has_vanished(warehouse: Warehouse) -> Iterator[dg.AssetCheckResult]:
    with warehouse.step(phrase("Comparing the tables with last quarter's")) as workspace:
        home, filing, store = workspace.home, workspace.filing, workspace.store
        absent, named = absent_from(store), acknowledged(store.read(IN_FORCE)[ACKNOWLEDGED].item())
        gone = vanished(home, filing, absent)
        # Taking a business away may be the very point of a scenario.
        blocking = [] if home.scenario else [table for table in gone if table not in named]
        warnings = [
            phrase("{table} had rows in {period} and has none now", table=table_named(table), period=period)
            for table, period in gone.items()
        ]
        if (earlier := latest_revision(home, filing)) and (
            dropped := [table for table in earlier.manifest.row_counts if table in absent and table not in gone]
        ):
            warnings.append(
                phrase(
                    "{tables} had rows in revision {number} and none now",
                    tables=listed(map(table_named, dropped)),
                    number=earlier.number,
                )
            )
        if idle := sorted(named - absent):
            warnings.append(
                phrase(
                    "The setting {setting} names what is not an absent table: {names}",
                    setting=ACKNOWLEDGED,
                    names=listed(idle),
                )
            )
        run_log.record_gate(store, run_log.ABSENCE_GATE, passed=not blocking)
        run_log.record_warnings(store, {run_log.ABSENCE_GATE: warnings})
        yield _result(warnings, blocks=bool(blocking))
        if blocking:
            lines = [
                phrase("- {table} had rows in {period} and has none now", table=table_named(table), period=gone[table])
                for table in blocking
            ]
            advice = phrase(
                "If that is right, acknowledge it with this row in settings: {row}",
                row=f"{ACKNOWLEDGED},{' '.join(gone)}",
            )
            raise InputRefused(listed([*lines, advice], "\n"))


# It only warns. Blocking makes the revision wait for it, so that the warnings are sealed too.
@dg.asset_check(asset=dg.AssetKey(["ratios", "figures"]), blocking=True, partitions_def=PARTITIONS)
def no_large_swing(warehouse: Warehouse) -> dg.AssetCheckResult:
    """Own funds, RWA and the ratios are near last quarter's, within the settings `amount_swing` and `ratio_swing`."""
    with warehouse.step(phrase("Comparing the figures with last quarter's")) as workspace:
        home, filing, store = workspace.home, workspace.filing, workspace.store
        last, figures = previous_quarter(home, filing), store.read("figures").row(0, named=True)
        warnings = swings(figures, last, Settings.of(store.read(IN_FORCE))) if last else []
        if pending := unpublished_before(home, filing, last):
            warnings.append(
                phrase(
                    "{period} had no return yet, so the figures were not compared with it", period=pending[-1].period
                )
            )
        run_log.record_gate(store, run_log.SWING_GATE, passed=True)
        run_log.record_warnings(store, {run_log.SWING_GATE: warnings})
    return _result(warnings, blocks=False)


def _result(remarks: Sequence[str], *, blocks: bool) -> dg.AssetCheckResult:
    return dg.AssetCheckResult(
        passed=not remarks,
        severity=dg.AssetCheckSeverity.ERROR if blocks else dg.AssetCheckSeverity.WARN,
        description=outcome_in_words(remarks, REFUSES if blocks else ONLY_WARNS),
    )
