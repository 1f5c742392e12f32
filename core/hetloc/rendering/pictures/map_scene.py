"""A map: who is where, the edges and the sites, and a label where each facility lands."""

import enum
import math
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from hetloc.geometry.descriptions import wanted_names
from hetloc.protocols.metric import Metric
from hetloc.protocols.values.features import Feature
from hetloc.protocols.values.plain import Node
from hetloc.registry.calls.instances import placement_cost
from hetloc.rendering.amounts import decimal
from hetloc.rendering.pictures.labels import Box, LabelPlacer
from hetloc.rendering.pictures.map_layout import MapLayout, map_layout, nodes_of
from hetloc.rendering.pictures.panels import Group, Landmark, Panel, chances
from hetloc.rendering.pictures.scene import (
    BLACK,
    GREY,
    SQUARE,
    STAR,
    WHITE,
    Element,
    Key,
    Lines,
    Marks,
    Point,
    Scene,
    Shape,
    Text,
    along,
    colour,
    shape,
)
from hetloc.text import shortened

_MOST_NAMED_NODES = 30
_MOST_LABELLED_EDGES = 80
_MOST_LABELLED_LANDINGS = 20
_MOST_FACILITY_LINES = 6
_MOST_FACILITIES_BY_SHAPE = 4
_MOST_DETAILED_MARKS = 5000
_MOST_SPARED = 1000
_FAR = 0.45
_INK = 1800
"""The sum of the squares of the dots' radii, in points, on a crowded map."""


class _Detail(enum.Enum):
    """How far the nodes' labels go, from the most to the least."""

    WEIGHTS = enum.auto()
    REPORTS = enum.auto()
    NAMES = enum.auto()


class _Edge(NamedTuple):
    start: Point
    end: Point
    text: str
    is_one_way: bool


def map_scenes(panels: list[Panel], widest: float) -> list[Scene]:
    """One for each outcome, in at most so many centimetres. The panels have the same metric."""
    count = len(nodes_of(panels))
    if count > _MOST_NAMED_NODES:
        layout = map_layout(panels, widest - 2.2, max(0.7 * widest, 13))
    else:
        width = min(widest - 2.6, 3.6 * math.sqrt(count))
        layout = map_layout(panels, width, 0.7 * width if count <= 12 else 12)
    frame = Box(layout.width / 2, layout.height / 2, widest - bool(layout.graticule), layout.height)
    assert panels[0].territory is not None
    edges = _edges(panels[0].territory.metric, layout)
    singles = [single for panel in panels for single in panel.one_outcome_each()]
    return [_scene(panel, layout, edges, frame) for panel in singles]


def _is_small(layout: MapLayout) -> bool:
    return len(layout.points) <= _MOST_NAMED_NODES


def _scene(panel: Panel, layout: MapLayout, edges: list[_Edge], frame: Box) -> Scene:
    points, is_small = layout.points, _is_small(layout)
    (pointers, *labels), detail = _labels(panel, layout, edges, frame)
    keys = list(_agents(panel, layout))
    if detail is _Detail.NAMES and len(points) <= _MOST_DETAILED_MARKS:
        keys += _wants(panel, layout)
    for rank, (meaning, nodes) in enumerate(panel.landmarks.items()):
        radius = 7 if is_small else 4 if len(nodes) < 100 else 2
        radius = 11 if meaning is Landmark.EXISTING else radius  # around the facility's own mark
        outline = SQUARE if meaning is Landmark.SITES else Shape(5 + rank)
        keys.append((Marks([points[node] for node in nodes], radius, outline), meaning))
    keys.append((Marks([points[liar] for liar in panel.liars], 7.5), ""))
    for _, lottery in panel.outcomes if not is_small else ():
        radius = 7 if len(panel.landings) <= _MOST_LABELLED_LANDINGS else 4
        for at in range(len(panel.facilities)):
            spots = [points[node] for node in chances(lottery, at)]
            keys.append((Marks(spots, radius, STAR, colour(at)), "" if at else "facilities"))
    beneath = [*layout.graticule, *_roads(edges, is_small=is_small), pointers]
    elements = [*beneath, *(marks for marks, _ in keys), *labels]
    meanings = [key for key in keys if key[1]]
    return Scene(elements).captioned(panel.title, meanings, [*_notes(panel), layout.note])


def _notes(panel: Panel) -> Iterator[str]:
    if panel.instance.agents and panel.has_wants and not _differing_wants(panel):
        yield f"Every agent {panel.verb} every facility."
    for _, lottery in panel.outcomes:
        for at, name in enumerate(panel.facilities):
            if not chances(lottery, at):
                yield f"{name} is not built."


