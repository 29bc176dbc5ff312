"""What `twcap diff` prints."""

import json
from collections import Counter

from assets.forms.numbers import shown_amount, shown_percent, shown_points
from assets.review.diff.capital import LEVELS
from assets.review.diff.positions import CAUSES
from assets.review.names import RISKS
from pipelines.cli.printing.impact import show_impact
from pipelines.cli.printing.listing import (
    RATIO_NAMES,
    Found,
    cell_figure,
    cell_name,
    heading,
    in_one,
    in_points,
    say,
    say_editions,
    show_table,
    signed_amount,
)
from pipelines.cli.printing.shocks import show_shocks
from warehouse.language import either, listed, phrase, spoken
from warehouse.revisions.revision import Revision

_CAUSES = {
    "new": phrase("new"),
    "closed": phrase("closed"),
    "resized": phrase("resized"),
    "reweighted": phrase("reweighted"),
}
_MOVERS = {
    "new": phrase("New positions"),
    "closed": phrase("Closed positions"),
    "resized": phrase("Resized positions"),
    "reweighted": phrase("Reweighted positions"),
    "capital": phrase("Capital items"),
}


def show(before: Revision, after: Revision, found: Found, forms: list[str]) -> None:
    say(phrase("From {side}", side=_described(before)), "bold")
    say(phrase("To   {side}", side=_described(after)), "bold")
    say_editions(before, after)
    say(phrase("Amounts are in NT$ thousand."), "dim")
    show_shocks(phrase("Shocks on the first return"), found["shocks"]["before"])
    show_shocks(phrase("Shocks on the second return"), found["shocks"]["after"])
    _show_ratios(found["ratios"])
    _show_rwa(found["rwa"])
    if found["impact"]:
        show_impact(found["impact"])
    _show_positions(found["positions"])
    _show_capital(found["capital_items"])
    if found["impact"]:  # too many to read
        say(
            phrase(
                "\n{count:,} parameters differ between the editions: --json lists them.", count=len(found["parameters"])
            ),
            "dim",
        )
    if changed := [*(() if found["impact"] else found["parameters"]), *found["settings"]]:
        heading(phrase("Parameters and settings that changed"))
        rows = ((each["key"], _stated(each["before"]), _stated(each["after"])) for each in changed)
        show_table(["", phrase("Before"), phrase("After")], [], rows)
    _show_cells(found["cells"], forms)


def _described(revision: Revision) -> str:
    named = phrase("{revision}, edition {edition}", revision=revision, edition=revision.manifest.edition)
    reason = revision.manifest.reason
    return phrase("{subject}: {reason}", subject=named, reason=reason) if reason else named


def _stated(value: object) -> str:
    return phrase("none") if value is None else json.dumps(value, ensure_ascii=False, default=str)


def _show_ratios(ratios: Found) -> None:
    each = [ratios[name] for name in RATIO_NAMES]
    rows = [
        (phrase("Before"), *(shown_percent(ratio["before"]) for ratio in each)),
        *(
            (
                listed(["  ", in_points(label)], ""),
                *(shown_points(ratio["causes"] and ratio["causes"][cause]) for ratio in each),
            )
            for cause, label in _MOVERS.items()
        ),
        (in_points(phrase("Change")), *(shown_points(ratio["change"]) for ratio in each)),
        (phrase("After"), *(shown_percent(ratio["after"]) for ratio in each)),
    ]
    heading(phrase("Ratios"))
    show_table([""], [either(*label) for label in RATIO_NAMES.values()], rows)


def _show_rwa(rwa: Found) -> None:
    columns = [*rwa["by_risk"].values(), rwa["causes"]]
    rows = [
        *(
            (
                spoken(_CAUSES[cause]).capitalize(),
                f"{rwa['counts'][cause]:,}",
                *(signed_amount(causes[cause]) for causes in columns),
            )
            for cause in CAUSES
        ),
        (phrase("Change"), "", *(signed_amount(sum(causes.values())) for causes in columns)),
    ]
    heading(
        phrase("RWA: from {before} to {after}", before=shown_amount(rwa["before"]), after=shown_amount(rwa["after"]))
    )
    show_table([""], [phrase("Positions"), *(either(*RISKS[risk]) for risk in rwa["by_risk"]), phrase("Total")], rows)


def _show_positions(positions: list[Found]) -> None:
    rows = [
        (
            position["position_id"] or position["row"],
            position["name"] or "",
            position["source_table"],
            listed(_CAUSES[cause] for cause in CAUSES if position[cause]),
            shown_amount(position["after"] or 0),
            signed_amount(position["change"]),
        )
        for position in positions
    ]
    if rows:
        heading(phrase("Largest moves in RWA"))
        texts = [phrase("Position"), phrase("Customer"), phrase("Table"), phrase("Cause")]
        show_table(texts, [phrase("RWA now"), phrase("Change")], rows)


def _show_capital(items: list[Found]) -> None:
    if items:
        rows = [(in_one(item["label"]), *(signed_amount(item[level]) for level in LEVELS)) for item in items]
        total = (phrase("Change"), *(signed_amount(sum(item[level] for item in items)) for level in LEVELS))
        heading(phrase("Capital items"))
        show_table([""], [phrase("CET1"), phrase("Tier 1"), phrase("Own funds")], [*rows, total])


def _show_cells(cells: list[Found], forms: list[str]) -> None:
    heading(phrase("Cells that moved: {count:,}", count=len(cells)))
    if not cells:
        return
    say(", ".join(f"{form} ({count:,})" for form, count in Counter(cell["form"] for cell in cells).items()))
    rows = [
        (
            f"{cell['form']} {spoken(cell_name(cell))}",
            *(cell_figure(cell[side], cell["shown"]) for side in ("before", "after")),
            cell_figure(cell["change"], cell["shown"], signed=True),
        )
        for cell in cells
        if cell["form"] in forms
    ]
    if rows:
        show_table([""], [phrase("Before"), phrase("After"), phrase("Change")], rows)
    say(phrase("--form CODE lists another form's cells, and --json all of them."), "dim")
