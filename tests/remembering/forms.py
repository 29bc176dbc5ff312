from collections import defaultdict
from unittest.mock import patch

from assets.forms import evaluator
from assets.forms.evaluator import _lay_out
from assets.forms.totals import evaluate_totals
from tests.remembering.reads import Lookups, content

_sheets, _sums = defaultdict(list), {}


class _WatchedBook:
    """Notes what a form asks of it."""

    def __init__(self, book):
        self._book, self._asked = book, []
        self._lookups = Lookups({"rules": book.rules, "settings": book.settings})
        vars(self).update(self._lookups.watched)

    def _ask(self, question):
        self._asked.append((question, answer := question(self._book)))
        return answer

    @property
    def period(self):
        return self._ask(lambda book: book.period)

    def table(self, name):
        self._ask(lambda book: content(book.table(name)))
        return self._book.table(name)

    def distinct(self, *columns, **where):
        return list(self._ask(lambda book: book.distinct(*columns, **where)))

    def answers_like(self, book):
        return self._lookups.are_the_same_in({"rules": book.rules, "settings": book.settings}) and all(
            question(book) == answer for question, answer in self._asked
        )


def _remembered_sheet(form, book):
    for _, earlier, sheet in _sheets[id(form)]:
        if earlier.answers_like(book):
            return sheet
    watched = _WatchedBook(book)
    sheet = _lay_out(form, watched)
    _sheets[id(form)].append((form, watched, sheet))  # to hold the form keeps its id its own
    return sheet


def _remembered_totals(totals, table):
    by_source, values = defaultdict(list), {}
    for total in totals:
        by_source[total.source].append(total)
    for source, wanted in by_source.items():
        key = (content(table(source)), *map(id, wanted))
        if key not in _sums:
            _sums[key] = evaluate_totals(wanted, table), wanted
        values |= _sums[key][0]
    return values


def remembering_forms():
    return patch.multiple(evaluator, _lay_out=_remembered_sheet, evaluate_totals=_remembered_totals)