def _differing_wants(panel: Panel) -> list[Group]:
    """The groups for the facilities, unless each of them is everyone."""
    count = len(panel.instance.agents)
    return panel.wanting if any(len(group.agents) < count for group in panel.wanting) else []


def _agents(panel: Panel, layout: MapLayout) -> Iterator[Key]:
    """A dot's area is as the number of people."""
    people = panel.people(panel.everyone, weighted=True)
    most, total = max(people.values(), default=0) or 1, sum(people.values()) or 1
    largest = (4.5 if _is_small(layout) else 10) if len(set(people.values())) > 1 else 2.5
    largest = min(largest, math.sqrt(_INK * most / total))
    least = 0.6 if len(people) > _MOST_DETAILED_MARKS else 1
    meaning = "agents, by weight" if panel.has_weights else "agents"
    if _is_small(layout):
        empty = [point for node, point in layout.points.items() if node not in people]
        yield Marks(empty, 2.5, fill=WHITE, outline=GREY), ""
    for shade, homes in _catchments(panel, layout, list(people)).items():
        radii = [max(largest * math.sqrt(people[home] / most), least) for home in homes]
        points = [layout.points[home] for home in homes]
        dots = Marks(points, radii, fill=shade, outline=None, opacity=1 if shade == BLACK else 0.7)
        is_coloured = shade not in (BLACK, GREY)
        yield dots, meaning and meaning + ", in the colour of the nearest facility" * is_coloured
        meaning = ""


def _catchments(panel: Panel, layout: MapLayout, homes: list[Node]) -> dict[str, list[Node]]:
    """The places by the colour of their dots."""
    if _is_small(layout):
        return {BLACK: homes}
    placement, *others = panel.outcomes[0][1].placements if panel.outcomes else [()]
    is_plain = len(placement) == len(panel.landings) and not others and not _differing_wants(panel)
    if not (
        is_plain and 1 < len(placement) <= _MOST_LABELLED_LANDINGS and panel.territory and homes
    ):
        return {GREY: homes}
    groups = defaultdict(list)
    nearest = panel.territory.metric.unit_matrix(homes, placement).argmin(axis=1).tolist()
    paid = placement_cost(panel.instance, 0, placement)
    if paid != panel.territory.distance(homes[0], placement[nearest[0]]):  # she goes farther
        return {GREY: homes}
    for home, facility in zip(homes, nearest, strict=True):
        groups[colour(facility)].append(home)
    return groups


def _wants(panel: Panel, layout: MapLayout) -> Iterator[Key]:
    """A small mark under each dot, for each facility that is wanted there."""
    groups, pitch = _differing_wants(panel), 0.18 if _is_small(layout) else 0.12
    for at, group in enumerate(groups if len(groups) <= _MOST_FACILITIES_BY_SHAPE else []):
        across = pitch * (at - (len(groups) - 1) / 2)
        homes = map(layout.points.__getitem__, panel.people(group))
        spots = [(x + across, y - 1.35 * pitch) for x, y in homes]
        yield Marks(spots, 15 * pitch, shape(at), colour(at), None), shortened(group.label, 26)


def _edges(metric: Metric, layout: MapLayout) -> list[_Edge]:
    lengths = {(tail, head): length for tail, head, length in metric.edges}
    is_sparse = _is_small(layout) and len(lengths) <= _MOST_LABELLED_EDGES
    has_lengths = is_sparse and set(lengths.values()) != {1}
    is_directed, edges = Feature.ONE_WAY in metric.features, []
    for (tail, head), length in lengths.items():
        back = lengths.get((head, tail)) if is_directed else length
        if (head, tail) in lengths and back == length and str(tail) > str(head):
            continue
        if tail in layout.points and head in layout.points:
            start, end = layout.points[tail], layout.points[head]
            if back not in (None, length):  # so that it does not hide its opposite
                start, end = _aside(start, start, end, 0.13), _aside(end, start, end, 0.13)
            edges.append(_Edge(start, end, decimal(length) if has_lengths else "", back != length))
    return edges


def _aside(point: Point, start: Point, end: Point, right: float) -> Point:
    """A point moved to the right of the way from start to end; less, if that is short."""
    share = right / max(math.dist(start, end), 1)
    return point[0] + (end[1] - start[1]) * share, point[1] + (start[0] - end[0]) * share


