"""What an objective is made of, read from its own code."""

import operator
from collections import Counter
from collections.abc import Callable
from fractions import Fraction
from itertools import starmap

import z3
from attrs import evolve, frozen

from hetloc.geometry.instances import territory_of
from hetloc.protocols.abilities import maximises
from hetloc.protocols.instance import Instance
from hetloc.protocols.objective import Objective
from hetloc.protocols.values.plain import Placement
from hetloc.proving import terms
from hetloc.proving.crowd import Agent, depends_on, first_of
from hetloc.proving.family import (
    AgentTerm,
    Family,
    Points,
    Shape,
    as_value,
    exact_term,
    placed,
    placement_in,
    require_not_negative,
    shape_of,
)
from hetloc.proving.interpreter.attributes import get_attribute
from hetloc.proving.interpreter.branching import decide
from hetloc.proving.interpreter.machine import Machine
from hetloc.proving.interpreter.numbers import term_of
from hetloc.proving.interpreter.proxies import Value
from hetloc.proving.interpreter.refusals import NeedsAgents, Unsupported, unmodelled
from hetloc.proving.interpreter.sequences import Series
from hetloc.proving.obligations import is_possible, least
from hetloc.proving.terms import Formula, Term
from hetloc.proving.territories import number
from hetloc.registry.cost_objective import Combine, CostObjective


@frozen(kw_only=True)
class Aggregate:
    """A sum over the agents, or the share of the worst-off. With no agent it is 0."""

    share: Callable[[Agent, Points], Term]
    """What one agent contributes. It is never negative."""
    is_sum: bool
    of_expected_shares: bool = False


class WholeValue:
    """Any other objective, for a fixed number of agents."""

    def __init__(self, family: Family, objective: Objective) -> None:
        self._family, self._objective = family, objective
        self._terms: dict[Shape, Term] = {}

    def __call__(self, placement: Points) -> Term:
        family, shape = self._family, shape_of(placement)
        points = family.variables("any", shape)
        if shape not in self._terms:

            def run(machine: Machine) -> Term:
                if not decide(family.is_feasible(points)):
                    return terms.as_term(0)
                value = get_attribute(machine, machine.admit(self._objective), "value")
                return exact_term(value(family.instance(machine), as_value(points)))

            term = first_of(family.branches("the objective", family.crowd.facts, run))
            require_not_negative(term, family.crowd.facts, "the objective")
            self._terms[shape] = term
        return terms.renamed(self._terms[shape], placed(points, placement))


def structure_of(family: Family, objective: Objective) -> Aggregate | WholeValue:
    if isinstance(objective, CostObjective):
        return _of_costs(family, objective)
    if getattr(objective.lottery_value, "__func__", None) is not Objective.lottery_value:
        raise unmodelled("an objective with a lottery_value of its own")
    try:
        return _Recogniser(family, objective).aggregate()
    except Unsupported:
        if family.scope.agents is None:
            raise
        return WholeValue(family, objective)


def _of_costs(family: Family, objective: CostObjective) -> Aggregate:
    is_sum = objective.combine is Combine.SUM
    if objective.term is None:
        expected = objective.of_expected_costs and not is_sum
        return Aggregate(share=family.payoff, is_sum=is_sum, of_expected_shares=expected)
    if objective.of_expected_costs:
        raise unmodelled("an objective that has a term of expected costs")

    def term(machine: Machine, instance: Value, *given: Value) -> Value:
        return machine.admit(objective.term)(get_attribute(machine, instance, "cost")(*given))

    return Aggregate(share=AgentTerm(family, "the objective's term", term), is_sum=is_sum)


