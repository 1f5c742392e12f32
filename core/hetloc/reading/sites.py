"""A table of the only places where facilities may go."""

from collections.abc import Callable, Hashable, Iterator, Sequence
from contextlib import contextmanager
from itertools import chain

from attrs import evolve

from hetloc.errors import InputError
from hetloc.geometry.line import Line
from hetloc.geometry.scaled_line import ScaledLine
from hetloc.geometry.territory import MAX_AGENTS, Territory
from hetloc.reading.coordinates import Point, coordinate_columns, read_points
from hetloc.reading.grids import Columns, Grid, Row, heading, read_columns, role_column, titles_text
from hetloc.reading.notes import column_option, note
from hetloc.reading.numbers import is_number
from hetloc.reading.opening import Content, opened
from hetloc.reading.options import ReadOptions
from hetloc.reading.places import KnownPlaces
from hetloc.reading.tables import POSITION, WANTS
from hetloc.text import quoted
from hetloc.values.plain import Node, Number

_TITLES = ("site", "sites", "candidate", "candidates", "name", "id", "place", "location")
_SAMPLE = 100


def _grid(content: Content, titles: list[str], options: ReadOptions) -> Grid:
    def has_title(row: Row) -> bool:
        return is_filled(row) and not set(map(heading, row)).isdisjoint(titles)

    def is_filled(row: Row) -> bool:
        is_of_agents = content.workbook and not set(map(heading, row)).isdisjoint(WANTS)
        return bool("".join(row).strip()) and not (is_of_agents and options.sites_sheet is None)

    for is_header in (has_title, is_filled):
        if grid := content.grid(is_header, ["position"], "sites_sheet", options):
            return grid
    raise InputError("it lists no site; give it a column called position")


@contextmanager
def _sites(options: ReadOptions, is_place: Callable[[str], bool]) -> Iterator[tuple[Columns, int]]:
    """The table, and its column of places."""
    roles = [role for role in ("site", "position", "target") if role in options.column]
    certain = [*(heading(options.column[role]) for role in roles), *POSITION]
    with opened(options.sites, options, "the sites") as content:
        grid = _grid(content, [*certain, *_TITLES], options)
        header = grid.header
        at = role_column(header, options.column.get("site"), certain)
        filled = [at for at, title in enumerate(header) if title.strip()]
        if at is None and len(filled) == 1 and heading(header[filled[0]]) not in _TITLES:
            at = filled[0]
            if is_place(header[at].strip()):  # a bare list
                grid = evolve(grid, rows=chain([(1, header)], grid.rows))
            else:
                note(f"took {quoted(header[at])} as the header")
        table = read_columns(grid, filled, MAX_AGENTS, "sites")
        yield table, _column_of_places(table, is_place, options) if at is None else at


def _column_of_places(table: Columns, is_place: Callable[[str], bool], options: ReadOptions) -> int:
    """Go by content, as a column called site or id may hold mere names or serial numbers."""
    header = table.grid.header
    coordinates = coordinate_columns(header, options)
    titled = [at for at in table.cells if heading(header[at]) in _TITLES]
    holding = []
    for at, cells in table.cells.items():
        enough = any if at in titled else all
        if at not in coordinates and enough(is_place(cell.strip()) for cell in cells[:_SAMPLE]):
            holding.append(at)
    likely = holding or titled[:1]
    if len(likely) != 1:
        titles = [header[at].strip() for at in likely]
        example = next((title for title in titles if heading(title) != "id"), "COLUMN")
        raise InputError(
            f"which of the columns {titles_text(titles or header)} holds the sites? Say so, as "
            f"with {column_option(site=example)}"
        )
    if len(table.cells) - len(coordinates) > 1:
        note(f"took the sites from {quoted(header[likely[0]])}")
    return likely[0]


def site_positions(options: ReadOptions) -> list[Number]:
    if options.sites is None:
        return []
    with _sites(options, is_number) as (table, at):
        return table.numbers(at, "position", options.decimal)


def named_sites(
    options: ReadOptions, known: KnownPlaces
) -> tuple[list[Node], dict[Hashable, Point]]:
    """The sites, each once, and the points of those that have coordinates."""
    if options.sites is None:
        return [], {}
    with _sites(options, known.knows) as (table, at):
        sites = known.locate(table.names(at, "position"), table.where)
        return list(dict.fromkeys(sites)), read_points(table, sites, options)


def sites_on(instance: Territory, options: ReadOptions) -> Sequence[Node]:
    """The sites for an instance that has its own nodes."""
    if isinstance(instance, Line | ScaledLine):
        return site_positions(options)
    nodes = {str(node): node for node in instance.nodes}
    known = KnownPlaces(nodes, "the instance has no node", "Use a node's name")
    return named_sites(options, known)[0]
