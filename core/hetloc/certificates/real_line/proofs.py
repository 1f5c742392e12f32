"""What a proof of a lower bound on the real line is made of."""

from collections.abc import Mapping
from fractions import Fraction
from typing import TypeAlias

from attrs import evolve, frozen

from hetloc.certificates.real_line.model import FACILITY_LETTERS, Points, Profile
from hetloc.certificates.real_line.terms import variable

EPSILON = "e"
"""The variable for a small positive number."""
FAR = "M"
"""The variable for a large number."""


def outcome_names(profile: int, facilities: int) -> list[str]:
    return [f"{letter}{profile + 1}" for letter in FACILITY_LETTERS[:facilities]]


def outcome(profile: int, facilities: int) -> Points:
    """The unknown placement that the mechanism gives on the profile with this index."""
    return tuple(map(variable, outcome_names(profile, facilities)))


@frozen
class Rival:
    """On a profile, the mechanism's value is within its ratio of this placement's."""

    profile: int
    points: Points
    piece: int = 0
    """Which of the objective's pieces is meant, for a lottery."""


@frozen
class Lie:
    """The one agent whose reports differ does not gain by turning ``profile`` into ``told``."""

    profile: int
    told: int


Premise: TypeAlias = Rival | Lie


def profiles_in(premise: Premise) -> tuple[int, ...]:
    return (premise.profile, premise.told) if isinstance(premise, Lie) else (premise.profile,)


def renumbered(premise: Premise, index: Mapping[int, int]) -> Premise:
    if isinstance(premise, Lie):
        return Lie(index[premise.profile], index[premise.told])
    return evolve(premise, profile=index[premise.profile])


@frozen
class Sum:
    """Inequalities that add up to a false one, such as 0 < 0."""

    multipliers: tuple[tuple[int, int, int, Fraction], ...]
    """A clause, one of its cases, an inequality of that case, and a positive multiplier."""


@frozen
class Split:
    """Each case of a clause is refuted by an earlier step."""

    clause: int
    steps: tuple[int, ...]


Steps: TypeAlias = tuple[Sum | Split, ...]


@frozen
class Margin:
    """Says how small epsilon is: at most ``floor / times``, and so small that ``times`` epsilon is
    at most ``floor`` times the gap between the mechanism's ratio and the bound."""

    floor: Fraction
    times: Fraction


@frozen
class Contradiction:
    """The premises cannot all hold of a deterministic mechanism whose ratio is below the bound.

    A report may be a sum of multiples of earlier outcomes and, with a margin, of epsilon.
    """

    profiles: tuple[Profile, ...] = ()
    premises: tuple[Premise, ...] = ()
    steps: Steps = ()
    margin: Margin | None = None


@frozen
class WeightedSum:
    """The premises hold in expectation, and their weighted sum bounds the ratio of any lottery."""

    profiles: tuple[Profile, ...] = ()
    premises: tuple[Premise, ...] = ()
    multipliers: tuple[Fraction, ...] = ()
    floors: tuple[tuple[Fraction, Steps], ...] = ()
    """For each profile, a number that its share of the sum is never below, with the proof."""
    far: Fraction | None = None
    """A number K, if reports may involve M and the bound is a limit as M grows. From M = K up, a
    share may then be below its floor by up to K, but only where the value is above M / K. Since
    the expected value is bounded, the chance of that tends to 0."""


Argument: TypeAlias = Contradiction | WeightedSum
