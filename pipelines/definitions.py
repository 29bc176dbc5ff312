"""The Dagster code location. `defs` is the only Python object that twcap offers to other programs."""

import dagster as dg

import checks.defs
from assets.engine import definitions
from assets.engine.catalogue import calculations
from assets.forms import defs as forms
from assets.publishing import defs as publishing
from assets.review import defs as reports
from assets.review.disclosure import asset as disclosure
from assets.staging import defs as staging
from assets.staging import extraction
from checks import continuity_defs
from pipelines.automation import input_arrival, quarter_end
from pipelines.jobs import CHECK_JOB, EXTRACT_JOB, RETURN_JOB
from warehouse.working.orchestration import Warehouse

defs = dg.Definitions(
    assets=[
        *dg.load_assets_from_modules([extraction, staging, forms, publishing, reports, disclosure]),
        *map(definitions.calculation_asset, calculations()),
    ],
    asset_checks=[
        checks.defs.check_input,
        continuity_defs.no_table_has_vanished,
        definitions.amounts_are_conserved,
        continuity_defs.no_large_swing,
    ],
    jobs=[RETURN_JOB, CHECK_JOB, EXTRACT_JOB],
    schedules=[quarter_end],
    sensors=[input_arrival],
    resources={"warehouse": Warehouse.configure_at_launch()},
    # A process for each step would pay for the imports each time, and DuckDB allows one writer.
    executor=dg.in_process_executor,
)
