"""The Dagster instance in a home, which the command line and the UI share."""

from typing import Any

import dagster as dg
import yaml
from filelock import FileLock

from warehouse.home import Home, replacing

_SETTINGS = {
    "telemetry": {"enabled": False},
    "nux": {"enabled": False},
    # Capturing output would take over the terminal. Steps log events instead.
    "compute_logs": {"module": "dagster._core.storage.noop_compute_log_manager", "class": "NoOpComputeLogManager"},
    "concurrency": {"runs": {"max_concurrent_runs": 2}},
}


def open_instance(home: Home) -> dg.DagsterInstance:
    """A bank may edit `dagster.yaml`: it is written only if it is missing."""
    home.create()
    home.dagster.mkdir(exist_ok=True)
    # Two first runs must not both create Dagster's tables.
    with FileLock(home.dagster / ".setup.lock"):
        path = home.dagster / "dagster.yaml"
        if not path.exists():
            with replacing(path) as scratch:
                scratch.write_text(yaml.safe_dump(_SETTINGS), encoding="utf-8")
        own_storage = any(key.endswith("storage") for key in yaml.safe_load(path.read_bytes()) or {})
        return dg.DagsterInstance.local_temp(str(home.dagster), None if own_storage else _pooled_event_log(home))


def _pooled_event_log(home: Home) -> dict[str, Any]:
    folder = {"base_dir": str(home.dagster / "history" / "runs")}
    return {"event_log_storage": {"module": "pipelines.event_log", "class": "PooledEventLog", "config": folder}}
