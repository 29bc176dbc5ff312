"""`filing`."""

import json

import click

from pipelines.cli import options
from pipelines.cli.returns import find_return, identity_of
from pipelines.cli.streams import tell
from warehouse.home import Home
from warehouse.language import either, phrase
from warehouse.period import Period


@click.command()
@options.period_or_latest
@options.basis
@options.revision
@click.option("--all-rows", is_flag=True, help="Print the nil rows of long tables too.")
@click.option("--no-pdf", is_flag=True, help="Write only the workbook.")
@options.as_json
@options.home
def filing(
    period: Period | None, basis: str, revision: int | None, all_rows: bool, no_pdf: bool, as_json: bool, home: Home
) -> None:
    """Write the copy to print and sign: a workbook of values, and a PDF."""
    from assets.forms.edition import edition_notes
    from assets.review.filing.assembly import digest_of, write_copy
    from assets.review.filing.pdf import libreoffice, write_pdf
    from pipelines.cli.printing.terminal import showing_progress

    found = find_return(home, period, basis, revision, None)
    workbook, pdf = (found.report(home, f"-filing{suffix}") for suffix in (".xlsx", ".pdf"))
    program = None if no_pdf else libreoffice()
    with showing_progress(str(found)):
        copy = write_copy(home, found, workbook, all_rows=all_rows)
        pdf.unlink(missing_ok=True)  # an earlier one may differ from this workbook
        if program:
            write_pdf(program, workbook, pdf)
    said: list[str] = [
        phrase(
            "{revision}: {pages} pages, with {forms} forms. Nil forms left out: {nil}. Warnings to review: {warnings}.",
            revision=found,
            pages=copy.pages,
            forms=len(copy.forms),
            nil=len(copy.nil_forms),
            warnings=len(found.manifest.warnings),
        ),
        *(either(*note) for note in edition_notes(found.manifest)),
        phrase("Filing copy: {path}", path=workbook),
    ]
    if program:
        said.append(phrase("To print: {path}", path=pdf))
    elif not no_pdf:
        said.append(phrase("LibreOffice is not installed, so there is no PDF. In Excel, print the entire workbook."))
    for line in said:
        tell(line, err=as_json)
    if as_json:
        files = {"hash": digest_of(found), "workbook": str(workbook), "pdf": str(pdf) if program else None}
        listed = {"forms": copy.forms, "nil_forms": copy.nil_forms, "moved_totals": copy.moved_totals}
        click.echo(json.dumps(identity_of(found) | files | listed | {"pages": copy.pages}))


COMMANDS = (filing,)
