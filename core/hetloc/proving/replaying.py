"""The plain mechanism has the last word: on each counterexample, and on each theorem."""

import itertools
import random
from collections.abc import Callable, Hashable, Iterable, Iterator
from fractions import Fraction
from traceback import walk_tb
from typing import Any

from attrs import evolve, frozen

from hetloc.analysis.auditing.replay import replayed, scored
from hetloc.analysis.claims import WorstCase
from hetloc.analysis.guard import Guard
from hetloc.analysis.shrinking import Case, Freedom, shrink
from hetloc.errors import InexactError, PluginError, TooLargeError, blaming
from hetloc.geometry.instances import is_within
from hetloc.protocols.abilities import maximises
from hetloc.protocols.instance import Instance
from hetloc.protocols.values.guarantees import RatioBound, Truthful
from hetloc.protocols.values.lottery import Lottery
from hetloc.protocols.values.plain import Placement
from hetloc.protocols.values.rules import Rules
from hetloc.proving.goals import Goal, Scope
from hetloc.proving.interpreter.footprints import is_library_code
from hetloc.proving.obligations import Refutation
from hetloc.proving.results import Counterexample, Failure
from hetloc.proving.session import session
from hetloc.registry.calls.mechanisms import try_outcome
from hetloc.registry.calls.objectives import value_of

_SECONDS_TO_CONFIRM = 2
_SHORT_LINE = 3
_FEW_AGENTS = 8
_MOST_CASES = 1500
_CASES_TO_DRAW = 600
_SPARE_AGENTS = 4
_SPARE_NODES = 4
_LIES_AN_INSTANCE = 4


@frozen
class Replay:
    goal: Goal
    best_placement: Callable[[Instance], Placement | None] = lambda _: None
    """Asked where the objective cannot find an optimum by itself."""

    def confirmed(self, case: Case) -> Refutation | None:
        """What the real mechanism does wrong there, if it does so each time."""
        guard = Guard(self.goal.mechanism)
        with session().for_at_least(_SECONDS_TO_CONFIRM):
            if (found := self.fault(case)) is None:
                return None
            try:
                guard.confirm(
                    [case],
                    lambda rule, _: self._with(mechanism=rule).fault(case) == found,
                    Case.instance,
                    among=100 * max(len(case.profile), 1),
                )
            except PluginError:
                return None
        return Refutation(case, found)

    def _with(self, **changes: Any) -> "Replay":
        return evolve(self, goal=evolve(self.goal, **changes))

    def simplest(self, refutation: Refutation) -> Counterexample:
        """A fault of the same kind, on an instance that is small and round."""
        if refutation.is_smallest:
            return refutation.fault
        scope, best = self.goal.scope, refutation

        def fault_in(case: Case) -> Counterexample | None:
            nonlocal best
            if type(found := self.fault(case)) is not type(refutation.fault) or found is None:
                return None
            best = Refutation(case, found)
            return found

        freedom = Freedom(agents=scope.agents is None, layout=True, reports=scope.kinds)
        seconds = session().checks.seconds_to_shrink
        with session().for_at_least(seconds), session().for_at_most(seconds):
            if scope.line:  # rounding first, as dropping very many agents may use up the allowance
                shrink(best.case, best.fault, fault_in, evolve(freedom, agents=False), attempts=30)
            shrink(best.case, best.fault, fault_in, freedom)
        # Small steps may not lead to the smallest case, and where they end depends on the solver.
        smallest = self.smallest(best.case) if len(best.case.profile) <= _FEW_AGENTS else None
        is_alike = smallest is not None and type(smallest.fault) is type(best.fault)
        return smallest.fault if smallest and is_alike else best.fault

    def smallest(self, known: Case | None = None) -> Refutation | None:
        """The first counterexample on two or three points, if it is no larger than a known one."""
        seconds = session().checks.seconds_to_shrink
        with session().for_at_least(seconds), session().for_at_most(seconds):
            cases = _smallest_cases(self.goal.scope, known, with_lies=self._liars > 0)
            if found := self._first_among(itertools.islice(cases, _MOST_CASES)):
                return found._replace(is_smallest=True)
        return None

    @property
    def _liars(self) -> int:
        guarantee = self.goal.guarantee
        return guarantee.coalition if isinstance(guarantee, Truthful) else 0

    def fault(self, case: Case) -> Counterexample | None:
        if not self.goal.scope.has(len(case.profile)):
            return None
        try:
            with session().watching():
                return self._fault(case)
        except TooLargeError:
            return None

    def _is_guaranteed(self, instance: Instance) -> bool:
        with blaming(f"the where of a guarantee of {self.goal.mechanism.name}", instance):
            return is_within(instance, self.goal.guarantee.where)

    def _outcome(self, instance: Instance) -> Lottery | Failure | None:
        try:
            return try_outcome(self.goal.mechanism, instance)
        except PluginError as error:
            if isinstance(error.__cause__, InexactError):
                raise  # a slip in writing the rule, which says nothing against it
            return Failure(instance, str(error) + _place_of(error.__cause__))

    def _fault(self, case: Case) -> Counterexample | None:
        instance, guarantee = case.instance(), self.goal.guarantee
        if not self._is_guaranteed(instance):
            return None
        if not isinstance(lottery := self._outcome(instance), Lottery):
            return lottery
        if isinstance(guarantee, RatioBound):
            return self._excess(instance, lottery, guarantee)
        if not case.claims:
            return None
        reported = instance.with_reports(case.claims)
        if isinstance(lying := self._outcome(reported), Failure):
            return lying if self._is_guaranteed(reported) else None
        if lying is None or lying == lottery:
            return None
        rules = Rules(
            reports=guarantee.reports,
            cost=guarantee.cost,
            coalition=guarantee.coalition,
            gain=guarantee.gain,
        )
        return replayed(self.goal.mechanism, instance, rules, case.claims)

    def _excess(self, instance: Any, lottery: Lottery, guarantee: RatioBound) -> WorstCase | None:
        objective, limit = self.goal.objective, guarantee.limit(len(instance.agents))
        assert objective is not None
        try:
            worst = scored(objective, instance, lottery)
        except TooLargeError:
            if (best := self.best_placement(instance)) is None:
                raise
            worst = WorstCase(
                objective=objective.name,
                instance=instance,
                lottery=lottery,
                value=value_of(objective, instance, lottery),
                optimum=value_of(objective, instance, Lottery.certain(best)),
                maximised=maximises(objective),
            )
        if guarantee.consistency:
            predicted = Lottery.certain((instance.prediction,))
            if not instance.is_feasible(predicted.placements[0]):
                return None
            if value_of(objective, instance, predicted) != worst.optimum:
                return None
        if limit is None or worst.ratio < limit:
            return None
        return worst if worst.ratio > limit or self.goal.or_equal else None

    def among_small_instances(self, attempts: int = _CASES_TO_DRAW) -> Refutation | None:
        """The first counterexample among instances that are drawn without the solver."""
        cases = _small_cases(self.goal.scope, self._liars)
        return self._first_among(itertools.islice(cases, attempts))

    def _first_among(self, cases: Iterable[Case]) -> Refutation | None:
        tried: set[Hashable] = set()
        for case in cases:
            session().check_clock()
            if (key := (case.territory, case.profile, *case.claims.items())) in tried:
                continue
            tried.add(key)
            if self.fault(case) and (found := self.confirmed(case)):
                return found
        return None


