import json
import os
import shutil
from contextlib import nullcontext
from functools import cache
from types import SimpleNamespace

import pytest
from click.testing import CliRunner
from hypothesis import HealthCheck, settings

import tests.one_core  # noqa: F401
from pipelines.cli import main
from pipelines.running.interpreter import tune_interpreter
from tests.homes import Q4, deliver_bank
from warehouse.home import Home

pytest.register_assert_rewrite("tests.harness")

tune_interpreter()
os.environ["TWCAP_LANGUAGE"] = "en"  # whatever this machine speaks

_AFRESH = {"demo", "recompute"}  # commands whose tests are about the computing itself
_SHARED = ("first_run", "synthetic")  # costly fixtures
_LONGEST = (*_SHARED, "test_demo_and_ui.py", "test_backfill.py", "test_releases.py", "test_stress_command.py")

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, max_examples=8, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def twcap():
    """Calls the command in this process, to spare each test the imports."""
    from tests.remembering.commands import remembering_work

    def call(*arguments):
        with remembering_work() if _AFRESH.isdisjoint(arguments) else nullcontext():
            return CliRunner().invoke(main, list(map(str, arguments)), catch_exceptions=False)

    return call


@pytest.fixture(scope="session")
def first_run(twcap, tmp_path_factory):
    """One whole `twcap run` of 2022Q4 with an RWA of 8,000, which takes seconds. No test may change its home."""
    home = Home(tmp_path_factory.mktemp("first_run"))
    folder = deliver_bank(home.inputs(Q4), 8000)
    done = twcap("run", folder, "--period", "2022Q4", "--by", "王小明", "--json", "--home", home.root)
    assert done.exit_code == 0, done.stderr
    return SimpleNamespace(home=home, said=done.stderr, printed=json.loads(done.stdout))


@pytest.fixture(scope="session")
def copy_of_first_home(first_run, tmp_path_factory):
    return lambda: Home(shutil.copytree(first_run.home.root, tmp_path_factory.mktemp("copy") / "home"))


@pytest.fixture(scope="session")
def synthetic(tmp_path_factory):
    """The synthetic bank of a profile and a quarter, computed once."""
    from tests.banks import SyntheticBank

    return cache(lambda profile, period: SyntheticBank(tmp_path_factory.mktemp(profile), profile, period))


@pytest.fixture(scope="module")
def browser():
    from playwright.sync_api import sync_playwright

    found = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
    if not found:
        pytest.skip("there is no Chromium on the PATH: .ci/run shows how to install it")
    with sync_playwright() as playwright:
        # No name resolves, so nothing leaves this machine.
        yield playwright.chromium.launch(
            executable_path=found, args=["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"]
        )


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """A group goes to one worker. The longest go first, so that no worker ends one alone."""
    sharing = {item.path: name for item in items for name in _SHARED if name in item.fixturenames}

    def group(item):
        alike = "rules" in item.path.parts[-3:-1]  # the tests of a subject remember much of each other's work
        return sharing.get(item.path) or (item.path.parent if alike else item.path).name

    for item in items:
        item.add_marker(pytest.mark.xdist_group(group(item)))
    items.sort(key=lambda item: (*_LONGEST, group(item)).index(group(item)))
