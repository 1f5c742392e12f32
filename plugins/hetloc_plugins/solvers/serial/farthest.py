"""The farthest rule. An agent's turn confines each facility that she wants to a ball around her."""

from bisect import bisect_left
from collections.abc import Sequence

from hetloc import Effort, Report
from hetloc_plugins.solvers.matching import first_matched, matched
from hetloc_plugins.solvers.model import Model

_FEW_SITES = 64


def serial_farthest(model: Model, effort: Effort) -> Sequence[int]:
    territory = model.territory
    domains: list[Sequence[int]] = [range(len(territory.candidates))] * len(territory.facilities)
    for facility, site in model.existing.items():
        domains[facility] = range(site, site + 1)
    settled: set[Report] = {frozenset()}
    for agent in model.turns:
        wants = territory.reports[agent]
        if wants not in settled:
            effort.check()
            domains = _Turn(model, agent, domains).best()
            if _is_settled([domains[facility] for facility in wants], territory.shared):
                settled.add(wants)
    return first_matched(domains, territory.shared)


def _is_settled(domains: list[Sequence[int]], shared: bool) -> bool:
    """Whether these facilities must fill the same sites, in whatever order."""
    if max(map(len, domains)) > (1 if shared else len(domains)):
        return False
    return shared or len(set().union(*domains)) == len(domains)


class _Turn:
    def __init__(self, model: Model, agent: int, domains: list[Sequence[int]]) -> None:
        territory = model.territory
        self.domains, self.wants, self.shared = domains, territory.reports[agent], territory.shared
        self.centre: int | None = None
        self.away: dict[int, int] = {}
        self.radii: Sequence[int]
        home = territory.agents[agent]
        if line := model.open_line:
            self.centre = line.site(home)
            ends = [domains[facility][end] for facility in self.wants for end in (0, -1)]
            self.radii = range(max(abs(end - self.centre) for end in ends) + 1)
            return
        sites = list({site for facility in self.wants for site in domains[facility]})
        if len(sites) <= _FEW_SITES:
            self.away = {site: territory.units(home, territory.candidates[site]) for site in sites}
        else:
            row = territory.distance_matrix([agent], sites)[0].tolist()
            self.away = dict(zip(sites, row, strict=True))
        self.radii = sorted(set(self.away.values()))

    def _ball(self, domain: Sequence[int], radius: int) -> Sequence[int]:
        if self.centre is None:
            return [site for site in domain if self.away[site] <= radius]
        return range(
            max(domain[0], self.centre - radius), min(domain[-1], self.centre + radius) + 1
        )

    def _within(self, radius: int) -> list[Sequence[int]]:
        return [
            self._ball(domain, radius) if facility in self.wants else domain
            for facility, domain in enumerate(self.domains)
        ]

    def _is_enough(self, radius: int) -> bool:
        return matched(self._within(radius), self.shared) is not None

    def best(self) -> list[Sequence[int]]:
        """The domains of just those placements that cost her least."""
        if len(self.radii) == 1 or not self._is_enough(self.radii[-2]):
            return self.domains
        return self._within(self.radii[bisect_left(self.radii, True, key=self._is_enough)])
