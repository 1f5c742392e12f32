"""The Objective protocol, and the ready-made kind that is a sum or maximum of costs."""

import enum
from abc import abstractmethod
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from typing import Protocol, final

from attrs import field, frozen

from hetloc.protocols.instance import Instance, agent_cost, list_placements, shortcut
from hetloc.values.lottery import Lottery
from hetloc.values.plain import Number, Placement, exact, option

MAX_ENUMERATED_COSTS = 3_000_000


@frozen
class Optimum:
    """The least value of an objective over single placements, and one that has it."""

    value: Number
    placement: Placement


class Objective(Protocol):
    """What the designer minimises. A subclass needs only ``name`` and :meth:`value`."""

    name: str

    @abstractmethod
    def value(self, instance: Instance, placement: Placement) -> Number:
        """The value of a placement: exact, and not negative."""

    def lottery_value(self, instance: Instance, lottery: Lottery) -> Number:
        """The value of a lottery; by default, the expected value."""
        return lottery.expectation(partial(self.value, instance))

    def optimum(self, instance: Instance) -> Optimum:
        """The exact optimum; by default the first, by enumeration. May raise TooLargeError."""
        limit = MAX_ENUMERATED_COSTS // max(len(instance.agents), 3)
        placements = list_placements(instance, limit)
        values = [exact(self.value(instance, placement)) for placement in placements]
        least = min(values)
        return Optimum(least, placements[values.index(least)])

    def pieces(self, instance: Instance, placement: Placement) -> Sequence[Number] | None:
        """Numbers whose largest expectation is :meth:`lottery_value`; None if there are none.

        Randomized design needs them. By default there is one, the value, unless
        :meth:`lottery_value` is overridden.
        """
        if getattr(self.lottery_value, "__func__", None) is not Objective.lottery_value:
            return None
        return (self.value(instance, placement),)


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
    description: str = field(default="", kw_only=True)

    def __init_subclass__(cls) -> None:
        # The vectorised path reads the fields, so it would not see an overridden method.
        raise TypeError("subclass Objective, not CostObjective")

    def _join(self, costs: Iterable[Number]) -> Number:
        terms = map(self.term, costs) if self.term else costs
        return exact(sum(terms) if self.combine is Combine.SUM else max(terms, default=0))

    def value(self, instance: Instance, placement: Placement) -> Number:
        if self.term is None and len(instance.agents) > 32:
            if self.combine is Combine.SUM and (total := shortcut(instance, "total_cost")):
                return exact(total(placement))
            if self.combine is Combine.MAX and (worst := shortcut(instance, "worst_expected_cost")):
                return exact(worst(Lottery.certain(placement)))
        return self._join([instance.cost(i, placement) for i in range(len(instance.agents))])

    def lottery_value(self, instance: Instance, lottery: Lottery) -> Number:
        if not self.of_expected_costs:
            return Objective.lottery_value(self, instance, lottery)
        is_plain_maximum = self.term is None and self.combine is Combine.MAX
        if is_plain_maximum and (worst := shortcut(instance, "worst_expected_cost")):
            return exact(worst(lottery))
        return self._join(agent_cost(instance, i, lottery) for i in range(len(instance.agents)))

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


class _FunctionObjective(Objective):
    def __init__(self, name: str, function: Callable[[Instance, Placement], Number]) -> None:
        self.name, self.function, self.__doc__ = name, function, function.__doc__

    def value(self, instance: Instance, placement: Placement) -> Number:
        return self.function(instance, placement)

    def __repr__(self) -> str:
        return f"<objective {self.name}>"


def objective(name: str) -> Callable[[Callable[[Instance, Placement], Number]], Objective]:
    """Decorator that makes an Objective of a function giving the value of a placement."""
    if not isinstance(name, str):
        raise TypeError('give the objective a name: @hetloc.objective("my-name")')
    return partial(_FunctionObjective, name)
