"""One use of the prover: its solver's context, its thread and its progress."""

import contextvars
import itertools
import math
import operator
import sys
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import cached_property
from types import FrameType
from typing import NamedTuple, TypeAlias, TypeVar

import z3

from hetloc.proving.goals import ALL_CHECKS, Checks
from hetloc.runtime.deadline import OutOfTimeError, current_effort
from hetloc.runtime.solvers import run_solver

Progress: TypeAlias = Callable[[int, int], None]
_Result = TypeVar("_Result")
_GRACE_MILLISECONDS = 100
_EVENTS_BETWEEN_LOOKS = 1000
# An exception would be garbled in a call into Z3, and leave a lock or a context open in the others.
_NEVER_INTERRUPTED = frozenset({"z3", "ctypes", "functools", "contextlib", "threading"})
_NO_LIMIT = 2**32 - 1
# Optional work is measured in steps, so that an answer does not depend on the machine or its load.
_SOLVER_STEPS_A_SECOND = 30_000_000
_LOOKS_A_SECOND = 1000
_STEPS_IF_NONLINEAR = 10_000_000
_SLOWEST_MACHINE = 4
"""A backstop, in processor seconds for a second of steps: some steps of Z3's take very long."""
_STEPS_A_CLAIM = 1000
_SECONDS_TO_HALF_A_CLAIM = 10
_current: contextvars.ContextVar["Session"] = contextvars.ContextVar("session")


class Undecided(BaseException):
    """The solver gave up, for the reason in the message."""


class _Solver(z3.Solver):  # type: ignore[misc]
    def add(self, *formulas: z3.BoolRef) -> None:
        """As Z3's own, without converting what needs no conversion."""
        for each in formulas:
            if isinstance(each, z3.BoolRef):
                z3.Z3_solver_assert(self.ctx.ref(), self.solver, each.ast)
            elif isinstance(each, list | tuple):
                self.add(*each)
            elif each is not True:
                super().add(each)


class _Work(NamedTuple):
    """An amount of work, measured in two ways."""

    seconds_of_steps: float = math.inf
    processor_seconds: float = math.inf


