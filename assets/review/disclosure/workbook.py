"""The Pillar 3 workbook: a contents sheet, and each template on a sheet named by its code."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path

from assets.forms.edition import edition_notes
from assets.forms.evaluator import Evaluator
from assets.forms.formula import Cell, Constant, Formula, leaves
from assets.forms.heading import BASIS_LABELS, reporting_date
from assets.forms.layout import Label, Sheet
from assets.forms.workbook.contents import Contents
from assets.forms.workbook.excel_formulas import Notation
from assets.forms.workbook.geometry import Place, places_on
from assets.forms.workbook.pages import workbook_of
from assets.forms.workbook.sheet_writer import SheetWriter
from assets.forms.workbook.styles import Styles, both
from assets.review.disclosure.codes import NUMBERS
from assets.review.disclosure.filling import Comparative, Disclosure, Filled, disclosed, rewritten, standing_revision
from assets.review.disclosure.paper import legible_widths, with_wide_tables_in_parts
from assets.review.disclosure.template import NOT_AVAILABLE
from warehouse.home import Home
from warehouse.language import ENGLISH, speaking
from warehouse.revisions.filed import filed_on
from warehouse.revisions.revision import Revision

MARK = "無資料 N/A"
_WIDTHS = (10, 14, 48, 48, 22)
_LEGEND = Label(
    f"「{MARK}」表示本系統無從得知，並非零；灰底空格表示不適用。附表編號依 108 年之揭露規定，公告前請核對現行格式。",
    "N/A is what twcap cannot know, and is not zero. A shaded blank does not apply. Taiwan's numbers are those of "
    "2019: check the current layouts before publishing.",
)


@dataclass(frozen=True)
class Written:
    path: Path
    statuses: dict[str, str]  # of each sheet: a key of STATUSES
    comparatives: list[Comparative]
    notices: list[Label]


STATUSES = {
    "filled": Label("已編製", "filled in"),
    "not_applicable": Label("不適用", "not applicable"),
    "not_available": Label("無資料", "not available"),
}


def write_disclosure(home: Home, revision: Revision) -> Written:
    """It is written anew each time, since the revisions behind its comparatives may have changed."""
    path, manifest = revision.report(home, "-disclosure.xlsx"), revision.manifest
    with disclosed(home, revision) as disclosure:
        sheets = {code: with_wide_tables_in_parts(sheet) for code, sheet in disclosure.filled.sheets.items()}
    filled = replace(disclosure.filled, sheets=sheets)
    places = {cell: place for sheet in filled.sheets.values() for cell, place in places_on(sheet)}
    unknown = _unknown(filled, places)
    statuses = {code: _status(sheet, unknown) for code, sheet in filled.sheets.items()}
    written = Written(path, statuses, disclosure.comparatives, list(_notices(home, revision)))
    notation = Notation(places, Evaluator({}, filled.totals), {code: code for code in filled.sheets})
    dateline = f"{reporting_date(manifest.period)}　{' '.join(_described(revision))}"
    # In Chinese a workbook drops its English, and this one is published in both.
    with speaking(ENGLISH), workbook_of(manifest, path) as book:
        styles = Styles(book)
        _write_contents(Contents(book, styles, _WIDTHS), disclosure, written, dateline)
        for code, sheet in filled.sheets.items():
            page, shown = book.add_worksheet(code), _standing_alone(sheet, filled, places)
            sources = [_source(each) for each in disclosure.comparatives if each.template == code]
            notes = [Label("".join(each.chinese for each in sources), " ".join(each.english for each in sources))]
            shown = replace(shown, notes=[*(notes if sources else []), *shown.notes])
            writer = SheetWriter(page, shown, styles, filled.values, notation, legible_widths(shown))
            writer.write(manifest.bank_name, dateline)
            number = NUMBERS[code]
            title = f"【{code}】" if number in (None, code) else f"【{number} {code}】"
            page.write_string(0, 0, title + sheet.title.chinese, styles.title)
            for cell in unknown:
                if cell.form == code:
                    page.write_string(*places[cell], MARK, styles.not_available)
    return written


def _unknown(filled: Filled, places: dict[Cell, Place]) -> set[Cell]:
    """The cells that are blank for want of a figure. A ratio over nil is only blank."""
    formulas = {cell: formula for sheet in filled.sheets.values() for cell, formula in sheet.cells()}

    def lacks(leaf: Formula) -> bool:
        if not isinstance(leaf, Cell):
            return leaf == NOT_AVAILABLE
        return filled.values[leaf] is None and (leaf not in places or any(map(lacks, leaves(formulas[leaf]))))

    return set(filter(lacks, formulas))


def _status(sheet: Sheet, unknown: set[Cell]) -> str:
    if not sheet.applicable:
        return "not_applicable"
    return "not_available" if all(cell in unknown for cell, _ in sheet.cells()) else "filled"


def _standing_alone(sheet: Sheet, filled: Filled, places: dict[Cell, Place]) -> Sheet:
    """The return's cells are in another workbook, so their figures take their place."""
    named = leaves(*(formula for _, formula in sheet.cells()))
    figures: dict[Formula, Formula] = {
        cell: Constant(filled.values[cell]) for cell in named if isinstance(cell, Cell) and cell not in places
    }

    blocks = [
        replace(
            block,
            rows=[
                replace(row, cells={col: rewritten(formula, figures) for col, formula in row.cells.items()})
                for row in block.rows
            ],
        )
        for block in sheet.blocks
    ]
    return replace(sheet, blocks=blocks)


def _described(revision: Revision) -> Label:
    manifest = revision.manifest
    status = Label("已申報", "filed") if filed_on(revision) else Label("未標示申報", "not marked filed")
    return Label(
        f"{BASIS_LABELS[manifest.basis].chinese}第 {revision.number} 版（{status.chinese}，{manifest.edition} 版規定）",
        f"{manifest.basis} revision {revision.number} ({status.english}, {manifest.edition} edition)",
    )


def _source(comparative: Comparative) -> Label:
    filing, col = comparative.filing, comparative.col
    missing = Label(f"無{BASIS_LABELS[filing.basis].chinese}計算結果", f"has no {filing.basis} return")
    source = _described(comparative.revision) if comparative.revision else missing
    return Label(f"({col}) {filing.period} {source.chinese}。", f"({col}) {filing.period} {source.english}.")


def _notices(home: Home, revision: Revision) -> Iterator[Label]:
    yield from edition_notes(revision.manifest)
    standing = standing_revision(home, revision.filing)
    if standing and filed_on(standing) and standing.number != revision.number:
        yield Label(
            f"本檔依第 {revision.number} 版編製，已申報者為第 {standing.number} 版。",
            f"These tables are of revision {revision.number}, but revision {standing.number} was filed.",
        )


def _write_contents(contents: Contents, disclosure: Disclosure, written: Written, dateline: str) -> None:
    bank_name, notices = disclosure.revision.manifest.bank_name, map(both, [*written.notices, _LEGEND])
    contents.write_heading(bank_name, "資本適足性相關資訊揭露 Pillar 3 disclosure", dateline, notices)
    contents.write_sheets(
        ["表 Sheet", "附表 Number", "名稱", "Title", "狀態 Status"],
        (
            [code, NUMBERS[code] or "", *sheet.title, both(STATUSES[written.statuses[code]], " ")]
            for code, sheet in disclosure.filled.sheets.items()
        ),
    )
