"""RWA by the bank's own labels."""

from dataclasses import replace
from typing import NamedTuple

import polars as pl

from assets.forms.layout import Label
from assets.publishing.positions import LABEL_NAMES, Positions
from assets.review.customers import positions_in
from assets.review.report.content import Line
from assets.review.report.words import DIMENSIONS, product_name
from assets.review.sealed import Sealed
from warehouse.storage.sql import literal
from warehouse.text import printable

_LARGEST = 8
_NAMES, _LABELS = ", ".join(DIMENSIONS), ", ".join(LABEL_NAMES)


class Allocation(NamedTuple):
    """Its three amounts add up to total RWA."""

    title: Label
    largest: list[Line]
    others: int  # how many more there are
    rest: float  # and their RWA
    unlabelled: float  # with what belongs to no position


def rwa_by_label(sealed: Sealed) -> list[Allocation]:
    """For each label that some RWA bears. A position's parts share its labels, so they need not be put together."""
    positions = positions_in(sealed)
    others = replace(positions, columns={name: each for name, each in positions.columns.items() if name != "exposures"})
    described = [others.described(f"FROM ({positions.parts()}) WHERE source_table IS DISTINCT FROM 'exposures'")]
    if "exposures" in positions.columns:
        described.append(_described_exposures(sealed, positions))
    summed = f"SELECT {_NAMES}, fsum(r.rwa) AS rwa FROM ({{}}) r GROUP BY ALL HAVING bool_or(r.rwa <> 0)"
    sums = sealed.store.query(" UNION ALL ".join(map(summed.format, described)))
    return [_allocation(sums, name) for name in DIMENSIONS if sums[name].count()]


def _described_exposures(sealed: Sealed, positions: Positions) -> str:
    """As `Positions.described` would, but those with the commonest product and no label are not looked up."""
    exposures, own = sealed.table("exposures"), ", ".join(positions.text("exposures", name) for name in LABEL_NAMES)
    commonest = sealed.rows(f"SELECT product FROM {exposures} GROUP BY ALL ORDER BY count(*) DESC LIMIT 1")[0]
    usual = f"{literal(commonest['product'])}::{sealed.columns['exposures']['product']}"
    obligors = f"FROM ({positions.obligors()}) WHERE coalesce(group_id, {_LABELS}) IS NOT NULL"
    unusual = "true" if sealed.store.finds(obligors) else f"product <> {usual} OR coalesce({own}) IS NOT NULL"
    parts = positions.parts("exposures")
    if not sealed.store.finds(f"FROM {exposures} WHERE {unusual}"):
        parts = f"SELECT NULL::VARCHAR AS position_id, fsum(rwa) AS rwa FROM ({parts})"
    labels = ", ".join(f"coalesce(own.{name}, obligor.{name}) AS {name}" for name in LABEL_NAMES)
    return f"""SELECT rwa, group_id, coalesce(product, {usual}) AS product, {labels}
        FROM ({parts})
        LEFT JOIN (SELECT exposure_id, counterparty_id, product, {own} FROM {exposures} WHERE {unusual})
            own(position_id, counterparty_id, product, {_LABELS}) USING (position_id)
        LEFT JOIN ({obligors}) obligor USING (counterparty_id)"""


def _allocation(sums: pl.DataFrame, name: str) -> Allocation:
    ranked = sums.drop_nulls(name).group_by(name).agg(pl.sum("rwa")).sort(-pl.col("rwa").round(6), name)
    largest = [
        Line(product_name(value) if name == "product" else Label(printable(value), ""), rwa, "credit")
        for value, rwa in ranked.head(_LARGEST).iter_rows()
    ]
    rest, unlabelled = ranked.slice(_LARGEST), sums.filter(pl.col(name).is_null())
    return Allocation(DIMENSIONS[name], largest, rest.height, float(rest["rwa"].sum()), float(unlabelled["rwa"].sum()))
