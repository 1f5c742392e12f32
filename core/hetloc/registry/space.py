"""Sets of instances to audit or to scan."""

import math
from collections.abc import Hashable, Iterator, Mapping, Sequence
from itertools import combinations
from typing import Any, cast

from attrs import evolve, field, frozen

from hetloc.errors import InputError, TooLargeError
from hetloc.geometry.descriptions import grid_text, layout_text
from hetloc.geometry.documents import territory_document
from hetloc.geometry.line import Line
from hetloc.geometry.territory import MAX_AGENTS, Territory
from hetloc.protocols.abilities import has_private_places
from hetloc.protocols.instance import Instance
from hetloc.protocols.setting import PrivateSetting, Setting
from hetloc.protocols.values.features import Feature, features_text
from hetloc.protocols.values.fields import Json
from hetloc.protocols.values.plain import Report, Reports, at_least
from hetloc.registry.calls.instances import all_profiles, report_space
from hetloc.registry.calls.settings import in_setting, with_profile
from hetloc.text import argument, counted, decimal_text, listed, with_article

_AGENTS_ON_A_CONTINUUM = 4


class _Given(PrivateSetting):
    """Stands a user's own layout in for whatever line it is given."""

    def __init__(self, layout: Instance) -> None:
        self.name, self.layout = type(layout).__name__, layout

    def __call__(self, base: Instance) -> Instance:
        return self.layout


