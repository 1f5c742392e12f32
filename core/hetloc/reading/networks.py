"""Edge lists, GraphML and networkx graphs, to a Graph."""

import io
import os
import re
import warnings
from itertools import islice
from typing import Any

from hetloc.errors import InputError
from hetloc.files import read_bytes
from hetloc.geometry.graph import MAX_EDGES, Graph
from hetloc.reading import grids
from hetloc.reading.grids import Grid, Row, heading, name_key
from hetloc.reading.tables import find_column
from hetloc.text import listed, quoted

_ENDS = (
    ("source", "target"),
    ("from", "to"),
    ("u", "v"),
    ("node1", "node2"),
    ("start", "end"),
)
_LENGTH = ("length", "weight", "distance")


def read_network(source: Any, *, encoding: str | None = None) -> Graph:
    """Read a file (an edge list or GraphML), a networkx graph, or a list of edges."""
    if isinstance(source, Graph):
        return source
    if hasattr(source, "is_directed"):
        return Graph.from_networkx(source)
    if not isinstance(source, str | os.PathLike):
        return Graph(source)
    data = read_bytes(source)
    try:
        if grids.is_workbook(data):
            return _edge_list(grids.workbook_grid(data, _is_header, None))
        if b"<graphml" in data[:2000].replace(b"\0", b""):
            return _graphml(data)
        return _edge_list(grids.text_grid(grids.decode(data, encoding), _is_header))
    except InputError as error:
        raise type(error)(f"{source}: {error}") from None


def _end_titles(row: Row) -> tuple[str, str] | None:
    headings = {heading(cell) for cell in row}
    return next((ends for ends in _ENDS if headings.issuperset(ends)), None)


def _is_header(row: Row) -> bool:
    return _end_titles(row) is not None


def _edge_list(grid: Grid | None) -> Graph:
    titles = _end_titles(grid.header) if grid else None
    if grid is None or titles is None:
        raise InputError("no header row was found; start an edge list with source,target,length")
    ends = [find_column(grid.header, [title]) or 0 for title in titles]
    length_at = find_column(grid.header, _LENGTH)
    others = [cell for at, cell in enumerate(grid.header) if at not in ends and cell.strip()]
    if length_at is None and others:
        raise InputError(
            f"no column is called length, but there is {listed(map(quoted, others))}; rename the "
            "one that holds lengths, or delete them to make every length 1"
        )
    edges = []
    spellings: dict[str, str] = {}
    for number, row in islice(grids.filled_rows(grid), MAX_EDGES + 1):
        source, target = (row[at].strip() for at in ends)
        if not source or not target:
            raise InputError(f"row {number} lacks an end of its edge; name both nodes")
        for name in (source, target):
            key = name_key(name).rstrip(".")
            if len(key) > 1 and spellings.setdefault(key, name) != name:
                raise InputError(
                    f"row {number}: {quoted(name)} and {quoted(spellings[key])} look like one "
                    "node; spell them alike, or give them clearly different names"
                )
        length = 1 if length_at is None else grids.whole_number(row[length_at], "length", number)
        if length < 1:
            raise InputError(
                f"row {number}: the length {length} is not positive; make it 1 or more"
            )
        edges.append((source, target, length))
    return Graph(edges)


def _graphml(data: bytes) -> Graph:
    import networkx as nx

    if b"<!ENTITY" in data.replace(b"\0", b""):
        raise InputError("GraphML that defines XML entities is not read; remove its DOCTYPE")
    if b"\0" in data[:200]:  # an editor saved it as UTF-16, and left the declaration as it was
        data = re.sub(r"^<\?xml.*?\?>", "", grids.decode(data, None)).encode()
    try:
        with warnings.catch_warnings(action="ignore"):
            graph = nx.read_graphml(io.BytesIO(data.removeprefix(b"\xef\xbb\xbf").lstrip()))
    except (SyntaxError, ValueError, LookupError, nx.NetworkXException) as error:
        raise InputError(f"this is not valid GraphML: {error}") from None
    for _, _, attributes in graph.edges(data=True):
        for key, value in attributes.items():
            if isinstance(value, str) and value.strip().isdecimal():
                attributes[key] = int(value)
    return Graph.from_networkx(graph)
