"""The p-center on a line whose nodes are all sites: bisection on a greedy cover."""

from bisect import bisect_left
from functools import partial
from itertools import count, islice

from hetloc_plugins.solvers.problem import Problem
from hetloc_plugins.solvers.search import Solved


def line_center(problem: Problem) -> Solved:
    """The first optimum, where every client wants every facility."""
    assert problem.homes is not None
    cover = partial(_leftmost_cover, problem.homes.tolist(), problem.facility_count)
    radius = bisect_left(range(problem.site_count), True, key=lambda r: bool(cover(r)))
    needed = cover(radius)
    free = (0 if problem.shared else site for site in count() if site not in needed)
    spare = islice(free, problem.facility_count - len(needed))
    return Solved(tuple(sorted([*needed, *spare])), radius)


def _leftmost_cover(homes: list[int], most: int, radius: int) -> list[int]:
    """The fewest sites that cover all, each as far left as can be; none if over ``most``."""
    sites: list[int] = []
    waiting = len(homes)
    while waiting and len(sites) < most:
        sites.append(max(homes[waiting - 1] - radius, 0))
        waiting = bisect_left(homes, sites[-1] - radius)
    return [] if waiting else sites
