"""Facilities that the same agents want are of one kind: swapping their sites changes no cost."""

from collections.abc import Hashable, Iterable, Sequence
from typing import TypeAlias

Sites: TypeAlias = tuple[int, ...]
"""A placement, as the index of a site for each facility."""


def grouped(keys: Iterable[Hashable]) -> list[list[int]]:
    """The positions of equal keys."""
    groups: dict[Hashable, list[int]] = {}
    for position, key in enumerate(keys):
        groups.setdefault(key, []).append(position)
    return list(groups.values())


def dealt(kinds: Sequence[Sequence[int]], sites_by_kind: Iterable[Iterable[int]]) -> Sites:
    """The earliest placement in which each kind of facility is on its given sites."""
    placed: dict[int, int] = {}
    for kind, sites in zip(kinds, sites_by_kind, strict=True):
        placed.update(zip(kind, sorted(map(int, sites)), strict=True))
    return tuple(placed[facility] for facility in range(len(placed)))


def in_order(kinds: Sequence[Sequence[int]], sites: Sequence[int]) -> Sites:
    """The earliest placement that differs from this one only by swaps within a kind."""
    return dealt(kinds, ([sites[facility] for facility in kind] for kind in kinds))
