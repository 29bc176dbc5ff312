"""The `twcap` command. Each module offers `COMMANDS`, and imports what is slow only when one of them runs."""

import atexit
import gc
import inspect
import sys
from collections.abc import Sequence
from typing import Any

import click

from pipelines.cli.speech import chinese_help, language_in, make_bilingual, translate_click
from pipelines.cli.streams import escape_what_cannot_be_printed, reason_for, tell
from pipelines.running.interpreter import tune_interpreter
from warehouse.discovery import declared_in
from warehouse.errors import CalculationFault, InputRefused, TwcapError, WrongCall
from warehouse.language import CHINESE, language, phrase, speaking
from warehouse.language.catalogues import CLICK, catalogue


class _Commands(click.Group):
    def __init__(self, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        translate_click()
        for command in (self, *self.commands.values()):
            make_bilingual(command)

    def main(self, args: Sequence[str] | None = None, *arguments: Any, **options: Any) -> Any:
        escape_what_cannot_be_printed()  # before the arguments are read, which may print the help
        with speaking(language_in(sys.argv[1:] if args is None else args)):
            return super().main(args, *arguments, **options)

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        if language() != CHINESE:
            return super().format_commands(ctx, formatter)
        helps = {name: chinese_help(inspect.cleandoc(each.help or "")) for name, each in sorted(self.commands.items())}
        with formatter.section(catalogue(CLICK)["Commands"]):
            return formatter.write_dl([(name, text.partition("\n\n")[0]) for name, text in helps.items()])

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except BrokenPipeError:
            raise  # the reader has gone, as `head` does: click ends quietly
        except (TwcapError, OSError) as error:
            tell(_told(error), err=True)
            ctx.exit(2 if isinstance(error, WrongCall) else 1)


def _told(error: Exception) -> str:
    if type(error) is InputRefused:
        return phrase("The input is refused, and nothing is published.\n{error}", error=reason_for(error))
    if type(error) is CalculationFault:
        return phrase("twcap failed a check on its own work. Please report this.\n{error}", error=reason_for(error))
    return phrase("Error: {error}", error=reason_for(error))


@click.group(cls=_Commands, commands=declared_in(__name__, "COMMANDS"))
@click.version_option(package_name="twcap")
def main() -> None:
    """A Taiwanese bank's regulatory capital return, from its ledger and positions."""
    tune_interpreter()
    atexit.register(gc.freeze)
