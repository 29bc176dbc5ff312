"""The workbook: a contents sheet, and each form on a sheet named by its number."""

from pathlib import Path

from xlsxwriter import Workbook

from assets.forms.edition import edition_notes
from assets.forms.evaluator import Evaluator, FilledForms
from assets.forms.heading import BASIS_LABELS, TITLE, reporting_date
from assets.forms.layout import Label
from assets.forms.weights import with_weights_in_cells_only
from assets.forms.workbook.contents import Contents
from assets.forms.workbook.excel_formulas import Notation
from assets.forms.workbook.geometry import places_on
from assets.forms.workbook.pages import workbook_of
from assets.forms.workbook.sheet_writer import SheetWriter
from assets.forms.workbook.styles import Styles, both
from warehouse.language import CHINESE, language, phrase, spoken
from warehouse.revisions.revision import Manifest


def write_workbook(filled: FilledForms, manifest: Manifest, path: Path) -> None:
    revision = Label(f"第 {manifest.revision} 版", "revision")
    facts = [Label(reporting_date(manifest.period)), BASIS_LABELS[manifest.basis], revision]
    if edition_notes(manifest):
        facts.append(Label(f"{manifest.edition} 版規定", "edition"))
    dateline = "　".join(both(fact, " ") for fact in facts)
    places = {cell: place for sheet in filled.sheets for cell, place in places_on(sheet)}
    notation = Notation(places, Evaluator({}, filled.totals), {sheet.code: sheet.number for sheet in filled.sheets})
    with workbook_of(manifest, path) as book:
        styles = Styles(book)
        _write_contents(book, styles, filled, manifest, dateline)
        for sheet in map(with_weights_in_cells_only, filled.sheets):
            SheetWriter(book.add_worksheet(sheet.number), sheet, styles, filled.values, notation).write(
                manifest.bank_name, dateline
            )


def _write_contents(book: Workbook, styles: Styles, filled: FilledForms, manifest: Manifest, dateline: str) -> None:
    contents = Contents(book, styles, [9, 62, 0 if language() == CHINESE else 62, 22])
    contents.write_heading(manifest.bank_name, both(TITLE, " "), dateline, _notices(manifest))
    form, title, applies = Label("表", "Form"), Label("名稱", "Title"), Label("適用", "Applies")
    status = {True: both(Label("適用", "yes"), " "), False: both(Label("不適用", "not applicable"), " ")}
    contents.write_sheets(
        [both(form, " "), title.chinese, title.translation, both(applies, " ")],
        ([each.number, each.title.chinese, each.title.translation, status[each.applicable]] for each in filled.sheets),
    )
    contents.write_footnote(f"twcap {manifest.product_version}")


def _notices(manifest: Manifest) -> list[str]:
    figures = manifest.figures
    notices = [*(both(note, " ") for note in edition_notes(manifest)), *manifest.spoken_warnings]
    if figures["rwa_total"]:
        share = figures["rwa_unconfirmed"] / figures["rwa_total"]
        said = phrase(
            "{share:.1%} of RWA rests on parameters that the bank has not confirmed in an overlay", share=share
        )
        notices.append(spoken(said))
    return notices
