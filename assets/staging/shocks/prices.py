"""Shocks to the value of property, of collateral and of a currency."""

import polars as pl

from assets.rules.classification.obligors import HOME_CURRENCY
from assets.staging.shocks.book import Book
from assets.staging.shocks.segment import ROW, covered_by
from assets.staging.shocks.shock import CHANGE, Shock, ShockKind
from warehouse.language import phrase
from warehouse.reading.raw import Unreadable
from warehouse.schema import Column, Kind
from warehouse.tables import tables
from warehouse.tables.market import GOLD

_CURRENCY = pl.col("currency")


def _revalue_property(book: Book, shock: Shock) -> None:
    factor, segment = 1 + shock["change"], shock.segment
    book.scale("properties", segment.rows_of(book, "properties"), factor, "value")
    pledged = pl.lit(segment.rows_of(book, "collateral")) & (pl.col("kind") == "real_estate")
    book.scale("collateral", pledged, factor, "amount")


def _revalue_collateral(book: Book, shock: Shock) -> None:
    book.scale("collateral", shock.segment.rows_of(book, "collateral"), 1 + shock["change"], "amount")


def _move_currency(book: Book, shock: Shock) -> None:
    """Amounts are in NT$, so those in the currency are scaled. Liabilities are taken to move with the assets."""
    if shock["currency"] == HOME_CURRENCY:
        raise Unreadable(phrase("a foreign currency, whose price in NT$ moves"), value=HOME_CURRENCY)
    factor, segment = 1 + shock["change"], shock.segment
    exposures = pl.lit(segment.rows_of(book, "exposures")) & _is_moved(_CURRENCY, shock)
    moved = book["exposures"].filter(exposures)["exposure_id"].implode()
    following = covered_by(book, "guarantees").filter(pl.col("exposure_id").is_in(moved)).collect()[ROW]
    in_step = _CURRENCY.is_null() & pl.row_index().is_in(following.implode())
    cover = {
        table: pl.lit(segment.rows_of(book, table)) & _is_moved(_CURRENCY, shock)
        for table in ("collateral", "guarantees")
    }
    book.scale("exposures", exposures, factor, *tables()["exposures"].amounts)
    book.scale("collateral", cover["collateral"], factor, "amount")
    book.scale("guarantees", cover["guarantees"] | in_step, factor, "amount", "attachment")
    if segment.reads_only():
        _move_treasury(book, shock)


def _move_treasury(book: Book, shock: Shock) -> None:
    factor, moved = 1 + shock["change"], _is_moved(_CURRENCY, shock)
    if result := book["fx_positions"].filter(moved)["amount"].sum() * shock["change"]:
        book.warn(
            phrase(
                "the result on fx_positions, {result:+,.0f} in the input's unit before any derivatives, is not "
                "booked. State a loss as a shock of its own",
                result=result,
            )
        )
    for table in ("rate_positions", "fx_positions"):
        book.scale(table, moved, factor, "amount")
    book.scale("sft", moved, factor, "cash_amount")
    book.scale("sft", _is_moved(pl.coalesce("security_currency", _CURRENCY), shock), factor, "security_value")
    counter = pl.col("counter_currency")
    other_leg = pl.coalesce("counter_notional", "notional") * pl.when(_is_moved(counter, shock)).then(factor).otherwise(
        1
    )
    book.change("derivatives", counter.is_not_null() & (moved | _is_moved(counter, shock)), counter_notional=other_leg)
    book.scale("derivatives", moved, factor, "notional")


def _is_moved(currency: pl.Expr, shock: Shock) -> pl.Expr:
    return currency == shock["currency"] if shock["currency"] else ~currency.is_in([HOME_CURRENCY, GOLD])


_WHICH = Column("currency", Kind.CURRENCY, "幣別", "Blank is every foreign currency.")
KINDS = (
    ShockKind("property_value", _revalue_property, (CHANGE,), "properties"),
    ShockKind("collateral_value", _revalue_collateral, (CHANGE,), "collateral"),
    ShockKind("exchange_rate", _move_currency, (_WHICH, CHANGE), "exposures"),
)
