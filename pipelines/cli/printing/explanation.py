"""What `twcap explain` prints."""

import json
import textwrap

from assets.engine.results import WARNING
from assets.forms.layout import Shown
from assets.review.explain.positions import MOST_RELATED
from assets.rulebook.parameter import STATUS_NAMES
from pipelines.cli.printing.fields import show_input, show_step, step_named
from pipelines.cli.printing.listing import (
    Found,
    bilingual,
    cell_figure,
    cell_key,
    cell_name,
    heading,
    say,
    say_editions,
    show_table,
)
from pipelines.cli.printing.shocks import show_shocked_values
from warehouse.language import as_phrase, decoded, phrase, spoken
from warehouse.language.naming import table_named
from warehouse.revisions.revision import Revision

_LONGEST_FORMULA = 1200
_MOST_FEEDS = 25
_MOST_STEPS = 100  # a pledge has two for each loan that it covers


def show(revision: Revision, kind: str, found: Found, depth: int) -> None:
    say(
        phrase(
            "{bank_name}  {revision}. Computed amounts are in NT$ thousand.",
            bank_name=revision.manifest.bank_name,
            revision=revision,
        ),
        "dim",
    )
    say_editions(revision)
    for warning in revision.manifest.coded_warnings:
        decoded(warning)  # a step holds its warning in English, and `spoken` now knows it again
    if kind == "form":
        heading(f"{found['number']}  {bilingual(found['title'])}")
        _show_cells(found["cells"])
    elif kind == "cell":
        _show_cell(found, depth)
    else:
        for position in found["positions"]:
            _show_position(found["position_id"], position)


def _show_cells(cells: list[Found], indents: list[int] | None = None) -> None:
    rows = (
        ("  " * indent + cell_key(cell), cell_name(cell), cell_figure(cell["value"], cell["shown"]))
        for cell, indent in zip(cells, indents or [0] * len(cells), strict=True)
    )
    show_table([phrase("Form, row and column"), ""], [phrase("Value")], rows)


def _show_cell(cell: Found, depth: int) -> None:
    heading(f"{cell_key(cell)} = {cell_figure(cell['value'], cell['shown'])}")
    say(f"{bilingual(cell['label'])} | {bilingual(cell['column_label'])}")
    cut = spoken(phrase(" ... (--json has it whole)"))
    say(f"= {textwrap.shorten(cell['formula'], _LONGEST_FORMULA, placeholder=cut)}", "cyan")
    if feeds := _feeding(cell, {cell_key(each): each for each in cell["cells"]}, 0, depth):
        heading(phrase("Cells that feed it"))
        _show_cells([feed for feed, _ in feeds], [indent for _, indent in feeds])
        say(
            phrase(
                "Of {count:,} in all: at most {most_feeds} under each cell, the largest, and no nil ones "
                "below the first level. --depth goes on, and --json has them all.",
                count=len(cell["cells"]),
                most_feeds=_MOST_FEEDS,
            ),
            "dim",
        )
    if cell["value"] is None:
        say(phrase("\nThe cell is blank, so no positions add up to it."))
    else:
        _show_shares(cell)
    _show_rules(cell["rules"])


def _feeding(cell: Found, cells: dict[str, Found], level: int, depth: int) -> list[tuple[Found, int]]:
    feeds = [cells[cell_key(feed)] for feed in cell["fed_by"]] if level < depth else []
    listed = [feed for feed in feeds if feed["value"] or not level]
    if len(listed) > _MOST_FEEDS:
        listed = sorted(listed, key=lambda feed: -abs(feed["value"] or 0))[:_MOST_FEEDS]
    return [line for feed in listed for line in [(feed, level), *_feeding(feed, cells, level + 1, depth)]]


def _show_shares(cell: Found) -> None:
    def figure(amount: float) -> str:
        return cell_figure(amount, cell["shown"])

    listed, count = cell["positions"], cell["position_count"]
    if not count:
        say(phrase("\nNo position has a share in it."))
        return
    rows = [
        (
            " ".join(filter(None, (share["position_id"], share["row"]))),
            f"{share['source_file']}:{share['source_line']}" if share["source_file"] else share["result"],
            share["rule"] or "",
            figure(share["amount"]),
        )
        for share in listed
    ]
    if count > len(listed):
        rest = cell["position_total"] - sum(share["amount"] for share in listed)
        rows.append(
            (phrase("{count:,} more", count=count - len(listed)), phrase("--export lists all"), "", figure(rest))
        )
    heading(phrase("Positions, largest first"))
    show_table(
        [phrase("Position"), phrase("Source"), phrase("Rule")],
        [phrase("Share")],
        [*rows, (phrase("Total"), "", "", figure(cell["position_total"]))],
    )
    if cell["shown"] == Shown.PERCENT:
        say(phrase("A ratio is shared among the positions of its numerator."), "dim")


def _show_position(position_id: str, position: Found) -> None:
    heading(phrase("{position} in {table}", position=position_id, table=table_named(position["source_table"])))
    if position["input"]:
        say(phrase("The input's amounts are in NT$, in the bank's unit, whatever their currency."), "dim")
    for title, sources in (
        (phrase("Input, as read"), position["input"]),
        (
            phrase("Input that refers to it, up to {count} rows of each table", count=MOST_RELATED),
            position["related_input"],
        ),
    ):
        if sources:
            heading(title)
        for source in sources:
            say(phrase("{file} line {line}", file=source["file"], line=source["line"]), "cyan")
            show_input(source["table"], source["values"])
    show_shocked_values(position["shocked_values"])
    if position["steps"]:
        heading(phrase("Steps"))
    for number, step in enumerate(position["steps"][:_MOST_STEPS], 1):
        own = (step["source_table"], step["position_id"]) == (position["source_table"], position_id)
        result = step_named(step["result"])
        other = phrase("{result} for {position}", result=result, position=step["position_id"])
        say(f"{number}. {result if own else spoken(other)}", "cyan")
        said = {WARNING: spoken(step["values"][WARNING])} if step["values"].get(WARNING) else {}
        show_step(step["values"] | said | step["rules"])
    if (more := len(position["steps"]) - _MOST_STEPS) > 0:
        say(phrase("{more:,} more steps: --json has them all.", more=more), "dim")
    if position["failed_tests"]:
        heading(phrase("Tests that it failed"))
    for test in position["failed_tests"]:
        say(f"{test['test']}  [{test['rule']}]", "cyan")
        say(f"   {spoken(test['reason'])}")
    _show_rules(position["rules"])
    if position["cells"]:
        heading(phrase("Cells that count it"))
        _show_cells(position["cells"])


def _show_rules(rules: list[Found]) -> None:
    if rules:
        heading(phrase("Rules"))
    for rule in rules:
        say(f"{rule['key']}  [{spoken(STATUS_NAMES[rule['status']])}]", "cyan")
        say(f"   {spoken(rule['about'])}")
        if rule["value"] is not None:
            say(phrase("   value: {value}", value=json.dumps(rule["value"], ensure_ascii=False)))
        say(phrase("   source: {cite}", cite=as_phrase(rule["cite"])))
