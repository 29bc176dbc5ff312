"""The trading book: securities, open currency and commodity positions, derivatives, and a VaR model."""

from collections.abc import Mapping

import numpy as np
import polars as pl

from pipelines.synthetic.books import Books, draw, ids, spread

ORDER = 95  # after the derivatives and holdings that it gives market terms to
_EXPOSURES_PER_BOND = 500
_METHODS = {
    "standard": {},
    "irb": {"rate_method": "duration", "commodity_method": "ladder", "option_method": "delta_plus"},
    "advanced": {
        "option_method": "delta_plus",
        "rate_model": "general_and_specific",
        "equity_model": "general",
        "var_multiplier": "3.4",
        "stressed_var_multiplier": "3.4",
    },
}
_EXCHANGE_RATES = {"USD": 30.7, "JPY": 0.232, "EUR": 32.7}
_DEALER = "MKT-BANK"
# Id, sector, country, currency of issue, ratings, share of the bonds.
_ISSUERS: tuple[tuple[str, str, str, str, dict[str, str], float], ...] = (
    ("MKT-TW", "sovereign", "TW", "TWD", {"sp": "AA+"}, 8),
    ("MKT-US", "sovereign", "US", "USD", {"sp": "AA+"}, 3),
    ("MKT-JP", "sovereign", "JP", "JPY", {"sp": "A+"}, 1),
    ("MKT-CITY", "public_sector", "TW", "TWD", {}, 2),
    (_DEALER, "bank", "TW", "TWD", {"sp": "A"}, 3),
    ("MKT-FIRM", "corporate", "TW", "TWD", {"sp": "A-", "moodys": "Baa1"}, 3),
    ("MKT-UNRATED", "corporate", "TW", "TWD", {}, 1),
    ("MKT-YIELD", "corporate", "US", "USD", {"sp": "B"}, 0.3),
)
# Amounts below are in millionths of the bank's size.
_SECURITISATIONS = (
    ("securitisation", 300, "AAA", 0.0),
    ("securitisation", 100, "A", 0.1),
    ("resecuritisation", 40, "AA", 0.0),
)
_SHARES = (("TW", "S1001", 500), ("TW", "S1002", 350), ("TW", "S1002", -60), ("TW", "S1003", -90), ("US", "S2001", 200))
_CURRENCIES = (
    ("USD", "spot", 9000),
    ("USD", "guarantee", -150),
    ("USD", "hedged_income", 80),
    ("USD", "structural", 2500),
    ("JPY", "spot", -900),
    ("JPY", "other", 30),
    ("EUR", "spot", 700),
    ("XAU", "spot", 120),
)
_STOCKS = (("copper", 60), ("crude oil", 90))
_RATE = {"asset_class": "interest_rate", "fixed_rate": 0.015}
_FX = {"asset_class": "fx", "currency": "USD"}
_EQUITY = {"asset_class": "equity", "market_country": "TW", "underlying_type": "single_name"}
_OIL = {"asset_class": "commodity", "underlying": "crude oil", "underlying_type": "energy"}
_CREDIT = {
    "asset_class": "credit",
    "underlying": "MKT-FIRM",
    "underlying_type": "single_name",
    "underlying_rating": "A-",
}
# Direction, notional, days to maturity, and other terms, with each date in days.
_TRADES: tuple[tuple[str, int, int, Mapping[str, object]], ...] = (
    ("long", 6000, 1700, _RATE | {"next_reset_date": 70}),
    ("short", 2500, 800, _RATE | {"next_reset_date": 40}),
    ("long", 1500, 270, _RATE | {"start_date": 90}),
    ("short", 7000, 120, _FX),
    ("long", 600, 1000, _FX | {"currency": "JPY", "counter_currency": "USD", "counter_reset_date": 60}),
    ("short", 300, 80, _EQUITY | {"underlying": "IDX-TW", "underlying_type": "index"}),
    ("short", 120, 150, _OIL),
    ("long", 50, 500, _OIL),
    ("long", 400, 1500, _CREDIT | {"issuer_id": "MKT-FIRM"}),
    ("short", 500, 2000, _RATE | {"option_type": "call", "start_date": 180, "underlying_price": 0.015}),
    ("long", 200, 90, _EQUITY | {"option_type": "put", "underlying": "S1001", "hedged_position_id": "EQ-00000000"}),
    ("short", 100, 90, _EQUITY | {"option_type": "call", "underlying": "S1002"}),
    ("short", 400, 60, _FX | {"option_type": "put"}),
    ("long", 250, 60, _FX | {"option_type": "call"}),
    ("short", 40, 200, _OIL | {"option_type": "call"}),
)
_VAR = {"interest_rate": 40, "equity": 25, "total": 52}


