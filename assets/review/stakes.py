"""Which parameters a sealed return cites, and how much RWA rests on each."""

import math
from collections import defaultdict
from collections.abc import Collection, Sequence

from assets.engine.results import rule_columns
from assets.review.sealed import RWA, Sealed
from warehouse.storage.sql import identifier

Resting = dict[frozenset[str], float]  # the RWA of the rows that cite just these parameters


def cited_keys(sealed: Sealed) -> set[str]:
    """By any row, though it has no RWA of its own, as a trade in a netting set has none."""
    postings = sealed.postings(RWA)
    nil = {each.result for each in postings} - {each.result for each in postings if each.amount}
    # A summary has its one row even in a bank that has nothing of its subject.
    unused = {result for result in nil if "position_id" not in sealed.columns[result]}
    cited: set[str] = set()
    for table in sealed.columns.keys() - sealed.empty - unused:
        if columns := ", ".join(map(identifier, rule_columns(list(sealed.columns[table])))):
            cited.update(
                *(row.values() for row in sealed.rows(f"SELECT DISTINCT {columns} FROM {sealed.table(table)}"))
            )
    return cited & sealed.rules.keys()


def resting_on(sealed: Sealed, keys: Collection[str]) -> Resting:
    resting: Resting = defaultdict(float)
    for posted in sealed.postings(RWA):
        columns = [identifier(name) for name in rule_columns(list(sealed.columns[posted.result]))]
        if posted.amount and columns:
            cited = ", ".join(f"{column}::VARCHAR" for column in columns)
            for row in sealed.rows(f"""
                SELECT [{cited}] AS cited, sum({identifier(posted.column)}) AS rwa
                FROM {sealed.table(posted.result)} WHERE {posted.condition} GROUP BY {", ".join(columns)}"""):
                resting[frozenset(key for key in row["cited"] if key in keys)] += row["rwa"]
    return {together: rwa for together, rwa in resting.items() if together and rwa}


def at_stake(resting: Resting) -> dict[str, float]:
    """The RWA of the rows that cite each parameter, largest first. A row may cite several."""
    keys = sorted(frozenset().union(*resting))
    stakes = {key: math.fsum(rwa for together, rwa in resting.items() if key in together) for key in keys}
    return dict(sorted(stakes.items(), key=lambda stake: -stake[1]))


def shares_cleared(resting: Resting, keys: Sequence[str]) -> list[float]:
    """After each key in turn, the share of the RWA whose rows cite no key still to come. A hedge counts by its size."""
    whole, place = math.fsum(map(abs, resting.values())), {key: number for number, key in enumerate(keys)}
    last = {together: max(map(place.__getitem__, together)) for together in resting}
    return [
        math.fsum(abs(rwa) for together, rwa in resting.items() if last[together] <= number) / whole if whole else 1.0
        for number in range(len(keys))
    ]
