"""The best deterministic mechanism: a search over the ratios that any placement can have."""

import gc
import math
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from fractions import Fraction
from functools import cached_property

import numpy as np

from hetloc.analysis.tables.integers import Array
from hetloc.certificates.proofs import Table
from hetloc.designing.deterministic.arc_consistency import Constraints, Domains, masks_of, rows_of
from hetloc.designing.deterministic.backtracking import (
    Argument,
    as_refutation,
    refute,
    refute_by_cases,
    shrunk,
)
from hetloc.designing.deterministic.min_conflicts import MinConflicts
from hetloc.designing.deterministic.probing import refute_by_probing
from hetloc.designing.deterministic.sat import Choices, by_sat, dive
from hetloc.designing.problem import Problem, SearchResult
from hetloc.designing.spec import Stage
from hetloc.designing.symmetry import Symmetry, symmetries
from hetloc.protocols.values.plain import Ratio, ratio
from hetloc.registry.calls.axioms import is_invariance
from hetloc.runtime.deadline import OutOfTimeError, current_effort

_TRIES_BEFORE_GALLOPING = 12
_FEW_SPLITS, _MANY_SPLITS = 300, 20_000
_PHASES, _ROUNDS_A_PHASE = 18, 50
_SMALL_CORE, _LARGE_CORE = 40, 160


