"""Lays out and evaluates the templates, tests their ties, and adds the columns that come from other revisions."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import cache

from assets.forms.evaluator import Evaluator
from assets.forms.formula import Cell, Constant, Formula, Operation, Total, leaves
from assets.forms.layout import Block, Label, Row, Sheet
from assets.review.disclosure.book import Book
from assets.review.disclosure.codes import NUMBERS
from assets.review.disclosure.template import OWN, Template, Tie, When
from assets.review.sealed import opened
from warehouse.discovery import declared_in
from warehouse.errors import CalculationFault
from warehouse.home import Home
from warehouse.language import listed, phrase
from warehouse.period import Filing
from warehouse.precision import same_figure
from warehouse.revisions.filed import filed_on
from warehouse.revisions.revision import DATABASE, Revision, revisions_of

Values = dict[Cell, float | None]


@dataclass(frozen=True)
class Filled:
    sheets: dict[str, Sheet]
    values: Values  # with those of the return's cells
    totals: Mapping[Formula, float]


@dataclass(frozen=True)
class Comparative:
    template: str
    col: str
    filing: Filing
    revision: Revision | None


@dataclass(frozen=True)
class Disclosure:
    revision: Revision
    book: Book
    filled: Filled
    comparatives: list[Comparative]


@cache
def templates() -> dict[str, Template]:
    declared = {each.code: each for each in declared_in("assets.review.disclosure.templates", "TEMPLATES")}
    return {code: declared[code] for code in NUMBERS}


def standing_revision(home: Home, filing: Filing) -> Revision | None:
    """The last one that was filed, or failing that the latest."""
    revisions = revisions_of(home.for_scenario(None), filing)
    return next(reversed(list(filter(filed_on, revisions)) or revisions), None)


def own_column(template: Template, filing: Filing) -> str:
    return next(col for col, when in template.periods.items() if _filing_at(when, filing) == filing)


@contextmanager
def disclosed(home: Home, revision: Revision, codes: Collection[str] = NUMBERS) -> Iterator[Disclosure]:
    """These templates of a revision, once every tie between them and the return holds."""
    comparatives = [
        Comparative(code, col, filing, standing_revision(home, filing))
        for code in codes
        for col, when in templates()[code].periods.items()
        if (filing := _filing_at(when, revision.filing)) != revision.filing
    ]
    others: dict[Filing, Filled] = {}
    for filing, other in {each.filing: each.revision for each in comparatives if each.revision}.items():
        with _book_of(other) as book:
            others[filing] = _fill(book, {each.template for each in comparatives if each.filing == filing})
    with _book_of(revision) as book:
        filled = _fill(book, codes)
        for code in filled.sheets:
            if templates()[code].periods:
                _widen(filled, templates()[code], revision.filing, others | {revision.filing: filled})
        for sheet in filled.sheets.values():
            book.add_template(sheet, {cell: filled.values[cell] for cell, _ in sheet.cells()})
        yield Disclosure(revision, book, filled, comparatives)


def rewritten(formula: Formula, changes: Mapping[Formula, Formula]) -> Formula:
    if isinstance(formula, Operation):
        return Operation(formula.operator, tuple(rewritten(operand, changes) for operand in formula.operands))
    return changes.get(formula, formula)


def _filing_at(when: When, filing: Filing) -> Filing:
    return Filing(filing.period.shifted(-when.quarters_back), when.basis or filing.basis)


@contextmanager
def _book_of(revision: Revision) -> Iterator[Book]:
    with opened(revision.folder / DATABASE) as (sealed,):
        yield Book(sealed, revision)


def _fill(book: Book, codes: Collection[str]) -> Filled:
    chosen = [each for code, each in templates().items() if code in codes and each.in_force(book)]
    sheets = {
        each.code: Sheet(each.code, each.title, each.lay_out(book), each.notes, each.applies(book), each.unit)
        for each in chosen
    }
    own = {cell: formula for sheet in sheets.values() for cell, formula in sheet.cells()}
    cells: dict[Cell, Formula] = own | {cell: Constant(value) for cell, value in book.returned.values.items()}

    def reaches(tie: Tie) -> bool:
        """One with a template that was not asked for is left to the whole workbook."""
        named = (leaf for leaf in leaves(*tie.sides) if isinstance(leaf, Cell) and leaf not in cells)
        return all(cell.form in codes or cell.form not in NUMBERS for cell in named)

    ties = [(each.code, tie) for each in chosen for tie in each.ties(book) if reaches(tie)]
    formulas = [*own.values(), *(side for _, tie in ties for side in tie.sides)]
    totals = book.totals(leaf for leaf in leaves(*formulas) if isinstance(leaf, Total))
    evaluate = Evaluator(cells, totals)
    broken = [
        f"{code} {tie.label}: {sides}" for code, tie in ties if not _agree(sides := list(map(evaluate, tie.sides)))
    ]
    if broken:
        raise CalculationFault(
            phrase(
                "The disclosure tables of {revision} do not agree with the return, so no workbook is written: {ties}",
                revision=book.revision,
                ties=listed(broken, "; "),
            )
        )
    return Filled(sheets, {cell: evaluate(cell) for cell in cells}, totals)


def _agree(sides: list[float | None]) -> bool:
    known = [side for side in sides if side is not None]
    return not known or (len(known) == len(sides) and all(same_figure(known[0], side) for side in known))


def _widen(filled: Filled, template: Template, filing: Filing, by_filing: dict[Filing, Filled]) -> None:
    """Moves each revision's own column to its place. What another revision's results gave becomes a figure."""
    code, (block,) = template.code, filled.sheets[template.code].blocks
    cells: dict[str, dict[str, Formula]] = defaultdict(dict)
    values: Values = {}
    for col, when in template.periods.items():
        source = by_filing.get(_filing_at(when, filing))
        theirs = {cell: formula for cell, formula in (source or filled).sheets[code].cells() if cell.col == OWN}
        moved: dict[Formula, Formula] = {cell: replace(cell, col=col) for cell in theirs}
        for cell, formula in theirs.items():
            values[replace(cell, col=col)] = value = source.values[cell] if source else None
            within = source is filled or (source and all(leaf in moved for leaf in leaves(formula)))
            cells[cell.row][col] = rewritten(formula, moved) if within else Constant(value)

    def widened(row: Row) -> Row:
        kept = {col: formula for col, formula in row.cells.items() if col != OWN}
        return replace(row, cells=kept | cells[row.key])

    columns = [
        replace(each, label=_dated(each.label, _filing_at(template.periods[each.key], filing)))
        if each.key in template.periods
        else each
        for each in block.columns
    ]
    wide = Block(columns, list(map(widened, block.rows)), block.title, block.stub)
    filled.sheets[code] = replace(filled.sheets[code], blocks=[wide])
    filled.values.update(values)


def _dated(label: Label, filing: Filing) -> Label:
    return Label(f"{label.chinese} {filing.period.minguo_date.replace(' ', '')}", f"{label.english} {filing.period}")
