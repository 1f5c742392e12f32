"""Finds a network's links: in a table, in a list with spaces or no header, or in Python values."""

import re
from collections.abc import Collection, Hashable, Iterable, Mapping
from typing import Any

from attrs import evolve

from hetloc.errors import InputError, TooLargeError
from hetloc.geometry.graph import MAX_EDGES, Graph
from hetloc.io.edges import TITLES, header_test, read_edge_table, refuse_json
from hetloc.io.files import Content, rewritten
from hetloc.io.notes import note
from hetloc.io.numbers import is_number
from hetloc.io.options import ReadOptions
from hetloc.io.plain import MAX_TITLE_ROWS, is_frame
from hetloc.protocols.metric import Metric
from hetloc.protocols.values.tables import Attributes, Links, Row, Table
from hetloc.text import counted, listed

_WORD = re.compile(r'"([^"]*)"(?!\S)|(\S+)')
_COMMENTS = re.compile(r"(?:[ \t]*(?:[#%].*)?\r?\n)*+")
_SAYS_DIRECTED = re.compile(
    r"(?<!not )(?<!non-)(?<!un-)\b(?:directed|asym)\b(?!\W*(?:false|no|0)\b)", re.IGNORECASE
)


def _cells(line: str, delimiter: str) -> list[str]:
    if delimiter != " ":
        return [cell.strip().strip('"') for cell in line.split(delimiter)]
    return [within or bare for within, bare in _WORD.findall(line.partition(" #")[0])]


def _delimiter(first: str) -> str:
    for delimiter in "\t;,|":
        cells = first.split(delimiter)
        if delimiter == "," and len(first.split()) == 3 and len(cells) == 2:
            continue  # a decimal comma
        if len(cells) > 1:
            return delimiter
    return " "


def _are_alike(rows: list[tuple[int, Row]]) -> bool:
    return len({len(row) for _, row in rows}) == 1


def _check_widths(rows: list[tuple[int, Row]], width: int) -> None:
    for number, row in rows:
        if len(row) != width:
            raise InputError(
                f"row {number} has {counted(len(row), 'cell')} where {width} are expected; "
                "complete it, or put quotes around a name that holds a space"
            )


def _with_columns(
    lines: list[tuple[int, str]], comments: list[str], options: ReadOptions
) -> Links | None:
    is_header = header_test(options)
    tops = (
        at for at, (_, line) in enumerate(lines[:MAX_TITLE_ROWS]) if is_header(_cells(line, " "))
    )
    if not any(map(is_number, lines[0][1].split()[2:3])):  # what is no edge may be a title
        lines = lines[next(tops, 0) :]
    delimiter = _delimiter(lines[0][1])
    rows: list[tuple[int, Row]] = [(number, _cells(line, delimiter)) for number, line in lines]
    first = rows[0][1]
    commented = (_cells(comment.lstrip("#% "), delimiter) for comment in reversed(comments))
    header: Row | None = next((r for r in commented if len(r) == len(first) and is_header(r)), None)
    if header is None and not any(map(is_number, first[2:])):
        if is_header(first) or (len(first) > 2 and delimiter == " " and _are_alike(rows)):
            header = rows.pop(0)[1]
        elif len(first) != 2 or delimiter not in " \t" or not _are_alike(rows[:2]):
            return None
    if header is None and len(first) > 3:
        raise InputError(
            f"there are {len(first)} columns and no header; add a first row that calls three of "
            "them source, target and length"
        )
    if header is None:
        header = TITLES[: len(first)]
        note(f"there is no header, so took the columns as {listed(header)}")
    _check_widths(rows, len(header))
    return read_edge_table(evolve(Table.of_text(header, rows), delimiter=delimiter), options)


def _counts_the_rest(lines: list[tuple[int, str]]) -> bool:
    """Whether the first line is two counts, which cannot be an edge as the next has a length."""
    counts = re.fullmatch(rf"[0-9]+\s+{len(lines) - 1}", lines[0][1])
    return bool(counts) and len(lines) > 1 and len(_cells(lines[1][1], " ")) == 3


