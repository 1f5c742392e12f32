"""Lists of edges as SNAP, KONECT and programming contests write them."""

import re
from collections.abc import Callable, Sequence
from typing import TypeAlias

from attrs import evolve

from hetloc import InputError
from hetloc.reading import Dialect, Links, Table, counted, is_number, listed, note

Row: TypeAlias = Sequence[str]

_TITLES = ("source", "target", "length")
_MOST_TITLE_ROWS = 50
_WORD = re.compile(r'"([^"]*)"(?!\S)|(\S+)')
_COMMENTS = re.compile(r"(?:[ \t]*(?:[#%][^\r\n]*)?[\r\n])*+")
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
    lines: list[tuple[int, str]], comments: list[str], is_header: Callable[[Row], bool]
) -> Table | None:
    tops = (
        at for at, (_, line) in enumerate(lines[:_MOST_TITLE_ROWS]) if is_header(_cells(line, " "))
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
        header = _TITLES[: len(first)]
        note(f"there is no header, so took the columns as {listed(header)}")
    _check_widths(rows, len(header))
    return evolve(Table.of_text(header, rows), delimiter=delimiter)


def _counts_the_rest(lines: list[tuple[int, str]]) -> bool:
    """Whether the first line is two counts, which cannot be an edge as the next has a length."""
    counts = re.fullmatch(rf"[0-9]+\s+{len(lines) - 1}", lines[0][1])
    return bool(counts) and len(lines) > 1 and len(_cells(lines[1][1], " ")) == 3


def _table(text: str, is_header: Callable[[Row], bool]) -> Table | None:
    """None if the text is no such list."""
    lines: list[tuple[int, str]] = []
    comments = []
    for number, line in enumerate(map(str.strip, text.splitlines()), 1):
        if line and line[0] not in "#%":
            lines.append((number, line))
        elif line and not lines:
            comments.append(line)
    if not lines:
        return None
    if _counts_the_rest(lines):
        note(f"took row {lines.pop(0)[0]} as the numbers of nodes and edges")
    return _with_columns(lines, comments, is_header)


class EdgeList(Dialect):
    """Edges with spaces between the cells or no header, whose comments may call them directed."""

    name = "edge-list"

    def edges_in(self, text: str, is_header: Callable[[Row], bool]) -> Table | None:
        return _table(text, is_header)

    def with_directions(self, links: Links, *, of_table: bool) -> Links:
        comments = _COMMENTS.match(links.preamble)
        if links.one_way is None and comments and _SAYS_DIRECTED.search(comments[0]):
            return evolve(links, one_way=[True] * len(links.sources))
        return links


READERS = [EdgeList()]
