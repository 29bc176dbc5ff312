"""Results with the columns that the templates add up and select by. They are views, so nothing is loaded or stored.

Each keeps its table's `rowid`, by which `explain` finds a position.
"""

from collections.abc import Iterator

from assets.engine.results import Heading
from assets.review.sealed import Sealed
from warehouse.storage.sql import literal

PREFIX = "disclosed_"
STANDARDISED = (Heading.RWA_STANDARDISED, Heading.RWA_BELOW_THRESHOLDS)
IRB = (Heading.RWA_IRB, Heading.RWA_IRB_BELOW_THRESHOLDS)
FUND_APPROACHES = ("look_through", "mandate", "fall_back", "mixed")
PD_SCALE = (0, 0.15, 0.25, 0.5, 0.75, 2.5, 10, 100)  # the rows of CR6, in percent
IN_DEFAULT, NO_PD = "default", "no_pd"
BUFFERS, SECURITISED = f"{PREFIX}buffers", f"{PREFIX}securitisation_exposures"
_OTHER_FINANCIAL = ("securities_firm", "insurer", "other_financial", "bills_finance", "financial_holding")
_AFTER_MITIGATION = "unmitigated + after_collateral + after_protection"


def obligors_of(view: str) -> str:
    return f"{view}_obligors"


def _results_posting(sealed: Sealed, *headings: Heading) -> list[str]:
    """As this revision's release posted them. Those with no rows are left out."""
    found = (each.result for each in sealed.postings("") if each.heading in headings)
    return [name for name in dict.fromkeys(found) if name not in sealed.empty]


def views_of(sealed: Sealed) -> Iterator[tuple[str, str]]:
    """Each view's name and query."""
    for name in _results_posting(sealed, *STANDARDISED):
        yield PREFIX + name, _standardised(sealed, name)
    for name in _results_posting(sealed, *IRB):
        yield PREFIX + name, _irb(sealed, name)
        yield obligors_of(PREFIX + name), _obligors(PREFIX + name)
    for name in _results_posting(sealed, Heading.LEVERAGE_OFF_BALANCE):
        yield PREFIX + name, f"SELECT rowid AS rowid, *, nominal * ccf AS converted FROM {sealed.table(name)}"
    yield BUFFERS, _buffers(sealed)
    yield SECURITISED, _securitised(sealed)


def _optional(sealed: Sealed, table: str, column: str, kind: str = "VARCHAR") -> str:
    return f"r.{column}::{kind}" if column in sealed.columns[table] else f"NULL::{kind}"


def _in_sectors(sealed: Sealed, *sectors: str) -> str:
    named = f"sector::VARCHAR IN ({', '.join(map(literal, sectors))})"
    return f"r.counterparty_id IN (SELECT counterparty_id FROM {sealed.table('counterparties')} WHERE {named})"


def _measured_by(sealed: Sealed, table: str) -> tuple[str, str]:
    """The column and the join that give a counterparty exposure its method."""
    if not {"item", "venue"} <= sealed.columns[table].keys():
        return "NULL::VARCHAR AS item, NULL::VARCHAR AS venue, NULL::VARCHAR AS method", ""
    keys = "source_table, position_id, item"
    methods = f"SELECT {keys}, any_value(method) AS method FROM {sealed.table('counterparty_exposures')} GROUP BY ALL"
    return "m.method", f"LEFT JOIN ({methods}) m USING ({keys})"


def _standardised(sealed: Sealed, table: str) -> str:
    method, join = _measured_by(sealed, table)
    on_property = _optional(sealed, table, "property_class")
    multilateral = _in_sectors(sealed, "listed_development_bank", "development_bank")
    portfolio = f"if(exposure_class::VARCHAR = 'bank' AND {multilateral}, 'development_bank', exposure_class::VARCHAR)"
    return f"""
        SELECT r.rowid AS rowid, r.*, {method}, {_AFTER_MITIGATION} AS exposure_after,
            book_amount * ccf AS converted, {portfolio} AS portfolio,
            CASE
                WHEN segment::VARCHAR IN {FUND_APPROACHES} THEN 'fund'
                WHEN segment::VARCHAR = 'defaulted' OR {on_property} = 'past_due'
                    OR rule::VARCHAR = 'credit.past_due' THEN 'defaulted'
                WHEN segment::VARCHAR = 'covered_bond' THEN 'covered_bond'
                WHEN segment::VARCHAR = 'subordinated' OR exposure_class::VARCHAR IN ('equity', 'fund') THEN 'equity'
                ELSE {portfolio}
            END AS asset_class,
            CASE
                WHEN segment::VARCHAR IN ('specialised_lending', 'adc') THEN segment::VARCHAR
                WHEN segment::VARCHAR IN ('residential', 'commercial')
                    THEN segment::VARCHAR || if({on_property} LIKE 'income%', '_income', '_general')
                WHEN {_in_sectors(sealed, *_OTHER_FINANCIAL)} THEN 'financial'
            END AS subclass
        FROM {sealed.table(table)} r {join}"""


