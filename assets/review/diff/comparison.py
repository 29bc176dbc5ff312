"""Two revisions side by side: the figures, and each move with causes that add up to it."""

from typing import Any

import polars as pl

from assets.review.customers import with_names
from assets.review.diff.capital import capital_moves
from assets.review.diff.positions import CAUSES, Moves, moves_in
from assets.review.explain.cells import described
from assets.review.explain.shocks import shocks_in
from assets.review.sealed import LEVERAGE, RWA, Sealed
from warehouse.errors import CalculationFault
from warehouse.language import phrase

# Each ratio's capital and base.
RATIOS = {
    "cet1_ratio": ("cet1", "rwa_total"),
    "tier1_ratio": ("tier1", "rwa_total"),
    "total_ratio": ("total_capital", "rwa_total"),
    "leverage_ratio": ("tier1", "leverage_exposure"),
}
_CAPITAL = ("cet1", "at1", "tier2", "total_capital")
# What adding the same amounts in another order may change.
_RELATIVE_TOLERANCE = 1e-9
_ABSOLUTE_TOLERANCE = 1e-9
_CELL_TOLERANCE = 1e-12


def compare(before: Sealed, after: Sealed, most: int) -> dict[str, Any]:
    """With the `most` positions whose RWA moved furthest."""
    rwa = moves_in(before, after, RWA, most)
    bases = {
        "rwa_total": _base(before, after, "rwa_total", rwa),
        "leverage_exposure": _base(before, after, "leverage_exposure", moves_in(before, after, LEVERAGE, 0)),
    }
    items = capital_moves(before, after)
    return {
        "capital": {name: _figure(before, after, name) for name in _CAPITAL},
        "capital_items": items,
        "rwa": bases["rwa_total"] | {"by_risk": rwa.by_risk, "counts": rwa.counts},
        "leverage_exposure": bases["leverage_exposure"],
        "ratios": {
            name: _ratio(_figure(before, after, name), sum(item[capital] for item in items), bases[base])
            for name, (capital, base) in RATIOS.items()
        },
        "positions": with_names(rwa.largest, before, after).to_dicts(),
        "parameters": _differences(before.parameters, after.parameters),
        "settings": _differences(before.settings, after.settings),
        "shocks": {"before": shocks_in(before), "after": shocks_in(after)},
    }


def moved_positions(before: Sealed, after: Sealed) -> pl.DataFrame:
    """Every position whose RWA moved, furthest first."""
    return with_names(moves_in(before, after, RWA, None).largest, before, after)


def moved_cells(before: Sealed, after: Sealed) -> list[dict[str, Any]]:
    """In the order of the forms. A row that only one of the two prints is blank in the other."""
    moved = []
    for cell in sorted(after.values | before.values, key=lambda cell: cell.form):
        old, new = before.values.get(cell), after.values.get(cell)
        change = (new or 0) - (old or 0)
        if abs(change) > _CELL_TOLERANCE * max(1, abs(old or 0)):
            named = described(after if cell in after.values else before, cell)
            del named["value"]
            moved.append(named | {"before": old, "after": new, "change": change})
    return moved


def _differences(old: dict[str, Any], new: dict[str, Any]) -> list[dict[str, Any]]:
    return [
        {"key": key, "before": old.get(key), "after": new.get(key)} for key in old | new if old.get(key) != new.get(key)
    ]


def _figure(before: Sealed, after: Sealed, name: str) -> dict[str, Any]:
    old, new = before.figures[name], after.figures[name]
    return {"before": old, "after": new, "change": None if old is None or new is None else new - old}


def _base(before: Sealed, after: Sealed, name: str, moves: Moves) -> dict[str, Any]:
    return _with_causes(_figure(before, after, name), {cause: moves.total(cause) for cause in CAUSES})


def _ratio(ratio: dict[str, Any], capital_change: float, base: dict[str, Any]) -> dict[str, Any]:
    """C1/B1 - C0/B0 is exactly (C1 - C0)/B1 - (C0/B0)(B1 - B0)/B1, so each cause has its part and none is left."""
    if ratio["change"] is None:
        return ratio | {"causes": None}
    causes = {cause: 0.0 - ratio["before"] * amount / base["after"] for cause, amount in base["causes"].items()}
    return _with_causes(ratio, causes | {"capital": capital_change / base["after"]})


def _with_causes(figure: dict[str, Any], causes: dict[str, float]) -> dict[str, Any]:
    if figure["change"] is None:
        return figure | {"causes": None}
    left = figure["change"] - sum(causes.values())
    if abs(left) > _ABSOLUTE_TOLERANCE + _RELATIVE_TOLERANCE * max(abs(figure["before"]), abs(figure["after"])):
        raise CalculationFault(
            phrase(
                "the causes of the move from {before} to {after} leave {left} over",
                before=figure["before"],
                after=figure["after"],
                left=left,
            )
        )
    return figure | {"causes": causes}
