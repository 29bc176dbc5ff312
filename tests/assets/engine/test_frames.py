import polars as pl
import pytest
from polars.testing import assert_frame_equal

from assets.engine.frames import rows_at, with_looked_up

ROWS = pl.concat([pl.DataFrame({"id": ["c", None]}), pl.DataFrame({"id": ["a", "x", "c"]})], rechunk=False)
LISTED = pl.DataFrame({"id": list("abcdefghijklmnopqrstuvw")}).with_columns(
    number=pl.row_index(), blank=pl.lit(None, pl.Date)
)


@pytest.mark.parametrize("rows", [0, 5])
@pytest.mark.parametrize("listed", [0, 3, 23])
def test_looking_up_gives_what_a_left_join_does(rows, listed):
    left, right = ROWS.head(rows).lazy(), LISTED.head(listed).lazy()
    assert_frame_equal(with_looked_up(left, right, "id"), left.join(right, on="id", how="left", maintain_order="left"))


@pytest.mark.parametrize("numbers", [[], [4, 2, 4, 0]])
def test_rows_come_in_the_order_asked_for_and_as_often(numbers):
    numbers = pl.Series(numbers, dtype=pl.UInt32)
    assert_frame_equal(rows_at(ROWS, numbers), ROWS[numbers])
