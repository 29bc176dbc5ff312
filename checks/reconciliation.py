"""Positions against the ledger's totals."""

from checks.rule import Rule
from checks.rules import balances
from warehouse.findings import ERROR, WARNING

CHECK = "positions_reconcile"
_DEFAULT_TOLERANCE_NTD = 500  # less than this shows as nil on a form


def reconciliations() -> list[Rule]:
    """For each item, a warning and an error, of which the bank's setting enables one."""
    return [
        Rule(CHECK, "ledger", item, "the positions to add up to the ledger", _query(item, mode), severity)
        for item in dict.fromkeys(balance.item for balance in balances())
        for mode, severity in (("warn", WARNING), ("block", ERROR))
    ]


def _query(item: str, mode: str) -> str:
    positions = " + ".join(f"coalesce(({part.query}), 0)" for part in balances() if part.item == item)
    return f"""
        SELECT file, line,
            format('ledger {{:,.2f}}, positions {{:,.2f}}, difference {{:,.2f}}', booked, listed, booked - listed)
        FROM settings_in_force, (
            SELECT min(source_file) AS file, min(source_line) AS line, sum(amount) AS booked, {positions} AS listed
            FROM ledger_items, settings_in_force WHERE item = '{item}' AND reconciliation = '{mode}')
        WHERE abs(booked - listed)
            > coalesce(reconciliation_tolerance, {_DEFAULT_TOLERANCE_NTD} / amount_unit::VARCHAR::DOUBLE)"""
