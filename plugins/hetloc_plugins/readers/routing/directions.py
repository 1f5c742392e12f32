"""Which edges of a network are one-way, in the words and codes of the programs that write them."""

from collections.abc import Collection, Mapping, Sequence
from enum import Enum, auto

from attrs import evolve

from hetloc import InputError
from hetloc.reading import (
    Links,
    Table,
    counted,
    heading,
    is_blank,
    note,
    option,
    quoted,
    rough_value,
    some,
    words,
)
from hetloc_plugins.readers.routing.titles import is_length


class Way(Enum):
    BOTH = auto()
    FORWARD = auto()
    BACKWARD = auto()
    NEITHER = auto()


_YES = ("yes", "y", "true", "t", "1", "1.0")
_NO = ("no", "n", "false", "f", "0", "0.0")
_ONE_WAY = ("directed", "oneway", "one-way", "one way")
_TWO_WAY = ("undirected", "mutual", "twoway", "two-way", "two way", "both", "bidirectional", "")
_KINDS = dict.fromkeys(_ONE_WAY, Way.FORWARD) | dict.fromkeys(_TWO_WAY, Way.BOTH)
_BACKWARD = dict.fromkeys(("backward", "reverse", "tf", "-1", "-1.0"), Way.BACKWARD)
_SENSES = _KINDS | _BACKWARD | {"forward": Way.FORWARD, "ft": Way.FORWARD, "tw": Way.BOTH}
_IS_ONE_WAY = (
    _SENSES | dict.fromkeys(_YES, Way.FORWARD) | dict.fromkeys((*_NO, "unknown"), Way.BOTH)
)
_IS_TWO_WAY = dict.fromkeys((*_YES, ""), Way.BOTH) | dict.fromkeys(_NO, Way.FORWARD)
# Shapefiles of streets: travel is from the first node, to it, or both.
_LETTERS = {"f": Way.FORWARD, "t": Way.BACKWARD, "b": Way.BOTH}
# Beside ArcGIS's FT and TF, an N is no "no": it closes the street.
_ARCGIS = {"ft": Way.FORWARD, "tf": Way.BACKWARD, "n": Way.NEITHER, "b": Way.BOTH, "": Way.BOTH}
_ONE_WAY_TITLES = ("directed", "isdirected", "oneway", "isoneway")
_TWO_WAY_TITLES = ("twoway", "bidirectional", "undirected")
_VAGUE_TITLES = ("direction", "dir")
# OpenStreetMap's oneway:bicycle and its kin are exceptions to a street's own direction.
_EXCEPTIONS = {"bicycle", "bike", "foot", "bus", "psv", "moped", "conditional"}
# How the titles of a cost and of the cost of the way back differ.
_BACK_WORDS = (
    *(("", "reverse"), ("", "rev"), ("", "r"), ("", "backward"), ("forward", "backward")),
    *(("forward", "reverse"), ("fwd", "bwd"), ("fwd", "rev"), ("ft", "tf"), ("ab", "ba")),
)


def _title(table: Table, at: int) -> str:
    return "".join(words(table.header[at]))


def _is_about_direction(table: Table, at: int) -> bool:
    """Whether a title such as ``One-way street?``, ``DIR_TRAVEL`` or ``TRAFDIR`` hints at it."""
    title, said = _title(table, at), words(table.header[at])
    is_vague = "dir" in said or "direction" in title or title.endswith("dir")
    return is_vague or title in _ONE_WAY_TITLES or "oneway" in title or "twoway" in title


def _cells(table: Table, at: int) -> set[str]:
    return set(map(heading, set(table.columns[at])))


