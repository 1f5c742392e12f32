"""A panel as rows of marks under a row of nodes: a line, or places that have no geometry."""

import enum
from collections.abc import Iterator, Mapping, Sequence
from itertools import chain, pairwise
from typing import NamedTuple, cast

from hetloc.geometry.naming import natural_index
from hetloc.protocols.values.plain import Node, Number
from hetloc.rendering.amounts import decimal
from hetloc.rendering.pictures.panels import Panel, chances
from hetloc.text import shortened

MAX_COLUMNS = 30
Columns = list[Node | None]
"""The nodes from left to right. None stands for a run of empty ones."""


class Role(enum.Enum):
    AGENTS = enum.auto()
    TEXT = enum.auto()
    SITES = enum.auto()
    HEADING = enum.auto()
    OUTCOME = enum.auto()


class Row(NamedTuple):
    label: str
    role: Role
    marks: Mapping[Node, Number] = {}
    """At each node, a number of agents or a probability."""
    texts: Mapping[Node, str] = {}
    facility: int | None = None


def position(node: Node) -> Number:
    """A node of a line."""
    return cast("Number", node)


def _marked(panels: Sequence[Panel]) -> Iterator[Node]:
    for panel in panels:
        yield from chain(panel.instance.agents, panel.landings, *panel.landmarks.values())


def ends_of(panels: Sequence[Panel]) -> tuple[Number, Number]:
    """Those of the panels' line or, if it has none, of all that is on it."""
    line = panels[0].line
    assert line is not None
    if line.ends:
        return line.ends
    positions = list(map(position, line.nodes or _marked(panels))) or [0]
    return min(positions), max(positions)


def columns_of(
    panels: Sequence[Panel], most: int = MAX_COLUMNS, *, whole_up_to: int = MAX_COLUMNS
) -> Columns | None:
    """A column for each node that matters. None if there would be too many."""
    line = panels[0].line
    if line and line.nodes and len(line.nodes) <= whole_up_to:
        return _in_order(set(line.nodes))
    nodes: set[Node] = set(ends_of(panels) if line else ())
    for node in _marked(panels):
        nodes.add(node)
        if len(nodes) > most:
            return None
    ordered = _in_order(nodes)
    if not (line and line.nodes):
        return ordered
    columns = ordered[:1]
    for left, right in pairwise(int(line.node_rank(node)) for node in ordered):
        if right - left > 1:
            columns.append(line.nodes[left + 1] if right - left == 2 else None)
        columns.append(line.nodes[right])
    return columns if len(columns) <= most else None


def site_columns(panels: Sequence[Panel]) -> Columns:
    """For a crowd that has no geometry: the sites, or those that are used."""
    nodes = {node for panel in panels for node in (*panel.landings, *panel.liars)}
    with_sites = nodes.union(panels[0].sites)
    return _in_order(with_sites if len(with_sites) <= MAX_COLUMNS else nodes)


def _in_order(nodes: set[Node]) -> Columns:
    numbers = sorted(node for node in nodes if not isinstance(node, str))
    return [*numbers, *natural_index(nodes.difference(numbers), str)]


def agent_rows(panel: Panel) -> Iterator[Row]:
    """Where the agents are, and then what they report."""
    label = f"agents ({panel.verb} all)" if panel.all_want_all else "agents"
    yield Row(label, Role.AGENTS, panel.people(panel.everyone))
    for group in panel.wanting:
        label = shortened(group.label, 30)
        yield Row(label, Role.AGENTS, panel.people(group), facility=group.facility)


def text_rows(panel: Panel) -> Iterator[Row]:
    """What can be shown only where each node has a column."""
    if reports := panel.other_reports():
        texts = {node: shortened(",".join(each), 16) for node, each in reports.items()}
        yield Row("says" if panel.is_lie else "reports", Role.TEXT, texts=texts)
    if panel.has_weights:
        weights = panel.people(panel.everyone, weighted=True)
        yield Row("weight", Role.TEXT, texts={n: decimal(w) for n, w in weights.items()})


def site_rows(panel: Panel) -> Iterator[Row]:
    for label, nodes in panel.landmarks.items():
        yield Row(label, Role.SITES, dict.fromkeys(nodes, 1))


def outcome_rows(panel: Panel) -> Iterator[Row]:
    for label, lottery in panel.outcomes:
        if label:
            yield Row(label, Role.HEADING)
        for at, name in enumerate(panel.facilities):
            marks = chances(lottery, at)
            text = shortened(name, 24) + ("" if marks else " (not built)")
            yield Row(text, Role.OUTCOME, marks, facility=at)


def landing_text(panel: Panel, marks: Mapping[Node, Number]) -> str:
    """Such as ``3 (1/2) or 4 (1/2)``."""
    texts = (panel.node_text(node) + ("" if p == 1 else f" ({p})") for node, p in marks.items())
    return " or ".join(texts)


def rows_of(panel: Panel, columns: Columns | None) -> list[Row]:
    """The rows of a picture that has these columns, or none as it is to scale."""
    has_agents = columns is None or set(panel.instance.agents) <= set(columns)
    rows = list(agent_rows(panel)) if has_agents else []
    if has_agents and columns is not None:
        rows += text_rows(panel)
    rows += [row for row in site_rows(panel) if columns is None or set(row.marks) <= set(columns)]
    return [*rows, *outcome_rows(panel)]
