"""The sum rule: branching on the facilities' domains in whole numbers, then HiGHS if it drags."""

from contextlib import suppress

import numpy as np

from hetloc import Effort
from hetloc_plugins.solvers.limits import GaveUpError
from hetloc_plugins.solvers.matching import matched
from hetloc_plugins.solvers.minimax.averaging import coarsened, strongest_mean, weighted_sums
from hetloc_plugins.solvers.minimax.question import Question
from hetloc_plugins.solvers.problem import Indices, Integers, widened

_ALWAYS_BRANCHED = 3
"""With no more facilities than this, HiGHS is never asked."""
_HIGHS_BITS = 17
"""HiGHS is given whole numbers no wider than this, far from its tolerances."""
_MAX_CUTS = 12


class _TooCloseError(Exception):
    """Too many placements miss the limit by less than HiGHS can tell."""


def answer_by_summing(question: Question, effort: Effort) -> list[int] | None:
    if int(question.wants.sum()) * question.table.shape[1] > (most := question.strategy.held_cells):
        raise GaveUpError(f"the wants of the agents who bind, times the sites, are over {most:,}")
    budgets = _Budgets(question, effort)
    root = budgets.narrowed([np.flatnonzero(domain) for domain in question.domains])
    if root is None:
        return None
    waiting, branches = [root], 0
    may_ask_highs = len(root) > _ALWAYS_BRANCHED
    while waiting:
        branches += 1
        if may_ask_highs and branches * len(root) ** 2 > question.strategy.sum_branches:
            may_ask_highs = False
            with suppress(_TooCloseError):
                return _by_highs(question, root)
        domains = budgets.narrowed(waiting.pop())
        if domains is None:
            continue
        halves = budgets.halves(domains)
        if not halves and (sites := matched([d.tolist() for d in domains], question.shared)):
            return sites
        waiting += halves
    return None


class _Budgets:
    """Limits on sums with a term for each facility: the clients' costs, and a mean of them."""

    def __init__(self, question: Question, effort: Effort) -> None:
        self.shared, self._effort = question.shared, effort
        coarse, shift = coarsened(question.table)
        weights = strongest_mean(coarse, question.wants, question.domains)
        effort.check()
        table = widened(question.table, len(question.domains))
        means = weighted_sums(coarse, question.wants, weights)
        limit = min(question.limit, len(question.domains) * int(table.max()))
        mean_limit = (limit >> shift) * int(weights.sum())
        self.limits = np.array([limit] * len(table) + [mean_limit], dtype=table.dtype)
        self.rows = [np.flatnonzero(np.append(clients, True)) for clients in question.wants.T]
        self.terms: list[Integers] = []
        """For each facility, its terms by site and by budget among its ``rows``."""
        for clients, mean in zip(question.wants.T, means, strict=True):
            effort.check()
            self.terms.append(np.vstack([table[clients], mean]).T.copy())

    def _totals(self, parts: list[Integers]) -> Integers:
        totals = np.zeros_like(self.limits)
        for rows, part in zip(self.rows, parts, strict=True):
            totals[rows] += part
        return totals

    def narrowed(self, domains: list[Indices]) -> list[Indices] | None:
        """Without the sites that break a budget wherever the others go; None if none is left."""
        while True:
            self._effort.check()
            terms = [own[domain] for own, domain in zip(self.terms, domains, strict=True)]
            least = [own.min(axis=0) for own in terms]
            slack = self.limits - self._totals(least)
            if slack.min() < 0:
                return None
            kept = [
                domain[(own <= low + slack[rows]).all(axis=1)]
                for domain, own, low, rows in zip(domains, terms, least, self.rows, strict=True)
            ]
            if not self.shared:
                for site in {int(domain[0]) for domain in kept if len(domain) == 1}:
                    holder = next((d for d in kept if len(d) == 1 and d[0] == site), None)
                    kept = [d if d is holder else d[d != site] for d in kept]
            if not all(map(len, kept)):
                return None
            if sum(map(len, kept)) > 0.9 * sum(map(len, domains)):
                return kept
            domains = kept

    def halves(self, domains: list[Indices]) -> list[list[Indices]]:
        """Split a domain for the client most at risk, nearer half last; none if all are safe."""
        terms = [own[domain] for own, domain in zip(self.terms, domains, strict=True)]
        least, most = [own.min(axis=0) for own in terms], [own.max(axis=0) for own in terms]
        lowest, highest = self._totals(least)[:-1], self._totals(most)[:-1]
        at_risk = np.flatnonzero(highest > self.limits[:-1])
        if not len(at_risk):
            return []
        client = at_risk[(lowest + highest)[at_risk].argmax()]
        away = {
            facility: terms[facility][:, rows.searchsorted(client)]
            for facility, rows in enumerate(self.rows)
            if client in rows
        }
        facility = max(away, key=lambda facility: away[facility].max() - away[facility].min())
        near = away[facility] <= (away[facility].min() + away[facility].max()) // 2
        parts = domains[facility][~near], domains[facility][near]
        return [
            [*domains[:facility], part, *domains[facility + 1 :]] for part in parts if len(part)
        ]


def _by_highs(question: Question, domains: list[Indices]) -> list[int] | None:
    """HiGHS solves with distances rounded down; an answer that needed the rounding is cut off."""
    from hetloc_plugins.solvers.highs import DENSE, Program

    kinds = (
        [[facility] for facility in range(len(domains))] if question.shared else question.kinds()
    )
    own_sites = [np.unique(np.concatenate([domains[j] for j in kind])) for kind in kinds]
    site = np.concatenate(own_sites)
    kind_of = np.repeat(np.arange(len(kinds)), [len(sites) for sites in own_sites])
    wanted = question.wants[:, [kind[0] for kind in kinds]][:, kind_of]
    away = widened(np.where(wanted, question.table[:, site], 0), len(domains))
    shift = max(0, question.limit.bit_length() - _HIGHS_BITS)
    rounded = (away >> shift).astype(float)

    # The last variable is the limit. It is lowered, unless a facility is to be moved forward.
    costs, upper = np.zeros(len(site) + 1), np.ones(len(site) + 1)
    upper[-1] = question.limit >> shift
    if question.hurried is None:
        costs[-1] = 1
    else:
        costs[:-1] = site * np.array([question.hurried in kind for kind in kinds])[kind_of]
    program = Program(costs, upper, DENSE)
    for position, kind in enumerate(kinds):
        program.require(len(kind), len(kind), np.flatnonzero(kind_of == position))
    if not question.shared:
        for contested in np.flatnonzero(np.bincount(site) > 1):
            program.require(0, 1, np.flatnonzero(site == contested))
    for row in rounded:
        columns = np.flatnonzero(row)
        program.require(-np.inf, 0, np.append(columns, len(site)), np.append(row[columns], -1))
    for _ in range(_MAX_CUTS):
        chosen = program.solve()
        if chosen is None:
            return None
        chosen = chosen[chosen < len(site)]
        if question.hurried is None:
            question.raise_bound(min(program.least() << shift, question.limit))
        over = np.flatnonzero(away[:, chosen].sum(axis=1) > question.limit)
        if not len(over):
            facilities = [facility for kind in kinds for facility in kind]
            return [int(at) for _, at in sorted(zip(facilities, site[chosen], strict=True))]
        for client in over:
            to_blame = chosen[wanted[client, chosen]]
            program.require(0, len(to_blame) - 1, to_blame)
    raise _TooCloseError
