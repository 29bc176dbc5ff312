"""The terminal: a console that takes text as text, and progress while a run lasts."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager

from rich.console import Console
from rich.status import Status
from rich.text import Text


def console(*, stderr: bool = False) -> Console:
    return Console(stderr=stderr, markup=False, highlight=False, emoji=False)


class _Progress(logging.Handler):
    def __init__(self, status: Status, subject: str) -> None:
        super().__init__()
        self._status, self._subject = status, subject

    def emit(self, record: logging.LogRecord) -> None:
        self._status.update(Text(f"{self._subject}: {record.getMessage()}"))


@contextmanager
def showing_progress(subject: str) -> Iterator[None]:
    """Shows the step that is running. Prints nothing unless standard error is a terminal."""
    logger = logging.getLogger("twcap.progress")
    logger.setLevel(logging.INFO)
    logger.propagate = False
    with console(stderr=True).status(Text(f"{subject}: Starting")) as status:
        handler = _Progress(status, subject)
        logger.addHandler(handler)
        try:
            yield
        finally:
            logger.removeHandler(handler)
