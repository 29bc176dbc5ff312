"""The memory at hand, and what the input will need of it. Running out would end the process without a word."""

import sys
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from warehouse.language import phrase
from warehouse.reading.raw import Unreadable

_MEMBERSHIP, _CGROUPS = Path("/proc/self/cgroup"), Path("/sys/fs/cgroup")
# By a line of the membership: the folder, the cap, what is used, and the part of that which is only cached files.
_CGROUP_FILES = {
    "": ("", "memory.max", "memory.current", ("active_file", "inactive_file")),
    "memory": (
        "memory",
        "memory.limit_in_bytes",
        "memory.usage_in_bytes",
        ("total_active_file", "total_inactive_file"),
    ),
}
_TRIFLE = 2**26
_SAMPLE_BYTES = 2**20


def at_hand() -> int:
    """The least that the machine, the container and the process's own limits leave."""
    import psutil

    machine = psutil.virtual_memory().available + psutil.swap_memory().free
    return max(min([machine, *_left_by_cgroups(), *_left_by_limits()]), 0)


def require_room(needed: int, rows: int) -> None:
    if needed > _TRIFLE and needed > (left := at_hand()):
        raise Unreadable(
            phrase(
                "The input does not fit in memory: it needs at least {needed:,.1f} GiB for about {rows:,} "
                "rows, and {left:,.1f} GiB is at hand. Give twcap more, or leave out rows that the return "
                "does not need.",
                needed=needed / 2**30,
                rows=rows,
                left=left / 2**30,
            ),
        )


def lines_in(path: Path) -> int:
    """About how many, by samples from the start and the middle."""
    size = path.stat().st_size
    with path.open("rb") as file:
        sample = file.read(_SAMPLE_BYTES)
        file.seek(max(size // 2, len(sample)))
        sample += file.read(_SAMPLE_BYTES)
    return size * max(sample.count(b"\n"), sample.count(b"\r")) // max(len(sample), 1)


def _left_by_limits() -> Iterator[int]:
    if sys.platform == "linux":
        import resource

        import psutil

        used = psutil.Process().memory_info()
        for kind, taken in ((resource.RLIMIT_AS, used.vms), (resource.RLIMIT_DATA, used.data)):
            if (cap := resource.getrlimit(kind)[0]) != resource.RLIM_INFINITY:
                yield cap - taken


def _left_by_cgroups() -> Iterator[int]:
    """A cap on any group above the process's own binds it too."""
    for line in _MEMBERSHIP.read_text().splitlines() if _MEMBERSHIP.exists() else ():
        _, controllers, group = line.split(":", 2)
        if controllers not in _CGROUP_FILES:
            continue
        mount, cap, used, cached = _CGROUP_FILES[controllers]
        own = Path(group.lstrip("/"))
        for folder in (_CGROUPS / mount / each for each in (own, *own.parents)):
            with suppress(OSError, ValueError):  # a group that cannot be seen from here, or whose cap is "max"
                counts = dict(map(str.split, (folder / "memory.stat").read_text().splitlines()))
                free = int((folder / cap).read_text()) - int((folder / used).read_text())
                yield free + sum(int(counts.get(name, 0)) for name in cached)
