"""Arc consistency on the placements left for each profile, kept as bit masks, with its reasons."""

from collections import deque
from collections.abc import Iterable, Iterator
from functools import reduce
from operator import or_
from typing import NamedTuple, TypeAlias

import numpy as np

from hetloc.designing.problem import Clock, Problem
from hetloc.tables.integers import Array

_ByAgentAndReport: TypeAlias = dict[tuple[int, ...], list[int]]
_REMEMBERED_BITS = 2 * 10**8


def masks_of(rows: Array) -> list[int]:
    return [int.from_bytes(row, "little") for row in np.packbits(rows, axis=1, bitorder="little")]


def members(mask: int) -> Iterator[int]:
    while mask:
        lowest = mask & -mask
        yield lowest.bit_length() - 1
        mask ^= lowest


class Compatibility:
    """Which outcomes two profiles that differ in one report can have without tempting the agent."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self._levels: _ByAgentAndReport = {}
        self._no_dearer: _ByAgentAndReport = {}
        self._no_cheaper: _ByAgentAndReport = {}
        for key in np.ndindex(problem.agents, problem.base):
            levels = np.unique(problem.costs[key], return_inverse=True)[1]
            steps = np.arange(levels.max() + 1)[:, None]
            self._levels[key] = levels.tolist()
            self._no_dearer[key] = masks_of(levels <= steps)
            self._no_cheaper[key] = masks_of(levels >= steps)
        self._known: dict[tuple[int, int, int], list[int]] = {}

    def partners(self, agent: int, report: int, placement: int, other: int) -> int:
        """What her ``other`` report may get, if ``report`` gets this placement."""
        own, changed = (agent, report), (agent, other)
        return (
            self._no_cheaper[own][self._levels[own][placement]]
            & self._no_dearer[changed][self._levels[changed][placement]]
        )

    def supported(self, agent: int, report: int, mask: int) -> list[int]:
        """What each of her reports may get, if ``report`` gets one of these placements."""
        found = self._known.get((agent, report, mask))
        if found is None:
            if len(self._known) * (len(self.problem.placements) + 500) > _REMEMBERED_BITS:
                self._known.clear()
            if mask & mask - 1:
                each = (self.supported(agent, report, 1 << member) for member in members(mask))
                found = [reduce(or_, column) for column in zip(*each, strict=True)]
            else:
                only, others = mask.bit_length() - 1, range(self.problem.base)
                found = [self.partners(agent, report, only, other) for other in others]
            self._known[agent, report, mask] = found
        return found


class Removal(NamedTuple):
    profile: int
    removed: int
    agent: int = -1
    claim: int = -1
    """With ``agent``, the lie that forced it; neither if it was a choice."""


class Domains:
    """The placements left for some or all profiles, and the trail of removals that led there."""

    def __init__(self, compatibility: Compatibility, masks: dict[int, int], clock: Clock) -> None:
        self.compatibility, self.masks, self.clock = compatibility, masks, clock
        self.trail: list[Removal] = []

    def remove(self, profile: int, mask: int) -> None:
        self.trail.append(Removal(profile, mask))
        self.masks[profile] ^= mask

    def undo(self, length: int) -> None:
        while len(self.trail) > length:
            removal = self.trail.pop()
            self.masks[removal.profile] |= removal.removed

    def tightest_first(self) -> list[int]:
        return sorted(self.masks, key=lambda profile: self.masks[profile].bit_count())

    def propagate(self, changed: Iterable[int]) -> int | None:
        """Remove what has no partner left. Returns a profile that is left with nothing, if any."""
        masks, trail, supported = self.masks, self.trail, self.compatibility.supported
        base, strides = self.compatibility.problem.base, self.compatibility.problem.strides
        queue = deque(changed)
        queued = set(queue)
        while queue:
            self.clock.check()
            profile = queue.popleft()
            queued.discard(profile)
            if not (mask := masks[profile]):
                return profile
            for agent, stride in enumerate(strides):
                report = profile // stride % base
                other = profile - (report + 1) * stride
                for allowed in supported(agent, report, mask):
                    other += stride
                    if removed := masks.get(other, 0) & ~allowed:
                        trail.append(Removal(other, removed, agent, report))
                        masks[other] ^= removed
                        if not masks[other]:
                            return other
                        if other not in queued:
                            queued.add(other)
                            queue.append(other)
        return None
