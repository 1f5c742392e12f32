"""The best mechanism that is truthful in expectation, with both bounds made exact."""

import math
from collections import Counter
from fractions import Fraction

import numpy as np

from hetloc.certificates.certificate import Multipliers, Table
from hetloc.designing.deterministic import design_deterministic
from hetloc.designing.problem import Clock, Problem
from hetloc.designing.program import Program, Weights
from hetloc.designing.symmetry import symmetries
from hetloc.errors import TooLargeError
from hetloc.tables.integers import Array, greatest_ratio, largest, times
from hetloc.values.plain import Ratio

_MAX_COEFFICIENT = 10**9
_ZOOMS = (1e2, 1e4, 1e6)
_CELLS_FOR_SHRINKING = 150_000


def design_randomized(
    problem: Problem, clock: Clock, *, shrink: bool = True
) -> tuple[Ratio, Multipliers, Ratio, Table]:
    search = _Search(problem, clock)
    # A deterministic mechanism is quick to find, and stands in if the program is not solved.
    early = Clock(clock.left / 3) if clock.left < math.inf else None
    fallback = early and design_deterministic(problem, early, shrink=False)[2:]
    best = search.solve()
    if best is None or best[0] > search.lower:
        fallback = fallback or design_deterministic(problem, clock, shrink=False)[2:]
        best = fallback if best is None or fallback[0] < best[0] else best
    if shrink:
        search.shrink()
    return search.lower, search.multipliers(), *best


class _Search:
    def __init__(self, problem: Problem, clock: Clock) -> None:
        self.problem, self.clock = problem, clock
        pieces, scale = problem.pieces()
        self.scale = math.lcm(scale, problem.scale)
        self.pieces = times(pieces, self.scale // scale)
        self.optima = times(problem.optima, self.scale // problem.scale)
        if max(map(largest, (self.pieces, self.optima, problem.costs))) > _MAX_COEFFICIENT:
            raise TooLargeError("randomized design needs costs below 10^9; use a larger unit")
        self.pieces, self.optima = self.pieces.astype(np.int64), self.optima.astype(np.int64)
        self.allowances = self.optima
        self.group = symmetries(problem, self.pieces)
        self.weights = self._single_weight()
        self.lower = self._bound(self.weights)

    def _single_weight(self) -> Weights:
        """The best bound that needs no lie."""
        least = self.pieces.min(axis=2)
        where = greatest_ratio(least, np.broadcast_to(self.optima[:, None], least.shape))[1]
        clearest = where & (least > 0)
        profile, piece = np.argwhere(clearest if clearest.any() else where)[0].tolist()
        return Weights(Counter({(profile, piece): 1}), Counter())

    def _bound(self, weights: Weights) -> Ratio:
        if not weights.ratios:
            return Fraction(0)
        problem, told, optima = self.problem, self.problem.told, 0
        sums: dict[int, Array] = {}
        for (profile, piece), weight in weights.ratios.items():
            sums[profile] = (
                sums.get(profile, 0) + self.pieces[profile, piece].astype(object) * weight
            )
            optima += int(self.optima[profile]) * weight
        for (profile, agent, claim), weight in weights.lies.items():
            term = problem.costs[agent, problem.digits[profile, agent]].astype(object) * weight
            other = int(told[profile, agent, claim])
            sums[profile], sums[other] = sums.get(profile, 0) + term, sums.get(other, 0) - term
        least = sum(int(terms.min()) for terms in sums.values())
        if optima:
            return Fraction(least, optima)
        return math.inf if least > 0 else Fraction(1)

    def solve(self) -> tuple[Ratio, Table] | None:
        everything = np.arange(self.problem.count)
        program = Program(self.problem, self.pieces, self.allowances, self.group, everything)
        found = program.solve(self.clock)
        if found == math.inf:
            # No truthful mechanism is free wherever the optimum is; find how far off it must be.
            self.allowances = np.where(self.optima == 0, 1, -1)
            program = Program(self.problem, self.pieces, self.allowances, self.group, everything)
            found = program.solve(self.clock)
        best = self._read(program, solved=found is not None)
        for zoom in _ZOOMS if found is not None else ():
            if (best is None or best[0] > self.lower) and program.sharpen(self.clock, zoom):
                again = self._read(program, solved=True)
                best = min(filter(None, (best, again)), key=lambda pair: pair[0], default=None)
        return best

    def _read(self, program: Program, *, solved: bool) -> tuple[Ratio, Table] | None:
        """Take the lower bound from the program's basis, and return its mechanism if it has one."""
        weights = program.weights()
        if (bound := self._bound(weights)) > self.lower:
            self.lower, self.weights = bound, weights
        exact = program.lotteries() if solved else None
        return exact and self._table(*exact)

    def _table(self, chances: Array, denominator: int) -> tuple[Ratio, Table]:
        problem, rows, values = self.problem, {}, []
        for profile, row in enumerate(chances):
            support = np.flatnonzero(row)
            values.append((self.pieces[profile][:, support].astype(object) @ row[support]).max())
            rows[problem.profile(profile)] = tuple(
                (problem.placements[at], Fraction(row[at], denominator)) for at in support
            )
        optima = self.optima.astype(object) * denominator
        return greatest_ratio(np.array(values, dtype=object), optima)[0], rows

    def _used(self, weights: Weights) -> set[int]:
        told = self.problem.told
        ends = {end for lie in weights.lies for end in (lie[0], int(told[lie]))}
        return ends | {profile for profile, _ in weights.ratios}

    def shrink(self) -> None:
        """Drop profiles from the proof while the same bound follows from the rest."""
        budget, used = _CELLS_FOR_SHRINKING, self._used(self.weights)
        for dropped in [-1, *sorted(used)]:
            if len(used) > 1 and (dropped in used or dropped < 0):
                budget -= len(used) * len(self.problem.placements)
                if budget < 0 or not self.clock.left:
                    return
                rest = np.array(sorted(used - {dropped}))
                program = Program(self.problem, self.pieces, self.allowances, self.group[:1], rest)
                value = program.solve(self.clock) or 0
                is_enough = value > 1e-7 if self.lower == math.inf else value > self.lower - 1e-7
                if is_enough and self._bound(weights := program.weights()) == self.lower:
                    self.weights, used = weights, self._used(weights)

    def multipliers(self) -> Multipliers:
        """The weights for the model's own costs, which the tables have scaled."""
        problem = self.problem
        ratios = {row: weight * self.scale for row, weight in self.weights.ratios.items()}
        lies = {row: weight * problem.cost_scale for row, weight in self.weights.lies.items()}
        common = math.gcd(*ratios.values(), *lies.values())
        return Multipliers(
            tuple(
                (problem.profile(p), k, Fraction(w, common)) for (p, k), w in sorted(ratios.items())
            ),
            tuple((problem.lie(*row), Fraction(w, common)) for row, w in sorted(lies.items())),
        )
