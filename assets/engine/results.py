"""How a result table is declared, and how its amounts reach the headline figures."""

import json
import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum, auto

import polars as pl

from assets.rulebook import Rulebook
from warehouse.errors import CalculationFault
from warehouse.language import as_phrase, listed, phrase

# Every row that stands for a position starts with these.
ORIGIN = ("source_table", "position_id", "source_file", "source_line")
WARNING = "warning"  # a text column whose values reach the summary
POSTINGS = "postings"
_POSTINGS_SCHEMA = pl.Schema(
    dict.fromkeys(("result", "heading", "column", "where"), pl.String)
    | dict.fromkeys(("amount", "unconfirmed"), pl.Float64)
)
_EXAMPLES = 3


class Heading(StrEnum):
    """The totals that one part of the regulation hands to another. One that nothing posts to is nil."""

    RWA_STANDARDISED = auto()
    RWA_BELOW_THRESHOLDS = auto()  # what Part 1 leaves undeducted in the banking book
    RWA_IRB = auto()
    RWA_IRB_BELOW_THRESHOLDS = auto()  # apart from RWA_IRB, on which own funds depend
    RWA_IRB_FLOOR = auto()
    RWA_CVA = auto()
    RWA_SECURITISATION_STANDARDISED = auto()
    RWA_SECURITISATION_RATINGS = auto()
    RWA_SECURITISATION_FORMULA = auto()
    RWA_OPERATIONAL = auto()
    RWA_MARKET_RATE = auto()
    RWA_MARKET_EQUITY = auto()
    RWA_MARKET_FX = auto()
    RWA_MARKET_COMMODITY = auto()
    RWA_MARKET_OPTIONS = auto()
    RWA_MARKET_MODEL = auto()
    RWA_MARKET_STANDARDISED = auto()  # MAR20 to MAR23
    RWA_OUTPUT_FLOOR = auto()
    # The output floor's base: what stands for all IRB, all securitisation and the market model, without a model.
    STANDARDISED_FOR_IRB = auto()
    STANDARDISED_FOR_SECURITISATION = auto()
    STANDARDISED_FOR_MARKET_MODEL = auto()
    SECURITISATION_RWA_ON_OTHER_BASE = auto()
    IRB_EXPECTED_LOSS = auto()
    IRB_PROVISIONS = auto()
    IRB_PROVISION_SHORTFALL = auto()
    IRB_PROVISION_EXCESS = auto()
    GAIN_ON_SALE = auto()
    POOL_INSTRUMENTS_BANKING = auto()
    POOL_INSTRUMENTS_TRADING = auto()
    COUNTERPARTY_EXPOSURE = auto()
    LEVERAGE_ON_BALANCE = auto()
    LEVERAGE_DERIVATIVES = auto()
    LEVERAGE_SFT = auto()
    LEVERAGE_OFF_BALANCE = auto()


def headings(prefix: str) -> tuple[Heading, ...]:
    return tuple(heading for heading in Heading if heading.startswith(prefix))


@dataclass(frozen=True)
class Posting:
    """Adds a column of a result, in the rows that match `where`, to a heading."""

    heading: Heading
    column: str = "rwa"
    where: Mapping[str, str | bool] = field(default_factory=dict)
    optional: bool = False  # an edition that does not use the column leaves it all null, and nothing is posted


@dataclass(frozen=True)
class Carried:
    """Over the results that carry it, each input row's `amount` must arrive exactly once in `column`."""

    table: str
    amount: str
    column: str


@dataclass(frozen=True)
class Result:
    name: str
    about: str
    posts: tuple[Posting, ...] = ()
    carries: tuple[Carried, ...] = ()


