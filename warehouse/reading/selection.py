"""Which of a file's rows each source takes. A row that none takes must be passed over on purpose."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from fnmatch import fnmatchcase
from functools import reduce
from itertools import combinations
from operator import and_, or_

import polars as pl

from warehouse.findings import WARNING
from warehouse.language import listed, phrase
from warehouse.language.naming import table_named
from warehouse.reading.feeds import Feed
from warehouse.reading.mapping import as_code
from warehouse.reading.raw import LINE, Report
from warehouse.reading.values.cells import NILS, NULLS, SPACES, number_as_text, trim

# These tell of a position that another table holds. Beside it in one file, a row may have nothing in this column.
_TELLING = {"ratings": "rating", "guarantees": "amount", "collateral": "amount", "cover_links": "cover_id"}
_BOOKS = ("exposures", "holdings", "rate_positions", "equity_positions", "securitisation_positions")
_UNTAKEN = phrase("No source in the mapping file takes this row. Add it to a `where`, or list it under `pass_over`.")


class Selection:
    """Of one file, batch by batch."""

    def __init__(self, feeds: Sequence[Feed], by_query: pl.Series | None, report: Report) -> None:
        """`by_query` holds the lines that SQL has taken."""
        self._feeds, self._by_query, self._report = feeds, by_query, report
        referred_to = {column.references for feed in feeds for column in feed.columns}
        self._describing = [feed for feed in feeds if feed.table.name in {*_TELLING, *referred_to}]
        self.leading = [feed for feed in feeds if feed not in self._describing] or list(feeds)
        self._optional = {feed: self._optional_cells(feed) for feed in feeds}
        self.rows = self.passed_over = 0
        self.taken: Counter[str] = Counter(dict.fromkeys((feed.table.name for feed in feeds), 0))

    def takes_all(self, feed: Feed) -> bool:
        return not feed.tested and not self._optional[feed] and feed in self.leading

    def masks(self, batch: pl.DataFrame) -> dict[Feed, pl.Series | None]:
        """None stands for every row."""
        self.rows += batch.height
        if all(map(self.takes_all, self._feeds)) and len(self._feeds) == 1:
            self.taken[self._feeds[0].table.name] += batch.height
            return {self._feeds[0]: None}
        passed = _any((_meets(batch, feed, feed.mapping.pass_over) for feed in self._feeds), batch)
        chosen = {feed: self._chosen(batch, feed, passed) for feed in self._feeds}
        masks = {feed: chosen[feed] & ~_has_nothing(batch, feed, self._optional[feed]) for feed in self._feeds}
        by_query = _any([] if self._by_query is None else [batch[LINE].is_in(self._by_query.implode())], batch)
        taken = _any(masks.values(), batch)
        on_purpose = (masks[feed] for feed in self._describing if feed.mapping.where and feed.table.name != "ratings")
        placed = _any([*(chosen[feed] for feed in self.leading), *on_purpose, passed, by_query], batch)
        self._report_unplaced(batch, ~placed, taken)
        self._warn_of_doubles(batch, masks)
        self.passed_over += int((~taken & ~by_query).sum())
        for table in self.taken:
            self.taken[table] += int(_any((masks[feed] for feed in masks if feed.table.name == table), batch).sum())
        return {feed: None if mask.all() else mask for feed, mask in masks.items()}

    def _chosen(self, batch: pl.DataFrame, feed: Feed, passed: pl.Series) -> pl.Series:
        mapping = feed.mapping
        left = _meets(batch, feed, mapping.unless) | _meets(batch, feed, mapping.pass_over)
        if mapping.where:
            return _meets(batch, feed, mapping.where) & ~left
        return ~left if feed in self.leading else ~left & ~passed

    def _optional_cells(self, feed: Feed) -> list[str]:
        """The columns which, if all are blank, show that a row has nothing for this source."""
        if feed.mapping.across:
            return [feed.mapping.across.value]
        if _is_guaranteed_share(feed, "share"):
            return ["share"]
        if feed not in self._describing or len(self._feeds) == 1:
            return []
        shared = {at for other in self._feeds if other is not feed for at in other.matched.values()}
        own = [column.name for column in feed.columns if column.required and feed.matched[column.name] not in shared]
        telling = _TELLING.get(feed.table.name) or feed.table.key[0]
        return [name for name in dict.fromkeys([telling, *own]) if name in feed.matched]

    def _report_unplaced(self, batch: pl.DataFrame, unplaced: pl.Series, taken: pl.Series) -> None:
        if not unplaced.any():
            return
        tested = {name: at for feed in self._feeds for name, at in feed.tested.items()}
        cells = [pl.lit(f"{name}: ") + pl.col(at).cast(pl.String).fill_null("") for name, at in tested.items()]
        rows = batch.select(LINE, value=pl.concat_str(cells, separator=", "))
        self._report.add_rows(rows.filter(unplaced & ~taken), None, _UNTAKEN)
        described = listed(map(table_named, dict.fromkeys(feed.table.name for feed in self._describing)))
        self._report.add_rows(
            rows.filter(unplaced & taken),
            None,
            phrase(
                "Only {tables} takes this row, so it is no position. Add it to a `where` in the mapping file, or "
                "list it under `pass_over`.",
                tables=described,
            ),
            WARNING,
        )

    def _warn_of_doubles(self, batch: pl.DataFrame, masks: Mapping[Feed, pl.Series]) -> None:
        holding = [feed for feed in masks if feed.table.name in _BOOKS and "amount" in feed.matched]
        for one, other in combinations(holding, 2):
            if one.matched["amount"] == other.matched["amount"]:
                expected = phrase(
                    "{one} and {other} both count this row's amount. Let only one source in the mapping file "
                    "take the row.",
                    one=table_named(one.table.name),
                    other=table_named(other.table.name),
                )
                doubled = batch.select(LINE, value=one.matched["amount"]).filter(masks[one] & masks[other])
                self._report.add_rows(doubled, None, expected, WARNING)


def _any(masks: Iterable[pl.Series], batch: pl.DataFrame) -> pl.Series:
    return reduce(or_, masks, pl.repeat(False, batch.height, eager=True))


def _meets(batch: pl.DataFrame, feed: Feed, conditions: Mapping[str, Sequence[str]]) -> pl.Series:
    """All of them. No row meets none."""
    met = [_is_among(batch[feed.tested[header]], values) for header, values in conditions.items()]
    return reduce(and_, met) if met else _any([], batch)


def _is_among(cells: pl.Series, values: Sequence[str]) -> pl.Series:
    text = pl.select(number_as_text(pl.lit(cells), 2**53)).to_series() if cells.dtype.is_float() else cells
    text = text.cast(pl.String).fill_null("")
    wanted = [as_code(value) for value in values]
    patterns = [value for value in wanted if "*" in value]

    def is_wanted(spelling: str) -> bool:
        code = "" if trim(spelling) in NULLS else as_code(trim(spelling))
        return code in wanted or bool(code and any(fnmatchcase(code, pattern) for pattern in patterns))

    return text.is_in(list(filter(is_wanted, text.unique())))


def _is_guaranteed_share(feed: Feed, name: str) -> bool:
    """A loan's row with no share guaranteed tells of no guarantee. In another table, a blank share is only a blank."""
    return (feed.table.name, name) == ("guarantees", "share") and name in feed.matched


def _has_nothing(batch: pl.DataFrame, feed: Feed, names: Sequence[str]) -> pl.Series:
    blanks = []
    for name in names:
        cells = batch[feed.matched[name]]
        filled = cells.is_not_null().arg_true()  # often few
        text = cells.gather(filled).cast(pl.String).str.strip_chars(SPACES)
        # A dash is nil in an amount, which for a year's income is a figure.
        blank = text.is_in(NULLS if feed.mapping.across and name in feed.table.amounts else (*NULLS, *NILS))
        if _is_guaranteed_share(feed, name):
            blank |= text.str.contains(r"^[0.]+%?$")
        blanks.append(cells.is_null().scatter(filled.filter(blank), True))
    return reduce(and_, blanks) if blanks else _any([], batch)
