"""A table of the distances from places to sites: a row a pair, or a matrix."""

import math
from collections.abc import Collection, Sequence
from fractions import Fraction
from functools import cached_property
from itertools import product

from attrs import evolve, frozen

from hetloc.errors import InputError, TooLargeError
from hetloc.io.columns import checked, counts_people, names_in, texts
from hetloc.io.coordinates import titled_axes
from hetloc.io.edges import (
    TITLES,
    any_table,
    end_columns,
    end_names,
    header_test,
    length_column,
    read_lengths,
    refuse_json,
    usual_ends,
)
from hetloc.io.files import Content, ask_dialects, first_answer
from hetloc.io.notes import note, option, some
from hetloc.io.numbers import are_numbers, in_steps, is_blank, multiples
from hetloc.io.options import ReadOptions
from hetloc.io.places import KnownPlaces, count_known
from hetloc.protocols.values.plain import Node, Number
from hetloc.protocols.values.tables import Row, Table
from hetloc.text import argument, counted, decimal_text, quoted

MAX_PAIRS = 5_000_000


@frozen
class Trips:
    sources: Sequence[str]
    targets: Sequence[str]
    lengths: Table
    """One column, with a cell for each trip."""

    @cached_property
    def places(self) -> KnownPlaces:
        names = {name: name for name in self.sources}
        return KnownPlaces(
            names, "there is no distance from", "Add a row for a site that it reaches"
        )

    @cached_property
    def sites(self) -> KnownPlaces:
        names = {name: name for name in self.targets}
        return KnownPlaces(names, "the distances have no row to", "Add one, or leave the site out")

    def _given(
        self, places: set[Node], sites: set[Node], options: ReadOptions
    ) -> dict[tuple[Node, Node], Number | None]:
        """What the rows say of these pairs. Other rows may hold anything."""
        pairs = list(zip(self.sources, self.targets, strict=True))
        rows = [at for at, (place, site) in enumerate(pairs) if place in places and site in sites]

        def describe(at: int) -> str:
            return f"{self.lengths.where(at)}, from {' to '.join(map(quoted, pairs[at]))}"

        table = evolve(self.lengths.only(rows), rows=rows, describe=describe)
        lengths = read_lengths(table, 0, "distance", options, of_trips=True)
        given: dict[tuple[Node, Node], Number | None] = {}
        for at, length in zip(rows, lengths, strict=True):
            earlier = given.setdefault(pairs[at], length)
            if earlier is not length and earlier != length:
                shown = "no path" if earlier is None else decimal_text(earlier)
                raise InputError(
                    f"{describe(at)}: an earlier row gives {shown} for this pair; "
                    "delete one of the two"
                )
        return given

    def lists_each_pair_once(self) -> bool:
        """Whether it is half of a table from each place to each other, as a triangle is."""
        count = len({*self.sources, *self.targets})
        if 2 * len(self.sources) < count * (count - 1):
            return False
        rows = zip(self.sources, self.targets, self.lengths.columns[0], strict=True)
        pairs = {(u, v) for u, v, cell in rows if u != v and not is_blank(cell)}
        is_half = count > 2 and 2 * len(pairs) == count * (count - 1)
        return is_half and not any((v, u) in pairs for u, v in pairs)

    def both_ways(self) -> "Trips":
        """With the way back of each trip, where that has no length of its own."""
        rows = [at for at, cell in enumerate(self.lengths.columns[0]) if not is_blank(cell)]
        pairs = {(self.sources[at], self.targets[at]) for at in rows}
        back = [at for at in rows if (self.targets[at], self.sources[at]) not in pairs]
        return Trips(
            [self.sources[at] for at in rows] + [self.targets[at] for at in back],
            [self.targets[at] for at in rows] + [self.sources[at] for at in back],
            self.lengths.only(rows + back),
        )

    def between(
        self,
        places: Sequence[Node],
        sites: Sequence[Node],
        lived_in: Collection[Node],
        options: ReadOptions,
    ) -> dict[tuple[Node, Node], Number]:
        """The distance of each of these pairs that has one.

        A place that is not ``lived_in`` needs no facility, so it is left out if it lacks a pair.
        """
        if len(places) * len(sites) > MAX_PAIRS:
            raise TooLargeError(f"there are more than {MAX_PAIRS:,} pairs, which is the limit")
        given = self._given(set(places), set(sites), options)
        found = {pair: length for pair, length in given.items() if length is not None}
        both = set(places) & set(sites)
        if both and not any((place, place) in found for place in both) and self._is_square():
            note("took each place to be 0 from itself")
            found |= {(place, place): 0 for place in both}
        empty = (place for place in places if place not in lived_in)
        if cut_off := [u for u in empty if any((u, v) not in found for v in sites)]:
            count = counted(len(cut_off), "place")
            note(f"left out {count} of weight 0 that cannot reach every site: {some(cut_off)}")
            kept = set(places).difference(cut_off)
            places = list(filter(kept.__contains__, places))
            found = {pair: length for pair, length in found.items() if pair[0] in kept}
        if len(found) < len(places) * len(sites):
            _account_for_gaps(found, places, sites)
        if options.step is None:
            return found
        rounded = multiples(in_steps(list(found.values()), options.step, "distance"), options.step)
        return dict(zip(found, rounded, strict=True))

    def _is_square(self) -> bool:
        """Whether places and sites are named alike, and not each numbered from 1."""
        rows = zip(self.sources, self.targets, self.lengths.columns[0], strict=True)
        return not any(u == v and cell.strip("0.,") and not is_blank(cell) for u, v, cell in rows)


