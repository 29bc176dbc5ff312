"""A revision's RWA against another engine's: the totals, their causes, and the groups that point at a rule."""

import math
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

import polars as pl

from assets.review.reconcile.classes import class_codes
from assets.review.reconcile.files import Layout, read_theirs
from assets.review.reconcile.positions import CAUSES, COMPARED, pair
from assets.review.sealed import Sealed
from warehouse import findings
from warehouse.errors import CalculationFault
from warehouse.language import listed, phrase
from warehouse.storage.sql import literal
from warehouse.working.settings import THOUSAND

Found = dict[str, Any]

LISTED = (
    *("position_id", "source_table", "rule", "class_ours", "class_theirs", "exposure_ours", "exposure_theirs"),
    *("weight_ours", "weight_theirs", "rwa_ours", "rwa_theirs", "difference", *CAUSES, "their_line"),
)
MOST_GROUPS = 1000
_EXAMPLES = 3
_DECIMALS = 6  # a tenth of a cent
_NOISE = 1e-9  # what adding the same amounts in another order may change
_ANOTHER_UNIT = 100  # two engines never differ by so many times


def compare(
    sealed: Sealed, path: Path, layout: Layout, tables: Sequence[str] = (), tolerance: float | None = None
) -> Found:
    """Differences are ours less theirs, in NT$ thousand. The `tolerance` is in NT$."""
    read = read_theirs(path, layout)
    unit = layout.unit or read.unit or int(sealed.settings["amount_unit"])
    allowed = (_rounding(read.rows["rwa"], unit) if tolerance is None else tolerance) / THOUSAND
    rows = read.rows.with_columns(pl.col("rwa", "exposure") * unit / THOUSAND)
    written = rows["exposure_class"].drop_nulls().unique().sort()
    classes = class_codes(written, layout.classes)
    pair(sealed, rows, classes, tables, allowed)
    sums = (
        f"coalesce(fsum({name}), 0) AS {name}, count({name}) AS {name}_count"
        for name in ("rwa_ours", "rwa_theirs", *CAUSES)
    )
    (total,) = sealed.rows(f"SELECT {', '.join(sums)} FROM {COMPARED}")
    ours, theirs = total["rwa_ours"], float(rows["rwa"].sum())
    left = ours - theirs - math.fsum(total[cause] for cause in CAUSES)
    if abs(left) > _NOISE * max(1, abs(ours), float(rows["rwa"].abs().sum())):
        raise CalculationFault(phrase("the causes of the difference leave {left} over", left=left))
    outside = sealed.figures["rwa_total"] - ours
    return {
        "file": path.name,
        "sha256": read.sha256,
        "unit": unit,
        "tolerance": allowed,
        "rwa_ours": ours,
        "rwa_theirs": theirs,
        "difference": ours - theirs,
        "rwa_not_compared": outside if abs(outside) > _NOISE * ours else 0.0,
        "positions_ours": total["rwa_ours_count"],
        "positions_theirs": total["rwa_theirs_count"],
        "causes": [{"cause": cause, "positions": total[f"{cause}_count"], "rwa": total[cause]} for cause in CAUSES],
        **_groups(sealed),
        "warnings": [
            *findings.describe(read.findings),
            *_unknown_classes([name for name in written if name not in classes]),
            *_cautions(sealed, unit),
        ],
    }


def positions(sealed: Sealed) -> pl.DataFrame:
    """Those that `compare` paired, the largest difference first."""
    rows = sealed.store.query(f"SELECT {', '.join(LISTED)} FROM {COMPARED}")
    return rows.with_columns(pl.col(pl.Float64).round(_DECIMALS)).sort(pl.col("difference").abs(), descending=True)


def _rounding(rwa: pl.Series, unit: int) -> float:
    """Half of the last place that their file shows, and at least NT$1."""
    for places in range(len(str(unit))):
        if ((rwa - rwa.round(places)).abs() < _NOISE).all():
            return max(1.0, unit / 10.0**places / 2)
    return 1.0


def _groups(sealed: Sealed) -> Found:
    """A weight that is blended, or that a formula gave, would make a group of each position, so it is left out."""
    differing = " UNION ALL ".join(
        f"SELECT {literal(cause)} AS cause, {cause} AS part, * FROM {COMPARED} WHERE {cause} IS NOT NULL"
        for cause in CAUSES
        if cause != "within_tolerance"
    )
    groups = sealed.rows(f"""
        SELECT cause, rule, if(cause = 'class', class_ours, NULL) AS our_class,
            if(cause = 'class', class_theirs, NULL) AS their_class, count(*) AS positions, fsum(part) AS rwa,
            fsum(rwa_ours) / nullif(fsum(exposure_ours), 0) AS our_weight,
            coalesce(grouped_weight, fsum(rwa_theirs) / nullif(fsum(coalesce(exposure_theirs, exposure_ours)), 0))
                AS their_weight,
            arg_max(position_id, abs(part)) AS largest, count(*) OVER () AS group_count
        FROM ({differing}) GROUP BY cause, rule, our_class, their_class, grouped_weight
        ORDER BY abs(rwa) DESC, cause, rule, their_weight LIMIT {MOST_GROUPS}""")
    count = max((group.pop("group_count") for group in groups), default=0)
    cited = [{name: sealed.rules.get(group["rule"], {}).get(name) for name in ("cite", "status")} for group in groups]
    return {"groups": [group | rule for group, rule in zip(groups, cited, strict=True)], "group_count": count}


def _unknown_classes(names: list[str]) -> Iterator[str]:
    if names:
        yield phrase(
            "Classes that twcap does not know are not compared ({count:,}, such as {names}). "
            "Say what each means with --class THEIRS=OURS",
            count=len(names),
            names=listed(names[:_EXAMPLES]),
        )


def _cautions(sealed: Sealed, unit: int) -> Iterator[str]:
    def those(condition: str) -> dict[str, object]:
        (found,) = sealed.rows(
            f"SELECT count(*) AS count, min(position_id, {_EXAMPLES}) AS ids FROM {COMPARED} WHERE {condition}"
        )
        return {"count": found["count"], "ids": listed(found["ids"])} if found["count"] else {}

    (both,) = sealed.rows(f"""SELECT count(*) AS count, sum(rwa_ours) / nullif(sum(rwa_theirs), 0) AS times
        FROM {COMPARED} WHERE rwa_ours IS NOT NULL AND rwa_theirs IS NOT NULL""")
    if not both["count"]:
        yield phrase("No id is on both sides. Check that their file uses the ids of the input, with any leading zeros")
    elif both["times"] and not 1 / _ANOTHER_UNIT < both["times"] < _ANOTHER_UNIT:
        yield phrase(
            "Their amounts were read in units of NT${unit:,}, and seem to be in another: give --unit", unit=unit
        )
    if found := those("their_rows > 1"):
        yield phrase("Ids on several of their rows are added up ({count:,}, such as {ids})", **found)
    if found := those("shared"):
        yield phrase(
            "Ids that several input tables use are compared as one position ({count:,}, such as {ids}). "
            "To keep them apart, add a source_table column to their file, or give --table",
            **found,
        )
    if found := those("class_differs AND class IS NULL"):
        yield phrase("Some positions have the same weight in another class ({count:,}, such as {ids})", **found)