def _from_list(text: str, options: ReadOptions) -> Links | None:
    """None if the text is no such list."""
    lines: list[tuple[int, str]] = []
    comments = []
    for number, line in enumerate(map(str.strip, text.splitlines()), 1):
        if line and line[0] not in "#%":
            lines.append((number, line))
        elif line and not lines:
            comments.append(line)
        if len(lines) > MAX_EDGES + 1:
            raise TooLargeError(f"there are more than {MAX_EDGES:,} edges, which is the limit")
    if not lines:
        return None
    if _counts_the_rest(lines):
        note(f"took row {lines.pop(0)[0]} as the numbers of nodes and edges")
    return _with_columns(lines, comments, options)


def _from_networkx(graph: Any) -> Links:
    def attributes(kind: str, own: Attributes) -> Attributes:
        # A street's geometry is slow to write out, and is never a length or a name.
        given = graph.graph.get(f"{kind}_default", {}) | own
        return {key: value for key, value in given.items() if key != "geometry"}

    edges = [(u, v, attributes("edge", own)) for u, v, own in graph.edges(data=True)]
    nodes = {node: attributes("node", own) for node, own in graph.nodes(data=True)}
    return Links.of(edges, nodes, one_way=graph.is_directed())


def _from_tuples(rows: Iterable[object]) -> Links:
    edges: list[tuple[Hashable, Hashable, Attributes]] = []
    for row in rows:
        if isinstance(row, str) or not isinstance(row, Collection) or len(row) not in (2, 3):
            raise InputError("an edge is (node, node) or (node, node, length)")
        source, target, data, *_ = (*row, 1)
        edges.append((source, target, data if isinstance(data, Mapping) else {"length": data}))
    return Links.of(edges)


def _from_graph(graph: Graph) -> Links:
    axes = ("longitude", "latitude") if graph.is_geographic else ("x", "y")
    nodes = {n: dict(zip(axes, graph.points.get(n, ()), strict=False)) for n in graph.nodes}
    edges = [(u, v, {"length": length}) for u, v, length in graph.edges]
    return evolve(Links.of(edges, dict(nodes.items()), one_way=graph.directed), zones=graph.zones)


def directed_as_stated(
    links: Links, text: str, options: ReadOptions, *, of_table: bool = True
) -> Links:
    """As the format or a column says; or else one-way, if a comment at the top says so."""
    if options.one_way or options.two_way:
        return links
    links = rewritten(
        links, options, lambda dialect, each: dialect.with_directions(each, of_table=of_table)
    )
    comments = _COMMENTS.match(text[:10_000])
    if links.one_way is None and comments and _SAYS_DIRECTED.search(comments[0]):
        return evolve(links, one_way=[True] * len(links.sources))
    return links


def stated_network(content: Content) -> Links | Metric | None:
    """What is a network by its very format, and so has no columns to name."""
    if content.file is not None:
        return content.space(header_test(content.options), "network_sheet")
    if isinstance(content.values, Graph):
        return _from_graph(content.values)
    return _from_networkx(content.values) if hasattr(content.values, "is_directed") else None


def find_network(content: Content, options: ReadOptions) -> Links | Metric | None:
    """None if nothing shows the content to be a network."""
    found, values, text = stated_network(content), content.values, content.plain_text
    is_list = (
        isinstance(values, Iterable) and not is_frame(values) and not isinstance(values, Mapping)
    )
    if found is None and content.file is None and is_list:
        rows = list(values)  # type: ignore[call-overload]
        found = None if rows and isinstance(rows[0], Mapping) else _from_tuples(rows)
    if found is not None:
        options.refuse("source", "target", because="this network is no table")
        if not isinstance(found, Links):
            return found
        start = content.file.start if content.file else ""
        return directed_as_stated(found, start, options, of_table=False)
    refuse_json(text, "a network", "GraphML, or as a table")
    table = content.table(header_test(options), "network_sheet", TITLES)
    links = read_edge_table(table, options) if table else _from_list(text, options)
    return links and directed_as_stated(links, text, options)
