"""The one guard against a mechanism that draws or keeps state, and so could pass by luck.

It repeats calls and compares their outcomes. What it sees of the mechanism only decides how many
calls it repeats, and it changes none of the user's objects.
"""

import random
import sys
import time
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from functools import partial
from types import FrameType
from typing import Any, TypeAlias, TypeVar

from hetloc.analysis.inspecting.copies import independent_copy
from hetloc.analysis.inspecting.members import is_own
from hetloc.analysis.inspecting.reach import Reach
from hetloc.errors import PluginError
from hetloc.geometry.descriptions import instance_text
from hetloc.protocols.instance import Instance
from hetloc.protocols.mechanism import Mechanism
from hetloc.protocols.values.lottery import Lottery
from hetloc.registry.calls.mechanisms import try_outcome

_Case = TypeVar("_Case")
Repeats: TypeAlias = Callable[[Mechanism, _Case], bool]
"""Whether a case comes out as before, with this mechanism or copy."""

_REPEATS_IF_IT_DREW = 30
_REPEATS_IF_IT_MIGHT = 10
SMALL_SPACE = 700
"""Up to this many cases, each is repeated at least three times even without cause."""
_REPEATS_IN_A_SMALL_SPACE = 3 * SMALL_SPACE
_ONE_CASE_IN = 61
_ITEMS_TO_LOOK_AT = 50
_CASES_A_BATCH = 32
_CASES_TO_REMEMBER = 20_000
_SECONDS_FOR_COPIES = 0.5
# Chance that leaves no state behind to watch comes from one of these.
_SOURCES = {"urandom", "getrandom", "time", "time_ns", "now", "utcnow", "today"}
_SOURCES |= {f"{clock}{ns}" for clock in ("perf_counter", "monotonic") for ns in ("", "_ns")}
_LEADS_TO_A_SOURCE = _SOURCES | {"secrets", "uuid4", "Random", "SystemRandom", "RandomState"}
_LEADS_TO_A_SOURCE |= {"default_rng", "SeedSequence", "Generator", "BitGenerator"}
_LEADS_TO_A_SOURCE |= {"PCG64", "PCG64DXSM", "MT19937", "Philox", "SFC64"}


def unrepeatable(mechanism: Mechanism, instance: Instance) -> PluginError:
    return PluginError(
        f"mechanism {mechanism.name} gave different outcomes on {instance_text(instance)}; "
        "it must return the whole lottery, without drawing from it or keeping state"
    )


def _state_of(generator: object) -> object:
    import pickle

    if isinstance(generator, random.SystemRandom):
        return None
    return generator.getstate() if isinstance(generator, random.Random) else pickle.dumps(generator)


def _numpy_state() -> tuple[int, int] | None:
    if numpy := sys.modules.get("numpy.random"):
        _, key, position, *_ = numpy.get_state()
        return int(key[0]), position
    return None


def _traced(call: Callable[[], bool]) -> tuple[bool, bool]:
    """The result, and whether a plugin read a clock or the system's entropy on the way."""
    if sys.getprofile() is not None:  # a profiler is at work, and must not be disturbed
        return call(), True
    seen = []

    def watch(frame: FrameType, event: str, function: Any) -> None:
        if event == "c_call" and function.__name__ in _SOURCES:
            seen.append(not is_own(frame.f_globals.get("__name__")))
        elif event == "call" and frame.f_code is random.Random.seed.__code__:
            seen.append(frame.f_locals["a"] is None)

    sys.setprofile(watch)
    try:
        return call(), any(seen)
    finally:
        sys.setprofile(None)


