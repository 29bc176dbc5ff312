"""What a run says when it ends."""

from decimal import ROUND_HALF_UP, Decimal
from typing import Any

import polars as pl
from rich import box
from rich.console import Console
from rich.table import Table

from warehouse import journal
from warehouse.home import Home
from warehouse.reading import INPUT_FILES
from warehouse.revisions import Revision
from warehouse.store import Store
from warehouse.tables import tables

_GRADES = {
    "adequate": "資本適足 adequate",
    "inadequate": "資本不足 inadequate",
    "significantly_inadequate": "資本顯著不足 significantly inadequate",
    "critically_inadequate": "資本嚴重不足 critically inadequate",
}
_RATIOS = {"cet1": "CET1", "tier1": "Tier 1", "total": "Total capital", "leverage": "Leverage"}
_AMOUNTS = (
    {"cet1": "CET1", "at1": "Additional Tier 1", "tier2": "Tier 2", "total_capital": "Own funds"},
    {
        "rwa_credit": "Credit RWA",
        "rwa_operational": "Operational RWA",
        "rwa_market": "Market RWA",
        "rwa_total": "Total RWA",
    },
)


def shown_amount(amount: float | None) -> str:
    return "n/a" if amount is None else f"{_rounded(amount, '1'):,}"


def shown_percent(fraction: float | None) -> str:
    return "n/a" if fraction is None else f"{_rounded(fraction * 100, '0.01')}%"


def _rounded(number: float, step: str) -> Decimal:
    """Half away from zero on 15 digits, as Excel shows it."""
    return Decimal(f"{number:.15g}").quantize(Decimal(step), ROUND_HALF_UP) + 0


def as_json(revision: Revision, home: Home) -> dict[str, Any]:
    manifest = revision.manifest
    return {
        **manifest.model_dump(include={"period", "basis", "revision", "warnings", "absent_tables"}),
        "workbook": str(revision.report(home, ".xlsx")),
        **manifest.figures,
    }


def show(revision: Revision, home: Home, console: Console) -> None:
    manifest, figures = revision.manifest, revision.manifest.figures
    console.print(f"{manifest.bank_name}  {revision.filing}, revision {revision.number}", style="bold")
    console.print(_ratios(figures), _amounts(figures))
    console.print(
        f"Grade: {_GRADES[figures['grade']]}", style="bold green" if figures["grade"] == "adequate" else "bold red"
    )
    if figures["rwa_total"]:
        share = shown_percent(figures["rwa_unconfirmed"] / figures["rwa_total"])
        console.print(f"{share} of RWA rests on unconfirmed parameters: see `twcap rules --unconfirmed`.")
    _show_caveats(manifest.absent_tables, manifest.warnings, console)
    console.print(f"Workbook: {revision.report(home, '.xlsx')}", soft_wrap=True)


def show_checked(store: Store, console: Console) -> None:
    rows = store.read(INPUT_FILES).filter(pl.col("rows") > 0)
    console.print(f"The input passes its checks: {rows['rows'].sum():,} rows in {rows['table'].n_unique()} tables.")
    _show_caveats([name for name in tables() if name not in rows["table"]], journal.warnings_of(store), console)


def _show_caveats(absent: list[str], warnings: list[str], console: Console) -> None:
    if absent:
        console.print(f"Absent tables: {', '.join(absent)}", style="dim")
    for warning in warnings:
        console.print(f"Warning: {warning}", style="yellow")


def _table(*headings: str) -> Table:
    table = Table(box=box.SIMPLE_HEAD)
    for index, heading in enumerate(headings):
        table.add_column(heading, justify="right" if index else "left")
    return table


def _ratios(figures: dict[str, Any]) -> Table:
    table = _table("", "Ratio", "Required", "Headroom, NT$ thousand")
    for name, label in _RATIOS.items():
        percentages = (shown_percent(figures[f"{name}_{part}"]) for part in ("ratio", "required"))
        table.add_row(label, *percentages, shown_amount(figures[f"{name}_headroom"]))
    return table


def _amounts(figures: dict[str, Any]) -> Table:
    table = _table("", "NT$ thousand", "", "NT$ thousand")
    for pair in zip(*(side.items() for side in _AMOUNTS), strict=True):
        table.add_row(*(text for name, label in pair for text in (label, shown_amount(figures[name]))))
    return table
