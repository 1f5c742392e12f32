"""A connected graph with exact edge lengths, and distances on it."""

from array import array
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from functools import cached_property, partial
from itertools import chain
from operator import itemgetter
from typing import TYPE_CHECKING, Any, Self, final

from attrs import field, frozen

from hetloc.errors import InputError, TooLargeError
from hetloc.geometry.indexed import IndexedMetric
from hetloc.geometry.naming import Label, named_points, naming, natural_index, points_from
from hetloc.geometry.small_paths import UNREACHED, Edges, SmallPaths
from hetloc.protocols.metric import Matrix, Weighted
from hetloc.protocols.values.features import Feature
from hetloc.protocols.values.fields import Json, node_json, number_from, only_keys, typed
from hetloc.protocols.values.plain import Length, Node, Number, as_number, in_common_unit, simplest
from hetloc.text import argument, quoted

if TYPE_CHECKING:
    from hetloc.geometry.paths import LargePaths

MAX_NODES = 100_000
MAX_EDGES = 1_000_000
# Keeps each distance exact as a float, and each sum of distances inside 64 bits.
MAX_TOTAL_LENGTH = 10**13
_SMALL_NODES_TIMES_EDGES = 40_000
_REMEMBERED_DISTANCES = 16_000_000
_MANY_NODES = 1000
_HASHED_EDGES = 1000
_MAX_PERMUTED_NODES = 12


def _length(edge: Sequence[object]) -> Number:
    try:
        if (length := as_number(edge[2]) if len(edge) > 2 else 1) >= 0:
            return length
    except InputError:
        pass
    raise InputError(
        f"the edge from {quoted(edge[0])} to {quoted(edge[1])} has length {quoted(edge[2])}; "
        "lengths are numbers that are not negative"
    )


def _nodes_of(edges: Sequence[Sequence[Label]], nodes: Iterable[Label]) -> list[Label]:
    """As they are first named, which is often near their natural order, and so sorts quickly."""
    if any(isinstance(edge, str) or len(edge) not in (2, 3) for edge in edges):
        raise InputError("an edge is (node, node) or (node, node, length)")
    ends = chain.from_iterable(map(itemgetter(0, 1), edges))
    named = list(dict.fromkeys(chain(nodes, ends)))
    if len(named) > MAX_NODES or len(edges) > MAX_EDGES:
        raise TooLargeError(
            f"the network has {len(named):,} nodes and {len(edges):,} edges; "
            f"the limits are {MAX_NODES:,} and {MAX_EDGES:,}"
        )
    if len(named) < 2:
        raise InputError("a network needs at least two nodes and an edge between them")
    return named


def _zone_indices(
    zones: Iterable[object], name: Callable[[object], Node], index: Mapping[Node, int]
) -> list[int]:
    found = set()
    for zone in zones:
        try:
            found.add(index[name(zone)])
        except (KeyError, TypeError, ValueError):
            raise InputError(f"the zone {quoted(zone)} is not a node of the network") from None
    return sorted(found)


def _paths_for(edges: Edges) -> "SmallPaths | LargePaths":
    if edges.size * max(len(edges.ends), edges.size) <= _SMALL_NODES_TIMES_EDGES:
        return SmallPaths(edges)
    from hetloc.geometry.paths import LargePaths

    return LargePaths(edges)


