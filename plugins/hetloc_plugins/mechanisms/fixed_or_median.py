from bisect import bisect_left
from fractions import Fraction

from hetloc import (
    F1,
    F2,
    Domain,
    Line,
    Mechanism,
    Placement,
    RatioBound,
    Reports,
    Truthful,
    hookimpl,
    mechanism,
)
from hetloc_plugins.mechanisms.common import RECONSTRUCTED, SCALED, WEIGHTED, leftmost_median


@mechanism(
    "fixed-or-median-nearest-empty",
    domain=Domain(
        "two facilities on a line, and at least one agent",
        Line,
        lambda line: len(line.facilities) == 2 and len(line.agents) >= 1,
    ),
    source=RECONSTRUCTED,
    supports=WEIGHTED,
    guarantees=[
        Truthful(
            reports=Reports.NONEMPTY, proved_agents=range(1, 5), checked_nodes=9, features=WEIGHTED
        ),
        RatioBound(
            "social-cost",
            Fraction(17, 4),
            min_agents=6,
            proved_agents=[6],
            reports=Reports.NONEMPTY,
            checked_nodes=9,
            features=SCALED,
        ),
    ],
)
def fixed_or_median(line: Line) -> Placement:
    """F1 at its median, and F2 on the empty node nearest its own median.

    With no empty node, they take the two middle nodes. Medians are leftmost, and ties between
    empty nodes go right. A facility that nobody wants takes the median of all agents.
    """
    if len(line.agents) == len(line.nodes):
        middle = line.nodes[len(line.agents) // 2 - 1]
        return middle, middle + 1
    first, second = (leftmost_median(line.wanting(j) or line.agents) for j in (F1, F2))
    return first, _nearest_empty(line, second)


def _nearest_empty(line: Line, home: int) -> int:
    start, step = bisect_left(line.agents, home), 1
    while True:
        for offset in (step, -step):
            at = start + offset
            taken = 0 <= at < len(line.agents) and line.agents[at] == home + offset
            if not taken and home + offset in line.nodes:
                return home + offset
        step += 1


@hookimpl
def hetloc_mechanisms() -> list[Mechanism]:
    return [fixed_or_median]
