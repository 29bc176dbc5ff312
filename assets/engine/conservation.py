"""The general guard: every input row lands exactly once, with its whole amount, and reaches each charge it owes."""

import numpy as np
import polars as pl

from assets.engine.catalogue import kinds_of_position, results
from assets.engine.charges import Charge, Kind
from assets.engine.results import Carried
from assets.engine.worksheet import Worksheet
from warehouse.storage.sql import literal
from warehouse.storage.store import Store
from warehouse.tables import tables
from warehouse.working.settings import THOUSAND

_EXAMPLES = 5
_TOLERANCE = 1e-9  # relative: what floating point may lose when an amount is split
_ROWS_AT_ONCE = 1_000_000
_FILE = pl.col("source_file").to_physical().cast(pl.UInt64)
_PLACE = (_FILE * 2**32 + pl.col("source_line")).fill_null(0).alias("place")


def conservation_faults(worksheet: Worksheet) -> dict[str, list[str]]:
    """The first few positions of each fault."""
    for name in results():
        worksheet.store.require(name)
    faults = {f"{table}: lost or doubled": lost_or_doubled(worksheet, table) for table in _carried_tables()} | {
        f"{kind.table}: {kind.name}: no {charge.name} charge": _escaping(worksheet.store, kind, charge)
        for kind in kinds_of_position()
        for charge in kind.charges
        if not _is_carried(kind, charge)
    }
    return {fault: ids for fault, ids in faults.items() if ids}


def _is_carried(kind: Kind, charge: Charge) -> bool:
    """Then its amounts are compared, which shows more."""
    return any(carried.table == kind.table for name in charge.results for carried in results()[name].carries)


def _carried_tables() -> list[str]:
    return list(dict.fromkeys(carried.table for result in results().values() for carried in result.carries))


def lost_or_doubled(worksheet: Worksheet, table: str) -> list[str]:
    """The ids of the first few rows whose amounts the results do not add up to."""
    carriers = [(name, c) for name, result in results().items() for c in result.carries if c.table == table]
    if worksheet.store.read(table).is_empty() or _is_surely_conserved(worksheet, table, carriers):
        return []
    landed = " UNION ALL ".join(
        f"SELECT position_id, {carried.column} AS amount FROM {name} WHERE source_table = '{table}'"
        for name, carried in carriers
    )
    faulty = worksheet.store.query(f"""
        SELECT position_id
        FROM (SELECT {tables()[table].key[0]} AS position_id,
                {carriers[0][1].amount} * {worksheet.settings.amount_unit} / {THOUSAND} AS listed FROM {table})
        FULL JOIN (SELECT position_id, sum(amount) AS landed FROM ({landed}) GROUP BY ALL) USING (position_id)
        WHERE listed IS NULL OR landed IS NULL OR abs(listed - landed) > {_TOLERANCE} * (1 + abs(listed))
        ORDER BY ALL LIMIT {_EXAMPLES}""")
    return faulty["position_id"].to_list()


def _is_surely_conserved(worksheet: Worksheet, table: str, carriers: list[tuple[str, Carried]]) -> bool:
    """Without a join on ids, which is dear: each part's row is found by its file and line, and must have its id."""
    listed = worksheet.table(table).select(_PLACE, id=tables()[table].key[0], amount=carriers[0][1].amount)
    if not listed["place"].is_sorted():
        listed = listed.sort("place")
    places, amounts = listed["place"].to_numpy(), listed["amount"].to_numpy()
    landed, reached = np.zeros(listed.height), np.zeros(listed.height, bool)
    for name, carried in carriers:
        for rows in worksheet.store.read(name).iter_slices(_ROWS_AT_ONCE):
            parts = rows.lazy().filter(source_table=table).select(_PLACE, "position_id", carried.column).collect()
            found = places.searchsorted(parts["place"].to_numpy()).clip(max=listed.height - 1)
            if not listed["id"].gather(found).equals(parts["position_id"]):
                return False
            np.add.at(landed, found, parts[carried.column].to_numpy())
            reached[found] = True
    return bool(np.all(reached & (abs(amounts - landed) <= _TOLERANCE * (1 + abs(amounts)))))


def _escaping(store: Store, kind: Kind, charge: Charge) -> list[str]:
    """The ids of the first few positions of this kind that do not reach the charge."""
    rows = store.read(kind.table)
    if rows.is_empty():
        return []
    key = tables()[kind.table].key[0]
    own_ids = {kind.table: key} | ({"netting_sets": "netting_set_id"} if "netting_set_id" in rows.columns else {})
    absent = (
        f"NOT EXISTS (FROM {result} r WHERE r.source_table = {literal(table)} AND r.position_id = t.{column})"
        for result in charge.results
        if not store.read(result).is_empty()
        for table, column in own_ids.items()
    )
    tests = " AND ".join([f"({kind.where})", *absent])
    return store.query(f"SELECT t.{key} FROM {kind.table} t WHERE {tests} ORDER BY 1 LIMIT {_EXAMPLES}")[key].to_list()
