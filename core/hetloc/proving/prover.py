"""Takes each goal to its verdict."""

import math
from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import Any

from attrs import evolve

from hetloc.analysis.claims import WorstCase
from hetloc.protocols.values.domain import Domain
from hetloc.protocols.values.guarantees import RatioBound
from hetloc.proving import ratios, smtlib, terms
from hetloc.proving.family import Family
from hetloc.proving.goals import Goal, Scope
from hetloc.proving.interpreter.refusals import Impure, Unsupported
from hetloc.proving.obligations import Discharged, Guess, Met, Refutation, is_possible
from hetloc.proving.paths import membership, unforeseen
from hetloc.proving.replaying import Replay
from hetloc.proving.results import Claim, ProofVerdict, Reach
from hetloc.proving.session import Undecided, session
from hetloc.proving.theorems import Analysis
from hetloc.proving.wording import Unknown, scope_of
from hetloc.proving.worst_ratio import RatioSearch, with_bound
from hetloc.runtime.deadline import OutOfTimeError

_MORE_AGENTS = 4
_MOST_IMPLIED_AGENTS = 12


class Prover:
    def __init__(self, folder: Path | None) -> None:
        self._folder = folder
        self._analyses: list[tuple[object, Analysis]] = []

    def claims(self, goals: Sequence[Goal]) -> list[Claim]:
        attempts = []
        for index, goal in enumerate(goals):
            session().begin_claim(index, len(goals))
            attempts.append(self._attempt(index + 1, goal))
        # Searches come last: they run code that was refused, and it may change the mechanism.
        return [
            self._searched(goal, claim) if is_worth_searching else claim
            for goal, (claim, is_worth_searching) in zip(goals, attempts, strict=True)
        ]

    def _attempt(self, number: int, goal: Goal) -> tuple[Claim, bool]:
        """The claim, and whether a search of small instances might yet refute it."""
        try:
            goal = _with_implied_agents(goal)
            claim, met = self._worst_ratio(goal) if goal.seeks_ratio else self._decided(goal)
        except Unsupported as refusal:
            return _claim(goal, reason=str(refusal)), not isinstance(refusal, Impure)
        except Unknown as cause:
            return _claim(goal, reason=str(cause)), not cause.has_no_counterexample
        except Undecided as cause:
            return _claim(goal, reason=str(Unknown.for_solver(goal, str(cause)))), True
        except OutOfTimeError:
            return _claim(goal, reason=str(Unknown.for_time_limit())), False
        if claim and self._folder:
            smtlib.write(self._folder, number, claim.theorem, met)
        return claim, False

    def _known(self, goal: Goal) -> Analysis | None:
        return next((analysis for key, analysis in self._analyses if key == _key(goal)), None)

    def _analysis(self, goal: Goal) -> Analysis:
        if (analysis := self._known(goal)) is None:
            analysis = Analysis(goal.mechanism, *_key(goal))
            self._analyses.append((_key(goal), analysis))
        return analysis

    def _settled(self, goal: Goal, guess: Guess = lambda: None) -> Discharged:
        """Every obligation met, or a counterexample. Anything else raises."""
        analysis = self._analysis(goal)
        if analysis.needs_products(goal) and (found := self._with_few_agents(goal)):
            return Discharged(is_open=True, refutation=found)
        result = analysis.settled(goal, guess)
        if result.is_open and not result.refutation:
            result.refutation = self._with_few_agents(goal)
            if result.refutation is None:
                session().check_clock()
                raise Unknown.for_open_obligation(goal)
        return result

    def _decided(self, goal: Goal) -> tuple[Claim, list[Met]]:
        result = self._settled(goal, cache(self._analysis(goal).replay(goal).smallest))
        if result.refutation:
            return self._violated(goal, result.refutation), []
        return self._proved(goal), result.met

    def _worst_ratio(self, goal: Goal) -> tuple[Claim, list[Met]]:
        found = RatioSearch(self._settled, self._is_unbounded).worst(goal)
        if found.reach is None:
            return self._violated(goal, found.witness), []
        as_bad = with_bound(goal, found.least_ratio, or_equal=True)
        guarantee = found.goal.guarantee
        if isinstance(guarantee, RatioBound) and guarantee.per_agent:
            as_bad = evolve(
                as_bad, scope=evolve(goal.scope, agents=len(found.witness.case.profile))
            )
        witness = self._replay(as_bad).simplest(found.witness)
        is_attained = isinstance(witness, WorstCase) and witness.ratio == found.limit
        reach = Reach.ATTAINED if is_attained else found.reach
        return self._proved(found.goal, witness=witness, reach=reach), found.met

    def _is_unbounded(self, goal: Goal, witness: Refutation) -> bool:
        """Whether the ratio passes every bound, with as many agents as this witness has."""
        count = len(witness.case.profile)
        if count > _MOST_IMPLIED_AGENTS or goal.objective is None:
            return False
        goal = with_bound(evolve(goal, scope=evolve(goal.scope, agents=count)), 1)
        analysis = self._analysis(goal)
        comparison = analysis.comparison(goal, goal.guarantee)  # type: ignore[arg-type]
        return ratios.is_unbounded(comparison, analysis.structure(goal.objective), witness.fault)  # type: ignore[arg-type]

    def _replay(self, goal: Goal) -> Replay:
        return analysis.replay(goal) if (analysis := self._known(goal)) else Replay(goal)

    def _violated(self, goal: Goal, refutation: Refutation) -> Claim:
        against = with_bound(goal, math.inf) if goal.seeks_ratio else goal
        witness = self._replay(against).simplest(refutation)
        return _claim(goal, ProofVerdict.VIOLATED, witness=witness)

    def _proved(self, goal: Goal, **more: Any) -> Claim:
        """The theorem, once the plain mechanism has borne it out on small instances."""
        if found := self._replay(goal).among_small_instances(session().checks.small_cases):
            raise unforeseen(found.fault.instance)
        analysis = self._analysis(goal)
        return _claim(
            goal,
            ProofVerdict.PROVED,
            reads_names=analysis.family.reads_names,
            deterministic=analysis.is_deterministic,
            **more,
        )

    def _with_few_agents(self, goal: Goal) -> Refutation | None:
        """A counterexample with a fixed number of agents, for which no lemma is needed."""
        if goal.scope.agents is not None:
            return None
        fewest = max(goal.scope.min_agents, 1)
        with session().for_at_most(session().checks.seconds_to_search):
            for count in range(fewest, fewest + _MORE_AGENTS):
                fixed = evolve(goal, scope=evolve(goal.scope, agents=count))
                try:
                    if found := self._analysis(fixed).settled(fixed).refutation:
                        return found
                except Unknown:
                    continue
                except Unsupported:
                    break
        return None

    def _searched(self, goal: Goal, unknown: Claim) -> Claim:
        """The claim as violated, if a small instance refutes what could not be followed."""
        if goal.seeks_ratio:
            return unknown
        found = self._with_few_agents(goal)
        if found is None:
            with session().for_at_most(session().checks.seconds_to_search):
                found = self._replay(goal).among_small_instances()
        return self._violated(goal, found) if found else unknown