def _meanings(table: Table, at: int) -> Mapping[str, Way] | None:
    """What each cell of a column means, if the column says which edges are one-way."""
    title, said = _title(table, at), _cells(table, at)
    is_titled, is_vague = title in _ONE_WAY_TITLES, title in _VAGUE_TITLES
    if title in _TWO_WAY_TITLES:
        return _IS_TWO_WAY
    if (is_titled or is_vague) and "b" in said and said <= _LETTERS.keys():
        return _LETTERS
    if is_titled and said & {"ft", "tf"} and said <= _ARCGIS.keys():
        return _ARCGIS
    # A direction of 0 or 1 alone may tell a bus line's outward trip from its return.
    if is_titled or title == "dirflag" or (is_vague and said & _BACKWARD.keys()):
        return _IS_ONE_WAY
    if said & {*_ONE_WAY} or said == {"undirected"} or (is_vague and said <= _SENSES.keys()):
        return _SENSES
    return None


def _likely_meanings(table: Table, at: int) -> Mapping[str, Way] | None:
    """For a title that only hints at directions, every cell has to fit."""
    if not _is_about_direction(table, at) or _EXCEPTIONS.intersection(words(table.header[at])):
        return None
    title, said = _title(table, at), _cells(table, at)
    if "b" in said:
        meanings = _LETTERS
    elif "oneway" in title:
        meanings = _IS_ONE_WAY
    else:
        meanings = _IS_TWO_WAY if "twoway" in title else _SENSES
    return meanings if said <= meanings.keys() and any(said) else None


def _note_reading(table: Table, at: int, meanings: Mapping[str, Way]) -> None:
    """Programs disagree on what F, T and B stand for."""
    title = quoted(table.header[at])
    if meanings is _LETTERS:
        note(f"took F, T and B under {title} as from the source, to the source and both ways")
    elif _cells(table, at) & {"f", "t"}:
        note(f"took T and F under {title} as true and false")
    elif _meanings(table, at) is None or "flag" in _title(table, at):
        note(f"took directions from {title}")


def _ways(table: Table, at: int, meanings: Mapping[str, Way]) -> list[Way]:
    cells = table[at]
    for cell in dict.fromkeys(cells):
        if heading(cell) not in meanings:
            raise InputError(
                f"{table.where(cells.index(cell))}: {quoted(cell)} under "
                f"{quoted(table.header[at])} does not say whether the edge is one-way; "
                f"correct it, or give {option('one_way')} or "
                f"{option('two_way')} for all edges"
            )
    return [meanings[heading(cell)] for cell in cells]


def _stated_ways(table: Table) -> tuple[int, Mapping[str, Way]] | None:
    """The column that says which edges are one-way, and what its cells mean."""
    filled = [at for at, cells in enumerate(table.columns) if any(cells) or at in table.faults]
    # Beside GMNS's directed, its dir_flag says only which way a link's shape is drawn. Otherwise
    # a column that turns some edges round says more than one of yes and no.
    filled.sort(
        key=lambda at: (
            _title(table, at) == "dirflag",
            _BACKWARD.keys().isdisjoint(table.columns[at]),
        )
    )
    for meanings_of in (_meanings, _likely_meanings):
        for at in filled:
            if meanings := meanings_of(table, at):
                return at, meanings
    return None


def with_directions(links: Links, *, of_table: bool) -> Links:
    """An undirected graph keeps a street's tags, but may have turned its ends round."""
    if of_table:
        links = _as_columns_say(links)
    table = links.edge_data
    if (at := _unheeded(table)) is None:
        return links
    return evolve(links, edge_data=evolve(table, roles={**table.roles, "direction": at}))


def _as_columns_say(links: Links) -> Links:
    table = links.edge_data
    backs, ways = _reverse_columns(table), [Way.BOTH] * len(table.rows)
    if (stated := _stated_ways(table)) is None:
        if not backs:
            return links
        others = table.without_columns(backs.values())
        if (at := _unheeded(others)) is not None:
            note(
                f"let each edge lead both ways where it has a cost, whatever "
                f"{quoted(others.header[at])} says "
                f"({option('one_way')} makes each edge lead only from its source)"
            )
        return _each_way(links, backs, ways)
    at, meanings = stated
    # Costs for both ways say enough, so beside them a column of unknown codes is no error.
    if not backs or _cells(table, at) <= meanings.keys():
        _note_reading(table, at, meanings)
        ways = _ways(table, at, meanings)
    return _each_way(links, backs, ways) if backs else _directed_by(links, at, ways)


