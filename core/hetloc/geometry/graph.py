"""A connected graph with whole edge lengths, and distances on it."""

import numbers
import re
from collections.abc import Iterable, Sequence
from typing import Any, final

from attrs import field, frozen

from hetloc.errors import InputError, TooLargeError
from hetloc.text import quoted
from hetloc.values.plain import Node

MAX_NODES = 100_000
MAX_EDGES = 1_000_000
# Keeps each distance exact as a float, and each sum of distances inside 64 bits.
MAX_TOTAL_LENGTH = 10**13
_REMEMBERED_DISTANCES = 4_000_000


def _natural_order(node: Node) -> tuple[Any, ...]:
    if isinstance(node, int):
        return (node,)
    parts = re.split(r"([0-9]{1,18})", node.casefold())
    return [int(part) if at % 2 else part for at, part in enumerate(parts)], node


def _length(edge: Sequence[Any]) -> int:
    length = edge[2] if len(edge) > 2 else 1
    if isinstance(length, float) and length.is_integer():
        length = int(length)
    if isinstance(length, bool) or not isinstance(length, numbers.Integral) or int(length) < 1:
        raise InputError(
            f"the edge from {quoted(edge[0])} to {quoted(edge[1])} has length {quoted(length)}; "
            "lengths are positive whole numbers, so use a smaller unit if you need to"
        )
    return int(length)


@final
@frozen(init=False)
class Graph:
    """A connected, undirected graph, from ``(node, node)`` or ``(node, node, length)`` edges.

    Nodes are all ints, or else are turned into text. They are kept in natural order (a2 before
    a10), so the order of the edges never changes a result. Of parallel edges the shortest counts.
    """

    nodes: tuple[Node, ...]
    edges: tuple[tuple[Node, Node, int], ...]
    index: dict[Node, int] = field(eq=False, repr=False)
    """Each node's place in :attr:`nodes`."""
    _cache: dict[Any, Any] = field(eq=False, repr=False)

    def __init__(self, edges: Iterable[Sequence[Any]], nodes: Iterable[Any] = ()) -> None:
        given = list(edges)
        if any(isinstance(edge, str) or len(edge) not in (2, 3) for edge in given):
            raise InputError("an edge is (node, node) or (node, node, length)")
        named = {*nodes, *(node for edge in given for node in edge[:2])}
        if len(named) > MAX_NODES or len(given) > MAX_EDGES:
            raise TooLargeError(
                f"the network has {len(named):,} nodes and {len(given):,} edges; "
                f"the limits are {MAX_NODES:,} and {MAX_EDGES:,}"
            )
        if len(named) < 2:
            raise InputError("a network needs at least two nodes and an edge between them")
        name: Any = int if all(isinstance(node, numbers.Integral) for node in named) else str
        ordered = tuple(sorted(map(name, named), key=_natural_order))
        index = {node: at for at, node in enumerate(ordered)}
        if len(index) < len(ordered):
            raise InputError("two nodes have the same name when written as text; rename one")
        shortest: dict[tuple[int, int], int] = {}
        for edge in given:
            low, high = sorted(index[name(node)] for node in edge[:2])
            length = _length(edge)
            if low != high:
                shortest[low, high] = min(length, shortest.get((low, high), length))
        if sum(shortest.values()) > MAX_TOTAL_LENGTH:
            raise TooLargeError("the edge lengths add up to more than 10^13; use a larger unit")
        kept = tuple((ordered[u], ordered[v], d) for (u, v), d in sorted(shortest.items()))
        self.__attrs_init__(ordered, kept, index, {})
        self._check_connected()

    @classmethod
    def from_networkx(cls, graph: Any) -> "Graph":
        """Convert a networkx graph. Lengths come from ``length``, else ``weight``, else are 1."""
        if graph.is_directed():
            raise InputError("the network is directed; make it undirected, as distance is mutual")
        edges = list(graph.edges(data=True))
        used = {str(key).casefold(): key for _, _, data in edges for key in data}
        key = next((used[name] for name in ("length", "weight", "distance") if name in used), None)
        default = graph.graph.get("edge_default", {}).get(key) if key else 1
        return cls(((u, v, data.get(key, default)) for u, v, data in edges), graph.nodes)

    def _check_connected(self) -> None:
        from scipy.sparse.csgraph import connected_components

        count, part = connected_components(self._matrix())
        if count > 1:
            stranded = self.nodes[int((part != part[0]).argmax())]
            raise InputError(
                f"the network is disconnected: no path joins {quoted(self.nodes[0])} and "
                f"{quoted(stranded)}; add an edge, or split it into its {count} parts"
            )

    def _matrix(self) -> Any:
        if "matrix" not in self._cache:
            from hetloc.geometry.paths import length_matrix

            edges = [(self.index[u], self.index[v], length) for u, v, length in self.edges]
            self._cache["matrix"] = length_matrix(len(self.nodes), edges)
        return self._cache["matrix"]

    def distances(self, source: Node) -> Sequence[int]:
        """The distance from ``source`` to each of :attr:`nodes`."""
        row: Sequence[int] | None = self._cache.get(self.index[source])
        if row is None:
            from hetloc.geometry.paths import distances_from

            if len(self._cache) * len(self.nodes) > _REMEMBERED_DISTANCES:
                self._cache.clear()
            at = self.index[source]
            row = self._cache[at] = tuple(distances_from(self._matrix(), at).tolist())
        return row

    def total_distances(self, groups: Sequence[Sequence[Node]]) -> list[list[int]]:
        """For each group of nodes, the sum of their distances to each of :attr:`nodes`."""
        if len(self.nodes) <= 50:
            nobody = [0] * len(self.nodes)
            return [
                list(map(sum, zip(nobody, *map(self.distances, group), strict=True)))
                for group in groups
            ]
        from hetloc.geometry.paths import total_distances

        return total_distances(self._matrix(), [[self.index[n] for n in g] for g in groups])

    def __reduce__(self) -> tuple[Any, ...]:
        return Graph, (self.edges,)
