"""Pictures as TikZ, for papers."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Any

from hetloc.comparing.results import Comparison
from hetloc.documents.descriptions import wanted_names
from hetloc.drawing.geometry import MAX_LABELLED_NODES, label_spots, network_points, spaced_nodes
from hetloc.drawing.panels import Panel, chances, panels_to_plot
from hetloc.errors import InputError, TooLargeError
from hetloc.geometry.line import Line
from hetloc.geometry.network import Network
from hetloc.text import latex_escaped, printable
from hetloc.values.plain import Node

MAX_TIKZ_NODES = 2000
_WIDTH_CM = 12


def tikz(subject: Any) -> str:
    """TikZ code for anything that :func:`draw` takes. It needs only the package ``tikz``."""
    if isinstance(subject, Comparison):
        raise InputError("a comparison has no TikZ form; plot it as SVG, PNG or PDF")
    pictures = []
    for panel in panels_to_plot(subject):
        ground = panel.ground
        if len(ground.agents if isinstance(ground, Line) else ground.nodes) > MAX_TIKZ_NODES:
            raise TooLargeError(f"TikZ takes up to {MAX_TIKZ_NODES:,} marks; plot it as a PDF")
        body = [*(_network(panel, ground) if isinstance(ground, Network) else _line(panel))]
        if panel.title:
            body.append(
                rf"\node[above right] at (current bounding box.north west) {_tex(panel.title)};"
            )
        lines = [r"\begin{tikzpicture}[font=\footnotesize]", *(f"  {line}" for line in body)]
        pictures.append("\n".join([*lines, r"\end{tikzpicture}"]))
    return "\n\n".join(pictures)


def _tex(*lines: object) -> str:
    # The braces keep a name that starts with [ or * from being read as part of the line break.
    return "{" + r"\\".join("{" + latex_escaped(printable(line)) + "}" for line in lines) + "}"


def _dot(panel: Panel, node: Node, x: float, y: float, radius: float) -> Iterator[str]:
    fill = "black" if node in panel.ground.agents else "white"
    yield rf"\draw[fill={fill}] ({x:.2f},{y:.2f}) circle ({radius}pt);"
    if node in panel.liars:
        yield rf"\draw[thick] ({x:.2f},{y:.2f}) circle (5pt);"


def _line(panel: Panel) -> Iterator[str]:
    line, columns = panel.ground, spaced_nodes([panel])
    assert isinstance(line, Line)

    def x(node: Node) -> float:
        if columns is None:
            return _WIDTH_CM * (int(node) - line.first) / (line.last - line.first)
        return columns[int(node)] * min(1.2, _WIDTH_CM / columns[line.last])

    shown = sorted(columns or (line.first, line.last))
    for left, right in pairwise(shown):
        style = "[dotted]" if columns and right - left > 1 else ""
        yield rf"\draw{style} ({x(left):.2f},0) -- ({x(right):.2f},0);"
    for node in sorted({*shown, *map(int, panel.liars)}):
        yield from _dot(panel, node, x(node), 0, 2.5)
        turn = "right,rotate=60" if len(str(node)) > 3 and columns else "above"
        yield rf"\node[{turn}] at ({x(node):.2f},0.2) {_tex(node)};"
    y = 0.0
    rows: list[tuple[str, dict[Node, str]]] = [
        (
            f"{panel.verb} {name}",
            dict.fromkeys(line.wanting(at), r"$\bullet$" if columns else r"$\cdot$"),
        )
        for at, name in enumerate(panel.facilities)
    ]
    for label, lottery in panel.outcomes:
        for at, name in enumerate(panel.facilities):
            marks = {n: "$\\star$" if p == 1 else f"{p}" for n, p in chances(lottery, at).items()}
            rows.append(
                (
                    f"{label}: {name}" if label else name,
                    marks if columns else dict.fromkeys(marks, r"$\star$"),
                )
            )
    for label, marks in rows:
        y -= 0.45
        yield rf"\node[left] at (-0.4,{y:.2f}) {_tex(label)};"
        yield from (
            rf"\node at ({x(node):.2f},{y:.2f}) {{{mark}}};" for node, mark in marks.items()
        )


def _network(panel: Panel, network: Network) -> Iterator[str]:
    is_small = len(network.nodes) <= MAX_LABELLED_NODES
    scale = min(_WIDTH_CM / 2, 0.8 * len(network.nodes))
    unit_points = network_points(network.graph)
    points = {n: (x * scale, 0.7 * y * scale) for n, (x, y) in unit_points.items()}
    at = {node: f"({x:.2f},{y:.2f})" for node, (x, y) in points.items()}
    yield from (rf"\draw[gray] {at[u]} -- {at[v]};" for u, v, _ in network.graph.edges)
    if is_small:
        spots = label_spots(network.graph, unit_points)
        for (x, y), (*_, length) in zip(spots, network.graph.edges, strict=True):
            where = f"({x * scale:.2f},{0.7 * y * scale:.2f})"
            yield rf"\node[gray,fill=white,inner sep=1pt] at {where} {{{length}}};"
    reports = dict(zip(network.agents, network.reports, strict=True))
    for node in network.nodes:
        yield from _dot(panel, node, *points[node], 2.5 if is_small else 1)
        if is_small:
            wants = (
                ["{" + ", ".join(wanted_names(network, reports[node])) + "}"]
                if node in reports
                else []
            )
            yield rf"\node[below=3pt,align=center] at {at[node]} {_tex(node, *wants)};"
    placed: dict[Node, list[str]] = {}
    for label, lottery in panel.outcomes:
        for facility, name in enumerate(panel.facilities):
            for node, chance in chances(lottery, facility).items():
                text = f"{name}{'' if chance == 1 else f' {chance}'}"
                placed.setdefault(node, []).append(
                    f"{label}: {text}" if len(panel.outcomes) > 1 else text
                )
    for node, texts in placed.items():
        yield rf"\node[above=5pt,draw,fill=white,align=center] at {at[node]} {_tex(*texts)};"