def add_to(books: Books) -> None:
    books.settings |= _METHODS.get(books.profile, {})
    books.add(
        "exchange_rates", pl.DataFrame({"currency": list(_EXCHANGE_RATES), "rate": list(_EXCHANGE_RATES.values())})
    )
    _add_issuers(books)
    debt = pl.concat([_bonds(books), _securitisations(books)], how="diagonal_relaxed")
    shares = _positions(books, "EQ-", _SHARES, "country", "security")
    stocks = _positions(books, "CM-", _STOCKS, "commodity")
    books.add("rate_positions", debt)
    books.add("equity_positions", shares)
    books.add("fx_positions", _positions(books, "FX-", _CURRENCIES, "currency", "kind"))
    books.add("commodity_positions", stocks)
    books.book_asset(sum(float(rows["amount"].clip(0).sum()) for rows in (debt, shares)), "trading_securities")
    books.book_asset(float(stocks["amount"].sum()))
    _add_trades(books)
    books.tables["derivatives"] = _with_greeks(books.tables["derivatives"])
    books.add("fx_positions", _hedged_by_banking_book(books.tables["derivatives"]))
    traded_debt = pl.when(pl.col("instrument") != "cet1", book="trading")
    books.tables["holdings"] = books.tables["holdings"].with_columns(
        coupon=traded_debt.then(0.045), modified_duration=traded_debt.then(4.6)
    )
    if "var_multiplier" in books.settings:
        books.add("var_series", pl.concat(_var_series(books, risk) for risk in _VAR))


def _sized(books: Books, millionths: pl.Expr) -> pl.Expr:
    return (millionths * books.size / 1e6).round()


def _positions(books: Books, prefix: str, rows: tuple[tuple[object, ...], ...], *columns: str) -> pl.DataFrame:
    listed = pl.DataFrame(rows, [*columns, "amount"], orient="row")
    return listed.select(ids(prefix, len(rows)).alias("position_id"), *columns, _sized(books, pl.col("amount")))


def _add_issuers(books: Books) -> None:
    issuers = pl.DataFrame([issuer[:3] for issuer in _ISSUERS], ["counterparty_id", "sector", "country"], orient="row")
    books.add("counterparties", issuers.with_columns(name="模擬 " + pl.col("counterparty_id")))
    rated = [("counterparty", issuer[0], *rating) for issuer in _ISSUERS for rating in issuer[4].items()]
    books.add("ratings", pl.DataFrame(rated, ["subject", "subject_id", "agency", "rating"], orient="row"))


