"""The least social cost, as an assignment problem."""

from collections.abc import Callable

from hetloc import Instance, Placement, Territory
from hetloc_plugins.solvers.assignment import Options, cheapest, first_cheapest


def _solve(instance: Instance, choose: Callable[[Options, bool], list[int]]) -> Placement | None:
    if not isinstance(instance, Territory):
        return None
    count = len(instance.facilities)
    options = [instance.best_nodes(facility, count) for facility in range(count)]
    return tuple(instance.nodes[index] for index in choose(options, instance.shared))


def social_optimum(instance: Instance) -> Placement | None:
    return _solve(instance, cheapest)


def first_social_optimum(instance: Instance) -> Placement | None:
    return _solve(instance, first_cheapest)
