"""Options that several commands share."""

from pathlib import Path

import click

from warehouse.home import DEFAULT_HOME, Home
from warehouse.period import BASES, Period

EXISTING = click.Path(exists=True, path_type=Path, resolve_path=True)

home = click.option(
    "--home",
    envvar="TWCAP_HOME",
    default=DEFAULT_HOME,
    show_default=True,
    show_envvar=True,
    type=click.Path(file_okay=False, path_type=Path, resolve_path=True),
    callback=lambda _context, _parameter, path: Home(path),
    help="The folder that holds everything written.",
)
period = click.option("--period", required=True, type=Period.parse, metavar="QUARTER", help="Such as 2026Q3.")
period_or_latest = click.option("--period", type=Period.parse, metavar="QUARTER", help="Default: the latest.")
basis = click.option("--basis", type=click.Choice(BASES), default=BASES[0], show_default=True)
revision = click.option("--revision", type=click.IntRange(min=1), metavar="N", help="Default: the latest.")
scenario = click.option("--scenario", metavar="NAME", help="A what-if that is kept apart from the returns.")
rulebook = click.option(
    "--rulebook",
    "overlay",
    type=EXISTING,
    help="The bank's overlay, in Excel or YAML. Default: rulebook.xlsx or rulebook.yaml in the home.",
)
by = click.option("--by", metavar="NAME", help="Who does this, for the record. Default: the system's user.")
as_json = click.option("--json", "as_json", is_flag=True, help="Print one JSON object on standard output.")
top = click.option(
    "--top", type=click.IntRange(min=0), default=10, show_default=True, help="How many positions to list."
)
