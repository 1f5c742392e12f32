"""Arc consistency on the placements left for each profile, kept as bit masks, with its reasons."""

from collections import defaultdict, deque
from collections.abc import Iterable, Iterator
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
        self._bytes: dict[tuple[int, int], dict[int, int]] = defaultdict(dict)
        self._byte_count = 0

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
            width = len(self.problem.placements)
            if (len(self._known) + self._byte_count) * (width + 500) > _REMEMBERED_BITS:
                self._known.clear()
                self._bytes.clear()
                self._byte_count = 0
            # Masks differ endlessly, but their bytes repeat.
            by_byte, packed = self._bytes[agent, report], 0
            for at, byte in enumerate(mask.to_bytes(-(-width // 8), "little")):
                if byte:
                    packed |= by_byte.get(at << 8 | byte) or self._packed(agent, report, at, byte)
            everything = (1 << width) - 1
            found = [packed >> other * width & everything for other in range(self.problem.base)]
            self._known[agent, report, mask] = found
        return found

    def _packed(self, agent: int, report: int, at: int, byte: int) -> int:
        """The partners of one byte of placements, for all her reports side by side in one mask."""
        by_byte, packed = self._bytes[agent, report], 0
        if rest := byte & byte - 1:
            for part in (rest, byte ^ rest):
                packed |= by_byte.get(at << 8 | part) or self._packed(agent, report, at, part)
        else:
            placement, width = 8 * at + byte.bit_length() - 1, len(self.problem.placements)
            for other in range(self.problem.base):
                packed |= self.partners(agent, report, placement, other) << other * width
        by_byte[at << 8 | byte] = packed
        self._byte_count += 1
        return packed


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
