"""That a ratio is within a bound: no rival placement is better than the outcome by more."""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import product
from typing import TypeAlias

from hetloc.analysis.claims import WorstCase
from hetloc.proving import sums, terms
from hetloc.proving.comparisons import Comparison
from hetloc.proving.crowd import Agent, Crowd
from hetloc.proving.family import Points
from hetloc.proving.objectives import Aggregate, WholeValue
from hetloc.proving.obligations import Obligations, infimum, is_linear
from hetloc.proving.paths import Outcome
from hetloc.proving.terms import Formula, Term, all_of, any_of, choice, implies

Argument: TypeAlias = Callable[[], Iterator[Obligations]]


def arguments(comparison: Comparison, structure: Aggregate | WholeValue) -> list[Argument]:
    """The ways to prove the bound, in the order in which to try them. Each is enough."""
    agents = comparison.family.scope.agents
    exactly: list[Argument] = [partial(of_everyone, comparison, structure)] * (agents is not None)
    if isinstance(structure, WholeValue) or agents == 0 or comparison.family.crowd.is_small:
        return exactly
    if structure.is_sum:
        return sums.arguments(comparison, structure) + exactly
    lemma = partial(of_the_worst_off, comparison, structure)
    return [partial(lemma, outermost=False), partial(lemma, outermost=True), *exactly]


class _Everyone:
    """Exact values for a fixed number of agents, who are all named. It needs no lemma."""

    def __init__(self, comparison: Comparison, structure: Aggregate | WholeValue) -> None:
        self._comparison, self._structure = comparison, structure
        self._agents = comparison.family.crowd.everyone()

    def _parts(self, points: Points) -> list[Term]:
        """Terms whose worst is the placement's value."""
        if isinstance(self._structure, WholeValue):
            return [self._structure(points)]
        shares = [self._structure.share(agent, points) for agent in self._agents]
        return [terms.total(shares)] if self._structure.is_sum or not shares else shares

    def _is_reached(self, value: Term, parts: Sequence[Term]) -> Formula:
        return any_of(self._comparison.is_no_worse(value, part) for part in parts)

    def outcomes(self) -> Iterator[tuple[Formula, list[Term], int]]:
        """For each path, a condition, terms whose worst can be its value, and their denominator."""
        for path, outcome in self._comparison.outcomes:
            facts = [path.condition]
            values = self._of_lottery(outcome, facts)
            yield all_of(facts), values, outcome.total

    def _of_lottery(self, outcome: Outcome, facts: list[Formula]) -> list[Term]:
        def worst(points: Points) -> Term:
            if len(parts := self._parts(points)) == 1:
                return parts[0]
            value = terms.fresh("worst", parts)
            facts.append(self._is_reached(value, parts))
            return value

        structure = self._structure
        if isinstance(structure, Aggregate) and self._agents and _is_one_share(structure, outcome):
            return [outcome.weighted(partial(structure.share, her)) for her in self._agents]
        return [outcome.weighted(worst)]

    def rivals(self) -> Iterator[tuple[Term, list[Formula]]]:
        """The value of each rival placement, with its premises."""
        comparison = self._comparison
        for rival, premises in comparison.rivals():
            best = comparison.rival_value([(True, part) for part in self._parts(rival)], premises)
            for other in comparison.challengers([agent.position for agent in self._agents]):
                is_no_better = self._is_reached(best, self._parts(other))
                premises.append(implies(comparison.family.is_feasible(other), is_no_better))
            yield best, premises


def of_everyone(comparison: Comparison, structure: Aggregate | WholeValue) -> Iterator[Obligations]:
    everyone = _Everyone(comparison, structure)
    outcomes = list(everyone.outcomes())
    at_once = all(len(values) > 1 for _, values, _ in outcomes)
    for best, premises in everyone.rivals():
        cases = [
            all_of([condition, any_of(comparison.is_over(value, total, best) for value in values)])
            for condition, values, total in outcomes
        ]
        yield comparison.obligations(comparison.family.crowd, premises, cases, at_once=at_once)


