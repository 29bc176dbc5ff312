"""The synthetic bank takes seconds to compute, so the tests share each profile and quarter."""

from functools import cached_property

from pipelines.synthetic import synthetic_bank, write_tables
from tests.assets.review.sealing import sealed_in
from tests.harness import Return
from warehouse import findings
from warehouse.home import Home
from warehouse.period import Period


class SyntheticBank:
    """No test may change it."""

    def __init__(self, folder, profile, period):
        self.home, self.input = Home(folder / "home"), folder / "input"
        self.tables = synthetic_bank(2000 if profile == "irb" else 600, Period.parse(period), profile=profile)
        write_tables(self.tables, self.input, "parquet")
        self.made = Return(self.input, period)
        assert findings.describe(self.made.errors) == []

    @cached_property
    def revision(self):
        return sealed_in(self.home, self.made)
