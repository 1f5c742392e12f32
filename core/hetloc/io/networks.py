"""From any kind of network to a Graph, by one set of rules."""

import math
import operator
from collections import Counter
from collections.abc import Hashable, Mapping, Sequence
from itertools import chain

from attrs import Factory, frozen

from hetloc.errors import InputError
from hetloc.geometry.graph import MAX_TOTAL_LENGTH, Graph, largest_component
from hetloc.geometry.naming import naming
from hetloc.io.columns import heading, named_column, texts, words
from hetloc.io.coordinates import MapPoints, axes_of, map_points, titled_axes
from hetloc.io.edges import TITLES, any_table, length_column, read_edge_table, read_lengths
from hetloc.io.files import opened, rewritten
from hetloc.io.links import directed_as_stated, find_network
from hetloc.io.notes import note, option, some
from hetloc.io.numbers import finest_step, in_steps, multiples
from hetloc.io.options import NETWORK_OPTIONS, DecimalMark, NetworkSource, Numeric, ReadOptions
from hetloc.io.places import KnownPlaces, count_known, places_of
from hetloc.protocols.metric import Metric
from hetloc.protocols.reader import Arc, Dialect, Reader
from hetloc.protocols.values.plain import Node, Number
from hetloc.protocols.values.tables import Links, Row, Table
from hetloc.runtime.files import StrPath
from hetloc.text import argument, counted, quoted

# This leaves room for rounding up, and for edges that count both ways.
_MOST_STEPS = MAX_TOTAL_LENGTH // 3


@frozen
class ReadNetwork:
    metric: Metric
    places: KnownPlaces
    """Every node of the file, also one that was left out of the metric."""
    names: Mapping[Hashable, Node] = Factory(dict)
    """For each node of the file, what it is called now."""


def _lengths(links: Links, options: ReadOptions) -> list[Number | None]:
    """Rounded to the user's step, or as little as a Graph allows. None is for no way."""
    table, at = links.edge_data, length_column(links.edge_data, options, of_trips=False)
    if at is None:
        return [1] * len(table.rows)
    given = read_lengths(table, at, "length", options, of_trips=False)
    loops = map(operator.eq, links.sources, links.targets)
    lengths = [0 if is_loop else each or 0 for each, is_loop in zip(given, loops, strict=True)]
    step = options.step or finest_step(lengths, sum(lengths), _MOST_STEPS)
    rounded = multiples(in_steps(lengths, step, "length"), step)
    return [None if old is None else new for old, new in zip(given, rounded, strict=True)]


def _one_way_edges(links: Links, lengths: Sequence[Number | None]) -> list[bool]:
    """Where the file leaves it open, rows for the two ways that differ are each one-way."""
    ends = list(zip(links.sources, links.targets, strict=True))
    said = links.one_way or [None] * len(ends)
    if None not in said or set(ends).isdisjoint(zip(links.targets, links.sources, strict=True)):
        return list(map(bool, said))
    least: dict[tuple[Hashable, Hashable], float | Number] = {}
    for pair, length in zip(ends, lengths, strict=True):
        least[pair] = min(math.inf if length is None else length, least.get(pair, math.inf))
    is_paired = [u != v and (v, u) in least for u, v in ends]
    rows = zip(ends, said, is_paired, strict=True)
    open_pairs = (pair for pair, way, paired in rows if way is None and paired)
    are_most_paired = links.one_way is None and 3 * sum(is_paired) > 2 * len(ends)
    if not (uneven := next(((u, v) for u, v in open_pairs if least[u, v] != least[v, u]), None)):
        lone = sum(u != v for u, v in ends) - sum(is_paired)
        if are_most_paired and lone:
            note(
                f"most links have a row each way, but {counted(lone, 'link')} with one row went "
                f"both ways too ({option('one_way')} makes each row lead only from its source)"
            )
        return list(map(bool, said))
    note(f"the two ways between {some(uneven)} have different lengths, so the network is directed")
    # A lone row is one-way if most links have a row each way, or if every node is reached so.
    lists_each_way = are_most_paired or (
        links.one_way is None
        and len(largest_component(ends, directed=True)) == len({*links.sources, *links.targets})
    )
    pairs = zip(said, is_paired, strict=True)
    return [lists_each_way or paired if way is None else way for way, paired in pairs]


