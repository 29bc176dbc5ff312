"""What a worksheet asks about one return, and the answers that it carries over."""

import math
from datetime import date, timedelta
from typing import NamedTuple

import polars as pl

from assets.engine.catalogue import RULEBOOK
from assets.review.sealed import Sealed
from assets.review.stakes import at_stake, cited_keys, resting_on, shares_cleared
from assets.rulebook import Rulebook
from assets.rulebook.editions import Edition, edition_for, edition_names
from assets.rulebook.entries import Entry, Written
from assets.rulebook.national import SHIFT, NationalTable
from assets.rulebook.overlay import laid_over
from assets.rulebook.parameter import Parameter, Status, Unit, Version
from assets.rulebook.worksheet.layout import shown_parameter

MOST = 0.95  # of the unconfirmed RWA: the summary says how few parameters cover it
_OF_EVERY_BANK = ("capital", "output_floor", "ratings", "ratios")  # subjects, whether or not a row cites them
_DAY = timedelta(days=1)


class Question(NamedTuple):
    parameter: Parameter
    since: date
    until: date
    answer: Entry | None = None
    rwa: float | None = None
    cleared: float | None = None  # the share of the unconfirmed RWA that it clears, with those above it


class Questions(NamedTuple):
    edition: str
    cited: list[Question]  # the most RWA at stake first
    others: list[Question]  # of the same subjects, such as limits, which no row cites
    answered: list[Question]
    rwa_unconfirmed: float  # less what the overlay has confirmed since the return was computed

    @property
    def fewest(self) -> int:
        """How many, from the top, clear `MOST` of the unconfirmed RWA."""
        enough = (number for number, each in enumerate(self.cited, 1) if round(each.cleared or 0, 9) >= MOST)
        return next(enough) if any(each.rwa for each in self.cited) else 0


def questions_for(sealed: Sealed, edition: Edition, day: date, written: Written) -> Questions:
    """`written` is the overlay in use. Its entries are kept, and so are those that the return was computed under."""
    in_force, confirmed = edition.in_force(day), laid_over(written, edition, day).confirmed
    stored = [each for each in _confirmed_in(sealed) if each.key in in_force and each.key not in confirmed]
    entries = [*written.entries, *(_as_entry(each, edition, day, written.entries) for each in stored)]
    settled = {*confirmed, *(each.key for each in stored)}
    open_keys = [key for key, parameter in in_force.items() if parameter.status.unconfirmed and key not in settled]

    def asked(key: str) -> Question:
        span = _free_span(key, edition, day, entries)
        return Question(shown_parameter(key, *span), *span)

    resting, cited = resting_on(sealed, set(open_keys)), cited_keys(sealed)
    if SHIFT in cited:
        cited.update(NationalTable)
    stakes = at_stake(resting)
    listed = [*stakes, *(key for key in open_keys if key in cited and key not in stakes)]
    subjects = {*_OF_EVERY_BANK, *map(_subject, cited)}
    return Questions(
        edition.name,
        [
            asked(key)._replace(rwa=stakes.get(key, 0.0), cleared=cleared)
            for key, cleared in zip(listed, shares_cleared(resting, listed), strict=True)
        ],
        [asked(key) for key in open_keys if key not in listed and _subject(key) in subjects],
        list(map(_answered, entries)),
        math.fsum(resting.values()),
    )


def _subject(key: str) -> str:
    return key.partition(".")[0]


def _answered(entry: Entry) -> Question:
    since, until = entry.stated.since, entry.stated.until
    parameter = shown_parameter(entry.key, since, until)
    if entry.stated.value is None or parameter.unit is Unit.METHOD:  # there is nothing to correct
        entry = Entry(entry.key, Version(cite=entry.stated.cite, since=since, until=until))
    return Question(parameter, since, until, entry)


def _confirmed_in(sealed: Sealed) -> list[Parameter]:
    stored = pl.DataFrame(sealed.rows(f"FROM {sealed.table(RULEBOOK)}"), infer_schema_length=None)
    return [each for each in Rulebook.from_frame(stored).parameters.values() if each.status is Status.CONFIRMED]


def _as_entry(stored: Parameter, edition: Edition, day: date, others: list[Entry]) -> Entry:
    since, until = stored.since, stored.until
    if any(other.key == stored.key for other in others):
        free = _free_span(stored.key, edition, day, others)
        since, until = max(since, free[0]), min(until, free[1])
    corrected = {} if stored.value == edition.in_force(day)[stored.key].value else {"value": stored.value}
    return Entry(stored.key, Version(cite=stored.cite, since=since, until=until, **corrected))


def _free_span(key: str, edition: Edition, day: date, entries: list[Entry]) -> tuple[date, date]:
    """Dates that tie a new entry to this edition and this step of the value, and that overlap no other entry's."""
    day = edition.nearest_day(day)
    version = edition.in_force(day)[key]
    first = date.min if edition.name == edition_names()[0] else edition.nearest_day(date.min)
    rivals = [each.stated for each in entries if each.key == key and edition_for(each.stated.since) is edition]
    return (
        max(first, version.since, *(rival.until + _DAY for rival in rivals if rival.until < day)),
        min([version.until, *(rival.since - _DAY for rival in rivals if rival.since > day)]),
    )
