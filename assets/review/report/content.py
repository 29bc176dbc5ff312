"""The report's figures, read from a sealed revision."""

from collections import defaultdict
from typing import Any, NamedTuple

from assets.forms.evaluator import TIES
from assets.forms.formula import Cell
from assets.forms.layout import Label, Style
from assets.review.breakdown import IRB, STANDARDISED, parts_of
from assets.review.diff.pairing import risk_of
from assets.review.names import part_name
from assets.review.report.words import PARTS_OF_RWA, line_name
from assets.review.sealed import RWA, Sealed
from assets.review.stakes import at_stake, resting_on
from assets.rulebook.parameter import Status
from warehouse.reading import INPUT_FILES


class Line(NamedTuple):
    label: Label
    amount: float
    kind: str = ""  # chooses its colour


class Waterfall(NamedTuple):
    equity: float
    adjustments: list[Line]  # a deduction is negative


def cet1_waterfall(sealed: Sealed) -> Waterfall:
    rows = sealed.sheet("1-B").blocks[0].rows
    start = [row.key for row in rows].index("cet1/equity")
    amounts: dict[Label, float] = defaultdict(float)
    for row in rows[start:]:
        if row.style is Style.PLAIN:
            amounts[line_name(row.key, *(row.group or row.label))] -= _own_funds(sealed, row.key)
    lines = [Line(label, amount) for label, amount in amounts.items() if amount]
    return Waterfall(_own_funds(sealed, "cet1/equity"), lines)


def rwa_by_risk(sealed: Sealed) -> list[Line]:
    postings = sealed.postings(RWA)
    lines = (
        Line(label, sum(each.amount for each in postings if each.heading.startswith(starts)), risk_of(starts[0]))
        for starts, label in PARTS_OF_RWA.items()
    )
    return [line for line in lines if line.amount]


def rwa_by_class(sealed: Sealed) -> list[Line]:
    """Credit RWA, largest first."""
    amounts: dict[Label, float] = defaultdict(float)
    for part, rwa in parts_of(sealed, RWA).items():
        if part.subject in (STANDARDISED, IRB):
            amounts[part_name(part)] += rwa
    lines = [Line(label, rwa, "credit") for label, rwa in amounts.items() if rwa]
    return sorted(lines, key=lambda line: (-line.amount, line.label))


def unconfirmed_parameters(sealed: Sealed) -> list[dict[str, Any]]:
    """Each with the RWA of the rows that cite it, largest first."""
    unconfirmed = {key for key, rule in sealed.rules.items() if Status(rule["status"]).unconfirmed}
    return [sealed.rules[key] | {"rwa": rwa} for key, rwa in at_stake(resting_on(sealed, unconfirmed)).items() if rwa]


def input_files(sealed: Sealed) -> list[dict[str, Any]]:
    return sealed.rows(f"FROM {sealed.table(INPUT_FILES)}")


def ties_tested(sealed: Sealed) -> int:
    return int(sealed.rows(f"SELECT count(*) AS ties FROM {sealed.table(TIES)} WHERE holds")[0]["ties"])


def _own_funds(sealed: Sealed, row: str) -> float:
    return sealed.values[Cell("1-B", row, "amount")] or 0.0
