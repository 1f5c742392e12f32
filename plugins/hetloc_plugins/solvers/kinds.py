"""Facilities that the same agents want are of one kind: swapping their sites changes no cost."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from functools import lru_cache
from typing import TypeAlias, TypeVar

from hetloc import Territory

Sites: TypeAlias = tuple[int, ...]
"""A placement, as the index of a site for each facility."""
_Result = TypeVar("_Result")


def grouped(keys: Iterable[Hashable]) -> list[list[int]]:
    """The positions of equal keys."""
    groups: dict[Hashable, list[int]] = {}
    for position, key in enumerate(keys):
        groups.setdefault(key, []).append(position)
    return list(groups.values())


@lru_cache(maxsize=1)
def kinds_of(territory: Territory) -> list[list[int]]:
    """The groups of facilities that the same agents want. One that exists is on its own."""
    wanted_in: list[list[int]] = [[] for _ in territory.facilities]
    for number, report in enumerate(set(territory.reports)):
        for facility in report:
            wanted_in[facility].append(number)
    existing = dict(territory.existing)
    return grouped(at if at in existing else tuple(own) for at, own in enumerate(wanted_in))


def for_each_kind(territory: Territory, work: Callable[[int], _Result]) -> list[_Result]:
    """A result for each facility, worked out only for the first of its kind."""
    results: dict[int, _Result] = {}
    for kind in kinds_of(territory):
        results |= dict.fromkeys(kind, work(kind[0]))
    return [results[facility] for facility in range(len(results))]


def dealt(kinds: Sequence[Sequence[int]], sites_by_kind: Iterable[Iterable[int]]) -> Sites:
    """The earliest placement in which each kind of facility is on its given sites."""
    placed: dict[int, int] = {}
    for kind, sites in zip(kinds, sites_by_kind, strict=True):
        placed.update(zip(kind, sorted(map(int, sites)), strict=True))
    return tuple(placed[facility] for facility in range(len(placed)))


def in_order(kinds: Sequence[Sequence[int]], sites: Sequence[int]) -> Sites:
    """The earliest placement that differs from this one only by swaps within a kind."""
    return dealt(kinds, ([sites[facility] for facility in kind] for kind in kinds))
