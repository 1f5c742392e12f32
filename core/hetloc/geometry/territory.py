"""What a line and a network have in common."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cache
from itertools import permutations, product
from typing import Any, Self

from attrs import field, frozen

from hetloc.errors import InputError, TooLargeError
from hetloc.protocols.instance import Instance
from hetloc.text import counted, listed, quoted
from hetloc.values.display import Displayable
from hetloc.values.plain import Node, Placement, Report

MAX_AGENTS = 2_000_000
MAX_FACILITIES = 100
MAX_LISTED_FACILITIES = 16
MAX_LISTED_PLACEMENTS = 10**7


def _as_tuple(items: Iterable[Any]) -> tuple[Any, ...]:
    return tuple(items)


def _as_reports(reports: Iterable[Iterable[int]]) -> tuple[Report, ...]:
    return tuple(map(frozenset, reports))


def facility_names(facilities: int | Iterable[str]) -> tuple[str, ...]:
    if not isinstance(facilities, int):
        return tuple(facilities)
    _check_facility_count(facilities)
    return tuple(f"F{number}" for number in range(1, facilities + 1))


def _check_facility_count(count: int) -> None:
    if count < 1:
        raise InputError("there must be at least one facility")
    if count > MAX_FACILITIES:
        raise TooLargeError(f"there are {count:,} facilities; the limit is {MAX_FACILITIES}")


@cache
def _subsets(count: int) -> tuple[Report, ...]:
    if count > MAX_LISTED_FACILITIES:
        raise TooLargeError(
            f"{count} facilities allow 2^{count} reports, too many to try each one; "
            f"the limit is {MAX_LISTED_FACILITIES} facilities"
        )
    return tuple(frozenset(j for j in range(count) if bits >> j & 1) for bits in range(2**count))


@cache
def _indices(count: int) -> Report:
    return frozenset(range(count))


@frozen(kw_only=True)
class Territory(Displayable):
    """The common part of :class:`Line` and :class:`Network`; it is not for subclassing.

    At most one agent is on a node, and she pays the distance to each facility that she wants.
    """

    agents: tuple[Any, ...] = field(default=(), converter=_as_tuple)
    """Where each agent is, in the order of :attr:`nodes`."""
    reports: tuple[Report, ...] = field(default=(), converter=_as_reports)
    """What each agent reports."""
    facilities: tuple[str, ...] = field(default=("F1", "F2"), converter=facility_names)
    """The facilities' names. A count k gives F1 to Fk."""
    shared: bool = False
    """Whether facilities may share a node."""
    names: tuple[str, ...] = field(default=(), converter=_as_tuple)
    """A name for each agent, or none at all."""
    _cache: dict[Any, Any] = field(factory=dict, init=False, eq=False, repr=False)

    def __init_subclass__(cls) -> None:
        # The fast paths assume this cost, so a subclass that changed it would get wrong answers.
        if not cls.__module__.startswith("hetloc.geometry."):
            raise TypeError("to change the costs, write an Instance that wraps a Line or a Network")

    def _check_population(self) -> None:
        count = len(self.facilities)
        _check_facility_count(count)
        if not all(type(name) is str for name in (*self.facilities, *self.names)):
            raise InputError("the names of facilities and agents must be text")
        if len(set(self.facilities)) < count:
            raise InputError(f"two facilities have the same name: {listed(self.facilities)}")
        if count > len(self.nodes) and not self.shared:
            raise InputError(
                f"there are more facilities ({count}) than nodes ({len(self.nodes)}); "
                "add nodes, or let facilities share a node (--shared)"
            )
        if len(self.agents) > MAX_AGENTS:
            raise TooLargeError(
                f"there are {len(self.agents):,} agents; the limit is {MAX_AGENTS:,}"
            )
        if len(self.reports) != len(self.agents) or len(self.names) not in (0, len(self.agents)):
            raise InputError("each agent needs one report, and one name if any agent has a name")
        for report in set(self.reports):
            self._checked(report)

    def _checked(self, report: Report) -> Report:
        if not report <= _indices(len(self.facilities)):
            raise InputError(
                f"a report holds facility indices from 0 to {len(self.facilities) - 1}, "
                f"not {quoted(set(report))}"
            )
        return report

    @property
    def nodes(self) -> Sequence[Node]:
        """Every node, in the order that tie-breaking follows."""
        raise NotImplementedError

    def distance(self, source: Any, target: Any) -> int:
        """The length of a shortest path. A network remembers the paths from ``source``."""
        raise NotImplementedError

    def best_nodes(self, facility: int, count: int) -> list[tuple[int, int]]:
        """The ``count`` nodes that serve this facility's agents at the least total distance.

        Each is given as (extra distance over the best node, index in :attr:`nodes`), sorted.
        """
        raise NotImplementedError

    def wanting(self, facility: int | str) -> tuple[Any, ...]:
        """Where the agents who want this facility are, in order. Give its index or its name."""
        if facility not in _indices(len(self.facilities)):
            if facility not in self.facilities:
                known = listed(f"{at} for {name}" for at, name in enumerate(self.facilities))
                raise InputError(f"there is no facility {facility!r}; the indices are {known}")
            facility = self.facilities.index(facility)
        found: tuple[Any, ...] | None = self._cache.get(facility)
        if found is None:
            pairs = zip(self.agents, self.reports, strict=True)
            found = self._cache[facility] = tuple([n for n, wants in pairs if facility in wants])
        return found

    def allowed_reports(self) -> tuple[Report, ...]:
        """Every subset of the facilities."""
        return _subsets(len(self.facilities))

    def placement_count(self) -> int:
        """How many placements are feasible."""
        nodes, count = len(self.nodes), len(self.facilities)
        return int(nodes**count) if self.shared else math.perm(nodes, count)

    def placements(self) -> Iterator[Placement]:
        """Every feasible placement, in lexicographic order."""
        if self.placement_count() > MAX_LISTED_PLACEMENTS:
            size = counted(self.placement_count(), "placement")
            raise TooLargeError(f"there are too many placements to try each one ({size})")
        count = len(self.facilities)
        return product(self.nodes, repeat=count) if self.shared else permutations(self.nodes, count)

    def _has_nodes(self, placement: Placement) -> bool:
        raise NotImplementedError

    def is_feasible(self, placement: Placement) -> bool:
        """Whether each facility is on a node, and alone there unless nodes are shared."""
        return (
            len(placement) == len(self.facilities)
            and self._has_nodes(placement)
            and (self.shared or len(set(placement)) == len(placement))
        )

    def cost(self, agent: int, placement: Placement) -> int:
        """The sum of the agent's distances to the facilities that she reports."""
        home = self.agents[agent]
        return sum([self.distance(placement[j], home) for j in self.reports[agent]])

    def with_reports(self, changes: Mapping[int, Report]) -> Self:
        """The same instance, with these agents' reports changed."""
        reports = list(self.reports)
        for agent, report in changes.items():
            reports[agent] = self._checked(frozenset(report))
        # Searches call this for each lie, so what was validated before is not validated again.
        changed = object.__new__(type(self))
        for attribute in self.__attrs_attrs__:
            object.__setattr__(changed, attribute.name, getattr(self, attribute.name))
        object.__setattr__(changed, "reports", tuple(reports))
        object.__setattr__(changed, "_cache", {})
        return changed

    def _summary(self, shape: str) -> str:
        sharing = " that may share a node" if self.shared else ""
        return (
            f"a {shape} of {counted(len(self.nodes), 'node')} with "
            f"{counted(len(self.agents), 'agent')} and "
            f"{counted(len(self.facilities), 'facility')}{sharing}"
        )


def territory_of(instance: Instance) -> Territory | None:
    """The line or network that an instance is, or that it wraps as its ``base``."""
    base = getattr(instance, "base", instance)
    return base if isinstance(base, Territory) else None
