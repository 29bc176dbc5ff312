"""Gathers what the report says, and renders it."""

from pathlib import Path

import jinja2

from assets.diff.comparison import compare
from assets.explain.sealed import opened
from assets.report import charts, content, words
from assets.reporting.numbers import shown_amount, shown_percent, shown_points
from warehouse.home import Home, replacing
from warehouse.lookup import baseline_of, previous_quarter
from warehouse.revisions import DATABASE, Revision, all_revisions
from warehouse.text import printable

_QUARTERS = 8
_LARGEST_MOVES = 6


def write_report(home: Home, revision: Revision, path: Path) -> None:
    candidates = (previous_quarter(home, revision.filing), baseline_of(home, revision))
    earlier = list({each.folder: each for each in candidates if each}.values())
    with opened(*(each.folder / DATABASE for each in [revision, *earlier])) as (sealed, *others):
        page = (
            _environment()
            .get_template("report.html")
            .render(
                revision=revision,
                manifest=revision.manifest,
                figures=revision.manifest.figures,
                waterfall=content.cet1_waterfall(sealed),
                risks=content.rwa_by_risk(sealed),
                classes=content.rwa_by_class(sealed),
                trend=_trend(home, revision),
                comparisons=[
                    (each, compare(other, sealed, _LARGEST_MOVES)) for each, other in zip(earlier, others, strict=True)
                ],
                inputs=content.input_files(sealed),
                ties=content.ties_tested(sealed),
                unconfirmed=content.unconfirmed_parameters(sealed),
            )
        )
    with replacing(path) as scratch:
        scratch.write_text(page, encoding="utf-8")


def _trend(home: Home, revision: Revision) -> list[Revision]:
    """The latest real return of each recent quarter, and this one last."""
    filing = revision.filing
    latest = {
        each.filing: each
        for each in all_revisions(home.for_scenario(None))
        if each.filing.basis == filing.basis and each.filing < filing
    }
    return [*latest.values(), revision][-_QUARTERS:]


def _environment() -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader(__package__),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {
        "amount": shown_amount,
        "percent": shown_percent,
        "points": shown_points,
        "printable": printable,
    }
    environment.globals |= {"Axis": charts.Axis, "bridge_bars": charts.bridge_bars, "words": words}
    return environment
