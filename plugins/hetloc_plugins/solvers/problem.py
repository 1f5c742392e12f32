"""A location problem in whole numbers, which is all that the searches see."""

from collections.abc import Callable
from typing import Any, TypeAlias

import numpy as np
from attrs import evolve, frozen
from numpy.typing import NDArray

from hetloc_plugins.solvers.kinds import Sites, grouped
from hetloc_plugins.solvers.model import Rule

Integers: TypeAlias = NDArray[Any]
"""Exact: int64, or Python's own integers where that is too narrow."""
Floats: TypeAlias = NDArray[np.float64]
Flags: TypeAlias = NDArray[np.bool_]
Indices: TypeAlias = NDArray[np.int64]

_LISTED_CHOICES = 20_000

JOIN: dict[Rule, np.ufunc] = {Rule.SUM: np.add, Rule.NEAREST: np.minimum, Rule.FARTHEST: np.maximum}


@frozen(kw_only=True, eq=False)
class Problem:
    """Clients, each of whom wants at least one facility, and the sites for the facilities."""

    rule: Rule
    wants: Flags
    """By client and facility."""
    weights: Integers
    site_count: int
    shared: bool
    distances: Callable[[Indices, Indices], Integers]
    """The table for these clients by these sites; the whole table may not fit in memory."""
    path_work: int = 0
    """The nodes of a network, all of which are visited to find one row or one column."""
    homes: Indices | None = None
    """Each client's site, in order, if the sites are all the nodes of a line."""

    @property
    def facility_count(self) -> int:
        return int(self.wants.shape[1])

    @property
    def clients(self) -> Indices:
        return np.arange(len(self.wants))

    @property
    def earliest(self) -> Sites:
        """The lexicographically first placement."""
        return (0,) * self.facility_count if self.shared else tuple(range(self.facility_count))

    @property
    def is_long_line(self) -> bool:
        """Whether it is a line with too many nodes to list them for each facility."""
        return self.homes is not None and self.facility_count * self.site_count > _LISTED_CHOICES

    def social_cost(self, sites: Sites) -> int:
        costs = self.costs(sites)
        return int(np.dot(widened(self.weights, (int(costs.max()) + 1) * len(costs)), costs))

    def costs(self, sites: Sites) -> Integers:
        """What each client pays."""
        return self.joined(self.distances(self.clients, np.array(sites)))

    def joined(self, away: Integers) -> Integers:
        """What each client pays, from her distance to each facility."""
        if self.rule is Rule.SUM:
            away = widened(away, self.facility_count)
        neutral = away.max() if self.rule is Rule.NEAREST else 0
        costs: Integers = JOIN[self.rule].reduce(np.where(self.wants, away, neutral), axis=1)
        return costs

    def only(self, clients: Indices) -> "Problem":
        """The same problem with fewer clients."""
        return evolve(
            self,
            wants=self.wants[clients],
            weights=self.weights[clients],
            distances=lambda rows, sites: self.distances(clients[rows], sites),
            homes=None if self.homes is None else self.homes[clients],
        )

    def kinds(self) -> list[list[int]]:
        """The groups of facilities that the same clients want, and that can so be swapped."""
        return grouped(column.tobytes() for column in self.wants.T)

    def sites_near(self, nodes: Indices, offsets: range) -> Indices:
        """The sites of a line at these offsets from these nodes or from its start, in order."""
        near = np.add.outer(np.append(np.maximum(nodes, 0), 0), np.array(offsets))
        return np.unique(near.clip(0, self.site_count - 1))


def widened(numbers: Integers, factor: int) -> Integers:
    """The numbers, in a type that also holds ``factor`` times any of them."""
    if numbers.dtype != object and (int(numbers.max(initial=0)) + 1) * factor >= 2**62:
        return numbers.astype(object)
    return numbers


def excess_bits(numbers: Integers, bits: int) -> int:
    """How far to shift the numbers right so that each fits in this many bits."""
    return max(0, int(numbers.max(initial=0)).bit_length() - bits)


def spread(count: int, most: int) -> Indices:
    """At most ``most`` evenly spaced indices below ``count``."""
    step = -(-count // max(most, 1))
    return np.array(range(step // 2, count, step))
