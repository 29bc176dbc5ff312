"""From the agencies' symbols to one rating for each subject."""

import polars as pl

from assets.rulebook import Rulebook
from warehouse.ratings import SCALES, SYMBOLS, LongRating, ShortRating
from warehouse.tables import tables

_KEY = ("agency", "term", "rating")


def notched(ratings: pl.LazyFrame, rules: Rulebook) -> pl.LazyFrame:
    """Each rating's `notch` on the global scale of its term, from 0 for the best. NR has no row."""
    declared = tables()["ratings"].schema
    symbols = SYMBOLS.lazy().cast({name: declared[name] for name in _KEY})
    worst = pl.col("term").replace_strict({term: len(scale) - 1 for term, scale in SCALES.items()})
    lowered = pl.col("notch") + pl.col("national") * rules.count("ratings.national_scale_notches")
    return ratings.join(symbols, on=_KEY).with_columns(notch=pl.min_horizontal(lowered, worst))


def long_rating(symbol: pl.Expr, rules: Rulebook) -> pl.Expr:
    """A long-term symbol of any agency, on the global scale. Null for NR. Bare letters are global."""
    symbols = SYMBOLS.filter(term="long").sort("national").unique("rating", keep="first")
    lowered = pl.col("notch") + pl.col("national") * rules.count("ratings.national_scale_notches")
    notches = symbols.select(lowered.clip(upper_bound=len(SCALES["long"]) - 1)).to_series()
    letters = pl.Series(SCALES["long"]).gather(notches)
    return symbol.replace_strict(symbols["rating"], letters, default=None, return_dtype=LongRating)


def governing_ratings(notches: pl.LazyFrame, subject: str) -> pl.LazyFrame:
    """`subject_id`, `long_rating` and `short_rating`.

    Of two ratings the worse governs; of more, the worse of the best two (Part 3, 參 一(五)).
    """
    governing = notches.filter(subject=subject).group_by("subject_id", "term").agg(pl.col("notch").bottom_k(2).max())
    by_term = governing.group_by("subject_id").agg(**{term: pl.when(term=term).then("notch").max() for term in SCALES})
    return by_term.select(
        "subject_id",
        long_rating=pl.col("long").replace_strict(dict(enumerate(SCALES["long"])), return_dtype=LongRating),
        short_rating=pl.col("short").replace_strict(dict(enumerate(SCALES["short"])), return_dtype=ShortRating),
    )
