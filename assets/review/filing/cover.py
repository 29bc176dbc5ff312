"""The page that is signed."""

from zoneinfo import ZoneInfo

from assets.forms.edition import edition_notes
from assets.forms.heading import BASIS_LABELS, TITLE, reporting_date
from assets.forms.layout import Label
from assets.forms.numbers import shown_amount, shown_percent
from assets.review.filing import words
from assets.review.filing.paper import Entry, Line, Look, Printout, Section, across, page_width
from assets.review.filing.words import worded
from assets.review.names import GRADES, RATIOS
from assets.rulebook.editions import edition_for
from warehouse.period import TIMEZONE, Period
from warehouse.revisions.revision import Manifest

_COLUMNS = len(words.SIGNERS)
_ROOMY, _SIGNATURE = 19, 80  # heights, in points


def is_trial(manifest: Manifest) -> bool:
    """Computed under rules that were not in force at its date."""
    return manifest.edition != edition_for(Period.parse(manifest.period).end).name


def cover(manifest: Manifest, digest: str, latest: int, review_page: int) -> Printout:
    notices = [across(worded(note), _COLUMNS, Look.ALERT) for note in edition_notes(manifest)]
    if latest != manifest.revision:
        notices.append(across(worded(words.SUPERSEDED, latest=latest), _COLUMNS, Look.ALERT))
    notices.append(across(worded(words.SEE_REVIEW, page=review_page, count=len(manifest.warnings)), _COLUMNS))
    parts = [
        [across(manifest.bank_name, _COLUMNS, Look.TITLE), across(worded(TITLE, "\n"), _COLUMNS, Look.TITLE)],
        _facts(_identity(manifest, digest)),
        _facts(_results(manifest)),
        notices,
        [across(worded(words.NOT_FOR_FILING), _COLUMNS, Look.TITLE)] if is_trial(manifest) else _boxes(),
    ]
    sections = [Section([Line([], height=_ROOMY), *lines]) for lines in parts]
    return Printout(worded(words.COVER), [page_width(landscape=False) / _COLUMNS] * _COLUMNS, [], sections)


def _identity(manifest: Manifest, digest: str) -> dict[Label, str | None]:
    return {
        words.PERIOD: f"{reporting_date(manifest.period)}（{manifest.period}）",
        words.BASIS: worded(BASIS_LABELS[manifest.basis]),
        words.EDITION: manifest.edition,
        words.REVISION: worded(words.REVISION_NUMBER, number=manifest.revision),
        words.HASH: f"{digest[:32]}\n{digest[32:]}",
        words.SEALED: f"{manifest.sealed_at.astimezone(ZoneInfo(TIMEZONE)):%Y-%m-%d %H:%M}",
        words.RUN_BY: manifest.run_by,
        words.REASON: manifest.reason,
        words.PRODUCT: f"twcap {manifest.product_version}",
    }


def _results(manifest: Manifest) -> dict[Label, str | None]:
    figures = manifest.figures
    ratios = {label: figures[f"{name}_ratio"] for name, label in RATIOS.items()}
    return {
        words.OWN_FUNDS: shown_amount(figures["total_capital"]),
        words.RWA: shown_amount(figures["rwa_total"]),
        **{label: "—" if ratio is None else shown_percent(ratio) for label, ratio in ratios.items()},
        words.GRADE: worded(GRADES[figures["grade"]]),
    }


def _facts(facts: dict[Label, str | None]) -> list[Line]:
    return [
        Line([Entry(worded(label)), Entry(text, span=_COLUMNS - 1)], height=_ROOMY)
        for label, text in facts.items()
        if text
    ]


def _boxes() -> list[Line]:
    return [
        Line([Entry(worded(signer), Look.HEADER) for signer in words.SIGNERS], height=_ROOMY),
        Line([Entry(None)] * _COLUMNS, height=_SIGNATURE),
        Line([Entry(worded(words.SIGNED_ON))] * _COLUMNS, height=_ROOMY),
    ]