@frozen
class Space:
    """Every way to put agents on a metric, with every profile of reports.

    On a continuum, agents are at the points of the metric's grid, which they may share, and by
    default there are up to four of them.
    """

    ground: Territory
    """Gives the nodes, the facilities and whether they may share a node."""
    agents: int | None = field(default=None, kw_only=True)
    """Only instances with exactly this many agents."""
    fixed: bool = field(default=False, kw_only=True)
    """Only instances whose agents are where those of ``ground`` are: one layout."""
    setting: Setting | None = field(default=None, kw_only=True)

    def __attrs_post_init__(self) -> None:
        at_least(1, "the number of agents", self.agents)
        if (self.agents or 0) > MAX_AGENTS:
            raise TooLargeError(f"the limit is {MAX_AGENTS:,} agents")
        if self.agents is not None and self.fixed:
            raise InputError(f"a layout fixes the number of agents; leave {argument('agents')} out")
        has_room = self.has_one_layout or self.ground.is_continuous
        if not has_room and (self.agents or 0) > len(self.ground.nodes):
            raise InputError(
                f"{self.agents} agents do not fit on {len(self.ground.nodes)} nodes, one a node"
            )
        if self._has_unreachable_pairs():
            raise InputError(
                "some pairs have no way between them, so some profiles have no finite cost; "
                f"list with {argument('sites')} only the sites that everyone reaches"
            )
        if Feature.WEIGHTS in self.ground.features and not self.fixed:
            raise InputError("weights belong to the agents of one layout; make the space fixed")
        if Feature.DISTANCE_TABLE in self.ground.features and not self.fixed:
            raise InputError("a table of distances has one layout: that of its agents")

    def _has_unreachable_pairs(self) -> bool:
        territory, no_way = self.ground, self.ground.metric.no_way
        return no_way is not None and any(
            territory.distance(home, site) == no_way
            for home in (territory.agents if self.fixed else territory.nodes)
            for site in territory.candidates
        )

    @classmethod
    def line(
        cls, nodes: int, *, agents: int | None = None, facilities: int = 2, shared: bool = False
    ) -> "Space":
        """The instances on a line of exactly this many nodes."""
        at_least(2, "the number of nodes", nodes)
        return cls(Line(first=1, last=nodes, facilities=facilities, shared=shared), agents=agents)

    @classmethod
    def of(cls, layout: Instance, setting: Setting | None = None) -> "Space":
        """Every profile of reports on one layout, which may be an Instance of any kind."""
        if isinstance(layout, Territory):
            return cls(layout, fixed=True, setting=setting)
        count = len(layout.agents)
        seats = Line(first=1, last=2, agents=[1] * count, reports=[()] * count)
        return cls(seats, fixed=True, setting=_Given(in_setting(setting, layout)))

    @property
    def sizes(self) -> range:
        """The numbers of agents that occur."""
        size = len(self.ground.agents) if self.fixed else self.agents
        if size is None and self.ground.is_continuous:
            return range(1, _AGENTS_ON_A_CONTINUUM + 1)
        if size is None:
            return range(has_private_places(self.setting), len(self.ground.nodes) + 1)
        return range(size, size + 1)

    @property
    def has_one_layout(self) -> bool:
        """Whether the number of agents decides the layout: it is fixed, or places are private."""
        return self.fixed or has_private_places(self.setting)

    @property
    def _counts_agents(self) -> bool:
        """Whether keys are the agents' numbers, as the nodes' indices would not tell them apart."""
        unclear = {Feature.SHARED_PLACES, Feature.DISTANCE_TABLE} & self.ground.features
        is_unclear = bool(unclear) or self.ground.is_continuous
        return has_private_places(self.setting) or (self.fixed and is_unclear)

    def _keys(self, size: int) -> int:
        return len(self.ground.nodes) + (size - 1 if self.ground.is_continuous else 0)

    def layout_count(self, size: int) -> int:
        """How many layouts have this many agents."""
        return 1 if self.has_one_layout else math.comb(self._keys(size), size)

    def layouts(self, size: int) -> Iterator[tuple[int, ...]]:
        """Those layouts, each as the agents' indices in ``ground.nodes``.

        Where agents share a place, or places are private, the agents are numbered instead.
        On a continuum, each index is raised by the number of agents before it, to keep them apart.
        """
        if self._counts_agents:
            return iter([tuple(range(len(self.ground.agents) if self.fixed else size))])
        if self.fixed:
            return iter([tuple(map(self.ground._index, self.ground.agents))])
        return combinations(range(self._keys(size)), size)

    def base(self, taken: Sequence[int]) -> Territory:
        """The line or network with agents at these indices, before the setting is applied."""
        return self._base(taken, [frozenset({0})] * len(taken))

    def _base(self, taken: Sequence[int], profile: Sequence[Hashable]) -> Territory:
        territory, reports = self.ground, cast("Sequence[Report]", profile)
        if self.fixed and self._counts_agents:
            return evolve(territory, reports=reports)
        if territory.is_continuous:
            taken = [key - earlier for earlier, key in enumerate(taken)]
        homes = [territory.nodes[0 if self._counts_agents else index] for index in taken]
        if self.fixed:
            return evolve(territory, agents=homes, reports=reports)
        return evolve(territory, agents=homes, reports=reports, names=(), weights=())

    def instance(self, reports: Mapping[int, Hashable]) -> Instance:
        """The instance with these reports, keyed as :meth:`layouts` has it."""
        taken = sorted(reports)
        profile = [reports[index] for index in taken]
        if self.setting is None:
            return self._base(taken, profile)
        return with_profile(self.setting, self.base(taken), profile)

    def layout(self, taken: Sequence[int]) -> Instance:
        """An instance with agents at these indices, for its reports to be replaced."""
        return in_setting(self.setting, self.base(sorted(taken)))

    def reports(self, which: Reports) -> tuple[Any, ...]:
        """What an agent may report here."""
        return report_space(self.layout(self.first_layout()), which)

    def instances(self, which: Reports) -> Iterator[Instance]:
        """Every instance, those with the fewest agents first."""
        allowed = self.reports(which)
        for size in self.sizes:
            for taken in self.layouts(size):
                yield from all_profiles(self.layout(taken), allowed)

    def first_layout(self) -> tuple[int, ...]:
        """The first of the smallest layouts."""
        return next(self.layouts(0)) if self.fixed else tuple(range(self.sizes[0]))

    def to_json(self) -> Json:
        """Everything that tells this space from another."""
        setting = self.setting and self.setting.name
        limits = {"agents": self.agents, "fixed": self.fixed, "setting": setting}
        return {"ground": territory_document(self.ground, with_points=False), **limits}

    def __str__(self) -> str:
        if isinstance(self.setting, _Given):
            return f"one layout, {layout_text(self.setting.layout)}"
        territory = self.ground
        parts = [f"{'one layout on ' if self.fixed else ''}{_shape_text(territory)}"]
        if len(self.sizes) == 1:
            parts.append(counted(self.sizes[0], "agent"))
        elif territory.is_continuous:
            parts.append(f"1 to {self.sizes[-1]} agents")
        if len(territory.facilities) != 2:
            parts.append(counted(len(territory.facilities), "facility"))
        if territory.is_continuous and territory.sites:
            parts.append(f"sites at {listed(map(decimal_text, territory.sites))}")
        if territory.prediction is not None:
            parts.append(f"the prediction {decimal_text(territory.prediction)}")
        if territory.shared and not territory.is_continuous:
            parts.append("shared nodes")
        if features := territory.features - (set() if self.fixed else {Feature.SHARED_PLACES}):
            parts.append(features_text(features))
        if self.setting:
            parts.append(f"setting {self.setting.name}")
        return ", ".join(parts)


def _shape_text(territory: Territory) -> str:
    if not territory.is_continuous:
        return f"{with_article(territory.metric)} of {len(territory.nodes):,} nodes"
    grid = territory.metric.places
    return f"{grid_text(grid)} on the {territory.metric}" if grid else f"the {territory.metric}"
