"""How Python is set up in a process that computes returns."""

import gc
import sys


def tune_interpreter() -> None:
    # The libraries make millions of objects that live to the end, and scanning them again and again takes seconds.
    gc.set_threshold(2_000_000)
    # A thread that comes back from DuckDB would wait 5 ms for its turn, which is longer than most queries take.
    sys.setswitchinterval(0.0002)
