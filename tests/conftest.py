import gc

import pytest
from click.testing import CliRunner
from hypothesis import HealthCheck, settings

from pipelines.cli import main

pytest.register_assert_rewrite("tests.harness")

gc.set_threshold(2_000_000)  # as the command does

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, max_examples=8, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def twcap():
    """Calls the command in this process, to spare each test the imports."""
    return lambda *arguments: CliRunner().invoke(main, list(map(str, arguments)), catch_exceptions=False)
