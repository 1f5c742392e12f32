"""Sets of instances to audit or to scan."""

import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations

from attrs import evolve, field, frozen

from hetloc.calling.settings import in_setting
from hetloc.documents.instances import to_document
from hetloc.errors import InputError, TooLargeError
from hetloc.files import Json
from hetloc.geometry.line import Line
from hetloc.geometry.territory import MAX_AGENTS, Territory
from hetloc.protocols.instance import Instance, Setting, report_space
from hetloc.text import counted
from hetloc.values.plain import Report, Reports, at_least


@frozen
class Space:
    """Every way to put agents on a line or a network, with every profile of reports."""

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
            raise InputError("a layout fixes the number of agents; leave --agents out")
        if self.agents is not None and self.agents > len(self.ground.nodes):
            raise InputError(
                f"{self.agents} agents do not fit on {len(self.ground.nodes)} nodes, one a node"
            )

    @classmethod
    def line(
        cls, nodes: int, *, agents: int | None = None, facilities: int = 2, shared: bool = False
    ) -> "Space":
        """The instances on a line of exactly this many nodes."""
        at_least(2, "the number of nodes", nodes)
        return cls(Line(first=1, last=nodes, facilities=facilities, shared=shared), agents=agents)

    @property
    def sizes(self) -> range:
        """The numbers of agents that occur."""
        size = len(self.ground.agents) if self.fixed else self.agents
        return range(len(self.ground.nodes) + 1) if size is None else range(size, size + 1)

    def layout_count(self, size: int) -> int:
        """How many layouts have this many agents."""
        return 1 if self.fixed else math.comb(len(self.ground.nodes), size)

    def layouts(self, size: int) -> Iterator[tuple[int, ...]]:
        """Those layouts, each as the agents' indices in ``ground.nodes``."""
        nodes = self.ground.nodes
        if self.fixed:
            return iter([tuple(map(nodes.index, self.ground.agents))])
        return combinations(range(len(nodes)), size)

    def instance(self, reports: Mapping[int, Report]) -> Instance:
        """The instance with these reports, keyed by index in ``ground.nodes``."""
        taken = sorted(reports)
        base = evolve(
            self.ground,
            agents=[self.ground.nodes[index] for index in taken],
            reports=[reports[index] for index in taken],
            names=self.ground.names if self.fixed else (),
        )
        return in_setting(self.setting, base)

    def layout(self, taken: Sequence[int]) -> Instance:
        """An instance with agents at these indices, for its reports to be replaced."""
        return self.instance(dict.fromkeys(taken, frozenset({0})))

    def reports(self, which: Reports) -> tuple[Report, ...]:
        """What an agent may want here."""
        return report_space(self.layout(self.first_layout()), which)

    def first_layout(self) -> tuple[int, ...]:
        """The first of the smallest layouts."""
        return next(self.layouts(0)) if self.fixed else tuple(range(self.sizes[0]))

    def to_json(self) -> Json:
        """Everything that tells this space from another."""
        setting = self.setting and self.setting.name
        limits = {"agents": self.agents, "fixed": self.fixed, "setting": setting}
        return {"ground": to_document(self.ground), **limits}

    def __str__(self) -> str:
        ground = self.ground
        shape = "line" if isinstance(ground, Line) else "network"
        parts = [
            f"{'one layout on ' if self.fixed else ''}a {shape} of {len(ground.nodes):,} nodes"
        ]
        if len(self.sizes) == 1:
            parts.append(counted(self.sizes[0], "agent"))
        if len(ground.facilities) != 2:
            parts.append(counted(len(ground.facilities), "facility"))
        if ground.shared:
            parts.append("shared nodes")
        if self.setting:
            parts.append(f"setting {self.setting.name}")
        return ", ".join(parts)
