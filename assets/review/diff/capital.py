"""Splits the move in own funds among the lines of form 1-B."""

import math
from collections import defaultdict
from typing import Any

from assets.forms.formula import Cell
from assets.review.explain.cells import address
from assets.review.explain.terms import Expansion
from assets.review.sealed import Sealed

# The measures of capital, as form 1-A names their rows.
LEVELS = ("cet1", "tier1", "total_capital")
_DUST = 1e-9


def capital_moves(before: Sealed, after: Sealed) -> list[dict[str, Any]]:
    """Each line that moved, and what it did to each measure. Largest first."""
    old, new = _contributions(before), _contributions(after)
    moves = []
    for cell in new | old:
        effects = {level: new.get(cell, {}).get(level, 0) - old.get(cell, {}).get(level, 0) for level in LEVELS}
        if any(abs(effect) > _DUST for effect in effects.values()):
            label = (after if cell in new else before).entry(cell).label
            moves.append(address(cell) | {"label": label._asdict(), **effects})
    return sorted(moves, key=lambda move: -math.hypot(*(move[level] for level in LEVELS)))


def _contributions(sealed: Sealed) -> dict[Cell, dict[str, float]]:
    """A deduction that a lower tier cannot bear counts under the measure that bears it."""
    expansion = Expansion(sealed)
    found: dict[Cell, dict[str, float]] = defaultdict(dict)
    for level in LEVELS:
        for cell, amount in expansion.by_cell(Cell("1-A", level, "amount")).items():
            found[cell][level] = amount
    return found
