"""A search's time limit and its reports of progress."""

import threading
import time
from collections.abc import Callable

GRACE_SECONDS = 0.5
"""Each problem gets this long, even if others have used up the time limit."""
THREAD_NAME = "hetloc solver"
_SECONDS_BETWEEN_REPORTS = 0.5
_POLL_SECONDS = 0.05
_SECONDS_TO_STOP = 1.0


class GaveUpError(Exception):
    """A search stopped short, for the reason given. What it had found and proved still holds."""


class OutOfTimeError(GaveUpError):
    def __str__(self) -> str:
        return "the search needs a longer time limit"


class Clock:
    """Searches call :meth:`check` often; it stops them when time is up."""

    def __init__(self, seconds: float, report: Callable[[], None] = lambda: None) -> None:
        self._seconds, self._report = seconds, report
        self._started = self._reported = time.monotonic()

    def seconds_spent(self) -> float:
        return time.monotonic() - self._started

    def seconds_left(self) -> float:
        return max(self._seconds - self.seconds_spent(), 0.0)

    def check(self) -> None:
        if not self.seconds_left():
            raise OutOfTimeError
        if time.monotonic() - self._reported >= _SECONDS_BETWEEN_REPORTS:
            self._reported = time.monotonic()
            self._report()

    def watch(self, work: Callable[[], object], cancel: Callable[[], object]) -> None:
        """Run a library's solver on a thread, as it would not let Ctrl-C or the clock through."""
        finished = threading.Event()
        errors: list[Exception] = []

        def run() -> None:
            try:
                work()
            except Exception as error:
                errors.append(error)
            finally:
                finished.set()

        self.check()
        try:
            threading.Thread(target=run, name=THREAD_NAME, daemon=True).start()
            while not finished.wait(_POLL_SECONDS):
                self.check()
        finally:
            if not finished.is_set():
                cancel()
                finished.wait(_SECONDS_TO_STOP)
        if errors:
            raise errors[0]
