"""Bounds on a sum of distances, as one total distance for each facility.

Enough is known of such a total in linear facts. Piles need products, and lose the spacing on which
some bounds for a discrete line rest. docs/lemmas.md gives the arguments.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from itertools import combinations_with_replacement
from typing import NamedTuple, TypeAlias

from attrs import evolve

from hetloc.proving import terms
from hetloc.proving.comparisons import Comparison
from hetloc.proving.crowd import Crowd
from hetloc.proving.family import Points
from hetloc.proving.obligations import Obligations
from hetloc.proving.paths import Outcome
from hetloc.proving.terms import Formula, Term, all_of, choice, implies, total

_STEEPEST = 2
_MOST_PAIRS = 8


class _Node(NamedTuple):
    point: Term
    left: Term
    """How many of the list are left of it."""
    upto: Term
    """How many are left of it or on it."""
    total: Term


class TotalDistance:
    """The total distance from the agents of some kinds to a few nodes."""

    def __init__(self, crowd: Crowd, kinds: frozenset[int], name: str, *, ends: bool) -> None:
        """With ``ends``, the first and the last of them are named too."""
        self._crowd, self._kinds, self._name = crowd, kinds, name
        self._count = crowd.count(kinds)
        self._medians = crowd.medians(kinds)
        self._ends = [crowd.member(kinds, at) for at in (0, self._count - 1) if ends]
        self._nodes: dict[int, _Node] = {}
        self._facts: dict[tuple[int, ...], Formula] = {}

    def to(self, point: Term) -> Term:
        return self._node(point).total

    def facts(self, points: Iterable[Term]) -> Iterator[Formula]:
        """What is known of the totals to these nodes, and to the medians."""
        points = [*points, *(median.position for median in self._medians)]
        nodes = {point.get_id(): self._node(point) for point in points}
        for key in combinations_with_replacement(sorted(nodes), 2):
            if key not in self._facts:
                one, other = nodes[key[0]], nodes[key[1]]
                self._facts[key] = all_of(
                    self._alone(one) if one is other else self._both(one, other)
                )
            yield self._facts[key]

    def _both(self, one: _Node, other: _Node) -> Iterator[Formula]:
        yield from (self._apart(one, other), self._apart(other, one))
        alike = all_of(own == theirs for own, theirs in zip(one, other, strict=True))
        yield implies(one.point == other.point, alike)

    def _node(self, point: Term) -> _Node:
        if point.get_id() not in self._nodes:
            name = f"{self._name}_node{len(self._nodes) + 1}"
            left, upto = terms.integer(f"{name}_left"), terms.integer(f"{name}_upto")
            length = self._crowd.line.point(f"{name}_total")
            self._nodes[point.get_id()] = _Node(point, left, upto, length)
        return self._nodes[point.get_id()]

    def _alone(self, node: _Node) -> Iterator[Formula]:
        yield from (node.left >= 0, node.left <= node.upto, node.upto <= self._count)
        yield from (node.total >= 0, implies(self._count == 0, node.total == 0))
        if self._crowd.is_spaced:
            yield node.upto <= node.left + 1
            # The i-th from the left and the i-th from the right are at least count + 1 - 2i apart.
            yield from (node.total >= j * (self._count - j) for j in range(1, _MOST_PAIRS + 1))
        if self._ends:
            first, last = self._ends
            yield implies(first.exists, node.total >= last.position - first.position)
        for agent in self._crowd.named:
            if agent.listed_with in (None, self._kinds):
                before, through = agent.counts(self._kinds)
                facts = [
                    implies(agent.position < node.point, through <= node.left),
                    implies(agent.position <= node.point, through <= node.upto),
                    implies(agent.position >= node.point, before >= node.left),
                    implies(agent.position > node.point, before >= node.upto),
                ]
                yield implies(agent.exists, all_of(facts))

    def _apart(self, left: _Node, right: _Node) -> Formula:
        """The total is convex, and a step changes it by those behind less those ahead."""
        steps, rise = right.point - left.point, right.total - left.total
        first, last = 2 * left.upto - self._count, 2 * right.left - self._count
        facts = [left.upto <= right.left]
        for slope in range(-_STEEPEST, _STEEPEST + 1):
            least = most = slope * steps
            if self._crowd.is_spaced:  # the last step, or the first, is known exactly
                least, most = least + last - slope, most + first - slope
            facts += [implies(first >= slope, rise >= least), implies(last <= slope, rise <= most)]
        if self._crowd.is_spaced:
            facts += [right.left < left.upto + steps, implies(steps == 1, rise == first)]
        return implies(steps > 0, all_of(facts))

    def stray(self, point: Term) -> Term:
        """How far a node is from the medians."""
        low, high = self._medians
        outside = terms.larger(terms.larger(low.position - point, point - high.position), 0)
        return choice(low.exists, outside, 0)

    def growth(self, point: Term, fewest: int, facts: list[Formula]) -> Term:
        """A variable for the node's :meth:`stray` times the number of agents beyond the fewest.

        What is known of it is added to ``facts``.
        """
        node, low = self._node(point), self._medians[0]
        product = self._crowd.line.point(f"{node.total}_growth")
        slope = choice(
            point < low.position, self._count - 2 * node.upto, 2 * node.left - self._count
        )
        excess = node.total - self.to(low.position)
        facts.append(product >= 0)
        for short in range(_STEEPEST + 1):
            is_within = excess <= (fewest - short) * self.stray(point) + product
            facts.append(implies(slope <= self._crowd.size - short, is_within))
        return product


def by_total_distances(
    comparison: Comparison, lists: Sequence[frozenset[int]]
) -> Iterator[Obligations]:
    """``lists`` has, for each facility, the kinds that pay their distance to it."""
    family, guarantee = comparison.family, comparison.guarantee
    grows = not isinstance(comparison.bound[0], int)
    least = guarantee.bound + guarantee.per_agent * family.scope.fewest
    constant = evolve(comparison, guarantee=evolve(guarantee, bound=least, per_agent=0))
    crowd = family.crowd.with_only(family.crowd.named)
    totals = [TotalDistance(crowd, own, f"F{at + 1}", ends=grows) for at, own in enumerate(lists)]
    for rival, premises in comparison.rivals():
        best, cases = _summed(totals, TotalDistance.to, rival), []
        for path, outcome in comparison.outcomes:
            value, facts = _weighted(outcome, totals, TotalDistance.to), [path.condition]
            for each, *points in zip(totals, rival, *outcome.placements, strict=True):
                facts += each.facts(points)
            if grows:
                value -= _allowance(comparison, outcome, totals, best, facts)
            cases.append(all_of([*facts, constant.is_over(value, outcome.total, best)]))
        yield constant.obligations(crowd, premises, cases, at_once=not grows)


def _allowance(
    comparison: Comparison,
    outcome: Outcome,
    totals: Sequence[TotalDistance],
    best: Term,
    facts: list[Formula],
) -> Term:
    """A variable for what the bound allows beyond its least value. Adds what is known of it."""
    allowance, fewest = terms.real("allowance"), comparison.family.scope.fewest
    rate = terms.times(comparison.guarantee.per_agent * outcome.total, best)
    strays = _weighted(outcome, totals, TotalDistance.stray)
    growth = _weighted(outcome, totals, lambda each, point: each.growth(point, fewest, facts))
    facts += [allowance >= 0, implies(strays <= rate, growth <= allowance)]
    return allowance


_Part: TypeAlias = Callable[[TotalDistance, Term], Term]


def _summed(totals: Sequence[TotalDistance], part: _Part, points: Points) -> Term:
    return total(part(each, point) for each, point in zip(totals, points, strict=True))


def _weighted(outcome: Outcome, totals: Sequence[TotalDistance], part: _Part) -> Term:
    return outcome.weighted(partial(_summed, totals, part))
