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
    weights_of,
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
            setting=_SETTING, proof="see its description", checked_nodes=5, features=_FEATURES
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
    margin: Number = 0
    for home, weight in zip(instance.agents, weights_of(instance), strict=True):
        from_left, from_right = territory.units(home, left), territory.units(home, right)
        if from_left != from_right:
            margin += weight if from_left > from_right else -weight
    return (left if margin > 0 else right,) * len(instance.facilities)


@hookimpl
def hetloc_mechanisms() -> list[Mechanism]:
    return [majority_vote]
