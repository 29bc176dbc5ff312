"""What a return must say of the rulebook that it was computed under."""

from collections.abc import Iterator

from assets.rulebook import Rulebook
from assets.rulebook.editions import edition_for
from assets.rulebook.parameter import Status
from warehouse.home import Home
from warehouse.language import listed, phrase
from warehouse.period import Filing, Period
from warehouse.revisions.lookup import previous_quarter
from warehouse.revisions.revision import latest_revision

_MOST_NAMED = 5


def rulebook_notices(rules: Rulebook, period: Period) -> Iterator[str]:
    first, last = rules.day("edition.first_day"), rules.day("edition.last_day")
    if (in_force := edition_for(period.end).name) != rules.edition:
        yield phrase(
            "The setting `edition` asks for the {asked} edition of the rules, and the edition in force at that "
            "date is {in_force}. Leave it blank for the return that is filed",
            asked=rules.edition,
            in_force=in_force,
        )
    elif not first <= period.end <= last:
        yield phrase(
            "{period} is computed under the edition of the rules for {first} to {last}, which is not the edition "
            "in force at that date",
            period=period,
            first=first.year,
            last=last.year,
        )
    if rules.passed_over:
        yield phrase(
            "The overlay's entries for {keys} were passed over, because the {edition} edition has other values "
            "for them. To confirm or correct those, add an entry with `since: {first}`, or make a new worksheet",
            keys=listed(rules.passed_over, ", "),
            edition=rules.edition,
            first=first,
        )


def overlay_notices(rules: Rulebook, home: Home, filing: Filing) -> Iterator[str]:
    """`--rulebook` holds for one run, so the next may leave out the bank's corrections unawares."""
    last = latest_revision(home.for_scenario(None), filing) or previous_quarter(home, filing)
    lost = [
        key
        for key in (last.manifest.confirmed_parameters if last else ())
        if key in rules.parameters and rules.parameters[key].status != Status.CONFIRMED and key not in rules.passed_over
    ]
    if lost:
        yield phrase(
            "Parameters that the bank confirmed or corrected for {revision} are back at twcap's own values "
            "({count} in all): {keys}. Give the overlay with --rulebook, or keep it in the home as rulebook.xlsx "
            "or rulebook.yaml",
            revision=last,
            count=len(lost),
            keys=listed(lost[:_MOST_NAMED]),
        )
