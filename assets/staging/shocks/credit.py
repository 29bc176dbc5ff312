"""Shocks to loans: their PD and LGD, default, drawing and growth."""

import math
from dataclasses import replace

import polars as pl

from assets.staging.shocks.book import Book
from assets.staging.shocks.segment import ROW, covered_by
from assets.staging.shocks.shock import CHANGE, SHARE, Shock, ShockKind
from warehouse.language import phrase
from warehouse.schema import Column, Kind
from warehouse.tables.credit import CLAIM_PRODUCTS, LENDING_PRODUCTS
from warehouse.tables.irb import COMMITMENTS
from warehouse.tables.mitigation import COVER_TABLES
from warehouse.working.shocks import DRAWN

_AMOUNT, _PROVISION, _PRODUCT, _PD = pl.col("amount"), pl.col("provision"), pl.col("product"), pl.col("pd")
_UNDER_IRB = pl.col("approach") == "irb"
# Purchased receivables whose expected loss stands for both PD and LGD.
_POOL = (_PRODUCT == "purchased_receivable") & _PD.is_null() & pl.col("expected_loss_rate").is_not_null()
_HIGHEST_PD = 0.99  # 1 is default, which has a shock of its own and may have no weight
_GOLDEN = (math.sqrt(5) - 1) / 2  # its multiples spread evenly, whatever their number
_OVERSHOOT = 1.05


def _scaled(rate: pl.Expr, times: float, most: float) -> pl.Expr:
    return pl.when(rate > most).then(rate).otherwise((rate * times).clip(upper_bound=most))


def _scale_pd(book: Book, shock: Shock) -> None:
    """A segment of obligors is regraded in all its dealings. Any other gives its exposures a PD of their own."""
    times, segment = shock["times"], shock.segment
    chosen = pl.lit(segment.rows_of(book, "exposures")) & _UNDER_IRB
    by_obligor = segment.reads_only("counterparties")
    own = _PD if by_obligor else _pd_in_force(book)
    pool = _scaled(pl.col("expected_loss_rate"), times, _HIGHEST_PD)
    book.change("exposures", chosen & _POOL, expected_loss_rate=pool)
    book.change("exposures", chosen & ~_POOL & (own < 1), pd=_scaled(own, times, _HIGHEST_PD))
    if by_obligor:
        book.change("counterparties", segment.rows_of(book, "counterparties"), pd=_scaled(_PD, times, _HIGHEST_PD))


def _scale_lgd(book: Book, shock: Shock) -> None:
    times, segment = shock["times"], shock.segment
    chosen, lgd = pl.lit(segment.rows_of(book, "exposures")) & _UNDER_IRB, _scaled(pl.col("lgd"), times, 1.0)
    if foundation := book["exposures"].filter(chosen, pl.col("lgd").is_null()).height:
        book.warn(phrase("IRB exposures with no LGD of their own keep the supervisor's ({count:,})", count=foundation))
    # A pool's PD is its expected loss over its LGD, and would otherwise fall.
    loss = pl.col("expected_loss_rate")
    in_step = pl.when(_POOL, pl.col("lgd") > 0).then(loss * lgd / pl.col("lgd")).otherwise(loss)
    book.change("exposures", chosen, lgd=lgd, expected_loss_rate=in_step)
    for table in ("derivatives", "sft") if segment.reads_only("counterparties") else ():
        book.change(table, segment.rows_of(book, table), lgd=lgd)


def _default(book: Book, shock: Shock) -> None:
    """Whole obligors default, so that no loan is parted from its cover or its property."""
    claim = _PRODUCT.is_in([*LENDING_PRODUCTS, *CLAIM_PRODUCTS]) & (_AMOUNT > 0)
    eligible = pl.lit(shock.segment.rows_of(book, "exposures")) & claim & _performing(book)
    owing = book["exposures"].filter(eligible).group_by("counterparty_id").agg(_AMOUNT.sum())
    if owing.is_empty() or not shock["share"]:
        return
    failing = _sample(owing, shock["share"])
    if (share := float(failing["amount"].sum()) / float(owing["amount"].sum())) > shock["share"] * _OVERSHOOT:
        book.warn(phrase("{share:.2%} of the segment is in default, because an obligor defaults whole", share=share))
    before = _provisions(book)
    book.change(
        "exposures",
        eligible & pl.col("counterparty_id").is_in(failing["counterparty_id"].implode()),
        days_past_due=pl.lit(book.rules.count("credit.past_due_days") + 1),
        provision=pl.max_horizontal(_PROVISION, _AMOUNT * shock["provision"]),
        transactor=pl.lit(False),
        expected_loss_rate=pl.lit(None),  # an estimate for a performing loan would pass for its loss in default
    )
    book.post("retained_earnings", before - _provisions(book))