@contextmanager
def _without_collecting() -> Iterator[None]:
    """Turn garbage collection off: it would walk the search's millions of acyclic lists."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()


class DeterministicSearch:
    def __init__(self, problem: Problem) -> None:
        self.problem, self._ratios = problem, Thresholds(problem)
        self._group: list[Symmetry] = []
        self._consistent: tuple[Ratio, Domains] | None = None
        self._core: list[int] = []
        empty = np.flatnonzero(~problem.allowed.any(axis=1)).tolist()
        profile = empty[0] if empty else problem.count - 1
        self.argument = Argument((), {profile: 0})
        self.lower = self._ratios.least_from(Fraction(1), [profile], is_included=True)
        """None once it is proved that no mechanism meets the demands."""
        self.choices: Array | None = None
        self.upper: Ratio = math.inf
        if not empty:
            self._start()

    def result(self) -> SearchResult:
        proof = as_refutation(self.argument, self.problem, self._group)
        return SearchResult(self.lower, proof, self.upper, self.table())

    def table(self) -> Table:
        return {} if self.choices is None else self.problem.certain_table(self.choices)

    def improve(self, *, shrink: bool) -> None:
        self._consistent = None
        with suppress(OutOfTimeError), _without_collecting():
            self._narrow(lambda bound: self._propagated(bound) is not None)
            if self.choices is None and self.lower is not None:
                self._is_solvable(math.inf)
            if self.choices is not None:
                self._narrow(self._is_solvable)
            if shrink and self.argument.steps:
                self._shrink()

    @cached_property
    def _constraints(self) -> Constraints:
        return Constraints(self.problem)

    @cached_property
    def _min_conflicts(self) -> MinConflicts:
        return MinConflicts(self._constraints.single)

    def _start(self) -> None:
        """Take a plain mechanism that meets the demands, so that there is an upper bound."""
        problem = self.problem
        if not problem.spec.helps_others:
            dictated = self._serial_dictatorship()
            if problem.meets_axioms(dictated):
                self._adopt(dictated)
                return
        if len(always := np.flatnonzero(problem.allowed.all(axis=0))):
            best = always[problem.values.max(axis=0)[always].argmin()]
            if problem.meets_axioms(constant := np.full(problem.count, best)):
                self._adopt(constant)

    def _serial_dictatorship(self) -> Array:
        """Each agent in turn keeps her best placements. No group can lie so that all gain."""
        problem = self.problem
        left, dearest = np.ones(problem.values.shape, dtype=bool), problem.costs.max()
        for agent in range(problem.agents):
            current_effort().check()
            costs = np.where(left, problem.own_costs(agent), dearest)
            left &= costs == costs.min(axis=1, keepdims=True)
        return np.asarray(left.argmax(axis=1))

    def _adopt(self, choices: Array) -> None:
        self.choices, self.upper = choices, self._ratios.of(choices)

    def _narrow(self, passes: Callable[[Ratio], bool]) -> None:
        """Find the least ratio that passes. Failing is cheap, so gallop up before bisecting."""
        low, high, step, tries = self.lower, self.upper, Fraction(0), 0
        while low is not None and low < high:
            current_effort().check()
            bound = min(low * (1 + step), (low + high) / 2)
            bound = low if bound == low else self._ratios.last_within(bound)
            if passes(bound):
                high = min(bound, self.upper)
            elif self.lower is None:
                return
            else:
                low = self.lower if self.lower > bound else self._ratios.least_from(bound)
                tries += 1
                step = 2 * step + Fraction(tries >= _TRIES_BEFORE_GALLOPING, 64)

    def _domains(self, bound: Ratio, *, is_strict: bool = False) -> Domains:
        masks = masks_of(self._ratios.within(bound, is_strict=is_strict))
        return Domains(self._constraints, dict(enumerate(masks)))

    def _record(self, argument: Argument, bound: Ratio) -> None:
        """Keep a refutation, with the least ratio that admits another placement on its profiles."""
        self.lower, self.argument = self._ratios.least_from(bound, list(argument.needs)), argument

    def _shrink(self) -> None:
        lower = self.lower
        start = self._domains(math.inf if lower is None else lower, is_strict=lower is not None)
        argument = shrunk(self.argument, start)
        if lower is not None:  # on fewer profiles it may hold for longer
            lower = self._ratios.least_from(lower, list(argument.needs), is_included=True)
        self.lower, self.argument = lower, argument

    def _propagated(self, bound: Ratio) -> Domains | None:
        if self._consistent and self._consistent[0] == bound:
            return self._consistent[1]
        domains = self._domains(bound)
        # What was too tight for the last ratio often is for this one too.
        argument = refute(domains.on(self._core), _FEW_SPLITS) if self._core else None
        if argument := argument or refute(domains, splits=0):
            self._record(argument, bound)
            return None
        self._consistent = bound, domains
        return domains

    def _is_solvable(self, bound: Ratio) -> bool:
        if (domains := self._propagated(bound)) is None:
            return False
        attempts = (attempt(domains) for attempt in self._attempts())
        found = next(filter(None, attempts), None)
        if isinstance(found, Argument):
            self._record(found, bound)
        elif found:
            self._adopt(np.array([found[profile] for profile in range(self.problem.count)]))
        return isinstance(found, dict)

    def _attempts(self) -> list[Callable[[Domains], Choices | Argument | None]]:
        """The stages to try, cheapest first. Each settles most of what the one before leaves."""
        strategy = self.problem.spec.strategy
        first = [(Stage.DIVING, self._by_diving), (Stage.MIN_CONFLICTS, self._by_min_conflicts)]
        if not self._constraints.are_single_lies:
            first[1] = Stage.BACKTRACKING, self._by_cases
        elif len(self.problem.placements) > strategy.few_placements:
            first.reverse()
        order = [*first, (Stage.PROBING, self._by_symmetry), (Stage.SAT, self._by_sat)]
        return [attempt for stage, attempt in order if stage in strategy.stages]

    def _by_min_conflicts(self, domains: Domains) -> Choices | Argument | None:
        search, width = self._min_conflicts, len(self.problem.placements)
        search.offer(rows_of(list(domains.masks.values()), width))
        for phase in range(1, _PHASES + 1):
            if search.run(_ROUNDS_A_PHASE):
                return dict(enumerate(search.choices.tolist()))
            core = search.most_conflicted(_SMALL_CORE if phase % 3 else _LARGE_CORE)
            if argument := refute_by_cases(domains, core, _FEW_SPLITS):
                self._core = core
                return argument
        return None

    def _by_diving(self, domains: Domains) -> Choices | Argument | None:
        return dive(domains, domains.tightest_first())

    def _by_cases(self, domains: Domains) -> Choices | Argument | None:
        return refute_by_cases(domains, domains.masks, _FEW_SPLITS) or dive(domains, domains.masks)

    def _by_symmetry(self, domains: Domains) -> Argument | None:
        if not self._group and not any(map(is_invariance, self.problem.spec.axioms)):
            self._group = symmetries(self.problem, self.problem.values[:, None])
        is_rich = len(self._group) >= self.problem.spec.strategy.symmetries_for_probing
        return refute_by_probing(domains, self._group) if is_rich else None

    def _by_sat(self, domains: Domains) -> Choices | Argument | None:
        found = by_sat(domains)
        if isinstance(found, dict):
            return found
        # The solver's word is no proof, so the bound rises only if splitting confirms it.
        return refute_by_cases(domains, found, _MANY_SPLITS)


class Thresholds:
    """Which placements are within a ratio of the optimum, and which ratios occur."""

    def __init__(self, problem: Problem) -> None:
        self._problem, self._worst = problem, int(problem.values.max())
        self._optima, self._which = np.unique(problem.optima, return_inverse=True)

    def _limits(self, bound: Ratio, *, is_strict: bool) -> Array:
        """For each profile, the greatest value whose ratio is within the bound, or below it."""
        is_welfare, limits = self._problem.is_welfare, []
        for optimum in self._optima.tolist():
            if not optimum:  # the ratio is 1 at the value 0, and else infinite
                is_free = bound == math.inf and not is_strict
                limit = self._worst if is_free else (0 if bound > 1 or not is_strict else -1)
            elif bound == math.inf:
                limit = -1 if is_welfare and is_strict else self._worst
            else:
                exactly = optimum / Fraction(bound) if is_welfare else optimum * Fraction(bound)
                limit = math.ceil(exactly) - 1 if is_strict else math.floor(exactly)
            limits.append(min(limit, self._worst))
        return np.array(limits, dtype=self._problem.values.dtype)[self._which, None]

    def within(self, bound: Ratio, *, is_strict: bool = False) -> Array:
        """By profile and placement, whether it is allowed and within a bound of at least 1."""
        fits: Array = self._problem.values <= self._limits(bound, is_strict=is_strict)
        return fits & self._problem.allowed if self._problem.spec.axioms else fits

    def _ratios(self, values: Array, optima: Array) -> list[Ratio]:
        pairs = set(zip(values.tolist(), optima.tolist(), strict=True))
        return [ratio(abs(v), abs(o), maximised=self._problem.is_welfare) for v, o in pairs]

    def least_from(
        self, bound: Ratio, profiles: Sequence[int] | None = None, *, is_included: bool = False
    ) -> Ratio | None:
        """The least ratio above the bound of an allowed placement on these profiles, if any."""
        problem, rows = self._problem, slice(None) if profiles is None else list(profiles)
        values = problem.values[rows]
        above = problem.allowed[rows] & (values > self._limits(bound, is_strict=is_included)[rows])
        least, has_any = np.where(above, values, self._worst).min(axis=1), above.any(axis=1)
        return min(self._ratios(least[has_any], problem.optima[rows][has_any]), default=None)

    def last_within(self, bound: Ratio) -> Ratio:
        """The greatest ratio of an allowed placement that is within the bound."""
        problem = self._problem
        values = np.where(self.within(bound), problem.values, problem.optima[:, None])
        return max(self._ratios(values.max(axis=1), problem.optima))

    def of(self, choices: Array) -> Ratio:
        """The worst ratio of a placement for each profile."""
        problem = self._problem
        return max(self._ratios(problem.values[np.arange(problem.count), choices], problem.optima))
