"""An agent who shuns the facilities keeps, for all of them, the sites farthest from her."""

from collections.abc import Sequence

from hetloc import Effort, Metric, Node, Number, Placement
from hetloc_plugins.settings.obnoxious import ObnoxiousInstance
from hetloc_plugins.solvers.welfare import all_on, remote_sites


def serial_obnoxious(instance: ObnoxiousInstance, effort: Effort) -> Placement:
    territory, sites = instance.ground, remote_sites(instance)
    existing = [site for _, site in territory.existing]
    for home in dict.fromkeys(instance.homes):
        if len(sites) == 1:
            break
        effort.check()
        row = _distances(territory.metric, home, sites)
        enough = min([max(row), *_distances(territory.metric, home, existing)])
        sites = [site for site, away in zip(sites, row, strict=True) if away >= enough]
    return all_on(territory, sites[0])


def _distances(metric: Metric, home: Node, sites: Sequence[Node]) -> list[Number]:
    return [metric.units(home, site) for site in sites]
