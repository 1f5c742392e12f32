"""Finds a network's links: in a table, in a list that a dialect knows, or in Python values."""

from collections.abc import Collection, Hashable, Iterable, Mapping
from typing import Any

from attrs import evolve

from hetloc.errors import InputError, TooLargeError
from hetloc.geometry.graph import MAX_EDGES, Graph
from hetloc.io.edges import TITLES, header_test, read_edge_table, refuse_json
from hetloc.io.files import Content, first_answer, rewritten
from hetloc.io.options import ReadOptions
from hetloc.io.plain import is_frame
from hetloc.protocols.metric import Metric
from hetloc.protocols.values.tables import Attributes, Links


def _from_networkx(graph: Any) -> Links:
    def attributes(kind: str, own: Attributes) -> Attributes:
        # A street's geometry is slow to write out, and is never a length or a name.
        given = graph.graph.get(f"{kind}_default", {}) | own
        return {key: value for key, value in given.items() if key != "geometry"}

    edges = [(u, v, attributes("edge", own)) for u, v, own in graph.edges(data=True)]
    nodes = {node: attributes("node", own) for node, own in graph.nodes(data=True)}
    return Links.of(edges, nodes, one_way=graph.is_directed())


def _from_tuples(rows: Iterable[object]) -> Links:
    edges: list[tuple[Hashable, Hashable, Attributes]] = []
    for row in rows:
        if isinstance(row, str) or not isinstance(row, Collection) or len(row) not in (2, 3):
            raise InputError("an edge is (node, node) or (node, node, length)")
        source, target, data, *_ = (*row, 1)
        edges.append((source, target, data if isinstance(data, Mapping) else {"length": data}))
    return Links.of(edges)


def _from_graph(graph: Graph) -> Links:
    axes = ("longitude", "latitude") if graph.is_geographic else ("x", "y")
    nodes = {n: dict(zip(axes, graph.points.get(n, ()), strict=False)) for n in graph.nodes}
    edges = [(u, v, {"length": length}) for u, v, length in graph.edges]
    return evolve(Links.of(edges, dict(nodes.items()), one_way=graph.directed), zones=graph.zones)


def directed_as_stated(
    links: Links, text: str, options: ReadOptions, *, of_table: bool = True
) -> Links:
    """As the format says, or as a dialect finds in the columns or at the top of the text."""
    if options.one_way or options.two_way:
        return links
    links = evolve(links, preamble=text[:10_000])
    return rewritten(
        links, options, lambda dialect, each: dialect.with_directions(each, of_table=of_table)
    )


def stated_network(content: Content) -> Links | Metric | None:
    """What is a network by its very format, and so has no columns to name."""
    if content.file is not None:
        return content.space(header_test(content.options), "network_sheet")
    if isinstance(content.values, Graph):
        return _from_graph(content.values)
    return _from_networkx(content.values) if hasattr(content.values, "is_directed") else None


def find_network(content: Content, options: ReadOptions) -> Links | Metric | None:
    """None if nothing shows the content to be a network."""
    found, values, text = stated_network(content), content.values, content.plain_text
    is_list = (
        isinstance(values, Iterable) and not is_frame(values) and not isinstance(values, Mapping)
    )
    if found is None and content.file is None and is_list:
        rows = list(values)  # type: ignore[call-overload]
        found = None if rows and isinstance(rows[0], Mapping) else _from_tuples(rows)
    if found is not None:
        options.refuse("source", "target", because="this network is no table")
        if not isinstance(found, Links):
            return found
        start = content.file.start if content.file else ""
        return directed_as_stated(found, start, options, of_table=False)
    refuse_json(text, "a network", "GraphML, or as a table")
    is_header = header_test(options)
    table = content.table(is_header, "network_sheet", TITLES)
    if table is None and text:
        if max(map(text.count, "\r\n")) > 2 * MAX_EDGES:
            raise TooLargeError(f"it has too many rows: the limit is {MAX_EDGES:,} edges")
        table = first_answer(options, lambda dialect: dialect.edges_in(text, is_header))
    return directed_as_stated(read_edge_table(table, options), text, options) if table else None
