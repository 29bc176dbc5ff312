"""The rating agencies' symbols, and their places on one common scale."""

import polars as pl

# fmt: off
LONG_SCALE = (
    "AAA", "AA+", "AA", "AA-", "A+", "A", "A-", "BBB+", "BBB", "BBB-", "BB+", "BB", "BB-",
    "B+", "B", "B-", "CCC+", "CCC", "CCC-", "CC", "C", "D",
)
_MOODYS_LONG = (
    "Aaa", "Aa1", "Aa2", "Aa3", "A1", "A2", "A3", "Baa1", "Baa2", "Baa3", "Ba1", "Ba2", "Ba3",
    "B1", "B2", "B3", "Caa1", "Caa2", "Caa3", "Ca", "C",
)
# fmt: on
SHORT_SCALE = ("A-1+", "A-1", "A-2", "A-3", "B", "C", "D")
SCALES = {"long": LONG_SCALE, "short": SHORT_SCALE}

# Ordered from best to worst, so `rating <= "BBB-"` reads "investment grade".
LongRating = pl.Enum(LONG_SCALE)
ShortRating = pl.Enum(SHORT_SCALE)

NOT_RATED = "NR"
AGENCIES = {"sp": "標準普爾", "moodys": "穆迪", "fitch": "惠譽", "taiwan_ratings": "中華信評"}

_SP_LONG = {symbol: symbol for symbol in LONG_SCALE} | {"SD": "D"}
_SP_SHORT = {symbol: symbol for symbol in SHORT_SCALE} | {"SD": "D"}
_FITCH_LONG = {symbol: symbol for symbol in LONG_SCALE} | {"RD": "D"}
_FITCH_SHORT = dict(zip(("F1+", "F1", "F2", "F3", "B", "C", "D"), SHORT_SCALE, strict=True)) | {"RD": "D"}
_MOODYS = dict(zip(_MOODYS_LONG, LONG_SCALE, strict=False))

# (agency, term, national scale?, how a symbol is written, each symbol's letters on the common scale)
_NOTATIONS = (
    ("sp", "long", False, "{}", _SP_LONG),
    ("sp", "short", False, "{}", _SP_SHORT),
    ("sp", "long", True, "tw{}", _SP_LONG),
    ("sp", "short", True, "tw{}", _SP_SHORT),
    ("taiwan_ratings", "long", True, "tw{}", _SP_LONG),
    ("taiwan_ratings", "short", True, "tw{}", _SP_SHORT),
    ("taiwan_ratings", "long", True, "{}", _SP_LONG),
    ("taiwan_ratings", "short", True, "{}", _SP_SHORT),
    ("fitch", "long", False, "{}", _FITCH_LONG),
    ("fitch", "short", False, "{}", _FITCH_SHORT),
    ("fitch", "long", True, "{}(twn)", _FITCH_LONG),
    ("fitch", "short", True, "{}(twn)", _FITCH_SHORT),
    ("moodys", "long", False, "{}", _MOODYS),
    ("moodys", "long", True, "{}.tw", _MOODYS),
    ("moodys", "short", False, "{}", {"P-1": "A-1", "P-2": "A-2", "P-3": "A-3", "NP": "B"}),
    ("moodys", "short", True, "{}", {"TW-1": "A-1", "TW-2": "A-2", "TW-3": "A-3", "TW-4": "B"}),
)

# One row for each symbol that an agency can give; `notch` is its place on the term's scale, from 0.
SYMBOLS = pl.DataFrame(
    [
        (agency, term, pattern.format(symbol), national, SCALES[term].index(letters))
        for agency, term, national, pattern, symbols in _NOTATIONS
        for symbol, letters in symbols.items()
    ],
    schema=["agency", "term", "rating", "national", "notch"],
    orient="row",
)
KNOWN_RATINGS = (*SYMBOLS["rating"].unique(maintain_order=True), NOT_RATED)
