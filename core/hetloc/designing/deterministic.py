"""The best deterministic mechanism: a search over the ratios that any placement can have."""

from collections.abc import Callable
from contextlib import suppress

import numpy as np

from hetloc.certificates.certificate import Refutation, Table
from hetloc.designing.problem import Clock, OutOfTimeError, Problem
from hetloc.designing.propagation import Compatibility, Domains, masks_of
from hetloc.designing.refuting import Argument, refute, refute_by_cases, shrunk
from hetloc.designing.satisfying import by_sat, dive
from hetloc.tables.integers import Array, holding, largest
from hetloc.values.plain import Ratio, ratio

_FEW_SPLITS = 300


def design_deterministic(
    problem: Problem, clock: Clock, *, shrink: bool = True
) -> tuple[Ratio, Refutation, Ratio, Table]:
    search = _Search(problem, clock)
    with suppress(OutOfTimeError):
        search.narrow(search.is_consistent)
        search.narrow(search.is_solvable)
    if shrink and search.lower:
        masks = search.masks(search.lower - 1)
        search.record(shrunk(search.argument, search.compatibility, masks, clock), search.lower - 1)
    argument = search.argument
    proof = Refutation(tuple(map(problem.profile, sorted(argument.needs))), argument.steps)
    table = problem.certain_table(search.choices)
    return search.ratios[search.lower], proof, search.ratios[search.upper], table


def _ranked_ratios(problem: Problem) -> tuple[list[Ratio], Array]:
    """The distinct ratios in order, and each profile and placement's index among them."""
    radix = largest(problem.values) + 1
    pairs = holding(problem.optima, radix**2)[:, None] * radix + problem.values
    distinct, which = np.unique(pairs, return_inverse=True)
    each = [ratio(pair % radix, pair // radix) for pair in distinct.tolist()]
    ratios = sorted(set(each))
    level = {value: at for at, value in enumerate(ratios)}
    return ratios, np.array([level[value] for value in each], np.int32)[which.reshape(pairs.shape)]


def _serial_dictatorship(problem: Problem) -> Array:
    """A truthful mechanism to start from, so that there is always an upper bound."""
    left = np.ones(problem.values.shape, dtype=bool)
    for agent in range(problem.agents):
        costs = np.where(left, problem.own_costs(agent), largest(problem.costs))
        left &= costs == costs.min(axis=1, keepdims=True)
    return np.asarray(left.argmax(axis=1))


class _Search:
    """Bounds are levels: indices into the sorted ratios."""

    def __init__(self, problem: Problem, clock: Clock) -> None:
        self.problem, self.clock, self.compatibility = problem, clock, Compatibility(problem)
        self.ratios, self.levels = _ranked_ratios(problem)
        self.lower, self.argument = 0, Argument((), {problem.count - 1: 0})
        self.choices = _serial_dictatorship(problem)
        self._consistent: tuple[int, Domains] | None = None

    @property
    def upper(self) -> int:
        return int(self.levels[np.arange(self.problem.count), self.choices].max())

    def narrow(self, passes: Callable[[int], bool]) -> None:
        """Find the least level that passes. Failing is cheap, so gallop up before bisecting."""
        low, high, step = self.lower, self.upper, 0
        while low < high:
            level = min(low + step, (low + high) // 2)
            if passes(level):
                high = min(level, self.upper)
            else:
                low, step = max(level + 1, self.lower), 2 * step + 1

    def masks(self, level: int) -> dict[int, int]:
        return dict(enumerate(masks_of(self.levels <= level)))

    def record(self, argument: Argument, level: int) -> None:
        """The argument holds until the ratio admits another placement on one of its profiles."""
        levels = self.levels[list(argument.needs)]
        if (proved := int(levels[levels > level].min())) >= self.lower:
            self.lower, self.argument = proved, argument

    def _propagated(self, level: int) -> Domains | None:
        if self._consistent and self._consistent[0] == level:
            return self._consistent[1]
        domains = Domains(self.compatibility, self.masks(level), self.clock)
        if argument := refute(domains, splits=0):
            self.record(argument, level)
            return None
        self._consistent = level, domains
        return domains

    def is_consistent(self, level: int) -> bool:
        return self._propagated(level) is not None

    def is_solvable(self, level: int) -> bool:
        if (domains := self._propagated(level)) is None:
            return False
        # Each of these settles most of what the one before leaves, and costs more.
        greedy = dive(domains, domains.tightest_first())
        if not greedy and (argument := refute_by_cases(domains, domains.masks, _FEW_SPLITS)):
            self.record(argument, level)
            return False
        found = (
            greedy
            or dive(domains, domains.masks)
            or dive(domains, reversed(domains.masks))
            or by_sat(domains)
        )
        if isinstance(found, dict):
            self.choices = np.array([found[profile] for profile in range(self.problem.count)])
            return True
        # The solver's word is no proof, so the bound rises only if splitting confirms it.
        if argument := refute_by_cases(domains, found):
            self.record(argument, level)
        return False
