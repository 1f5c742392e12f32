"""Where the nodes of a picture go."""

import math
from itertools import pairwise

from hetloc.drawing.panels import Panel
from hetloc.errors import TooLargeError
from hetloc.geometry.graph import Graph
from hetloc.geometry.line import Line
from hetloc.values.plain import Node

MAX_SPACED_NODES = 30
MAX_LABELLED_NODES = 40
MAX_NETWORK_NODES = 20_000
_MAX_NODES_FOR_STRESS = 400


def spaced_nodes(panels: list[Panel]) -> dict[int, int] | None:
    """A column for each node that matters, with one left out for each run of empty nodes.

    None if there are too many, so that the line has to be drawn to scale.
    """
    line = panels[0].ground
    assert isinstance(line, Line)
    if len(line.nodes) <= MAX_SPACED_NODES:
        return {node: column for column, node in enumerate(line.nodes)}
    nodes = {line.first, line.last}
    for panel in panels:
        nodes.update(panel.ground.agents[: MAX_SPACED_NODES + 1])
        nodes.update(int(n) for _, lottery in panel.outcomes for p in lottery.placements for n in p)
    columns = {line.first: 0}
    for left, right in pairwise(sorted(nodes)):
        if right - left == 2:
            columns[left + 1] = columns[left] + 1
        columns[right] = columns[left] + min(right - left, 2)
    return columns if columns[line.last] < MAX_SPACED_NODES else None


def network_points(graph: Graph) -> dict[Node, tuple[float, float]]:
    """Points in the square from -1 to 1 at which neighbours are near each other."""
    import networkx as nx
    import numpy as np

    if len(graph.nodes) > MAX_NETWORK_NODES:
        raise TooLargeError(f"a network of over {MAX_NETWORK_NODES:,} nodes is too large to draw")
    # Scaling from a few far-apart pivots is quick at any size, and needs no randomness.
    rows = [np.array(graph.distances(graph.nodes[0]), dtype=float)]
    while len(rows) < min(len(graph.nodes), 30):
        farthest = graph.nodes[int(np.min(rows, axis=0).argmax())]
        rows.append(np.array(graph.distances(farthest), dtype=float))
    squares = np.array(rows).T ** 2
    centred = squares - squares.mean(axis=0) - squares.mean(axis=1, keepdims=True) + squares.mean()
    directions, sizes, _ = np.linalg.svd(centred, full_matrices=False)
    points = nx.rescale_layout(directions[:, :2] * np.sqrt(sizes[:2]))
    if len(graph.nodes) <= _MAX_NODES_FOR_STRESS:
        shape: nx.Graph[Node] = nx.Graph()
        shape.add_nodes_from(graph.nodes)
        # Equal lengths leave the most room for labels, and the labels give the true lengths.
        shape.add_edges_from(edge[:2] for edge in graph.edges)
        nudged = points + np.random.default_rng(0).normal(0, 0.02, points.shape)
        found = nx.kamada_kawai_layout(shape, pos=dict(zip(graph.nodes, nudged, strict=True)))
        points = np.array([found[node] for node in graph.nodes])
    points -= (points.max(axis=0) + points.min(axis=0)) / 2
    points /= np.maximum(abs(points).max(axis=0), 0.3)
    return {node: (x, y) for node, (x, y) in zip(graph.nodes, points.tolist(), strict=True)}


def label_spots(graph: Graph, points: dict[Node, tuple[float, float]]) -> list[tuple[float, float]]:
    """A point on each edge for its length. Where edges cross, two numbers must not read as one."""
    spots: list[tuple[float, float]] = []
    for u, v, _ in graph.edges:
        (x, y), (far_x, far_y) = points[u], points[v]
        along = [(x + (far_x - x) * part, y + (far_y - y) * part) for part in (0.5, 0.35, 0.65)]
        clear = (spot for spot in along if all(math.dist(spot, other) > 0.12 for other in spots))
        spots.append(next(clear, along[0]))
    return spots
