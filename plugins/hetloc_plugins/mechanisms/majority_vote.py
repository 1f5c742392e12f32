from collections.abc import Callable
from itertools import compress
from typing import Any

from hetloc import (
    Feature,
    Mechanism,
    Number,
    Placement,
    RatioBound,
    SettingInstance,
    Truthful,
    hookimpl,
    mechanism,
    setting_domain,
)
from hetloc_plugins.mechanisms.common import is_on_a_discrete_line

_SETTING = "obnoxious"
_FEATURES = frozenset({Feature.WEIGHTS, Feature.SITES, Feature.DECIMALS})


@mechanism(
    "majority-vote",
    domain=setting_domain(_SETTING, "agents on a discrete line", is_on_a_discrete_line),
    source="Cheng, Yu and Zhang 2013",
    supports=_FEATURES,
    guarantees=[
        Truthful(
            setting=_SETTING,
            proof="see its description",
            machine_proved=True,
            checked_nodes=5,
            features=_FEATURES,
        ),
        RatioBound("social-welfare", 3, setting=_SETTING, checked_nodes=5, features=_FEATURES),
    ],
)
def majority_vote(instance: SettingInstance) -> Placement:
    """Every facility at the end of the line that the majority, by weight, is farther from.

    An agent in the middle abstains, and a tie goes to the right end. With sites, the ends are the
    first and the last site. Of two outcomes, a lie can only help the one that she likes less.
    """
    territory = instance.ground
    left, right = territory.candidates[0], territory.candidates[-1]
    for_left = _votes(instance, lambda home: abs(home - left) > abs(home - right))
    for_right = _votes(instance, lambda home: abs(home - left) < abs(home - right))
    return (left if for_left > for_right else right,) * len(instance.facilities)


def _votes(instance: SettingInstance, is_in_favour: Callable[[Any], bool]) -> Number:
    if weights := instance.weights:
        return sum(compress(weights, map(is_in_favour, instance.agents)))
    return sum(is_in_favour(home) for home in instance.positions)


@hookimpl
def hetloc_mechanisms() -> list[Mechanism]:
    return [majority_vote]
