"""One file or sheet, read once into the columns of each table that it feeds."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field

import polars as pl

from warehouse.findings import ERROR, WARNING
from warehouse.language import phrase
from warehouse.ratings import as_its_agency_writes, rating_symbol
from warehouse.reading.feeds import Feed, feeds_of
from warehouse.reading.formats import titles, totals
from warehouse.reading.formats.delimited import open_delimited
from warehouse.reading.formats.headers import Headers
from warehouse.reading.formats.parquet import read_parquet
from warehouse.reading.mapping import TableMapping
from warehouse.reading.names import folded
from warehouse.reading.raw import LINE, Header, Raw, Report
from warehouse.reading.selection import Selection
from warehouse.reading.sources import TEXT_SUFFIXES, Source
from warehouse.reading.values.cells import SPACES, trim
from warehouse.reading.values.columns import compacted, read_values
from warehouse.schema import Kind, Table


@dataclass(frozen=True)
class Part:
    """What one source has taken from one file."""

    table: Table  # as it is exported
    mapping: TableMapping
    rows: pl.DataFrame  # only the columns that the source has, and where each row came from
    headers: Sequence[tuple[str, str | None, str, str]] = ()  # as `findings.HEADERS` has them


@dataclass
class _Gathering:
    """Of one feed, until the whole file is in."""

    feed: Feed
    batches: list[pl.DataFrame] = field(default_factory=list)
    amounts: list[pl.DataFrame] = field(default_factory=list)  # of all rows, since a closing total is of all
    categories: pl.Categories = field(default_factory=pl.Categories.random)

    def add(self, batch: pl.DataFrame) -> None:
        columns = [column for column in self.feed.columns if column.name not in self.feed.mapping.percent]
        if len(self.batches) == 1:  # a file of one batch, as most are, is not worth compacting
            self.batches[0] = compacted(self.batches[0], columns, self.categories)
        self.batches.append(compacted(batch, columns, self.categories) if self.batches else batch)


@contextmanager
def opened(source: Source, headers: Headers, report: Report) -> Iterator[Raw | None]:
    """None for a blank sheet."""
    if source.workbook:
        yield source.workbook.read(source.sheet, headers, report)
    elif source.path.suffix.lower() in TEXT_SUFFIXES:
        with open_delimited(source.path, headers, report) as raw:
            yield raw
    else:
        yield read_parquet(source.path, headers)


def read_parts(
    raw: Raw, headers: Headers, report: Report, by_query: pl.Series | None = None
) -> tuple[list[Part], Selection | None]:
    """Nothing, if a required column is lacking."""
    feeds = feeds_of(raw.header, headers.vocabularies, report)
    if not feeds:
        return [], None
    selection = Selection(feeds, by_query, report)
    first = selection.leading[0]
    titles.refuse_data_above(raw.header, first.matched, first.table, report)
    gatherings, closing = _gathered(raw, feeds, selection, report)
    parts = []
    for gathering in gatherings:
        feed = gathering.feed
        if not gathering.batches:
            continue
        rows = pl.concat(gathering.batches, how="vertical_relaxed")
        gathering.batches.clear()
        rows = read_values(rows, feed.columns, feed.mapping, feed.report, raw.from_1904)
        totals.refuse_subtotals(rows, feed.table, feed.report)
        # Rows that could not be read would not add up anyway.
        if closing and feed in selection.leading and not (report.refused or feed.report.refused):
            _check_totals(closing, gathering, rows)
        rows = rows.with_columns(constants(feed.constants, feed.table, feed.mapping, feed.report))
        rows = _with_standard_ratings(rows, feed.table).with_columns(source_file=pl.lit(report.file, pl.Categorical()))
        parts.append(Part(feed.table, feed.mapping, rows, _own_headers(feed, raw.header)))
    return parts, selection


def _own_headers(feed: Feed, header: Header) -> list[tuple[str, str | None, str, str]]:
    written = {name: " ".join(trim(header.cells[int(at)] or "").split()) for name, at in feed.matched.items()}
    return [
        (feed.table.name, feed.report.file, name, cell)
        for name, cell in written.items()
        if folded(cell) != folded(name)
    ]


def constants(texts: dict[str, str], table: Table, mapping: TableMapping, report: Report) -> list[pl.Expr]:
    """Each is read as a cell would be."""
    if not texts:
        return []
    columns = [table.column(name) for name in texts]
    row = read_values(pl.DataFrame([texts]).with_columns(pl.lit(None, pl.UInt32).alias(LINE)), columns, mapping, report)
    return [pl.lit(row[column.name].item(), column.dtype).alias(column.name) for column in columns]


def _gathered(
    raw: Raw, feeds: Sequence[Feed], selection: Selection, report: Report
) -> tuple[list[_Gathering], list[totals.Total]]:
    """The rows under each table's column names, and apart from them any total that ends a batch."""
    first, gatherings, closing = selection.leading[0], list(map(_Gathering, feeds)), []
    read = {position for feed in feeds for position in feed.matched.values()}
    unnamed = [str(position) for position, cell in enumerate(raw.header.cells) if not (cell or "").strip()]
    for batch in raw.batches:
        batch = totals.without_sign_off(without_blank_rows(batch, min(read, key=int, default=batch.columns[0])))
        if batch.is_empty():
            continue
        if total := totals.closing_total(batch.tail(1), first.matched, first.table):
            closing.append(total)
            batch = batch.head(-1)
        unnamed = [position for position in unnamed if not _report_if_filled(batch, position, read, report)]
        masks = selection.masks(batch)
        for gathering in gatherings:
            feed = gathering.feed
            own, mask = batch.select(LINE, **feed.matched), masks[feed]
            gathering.add(own if mask is None else own.filter(mask))
            if feed in selection.leading and not selection.takes_all(feed):
                gathering.amounts.append(own.select(LINE, *(name for name in feed.table.amounts if name in own)))
    return gatherings, closing