class _Memory:
    """Finds a mechanism whose outcome depends on the calls before it. Make one before the first.

    A table of results under too short a key repeats its first answer, and so looks truthful.
    Calling the mechanism again cannot show that, but calling a copy that has seen nothing can.
    """

    def __init__(self, mechanism: Mechanism) -> None:
        self._unused = independent_copy(mechanism)
        self._history: list[tuple[Sequence[Any], Repeats[Any]]] = []
        self._cases_left, self._seconds_left = _CASES_TO_REMEMBER, _SECONDS_FOR_COPIES

    def emptied(self) -> Mechanism:
        """A copy of the mechanism as it was before any call."""
        return independent_copy(self._unused)

    def swayed(self, cases: Sequence[_Case], repeats: Repeats[_Case]) -> _Case | None:
        """A case of this batch whose outcome came from an earlier call, if one is found.

        Copies can be slow to make and to fill, so only the first batches are looked at.
        """
        if self._cases_left <= 0 or self._seconds_left <= 0:
            return None
        self._history.append((cases, repeats))
        self._cases_left -= len(cases)
        for case in cases[:: -(len(cases) // _CASES_A_BATCH + 1)]:
            started = time.process_time()
            with suppress(Exception):  # a copy that fails says nothing about the original
                if not repeats(self.emptied(), case):
                    self._cases_left = 0
                    return case if self._is_faithful() else None
            self._seconds_left -= time.process_time() - started
            if self._seconds_left <= 0:
                break
        return None

    def _is_faithful(self) -> bool:
        """Whether a copy that is given all the same calls gives all the same outcomes."""
        copy = self.emptied()
        return all(repeats(copy, case) for cases, repeats in self._history for case in cases)


class Guard:
    """Make one before calling a mechanism. Afterwards, :meth:`confirm` repeats some calls."""

    def __init__(self, mechanism: Mechanism, *, for_one_call: bool = False) -> None:
        self.mechanism = mechanism
        reach = Reach({"mechanism": mechanism}, _ITEMS_TO_LOOK_AT)
        self._generators = reach.generators
        self._might_draw = not reach.names.isdisjoint(_LEADS_TO_A_SOURCE) or any(
            isinstance(generator, random.SystemRandom) for generator in reach.generators
        )
        self._memory: _Memory | None = None
        can_draw = self._might_draw or self._generators or "random" in reach.names
        if reach.may_remember and (can_draw or not for_one_call):
            with suppress(Exception):  # what cannot be copied is repeated as it is
                self._memory = _Memory(mechanism)
        self.watch()

    def __reduce__(self) -> tuple[object, ...]:
        return Guard, (self.mechanism,)  # a worker has generators of its own to watch

    def _states(self) -> list[object]:
        return [random.getstate(), *map(_state_of, self._generators)]

    def watch(self) -> None:
        """Forget what was drawn until now."""
        self._before, self._numpy_before = self._states(), _numpy_state()

    def _has_drawn(self) -> bool:
        numpy_now = _numpy_state()
        if numpy_now and not self._numpy_before:
            # It was imported meanwhile, which is no draw unless its generator has moved on.
            unused = sys.modules["numpy.random"].RandomState().get_state()[2]
            if numpy_now[1] != unused:
                return True
        elif numpy_now != self._numpy_before:
            return True
        return self._states() != self._before

    def _without_memory(self) -> Mechanism:
        """A mechanism that caches its draws would only repeat the first of them."""
        return self._memory.emptied() if self._memory else self.mechanism

    def confirm(
        self,
        cases: Sequence[_Case],
        is_repeated: Repeats[_Case],
        instance_of: Callable[[_Case], Instance],
        *,
        among: int | None,
    ) -> None:
        """Raise unless each case that is tried again comes out as before.

        :param is_repeated: tries a case with the mechanism that it is given, which may be a copy.
        :param among: how many cases the whole question has, which decides how many are repeated
            without cause. With None, none are.
        """

        def repeat(some: Sequence[_Case], times: int, source: Callable[[], Mechanism]) -> None:
            for _ in range(times if some else 0):
                mechanism = source()
                for case in some:
                    if not is_repeated(mechanism, case):
                        raise unrepeatable(self.mechanism, instance_of(case))

        if self._has_drawn():
            repeat(cases, _REPEATS_IF_IT_DREW, self._without_memory)
            return
        if self._might_draw:
            mechanism, suspects = self._without_memory(), []
            for case in cases:
                is_same, used_chance = _traced(partial(is_repeated, mechanism, case))
                if not is_same:
                    raise unrepeatable(self.mechanism, instance_of(case))
                suspects += [case] * used_chance
            times = _REPEATS_IF_IT_DREW if len(suspects) <= SMALL_SPACE else _REPEATS_IF_IT_MIGHT
            repeat(suspects, times, self._without_memory)
        elif among is not None:
            times = min(_REPEATS_IN_A_SMALL_SPACE // among, _REPEATS_IF_IT_DREW)
            repeat(cases if times else cases[::-_ONE_CASE_IN], times or 1, lambda: self.mechanism)
        if self._memory and among is not None:
            swayed = self._memory.swayed(cases, is_repeated)
            if swayed is not None:
                raise unrepeatable(self.mechanism, instance_of(swayed))

    def confirm_memory(self, instances: Iterable[Instance]) -> None:
        """Call a mechanism that may remember on each of these, to see that none sways another."""
        if self._memory:
            outcomes = [(each, try_outcome(self.mechanism, each)) for each in instances]
            if swayed := self._memory.swayed(
                outcomes, lambda mechanism, case: try_outcome(mechanism, case[0]) == case[1]
            ):
                raise unrepeatable(self.mechanism, swayed[0])

    def confirm_outcome(self, instance: Instance, lottery: Lottery | None) -> None:
        """Repeat one call, if there is cause to."""
        self.confirm(
            [instance],
            lambda mechanism, case: try_outcome(mechanism, case) == lottery,
            lambda case: case,
            among=None,
        )
