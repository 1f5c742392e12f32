"""The least social cost: chooses the method."""

from collections.abc import Callable

from hetloc import Instance, Network, OutOfReachError, Placement, Territory, TooLargeError
from hetloc_plugins.solvers.assignment import Options, cheapest, first_cheapest
from hetloc_plugins.solvers.model import Rule, model_of


def social_optimum(instance: Instance) -> Placement | None:
    return _solve(instance, first=False)


def first_social_optimum(instance: Instance) -> Placement | None:
    return _solve(instance, first=True)


def _solve(instance: Instance, *, first: bool) -> Placement | None:
    model = model_of(instance)
    if model is None:
        return None
    if model.rule is Rule.SUM or len(instance.facilities) == 1:
        return _by_assignment(model.territory, first_cheapest if first else cheapest)
    if model.is_quicker_to_enumerate():
        return None
    from hetloc_plugins.solvers import goals, solving

    return solving.solve(goals.LEAST_SOCIAL, model, first=first)


def _by_assignment(territory: Territory, choose: Callable[[Options, bool], list[int]]) -> Placement:
    count = len(territory.facilities)
    try:
        options = [territory.best_nodes(facility, count) for facility in range(count)]
    except TooLargeError as error:
        if not isinstance(territory, Network):
            raise
        from hetloc_plugins.solvers.minisum.landmarks import estimate

        message = f"the least social cost is out of reach: {error}"
        raise OutOfReachError(message, *estimate(territory)) from error
    return tuple(territory.nodes[index] for index in choose(options, territory.shared))
