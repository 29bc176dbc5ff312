"""The Dagster code location. `defs` is the only Python object that twcap offers to other programs."""

import dagster as dg

import checks.defs
from assets import definitions
from assets.catalogue import calculations
from assets.publishing import defs as publishing
from assets.report import asset as report
from assets.reporting import defs as reporting
from assets.staging import defs as staging
from warehouse.orchestration import Warehouse

RETURN_JOB = dg.define_asset_job(
    "capital_return", description="From the input files to a sealed revision and its reports."
)
CHECK_JOB = dg.define_asset_job(
    "check_input_only",
    dg.AssetSelection.groups("staging"),
    description="Stages and checks the input. Publishes nothing.",
)

defs = dg.Definitions(
    assets=[
        *dg.load_assets_from_modules([staging, reporting, publishing, report]),
        *map(definitions.calculation_asset, calculations()),
    ],
    asset_checks=[checks.defs.check_input, definitions.amounts_are_conserved],
    jobs=[RETURN_JOB, CHECK_JOB],
    resources={"warehouse": Warehouse.configure_at_launch()},
    # A process for each step would pay for the imports each time, and DuckDB allows one writer.
    executor=dg.in_process_executor,
)
