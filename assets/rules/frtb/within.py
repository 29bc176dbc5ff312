"""Within a bucket: K_b of MAR21.4(4) and 21.5(3), as the slope that each weighted sensitivity has in it.

K_b doubles if every sensitivity does, so by Euler's rule it is the sum of each weighted sensitivity times its slope.
Every sum over pairs is found from sums over groups, so the work grows with the rows and not with their square.
"""

from collections.abc import Iterator

import numpy as np
import polars as pl
from numpy.typing import NDArray

from assets.rulebook import Rulebook
from assets.rules.frtb.correlations import SCENARIOS, Numbers, Structure, between_names, in_scenario, within_bucket
from warehouse.tables.frtb import BY_CURRENCY, CURVATURES

Groups = NDArray[np.int64]  # each row's group, numbered from nil


def slopes(lines: pl.DataFrame, rules: Rulebook) -> dict[str, Numbers]:
    """For each scenario, a figure for each row. `bucket_id` tells the buckets apart."""
    found = {scenario: np.zeros(lines.height) for scenario in SCENARIOS}
    rows = lines.select(
        *(
            "risk_class",
            "measure",
            "bucket_id",
            "name_id",
            "curve_id",
            "curve",
            "tenor",
            "underlying_tenor",
            "weighted",
        ),
        row=pl.row_index(),
        numbered=pl.when(~pl.col("risk_class").is_in(BY_CURRENCY)).then("bucket"),
    )
    for (risk_class, measure, bucket), alike in rows.group_by("risk_class", "measure", "numbered"):
        names = between_names(risk_class, bucket, rules)
        if names is None:
            each: Iterator[Numbers] = _other_sector(alike, measure)
        elif measure in CURVATURES:
            each = _curvature(alike, names, rules)
        else:
            each = _delta_or_vega(alike, within_bucket(risk_class, measure, names, rules), rules)
        for scenario, slope in zip(SCENARIOS, each, strict=True):
            found[scenario][alike["row"].to_numpy()] = slope
    return found


def _groups(rows: pl.DataFrame, *within_bucket_by: str) -> Groups:
    keys = rows.select("bucket_id", *within_bucket_by, place=pl.row_index())
    first = keys.select(pl.first("place").over("bucket_id", *within_bucket_by)).to_series().to_numpy()
    groups: Groups = np.cumsum(first == np.arange(rows.height))[first] - 1
    return groups


def _summed(groups: Groups, amounts: Numbers) -> Numbers:
    """Each row's group's sum."""
    return np.bincount(groups, amounts).astype(float)[groups]


def _over_root(buckets: Groups, weighted: Numbers, pull: Numbers) -> Numbers:
    """`pull` is half the slope of the sum under the root, which is floored at nil."""
    position = np.sqrt(_summed(buckets, weighted * pull).clip(0))
    slope: Numbers = np.divide(pull, position, out=np.zeros_like(pull), where=position > 0)
    return slope


def _delta_or_vega(rows: pl.DataFrame, structure: Structure, rules: Rulebook) -> Iterator[Numbers]:
    """A row's correlated sum is that over its whole bucket, corrected for the rows that share its name or curve."""
    weighted, point = rows["weighted"].to_numpy(), rows.select(structure.point).to_series().to_numpy()
    points = len(structure.same_name)
    groupings = [_groups(rows, *shared) for shared in ((), ("name_id",), ("curve_id",), ("name_id", "curve_id"))]
    sums = [
        np.bincount(groups * points + point, weighted, (groups.max() + 1) * points).reshape(-1, points)
        for groups in groupings
    ]
    for scenario in SCENARIOS:
        neither, curve, name, both = (
            in_scenario(by_name * by_curve, scenario, rules)
            for by_name in (structure.other_name, structure.same_name)
            for by_curve in (structure.other_curve, 1)
        )
        corrections = (neither, name - neither, curve - neither, both - name - curve + neither)
        pull = np.zeros_like(weighted)
        for groups, summed, correction in zip(groupings, sums, corrections, strict=True):
            pull += np.einsum("gp,pq->gq", summed, correction)[groups, point]
        yield _over_root(groupings[0], weighted, pull)


def _curvature(rows: pl.DataFrame, names: float, rules: Rulebook) -> Iterator[Numbers]:
    """Of one shock. Two risk factors that both gain do not correlate, and a gain has no square of its own."""
    weighted, buckets = rows["weighted"].to_numpy(), _groups(rows)
    net = _summed(_groups(rows, "name_id"), weighted)
    losses, whole = _summed(buckets, weighted * (net > 0)), _summed(buckets, weighted)
    for scenario in SCENARIOS:
        correlation = in_scenario(np.square([names]), scenario, rules)
        yield _over_root(buckets, weighted, np.where(net > 0, net + correlation * (whole - net), correlation * losses))


def _other_sector(rows: pl.DataFrame, measure: str) -> Iterator[Numbers]:
    """The simple sum of each risk factor's size, or for curvature of its loss (MAR21.56, 21.69 and 21.79)."""
    net = _summed(_groups(rows, "name_id", "curve_id", "tenor"), rows["weighted"].to_numpy())
    return iter([np.sign(net.clip(0) if measure in CURVATURES else net)] * len(SCENARIOS))
