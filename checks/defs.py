"""The input checks as blocking Dagster asset checks. They share one step, so that all findings come at once."""

import re
from collections.abc import Iterator, Set

import dagster as dg
import polars as pl

from checks import bank_suites, expectations, reconciliation
from checks.data_docs import write_data_docs
from checks.display import result_of
from checks.inspection import inspecting
from checks.rules import rules
from warehouse import findings
from warehouse.errors import InputRefused
from warehouse.language import listed, phrase, spoken
from warehouse.reading import INPUT_FILES
from warehouse.tables import tables
from warehouse.working import run_log
from warehouse.working.orchestration import PARTITION_TAG, PARTITIONS, Warehouse, default_home, staged_key
from warehouse.working.suites import suite_files, suite_hashes, table_of_suite


def _descriptions() -> dict[tuple[str, str], str]:
    described: dict[tuple[str, str], str] = {
        (INPUT_FILES, findings.READING): phrase("Every file, header, setting, account and cell can be read."),
        (INPUT_FILES, bank_suites.CHECK): phrase(
            "The bank's own suites can be run, and all that is critical in them is met."
        ),
        ("ledger", reconciliation.CHECK): phrase("Positions add up to the ledger's totals."),
    }
    for table in tables():
        described[table, expectations.CHECK] = phrase("Required values, keys, references, ranges and known ratings.")
    for rule in rules():
        earlier = described.get((rule.table, rule.check), phrase("Expects:"))
        described[rule.table, rule.check] = f"{spoken(earlier)}\n- {rule.column}: {spoken(rule.expected)}"
    return described


def _suite_key(file: str) -> dg.AssetCheckKey | None:
    """Dagster takes only ASCII in a name, so any other letter is spelt by its code."""
    if (table := table_of_suite(file)) is None:
        return None
    name = re.sub("[^A-Za-z0-9]", "_", file.rpartition(".")[0].encode("ascii", "backslashreplace").decode())
    return dg.AssetCheckKey(staged_key(table), f"suite_{name}")


def _specs() -> Iterator[dg.AssetCheckSpec]:
    for (table, check), description in _descriptions().items():
        yield dg.AssetCheckSpec(
            check, asset=staged_key(table), description=spoken(description), blocking=True, partitions_def=PARTITIONS
        )
    # The UI lists only what is declared. These do not block, because a run in another home has other suites.
    for key, file in {_suite_key(file): file for file in suite_files(default_home())}.items():
        if key:
            about = phrase("The bank's own suite {file}.", file=file)
            yield dg.AssetCheckSpec(key.name, asset=key.asset_key, description=spoken(about), partitions_def=PARTITIONS)


@dg.multi_asset_check(specs=list(_specs()), can_subset=True)
def check_input(
    context: dg.AssetCheckExecutionContext, warehouse: Warehouse
) -> Iterator[dg.AssetCheckResult | dg.AssetCheckEvaluation]:
    with warehouse.step(phrase("Checking the input")) as workspace:
        store, home, filing = workspace.store, workspace.home, workspace.filing
        home.data_docs(filing).unlink(missing_ok=True)  # they would describe other input
        selected = context.selected_asset_check_keys
        with inspecting(store, filing, docs=warehouse.docs) as underway:
            # Dagster records these while Great Expectations works.
            passed = selected & _passed_rules(underway.so_far)
            yield from (result_of(key, underway.so_far.clear(), refused=False) for key in sorted(passed))
            inspection = underway.finish()
        found = inspection.findings
        errors = found.filter(severity=findings.ERROR)
        store.write(findings.ALL, findings.with_codes(found))
        if inspection.bank_results.height:
            store.write(bank_suites.RESULTS, inspection.bank_results)
        run_log.record_gate(store, run_log.INPUT_GATE, passed=errors.is_empty())
        run_log.record_warnings(store, {"checks": findings.describe(found.filter(severity=findings.WARNING))})
        path = home.findings(filing)
        findings.save(found, path)
        if warehouse.docs:
            write_data_docs(inspection, filing, home.data_docs(filing))
        yield from _results(context, selected - passed, found, list(suite_hashes(store)))
        if not errors.is_empty():
            lines = [phrase("- {finding}", finding=line) for line in findings.describe(errors)]
            lines.append(phrase("All findings ({count:,}): {path}", count=errors.height, path=path))
            if warehouse.docs:
                lines.append(phrase("Data Docs: {path}", path=home.data_docs(filing)))
            raise InputRefused(listed(lines, "\n"))


def _passed_rules(found: pl.DataFrame) -> set[dg.AssetCheckKey]:
    checks = {(rule.table, rule.check) for rule in rules()} - set(found.select("table", "check").unique().iter_rows())
    return {dg.AssetCheckKey(staged_key(table), check) for table, check in checks}


def _results(
    context: dg.AssetCheckExecutionContext, selected: Set[dg.AssetCheckKey], found: pl.DataFrame, suites: list[str]
) -> Iterator[dg.AssetCheckResult | dg.AssetCheckEvaluation]:
    by_suite = pl.col("check").str.starts_with(bank_suites.FINDING)
    by_check = found.with_columns(
        checked=pl.when(by_suite | (pl.col("check") == findings.READING)).then(pl.lit(INPUT_FILES)).otherwise("table"),
        name=pl.when(by_suite).then(pl.lit(bank_suites.CHECK)).otherwise("check"),
    ).partition_by("checked", "name", as_dict=True)
    refused = bool(findings.refused_tables(found))
    described = _descriptions()
    for key in sorted(selected):
        if (check := (key.asset_key.path[-1], key.name)) in described:
            yield result_of(key, by_check.get(check, found.clear()), refused=refused)
    for key in dict.fromkeys(filter(None, map(_suite_key, suites))):
        checks = [bank_suites.FINDING + file for file in suites if _suite_key(file) == key]
        result = result_of(key, found.filter(pl.col("check").is_in(checks)), refused=refused)
        # A suite that was not there when the definitions were loaded is still an evaluation in the run's log.
        yield result if key in selected else _undeclared(key, result, context.run.tags[PARTITION_TAG])


def _undeclared(key: dg.AssetCheckKey, result: dg.AssetCheckResult, partition: str) -> dg.AssetCheckEvaluation:
    return dg.AssetCheckEvaluation(
        key.asset_key,
        key.name,
        result.passed,
        result.metadata,
        severity=result.severity,
        description=result.description,
        partition=partition,
    )
