"""Whose a sealed revision's positions are."""

import polars as pl

from assets.publishing.positions import Positions
from assets.review.sealed import Sealed


def positions_in(sealed: Sealed) -> Positions:
    """Not from the stored view, which the first release's revisions lack."""
    filled = {name: columns for name, columns in sealed.columns.items() if name not in sealed.empty}
    return Positions(sealed.stored_postings, filled, sealed.table)


def with_names(moves: pl.DataFrame, before: Sealed, after: Sealed) -> pl.DataFrame:
    """Adds each position's `counterparty_id` and `name`. A closed one has those that it had."""
    numbered = moves.select("source_table", "position_id", closed=pl.col("after").is_null()).with_row_index("number")
    named = []
    for sealed, closed in ((before, True), (after, False)):
        sealed.store.connection.register("movers", numbered.filter(closed=closed).to_arrow())
        described = positions_in(sealed).described("FROM movers")
        named.append(sealed.store.query(f"SELECT number, counterparty_id, name FROM ({described})"))
        sealed.store.connection.unregister("movers")
    return moves.hstack(pl.concat(named).sort("number").drop("number"))