class Session:
    def __init__(self, time_limit: float = math.inf, checks: Checks = ALL_CHECKS) -> None:
        self.checks = checks
        self.context = z3.Context()
        # Python's collector frees objects on whichever thread it runs, a progress bar's included.
        # With this, Z3 only queues them there, and frees them on the thread that uses it.
        z3.Z3_enable_concurrent_dec_ref(self.context.ref())
        self.constants: dict[tuple[type, object], z3.ExprRef] = {}
        self.numbers = itertools.count(1)
        """For the names of fresh variables."""
        self.has_rounding = False
        """Whether a real term has been rounded. That is linear, but can defeat the solver."""
        self._time_limit = time_limit
        self._idle: list[z3.Solver] = []
        self._allowance = _Work()
        self._steps: int | None = 0
        """The solver's so far; None if it has searched since they were read."""
        self._looks, self._events = 0, itertools.count(1)
        self._stage = 0, 1, time.monotonic()

    def begin_claim(self, index: int, claims: int) -> None:
        self._stage = index, claims, time.monotonic()

    def _progress(self) -> tuple[int, int]:
        """A solver cannot say how much is left, so a claim's share fills ever more slowly."""
        index, claims, started = self._stage
        spent = time.monotonic() - started
        share = spent / (spent + _SECONDS_TO_HALF_A_CLAIM)
        return int((index + share) * _STEPS_A_CLAIM), claims * _STEPS_A_CLAIM

    @cached_property
    def _meter(self) -> z3.Solver:
        """Any solver's statistics count the steps of all, and an idle one's are quick to read."""
        return self.solver()

    def _work_after(self, seconds: float) -> _Work:
        """What will have been done, once this much more is."""
        if self._steps is None:
            self._steps = self._meter.statistics().get_key_value("rlimit count")
        done = self._steps / _SOLVER_STEPS_A_SECOND + self._looks / _LOOKS_A_SECOND
        return _Work(done + seconds, time.thread_time() + seconds * _SLOWEST_MACHINE)

    def _work_left(self) -> _Work:
        if self._allowance == _Work():
            return self._allowance
        return _Work(*map(operator.sub, self._allowance, self._work_after(0)))

    def check_clock(self) -> None:
        current_effort().check()
        self._looks += 1
        if min(self._work_left()) <= 0:
            raise OutOfTimeError

    @contextmanager
    def for_at_most(self, seconds: float) -> Iterator[None]:
        """Abandon the block quietly after as many steps as usually take this long."""
        outer = self._allowance
        self._allowance = _Work(*map(min, outer, self._work_after(seconds)))
        try:
            yield
        except (OutOfTimeError, Undecided):
            pass
        finally:
            self._allowance = outer

    @contextmanager
    def for_at_least(self, seconds: float) -> Iterator[None]:
        """Grant the block these seconds, so that what has been found is not lost at the end."""
        outer, effort = self._allowance, current_effort()
        self._allowance = _Work(*map(max, outer, self._work_after(seconds)))
        try:
            with effort.within(max(effort.seconds_left(), seconds)):
                yield
        finally:
            self._allowance = outer

    @contextmanager
    def watching(self) -> Iterator[None]:
        """Keep to the clock while a mechanism's real code runs, which may never return."""

        def count(*_: object) -> Callable[..., object]:
            if next(self._events) % _EVENTS_BETWEEN_LOOKS == 0:
                self.check_clock()
            return count

        def watch(frame: FrameType, *_: object) -> Callable[..., object] | None:
            package = str(frame.f_globals.get("__name__")).partition(".")[0]
            if package in _NEVER_INTERRUPTED or frame.f_code.co_name in ("__del__", "__exit__"):
                return None
            count()
            return None if package in ("hetloc", "fractions") else count  # their loops end

        earlier = sys.gettrace()
        sys.settrace(watch)  # type: ignore[arg-type]
        try:
            yield
        finally:
            sys.settrace(earlier)

    def solver(self, *, linear: bool = False) -> z3.Solver:
        """A linear one is faster on large formulas, but lost where variables multiply."""
        solver = _Solver(z3.Z3_mk_simple_solver(self.context.ref()), self.context)
        # These formulas are solved several times faster if no atom is held back as irrelevant.
        solver.set("ctrl_c", False, "relevancy", 0)
        if linear:
            solver.set("arith.solver", 2)
        return solver

    @contextmanager
    def assuming(self, *formulas: z3.BoolRef) -> Iterator[z3.Solver]:
        """A solver with just these formulas. It is used again, as a new one is slow to start."""
        solver = self._idle.pop() if self._idle else self.solver()
        solver.push()
        solver.add(*formulas)
        yield solver
        solver.pop(solver.num_scopes())
        self._idle.append(solver)

    def is_linear(self, formulas: Sequence[z3.BoolRef]) -> bool:
        goal = z3.Goal(ctx=self.context)
        goal.add(z3.simplify(z3.And(*formulas, self.context)))
        return bool(z3.Probe("is-lira", self.context)(goal))

    def is_satisfiable(self, solver: z3.Solver, steps: float | None = None) -> bool:
        """Raises Undecided if the solver gives up, or needs more than these of its own steps.

        By default the steps are limited only where the solver might never end.
        """
        if steps is None:
            try:
                return self.is_satisfiable(solver, _STEPS_IF_NONLINEAR)
            except Undecided:
                if self.has_rounding or not self.is_linear(solver.assertions()):
                    raise Undecided("the arithmetic is not linear") from None
            steps = math.inf
        while True:
            self.check_clock()
            left = self._work_left()
            seconds = min(current_effort().seconds_left(), left.processor_seconds)
            milliseconds = seconds * 1000 + _GRACE_MILLISECONDS
            self._limit(milliseconds, min(steps, left.seconds_of_steps * _SOLVER_STEPS_A_SECOND))
            started = time.monotonic()
            try:
                answer = solver.check()
            finally:
                self._steps = None
                self._limit(math.inf, math.inf)  # or they would cut short other calls into Z3
            if answer != z3.unknown:
                return bool(answer == z3.sat)
            if time.monotonic() - started < seconds:
                self.check_clock()
                raise Undecided(solver.reason_unknown())

    def _limit(self, milliseconds: float, steps: float) -> None:
        """Set on the context, as a solver checks hundreds of parameters each time that one is."""
        for name, amount, none in (("timeout", milliseconds, _NO_LIMIT), ("rlimit", steps, 0)):
            limit = max(math.ceil(amount), 1) if amount < _NO_LIMIT else none
            z3.Z3_update_param_value(self.context.ref(), name, str(limit))

    def run(self, work: Callable[[], _Result], progress: Progress | None = None) -> _Result:
        """Work on a thread, as Z3's calls and finalisers would swallow Ctrl-C on this one."""

        def timed() -> _Result:
            _current.set(self)
            with current_effort().within(self._time_limit):
                return work()

        reporting = threading.Lock()  # both threads report, and the bar must not move back

        def status() -> str:
            if progress:
                with reporting:
                    progress(*self._progress())
            return "proving"

        # The deadline is the worker's alone, so that it can return the claims that it has settled.
        with current_effort().within(math.inf, status):
            result = run_solver(timed, self.context.interrupt)
        if progress:
            progress(self._progress()[1], self._progress()[1])
        return result


def session() -> Session:
    return _current.get()
