"""`--language` on every command, and click's help and errors in that language."""

import gettext
import re
from collections.abc import Iterable, Sequence
from typing import Any

import click

from warehouse.language import CHINESE, LANGUAGES, language, spoken
from warehouse.language.catalogues import CLICK, catalogue
from warehouse.text import display_width

_LANGUAGE = click.Option(
    ["--language"],
    type=click.Choice(LANGUAGES),
    help="Default: TWCAP_LANGUAGE, or else the system's locale.",
    expose_value=False,
)
_SPEAKING_MODULES = (click.core, click.decorators, click.exceptions, click.formatting, click.parser, click.types)
_OPTION_HELP = re.compile(r"(.*?)((?:^|  )\[.*\])?", re.DOTALL)  # and then its default, in brackets
_UNBROKEN = re.compile(r"[（「]?(?:[!-~]+|.)[，。、；：）」]*")
_NO_REWRAP = "\b\n"


def make_bilingual(command: click.Command) -> None:
    command.params.append(_LANGUAGE)
    command.context_class = _Context


def language_in(arguments: Sequence[str]) -> str:
    """Read before anything else, since a mistake in any other argument is told in it."""
    option = click.Option(_LANGUAGE.opts, type=_LANGUAGE.type)
    reader = click.Command(None, params=[option], add_help_option=False)
    context = reader.make_context(None, list(arguments), resilient_parsing=True, ignore_unknown_options=True)
    chosen = context.params.get("language")
    return chosen if chosen in LANGUAGES else language()


def translate_click() -> None:
    """Gettext would want a compiled catalogue and the system's locale, so click's calls to it are answered here."""
    for module in _SPEAKING_MODULES:
        vars(module).update(_=_clicks_own, ngettext=lambda *forms: _clicks_own(gettext.ngettext(*forms)))


def _clicks_own(message: str) -> str:
    return catalogue(CLICK).get(message, message) if language() == CHINESE else message


def chinese_help(text: str) -> str:
    """Its own catalogue is tried first, because to read them all would slow `--help`."""
    return catalogue("help").get(text) or spoken(text) if text else ""


class _ChineseFormatter(click.HelpFormatter):
    def write_text(self, text: str) -> None:
        width = self.width - self.current_indent
        super().write_text("\n\n".join(_wrapped(each, width) for each in chinese_help(text).split("\n\n")))

    def write_dl(self, rows: Iterable[tuple[str, str]], col_max: int = 30, col_spacing: int = 2) -> None:
        rows = list(rows)
        width = self.width - min(max(len(term) for term, _ in rows), col_max) - col_spacing - self.current_indent
        super().write_dl([(term, _wrapped(_definition(text), width)) for term, text in rows], col_max, col_spacing)


def _definition(text: str) -> str:
    if not text.partition("[")[0].isascii():  # a command's, which is translated already
        return text
    parts: Any = _OPTION_HELP.fullmatch(text)
    return chinese_help(parts[1]) + str(parts[2] or "")


def _wrapped(paragraph: str, width: int) -> str:
    """Click breaks lines at spaces and counts characters. Chinese has no spaces, and takes two columns each."""
    if not paragraph or paragraph.startswith(_NO_REWRAP):
        return paragraph
    lines = [""]
    for piece in _UNBROKEN.findall(paragraph):
        if display_width(lines[-1] + piece) > width:
            lines.append("")
        lines[-1] += piece
    return _NO_REWRAP + "\n".join(filter(None, map(str.strip, lines)))


class _Context(click.Context):
    def make_formatter(self) -> click.HelpFormatter:
        kind = _ChineseFormatter if language() == CHINESE else click.HelpFormatter
        return kind(width=self.terminal_width, max_width=self.max_content_width)
