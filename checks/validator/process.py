"""The validator's process: reads suites from standard input, and writes its SQL and its verdicts to standard output."""

import gc
import os
import pickle
import signal
import sys
from typing import Any

from checks.validator.deferred_import import defer_import


def forbid_connections(event: str, _: tuple[Any, ...]) -> None:
    if event.startswith(("socket.connect", "socket.send", "socket.getaddrinfo", "socket.gethostby", "socket.getname")):
        raise PermissionError("a bank's pipeline sends nothing")


def main() -> None:
    incoming, outgoing, sys.stdout = sys.stdin.buffer, sys.stdout.buffer, sys.stderr

    def exchange(kind: str, content: object) -> Any:
        pickle.dump((kind, content), outgoing)
        outgoing.flush()
        return pickle.load(incoming)

    signal.signal(signal.SIGINT, signal.SIG_IGN)  # it ends when its input does
    os.environ["GX_ANALYTICS_ENABLED"] = "false"
    sys.addaudithook(forbid_connections)
    for name in ("scipy.stats", "altair"):  # two fifths of the import's time, for expectations that we do not use
        defer_import(name)
    gc.disable()
    from checks.validator.suites import validate

    gc.freeze()
    gc.set_threshold(200_000)
    gc.enable()
    suites, docs = pickle.load(incoming)
    while True:
        suites, docs = exchange("done", validate(suites, docs, lambda *statement: exchange("sql", statement)))


if __name__ == "__main__":
    # Python maps a block for its stack each time that calls cross the end of the last, and Great Expectations' deep
    # imports do so 100,000 times. One large frame makes it map a block with room to spare.
    main.__code__ = main.__code__.replace(co_stacksize=2**17)
    main()
