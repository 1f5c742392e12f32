"""Panels as plain text, in which everything but users' own names is ASCII.

A line is a grid of short cells, with a column for each node that matters, or for each stretch.
"""

import math
import textwrap
from bisect import bisect_left
from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from itertools import pairwise

from hetloc.geometry.descriptions import instance_text, layout_text
from hetloc.geometry.instances import territory_of, weights_of
from hetloc.geometry.line import SYMBOL_OF
from hetloc.protocols.metric import Metric
from hetloc.protocols.values.features import Feature, features_text
from hetloc.protocols.values.plain import Node, Number
from hetloc.rendering.amounts import decimal
from hetloc.rendering.columns import cell_width, padded
from hetloc.rendering.pictures.panels import Group, Panel
from hetloc.rendering.pictures.rows import (
    Columns,
    Role,
    agent_rows,
    columns_of,
    ends_of,
    landing_text,
    outcome_rows,
    position,
    site_rows,
    text_rows,
)
from hetloc.text import counted, decimal_text

_LONGEST_LISTING = 150
_SHORT_LINE = 26
_SHADES = ".-=+#"
Grid = list[list[str]]
"""Rows that start with a label. One that has nothing else is a heading."""


def text_picture(panels: Sequence[Panel], width: int) -> list[str]:
    lines: list[str] = []
    keys: dict[str, None] = {}
    for panel in panels:
        lines += [""] * bool(lines) + textwrap.wrap(panel.title, width)
        if panel.line:
            grid, key = _strip(panel, panels if panel.liars else [panel], panel.line, width)
            lines += _aligned(grid)
            keys |= dict.fromkeys(key)
        else:
            lines += [part for row in _listing(panel) for part in textwrap.wrap(row, width)]
    return lines + textwrap.wrap(" ".join(keys), width)


def summary(panel: Panel) -> str:
    if panel.is_layout:
        return layout_text(panel.instance)
    territory = territory_of(panel.instance)
    text = instance_text(panel.instance)
    if territory and len(text) > _LONGEST_LISTING:
        text = str(territory)
    features = (
        territory.features - {Feature.DECIMALS, Feature.DISTANCE_TABLE} if territory else None
    )
    return text + (f" (with {features_text(features)})" if features else "")


def _listing(panel: Panel) -> list[str]:
    """Text has no good picture of a network, so it says where things are."""
    lines = [] if panel.liars else [summary(panel)]
    for row in outcome_rows(panel):
        where = f" at {landing_text(panel, row.marks)}" if row.marks else ""
        lines.append(row.label if row.role is Role.HEADING else f"  {row.label}{where}")
    return lines


def _aligned(grid: Grid) -> list[str]:
    full = (row for row in grid if len(row) > 1)
    label_width, *widths = (max(map(cell_width, column)) for column in zip(*full, strict=True))
    lines = []
    for label, *cells in grid:
        centred = (f"{cell:^{size}}" for cell, size in zip(cells, widths, strict=False))
        lines.append(" ".join([padded(label, label_width), *centred]).rstrip())
    return lines


