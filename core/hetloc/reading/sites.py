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
from hetloc.reading.grids import Columns, Grid, Row, find_column, heading, read_columns, titles_text
from hetloc.reading.notes import note
from hetloc.reading.numbers import is_number
from hetloc.reading.opening import Content, opened
from hetloc.reading.options import ReadOptions
from hetloc.reading.places import KnownPlaces
from hetloc.reading.tables import POSITION, WANTS
from hetloc.text import quoted
from hetloc.values.plain import Node, Number

_TITLES = (*POSITION, "site", "sites", "candidate", "candidates")
_NAMING = ("name", "id", "place", "location")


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
    named = [heading(options.column[r]) for r in ("position", "target") if r in options.column]
    with opened(options.sites, options, "the sites") as content:
        grid = _grid(content, [*named, *_TITLES, *_NAMING], options)
        header = grid.header
        filled = [at for at, title in enumerate(header) if title.strip()]
        fitting = [find_column(header, [title]) for title in (*named, *_TITLES, *_NAMING)]
        columns = list(dict.fromkeys(at for at in fitting if at is not None))
        if not columns and len(filled) == 1 and is_place(header[filled[0]].strip()):
            grid = evolve(grid, rows=chain([(1, header)], grid.rows))
        elif not columns and len(filled) == 1:
            note(f"took {quoted(header[filled[0]])} as the header")
        elif not columns:
            raise InputError(
                f"which of the columns {titles_text(header)} holds the sites? Call it position"
            )
        columns = columns or filled
        wanted = [*columns, *coordinate_columns(header, options)]
        table = read_columns(grid, wanted, MAX_AGENTS, "sites")
        yield table, _best_column(table, columns, is_place)


def _best_column(table: Columns, columns: list[int], is_place: Callable[[str], bool]) -> int:
    """The first that holds places, as a column called site may hold mere names for them."""
    holding = (at for at in columns if any(is_place(c.strip()) for c in table.cells[at][:100]))
    at = next(holding, columns[0])
    if len(columns) > 1 and heading(table.grid.header[at]) not in POSITION:
        note(f"took the sites from {quoted(table.grid.header[at])}")
    return at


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
