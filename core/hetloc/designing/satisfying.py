"""Picks one placement for each profile from consistent domains: greedily, else by SAT."""

from collections.abc import Iterator
from itertools import count
from typing import Any

from hetloc.designing.propagation import Domains, members

_CONFLICTS_BETWEEN_CLOCK_CHECKS = 5000
_CORE_PASSES = 5


def dive(domains: Domains) -> dict[int, int] | None:
    """A choice for each profile, if fixing them greedily finds one. The domains are kept."""
    # A dead end is rare and depends on the order, so another order is far cheaper than SAT.
    orders = (list(domains.masks), domains.tightest_first(), list(reversed(domains.masks)))
    return next(filter(None, (_dive_in_order(domains, order) for order in orders)), None)


def _dive_in_order(domains: Domains, order: list[int]) -> dict[int, int] | None:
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

    # Variable p + 1 switches profile p on, so that a failure names the profiles behind it.
    fresh = count(max(domains.masks) + 2)
    picks = {p: {at: next(fresh) for at in members(mask)} for p, mask in domains.masks.items()}
    with Solver(name="cadical195") as solver:
        for profile in picks:
            domains.clock.check()
            solver.append_formula(_clauses(domains, profile, picks, fresh))
        switches = [profile + 1 for profile in picks]
        for _ in range(_CORE_PASSES):
            if _solve(solver, switches, domains):
                true = set(solver.get_model())
                return {p: at for p in picks for at, pick in picks[p].items() if pick in true}
            switches = solver.get_core()[::-1]
    return sorted(switch - 1 for switch in switches)


def _solve(solver: Any, assumptions: list[int], domains: Domains) -> bool:
    while True:
        domains.clock.check()
        solver.conf_budget(_CONFLICTS_BETWEEN_CLOCK_CHECKS)
        if (answer := solver.solve_limited(assumptions)) is not None:
            return bool(answer)


def _clauses(
    domains: Domains, profile: int, picks: dict[int, dict[int, int]], fresh: Iterator[int]
) -> Iterator[list[int]]:
    own, problem = picks[profile], domains.compatibility.problem
    yield [-(profile + 1), *own.values()]
    earlier = next(fresh)
    for pick in own.values():  # at most one, as a ladder
        so_far = next(fresh)
        yield from ([-pick, -earlier], [-pick, so_far], [-earlier, so_far])
        earlier = so_far
    for agent, stride in enumerate(problem.strides):
        report = profile // stride % problem.base
        for at, pick in own.items():
            for claim, allowed in enumerate(
                domains.compatibility.supported(agent, report, 1 << at)
            ):
                other = profile + (claim - report) * stride
                if domains.masks[other] & ~allowed:
                    partners = members(domains.masks[other] & allowed)
                    yield [-pick, -(other + 1), *(picks[other][q] for q in partners)]
