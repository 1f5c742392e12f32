"""Picks out promising profiles where positions are public, by trying outcomes on a grid.

A grid denies the mechanism the points between, so what fails there proves nothing. It only says
where an exact search is worth its time.
"""

from collections.abc import Sequence
from fractions import Fraction
from functools import reduce
from itertools import product

import numpy as np

from hetloc.certificates.real_line.model import Model, Profile
from hetloc.certificates.real_line.terms import Term
from hetloc.designing.real_line.families import width
from hetloc.designing.real_line.floats import TOLERANCE, Floats, Placements, sites_to_try
from hetloc.registry.cost_objective import Combine, CostObjective
from hetloc.runtime.deadline import current_effort

_PLACEMENTS = 1400
_MAX_SWEEPS = 4
_GAINS = (1.01, 1.05, 1.1, 1.2, 1.3, 1.45, 1.9)


def around(model: Model, centre: Profile, distance: int) -> list[Profile]:
    """The profiles that differ from this one in at most so many reports, nearest first."""
    found = {centre: None}
    for _ in range(distance):
        for profile, agent, report in product(list(found), model.agents, model.reports):
            found[(*profile[:agent], report, *profile[agent + 1 :])] = None
    return list(found)


class GridScreen:
    """Arc consistency in floats. Its arrays have an axis for each agent, then the placement."""

    def __init__(self, model: Model) -> None:
        self._model = model
        placements = Placements(model, self._grid())
        agents, reports = len(model.agents), len(model.reports)
        self._costs: list[Floats] = []
        for agent in model.agents:
            terms = (model.cost((r,) * agents, agent, placements.unknown) for r in model.reports)
            shape = [reports if other == agent else 1 for other in model.agents]
            self._costs.append(np.array(list(map(placements.values, terms))).reshape(*shape, -1))
        values = self._values(placements)
        if model.is_welfare:
            self._worse, self._better = values.max(axis=-1, keepdims=True), values
        else:
            self._worse, self._better = values, values.min(axis=-1, keepdims=True)

    def _grid(self) -> Sequence[Term]:
        model = self._model
        if model.sites:
            return sites_to_try(model, len(model.reports) ** len(model.agents))
        low, high = model.ends or (model.layout.agents[0], model.layout.agents[-1])
        most = int(_PLACEMENTS ** (1 / len(model.facilities))) - 1
        # A grid that holds the agents and their midpoints finds the optima exactly.
        halves = 2 * np.lcm.reduce(
            [((x - low) / width(model)).denominator for x in model.layout.agents]
        )
        steps = int(min(most, 120) // halves * halves) or most
        return [Term(low + (high - low) * Fraction(step, steps)) for step in range(steps + 1)]

    def _values(self, placements: Placements) -> Floats:
        model, objective = self._model, self._model.objective
        if isinstance(objective, CostObjective) and not objective.term:
            # This spares tracing each profile.
            return reduce(np.maximum if objective.combine is Combine.MAX else np.add, self._costs)
        profiles = product(model.reports, repeat=len(model.agents))
        rows = [placements.values(model.value(each, placements.unknown)) for each in profiles]
        return np.array(rows).reshape(*[len(model.reports)] * len(model.agents), -1)

    def families(self, known: Fraction) -> list[list[Profile]]:
        """Those that seem to prove more than is known, the smallest first."""
        found: list[list[Profile]] = []
        for gain in _GAINS:
            if not (profiles := self._promising(float(known) * gain)):
                break
            if profiles not in found:
                found.insert(0, profiles)
        return sorted(found, key=len)

    def _promising(self, bound: float) -> list[Profile]:
        """Profiles on which no mechanism seems to be within the bound; none if one seems to be."""
        left = self._worse <= bound * self._better + TOLERANCE
        for sweep in range(1, _MAX_SWEEPS + 1):
            current_effort().check()
            kept = left.copy()
            for agent in self._model.agents:
                for report in range(len(self._model.reports)):
                    cost = self._costs[agent].take([report], axis=agent)
                    honest = (slice(None),) * agent + (slice(report, report + 1),)
                    # Her honest outcome is no worse than the worst that any report leaves, ...
                    worst = np.where(left, cost, -np.inf).max(axis=-1, keepdims=True)
                    kept[honest] &= cost <= worst.min(axis=agent, keepdims=True) + TOLERANCE
                    # ... and no report gives her better than the best that honesty leaves.
                    best = np.where(left[honest], cost, np.inf).min(axis=-1, keepdims=True)
                    kept &= cost >= best - TOLERANCE
            if len(emptied := np.argwhere(~kept.any(axis=-1))):
                centre = tuple(self._model.reports[at] for at in emptied[0])
                return around(self._model, centre, sweep)
            if (kept == left).all():
                break
            left = kept
        return []
