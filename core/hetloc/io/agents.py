"""A table with a row an agent."""

import re
from collections.abc import Sequence
from typing import Any

from attrs import evolve, frozen

from hetloc.errors import InputError
from hetloc.geometry.territory import MAX_AGENTS
from hetloc.io.columns import (
    checked,
    counts_people,
    heading,
    in_order,
    name_key,
    named_column,
    role_column,
    texts,
    titles_text,
)
from hetloc.io.coordinates import axes_of, name_column, rows_without_coordinates
from hetloc.io.files import rewritten
from hetloc.io.notes import mark_used, note, option, some
from hetloc.io.numbers import are_numbers, is_number, read_numbers
from hetloc.io.options import ReadOptions
from hetloc.io.plain import HeaderTest
from hetloc.protocols.reader import Dialect
from hetloc.protocols.values.plain import Number, Report
from hetloc.protocols.values.tables import Table
from hetloc.text import argument, counted, decimal_text, quoted

POSITION = ("position", "positions", "node")
WANTS = ("wants", "want")
_USUAL_TITLES = {"position": POSITION, "name": ("name",), "wants": WANTS}
_SUMMARY = re.compile(r"(?:(?:grand |sub)?totals?|sum):?$|(?:source|note)s?:")


@frozen(kw_only=True)
class Population:
    """What is known of each agent but her place, in the order of the rows."""

    facilities: Sequence[str]
    reports: Sequence[Report] = ()
    names: Sequence[str] = ()
    weights: Sequence[Number] = ()

    def in_order(self, order: Sequence[int], options: ReadOptions) -> dict[str, Any]:
        """A territory's arguments, for just these rows."""
        rows = {"reports": self.reports, "names": self.names, "weights": self.weights}
        ordered = {name: [each[at] for at in order] for name, each in rows.items() if each}
        return {"facilities": self.facilities, "shared": options.shared, **ordered}


def header_test(options: ReadOptions) -> HeaderTest:
    title = options.column.get("position")
    titles = POSITION if title is None else (heading(title),)
    return lambda row: any(heading(cell) in titles for cell in row)


def no_position(table: Table | None, options: ReadOptions) -> InputError:
    """``table`` is the first of any kind in the source, if there is one."""
    title = options.column.get("position", "position")
    there = f", but there is {titles_text(table.header)}" if table else ""
    remedy = "name the one that says where each agent is with "
    remedy += option("column", {"position": "COLUMN"})
    if not options.given("network", "distances", "line", "real_line"):
        remedy += f", or her coordinates with {option('column', {'x': 'COLUMN', 'y': 'COLUMN'})}"
    return InputError(f"no header row has a column called {title}{there}; {remedy}")


def with_roles(table: Table, options: ReadOptions) -> Table:
    """The user's word on a column comes first, then its reader's, then its title."""
    roles = dict(table.roles)
    for role, usual in _USUAL_TITLES.items():
        if role in options.column or role not in roles:
            at = role_column(table.header, options.column.get(role), usual)
            roles |= {} if at is None else {role: at}
    if options.weight is not None:
        roles["weight"] = named_column(table.header, options.weight)
    roles |= zip("xy", axes_of(table, options), strict=False)
    if "position" not in roles and "name" not in roles:
        at = name_column(table, list(roles.values()), options)
        roles |= {} if at is None else {"name": at}
    return evolve(table, roles=roles)


def _is_summary(table: Table, row: int, place: str) -> bool:
    if not _SUMMARY.match(heading(place)):
        return False
    return all(is_number(cell) for cell in table.row(row) if cell.strip() and cell != place)


def _without_summaries(table: Table, place_at: int) -> Table:
    """Leave out totals, footnotes, and the header where two files were joined."""
    places, title, dropped = table.columns[place_at], table.header[place_at], set()
    for row in [row for row, place in enumerate(places) if not place or place == title]:
        first = next(filter(str.strip, table.row(row)), "")
        if table.row(row) == list(table.header):
            note("left out the rows that repeat the header")
            dropped.add(row)
        elif not places[row] and _SUMMARY.match(heading(first)):
            note(f"left out {table.where(row)}, {quoted(first.strip())}, which has no position")
            dropped.add(row)
    # A place may be called Total, so such a row is a summary only if no agent follows it.
    labels = table.columns[table.roles.get("position", table.roles.get("name", place_at))]
    for row in reversed(range(len(places))):
        if row not in dropped:
            if not _is_summary(table, row, labels[row]):
                break
            note(f"left out {table.where(row)}, {quoted(labels[row].strip())}, as a footer")
            dropped.add(row)
    return table.without(dropped)


