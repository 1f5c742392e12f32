"""What is to be proved: a guarantee, and the instances that it is about."""

from collections.abc import Hashable, Mapping, Sequence
from fractions import Fraction
from functools import cached_property
from typing import Any

from attrs import field, frozen

from hetloc.analysis.shrinking import Case
from hetloc.geometry.discrete_line import DiscreteLine
from hetloc.geometry.facilities import indices
from hetloc.geometry.real_line import RealLine
from hetloc.geometry.released import territory
from hetloc.geometry.territory import Territory
from hetloc.protocols.abilities import has_private_places
from hetloc.protocols.instance import Instance
from hetloc.protocols.mechanism import Mechanism
from hetloc.protocols.objective import Objective
from hetloc.protocols.setting import Setting
from hetloc.protocols.values.domain import Model
from hetloc.protocols.values.guarantees import Guarantee
from hetloc.protocols.values.plain import Number, Reports
from hetloc.registry.calls.instances import report_space
from hetloc.registry.calls.settings import in_setting


@frozen(kw_only=True, slots=False)
class Scope:
    """The instances that a claim is about, before any domain narrows them."""

    line: RealLine | None = None
    """The real line or an interval; None for discrete lines of every length."""
    setting: Setting | None = None
    facilities: int = 2
    sites: int | None = None
    """How many candidate sites there are, wherever they lie."""
    prediction: bool = False
    reports: Reports = Reports.ANY
    agents: int | None = None
    """Their number, or None for any number from :attr:`min_agents` up."""
    min_agents: int = 0

    @property
    def is_private(self) -> bool:
        """Whether an agent's report is her position."""
        return has_private_places(self.setting)

    @property
    def is_spaced(self) -> bool:
        """Whether each agent has a node to herself."""
        return self.line is None and not self.is_private

    @property
    def fewest(self) -> int:
        return self.min_agents if self.agents is None else self.agents

    @property
    def model(self) -> Model:
        """A discrete line there stands for lines of every length."""
        return Model(
            metric=self.line or DiscreteLine(1, 2),
            setting=self.setting.name if self.setting else None,
            facilities=self.facilities,
            min_agents=self.fewest,
            sites=self.sites,
            prediction=self.prediction,
        )

    def has(self, agents: int) -> bool:
        """Whether it has instances with this many agents."""
        return agents >= self.min_agents if self.agents is None else agents == self.agents

    @cached_property
    def sample(self) -> Instance:
        """An instance with two agents, from which to learn what the setting makes."""
        ends = (self.line and self.line.ends) or (1, max(self.facilities, 2))
        count = self.sites or 0
        sites = [ends[0] + (ends[1] - ends[0]) * Fraction(site, count) for site in range(count)]
        base = self.territory(ends, ends, sites, ends[0] if self.prediction else None)
        return in_setting(self.setting, base)

    @cached_property
    def kinds(self) -> tuple[Hashable, ...]:
        """Every report that an agent can have; none where she reports her position."""
        return () if self.is_private else report_space(self.sample, self.reports)

    def territory(
        self,
        ends: tuple[Any, Any] | None,
        positions: Sequence[Number],
        sites: Sequence[Number] = (),
        prediction: Number | None = None,
    ) -> Territory:
        """Agents who all want everything. The ends count only for a discrete line."""
        return territory(
            self.line or DiscreteLine(*ends or ()),
            agents=sorted(positions),
            reports=[indices(self.facilities)] * len(positions),
            facilities=self.facilities,
            sites=sites,
            prediction=prediction,
        )

    def case(
        self, base: Territory, profile: Sequence[Hashable], claims: Mapping[int, Hashable] = {}
    ) -> Case:
        return Case(base, tuple(profile), setting=self.setting, claims=dict(claims))


@frozen
class Goal:
    """A statement about a mechanism."""

    mechanism: Mechanism
    guarantee: Guarantee
    scope: Scope
    objective: Objective | None = None
    seeks_ratio: bool = field(default=False, kw_only=True)
    """Whether the guarantee's bound is still to be found."""
    or_equal: bool = field(default=False, kw_only=True)
    """Whether a ratio that equals the bound counts against it too."""


@frozen(kw_only=True)
class Checks:
    """What the prover does besides the proof. A test of a lemma turns it off, to see the lemma."""

    small_cases: int = 60
    """How many instances the plain mechanism must bear out before a claim counts as proved."""
    agreement: bool = True
    """Whether the plain mechanism is run on an instance of each path."""
    seconds_to_search: float = 3
    """For a counterexample with a few agents, to a claim that is not settled."""
    seconds_to_shrink: float = 2


ALL_CHECKS = Checks()
