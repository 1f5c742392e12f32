"""A table of the only places where facilities may go."""

import re
from collections.abc import Callable, Mapping, Sequence
from typing import Any

from attrs import Factory, evolve, frozen

from hetloc.errors import InputError
from hetloc.geometry.territory import MAX_AGENTS
from hetloc.io.agents import POSITION, WANTS, without_unplaced
from hetloc.io.columns import (
    YES,
    checked,
    heading,
    is_all_ticks,
    names_in,
    role_column,
    texts,
    titles_text,
    words,
)
from hetloc.io.coordinates import (
    MapPoints,
    NamedPoints,
    axes_of,
    map_points,
    name_column,
    named_points,
    rows_without_coordinates,
    titled_axes,
)
from hetloc.io.files import Content, opened
from hetloc.io.notes import note, option
from hetloc.io.numbers import in_steps, is_number, multiples, read_numbers
from hetloc.io.options import ReadOptions
from hetloc.io.places import KnownPlaces, places_of
from hetloc.protocols.metric import Metric
from hetloc.protocols.values.plain import Node, Number
from hetloc.protocols.values.tables import Row, Table
from hetloc.text import argument, counted, quoted

_TITLES = ("site", "sites", "candidate", "candidates", "name", "id", "place", "location")
_ELIGIBLE = re.compile("(?:is )?(?:candidate(?: site)?|site|eligible|available|allowed|suitable)")
_SAMPLE = 100
_NAMES = (["name"], ["site", "name"], ["label"], ["site"], ["plot"], ["candidate"])


@frozen
class Sites:
    nodes: Sequence[Any] = ()
    names: Mapping[Any, str] = Factory(dict)
    """The planner's own name for each, where that is not the node itself."""
    drawn: MapPoints = Factory(MapPoints)

    def rounded(self, step: Number) -> "Sites":
        nodes = multiples(in_steps(self.nodes, step, "site"), step)
        moved = dict(zip(self.nodes, nodes, strict=True))
        return Sites(nodes, {moved[position]: name for position, name in self.names.items()})


def _certain_titles(options: ReadOptions) -> list[str]:
    roles = [role for role in ("site", "position", "target") if role in options.column]
    return [*(heading(options.column[role]) for role in roles), *POSITION]


def _table(content: Content, options: ReadOptions) -> Table:
    titles = [*_certain_titles(options), *_TITLES]

    def has_title(row: Row) -> bool:
        is_titled = not set(map(heading, row)).isdisjoint(titles) or titled_axes(row, options)
        return is_filled(row) and bool(is_titled)

    def is_filled(row: Row) -> bool:
        is_of_agents = content.has_reader and not set(map(heading, row)).isdisjoint(WANTS)
        return bool("".join(row).strip()) and not (is_of_agents and options.sites_sheet is None)

    for is_header in (has_title, is_filled):
        if table := content.table(is_header, "sites_sheet", ["position"], role="x"):
            return table
    raise InputError("it lists no site; give it a column called position")


def _bare_list(cells: Row, delimiter: str | None) -> Table:
    table = Table.of_text(["position"], enumerate(([cell] for cell in cells), 1))
    return evolve(table, delimiter=delimiter)


def _decimal_commas(content: Content, options: ReadOptions) -> Table | None:
    """A number a line, such as 2,5, which would pass for two columns."""
    lines = content.plain_text.splitlines()
    filled = list(filter(str.strip, lines))
    if not any("," in line for line in filled) or not all(map(is_number, filled)):
        return None
    if options.decimal is None and all(re.fullmatch(r"[^,.]+,[^,.]+", line) for line in filled):
        raise InputError(
            f"{quoted(filled[0])} could be one number or two; give "
            f"{argument('decimal', 'comma')}, or add a header that calls one column position"
        )
    return _bare_list(lines, None)


def _with_first_row(table: Table, is_place: Callable[[str], bool]) -> Table:
    """What was taken for the header may be the first site, or all of them."""
    cells = [cell for cell in table.header if cell.strip()]
    if not set(map(heading, cells)).isdisjoint(_TITLES):
        return table
    has_axes = {"x", "y"} <= set(map(heading, cells))
    if has_axes or not any(is_place(cell.strip()) or is_number(cell) for cell in cells):
        if len(cells) == 1:
            note(f"took {quoted(cells[0])} as the header")
        return table
    if not table.rows:
        return _bare_list(cells, table.delimiter)
    return evolve(
        table,
        header=[f"column {at}" if cell.strip() else "" for at, cell in enumerate(table.header, 1)],
        columns=[[first, *rest] for first, rest in zip(table.header, table.columns, strict=True)],
        rows=[1, *table.rows],
    )


