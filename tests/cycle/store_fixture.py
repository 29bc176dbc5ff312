"""Stores a small revision for later releases to open: `python -m tests.cycle.store_fixture`.

Run it before each release. It writes the archive of this version, and never touches those of earlier ones.
"""

import tempfile
from datetime import date
from importlib.metadata import version
from pathlib import Path
from zipfile import ZIP_LZMA, ZipFile

from pipelines.launch import launch
from pipelines.synthetic import synthetic_bank, write_tables
from warehouse.filed import mark_filed
from warehouse.home import Home
from warehouse.period import Filing, Period

STORED = Path(__file__).with_name("stored")
FILING = Filing(Period(2022, 4), "solo")


def store_fixture():
    path = STORED / f"{version('twcap')}.zip"
    with tempfile.TemporaryDirectory() as scratch:
        home = Home(Path(scratch))
        write_tables(synthetic_bank(100, FILING.period, profile="irb"), home.inputs(FILING), "csv")
        mark_filed(launch(home, FILING), date(2023, 2, 20))
        STORED.mkdir(exist_ok=True)
        with ZipFile(path, "w", ZIP_LZMA) as archive:
            for file in (home.warehouse / "format.json", *sorted(home.revisions(FILING).rglob("[!.]*"))):
                archive.write(file, file.relative_to(home.root))
    return path


if __name__ == "__main__":
    print(f"Wrote {store_fixture()}")
