"""The books that are timed, besides the synthetic bank."""

import numpy as np
import polars as pl

from pipelines.synthetic.books import draw, ids
from warehouse.period import Period

PERIOD = Period(2026, 3)
Tables = dict[str, pl.DataFrame]


def _bank(**settings: str) -> Tables:
    stated = {"bank_name": "benchmark", "amount_unit": "1000", "synthetic": "true"} | settings
    return {
        "settings": pl.DataFrame({"key": list(stated), "value": list(stated.values())}),
        "ledger": pl.DataFrame({"account": ["common_stock", "total_assets"], "amount": [1e9, 1e10]}),
    }


def _counterparties(count: int, sectors: dict[str, float]) -> pl.DataFrame:
    sector = draw(np.random.default_rng(0), sectors, count)
    return pl.DataFrame({"counterparty_id": ids("C", count), "sector": sector, "country": "TW"})


def _days_on(days: pl.Series) -> pl.Series:
    return pl.select(pl.lit(PERIOD.end) + pl.duration(days=pl.lit(days))).to_series()


def plain_loans(loans: int) -> Tables:
    """Four loans to an obligor, on average."""
    random, obligors = np.random.default_rng(1), loans // 4
    counterparties = _counterparties(obligors, {"individual": 70, "corporate": 28, "bank": 2})
    exposures = {
        "exposure_id": ids("L", loans),
        "counterparty_id": ids("C", random.integers(0, obligors, loans)),
        "product": "loan",
        "amount": random.lognormal(6, 1, loans).round(3),
        "currency": "TWD",
        "maturity_date": _days_on(pl.Series(random.integers(30, 3650, loans))),
    }
    ratings = counterparties.filter(sector="bank").select(
        subject=pl.lit("counterparty"), subject_id="counterparty_id", agency=pl.lit("sp"), rating=pl.lit("A")
    )
    return _bank() | {"counterparties": counterparties, "exposures": pl.DataFrame(exposures), "ratings": ratings}


def irb_loans(loans: int, **settings: str) -> Tables:
    """Plain loans, all under IRB: people's with the bank's own LGD, and the rest under the foundation approach."""
    book, person = plain_loans(loans), pl.col("sector") == "individual"
    sectors = book["counterparties"].select("counterparty_id", "sector")
    graded = (
        book["exposures"]
        .join(sectors, on="counterparty_id", maintain_order="left")
        .with_columns(
            approach=pl.lit("irb"),
            irb_class=pl.when(person).then(pl.lit("other_retail")).otherwise("sector"),
            pd=np.random.default_rng(5).choice([0.001, 0.003, 0.01, 0.03, 0.1], loans),
            lgd=pl.when(person).then(0.5),
        )
    )
    obligors = book["counterparties"].with_columns(large_financial=pl.col("sector") == "bank")
    return book | _bank(**settings) | {"counterparties": obligors, "exposures": graded.drop("sector")}


def pools(assets: int) -> Tables:
    """Deals of 200 assets and two unrated tranches, both held, under the supervisory formula."""
    random, deals = np.random.default_rng(2), assets // 200
    pool = pl.DataFrame(
        {
            "asset_id": ids("A", assets),
            "deal_id": ids("D", np.arange(assets) % deals),
            "obligor_id": ids("O", random.integers(0, assets, assets)),
            "amount": random.integers(100, 1000, assets).astype(float),
            "risk_weight": 1.0,
            "lgd": 0.45,
        }
    )
    structure = pl.DataFrame({"rank": [1, 2], "share": [0.75, 0.25]})
    tranches = (
        pool.group_by("deal_id", maintain_order=True)
        .agg(pl.sum("amount"))
        .join(structure, how="cross")
        .select("deal_id", "rank", pl.col("amount") * pl.col("share"), tranche_id=pl.format("{}-{}", "deal_id", "rank"))
    )
    terms = {"role": "investor", "approach": "irb", "resecuritisation": False, "due_diligence_met": True, "k_irb": 0.06}
    return _bank(supervisory_formula_base="pool") | {
        "deals": pl.DataFrame({"deal_id": ids("D", deals), **terms}),
        "pool_assets": pool,
        "tranches": tranches,
        "securitisation_positions": tranches.select("tranche_id", pl.col("amount") / 10, position_id="tranche_id"),
    }


def derivatives(trades: int) -> Tables:
    """Interest rate swaps under SA-CCR, a hundred to a netting set."""
    random, sets = np.random.default_rng(3), trades // 100
    member = random.integers(0, sets, trades)
    swaps = {
        "trade_id": ids("T", trades),
        "counterparty_id": ids("C", member),
        "netting_set_id": ids("N", member),
        "asset_class": "interest_rate",
        "direction": draw(random, {"long": 1, "short": 1}, trades),
        "notional": random.integers(1_000, 100_000, trades).astype(float),
        "market_value": random.normal(0, 300, trades).round(),
        "currency": draw(random, {"TWD": 3, "USD": 2, "JPY": 1}, trades),
        "start_date": PERIOD.end,
        "maturity_date": _days_on(pl.Series(random.integers(30, 3650, trades))),
    }
    return _bank(derivative_method="sa_ccr") | {
        "counterparties": _counterparties(sets, {"bank": 1, "corporate": 1}),
        "netting_sets": pl.DataFrame({"netting_set_id": ids("N", sets), "counterparty_id": ids("C", sets)}),
        "derivatives": pl.DataFrame(swaps),
    }


def sensitivities(rows: int) -> Tables:
    """Credit spread deltas, all in one bucket, with fifty rows to a name."""
    random = np.random.default_rng(4)
    deltas = {
        "sensitivity_id": ids("S", rows),
        "risk_class": "credit",
        "measure": "delta",
        "bucket": "3",
        "name": ids("N", random.integers(0, max(rows // 50, 1), rows)),
        "curve": draw(random, {"bond": 1, "cds": 1}, rows),
        "tenor": random.choice([0.5, 1, 3, 5, 10], rows),
        "amount": random.normal(20, 1000, rows).round(3),
    }
    return _bank(edition="2025-07", market_approach="standardised") | {"sensitivities": pl.DataFrame(deltas)}


def one_pledge(loans: int) -> Tables:
    """Plain loans that all share one cash deposit, worth half of them."""
    book = plain_loans(loans)
    deposit = {"collateral_id": ["P"], "kind": "cash", "amount": float(book["exposures"]["amount"].sum()) / 2}
    links = book["exposures"].select("exposure_id", cover=pl.lit("collateral"), cover_id=pl.lit("P"))
    return book | {"collateral": pl.DataFrame(deposit), "cover_links": links}
