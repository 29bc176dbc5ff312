"""`rules`."""

import json
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from pipelines.cli import options
from pipelines.cli.returns import find_return, identity_of
from pipelines.cli.streams import tell
from warehouse.errors import InputRefused, WrongCall
from warehouse.home import Home
from warehouse.language import as_phrase, listed, phrase, spoken
from warehouse.period import BASIS_NAMES, Period, today

if TYPE_CHECKING:
    from warehouse.revisions.revision import Revision


def _xlsx_only(_context: click.Context, _option: click.Parameter, path: Path | None) -> Path | None:
    if path and path.suffix.lower() != ".xlsx":
        raise WrongCall(phrase("a worksheet is an Excel workbook: end {name} with .xlsx", name=path.name))
    return path


@click.command()
@click.argument("prefix", default="")
@click.option(
    "--period",
    type=Period.parse,
    metavar="QUARTER",
    help="Default: the current quarter, or for a worksheet the latest return's.",
)
@click.option("--edition", metavar="NAME", help="Default: the one in force in that quarter.")
@click.option("--unconfirmed", is_flag=True, help="Only the parameters that a bank should confirm.")
@click.option(
    "--worksheet",
    type=click.Path(dir_okay=False, path_type=Path, resolve_path=True),
    callback=_xlsx_only,
    metavar="FILE.xlsx",
    help="Write the unconfirmed parameters of a return, to confirm in Excel. The filled file is an overlay.",
)
@options.basis
@options.revision
@options.rulebook
@options.as_json
@options.home
def rules(
    prefix: str,
    period: Period | None,
    edition: str | None,
    unconfirmed: bool,
    worksheet: Path | None,
    basis: str,
    revision: int | None,
    overlay: Path | None,
    as_json: bool,
    home: Home,
) -> None:
    """List the parameters in force, or those whose keys start with PREFIX."""
    from assets.rulebook import load_rulebook

    if worksheet:
        if prefix or edition:
            raise WrongCall(phrase("a worksheet follows its return, so it takes neither a prefix nor --edition"))
        _write_worksheet(worksheet, _return_for_worksheet(home, period, basis, revision), home, overlay, as_json)
        return
    if revision:
        raise WrongCall(phrase("--revision chooses the return of a worksheet: give --worksheet too"))
    rulebook = load_rulebook((period or Period.containing(today())).end, home.overlay(overlay), edition)
    chosen = [parameter for key, parameter in rulebook.parameters.items() if key.startswith(prefix)]
    if not chosen:
        raise WrongCall(phrase("no parameter's key starts with {prefix!r}", prefix=prefix))
    entries = {
        parameter.key: parameter.model_dump(mode="json", exclude={"key"}, exclude_defaults=True)
        for parameter in chosen
        if parameter.status.unconfirmed or not unconfirmed
    }
    if as_json:
        click.echo(json.dumps(entries))
        return
    for key, entry in entries.items():
        _show(key, entry)


def _return_for_worksheet(home: Home, period: Period | None, basis: str, number: int | None) -> "Revision":
    from warehouse.revisions.revision import filings_in

    if not filings_in(home):
        raise WrongCall(
            phrase(
                "a worksheet lists the parameters that a return uses, and there is no return in {home} yet. Compute "
                "one with `twcap run`, which needs no overlay, or list them all with `twcap rules --unconfirmed`",
                home=home.root,
            )
        )
    return find_return(home, period, basis, number, None)


def _write_worksheet(path: Path, chosen: "Revision", home: Home, named: Path | None, as_json: bool) -> None:
    from assets.review.sealed import opened
    from assets.review.worksheet import words
    from assets.review.worksheet.questions import questions_for
    from assets.review.worksheet.writer import write_worksheet
    from assets.rulebook.editions import edition_named
    from assets.rulebook.entries import Written
    from assets.rulebook.overlay import written_in
    from warehouse.revisions.revision import DATABASE

    overlay = home.overlay(named)
    if path.exists() and not (overlay and path.samefile(overlay)):
        _require_no_answers(path)
    written, edition = written_in(overlay) if overlay else Written([], []), edition_named(chosen.manifest.edition)
    with opened(chosen.folder / DATABASE) as (sealed,):
        questions = questions_for(sealed, edition, chosen.filing.period.end, written)
    lead = phrase(
        "The parameters of {period} {basis}, revision {number}, under the {edition} edition.",
        period=chosen.filing.period,
        basis=BASIS_NAMES[chosen.filing.basis],
        number=chosen.number,
        edition=edition.name,
    )
    write_worksheet(path, lead, questions)
    if as_json:
        counts = {"parameters": len(questions.cited), "covering_95_percent": questions.fewest}
        made = {"worksheet": str(path), "rwa_unconfirmed": questions.rwa_unconfirmed}
        click.echo(json.dumps(identity_of(chosen) | made | counts | {"entries_kept": len(questions.answered)}))
        return
    tell(lead)
    tell(words.summary(questions))
    if questions.answered:
        tell(phrase("The overlay's entries are kept in it: {count}.", count=len(questions.answered)))
    if path == home.root / "rulebook.xlsx":
        tell(phrase("Wrote {path}. Fill it in there: every later run reads it.", path=path))
    else:
        tell(
            phrase(
                "Wrote {path}. Once it is filled, give it to --rulebook, or save it in the home as rulebook.xlsx.",
                path=path,
            )
        )
    if (home.root / "rulebook.yaml").exists():
        tell(phrase("The home takes one overlay: move rulebook.yaml out when rulebook.xlsx goes in."))


def _require_no_answers(path: Path) -> None:
    """Days of checking must not be lost to a command typed again."""
    from assets.rulebook.overlay import written_in

    with suppress(InputRefused):
        if not any(written_in(path)):
            return
    raise WrongCall(
        phrase(
            "{path} exists, and is not a blank worksheet. Choose another name, or keep its answers by giving it "
            "as --rulebook too",
            path=path,
        )
    )


def _show(key: str, entry: dict[str, Any]) -> None:
    from assets.rulebook.parameter import STATUS_NAMES, UNIT_NAMES

    standing = [STATUS_NAMES[entry["status"]]]
    if "since" in entry:
        standing.append(phrase("since {day}", day=entry["since"]))
    if "until" in entry:
        standing.append(phrase("until {day}", day=entry["until"]))
    click.secho(key, bold=True, nl=False)
    tell(f"  [{spoken(listed(standing))}]\n  {spoken(entry['about'])}")
    if "value" in entry:
        value = json.dumps(entry["value"], ensure_ascii=False)
        tell(phrase("  value ({unit}): {value}", unit=UNIT_NAMES[entry["unit"]], value=value))
    tell(phrase("  source: {cite}\n", cite=as_phrase(entry["cite"])))


COMMANDS = (rules,)