class _Recogniser:
    """Runs ``value`` on any number of agents, and follows its one sum, max or min for one agent."""

    def __init__(self, family: Family, objective: Objective) -> None:
        self._objective, self._family = objective, family
        self._whole = terms.real("aggregate")
        self._forms: set[str] = set()
        self._items: list[Value] = []
        self._index: Value = None
        self._share = AgentTerm(family, "the objective", self._run, aggregate=self._aggregate)

    def aggregate(self) -> Aggregate:
        family = self._family
        for rival in family.rivals():
            share = self._share(family.crowd.with_only([]).someone(True), rival)
            if depends_on(share, [self._whole]):  # the code branched on its own aggregate
                raise self._refusal()
        worst_off = "min" if maximises(self._objective) else "max"
        if self._forms not in ({"sum"}, {worst_off}):
            raise self._refusal()
        if family.scope.has(0):
            empty = Family(evolve(family.scope, agents=0))
            value = WholeValue(empty, self._objective)
            if any(is_possible(*empty.crowd.facts, value(each) != 0) for each in empty.rivals()):
                raise self._refusal()
        return Aggregate(share=self._share, is_sum=self._forms == {"sum"})

    def _run(self, machine: Machine, instance: Value, index: Value, placement: Value) -> Value:
        self._index, self._items = index, []
        value = get_attribute(machine, machine.admit(self._objective), "value")
        result = exact_term(value(instance, placement))
        if len(self._items) != 1:
            raise self._refusal()
        [(name, item)] = self._items
        factor = z3.simplify(terms.renamed(result, [(self._whole, terms.as_term(Fraction(1)))]))
        if not z3.is_rational_value(factor) or decide(result != factor * self._whole):
            raise self._refusal()
        scale = factor.as_fraction()
        self._forms.add(name if scale > 0 else {"max": "min", "min": "max"}.get(name, name))
        return item * (scale.numerator if scale.denominator == 1 else scale)

    def _aggregate(self, name: str, series: Series) -> Value:
        if decide(term_of(series.length) != self._share.size):
            raise self._refusal()
        self._items.append((name, series.item(self._index)))
        return number(self._whole)

    @staticmethod
    def _refusal() -> Unsupported:
        return NeedsAgents("has an objective that is not one sum over the agents, or their worst")


def best_placement(
    family: Family, structure: Aggregate | WholeValue, instance: Instance
) -> Placement | None:
    """An optimum of a real instance, for objectives that cannot find their own on a continuum."""
    territory, line = territory_of(instance), family.line
    if territory is None or line.is_discrete:
        return None
    known = [
        site == line.as_point(at) for site, at in zip(line.sites, territory.sites, strict=True)
    ]
    known.append(family.size == len(instance.agents))
    if line.prediction is not None:
        known.append(line.prediction == line.as_point(territory.prediction))
    sign, value, optima = -1 if family.has_utilities else 1, terms.real("value"), []
    for rival in family.rivals():
        parts, facts = _parts_of_value(family, structure, instance, rival)
        facts += [*known, family.is_feasible(rival), *(value >= sign * part for part in parts)]
        if (model := least(value, facts)) is None:
            return None
        optima.append((terms.value_in(model, value), placement_in(model, rival)))
    return min(optima, key=operator.itemgetter(0))[1]


def _parts_of_value(
    family: Family, structure: Aggregate | WholeValue, instance: Instance, placement: Points
) -> tuple[list[Term], list[Formula]]:
    """Terms whose worst is the placement's value on a real instance, and the facts they need."""
    people = list(zip(instance.agents, instance.reports, strict=True))
    if isinstance(structure, Aggregate):
        alike = Counter(people)
        shares = [structure.share(family.agent(*each), placement) for each in alike]
        total = terms.total(map(terms.times, alike.values(), shares))
        return [total] if structure.is_sum or not shares else shares, []
    value, facts = structure(placement), []
    crowd = family.crowd.with_only(family.crowd.named)
    for index, real in enumerate(starmap(family.agent, people)):
        her = (crowd.labelled if family.scope.is_private else crowd.at)(index)
        facts += [her.position == real.position, her.kind[real.kind.index(True)]]
    return [value], [*crowd.facts, *facts]