class Totals:
    """The headings that a calculation asked for, in NT$ thousand."""

    def __init__(self, postings: pl.DataFrame, wanted: tuple[Heading, ...]) -> None:
        rows = postings.sort("result").to_dicts()  # a few dozen
        self._rows = {heading: [row for row in rows if row["heading"] == heading] for heading in wanted}

    def __getitem__(self, heading: Heading) -> float:
        return self.sum(heading)

    def sum(self, *wanted: Heading) -> float:
        return math.fsum(row["amount"] for heading in wanted for row in self._rows[heading])

    def by_result(self, *wanted: Heading) -> dict[str, float]:
        """Each result that posts to these headings, and how much."""
        rows = [row for heading in wanted for row in self._rows[heading]]
        return {
            name: math.fsum(row["amount"] for row in rows if row["result"] == name)
            for name in dict.fromkeys(row["result"] for row in rows)
        }

    def unconfirmed(self, *wanted: Heading) -> float:
        """The part that comes from rows citing a parameter that is neither the FSC's nor confirmed."""
        return math.fsum(row["unconfirmed"] for heading in wanted for row in self._rows[heading])


def rule_columns(columns: list[str]) -> list[str]:
    return [name for name in columns if name == "rule" or name.endswith("_rule")]


def postings_of(result: Result, rows: pl.DataFrame, rules: Rulebook) -> pl.DataFrame:
    """A row for each posting, once the result is known to hold no figure that would poison a total."""
    if rows.is_empty():
        return pl.DataFrame(
            [_posted(result, posting, 0.0, 0.0) for posting in result.posts], _POSTINGS_SCHEMA, orient="row"
        )
    for column in rows.lazy().select(pl.col(pl.Float64).is_finite().all()).collect():
        if not column.item():
            raise CalculationFault(
                phrase("{result}.{column} holds a figure that is not finite", result=result.name, column=column.name)
            )
    unconfirmed = pl.any_horizontal(
        False, *(pl.col(name).is_in(rules.unconfirmed) for name in rule_columns(rows.columns))
    )
    postings = []
    for posting in result.posts:
        if posting.optional and rows[posting.column].count() == 0:
            continue
        amount = pl.col(posting.column)
        posted = rows.lazy().filter(True, **posting.where)
        total, resting, missing = (
            posted.select(
                total=amount.sum(), resting=pl.when(unconfirmed).then(amount).sum(), missing=amount.null_count()
            )
            .collect()
            .row(0)
        )
        if missing:
            raise CalculationFault(
                phrase(
                    "no rule gave {missing:,} rows of {name} their {column}",
                    missing=missing,
                    name=result.name,
                    column=posting.column,
                )
            )
        postings.append(_posted(result, posting, total, resting))
    return pl.DataFrame(postings, schema=_POSTINGS_SCHEMA, orient="row")


def _posted(result: Result, posting: Posting, amount: float, unconfirmed: float) -> tuple[str | float, ...]:
    return result.name, posting.heading.value, posting.column, json.dumps(posting.where), amount, unconfirmed


def warnings_in(rows: pl.DataFrame) -> list[str]:
    """Each distinct warning, with the first positions that it is about."""
    if WARNING not in rows.columns or rows[WARNING].count() == 0:
        return []
    warned = rows.lazy().select(pl.col("^position_id$"), WARNING).drop_nulls(WARNING).collect()
    if "position_id" not in rows.columns:
        return warned[WARNING].cast(pl.String).unique(maintain_order=True).to_list()
    groups = warned.group_by(pl.col(WARNING).cast(pl.String)).agg(
        count=pl.col("position_id").n_unique(), first=pl.col("position_id").drop_nulls().unique().sort().head(_EXAMPLES)
    )
    return [_with_positions(*group) for group in groups.sort(WARNING).iter_rows()]


def _with_positions(warning: str, count: int, first: list[str]) -> str:
    said = {"warning": as_phrase(warning), "positions": listed(first)}
    if first and count > len(first):
        return phrase("{warning}: {positions} and {count:,} more", **said, count=count - len(first))
    return phrase("{warning}: {positions}", **said) if first else warning


def origin(table: str, position_id: str | pl.Expr) -> list[pl.Expr]:
    """The ORIGIN columns of rows that come from an input table."""
    identity = pl.col(position_id) if isinstance(position_id, str) else position_id
    return [
        pl.lit(table, pl.Categorical()).alias("source_table"),
        identity.alias("position_id"),
        pl.col("source_file"),
        pl.col("source_line"),
    ]
