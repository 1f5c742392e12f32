"""Puts the agents on their line, points, network, table of distances or other metric."""

from array import array
from collections.abc import Sequence
from itertools import chain
from typing import Any

from attrs import evolve

from hetloc.errors import InputError, TooLargeError
from hetloc.geometry.discrete_line import MAX_POSITION, DiscreteLine
from hetloc.geometry.distance_table import Distances
from hetloc.geometry.facilities import facility_names
from hetloc.geometry.graph import Graph
from hetloc.geometry.naming import natural_index
from hetloc.geometry.released import territory
from hetloc.geometry.territory import Territory
from hetloc.io.agents import Population, everyone_wants_all, weights_in
from hetloc.io.columns import heading, texts
from hetloc.io.coordinates import (
    MapPoints,
    NamedPoints,
    map_points,
    named_point_metric,
    named_points,
    point_metrics,
)
from hetloc.io.distances import length_for_no_way, read_trips
from hetloc.io.files import opened
from hetloc.io.metrics import point_on
from hetloc.io.networks import ReadNetwork, as_network, load_network
from hetloc.io.notes import about, note, option, some
from hetloc.io.numbers import finest_step, in_steps, multiples, read_numbers
from hetloc.io.options import ReadOptions, file_name
from hetloc.io.places import KnownPlaces
from hetloc.io.sites import (
    Sites,
    named_sites,
    sites_among,
    sites_by_coordinates,
    sites_on,
    sites_on_a_line,
)
from hetloc.protocols.metric import Metric
from hetloc.protocols.values.plain import Node, Number
from hetloc.protocols.values.tables import Links, Table
from hetloc.text import argument, counted, decimal_text, quoted

_TOTALS = {"total", "totals", "sum", "grand total"}


def _assembled(
    metric: Metric, homes: Sequence[Any], sites: Sites, people: Population, options: ReadOptions
) -> Territory:
    """The agents in the metric's order, less any whose home is None."""
    rows = [row for row, home in enumerate(homes) if home is not None]
    order = sorted(
        rows, key=homes.__getitem__ if metric.is_line else lambda at: metric.place_rank(homes[at])
    )
    return territory(
        metric,
        agents=[homes[row] for row in order],
        sites=sites.nodes,
        site_names={node: name for node, name in sites.names.items() if metric.has_node(node)},
        **people.in_order(order, options),
    )


def _positions(table: Table, options: ReadOptions) -> list[Number]:
    at = table.roles["position"]
    if (first := table[at][0].strip())[:1].isalpha():
        raise InputError(
            f"{table.where(0)}: the position {quoted(first)} is not a number; write one or, if "
            f"positions are the names of places, give {argument('network')} or "
            f"{argument('distances')}"
        )
    is_exact = options.real_line or options.metric is not None
    positions = read_numbers(table, at, "position", options.decimal, fractions=is_exact)
    last_cells = {heading(cell).rstrip(":") for cell in table.row(-1)}
    if last_cells & _TOTALS and 2 * positions[-1] == sum(positions):
        raise InputError(f"{table.where(-1)} is a total of the rows above, not an agent; delete it")
    return positions


def on_line(table: Table, people: Population, options: ReadOptions) -> Territory:
    positions, sites, ends = (
        _positions(table, options),
        sites_on_a_line(options),
        options.line or (),
    )
    extent = max(max(x, -x) for x in (min(positions), max(positions), *sites.nodes, *ends))
    step = options.step or finest_step(chain(positions, sites.nodes, ends), extent, MAX_POSITION)
    if extent > MAX_POSITION * step:
        raise TooLargeError("positions must lie between -10^18 and 10^18 steps from 0")
    counts, sites = in_steps(positions, step, "position"), sites.rounded(step)
    outermost = [*multiples((min(counts), max(counts)), step), *sites.nodes]
    first, last = multiples(in_steps(ends, step, "end"), step) or (min(outermost), max(outermost))
    if first == last and not ends:
        who = "is the only agent" if len(counts) == 1 else "and all other rows are at one position"
        raise InputError(
            f"{table.where(0)} {who}, which makes a line of one node; give its ends with "
            + argument("line", flag="--line FIRST:LAST")
        )
    if first < last and not first <= min(outermost) <= max(outermost) <= last:
        rows = (row for row, count in enumerate(counts) if not first <= count * step <= last)
        strays = (f"{table.where(row)}: position {decimal_text(positions[row])}" for row in rows)
        raise InputError(
            f"{next(strays, 'a site')} is off the line {':'.join(map(decimal_text, ends))}; "
            f"correct it, or widen {argument('line')}"
        )
    # Counts sort far faster than fractions, and an array takes a fifth of a list's memory.
    order = array("q", sorted(range(len(counts)), key=counts.__getitem__))
    return territory(
        DiscreteLine(first, last, step),
        agents=multiples((counts[row] for row in order), step),
        sites=sites.nodes,
        site_names=sites.names,
        **people.in_order(order, options),
    )


def on_metric(metric: Metric, table: Table, people: Population, options: ReadOptions) -> Territory:
    options.refuse("step", because=f"the {metric} has no step")
    cells = _positions(table, options) if metric.is_line else texts(table, table.roles["position"])
    homes = []
    for row, cell in enumerate(cells):
        try:
            homes.append(point_on(metric, cell, "position"))
        except InputError as error:
            raise InputError(f"{table.where(row)}: {error}") from None
    return _assembled(metric, homes, sites_on(metric, options), people, options)


