"""Picks one placement for each profile from consistent domains: greedily, else by SAT."""

from bisect import bisect_right
from collections.abc import Iterable, Iterator
from itertools import count, pairwise
from typing import Any

from hetloc.designing.propagation import Domains, members

_CONFLICTS_BETWEEN_CLOCK_CHECKS = 2000
_CORE_PASSES = 5


def dive(domains: Domains, order: Iterable[int]) -> dict[int, int] | None:
    """A choice for each profile, if fixing them greedily finds one. The domains are kept."""
    start = len(domains.trail)
    try:
        for profile in order:
            while (mask := domains.masks[profile]) & mask - 1:
                mark, chosen = len(domains.trail), mask & -mask
                domains.remove(profile, mask ^ chosen)
                if domains.propagate([profile]) is not None:
                    domains.undo(mark)
                    domains.remove(profile, chosen)
                    if domains.propagate([profile]) is not None:
                        return None
        return {profile: mask.bit_length() - 1 for profile, mask in domains.masks.items()}
    finally:
        domains.undo(start)


def by_sat(domains: Domains) -> dict[int, int] | list[int]:
    """A choice for each profile, or else a list of profiles that between them have none."""
    from pysat.solvers import Solver

    encoding = _Encoding(domains)
    with Solver(name="cadical195") as solver:
        solver.append_formula(encoding.clauses())
        solver.append_formula(list(own.values()) for own in encoding.picks.values())
        if _solve(solver, [], domains):
            true = set(solver.get_model())
            return {p: at for p, own in encoding.picks.items() for at in own if own[at] in true}
    # Switching profiles on by assumptions is slower, but a failure then names those behind it.
    with Solver(name="cadical195") as solver:
        solver.append_formula(encoding.clauses())
        solver.append_formula([-(p + 1), *own.values()] for p, own in encoding.picks.items())
        switches = [profile + 1 for profile in encoding.picks]
        for _ in range(_CORE_PASSES):
            _solve(solver, switches, domains)
            switches = solver.get_core()[::-1]
    return sorted(switch - 1 for switch in switches)


def _solve(solver: Any, assumptions: list[int], domains: Domains) -> bool:
    while True:
        domains.clock.check()
        solver.conf_budget(_CONFLICTS_BETWEEN_CLOCK_CHECKS)
        if (answer := solver.solve_limited(assumptions)) is not None:
            return bool(answer)


class _Encoding:
    """Truthfulness in binary clauses, through a ladder of "she pays at least this" variables.

    Any one of a profile's true picks will do, so nothing needs to say that only one is true.
    """

    def __init__(self, domains: Domains) -> None:
        self.domains, fresh = domains, count(max(domains.masks) + 2)
        self.picks = {p: {at: next(fresh) for at in members(m)} for p, m in domains.masks.items()}
        self._first_rung = next(fresh)

    def clauses(self) -> Iterator[list[int]]:
        problem, fresh = self.domains.compatibility.problem, count(self._first_rung)
        costs, told = problem.costs.tolist(), problem.told
        for profile, own in self.picks.items():
            self.domains.clock.check()
            for agent, report in enumerate(problem.digits[profile].tolist()):
                paid = costs[agent][report]
                levels = sorted({paid[at] for at in own})
                rungs = [next(fresh) for _ in levels]
                yield from ([-high, low] for low, high in pairwise(rungs))
                yield from ([-pick, rungs[levels.index(paid[at])]] for at, pick in own.items())
                for other in told[profile, agent].tolist():
                    for at, pick in self.picks[other].items() if other != profile else ():
                        if paid[at] < levels[-1]:
                            yield [-pick, -rungs[bisect_right(levels, paid[at])]]