@final
@frozen(init=False)
class Graph(IndexedMetric):
    """A connected graph, from ``(node, node)`` or ``(node, node, length)`` edges.

    Nodes are all ints, or else are turned into text. They are kept in natural order (a2 before
    a10), so the order of the edges never changes a result. Of parallel edges the shortest counts.
    A length may be 0.

    :param directed: each edge leads only from its first node to its second.
    :param zones: nodes at which a path may start or end, but that it may not pass through.
    :param points: the nodes' coordinates, for maps.
    :param geographic: the coordinates are longitudes and latitudes.
    """

    name = "network"
    nodes: tuple[Node, ...]
    edges: tuple[tuple[Node, Node, Length], ...]
    directed: bool
    """False also if each directed edge has an opposite of the same length."""
    zones: tuple[Node, ...]
    """The nodes that no path passes through."""
    unit: Number = field(eq=False, repr=False)
    """The length of which each edge's is a whole multiple."""
    _paths: "SmallPaths | LargePaths" = field(eq=False, repr=False)
    _rows: dict[tuple[Node, bool], Sequence[int]] = field(
        factory=dict, init=False, eq=False, repr=False
    )
    _last_home: list[Node] = field(factory=list, init=False, eq=False, repr=False)
    _recent: list[tuple[Sequence[Node], Sequence[int]]] = field(
        factory=list, init=False, eq=False, repr=False
    )

    def __init__(
        self,
        edges: Iterable[Sequence[object]],
        nodes: Iterable[object] = (),
        *,
        directed: bool = False,
        zones: Iterable[object] = (),
        points: Mapping[Label, tuple[float, float]] | None = None,
        geographic: bool = False,
    ) -> None:
        given = list(edges)
        name = naming(labels := _nodes_of(given, nodes))
        index = natural_index(labels, name)
        shortest: dict[tuple[int, int], Number] = {}
        for edge in given:
            tail, head = index[name(edge[0])], index[name(edge[1])]
            if tail != head:
                ends, length = (
                    (tail, head) if directed or tail < head else (head, tail),
                    _length(edge),
                )
                shortest[ends] = min(length, shortest.get(ends, length))
        if directed and all(shortest.get((v, u)) == d for (u, v), d in shortest.items()):
            directed, shortest = False, {(u, v): d for (u, v), d in shortest.items() if u < v}
        units, scale = in_common_unit(list(shortest.values()))
        if sum(units) > MAX_TOTAL_LENGTH:
            raise TooLargeError(
                "the edge lengths add up to more than 10^13 times their last digit; "
                "round them, or use a larger unit"
            )
        ordered = tuple(index)
        kept = tuple((ordered[u], ordered[v], d) for (u, v), d in sorted(shortest.items()))
        closed = _zone_indices(zones, name, index)
        self.__attrs_init__(
            points={node: at for node, at in named_points(points, name).items() if node in index},
            is_geographic=geographic,
            node_index=index,
            place_index=index,
            nodes=ordered,
            edges=kept,
            directed=directed,
            zones=tuple(ordered[at] for at in closed),
            unit=simplest(Fraction(1, scale)),
            paths=_paths_for(Edges(len(index), list(shortest), units, directed, closed)),
        )
        self._check_connected()

    @classmethod
    def from_networkx(cls, graph: Any) -> "Graph":
        """Convert a networkx graph. Lengths come from ``length``, else ``weight``, else are 1."""
        edges = list(graph.edges(data=True))
        used = {str(key).casefold(): key for _, _, data in edges for key in data}
        key = next((used[name] for name in ("length", "weight", "distance") if name in used), None)
        default = graph.graph.get("edge_default", {}).get(key) if key else 1
        measured = ((u, v, data.get(key, default)) for u, v, data in edges)
        return cls(measured, graph.nodes, directed=graph.is_directed())

    def _check_connected(self) -> None:
        part = self._paths.components()
        if (count := len(set(part))) > 1:
            stranded = self.nodes[next(at for at in range(len(part)) if part[at] != part[0])]
            raise InputError(
                f"the network is disconnected: no path joins {quoted(self.nodes[0])} and "
                f"{quoted(stranded)}{' both ways' * self.directed}; add an edge, or keep the "
                f"largest of its {count} parts with {argument('largest_component', True)}"
            )
        if self.zones:
            self._check_ways_round_zones()

    def _check_ways_round_zones(self) -> None:
        # If all reach one node that is no zone, and it reaches all, then all reach each other.
        zones = set(self.zones)
        for hub in [node for node in self.nodes if node not in zones][:1] or self.nodes:
            for towards in (False, True):
                row = self._paths.row(self._node_index[hub], towards=towards)
                if UNREACHED in row:
                    other = self.nodes[row.index(UNREACHED)]
                    start, end = (other, hub) if towards else (hub, other)
                    raise InputError(
                        f"every path from {quoted(start)} to {quoted(end)} passes through a "
                        "zone; add an edge that avoids the zones"
                    )

    def _units(self, node: Node, *, towards: bool = False) -> Sequence[int]:
        """Whole distances from a node to all, or from all towards it."""
        key = node, towards and self.directed
        row = self._rows.get(key)
        if row is None:
            if len(self._rows) * len(self.nodes) > _REMEMBERED_DISTANCES:
                # Dropping the newest keeps most rows at hand for a caller who cycles through them.
                self._rows.popitem()
            row = self._rows[key] = self._paths.row(self._node_index[node], towards=towards)
        return row

    @cached_property
    def _every_index(self) -> Sequence[int]:
        return array("q", range(len(self.nodes)))

    def _indices(self, nodes: Sequence[Node]) -> Sequence[int]:
        """A search asks about the same long tuple again and again, so the last two are kept."""
        if nodes is self.nodes:
            return self._every_index
        for known, indices in self._recent:
            if known is nodes:
                return indices
        indices = array("q", map(self._node_index.__getitem__, nodes))
        if type(nodes) is tuple and len(nodes) > _MANY_NODES:
            self._recent[:] = [*self._recent[-1:], (nodes, indices)]
        return indices

    @property
    def index(self) -> dict[Node, int]:
        """Each node's place in :attr:`nodes`."""
        return self._node_index

    @property
    def features(self) -> frozenset[Feature]:
        return frozenset({Feature.ONE_WAY} if self.directed else ())

    def symmetries(self) -> Iterator[Mapping[Node, Node]]:
        """Every permutation but the identity that keeps all distances, for up to 12 nodes."""
        if len(self.nodes) <= _MAX_PERMUTED_NODES:
            for images in self._isometries(()):
                if images != self.nodes:
                    yield dict(zip(self.nodes, images, strict=True))

    def _isometries(self, images: tuple[Node, ...]) -> Iterator[tuple[Node, ...]]:
        """The images of all nodes, in each way that goes on from those of the first few."""
        if len(images) == len(self.nodes):
            yield images
            return
        node = self.nodes[len(images)]
        for image in self.nodes:
            if image not in images and all(
                self.units(node, old) == self.units(image, new)
                and self.units(old, node) == self.units(new, image)
                for old, new in zip(self.nodes, images, strict=False)
            ):
                yield from self._isometries((*images, image))

    def distance(self, home: Node, site: Node) -> Length:
        units = self._units(home)[self._node_index[site]]
        return units if self.unit == 1 else simplest(units * self.unit)

    def units(self, home: Node, site: Node) -> int:
        row = self._rows.get((site, self.directed))
        if row is None:
            # A caller who asks about one home twice in a row is likely to go on through the sites.
            if (home, False) in self._rows or self._last_home == [home]:
                return self._units(home)[self._node_index[site]]
            self._last_home[:] = [home]
            row = self._units(site, towards=True)
        return row[self._node_index[home]]

    def units_to(self, homes: Sequence[Node], site: Node) -> list[int]:
        row = self._units(site, towards=True)
        return [row[at] for at in map(self._node_index.__getitem__, homes)]

    def unit_matrix(self, homes: Sequence[Node], sites: Sequence[Node]) -> Matrix:
        return self._paths.between(self._indices(homes), self._indices(sites))

    def units_to_nearest(self, homes: Sequence[Node], sites: Sequence[Node]) -> Matrix:
        return self._paths.to_nearest(self._indices(homes), self._indices(sites))

    def unit_totals(self, groups: Sequence[Weighted], sites: Sequence[Node]) -> list[list[int]]:
        rows = self._total_units(groups)
        return (
            rows
            if sites is self.nodes
            else [[row[self._node_index[s]] for s in sites] for row in rows]
        )

    def to_json(self) -> Json:
        edges = [[tail, head, node_json(length)] for tail, head, length in self.edges]
        directed = {"directed": True} if self.directed else {}
        zones = {"zones": list(self.zones)} if self.zones else {}
        return {"edges": edges, **directed, **zones, **self._coordinates_json()}

    @classmethod
    def from_json(cls, fields: Json) -> Self:
        only_keys(fields, "edges", "directed", "zones", "points", "geographic")
        edges = [[*edge[:2], *map(number_from, edge[2:])] for edge in typed(fields, "edges", list)]
        flags = {
            key: typed(fields, key, bool) for key in ("directed", "geographic") if key in fields
        }
        zones = typed(fields, "zones", list) if "zones" in fields else ()
        return cls(edges, zones=zones, points=points_from(fields), **flags)

    def _total_units(self, groups: Sequence[Weighted]) -> list[list[int]]:
        """For each group of nodes with their weights, the weighted sum of their rows."""
        return self._paths.totals(groups, self._node_index)

    def _in_lengths(self, row: Sequence[int]) -> Sequence[Length]:
        return tuple(row) if self.unit == 1 else [simplest(units * self.unit) for units in row]

    def distances(self, source: Node) -> Sequence[Length]:
        """The distance from ``source`` to each of :attr:`nodes`."""
        return self._in_lengths(self._units(source))

    def total_distances(self, groups: Sequence[Sequence[Node]]) -> list[list[Length]]:
        """For each group of nodes, the sum of their distances to each of :attr:`nodes`."""
        rows = self._total_units([[(node, 1) for node in group] for group in groups])
        return [list(self._in_lengths(row)) for row in rows]

    def __hash__(self) -> int:
        # Searches are remembered by their instance, and to hash every edge each time is slow.
        return hash((len(self.edges), self.edges[:_HASHED_EDGES]))

    def __reduce__(self) -> tuple[object, ...]:
        maps: Json = {"points": self.points, "geographic": self.is_geographic}
        return partial(Graph, directed=self.directed, zones=self.zones, **maps), (self.edges,)


def largest_component(edges: Sequence[Sequence[Label]], *, directed: bool) -> set[Label]:
    """The most nodes of which each reaches every other; of equal parts, the earliest."""
    labels = _nodes_of(edges, ())
    index = {label: at for at, label in enumerate(labels)}
    ends = [(index[edge[0]], index[edge[1]]) for edge in edges]
    part = _paths_for(Edges(len(index), ends, [1] * len(ends), directed)).components()
    if len(set(part)) == 1:
        return set(labels)
    name = naming(labels)
    part_of = dict(zip(map(name, labels), part, strict=True))
    [(largest, _)] = Counter(part_of[node] for node in natural_index(labels, name)).most_common(1)
    return {label for label in labels if part[index[label]] == largest}
