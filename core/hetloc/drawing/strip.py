"""A line as a grid of short cells: a column for each node that matters, or for each stretch."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from itertools import pairwise

from rich.cells import cell_len

from hetloc.drawing.panels import Panel, chances
from hetloc.geometry.line import SYMBOL_OF, Line
from hetloc.text import counted

_SHORT_LINE = 26
_SHADES = ".-=+#"
_LONGEST_LABEL = 30
Grid = list[list[str]]


def strip(panel: Panel, width: int) -> tuple[Grid, str]:
    """Rows that start with a label and fit the width, and a key to them."""
    line = panel.ground
    assert isinstance(line, Line)
    marks = [
        node for _, lottery in panel.outcomes for nodes in lottery.placements for node in nodes
    ]
    choices: list[Sequence[int]] = [line.nodes] if len(line.nodes) <= _SHORT_LINE else []
    if len(line.agents) <= width:
        choices.append(sorted({line.first, line.last, *line.agents, *map(int, marks)}))
    for nodes in choices:
        grid = _by_node(panel, line, nodes)
        if sum(column_widths(grid)) + len(grid[0]) - 1 <= width:
            keys = []
            if len(line.facilities) == 2:
                first, second = panel.facilities
                keys.append(f"1 wants {first}, 2 {second}, B both, 0 neither.")
            keys += ["~ stands for empty nodes."] * ("~" in grid[0])
            keys += ["A facility lands at * for certain, or as the fractions say."] * bool(marks)
            return grid, " ".join(keys)
    return _by_stretch(panel, line, width)


def column_widths(grid: Grid) -> list[int]:
    """A row of one cell is a heading, which spans the columns."""
    full = (row for row in grid if len(row) > 1)
    return [max(map(cell_len, column)) for column in zip(*full, strict=True)]


def _label(text: str, width: int = _LONGEST_LABEL) -> str:
    return text if len(text) <= width else text[: width - 2] + ".."


def _outcome_rows(panel: Panel, cells: list[Grid], label_width: int) -> Grid:
    rows = []
    for (label, _), by_facility in zip(panel.outcomes, cells, strict=True):
        rows += [[label]] if label else []
        for name, row in zip(panel.facilities, by_facility, strict=True):
            rows.append([_label("  " * bool(label) + name, label_width), *row])
    return rows


def _by_node(panel: Panel, line: Line, nodes: Sequence[int]) -> Grid:
    columns: list[int | None] = [nodes[0]]
    for left, right in pairwise(nodes):
        columns += (
            [right] if right - left == 1 else [left + 1 if right - left == 2 else None, right]
        )

    def row(values: dict[int, str], blank: str = ".") -> list[str]:
        return [values.get(node, blank) if node is not None else blank and "~" for node in columns]

    reports = dict(zip(line.agents, line.reports, strict=True))
    grid = [["node", *row({node: str(node) for node in columns if node is not None})]]
    if len(line.facilities) == 2:
        grid.append([panel.verb, *row({node: SYMBOL_OF[wants] for node, wants in reports.items()})])
    else:
        for at, name in enumerate(panel.facilities):
            wanting = {node: "x" if at in wants else "-" for node, wants in reports.items()}
            grid.append([_label(f"{panel.verb} {name}"), *row(wanting)])
    if panel.liars:
        grid.append(["liar", *row({int(node): "^" for node in panel.liars}, "")])
    cells = [
        [
            row({int(node): "*" if p == 1 else str(p) for node, p in chances(lottery, at).items()})
            for at in range(len(line.facilities))
        ]
        for _, lottery in panel.outcomes
    ]
    return grid + _outcome_rows(panel, cells, _LONGEST_LABEL)


def _by_stretch(panel: Panel, line: Line, width: int) -> tuple[Grid, str]:
    label_width = min(max(len(name) for name in panel.facilities) + 6, max(width // 3, 8))
    step = -(-len(line.nodes) // max(width - label_width - 1, 8))
    starts = line.nodes[::step]

    def row(values: dict[int, str], blank: str) -> list[str]:
        return ["".join(values.get(at, blank) for at in range(len(starts)))]

    first, last = str(line.first), str(line.last)
    grid = [["node", first + " " + last.rjust(len(starts) - len(first) - 1)]]
    counts = [
        [bisect_right(homes, start + step - 1) - bisect_left(homes, start) for start in starts]
        for homes in map(line.wanting, range(len(line.facilities)))
    ]
    most = max(max(map(max, counts)), 1)
    for name, each in zip(panel.facilities, counts, strict=True):
        shades = {
            at: _SHADES[-(-count * (len(_SHADES) - 1) // most)] for at, count in enumerate(each)
        }
        grid.append([_label(f"{panel.verb} {name}", label_width), *row(shades, ".")])
    if panel.liars:
        grid.append(["liar", *row({(int(n) - line.first) // step: "^" for n in panel.liars}, " ")])
    cells: list[Grid] = []
    for _, lottery in panel.outcomes:
        cells.append([])
        for at in range(len(line.facilities)):
            taken = {(int(node) - line.first) // step for node in chances(lottery, at)}
            cells[-1].append(row(dict.fromkeys(taken, "*" if len(taken) == 1 else "o"), "."))
    key = f"A column is {counted(step, 'node')}; {_SHADES[-1]} marks {counted(most, 'agent')}"
    key += f", and {_SHADES[1:-1]} fewer." if most > 1 else "."
    key += " A facility lands at * for certain, or at one of the o." * bool(cells)
    return grid + _outcome_rows(panel, cells, label_width), key
