"""Tries every placement in whole numbers, which beats any search on a small problem."""

import operator
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import combinations, combinations_with_replacement, permutations, product
from typing import NamedTuple

from hetloc import Number, Report, weights_of
from hetloc_plugins.solvers.kinds import Sites
from hetloc_plugins.solvers.model import Model, Rule

_JOIN: dict[Rule, Callable[[Iterable[Number]], Number]] = {
    Rule.SUM: sum,
    Rule.NEAREST: min,
    Rule.FARTHEST: max,
}


class Table(NamedTuple):
    """A whole problem, written out."""

    rule: Rule
    rows: Sequence[Sequence[Number]]
    """Distances by client and site."""
    wants: Sequence[Report]
    """For each client, at least one facility."""
    weights: Sequence[Number] | None
    """The weights in a sum of costs, or None for the maximum cost."""
    site_count: int
    facility_count: int
    shared: bool
    existing: Mapping[int, int]
    """The sites of the facilities that cannot move."""

    def value(self, sites: Sites) -> Number:
        join = _JOIN[self.rule]
        clients = zip(self.rows, self.wants, strict=True)
        costs = [join([row[sites[facility]] for facility in wants]) for row, wants in clients]
        if self.weights is None:
            return max(costs, default=0)
        total: Number = sum(map(operator.mul, costs, self.weights))
        return total

    def placements(self) -> Iterator[Sites]:
        """In lexicographic order; only the sorted ones, if all the facilities are alike."""
        count, taken = self.facility_count - len(self.existing), set(self.existing.values())
        free = [site for site in range(self.site_count) if self.shared or site not in taken]
        choices: Iterator[Sites]
        if all(len(wants) == self.facility_count for wants in self.wants):
            choices = (combinations_with_replacement if self.shared else combinations)(free, count)
        else:
            choices = product(free, repeat=count) if self.shared else permutations(free, count)
        return map(self._with_existing, choices) if self.existing else choices

    def _with_existing(self, chosen: Sites) -> Sites:
        sites = list(chosen)
        for facility in sorted(self.existing):
            sites.insert(facility, self.existing[facility])
        return tuple(sites)

    def first_optimum(self) -> Sites:
        return min(self.placements(), key=self.value)


def is_small(model: Model) -> bool:
    """Whether trying every placement is quicker than setting up a search."""
    territory = model.territory
    costs = territory.placement_count() * max(len(territory.agents), 1)
    return costs <= model.strategy.enumerated_costs * (10 if len(territory.facilities) > 3 else 1)


def table_of(model: Model, *, social: bool) -> Table:
    territory, weights = model.territory, weights_of(model.territory)
    clients = [agent for agent, wants in enumerate(territory.reports) if wants]
    sites = list(territory.candidates)
    return Table(
        rule=model.rule,
        rows=[
            [territory.units(territory.agents[agent], site) for site in sites] for agent in clients
        ],
        wants=[territory.reports[agent] for agent in clients],
        weights=[weights[agent] for agent in clients] if social else None,
        site_count=len(sites),
        facility_count=len(territory.facilities),
        shared=territory.shared,
        existing=model.existing,
    )
