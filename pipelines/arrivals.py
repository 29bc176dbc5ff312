"""The files under `inputs/`: which returns they are for, whether they have changed, and whether they are published."""

import hashlib

from warehouse.hashes import sha256_of
from warehouse.home import Home, filings_under
from warehouse.period import Filing
from warehouse.reading import files_of
from warehouse.revisions import Revision, revisions_of


def filings_with_input(home: Home) -> list[Filing]:
    return [filing for filing in filings_under(home.root / "inputs") if files_of(home.inputs(filing))]


def signature(home: Home, filing: Filing) -> str:
    """Changes whenever a file is added, removed or written, and costs no reading."""
    states = ((name, path.stat()) for name, path in files_of(home.inputs(filing)).items())
    # A copy that keeps its source's modification time still has a change time of its own.
    listing = [(name, state.st_size, state.st_mtime_ns, state.st_ctime_ns) for name, state in states]
    return hashlib.sha256(ascii(listing).encode()).hexdigest()[:16]


def published_as(home: Home, filing: Filing) -> list[Revision]:
    """The revisions that were computed from exactly these files."""
    revisions = revisions_of(home, filing)
    if not revisions:
        return []
    hashes = {name: path.is_file() and sha256_of(path) for name, path in files_of(home.inputs(filing)).items()}
    return [revision for revision in revisions if _by_file(revision) == hashes]


def _by_file(revision: Revision) -> dict[str, str]:
    """A sheet is listed as `book.xlsx[sheet]`, with the hash of its workbook. No sheet's name holds a bracket."""
    listed = revision.manifest.input_hashes
    return {label.rpartition("[")[0] if label.endswith("]") else label: digest for label, digest in listed.items()}
