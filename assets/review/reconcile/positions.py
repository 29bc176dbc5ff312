"""Pairs twcap's positions with the other engine's, and gives each dollar of difference its cause."""

from collections.abc import Mapping, Sequence

import polars as pl

from assets.engine.results import ORIGIN, Heading
from assets.review.reconcile.classes import SECURITISATION, WIDER
from assets.review.sealed import RWA, Posted, Sealed
from warehouse.storage.sql import identifier, literal, one_of
from warehouse.tables.short_forms import UNDRAWN
from warehouse.working.shocks import DRAWN

CAUSES = ("only_ours", "only_theirs", "amount", "class", "weight", "within_tolerance")
COMPARED = "compared"  # a temporary table, with a row for each position

_CREDIT = (Heading.RWA_STANDARDISED, Heading.RWA_BELOW_THRESHOLDS, Heading.RWA_IRB, "rwa_securitisation")
# These rows are positions of their own everywhere else, but another engine knows only the id that they came from.
_PART = rf"({UNDRAWN}|{DRAWN}\d+)+$"
_NO_ROWS = """SELECT '' AS id, '' AS source_table, 0::DOUBLE AS exposure, 0::DOUBLE AS rwa, 0::DOUBLE AS weight,
    '' AS class, '' AS subclass, '' AS rule WHERE false"""
_WEIGHT_STEPS = 400  # a weight that is worked back from rounded amounts is grouped to the nearest 0.25%


def posting_positions(sealed: Sealed) -> list[Posted]:
    """Credit risk is weighted by position. The other risks are charged on the whole."""
    return [
        posted
        for posted in sealed.postings(RWA)
        if posted.heading.startswith(_CREDIT)
        and posted.result not in sealed.empty
        and sealed.columns[posted.result].keys() >= {*ORIGIN, "exposure"}
    ]


def pair(
    sealed: Sealed, theirs: pl.DataFrame, classes: Mapping[str, str], tables: Sequence[str], tolerance: float
) -> None:
    """Makes `COMPARED`. Their amounts and the tolerance are in NT$ thousand. No `tables` stands for all."""
    connection = sealed.store.connection
    coded = pl.col("exposure_class").replace_strict(classes, default=None, return_dtype=pl.String)
    given = theirs.select(
        *("rwa", "exposure", "risk_weight", "source_line"),
        id="exposure_id",
        source_table=pl.col("source_table").cast(pl.String),
        code=coded,
    )
    connection.register("their_rows", given.to_arrow())
    rows = " UNION ALL ".join([*(_our_rows(sealed, each, tables) for each in posting_positions(sealed)), _NO_ROWS])
    table = "source_table" if theirs["source_table"].count() else "''"
    connection.execute(f"""CREATE OR REPLACE TEMP TABLE {COMPARED} AS
        WITH ours AS ({_ours(rows, table)}), theirs AS ({_theirs(table)}), paired AS ({_PAIRED})
        {_caused(tolerance)}""")
    connection.unregister("their_rows")


def _our_rows(sealed: Sealed, posted: Posted, tables: Sequence[str]) -> str:
    columns = sealed.columns[posted.result]
    if "irb_class" in columns:
        wider = " ".join(f"WHEN {literal(code)} THEN {literal(within)}" for code, within in WIDER.items())
        weight, kind, other = "fixed_weight", "irb_class", f"CASE irb_class::VARCHAR {wider} END"
    elif "exposure_class" in columns:
        weight, kind, other = "risk_weight", "exposure_class", "segment" if "segment" in columns else "NULL"
    else:
        weight, kind, other = "risk_weight", literal(SECURITISATION), "NULL"
    chosen = f"source_table::VARCHAR IN {one_of(tables)}" if tables else "true"
    return f"""SELECT position_id AS id, source_table::VARCHAR AS source_table, exposure,
            {identifier(posted.column)} AS rwa, {weight} AS weight, {kind}::VARCHAR AS class,
            {other}::VARCHAR AS subclass, rule::VARCHAR AS rule
        FROM {sealed.table(posted.result)} WHERE {posted.condition} AND position_id IS NOT NULL AND {chosen}"""


