"""Runs a job in this process, recorded in the home's Dagster instance."""

from pathlib import Path

import dagster as dg

from pipelines.definitions import CHECK_JOB, RETURN_JOB, defs
from pipelines.instance import open_instance
from warehouse.errors import CalculationFault, InputRefused, TwcapError, WrongCall
from warehouse.home import Home
from warehouse.orchestration import QUARTERS, partition_key
from warehouse.period import Filing

_KINDS = {kind.__name__: kind for kind in (InputRefused, WrongCall)}


def launch(
    home: Home,
    filing: Filing,
    *,
    publish: bool = True,
    location: Path | None = None,
    overlay: Path | None = None,
    reason: str | None = None,
) -> None:
    """Raises the error that stopped the run, if one did."""
    if not QUARTERS.has_partition_key(filing.period.end.isoformat()):
        raise WrongCall(f"{filing.period} has not begun")
    given = {"home": home.root, "input": location, "rulebook": overlay, "reason": reason}
    with open_instance(home) as instance:
        result = defs.resolve_job_def((RETURN_JOB if publish else CHECK_JOB).name).execute_in_process(
            run_config={
                "resources": {"warehouse": {"config": {name: str(value) for name, value in given.items() if value}}},
                "loggers": {"console": {"config": {"log_level": "CRITICAL"}}},
            },
            instance=instance,
            partition_key=partition_key(filing),
            tags={"twcap/period": str(filing.period)},
            raise_on_error=False,
        )
    if not result.success:
        raise _cause(result)


def _cause(result: dg.ExecuteInProcessResult) -> TwcapError:
    for event in result.get_step_failure_events():
        if stated := event.step_failure_data.user_failure_data:
            kind = stated.metadata.get("kind")
            return _KINDS.get(str(kind and kind.value), TwcapError)(stated.description)
    failed = [
        f"- {check.asset_key.to_user_string()} {check.check_name}: {check.description}"
        for check in result.get_asset_check_evaluations()
        if not check.passed and check.severity is dg.AssetCheckSeverity.ERROR
    ]
    errors = (getattr(event.event_specific_data, "error", None) for event in result.all_events)
    return CalculationFault("\n".join(failed) or "\n".join(error.to_string() for error in errors if error))
