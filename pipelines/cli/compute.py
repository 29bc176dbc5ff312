"""`run`, `check` and `backfill`."""

import json
from contextlib import ExitStack
from pathlib import Path

import click

from checks.validator import Validator
from pipelines.cli import options
from pipelines.cli.streams import tell
from warehouse.errors import TwcapError, WrongCall
from warehouse.home import Home
from warehouse.language import listed, phrase
from warehouse.period import BASES, Filing, Period
from warehouse.working.shocks import require_scenario

_REASON = click.option("--reason", help="Why the period is restated.")


@click.command()
@click.argument("location", metavar="DIR", type=options.EXISTING)
@options.period
@options.basis
@options.rulebook
@_REASON
@options.by
@options.scenario
@click.option(
    "--shocks",
    type=click.Path(exists=True, dir_okay=False, path_type=Path, resolve_path=True),
    metavar="FILE.yaml",
    help="Stress the input by these shocks. Needs --scenario.",
)
@options.as_json
@options.home
def run(
    location: Path,
    period: Period,
    basis: str,
    overlay: Path | None,
    reason: str | None,
    by: str | None,
    scenario: str | None,
    shocks: Path | None,
    as_json: bool,
    home: Home,
) -> None:
    """Compute and publish the return from a folder or workbook."""
    filing, home = Filing(period, basis), home.for_scenario(scenario)
    if shocks:
        require_scenario(home)
    Validator.shared()  # gets ready while the rest is imported

    from pipelines.cli.printing import summary
    from pipelines.cli.printing.terminal import console, showing_progress
    from pipelines.running.launch import launch
    from warehouse.revisions.revision import latest_revision

    before, screen = latest_revision(home, filing), console(stderr=as_json)
    with showing_progress(str(filing)):
        revision = launch(home, filing, location=location, overlay=overlay, shocks=shocks, reason=reason, by=by)
    summary.show(revision, home, screen)
    if revision == before:
        screen.print(
            phrase("The input, rulebook and twcap are unchanged, so revision {number} stands.", number=revision.number)
        )
    if as_json:
        click.echo(json.dumps(summary.as_json(revision, home)))


@click.command()
@click.argument("location", metavar="DIR", type=options.EXISTING)
@options.period
@options.basis
@options.rulebook
@click.option("--docs", is_flag=True, help="Also write Great Expectations' Data Docs, as one page.")
@options.home
def check(location: Path, period: Period, basis: str, overlay: Path | None, docs: bool, home: Home) -> None:
    """Stage and validate the input, and publish nothing."""
    Validator.shared()  # gets ready while the rest is imported

    from pipelines.cli.printing import summary
    from pipelines.cli.printing.terminal import console, showing_progress
    from pipelines.running.launch import checked

    filing = Filing(period, basis)
    with ExitStack() as stack:
        with showing_progress(str(filing)):
            store = stack.enter_context(checked(home, filing, location=location, overlay=overlay, docs=docs))
        summary.show_checked(store, console())
    if docs:
        tell(phrase("Data Docs: {path}", path=home.data_docs(filing)))


@click.command()
@click.option("--from", "first", required=True, type=Period.parse, metavar="QUARTER", help="Such as 2025Q4.")
@click.option("--to", "last", required=True, type=Period.parse, metavar="QUARTER", help="Included.")
@click.option("--basis", type=click.Choice(BASES), help="Default: each that has input.")
@click.option("--jobs", type=click.IntRange(min=1), default=2, show_default=True, help="Runs at a time.")
@click.option("--go-back", is_flag=True, help="Run files though a later revision came from others.")
@options.rulebook
@_REASON
@options.by
@options.as_json
@options.home
def backfill(
    first: Period,
    last: Period,
    basis: str | None,
    jobs: int,
    go_back: bool,
    overlay: Path | None,
    reason: str | None,
    by: str | None,
    as_json: bool,
    home: Home,
) -> None:
    """Run each quarter in a range from the home's inputs, under the rules in force at its date."""
    if last < first:
        raise WrongCall(phrase("--from {first} is after --to {last}", first=first, last=last))

    from pipelines.cli.printing import overview, summary
    from pipelines.cli.printing.terminal import console, showing_progress
    from pipelines.running.backfill import backfill
    from warehouse.progress import progress
    from warehouse.revisions.arrivals import filings_with_input

    filings = [
        each for each in filings_with_input(home) if first <= each.period <= last and basis in (None, each.basis)
    ]
    if not filings:
        raise WrongCall(
            phrase(
                "there is no input from {first} to {last}: put it in {path}/<period>/<basis>",
                first=first,
                last=last,
                path=home.root / "inputs",
            )
        )
    done, failed = {}, {}
    with showing_progress(phrase("Backfill")):
        for filing, outcome in backfill(home, filings, jobs, overlay, reason, go_back, by):
            if isinstance(outcome, TwcapError):
                failed[filing] = outcome
            else:
                done[filing] = outcome
            progress.info(phrase("{ended} of {count} have ended", ended=len(done) + len(failed), count=len(filings)))
    revisions, failed = [done[filing] for filing in sorted(done)], dict(sorted(failed.items()))
    without_input = [str(period) for period in first.through(last) if all(each.period != period for each in filings)]
    overview.show_backfill(revisions, failed, without_input, home, console(stderr=as_json))
    if as_json:
        described = [summary.as_json(revision, home) for revision in revisions]
        errors = [{"period": str(each.period), "basis": each.basis, "error": str(failed[each])} for each in failed]
        click.echo(json.dumps({"revisions": described, "failed": errors, "without_input": without_input}))
    if failed:
        raise TwcapError(
            phrase(
                "{failed} of {count} returns failed: {returns}",
                failed=len(failed),
                count=len(filings),
                returns=listed(failed),
            )
        )


COMMANDS = (run, check, backfill)