def _pd_band(row: str) -> str:
    within = (f"WHEN round({row}.pd * 100, 10) < {upper} THEN '{index}'" for index, upper in enumerate(PD_SCALE[1:], 1))
    return f"""CASE WHEN {row}.pd IS NULL THEN '{NO_PD}' {" ".join(within)} ELSE '{IN_DEFAULT}' END"""


def _approach(row: str, *, recorded: bool) -> str:
    by_components = f"if({row}.own_lgd, 'advanced', 'foundation')" if recorded else "'either'"
    return f"""CASE WHEN {row}.slotted THEN 'slotting'
        WHEN {row}.irb_class::VARCHAR IN ('equity_simple', 'equity_model') THEN 'equity' ELSE {by_components} END"""


def _irb(sealed: Sealed, table: str) -> str:
    """A covered part has its guarantor's PD, so `obligor_band` comes from the row that its position keeps."""
    method, join = _measured_by(sealed, table)
    recorded, stored = "own_lgd" in sealed.columns[table], sealed.table(table)
    band, approach, cover = _pd_band("r"), _approach("r", recorded=recorded), _optional(sealed, table, "cover_id")
    uncovered = f"""
        SELECT source_table, position_id, any_value({band}) AS band, any_value({approach}) AS approach FROM {stored} r
        WHERE {cover} IS NULL AND position_id IN (SELECT position_id FROM {stored} r WHERE {cover} IS NOT NULL)
        GROUP BY ALL"""
    retail = "r.irb_class::VARCHAR IN ('mortgage', 'revolving', 'other_retail', 'purchased_retail')"
    parameters = {"pd": "r.pd", "lgd": "r.lgd", "maturity": f"if({retail} OR r.pd IS NULL, NULL, r.effective_maturity)"}
    weighted = (
        f"r.exposure * {value} AS exposure_times_{name}, if({value} IS NULL, 0, r.exposure) AS exposure_with_{name}"
        for name, value in parameters.items()
    )
    return f"""
        SELECT r.rowid AS rowid, r.*, {method}, r.exposure AS exposure_after, r.book_amount * r.ccf AS converted,
            {band} AS pd_band, {approach} AS irb_approach, {", ".join(weighted)},
            if({cover} IS NULL, {band}, coalesce(o.band, {band})) AS obligor_band,
            if({cover} IS NULL, {approach}, coalesce(o.approach, {approach})) AS obligor_approach
        FROM {stored} r {join}
        LEFT JOIN ({uncovered}) o ON o.source_table = r.source_table AND o.position_id = r.position_id"""


def _obligors(view: str) -> str:
    """A position with no obligor counts as one."""
    return f"""
        SELECT min(rowid) AS rowid, coalesce(counterparty_id, position_id) AS position_id,
            irb_class, obligor_approach, obligor_band, 1::DOUBLE AS obligors
        FROM {view} WHERE balance::VARCHAR <> 'counterparty' AND book_amount > 0 GROUP BY ALL"""


def _buffers(sealed: Sealed) -> str:
    """The systemic buffer may have come from its phase-in, so it is what the other parts leave of the requirement."""
    settings, required = sealed.settings, sealed.figures["cet1_required"]
    countercyclical, add_on = settings["countercyclical_buffer"], settings["supervisory_add_on"]
    systemic = abs(round(required - sealed.parameters["ratios.minimum"]["cet1"] - countercyclical - add_on, 12))
    rows = f"(0, 'countercyclical_buffer', {countercyclical}::DOUBLE), (1, 'systemic_buffer', {systemic}::DOUBLE)"
    return f"FROM (VALUES {rows}) buffers(rowid, buffer, rate)"


def _securitised(sealed: Sealed) -> str:
    underlying = _optional(sealed, "securitisation_lines", "underlying")
    return f"""
        SELECT r.rowid AS rowid, r.source_table, r.position_id, r.source_file, r.source_line, r.rule, r.book_amount,
            r.provision, d.role, d.structure, {_optional(sealed, "securitisation_exposures", "stc", "BOOLEAN")} AS stc,
            if(r.resecuritisation, 'resecuritisation', coalesce(p.underlying, 'unclassified')) AS underlying
        FROM {sealed.table("securitisation_exposures")} r LEFT JOIN {sealed.table("deals")} d USING (deal_id)
        LEFT JOIN (
            SELECT deal_id, any_value({underlying}) AS underlying FROM {sealed.table("securitisation_lines")} r
            GROUP BY ALL
        ) p USING (deal_id)"""
