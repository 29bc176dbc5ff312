"""Shocks to the ledger, and capital that is raised or called."""

from dataclasses import replace

import polars as pl

from assets.staging.shocks.book import TOTALS, Book
from assets.staging.shocks.shock import SHARE, Shock, ShockKind
from warehouse.language import phrase
from warehouse.reading.raw import Unreadable
from warehouse.schema import Column, Kind
from warehouse.tables import ledger_items
from warehouse.tables.capital import CAPITAL_INSTRUMENTS, COMMON_EQUITY, DATED_KINDS
from warehouse.working.balances import ASSETS_IN_THE_LEDGER

_EARNINGS, _OTHER_EQUITY = "retained_earnings", "other_equity"
_PROVISIONS = ("provisions_above_expected_loss", "irb_general_provisions")
# What else moves with some items, and which way. Without it, a lost gain would only lessen its deduction.
_OTHER_ENTRIES = (
    (_OTHER_EQUITY, 1, ("fvoci_gains", "cash_flow_hedge_gain", "own_credit_gain", "property_revaluation_surplus")),
    (_OTHER_EQUITY, -1, ("fvoci_losses",)),
    (_EARNINGS, 1, ("investment_property_gains", "first_adoption_property_gains")),
    (_EARNINGS, 1, ("sale_leaseback_gains", "securitisation_gain_on_sale")),
    (_EARNINGS, -1, (*_PROVISIONS, "goodwill_dtl", "intangibles_dtl", "pension_dtl", "offsettable_dtl")),
    ("total_assets", -1, _PROVISIONS),
    ("total_assets", 1, ASSETS_IN_THE_LEDGER),
)


def _move_item(book: Book, shock: Shock) -> None:
    item = shock["item"]
    amount = _amount(shock, book.ledger().get(item, 0.0), "change")
    book.post(item, amount)
    for other, sign, items in _OTHER_ENTRIES:
        if item in items:
            book.post(other, sign * amount)
    if item in ASSETS_IN_THE_LEDGER:  # one that falls is written off, and one that rises is bought
        book.post(_EARNINGS, min(amount, 0.0))


def _charge_earnings(book: Book, shock: Shock) -> None:
    book.post(_EARNINGS, -_amount(shock, _common_equity(book), "share"))


def _raise(book: Book, shock: Shock) -> None:
    """The proceeds are held in cash."""
    kind, years, amount = shock["kind"], shock["years"], _amount(shock, _common_equity(book), "share")
    if (kind in DATED_KINDS) != (years is not None):
        raise Unreadable(phrase("`years` for a dated instrument, and for no other"), value=kind)
    if not amount:
        return
    book.add("exposures", pl.DataFrame({"exposure_id": [book.new_id("cash")], "product": "cash", "amount": amount}))
    if kind == "common_stock":
        book.post(kind, amount)
        return
    issue = {"instrument_id": [book.new_id(kind)], "kind": kind, "amount": amount, "issue_date": book.day}
    maturity = pl.lit(book.day).dt.offset_by(f"{years}y") if years else pl.lit(None)
    book.add(
        "capital_instruments", pl.DataFrame(issue).with_columns(maturity_date=maturity, status=pl.lit("qualifying"))
    )


def _call(book: Book, shock: Shock) -> None:
    """Common stock that is listed as an instrument is in the ledger too, and would return to CET1."""
    outstanding = (pl.col("issue_date") <= book.day) & (pl.col("redeemed_date") > book.day).fill_null(True)
    kind = pl.col("kind").cast(pl.String)
    chosen = pl.lit(shock.segment.rows_of(book, "capital_instruments")) & outstanding & (kind != "common_stock")
    preferred = book["capital_instruments"].filter(chosen, kind.str.ends_with("preferred"))["amount"].sum()
    book.post("net_worth", -preferred * shock["share"])
    book.scale("capital_instruments", chosen, 1 - shock["share"], "amount")


def _common_equity(book: Book) -> float:
    ledger = book.ledger()
    return max(sum(ledger.get(item, 0.0) for item in COMMON_EQUITY) - ledger.get("treasury_stock", 0.0), 0.0)


def _amount(shock: Shock, base: float, relative: str) -> float:
    if (shock["amount"] is None) == (shock[relative] is None):
        raise Unreadable(phrase("either `amount` or `{other}`", other=relative))
    return float(shock["amount"] if shock[relative] is None else base * shock[relative])


_ITEMS = {name: item.chinese for name, item in ledger_items().items() if name not in (*TOTALS, "not_used")}
_SIGNED = Column("amount", Kind.AMOUNT, "金額", "In the input's unit.")
_SIZE = (replace(_SIGNED, minimum=0), replace(SHARE, required=False))
_ITEM = Column("item", Kind.CODE, "項目", "The ledger item.", required=True, choices=_ITEMS)
_CHANGE = Column("change", Kind.RATE, "變動率", "Of its balance.")
_YEARS = Column("years", Kind.INTEGER, "年期", "Its term.", minimum=1, maximum=100)
KINDS = (
    ShockKind("loss", _charge_earnings, _SIZE, None),
    ShockKind("dividend", _charge_earnings, _SIZE, None),
    ShockKind("ledger", _move_item, (_ITEM, _SIGNED, _CHANGE), None),
    ShockKind("capital_raised", _raise, (CAPITAL_INSTRUMENTS.column("kind"), *_SIZE, _YEARS), None),
    ShockKind("capital_called", _call, (replace(SHARE, default=1.0),), "capital_instruments"),
)
