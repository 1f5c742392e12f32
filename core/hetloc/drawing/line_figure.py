"""A line: the nodes on top, then a row for who wants each facility and for where it lands."""

from itertools import pairwise

import numpy as np
from matplotlib.axes import Axes

from hetloc.drawing.geometry import spaced_nodes
from hetloc.drawing.palette import GREY, colour, marker
from hetloc.drawing.panels import Panel, chances
from hetloc.geometry.line import Line
from hetloc.text import shortened
from hetloc.values.plain import Node

_ROW_INCHES = 0.27
_STROKES = 2000


def line_size(panel: Panel) -> tuple[float, float]:
    columns = spaced_nodes([panel])
    width = 9.0 if columns is None else max(5.5, min(12.0, 3.2 + 0.55 * max(columns.values())))
    rows = (len(panel.facilities) + 0.5) * (1 + len(panel.outcomes)) + 1
    return width, rows * _ROW_INCHES + 0.9 + 0.5 * bool(panel.ground.names and columns)


def draw_line(axes: Axes, panel: Panel, alike: list[Panel]) -> None:
    line, columns = panel.ground, spaced_nodes(alike)
    assert isinstance(line, Line)
    span = line.last - line.first

    def x(node: Node) -> float:
        return (int(node) - line.first) / span if columns is None else columns[int(node)]

    def agents(nodes: tuple[int, ...], y: float, shade: str, shape: str) -> None:
        if columns is None:
            strokes = np.unique(np.round(np.array(list(map(x, nodes))) * _STROKES)) / _STROKES
            axes.vlines(strokes, y - 0.3, y + 0.3, color=shade, linewidth=0.7)
        else:
            axes.plot(list(map(x, nodes)), [y] * len(nodes), shape, color=shade, mfc="white", ms=6)

    if columns is None:
        ticks = sorted({line.first + span * part // 5 for part in range(6)})
        axes.plot([0, 1], [0, 0], color=GREY, linewidth=1)
        agents(line.agents, 0, "black", "o")
    else:
        ticks = sorted(columns)
        for left, right in pairwise(ticks):
            axes.plot([x(left), x(right)], [0, 0], "-" if right - left == 1 else ":", color=GREY)
        for node in ticks:
            axes.plot(
                x(node), 0, "o", color="black", mfc="black" if node in line.agents else "white"
            )
    for liar in panel.liars:
        axes.plot(x(liar), 0, "o", ms=15, mfc="none", mec="black", mew=1.5)
        backing = {"fc": "white", "ec": "none", "pad": 1}
        axes.annotate(
            "liar", (x(liar), 0), (10, -3), textcoords="offset points", weight="bold", bbox=backing
        )
    labels, y = {0.0: "agents"}, 0.0
    for at, name in enumerate(panel.facilities):
        labels[y := y + 1] = f"{panel.verb} {shortened(name, 24)}"
        agents(line.wanting(at), y, colour(at), marker(at))
    for label, lottery in panel.outcomes:
        axes.axhline((y := y + 0.5) + 0.25, color="#dddddd", linewidth=0.8)
        for at, name in enumerate(panel.facilities):
            labels[y := y + 1] = f"{label}:  " * bool(label and not at) + shortened(name, 24)
            landing = sorted((int(node), chance) for node, chance in chances(lottery, at).items())
            for node, chance in landing:
                axes.plot(
                    x(node), y, marker(at), color=colour(at), mec="black", ms=4 + 5 * float(chance)
                )
                if columns is not None and chance < 1:
                    axes.annotate(str(chance), (x(node), y), (6, -3), textcoords="offset points")
            if columns is None:
                text = ", ".join(f"{n}{'' if p == 1 else f' ({p})'}" for n, p in landing)
                axes.text(1.05, y, shortened(text, 44), va="center", size=8)
    names = dict(zip(line.agents, line.names, strict=False)) if columns else {}
    texts = [f"{node} {shortened(names.get(node, ''), 16)}".strip() for node in ticks]
    is_slanted = columns is not None and max(map(len, texts)) > 4
    axes.xaxis.tick_top()
    axes.set_xticks(
        list(map(x, ticks)), texts, rotation=35 * is_slanted, ha="left" if is_slanted else "center"
    )
    axes.set_yticks(list(labels), list(labels.values()))
    axes.set_xlim((-0.03, 1.03) if columns is None else (-0.5, x(line.last) + 0.7))
    axes.set_ylim(y + 0.6, -0.7)
    axes.grid(axis="x", color="#eeeeee")
    axes.set_axisbelow(True)
    axes.tick_params(length=0)
    axes.spines[:].set_visible(False)
    notes = [f"Outcome: {lottery}." for label, lottery in panel.outcomes if not label]
    if columns and len(columns) < len(line.nodes):
        notes.append("Dotted stretches are empty, and not to scale.")
    axes.set_xlabel(shortened(" ".join(notes), 110), loc="left", size=8)
    axes.set_title(panel.title, loc="left", size=10, weight="bold")
