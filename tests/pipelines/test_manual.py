"""The manual's links lead somewhere, and its commands exist."""

import re
from pathlib import Path

from pipelines.cli import main

ROOT = Path(__file__).parents[2]
PAGES = {path: path.read_text(encoding="utf-8") for path in (ROOT / "README.md", *(ROOT / "docs").rglob("*.md"))}


def anchors_of(page):
    headings = re.findall(r"^#+ (.*)", PAGES[page], re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


def test_every_link_leads_to_a_file_and_a_heading():
    broken = []
    for page, text in PAGES.items():
        for name, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", text):
            target = (page.parent / name).resolve() if name else page
            if not target.exists() or (anchor and anchor not in anchors_of(target)):
                broken.append(f"{page.name}: {name}#{anchor}")
    assert broken == []


def test_every_command_shown_has_the_options_shown():
    shown = re.findall(r"`twcap ([a-z][a-z-]*)([^`]*)`", "\n".join(PAGES.values()))
    blocks = "".join(re.findall(r"```sh\n(.*?)```", "\n".join(PAGES.values()), re.DOTALL))
    shown += re.findall(r"^twcap ([a-z][a-z-]*)([^#\n]*)", blocks, re.MULTILINE)
    assert len(shown) > 100
    for name, rest in shown:
        offered = {option for parameter in main.commands[name].params for option in parameter.opts}
        assert set(re.findall(r"--[a-z-]+", rest)) <= offered, name
