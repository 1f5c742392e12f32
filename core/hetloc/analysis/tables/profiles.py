"""Profiles are numbered like digits: the first agent's report is the most significant."""

from fractions import Fraction

import numpy as np

from hetloc.analysis.tables.integers import Array, holding, largest, scaled, times
from hetloc.errors import blaming
from hetloc.geometry.instances import territory_of
from hetloc.protocols.instance import Instance
from hetloc.protocols.values.plain import exact
from hetloc.registry.cost_objective import Combine, CostObjective


def digits_of(profile: int, base: int, agents: int) -> list[int]:
    return [profile // base**place % base for place in reversed(range(agents))]


def terms_of(
    objective: CostObjective, layout: Instance, costs: Array, scale: Array | int
) -> tuple[Array, int]:
    """What each cost adds to the objective, weights included, and their common denominator."""
    terms, scale = _unweighted_terms(objective, costs, scale)
    territory = territory_of(layout)
    if objective.combine is Combine.MAX or not (territory and territory.weights):
        return terms, scale
    weights, weight_scale = scaled(territory.weights, (-1, 1, 1))
    return times(terms, weights), scale * weight_scale


def _unweighted_terms(
    objective: CostObjective, costs: Array, scale: Array | int
) -> tuple[Array, int]:
    if objective.term is None and isinstance(scale, int):
        return costs, scale
    scales = np.broadcast_to(np.array(scale, dtype=object), costs.shape)
    pairs = list(zip(costs.ravel().tolist(), scales.ravel().tolist(), strict=True))
    terms = {}
    for pair in set(pairs):
        cost = Fraction(*pair)
        with blaming(f"objective {objective.name}", f"the cost {cost}"):
            plain = cost.numerator if cost.denominator == 1 else cost
            terms[pair] = exact(objective.term(plain) if objective.term else plain)
    return scaled([terms[pair] for pair in pairs], costs.shape)


class Joined:
    """The sum or maximum over agents of a table by agent, report and column, for any profile.

    It is kept as two halves of the agents, so its size is the root of the number of profiles.
    """

    def __init__(self, terms: Array, combine: Combine) -> None:
        agents, _, columns = terms.shape
        self.join = np.add if combine is Combine.SUM else np.maximum
        narrow = holding(terms, largest(terms) * (agents if combine is Combine.SUM else 1))
        halves = []
        for members in (narrow[: agents // 2], narrow[agents // 2 :]):
            half = np.zeros((1, columns), dtype=narrow.dtype)
            for table in members:
                half = self.join(half[:, None], table).reshape(-1, columns)
            halves.append(half)
        self.front, self.back = halves

    def at(self, rows: slice, columns: Array) -> Array:
        """The value in one column for each profile, by front half (``rows``) and back half."""
        front = np.take_along_axis(self.front[rows], columns, axis=1)
        joined: Array = self.join(front, self.back[np.arange(len(self.back)), columns])
        return joined

    def least(self, rows: slice) -> Array:
        """The least value over the columns, by front half and back half."""
        fronts, backs = self.front[rows].T[:, :, None], np.ascontiguousarray(self.back.T)
        least: Array = self.join(fronts[0], backs[0])
        if least.size < len(backs):
            return np.asarray(self.join(fronts, backs[:, None]).min(axis=0))
        for front, back in zip(fronts[1:], backs[1:], strict=True):
            np.minimum(least, self.join(front, back), out=least)
        return least

    def whole(self) -> Array:
        """The values by profile and column."""
        joined: Array = self.join(self.front[:, None], self.back)
        return joined.reshape(-1, self.back.shape[1])