def _is_one_share(aggregate: Aggregate, outcome: Outcome) -> bool:
    """Whether the lottery's value is the expected share of one agent."""
    is_certain = len(outcome.placements) == 1
    return not aggregate.is_sum and (is_certain or aggregate.of_expected_shares)


def is_unbounded(comparison: Comparison, structure: Aggregate | WholeValue, bad: WorstCase) -> bool:
    """Whether the ratio passes every bound, for a fixed number of agents.

    It does if, from this bad case, one part of the ratio can grow without end or the other can
    vanish while the first keeps half its size.
    """
    if comparison.guarantee.consistency:
        return False  # its premises admit more instances than there are
    everyone, (small, large) = _Everyone(comparison, structure), sorted([bad.value, bad.optimum])
    ways = [(when, value, total) for when, values, total in everyone.outcomes() for value in values]
    for (condition, value, total), (best, premises) in product(ways, everyone.rivals()):
        parts = [value, terms.times(total, best)]
        top, bottom = reversed(parts) if comparison.family.has_utilities else parts
        facts = [*comparison.family.crowd.facts, *premises, condition]
        facts += [2 * top >= terms.as_term(large), bottom <= terms.as_term(2 * small * total)]
        if not is_linear(facts):
            return False
        if infimum(-top, facts) == -math.inf or infimum(bottom, facts) == 0:
            return True
    return False


def of_the_worst_off(
    comparison: Comparison, aggregate: Aggregate, *, outermost: bool
) -> Iterator[Obligations]:
    """The outcome's value is that of one agent a placement, and the rival is held to the named.

    :param outermost: also name the first and the last agent of each kind, which is slower.
    """
    family, share = comparison.family, aggregate.share
    crowd = family.crowd.with_only(family.crowd.named)
    needed = max(len(outcome.placements) for _, outcome in comparison.outcomes)
    count = 1 if aggregate.of_expected_shares else needed
    worst = [crowd.add(crowd.someone(family.size > 0), loosely=True) for _ in range(count)]
    ends = _outermost(crowd) if outermost else []

    def of_lottery(outcome: Outcome) -> Term:
        if aggregate.of_expected_shares:
            return outcome.weighted(partial(share, worst[0]))
        parts = zip(outcome.weights, worst, outcome.placements, strict=False)
        return terms.total(terms.times(weight, share(her, points)) for weight, her, points in parts)

    for rival, premises in comparison.rivals():
        shares = [(agent.exists, share(agent, rival)) for agent in crowd.named]
        best = comparison.rival_value(shares, premises)
        premises.append(implies(family.size == 0, best == 0))
        for other in comparison.challengers([agent.position for agent in ends]):
            her = crowd.someone(True)
            facts = [_is_within(her, ends), comparison.is_no_worse(best, share(her, other))]
            premises.append(
                implies(all_of([family.size > 0, family.is_feasible(other)]), all_of(facts))
            )
        cases = []
        for path, outcome in comparison.outcomes:
            value = choice(family.size > 0, of_lottery(outcome), 0)
            cases.append(all_of([path.condition, comparison.is_over(value, outcome.total, best)]))
        yield comparison.obligations(crowd, premises, cases, at_once=count == 1)


def _outermost(crowd: Crowd) -> list[Agent]:
    """The first and the last agent of each kind in turn."""
    indices = ((kind, at) for kind in crowd.kinds for at in (0, crowd.totals[kind] - 1))
    return [crowd.member(frozenset({kind}), index) for kind, index in indices]


def _is_within(agent: Agent, ends: Sequence[Agent]) -> Formula:
    """What is true of every agent: she has one kind, and lies between its outermost."""
    if not ends:
        return True
    facts = [terms.total(choice(is_hers, 1, 0) for is_hers in agent.kind) == 1]
    for is_hers, first, last in zip(agent.kind, ends[::2], ends[1::2], strict=True):
        is_between = terms.between(first.position, agent.position, last.position)
        facts.append(implies(is_hers, all_of([first.exists, is_between])))
    return all_of(facts)
