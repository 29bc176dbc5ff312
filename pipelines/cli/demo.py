"""`demo`."""

import os
import shlex
import subprocess
from functools import cache, partial
from pathlib import Path
from typing import TYPE_CHECKING

import click

from checks.validator import Validator
from pipelines.cli import options
from pipelines.cli.streams import tell
from warehouse.errors import WrongCall
from warehouse.home import DEFAULT_HOME, Home
from warehouse.language import phrase, spoken
from warehouse.period import Filing, Period

if TYPE_CHECKING:
    from warehouse.revisions.revision import Revision

_EXPOSURES = 10_000
_EARLIER = Filing(Period(2026, 2), "solo")
_LATER = Filing(Period(2026, 3), "solo")


@click.command()
@options.home
def demo(home: Home) -> None:
    """Compute two quarters of a synthetic bank, and restate the second."""
    Validator.shared()  # gets ready while the rest is imported

    from pipelines.cli.printing import summary
    from pipelines.cli.printing.terminal import console, showing_progress
    from pipelines.running.launch import launch
    from pipelines.synthetic import synthetic_bank, write_tables
    from pipelines.synthetic.restatement import REASON, corrections
    from warehouse.revisions.revision import revisions_of

    _claim(home)
    bank_at = cache(partial(synthetic_bank, _EXPOSURES))
    # Each step is taken once, so a second demo adds no revision and overwrites nothing.
    for filing, number in ((_EARLIER, 1), (_LATER, 1), (_LATER, 2)):
        if len(revisions_of(home, filing)) >= number:
            continue
        with showing_progress(phrase("{filing}, revision {number}", filing=filing, number=number)):
            tables = bank_at(filing.period)
            write_tables(corrections(tables) if number > 1 else tables, home.inputs(filing), "csv")
            launch(home, filing, reason=spoken(REASON) if number > 1 else None)
        tell(phrase("Sealed {filing}, revision {number}.", filing=filing, number=number), err=True)
    latest = revisions_of(home, _LATER)[-1]
    summary.show(latest, home, console())
    _suggest(home, latest)


def _claim(home: Home) -> None:
    """Synthetic files must never take the place of a bank's."""
    from warehouse.revisions.revision import all_revisions

    if not home.demo_marker.exists() and (all_revisions(home) or (home.root / "inputs").exists()):
        raise WrongCall(phrase("{home} holds a bank's own work: give the demo another --home", home=home.root))
    home.create()
    home.demo_marker.touch()


def _suggest(home: Home, latest: "Revision") -> None:
    period = _LATER.period
    commands = {
        "explain 2-A corporate": phrase("a cell, down to its positions"),
        "explain COR-00000001": phrase("one exposure, step by step"),
        "diff": phrase("what the restatement changed"),
        f"diff {_EARLIER.period} {period}": phrase("what moved in the quarter"),
        "history": phrase("every revision"),
        "ui": phrase("lineage and runs in Dagster"),
    }
    tell(phrase("\nOpen the report in a browser:"), bold=True)
    tell(f"  {latest.report(home, '.html').as_uri()}")
    tell(phrase("Then try:"), bold=True)
    width = max(map(len, commands))
    for command, purpose in commands.items():
        line = f"twcap {command:{width}}{_home_option(home)}"
        tell(f"  {line}  # {spoken(purpose)}")


def _home_option(home: Home) -> str:
    if home.root == Path(os.environ.get("TWCAP_HOME") or DEFAULT_HOME).resolve():
        return ""
    join = shlex.join if os.name == "posix" else subprocess.list2cmdline
    return " " + join(["--home", str(home.root)])


COMMANDS = (demo,)
