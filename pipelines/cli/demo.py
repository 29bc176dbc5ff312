"""`demo`."""

import click

from pipelines.cli import options
from warehouse.errors import WrongCall
from warehouse.home import Home
from warehouse.period import Filing, Period

_EXPOSURES = 20_000


@click.command()
@options.home
def demo(home: Home) -> None:
    """Compute and report a synthetic bank."""
    from pipelines import summary
    from pipelines.launch import launch
    from pipelines.synthetic import synthetic_bank, write_tables
    from pipelines.terminal import console, showing_progress
    from warehouse.revisions import all_revisions, revisions_of

    filing = Filing(Period(2022, 4), "solo")
    marker = home.root / ".demo"
    if not marker.exists() and (all_revisions(home) or (home.root / "inputs").exists()):
        raise WrongCall(f"{home.root} holds a bank's own work: give the demo another --home")
    home.create()
    marker.touch()
    with showing_progress(str(filing)):
        write_tables(synthetic_bank(_EXPOSURES, filing.period), home.inputs(filing), "csv")
        launch(home, filing)
    summary.show(revisions_of(home, filing)[-1], home, console())


COMMANDS = (demo,)
