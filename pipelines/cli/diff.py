"""`diff`."""

import json
import re
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

import click

from pipelines.cli import options
from pipelines.cli.exporting import export_option, write_export
from pipelines.cli.returns import find_return, identity_of
from warehouse.errors import WrongCall
from warehouse.home import Home
from warehouse.language import phrase
from warehouse.period import Period

if TYPE_CHECKING:
    from warehouse.revisions.revision import Revision

_RETURN = re.compile(r"(?P<period>[^@＠:：]+)([@＠](?P<scenario>[^:：]+))?([:：]r?(?P<number>\d{1,9}))?")


@click.command()
@click.argument("returns", nargs=-1, metavar="[[BEFORE] AFTER]")
@options.basis
@options.scenario
@click.option("--form", "forms", multiple=True, metavar="CODE", help="List this form's cells that moved. Default: 1-A.")
@options.top
@export_option
@options.as_json
@options.home
def diff(
    returns: tuple[str, ...],
    basis: str,
    scenario: str | None,
    forms: tuple[str, ...],
    top: int,
    export: Path | None,
    as_json: bool,
    home: Home,
) -> None:
    """Show what moved between two returns, and why.

    \b
    twcap diff                        the latest return and the one before it
    twcap diff 2026Q2 2026Q3          two quarters
    twcap diff 2026Q3:1 2026Q3:2      two revisions
    twcap diff --scenario NAME        a scenario and the real return
    twcap diff 2026Q3@one 2026Q3@two  two scenarios
    """
    from assets.review.diff.comparison import compare, moved_cells, moved_positions
    from assets.review.diff.impact import impact_of
    from assets.review.sealed import opened
    from pipelines.cli.printing import difference
    from warehouse.revisions.revision import DATABASE

    pair = _pair(home, returns, basis, scenario)
    with _bridge(*pair) as bridge, opened(*(each.folder / DATABASE for each in pair), *bridge) as sealed:
        before, after, *between = sealed
        codes = [after.sheet(after.form_called(form)).code for form in forms or ["1-A"]]
        found = compare(before, after, top) | {"cells": moved_cells(before, after)}
        same_edition = pair[0].manifest.edition == pair[1].manifest.edition
        found["impact"] = None if same_edition else impact_of(before, after, next(iter(between), None))
        if export:
            write_export(moved_positions(before, after), export)
    if as_json:
        click.echo(json.dumps({"before": identity_of(pair[0]), "after": identity_of(pair[1]), **found}, default=str))
    else:
        difference.show(*pair, found, codes)


@contextmanager
def _bridge(before: "Revision", after: "Revision") -> Iterator[list[Path]]:
    if before.manifest.edition == after.manifest.edition:
        yield []
        return
    from pipelines.cli.printing.terminal import showing_progress
    from pipelines.running.bridge import bridged

    with ExitStack() as stack:
        with showing_progress(
            phrase("{after} under the {edition} edition", after=after, edition=before.manifest.edition)
        ):
            databases = stack.enter_context(bridged(before, after))
        yield databases


def _pair(home: Home, returns: tuple[str, ...], basis: str, scenario: str | None) -> "tuple[Revision, Revision]":
    from warehouse.revisions.lookup import baseline_of

    if len(returns) > 2:
        raise WrongCall(phrase("name at most two returns"))
    after = _named(home, returns[-1], basis, scenario) if returns else find_return(home, None, basis, None, scenario)
    before = _named(home, returns[0], basis, None) if len(returns) == 2 else baseline_of(home, after)
    if before is None:
        raise WrongCall(phrase("there is no return before {after} to compare it with", after=after))
    return before, after


def _named(home: Home, text: str, basis: str, scenario: str | None) -> "Revision":
    parts = _RETURN.fullmatch(text)
    if not parts:
        raise WrongCall(
            phrase("{text!r} names no return: write it like 2026Q3, 2026Q3:2 or 2026Q3@scenario", text=text)
        )
    if scenario and parts["scenario"]:
        raise WrongCall(phrase("name the scenario once: after the @, or with --scenario"))
    number = int(parts["number"]) if parts["number"] else None
    return find_return(home, Period.parse(parts["period"]), basis, number, parts["scenario"] or scenario)


COMMANDS = (diff,)
