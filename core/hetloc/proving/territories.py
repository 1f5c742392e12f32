"""What interpreted code is given in place of a territory, its metric and its lists."""

import operator
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from itertools import combinations
from typing import NamedTuple

from hetloc.geometry.discrete_line import DiscreteLine
from hetloc.geometry.facilities import facility_names, subsets
from hetloc.geometry.line import Line
from hetloc.geometry.real_line import RealLine
from hetloc.geometry.territory import LineTerritory
from hetloc.proving import terms
from hetloc.proving.crowd import Agent, Crowd, SymbolicLine
from hetloc.proving.goals import Scope
from hetloc.proving.interpreter.branching import decide
from hetloc.proving.interpreter.numbers import Symbol, concrete, is_int, term_of
from hetloc.proving.interpreter.proxies import Proxy, Value, type_of
from hetloc.proving.interpreter.refusals import Unsupported, unmodelled
from hetloc.proving.interpreter.rosters import Roster
from hetloc.proving.interpreter.sequences import Series, Span
from hetloc.proving.interpreter.sets import Members
from hetloc.proving.terms import Formula, Term, all_of


def number(term: Term) -> Value:
    """A term as interpreted code holds it."""
    return term if isinstance(term, int) else Symbol(term, int if term.is_int() else Fraction)


def wants_proxy(facilities: frozenset[int]) -> Members:
    report = Members(sorted(facilities))
    report.is_report = True
    return report


class CrowdRoster(Roster):
    """The agents of some kinds: in the row's order or, where positions are private, their own."""

    def __init__(
        self, crowd: Crowd, reports: tuple[Value, ...], kinds: frozenset[int], *, is_sorted: bool
    ) -> None:
        self._crowd = crowd
        self.reports, self.kinds, self.is_sorted = reports, kinds, is_sorted
        self.length = number(crowd.count(kinds))
        self.number_type = int if crowd.line.is_discrete else Fraction

    def _agent(self, index: Value) -> Agent:
        if self.is_sorted:
            return self._crowd.member(self.kinds, term_of(index))
        return self._crowd.labelled(term_of(index))

    def position(self, index: Value) -> Value:
        return number(self._agent(index).position)

    def report(self, index: Value) -> Value:
        if not self.reports:
            return self.position(index)
        agent, (*others, last) = self._agent(index), sorted(self.kinds)
        return self.reports[next((kind for kind in others if decide(agent.kind[kind])), last)]

    def sorted(self) -> "CrowdRoster":
        return CrowdRoster(self._crowd, self.reports, self.kinds, is_sorted=True)

    def only(self, kinds: frozenset[int]) -> "CrowdRoster":
        kept = self.kinds & frozenset(kinds)
        return CrowdRoster(self._crowd, self.reports, kept, is_sorted=self.is_sorted)

    def among(self, count: Value, kinds: frozenset[int]) -> Value:
        crowd, kept = self._crowd, self.kinds & frozenset(kinds)
        if kept == self.kinds:
            return count
        if not kept:
            return 0
        agent = self._agent(count)
        before = terms.total(agent.before[kind] for kind in sorted(kept))
        return number(terms.choice(agent.exists, before, crowd.count(kept)))

    def rank(self, value: Value, inclusive: bool) -> Value:
        cut = self._crowd.cut(term_of(value), inclusive=inclusive)
        return number(self._crowd.count_before(cut, self.kinds))

    def same(self, start: Value, other: Roster, other_start: Value, length: Value) -> bool | None:
        if not (isinstance(other, CrowdRoster) and self.is_sorted and other.is_sorted):
            return None
        if self._crowd.is_small:  # the solver is slow to count, and here it need not
            facts = [
                self._has(her, start, length) == other._has(her, other_start, length)
                for her in self._crowd.everyone()
            ]
        else:
            first, last = self._agent(start), self._agent(start + length - 1)
            # Both begin with one agent, and up to this one's last they have the same members.
            facts = [first.rank == other._agent(other_start).rank]
            facts += [last.through[k] == first.before[k] for k in sorted(self.kinds ^ other.kinds)]
        if decide(all_of(facts)):
            return True
        # Where agents may share a point, others may have the same positions.
        return False if self._crowd.is_spaced else None

    def _has(self, agent: Agent, start: Value, length: Value) -> Formula:
        """Whether she is in this window of the roster."""
        index = self._crowd.count_before(agent.rank, self.kinds)
        is_inside = terms.between(term_of(start), index, term_of(start + length - 1))
        return all_of([agent.is_among(sorted(self.kinds)), is_inside])

    def indices(self) -> Iterator[tuple[Roster, int]] | None:
        crowd = self._crowd
        if not isinstance(crowd.size, int):
            return None
        everybody = CrowdRoster(
            crowd, self.reports, frozenset(crowd.kinds), is_sorted=self.is_sorted
        )
        is_everybody = self.kinds == everybody.kinds
        return (
            (everybody, index)
            for index in range(crowd.size)
            if is_everybody or decide(crowd.at(index).is_among(sorted(self.kinds)))
        )


