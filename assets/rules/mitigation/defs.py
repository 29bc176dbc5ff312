import polars as pl

from assets.engine.calculation import calculation
from assets.engine.results import Result
from assets.rulebook import Rulebook
from assets.rules.classification.ratings import notched
from assets.rules.mitigation.consistency import against_exposures, with_securities_lent, without_doubtful_bank_debt
from assets.rules.mitigation.cover import offered_cover
from warehouse.period import Period


@calculation(
    Result("cover", "What each pledge and guarantee offers, with a row for each position that it covers."),
    own_tables=("collateral", "guarantees"),
)
def assess_cover(
    collateral: pl.LazyFrame,
    guarantees: pl.LazyFrame,
    cover_links: pl.LazyFrame,
    exposures: pl.LazyFrame,
    obligors: pl.LazyFrame,
    ratings: pl.LazyFrame,
    period: Period,
    rules: Rulebook,
) -> pl.LazyFrame:
    notches = notched(ratings, rules)
    pledges = without_doubtful_bank_debt(collateral, exposures, notches, rules)
    cover = offered_cover(pledges, guarantees, cover_links, obligors, notches, period.end, rules)
    return with_securities_lent(against_exposures(cover.collect(), exposures), exposures, rules)
