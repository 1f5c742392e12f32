import operator

from hetloc import (
    Axiom,
    Feature,
    Instance,
    Number,
    Placement,
    agent_cost,
    has_utilities,
    hookimpl,
    list_placements,
)

_MAX_COSTS = 3_000_000


class Pareto(Axiom):
    """No other placement is better for some agent and worse for none.

    A lottery meets it if each of its placements does, which is Pareto efficiency ex post.
    """

    name = "pareto"
    supports = frozenset(Feature)

    def __init__(self) -> None:
        self._last: tuple[Instance, dict[Placement, list[Number]]] | None = None

    def allows(self, instance: Instance, placement: Placement) -> bool:
        costs = self._costs(instance)
        own = costs[placement]
        return not any(
            other != own and all(map(operator.le, other, own)) for other in costs.values()
        )

    def _costs(self, instance: Instance) -> dict[Placement, list[Number]]:
        # A design asks about each placement of one instance in turn.
        last = self._last
        if last is None or last[0] is not instance:
            agents = range(len(instance.agents))
            placements = list_placements(instance, _MAX_COSTS // max(len(agents), 3))
            costs = {p: [_cost(instance, agent, p) for agent in agents] for p in placements}
            last = self._last = instance, costs
        return last[1]


def _cost(instance: Instance, agent: int, placement: Placement) -> Number:
    if has_utilities(instance):
        return agent_cost(instance, agent, placement)
    return instance.cost(agent, placement)


@hookimpl
def hetloc_axioms() -> list[Axiom]:
    return [Pareto()]
