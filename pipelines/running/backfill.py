"""Runs many returns side by side, each worker in a process of its own."""

import multiprocessing
import os
import signal
import threading
from collections import deque
from collections.abc import Iterator
from concurrent.futures import FIRST_COMPLETED, Future, ProcessPoolExecutor, wait
from concurrent.futures.process import BrokenProcessPool
from pathlib import Path

from checks.validator import Validator
from pipelines.running.interpreter import tune_interpreter
from warehouse.errors import TwcapError
from warehouse.home import Home
from warehouse.language import phrase
from warehouse.period import Filing
from warehouse.revisions.revision import Revision

Outcome = Revision | TwcapError


def backfill(
    home: Home,
    filings: list[Filing],
    jobs: int,
    overlay: Path | None,
    reason: str | None,
    go_back: bool = False,
    by: str | None = None,
) -> Iterator[tuple[Filing, Outcome]]:
    """Starts them in order, and gives each as it ends."""
    queue = deque(filings)
    # A pool for each worker, since a process that dies, as for want of memory, takes its whole pool with it.
    idle = [_worker() for _ in range(min(jobs, len(filings)))]
    running: dict[Future[Outcome], tuple[Filing, ProcessPoolExecutor]] = {}
    try:
        while queue or running:
            while queue and idle:
                filing, worker = queue.popleft(), idle.pop()
                running[worker.submit(run_quarter, home, filing, overlay, reason, go_back, by)] = filing, worker
            for future in wait(running, return_when=FIRST_COMPLETED).done:
                filing, worker = running.pop(future)
                died = isinstance(future.exception(), BrokenProcessPool)
                idle.append(_worker() if died else worker)
                killed = TwcapError(phrase("its process was killed: try fewer --jobs"))
                yield filing, killed if died else future.result()
    finally:
        for worker in (*idle, *(worker for _, worker in running.values())):
            worker.shutdown(wait=not running)


def _worker() -> ProcessPoolExecutor:
    return ProcessPoolExecutor(1, multiprocessing.get_context("spawn"), _prepare)


def _prepare() -> None:
    tune_interpreter()
    Validator.shared()  # gets ready while the rest is imported
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    threading.Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def run_quarter(
    home: Home, filing: Filing, overlay: Path | None, reason: str | None, go_back: bool, by: str | None = None
) -> Outcome:
    """What a worker does. A failure is returned, not raised."""
    from pipelines.running.launch import launch

    try:
        return launch(home, filing, overlay=overlay, reason=reason, go_back=go_back, by=by)
    except TwcapError as error:
        return error
    except Exception as error:  # whatever it is, the other quarters go on
        return TwcapError(f"{type(error).__name__}: {error}")
