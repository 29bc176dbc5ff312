"""For the output floor, the same exposures with no IRB weight and no exposure model (RBC20.11 and 20.12)."""

from datetime import date

import polars as pl

from assets.engine.frames import once
from assets.engine.results import ORIGIN
from assets.rulebook import Rulebook
from assets.rules.counterparty.book import TradeBook, measure
from assets.rules.counterparty.netting import SET
from assets.rules.counterparty.risk_weights import SUBJECTS, positions_of
from assets.rules.mitigation.mitigate import Mitigator
from warehouse.precision import AMOUNT_DECIMALS
from warehouse.schema import SOURCE

MODELLED = pl.col("method").eq_missing("model")
HAS_TWIN = MODELLED | (pl.col("approach") == "irb")
POSITION = ("source_table", "position_id", "item")


def without_models(sets: pl.LazyFrame, book: TradeBook, today: date, rules: Rulebook) -> pl.LazyFrame:
    """The sets, with each modelled one measured by SA-CCR or the comprehensive method."""
    modelled = sets.filter(MODELLED).select(SET, "netting_set_id", "item").collect()
    if modelled.is_empty():
        return sets
    in_them = pl.col("netting_set_id").is_in(modelled["netting_set_id"].implode())
    plain = book._replace(
        derivatives=book.derivatives.filter(in_them),
        sft=book.sft.filter(in_them),
        netting_sets=book.netting_sets.with_columns(model_exposure=pl.lit(None, pl.Float64)),
    )
    again = measure(plain, "sa_ccr", today, rules).sets.join(modelled.lazy(), on=[SET, "item"], how="semi")
    return once(pl.concat([sets.filter(~MODELLED), again], how="diagonal_relaxed"))


def weigh_twins(twins: pl.LazyFrame, uses: pl.LazyFrame, mitigator: Mitigator) -> pl.LazyFrame:
    """A row for each, with its RWA after whatever cover the other positions' `uses` leave."""
    positions = once(positions_of(twins, mitigator.settings))
    taken = uses.join(
        positions.cast({"subject": uses.collect_schema()["subject"]}), on=["subject", "subject_id"], how="anti"
    )
    parts = mitigator.after(taken).apply(SUBJECTS, positions).standardised
    return parts.group_by(*ORIGIN, "counterparty_id", "item", maintain_order=True).agg(
        rwa_standardised=pl.sum("rwa"),
        standardised_exposure=pl.sum("exposure"),
        standardised_weight=pl.first("obligor_weight"),
        standardised_rule=pl.first("rule"),
    )


def with_twins(parts: pl.LazyFrame, twins: pl.LazyFrame) -> pl.LazyFrame:
    """Shares each twin's amounts among the IRB parts of its position."""
    amount = pl.col("book_amount")
    share = pl.when(amount.sum() > 0).then(amount / amount.sum()).otherwise(1 / pl.len()).over(POSITION)
    facts = twins.select(*POSITION, "rwa_standardised", "^standardised_.*$")
    return parts.join(facts, on=POSITION, how="left", maintain_order="left").with_columns(
        pl.col("rwa_standardised", "standardised_exposure") * share
    )


def model_lines(
    lines: pl.LazyFrame, twins: pl.LazyFrame, cva: pl.LazyFrame, cva_twin: pl.LazyFrame, rules: Rulebook
) -> pl.LazyFrame:
    """What the floor's base adds to RWA that is filed as standardised, but rests on a model."""
    filed = lines.group_by(POSITION).agg(pl.sum("rwa"))
    sets = twins.join(filed, on=POSITION, maintain_order="left")
    charges = pl.concat(
        [
            cva.select(*ORIGIN, "counterparty_id", "rwa"),
            cva_twin.select(*ORIGIN, "counterparty_id", rwa_standardised="rwa"),
        ],
        how="diagonal",
    )
    charges = charges.group_by(*ORIGIN, "counterparty_id", maintain_order=True).agg(pl.all().sum())
    rows = pl.concat(
        [sets.with_columns(risk=pl.lit("counterparty")), charges.with_columns(risk=pl.lit("cva"))], how="diagonal"
    )
    return rows.select(
        *ORIGIN,
        "counterparty_id",
        "risk",
        rwa_filed="rwa",
        rwa_without_model="rwa_standardised",
        rwa_standardised=pl.col("rwa_standardised") - pl.col("rwa"),
        rule=rules.cite("counterparty.model_in_floor"),
    ).filter(pl.col("rwa_standardised").round(AMOUNT_DECIMALS) != 0)  # the order of a sum can leave dust


def no_model_lines(rules: Rulebook) -> pl.LazyFrame:
    identity = {"source_table": pl.Categorical(), "position_id": pl.String(), **SOURCE}
    amounts = dict.fromkeys(("rwa_filed", "rwa_without_model", "rwa_standardised"), pl.Float64())
    names = dict.fromkeys(("counterparty_id", "risk"), pl.String())
    return pl.LazyFrame(schema={**identity, **names, **amounts, "rule": rules.key_dtype})