def _sample(owing: pl.DataFrame, share: float) -> pl.DataFrame:
    """Obligors of every size, the same each time, who owe at least this share and hardly more."""
    target = share * float(owing["amount"].sum()) * (1 - 1e-12)
    ordered = owing.sort("amount", "counterparty_id").sort((pl.int_range(1, pl.len() + 1) * _GOLDEN) % 1)
    within = ordered.filter(_AMOUNT.cum_sum() < target)
    lacking = target - float(within["amount"].sum())
    last = ordered.slice(within.height).filter(_AMOUNT.ge(pl.min_horizontal(lacking, _AMOUNT.max())))
    return pl.concat([within, last.sort("amount", "counterparty_id").head(1)])


def _draw(book: Book, shock: Shock) -> None:
    """What is drawn becomes a loan beside its line, and shares the line's cover and ratings."""
    share, suffix = shock["share"], f"{DRAWN}{shock.number}"
    chosen = pl.lit(shock.segment.rows_of(book, "exposures")) & _PRODUCT.is_in(COMMITMENTS) & (_AMOUNT * share > 0)
    lines = book["exposures"].filter(chosen)
    ids, product = lines["exposure_id"].implode(), pl.when(pl.col("fund_id").is_not_null()).then(pl.lit("fund"))
    card = (_PRODUCT == "card_line_revolving") | (pl.col("irb_class") == "revolving")
    drawn = lines.with_columns(
        pl.col("amount", "provision") * share,
        pl.col("exposure_id") + suffix,
        product=product.when(card).then(pl.lit("card_balance")).otherwise(pl.lit("loan")),
        transactor=False,
        drawing_at_discretion=False,
        ccf=None,
        written_off=None,
    )
    left = {name: pl.col(name) * (1 - share) for name in ("amount", "provision")}
    book.change("exposures", chosen, **left, transactor=pl.lit(False))
    book.add("exposures", drawn)
    rated = book["ratings"].filter(pl.col("subject_id").is_in(ids), subject="exposure")
    book.add("ratings", rated.with_columns(pl.col("subject_id") + suffix))
    for cover, table in COVER_TABLES.items():
        # Protection of a tranche is of one exposure only, so it stays with the line.
        shared = (
            book[table].with_row_index(ROW).filter(pl.col("attachment").is_null() if cover == "guarantee" else True)
        )
        links = covered_by(book, table).filter(pl.col("exposure_id").is_in(ids)).collect().unique(maintain_order=True)
        named = links.join(shared.select(ROW, cover_id=f"{cover}_id"), on=ROW, maintain_order="left")
        book.add("cover_links", named.with_columns(pl.col("exposure_id") + suffix, cover=pl.lit(cover)))


def _grow(book: Book, shock: Shock) -> None:
    """New provisions are charged to earnings. Those of a book that shrinks are not released."""
    before, chosen = _provisions(book), pl.lit(shock.segment.rows_of(book, "exposures")) & _performing(book)
    book.scale("exposures", chosen, 1 + shock["change"], "amount", "provision")
    book.post("retained_earnings", min(before - _provisions(book), 0.0))


def _provisions(book: Book) -> float:
    return float(book["exposures"]["provision"].sum())


def _of_obligor(book: Book, column: str) -> pl.Expr:
    obligors = book["counterparties"].select("counterparty_id", column).unique("counterparty_id", keep="first")
    ids = book["exposures"].select("counterparty_id")
    return pl.lit(ids.join(obligors, on="counterparty_id", how="left", maintain_order="left")[column])


def _pd_in_force(book: Book) -> pl.Expr:
    return pl.coalesce(_PD, _of_obligor(book, "pd"))


def _performing(book: Book) -> pl.Expr:
    overdue = pl.col("days_past_due") > book.rules.count("credit.past_due_days")
    graded = _UNDER_IRB & ((_pd_in_force(book) == 1) | (pl.col("slot") == "default"))
    declared = _of_obligor(book, "defaulted") & ("credit.default_spreads" in book.rules)
    return ~(overdue | graded | declared).fill_null(False)


_TIMES = Column("times", Kind.NUMBER, "倍數", "The factor.", required=True, minimum=0.01, maximum=100)
KINDS = (
    ShockKind("pd", _scale_pd, (_TIMES,), "exposures"),
    ShockKind("lgd", _scale_lgd, (_TIMES,), "exposures"),
    ShockKind("default", _default, (SHARE, replace(SHARE, name="provision")), "exposures"),
    ShockKind("drawdown", _draw, (SHARE,), "exposures"),
    ShockKind("growth", _grow, (CHANGE,), "exposures"),
)
