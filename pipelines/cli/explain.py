"""`explain`."""

import json
from pathlib import Path

import click

from pipelines.cli import options
from pipelines.cli.exporting import export_option, write_export
from pipelines.cli.returns import find_return, identity_of
from warehouse.errors import WrongCall
from warehouse.home import Home
from warehouse.language import phrase, spoken
from warehouse.period import Period


@click.command()
@click.argument("name", metavar="FORM|ID")
@click.argument("row", required=False)
@click.argument("col", required=False)
@click.option("--position", is_flag=True, help="Read the argument as an id, though a form has that code.")
@options.period_or_latest
@options.basis
@options.revision
@options.scenario
@click.option("--depth", type=click.IntRange(min=1), default=2, show_default=True, help="Levels of cells to show.")
@options.top
@export_option
@options.as_json
@options.home
def explain(
    name: str,
    row: str | None,
    col: str | None,
    position: bool,
    period: Period | None,
    basis: str,
    revision: int | None,
    scenario: str | None,
    depth: int,
    top: int,
    export: Path | None,
    as_json: bool,
    home: Home,
) -> None:
    """Show why a cell, or a position's weight, is what it is.

    \b
    twcap explain 2-A                 the form's cells, with their keys
    twcap explain 2-A corporate rwa   a cell, down to its positions
    twcap explain LOAN-17             a position, from its line to its cells
    """
    from assets.review.disclosure.explaining import looked_up
    from assets.review.explain import cells, positions
    from assets.review.explain.shares import shares_of
    from assets.review.explain.terms import Expansion
    from pipelines.cli.printing import explanation

    if row is None and export:
        raise WrongCall(phrase("--export writes the positions of a cell: name its form and row"))
    if row is not None and position:
        raise WrongCall(phrase("--position takes one id"))
    chosen = find_return(home, period, basis, revision, scenario)
    with looked_up(home, chosen, name, row, col) as (sealed, source, form, cell, asked):
        if cell is not None:
            kind, found = "cell", cells.explain_cell(sealed, cell, top)
            if export:
                write_export(shares_of(sealed, Expansion(sealed).terms(cell)).largest, export)
        elif form and not position:
            kind, found = "form", cells.explain_form(sealed, form)
        else:
            kind, found = "position", positions.explain_position(sealed, name)
    if as_json:
        taken = {"col": asked.col, "taken_from": identity_of(source) | {"col": found["col"]}} if asked else {}
        click.echo(json.dumps(identity_of(chosen) | found | taken, default=str))
        return
    if asked:
        said = phrase("Column {col} is a comparative, taken from {revision}.", col=asked.col, revision=source)
        click.echo(spoken(said))
    explanation.show(source, kind, found, depth)


COMMANDS = (explain,)
