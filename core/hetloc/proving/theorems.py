"""Takes one goal to a proof or a counterexample."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import cached_property, partial
from itertools import starmap
from typing import Any

from attrs import evolve

from hetloc.protocols.instance import Instance
from hetloc.protocols.mechanism import Mechanism
from hetloc.protocols.objective import Objective
from hetloc.protocols.values.domain import Domain
from hetloc.protocols.values.guarantees import RatioBound, Truthful
from hetloc.protocols.values.plain import Placement
from hetloc.proving import ratios, terms
from hetloc.proving.comparisons import Comparison
from hetloc.proving.family import Family
from hetloc.proving.goals import Goal, Scope
from hetloc.proving.interpreter.refusals import Unsupported
from hetloc.proving.lies import Lie, gains
from hetloc.proving.objectives import Aggregate, WholeValue, best_placement, structure_of
from hetloc.proving.obligations import Discharged, Guess, Obligations, discharge, is_possible
from hetloc.proving.paths import Path, check_agreement, failing, membership, paths_of, totality
from hetloc.proving.replaying import Replay
from hetloc.proving.session import session
from hetloc.proving.terms import Formula, Term, any_of
from hetloc.proving.wording import Unknown


class Analysis:
    """A mechanism's paths in one scope and one part of its domain, which all its goals share."""

    def __init__(self, mechanism: Mechanism, scope: Scope, where: Domain[Any] | None) -> None:
        self.mechanism, self.family = mechanism, Family(scope)
        self.paths = paths_of(mechanism, self.family)
        self._tests = [] if where is None else membership(where, self.family)
        inside = (path.condition for path in self._tests if path.outcome)
        self.where: Formula = True if where is None else any_of(inside)
        self._structures: list[tuple[Objective, Aggregate | WholeValue]] = []
        self._total: Discharged | None = None

    @property
    def is_deterministic(self) -> bool:
        return all(len(path.outcome.placements) == 1 for path in self.paths if path.outcome)

    @cached_property
    def _placing(self) -> list[Path]:
        return [path for path in self.paths if path.outcome]

    def structure(self, objective: Objective) -> Aggregate | WholeValue:
        for known, structure in self._structures:
            if known is objective:
                return structure
        self._structures.append((objective, structure_of(self.family, objective)))
        return self._structures[-1][1]

    def needs_products(self, goal: Goal) -> bool:
        """Whether its lemma is nonlinear, and so far slower to refute than a few agents are."""
        structure = goal.objective and self.structure(goal.objective)
        return isinstance(structure, Aggregate) and structure.is_sum and not goal.scope.is_spaced

    def replay(self, goal: Goal) -> Replay:
        def optimum(instance: Instance) -> Placement | None:
            with suppress(Unsupported):
                if goal.objective is not None:
                    return best_placement(self.family, self.structure(goal.objective), instance)
            return None

        return Replay(goal, optimum)

    def comparison(self, goal: Goal, guarantee: RatioBound) -> Comparison:
        return Comparison(
            family=self.family,
            outcomes=[(path, path.outcome) for path in self.paths if path.outcome],
            guarantee=guarantee,
            or_equal=goal.or_equal,
            where=self.where,
            named=[agent for path in self._tests for agent in path.named],
        )

    def settled(self, goal: Goal, guess: Guess = lambda: None) -> Discharged:
        """What becomes of the goal's obligations. Raises if the question itself is at fault."""
        if self._total is None:
            self._total = self._totality(goal)
        if self._total.refutation:
            return self._total
        guarantee = goal.guarantee
        if isinstance(guarantee, Truthful):
            result = self._discharged(goal, self._lies(goal, guarantee), guess)
        else:
            assert goal.objective is not None
            structure = self.structure(goal.objective)
            for argument in ratios.arguments(self.comparison(goal, guarantee), structure):
                result = self._discharged(goal, argument(), guess)
                if result.refutation or not result.is_open:
                    break
        return evolve(result, met=self._total.met + result.met)

    def _totality(self, goal: Goal) -> Discharged:
        facts = self.family.crowd.facts
        applying = any_of(path.condition for path in self.paths if path.outcome or path.error)
        for test in self._tests:
            if test.error and is_possible(*facts, applying, test.condition):
                raise Unknown.for_failing_predicate(goal, test.error)
        examples = [path.example for path in self.paths[::-1] if path.example is not None]
        if not is_possible(*facts, self.where, applying, examples=examples):
            raise Unknown.for_empty_domain(goal)
        result = self._discharged(goal, totality(self.family, self.paths, self.where))
        if result.is_open and not result.refutation:
            raise Unknown.for_unrepeated_failure(path.error for path in self.paths)
        if not result.is_open and session().checks.agreement:
            check_agreement(self.mechanism, self.family, self.paths)
        return result

    def _lies(self, goal: Goal, guarantee: Truthful) -> Iterator[Obligations]:
        family, has_lie = self.family, False
        placing = any_of(path.condition for path in self._placing)
        most = min(guarantee.coalition, family.scope.agents or guarantee.coalition)
        for count in range(1, most + 1):
            lie = Lie(family, count)
            is_reached = partial(is_possible, *lie.facts, lie.is_untrue, self.where, placing)
            if self._tests and is_reached(lie.after(any_of(failing(family, self.paths)))):
                raise Unknown.for_failure_after_lie()
            has_lie = has_lie or is_reached(lie.after(placing))
            yield from gains(family, lie, self._placing, guarantee, self.where)
        if not has_lie:
            raise Unknown.for_no_lie(goal)

    def _discharged(
        self, goal: Goal, batches: Iterable[Obligations], guess: Guess = lambda: None
    ) -> Discharged:
        return discharge(batches, self.replay(goal).confirmed, self._sizes(), guess)

    def _sizes(self) -> list[Term]:
        line, size = self.family.line, self.family.size
        sizes = [] if isinstance(size, int) else [size]
        if line.is_discrete and line.ends:
            first, last = line.ends
            sizes += [last - first, terms.distance(first, 1)]
        if len(totals := self.family.crowd.totals) > 1:  # the earlier kinds are the simpler
            sizes.append(terms.total(starmap(terms.times, enumerate(totals))))
        return sizes
