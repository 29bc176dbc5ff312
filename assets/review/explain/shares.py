"""The share that each result row has in a cell. One scan of each table finds them, however many totals there are."""

from collections import defaultdict
from dataclasses import dataclass
from itertools import product

import polars as pl

from assets.engine.results import WARNING, rule_columns
from assets.forms.formula import Constant, Key, Total
from assets.review.explain.terms import Terms
from assets.review.sealed import Sealed
from warehouse.storage.sql import identifier, literal
from warehouse.working.ledger import ITEMS

CONSTANT = "constant"  # in place of a result, for an amount that a formula states
_FEW = 1000  # up to so many rows are picked out in the scan that adds them all up
_SCHEMA = pl.Schema(
    dict.fromkeys(("result", "source_table", "position_id", "source_file"), pl.String)
    | {"source_line": pl.UInt32, "row": pl.String, "rule": pl.String, "amount": pl.Float64}
)
# For one set of filtered columns: each combination of their values, and the weight of each measure there.
_Weights = dict[tuple[Key, ...], dict[str, float]]


@dataclass(frozen=True)
class Shares:
    count: int
    total: float
    largest: pl.DataFrame


def shares_of(sealed: Sealed, terms: Terms, most: int | None = None) -> Shares:
    """The rows with a share that is not nil, largest first: the `most` largest, or all."""
    constants = _constants(terms)
    count, total, frames = constants.height, float(constants["amount"].sum()), [constants]
    for source, weights in _weights(sealed, terms).items():
        shares = _shares_sql(sealed, source, weights)
        few = most is not None and most <= _FEW
        largest = f"arg_max(number, abs(share), {most or 1})" if few else "NULL"
        (summed,) = sealed.rows(f"SELECT count(*) AS count, fsum(share) AS total, {largest} AS largest FROM ({shares})")
        if not summed["count"]:
            continue
        count, total = count + summed["count"], total + summed["total"]
        # The second look, which reads the text columns, is at the chosen rows only.
        chosen = f"IN ({', '.join(map(str, summed['largest']))})" if few else "IS NOT NULL"
        described = ", ".join(f"{sql} AS {identifier(name)}" for name, sql in identity_of(sealed, source).items())
        query = f"""SELECT {described}, s.share AS amount FROM {sealed.table(source)} r
            JOIN ({shares} AND number {chosen}) s ON r.rowid = s.number WHERE r.rowid {chosen} ORDER BY s.number"""
        frames.append(sealed.store.query(query))
    rows = pl.concat(frames).sort(pl.col("amount").abs(), descending=True, maintain_order=True)
    return Shares(count, total, rows if most is None else rows.head(most))


def identity_of(sealed: Sealed, source: str) -> dict[str, str]:
    """SQL for what names a row of `source`, as `r`. One that is no position is named by its codes, in `row`."""
    columns = sealed.columns[source]

    def text(column: str) -> str:
        return f"r.{identifier(column)}::VARCHAR" if column in columns else "NULL::VARCHAR"

    staged = "source_file" in columns and "source_table" not in columns
    position = text(next(iter(columns)) if staged and source != ITEMS else "position_id")
    rules = rule_columns(list(columns))
    unnamed = {"source_table", "source_file", "source_line", WARNING, *rules}
    codes = [text(name) for name, kind in columns.items() if kind not in ("DOUBLE", "BOOLEAN") and name not in unnamed]
    coded = f"CASE WHEN {position} IS NULL THEN concat_ws(' ', {', '.join(codes) or literal(source)}) END"
    return {
        "result": literal(source),
        "source_table": literal("ledger" if source == ITEMS else source) if staged else text("source_table"),
        "position_id": position,
        "source_file": text("source_file"),
        "source_line": "r.source_line::UINTEGER" if "source_line" in columns else "NULL::UINTEGER",
        "row": text("item") if source == ITEMS else coded,
        "rule": text("rule" if "rule" in rules else next(iter(rules), "rule")),
    }


def _constants(terms: Terms) -> pl.DataFrame:
    rows = [
        (CONSTANT, None, None, None, None, f"{cell.form} {cell.row} {cell.col}", leaf.rule, leaf.value * weight)
        for (cell, leaf), weight in terms.items()
        if isinstance(leaf, Constant) and leaf.value
    ]
    return pl.DataFrame(rows, _SCHEMA, orient="row")


def _weights(sealed: Sealed, terms: Terms) -> dict[str, dict[tuple[str, ...], _Weights]]:
    """By table, then by the columns that are filtered."""
    found: dict[str, dict[tuple[str, ...], _Weights]] = defaultdict(lambda: defaultdict(dict))
    for (_, leaf), weight in terms.items():
        if isinstance(leaf, Total):
            where = dict(leaf.where)
            scaled = weight * sealed.to_thousands(leaf.source, leaf.measure)
            for values in dict.fromkeys(product(*where.values())):
                measures = found[leaf.source][tuple(where)].setdefault(values, defaultdict(float))
                measures[leaf.measure] += scaled
    return found


def _shares_sql(sealed: Sealed, source: str, weights: dict[tuple[str, ...], _Weights]) -> str:
    """Each row's `number` and `share`, from a small table of weights for each set of filtered columns."""
    joins, products = [], []
    for index, (columns, weighted) in enumerate(weights.items()):
        name = f"weights_{index}"
        measures = list(dict.fromkeys(measure for each in weighted.values() for measure in each))
        keys = {f"key_{place}": column for place, column in enumerate(columns)}
        rows = [
            (*(None if value is None else str(value) for value in values), *(each[measure] for measure in measures))
            for values, each in weighted.items()
        ]
        schema = dict.fromkeys(keys, pl.String()) | dict.fromkeys(measures, pl.Float64())
        sealed.store.connection.register(name, pl.DataFrame(rows, schema, orient="row"))
        same = [
            f"r.{identifier(column)} IS NOT DISTINCT FROM {name}.{key}::{sealed.columns[source][column]}"
            for key, column in keys.items()
        ]
        joins.append(f"LEFT JOIN {name} ON {' AND '.join(same) or 'true'}")
        products += [f"coalesce(r.{each}::DOUBLE * {name}.{each}, 0)" for each in map(identifier, measures)]
    return f"""FROM (SELECT r.rowid AS number, {" + ".join(products)} AS share
        FROM {sealed.table(source)} r {" ".join(joins)}) WHERE share <> 0"""
