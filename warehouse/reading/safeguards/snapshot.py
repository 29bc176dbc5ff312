"""The input's files as they were when reading began, so that a change during staging is noticed."""

from pathlib import Path

from warehouse.language import phrase
from warehouse.reading.raw import Unreadable
from warehouse.reading.safeguards import limits
from warehouse.storage.hashes import sha256_of

_HASHED_TWICE_BYTES = 2**26  # a small file can be rewritten within one tick of a coarse clock


class Snapshot:
    def __init__(self) -> None:
        self._taken: dict[Path, tuple[tuple[int, ...], str]] = {}

    def take(self, path: Path) -> None:
        """Call it before the first read."""
        if path in self._taken:
            return
        state = _state(path)
        if state[0] > limits.FILE_BYTES:
            raise Unreadable(
                phrase("a file of at most {size}", size=limits.in_words(limits.FILE_BYTES)),
                value=limits.in_words(state[0]),
            )
        self._taken[path] = state, sha256_of(path)

    def digest(self, path: Path) -> str:
        return self._taken[path][1]

    def changed(self) -> list[Path]:
        return [path for path in self._taken if not self._is_as_taken(path)]

    def _is_as_taken(self, path: Path) -> bool:
        state, digest = self._taken[path]
        try:
            return _state(path) == state and (state[0] > _HASHED_TWICE_BYTES or sha256_of(path) == digest)
        except OSError:
            return False


def _state(path: Path) -> tuple[int, ...]:
    status = path.stat()
    return status.st_size, status.st_mtime_ns, status.st_ctime_ns, status.st_ino