def _arcs(
    links: Links, lengths: Sequence[Number | None], options: ReadOptions
) -> tuple[list[Arc], bool]:
    """The open edges, and whether they are directed; if so, a two-way edge is there both ways."""
    is_overruled, table = options.one_way or options.two_way, links.edge_data
    one_way = [options.one_way] * len(lengths) if is_overruled else _one_way_edges(links, lengths)
    rows = zip(links.sources, links.targets, lengths, one_way, strict=True)
    edges = [(u, v, length, way) for u, v, length, way in rows if length is not None]
    if len(edges) < len(lengths):
        note(f"left out {counted(len(lengths) - len(edges), 'edge')} with no way along it")
    if (directed := any(one_way)) and not is_overruled:
        overrule = f"{option('one_way')} or {option('two_way')} overrules the file"
        note(f"read {counted(sum(one_way), 'edge')} as one-way ({overrule})")
    elif not is_overruled and (at := table.roles.get("direction")) is not None:
        note(
            f"read every edge as two-way, whatever {quoted(table.header[at])} says "
            f"({option('one_way')} makes each lead only from its source)"
        )
    back = [(v, u, length) for u, v, length, way in edges if directed and not way]
    return [(u, v, length) for u, v, length, _ in edges] + back, directed


def _labelled(links: Links, cells: Sequence[str]) -> dict[Hashable, str]:
    """A name for each node. One whose label is missing or repeated gets its id as well."""
    labels = [" ".join(cell.split()) for cell in cells]
    uses = Counter(labels)
    names = {}
    for node, label in zip(links.nodes, labels, strict=True):
        if not label:
            names[node] = f"({node})" if str(node) in uses else str(node)
        else:
            names[node] = label if uses[label] == 1 else f"{label} ({node})"
    return names


def _node_labels(
    links: Links, mentioned: Sequence[str], options: ReadOptions
) -> tuple[dict[Hashable, str], bool]:
    """Each node's label, if the file has labels, and whether the nodes are to go by them.

    ``mentioned`` are the distinct names that a table of agents uses.
    """
    data, title = links.node_data, options.column.get("node")
    header = data.header if data else ()
    if title is not None and heading(title) != "id":
        at = named_column(header, title, "attribute of the nodes")
        return _labelled(links, data[at] if data else ()), True
    columns = [
        at for name in ("label", "name") for at, t in enumerate(header) if heading(t) == name
    ]
    if data is None or not columns:
        return {}, False

    def matches(names: Sequence[object]) -> int:
        return count_known(mentioned, {str(name).strip(): 0 for name in names})

    at = max(columns, key=lambda at: matches(data[at]))
    labels = _labelled(links, data[at])
    if title is not None or all(str(node) == label for node, label in labels.items()):
        return labels, False
    by_id, by_label = matches(links.nodes), max(matches(data[at]), matches(list(labels.values())))
    are_distinct = "" not in data[at] and len(set(data[at])) == len(labels)
    use_labels = by_label > by_id or (by_label == by_id and links.known_by_label and are_distinct)
    if mentioned and by_id == by_label == len(mentioned):
        chosen, other = (header[at], "id") if use_labels else ("id", header[at])
        note(
            f"the places fit the nodes' ids and their labels, and were taken by {quoted(chosen)} "
            f"({option('column', {'node': other})} says otherwise)"
        )
    elif use_labels and mentioned:
        note(f"knew the nodes by their {quoted(header[at])}")
    return labels, use_labels


def _connected_part(
    edges: list[Arc], nodes: list[Hashable], directed: bool, options: ReadOptions
) -> set[Hashable]:
    kept = largest_component(edges, directed=directed)
    if len(kept) == len(nodes):
        return kept
    outside = [node for node in nodes if node not in kept]
    if options.largest_component and len(kept) > 1:
        note(f"kept {len(kept):,} of {counted(len(nodes), 'node')}, leaving out {some(outside)}")
        return kept
    remedies = []
    if len(kept) > 1:
        remedies.append(
            f"keep the largest part, {len(kept):,} of {counted(len(nodes), 'node')}, with "
            + argument("largest_component", True)
        )
    if directed and len(largest_component(edges, directed=False)) == len(nodes):
        two_way = f"give {argument('two_way', True)} to let each edge lead both ways"
        remedies.append(f"leave out {argument('one_way', True)}" if options.one_way else two_way)
    inside = next(node for node in nodes if node in kept)
    raise InputError(
        f"the network is disconnected: no path joins {quoted(inside)} and {quoted(outside[0])}"
        f"{' both ways' * directed}; {', or '.join([*remedies, 'add an edge'])}"
    )