def _ours(rows: str, table: str) -> str:
    """A part stays apart only if they list its id too. The largest part gives the class and the rule."""
    return f"""SELECT if(apart IS NULL AND contains(id, ':'), regexp_replace(id, '{_PART}', ''), id) AS key,
            {table} AS within, min(source_table) AS source_table, min(source_table) <> max(source_table) AS shared,
            sum(exposure) AS exposure, sum(rwa) AS rwa,
            count(weight) = count(*) AND min(weight) = max(weight) AS one_weight,
            arg_max_null(class, exposure) AS class, arg_max_null(subclass, exposure) AS subclass,
            arg_max_null(rule, exposure) AS rule
        FROM ({rows}) LEFT JOIN (SELECT DISTINCT id AS apart FROM their_rows WHERE contains(id, ':')) ON id = apart
        GROUP BY key, within"""


def _theirs(table: str) -> str:
    """A row's exposure follows from its weight, if it is not given. A position has one only if all its rows do."""
    return f"""SELECT id AS key, {table} AS within, count(*) AS lines, min(source_line) AS line, sum(rwa) AS rwa,
            if(count(size) = count(*), sum(size), NULL) AS exposure,
            if(count(risk_weight) = count(*) AND min(risk_weight) = max(risk_weight), min(risk_weight), NULL) AS stated,
            arg_max(code, coalesce(size, rwa)) AS class
        FROM (SELECT *, coalesce(exposure, rwa / nullif(risk_weight, 0)) AS size FROM their_rows)
        GROUP BY key, within"""


_PAIRED = """SELECT key AS position_id, coalesce(o.source_table, nullif(within, '')) AS source_table,
        o.exposure AS exposure_ours, t.exposure AS exposure_theirs, o.rwa AS rwa_ours, t.rwa AS rwa_theirs,
        coalesce(o.rwa, 0) - coalesce(t.rwa, 0) AS difference, o.rwa / nullif(o.exposure, 0) AS weight_ours,
        coalesce(t.rwa / nullif(coalesce(t.exposure, o.exposure), 0), t.stated) AS weight_theirs,
        o.class AS class_ours, t.class AS class_theirs, o.rule, t.line AS their_line, t.lines AS their_rows,
        coalesce(t.class <> o.class AND t.class IS DISTINCT FROM o.subclass, false) AS class_differs,
        o.shared, o.one_weight, t.stated
    FROM ours o FULL JOIN theirs t USING (key, within)"""


def _caused(tolerance: float) -> str:
    """Where only one of a position's two parts exceeds the tolerance, that cause takes the whole difference."""
    limit = f"({tolerance!r}::DOUBLE + 1e-12 * abs(rwa_ours))"
    return f"""SELECT * EXCLUDE (by_amount, rest, stated, one_weight, cause),
            if(one_weight IS false, NULL, coalesce(stated, round(weight_theirs * {_WEIGHT_STEPS}) / {_WEIGHT_STEPS}))
                AS grouped_weight,
            if(cause = 'only_ours', difference, NULL) AS only_ours,
            if(cause = 'only_theirs', difference, NULL) AS only_theirs,
            CASE cause WHEN 'amount' THEN difference WHEN 'both' THEN by_amount END AS amount,
            if(class_differs, CASE cause WHEN 'rest' THEN difference WHEN 'both' THEN rest END, NULL) AS class,
            if(class_differs, NULL, CASE cause WHEN 'rest' THEN difference WHEN 'both' THEN rest END) AS weight,
            if(cause = 'within', difference, NULL) AS within_tolerance
        FROM (SELECT *,
            coalesce((exposure_ours - exposure_theirs) * coalesce(weight_theirs, weight_ours), 0) AS by_amount,
            difference - by_amount AS rest,
            CASE WHEN rwa_theirs IS NULL THEN 'only_ours' WHEN rwa_ours IS NULL THEN 'only_theirs'
                WHEN abs(difference) <= {limit} THEN 'within'
                WHEN least(abs(by_amount), abs(rest)) > {limit} THEN 'both'
                WHEN abs(by_amount) > abs(rest) THEN 'amount' ELSE 'rest' END AS cause
            FROM paired)"""