def _eligible(table: Table, place_title: str | None) -> Table:
    """A table of all the places may tick those that are sites."""
    untitled = [at for at, title in enumerate(table.header) if not title.strip()]
    table = checked(table, MAX_AGENTS, "sites").without_columns(untitled)
    for at, title in enumerate(table.header if len(table.header) > 1 else ()):
        is_about_sites = title != place_title and _ELIGIBLE.fullmatch(" ".join(words(title)))
        if is_about_sites and is_all_ticks(table.columns[at]):
            kept = [row for row, cell in enumerate(table[at]) if heading(cell) in YES]
            if not kept:
                raise InputError(f"no row has a yes under {quoted(title)}; give each site one")
            note(f"kept the {counted(len(kept), 'row')} with a yes under {quoted(title)}")
            return table.only(kept).without_columns([at])
    return table


def _column_of_places(
    table: Table, is_place: Callable[[str], bool], options: ReadOptions, *, has_header: bool
) -> int:
    """Go by content, as a column called site or id may hold mere names or serial numbers."""
    header = table.header
    coordinates, every = axes_of(table, options), range(len(header))
    titled = [at for at in every if heading(header[at]) in _TITLES]
    holding = []
    for at, cells in enumerate(table.columns):
        enough = any if at in titled else all
        if at not in coordinates and enough(is_place(cell.strip()) for cell in cells[:_SAMPLE]):
            holding.append(at)
    likely = [0] if len(header) == 1 else holding or titled[:1]
    if len(likely) != 1:
        titles = [header[at].strip() for at in likely]
        if not has_header:
            raise InputError("there is no header; add one that calls the sites' column position")
        serial = ("id", "site") if set(likely) - set(titled) else ("id",)
        example = next((title for title in titles if heading(title) not in serial), "COLUMN")
        raise InputError(
            f"which of the columns {titles_text(titles or header)} holds the sites? Say so, as "
            f"with {option('column', {'site': example})}"
        )
    if len(header) - len(coordinates) > 1:
        note(f"took the sites from {quoted(header[likely[0]])}")
    return likely[0]


def _with_places(
    table: Table, is_place: Callable[[str], bool], options: ReadOptions
) -> tuple[Table, int]:
    """The rows that are sites, and their column of places."""
    at = role_column(table.header, options.column.get("site"), _certain_titles(options))
    if at is None:
        whole = _with_first_row(table, is_place)
        has_header, table = whole is table, _eligible(whole, None)
        at = _column_of_places(table, is_place, options, has_header=has_header)
    else:
        title = table.header[at]
        table = _eligible(table, title)
        at = table.header.index(title)
    unplaced = [row for row, cell in enumerate(table[at]) if not cell.strip()]
    return without_unplaced(table, unplaced, "position", options), at


def _own_names(table: Table, place_at: int, nodes: Sequence[Node]) -> dict[Node, str]:
    titled = (
        at for name in _NAMES for at, title in enumerate(table.header) if words(title) == name
    )
    usable = (at for at in titled if at != place_at and at not in table.faults)
    at = next((at for at in usable if not all(map(is_number, table.columns[at]))), None)
    pairs = () if at is None else zip(nodes, texts(table, at), strict=True)
    return {node: name for node, name in reversed(list(pairs)) if name and name != node}


def sites_on_a_line(options: ReadOptions) -> Sites:
    if options.sites is None:
        return Sites()
    with opened(options.sites, options, "the sites") as content:
        table = _decimal_commas(content, options) or _table(content, options)
        table, at = _with_places(table, is_number, options)
        positions = read_numbers(table, at, "position", options.decimal, fractions=True)
        return Sites(positions, _own_names(table, at, positions))


def sites_among(known: KnownPlaces, table: Table, options: ReadOptions) -> Sites:
    table, at = _with_places(table, known.knows, options)
    nodes = known.locate(names_in(table, at, "position"), table.where)
    drawn = map_points(table, nodes, options)
    return Sites(list(dict.fromkeys(nodes)), _own_names(table, at, nodes), drawn)


def named_sites(known: KnownPlaces, options: ReadOptions) -> Sites:
    if options.sites is None:
        return Sites()
    with opened(options.sites, options, "the sites") as content:
        return sites_among(known, _table(content, options), options)


def sites_on(metric: Metric, options: ReadOptions) -> Sites:
    """The sites on a metric that is already whole."""
    if metric.is_line or metric.nodes is None or options.sites is None:
        return sites_on_a_line(options)
    return named_sites(places_of(metric), options)


def sites_by_coordinates(options: ReadOptions) -> NamedPoints | Table | None:
    """The sites' own points; or their table, if it can only name places of the agents."""
    if options.sites is None:
        return None
    with opened(options.sites, options, "the sites") as content:
        if not axes_of(table := _table(content, options), options):
            return table
        table = _eligible(table, options.column.get("site"))
        table = without_unplaced(
            table, rows_without_coordinates(table, options), "coordinates", options
        )
        at = role_column(table.header, options.column.get("site"), _certain_titles(options))
        if at is None:
            at = name_column(table, axes_of(table, options), options)
        return named_points(table, at, options)
