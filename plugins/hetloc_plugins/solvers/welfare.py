"""The greatest social welfare in the built-in settings, where one facility's total decides it."""

from attrs import evolve

from hetloc import UNBUILT, Instance, Line, Placement, ScaledLine
from hetloc_plugins.settings.obnoxious import ObnoxiousInstance
from hetloc_plugins.settings.one_of_two import OneBuilt
from hetloc_plugins.solvers.model import as_reported


def welfare_shortlist(instance: Instance) -> list[Placement] | None:
    """A few placements in lexicographic order, of which one is optimal; None for other settings."""
    count = len(instance.facilities)
    if type(instance) is OneBuilt:
        ground = instance.ground
        medians = [ground.nodes[ground.best_nodes(j, 1)[0][1]] for j in range(count)]
        return [
            tuple(node if other == facility else UNBUILT for other in range(count))
            for facility, node in enumerate(medians)
        ]
    if type(instance) is not ObnoxiousInstance:
        return None
    # A second site can only bring a facility nearer to someone, so they all share one.
    if isinstance(instance.ground, Line | ScaledLine):
        sites = instance.ground.candidates
        return [(sites[0],) * count, (sites[-1],) * count]
    ground = evolve(as_reported(instance)[0], reports=[{0}] * len(instance.agents))
    ranking = ground.best_nodes(0, len(ground.candidates))
    _, farthest = max(ranking, key=lambda ranked: ranked[0])
    return [(ground.nodes[farthest],) * count]
