"""The greatest social welfare in the built-in settings, where one facility's total decides it."""

from collections.abc import Sequence
from typing import Any

from attrs import evolve

from hetloc import UNBUILT, Instance, Node, Placement, Territory, TooLargeError
from hetloc_plugins.settings.obnoxious import ObnoxiousInstance
from hetloc_plugins.settings.one_of_two import OneBuilt
from hetloc_plugins.solvers.model import as_reported
from hetloc_plugins.solvers.optima import medians

_MOST_COSTS = 3_000_000


def welfare_shortlist(instance: Instance) -> list[Placement] | None:
    """A few placements in lexicographic order, of which one is optimal; None for other settings."""
    if type(instance) is OneBuilt:
        facilities = range(len(instance.facilities))
        return [
            tuple(median if other == facility else UNBUILT for other in facilities)
            for facility, median in enumerate(medians(instance.ground))
        ]
    if type(instance) is not ObnoxiousInstance:
        return None
    # A second site can only bring a facility nearer to someone, so the new ones all share one.
    territory = instance.ground
    if territory.metric.is_line or territory.existing:
        sites = remote_sites(instance)
        if len(sites) * len(instance.agents) > _MOST_COSTS and len(sites) > 2:
            raise TooLargeError(f"agents times sites is over {_MOST_COSTS:,}")
    else:
        sites = [_least_central(as_reported(instance)[0])]
    return [all_on(territory, site) for site in sites]


def all_on(territory: Territory, site: Node) -> Placement:
    return territory.beside_existing([site] * (len(territory.facilities) - len(territory.existing)))


def remote_sites(instance: ObnoxiousInstance) -> Sequence[Node]:
    """Sites, in order, among which any sum of distances to the nearest facility is greatest."""
    territory = instance.ground
    if not territory.metric.is_line or (territory.existing and territory.sites):
        return territory.candidates
    ends: Sequence[Any] | None = territory.sites or territory.metric.ends or territory.metric.nodes
    if not ends:
        raise TooLargeError(
            f"no placement on the whole {territory.metric} is best, as a facility can always go "
            "farther off; give an interval, or candidate sites"
        )
    # A distance is convex, but for where the new site comes level with an existing one.
    levels = {site for _, site in territory.existing}
    levels |= {2 * home - site for site in levels for home in instance.homes}
    return sorted({ends[0], ends[-1], *filter(territory.metric.has_node, levels)})


def _least_central(reported: Territory) -> Node:
    territory = evolve(reported, reports=[{0}] * len(reported.agents))
    ranking = territory.best_nodes(0, len(territory.candidates))
    return territory.nodes[max(ranking, key=lambda ranked: ranked[0])[1]]
