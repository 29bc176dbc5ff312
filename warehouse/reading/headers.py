"""Finding a file's header, and matching it to a table's columns."""

from collections.abc import Sequence

from warehouse.findings import WARNING
from warehouse.reading import limits
from warehouse.reading.mapping import TableMapping
from warehouse.reading.names import folded, resembles, spellings
from warehouse.reading.raw import Header, Report, Row, Unreadable, shown
from warehouse.schema import Table

# Wherever a table has the column, whatever its declaration calls it in Chinese.
_ALSO = {"amount": ("金額", "帳面金額"), "currency": ("幣別", "ccy"), "country": ("國家", "國別")}


class Headers:
    """The headers that a table's columns may have, the bank's own among them."""

    def __init__(self, table: Table, mapping: TableMapping) -> None:
        self.table, self.mapping = table, mapping
        self._ignored = set(map(folded, mapping.ignore))
        names = {also: column.name for column in table.columns for also in _ALSO.get(column.name, ())}
        names |= spellings({column.name: column.chinese for column in table.columns})
        names |= {folded(header): name for header, name in mapping.columns.items()}
        self._names = {header: name for header, name in names.items() if header not in self._ignored}

    def name_of(self, header: str | None) -> str | None:
        return self._names.get(folded(header)) if header else None

    def best_match(self, records: Sequence[tuple[int, Row]]) -> int:
        return max((self._matches(row) for _, row in records), default=0)

    def locate(self, records: Sequence[tuple[int, Row]]) -> Header:
        """The first row that names the most columns. One that repeats it just below, in another language, joins it."""
        best = self.best_match(records)
        if not best:
            names = ", ".join(column.name for column in self.table.columns if column.required)
            first = next(filter(None, (shown(row) for _, row in records)), None)
            raise Unreadable(f"a header row with {names} in the first {limits.HEADER_LINES} lines", value=first)
        index = next(index for index, (_, row) in enumerate(records) if self._matches(row) == best)
        line, cells = records[index]
        require_few_columns(len(cells), line)
        for below, row in records[index + 1 : index + 2]:
            if list(map(self.name_of, row)) == list(map(self.name_of, cells)):
                line = below
        return Header(cells, line, records[:index])

    def match(self, header: Header, report: Report) -> dict[str, str] | None:
        """The position of each column that the file has, or None if it lacks one that is required."""
        matched: dict[str, str] = {}
        unknown = []
        for position, cell in enumerate(header.cells):
            if (name := self.name_of(cell)) in matched:
                report.add("this column only once", line=header.line, column=name, value=cell)
            elif name:
                matched[name] = str(position)
            elif cell and cell.strip() and folded(cell) not in self._ignored:
                unknown.append(cell)
        absent = [column for column in self.table.columns if column.name not in matched]
        extra = []
        for cell in unknown:
            if meant := next((each.name for each in absent if resembles(cell, (each.name, each.chinese))), None):
                expected = f"the header {meant}: correct this one, or map or ignore it in the mapping file"
                report.add(expected, line=header.line, column=meant, value=cell)
            else:
                extra.append(cell)
        lacking = [column for column in absent if column.required]
        for column in lacking:
            report.add(f"this column ({column.chinese}) in the header", column=column.name, value=shown(header.cells))
        if extra and not lacking:
            expected = "only its own columns; these are not read"
            report.add(expected, line=header.line, value=shown(extra), severity=WARNING)
        return None if lacking else matched

    def _matches(self, row: Row) -> int:
        return len({self.name_of(cell) for cell in row} - {None})


def require_few_columns(count: int, line: int | None = None) -> None:
    if count > limits.COLUMNS:
        raise Unreadable(f"at most {limits.COLUMNS:,} columns", line=line, value=f"{count:,} columns")
