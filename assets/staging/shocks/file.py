"""Reads a file of shocks. Whatever is not understood is refused, since a shock that is passed over would flatter."""

from pathlib import Path
from typing import Any

import yaml

from assets.staging.shocks import capital, credit, prices, ratings
from assets.staging.shocks.segment import Segment
from assets.staging.shocks.shock import Shock, ShockKind, typed
from warehouse.language import listed, phrase
from warehouse.reading.documents import load_yaml
from warehouse.reading.formats.encoding import open_text
from warehouse.reading.raw import Unreadable
from warehouse.schema import Column, Kind, flag

KINDS = {kind.name: kind for module in (ratings, credit, prices, capital) for kind in module.KINDS}
_OPTIONAL = flag("optional", "可略過", "The bank may hold nothing that it moves.")


def read_shocks(path: Path) -> tuple[list[Shock], list[Unreadable], str]:
    """The shocks, the faults of those that cannot be read, and the file's text."""
    stated = load_yaml(path, as_text=True)
    if not isinstance(stated, dict) or set(stated) != {"shocks"} or not isinstance(stated["shocks"], list):
        raise Unreadable(phrase("`shocks:`, a list of shocks below it, and nothing else"))
    if not stated["shocks"]:
        raise Unreadable(phrase("at least one shock"))
    with open_text(path) as file:
        text = file.read()
    (document,) = yaml.compose_all(text, yaml.BaseLoader)
    ((_, entries),) = document.value
    shocks, faults = [], []
    for number, (entry, node) in enumerate(zip(stated["shocks"], entries.value, strict=True), 1):
        line = node.start_mark.line + 1
        try:
            shocks.append(_shock(entry, number, line))
        except Unreadable as fault:
            faults.append(Unreadable(fault.expected, line=line, value=fault.value))
    return shocks, faults, text


def _shock(entry: Any, number: int, line: int) -> Shock:
    named = str(entry.get("shock", "")) if isinstance(entry, dict) else ""
    if named not in KINDS:
        raise Unreadable(phrase("`shock:` and one of {names}", names=listed(KINDS)), value=named or None)
    kind = KINDS[named]
    keys = ["shock", "name", _OPTIONAL.name, *(term.name for term in kind.terms)]
    keys += ("where", "unless") if kind.table else ()
    if unknown := [key for key in entry if key not in keys]:
        raise Unreadable(phrase("only the keys {names}", names=listed(keys)), value=unknown[0])
    terms = {term.name: _term(entry.get(term.name, ""), term, kind) for term in kind.terms}
    segment = Segment(kind.table, entry.get("where", {}), entry.get("unless", {}))
    optional = bool(_term(entry.get(_OPTIONAL.name, ""), _OPTIONAL, kind))
    return Shock(number, str(entry.get("name") or named), line, kind, terms, segment, entry, optional)


def _term(text: Any, term: Column, kind: ShockKind) -> Any:
    value, written = typed([text], term).item(), f"{term.name}: {text}"
    if value is None:
        if term.required:
            raise Unreadable(phrase("`{term}` for the shock {kind}", term=term.name, kind=kind.name))
        return None
    if term.kind is Kind.RATE and abs(value) > 1 and not set(text) & set("%％"):
        raise Unreadable(phrase("a percentage with its sign, such as 20%"), value=written)
    if term.minimum is not None and value < term.minimum:
        raise Unreadable(phrase("a value of at least {least:g}", least=term.minimum), value=written)
    if term.maximum is not None and value > term.maximum:
        raise Unreadable(phrase("a value of at most {most:g}", most=term.maximum), value=written)
    return value
