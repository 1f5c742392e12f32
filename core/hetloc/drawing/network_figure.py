"""A network: who wants what at each node, and a label where each facility lands."""

import math
from collections.abc import Sequence
from typing import Any

from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.transforms import offset_copy

from hetloc.drawing.geometry import MAX_LABELLED_NODES, label_spots, network_points
from hetloc.drawing.palette import GREY, colour, marker
from hetloc.drawing.panels import Panel, chances
from hetloc.geometry.network import Network
from hetloc.text import shortened
from hetloc.values.plain import Node

_Points = dict[Node, tuple[float, float]]


def draw_networks(figure: Figure, grid: Sequence[Axes], panels: Sequence[Panel]) -> None:
    network = panels[0].ground
    assert isinstance(network, Network)
    points = network_points(network.graph)
    for axes, panel in zip(grid, panels, strict=True):
        _draw_graph(axes, network, points)
        _draw_agents(figure, axes, panel, points)
        _draw_outcome(axes, panel, points)
        axes.set_title(panel.title, size=10, weight="bold")
        axes.set(xlim=(-1.3, 1.3), ylim=(-1.3, 1.3))
        axes.set_axis_off()
    names = [f"wants {shortened(name, 24)}" for name in panels[0].facilities]
    keys = [Line2D([], [], ls="", marker=marker(at), color=colour(at)) for at in range(len(names))]
    figure.legend(keys, names, loc="outside lower center", ncols=min(len(names), 4), frameon=False)


def _draw_graph(axes: Axes, network: Network, points: _Points) -> None:
    edges, is_small = network.graph.edges, len(points) <= MAX_LABELLED_NODES
    segments = [(points[u], points[v]) for u, v, _ in edges]
    axes.add_collection(
        LineCollection(segments, colors="#bbbbbb", linewidths=1 if is_small else 0.5)
    )
    xs, ys = zip(*points.values(), strict=True)
    axes.plot(xs, ys, "o", color=GREY, mfc="white", ms=6 if is_small else 1)
    if not is_small:
        return
    backing = {"fc": "white", "ec": "none", "pad": 0.5}
    for node, point in points.items():
        below: dict[str, Any] = {"xytext": (0, -15), "textcoords": "offset points"}
        axes.annotate(shortened(node, 18), point, ha="center", bbox=backing, **below)
    if any(length != 1 for *_, length in edges):
        for spot, (*_, length) in zip(label_spots(network.graph, points), edges, strict=True):
            axes.text(*spot, str(length), size=7, ha="center", va="center", bbox=backing)


def _draw_agents(figure: Figure, axes: Axes, panel: Panel, points: _Points) -> None:
    network, count = panel.ground, len(panel.facilities)
    is_small = len(points) <= MAX_LABELLED_NODES
    size = 6 if is_small else max(1, 55 / math.sqrt(max(len(points), 200)))

    def coordinates(nodes: Sequence[Node]) -> tuple[list[float], list[float]]:
        return [points[node][0] for node in nodes], [points[node][1] for node in nodes]

    axes.plot(*coordinates(network.agents), "o", color="black", ms=size if is_small else 1)
    for at in range(count):
        xs, ys = coordinates(network.wanting(at))
        across = (size + 1) * (at - (count - 1) / 2)
        beside = offset_copy(axes.transData, figure, across, -23 * is_small, units="points")
        axes.plot(xs, ys, marker(at), color=colour(at), ms=size, mew=0, transform=beside)
    for node in panel.liars:
        axes.plot(*points[node], "o", ms=15, mfc="none", mec="black", mew=1.5)
        axes.annotate("liar", points[node], (10, -3), textcoords="offset points", weight="bold")


def _draw_outcome(axes: Axes, panel: Panel, points: _Points) -> None:
    is_small, stacked = len(points) <= MAX_LABELLED_NODES, 0
    heights: dict[Node, int] = {}
    for _, lottery in panel.outcomes:
        for at, name in enumerate(panel.facilities):
            for node, chance in chances(lottery, at).items():
                heights[node], stacked = heights.get(node, 0) + 1, stacked + 1
                # In a crowd the facilities are close together, so their labels go to the margin.
                axes.annotate(
                    shortened(name, 24)
                    + ("" if is_small else f" at {shortened(node, 18)}")
                    + ("" if chance == 1 else f" ({chance})"),
                    points[node],
                    (0, 17 * heights[node]) if is_small else (0, 1 - 0.055 * stacked),
                    textcoords="offset points" if is_small else "axes fraction",
                    ha="center" if is_small else "left",
                    weight="bold",
                    bbox={"boxstyle": "round", "fc": "white", "ec": colour(at), "lw": 1.5},
                    arrowprops={"arrowstyle": "->", "color": "black", "lw": 0.8},
                )
