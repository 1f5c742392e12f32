"""Deals the candidate nodes out among the facilities, without a look at the reports."""

from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache
from itertools import accumulate
from typing import TypeAlias

from attrs import field, frozen

from hetloc import Metric, Territory

Deal: TypeAlias = Callable[[int], int]
"""From a candidate's index in ``nodes`` to the facility that it is reserved for."""

_BATCH = 256
_SAMPLED_DISTANCES = 200_000
_FEWEST_SAMPLES, _MOST_SAMPLES = 16, 1024
_DISTANCE_BITS = 50  # so that sums over the sample fit in 64 bits


def deal_for(territory: Territory) -> Deal:
    if territory.metric.is_line:
        return _in_turn(territory)
    public = territory.agents, territory.weights, territory.sites, len(territory.facilities)
    return _outwards(_Layout(territory.metric, public, territory)).owner


def _in_turn(line: Territory) -> Deal:
    count = len(line.facilities)
    if line.sites:
        return lambda index: bisect_left(line.sites, line.nodes[index]) % count
    return lambda index: index % count


@frozen
class _Layout:
    """Instances that differ only in their reports are equal, so that they share one deal."""

    metric: Metric = field(hash=False)
    public: object
    ground: Territory = field(eq=False)


def _sample(territory: Territory) -> Counter[int]:
    """Agents at even steps through the whole population, so each in proportion to her weight."""
    size = min(max(_SAMPLED_DISTANCES // len(territory.candidates), _FEWEST_SAMPLES), _MOST_SAMPLES)
    weights = territory.weights if any(territory.weights) else [1] * len(territory.agents)
    if not territory.weights and len(weights) <= size:
        return Counter(range(len(weights)))
    running = list(accumulate(weights))
    steps = (Fraction(2 * step + 1, 2 * size) for step in range(size if running else 0))
    return Counter(bisect_right(running, step * running[-1]) for step in steps)


class _Outwards:
    """From the most central candidate outwards, each to the facility whose share is least like it.

    Two nodes are alike if the agents' distances to them differ little in all, which bounds what
    any group loses by getting one for the other. That needs no distances between sites.
    Candidates are dealt in batches, each on its own and only when it is asked about.
    """

    def __init__(self, layout: _Layout) -> None:
        import numpy as np

        territory, sample = layout.ground, _sample(layout.ground)
        distances = territory.distance_matrix(agents=sample)
        distances = distances >> max(int(distances.max(initial=0)).bit_length() - _DISTANCE_BITS, 0)
        weighted = distances.astype(np.int64).T * np.array(list(sample.values()), dtype=np.int64)
        order = np.argsort(weighted.sum(axis=1), kind="stable")
        self._distances = weighted[order]
        candidates = territory.candidates
        self._rank = {candidates[at]: rank for rank, at in enumerate(order.tolist())}
        self._nodes, self._count = territory.nodes, len(territory.facilities)
        self._size = max(_BATCH, self._count)  # so that the first batch reaches every facility
        self._batches: dict[int, list[int]] = {}

    def owner(self, index: int) -> int:
        batch, at = divmod(self._rank[self._nodes[index]], self._size)
        if batch not in self._batches:
            self._batches[batch] = self._dealt(batch)
        return self._batches[batch][at]

    def _dealt(self, batch: int) -> list[int]:
        import numpy as np

        rows = self._distances[batch * self._size : (batch + 1) * self._size]
        # An empty share is infinitely far, so every facility gets one of the first nodes.
        from_share = np.full((self._count, len(rows)), np.iinfo(np.int64).max)
        owners = []
        for at, row in enumerate(rows):
            owner = int(from_share[:, at].argmax())
            from_share[owner] = np.minimum(from_share[owner], np.abs(rows - row).sum(axis=1))
            owners.append(owner)
        return owners


_outwards = lru_cache(maxsize=4)(_Outwards)
