"""The wall time and peak memory of a whole process."""

import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple
from unittest.mock import patch

import polars as pl

from pipelines.benchmark.books import PERIOD
from pipelines.synthetic import write_tables
from pipelines.synthetic.restatement import corrections
from warehouse.extraction.database import URL_VARIABLE
from warehouse.home import Home
from warehouse.period import Filing

_SAMPLE_SECONDS = 0.02
_BARE_LOAD = """
import duckdb, pathlib, sys
with duckdb.connect(sys.argv[2]) as connection:
    for path in pathlib.Path(sys.argv[1]).glob("*.parquet"):
        connection.execute(f"CREATE TABLE {path.stem} AS FROM read_parquet(?)", [str(path)])
"""


class Cost(NamedTuple):
    seconds: float
    gib: float


def cost_of(*command: str | Path) -> Cost:
    with tempfile.TemporaryFile() as output:
        started = time.perf_counter()
        process = subprocess.Popen(command, stdout=output, stderr=output)
        peak = 0
        while process.poll() is None:
            peak = max(peak, _resident(process.pid))
            time.sleep(_SAMPLE_SECONDS)
        seconds = time.perf_counter() - started
        if process.returncode:
            output.seek(0)
            raise RuntimeError(f"{command} failed:\n{output.read().decode()[-2000:]}")
    return Cost(seconds, peak / 2**30)


def _resident(pid: int | str) -> int:
    """Bytes in memory, with those of the processes that it started."""
    try:
        pages = int(Path(f"/proc/{pid}/statm").read_text().split()[1])
        children = Path(f"/proc/{pid}/task/{pid}/children").read_text().split()
    except OSError:  # it has just ended
        return 0
    return pages * os.sysconf("SC_PAGE_SIZE") + sum(map(_resident, children))


def twcap(*arguments: str | Path) -> Cost:
    return cost_of(sys.executable, "-P", "-m", "pipelines", *arguments)


def run(folder: Path, home: Path) -> Cost:
    """From the files to a new revision and its reports. Only Dagster's own tables are left from the last run."""
    for written in ("warehouse", "reports"):
        shutil.rmtree(home / written, ignore_errors=True)
    return _next_revision(folder, home)


def run_after(folder: Path, home: Path) -> Cost:
    """The same, in a home whose earlier quarters stay."""
    filing = Filing(PERIOD, "solo")
    for written in (Home(home).revisions(filing), Home(home).reports(filing)):
        shutil.rmtree(written, ignore_errors=True)
    return _next_revision(folder, home)


def restate(folder: Path, home: Path) -> Cost:
    """Corrects the synthetic bank's files, and runs them as the next revision, whose report compares the two."""
    tables = {name: pl.read_parquet(folder / f"{name}.parquet") for name in ("account_map", "ledger", "ratings")}
    write_tables(corrections(tables), folder, "parquet")
    return _next_revision(folder, home)


def _next_revision(folder: Path, home: Path) -> Cost:
    return twcap("run", folder, "--period", str(PERIOD), "--home", home)


def extract(url: str, home: Path) -> Cost:
    shutil.rmtree(home / "inputs", ignore_errors=True)
    with patch.dict(os.environ, {URL_VARIABLE: url}):
        return twcap("extract", "--period", str(PERIOD), "--home", home)


def bare_load(folder: Path) -> Cost:
    with tempfile.TemporaryDirectory(dir=folder.parent) as scratch:
        return cost_of(sys.executable, "-c", _BARE_LOAD, folder, Path(scratch) / "bare.duckdb")


def medians(repeats: int, *tasks: Callable[[], Cost]) -> Sequence[Cost]:
    """The tasks take turns, so that a busy spell on the machine falls on all of them."""
    rounds = [[task() for task in tasks] for _ in range(repeats)]
    return [Cost(*map(statistics.median, zip(*costs, strict=True))) for costs in zip(*rounds, strict=True)]
