"""What `twcap diff` adds between two editions."""

from collections.abc import Mapping

from assets.forms.numbers import shown_amount, shown_points
from assets.review.breakdown import Part
from assets.review.names import part_name
from pipelines.cli.printing.listing import RATIO_NAMES, Found, heading, in_points, say, show_table, signed_amount
from warehouse.language import either, phrase

_CAUSES = {"book": phrase("Book"), "rules": phrase("Rules")}


def show_impact(impact: Found) -> None:
    causes = _CAUSES if impact["rwa"]["rules"] is not None else {}
    ratios = {name: either(*label) for name, label in RATIO_NAMES.items() if impact["ratios"][name]}
    if causes:
        heading(phrase("The change of book and the change of rules"))
        say(phrase("Book: the later positions under the earlier rules. Rules: from there to the later return."), "dim")
        rows = (
            (
                label,
                signed_amount(impact["rwa"][cause]),
                *(shown_points(impact["ratios"][name][cause]) for name in ratios),
            )
            for cause, label in (causes | {"change": phrase("Change")}).items()
        )
        show_table([""], [phrase("RWA"), *(in_points(label) for label in ratios.values())], rows)
    for base, title in (
        ("rwa_total", phrase("RWA by subject and class")),
        ("leverage_exposure", phrase("The exposure measure")),
    ):
        if lines := [line for line in impact["lines"] if line["base"] == base]:
            heading(title)
            _show_lines(lines, causes, {name: ratios[name] for name in lines[0]["ratios"] if name in ratios}, impact)


def _show_lines(lines: list[Found], causes: Mapping[str, str], ratios: dict[str, str], impact: Found) -> None:
    moves = causes or {"change": phrase("Change")}
    rows = [
        (
            either(*part_name(Part(line["subject"], line["class"]))),
            *(shown_amount(line[side]) for side in ("before", "after")),
            *(signed_amount(line[move]) for move in moves),
            *(shown_points(line["ratios"][name]) for name in ratios),
        )
        for line in lines
    ]
    capital = (
        phrase("Own funds"),
        *[""] * (2 + len(moves)),
        *(shown_points(impact["capital"][name]) for name in ratios),
    )
    headings = [phrase("Before"), phrase("After"), *moves.values(), *(in_points(label) for label in ratios.values())]
    show_table([""], headings, [*rows, capital])
