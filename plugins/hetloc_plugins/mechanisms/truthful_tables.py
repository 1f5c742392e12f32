"""Searches for a truthful table of placements that is within a ratio of the least social cost.

Each profile is a variable, whose values are the placements within the ratio, as bits of an int.
Truthfulness ties each two profiles that differ in one report. The search keeps these ties arc
consistent, and tries cheap placements first. It needs no solver, whose import would outlast it.
"""

import operator
from collections.abc import Sequence
from fractions import Fraction
from itertools import permutations, product
from typing import TypeAlias

from hetloc import F1, F2, Report

Table: TypeAlias = dict[tuple[Report, ...], tuple[int, int]]

BOTH = frozenset({F1, F2})
NONEMPTY = (frozenset({F1}), frozenset({F2}), BOTH)


def truthful_table(homes: Sequence[int], nodes: Sequence[int], ratio: Fraction) -> Table | None:
    """A placement on these nodes for each profile of nonempty reports; None if there is none.

    The nodes must include an optimal placement for each profile.
    """
    return _Search(homes, nodes, ratio).table()


class _Lie(dict[int, int]):
    """One agent's change from one report to another, which must pay in neither direction.

    It maps the placements that may come before the change to those that may come after it.
    """

    def __init__(self, before: Sequence[int], after: Sequence[int]) -> None:
        """Each argument gives what each placement costs her, if that report is the truth."""
        no_cheaper, no_dearer = _at_most([-cost for cost in before]), _at_most(after)
        pairs = zip(before, after, strict=True)
        self._follows = [no_cheaper[-old] & no_dearer[new] for old, new in pairs]

    def __missing__(self, before: int) -> int:
        # A placement may follow itself, and whatever may follow one that follows it.
        after, left = 0, before
        while left:
            after |= self._follows[left.bit_length() - 1]
            left &= ~after
        self[before] = after
        return after


def _at_most(values: Sequence[int]) -> dict[int, int]:
    """For each of the values, the set of the indices of those that are no greater."""
    sets, members = {}, 0
    for at in sorted(range(len(values)), key=values.__getitem__):
        members = sets[values[at]] = members | 1 << at
    return sets


class _Search:
    def __init__(self, homes: Sequence[int], nodes: Sequence[int], ratio: Fraction) -> None:
        self._placements = list(permutations(nodes, 2))
        costs = [[self._costs(home, wants) for wants in NONEMPTY] for home in homes]
        totals = [[0] * len(self._placements)]
        for own in costs:
            totals = [list(map(operator.add, total, cost)) for total in totals for cost in own]
        self._choices = [_within(ratio, total) for total in totals]
        self._profiles = list(product(NONEMPTY, repeat=len(homes)))
        self._ties: list[list[tuple[int, _Lie]]] = [[] for _ in self._profiles]
        for agent, own in enumerate(costs):
            stride = 3 ** (len(homes) - 1 - agent)
            for old, new in permutations(range(3), 2):
                lie = _Lie(own[old], own[new])
                for profile, ties in enumerate(self._ties):
                    if profile // stride % 3 == old:
                        ties.append((profile + (new - old) * stride, lie))

    def _costs(self, home: int, wants: Report) -> list[int]:
        return [sum([abs(nodes[j] - home) for j in wants]) for nodes in self._placements]

    def table(self) -> Table | None:
        allowed = [sum(1 << at for at in choices) for choices in self._choices]
        untried = [(allowed, list(range(len(allowed))))]
        while untried:
            allowed, changed = untried.pop()
            if not self._narrow(allowed, changed):
                continue
            sizes = list(map(int.bit_count, allowed))
            open_sizes = set(sizes) - {1}
            if not open_sizes:
                chosen = (self._placements[bits.bit_length() - 1] for bits in allowed)
                return dict(zip(self._profiles, chosen, strict=True))
            profile = sizes.index(min(open_sizes))
            best = next(1 << at for at in self._choices[profile] if allowed[profile] >> at & 1)
            for bits in (allowed[profile] ^ best, best):
                branch = allowed.copy()
                branch[profile] = bits
                untried.append((branch, [profile]))
        return None

    def _narrow(self, allowed: list[int], changed: list[int]) -> bool:
        """Drop each placement that a lie rules out. False if a profile has none left."""
        waiting = set(changed)
        while waiting:
            profile = waiting.pop()
            own = allowed[profile]
            for other, lie in self._ties[profile]:
                left = allowed[other] & lie[own]
                if left != allowed[other]:
                    if not left:
                        return False
                    allowed[other] = left
                    waiting.add(other)
        return True


def _within(ratio: Fraction, totals: Sequence[int]) -> list[int]:
    """The indices of the totals that are within the ratio of the least, cheapest first."""
    limit = min(totals) * ratio.numerator // ratio.denominator
    return sorted([at for at, total in enumerate(totals) if total <= limit], key=totals.__getitem__)
