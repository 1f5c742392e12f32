"""Finds a mechanism whose outcome depends on the calls before it.

A table of results under too short a key repeats its first answer, and so looks truthful. Calling
the mechanism again cannot show that, but calling a copy that has seen nothing can.
"""

import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import Any, TypeAlias, TypeVar

from hetloc.analysis.inspecting.copies import independent_copy
from hetloc.protocols.mechanism import Mechanism

_Case = TypeVar("_Case")
Repeats: TypeAlias = Callable[[Mechanism, _Case], bool]
"""Whether a case comes out as before, with this mechanism or copy."""

_CASES_A_BATCH = 32
_CASES_TO_REMEMBER = 20_000
_SECONDS = 0.5


class Memory:
    """Make one before the mechanism is first called."""

    def __init__(self, mechanism: Mechanism) -> None:
        self._unused = independent_copy(mechanism)
        self._history: list[tuple[Sequence[Any], Repeats[Any]]] = []
        self._cases_left, self._seconds_left = _CASES_TO_REMEMBER, _SECONDS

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
