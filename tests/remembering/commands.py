"""The same for a command in this process. Dagster, Great Expectations and the disk still do all their work."""

from contextlib import contextmanager
from functools import cache
from unittest.mock import patch

from assets.engine.worksheet import Worksheet
from assets.forms.stored import sheet_from_json
from tests.remembering.calculations import remembering
from tests.remembering.forms import remembering_forms

_run, _parsed = Worksheet.run, cache(sheet_from_json)


@contextmanager
def remembering_work():
    with (
        patch.object(Worksheet, "run", lambda worksheet, calculation: _run(worksheet, remembering(calculation))),
        patch("assets.forms.evaluator.sheet_from_json", _parsed),
        patch("assets.review.sealed.sheet_from_json", _parsed),
        remembering_forms(),
    ):
        yield
