"""Matching a file's headers to a table's columns."""

import polars as pl

from warehouse.findings import finding
from warehouse.reading.formats import Raw
from warehouse.reading.names import folded, spellings
from warehouse.schema import Table


def match_headers(raw: Raw, table: Table, file: str) -> tuple[pl.DataFrame, list[pl.DataFrame]]:
    """The rows under the table's own column names."""
    names = spellings({column.name: column.chinese for column in table.columns})
    matched: dict[str, str] = {}
    findings = []
    for header, position in zip(raw.headers, raw.rows.columns, strict=False):
        name = names.get(folded(header or ""))
        if name is None:
            expected = f"only these columns: {', '.join(column.name for column in table.columns)}"
            findings.append(finding(expected, table=table.name, file=file, value=header))
        elif name in matched:
            findings.append(finding("this column only once", table=table.name, file=file, column=name))
        else:
            matched[name] = position
    findings += [
        finding("this column", table=table.name, file=file, column=column.name)
        for column in table.columns
        if column.required and column.name not in matched
    ]
    return raw.rows.select("source_line", **matched), findings
