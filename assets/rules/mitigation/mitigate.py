"""From weighted positions to their covered and uncovered parts."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date
from typing import NamedTuple

import polars as pl

from assets.engine.frames import once, rows_at
from assets.engine.results import ORIGIN
from assets.rulebook import Rulebook
from assets.rules.classification.irb_lines import with_defaults
from assets.rules.classification.standardised_lines import SPLIT_AMOUNTS, Mitigation, with_form_columns
from assets.rules.mitigation.allocation import allocate
from assets.rules.mitigation.cover import IS_PROTECTION, Subject
from assets.rules.mitigation.ineligibility import Reason, reason_as_warning
from assets.rules.mitigation.recognition import recognise_irb, recognise_standardised
from assets.rules.mitigation.secured_floor import with_secured_floor
from assets.rules.mitigation.tranches import allocate_tranches, first_loss_parts
from warehouse.working.settings import Settings

_UNKNOWN = pl.lit(None, pl.Float64)
_TERMS = ("counterparty_id", "currency", "maturity_date", "exposure", "risk_weight")
_IRB_TERMS = (
    "irb_class",
    "pd",
    "lgd",
    "own_lgd",
    "subordinated",
    "effective_maturity",
    "loss_rate",
    "lgd_before_floor",
)
_COVER_RULES = ("cover_rule", "provider_rule", "cover_scale_rule")
_FOR_ALLOCATION = (
    *ORIGIN,
    *("cover_number", "subject", "subject_id", "kind", "whole_amount", "attachment", "row", "exposure", "reason"),
    *("risk_weight", "cover_weight", "reduces", "value_share", "term_share", "payable_share", "exposure_haircut"),
    *_COVER_RULES,
)
_IRB_INPUTS = {"pd": "cover_pd", "lgd": "cover_lgd", "loss_rate": "cover_loss_rate"}
# A part that takes its guarantor's standardised weight has no expected loss, so its provision may offset none.
_ELIGIBLE_PROVISION = pl.when(pl.col("pd").is_null(), mitigation="protection").then(0.0).otherwise("provision")


class Mitigated(NamedTuple):
    """A position keeps its row for what is left uncovered, and gains one for each cover that it uses."""

    standardised: pl.LazyFrame  # for `standardised_lines`
    irb: pl.LazyFrame  # for `irb_lines`; it has no columns if no IRB positions were given
    uses: pl.LazyFrame  # a result as it is: what became of each cover on each position


@dataclass(frozen=True)
class Mitigator:
    cover: pl.LazyFrame
    obligors: pl.LazyFrame
    settings: Settings
    today: date
    rules: Rulebook

    def apply(self, subjects: Sequence[str], standardised: pl.LazyFrame, irb: pl.LazyFrame | None = None) -> Mitigated:
        """Uses up the cover on these subjects, so a return may call it only once for each.

        Positions need subject, subject_id, counterparty_id, currency, maturity_date, book_amount, provision, exposure
        and risk_weight. Standardised ones may have exposure_class, and `comprehensive` to overrule the bank's method;
        IRB ones come from `with_irb_weights`. Other columns are passed on.
        """
        cover = self.cover.filter(pl.col("subject").is_in(subjects))
        plain = standardised.collect()
        method = pl.lit(self.settings["collateral_method"] == "comprehensive")
        terms = with_defaults(plain.lazy(), comprehensive=method, exposure_class=pl.lit(None, pl.String))
        paired = self._paired(cover, terms, 0, "comprehensive", "exposure_class")
        links = [
            recognise_standardised(paired, self.today, self.rules).select(
                *_FOR_ALLOCATION, *(_UNKNOWN.alias(name) for name in _IRB_INPUTS.values())
            )
        ]
        graded = None if irb is None else with_defaults(irb, lgd_before_floor=_UNKNOWN).collect()
        if graded is not None and not graded.is_empty():
            paired = once(self._paired(cover, graded.lazy(), plain.height, *_IRB_TERMS))
            links.append(recognise_irb(paired, self.today, self.rules).select(*_FOR_ALLOCATION, *_IRB_INPUTS.values()))
        allocated, taken = self._allocated(pl.concat(links).collect())
        row = pl.col("row")
        return Mitigated(
            with_form_columns(_split(plain, taken.filter(row < plain.height), {})),
            pl.LazyFrame()
            if graded is None
            else self._irb_parts(graded, taken.filter(row >= plain.height).with_columns(row - plain.height)),
            _uses(cover, allocated.lazy()),
        )

    def after(self, uses: pl.LazyFrame) -> "Mitigator":
        """With only what these uses leave of each pledge and guarantee."""
        cover = ["source_table", "position_id"]
        used = uses.filter(pl.col("used") > 0).group_by(cover).agg(pl.sum("used"))
        left = (pl.col("whole_amount") - pl.col("used").fill_null(0.0)).clip(0)
        rest = self.cover.join(used, on=cover, how="left", maintain_order="left").with_columns(whole_amount=left)
        return replace(self, cover=rest.drop("used"))

    def _allocated(self, links: pl.DataFrame) -> tuple[pl.DataFrame, pl.DataFrame]:
        """Every link with what it covers, and the parts that are cut out of the positions."""
        tranched, covers = pl.col("attachment").is_not_null(), pl.col("covered") > 0
        allocated = allocate(links.lazy().filter(~tranched), self.rules).with_columns(first_loss=_UNKNOWN).collect()
        if (tranches := links.filter(tranched)).is_empty():
            return allocated, allocated.filter(covers)
        tranches = allocate_tranches(tranches, allocated, self.rules)
        allocated = pl.concat([allocated, tranches], how="diagonal")
        return allocated, pl.concat([allocated.filter(covers), first_loss_parts(tranches, self.rules)], how="diagonal")

    def _irb_parts(self, graded: pl.DataFrame, taken: pl.DataFrame) -> pl.LazyFrame:
        if "irb.secured_lgd_floor" in taken["cover_rule"].unique().to_list():
            marked = graded.lazy().with_row_index("row").with_columns(unsecured_lgd="lgd").collect()
            parts = with_secured_floor(_split(marked, taken, _IRB_INPUTS), self.rules).drop("row", "unsecured_lgd")
        else:
            parts = _split(graded, taken, _IRB_INPUTS)
        return parts.with_columns(provision=_ELIGIBLE_PROVISION)

    def _paired(self, cover: pl.LazyFrame, positions: pl.LazyFrame, first_row: int, *terms: str) -> pl.LazyFrame:
        subject = pl.col("subject").cast(Subject)
        numbered = positions.select(subject, "subject_id", *_TERMS, *terms).with_row_index("row", first_row)
        groups = self.obligors.select("counterparty_id", obligor_group="group_id").drop_nulls()
        return numbered.join(cover, on=["subject", "subject_id"]).join(groups, on="counterparty_id", how="left")


def _split(positions: pl.DataFrame, taken: pl.DataFrame, replaced: dict[str, str]) -> pl.LazyFrame:
    """Note 3 to form 2-C puts the uncovered rest of a position beside its cover: the collateral, if it has both."""
    mitigation = (
        pl.when(IS_PROTECTION).then(pl.lit("protection", Mitigation)).otherwise(pl.lit("collateral", Mitigation))
    )
    taken = taken.with_columns(mitigation=mitigation, share=pl.col("covered") / pl.col("exposure"))
    by_row = taken.group_by("row").agg(pl.min("mitigation").to_physical(), rest=(1 - pl.sum("share")).clip(0))

    def spread(column: str, elsewhere: int) -> pl.Series:
        blank = pl.repeat(elsewhere, positions.height, dtype=by_row[column].dtype, eager=True)
        return blank.scatter(by_row["row"], by_row[column])

    rests = positions.lazy().with_columns(obligor_weight="risk_weight", mitigation=pl.lit("none", Mitigation))
    if taken.height:
        rests = rests.with_columns(
            pl.col(SPLIT_AMOUNTS) * spread("rest", 1),
            mitigation=pl.Series(Mitigation.categories, dtype=Mitigation).gather(spread("mitigation", 0)),
        )
    parts = (
        rows_at(positions, taken["row"])
        .with_columns(obligor_weight="risk_weight")
        .with_columns(
            pl.col(SPLIT_AMOUNTS) * taken["share"],
            *taken.select("mitigation", *_COVER_RULES, cover_id="position_id", **replaced),
            risk_weight=pl.when(taken["reduces"]).then("risk_weight").otherwise(taken["cover_weight"]),
        )
        .with_columns(exposure_after=pl.col("exposure") * ~taken["reduces"])
    )
    return pl.concat([rests.with_columns(exposure_after="exposure"), parts.lazy()], how="diagonal")


def _uses(cover: pl.LazyFrame, allocated: pl.LazyFrame) -> pl.LazyFrame:
    identity = (*ORIGIN, "subject", "subject_id", "kind", "whole_amount")
    unmatched = cover.join(allocated, on=["cover_number", "subject_id"], how="anti", maintain_order="left").select(
        *identity, allotted=0.0, used=0.0, covered=0.0, reason=pl.lit("no_position", Reason)
    )
    matched = allocated.select(
        *identity,
        *("allotted", "value_share", "exposure_haircut", "term_share", "used", "covered", "first_loss"),
        *("cover_weight", "reason", "cover_rule"),
    )
    return pl.concat([matched, unmatched], how="diagonal").with_columns(warning=reason_as_warning())
