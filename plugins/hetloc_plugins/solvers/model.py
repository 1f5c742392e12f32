"""Recognises the instances whose costs the solvers know."""

import enum
from collections.abc import Sequence
from typing import Any, NamedTuple

from attrs import evolve

from hetloc import (
    CostInstance,
    Domain,
    Feature,
    Instance,
    Node,
    Number,
    Placement,
    Territory,
    has_utilities,
)
from hetloc_plugins.settings.farthest_wanted import FarthestWanted
from hetloc_plugins.settings.nearest_wanted import NearestWanted
from hetloc_plugins.settings.private_positions import PrivatePositionsInstance
from hetloc_plugins.settings.reported_nodes import ReportedNodes
from hetloc_plugins.solvers.strategy import DEFAULT, Strategy

COST_SETTINGS = ("nearest-wanted", "farthest-wanted", "private-positions")
UTILITY_SETTINGS = ("obnoxious", "one-of-two")
ALL_FEATURES = frozenset({*Feature, Feature.EXISTING})
WITH_COSTS = Domain[Any]("agents with costs", object, lambda each: not has_utilities(each))


class Rule(enum.Enum):
    """What an agent pays, given her distances to the facilities that she wants."""

    SUM = enum.auto()
    NEAREST = enum.auto()
    FARTHEST = enum.auto()


# By exact class, as a subclass may have changed the cost.
_RULES: dict[type, Rule] = {NearestWanted: Rule.NEAREST, FarthestWanted: Rule.FARTHEST}


class OpenLine(NamedTuple):
    """A line of evenly spaced nodes, all of which are sites. It may be too long to list."""

    territory: Territory
    size: int

    def site(self, node: Node) -> int:
        return self.territory.units(node, self.territory.nodes[0])


class Model(NamedTuple):
    """An instance, restated as a territory and a rule."""

    rule: Rule
    territory: Territory
    turns: Sequence[int]
    """The instance's agents in their own order, as indices into the territory's."""
    strategy: Strategy = DEFAULT

    @property
    def open_line(self) -> OpenLine | None:
        territory, metric = self.territory, self.territory.metric
        if territory.sites or not metric.is_line or (nodes := metric.nodes) is None:
            return None
        is_even = territory.units(nodes[-1], nodes[0]) + 1 == len(nodes) and metric.places == nodes
        return OpenLine(territory, len(nodes)) if is_even else None

    @property
    def existing(self) -> dict[int, int]:
        """The index of the site of each facility that cannot move."""
        territory = self.territory
        index = territory.sites.index if territory.sites else territory.metric.node_rank
        return {facility: int(index(site)) for facility, site in territory.existing}

    def placement(self, sites: Sequence[int]) -> Placement:
        candidates = self.territory.candidates
        return tuple([candidates[site] for site in sites])


def model_of(instance: Instance, strategy: Strategy) -> Model | None:
    agents = range(len(instance.agents))
    if isinstance(instance, Territory):
        return Model(Rule.SUM, instance, agents, strategy)
    if isinstance(instance, CostInstance) and type(instance.setting) in _RULES:
        return Model(_RULES[type(instance.setting)], instance.base, agents, strategy)
    if type(instance) is PrivatePositionsInstance:
        territory, turns = as_reported(instance)
        return Model(Rule.NEAREST, territory, turns, strategy)
    return None


def as_reported(instance: ReportedNodes) -> tuple[Territory, Sequence[int]]:
    """The territory with each agent where she says she is and wanting all, and their turns."""
    territory, homes = instance.ground, instance.homes
    order: Sequence[int] = range(len(homes))
    if homes != territory.agents:
        order = sorted(order, key=lambda agent: territory.metric.place_rank(homes[agent]))
    weights: list[Number] = (
        [territory.weights[agent] for agent in order] if territory.weights else []
    )
    moved = evolve(
        territory,
        agents=[homes[agent] for agent in order],
        reports=[frozenset(range(len(territory.facilities)))] * len(homes),
        names=(),
        weights=weights,
    )
    return moved, sorted(range(len(homes)), key=order.__getitem__)
