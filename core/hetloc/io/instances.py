"""Works out what kind of instance a source holds."""

import re
from collections.abc import Mapping

from attrs import evolve

from hetloc.errors import InputError, TooLargeError
from hetloc.geometry.territory import MAX_AGENTS, Territory
from hetloc.io import agents, notation, territories
from hetloc.io.columns import is_all_ticks
from hetloc.io.coordinates import are_degrees, metric_option, named_point_metric, titled_axes
from hetloc.io.edges import usual_ends
from hetloc.io.files import Content, opened
from hetloc.io.links import find_network, stated_network
from hetloc.io.metrics import chosen_metric, knowing, named_class
from hetloc.io.notes import already_named, note, unnoted
from hetloc.io.numbers import are_numbers
from hetloc.io.options import NETWORK_OPTIONS, TABLE_OPTIONS, ReadOptions, file_name, with_model
from hetloc.io.plain import has_several_cells
from hetloc.io.stored.instances import from_document
from hetloc.protocols.instance import Instance
from hetloc.protocols.values.tables import Links, Row, Table
from hetloc.runtime.files import parse_json
from hetloc.text import argument

_SHEETS = {"network": "network_sheet", "distances": "distances_sheet", "sites": "sites_sheet"}
_TITLES = ("position", "wants")


def instances_in(source: object, options: ReadOptions) -> list[Instance]:
    if isinstance(source, Mapping) and "format" in source:
        return [_stored(dict(source), "the document", options)]
    with opened(source, options) as content:
        name, text = file_name(source) or "", content.plain_text
        if text and (text[:10_000].lstrip().startswith("{") or name.lower().endswith(".json")):
            with already_named():
                document = parse_json(text, name)
            return [_stored(document, name, options)]
        if text.count("\n") > 2 * MAX_AGENTS:
            raise TooLargeError(f"it has too many rows: the limit is {MAX_AGENTS:,} agents")
        if content.has_reader:  # a sheet that is named without a file is in this one
            own = [
                part for part in _SHEETS if options.given(_SHEETS[part]) and not options.given(part)
            ]
            options = evolve(options, **dict.fromkeys(own, source))  # type: ignore[arg-type]
        return _in_content(content, with_model(options))


def _stored(document: object, name: str, options: ReadOptions) -> Instance:
    with (
        knowing(options.metric or (options.model.metric if options.model else None)),
        already_named(),
    ):
        instance = from_document(document, name)
    if isinstance(instance, Territory):
        if (kind := named_class(options.metric)) and kind.name == instance.metric.name:
            options = evolve(options, metric=None)  # it only said where the class is
        return notation.from_territory(instance, options)
    others = ("line", "real_line", "metric", "sites", "facilities", "wants_all", "shared")
    own = "this instance lists its own placements and costs"
    options.refuse(*others, *TABLE_OPTIONS, because=own)
    return instance


def _in_content(content: Content, options: ReadOptions) -> list[Instance]:
    def has_coordinates(row: Row) -> bool:
        return bool(titled_axes(row, options)) and not usual_ends(row)

    alone = not options.given("network", "distances", "position")
    is_header = agents.header_test(options)
    stated = content.space(is_header, "sheet") if content.file else stated_network(content)
    table = None if stated else content.table(is_header, "sheet", _TITLES, role="position")
    # A file of several tables may hold a network's nodes and its edges.
    may_be_both = content.has_reader and alone and options.sheet is None
    if table is None and not stated and not (may_be_both and _has_edges(content)):
        table = content.table(has_coordinates, "sheet", _TITLES, role="x")
    if table is not None:
        return [_from_table(table, options)]
    content.options = options.without_agents()
    if alone and options.wants_all:
        if found := find_network(content, options):
            return [territories.on_every_node(found, options)]
    elif stated or (alone and _has_edges(content)):
        raise InputError(
            f"this is a network; give {argument('wants_all', True)} for an agent on each node, or "
            f"give it as {argument('network')} beside a table of agents"
        )
    text = content.plain_text
    if text and not re.search("[,;]|\\S\t\\S", re.sub("#.*", "", text[:10_000])):
        return [*notation.from_lines(text, options)]
    raise agents.no_position(content.table(has_several_cells, "sheet", _TITLES), options)


def _has_edges(content: Content) -> bool:
    """A list that has faults of its own need not be recognised."""
    try:
        with unnoted():
            found = find_network(content, content.options)
    except InputError:
        return False
    return isinstance(found, Links) and bool(found.edge_data.header)


def _goes_by_coordinates(table: Table, is_of_points: bool, options: ReadOptions) -> bool:
    """Numbers under ``position`` are a line's, unless the format is one of points."""
    if "x" not in table.roles or options.given("network", "distances", "line", "real_line"):
        return False
    if options.metric is not None:
        return named_point_metric(options) is not None
    at = table.roles.get("position")
    if at is None or is_of_points or not are_numbers(table.columns[at]):
        return True
    if are_numbers(table.columns[table.roles["x"]]) and not is_all_ticks(
        table.columns[table.roles["x"]]
    ):
        remedy = metric_option(geographic=are_degrees(table, options))
        note(f"put the agents on a line ({remedy} measures by their coordinates)")
    return False


def _from_table(given: Table, options: ReadOptions) -> Territory:
    for part, sheet in _SHEETS.items():
        if not options.given(part):
            options.refuse(sheet, because=f"this is no workbook, and there is no {argument(part)}")
    if options.network is None:
        ways = () if options.distances is None else ("one_way", "two_way")
        unfit = (name for name in NETWORK_OPTIONS if name not in ways)
        options.refuse(*unfit, because=f"there is no {argument('network')}")
    if not options.given("network", "distances"):
        options.refuse("source", "target", "length", because="a line has no edges")
    table = agents.with_roles(given, options)
    by_coordinates = _goes_by_coordinates(table, "x" in given.roles, options)
    if not by_coordinates and "position" not in table.roles:
        raise agents.no_position(table, options)
    table, people = agents.read_agents(table, options, by_coordinates=by_coordinates)
    if by_coordinates:
        return territories.on_points(table, people, options)
    if options.network is not None:
        return territories.on_network(table, people, options)
    if options.distances is not None:
        return territories.on_distances(table, people, options)
    if (metric := chosen_metric(options)) is not None:
        return territories.on_metric(metric, table, people, options)
    return territories.on_line(table, people, options)
