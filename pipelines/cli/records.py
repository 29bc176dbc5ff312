"""`history`, `mark-filed`, `recompute`, `verify` and `rebuild`: the revisions that are stored."""

import json
from datetime import date

import click

from pipelines.cli import options
from pipelines.cli.returns import identity_of
from pipelines.cli.streams import tell
from warehouse.errors import Damaged, TwcapError, WrongCall
from warehouse.home import Home
from warehouse.language import as_phrase, listed, phrase
from warehouse.period import BASES, Filing, Period, parse_day, today

_MOST_DIFFERENCES = 30


@click.command()
@click.option("--period", type=Period.parse, metavar="QUARTER", help="Default: all.")
@click.option("--basis", type=click.Choice(BASES), help="Default: both.")
@options.scenario
@options.as_json
@options.home
def history(period: Period | None, basis: str | None, scenario: str | None, as_json: bool, home: Home) -> None:
    """List the revisions, with their ratios, reasons and filing dates."""
    from pipelines.cli.printing import overview, summary
    from pipelines.cli.printing.terminal import console
    from warehouse.revisions.revision import filings_in, revisions_of

    home = home.for_scenario(scenario)
    filings = [each for each in filings_in(home) if period in (None, each.period) and basis in (None, each.basis)]
    revisions = [revision for filing in filings for revision in revisions_of(home, filing)]
    if as_json:
        described = [summary.as_json(revision, home) for revision in revisions]
        click.echo(json.dumps({"revisions": described, "scenarios": [each.scenario for each in home.scenarios()]}))
    else:
        overview.show_history(revisions, home, console())


@click.command()
@options.period
@options.basis
@click.option("--revision", type=click.IntRange(min=1), metavar="N", required=True)
@click.option("--on", type=parse_day, metavar="DATE", help="Such as 2026-11-13 or 115/11/13. Default: today.")
@click.option("--undo", is_flag=True, help="Take the mark away.")
@options.by
@options.home
def mark_filed(
    period: Period, basis: str, revision: int, on: date | None, undo: bool, by: str | None, home: Home
) -> None:
    """Record that a revision was filed with the FSC."""
    from warehouse.revisions import filed
    from warehouse.revisions.lookup import find_revision
    from warehouse.revisions.returns import refresh_returns
    from warehouse.revisions.verification import require_whole

    found = find_revision(home, Filing(period, basis), revision)
    day = on or filed.filed_on(found) or today()
    if not undo:
        if not period.end <= day <= today():
            raise WrongCall(
                phrase(
                    "{period} cannot have been filed on {day}: give a day from {end} to today",
                    period=period,
                    day=day,
                    end=period.end,
                )
            )
        require_whole(found)
    filed.mark_filed(found, None if undo else day, by)
    refresh_returns(home)
    tell(
        phrase("{found} is not marked as filed.", found=found)
        if undo
        else phrase("{found} is marked as filed on {day}.", found=found, day=day)
    )


@click.command()
@options.period
@options.basis
@options.revision
@options.scenario
@options.as_json
@options.home
def recompute(
    period: Period, basis: str, revision: int | None, scenario: str | None, as_json: bool, home: Home
) -> None:
    """Compute a revision again from its own stored input and rulebook, and compare."""
    from pipelines.cli.printing.terminal import showing_progress
    from pipelines.running.recompute import recompute
    from warehouse.revisions.lookup import find_revision
    from warehouse.revisions.version import product_version

    found = find_revision(home, Filing(period, basis), revision, scenario)
    with showing_progress(str(found)):
        again = recompute(found)
    if as_json:
        differences = [each._asdict() for each in again.differences]
        click.echo(json.dumps(identity_of(found) | vars(again) | {"differences": differences}))
    tell(
        phrase(
            "Sealed by twcap {then}, recomputed by {now}.", then=found.manifest.product_version, now=product_version()
        ),
        err=as_json,
    )
    if again.new_parameters:
        tell(
            phrase("Parameters added since, at today's values: {keys}", keys=listed(again.new_parameters)),
            err=as_json,
        )
    if again.differences:
        lines = [
            phrase("- {name}: stored {old}, now {new}", name=name, old=old, new=new)
            for name, old, new in again.differences[:_MOST_DIFFERENCES]
        ]
        counts = {"differing": len(again.differences), "compared": again.compared}
        lead = phrase(
            "{found}: {differing:,} of {compared:,} values differ (--json gives them all)", found=found, **counts
        )
        raise TwcapError(listed([lead, *lines], "\n"))
    tell(
        phrase("{found}: all {compared:,} figures and form cells agree.", found=found, compared=again.compared),
        err=as_json,
    )


@click.command()
@options.as_json
@options.home
def verify(as_json: bool, home: Home) -> None:
    """Check every revision against its hashes, and returns.duckdb against the revisions."""
    from pipelines.cli.printing.terminal import showing_progress
    from warehouse.revisions.verification import verify

    with showing_progress(phrase("Verifying")):
        verdicts = [verify(each) for each in (home, *home.scenarios())]
    whole = sum(len(revisions) for revisions, _ in verdicts)
    faults = [fault for _, found in verdicts for fault in found]
    if not whole and not faults:
        raise WrongCall(phrase("there are no revisions in {home}", home=home.root))
    if as_json:
        click.echo(json.dumps({"verified": whole, "faults": faults}))
    tell(phrase("Revisions that are as they were sealed: {whole:,}.", whole=whole), err=as_json)
    if faults:
        raise Damaged(listed([phrase("the warehouse is not as it was written"), *map(as_phrase, faults)], "\n- "))


@click.command()
@options.home
def rebuild(home: Home) -> None:
    """Write returns.duckdb again from the revisions, and any workbook or report that is missing."""
    from pipelines.cli.printing.terminal import showing_progress
    from pipelines.running.rebuild import rebuild

    with showing_progress(phrase("Rebuilding")):
        written = [path for each in (home, *home.scenarios()) for path in rebuild(each)]
    if not written:
        raise WrongCall(phrase("there are no revisions in {home}", home=home.root))
    for path in written:
        tell(phrase("Wrote {path}", path=path))


COMMANDS = (history, mark_filed, recompute, verify, rebuild)