def _grid(scope: Scope, size: int) -> list[Any]:
    """The nodes of a discrete line, or as many evenly spaced points of the real one."""
    if scope.line is None:
        return list(range(1, size + 1))
    low, high = scope.line.ends or (0, size - 1)
    return [low + (high - low) * Fraction(at, size - 1) for at in range(size)]


def _smallest_cases(scope: Scope, known: Case | None, *, with_lies: bool) -> Iterator[Case]:
    nodes = agents = _SHORT_LINE
    if known and scope.line:
        agents = min(agents, len(known.profile))
    elif known:
        nodes = min(nodes, len(known.territory.nodes))
    choose = itertools.combinations if scope.is_spaced else itertools.combinations_with_replacement
    fewest_nodes = 2 if scope.line else max(scope.facilities, 2)
    for size, count in itertools.product(range(fewest_nodes, nodes + 1), range(agents + 1)):
        points = _grid(scope, size)
        for homes, sites, prediction in itertools.product(
            choose(points, count) if scope.has(count) else (),
            itertools.combinations(points, scope.sites or 0),
            points if scope.prediction else [None],
        ):
            base = scope.territory((points[0], points[-1]), homes, sites, prediction)
            profiles = [homes] if scope.is_private else itertools.product(scope.kinds, repeat=count)
            for profile in profiles:
                if not with_lies or not profile:
                    yield scope.case(base, profile)
                    continue
                for liar, told in itertools.product(range(count), scope.kinds or points):
                    if told != profile[liar]:
                        yield scope.case(base, profile, {liar: told})


def _small_cases(scope: Scope, liars: int) -> Iterator[Case]:
    """Endlessly many, and the same ones each time."""
    draw = random.Random(0)
    while True:
        count = scope.fewest + draw.randint(0, _SPARE_AGENTS) * (scope.agents is None)
        needed = max(count * scope.is_spaced, scope.facilities, scope.sites or 0, 2)
        points = _grid(scope, needed + draw.randint(0, _SPARE_NODES))
        homes = draw.sample(points, count) if scope.is_spaced else draw.choices(points, k=count)
        sites = draw.sample(points, scope.sites or 0)
        prediction = draw.choice(points) if scope.prediction else None
        base = scope.territory((points[0], points[-1]), homes, sites, prediction)
        reports: list[Hashable] = list(scope.kinds or points)
        profile = homes if scope.is_private else draw.choices(reports, k=count)
        for _ in range(_LIES_AN_INSTANCE if liars and count else 1):
            group = draw.sample(range(count), min(draw.randint(min(liars, 1), liars), count))
            yield scope.case(base, profile, {liar: draw.choice(reports) for liar in group})


def _place_of(error: BaseException | None) -> str:
    """The last line of the mechanism's own code that the error came through."""
    places = [
        f" (at {frame.f_code.co_filename}:{number})"
        for frame, number in walk_tb(error.__traceback__ if error else None)
        if not is_library_code(frame.f_code, frame.f_globals)
    ]
    return places[-1] if places else ""
