"""Homes for the tests of the quarter-end cycle."""

import os
import subprocess
import sys
from datetime import date
from pathlib import Path

import polars as pl

from warehouse.period import Filing, Period
from warehouse.revisions.format import claim_warehouse
from warehouse.revisions.revision import DATABASE, FORM_CELLS, revisions_of
from warehouse.revisions.sealing import seal
from warehouse.storage.hashes import sha256_of

ROOT = Path(__file__).parents[1]


def filing(period, basis="solo"):
    return Filing(Period.parse(period), basis)


Q4 = filing("2022Q4")


def fixed_asset(amount):
    """An `exposures` table whose RWA is `amount`."""
    return f"exposure_id,product,amount\nF1,fixed_asset,{amount}"


def deliver_bank(folder, rwa):
    """A bank with a CET1 of 1,000."""
    from tests.harness import write_input  # slow, and the tests' own processes import this module

    tables = {"exposures": fixed_asset(rwa), "counterparties": "counterparty_id,sector\nX,bank"}
    return write_input(folder, ledger={"common_stock": 1040, "goodwill": 40}, **tables)


def published_rwa(home):
    return [revision.manifest.figures["rwa_total"] for revision in revisions_of(home, Q4)]


def seal_stand_in(home, of, *, figures=None, row_counts=None, folder=None, **facts):
    """Seals a revision without computing one, as if from the files now in `folder` or under inputs/."""
    claim_warehouse(home)
    work = home.work(of)
    work.mkdir(parents=True, exist_ok=True)
    (work / DATABASE).write_bytes(b"stand-in")
    pl.DataFrame({"form": "1-A", "row": "cet1", "col": "amount", "value": 1.0}).write_parquet(work / FORM_CELLS)
    return seal(
        home,
        of,
        [work / DATABASE, work / FORM_CELLS],
        reason=None,
        product_version="0",
        fingerprint="",
        bank_name="",
        deadline=date(2000, 1, 1),
        reviewed_deadline=None,
        input_hashes={path.name: sha256_of(path) for path in (folder or home.inputs(of)).glob("*")},
        row_counts=row_counts or {},
        absent_tables=[],
        figures=figures or {"cet1": 1.0},
        warnings=[],
        **facts,
    )


def contents(*folders):
    """The hash of every file that a user would see."""
    files = (path for folder in folders for path in folder.rglob("*") if path.is_file())
    return {path: sha256_of(path) for path in files if not path.name.startswith(".")}


def start_python(code, *arguments, path=None):
    """`path` is a folder for this process, and those that it starts, to import from."""
    return subprocess.Popen(
        [sys.executable, "-c", code, *map(str, arguments)],
        cwd=ROOT,
        env=os.environ | {"PYTHONUTF8": "1"} | ({"PYTHONPATH": str(path)} if path else {}),
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        encoding="utf-8",
    )


def start_twcap(*arguments, first="", path=None):
    """The command in a process of its own, after the Python in `first`."""
    return start_python(f"{first}\nfrom pipelines.cli import main\nmain()", *arguments, path=path)
