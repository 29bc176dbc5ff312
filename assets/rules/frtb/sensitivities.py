"""The sensitivities-based method (MAR21): its charge, and the share that each bucket and each sensitivity has in it."""

import polars as pl

from assets.engine.results import WARNING, origin
from assets.rulebook import Rulebook
from assets.rules.frtb.across import across_buckets
from assets.rules.frtb.correlations import SCENARIOS, Scenario
from assets.rules.frtb.factors import Component, weighted
from assets.rules.frtb.unused import unused_lines
from assets.rules.frtb.within import slopes
from warehouse.tables.frtb import SENSITIVITIES
from warehouse.working.settings import Settings

_BUCKET = ("risk_class", "component", "measure", "bucket")
_SHARES = [f"{scenario}_charge" for scenario in SCENARIOS]
_LINES = {
    **{name: SENSITIVITIES.schema[name] for name in ("risk_class", "measure")},
    "component": Component,
    **dict.fromkeys(("bucket", "name", "curve"), pl.String()),
    **dict.fromkeys(("tenor", "underlying_tenor", "amount", "risk_weight", "weighted", *_SHARES), pl.Float64()),
    "scenario": Scenario,
}
_BUCKETS = {
    **{name: _LINES[name] for name in (*_BUCKET, "scenario")},
    **dict.fromkeys(("weighted", "risk_position", "charge"), pl.Float64()),
    **dict.fromkeys(("alternative", "binds"), pl.Boolean()),
}


def charge_sensitivities(
    sensitivities: pl.DataFrame, settings: Settings, rules: Rulebook, by: tuple[str, ...] = ()
) -> tuple[pl.DataFrame, pl.DataFrame]:
    """A row for each sensitivity, and one for each bucket in each scenario.

    The columns in `by` part the rows into portfolios that are each charged on their own, as MAR21.7(2)(b) has desks.
    """
    bucket = (*by, *_BUCKET)
    lines = weighted(sensitivities, settings, rules).with_columns(bucket_id=pl.row_index())
    lines = lines.with_columns(pl.first("bucket_id").over(bucket))
    lines = lines.with_columns(**slopes(lines, rules))
    positions = (
        lines.group_by("bucket_id")
        .agg(pl.first(*bucket), pl.sum("weighted"), *((pl.col(each) * pl.col("weighted")).sum() for each in SCENARIOS))
        .unpivot(SCENARIOS, index=["bucket_id", *bucket, "weighted"], variable_name="scenario")
        .with_columns(pl.col("scenario").cast(Scenario), risk_position=pl.col("value").clip(0))
    )
    buckets = _with_binding_scenario(across_buckets(positions, rules, by), by)
    return _with_shares(lines, buckets, rules, by), buckets.select(*by, *_BUCKETS)


def without_charge(sensitivities: pl.DataFrame, rules: Rulebook) -> tuple[pl.DataFrame, pl.DataFrame]:
    lines = unused_lines(sensitivities, SENSITIVITIES, _LINES, rules)
    return lines.with_columns(reduction_rule=rules.cite(None), scenario_rule=rules.cite(None)), pl.DataFrame(
        schema=_BUCKETS
    )


def _with_binding_scenario(buckets: pl.DataFrame, by: tuple[str, ...]) -> pl.DataFrame:
    """MAR21.7: one scenario binds for all risk classes together."""
    total = pl.col("total")
    binding = pl.when(total == total.max().over(by or 1)).then(pl.col("scenario").to_physical()).min().over(by or 1)
    return buckets.with_columns(total=pl.sum("charge").over(*by, "scenario")).with_columns(
        binds=pl.col("scenario").to_physical() == binding
    )


def _with_shares(lines: pl.DataFrame, buckets: pl.DataFrame, rules: Rulebook, by: tuple[str, ...]) -> pl.DataFrame:
    """By the chain rule. A shock that a scenario does not select has no share in it."""
    for scenario, share in zip(SCENARIOS, _SHARES, strict=True):
        of_bucket = buckets.filter(scenario=scenario).select("bucket_id", "per_position", "per_weighted")
        slope = pl.col("per_position") * pl.col(scenario) + pl.col("per_weighted")
        shares = lines.select("bucket_id", "weighted", scenario).join(
            of_bucket, on="bucket_id", how="left", maintain_order="left"
        )
        lines = lines.with_columns(shares.select((pl.col("weighted") * slope.fill_null(0)).alias(share)))
    binding = buckets.filter("binds").select(*by, "scenario").unique()
    lines = (
        lines.join(binding, on=by, maintain_order="left")
        if by
        else lines.with_columns(pl.lit(binding["scenario"]).first())
    )
    charge = pl.coalesce(pl.when(scenario=each).then(share) for each, share in zip(SCENARIOS, _SHARES, strict=True))
    return lines.select(
        *origin("sensitivities", "sensitivity_id"),
        *by,
        *_LINES,
        charge.alias("charge"),
        (charge * rules.number("ratios.charge_to_rwa")).alias("rwa"),
        "rule",
        WARNING,
        "reduction_rule",
        scenario_rule=rules.cite("frtb.scenarios"),
    )
