"""`returns.duckdb`: every revision's figures and form cells in one file, derived from the revisions."""

import polars as pl
from filelock import FileLock

from warehouse.home import Home, replacing
from warehouse.revisions import FORM_CELLS, Revision, all_revisions
from warehouse.store import Store


def rebuild_returns(home: Home) -> None:
    """Write the file anew and swap it in, so that an analyst's open connection blocks nothing."""
    with FileLock(home.warehouse / ".returns.lock"):
        revisions = all_revisions(home)
        returns = pl.from_dicts(
            [_identity(revision) | revision.manifest.figures for revision in revisions], infer_schema_length=None
        )
        cells = pl.concat(
            pl.scan_parquet(revision.folder / FORM_CELLS, glob=False).select(
                *(pl.lit(value).alias(name) for name, value in _identity(revision).items()), pl.all()
            )
            for revision in revisions
        )
        with replacing(home.returns) as scratch, Store(scratch) as store:
            store.write("returns", returns.cast({pl.Null: pl.Float64}).cast({"revision": pl.Int32}))
            store.write("form_cells", cells.collect())


def _identity(revision: Revision) -> dict[str, str | int]:
    return {"period": revision.manifest.period, "basis": revision.manifest.basis, "revision": revision.number}
