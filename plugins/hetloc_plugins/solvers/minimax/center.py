"""The p-center: local search lowers the radius, and exact set covers raise the bound.

Only the clients who bind have their distances to all sites worked out. No cover for them is no
cover at all; a cover for them is checked on everyone, and those whom it leaves out then bind.
"""

import numpy as np

from hetloc import Effort
from hetloc_plugins.solvers.kinds import Sites
from hetloc_plugins.solvers.limits import GaveUpError
from hetloc_plugins.solvers.minimax.covering.exact import exact_cover
from hetloc_plugins.solvers.minimax.covering.options import Options
from hetloc_plugins.solvers.minimax.covering.swapping import cover_by_swaps
from hetloc_plugins.solvers.problem import Indices, Integers, Problem
from hetloc_plugins.solvers.search import Search

_NEAR = 200
"""Local search alone narrows the radius down to one part in this many."""
_PARTS = (32, 128, 0)
"""A no is dearest just below the answer, so the bound first comes within these parts."""


class CenterSearch(Search):
    """Every client wants every facility."""

    def __init__(self, problem: Problem) -> None:
        self.problem, self.count = problem, problem.facility_count
        self.strategy = problem.strategy
        self._sites = np.arange(problem.site_count)
        self._binding = np.arange(0)
        self._room: Integers = np.empty((0, problem.site_count), dtype=np.int64)
        self._table = self._room
        """By binding client and site: the first rows of the room."""
        self._weights = np.ones(0)
        self._kept: list[int] = []
        """The first sites of the earliest optimum, as far as they are known."""
        size = max(len(problem.wants), problem.site_count, problem.path_work)
        self._rows_at_once = max(2 * self.strategy.opening_cells // size, 1)
        self._missed = self.bound = 0
        self._open()

    def _bind(self, clients: Indices) -> None:
        rows = self.problem.distances(clients, self._sites)
        used, self._binding = len(self._binding), np.append(self._binding, clients)
        kind, needed = np.result_type(self._room, rows), len(self._binding)
        if needed > len(self._room) or kind != self._room.dtype:
            # Copying the table for each client would take longer than finding her distances.
            self._room = np.empty((max(2 * used, needed), len(self._sites)), dtype=kind)
            self._room[:used] = self._table
        self._room[used:needed] = rows
        self._table = self._room[:needed]
        self._weights = np.append(self._weights, np.ones(len(clients)))
        self.bound = max(self.bound, int(rows.min(axis=1).max()))

    def _open(self) -> None:
        """Gonzalez's rule: each facility goes next to the client who is worst off."""
        problem, most = self.problem, self.strategy.clients_a_facility * self.count
        if len(problem.wants) <= min(most, self._rows_at_once):
            self._bind(problem.clients)
        sites, paid = [], self._away([0])[:, 0]
        # What does not fit in a moment is left to the search.
        for _ in range(min(self.count, self._rows_at_once)):
            if (worst := paid.argmax()) not in self._binding:
                self._bind(np.array([worst]))
            sites.append(int(self._table[self._binding == worst].argmin()))
            away = self._away(sites[-1:])[:, 0]
            paid = np.minimum(paid, away) if sites[1:] else away
        self.best = self._filled(sorted(set(sites)))
        self.value = int(problem.costs(self.best).max())

    def _away(self, sites: list[int]) -> Integers:
        """By client, her distance to each of these sites."""
        if len(self._binding) == len(self.problem.wants):
            return self._table[:, sites][self._binding.argsort()]
        return self.problem.distances(self.problem.clients, np.array(sites))

    def _try(self, sites: list[int], radius: int) -> bool:
        """Whether these sites cover everyone. If not, some who are left out now bind."""
        placement = self._filled(sorted(set(sites)))
        away = self._away(list(placement)) if self.count <= self._rows_at_once else None
        paid = self.problem.costs(placement) if away is None else away.min(axis=1)
        value = int(paid.max())
        self.value, self.best = min((self.value, self.best), (value, placement))
        if value <= radius:
            return True
        if self._table.size > (most := 2 * self.strategy.held_cells):
            raise GaveUpError(f"the agents who bind, times the sites, are over {most:,}")
        over = np.flatnonzero(paid > radius)
        over = over[np.argsort(-paid[over], kind="stable")]
        # The worst off near each facility are likely to differ, and so are a spread of all.
        if away is None:
            self._bind(over[:: len(over) // self._rows_at_once + 1])
        else:
            self._bind(over[np.unique(away[over].argmin(axis=1), return_index=True)[1]])
        return False

    def _filled(self, sites: list[int]) -> Sites:
        """The earliest placement that has these sites."""
        if self.problem.shared:
            return (0,) * (self.count - len(sites)) + tuple(sites)
        spare = np.setdiff1d(self._sites[: self.count], sites)[: self.count - len(sites)]
        return tuple(sorted([*sites, *spare.tolist()]))

    def _can_cover(
        self, radius: int, first: int, before: int, swaps: int, effort: Effort, *, exactly: bool
    ) -> bool:
        """Whether the kept sites and others from ``first`` on cover all, with one ``before``.

        False proves that they cannot only if it is asked ``exactly``.
        """
        kept, budget = self._kept, self.count - len(self._kept)
        allowed = self._sites[first:]
        chosen = [site - first for site in self.best[len(kept) :]]
        while radius >= self.bound:
            effort.check()
            near = self._table <= radius
            waiting = np.flatnonzero(~near[:, kept].any(axis=1))
            # The wish for an early site is one more client to cover.
            covers = np.ascontiguousarray(np.vstack([near[waiting, first:], allowed < before]).T)
            if not covers.any(axis=0).all():
                return False
            options = Options(covers, np.zeros_like(allowed), allowed)
            weights = np.append(self._weights[waiting], self._weights.max())
            found: list[int] | None = chosen
            if not cover_by_swaps(options, chosen, swaps, effort, weights):
                found = exact_cover(covers, budget, self.strategy, effort) if exactly else None
            if found is None:
                return False
            chosen = [*found, *chosen[len(found) :]]
            self._weights[waiting] = (1 + weights[:-1]) / 2
            if self._try([*kept, *allowed[found].tolist()], radius):
                return True
        return False

    def find_optimum(self, effort: Effort) -> None:
        size, swaps = len(self._sites), self.strategy.swaps
        while (low := max(self._missed, self.bound)) < self.value - self.value // _NEAR:
            radius = (low + 3 * self.value) // 4
            if not self._can_cover(radius, 0, size, swaps, effort, exactly=False):
                self._missed = radius + 1
        swaps *= min(1 + size // 1000, 5)
        while self.bound < self.value:
            radii = (self.value - 1 - (self.value // part if part else 0) for part in _PARTS)
            radius = next(each for each in radii if each - self.bound >= (self.value - each) // 4)
            if not self._can_cover(radius, 0, size, swaps, effort, exactly=True):
                self.bound = max(self.bound, radius + 1)

    def break_ties(self, effort: Effort) -> None:
        """Facility by facility, asks whether any site before hers can be part of an optimum."""
        kept, swaps = self._kept, self.strategy.swaps // 30
        while len(kept) < self.count:
            site = self.best[len(kept)]
            first = kept[-1] + (not self.problem.shared) if kept else 0
            if site == first or not self._can_cover(
                self.value, first, site, swaps, effort, exactly=True
            ):
                kept.append(site)