class Lists(NamedTuple):
    """What a territory says of its agents."""

    agents: Value
    reports: Value
    wanting: Callable[[int], Value]


class Hidden(Proxy):
    """A value that a proof must not depend on. It can be passed on, and nothing else."""

    def __init__(self, what: str) -> None:
        self._what = what

    def refusal(self, operation: str) -> Unsupported:
        return unmodelled(self._what)


class MetricProxy(Proxy):
    """A line. The methods that are not modelled here are interpreted."""

    is_line = True
    unit = step = 1
    ends: Value
    nodes: Value
    places: Value

    def __init__(self, line: SymbolicLine, scope: Scope) -> None:
        self._line = line
        self.ends = scope.line.ends if scope.line else tuple(map(number, line.ends or ()))
        shared = {"ends", "has_node", "has_place", "is_line", "nodes", "places", "unit"}
        if scope.line:
            self.kind, self.exposed = RealLine, frozenset(shared)  # type: ignore[misc]
            self.nodes, self.places = None, Hidden("the grid of an audit")
        else:
            self.kind = DiscreteLine
            self.exposed = frozenset(shared | {"first", "last", "step"})  # type: ignore[misc]
            self.first, self.last = first, last = self.ends
            self.nodes = self.places = Span(first, last + 1, length=last - first + 1)

    def has_node(self, point: Value) -> bool:
        is_number = is_int(point) or (not self._line.is_discrete and type_of(point) is Fraction)
        return is_number and decide(self._line.has(terms.as_term(term_of(point))))

    has_place = has_node

    def __bool__(self) -> bool:
        return True


class TerritoryProxy(Proxy):
    """A territory on a line. The methods that are not modelled here are interpreted."""

    names = weights = existing = ()
    features = Members()
    unit = 1

    def __init__(
        self,
        line: SymbolicLine,
        scope: Scope,
        lists: Lists,
        on_name: Callable[[], None],
        *,
        shared: bool = False,
    ) -> None:
        """``on_name`` is called whenever the name of a facility is read."""
        self._parts, self._lists, self._on_name = (line, scope, lists, on_name), lists, on_name
        self._names = facility_names(scope.facilities)
        self.metric = MetricProxy(line, scope)
        self.kind = Line if line.is_discrete else LineTerritory
        exposed = {"agents", "allowed_reports", "existing", "facilities", "features", "unit"}
        exposed |= {"is_feasible", "metric", "names", "nodes", "prediction", "reports", "shared"}
        exposed |= {"sites", "wanting", "weights"}
        if line.is_discrete:
            exposed |= {"first", "last"}
            self.first, self.last = self.metric.ends
        self.exposed = frozenset(exposed)  # type: ignore[misc]
        self.agents, self.reports, self.nodes = lists.agents, lists.reports, self.metric.places
        self.facilities = Series(tuple, scope.facilities, self._name)
        self.shared = shared or not line.is_discrete
        self.sites = tuple(map(number, line.sites))
        self.prediction = None if line.prediction is None else number(line.prediction)

    def _name(self, facility: Value) -> str:
        self._on_name()
        return self._names[operator.index(facility)]

    def evolved(self, **changes: Value) -> "TerritoryProxy":
        if changes.keys() - {"shared"} or type(changes.get("shared", False)) is not bool:
            raise unmodelled("a copy of a territory in which more than shared has changed")
        return TerritoryProxy(*self._parts, shared=changes.get("shared", self.shared))

    def wanting(self, facility: Value) -> Value:
        facility = concrete(facility)
        if type(facility) is str and facility in self._names:
            self._on_name()
            facility = self._names.index(facility)
        if type(facility) not in (int, bool) or facility not in range(len(self._names)):
            raise unmodelled("a facility that the instance does not have")
        return self._lists.wanting(int(facility))

    def allowed_reports(self) -> tuple[Members, ...]:
        return tuple(map(wants_proxy, subsets(len(self._names))))

    def is_feasible(self, placement: Sequence[Value]) -> bool:
        if len(placement) != len(self._names) or not all(map(self.metric.has_node, placement)):
            return False
        if not self.shared and any(one == other for one, other in combinations(placement, 2)):
            return False
        return not self.sites or all(node in self.sites for node in placement)

    def __bool__(self) -> bool:
        return True
