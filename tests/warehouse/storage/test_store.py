from datetime import date
from threading import Event

import duckdb
import polars as pl
import pytest
from polars.testing import assert_frame_equal

from warehouse.storage.store import Store


@pytest.mark.parametrize("rows", [0, 3, 20_000])
def test_a_frame_reads_back_the_same_from_the_file(tmp_path, rows):
    codes = pl.Enum(["b", "it's"])
    frame = pl.DataFrame({"number": pl.int_range(rows, eager=True)}).with_columns(
        source_file=pl.lit("o'brien.csv", pl.Categorical()),
        code=pl.lit("it's", codes),
        varying_code=pl.when(pl.col("number") % 2 == 0).then(pl.lit("b", codes)),
        third=1 / 3,
        nothing=pl.lit(None, pl.Date),
        day=date(2022, 12, 31),
        flag=False,
        last_differs=(pl.col("number") == rows - 1).cast(pl.Float64),
        amount=pl.col("number") / 3,
        same_amount=pl.col("number") / 3,
        middle_differs=pl.when(pl.col("number") != rows // 2).then(pl.col("number") / 3),
        middle_flag=pl.col("number") == rows // 2,
        text=pl.col("number").cast(pl.String),
        same_text=pl.col("number").cast(pl.String),
        small=pl.lit(1, pl.UInt8),
        nested=pl.concat_list(1.0, 2.0),
    )
    with Store(tmp_path / "store.duckdb") as store:
        store.write("table", frame.clear())
        store.write("table", frame)
    with Store(tmp_path / "store.duckdb", read_only=True) as store:
        assert store.height("table") == rows
        assert_frame_equal(store.read("table"), frame, check_exact=True)


def test_columns_that_are_released_from_memory_are_still_saved(tmp_path, monkeypatch):
    monkeypatch.setattr("warehouse.storage.store._LARGE", 2)
    frame = pl.DataFrame({"id": ["A", "B"], "branch": ["north", "south"]})
    with Store(tmp_path / "store.duckdb") as store:
        store.write("table", frame)
        store.release("table", ["branch"])
        assert store.read("table").columns == ["id"]
        assert_frame_equal(store.query('FROM "table"'), frame)


def test_large_tables_that_wait_together_are_all_saved_whole_and_leave_duckdb_its_memory(tmp_path, monkeypatch):
    monkeypatch.setattr("warehouse.storage.store._LARGE", 5)
    monkeypatch.setattr("warehouse.storage.transfer._BATCH", 4)
    chunked = pl.concat(pl.DataFrame({"number": range(10)}).iter_slices(3), rechunk=False)
    frames = {"small": chunked.head(1), "large": chunked, "reversed": chunked.reverse(), "last": chunked.tail(2)}
    limit, all_written = "SELECT memory_limit FROM pragma_database_size()", Event()
    with Store(tmp_path / "store.duckdb") as store:
        before = store.query(limit).item()
        store._writer.submit(all_written.wait)
        for name, frame in frames.items():
            store.write(name, frame)
        all_written.set()
        assert store.query(limit).item() == before
    with Store(tmp_path / "store.duckdb", read_only=True) as store:
        for name, frame in frames.items():
            assert_frame_equal(store.read(name), frame)


def test_each_enum_keeps_its_own_codes_over_two_openings_and_the_file_names_no_type(tmp_path):
    orders = {"first": ["a", "b"], "second": ["b", "a"]}
    frames = {name: pl.select(code=pl.lit("a", pl.Enum(codes))) for name, codes in orders.items()}
    for names in (["first"], ["second", "first"]):
        with Store(tmp_path / "store.duckdb") as store:
            for name in names:
                store.write(name, frames[name])
    with Store(tmp_path / "store.duckdb", read_only=True) as store:
        assert {name: list(store.read(name)["code"].dtype.categories) for name in orders} == orders
        assert not store.finds("FROM duckdb_types() WHERE NOT internal")


@pytest.mark.parametrize("columns", [["same", "number"], ["same"]])
def test_a_large_frame_may_start_with_a_constant_or_hold_nothing_else(tmp_path, columns):
    frame = pl.select(number=pl.int_range(20_000), same=pl.lit("x"))[columns]
    with Store(tmp_path / "store.duckdb") as store:
        store.write("table", frame)
    with Store(tmp_path / "store.duckdb", read_only=True) as store:
        assert_frame_equal(store.read("table"), frame)


def test_a_write_that_fails_is_raised_by_the_next_query_and_by_closing(tmp_path):
    Store(tmp_path / "store.duckdb").close()
    store = Store(tmp_path / "store.duckdb", read_only=True)
    store.write("table", pl.DataFrame({"number": [1]}))
    with pytest.raises(duckdb.Error, match="read-only"):
        store.query("SELECT 1")
    with pytest.raises(duckdb.Error, match="read-only"):
        store.close()