def without_unplaced(table: Table, rows: Sequence[int], what: str, options: ReadOptions) -> Table:
    mark_used("skip_unplaced")
    if not rows:
        return table
    if len(rows) == len(table.rows):
        raise InputError(f"{table.where(0)} has no {what}, and nor has any other; fill them in")
    if not options.skip_unplaced:
        raise InputError(
            f"{table.where(rows[0])} has no {what}; fill it in, or give {option('skip_unplaced')} "
            f"to leave out {counted(len(rows), 'such row')}"
        )
    note(f"left out {counted(len(rows), 'row')} with no {what}, from {table.where(rows[0])} on")
    return table.without(rows)


def everyone_wants_all(
    facilities: Sequence[str] | None, count: int, options: ReadOptions
) -> Population:
    if not facilities and options.model is None:
        note(f"took 2 facilities ({argument('facilities', flag='--facilities K')} says how many)")
    names, _ = in_order(facilities or options.undeclared)
    return Population(facilities=names, reports=[frozenset(range(len(names)))] * count)


def _listed_wants(table: Table, options: ReadOptions) -> Population:
    """The plainest reading of a column of wants, for when no dialect is installed."""
    cells = [re.findall(r"[^+;,\s][^+;,]*", cell) for cell in table[table.roles["wants"]]]
    said = {name_key(name): name for cell in cells for name in cell}
    names, index = in_order(options.declared or list(said.values()))
    if unknown := [name for key, name in said.items() if key not in index]:
        raise InputError(f"{some(unknown)} is wanted, but is not one of the facilities")
    reports = [frozenset(index[name_key(name)] for name in cell) for cell in cells]
    return Population(facilities=names, reports=reports)


def _wants(table: Table, options: ReadOptions) -> Population:
    count, wants_at = len(table.rows), table.roles.get("wants")
    if options.wants_all:
        if wants_at is not None and options.declared:
            note(f"ignored {quoted(table.header[wants_at])}, as everyone wants everything")
        return everyone_wants_all(options.declared or table.facilities, count, options)
    if wants_at is not None:
        mark_used("ignore_other_wants")
    if table.reports is not None:
        return Population(facilities=table.facilities, reports=table.reports)
    if wants_at is not None:
        return _listed_wants(table, options)
    if not options.layout:
        raise InputError(
            "no column says what the agents want; name the one that lists facilities with "
            f"{option('column', {'wants': 'COLUMN'})}, add a yes/no column for each facility, or "
            f"give {option('wants_all')}"
        )
    facilities = options.declared or options.undeclared
    return Population(facilities=facilities, reports=[frozenset()] * count)


def weights_in(table: Table, options: ReadOptions) -> list[Number]:
    """How many people each row stands for. Without the option, a likely column gets a note."""
    if options.weight is None:
        taken = {*table.roles.values()}
        titles = [
            title.strip()
            for at, title in enumerate(table.header)
            if counts_people(title) and at not in taken and are_numbers(table.columns[at])
        ]
        if titles := [title for title in titles if title not in table.facilities]:
            note(
                f"every agent counts the same, and {some(titles)} went unused "
                f"({option('weight', titles[0])} counts people)"
            )
        return []
    at = named_column(table.header, options.weight)
    weights = read_numbers(table, at, "weight", options.decimal, are_counts=True)
    if (least := min(weights)) < 0:
        raise InputError(
            f"{table.where(weights.index(least))}: the weight {decimal_text(least)} is negative; "
            "write 0 for nobody"
        )
    return weights


def read_agents(
    table: Table, options: ReadOptions, *, by_coordinates: bool
) -> tuple[Table, Population]:
    """The rows of a table :func:`with_roles` that stand for agents, and what they say."""
    place_at = table.roles["x" if by_coordinates else "position"]
    table = checked(_without_summaries(table, place_at), MAX_AGENTS, "agents")

    def plainer(dialect: Dialect, table: Table) -> Table:
        read = dialect.read(table, options) if dialect.recognises(table) else table
        return checked(read, MAX_AGENTS, "agents")

    table = rewritten(table, options, plainer)
    if by_coordinates:
        unplaced = rows_without_coordinates(table, options)
    else:
        unplaced = [row for row, place in enumerate(table[place_at]) if not place.strip()]
    table = without_unplaced(
        table, unplaced, "coordinates" if by_coordinates else "position", options
    )
    names = texts(table, table.roles["name"]) if "name" in table.roles else ()
    return table, evolve(_wants(table, options), names=names, weights=weights_in(table, options))
