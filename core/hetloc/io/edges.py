"""A table with a row an edge, or a trip: which columns are its ends."""

import re
from collections.abc import Sequence
from itertools import chain

from hetloc.errors import InputError
from hetloc.geometry.graph import MAX_EDGES
from hetloc.io.columns import (
    checked,
    find_column,
    heading,
    name_key,
    named_column,
    names_in,
    titles_text,
    without_columns,
    words,
)
from hetloc.io.directions import with_directions
from hetloc.io.files import Content
from hetloc.io.notes import note, option, some
from hetloc.io.numbers import is_number
from hetloc.io.options import ReadOptions
from hetloc.io.plain import HeaderTest, has_several_cells
from hetloc.protocols.values.tables import Links, Row, Table
from hetloc.text import argument, quoted

TITLES = ("source", "target", "length")
_ENDS = (
    ("source", "target"),
    ("from", "to"),
    ("u", "v"),
    ("node1", "node2"),
    ("start", "end"),
    ("origin", "destination"),
    ("place", "site"),
    ("von", "nach"),
)
_END_WORDS = (
    *_ENDS,
    *(("1", "2"), ("a", "b"), ("i", "j"), ("src", "dst"), ("src", "dest"), ("orig", "dest")),
    *(("init", "term"), ("tail", "head"), ("input", "target"), ("demand", "facility")),
    *(("origin", "dest"), ("incident", "facility"), ("in", "near"), ("input", "near")),
)
_NOT_A_NODE = {
    *("x", "y", "lon", "lng", "long", "lat", "longitude", "latitude"),
    *("time", "date", "curb"),
}
_UNREAD = {
    "Matrix Market": "%%MatrixMarket",
    "JSON": r'(?:\[\s*)?\{\s*"',
    "XML other than GraphML": r"<(?:\?xml|gexf|osm)\b",
    "Pajek's format": r"(?i)\*(?:network|vertices)\b",
}


def _words(title: str) -> tuple[str, ...]:
    """A database writes OriginID as ORIGINID or originid."""
    return tuple(words(re.sub(r"(?i)^(\w{2,}?)(o?id|name|node)$", r"\1 \2", title[:60])))


def _paired(header: Row) -> list[tuple[int, int]]:
    """The pairs of columns whose titles differ as ``from_node`` and ``to_node`` do."""
    said = {_words(title): at for at, title in enumerate(header[:200])}
    pairs = []
    for title, at in said.items():
        if _NOT_A_NODE.isdisjoint(title) and not all(map(str.isdigit, title)):
            for first, second in _END_WORDS:
                partner = tuple(second if word == first else word for word in title)
                if first in title and partner in said and title not in (("a",), ("i",)):
                    pairs.append((at, said[partner]))
    return pairs


def _likeliest(pairs: list[tuple[int, int]], header: Row) -> list[tuple[int, int]]:
    """A tool may number its rows' ends as well as give their own ids, as ArcGIS's OIDs do."""
    return [pair for pair in pairs if "oid" not in _words(header[pair[0]])] or pairs


def _is_titles(row: Row) -> bool:
    """Whether a row is surely not data, as an edge from stop1 to stop2 would be."""
    is_bare_pair = len(row) == 2 and words(row[0])[-1:] in (["1"], ["a"])
    return not is_bare_pair and not any(map(is_number, row))


def usual_ends(header: Row) -> tuple[str, str] | None:
    headings = {heading(cell) for cell in header}
    return next((ends for ends in _ENDS if headings.issuperset(ends)), None)


def header_test(options: ReadOptions) -> HeaderTest:
    """Whether a row names an edge's ends."""
    named = {heading(options.column[role]) for role in TITLES[:2] if role in options.column}

    def is_header(row: Row) -> bool:
        if named:
            return not named.isdisjoint(map(heading, row))
        return usual_ends(row) is not None or (bool(_paired(row)) and _is_titles(row))

    return is_header


def refuse_other_formats(text: str, what: str, remedy: str) -> None:
    for name, start in _UNREAD.items():
        if re.match(start, text[:5000].lstrip()):
            raise InputError(
                f"{name} is not read as {what}; save it as {remedy} of source, target and length"
            )


def any_table(content: Content, part: str) -> Table:
    """The first table of any kind, so that an error can name its columns."""
    table = content.table(has_several_cells, part, TITLES)
    if table is None:
        raise InputError("no header row was found; start the table with source,target,length")
    return table


def end_columns(header: Row, options: ReadOptions) -> tuple[int, int]:
    given = [options.column.get(role) for role in TITLES[:2]]
    if any(given):
        source, target = (
            named_column(header, title) if title else find_column(header, usual)
            for title, usual in zip(given, zip(*_ENDS, strict=True), strict=True)
        )
        pairs = [] if source is None or target is None or source == target else [(source, target)]
    elif titles := usual_ends(header):
        return named_column(header, titles[0]), named_column(header, titles[1])
    elif len(pairs := _likeliest(_paired(header), header)) == 1:
        note(f"took {some(header[at] for at in pairs[0])} as the source and the target")
    if not pairs and len(header) > 2 and not header[0].strip() and not any(given):
        raise InputError(
            "with its first title empty, this looks like a matrix; if it has every distance, "
            f"give it as {argument('distances')}. If it lists edges, name their ends with "
            + option("column", {"source": "COLUMN", "target": "COLUMN"})
        )
    if len(pairs) != 1:
        first, second = (header[at].strip() for at in pairs[0]) if pairs else ("COLUMN", "COLUMN")
        raise InputError(
            f"which of the columns {titles_text(header)} are the source and the "
            f"target? Say so with {option('column', {'source': first, 'target': second})}"
        )
    return pairs[0]


def split_ends(table: Table, ends: tuple[int, int]) -> tuple[list[str], list[str], Table]:
    """Each row's source and target, and the other columns."""
    sources, targets = names_in(table, ends[0], "source"), names_in(table, ends[1], "target")
    return sources, targets, without_columns(table, ends)


def _spelling_key(name: str) -> str:
    key = name_key(name)
    return (key[:-2] if key.endswith(".0") and key[-3:-2].isdigit() else key).rstrip(".")


def _check_spellings(sources: Sequence[str], targets: Sequence[str], table: Table) -> None:
    names = list(chain.from_iterable(zip(sources, targets, strict=True)))
    spellings: dict[str, str] = {}
    for name in dict.fromkeys(names):
        key = name if name.isascii() and name.isdigit() else _spelling_key(name)
        if (len(key) > 1 or key.isdigit()) and spellings.setdefault(key, name) != name:
            raise InputError(
                f"{table.where(names.index(name) // 2)}: {quoted(name)} and "
                f"{quoted(spellings[key])} look like one node; spell them alike, or give them "
                "clearly different names"
            )


def read_edge_table(table: Table, options: ReadOptions) -> Links:
    ends = end_columns(table.header, options)
    sources, targets, table = split_ends(checked(table, MAX_EDGES, "edges"), ends)
    _check_spellings(sources, targets, table)
    links = Links(sources=sources, targets=targets, one_way=None, edge_data=table)
    return links if options.one_way or options.two_way else with_directions(links)
