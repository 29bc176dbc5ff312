"""An impact study: the move between two editions by subject and class, and how much of it the rules made."""

from collections import defaultdict
from typing import Any

from assets.review.breakdown import Part, parts_of
from assets.review.diff.comparison import RATIOS
from assets.review.sealed import LEVERAGE, RWA, Sealed

_OPERATIONAL = "operational"
_BASES = {"rwa_total": RWA, "leverage_exposure": LEVERAGE}
_Amounts = defaultdict[Part, float]


def impact_of(before: Sealed, after: Sealed, bridge: Sealed | None) -> dict[str, Any]:
    """`bridge` is the later book under the earlier rules: the book moved up to it, and the rules from it."""
    amounts = {
        base: [defaultdict(float, parts_of(sealed, prefix)) for sealed in (before, bridge or before, after)]
        for base, prefix in _BASES.items()
    }
    old, between, _ = amounts["rwa_total"]
    if not between[operational := Part(_OPERATIONAL, None)]:
        between[operational] = old[operational]  # the later files need not hold the income that the old method read
    ratios = {
        name: _ratio(name, [before, bridge or before, after], amounts[base], split=bridge is not None)
        for name, (_, base) in RATIOS.items()
    }
    return {
        "rwa": _move(*(sum(each.values()) for each in amounts["rwa_total"]), split=bridge is not None),
        "ratios": ratios,
        "lines": [
            line for base in _BASES for line in _lines(base, amounts[base], before, after, split=bridge is not None)
        ],
        "capital": {name: _from_capital(name, before, after) for name in RATIOS},
    }


def _move(before: float, between: float, after: float, *, split: bool) -> dict[str, float | None]:
    causes = {"book": between - before, "rules": after - between} if split else dict.fromkeys(("book", "rules"))
    return {"before": before, "after": after, "change": after - before, **causes}


def _ratio(name: str, sides: list[Sealed], bases: list[_Amounts], *, split: bool) -> dict[str, float | None] | None:
    totals = [sum(base.values()) for base in bases]
    if not all(totals) or any(sealed.figures[name] is None for sealed in sides):
        return None
    return _move(*(_capital(name, sealed) / total for sealed, total in zip(sides, totals, strict=True)), split=split)


def _capital(ratio: str, sealed: Sealed) -> float:
    figures = sealed.figures
    return float(figures["cet1"] + figures["at1"] if RATIOS[ratio][0] == "tier1" else figures[RATIOS[ratio][0]])


def _lines(base: str, amounts: list[_Amounts], before: Sealed, after: Sealed, *, split: bool) -> list[dict[str, Any]]:
    """Each part moves a ratio as any cause does in `compare`, so with the move in capital they add up to it."""
    lines = []
    for part in sorted({part for side in amounts for part, amount in side.items() if amount}, key=Part.order):
        move = _move(*(side[part] for side in amounts), split=split)
        change = amounts[-1][part] - amounts[0][part]
        effects = {
            name: 0.0 - before.figures[name] * change / after.figures[base] if _in_both(name, before, after) else None
            for name, (_, of) in RATIOS.items()
            if of == base
        }
        lines.append({"base": base, "subject": part.subject, "class": part.kind, **move, "ratios": effects})
    return lines


def _from_capital(name: str, before: Sealed, after: Sealed) -> float | None:
    if not _in_both(name, before, after):
        return None
    return float((_capital(name, after) - _capital(name, before)) / after.figures[RATIOS[name][1]])


def _in_both(ratio: str, before: Sealed, after: Sealed) -> bool:
    return before.figures[ratio] is not None and after.figures[ratio] is not None
