"""Pictures as plain text. Everything but users' own names is ASCII."""

import textwrap
from typing import Any

from hetloc.calling.abilities import territory_of
from hetloc.documents.descriptions import instance_text
from hetloc.drawing.panels import Panel, chances, panels_of
from hetloc.geometry.line import Line
from hetloc.text import printable


def draw(subject: Any, *, width: int = 80) -> str:
    """A picture in text of an instance, a result, a run, a witness, a worst case or an audit.

    >>> print(draw("1.B2"))
    node  1 2 3 4
    wants 1 . B 2
    1 wants F1, 2 F2, B both, 0 neither.
    """
    lines: list[str] = []
    keys: dict[str, None] = {}
    for panel in panels_of(subject):
        lines += [""] * bool(lines) + textwrap.wrap(panel.title, width)
        if isinstance(territory_of(panel.instance), Line):
            picture, key = _line(panel, width)
            lines += picture
            keys[key] = None
        else:
            lines += [part for row in _listing(panel) for part in textwrap.wrap(row, width)]
    return "\n".join(lines + [part for key in keys for part in textwrap.wrap(key, width)])


def _line(panel: Panel, width: int) -> tuple[list[str], str]:
    from rich.cells import set_cell_size

    from hetloc.drawing.strip import column_widths, strip

    grid, key = strip(panel, width)
    label_width, *widths = column_widths(grid)
    lines = []
    for label, *cells in grid:
        centred = (f"{cell:^{size}}" for cell, size in zip(cells, widths, strict=False))
        row = " ".join([set_cell_size(label, label_width), *centred])
        lines.append(row.rstrip() if cells else label)
    return lines, key


def _listing(panel: Panel) -> list[str]:
    """Text has no good picture of a network, so it says where things are."""
    rows = [instance_text(panel.instance)]
    for label, lottery in panel.outcomes:
        rows += [label] if label else []
        for at, name in enumerate(panel.facilities):
            places = (
                printable(node) + ("" if chance == 1 else f" ({chance})")
                for node, chance in chances(lottery, at).items()
            )
            rows.append(f"  {name} at {' or '.join(places)}")
    return rows
