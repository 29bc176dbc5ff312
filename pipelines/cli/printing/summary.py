"""What a run says when it ends."""

from itertools import zip_longest
from typing import Any

from rich import box
from rich.console import Console
from rich.table import Table

from assets.forms.edition import edition_notes
from assets.forms.layout import Label
from assets.forms.numbers import shown_amount, shown_percent
from assets.review.names import GRADES
from pipelines.cli.printing.tally import tally_table
from warehouse.home import Home
from warehouse.language import as_phrase, either, listed, phrase, spoken
from warehouse.language.naming import short_table_names
from warehouse.period import today
from warehouse.reading import INPUT_ROWS
from warehouse.revisions.filed import filed_by, filed_on, marks_in, trail_of
from warehouse.revisions.revision import Revision
from warehouse.storage.store import Store
from warehouse.tables import tables
from warehouse.working import run_log

_RECORDED = {"period", "basis", "revision", "scenario", "reason", "sealed_at", "product_version"}
_RECORDED |= {"deadline", "reviewed_deadline", "warnings", "absent_tables", "run_by"}
_RATIOS = {
    "cet1": Label("普通股權益比率", "CET1"),
    "tier1": Label("第一類資本比率", "Tier 1"),
    "total": Label("資本適足率", "Total capital"),
    "leverage": Label("槓桿比率", "Leverage"),
}
_FLOOR = "rwa_output_floor"  # shown only where it binds
_AMOUNTS = (
    {
        "cet1": phrase("CET1"),
        "at1": phrase("Additional Tier 1"),
        "tier2": phrase("Tier 2"),
        "total_capital": phrase("Own funds"),
    },
    {
        "rwa_credit": phrase("Credit RWA"),
        "rwa_operational": phrase("Operational RWA"),
        "rwa_market": phrase("Market RWA"),
        _FLOOR: phrase("Output floor"),
        "rwa_total": phrase("Total RWA"),
    },
)


def as_json(revision: Revision, home: Home) -> dict[str, Any]:
    manifest = revision.manifest
    return {
        **manifest.model_dump(mode="json", include=_RECORDED),
        "filed_on": day.isoformat() if (day := filed_on(revision)) else None,
        "filed_by": filed_by(revision),
        "filed_trail": [each.model_dump(mode="json", exclude={"revision", "sealed_at"}) for each in trail_of(revision)],
        "workbook": str(revision.report(home, ".xlsx")),
        "report": str(revision.report(home, ".html")),
        "edition": manifest.edition,
        **manifest.figures,
    }


def show(revision: Revision, home: Home, console: Console) -> None:
    manifest, figures = revision.manifest, revision.manifest.figures
    title = phrase("{filing}, revision {number}", filing=revision.filing, number=revision.number)
    console.print(f"{manifest.bank_name}  {spoken(title)}", style="bold")
    for note in edition_notes(manifest):
        console.print(either(*note), style="dim")
    if manifest.reason:
        console.print(phrase("Reason: {reason}", reason=manifest.reason))
    console.print(_ratios(figures), _amounts(figures))
    grade, colour = GRADES[figures["grade"]], "green" if figures["grade"] == "adequate" else "red"
    named = either(grade.chinese, f"{grade.chinese} {grade.english.lower()}")
    console.print(phrase("Grade: {grade}", grade=named), style=f"bold {colour}")
    if figures["rwa_total"]:
        share = shown_percent(figures["rwa_unconfirmed"] / figures["rwa_total"])
        console.print(
            phrase(
                "{share} of RWA rests on unconfirmed parameters: see `twcap rules --worksheet FILE.xlsx`.",
                share=share,
            )
        )
    if (base := figures.get("rwa_standardised")) and shown_amount(base) != shown_amount(figures["rwa_total"]):
        before_floor = shown_percent((figures["rwa_total"] - figures[_FLOOR]) / base)
        console.print(
            phrase(
                "Before the output floor, RWA is {before_floor} of the standardised {base}.",
                before_floor=before_floor,
                base=shown_amount(base),
            )
        )
    if shown_amount(other := figures["rwa_securitisation_other_base"]) != shown_amount(figures["rwa_securitisation"]):
        console.print(
            phrase(
                "Securitisation RWA is {rwa_securitisation}; on the other supervisory_formula_base it would "
                "be {other}.",
                rwa_securitisation=shown_amount(figures["rwa_securitisation"]),
                other=shown_amount(other),
            )
        )
    _show_caveats(manifest.absent_tables, manifest.spoken_warnings, console)
    console.print(phrase("This is a scenario, kept apart from the returns.") if manifest.scenario else _due(revision))
    for label, suffix in ((phrase("Workbook"), ".xlsx"), (phrase("Report"), ".html")):
        if (path := revision.report(home, suffix)).exists():
            console.print(phrase("{name}: {path}", name=label, path=path), soft_wrap=True)


def _due(revision: Revision) -> str:
    manifest, filed = revision.manifest, marks_in(revision.folder.parent)
    left = (manifest.deadline - today()).days
    due = phrase("Due under Article 16: {day}", day=manifest.deadline)
    if left >= 0 and not filed:
        due = phrase("{due} (days left: {days})", due=due, days=left)
    if manifest.reviewed_deadline:
        due = phrase("{due}; as reviewed by an accountant, {day}", due=due, day=manifest.reviewed_deadline)
    marks = (phrase("Revision {number} was filed on {day}.", number=number, day=day) for number, day in filed.items())
    return listed([phrase("{due}.", due=due), *marks], "\n")


def show_checked(store: Store, console: Console) -> None:
    rows = {name: count for name in tables() if (count := store.height(name))}
    console.print(
        phrase(
            "The input passes its checks: {rows:,} rows in {tables} tables.", rows=sum(rows.values()), tables=len(rows)
        )
    )
    console.print(tally_table(store.read(INPUT_ROWS)))
    _show_caveats([name for name in tables() if name not in rows], run_log.warnings_of(store), console)


def _show_caveats(absent: list[str], warnings: list[str], console: Console) -> None:
    if absent:
        console.print(phrase("Absent tables: {absent}", absent=listed(short_table_names(absent))), style="dim")
    for warning in warnings:
        console.print(phrase("Warning: {warning}", warning=as_phrase(warning)), style="yellow")


def _table(*headings: str) -> Table:
    table = Table(box=box.SIMPLE_HEAD)
    for index, heading in enumerate(headings):
        table.add_column(heading, justify="right" if index else "left")
    return table


def _ratios(figures: dict[str, Any]) -> Table:
    table = _table("", phrase("Ratio"), phrase("Required"), phrase("Headroom, NT$ thousand"))
    for name, label in _RATIOS.items():
        percentages = (shown_percent(figures[f"{name}_{part}"]) for part in ("ratio", "required"))
        table.add_row(either(*label), *percentages, shown_amount(figures[f"{name}_headroom"]))
    return table


def _amounts(figures: dict[str, Any]) -> Table:
    table = _table("", phrase("NT$ thousand"), "", phrase("NT$ thousand"))
    left, right = (
        [(label, shown_amount(figures[name])) for name, label in side.items() if name != _FLOOR or figures.get(name)]
        for side in _AMOUNTS
    )
    for capital, rwa in zip_longest(left, right, fillvalue=("", "")):
        table.add_row(*capital, *rwa)
    return table
