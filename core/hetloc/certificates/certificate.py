"""A designed mechanism with the proofs of its two bounds. None of it is trusted until verified."""

from collections.abc import Mapping
from fractions import Fraction
from typing import Any, TypeAlias

from attrs import field, frozen

from hetloc.authoring.decorators import mechanism
from hetloc.calling.settings import in_setting
from hetloc.documents.descriptions import layout_text
from hetloc.geometry.line import Line
from hetloc.geometry.network import Network
from hetloc.protocols.instance import Instance
from hetloc.protocols.mechanism import Mechanism
from hetloc.protocols.objective import Objective
from hetloc.protocols.setting import Setting
from hetloc.registry.lookup import optional_setting
from hetloc.values.domain import Domain
from hetloc.values.jsonable import Json
from hetloc.values.lottery import Lottery
from hetloc.values.plain import Placement, Ratio, Report, Reports

Profile: TypeAlias = tuple[Report, ...]
Table: TypeAlias = Mapping[Profile, tuple[tuple[Placement, Fraction], ...]]


@frozen
class Lie:
    """An agent's change of report, which leads from one profile to another."""

    profile: Profile
    agent: int
    claim: Report

    @property
    def told(self) -> Profile:
        return (*self.profile[: self.agent], self.claim, *self.profile[self.agent + 1 :])


@frozen
class Supposition:
    """Rules a placement out of a profile, as supposing it leads to a contradiction."""

    profile: Profile
    placement: Placement
    steps: "tuple[Lie | Supposition, ...]"


@frozen
class Refutation:
    """A deterministic lower bound.

    Each profile starts with the placements whose ratio is below the bound. A step that is a lie
    drops, from its profile, each placement that would let the agent gain, in one direction or the
    other, whatever is left for the profile that she tells. At the end a profile has nothing left.
    """

    profiles: tuple[Profile, ...]
    steps: tuple[Lie | Supposition, ...]


@frozen
class Multipliers:
    """A randomized lower bound: weights on inequalities that a truthful mechanism must meet."""

    ratios: tuple[tuple[Profile, int, Fraction], ...]
    """On "this piece of the objective is in expectation at most the ratio times the optimum"."""
    lies: tuple[tuple[Lie, Fraction], ...]
    """On "this lie does not lower the agent's expected cost"."""

    @property
    def profiles(self) -> tuple[Profile, ...]:
        ends = [profile for lie, _ in self.lies for profile in (lie.profile, lie.told)]
        return tuple(dict.fromkeys([profile for profile, _, _ in self.ratios] + ends))


@frozen(kw_only=True)
class Certificate:
    """What :func:`design` returns: two bounds on the best ratio for a layout, with their proofs."""

    lower: Ratio
    """No truthful mechanism has a smaller worst ratio on this layout."""
    upper: Ratio
    """The worst ratio of :meth:`mechanism`, which is truthful."""
    layout: Instance
    """Its reports do not matter."""
    objective: Objective | str
    randomized: bool
    reports: Reports
    setting: Setting | str | None
    _table: Table = field(repr=False)
    _proof: Refutation | Multipliers = field(repr=False)

    @property
    def objective_name(self) -> str:
        """The name under which a stored certificate finds its objective again."""
        return self.objective if isinstance(self.objective, str) else self.objective.name

    @property
    def setting_name(self) -> str | None:
        """Likewise for its setting."""
        given = self.setting
        return given if given is None or isinstance(given, str) else given.name

    @property
    def scope(self) -> str:
        """The reports and the setting, in words."""
        setting = f" in the setting {self.setting_name}" if self.setting else ""
        return f"with {self.reports} reports{setting}"

    def mechanism(self, name: str = "designed") -> Mechanism:
        """The mechanism that attains :attr:`upper`. It applies to this layout, shifted or not."""
        wants = ", and that every agent wants something" if self.reports is Reports.NONEMPTY else ""
        domain: Domain[Any] = Domain(
            f"the layout {layout_text(self.layout)}{wants}", type(self.layout), self._covers
        )
        return mechanism(name, domain=domain, source="hetloc design")(self._look_up)

    def _covers(self, instance: Instance) -> bool:
        return _shape(instance) == _shape(self.layout) and tuple(instance.reports) in self._table

    def _look_up(self, instance: Instance) -> Lottery:
        row = self._table[tuple(instance.reports)]
        if isinstance(instance, Line) and isinstance(self.layout, Line):
            shift = instance.first - self.layout.first
            row = tuple((tuple(int(n) + shift for n in nodes), chance) for nodes, chance in row)
        return Lottery(row)

    def to_json(self) -> Json:
        """The bounds and their question, as the command line writes them."""
        return {
            "lower": str(self.lower),
            "upper": str(self.upper),
            "layout": layout_text(self.layout),
            "objective": self.objective_name,
            "randomized": self.randomized,
            "reports": self.reports,
            "setting": self.setting_name,
        }

    def __str__(self) -> str:
        found = f"exactly {self.lower}"
        if self.lower != self.upper:
            found = f"at least {self.lower} and at most {self.upper}"
        return (
            f"On {layout_text(self.layout)} {self.scope}, the best "
            f"{self.objective_name} ratio of a truthful "
            f"{'randomized' if self.randomized else 'deterministic'} mechanism is {found}."
        )


def _shape(instance: Instance) -> tuple[object, ...]:
    count = len(instance.facilities)
    if isinstance(instance, Line):
        offsets = [node - instance.first for node in instance.agents]
        return count, instance.shared, len(instance.nodes), offsets
    if isinstance(instance, Network):
        return count, instance.shared, instance.graph, instance.agents
    return count, tuple(instance.agents)


def instance_with(certificate: Certificate, profile: Profile) -> Instance:
    instance = certificate.layout.with_reports(dict(enumerate(profile)))
    return in_setting(optional_setting(certificate.setting), instance)
