"""One use of the prover: its solver's context, its clock, and the means to stop it."""

import contextvars
import itertools
import math
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TypeAlias, TypeVar

import z3

Progress: TypeAlias = Callable[[int, int], None]
_Result = TypeVar("_Result")
_POLL_SECONDS = 0.1
_GRACE_MILLISECONDS = 100
_EVENTS_BETWEEN_LOOKS = 1000
_NO_TIMEOUT = 2**32 - 1
_current: contextvars.ContextVar["Session"] = contextvars.ContextVar("session")


class OutOfTime(BaseException):
    """The deadline has passed. It is no Exception, so that a mechanism cannot catch it."""


class Undecided(BaseException):
    """The solver gave up, for the reason in the message."""


class Session:
    def __init__(self, time_limit: float | None = None) -> None:
        self.context = z3.Context()
        self._deadline = math.inf if time_limit is None else time.monotonic() + time_limit
        self._allowance = math.inf
        self.progress = (0, 1)
        self._is_interrupted = False

    def check_interrupted(self) -> None:
        if self._is_interrupted:
            raise KeyboardInterrupt

    def _seconds_left(self) -> float:
        return min(self._deadline - time.monotonic(), self._allowance - time.thread_time())

    def check_clock(self) -> None:
        self.check_interrupted()
        if self._seconds_left() <= 0:
            raise OutOfTime

    @contextmanager
    def for_at_most(self, seconds: float) -> Iterator[None]:
        """Abandon the block quietly after this much work. A busy machine does not shorten it."""
        outer = self._allowance
        self._allowance = min(outer, time.thread_time() + seconds)
        try:
            yield
        except (OutOfTime, Undecided):
            pass
        finally:
            self._allowance = outer

    @contextmanager
    def for_at_least(self, seconds: float) -> Iterator[None]:
        """Grant the block these seconds, so that what has been found is not lost at the end."""
        outer = self._deadline, self._allowance
        self._deadline = max(self._deadline, time.monotonic() + seconds)
        self._allowance = max(self._allowance, time.thread_time() + seconds)
        try:
            yield
        finally:
            self._deadline, self._allowance = outer

    @contextmanager
    def watching(self) -> Iterator[None]:
        """Keep to the clock while a mechanism's real code runs, which may never return."""

        events = itertools.count()

        def watch(*_: object) -> Callable[..., object]:
            if next(events) % _EVENTS_BETWEEN_LOOKS == 0:
                self.check_clock()
            return watch

        earlier = sys.gettrace()
        sys.settrace(watch)  # type: ignore[arg-type]
        try:
            yield
        finally:
            sys.settrace(earlier)

    def solver(self) -> z3.Solver:
        solver = z3.SimpleSolver(ctx=self.context)
        # These formulas are solved several times faster if no atom is held back as irrelevant.
        solver.set("ctrl_c", False, "relevancy", 0)
        return solver

    def is_satisfiable(self, solver: z3.Solver) -> bool:
        while True:
            self.check_clock()
            milliseconds = min(self._seconds_left() * 1000 + _GRACE_MILLISECONDS, _NO_TIMEOUT)
            solver.set(timeout=max(int(milliseconds), 1))
            answer = solver.check()
            self.check_interrupted()
            if answer != z3.unknown:
                return bool(answer == z3.sat)
            if solver.reason_unknown() not in ("timeout", "canceled"):
                self.check_clock()
                raise Undecided(solver.reason_unknown())

    def run(self, work: Callable[[], _Result], progress: Progress | None = None) -> _Result:
        """Work in a thread, as Z3's calls and finalisers would swallow Ctrl-C in this one."""
        results: list[_Result] = []
        errors: list[BaseException] = []
        finished = threading.Event()

        def attempt() -> None:
            _current.set(self)
            try:
                results.append(work())
            except BaseException as error:
                errors.append(error)
            finally:
                finished.set()

        worker = threading.Thread(
            target=contextvars.copy_context().run, args=[attempt], daemon=True
        )
        worker.start()
        try:
            while not finished.wait(_POLL_SECONDS):
                if progress:
                    progress(*self.progress)
        except BaseException:
            self._interrupt(finished)
            raise
        if errors:
            raise errors[0]
        if progress:
            progress(self.progress[1], self.progress[1])
        return results[0]

    def _interrupt(self, finished: threading.Event) -> None:
        self._is_interrupted = True
        # A mechanism that is stuck in C code cannot be stopped, so the wait is bounded.
        for _ in range(30):
            self.context.interrupt()
            if finished.wait(_POLL_SECONDS):
                return


def session() -> Session:
    return _current.get()
