"""The input checks as a run makes them, through Great Expectations itself, but without Dagster."""

import json

from assets.staging.stage import rulebook_for, stage
from checks.inspection import inspecting
from tests.harness import write_input
from tests.homes import Q4
from warehouse.reading import read_input
from warehouse.storage.store import Store
from warehouse.working.suites import stage_suites


def staged_store(home, **tables):
    read, store = read_input(write_input(home.inputs(Q4), **tables)), Store()
    stage(store, read, rulebook_for(read, Q4.period, None), Q4.period)
    stage_suites(store, home)
    return store


def inspect_input(store, filing, **options):
    with inspecting(store, filing, **options) as underway:
        return underway.finish()


def expect(kind, severity="critical", description=None, **arguments):
    return {"type": kind, "kwargs": arguments, "meta": {}, "severity": severity, "description": description}


def write_suite(home, file, *expectations):
    path = home.suites / file
    path.parent.mkdir(parents=True, exist_ok=True)
    suite = {"name": path.stem, "id": None, "expectations": expectations, "meta": {}, "notes": None}
    path.write_text(json.dumps(suite), encoding="utf-8")
