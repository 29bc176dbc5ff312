"""The rating agencies' symbols, and their places on one common scale."""

import re
import unicodedata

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
AGENCY_NAMES = {
    "sp": ("S&P", "S&P Global", "S&P Global Ratings", "Standard & Poor's", "Standard and Poor's", "SnP", "標普"),
    "moodys": ("Moody's", "Moody", "Moody's Ratings", "Moody's Investors Service", "穆迪投資者服務"),
    "fitch": ("Fitch Ratings", "Fitch Taiwan", "惠譽國際", "惠譽信評", "惠譽台灣", "台灣惠譽"),
    "taiwan_ratings": ("TRC", "Taiwan Ratings Corp.", "Taiwan Ratings Corporation", "中華信用評等", "中華信用評等公司"),
}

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

_UNRATED = ("nr", "n.r.", "n/r", "wr", "wd", "unrated", "notrated", "withdrawn", "未評等", "無評等")
# Reversed, so that AAA stands for Moody's Aaa too: no other two symbols differ only in case.
_BY_LOWER_CASE = {symbol.lower(): symbol for symbol in reversed(KNOWN_RATINGS)} | dict.fromkeys(_UNRATED, NOT_RATED)
_OUTLOOK = "stable|positive|negative|developing|pos|neg|dev|穩定|正向|負向|發展中"
# A watch, an outlook or the structured finance mark changes nothing about the grade.
_REMARKS = re.compile(rf"/?\*[+-]?$|\(sf\)|sf(?=$|[(/*])|/?\(?(?:watch)?(?:{_OUTLOOK})(?:outlook)?\)?$")


def rating_symbol(written: str) -> str | None:
    """The symbol in `KNOWN_RATINGS` that a feed's spelling stands for."""
    if written in KNOWN_RATINGS:
        return written
    compact = re.sub(r"\s", "", unicodedata.normalize("NFKC", written)).lower()
    return _BY_LOWER_CASE.get(_REMARKS.sub("", re.sub("[‐‑‒–—−]", "-", compact)))


def as_its_agency_writes(symbol: pl.Expr, agency: pl.Expr) -> pl.Expr:
    """The top grade is AAA or Aaa according to who gives it, in whatever case it was typed."""
    top = pl.when(agency == "moodys").then(pl.lit("Aaa")).otherwise(pl.lit("AAA"))
    return pl.when(symbol.is_in(["AAA", "Aaa"])).then(top).otherwise(symbol)
