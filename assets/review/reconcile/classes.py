"""The other engine's names for classes, in twcap's codes."""

from collections.abc import Iterable, Mapping

from assets.review.breakdown import STANDARDISED, Part
from assets.review.names import part_name
from assets.rules.classification.irb_lines import EQUITY_CLASSES, RETAIL_CLASSES, IrbClass
from assets.rules.classification.standardised_lines import SUBCLASSES, ExposureClass
from warehouse.errors import WrongCall
from warehouse.language import listed, phrase
from warehouse.reading.names import folded

SECURITISATION = "securitisation"
# An engine that gives only the wider class agrees with any class within it.
WIDER = {
    **dict.fromkeys(("sme_corporate", "specialised_lending", "hvcre", "purchased_corporate"), "corporate"),
    **dict.fromkeys((*RETAIL_CLASSES, "purchased_retail"), "retail"),
    **dict.fromkeys(EQUITY_CLASSES, "equity"),
}
_SEGMENTS = ("residential", "commercial", "adc", *SUBCLASSES)
_CODES = tuple(dict.fromkeys([*ExposureClass.categories, *IrbClass.categories, *_SEGMENTS, SECURITISATION]))
_ALSO = {
    "sovereign": ("主權國家型", "中央政府"),
    "bank": ("銀行型", "institution", "institutions"),
    "corporate": ("企業型",),
    "retail": ("零售", "零售型"),
    "real_estate": ("不動產",),
    "equity": ("權益證券投資",),
    "fund": ("基金",),
    "other": ("其他",),
    "residential": ("住宅用不動產",),
    "commercial": ("商用不動產",),
    SECURITISATION: ("securitization", "證券化", "資產證券化"),
}


def class_codes(written: Iterable[str], stated: Mapping[str, str]) -> dict[str, str]:
    """Those of the `written` names that stand for a class. What the user has `stated` comes first."""
    known = {
        folded(name): code
        for code in reversed(_CODES)  # the wider class keeps a name that several share
        for name in (code, *part_name(Part(STANDARDISED, code)), *_ALSO.get(code, ()))
    }
    if unknown := [name for name in stated.values() if folded(name) not in known]:
        raise WrongCall(phrase("--class takes one of {names}, not {name}", names=listed(_CODES), name=unknown[0]))
    known |= {folded(theirs): known[folded(ours)] for theirs, ours in stated.items()}
    return {name: known[folded(name)] for name in written if folded(name) in known}
