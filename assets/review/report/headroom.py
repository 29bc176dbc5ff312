"""How much loss, or how much more RWA, the bank can take before each limit."""

from typing import NamedTuple

from assets.forms.layout import Label
from assets.review import names
from assets.review.diff.comparison import RATIOS
from assets.review.report import words
from assets.review.sealed import Sealed

_GRADES = ("significantly_inadequate", "critically_inadequate")


class Limit(NamedTuple):
    label: Label
    ratio: float
    loss: float  # negative where the bank is short
    growth: float | None  # of the ratio's base. None where no base would meet the limit, or any would
    base: float
    of_rwa: bool  # and not of the leverage exposure
    binding: bool = True


def limits_of(sealed: Sealed) -> list[Limit]:
    """A loss comes out of CET1, and so out of every measure of capital. Nothing else moves with it."""
    figures = sealed.figures | {"tier1": sealed.figures["cet1"] + sealed.figures["at1"]}

    def limit(label: Label, name: str, ratio: float) -> Limit | None:
        capital, base = (figures[each] for each in RATIOS[f"{name}_ratio"])
        if not base:
            return None
        growth = capital / ratio - base if capital > 0 and ratio > 0 else None
        of_rwa = name != "leverage"
        return Limit(label, ratio, capital - ratio * base, growth, base, of_rwa, of_rwa or figures["leverage_binding"])

    limits = [
        *(limit(label, name, figures[f"{name}_required"]) for name, label in names.RATIOS.items()),
        *(limit(words.below_grade(grade), "total", sealed.parameters[f"ratios.{grade}_below"]) for grade in _GRADES),
    ]
    return [each for each in limits if each]
