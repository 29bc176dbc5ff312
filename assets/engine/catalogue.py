"""Every calculation and result, found in the `defs` module of each subject."""

import importlib
from functools import cache
from pathlib import Path

from assets.engine.calculation import Calculation
from assets.engine.charges import Kind
from assets.engine.results import Heading, Result
from warehouse.working.ledger import ITEMS

RULEBOOK = "rulebook"
# Parameters that are not tables, and the staged table behind each.
CONTEXT = {"rules": RULEBOOK, "settings": "settings", "ledger": ITEMS, "period": None, "basis": None, "totals": None}


@cache
def calculations() -> list[Calculation]:
    subjects = sorted(path.parent.name for path in Path(__file__).parents[1].glob("rules/*/defs.py"))
    modules = [importlib.import_module(f"assets.rules.{subject}.defs") for subject in subjects]
    return [found for module in modules for found in vars(module).values() if isinstance(found, Calculation)]


@cache
def results() -> dict[str, Result]:
    return {result.name: result for calculation in calculations() for result in calculation.results}


@cache
def makers() -> dict[str, Calculation]:
    """The calculation that gives each result."""
    return {result.name: calculation for calculation in calculations() for result in calculation.results}


def kinds_of_position() -> tuple[Kind, ...]:
    kinds: tuple[Kind, ...] = importlib.import_module("assets.rules.charges_owed").KINDS
    return kinds


def posting_to(*headings: Heading) -> list[str]:
    return [name for name, result in results().items() if any(post.heading in headings for post in result.posts)]


def tables_read_by(calculation: Calculation) -> list[str]:
    named = (CONTEXT.get(name, name) for name in calculation.parameters)
    return list(dict.fromkeys([*filter(None, named), *posting_to(*calculation.totals)]))


def calculations_read_by(calculation: Calculation) -> list[Calculation]:
    read = (makers()[name] for name in tables_read_by(calculation) if name in makers())
    return list({each.name: each for each in read}.values())


def unread_results() -> list[str]:
    """The results that no calculation reads. Whatever follows them follows every calculation."""
    read = {name for calculation in calculations() for name in tables_read_by(calculation)}
    return [name for name in results() if name not in read]
