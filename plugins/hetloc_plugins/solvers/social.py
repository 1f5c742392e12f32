"""The least social cost: chooses the method."""

from collections.abc import Callable
from typing import TYPE_CHECKING

from hetloc import Instance, Network, OutOfReachError, Placement, Territory, TooLargeError
from hetloc_plugins.solvers.assignment import Options, cheapest, first_cheapest
from hetloc_plugins.solvers.model import Rule, model_of
from hetloc_plugins.solvers.search import Search
from hetloc_plugins.solvers.solving import Goal, is_quicker_to_enumerate, solve

if TYPE_CHECKING:
    from hetloc_plugins.solvers.problem import Problem

_MOST_LISTED_NODES = 100_000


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
    return None if is_quicker_to_enumerate(model) else solve(_LEAST_SOCIAL, model, first=first)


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


def _start(problem: "Problem") -> Search:
    from hetloc_plugins.solvers.minisum.lines import FarthestEstimate, LineMedianSearch
    from hetloc_plugins.solvers.minisum.staging import StagedSearch

    if problem.homes is not None:
        is_classic = problem.wants.all() and len(problem.wants) > problem.facility_count
        if problem.rule is Rule.NEAREST and is_classic:
            return LineMedianSearch(problem)
        if problem.rule is Rule.FARTHEST and problem.site_count > _MOST_LISTED_NODES:
            return FarthestEstimate(problem)
    return StagedSearch(problem)


def _default_seconds(problem: "Problem") -> float:
    return 30 if problem.rule is Rule.NEAREST else 10


_LEAST_SOCIAL = Goal("social cost", weighted=True, start=_start, default_seconds=_default_seconds)
