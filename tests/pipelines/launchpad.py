"""Runs as the UI starts them: with no configuration unless it is given, in the home that TWCAP_HOME names."""

import dagster as dg

from pipelines.definitions import defs
from pipelines.instance import open_instance
from tests.homes import Q4
from tests.remembering.commands import remembering_work
from warehouse.working.orchestration import default_home, partition_key


def materialise(*keys, job="capital_return", **config):
    """These assets of 2022Q4, or else all. Gives why it failed, or None."""
    with open_instance(default_home()) as instance, remembering_work():
        result = defs.resolve_job_def(job).execute_in_process(
            run_config={"resources": {"warehouse": {"config": config}}} if config else None,
            instance=instance,
            partition_key=partition_key(Q4),
            asset_selection=list(map(dg.AssetKey.from_user_string, keys)) or None,
            raise_on_error=False,
        )
    failures = [event.step_failure_data.user_failure_data.description for event in result.get_step_failure_events()]
    assert result.success != bool(failures)
    return "\n".join(failures) or None
