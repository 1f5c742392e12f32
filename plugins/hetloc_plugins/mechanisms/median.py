from bisect import bisect_left
from collections.abc import Sequence
from itertools import accumulate

from attrs import evolve

from hetloc import (
    Feature,
    Mechanism,
    Node,
    Number,
    Placement,
    RatioBound,
    SettingInstance,
    Territory,
    Truthful,
    hookimpl,
    mechanism,
    setting_domain,
)
from hetloc_plugins.mechanisms.common import WEIGHTED, leftmost_median

_SETTING = "private-positions"
_FEATURES = WEIGHTED | {Feature.SITES}


def _has_no_cycle(instance: SettingInstance) -> bool:
    metric = instance.metric
    return metric.is_line or 0 < len(metric.edges) < len(instance.ground.nodes)


def _has_one_facility(instance: SettingInstance) -> bool:
    return len(instance.facilities) == 1 and not instance.ground.is_continuous


_ON_A_TREE = evolve(
    setting_domain(_SETTING, requires=_has_no_cycle), description="on a line or a tree"
)


@mechanism(
    "median",
    domain=setting_domain(_SETTING, "one facility on a discrete metric", _has_one_facility),
    source="Moulin 1980; on a tree, Schummer and Vohra 2002",
    supports=_FEATURES,
    guarantees=[
        Truthful(
            setting=_SETTING,
            where=_ON_A_TREE,
            proof="see its description",
            machine_proved=True,
            checked_nodes=5,
            features=_FEATURES,
        ),
        RatioBound(
            "social-cost",
            1,
            setting=_SETTING,
            proof="by definition",
            machine_proved=True,
            checked_nodes=5,
            features=WEIGHTED,
        ),
        RatioBound(
            "max-cost",
            2,
            setting=_SETTING,
            where=_ON_A_TREE,
            machine_proved=True,
            checked_nodes=5,
            features=WEIGHTED,
        ),
    ],
)
def median(instance: SettingInstance) -> Placement:
    """The node of least total distance to the reports; of several, the nearest to the first node.

    Weights count. With sites, it takes the site nearest to that node. On a line or a tree, a lie
    can only move the median away from the liar. On a network with a cycle, a lie may pay.
    """
    territory = instance.ground
    if not instance.agents:
        return (territory.candidates[0],)
    centre, sites = _centre(instance), territory.sites
    return (min(sites, key=lambda site: territory.distance(centre, site), default=centre),)


def _centre(instance: SettingInstance) -> Node:
    territory = instance.ground
    if territory.metric.is_line and not any(territory.weights):
        return leftmost_median(instance.positions)
    weights = territory.weights if any(territory.weights) else [1] * len(instance.agents)
    voters = list(zip(instance.agents, weights, strict=True))
    return _on_line(voters) if territory.metric.is_line else _on_network(territory, voters)


def _on_line(voters: Sequence[tuple[Node, Number]]) -> Node:
    in_order = sorted(voters)
    doubled = list(accumulate(2 * weight for _, weight in in_order))
    return in_order[bisect_left(doubled, sum(weight for _, weight in voters))][0]


def _on_network(territory: Territory, voters: Sequence[tuple[Node, Number]]) -> Node:
    in_order = sorted(voters, key=lambda voter: territory.metric.place_rank(voter[0]))
    homes, weights = zip(*in_order, strict=True)
    reported = evolve(
        territory, agents=homes, reports=[{0}] * len(homes), weights=weights, names=(), sites=()
    )
    ranked = reported.best_nodes(0, len(territory.nodes))
    medians = (territory.nodes[index] for extra, index in ranked if not extra)
    # Taking the earliest of them would let an agent gain by making the tie a longer one.
    return min(medians, key=lambda node: territory.distance(territory.nodes[0], node))


@hookimpl
def hetloc_mechanisms() -> list[Mechanism]:
    return [median]