def on_points(table: Table, people: Population, options: ReadOptions) -> Territory:
    listed = sites_by_coordinates(options)
    own = listed if isinstance(listed, NamedPoints) else None
    homes = named_points(table, table.roles.get("position", table.roles.get("name")), options, own)
    points = {**homes.points, **(own.points if own else {})}
    named = named_point_metric(options)
    if not (kinds := [named] if named else point_metrics(geographic=homes.geographic)):
        raise InputError("no installed metric measures between such coordinates")
    metric = kinds[0].through(
        {node: points[node] for node in natural_index(points, str)}, options.step
    )
    note(f"distances are {metric.measure}")
    sites = Sites(own.nodes if own else ())
    if isinstance(listed, Table):
        lack, remedy = "no agent's place is called", "Use one's name, or give the sites coordinates"
        with about(file_name(options.sites) or "the sites"):
            known = KnownPlaces({str(node): node for node in points}, lack, remedy)
            sites = sites_among(known, listed, options)
    if own is None and "position" in table.roles:  # its nodes are ids, and may have names too
        names = dict(zip(homes.nodes, people.names, strict=False))
        sites = evolve(
            sites, names={node: name for node, name in names.items() if name} | {**sites.names}
        )
    return _assembled(metric, homes.nodes, sites, people, options)


def _on_network(
    network: ReadNetwork,
    homes: Sequence[Node],
    drawn: MapPoints,
    people: Population,
    options: ReadOptions,
) -> Territory:
    metric, sites = network.metric, named_sites(network.places, options)
    lost = [row for row, home in enumerate(homes) if not metric.has_place(home)]
    lost_sites = [site for site in sites.nodes if not metric.has_node(site)]
    for noun, given, gone in (("agent", homes, lost), ("site", sites.nodes, lost_sites)):
        if given and len(gone) == len(given):
            raise InputError(f"no {noun} is in the network's largest part; add edges to join it")
    if (lost or lost_sites) and not options.largest_component:
        raise InputError(
            f"a zone cuts {quoted(homes[lost[0]] if lost else lost_sites[0])} off from the rest of "
            f"the network; use another node, or leave such out with {option('largest_component')}"
        )
    if lost:
        who = some(((people.names and people.names[row]) or homes[row] for row in lost), 10)
        note(f"left out {counted(len(lost), 'agent')} beyond the largest part: {who}")
    if lost_sites:
        note(f"left out {counted(len(lost_sites), 'site')} beyond it: {some(lost_sites, 10)}")
    # The network's own coordinates come first, as a table's may be in another system.
    if isinstance(metric, Graph) and not metric.points and (drawn := drawn | sites.drawn).points:
        metric = Graph(
            metric.edges,
            directed=metric.directed,
            zones=metric.zones,
            points=drawn.points,
            geographic=drawn.geographic,
        )
    sites = evolve(sites, nodes=list(filter(metric.has_node, sites.nodes)))
    inside = [home if metric.has_place(home) else None for home in homes]
    return _assembled(metric, inside, sites, people, options)


def on_network(table: Table, people: Population, options: ReadOptions) -> Territory:
    names = texts(table, table.roles["position"])
    network = load_network(options, list(dict.fromkeys(names)))
    homes = network.places.locate(names, table.where)
    return _on_network(network, homes, map_points(table, homes, options), people, options)


def on_every_node(found: Links | Metric, options: ReadOptions) -> Territory:
    """A network alone stands for an agent on each node, who wants every facility."""
    spaces = () if options.model else ("line", "real_line", "metric")
    options.refuse(*spaces, "position", "name", "wants", because="this is a network with no agents")
    links = evolve(found, known_by_label=True) if isinstance(found, Links) else None
    network = as_network(links or found, options)
    homes, weights = network.metric.places or (), []
    if links and links.node_data:
        if weights := weights_in(links.node_data, options):
            homes = [network.names[node] for node in links.nodes]
            if len(homes) < len(network.names):
                raise InputError("an edge ends at a node that is not listed, and so has no weight")
    else:
        options.refuse("weight", because="this network says nothing of its nodes")
    own = facility_names(links.facilities) if links and links.facilities else None
    people = everyone_wants_all(options.declared or own, len(homes), options)
    return _on_network(network, homes, MapPoints(), evolve(people, weights=weights), options)


def on_distances(table: Table, people: Population, options: ReadOptions) -> Territory:
    names = texts(table, table.roles["position"])
    with opened(options.distances, options, "the distances") as content:
        trips = read_trips(content, list(dict.fromkeys(names)), options)
        sites = named_sites(trips.sites, options)
        targets = trips.sites.by_name
        also = filter(targets.__contains__, options.also_sites)
        ends = list(dict.fromkeys([*(sites.nodes or targets), *also]))
        homes = trips.places.locate(names, lambda row: f"for the agents' {table.where(row)}")
        weights = people.weights or [1] * len(homes)
        lived_in = {home for home, weight in zip(homes, weights, strict=True) if weight}
        lengths = trips.between(list(dict.fromkeys(homes)), ends, lived_in or {*homes}, options)
    no_way = length_for_no_way(lengths.values(), weights, len(people.facilities))
    drawn = map_points(table, homes, options) | sites.drawn
    metric = Distances(lengths, points=drawn.points, geographic=drawn.geographic, no_way=no_way)
    kept = [home if metric.has_place(home) else None for home in homes]
    return _assembled(metric, kept, Sites(names=sites.names), people, options)


def network_alone(options: ReadOptions) -> Territory:
    nobody = Population(facilities=options.declared or options.undeclared)
    return _on_network(load_network(options.without_agents()), (), MapPoints(), nobody, options)
