"""RWA by the bank's own labels."""

from typing import NamedTuple

import polars as pl

from assets.forms.layout import Label
from assets.review.customers import positions_in
from assets.review.report.content import Line
from assets.review.report.words import DIMENSIONS, product_name
from assets.review.sealed import Sealed
from warehouse.text import printable

_LARGEST = 8


class Allocation(NamedTuple):
    """Its three amounts add up to total RWA."""

    title: Label
    largest: list[Line]
    others: int  # how many more there are
    rest: float  # and their RWA
    unlabelled: float  # with what belongs to no position


def rwa_by_label(sealed: Sealed) -> list[Allocation]:
    """For each label that some RWA bears. A position's parts share its labels, so they need not be put together."""
    positions, names = positions_in(sealed), ", ".join(DIMENSIONS)
    described = positions.described(f"FROM ({positions.parts()}) WHERE rwa <> 0")
    sums = sealed.store.query(f"SELECT {names}, fsum(rwa) AS rwa FROM ({described}) GROUP BY {names}")
    return [_allocation(sums, name) for name in DIMENSIONS if sums[name].count()]


def _allocation(sums: pl.DataFrame, name: str) -> Allocation:
    ranked = sums.drop_nulls(name).group_by(name).agg(pl.sum("rwa")).sort(-pl.col("rwa").round(6), name)
    largest = [
        Line(product_name(value) if name == "product" else Label(printable(value), ""), rwa, "credit")
        for value, rwa in ranked.head(_LARGEST).iter_rows()
    ]
    rest, unlabelled = ranked.slice(_LARGEST), sums.filter(pl.col(name).is_null())
    return Allocation(DIMENSIONS[name], largest, rest.height, float(rest["rwa"].sum()), float(unlabelled["rwa"].sum()))
