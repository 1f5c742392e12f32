"""Chooses the method."""

import math
from collections.abc import Sequence

from hetloc import (
    Instance,
    Placement,
    SettingInstance,
    Territory,
    TooLargeError,
    current_effort,
    list_placements,
)
from hetloc_plugins.settings.obnoxious import ObnoxiousInstance
from hetloc_plugins.solvers.clock import GRACE_SECONDS, Clock, GaveUpError
from hetloc_plugins.solvers.model import Model, Rule, model_of

FEW_PLACEMENTS = 500
_MOST_PLACEMENTS = 1_000_000
_BETWEEN_CHECKS = 10_000
_DEFAULT_SECONDS = 10


def lexicographic_optimum(instance: Instance) -> Placement:
    """The earliest placement of those best for the first agent, then the second, and so on."""
    ground = instance.ground if isinstance(instance, SettingInstance) else instance
    if isinstance(ground, Territory) and ground.placement_count() <= FEW_PLACEMENTS:
        return _by_enumeration(instance, None)
    if type(instance) is ObnoxiousInstance:
        from hetloc_plugins.solvers.serial.obnoxious import serial_obnoxious

        return serial_obnoxious(instance)
    model = model_of(instance)
    try:
        if model is None:
            return _by_enumeration(instance, _clock(math.inf))
        return model.placement(_by_rule(model))
    except GaveUpError as error:
        raise TooLargeError(str(error)) from None


def _by_rule(model: Model) -> Sequence[int]:
    from hetloc_plugins.solvers.serial import farthest, nearest, summed

    if model.rule is Rule.SUM:
        return summed.serial_summed(model)
    method = nearest.serial_nearest if model.rule is Rule.NEAREST else farthest.serial_farthest
    return method(model, _clock(_DEFAULT_SECONDS))


def _clock(default_seconds: float) -> Clock:
    return Clock(max(current_effort().seconds_left(default_seconds), GRACE_SECONDS))


def _by_enumeration(instance: Instance, clock: Clock | None) -> Placement:
    left = list_placements(instance, _MOST_PLACEMENTS)
    for agent in range(len(instance.agents)):
        if len(left) == 1:
            break
        costs = []
        for start in range(0, len(left), _BETWEEN_CHECKS):
            if clock:
                clock.check()
            costs += [instance.cost(agent, each) for each in left[start : start + _BETWEEN_CHECKS]]
        least = min(costs)
        left = [placement for placement, cost in zip(left, costs, strict=True) if cost == least]
    return left[0]
