"""Where the nodes of a map go: at their coordinates or, if they have none, where there is room."""

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple, TypeAlias

from hetloc.errors import TooLargeError
from hetloc.protocols.metric import Metric
from hetloc.protocols.values.features import Feature
from hetloc.protocols.values.plain import Node
from hetloc.rendering.pictures.panels import Panel
from hetloc.rendering.pictures.scene import GREY, Element, Lines, Point, Text

MAX_NODES_TO_LAY_OUT = 20_000
_MAX_NODES_FOR_STRESS = 400
Points: TypeAlias = dict[Node, Point]


class MapLayout(NamedTuple):
    """Points in a rectangle that starts at the origin."""

    points: Points
    width: float
    height: float
    note: str = ""
    graticule: tuple[Element, ...] = ()


def has_map(panel: Panel) -> bool:
    """Whether the metric has coordinates for the agents, or distances to lay its nodes out by."""
    if panel.territory is None or panel.line:
        return False
    metric, homes = panel.territory.metric, panel.instance.agents
    points = metric.points
    return _can_be_laid_out(metric) or (bool(homes) and all(home in points for home in homes))


def _can_be_laid_out(metric: Metric) -> bool:
    is_table = Feature.DISTANCE_TABLE in metric.features
    return bool(metric.nodes) and metric.places == metric.nodes and not is_table


def nodes_of(panels: list[Panel]) -> list[Node]:
    """All that a map of these panels shows."""
    territory = panels[0].territory
    assert territory is not None
    nodes = (
        dict.fromkeys(territory.metric.nodes or ()) if _can_be_laid_out(territory.metric) else {}
    )
    for panel in panels:
        for group in (panel.instance.agents, panel.landings, *panel.landmarks.values()):
            nodes |= dict.fromkeys(group)
    return list(nodes)


def map_layout(panels: list[Panel], width: float, height: float) -> MapLayout:
    """The points of panels on one metric that :func:`has_map`, in at most this width and height."""
    territory, nodes = panels[0].territory, nodes_of(panels)
    assert territory is not None
    metric, known, note = territory.metric, territory.metric.points, ""
    points = {node: known[node] for node in nodes if node in known}
    if _can_be_laid_out(metric) and (len(points) < len(nodes) or len({*points.values()}) == 1):
        # Only a network's edges have their lengths beside them, so only it may be stretched.
        across, up = (width, height) if metric.edges else (1, 1)
        points = {node: (x * across, y * up) for node, (x, y) in _laid_out(metric).items()}
        note = "Some nodes lack coordinates, so this is no map." if known else ""
        return _fitted(points, width, height)._replace(note=note)
    homes = panels[0].instance.agents
    for site in (node for node in nodes if node not in points):
        points[site] = points[min(homes, key=lambda home: metric.units(home, site))]
        note = "Sites without coordinates are drawn at their nearest agent."
    return _fitted(points, width, height, are_degrees=metric.is_geographic)._replace(note=note)


def _fitted(points: Points, width: float, height: float, *, are_degrees: bool = False) -> MapLayout:
    if are_degrees:
        # The map is cut where no one lives, which need not be the 180th meridian.
        longitudes = sorted({x for x, _ in points.values()})
        _, west = max((b - a, b) for a, b in pairwise([longitudes[-1] - 360, *longitudes]))
        points = {node: (x + 360 * (x < west), y) for node, (x, y) in points.items()}
    xs, ys = zip(*points.values(), strict=True)
    left, right, bottom, top = min(xs), max(xs), min(ys), max(ys)
    # Away from the equator, a degree of longitude is shorter than one of latitude.
    squeeze = max(math.cos(math.radians((bottom + top) / 2)), 0.1) if are_degrees else 1
    shrink = max((right - left) * squeeze / width, (top - bottom) / height) or 1

    def placed(x: float, y: float) -> Point:
        return (x - left) * squeeze / shrink, (y - bottom) / shrink

    def graticule() -> Iterator[Element]:
        for x in _round_numbers(left, right, at_least=1.8 * shrink / squeeze):
            (at, low), (_, high) = placed(x, bottom), placed(x, top)
            yield Lines([((at, low - 0.2), (at, high + 0.2))], "#e4e4e4", 0.4)
            yield Text((at, low - 0.45), [_degrees((x + 180) % 360 - 180, "EW")], colour=GREY)
        for y in _round_numbers(bottom, top, at_least=1.5 * shrink):
            (low, at), (high, _) = placed(left, y), placed(right, y)
            yield Lines([((low - 0.2, at), (high + 0.2, at))], "#e4e4e4", 0.4)
            yield Text((low - 0.3, at), [_degrees(y, "NS")], "right", colour=GREY)

    moved = {node: placed(*point) for node, point in points.items()}
    return MapLayout(
        moved, *placed(right, top), graticule=tuple(graticule() if are_degrees else ())
    )


def _round_numbers(low: float, high: float, *, at_least: float) -> list[float]:
    """Those between two bounds, at least so far apart."""
    power = 10 ** math.floor(math.log10(at_least))
    step = next(power * factor for factor in (1, 2, 5, 10) if power * factor >= at_least)
    return [count * step for count in range(math.ceil(low / step), math.floor(high / step) + 1)]


def _degrees(angle: float, sides: str) -> str:
    return f"{abs(angle):.7g}\N{DEGREE SIGN}{sides[angle < 0]}"


def _laid_out(metric: Metric) -> Points:
    """Points in the square from -1 to 1 at which neighbours are near each other."""
    import networkx as nx
    import numpy as np

    nodes = metric.nodes or ()
    if len(nodes) > MAX_NODES_TO_LAY_OUT:
        raise TooLargeError(
            f"a {metric} of over {MAX_NODES_TO_LAY_OUT:,} nodes can be drawn only with coordinates"
        )
    # Scaling from a few far-apart pivots is quick at any size, and needs no randomness.
    rows = [np.array(metric.units_to(nodes, nodes[0]), dtype=float)]
    while len(rows) < min(len(nodes), 30):
        farthest = nodes[int(np.min(rows, axis=0).argmax())]
        rows.append(np.array(metric.units_to(nodes, farthest), dtype=float))
    squares = np.array(rows).T ** 2
    centred = squares - squares.mean(axis=0) - squares.mean(axis=1, keepdims=True) + squares.mean()
    directions, sizes, _ = np.linalg.svd(centred, full_matrices=False)
    points = nx.rescale_layout(np.resize(directions[:, :2] * np.sqrt(sizes[:2]), (len(nodes), 2)))
    if metric.edges and len(nodes) <= _MAX_NODES_FOR_STRESS:
        shape: nx.Graph[Node] = nx.Graph()
        shape.add_nodes_from(nodes)
        # Equal lengths leave the most room for labels, and the labels give the true lengths.
        shape.add_edges_from(edge[:2] for edge in metric.edges)
        nudged = points + np.random.default_rng(0).normal(0, 0.02, points.shape)
        found = nx.kamada_kawai_layout(shape, pos=dict(zip(nodes, nudged, strict=True)))
        points = np.array([found[node] for node in nodes])
        points -= (points.max(axis=0) + points.min(axis=0)) / 2
        points /= np.maximum(abs(points).max(axis=0), 0.3)
    return {node: (x, y) for node, (x, y) in zip(nodes, points.tolist(), strict=True)}
