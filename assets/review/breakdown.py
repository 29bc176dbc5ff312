"""A revision's RWA, or its leverage exposure, by subject and class."""

from collections import defaultdict
from typing import NamedTuple

from assets.engine.results import Heading
from assets.review.sealed import RWA, Posted, Sealed
from warehouse.storage.sql import identifier

STANDARDISED, IRB = "credit_sa", "credit_irb"
_SUBJECTS = (STANDARDISED, IRB, "cva", "securitisation", "market", "operational", "output_floor", "leverage")
# Where a heading's rows have classes: its subject, and their column.
_CLASSED: dict[str, tuple[str, str]] = {
    Heading.RWA_STANDARDISED: (STANDARDISED, "exposure_class"),
    Heading.RWA_BELOW_THRESHOLDS: (STANDARDISED, "exposure_class"),
    Heading.RWA_IRB: (IRB, "irb_class"),
    Heading.RWA_IRB_BELOW_THRESHOLDS: (IRB, "irb_class"),
}


class Part(NamedTuple):
    subject: str
    kind: str | None  # an exposure class, an approach or a risk class

    def order(self) -> tuple[int, str]:
        return _SUBJECTS.index(self.subject), self.kind or ""


def parts_of(sealed: Sealed, prefix: str) -> dict[Part, float]:
    """They add up to all that is posted to the headings that start with `prefix`."""
    amounts: dict[Part, float] = defaultdict(float)
    for posted in (posted for posted in sealed.postings(prefix) if posted.amount):
        for part, amount in _parts(sealed, posted).items():
            amounts[part] += amount
    return dict(amounts)


def _parts(sealed: Sealed, posted: Posted) -> dict[Part, float]:
    if posted.heading in _CLASSED:
        subject, column = _CLASSED[posted.heading]
        rows = sealed.rows(f"""SELECT {column} AS class, fsum({identifier(posted.column)}) AS amount
            FROM {sealed.table(posted.result)} WHERE {posted.condition} GROUP BY ALL""")
        return {Part(subject, row["class"]): row["amount"] for row in rows}
    name = posted.heading.removeprefix(RWA).replace("irb_floor", "output_floor")
    subject = next(subject for subject in _SUBJECTS if name.startswith(subject))
    return {Part(subject, name.removeprefix(subject).lstrip("_") or None): posted.amount}
