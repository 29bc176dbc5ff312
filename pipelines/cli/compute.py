"""`run` and `check`."""

import json
from pathlib import Path

import click

from pipelines.cli import options
from warehouse.home import Home
from warehouse.period import Filing, Period


@click.command()
@click.argument("location", metavar="DIR", type=options.EXISTING)
@options.period
@options.basis
@options.rulebook
@click.option("--reason", help="Why the period is restated.")
@options.as_json
@options.home
def run(
    location: Path, period: Period, basis: str, overlay: Path | None, reason: str | None, as_json: bool, home: Home
) -> None:
    """Compute and publish the return from a folder or workbook."""
    from pipelines import summary
    from pipelines.launch import launch
    from pipelines.terminal import console, showing_progress
    from warehouse.revisions import revisions_of

    filing = Filing(period, basis)
    with showing_progress(str(filing)):
        launch(home, filing, location=location, overlay=overlay, reason=reason)
    revision = revisions_of(home, filing)[-1]
    summary.show(revision, home, console(stderr=as_json))
    if as_json:
        click.echo(json.dumps(summary.as_json(revision, home)))


@click.command()
@click.argument("location", metavar="DIR", type=options.EXISTING)
@options.period
@options.basis
@options.rulebook
@options.home
def check(location: Path, period: Period, basis: str, overlay: Path | None, home: Home) -> None:
    """Stage and validate the input, and publish nothing."""
    from pipelines import summary
    from pipelines.launch import launch
    from pipelines.terminal import console, showing_progress
    from warehouse.workspace import Workspace

    filing = Filing(period, basis)
    with showing_progress(str(filing)):
        launch(home, filing, publish=False, location=location, overlay=overlay)
    with Workspace(home, filing) as workspace:
        summary.show_checked(workspace.store, console())


COMMANDS = (run, check)
