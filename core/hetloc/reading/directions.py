"""Which edges of a table are one-way, in the words and codes of the programs that write them."""

from collections.abc import Iterator, Mapping
from enum import Enum, auto

from attrs import evolve

from hetloc.errors import InputError
from hetloc.reading.grids import Columns, heading, words
from hetloc.reading.links import Links
from hetloc.reading.notes import note
from hetloc.text import argument, quoted


class Way(Enum):
    BOTH = auto()
    FORWARD = auto()
    BACKWARD = auto()


_YES = ("yes", "y", "true", "t", "1", "1.0")
_NO = ("no", "n", "false", "f", "0", "0.0")
_ONE_WAY = ("directed", "oneway", "one-way", "one way")
_TWO_WAY = ("undirected", "mutual", "twoway", "two-way", "two way", "both", "bidirectional", "")
_KINDS = dict.fromkeys(_ONE_WAY, Way.FORWARD) | dict.fromkeys(_TWO_WAY, Way.BOTH)
_BACKWARD = dict.fromkeys(("backward", "reverse", "tf", "-1", "-1.0"), Way.BACKWARD)
_SENSES = _KINDS | _BACKWARD | dict.fromkeys(("forward", "ft"), Way.FORWARD)
_IS_ONE_WAY = _SENSES | dict.fromkeys(_YES, Way.FORWARD) | dict.fromkeys(_NO, Way.BOTH)
_IS_TWO_WAY = dict.fromkeys((*_YES, ""), Way.BOTH) | dict.fromkeys(_NO, Way.FORWARD)
# Shapefiles of streets: travel is from the first node, to it, or both.
_LETTERS = {"f": Way.FORWARD, "t": Way.BACKWARD, "b": Way.BOTH}
_ONE_WAY_TITLES = ("directed", "isdirected", "oneway", "isoneway")
_TWO_WAY_TITLES = ("twoway", "bidirectional", "undirected")
_VAGUE_TITLES = ("direction", "dir")


def _title(table: Columns, at: int) -> str:
    return "".join(words(table.grid.header[at]))


def _meanings(table: Columns, at: int) -> Mapping[str, Way] | None:
    """What each cell of a column means, if the column says which edges are one-way."""
    title, said = _title(table, at), set(map(heading, set(table.cells[at])))
    if title in _TWO_WAY_TITLES:
        return _IS_TWO_WAY
    if title in (*_ONE_WAY_TITLES, *_VAGUE_TITLES) and "b" in said and said <= _LETTERS.keys():
        return _LETTERS
    # A direction of 0 or 1 alone may tell a bus line's outward trip from its return.
    if title in _ONE_WAY_TITLES or (title in _VAGUE_TITLES and said & _BACKWARD.keys()):
        return _IS_ONE_WAY
    if not said.isdisjoint(_ONE_WAY) or (title in _VAGUE_TITLES and said <= _SENSES.keys()):
        return _SENSES
    return None


def _ways(table: Columns, at: int, meanings: Mapping[str, Way]) -> list[Way]:
    cells = table[at]
    for cell in dict.fromkeys(cells):
        if heading(cell) not in meanings:
            raise InputError(
                f"{table.where(cells.index(cell))}: {quoted(cell)} under "
                f"{quoted(table.grid.header[at])} does not say whether the edge is one-way; "
                f"correct it, or give {argument('one_way', True)} or "
                f"{argument('two_way', True)} for all edges"
            )
    return [meanings[heading(cell)] for cell in cells]


def with_directions(links: Links) -> Links:
    """As a column says, if one does."""
    table = links.edge_data
    if (costs := _cost_columns(table)) is not None:
        return _each_way(links, *costs)
    for at in table.cells:
        if meanings := _meanings(table, at):
            ways = _ways(table, at, meanings)
            edges = zip(links.sources, links.targets, ways, strict=True)
            ends = [(v, u) if way is Way.BACKWARD else (u, v) for u, v, way in edges]
            others = {other: cells for other, cells in table.cells.items() if other != at}
            return Links(
                sources=[source for source, _ in ends],
                targets=[target for _, target in ends],
                one_way=[way is not Way.BOTH for way in ways],
                edge_data=evolve(table, cells=others),
            )
    return links


def _cost_columns(table: Columns) -> tuple[int, int] | None:
    titled = {heading(table.grid.header[at]): at for at in table.cells}
    ahead, back = titled.get("cost"), titled.get("reverse_cost")
    return None if ahead is None or back is None else (ahead, back)


def _each_way(links: Links, ahead_at: int, back_at: int) -> Links:
    """pgRouting gives a row a cost each way, which is negative where there is no way."""
    table = links.edge_data

    def open_rows(at: int) -> Iterator[int]:
        return (row for row, cost in enumerate(table[at]) if not cost.strip().startswith("-"))

    ahead, back = list(open_rows(ahead_at)), list(open_rows(back_at))
    rows = ahead + back
    cells = {at: [table.cells[at][row] for row in rows] for at in table.cells if at != back_at}
    cells[ahead_at][len(ahead) :] = [table[back_at][row] for row in back]
    note("took 'reverse_cost' as the cost of the way back, and a negative cost as no way")
    return Links(
        sources=[links.sources[row] for row in ahead] + [links.targets[row] for row in back],
        targets=[links.targets[row] for row in ahead] + [links.sources[row] for row in back],
        one_way=[True] * len(rows),
        edge_data=evolve(table, rows=[table.rows[row] for row in rows], cells=cells),
    )


def note_unheeded(table: Columns) -> None:
    """For edges that are read as two-way, though a column or an attribute seems to disagree."""
    for at, cells in table.cells.items():
        if _title(table, at) in (*_ONE_WAY_TITLES, *_VAGUE_TITLES):
            ways = {_IS_ONE_WAY.get(heading(cell)) for cell in set(cells)}
            if ways != {Way.BOTH}:
                note(f"read every edge as two-way, whatever {quoted(table.grid.header[at])} says")
