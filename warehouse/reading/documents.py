"""The bank's YAML files. They hold plain data only, each key once, within limits."""

import re
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import yaml

from warehouse.language import phrase
from warehouse.reading.formats.encoding import UNDECODABLE, open_text
from warehouse.reading.raw import Unreadable
from warehouse.reading.safeguards import limits

_TYPED = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_UNTYPED = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_NOT_DECIMAL = re.compile(r"[-+]?(0[0-7_]+|[1-9][\d_]*(:[0-5]?\d)+(\.\d*)?)")  # to YAML, 010 is 8 and 1:30 is 90


def load_yaml(path: Path, *, as_text: bool = False) -> Any:
    """With `as_text` every scalar stays as it is written, so that the codes 01 and NO are neither 1 nor false."""
    loader = _UNTYPED if as_text else _TYPED
    try:
        if path.stat().st_size > limits.YAML_BYTES:
            raise Unreadable(phrase("a file of at most {size}", size=limits.in_words(limits.YAML_BYTES)))
        with open_text(path) as file:
            text = file.read()
        if UNDECODABLE in text:
            raise Unreadable(phrase("text in UTF-8"), line=text.partition(UNDECODABLE)[0].count("\n") + 1)
        _require_modest(yaml.parse(text, loader))
        _require_unambiguous(yaml.compose(text, loader), as_text)
        return yaml.load(text, loader)
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line + 1 if error.problem_mark else None
        raise Unreadable(
            phrase("The file is not plain YAML. Check its indentation, colons and quotes."),
            line=line,
            value=error.problem,
        ) from error
    except (OSError, ValueError, yaml.YAMLError) as error:
        raise Unreadable(
            phrase("The file is not plain YAML. Check its indentation, colons and quotes."),
            value=str(error).partition("\n")[0],
        ) from error


def _require_modest(events: Iterable[Any]) -> None:
    """Counts before anything is built: a few nested aliases can stand for billions of values."""
    values = 0
    sizes: dict[str | None, int] = {}
    unfinished: list[tuple[str | None, int]] = []
    for event in events:
        line = event.start_mark.line + 1
        if getattr(event, "tag", None):
            raise Unreadable(phrase("plain YAML, with no tags"), line=line, value=event.tag)
        if isinstance(event, yaml.CollectionStartEvent):
            unfinished.append((event.anchor, values))
        elif isinstance(event, yaml.CollectionEndEvent):
            anchor, before = unfinished.pop()
            sizes[anchor] = values - before
        elif isinstance(event, yaml.AliasEvent):
            if event.anchor in dict(unfinished):
                raise Unreadable(
                    phrase("An alias is used inside the very value that it stands for. Write that value out."),
                    line=line,
                    value=event.anchor,
                )
            values += sizes.get(event.anchor, 0)
        values += 1
        if len(unfinished) > limits.YAML_DEPTH or values > limits.YAML_VALUES:
            raise Unreadable(
                phrase(
                    "at most {most:,} values, nested {depth} deep", most=limits.YAML_VALUES, depth=limits.YAML_DEPTH
                ),
                line=line,
            )


def _require_unambiguous(node: yaml.Node | None, as_text: bool) -> None:
    if isinstance(node, yaml.MappingNode):
        seen = set()
        for key, value in node.value:
            if str(key.value) in seen:
                raise Unreadable(
                    phrase("This key is given twice. Keep one."), line=key.start_mark.line + 1, value=str(key.value)
                )
            seen.add(str(key.value))
            _require_unambiguous(value, as_text)
    elif isinstance(node, yaml.SequenceNode):
        for item in node.value:
            _require_unambiguous(item, as_text)
    elif isinstance(node, yaml.ScalarNode) and not as_text and not node.style and _NOT_DECIMAL.fullmatch(node.value):
        raise Unreadable(
            phrase("a number with no leading zero or colon"), line=node.start_mark.line + 1, value=node.value
        )
