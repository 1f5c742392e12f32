"""The ready-made objective that is a sum or a maximum of costs."""

import enum
import operator
from collections.abc import Callable, Iterable, Sequence
from typing import final

from attrs import field, frozen

from hetloc.geometry.instances import territory_of
from hetloc.protocols.abilities import own_total_cost, own_worst_expected_cost
from hetloc.protocols.instance import Instance
from hetloc.protocols.objective import Objective
from hetloc.protocols.values.features import Feature, as_features
from hetloc.protocols.values.lottery import Lottery
from hetloc.protocols.values.optimum import Optimum
from hetloc.protocols.values.plain import Number, Placement, exact, option
from hetloc.registry.calls.instances import agent_cost


class Combine(enum.StrEnum):
    """How a :class:`CostObjective` joins the agents' terms."""

    SUM = "sum"
    MAX = "max"


def _as_combine(value: Combine | str) -> Combine:
    return option(Combine, value)


@final
@frozen
class CostObjective(Objective):
    """The sum or the maximum of ``term(cost)`` over the agents. Audit and design vectorise it."""

    name: str
    combine: Combine = field(converter=_as_combine)
    term: Callable[[Number], Number] | None = field(default=None, kw_only=True)
    """Applied to each cost first; by default the cost itself counts."""
    of_expected_costs: bool = field(default=False, kw_only=True)
    """Under a lottery, join the agents' expected costs instead of taking the expected value."""
    solver: Callable[[Instance], Placement | None] | None = field(default=None, kw_only=True)
    """Finds an optimal placement, or returns None to fall back on enumeration."""
    evaluator: Callable[[Instance, Placement], Number | None] | None = field(
        default=None, kw_only=True
    )
    """A quicker way to the value for many agents, or returns None to ask each for her cost."""
    description: str = field(default="", kw_only=True)
    supports: frozenset[Feature] = field(default=frozenset(), converter=as_features, kw_only=True)
    """With weights, a sum counts each term that many times, and a maximum ignores them."""

    def __init_subclass__(cls) -> None:
        # The vectorised path reads the fields, so it would not see an overridden method.
        raise TypeError("subclass Objective, not CostObjective")

    def _join(self, instance: Instance, costs: Iterable[Number]) -> Number:
        terms = map(self.term, costs) if self.term else costs
        if self.combine is Combine.MAX:
            return exact(max(terms, default=0))
        if (territory := territory_of(instance)) and territory.weights:
            terms = map(operator.mul, terms, territory.weights)
        return exact(sum(terms))

    def value(self, instance: Instance, placement: Placement) -> Number:
        if self.term is None and len(instance.agents) > 32:
            if self.evaluator and (value := self.evaluator(instance, placement)) is not None:
                return exact(value)
            if self.combine is Combine.SUM and (total := own_total_cost(instance)):
                return exact(total(placement))
            if self.combine is Combine.MAX and (worst := own_worst_expected_cost(instance)):
                return exact(worst(Lottery.certain(placement)))
        agents = range(len(instance.agents))
        return self._join(instance, [instance.cost(agent, placement) for agent in agents])

    def lottery_value(self, instance: Instance, lottery: Lottery) -> Number:
        if not self.of_expected_costs or (len(lottery) == 1 and self.evaluator):
            return Objective.lottery_value(self, instance, lottery)
        is_plain_maximum = self.term is None and self.combine is Combine.MAX
        if is_plain_maximum and (worst := own_worst_expected_cost(instance)):
            return exact(worst(lottery))
        agents = range(len(instance.agents))
        return self._join(instance, (agent_cost(instance, agent, lottery) for agent in agents))

    def optimum(self, instance: Instance) -> Optimum:
        placement = self.solver(instance) if self.solver else None
        if placement is None:
            return Objective.optimum(self, instance)
        return Optimum(self.value(instance, placement), placement)

    def pieces(self, instance: Instance, placement: Placement) -> Sequence[Number] | None:
        if self.of_expected_costs and self.term:
            return None
        if self.of_expected_costs and self.combine is Combine.MAX and instance.agents:
            return [instance.cost(i, placement) for i in range(len(instance.agents))]
        return (self.value(instance, placement),)
