"""Bounds on a sum over any number of agents. docs/lemmas.md gives the arguments."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import groupby, pairwise
from typing import NamedTuple

import z3

from hetloc.analysis.shrinking import Case
from hetloc.proving import terms
from hetloc.proving.comparisons import PURPOSE, Comparison
from hetloc.proving.crowd import Agent, Crowd, depends_on
from hetloc.proving.family import Family, Points
from hetloc.proving.objectives import Aggregate
from hetloc.proving.obligations import Obligations, is_possible
from hetloc.proving.paths import Outcome, Path
from hetloc.proving.session import session
from hetloc.proving.terms import Formula, Model, Term, all_of, any_of, implies, negation, total
from hetloc.proving.total_distances import by_total_distances


def arguments(
    comparison: Comparison, aggregate: Aggregate
) -> list[Callable[[], Iterator[Obligations]]]:
    lists = paying_lists(comparison.family, aggregate)
    if lists and comparison.family.scope.is_spaced:
        return [partial(by_total_distances, comparison, lists)]
    piles = partial(by_piles, comparison, aggregate, lists)
    can_absorb = any(_unread(comparison, *way, way[0].named) for way in comparison.outcomes)
    ways: list[Callable[[], Iterator[Obligations]]] = [piles]
    if can_absorb:
        ways.insert(0, partial(piles, absorb=True))
    if lists and len(lists) > 1:  # piles of so many kinds are usually more than the solver can take
        ways.insert(0, partial(by_total_distances, comparison, lists))
    return ways


def paying_lists(family: Family, aggregate: Aggregate) -> list[frozenset[int]] | None:
    """If an agent's share is her distance to some facilities, the kinds that pay for each."""
    rivals, crowd = list(family.rivals()), family.crowd.with_only([])
    if family.has_utilities or len(rivals) != 1 or any(point is None for point in rivals[0]):
        return None
    [rival], agent = rivals, crowd.add(crowd.someone(True))
    wanting = [frozenset(crowd.kinds)] * len(rival)
    if family.has_wants:
        wanting = list(map(family.wanting, range(len(rival))))
    paid = total(
        terms.choice(agent.is_among(kinds), terms.distance(agent.position, point), 0)
        for kinds, point in zip(wanting, rival, strict=True)
    )
    differs = aggregate.share(agent, rival) != paid
    return None if is_possible(*crowd.facts, family.is_feasible(rival), differs) else wanting


class _Pile(NamedTuple):
    """Those of one kind between two named agents, all at one point."""

    count: Term
    agent: Agent
    kind: int
    start: Term
    """The rank at which their stretch of the row begins."""


def by_piles(
    comparison: Comparison,
    aggregate: Aggregate,
    lists: Sequence[frozenset[int]] | None,
    *,
    absorb: bool = False,
) -> Iterator[Obligations]:
    """Between two named agents, those of one kind may as well all be where the worst of them is.

    :param absorb: let a named agent whose position is not read join a pile beside her. That
        leaves the solver fewer variables, but its models may then be no instances.
    """
    family = comparison.family
    for path, outcome in comparison.outcomes:
        crowd = family.crowd.with_only([*path.named, *comparison.named])
        unread = _unread(comparison, path, outcome, crowd.named) if absorb else []
        given = [path.condition, comparison.where]
        if comparison.guarantee.consistency and lists:
            low, high = crowd.medians(lists[0])
            is_median = terms.between(low.position, family.line.prediction, high.position)
            can_be_used = all_of([low.exists, family.is_feasible((low.position,))])
            given.append(implies(can_be_used, is_median))
        orders = list(_orders(crowd, given))
        unlisted = negation(any_of(order for _, order in orders))
        case_of = partial(family.case_of, crowd)
        purpose = "the named agents stand in one of the orders that are tried"
        yield Obligations(purpose, [*crowd.facts, *given], [unlisted], case_of)
        for row, order in orders:
            piled = _Piled(crowd, row, [*crowd.facts, *given, order], unread)
            purpose = "nobody stands where there is no pile"
            yield Obligations(purpose, [*crowd.facts, *given, order], piled.unpiled, case_of)
            for rival, premises in comparison.rivals():
                yield piled.obligations(comparison, aggregate, outcome, rival, premises)


