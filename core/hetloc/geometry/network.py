"""Agents on the nodes of any connected graph."""

import heapq
from fractions import Fraction
from itertools import pairwise
from typing import Any, final

from attrs import frozen

from hetloc.errors import InputError
from hetloc.geometry.graph import Graph
from hetloc.geometry.territory import Territory
from hetloc.text import quoted
from hetloc.values.lottery import Lottery
from hetloc.values.plain import Node, Placement


@final
@frozen(kw_only=True)
class Network(Territory):
    """Agents on the nodes of a :class:`Graph`."""

    graph: Graph

    def __attrs_post_init__(self) -> None:
        index = self.graph.index
        for node in self.agents:
            if node not in index:
                raise InputError(f"the network has no node {quoted(node)}")
        for left, right in pairwise(self.agents):
            if index[left] >= index[right]:
                raise InputError(
                    f"agents go in the order of the graph's nodes, one a node, "
                    f"but {quoted(right)} follows {quoted(left)}"
                )
        self._check_population()

    @property
    def nodes(self) -> tuple[Node, ...]:
        return self.graph.nodes

    def _has_nodes(self, placement: Placement) -> bool:
        return all(map(self.graph.index.__contains__, placement))

    def distance(self, source: Node, target: Node) -> int:
        return self.graph.distances(source)[self.graph.index[target]]

    def _costs(self, placement: Placement) -> list[int]:
        rows = [self.graph.distances(node) for node in placement]
        homes = map(self.graph.index.__getitem__, self.agents)
        return [
            sum([rows[facility][home] for facility in report])
            for home, report in zip(homes, self.reports, strict=True)
        ]

    def total_cost(self, placement: Placement) -> int:
        """The sum of all agents' costs."""
        return sum(self._costs(placement))

    def worst_expected_cost(self, lottery: Lottery) -> Fraction:
        """The largest of the agents' expected costs."""
        weighted = [
            [weight * cost for cost in self._costs(placement)]
            for placement, weight in zip(lottery.placements, lottery.weights, strict=True)
        ]
        return Fraction(max(map(sum, zip(*weighted, strict=True)), default=0), sum(lottery.weights))

    def best_nodes(self, facility: int, count: int) -> list[tuple[int, int]]:
        if "totals" not in self._cache:
            groups: list[Any] = [self.wanting(j) for j in range(len(self.facilities))]
            self._cache["totals"] = self.graph.total_distances(groups)
        totals = self._cache["totals"][facility]
        best = heapq.nsmallest(count, zip(totals, range(len(totals)), strict=True))
        return [(total - best[0][0], index) for total, index in best]

    def __str__(self) -> str:
        return self._summary("network")
