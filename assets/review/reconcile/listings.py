"""The tables of a reconciliation, which the terminal and the workbook both show."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from assets.forms.layout import Shown
from assets.review.reconcile.comparison import Found
from assets.rulebook.parameter import STATUS_NAMES
from warehouse.language import either, phrase, spoken
from warehouse.working.settings import THOUSAND

CAUSE_NAMES = {
    "only_ours": phrase("Only in twcap"),
    "only_theirs": phrase("Only in their file"),
    "amount": phrase("Amount, at their weight"),
    "class": phrase("Class differs"),
    "weight": phrase("Weight differs"),
    "within_tolerance": phrase("Within the tolerance"),
}
BRIDGE_TOTALS = (0, len(CAUSE_NAMES) + 1, len(CAUSE_NAMES) + 3)  # the rows of their RWA, of twcap's and of the return's
_POSITIONS, _DIFFERENCE, _RULE = phrase("Number of positions"), phrase("Difference"), phrase("twcap's rule")
_OUR_WEIGHT, _THEIR_WEIGHT = phrase("twcap's weight"), phrase("Their weight")


class Heading(NamedTuple):
    name: str
    shown: Shown | None = None  # text has none
    width: int = 14


class Figure(NamedTuple):
    """In a column whose rows are not all shown alike."""

    value: float | None
    shown: Shown


class Listing(NamedTuple):
    title: str
    headings: Sequence[Heading]
    rows: Sequence[Sequence[Any]]  # in the user's language


POSITION_HEADINGS = (
    Heading(phrase("Position id"), width=22),
    Heading(phrase("Input table"), width=20),
    Heading(_RULE, width=30),
    Heading(phrase("twcap's class"), width=16),
    Heading(phrase("Their class"), width=16),
    Heading(phrase("twcap's exposure"), Shown.AMOUNT),
    Heading(phrase("Their exposure"), Shown.AMOUNT),
    Heading(_OUR_WEIGHT, Shown.PERCENT, 10),
    Heading(_THEIR_WEIGHT, Shown.PERCENT, 10),
    Heading(phrase("twcap's RWA"), Shown.AMOUNT),
    Heading(phrase("Their RWA"), Shown.AMOUNT),
    Heading(_DIFFERENCE, Shown.AMOUNT),
    *(Heading(name, Shown.AMOUNT, 12) for name in CAUSE_NAMES.values()),
    Heading(phrase("Line in their file"), Shown.AMOUNT, 10),
)


def basis_of(found: Found) -> str:
    return phrase(
        "{file} was read in units of NT${unit:,}. The tolerance is NT${tolerance:,.2f} for each position.",
        file=found["file"],
        unit=found["unit"],
        tolerance=found["tolerance"] * THOUSAND,
    )


def bridge(found: Found) -> Listing:
    ours, outside = found["rwa_ours"], found["rwa_not_compared"]
    rows = [
        (phrase("Their RWA"), found["positions_theirs"], found["rwa_theirs"]),
        *((CAUSE_NAMES[each["cause"]], each["positions"], each["rwa"]) for each in found["causes"]),
        (phrase("twcap's RWA"), found["positions_ours"], ours),
        (phrase("Other risks and tables, not compared"), None, outside),
        (phrase("The return's total RWA"), None, ours + outside),
    ]
    headings = [Heading("", width=38), Heading(_POSITIONS, Shown.AMOUNT), Heading(phrase("RWA"), Shown.AMOUNT, 18)]
    return Listing(phrase("From their RWA to twcap's"), headings, [(spoken(name), *rest) for name, *rest in rows])


def groups(found: Found) -> Listing:
    headings = [
        Heading(phrase("Cause"), width=26),
        Heading(_RULE, width=30),
        Heading(phrase("Citation"), width=44),
        Heading(phrase("Status"), width=10),
        Heading(phrase("Largest position"), width=20),
        Heading(_OUR_WEIGHT, Shown.PERCENT, 10),
        Heading(_THEIR_WEIGHT, Shown.PERCENT, 10),
        Heading(_POSITIONS, Shown.AMOUNT, 11),
        Heading(_DIFFERENCE, Shown.AMOUNT),
    ]
    rows = [
        (
            spoken(_cause_of(group)),
            group["rule"],
            group["cite"] and spoken(group["cite"]),
            group["status"] and spoken(STATUS_NAMES[group["status"]]),
            *(group[name] for name in ("largest", "our_weight", "their_weight", "positions", "rwa")),
        )
        for group in found["groups"]
    ]
    return Listing(phrase("Differences by rule"), headings, rows)


def cells(compared: Sequence[Found]) -> Listing:
    headings = [
        Heading(phrase("Form, row and column"), width=34),
        Heading("", width=56),
        Heading(phrase("Outcome"), width=10),
        Heading("twcap", Shown.AMOUNT, 16),
        Heading(phrase("As filed"), Shown.AMOUNT, 16),
        Heading(_DIFFERENCE, Shown.AMOUNT, 16),
    ]
    rows = [
        (
            f"{cell['form']} {cell['row']} {cell['col']}",
            " | ".join(either(**cell[name]) for name in ("label", "column_label")),
            spoken(phrase("Agrees") if cell["agrees"] else phrase("Differs")),
            *(Figure(cell[name], Shown(cell["shown"])) for name in ("value", "filed", "difference")),
        )
        for cell in compared
    ]
    return Listing(phrase("Filed cells"), headings, rows)


def _cause_of(group: Found) -> str:
    if group["cause"] != "class":
        return CAUSE_NAMES[group["cause"]]
    return phrase("Class: {ours}, theirs {theirs}", ours=group["our_class"], theirs=group["their_class"])
