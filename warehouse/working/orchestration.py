"""What every Dagster definition shares: the partitions, the keys and the warehouse resource."""

import os
import warnings
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from datetime import date
from pathlib import Path
from typing import Any, ClassVar, Self

import dagster as dg
import polars as pl
from pydantic import Field, PrivateAttr

from warehouse.errors import CalculationFault, InputRefused, TwcapError, WrongCall
from warehouse.home import DEFAULT_HOME, Home
from warehouse.language import phrase, spoken
from warehouse.period import BASES, FIRST_YEAR, TIMEZONE, Filing, Period
from warehouse.progress import progress
from warehouse.working.workspace import Workspace

# A quarter's key is its reporting date. The offset lets a bank rehearse the quarter that is still running.
QUARTERS = dg.TimeWindowPartitionsDefinition(
    cron_schedule="0 0 L 3,6,9,12 *",
    start=Period(FIRST_YEAR, 1).end.isoformat(),
    fmt="%Y-%m-%d",
    timezone=TIMEZONE,
    end_offset=2,
)


class _Partitions(dg.MultiPartitionsDefinition):
    """Dagster asks for the run's partition at every input and output, and would walk the calendar each time."""

    _known: ClassVar[dict[dg.PartitionKeyRange, Sequence[str]]] = {}

    def get_partition_keys_in_range(  # type: ignore[override]
        self, partition_key_range: dg.PartitionKeyRange, dynamic_partitions_store: Any = None
    ) -> Sequence[str]:
        if partition_key_range in self._known:
            return self._known[partition_key_range]
        keys = super().get_partition_keys_in_range(partition_key_range, dynamic_partitions_store)
        if keys == [partition_key_range.end]:  # a range that reaches into the future would grow
            self._known[partition_key_range] = keys
        return keys


PARTITIONS = _Partitions({"quarter": QUARTERS, "basis": dg.StaticPartitionsDefinition(BASES)})

# Checks are partitioned like their assets, which Dagster still calls a preview.
warnings.filterwarnings("ignore", category=dg.PreviewWarning)

PARTITION_TAG = "dagster/partition"
SCENARIO_TAG = "twcap/scenario"
COMMAND_TAG = "twcap/command"
HOME_TAG = "twcap/home"  # a run that Dagster launched gains it as it starts
# Tables reach the disk after their step ends, so a killed run may have lost those of steps that Dagster counts as done.
_RETRY_WHOLE = {"dagster/retry_strategy": "ALL_STEPS"}
# The kinds of error that a failed step names, so that the command can raise the same one.
FAILURES = (InputRefused, WrongCall, CalculationFault, TwcapError)
IN_ENGLISH = "in English"  # beside a failure that the UI shows in Chinese


def default_home() -> Home:
    """The home of runs that the UI, the schedule and the sensor start."""
    return Home(Path(os.environ.get("TWCAP_HOME") or DEFAULT_HOME).resolve())


def has_begun(period: Period) -> bool:
    return QUARTERS.has_partition_key(period.end.isoformat())


def partition_key(filing: Filing) -> dg.MultiPartitionKey:
    return dg.MultiPartitionKey({"quarter": filing.period.end.isoformat(), "basis": filing.basis})


def filing_of(key: str) -> Filing:
    parts = PARTITIONS.get_partition_key_from_str(key).keys_by_dimension
    return Filing(Period.containing(date.fromisoformat(parts["quarter"])), parts["basis"])


def started_by_command(run: dg.DagsterRun) -> bool:
    """Dagster copies a run's tags when it re-executes it."""
    return COMMAND_TAG in run.tags and run.parent_run_id is None


def on_record(instance: dg.DagsterInstance, keys: Sequence[dg.AssetKey], partition: str) -> set[dg.AssetKey]:
    """A run must record these again, though they be empty now, or the UI would go on showing what they held."""
    entries = (record.asset_entry for record in instance.get_asset_records(keys)) if keys else ()
    return {
        entry.asset_key
        for entry in entries
        if entry.last_materialization
        and instance.fetch_materializations(dg.AssetRecordsFilter(entry.asset_key, [partition]), limit=1).records
    }


def staged_key(table: str) -> dg.AssetKey:
    return dg.AssetKey(["staged", table])


def column_schema(schema: pl.Schema, about: Mapping[str, str] | None = None) -> dg.TableSchema:
    about = about or {}
    return dg.TableSchema(
        [dg.TableColumn(name, dtype.base_type().__name__, about.get(name)) for name, dtype in schema.items()]
    )


class Warehouse(dg.ConfigurableResource):  # type: ignore[type-arg]
    """Holds the partition's working file, and its lock, for the length of a run."""

    home: str = Field(default_factory=lambda: str(default_home().root))
    input: str | None = Field(None, description="A folder or workbook. Default: inputs/<period>/<basis>.")
    rulebook: str | None = Field(None, description="An overlay. Default: rulebook.xlsx or .yaml in the home.")
    shocks: str | None = Field(None, description="A file of shocks, which only a scenario may have.")
    reason: str | None = Field(None, description="Why the period is restated.")
    by: str | None = Field(None, description="Who runs it, for the record. Default: the system's user.")
    docs: bool = Field(False, description="Write Great Expectations' Data Docs beside the findings.")
    # A number and not a flag, so that a run which is re-executed later cannot undo a later restatement.
    go_back_from: int | None = Field(None, description="The latest revision's number, to go back to earlier input.")
    _workspace: Workspace = PrivateAttr()

    @contextmanager
    def yield_for_execution(self, context: dg.InitResourceContext) -> Iterator[Self]:
        tags = context.run.tags if context.run else {}
        if PARTITION_TAG not in tags:
            raise dg.Failure(spoken(phrase("Choose one partition for each run.")))
        home = Home(Path(self.home).resolve()).for_scenario(tags.get(SCENARIO_TAG))
        if context.run and context.instance and not started_by_command(context.run):
            context.instance.add_run_tags(context.run.run_id, {HOME_TAG: str(home.root), **_RETRY_WHOLE})
        with Workspace(home, filing_of(tags[PARTITION_TAG])) as self._workspace:
            yield self

    @contextmanager
    def step(self, doing: str) -> Iterator[Workspace]:
        """Announce a step, and turn twcap's own errors into failures that Dagster shows plainly."""
        progress.info(doing)
        try:
            yield self._workspace
        except TwcapError as error:
            kind = next(kind for kind in FAILURES if isinstance(error, kind))
            english, shown = str(error), spoken(str(error))
            metadata = {"kind": kind.__name__} | ({IN_ENGLISH: english} if shown != english else {})
            raise dg.Failure(shown, metadata=metadata, allow_retries=False) from None
