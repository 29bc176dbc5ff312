"""The same plain loans for rwa-calc, the fastest other open engine that we know. It has a Python of its own."""

from pathlib import Path

import polars as pl

from pipelines.benchmark.books import PERIOD, Tables
from pipelines.benchmark.measure import Cost, cost_of

_CALCULATE = f"""
import datetime, sys
from rwa_calc.api import CreditRiskCalc
response = CreditRiskCalc(data_path=sys.argv[1], framework="CRR", reporting_date={PERIOD.end!r}).calculate()
assert response.success and response.summary.total_rwa > 0, response.errors
"""


def _empty(*columns: str) -> pl.DataFrame:
    return pl.DataFrame(schema=dict.fromkeys(columns, pl.String))


def write_for_rival(book: Tables, folder: Path) -> None:
    pounds = pl.lit("GBP")  # its reporting currency, which spares it any conversion
    files = {
        "exposures/loans": book["exposures"].select(
            "maturity_date",
            loan_reference="exposure_id",
            counterparty_reference="counterparty_id",
            drawn_amount="amount",
            currency=pounds,
        ),
        "counterparty/counterparties": book["counterparties"].select(
            counterparty_reference="counterparty_id", entity_type="sector", country_code="country"
        ),
        "ratings/ratings": book["ratings"].select(
            rating_reference="subject_id",
            counterparty_reference="subject_id",
            rating_type=pl.lit("external"),
            cqs=pl.lit(2, pl.Int8),
        ),
        "exposures/facilities": _empty("facility_reference", "counterparty_reference"),
        "exposures/facility_mapping": _empty("parent_facility_reference", "child_reference", "child_type"),
        "mapping/lending_mapping": _empty("parent_counterparty_reference", "child_counterparty_reference"),
    }
    for name, frame in files.items():
        frame.write_parquet(folder / f"{name}.parquet", mkdir=True)


def run_rival(python: Path, folder: Path) -> Cost:
    return cost_of(python, "-c", _CALCULATE, folder)