def _roads(edges: list[_Edge], *, is_small: bool) -> Iterator[Lines]:
    yield Lines([edge[:2] for edge in edges], "#b5b5b5", 1 if is_small else 0.5)
    barbs = []
    for start, end, _, is_one_way in edges if len(edges) <= _MOST_DETAILED_MARKS else ():
        if is_one_way:
            part, size = (0.85, 0.08) if is_small else (0.6, 0.05)
            back = along(start, end, part - 2.5 * size / max(math.dist(start, end), 1))
            tip = along(start, end, part)
            barbs += [(_aside(back, start, end, side), tip) for side in (size, -size)]
    yield Lines(barbs, GREY, 1 if is_small else 0.4)


def _labels(
    panel: Panel, layout: MapLayout, edges: list[_Edge], frame: Box
) -> tuple[list[Element], _Detail]:
    """With as much beside each node's name as there is room for."""
    points, is_small = layout.points, _is_small(layout)
    facilities = _facility_lines(panel, names_node=not is_small)
    dots = [points[node] for node in (points if is_small else {*facilities, *panel.liars})]
    in_the_way = [edge[:2] for edge in edges] if len(edges) <= _MOST_LABELLED_EDGES else []
    for detail in _Detail if is_small else [_Detail.NAMES]:
        placer = LabelPlacer(dots, in_the_way, frame)
        if not is_small:
            placer.spare(list(points.values())[:: len(points) // _MOST_SPARED + 1])
        if detail is _Detail.NAMES and is_small and (groups := _differing_wants(panel)):
            for x, y in map(points.__getitem__, panel.instance.agents):
                placer.reserve(Box(x, y - 0.24, 0.18 * len(groups), 0.18))  # for marks of wants
        texts, pointers = [], []
        for start, end, length, _ in (edge for edge in edges if edge.text):
            box = placer.on_edge(start, end, length)
            texts.append(Text(box[:2], [length], colour="#555555", frame=WHITE))
        for node, lines in _node_lines(panel, layout, detail).items():
            box = placer.beside(points[node], lines)
            texts.append(Text(box[:2], lines, frame=WHITE))
            pointers += [(points[node], box[:2])] * (box.distance_to(points[node]) > _FAR)
        for node, (facility, lines) in facilities.items():
            box = placer.beside(points[node], lines, clear=0.2)
            texts.append(Text(box[:2], lines, frame=colour(facility)))
            pointers.append((points[node], box[:2]))
        if not placer.is_crowded:
            break
    return [Lines(pointers, is_dotted=True), *texts], detail


def _node_lines(panel: Panel, layout: MapLayout, detail: _Detail) -> dict[Node, list[str]]:
    if not _is_small(layout):
        return {node: [f"liar at {shortened(panel.node_text(node), 18)}"] for node in panel.liars}
    instance = panel.instance
    lines = {
        node: [shortened(panel.node_text(node), 18) + " (liar)" * (node in panel.liars)]
        for node in layout.points
    }
    reports = defaultdict(list, panel.other_reports())
    if _differing_wants(panel):
        for home, report in zip(instance.agents, instance.reports, strict=True):
            reports[home].append("{" + ", ".join(wanted_names(instance, report)) + "}")
    weights = panel.people(panel.everyone, weighted=True)
    for home, count in panel.people(panel.everyone).items():
        # A lie cannot be understood without the liar's report.
        if detail is _Detail.NAMES and home not in panel.liars:
            continue
        if reports[home] and count <= 2:
            lines[home] += [shortened(text, 26) for text in reports[home]]
        elif count > 1:
            lines[home].append(f"{count} agents")
        if panel.has_weights and detail is _Detail.WEIGHTS:
            lines[home].append(f"weight {decimal(weights[home])}")
    return lines


def _facility_lines(panel: Panel, *, names_node: bool) -> dict[Node, tuple[int, list[str]]]:
    """For each node that a facility can land on: the first such facility, and the label."""
    found: dict[Node, tuple[int, list[str]]] = {}
    if names_node and len(panel.landings) > _MOST_LABELLED_LANDINGS:
        return found
    built = dict(panel.territory.existing) if panel.territory else {}
    for _, lottery in panel.outcomes:
        for at, name in enumerate(panel.facilities):
            for node, chance in chances(lottery, at).items():
                _, lines = found.setdefault(node, (at, []))
                note = " (existing)" if at in built else "" if chance == 1 else f" ({chance})"
                lines.append(shortened(name, 22) + note)
    for node, (_, lines) in found.items():
        if (hidden := len(lines) - _MOST_FACILITY_LINES + 1) > 1:
            lines[-hidden:] = [f"and {hidden} more"]
        if names_node:
            lines.append(f"at {shortened(panel.node_text(node), 26)}")
    return found
