"""Finds every message, and brings the gettext catalogues up to date with them: `make messages`."""

import ast
import inspect
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

import click
from babel.messages.catalog import Catalog
from babel.messages.pofile import write_po

from assets.engine.catalogue import calculations
from assets.rulebook.editions import edition_named, edition_names
from pipelines.cli import main
from warehouse import tables
from warehouse.language import phrase
from warehouse.language.catalogues import FOLDER, translations
from warehouse.schema import Column, LedgerItem, Table

_ROOT = Path(__file__).parents[1]
_PACKAGES = ("assets", "checks", "pipelines", "warehouse")
# Babel's own header would hold the time of writing.
_HEADER = b'msgid ""\nmsgstr ""\n"Content-Type: text/plain; charset=utf-8\\n"\n"Language: zh_TW\\n"\n\n'


def messages() -> dict[str, list[str]]:
    """By catalogue. A message that several places use stands in the first alone."""
    homes: dict[str, str] = {}
    for catalogue, message in (*_phrases(), *_help(), *_steps(), *_declarations(), *_parameters()):
        homes.setdefault(message, catalogue)
    found = defaultdict(list)
    for message, catalogue in homes.items():
        found[catalogue].append(message)
    return found


def _phrases() -> Iterator[tuple[str, str]]:
    for path in sorted(path for package in _PACKAGES for path in (_ROOT / package).rglob("*.py")):
        source = path.read_text(encoding="utf-8")
        calls = (
            (node for node in ast.walk(ast.parse(source)) if isinstance(node, ast.Call)) if "phrase(" in source else ()
        )
        for call in sorted(calls, key=lambda call: (call.lineno, call.col_offset)):
            if isinstance(call.func, ast.Name) and call.func.id == phrase.__name__:
                if not isinstance(call.args[0], ast.Constant):
                    raise ValueError(f"{path}, line {call.lineno}: a phrase's code must be a literal")
                yield ".".join(path.parent.relative_to(_ROOT).parts[:3]), str(call.args[0].value)


def _help() -> Iterator[tuple[str, str]]:
    for command in (main, *main.commands.values()):
        parameters = command.get_params(click.Context(command))
        yield "help", inspect.cleandoc(command.help or "")
        yield from (("help", each.help) for each in parameters if isinstance(each, click.Option) and each.help)


def _steps() -> Iterator[tuple[str, str]]:
    yield from (("calculations", calculation.title) for calculation in calculations())


def _declarations() -> Iterator[tuple[str, str]]:
    columns = (column for table in tables.tables().values() for column in table.columns)
    declared: tuple[Table | Column | LedgerItem, ...] = (
        *tables.tables().values(),
        *columns,
        *tables.settings().values(),
        *tables.ledger_items().values(),
    )
    yield from (("tables", each.about) for each in declared if each.about)


def _parameters() -> Iterator[tuple[str, str]]:
    for edition in map(edition_named, edition_names()):
        for key, versions in edition.versions.items():
            texts = (text for version in versions for text in (version.about, version.cite))
            yield from ((f"rulebook.{key.partition('.')[0]}", text) for text in texts)


def write_catalogue(name: str, entries: dict[str, str]) -> None:
    FOLDER.mkdir(exist_ok=True)
    catalogue = Catalog(locale="zh_TW")
    for english, chinese in entries.items():
        catalogue.add(english, chinese).flags.clear()  # Babel takes "100% of" for a format
    with (FOLDER / f"{name}.po").open("wb") as file:
        file.write(_HEADER)
        write_po(file, catalogue, width=0, omit_header=True)


def update_catalogues() -> None:
    """A new message gets an empty entry to fill in, and one that is no longer used is dropped."""
    known, found = translations(), messages()
    for path in FOLDER.glob("*.po"):
        path.unlink()
    for name, listed in found.items():
        write_catalogue(name, {message: known.get(message, "") for message in listed})


if __name__ == "__main__":
    update_catalogues()
