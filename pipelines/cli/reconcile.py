"""`reconcile`."""

import json
from pathlib import Path
from typing import Any

import click

from pipelines.cli import options
from pipelines.cli.returns import find_return, identity_of
from warehouse.errors import WrongCall
from warehouse.home import Home
from warehouse.language import either, listed, phrase, spoken
from warehouse.period import BASIS_NAMES, Period
from warehouse.storage.durable import replacing

_FILE = click.Path(exists=True, dir_okay=False, path_type=Path, resolve_path=True)


def _pairs(_context: click.Context, _option: click.Parameter, given: tuple[str, ...]) -> dict[str, str]:
    pairs = [text.rpartition("=") for text in given]
    if not all(theirs and ours for theirs, _, ours in pairs):
        raise click.BadParameter(spoken(phrase("write their name, an equals sign, and twcap's name")))
    return {theirs: ours for theirs, _, ours in pairs}


@click.command()
@click.argument("file", type=_FILE, required=False)
@click.option("--filed", type=_FILE, metavar="FILE", help="Also compare the form cells that this file lists.")
@options.period_or_latest
@options.basis
@options.revision
@options.scenario
@click.option("--table", "only", multiple=True, metavar="NAME", help="Compare only this input table's positions.")
@click.option(
    "--unit",
    type=click.IntRange(min=1),
    metavar="NT$",
    help="NT$ in one unit of their amounts. Default: as their title says, or else the bank's amount_unit.",
)
@click.option(
    "--tolerance",
    type=click.FloatRange(min=0, max=1e15),
    metavar="NT$",
    help="The difference that passes on a position. Default: their rounding.",
)
@click.option("--column", "columns", multiple=True, callback=_pairs, metavar="THEIRS=OURS", help="Name a header.")
@click.option("--class", "classes", multiple=True, callback=_pairs, metavar="THEIRS=OURS", help="Name a class.")
@click.option("--percent", is_flag=True, help="Their weights are written as 75 for 75%.")
@click.option("--sheet", metavar="NAME", help="The sheet of FILE, if it has several.")
@click.option("--filed-sheet", metavar="NAME", help="The sheet of the filed cells, if their file has several.")
@click.option("--top", type=click.IntRange(min=0), default=10, show_default=True, help="How many differences to list.")
@click.option(
    "--output",
    type=click.Path(dir_okay=False, path_type=Path, resolve_path=True),
    metavar="FILE.xlsx",
    help="Where to write the workbook. Default: beside the return's.",
)
@options.as_json
@options.home
def reconcile(
    file: Path | None,
    filed: Path | None,
    period: Period | None,
    basis: str,
    revision: int | None,
    scenario: str | None,
    only: tuple[str, ...],
    tolerance: float | None,
    filed_sheet: str | None,
    top: int,
    output: Path | None,
    as_json: bool,
    home: Home,
    **layout: Any,
) -> None:
    """Compare a return with another engine's results, position by position.

    FILE has exposure_id and rwa, and may have exposure, risk_weight and exposure_class.
    """
    from assets.forms.edition import edition_notes
    from assets.review.reconcile.cells import compare_cells
    from assets.review.reconcile.comparison import compare, positions
    from assets.review.reconcile.files import Layout
    from assets.review.reconcile.workbook import write_workbook
    from assets.review.sealed import opened
    from pipelines.cli.printing import reconciliation
    from warehouse.revisions.revision import DATABASE
    from warehouse.storage.export import write_csv
    from warehouse.tables import tables

    if not (file or filed):
        raise WrongCall(phrase("name the other engine's file, or the filed cells with --filed"))
    if unknown := [name for name in only if name not in tables()]:
        raise WrongCall(phrase("--table takes one of {names}, not {name}", names=listed(tables()), name=unknown[0]))
    chosen = find_return(home, period, basis, revision, scenario)
    workbook = output or chosen.report(home, "-reconciliation.xlsx")
    listing = workbook.with_suffix(".csv")
    if workbook.suffix.lower() != ".xlsx" or {workbook, listing} & {file, filed}:
        raise WrongCall(phrase("--output must end with .xlsx, and have another name than the files that are compared"))
    with opened(chosen.folder / DATABASE) as (sealed,):
        cells = compare_cells(sealed, filed, filed_sheet) if filed else {"cells": [], "warnings": []}
        found = compare(sealed, file, Layout(**layout), only, tolerance) if file else {"warnings": []}
        rows = positions(sealed) if file else None
    found |= cells | {"warnings": [*found["warnings"], *cells["warnings"]]}
    found |= {"workbook": str(workbook), "positions_file": str(listing) if file else None}
    lead = [
        phrase(
            "{bank}, {period} {basis}, revision {number}. Amounts are in NT$ thousand, and differences are twcap's "
            "less theirs.",
            bank=chosen.manifest.bank_name,
            period=chosen.filing.period,
            basis=BASIS_NAMES[basis],
            number=chosen.number,
        ),
        *(either(*note) for note in edition_notes(chosen.manifest)),
    ]
    write_workbook(workbook, lead, found, rows)
    if rows is not None:
        with replacing(listing) as scratch:
            write_csv(rows, scratch)
    if as_json:
        click.echo(json.dumps(identity_of(chosen) | found))
    else:
        reconciliation.show(lead, found, top)


COMMANDS = (reconcile,)
