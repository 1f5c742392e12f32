"""A table with a row an agent, to an instance."""

import re
from array import array
from collections.abc import Sequence
from itertools import pairwise
from typing import Any

from hetloc.errors import InputError, TooLargeError
from hetloc.geometry.graph import Graph
from hetloc.geometry.line import MAX_POSITION, Line
from hetloc.geometry.network import Network
from hetloc.geometry.territory import MAX_AGENTS
from hetloc.reading import wants
from hetloc.reading.grids import Grid, Row, filled_rows, heading, warn, whole_number
from hetloc.reading.options import ReadOptions
from hetloc.text import quoted, suggestion

_POSITION = ("position", "positions", "node")
_WANTS = ("wants", "want")
_TOTALS = {"total", "totals", "sum", "grand total"}
_WEIGHTS = {"weight", "population", "households", "residents", "people", "count", "demand"}
NO_HEADER = (
    "no header row has a column called position; a table needs that, and either a column called "
    "wants or a yes/no column for each facility"
)


def is_header(row: Row) -> bool:
    return any(heading(cell) in _POSITION for cell in row)


def find_column(header: Row, titles: Sequence[str]) -> int | None:
    """The column with the first of these titles that occurs."""
    headings = [heading(cell) for cell in header]
    for title in titles:
        if headings.count(title) > 1:
            raise InputError(f"two columns are called {title}; rename or delete one")
        if title in headings:
            return headings.index(title)
    return None


def _node_index(cell: str, row: int, index: dict[str, int]) -> int:
    name = cell.strip()
    for spelling in (name, re.sub(r"^(-?[0-9]+)[.,]0{1,2}$", r"\1", name)):
        if spelling in index:
            return index[spelling]
    raise InputError(
        f"row {row}: the network has no node {quoted(name)}.{suggestion(name, index)} "
        "Use a node's name, or add an edge to it"
    )


def _read_rows(
    grid: Grid, position_at: int, kept: Sequence[int], graph: Graph | None
) -> tuple[Sequence[int], list[int], dict[int, list[str]]]:
    """The row numbers, each row's position or node index, and the kept columns."""
    rows, places = array("l"), []
    columns: dict[int, list[str]] = {at: [] for at in kept}
    index = {str(node): at for node, at in graph.index.items()} if graph else None
    # Sharing equal cells keeps a million rows of "yes" from taking a million strings.
    seen: dict[str, str] = {}
    for number, row in filled_rows(grid):
        cell = row[position_at]
        if index is not None:
            places.append(_node_index(cell, number, index))
        elif cell.isdecimal() and len(cell) < 19:
            places.append(int(cell))
        else:
            if cell.strip()[:1].isalpha():
                raise InputError(
                    f"row {number}: the position {quoted(cell)} is not a whole number; write one "
                    "or, if positions are the names of places, give their links with --network"
                )
            places.append(whole_number(cell, "position", number))
            if abs(places[-1]) > MAX_POSITION:
                raise TooLargeError(f"row {number}: positions must lie between -10^18 and 10^18")
        rows.append(number)
        for at, column in columns.items():
            text = row[at]
            column.append(seen.get(text, text))
            if len(rows) < 1000:
                seen[text] = text
        if len(rows) > MAX_AGENTS:
            raise TooLargeError(f"there are more than {MAX_AGENTS:,} agents, which is the limit")
    if not rows:
        raise InputError("the table has a header but no agents; add a row for each")
    return rows, places, columns


def read_table(grid: Grid, options: ReadOptions) -> Line | Network:
    position_at = find_column(grid.header, _POSITION)
    if position_at is None:
        raise InputError(NO_HEADER)
    name_at, wants_at = find_column(grid.header, ["name"]), find_column(grid.header, _WANTS)
    others = [at for at in range(len(grid.header)) if at not in (position_at, name_at)]
    kept = ([] if name_at is None else [name_at]) + (others if wants_at is None else [wants_at])
    graph = options.network
    rows, places, columns = _read_rows(grid, position_at, kept, graph)

    last_cells = {heading(column[-1]).rstrip(":") for column in columns.values()}
    if not graph and last_cells & _TOTALS and 2 * places[-1] == sum(places):
        raise InputError(f"row {rows[-1]} is a total of the rows above, not an agent; delete it")
    for title in grid.header if wants_at is not None else ():
        if heading(title) in _WEIGHTS:
            warn(f"ignored the column {quoted(title)}: every agent counts the same")
    if wants_at is not None:
        facilities, reports = wants.from_lists(columns[wants_at], rows, options.facilities)
    elif options.layout and not others:
        facilities, reports = list(options.facilities or ("F1", "F2")), [frozenset()] * len(rows)
    else:
        titled = [(grid.header[at], columns[at]) for at in others]
        facilities, reports = wants.from_marks(titled, rows, options.facilities)

    order = sorted(range(len(rows)), key=places.__getitem__)
    homes = [places[at] for at in order]
    if len(set(homes)) < len(homes):
        one, two = next((a, b) for a, b in pairwise(order) if places[a] == places[b])
        where = quoted(graph.nodes[places[one]]) if graph else places[one]
        raise InputError(
            f"rows {rows[one]} and {rows[two]} are both at position {where}, but a node holds one "
            "agent; move one, or merge the rows"
        )
    population: dict[str, Any] = {
        "reports": [reports[at] for at in order],
        "names": () if name_at is None else [columns[name_at][at].strip() for at in order],
        "facilities": facilities,
        "shared": options.shared,
    }
    if graph:
        return Network(graph=graph, agents=[graph.nodes[at] for at in homes], **population)
    first, last = options.line or (homes[0], homes[-1])
    for at in (order[0], order[-1]):
        if first < last and not first <= places[at] <= last:
            raise InputError(
                f"row {rows[at]}: position {places[at]} is off the line {first}:{last}; "
                "correct it, or widen --line"
            )
    if not options.line and first == last:
        raise InputError(
            f"row {rows[0]} is the only agent, which makes a line of one node; "
            "give its ends with --line FIRST:LAST"
        )
    return Line(first=first, last=last, agents=homes, **population)