def _points_beside(places: KnownPlaces, options: ReadOptions) -> MapPoints:
    """From the file that ``coordinates`` names, whose column of nodes is told by its content."""

    def is_header(row: Row) -> bool:
        return bool(titled_axes(row, options))

    with opened(options.coordinates, options, "the coordinates") as content:
        table = content.table(is_header, "coordinates", ("node", "x", "y"), role="x")
        if table is None or not (axes := axes_of(table, options)):
            remedy = option("column", {"x": "COLUMN", "y": "COLUMN"})
            raise InputError(f"no table has coordinates; name their columns with {remedy}")

        def fit(table: Table, at: int) -> tuple[int, bool, bool]:
            said, cells = words(table.header[at]), set(texts(table, at))
            return sum(map(places.knows, cells)), "node" in said, said == ["id"]

        fits = {at: fit(table, at) for at in range(len(table.header)) if at not in axes}
        at = max(fits, key=fits.__getitem__, default=None)
        if at is None or not fits[at][0]:
            raise InputError("no column names the network's nodes; add one")
        table = table.only([row for row, name in enumerate(texts(table, at)) if places.knows(name)])
        drawn = map_points(table, places.locate(texts(table, at), table.where), options)
        if (missing := len(places.by_name) - len(drawn.points)) > 0:
            note(f"found no coordinates for {counted(missing, 'node')}")
        return drawn


def build_network(links: Links, options: ReadOptions, mentioned: Sequence[str] = ()) -> ReadNetwork:
    """``mentioned`` are the distinct places of the agents, which may be ids or labels."""
    edges, directed = _arcs(links, _lengths(links, options), options)
    ids = list(dict.fromkeys(chain(links.nodes, links.sources, links.targets)))
    labels, use_labels = _node_labels(links, mentioned, options)
    if use_labels:
        names: dict[Hashable, Node] = {node: labels.get(node, str(node)) for node in ids}
        if len(set(names.values())) < len(ids):
            remedy = option("column", {"node": "id"})
            raise InputError(f"two nodes have one name; go by ids with {remedy}")
        edges = [(names[u], names[v], length) for u, v, length in edges]
    else:
        names = dict(zip(ids, map(naming(ids), ids), strict=True))
    kept = _connected_part(edges, list(names.values()) if use_labels else ids, directed, options)
    places = KnownPlaces(
        {str(name): name for name in names.values()},
        "the network has no node",
        "Use a node's name, or add an edge to it",
        {str(node) if use_labels else labels.get(node, ""): names[node] for node in ids},
    )
    drawn = MapPoints()
    if options.coordinates is not None:
        drawn = _points_beside(places, options)
    elif links.node_data:
        drawn = map_points(links.node_data, [names[node] for node in links.nodes], options)
    inside = [edge for edge in edges if edge[0] in kept and edge[1] in kept]
    zones = {names.get(zone) if use_labels else zone for zone in links.zones} & kept
    if zones and directed:
        inside = rewritten(inside, options, lambda dialect, arcs: dialect.with_zones(arcs, zones))
    graph = Graph(
        inside, directed=directed, zones=zones, points=drawn.points, geographic=drawn.geographic
    )
    return ReadNetwork(graph, places, names)


def as_network(
    found: Links | Metric, options: ReadOptions, mentioned: Sequence[str] = ()
) -> ReadNetwork:
    if isinstance(found, Links):
        return build_network(found, options, mentioned)
    unfit = ("one_way", "two_way", "largest_component", "node", "coordinates", "length", "step")
    options.refuse(*unfit, because="this file has its own distances, and no edges")
    return ReadNetwork(found, places_of(found))


def load_network(options: ReadOptions, mentioned: Sequence[str] = ()) -> ReadNetwork:
    graph = options.network
    if isinstance(graph, Graph) and not options.given(*NETWORK_OPTIONS, "step", *TITLES):
        return ReadNetwork(graph, places_of(graph))
    with opened(options.network, options, "the network") as content:
        found = find_network(content, options)
        if found is None:
            table = any_table(content, "network_sheet")
            found = directed_as_stated(read_edge_table(table, options), "", options)
        return as_network(found, options, mentioned)


def read_network(
    source: NetworkSource,
    *,
    column: Mapping[str, str] | None = None,
    step: Numeric | None = None,
    one_way: bool = False,
    two_way: bool = False,
    largest_component: bool = False,
    decimal: DecimalMark | None = None,
    encoding: str | None = None,
    sheet: str | None = None,
    reader: Reader | Dialect | StrPath | None = None,
) -> Graph:
    """Read a network from a file, a networkx graph, a data frame or a list of edges.

    A file is a table or a list of edges, or any network that a reader knows, such as GraphML.
    The options are those of :func:`read`.
    """
    options = ReadOptions(
        network=source,
        column=column,
        step=step,
        one_way=one_way,
        two_way=two_way,
        largest_component=largest_component,
        decimal=decimal,
        encoding=encoding,
        sheet=sheet,
        reader=reader,
    )
    with options.warning_of_ignored():
        metric = load_network(options.without_agents()).metric
    if not isinstance(metric, Graph):
        raise InputError(f"{source} holds points and no edges; give it to hetloc.read")
    return metric
