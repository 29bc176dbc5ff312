"""Gathers what the report says, and renders it."""

from itertools import islice
from pathlib import Path

import jinja2

from assets.forms.edition import edition_notes
from assets.forms.heading import BASIS_LABELS
from assets.forms.numbers import shown_amount, shown_percent, shown_points
from assets.review import names
from assets.review.diff.comparison import compare
from assets.review.report import allocation, charts, content, headroom, words
from assets.review.sealed import opened
from warehouse.home import Home
from warehouse.language import CHINESE, Phrase, language, spoken
from warehouse.language.naming import short_table_names
from warehouse.period import Filing
from warehouse.revisions.revision import DATABASE, READ_ONLY, Revision, filings_in, revisions_of
from warehouse.storage.durable import replacing
from warehouse.text import printable

_QUARTERS = 8
_LARGEST_MOVES = 6


def ensure_report(revision: Revision, home: Home) -> Path:
    """A report that exists is left as it is."""
    path = revision.report(home, ".html")
    if not path.exists():
        write_report(home, revision, path)
    return path


def write_report(home: Home, revision: Revision, path: Path) -> None:
    real, filing = home.for_scenario(None), revision.filing
    before = (each for each in reversed(filings_in(real)) if each.basis == filing.basis and each < filing)
    known = filter(None, (_latest_known_to(revision, real, each) for each in before))
    quarters = list(islice(known, _QUARTERS - 1))
    earlier = list(filter(None, [*quarters[:1], _latest_known_to(revision, real, filing)]))
    with opened(*(each.folder / DATABASE for each in [revision, *earlier])) as (sealed, *others):
        moves = [compare(other, sealed, _LARGEST_MOVES) for other in others]
        template = _environment().get_template("report.html")
        page = template.render(
            revision=revision,
            manifest=revision.manifest,
            basis=BASIS_LABELS[filing.basis],
            figures=revision.manifest.figures,
            edition_notes=edition_notes(revision.manifest),
            waterfall=content.cet1_waterfall(sealed),
            risks=content.rwa_by_risk(sealed),
            classes=content.rwa_by_class(sealed),
            allocations=allocation.rwa_by_label(sealed),
            limits=headroom.limits_of(sealed),
            trend=[*reversed(quarters), revision],
            comparisons=list(zip(earlier, moves, strict=True)),
            most_moves=_LARGEST_MOVES,
            inputs=content.input_files(sealed),
            ties=content.ties_tested(sealed),
            unconfirmed=content.unconfirmed_parameters(sealed),
        )
    with replacing(path) as scratch:
        scratch.write_text(page, encoding="utf-8")
    path.chmod(READ_ONLY)


def _latest_known_to(revision: Revision, real: Home, filing: Filing) -> Revision | None:
    """Only what was sealed before it, so that a report written again says the same."""
    known = [each for each in revisions_of(real, filing) if each.manifest.sealed_at < revision.manifest.sealed_at]
    return known[-1] if known else None


def _environment() -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader(__package__),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        finalize=lambda value: spoken(value) if isinstance(value, Phrase) else value,
    )
    environment.filters |= {
        "amount": shown_amount,
        "percent": shown_percent,
        "points": shown_points,
        "printable": printable,
        "spoken": spoken,
        "short_table_names": short_table_names,
    }
    environment.globals |= {"Axis": charts.Axis, "bridge_bars": charts.bridge_bars, "names": names, "words": words}
    environment.globals["bilingual"] = language() != CHINESE
    return environment