def _key(goal: Goal) -> tuple[Scope, Domain[Any] | None]:
    """What decides the paths."""
    scope = goal.scope if goal.scope.agents is None else evolve(goal.scope, min_agents=0)
    return scope, goal.guarantee.where


def _with_implied_agents(goal: Goal) -> Goal:
    """If the domain admits just one number of agents, the goal for that number."""
    if goal.scope.agents is not None:
        return goal
    family = Family(goal.scope)
    tests = membership(goal.mechanism.domain, family)
    if all(test.outcome for test in tests):
        return goal
    facts = [terms.any_of(test.condition for test in tests if test.outcome or test.error)]
    facts += family.crowd.facts
    with session().assuming(facts) as solver:
        if not session().is_satisfiable(solver):
            return goal
        count = int(terms.value_in(solver.model(), family.size))
    if count > _MOST_IMPLIED_AGENTS or is_possible(*facts, family.size != count):
        return goal
    return evolve(goal, scope=evolve(goal.scope, agents=count))


def _claim(
    goal: Goal,
    verdict: ProofVerdict = ProofVerdict.UNKNOWN,
    *,
    reads_names: bool = False,
    deterministic: bool = False,
    **more: Any,
) -> Claim:
    return Claim(
        guarantee=goal.guarantee,
        agents=goal.scope.agents,
        verdict=verdict,
        scope=scope_of(goal, names_facilities=reads_names, is_certain=deterministic),
        deterministic=deterministic,
        mechanism=goal.mechanism.name,
        model=goal.scope.model,
        setting=goal.scope.setting,
        objective=goal.objective,
        **more,
    )
