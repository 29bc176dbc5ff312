"""Finding a file's header, by the headers that its sources know."""

import re
from collections.abc import Hashable, Sequence
from fnmatch import fnmatchcase

from warehouse.language import phrase
from warehouse.language.naming import codes_named
from warehouse.reading.mapping import TableMapping, as_code, as_exported
from warehouse.reading.names import folded, spellings
from warehouse.reading.raw import Header, Row, Unreadable, shown
from warehouse.reading.safeguards import limits
from warehouse.schema import Table
from warehouse.tables import tables

# Wherever a table has the column, whatever its declaration calls it in Chinese.
_ALSO = {"amount": ("金額", "帳面金額"), "currency": ("幣別", "ccy"), "country": ("國家", "國別")}
_WORDS_OR_YEAR = re.compile(r"[^\W\d_]|^\s*(?:20|1)\d\d\s*$")


class Vocabulary:
    """The headers that one source of a table knows, the bank's own among them."""

    def __init__(self, table: Table, mapping: TableMapping) -> None:
        self.table, self.mapping = as_exported(table, mapping), mapping
        self.ignored = set(map(folded, mapping.ignore))
        self.mapped = {folded(header): names for header, names in mapping.columns.items()}
        own = {also: column.name for column in self.table.columns for also in _ALSO.get(column.name, ())}
        for declared in (self.table, table):  # a short form never takes a header from a column of the table's own
            own |= spellings({column.name: column.chinese for column in declared.columns})
        self.own = {header: (name,) for header, name in own.items() if header not in {*self.ignored, *self.mapped}}
        self._tested = set(map(folded, mapping.tested_headers))

    def names_of(self, header: str) -> tuple[str, ...]:
        return self.mapped.get(folded(header)) or self.own.get(folded(header), ())

    def is_across(self, header: str) -> bool:
        patterns = self.mapping.across.headers if self.mapping.across else ()
        return any(folded(header) == folded(each) or fnmatchcase(as_code(header), as_code(each)) for each in patterns)

    def meaning(self, header: str) -> tuple[str, ...]:
        used = folded(header) in self._tested or self.is_across(header)
        return self.names_of(header) or ((folded(header),) if used else ())


class Headers:
    """Those of all the sources that a file feeds. With none, any words may be a header."""

    def __init__(self, vocabularies: Sequence[Vocabulary] = (), encoding: str | None = None) -> None:
        self.vocabularies = vocabularies
        self.encoding = next((each.mapping.encoding for each in vocabularies if each.mapping.encoding), encoding)

    def wants(self, header: str) -> bool:
        return not self.vocabularies or self._meaning(header) is not None

    def best_match(self, records: Sequence[tuple[int, Row]]) -> int:
        return max((self._matches(row) for _, row in records), default=0)

    def locate(self, records: Sequence[tuple[int, Row]]) -> Header:
        """The first row that names the most columns. One that repeats it just below, in another language, joins it.

        Each record comes with its last line.
        """
        best = self.best_match(records)
        if not best:
            columns = self.vocabularies[0].table.columns if self.vocabularies else ()
            names = {column.name: column.chinese for column in columns if column.required}
            first = next(filter(None, (shown(row) for _, row in records)), None)
            wanted = phrase("header row with {columns}", columns=codes_named(names)) if names else phrase("header row")
            fault = phrase("There is no {header} in the first {lines} lines.", header=wanted, lines=limits.HEADER_LINES)
            raise Unreadable(fault, value=first)
        index = next(index for index, (_, row) in enumerate(records) if self._matches(row) == best)
        line = records[index - 1][0] + 1 if index else 1
        last_line, cells = records[index]
        require_few_columns(len(cells), line)
        for below, row in records[index + 1 : index + 2]:
            if list(map(self._meaning, row)) == list(map(self._meaning, cells)):
                last_line = below
        return Header(cells, line, records[:index], last_line)

    def _meaning(self, header: str | None) -> Hashable:
        if not header:
            return None
        if not self.vocabularies:
            return header if _WORDS_OR_YEAR.search(header) else None
        meanings = tuple(each.meaning(header) for each in self.vocabularies)
        return meanings if any(meanings) else None

    def _matches(self, row: Row) -> int:
        return len(set(map(self._meaning, row)) - {None})


def headers_for(targets: Sequence[tuple[str, TableMapping]]) -> Headers:
    return Headers([Vocabulary(tables()[table], mapping) for table, mapping in targets])


def require_few_columns(count: int, line: int | None = None) -> None:
    if count > limits.COLUMNS:
        raise Unreadable(phrase("at most {most:,} columns", most=limits.COLUMNS), line=line, value=f"{count:,}")
