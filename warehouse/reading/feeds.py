"""Matching a file's header to the columns of each table that it feeds."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from warehouse.findings import ERROR, WARNING
from warehouse.labels import labels_of
from warehouse.language import listed, phrase
from warehouse.reading.formats.headers import Vocabulary
from warehouse.reading.mapping import TableMapping
from warehouse.reading.names import folded, resembles
from warehouse.reading.raw import Header, Report, shown
from warehouse.schema import Column, Table
from warehouse.tables import tables


@dataclass(frozen=True, eq=False)
class Feed:
    """What one source takes from one file. Positions are those of the file's columns."""

    vocabulary: Vocabulary
    matched: dict[str, str]  # column: position
    constants: dict[str, str]  # column: text
    tested: dict[str, str]  # the headers that decide which rows it takes: position
    report: Report

    @property
    def table(self) -> Table:
        return self.vocabulary.table

    @property
    def mapping(self) -> TableMapping:
        return self.vocabulary.mapping

    @property
    def columns(self) -> list[Column]:
        return [self.table.column(name) for name in self.matched]

    def has(self, name: str) -> bool:
        return name in self.matched or name in self.constants


def feeds_of(header: Header, vocabularies: Sequence[Vocabulary], report: Report) -> list[Feed]:
    """None at all if any lacks a column that it needs."""
    reports = [Report(each.table.name, report.file, report.found) for each in vocabularies]
    by_source = [list(_feeds(header, each, own)) for each, own in zip(vocabularies, reports, strict=True)]
    feeds = [feed for own in by_source for feed in own]
    read = {position for feed in feeds for position in (*feed.matched.values(), *feed.tested.values())}
    ignored = {header for each in vocabularies for header in each.ignored}
    unread = [cell for at, cell in _filled(header) if at not in read and folded(cell) not in ignored]
    firsts = [own[0] for own in by_source if own]
    extra = [cell for cell in unread if not any(_refuse_if_meant(cell, feed, header) for feed in firsts)]
    if not all([*by_source, *(_is_complete(feed, header) for feed in firsts)]):
        return []
    if extra:
        report.add(
            phrase("These columns are not read. Map them in the mapping file, or list them under ignore."),
            line=header.line,
            value=shown(extra),
            severity=WARNING,
        )
    return feeds


def _filled(header: Header) -> list[tuple[str, str]]:
    return [(str(position), cell) for position, cell in enumerate(header.cells) if cell and cell.strip()]


def _feeds(header: Header, vocabulary: Vocabulary, report: Report) -> Iterator[Feed]:
    """One, or under `across` one for each of its headers."""
    mapping, matched = vocabulary.mapping, _matched(header, vocabulary, report)
    wanted = {folded(name): name for name in mapping.tested_headers}
    positions = {folded(cell): at for at, cell in _filled(header)}
    tested = {name: positions[folded(name)] for name in mapping.tested_headers if folded(name) in positions}
    if lacking := [name for spelling, name in wanted.items() if spelling not in positions]:
        report.add(
            phrase("The mapping file chooses rows by these headers, but the file does not have them."),
            line=header.line,
            value=shown(lacking),
        )
    elif not (across := mapping.across):
        yield Feed(vocabulary, matched, mapping.set, tested, report)
    elif spread := [(at, cell) for at, cell in _filled(header) if vocabulary.is_across(cell)]:
        for at, cell in spread:
            yield Feed(vocabulary, matched | {across.value: at}, mapping.set | {across.name: cell}, tested, report)
    else:
        report.add(
            phrase(
                "The file has none of the headers that the mapping file lists under across: {headers}.",
                headers=listed(across.headers),
            ),
            line=header.line,
            value=shown(header.cells),
        )


def _matched(header: Header, vocabulary: Vocabulary, report: Report) -> dict[str, str]:
    """What the mapping says comes first, then the table's own names."""
    mapping = vocabulary.mapping
    elsewhere = set(mapping.named_columns) - set(mapping.mapped_columns)
    matched: dict[str, str] = {}
    for names in (vocabulary.mapped, vocabulary.own):
        settled = {*matched, *elsewhere}
        for position, cell in _filled(header):
            for name in (name for name in names.get(folded(cell), ()) if name not in settled):
                if matched.setdefault(name, position) != position:
                    report.add(
                        phrase("Two headers stand for this column. Keep one."),
                        line=header.line,
                        column=name,
                        value=cell,
                        severity=WARNING if name in labels_of(vocabulary.table) else ERROR,  # it moves no figure
                    )
    # These are ordinary words, which a bank's file may well use for something else.
    if vocabulary.table.name == "ledger" and "amount" in matched:
        unmeant = {"debit", "credit"}
    elif vocabulary.table.name == "exposures" and "undrawn_product" not in {*matched, *elsewhere}:
        unmeant = {"limit"}
    else:
        unmeant = {"share"} if vocabulary.table.name == "guarantees" else set()
    return {name: at for name, at in matched.items() if name not in unmeant or name in mapping.mapped_columns}


def _refuse_if_meant(cell: str, feed: Feed, header: Header) -> bool:
    """Of a header that no source reads."""
    for name in feed.vocabulary.names_of(cell):
        if name in feed.matched and name not in feed.mapping.mapped_columns:
            return True  # it has been refused already
        if feed.has(name) and name not in labels_of(feed.table):
            expected = phrase(
                "Two headers stand for this column. List the one that is not meant under ignore in the mapping file."
            )
            feed.report.add(expected, line=header.line, column=name, value=cell)
            return True
    if feed.table.name not in tables():
        return False  # it is no input, so a column that is not read cannot flatter a ratio
    absent = (column for column in tables()[feed.table.name].columns if not (feed.has(column.name) or column.added))
    if feed.has("debit"):
        absent = (column for column in absent if column.name != "amount")
    if meant := next((each.name for each in absent if resembles(cell, (each.name, each.chinese))), None):
        expected = phrase(
            "This header looks like a misspelling of {meant}. Correct it, or map or ignore it in the mapping file.",
            meant=meant,
        )
        feed.report.add(expected, line=header.line, column=meant, value=cell)
    return meant is not None


def _is_complete(feed: Feed, header: Header) -> bool:
    needed = [column.name for column in feed.table.columns if column.required]
    if feed.table.name == "ledger" and (feed.has("debit") or feed.has("credit")):
        needed = ["account", "debit", "credit"]
        if feed.has("amount"):
            feed.report.add(
                phrase("Give amount, or debit and credit, but not all three."), line=header.line, column="amount"
            )
    if feed.mapping.amounts:
        needed.append("currency")
    # Without these a file would be read as if nothing were undrawn, or all were guaranteed.
    needed += [name for name in ("limit", "share") if name in feed.mapping.mapped_columns]
    lacking = [feed.table.column(name) for name in dict.fromkeys(needed) if not feed.has(name)]
    for column in lacking:
        advice = phrase(
            "The header lacks this column ({chinese}). Add it, or say in the mapping file which header stands for it.",
            chinese=column.chinese,
        )
        if feed.table.name not in tables():  # a file to compare with, which no mapping file describes
            advice = phrase(
                "The header lacks this column ({chinese}). Add it, or rename the header that stands for it.",
                chinese=column.chinese,
            )
        feed.report.add(advice, column=column.name, value=shown(header.cells))
    return not lacking
