"""Chooses the method."""

import math

from hetloc import (
    UNBUILT,
    Effort,
    Instance,
    OutOfTimeError,
    Placement,
    TooLargeError,
    list_placements,
    territory_of,
)
from hetloc_plugins.settings.obnoxious import ObnoxiousInstance
from hetloc_plugins.settings.one_of_two import OneBuilt
from hetloc_plugins.solvers.limits import NEEDS_TIME, GaveUpError, allowing
from hetloc_plugins.solvers.model import Model, Rule, model_of
from hetloc_plugins.solvers.strategy import DEFAULT, Strategy

_MOST_PLACEMENTS = 1_000_000
_BETWEEN_CHECKS = 10_000
_DEFAULT_SECONDS = 10


def lexicographic_optimum(instance: Instance, strategy: Strategy = DEFAULT) -> Placement:
    """The earliest placement of those best for the first agent, then the second, and so on."""
    territory = territory_of(instance)
    is_listed = territory is not None and (territory.sites or not territory.is_continuous)
    if territory and is_listed and territory.placement_count() <= strategy.enumerated_turns:
        return _by_enumeration(instance, Effort())
    try:
        return _by_structure(instance, strategy)
    except GaveUpError as error:
        raise TooLargeError(str(error)) from None
    except OutOfTimeError:
        raise TooLargeError(NEEDS_TIME) from None


def _by_structure(instance: Instance, strategy: Strategy) -> Placement:
    """The same placement, without enumeration if the setting is known."""
    if type(instance) is ObnoxiousInstance:
        from hetloc_plugins.solvers.serial.obnoxious import serial_obnoxious

        with allowing(math.inf) as effort:
            return serial_obnoxious(instance, effort)
    if type(instance) is OneBuilt and instance.ground.is_continuous and not instance.sites:
        return _best_in_turn(instance, _built_at_first_home(instance), Effort())
    if (model := model_of(instance, strategy)) is None:
        with allowing(math.inf) as effort:
            return _by_enumeration(instance, effort)
    if model.territory.is_continuous:
        from hetloc_plugins.solvers.continuum.choosing import on_finite_points

        return on_finite_points(model, _by_rule, any_step=model.rule is Rule.FARTHEST)
    return _by_rule(model)


def _by_rule(model: Model) -> Placement:
    from hetloc_plugins.solvers.serial import farthest, nearest, summed

    method, seconds = {
        Rule.SUM: (summed.serial_summed, math.inf),
        Rule.NEAREST: (nearest.serial_nearest, _DEFAULT_SECONDS),
        Rule.FARTHEST: (farthest.serial_farthest, _DEFAULT_SECONDS),
    }[model.rule]
    with allowing(seconds) as effort:
        return model.placement(method(model, effort))


def _built_at_first_home(instance: OneBuilt) -> list[Placement]:
    """The first agent who wants anything has it built where she is."""
    homes = (home for home, wants in zip(instance.agents, instance.reports, strict=True) if wants)
    site = next(homes, (instance.ends or (0,))[0])
    facilities = range(len(instance.facilities))
    return [tuple(site if j == built else UNBUILT for j in facilities) for built in facilities]


def _by_enumeration(instance: Instance, effort: Effort) -> Placement:
    return _best_in_turn(instance, list_placements(instance, _MOST_PLACEMENTS), effort)


def _best_in_turn(instance: Instance, left: list[Placement], effort: Effort) -> Placement:
    for agent in range(len(instance.agents)):
        if len(left) == 1:
            break
        costs = []
        for start in range(0, len(left), _BETWEEN_CHECKS):
            effort.check()
            costs += [instance.cost(agent, each) for each in left[start : start + _BETWEEN_CHECKS]]
        least = min(costs)
        left = [placement for placement, cost in zip(left, costs, strict=True) if cost == least]
    return left[0]
