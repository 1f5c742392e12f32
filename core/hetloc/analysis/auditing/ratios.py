"""The worst ratio over all profiles of a layout, once the mechanism's outcomes are known."""

from collections.abc import Hashable, Sequence

import numpy as np

from hetloc.analysis.tables.costs import LotteryTable, cost_table
from hetloc.analysis.tables.integers import Array, greatest_ratio, holding, integers, largest, times
from hetloc.analysis.tables.profiles import Joined, terms_of
from hetloc.geometry.instances import features_of
from hetloc.protocols.instance import Instance
from hetloc.protocols.values.features import Feature
from hetloc.protocols.values.plain import Ratio
from hetloc.registry.cost_objective import CostObjective

_PROFILES_AT_ONCE = 2**17


class RatioTables:
    """Scores outcomes under objectives that are a sum or a maximum of costs."""

    def __init__(
        self, layout: Instance, reports: Sequence[Hashable], outcomes: LotteryTable
    ) -> None:
        self.layout, self.reports, self.outcomes = layout, reports, outcomes
        placements = list(layout.placements())
        self.costs, self.scale = cost_table(layout, reports, placements)
        column = {placement: at for at, placement in enumerate(placements)}
        self.support = np.array([column[p] for p in outcomes.placements])[outcomes.support]

    def worst(
        self, objective: CostObjective, ids: Array, start: int = 0
    ) -> tuple[Ratio, bool, Array]:
        """The worst ratio, whether its optimum is 0, and the profiles that have both.

        ``ids`` gives the lottery of each profile from ``start`` on, or -1 where it is declined.
        """
        terms, scale = terms_of(objective, self.layout, self.costs, self.scale)
        plain = Joined(terms, objective.combine)
        expected = self._of_expected_costs(objective) if objective.of_expected_costs else None
        width = len(plain.back)
        step = max(1, _PROFILES_AT_ONCE // width) * width
        found = []
        for low in range(0, len(ids), step):
            block = ids[low : low + step].reshape(-1, width)
            rows = slice((start + low) // width, (start + low) // width + len(block))
            optima = plain.least(rows)
            if expected is None:
                values = self._expectations(plain, rows, block)
                optima = times(optima, self.outcomes.totals[block])
            else:
                values = times(expected[0].at(rows, block), scale)
                optima = times(optima, expected[1][block])
            if (kept := np.flatnonzero(block >= 0)).size:
                optima = optima.ravel()[kept]
                ratio, where = greatest_ratio(values.ravel()[kept], optima)
                costly = where & (optima > 0)
                is_free = not costly.any()
                found.append((ratio, is_free, kept[where if is_free else costly] + start + low))
        ratio, is_free, _ = max(found, key=lambda part: (part[0], not part[1]))
        tied = [profiles for *rank, profiles in found if rank == [ratio, is_free]]
        return ratio, is_free, np.concatenate(tied)

    def _expectations(self, plain: Joined, rows: slice, block: Array) -> Array:
        bound = max(largest(plain.front) + largest(plain.back), 1) * largest(self.outcomes.totals)
        slots = zip(self.support, holding(self.outcomes.weights, bound), strict=True)
        return np.asarray(sum(plain.at(rows, at[block]) * weight[block] for at, weight in slots))

    def _of_expected_costs(self, objective: CostObjective) -> tuple[Joined, Array]:
        costs, scales = self.outcomes.expected_costs(self.layout, self.reports)
        if objective.term or Feature.WEIGHTS in features_of(self.layout):
            costs, scale = terms_of(objective, self.layout, costs, scales)
            scales = integers([scale] * len(scales))
        return Joined(costs, objective.combine), scales
