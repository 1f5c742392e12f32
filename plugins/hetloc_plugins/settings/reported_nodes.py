"""What the settings share in which an agent reports her node."""

from collections.abc import Mapping, Sequence
from typing import Self

from attrs import evolve, frozen

from hetloc import (
    Feature,
    InputError,
    Instance,
    Node,
    NotApplicableError,
    Number,
    Placement,
    Setting,
    SettingInstance,
    Territory,
)

# A table has no distances from the other places that an agent could name.
FEATURES = frozenset({*Feature, Feature.EXISTING}) - {Feature.DISTANCE_TABLE}


@frozen
class ReportedNodes(SettingInstance):
    """Any number of agents may name one node, and facilities may share one."""

    homes: tuple[Node, ...] = ()

    @classmethod
    def on(cls, setting: Setting, base: Instance) -> Self:
        if not isinstance(base, Territory):
            raise NotApplicableError(f"the setting {setting.name} needs a line or a network")
        return cls(setting, evolve(base, shared=True), base.agents)

    @property
    def agents(self) -> Sequence[Node]:
        return self.homes

    @property
    def reports(self) -> Sequence[Node]:
        return self.homes

    def allowed_reports(self) -> Sequence[Node]:
        return self.ground.nodes

    def with_reports(self, changes: Mapping[int, Node]) -> Self:
        homes = list(self.homes)
        for agent, node in changes.items():
            if not isinstance(node, Node) or not self.metric.has_place(node):
                raise InputError(f"an agent reports a node, and there is no node {node!r}")
            homes[agent] = self.metric.as_point(node)
        return type(self)(self.setting, self.ground, tuple(homes))

    def distance_to_nearest(self, agent: int, placement: Placement) -> Number:
        territory, home = self.ground, self.homes[agent]
        return min([territory.units(home, site) for site in placement]) * territory.unit
