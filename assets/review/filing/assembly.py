"""The filing copy of a sealed revision, from its cover to its last note."""

from itertools import accumulate
from pathlib import Path
from typing import NamedTuple

from assets.forms.evaluator import FilledForms
from assets.forms.heading import BASIS_LABELS, reporting_date
from assets.review.filing import lists, words
from assets.review.filing.cover import cover, is_trial
from assets.review.filing.form_pages import form_printout, with_titles_carried_on
from assets.review.filing.nil import is_nil
from assets.review.filing.paper import Printout
from assets.review.filing.printing import write_printouts
from assets.review.filing.rounding import moved_totals, whole_amounts
from assets.review.filing.words import worded
from warehouse.errors import Damaged, WrongCall
from warehouse.home import Home
from warehouse.language import phrase
from warehouse.revisions.revision import MANIFEST, Manifest, Revision, revision_folders
from warehouse.revisions.verification import require_whole
from warehouse.storage.hashes import sha256_of

_HASH_IN_FOOTER = 12


class Copy(NamedTuple):
    printouts: list[Printout]
    forms: list[str]
    nil_forms: list[str]
    moved_totals: int

    @property
    def pages(self) -> int:
        return sum(len(printout.pages) for printout in self.printouts)


def digest_of(revision: Revision) -> str:
    """The manifest holds the hash of every other file, so its own stands for the revision."""
    return sha256_of(revision.folder / MANIFEST)


def write_copy(home: Home, revision: Revision, path: Path, *, all_rows: bool = False) -> Copy:
    manifest, folders = revision.manifest, revision_folders(home, revision.filing)
    if manifest.scenario:
        raise WrongCall(phrase("{revision} is a what-if, and only a real return has a filing copy", revision=revision))
    require_whole(revision)
    if folders.get(revision.number) != revision.folder:
        raise Damaged(
            phrase("{folder} holds {revision}, which belongs elsewhere", folder=revision.folder, revision=revision)
        )
    with revision.open() as store:
        filled = FilledForms.load(store)
    digest = digest_of(revision)
    copy = assemble(filled, manifest, digest, max(folders), all_rows=all_rows)
    number = worded(words.REVISION_NUMBER, number=revision.number)
    write_printouts(copy.printouts, f"{manifest.period}　{number}　{digest[:_HASH_IN_FOOTER]}", manifest, path)
    return copy


def assemble(filled: FilledForms, manifest: Manifest, digest: str, latest: int, *, all_rows: bool = False) -> Copy:
    reported = (sheet for sheet in filled.sheets if sheet.applicable and not is_nil(sheet, filled.values))
    sheets = list(map(with_titles_carried_on, reported))
    numbers = [sheet.number for sheet in sheets]
    nil = [sheet for sheet in filled.sheets if sheet.number not in numbers]
    whole = whole_amounts(filled)
    moved = moved_totals(sheets, whole)
    values, starred, dateline = filled.values | whole, {each.cell for each in moved}, _dateline(manifest)
    body = [
        lists.review(manifest, dateline),
        *(form_printout(sheet, values, starred, dateline, all_rows=all_rows) for sheet in sheets),
        lists.rounding_notes(moved, dateline),
    ]
    names = ["", *numbers, ""]
    titles = [words.REVIEW, *(sheet.title for sheet in sheets), words.ROUNDING]

    def front(first_page: int) -> list[Printout]:
        starts = accumulate((len(printout.pages) for printout in body[:-1]), initial=first_page)
        listed = zip(names, titles, starts, strict=True)
        return [cover(manifest, digest, latest, first_page), lists.contents(listed, nil, dateline)]

    # The front pages give page numbers that depend on how many they are themselves.
    before = sum(len(printout.pages) for printout in front(1))
    return Copy([*front(before + 1), *body], numbers, [sheet.number for sheet in nil], len(moved))


def _dateline(manifest: Manifest) -> str:
    trial = [f"【{worded(words.NOT_FOR_FILING)}】"] if is_trial(manifest) else []
    basis = worded(BASIS_LABELS[manifest.basis])
    return "　".join([*trial, manifest.bank_name, reporting_date(manifest.period), basis])
