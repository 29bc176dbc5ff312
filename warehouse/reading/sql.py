"""A bank's own SELECT, in a DuckDB that can reach the input's files and nothing else."""

import json
import re
import threading
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import duckdb
import polars as pl

from warehouse.language import listed, phrase
from warehouse.reading.formats.encoding import EXPECTED, UNDECODABLE, open_text
from warehouse.reading.raw import Unreadable
from warehouse.reading.safeguards import limits, memory
from warehouse.storage.sql import literal

_READERS = ("read_csv", "read_csv_auto", "read_parquet")
# DuckDB's other table functions include some that change its settings or write a log.
_FUNCTIONS = (*_READERS, "range", "generate_series", "unnest")
_READER_CALL = re.compile(rf"(\b(?:{'|'.join(_READERS)})\s*\(\s*)'((?:[^']|'')*)'", re.IGNORECASE)
_NUMBER = r"""
    CREATE MACRO number(cell) AS (CASE
        WHEN regexp_full_match(trim(cell::VARCHAR), '\(?-?[0-9]{1,3}(,[0-9]{3})*(\.[0-9]*)?\)?|\([0-9.]+\)')
        THEN replace(regexp_replace(trim(cell::VARCHAR), '^\((.*)\)$', '-\1'), ',', '')
        ELSE nullif(trim(cell::VARCHAR), '') END)::DOUBLE"""
_SHUT = {
    "autoinstall_known_extensions": False,
    "autoload_known_extensions": False,
    "allow_community_extensions": False,
    "python_enable_replacements": False,
    "temp_directory": "",  # so that nothing spills to the disk
}


class Query:
    def __init__(self, path: Path) -> None:
        if path.stat().st_size > limits.QUERY_BYTES:
            raise Unreadable(phrase("a query of at most {size}", size=limits.in_words(limits.QUERY_BYTES)))
        with open_text(path) as file:
            self.text = file.read()
        if UNDECODABLE in self.text:
            raise Unreadable(EXPECTED, line=self.text.partition(UNDECODABLE)[0].count("\n") + 1)
        with _explaining(), _connection([]) as connection:
            if [each.type for each in connection.extract_statements(self.text)] != [duckdb.StatementType.SELECT]:
                raise Unreadable(phrase("one SELECT and nothing else; a PIVOT must list its values after IN"), line=1)
            ((tree,),) = connection.execute("SELECT json_serialize_sql(?)", [self.text]).fetchall()
        nodes = list(_nodes(json.loads(tree)))
        own = {entry["key"].casefold() for node in nodes for entry in node.get("cte_map", {}).get("map", ())}
        named = (node["table_name"] for node in nodes if node.get("type") == "BASE_TABLE")
        self.tables = [name for name in dict.fromkeys(named) if name.casefold() not in own]
        calls = [node["function"] for node in nodes if node.get("type") == "TABLE_FUNCTION"]
        for name in (call["function_name"] for call in calls):
            if name.lower() not in _FUNCTIONS:
                expected = phrase(
                    "A query cannot call this function. After FROM, name the input's files, or one of: {functions}.",
                    functions=listed(_FUNCTIONS),
                )
                raise Unreadable(expected, line=self.line_of(name), value=name)
        texts = {node.get("text") for node in _nodes(calls)}
        # The files that it leaves to DuckDB's own readers.
        self.paths = [name for _, quoted in _READER_CALL.findall(self.text) if (name := _unquoted(quoted)) in texts]

    def line_of(self, words: str) -> int:
        return self.text.count("\n", 0, max(self.text.casefold().find(words.casefold()), 0)) + 1

    def run(self, frames: Mapping[str, pl.DataFrame], files: Mapping[str, Sequence[Path]]) -> pl.DataFrame:
        """`frames` stand for its `tables`, and `files` for its `paths`."""
        whole = {name: [str(path.absolute()) for path in dict.fromkeys(paths)] for name, paths in files.items()}

        def located(call: re.Match[str]) -> str:
            return call[1] + _listed(whole[name]) if (name := _unquoted(call[2])) in whole else call[0]

        with _explaining(), _connection([path for paths in whole.values() for path in paths]) as connection:
            for name, frame in frames.items():
                connection.register(name, frame.to_arrow())
            clock = threading.Timer(limits.QUERY_SECONDS, connection.interrupt)
            clock.start()
            try:
                # As a table, the result counts towards the limit on memory.
                connection.execute(f'CREATE TEMP TABLE "twcap result" AS {_READER_CALL.sub(located, self.text)}')
            finally:
                clock.cancel()
            result: pl.DataFrame = connection.table('"twcap result"').pl()
            return result


@contextmanager
def _connection(allowed: Sequence[str]) -> Iterator[duckdb.DuckDBPyConnection]:
    room = min(limits.QUERY_MEMORY_BYTES, memory.at_hand() // 2)  # the result is copied once
    with duckdb.connect(config={**_SHUT, "memory_limit": f"{room}B"}) as connection:  # type: ignore[dict-item]
        connection.execute(f"{_NUMBER}; SET enable_progress_bar = false; SET allowed_paths = {_listed(allowed)}")
        connection.execute("SET enable_external_access = false; SET lock_configuration = true")
        yield connection


@contextmanager
def _explaining() -> Iterator[None]:
    try:
        yield
    except duckdb.InterruptException as error:
        raise Unreadable(
            phrase("The query did not end within {seconds:g} seconds.", seconds=limits.QUERY_SECONDS)
        ) from error
    except duckdb.OutOfMemoryException as error:
        room = limits.in_words(limits.QUERY_MEMORY_BYTES)
        raise Unreadable(
            phrase("The query ran out of memory. It may use at most {size}, and half of what is at hand.", size=room)
        ) from error
    except duckdb.Error as error:
        message, _, place = str(error).partition("\n\nLINE ")
        line = int(place.partition(":")[0]) if place else None
        shut_out = isinstance(error, duckdb.PermissionException)
        expected = (
            phrase("A query may read only the input's files.") if shut_out else phrase("DuckDB cannot run the query.")
        )
        raise Unreadable(expected, line=line, value=" ".join(message.split())) from error


def _nodes(tree: Any) -> Iterator[dict[str, Any]]:
    if isinstance(tree, dict):
        yield tree
    for branch in tree.values() if isinstance(tree, dict) else tree if isinstance(tree, list) else ():
        yield from _nodes(branch)


def _listed(texts: Sequence[str]) -> str:
    return f"[{', '.join(map(literal, texts))}]"


def _unquoted(text: str) -> str:
    return text.replace("''", "'")
