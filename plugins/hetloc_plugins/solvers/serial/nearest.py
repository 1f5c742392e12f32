"""The nearest rule. An agent's turn fixes at most one facility, so few drafts are left open."""

import itertools
import math
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import TypeAlias

from hetloc import Effort
from hetloc_plugins.solvers.kinds import kinds_of
from hetloc_plugins.solvers.limits import GaveUpError
from hetloc_plugins.solvers.model import Model

_OPEN = -1

Draft: TypeAlias = tuple[int, ...]
"""The index of a site for each facility, or _OPEN for one that may still go anywhere."""


def serial_nearest(model: Model, effort: Effort) -> Sequence[int]:
    territory = model.territory
    count = len(territory.facilities)
    # Facilities that the same agents want can be swapped, so their sites are kept in order.
    kinds, existing = kinds_of(territory), model.existing
    wanted = frozenset().union(*set(territory.reports))
    drafts = {tuple(existing.get(facility, _OPEN) for facility in range(count))}
    for agent in model.turns:
        effort.check()
        if territory.reports[agent]:
            drafts = _Turn(model, kinds, agent).best_of(drafts, effort)
        if len(drafts) == 1 and all(draft[j] != _OPEN for draft in drafts for j in wanted):
            break
    return min(_earliest(draft, kinds, territory.shared) for draft in drafts)


class _Turn:
    def __init__(self, model: Model, kinds: list[list[int]], agent: int) -> None:
        self.model, self.territory, self.agent = model, model.territory, agent
        self.wants = self.territory.reports[agent]
        self.kinds = [kind for kind in kinds if kind[0] in self.wants]
        self.home = self.territory.agents[agent]

    def _away(self, site: int) -> int:
        return self.territory.units(self.home, self.territory.candidates[site])

    @cached_property
    def _nearby(self) -> list[tuple[int, int]]:
        """Her distance to each site that could be the nearest free one, and its index, sorted."""
        count = len(self.territory.facilities)
        if line := self.model.open_line:
            centre = line.site(self.home)
            sites = range(max(centre - count, 0), min(centre + count + 1, line.size))
            return sorted((abs(site - centre), site) for site in sites)
        row = self.territory.distance_matrix([self.agent])[0]
        rank = min(count, len(row)) - 1
        near = (row <= row[row.argpartition(rank)[rank]]).nonzero()[0]
        return sorted(zip(row[near].tolist(), near.tolist(), strict=True))

    def _free(self, draft: Draft) -> Iterator[tuple[int, int]]:
        """Where a facility that she wants can still go, nearest first."""
        if any(draft[facility] == _OPEN for facility in self.wants):
            yield from (
                near for near in self._nearby if self.territory.shared or near[1] not in draft
            )

    def _as_it_is(self, draft: Draft) -> float:
        placed = [draft[facility] for facility in self.wants if draft[facility] != _OPEN]
        return min(map(self._away, placed), default=math.inf)

    def best_of(self, drafts: set[Draft], effort: Effort) -> set[Draft]:
        """Drafts for just those placements of these that cost her least."""
        paid = {draft: self._as_it_is(draft) for draft in drafts}
        offered = [away for draft in drafts for away, _ in itertools.islice(self._free(draft), 1)]
        least = min([*paid.values(), *offered])
        kept = {draft for draft in drafts if paid[draft] == least}
        for draft in drafts - kept:
            effort.check()
            for _, site in itertools.takewhile(lambda near: near[0] == least, self._free(draft)):
                kinds = (kind for kind in self.kinds if draft[kind[0]] == _OPEN)
                kept.update(self._with(draft, kind, site) for kind in kinds)
                if len(kept) > (most := self.model.strategy.open_ties):
                    raise GaveUpError(f"the agents leave over {most:,} ties open at once")
        return kept

    @staticmethod
    def _with(draft: Draft, kind: list[int], site: int) -> Draft:
        changed = list(draft)
        for facility, at in zip(kind, sorted([site, *(draft[j] for j in kind[1:])]), strict=True):
            changed[facility] = at
        return tuple(changed)


def _earliest(draft: Draft, kinds: list[list[int]], shared: bool) -> Draft:
    """The lexicographically first placement that a draft allows."""
    kind_of = {facility: at for at, kind in enumerate(kinds) for facility in kind}
    due = [[draft[facility] for facility in kind] for kind in kinds]
    taken, placement = set(draft), []
    for facility in range(len(draft)):
        own = due[kind_of[facility]]
        spare = 0 if shared else next(site for site in itertools.count() if site not in taken)
        fixed = min((site for site in own if site != _OPEN), default=math.inf)
        is_spare = _OPEN in own and spare < fixed
        placement.append(spare if is_spare else int(fixed))
        own.remove(_OPEN if is_spare else placement[-1])
        taken.add(placement[-1])
    return tuple(placement)
