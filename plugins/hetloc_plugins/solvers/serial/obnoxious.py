"""An agent who shuns the facilities keeps, for all of them, the sites farthest from her."""

from collections.abc import Sequence

from attrs import evolve

from hetloc import Line, Node, Placement, ScaledLine, Territory
from hetloc_plugins.settings.obnoxious import ObnoxiousInstance

_FEW_SITES = 16


def serial_obnoxious(instance: ObnoxiousInstance) -> Placement:
    ground = instance.ground
    sites: Sequence[int] = range(len(ground.candidates))
    if isinstance(ground, Line | ScaledLine):
        sites = [sites[0], sites[-1]]
    for home in dict.fromkeys(instance.homes):
        if len(sites) == 1:
            break
        row = _distances(ground, home, sites)
        farthest = max(row)
        sites = [site for site, away in zip(sites, row, strict=True) if away == farthest]
    return (ground.candidates[sites[0]],) * len(instance.facilities)


def _distances(ground: Territory, home: Node, sites: Sequence[int]) -> list[int]:
    if len(sites) <= _FEW_SITES:
        return [ground.units(home, ground.candidates[site]) for site in sites]
    alone = evolve(ground, agents=[home], reports=[()], names=(), weights=())
    return list(alone.distance_matrix(candidates=sites)[0].tolist())