def _bonds(books: Books) -> pl.DataFrame:
    random, count = books.random("trading bonds"), max(books.exposures // _EXPOSURES_PER_BOND, 60)
    issuer = draw(random, {issuer[0]: issuer[5] for issuer in _ISSUERS}, count)
    days, coupon = np.ceil(random.lognormal(6.7, 1.0, count)).clip(20, 10_000), random.uniform(0.005, 0.05, count)
    short = (random.random(count) < 0.3) & issuer.is_in(["MKT-TW", "MKT-US"]).to_numpy()
    return pl.DataFrame(
        {
            "position_id": ids("BOND-", count),
            "issuer_id": issuer,
            "currency": issuer.replace_strict({issuer[0]: issuer[3] for issuer in _ISSUERS}),
            "amount": spread(random, 0.025 * books.size, count) * np.where(short, -1, 1),
            "coupon": coupon.round(4),
            "maturity_date": books.days_from_now(days.astype(np.int64)),
            "modified_duration": ((1 - (1 + coupon) ** (-days / 365)) / coupon).round(3),
        }
    )


def _securitisations(books: Books) -> pl.DataFrame:
    columns = ["specific_risk", "amount", "rating", "capital_instruments_share"]
    held = pl.DataFrame(_SECURITISATIONS, columns, orient="row").with_columns(
        _sized(books, pl.col("amount")),
        position_id=ids("ABS-", len(_SECURITISATIONS)),
        security=ids("ABS", len(_SECURITISATIONS)),
        coupon=0.025,
        maturity_date=books.days_from_now(np.full(len(_SECURITISATIONS), 1400)),
        modified_duration=3.6,
        role=pl.lit("investor"),
        approach=pl.lit("standardised" if books.profile == "standard" else "irb"),
        due_diligence_met=True,
        granular=True,
    )
    books.add("ratings", held.select("rating", subject=pl.lit("security"), subject_id="security", agency=pl.lit("sp")))
    return held.drop("rating")


def _add_trades(books: Books) -> None:
    rows = [
        {"direction": direction, "notional": notional, "maturity_date": days, "currency": "TWD", **terms}
        for direction, notional, days, terms in _TRADES
    ]
    notional, is_option = pl.col("notional"), pl.col("option_type").is_not_null()
    option_terms = {
        "option_expiry_date": pl.coalesce("start_date", "maturity_date"),
        "underlying_price": pl.col("underlying_price").fill_null(100),
        "strike": pl.col("underlying_price").fill_null(100) * 1.02,
    }
    value = notional * pl.when(is_option).then(0.03).otherwise(0.004)
    terms = pl.from_dicts(rows, infer_schema_length=None)
    trades = terms.with_columns(
        _sized(books, notional), *(books.days_from_now(days).alias(days.name) for days in terms.select("^.*_date$"))
    ).with_columns(
        **{name: pl.when(is_option).then(term) for name, term in option_terms.items()},
        trade_id=ids("MKT-", len(rows)),
        counterparty_id=pl.lit(_DEALER),
        book=pl.lit("trading"),
        market_value=pl.when(direction="long").then(value).otherwise(-value).round(),
    )
    books.add("derivatives", trades)
    books.book_asset(float(trades["market_value"].clip(0).sum()), "derivative_assets")


def _with_greeks(derivatives: pl.DataFrame) -> pl.DataFrame:
    """For the banking book's options too, which bear currency and commodity risk."""
    notional = pl.when(pl.col("option_type").is_not_null()).then("notional")
    return derivatives.with_columns(
        delta=pl.col("option_type").replace_strict({"call": 0.45, "put": -0.55}, return_dtype=pl.Float64),
        gamma=notional * 3,
        vega=(notional * 0.002).round(),
        volatility=pl.when(notional.is_not_null()).then(0.18),
    )


def _hedged_by_banking_book(derivatives: pl.DataFrame) -> pl.DataFrame:
    """The assets and liabilities that the banking book's currency forwards are there to cover."""
    sold = pl.when(direction="short").then("notional").otherwise(-pl.col("notional"))
    return (
        derivatives.filter(pl.col("option_type").is_null(), asset_class="fx", book="banking")
        .group_by("currency", maintain_order=True)
        .agg(amount=sold.sum())
        .with_columns(position_id="FX-FUNDING-" + pl.col("currency"), kind=pl.lit("spot"))
    )


def _var_series(books: Books, risk: str) -> pl.DataFrame:
    random, count = books.random(f"var {risk}", each_quarter=True), 260
    days = np.busday_offset([books.period.end], np.arange(1 - count, 1), roll="backward")
    var = _VAR[risk] * books.size / 1e6 * random.lognormal(0, 0.1, count)
    one_day = var / np.sqrt(10)
    profit = one_day * random.normal(0, 0.4, count).clip(-0.95)
    profit[40::50] = -1.2 * one_day[40::50]  # five exceptions
    weekly = pl.when(pl.row_index() % 5 == (count - 1) % 5)
    return (
        pl.DataFrame({"date": days, "risk": risk, "var": var, "one_day_var": one_day, "actual_profit": profit})
        .with_columns(
            stressed_var=weekly.then(pl.col("var") * 1.8),
            incremental_risk=weekly.then(pl.when(risk="total").then(pl.col("var") * 2.5)),
        )
        .with_columns(pl.col(pl.Float64).round())
    )
