import re
import string
from pathlib import Path

import click
import pytest
from babel.messages.pofile import read_po

from pipelines.messages import messages
from tests.warehouse.language.prose import unphrased
from warehouse.language.catalogues import CLICK, FOLDER, catalogue, translations

ROOT = Path(__file__).parents[3]


@pytest.fixture(scope="module")
def in_use():
    return messages()


def fields(template):
    """None for a parameter's description or source that holds a brace, which is never filled in."""
    try:
        return {tuple(field) for _, *field in string.Formatter().parse(template) if field[0] is not None}
    except ValueError:
        return None


def test_every_message_has_its_chinese(in_use):
    missing = [f"{name}: {each}" for name, listed in in_use.items() for each in listed if each not in translations()]
    assert not missing, "\n".join(missing)


def test_the_chinese_has_the_fields_of_the_english():
    assert [english for english, chinese in translations().items() if fields(english) != fields(chinese)] == []


def test_the_chinese_tells_an_edition_from_a_revision():
    assert [text for text in translations().values() if re.search("(?<!規定|程式)版本|本版(?!次)", text)] == []


def test_the_catalogues_are_up_to_date(in_use):
    written = {}
    for path in FOLDER.glob("*.po"):
        with path.open("rb") as file:
            written[path.stem] = {entry.id for entry in read_po(file) if entry.id}
    stale = [name for name in {*written, *in_use} if written.get(name) != set(in_use.get(name, ()))]
    assert not stale, "run `make messages`"


def test_clicks_catalogue_has_its_messages_and_no_field_that_it_does_not_fill():
    source = "".join(path.read_text(encoding="utf-8") for path in Path(click.__file__).parent.glob("*.py"))
    for english, chinese in catalogue(CLICK).items():
        assert english.encode("unicode_escape").decode() in source
        assert fields(chinese) <= fields(english)


def test_no_english_reaches_a_user_without_phrase():
    paths = (
        path for package in ("assets", "checks", "pipelines", "warehouse") for path in (ROOT / package).rglob("*.py")
    )
    sources = {
        str(path.relative_to(ROOT)): path.read_text(encoding="utf-8")
        for path in paths
        if path.parent.name != "benchmark"  # for developers
    }
    found = [f"{file}:{line}: {text}" for file, line, text in unphrased(sources)]
    assert not found, "\n".join(found)


@pytest.mark.parametrize(
    ("source", "is_found"),
    [
        ('raise WrongCall(f"there is no {form}")', True),
        ('raise WrongCall(phrase("there is no {form}", form=form))', False),
        ('raise WrongCall(phrase("{form}: {why}", form=form, why="not filed"))', True),
        ('WHY = "no rating is given"\nrows.select(warning=pl.when(x).then(pl.lit(WHY)))', True),
        ('def _rule(column, expected, faulty): ...\n_rule("pd", "at most one", "pd > 1")', True),
        ('def _rule(column, expected, faulty): ...\n_rule("pd", phrase("at most one"), "pd is null")', False),
        ('tell("\\n".join(["all is well" if whole else name]))', True),
        ('tell(f"twcap explain {form}")', False),
    ],
)
def test_what_counts_as_english_without_phrase(source, is_found):
    assert bool(unphrased({"example.py": source})) == is_found