def _check_totals(closing: Sequence[totals.Total], gathering: _Gathering, rows: pl.DataFrame) -> None:
    feed = gathering.feed
    if gathering.amounts:
        columns = [column for column in feed.columns if column.kind is Kind.AMOUNT]
        rows = read_values(pl.concat(gathering.amounts), columns, feed.mapping, Report(None, None))
    for total in closing:
        totals.check_total(total, rows, feed.matched, feed.table, feed.report)


def without_blank_rows(batch: pl.DataFrame, first: str) -> pl.DataFrame:
    cells = batch[first]
    if not cells.has_nulls() and not (cells.dtype == pl.String and cells.str.contains(f"^[{SPACES}]*$").any()):
        return batch
    return batch.filter(pl.any_horizontal(_is_filled(name, dtype) for name, dtype in batch.drop(LINE).schema.items()))


def _is_filled(name: str, dtype: pl.DataType) -> pl.Expr:
    return pl.col(name).str.contains(f"[^{SPACES}]") if dtype == pl.String else pl.col(name).is_not_null()


def _report_if_filled(batch: pl.DataFrame, position: str, read: set[str], report: Report) -> bool:
    """Of a column with no header. Digits just beside a column that is read may be the rest of its unquoted 1,000."""
    if position not in batch.columns:
        return False
    first = batch.filter(_is_filled(position, pl.String())).head(1).select(LINE, value=position)
    spilt = str(int(position) - 1) in read and first["value"].str.contains(r"^[0-9][0-9.]*$").any()
    report.add_rows(
        first,
        None,
        phrase(
            "This value is in a column with no header, which is not read. Give the column a header, or look for a "
            "separator that is not quoted."
        ),
        ERROR if spilt else WARNING,
    )
    return not first.is_empty()


def _with_standard_ratings(rows: pl.DataFrame, table: Table) -> pl.DataFrame:
    for column in (column for column in table.columns if column.name in rows.columns):
        rating = pl.col(column.name)
        if column.kind is Kind.RATING and "agency" in rows.columns:
            rows = rows.with_columns(as_its_agency_writes(rating, pl.col("agency")).alias(column.name))
        elif column.kind is Kind.TEXT and column.name.endswith("_rating"):  # takes ratings among other things
            written = rows[column.name].drop_nulls().unique()
            rows = rows.with_columns(rating.replace(written, [rating_symbol(text) or text for text in written]))
    return rows
