"""Finds the worst ratio, by narrowing the gap between a witness and a bound that is proved."""

import itertools
import math
from collections.abc import Callable
from fractions import Fraction
from typing import NamedTuple, TypeAlias, cast

from attrs import evolve

from hetloc.analysis.claims import WorstCase
from hetloc.protocols.values.guarantees import RatioBound
from hetloc.protocols.values.plain import Ratio
from hetloc.proving.goals import Goal
from hetloc.proving.nonlinear import simplest_between
from hetloc.proving.obligations import Discharged, Met, Refutation
from hetloc.proving.results import Reach
from hetloc.proving.wording import Unknown

Settle: TypeAlias = Callable[[Goal], Discharged]
"""Gives a proof or a counterexample, or raises :class:`Unknown`."""
_NEAR, _VERY_NEAR = Fraction(1, 10**3), Fraction(1, 10**9)
_BOUNDS_TO_TRY = (1, 2, 3, 4, 8, 32, 256)
_LARGE_BOUNDS = (10**3, 10**4, 10**6, 10**12, 10**18)
_STARTS_OF_A_LINE = 4


class Found(NamedTuple):
    goal: Goal
    """With the bound that is proved."""
    met: list[Met]
    witness: Refutation
    reach: Reach | None
    """None if the witness is a failure of the mechanism."""

    @property
    def limit(self) -> Ratio | None:
        """The bound, for as many agents as the witness has."""
        return cast("RatioBound", self.goal.guarantee).limit(len(self.witness.case.profile))

    @property
    def least_ratio(self) -> Ratio:
        """What a simpler witness must reach, to show as much."""
        if self.reach is Reach.APPROACHED and (limit := self.limit) is not None:
            return _BOUNDS_TO_TRY[-1] if limit == math.inf else limit * (1 - _NEAR)
        return ratio_of(self.witness)


def with_bound(goal: Goal, bound: Ratio, *, or_equal: bool = False, **more: object) -> Goal:
    guarantee = evolve(goal.guarantee, bound=bound, **more)  # type: ignore[arg-type]
    return evolve(goal, guarantee=guarantee, or_equal=or_equal, seeks_ratio=False)


def ratio_of(witness: Refutation) -> Ratio:
    """A mechanism that fails is within no bound."""
    return witness.fault.ratio if isinstance(witness.fault, WorstCase) else math.inf


class RatioSearch:
    def __init__(self, settle: Settle, is_unbounded: Callable[[Goal, Refutation], bool]) -> None:
        self._settle, self._is_unbounded = settle, is_unbounded

    def worst(self, goal: Goal) -> Found:
        witness = self._settle(with_bound(goal, Fraction(0), or_equal=True)).refutation
        if witness is None:
            raise Unknown.for_empty_domain(goal)
        is_large = False
        for bound in itertools.chain(_BOUNDS_TO_TRY, _LARGE_BOUNDS):
            if ratio_of(witness) == math.inf:
                reach = Reach.ATTAINED if isinstance(witness.fault, WorstCase) else None
                return Found(with_bound(goal, math.inf), [], witness, reach)
            if not is_large and (is_large := ratio_of(witness) > _BOUNDS_TO_TRY[-1]):
                if self._is_unbounded(goal, witness):
                    return Found(with_bound(goal, math.inf), [], witness, Reach.APPROACHED)
                if found := self._growing(goal):
                    return found
            if bound < ratio_of(witness):
                continue
            try:
                result = self._settle(with_bound(goal, Fraction(bound)))
            except Unknown:
                if not is_large and (found := self._growing(goal)):
                    return found
                raise
            if result.refutation is None:
                return self._narrowed(goal, witness, Fraction(bound), result.met)
            witness = result.refutation
        raise Unknown.for_no_bound(goal, ratio_of(witness))

    def _narrowed(self, goal: Goal, witness: Refutation, high: Fraction, met: list[Met]) -> Found:
        """``high`` is proved. Find the simplest bound that a witness attains or comes near."""
        while True:
            if ratio_of(witness) < high:
                witness = self._attaining(with_bound(goal, high, or_equal=True)) or witness
            ceiling = high * (1 - _NEAR)
            if ratio_of(witness) < ceiling:
                witness = self._between(goal, ceiling, witness, high).refutation or witness
            if ratio_of(witness) == high:
                return Found(with_bound(goal, high), met, witness, Reach.ATTAINED)
            if ratio_of(witness) >= ceiling:
                # The worst ratio may yet lie just below the bound, as 1999/1000 does below 2.
                lower = (cast("Fraction", ratio_of(witness)), high * (1 - _VERY_NEAR))
                holding = (bound for bound in lower if self._holds(with_bound(goal, bound)))
                if (proved := next(holding, None)) is None:
                    return Found(with_bound(goal, high), met, witness, Reach.APPROACHED)
                ceiling = proved
            # The simplest number is the likeliest, and one near the middle halves the gap.
            for share in itertools.cycle([Fraction(0), Fraction(1, 4)]):
                low = cast("Fraction", ratio_of(witness))
                margin = (ceiling - low) * share
                bound = simplest_between(low + margin, ceiling - margin)
                result = self._between(goal, bound, witness, high)
                if result.refutation is None:
                    high, met = bound, result.met
                    break
                witness = result.refutation

    def _between(self, goal: Goal, bound: Fraction, low: Refutation, high: Fraction) -> Discharged:
        try:
            return self._settle(with_bound(goal, bound))
        except Unknown:
            raise Unknown.for_gap(goal, ratio_of(low), high) from None

    def _holds(self, goal: Goal) -> bool:
        try:
            return self._settle(goal).refutation is None
        except Unknown:
            return False

    def _attaining(self, goal: Goal) -> Refutation | None:
        try:
            return self._settle(goal).refutation
        except Unknown:
            return None

    def _growing(self, goal: Goal) -> Found | None:
        """A bound that is linear in the number of agents, and is attained for three in a row."""
        if goal.scope.agents is not None:
            return None
        fewest, found = max(goal.scope.min_agents, 1), []
        for count in range(fewest, fewest + _STARTS_OF_A_LINE + 2):
            found.append(self.worst(evolve(goal, scope=evolve(goal.scope, agents=count))))
            bounds = [cast("RatioBound", each.goal.guarantee).bound for each in found[-3:]]
            if bounds[-1] == math.inf:
                return found[-1]._replace(goal=with_bound(goal, math.inf))
            if len(bounds) == 3 and bounds[2] - bounds[1] == bounds[1] - bounds[0] > 0:
                slope, start = bounds[1] - bounds[0], count - 2
                linear = with_bound(
                    goal, bounds[0] - slope * start, per_agent=slope, min_agents=start
                )
                linear = evolve(linear, scope=evolve(goal.scope, min_agents=start))
                if (result := self._settle(linear)).refutation is None:
                    return found[-1]._replace(goal=linear, met=result.met)
        return None
