"""An instance with outcomes, as the facts that a picture needs, whatever the medium."""

import enum
from collections import defaultdict
from collections.abc import Sequence
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

from attrs import evolve, frozen

from hetloc.geometry.descriptions import is_wants, node_text, report_text
from hetloc.geometry.instances import territory_of, weights_of
from hetloc.geometry.territory import Territory
from hetloc.protocols.instance import Instance
from hetloc.protocols.metric import Metric
from hetloc.protocols.values.features import Feature
from hetloc.protocols.values.lottery import Lottery
from hetloc.protocols.values.plain import UNBUILT, Node, Number
from hetloc.text import printable


class Landmark(enum.StrEnum):
    """What is marked beside the agents and the outcomes."""

    SITES = "sites"
    PREDICTION = "prediction"
    EXISTING = "existing"


class Group(NamedTuple):
    """Those who want one facility or, if ``facility`` is None, all agents."""

    label: str
    facility: int | None
    agents: Sequence[int]


@frozen(slots=False, eq=False, repr=False)
class Panel:
    """One instance, and the outcomes to show on it, each with its label."""

    title: str
    instance: Instance
    outcomes: tuple[tuple[str, Lottery], ...] = ()
    liars: tuple[Node, ...] = ()
    is_lie: bool = False
    is_layout: bool = False
    """Whether only the agents' places matter, and not their reports."""

    @property
    def verb(self) -> str:
        return "says" if self.is_lie else "wants"

    @cached_property
    def landings(self) -> set[Node]:
        """Every node on which some facility can land."""
        placements = (nodes for _, lottery in self.outcomes for nodes in lottery.placements)
        return {node for nodes in placements for node in nodes if node is not UNBUILT}

    @cached_property
    def territory(self) -> Territory | None:
        """The territory, if there is one and all that is to be drawn lies on its metric."""
        territory = territory_of(self.instance)
        if territory is None or not all(map(territory.metric.has_node, self.landings)):
            return None
        homes = tuple(self.instance.agents)
        is_on_it = homes == territory.agents or all(map(territory.metric.has_place, homes))
        return territory if is_on_it else None

    @property
    def line(self) -> Metric | None:
        return self.territory.metric if self.territory and self.territory.metric.is_line else None

    @property
    def facilities(self) -> list[str]:
        return list(map(printable, self.instance.facilities))

    @property
    def sites(self) -> Sequence[Node]:
        """The candidate sites, if they are not simply all nodes."""
        if (territory := self.territory) is None:
            return ()
        if territory.is_continuous:
            return territory.sites
        is_limited = territory.features & {Feature.SITES, Feature.DISTANCE_TABLE}
        return territory.candidates if is_limited else ()

    @property
    def landmarks(self) -> dict[Landmark, Sequence[Node]]:
        if (territory := self.territory) is None:
            return {}
        marked = {
            Landmark.SITES: self.sites,
            Landmark.PREDICTION: [] if territory.prediction is None else [territory.prediction],
            Landmark.EXISTING: [node for _, node in territory.existing],
        }
        return {kind: nodes for kind, nodes in marked.items() if nodes}

    def node_text(self, node: Node) -> str:
        return node_text(self.instance, node)

    @property
    def has_weights(self) -> bool:
        territory = territory_of(self.instance)
        return territory is not None and Feature.WEIGHTS in territory.features

    @cached_property
    def has_wants(self) -> bool:
        """Whether the reports are sets of facilities, and are to be shown."""
        instance = self.instance
        return not self.is_layout and all(is_wants(instance, r) for r in set(instance.reports))

    @property
    def everyone(self) -> Group:
        return Group("agents", None, range(len(self.instance.agents)))

    @cached_property
    def wanting(self) -> list[Group]:
        """A group for each facility, or none where that would tell nothing."""
        reports, count = self.instance.reports, len(self.facilities)
        if not self.has_wants or (count > 2 and all(len(r) == count for r in set(reports))):
            return []
        return [
            Group(f"{self.verb} {name}", at, [i for i, wants in enumerate(reports) if at in wants])
            for at, name in enumerate(self.facilities)
        ]

    @property
    def all_want_all(self) -> bool:
        return self.has_wants and not self.wanting

    def people(self, group: Group, *, weighted: bool = False) -> dict[Node, Number]:
        """How many of a group's agents are at each place, or how many they stand for."""
        homes, weights = self.instance.agents, weights_of(self.instance)
        found: dict[Node, Number] = defaultdict(int)
        for agent in group.agents:
            found[homes[agent]] += weights[agent] if weighted else 1
        return dict(found)

    def _at_each_place(self, texts: Sequence[str]) -> dict[Node, list[str]]:
        found: dict[Node, list[str]] = defaultdict(list)
        for home, text in zip(self.instance.agents, texts, strict=False):
            found[home].append(printable(text))
        return dict(found)

    def names(self) -> dict[Node, list[str]]:
        territory = territory_of(self.instance)
        return self._at_each_place(territory.names if territory else ())

    def other_reports(self) -> dict[Node, list[str]]:
        """The reports at each place, if they are neither sets of facilities nor the places."""
        instance = self.instance
        if self.is_layout or self.has_wants or tuple(instance.reports) == tuple(instance.agents):
            return {}
        return self._at_each_place([report_text(instance, each) for each in instance.reports])

    def one_outcome_each(self) -> list["Panel"]:
        singles = [evolve(self, title=self.title or o[0], outcomes=(o,)) for o in self.outcomes]
        return singles or [self]


def chances(lottery: Lottery, facility: int) -> dict[Node, Fraction]:
    """The probability that a facility lands on each node. It may also be left unbuilt."""
    found: dict[Node, Fraction] = defaultdict(Fraction)
    for placement, chance in lottery:
        if placement[facility] is not UNBUILT:
            found[placement[facility]] += chance
    return dict(found)
