"""The best mechanism that is truthful in expectation, with both bounds made exact.

Truthfulness for groups is not convex, so no linear program decides it. The bound for single liars
still holds for groups, and a mechanism is taken only once it is checked against them.
"""

import math
import warnings
from collections import Counter
from collections.abc import Callable
from contextlib import suppress
from fractions import Fraction

import numpy as np
from attrs import evolve

from hetloc.analysis.tables.integers import largest, times
from hetloc.certificates.proofs import Inequality, Multipliers, Table, WithinRatio
from hetloc.designing.deterministic.search import DeterministicSearch
from hetloc.designing.highs import Status
from hetloc.designing.problem import Problem, SearchResult
from hetloc.designing.randomized.linear_program import Goal, solve
from hetloc.designing.randomized.lotteries import (
    MAX_COEFFICIENT,
    Chances,
    LotteryProblem,
    axiom_rows,
)
from hetloc.designing.symmetry import symmetries
from hetloc.errors import TooLargeError
from hetloc.protocols.values.plain import Ratio
from hetloc.runtime.deadline import OutOfTimeError, current_effort

_TOLERANCE = 1e-7
_CELLS_FOR_SHRINKING = 150_000


class RandomizedSearch:
    def __init__(self, problem: Problem, is_truthful: Callable[[Table], bool]) -> None:
        self.problem, self._is_truthful = problem, is_truthful
        pieces, scale, self._piece_counts = problem.pieces()
        self._scale = math.lcm(scale, problem.scale)
        pieces = times(pieces, self._scale // scale)
        optima = times(problem.optima, self._scale // problem.scale)
        if max(map(largest, (pieces, optima, problem.costs))) > MAX_COEFFICIENT:
            raise TooLargeError("randomized design needs costs below 10^9; use a larger unit")
        changes = np.arange(problem.base) - problem.digits[:, :, None]
        everyone = np.arange(problem.count)[:, None, None]
        axioms, self._row_sources = axiom_rows(problem)
        self._lotteries = LotteryProblem(
            costs=problem.costs,
            digits=problem.digits,
            told=everyone + changes * np.array(problem.strides)[:, None],
            pieces=pieces,
            optima=optima.astype(np.int64),
            allowed=problem.allowed,
            axioms=axioms,
            is_welfare=problem.is_welfare,
            quick_terms=problem.spec.strategy.quick_terms,
        )
        self._has_empty_domain = not problem.allowed.any(axis=1).all()
        self._deterministic = DeterministicSearch(
            problem if self._has_empty_domain else problem.without_lotteries()
        )
        self._goal, self._weights = Goal.RATIO, self._lotteries.weights_without_lies()
        self.lower = None if self._has_empty_domain else self._lotteries.lower_bound(self._weights)
        self._best: tuple[Ratio, Table] | None = None

    def result(self) -> SearchResult:
        if self._has_empty_domain:
            return self._deterministic.result()
        if self._best is not None and self._best[0] <= self._deterministic.upper:
            return SearchResult(self.lower, self._multipliers(), *self._best)
        return SearchResult(
            self.lower, self._multipliers(), self._deterministic.upper, self._deterministic.table()
        )

    def improve(self, *, shrink: bool) -> None:
        if self._has_empty_domain:
            return
        # A deterministic mechanism is quick to find, and stands in if the program is not solved.
        effort = current_effort()
        if (seconds := effort.seconds_left()) < math.inf:
            with effort.within(seconds / 3):
                self._deterministic.improve(shrink=False)
        with suppress(OutOfTimeError):
            group = symmetries(self.problem, self._lotteries.pieces)
            # A symmetry is not checked against the axioms' rows, so with those none is used.
            self._lotteries = evolve(
                self._lotteries, group=group[:1] if self._row_sources else group
            )
            self._solve()
            if self.lower is not None and (self._best is None or self._best[0] > self.lower):
                self._deterministic.improve(shrink=False)
            if shrink:
                self._shrink()

    def _solve(self) -> None:
        if self._attempt(Goal.RATIO) is Status.INFEASIBLE:
            if self.problem.spec.axioms:
                self._attempt(Goal.TRUTH)
            if self.lower is not None and not self.problem.is_welfare:
                self._attempt(Goal.ZEROS)

    def _attempt(self, goal: Goal) -> Status:
        solution = solve(self._lotteries, goal, np.arange(self.problem.count))
        if solution.status is Status.FAILED:
            warnings.warn(
                f"the linear program ended with the status '{solution.detail}'; the bounds are "
                "proved without it, and may be far apart",
                stacklevel=2,
            )
        for weights in solution.weights:
            bound = self._lotteries.lower_bound(weights)
            if self.lower is not None and (bound is None or bound > self.lower):
                self.lower, self._weights, self._goal = bound, weights, goal
        for upper, chances in solution.mechanisms:
            if self._best is None or upper < self._best[0]:
                table = self._table(chances)
                if self.problem.spec.coalition == 1 or self._is_truthful(table):
                    self._best = upper, table
        return solution.status

    def _table(self, chances: Chances) -> Table:
        placements = self.problem.placements
        return {
            profile: tuple((placements[at], chance) for at, chance in row)
            for profile, row in zip(self.problem.model.profiles(), chances, strict=True)
        }

    def _shrink(self) -> None:
        """Drop profiles from the proof while the same bound follows from the rest."""
        plain = evolve(self._lotteries, group=self._lotteries.group[:1])
        budget, used = _CELLS_FOR_SHRINKING, plain.used(self._weights)
        enough = _TOLERANCE
        if self._goal is Goal.RATIO and self.lower:
            enough = float(-1 / self.lower if self.problem.is_welfare else self.lower) - _TOLERANCE
        elif self._goal is Goal.RATIO:
            return  # a bound of 0 rests on one profile
        for dropped in [-1, *sorted(used)]:
            if len(used) > 1 and (dropped in used or dropped < 0):
                budget -= len(used) * len(self.problem.placements)
                if budget < 0:
                    return
                rest = np.array(sorted(used - {dropped}))
                for weights in solve(plain, self._goal, rest, enough).weights:
                    if plain.lower_bound(weights) == self.lower:
                        self._weights, used = weights, plain.used(weights)

    def _multipliers(self) -> Multipliers:
        """The weights for the model's own costs and pieces, which the tables scale and pad."""
        problem, told = self.problem, self._lotteries.told
        weights: Counter[Inequality] = Counter()
        ratios = [
            (profile, piece if piece < self._piece_counts[profile] else 0, weight)
            for (profile, piece), weight in self._weights.ratios.items()
        ]
        for profile, piece, weight in sorted(ratios):
            weights[WithinRatio(problem.profile(profile), piece)] += weight * self._scale
        for row, weight in sorted(self._weights.lies.items()):
            weights[problem.lie(row[0], int(told[row]))] = weight * problem.cost_scale
        for at, weight in sorted(self._weights.axioms.items()):
            weights[self._row_sources[at].inequality] = weight * self._row_sources[at].scale
        common = math.gcd(*weights.values())
        return Multipliers(tuple((each, Fraction(weights[each], common)) for each in weights))
