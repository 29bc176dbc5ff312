"""`disclose`."""

import json
from typing import TYPE_CHECKING, Any

import click

from pipelines.cli import options
from pipelines.cli.returns import find_return, identity_of
from warehouse.home import Home
from warehouse.language import either, listed, phrase, spoken
from warehouse.period import Filing, Period

if TYPE_CHECKING:
    from assets.review.disclosure.workbook import Written
    from warehouse.revisions.revision import Revision


@click.command()
@options.period_or_latest
@options.basis
@options.revision
@options.as_json
@options.home
def disclose(period: Period | None, basis: str, revision: int | None, as_json: bool, home: Home) -> None:
    """Write the Pillar 3 tables of a return, with comparatives from earlier ones."""
    from assets.review.disclosure.workbook import write_disclosure

    chosen = find_return(home, period, basis, revision, None)
    written = write_disclosure(home, chosen)
    if as_json:
        found = {"workbook": str(written.path), "templates": written.statuses, "comparatives": _comparatives(written)}
        click.echo(json.dumps(identity_of(chosen) | found | {"warnings": [note.english for note in written.notices]}))
    else:
        _show(chosen, written)


def _sources(written: "Written") -> "list[tuple[Filing, Revision | None]]":
    return sorted({each.filing: each.revision for each in written.comparatives}.items(), reverse=True)


def _comparatives(written: "Written") -> list[dict[str, Any]]:
    from warehouse.revisions.filed import filed_on

    return [
        {
            "period": str(filing.period),
            "basis": filing.basis,
            "revision": source and source.number,
            "filed": bool(source and filed_on(source)),
        }
        for filing, source in _sources(written)
    ]


def _show(chosen: "Revision", written: "Written") -> None:
    from pipelines.cli.printing.listing import say
    from warehouse.revisions.filed import filed_on

    say(spoken(phrase("Pillar 3 tables of {revision}", revision=chosen)), "bold")
    for note in written.notices:
        say(either(*note), "dim")
    for filing, source in _sources(written):
        if source is None:
            said = phrase("{filing} has no return, so its columns are marked as not available.", filing=filing)
        elif filed_on(source):
            said = phrase("Comparatives from {revision}, as filed.", revision=source)
        else:
            said = phrase("Comparatives from {revision}, the latest. None is marked as filed.", revision=source)
        say(spoken(said))
    if missing := [code for code, status in written.statuses.items() if status == "not_available"]:
        say(spoken(phrase("Not available under this revision's methods: {codes}", codes=listed(missing))))
    say(spoken(phrase("Workbook: {path}", path=written.path)))


COMMANDS = (disclose,)
