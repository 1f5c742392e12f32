"""What the axioms share that compare an outcome with every other placement."""

from collections.abc import Callable, Iterable
from itertools import product
from typing import Generic, TypeVar

from hetloc import (
    UNBUILT,
    Instance,
    Number,
    Placement,
    Territory,
    TooLargeError,
    agent_cost,
    has_utilities,
    list_placements,
    territory_of,
)

_MAX_COSTS = 3_000_000
_Result = TypeVar("_Result")


class ForLastInstance(Generic[_Result]):
    """Remembers a function's last result, as design asks about an instance's placements in turn."""

    def __init__(self, function: Callable[[Instance], _Result]) -> None:
        self._function = function
        self._last: tuple[Instance, _Result] | None = None

    def __call__(self, instance: Instance) -> _Result:
        last = self._last
        if last is None or last[0] is not instance:
            last = self._last = instance, self._function(instance)
        return last[1]


def costs_at(instance: Instance, placement: Placement) -> list[Number]:
    """Each agent's cost, or minus her utility."""
    agents = range(len(instance.agents))
    if has_utilities(instance):
        return [agent_cost(instance, agent, placement) for agent in agents]
    return [instance.cost(agent, placement) for agent in agents]


def all_placements(instance: Instance) -> list[Placement]:
    return list_placements(instance, _most_placements(instance))


def _most_placements(instance: Instance) -> int:
    return _MAX_COSTS // max(len(instance.agents), 3)


def continuum_of(instance: Instance) -> Territory | None:
    """The instance's territory, if facilities may go on any point of a continuous line."""
    territory = territory_of(instance)
    if territory is None or territory.sites:
        return None
    return territory if territory.is_continuous and territory.metric.is_line else None


def extreme_placements(instance: Instance) -> Iterable[Placement]:
    """Placements among which each agent has a best and, if there is one, a worst.

    On a continuous line they are those at the agents' places and the ends. That is right for any
    cost that only rises, or only falls, with each distance.
    """
    if (line := continuum_of(instance)) is None:
        return all_placements(instance)
    built = (node for _, node in line.existing)
    points = dict.fromkeys([*instance.agents, *(line.metric.ends or ()), *built, UNBUILT])
    if len(points) ** len(instance.facilities) > _most_placements(instance):
        raise TooLargeError("there are too many placements at the agents' places to try each one")
    return filter(instance.is_feasible, product(points, repeat=len(instance.facilities)))
