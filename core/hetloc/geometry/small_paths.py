"""Shortest paths on a small graph, where importing scipy would take longer than the search."""

import heapq
from collections.abc import Mapping, Sequence, Set
from typing import TYPE_CHECKING, NamedTuple

from hetloc.protocols.metric import Weighted
from hetloc.protocols.values.plain import Node

if TYPE_CHECKING:
    from hetloc.geometry.paths import Matrix

UNREACHED = -1


class Edges(NamedTuple):
    """A graph whose nodes are indices, and whose lengths are whole."""

    size: int
    ends: Sequence[tuple[int, int]]
    lengths: Sequence[int]
    directed: bool
    zones: Sequence[int] = ()


class SmallPaths:
    def __init__(self, edges: Edges) -> None:
        self._zones = frozenset(edges.zones)
        self._outward: list[list[tuple[int, int]]] = [[] for _ in range(edges.size)]
        self._inward = [[] for _ in range(edges.size)] if edges.directed else self._outward
        for (tail, head), length in zip(edges.ends, edges.lengths, strict=True):
            self._outward[tail].append((head, length))
            self._inward[head].append((tail, length))
        self._rows: dict[tuple[int, bool], list[int]] = {}

    def row(self, node: int, *, towards: bool = False) -> list[int]:
        if (node, towards) not in self._rows:
            links = self._inward if towards else self._outward
            self._rows[node, towards] = self._dijkstra(links, node, self._zones)
        return self._rows[node, towards]

    @staticmethod
    def _dijkstra(links: list[list[tuple[int, int]]], start: int, zones: Set[int]) -> list[int]:
        found, frontier = [UNREACHED] * len(links), [(0, start)]
        while frontier:
            distance, node = heapq.heappop(frontier)
            if found[node] == UNREACHED:
                found[node] = distance
                for neighbour, length in links[node] if node == start or node not in zones else ():
                    if found[neighbour] == UNREACHED:
                        heapq.heappush(frontier, (distance + length, neighbour))
        return found

    def components(self) -> list[int]:
        """For each node, a number that it shares with those that it reaches and that reach it."""
        part: dict[int, int] = {}
        for start in range(len(self._outward)):
            if start not in part:
                rows = (
                    self._dijkstra(each, start, set()) for each in (self._outward, self._inward)
                )
                both_ways = zip(*rows, strict=True)
                part |= {at: start for at, pair in enumerate(both_ways) if UNREACHED not in pair}
        return [part[node] for node in sorted(part)]

    def between(self, sources: Sequence[int], targets: Sequence[int]) -> "Matrix":
        import numpy as np

        columns = [self.row(target, towards=True) for target in targets]
        return np.array([[each[at] for each in columns] for at in sources], dtype=np.int64)

    def to_nearest(self, sources: Sequence[int], targets: Sequence[int]) -> "Matrix":
        nearest: Matrix = self.between(sources, targets).reshape(-1, len(targets)).min(axis=1)
        return nearest

    def totals(self, groups: Sequence[Weighted], index: Mapping[Node, int]) -> list[list[int]]:
        """For each group of sources with their weights, the weighted sum of their rows."""
        nobody = [0] * len(self._outward)
        weighted = (
            [[weight * away for away in self.row(index[node])] for node, weight in group]
            for group in groups
        )
        return [list(map(sum, zip(nobody, *rows, strict=True))) for rows in weighted]
