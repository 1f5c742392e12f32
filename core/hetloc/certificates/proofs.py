"""The proofs of a lower bound, as data."""

from collections.abc import Hashable, Mapping
from fractions import Fraction
from functools import lru_cache
from typing import TypeAlias

from attrs import frozen

from hetloc.protocols.values.plain import Placement

Profile: TypeAlias = tuple[Hashable, ...]
Table: TypeAlias = Mapping[Profile, tuple[tuple[Placement, Fraction], ...]]


@frozen
class Lie:
    """A change of some agents' reports, which leads from one profile to another."""

    profile: Profile
    agents: tuple[int, ...]
    claims: tuple[Hashable, ...]

    @property
    def told(self) -> Profile:
        changes = dict(zip(self.agents, self.claims, strict=True))
        return tuple([changes.get(agent, report) for agent, report in enumerate(self.profile)])


@frozen
class Supposition:
    """Rules a placement out of a profile, as supposing it leads to a contradiction."""

    profile: Profile
    placement: Placement
    steps: "tuple[Step, ...]"


@frozen
class Relabelling:
    """Where each agent, report and placement goes, as indices in the model's own orders."""

    agents: tuple[int, ...]
    reports: tuple[int, ...]
    placements: tuple[int, ...]


@frozen
class Image:
    """Drops each placement whose image under a symmetry is not left for the profile's image."""

    profile: Profile
    symmetry: int


@frozen
class Pairing:
    """Drops each placement that the axioms match with nothing left for the other profile."""

    profile: Profile
    other: Profile


Step: TypeAlias = Lie | Supposition | Image | Pairing


@frozen
class Refutation:
    """A deterministic lower bound, or a proof that no mechanism meets the demands.

    Each profile starts with the placements that the axioms allow and whose ratio is below the
    bound. A step that is a lie drops, from its profile, each placement that would make the lie pay,
    in one direction or the other, whatever is left for the profile that is told. At the end a
    profile has nothing left.
    """

    profiles: tuple[Profile, ...]
    steps: tuple[Step, ...]
    symmetries: tuple[Relabelling, ...] = ()
    """Each keeps all costs, and maps these profiles and their starting placements to themselves."""


@frozen
class WithinRatio:
    """The inequality that a piece of the objective is, in expectation, within the ratio."""

    profile: Profile
    piece: int


@frozen
class Excess:
    """The inequality that one of an axiom's excesses is at most 0 in expectation."""

    profile: Profile
    axiom: str
    index: int


@frozen
class Transfer:
    """The inequality that an invariance puts on the chance of a placement on the other profile.

    It is at least the chance, on this profile, of the placements whose image it is.
    """

    profile: Profile
    axiom: str
    other: Profile
    placement: Placement


Inequality: TypeAlias = WithinRatio | Lie | Excess | Transfer
"""A lie stands for the inequality that it does not pay in expectation."""


@frozen
class Multipliers:
    """The same for lotteries: weights on inequalities that a truthful mechanism must meet."""

    weighted: tuple[tuple[Inequality, Fraction], ...]

    @property
    def ratios(self) -> list[WithinRatio]:
        return [each for each, _ in self.weighted if isinstance(each, WithinRatio)]

    @property
    def profiles(self) -> tuple[Profile, ...]:
        found = []
        for inequality, _ in self.weighted:
            found.append(inequality.profile)
            if isinstance(inequality, Lie | Transfer):
                found.append(inequality.told if isinstance(inequality, Lie) else inequality.other)
        return tuple(dict.fromkeys(found))


Proof: TypeAlias = Refutation | Multipliers


@lru_cache(maxsize=1024)
def wants_text(report: frozenset[int]) -> str:
    """A set of facilities by their numbers, as in 1+2."""
    return "+".join(str(facility + 1) for facility in sorted(report)) or "0"
