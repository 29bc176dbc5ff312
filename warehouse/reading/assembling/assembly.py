"""From what each source has taken to whole tables: converted, spelt out, merged and joined, in that order."""

from collections.abc import Sequence

import polars as pl

from warehouse.reading.assembling.accounts import exposures_of_accounts
from warehouse.reading.assembling.conversion import converted
from warehouse.reading.assembling.joining import joined
from warehouse.reading.assembling.repeats import merged
from warehouse.reading.assembling.short_forms import spelt_out
from warehouse.reading.assembling.tally import Tally
from warehouse.reading.part import Part
from warehouse.tables import tables

_FIRST = ("exchange_rates", "ledger", "account_map")  # others are made with these


def assembled(parts: dict[str, list[Part]], tally: Tally, found: list[pl.DataFrame]) -> dict[str, pl.DataFrame]:
    """It empties `parts` as it goes, to free their memory."""
    frames = {"exchange_rates": tables()["exchange_rates"].empty}
    for name in dict.fromkeys([*_FIRST, *tables()]):
        own = [spelt_out(converted(part, frames["exchange_rates"], found), found) for part in parts.pop(name)]
        pieces = _pieces(own, tally, found)
        if name == "exposures":
            accounts = exposures_of_accounts(frames["ledger"], frames["account_map"], found)
            pieces += _pieces(accounts, tally, found)
            for file, count in (row for part in accounts for row in part.rows["source_file"].value_counts().rows()):
                tally.note_taken(file, name, count)
        frames[name], overlaps = joined(pieces, tables()[name])
        found += overlaps
    return {name: frames[name] for name in tables()}


def _pieces(parts: Sequence[Part], tally: Tally, found: list[pl.DataFrame]) -> list[pl.DataFrame]:
    pieces = [part.rows for part in parts if not part.mapping.repeated]
    for repeated in ("same", "sum"):
        if alike := [part for part in parts if part.mapping.repeated == repeated]:
            rows, places = merged(alike, found)
            pieces.append(rows)
            tally.merged.append(places)
    return pieces