def _directed_by(links: Links, at: int, ways: list[Way]) -> Links:
    table = links.edge_data
    rows = [row for row, way in enumerate(ways) if way is not Way.NEITHER]
    if len(rows) < len(ways):
        note(f"left out {counted(len(ways) - len(rows), 'edge')} that N closes both ways")
    edges = ((links.sources[row], links.targets[row], ways[row]) for row in rows)
    ends = [(v, u) if way is Way.BACKWARD else (u, v) for u, v, way in edges]
    # A street that is not one-way may still have a row each way, but an undirected edge has not.
    both = False if {"undirected", "mutual"} & _cells(table, at) else None
    return evolve(
        links,
        sources=[source for source, _ in ends],
        targets=[target for _, target in ends],
        one_way=[both if ways[row] is Way.BOTH else True for row in rows],
        edge_data=table.without_columns([at]).only(rows),
    )


def _reverse_columns(table: Table) -> dict[int, int]:
    """For a column such as ``cost_s`` or ``FT_Minutes``, ``reverse_cost_s`` or ``TF_Minutes``."""
    said = {at: words(title.replace("rcost", "r cost")) for at, title in enumerate(table.header)}
    titled = {frozenset(title): at for at, title in said.items() if any(table.columns[at])}
    return {
        at: titled[other]
        for title, at in titled.items()
        for ahead, back in _BACK_WORDS
        if is_length(table.header[at]) and ahead in {*title, ""} and back not in title
        if (other := title - {ahead} | {back}) in titled
    }


def _is_open(table: Table, at: int, opposite: int, row: int) -> bool:
    """With no way, pgRouting's cost is negative or infinite, osm2po's a million, others' empty."""
    cell = table[at][row]
    if is_blank(cell):
        return is_blank(table[opposite][row])
    if (cost := rough_value(cell)) is None and not heading(cell).endswith(("inf", "infinity")):
        raise InputError(
            f"{table.where(row)}: {quoted(cell)} under {quoted(table.header[at])} is not a "
            "number; write one, or -1 if there is no way"
        )
    return cost is not None and cost >= 0 and cost != 10**6


def _each_way(links: Links, backs: Mapping[int, int], ways: Sequence[Way]) -> Links:
    """For rows that have a cost each way."""
    table = links.edge_data

    def open_rows(pairs: Collection[tuple[int, int]], barred: Way) -> list[int]:
        rows = (row for row, way in enumerate(ways) if way not in (barred, Way.NEITHER))
        return [row for row in rows if all(_is_open(table, *pair, row) for pair in pairs)]

    ahead = open_rows(backs.items(), Way.BACKWARD)
    back = open_rows([(second, first) for first, second in backs.items()], Way.FORWARD)
    columns = [
        [column[row] for row in ahead] + [table.columns[backs.get(at, at)][row] for row in back]
        for at, column in enumerate(table.columns)
    ]
    titles = some(table.header[at] for at in backs.values())
    note(f"took {titles} as the cost of the way back, and a negative or empty cost as no way")
    rows = ahead + back
    doubled = evolve(table, rows=[table.rows[row] for row in rows], columns=columns)
    return evolve(
        links,
        sources=[links.sources[row] for row in ahead] + [links.targets[row] for row in back],
        targets=[links.targets[row] for row in ahead] + [links.sources[row] for row in back],
        one_way=[True] * len(rows),
        edge_data=doubled.without_columns(backs.values()),
    )


def _unheeded(table: Table) -> int | None:
    """A column or an attribute that seems to say that some edges are not two-way."""
    for at, cells in enumerate(table.columns):
        is_about_way_back = "backward" in words(table.header[at])
        if is_about_way_back or _is_about_direction(table, at):
            says_two_way = is_about_way_back or "twoway" in _title(table, at)
            meanings = _IS_TWO_WAY if says_two_way else _IS_ONE_WAY
            if not any(cells) or set(map(meanings.get, _cells(table, at))) != {Way.BOTH}:
                return at
    return None
