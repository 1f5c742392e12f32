"""The least social cost and the least maximum cost: chooses the method."""

import math
from functools import partial

from attrs import evolve

from hetloc import Instance, OutOfReachError, OutOfTimeError, Placement, Territory, TooLargeError
from hetloc_plugins.solvers.assignment import Options, first_cheapest, greedy
from hetloc_plugins.solvers.enumeration import is_small, table_of
from hetloc_plugins.solvers.kinds import for_each_kind
from hetloc_plugins.solvers.limits import NEEDS_TIME, allowing
from hetloc_plugins.solvers.minimax.two_on_a_line import least_max_on_a_line
from hetloc_plugins.solvers.model import Model, Rule, model_of
from hetloc_plugins.solvers.strategy import DEFAULT, Strategy


def social_optimum(
    instance: Instance, *, first: bool = False, strategy: Strategy = DEFAULT
) -> Placement | None:
    """An optimum, or with ``first`` the lexicographically first. None for an unknown setting."""
    model = model_of(instance, strategy)
    return model and _optimum(model, social=True, first=first)


def max_optimum(
    instance: Instance, *, first: bool = False, strategy: Strategy = DEFAULT
) -> Placement | None:
    """An optimum, or with ``first`` the lexicographically first. None for an unknown setting."""
    model = model_of(instance, strategy)
    return model and _optimum(model, social=False, first=first)


def medians(territory: Territory) -> Placement:
    """For each facility, the earliest site of least weighted distance to those who want it."""
    sharing = territory if territory.shared else evolve(territory, shared=True)
    return _optimum(Model(Rule.SUM, sharing, ()), social=True, first=True)


def _optimum(model: Model, *, social: bool, first: bool) -> Placement:
    territory, count = model.territory, len(model.territory.facilities)
    if len(territory.existing) == count:
        return territory.beside_existing(())
    if territory.is_continuous:
        from hetloc_plugins.solvers.continuum.choosing import continuous_optimum

        finite = partial(_optimum, social=social, first=first)
        return continuous_optimum(model, finite, social=social)
    is_summed = model.rule is Rule.SUM or count == 1
    if social and is_summed:
        return _by_assignment(territory)
    if is_summed and count <= 2 and not territory.existing and (line := model.open_line):
        return model.placement(least_max_on_a_line(line))
    if is_small(model):
        return model.placement(table_of(model, social=social).first_optimum())
    from hetloc_plugins.solvers import solving

    return solving.solve(model, social=social, first=first)


def _by_assignment(territory: Territory) -> Placement:
    count, existing = len(territory.facilities), dict(territory.existing)

    def candidates(facility: int) -> list[tuple[int, int]]:
        if facility in existing:
            return [(0, int(territory.metric.node_rank(existing[facility])))]
        return territory.best_nodes(facility, 1 if territory.shared else count)

    try:
        options = for_each_kind(territory, candidates)
    except TooLargeError as error:
        if not territory.metric.edges:
            raise
        from hetloc_plugins.solvers.minisum.landmarks import estimate

        message = f"the least social cost is out of reach: {error}"
        raise OutOfReachError(message, *estimate(territory)) from error
    try:
        with allowing(math.inf):
            chosen = first_cheapest(options, territory.shared)
    except OutOfTimeError:
        raise _unassigned(territory, options) from None
    return tuple(territory.nodes[index] for index in chosen)


def _unassigned(territory: Territory, options: Options) -> OutOfReachError:
    """Nothing beats giving each facility its own best node."""
    favourites = tuple(territory.nodes[min(candidates)[1]] for candidates in options)
    placement = tuple(territory.nodes[index] for index in greedy(options, territory.shared))
    message = f"the least social cost is out of reach: {NEEDS_TIME}"
    return OutOfReachError(message, placement, territory.total_cost(favourites))
