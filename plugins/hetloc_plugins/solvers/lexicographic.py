"""The least cost for the first agent, then for the second, and so on, without enumeration."""

import heapq

from hetloc import Line, Placement, Territory
from hetloc_plugins.solvers.assignment import first_cheapest

_DIGIT_BYTES = 10  # holds any one agent's cost
_REMEMBERED_DISTANCES = 2_000_000


def lexicographic_optimum(instance: Territory) -> Placement:
    shortlists = [_shortlist(instance, facility) for facility in range(len(instance.facilities))]
    heard = 8
    while True:
        options = [
            [(_costs_as_digits(instance, facility, index, heard), index) for index in shortlist]
            for facility, shortlist in enumerate(shortlists)
        ]
        first = first_cheapest(options, instance.shared)
        # Once one placement is left, the later agents have no say.
        if heard >= len(instance.agents) or first == first_cheapest(
            options, instance.shared, backwards=True
        ):
            return tuple(instance.nodes[index] for index in first)
        heard *= 32


def _costs_as_digits(instance: Territory, facility: int, index: int, heard: int) -> int:
    node = instance.nodes[index]
    digits = (
        (instance.distance(node, home) if facility in wants else 0).to_bytes(_DIGIT_BYTES)
        for home, wants in zip(instance.agents[:heard], instance.reports, strict=False)
    )
    return int.from_bytes(b"".join(digits))


def _shortlist(instance: Territory, facility: int) -> list[int]:
    """The k nodes that come first for this facility alone."""
    count, nodes, homes = len(instance.facilities), instance.nodes, instance.wanting(facility)
    low, high = 0, len(nodes)
    if isinstance(instance, Line):
        centre = homes[0] - instance.first if homes else 0
        low, high = max(low, centre - count), min(high, centre + count)
    chosen: list[int] = []
    tied = list(range(low, high))
    for home in homes:
        wanted = count - len(chosen)
        if len(tied) <= wanted:
            break
        # Measuring from the few tied nodes lets a network reuse their shortest paths.
        few = len(tied) * len(nodes) <= _REMEMBERED_DISTANCES
        away = {
            index: instance.distance(*((nodes[index], home) if few else (home, nodes[index])))
            for index in tied
        }
        cut = heapq.nsmallest(wanted, away.values())[-1]
        chosen += [index for index in tied if away[index] < cut]
        tied = [index for index in tied if away[index] == cut]
    return chosen + tied[: count - len(chosen)]