def _strip(
    panel: Panel, alike: Sequence[Panel], line: Metric, width: int
) -> tuple[Grid, list[str]]:
    """A grid that fits the width, and the sentences of a key to it."""
    heading = "position" if line.nodes is None else "node"
    for whole_up_to in (_SHORT_LINE, 0):
        if columns := columns_of(alike, width // 2, whole_up_to=whole_up_to):
            grid, key = _by_node(panel, heading, columns)
            if max(map(cell_width, _aligned([row for row in grid if row[1:]]))) <= width:
                return grid, key + ["Positions are not to scale."] * (line.nodes is None)
    return _by_stretch(panel, heading, ends_of(alike), line.unit if line.nodes else None, width)


def _by_node(panel: Panel, heading: str, columns: Columns) -> tuple[Grid, list[str]]:
    def row(label: str, cells: Mapping[Node, str], blank: str = ".") -> list[str]:
        gap = "~" if blank else ""
        return [label, *(gap if node is None else cells.get(node, blank) for node in columns)]

    grid = [row(heading, {node: decimal_text(node) for node in columns if node is not None})]
    reports, key = _reports(panel)
    grid += [row(label, cells) for label, cells in reports]
    grid += [row(each.label, each.texts) for each in text_rows(panel)]
    grid += [row(each.label, dict.fromkeys(each.marks, "o")) for each in site_rows(panel)]
    if panel.liars:
        grid.append(row("liar", dict.fromkeys(panel.liars, "^"), ""))
    for each in outcome_rows(panel):
        cells = {node: "*" if chance == 1 else str(chance) for node, chance in each.marks.items()}
        is_heading = each.role is Role.HEADING
        grid.append([each.label] if is_heading else row(_indent(panel) + each.label, cells))
    if None in columns:
        key.append("~ stands for empty nodes.")
    if panel.landings:
        key.append("A facility lands at * for certain, or as the fractions say.")
    return grid, key


def _indent(panel: Panel) -> str:
    return "  " if any(label for label, _ in panel.outcomes) else ""


def _reports(panel: Panel) -> tuple[list[tuple[str, dict[Node, str]]], list[str]]:
    instance = panel.instance
    everyone, *wanting = agent_rows(panel)
    is_crowded = any(count > 1 for count in everyone.marks.values())
    if len(wanting) == 2 and not is_crowded:
        symbols = dict(
            zip(instance.agents, map(SYMBOL_OF.__getitem__, instance.reports), strict=True)
        )
        first, second = panel.facilities
        return [(panel.verb, symbols)], [f"1 wants {first}, 2 {second}, B both, 0 neither."]
    rows: list[tuple[str, dict[Node, str]]] = []
    for row in wanting or [everyone]:
        cells = {node: str(count) if is_crowded else "x" for node, count in row.marks.items()}
        rows.append((row.label, dict.fromkeys(everyone.marks, "-") | cells))
    return rows, ["Whole numbers count agents."] if is_crowded and wanting else []


def _weights_by_column(
    panel: Panel, group: Group, count: int, column: Callable[[Node], int]
) -> list[Number]:
    """By bisection, as a line can have millions of agents."""
    homes, weights = panel.instance.agents, weights_of(panel.instance)
    agents = sorted(group.agents, key=homes.__getitem__)
    cuts = [bisect_left(agents, at, key=lambda i: column(homes[i])) for at in range(count + 1)]
    return [sum(map(weights.__getitem__, agents[start:end])) for start, end in pairwise(cuts)]


def _by_stretch(
    panel: Panel, heading: str, ends: tuple[Number, Number], unit: Number | None, width: int
) -> tuple[Grid, list[str]]:
    """``unit`` is the spacing of the nodes, which a continuum lacks."""
    groups, outcomes = panel.wanting or [panel.everyone], list(outcome_rows(panel))
    labels = [group.label for group in groups]
    labels += ["  " + row.label for row in outcomes if row.role is Role.OUTCOME]
    label_width = min(max(map(len, [*labels, *panel.landmarks, heading])), max(width // 3, 8))
    room, length = max(width - label_width - 1, 8), ends[1] - ends[0]
    unit = unit or Fraction(10) ** (math.floor(math.log10(length / room or 1)) - 1)
    stretch = (length // unit // room + 1) * unit
    count = int(length // stretch) + 1

    def column(node: Node) -> int:
        return int((position(node) - ends[0]) // stretch)

    def row(label: str, cells: Mapping[int, str], blank: str = ".") -> list[str]:
        short = label if len(label) <= label_width else label[: label_width - 2] + ".."
        return [short, "".join(cells.get(at, blank) for at in range(count))]

    first, last = map(decimal_text, ends)
    grid = [[heading, first + " " + last.rjust(count - len(first) - 1)]]
    totals = [dict(enumerate(_weights_by_column(panel, group, count, column))) for group in groups]
    most = max((each for total in totals for each in total.values()), default=0) or 1
    for group, total in zip(groups, totals, strict=True):
        shades = {at: _SHADES[-(-each * (len(_SHADES) - 1) // most)] for at, each in total.items()}
        grid.append(row(group.label, shades))
    grid += [row(r.label, dict.fromkeys(map(column, r.marks), "o")) for r in site_rows(panel)]
    if panel.liars:
        grid.append(row("liar", dict.fromkeys(map(column, panel.liars), "^"), " "))
    for each in outcomes:
        taken = set(map(column, each.marks))
        is_certain = len(taken) == 1 and sum(each.marks.values()) == 1
        cells = dict.fromkeys(taken, "*" if is_certain else "o")
        is_heading = each.role is Role.HEADING
        grid.append([each.label] if is_heading else row(_indent(panel) + each.label, cells))
    crowd = f"a weight of {decimal(most)}" if panel.has_weights else counted(int(most), "agent")
    fewer = f", and {_SHADES[1:-1]} less" if most > 1 or panel.has_weights else ""
    key = [f"A column is {decimal(stretch)} wide; {_SHADES[-1]} marks {crowd}{fewer}."]
    if panel.landings:
        key.append("A facility lands at * for certain, or at one of the o.")
    return grid, key
