"""Picks one placement for each profile from consistent domains: greedily, or by SAT."""

from array import array
from bisect import bisect_right
from collections.abc import Iterable, Iterator
from functools import partial
from itertools import count, pairwise, takewhile
from typing import TypeAlias

from hetloc.designing.deterministic.arc_consistency import Domains, members
from hetloc.runtime.deadline import current_effort

_CONFLICTS_AT_ONCE = 2000
_CORE_PASSES = 5
_MAX_LITERALS = 40_000_000
_DEAD_ENDS = 30

Choices: TypeAlias = dict[int, int]


def dive(domains: Domains, order: Iterable[int]) -> Choices | None:
    """A choice for each profile, if fixing them greedily finds one. The domains are kept."""
    start, dead_ends = len(domains.trail), 0
    try:
        for profile in order:
            while (mask := domains.masks[profile]) & mask - 1:
                mark, chosen = len(domains.trail), mask & -mask
                domains.remove(profile, mask ^ chosen)
                if domains.propagate([profile]) is not None:
                    domains.undo(mark)
                    domains.remove(profile, chosen)
                    dead_ends += 1
                    if dead_ends > _DEAD_ENDS or domains.propagate([profile]) is not None:
                        return None
        return {profile: mask.bit_length() - 1 for profile, mask in domains.masks.items()}
    finally:
        domains.undo(start)


def by_sat(domains: Domains) -> Choices | list[int]:
    """A choice for each profile, or else a list of profiles that between them have none.

    The list is empty if the formula is too large to hold.
    """
    encoding, literals = _Encoding(domains), array("i")
    for clause in encoding.clauses():
        literals.extend((*clause, 0))
        if len(literals) > _MAX_LITERALS:
            return []
    switches = [profile + 1 for profile in encoding.picks]
    run = domains.constraints.problem.spec.strategy.run_sat
    is_solved, found = run(partial(_solve, literals, switches))
    if not is_solved:
        return sorted(switch - 1 for switch in found)
    true = set(found)
    return {p: at for p, own in encoding.picks.items() for at in own if own[at] in true}


def _solve(literals: Iterable[int], switches: list[int]) -> tuple[bool, list[int]]:
    """True with a model, or False with the switches that cannot all be on."""
    from pysat.solvers import Solver

    def load(solver: Solver) -> None:
        rest = iter(literals)
        solver.append_formula([first, *takewhile(bool, rest)] for first in rest)

    def solve(solver: Solver, assumptions: list[int]) -> bool:
        while True:  # in slices, as no other thread can run during one
            solver.conf_budget(_CONFLICTS_AT_ONCE)
            if (answer := solver.solve_limited(assumptions)) is not None:
                return bool(answer)

    with Solver(name="cadical195") as solver:
        solver.append_formula([switch] for switch in switches)
        load(solver)
        if solve(solver, []):
            return True, solver.get_model()
    # Switching profiles on by assumptions is slower, but a failure then names those behind it.
    with Solver(name="cadical195") as solver:
        load(solver)
        for _ in range(_CORE_PASSES):
            solve(solver, switches)
            switches = solver.get_core()[::-1]
    return False, switches


class _Encoding:
    """Variable ``profile + 1`` switches a profile on, and then one of its picks must be true."""

    def __init__(self, domains: Domains) -> None:
        self.domains, self._fresh = domains, count(max(domains.masks) + 2)
        self.picks: dict[int, dict[int, int]] = {}

    def clauses(self) -> Iterator[list[int]]:
        for profile, mask in self.domains.masks.items():
            current_effort().check()
            self.picks[profile] = {at: next(self._fresh) for at in members(mask)}
            yield [-(profile + 1), *self.picks[profile].values()]
        costs = self.domains.constraints.problem.costs.tolist()
        for profile in self.picks:
            current_effort().check()
            yield from self._single_lies(profile, costs)
            if not self.domains.constraints.are_single_lies:
                yield from self._at_most_one(profile)
                yield from self._joint_lies(profile)
                yield from self._ties(profile)

    def _single_lies(self, profile: int, costs: list[list[list[int]]]) -> Iterator[list[int]]:
        """Binary clauses, through a ladder of "she pays at least this" variables."""
        problem, own = self.domains.constraints.problem, self.picks[profile]
        for agent, report in enumerate(problem.digits[profile].tolist()):
            paid = costs[agent][report]
            levels = sorted({paid[at] for at in own})
            rungs = [next(self._fresh) for _ in levels]
            yield from ([-high, low] for low, high in pairwise(rungs))
            yield from (
                [-pick, rungs[bisect_right(levels, paid[at]) - 1]] for at, pick in own.items()
            )
            for claim in range(problem.base):
                other = profile + (claim - report) * problem.strides[agent]
                for at, pick in self.picks[other].items() if other != profile else ():
                    if paid[at] < levels[-1]:
                        yield [-pick, -rungs[bisect_right(levels, paid[at])]]

    def _at_most_one(self, profile: int) -> Iterator[list[int]]:
        """Without this, it would not be enough that each pick has a partner."""
        picks = list(self.picks[profile].values())
        taken = [next(self._fresh) for _ in picks]
        yield from ([-pick, flag] for pick, flag in zip(picks, taken, strict=True))
        for (flag, following), pick in zip(pairwise(taken), picks[1:], strict=True):
            yield from ([-flag, following], [-flag, -pick])

    def _needs_partner(self, pick: int, other: int, partners: int) -> list[int]:
        return [-pick, -(other + 1), *(self.picks[other][each] for each in members(partners))]

    def _ties(self, profile: int) -> Iterator[list[int]]:
        masks, ties = self.domains.masks, self.domains.constraints.ties
        for other in ties.others(profile):
            for at, pick in self.picks[profile].items():
                partners = ties.partners(profile, 1 << at, other) & masks[other]
                yield self._needs_partner(pick, other, partners)

    def _joint_lies(self, profile: int) -> Iterator[list[int]]:
        masks, groups = self.domains.masks, self.domains.constraints.groups
        own = self.picks[profile]
        for liars, other in groups.lies(profile):
            for at, pick in own.items() if other > profile else ():
                current_effort().check()
                if out := groups.unsupported(liars, profile, 1 << at, other, masks[other]):
                    yield self._needs_partner(pick, other, masks[other] ^ out)
