"""What will not fit is refused before it is read."""

import sys

import polars as pl
import psutil
import pytest

from tests.warehouse.reading.samples import HEADER, put, said, values, xlsx
from warehouse.reading.safeguards import limits, memory, size


def test_parquet_is_judged_by_its_metadata(monkeypatch):
    files = {"exposures.parquet": pl.DataFrame({"exposure_id": ["A"], "product": "loan", "amount": 1})}
    monkeypatch.setattr(size, "rows_in", lambda path: 100_000_000)
    monkeypatch.setattr(memory, "at_hand", lambda: 6 * 2**30)
    words = said(files)
    assert "needs at least 18.6 GiB for about 100,000,004 rows, and 6.0 GiB is at hand" in words
    assert "(exposures.parquet)" in words
    monkeypatch.setattr(size, "rows_in", lambda path: 10_000_000)
    assert values(files, "amount") == [1]


def test_text_files_are_judged_together_and_a_sheet_by_its_cells(monkeypatch):
    monkeypatch.setattr(memory, "at_hand", lambda: 2**30)
    monkeypatch.setattr(limits, "BYTES_PER_POSITION", 2**20)
    rows = f"{HEADER}\n" + "A,loan,1\n" * 600
    assert "does not fit in memory" in said({"exposures_1.csv": rows, "exposures_2.csv": rows})
    sparse = xlsx({"exposures": [HEADER.split(",")]}, lambda sheet: sheet.write(10**6, 40, 1))
    assert "does not fit in memory" in said({"bank.xlsx": sparse})


@pytest.mark.parametrize(
    "files",
    [
        {"own": "0::/a/b\n", "a/b/memory.max": "max", "a/b/memory.current": "1", "a/b/memory.stat": ""}
        | {"a/memory.max": "9000\n", "a/memory.current": "5000\n", "a/memory.stat": "anon 7\ninactive_file 1000\n"},
        {"own": "3:cpu:/x\n2:memory:/unseen\n", "memory/memory.limit_in_bytes": "9000"}
        | {"memory/memory.usage_in_bytes": "5000", "memory/memory.stat": "total_inactive_file 1000"},
    ],
)
def test_a_containers_cap_counts_and_its_cached_files_do_not(tmp_path, monkeypatch, files):
    monkeypatch.setattr(memory, "_CGROUPS", put(tmp_path, files))
    monkeypatch.setattr(memory, "_MEMBERSHIP", tmp_path / "own")
    assert memory.at_hand() == 5000


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces it")
def test_a_cap_on_the_address_space_counts(monkeypatch):
    import resource

    cap = psutil.Process().memory_info().vms + 2**28
    limit = {resource.RLIMIT_AS: cap}
    monkeypatch.setattr(resource, "getrlimit", lambda kind: (limit.get(kind, resource.RLIM_INFINITY), -1))
    assert memory.at_hand() == pytest.approx(2**28, rel=0.5)