def _account_for_gaps(
    found: Collection[tuple[Node, Node]], places: Sequence[Node], sites: Sequence[Node]
) -> None:
    starts, ends = {place for place, _ in found}, {site for _, site in found}
    if stranded := [place for place in places if place not in starts]:
        raise InputError(
            f"no site can be reached from {some(stranded)}; add a distance from "
            f"{'it' if len(stranded) == 1 else 'each'} to a site, or delete the agents there"
        )
    first = next(pair for pair in product(places, sites) if pair not in found)
    missing, total = len(places) * len(sites) - len(found), len(places) * len(sites)
    note(
        f"took {counted(missing, 'pair')} of {total:,} as unreachable, for want of a distance, "
        f"such as from {quoted(first[0])} to {quoted(first[1])}"
    )
    if unreached := [site for site in sites if site not in ends]:
        note(f"left out {counted(len(unreached), 'site')} that nobody reaches: {some(unreached)}")


def length_for_no_way(lengths: Collection[Number], weights: Sequence[Number], count: int) -> int:
    """More than all agents could pay for ``count`` facilities, even to the one of least weight."""
    lightest = min((weight for weight in weights if weight), default=1)
    longest = math.floor(max(map(float, lengths))) + 1
    return math.floor(count * longest * Fraction(max(sum(weights), lightest), lightest)) + 1


def _may_be_matrix(header: Row, options: ReadOptions) -> bool:
    """Whether nothing names a source, a target or a distance. A lone M may be a site."""
    titles = [title for title in header[1:] if len(title) > 1]
    has_distances = any(ask_dialects(options, lambda dialect: any(map(dialect.is_length, titles))))
    return not (options.given(*TITLES) or usual_ends(header) or has_distances)


def _matrix(table: Table, mentioned: Sequence[str], options: ReadOptions) -> Trips | None:
    """None if the table is no matrix with these places down its side or across its top."""
    header, axes = table.header, titled_axes(table.header, options)
    aside = {0, *(axes if all(len(header[at]) > 1 for at in axes) else ())}
    columns = [at for at, title in enumerate(header) if title.strip() and not counts_people(title)]
    if not (columns := [at for at in columns if at not in aside]):
        return None
    checked(table, MAX_PAIRS // len(columns), "rows of distances")
    labels = texts(table, 0)
    titles = texts(Table([""], [[header[at] for at in columns]], columns), 0)
    in_rows, in_titles = (
        count_known(mentioned, dict.fromkeys(each, 0)) for each in (labels, titles)
    )
    has_numbers = all(are_numbers(table[at]) or all(map(is_blank, table[at])) for at in columns)
    if not (in_rows or in_titles) or not has_numbers or len(set(labels)) < len(labels):
        return None
    down, across = names_in(table, 0, "name") * len(titles), [t for t in titles for _ in labels]
    cells = [cell for at in columns for cell in table[at]]
    rows = list(table.rows) * len(titles)
    lengths = Table(["distance"], [cells], rows, delimiter=table.delimiter)
    if in_titles > in_rows:
        note(f"read a matrix of distances from each column to the rows {some(labels)}")
        return Trips(across, down, lengths)
    note(f"read a matrix of distances from each row to the columns {some(titles)}")
    return Trips(down, across, lengths)


def _named_ends(
    table: Table, mentioned: Sequence[str], sources: Sequence[str], options: ReadOptions
) -> tuple[list[str], list[str]] | None:
    """A dialect's names for the ends, if the agents go by those."""
    if options.given("source", "target"):
        return None
    if (named := first_answer(options, lambda dialect: dialect.end_names(table))) is None:
        return None
    starts, ends = texts(named, 0), texts(named, 1)
    by_name, by_id = (count_known(mentioned, dict.fromkeys(each, 0)) for each in (starts, sources))
    if by_name <= by_id:
        return None
    for decision in named.notes:
        note(decision)
    return starts, ends


def _pairs(table: Table, mentioned: Sequence[str], options: ReadOptions) -> Trips:
    ends = end_columns(table.header, options)
    sources, targets = end_names(checked(table, MAX_PAIRS, "distances"), ends)
    table = evolve(table, roles={"source": ends[0], "target": ends[1]})
    at = length_column(table, options, of_trips=True)
    if at is None or at in ends:
        remedy = option("column", {"length": "COLUMN"})
        raise InputError(f"no column holds distances; name it with {remedy}")
    lengths = evolve(table, header=["distance"], columns=[table[at]], faults={})
    named = _named_ends(table.without_columns(ends), mentioned, sources, options)
    trips = Trips(*named or (sources, targets), lengths)
    in_sources, in_targets = (
        count_known(mentioned, k.by_name) for k in (trips.places, trips.sites)
    )
    if in_targets > in_sources and not options.two_way and not trips.lists_each_pair_once():
        target, source = (table.header[at].strip() for at in ends)
        raise InputError(
            "the source is the agent's place and the target the site, but the agents are at the "
            f"targets; give {option('column', {'source': source, 'target': target})}"
        )
    return trips


def read_trips(content: Content, mentioned: Sequence[str], options: ReadOptions) -> Trips:
    """``mentioned`` are the agents' places, which show whether the columns are swapped."""
    if content.space(is_header := header_test(options), "distances_sheet") is not None:
        raise InputError(f"this is a network; give it as {argument('network')}")
    refuse_json(content.plain_text, "distances", "a matrix in CSV, or as a table")
    table = content.table(is_header, "distances_sheet", TITLES)
    table = table or any_table(content, "distances_sheet")
    trips = _matrix(table, mentioned, options) if _may_be_matrix(table.header, options) else None
    trips = trips or _pairs(table, mentioned, options)
    if options.two_way:
        return trips.both_ways()
    if not options.one_way and trips.lists_each_pair_once():
        raise InputError(
            f"each pair has a distance in one direction only; give {option('two_way')} if it holds "
            f"for the way back too, or {option('one_way')} if there is no way back"
        )
    return trips
