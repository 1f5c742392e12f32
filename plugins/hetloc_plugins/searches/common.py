"""The enumeration that the searches share."""

import math
from collections.abc import Iterator
from itertools import combinations, product

from hetloc import Instance, LieTester, Witness


def lie_count(instance: Instance, tester: LieTester, largest: int) -> int:
    agents, reports = len(instance.agents), len(tester.reports)
    sizes = range(1, min(largest, agents, 64) + 1)  # 64 is already far past any budget
    return sum(math.comb(agents, size) * (int(reports**size) - 1) for size in sizes)


def every_lie(instance: Instance, tester: LieTester, largest: int) -> Iterator[Witness]:
    """Every profitable lie by up to ``largest`` agents, smallest coalitions first.

    Hiding everything comes last, as such a lie does not count under nonempty reports.
    """
    tester.expect(lie_count(instance, tester, largest))
    agents = range(len(instance.agents))
    for size in range(1, min(largest, len(agents)) + 1):
        for members in combinations(agents, size):
            truth = tuple(instance.reports[member] for member in members)
            for lie in product(reversed(tester.reports), repeat=size):
                if lie != truth and (found := tester.attempt(dict(zip(members, lie, strict=True)))):
                    yield found