def _unread(
    comparison: Comparison, path: Path, outcome: Outcome, agents: Sequence[Agent]
) -> list[Agent]:
    """Those who only mark where a count ends."""
    points = [point for points in outcome.placements for point in points if point is not None]
    read = [path.condition, terms.as_formula(comparison.where), *points, *outcome.varying]
    return [her for her in agents if not any(depends_on(term, [her.position]) for term in read)]


def _orders(crowd: Crowd, given: Sequence[Formula]) -> Iterator[tuple[list[Agent], Formula]]:
    """Each way in which the named can stand: the different agents among them, and its formula."""
    solver = session().solver()
    solver.add(*crowd.facts, *given)
    while session().is_satisfiable(solver):
        model = solver.model()
        ranks = {
            a: terms.value_in(model, a.rank) for a in crowd.named if terms.holds_in(model, a.exists)
        }
        groups = [
            list(same) for _, same in groupby(sorted(ranks, key=ranks.__getitem__), ranks.get)
        ]
        row = [group[0] for group in groups]
        facts = [a.exists if a in ranks else negation(a.exists) for a in crowd.named]
        facts += [one.rank == group[0].rank for group in groups for one in group[1:]]
        facts += [one.rank < other.rank for one, other in pairwise(row)]
        yield row, all_of(facts)
        solver.add(negation(all_of(facts)))


class _Piled:
    """A crowd whose named agents stand in one order, with piles in the stretches between them."""

    def __init__(
        self, crowd: Crowd, row: Sequence[Agent], given: Sequence[Formula], unread: Sequence[Agent]
    ) -> None:
        self._crowd, self._facts = crowd, list(given)
        self._alone, self._piles = list(row), list[_Pile]()
        self.unpiled: list[Formula] = []
        """The impossible cases in which someone would be left out."""
        for number, (left, right) in enumerate(pairwise([None, *row, None])):
            start = left.through if left else (0,) * len(crowd.kinds)
            stop = right.before if right else crowd.totals
            kinds = [kind for kind in crowd.kinds if is_possible(*given, stop[kind] > start[kind])]
            self.unpiled += [stop[kind] > start[kind] for kind in crowd.kinds if kind not in kinds]
            if len(kinds) == len(crowd.kinds) and not crowd.is_spaced:
                start = left.before if left and self._absorbs(left, unread) else start
                stop = right.through if right and self._absorbs(right, unread) else stop
            for kind in kinds:
                self._add(
                    f"stretch{number}_kind{kind}", kind, stop[kind] - start[kind], left, right
                )

    def _absorbs(self, agent: Agent, unread: Sequence[Agent]) -> bool:
        if is_free := agent in unread and agent in self._alone:
            self._alone.remove(agent)
        return is_free

    def _add(
        self, name: str, kind: int, size: Term, left: Agent | None, right: Agent | None
    ) -> None:
        crowd, step = self._crowd, int(self._crowd.is_spaced)
        count, point = terms.integer(f"{name}_count"), crowd.line.point(f"{name}_position")
        inside = [crowd.line.has(point)]
        inside += [point >= left.position + step] if left else []
        inside += [point <= right.position - step] if right else []
        self._facts += [count == size, count >= 0]
        self._facts.append(implies(count > 0, all_of(inside)) if step else all_of(inside))
        agent = Agent(True, point, tuple(kind == each for each in crowd.kinds), 0, ())
        self._piles.append(_Pile(count, agent, kind, left.rank + 1 if left else 0))

    def obligations(
        self,
        comparison: Comparison,
        aggregate: Aggregate,
        outcome: Outcome,
        rival: Points,
        premises: Sequence[Formula],
    ) -> Obligations:
        facts, lengths = [*self._facts, *premises], list[Term]()

        def value(points: Points) -> Term:
            shares = [aggregate.share(agent, points) for agent in self._alone]
            for pile in self._piles:
                share = aggregate.share(pile.agent, points)
                lengths.append(z3.Const(f"share{len(lengths) + 1}", share.sort()))
                facts.append(lengths[-1] == share)
                shares.append(terms.times(pile.count, lengths[-1]))
            return total(shares)

        def case_of(model: Model) -> Case | None:
            at = partial(terms.value_in, model)
            points = {(pile.kind, at(pile.start)): at(pile.agent.position) for pile in self._piles}
            return comparison.family.case_of(self._crowd, model, piles=points)

        is_over = comparison.is_over(outcome.weighted(value), outcome.total, value(rival))
        return Obligations(PURPOSE, facts, [is_over], case_of, factors=lengths)
