from collections.abc import Sequence

from hetloc import (
    F1,
    F2,
    Lottery,
    Mechanism,
    Placement,
    RatioBound,
    SummaryMechanism,
    Truthful,
    hookimpl,
)
from hetloc_plugins.mechanisms.common import (
    CROWDED,
    PAPER,
    SCALED,
    Interval,
    beside,
    pair,
    with_unwanted,
)


class RandOpt(SummaryMechanism[Interval | None]):
    """A lottery over social optima, balanced within each facility's median interval."""

    name = "rand-opt"
    source = f"{PAPER}, Algorithms 2 and 3"
    supports = CROWDED
    guarantees = (
        Truthful(machine_proved=True, checked_nodes=20, features=CROWDED),
        RatioBound(
            "social-cost",
            1,
            proof="Theorem 4.5, where both facilities are wanted",
            machine_proved=True,
            checked_nodes=12,
            features=SCALED,
        ),
    )

    def summarise(self, wanting: Sequence[int]) -> Interval | None:
        count = len(wanting)
        return (wanting[(count - 1) // 2], wanting[count // 2]) if count else None

    def decide(
        self, nodes: range, first: Interval | None, second: Interval | None
    ) -> Lottery | Placement:
        if first is None or second is None:
            return with_unwanted(nodes, first, second)
        overlap = min(first[1], second[1]) - max(first[0], second[0]) + 1
        for facility, own, other in ((F1, first, second), (F2, second, first)):
            if _size(own) == 2 and overlap <= 1:
                ends = [_far_end(other, own)] if _size(other) == 2 else other
                return Lottery.uniform(pair(facility, _far_end(own, other), end) for end in ends)
        return Lottery.uniform(_mean_set(nodes, first, second))


def _size(interval: Interval) -> int:
    return interval[1] - interval[0] + 1


def _far_end(own: Interval, other: Interval) -> int:
    return max(own, key=lambda node: max(other[0] - node, node - other[1], 0))


def _mean_set(nodes: range, first: Interval, second: Interval) -> list[Placement]:
    if first == second and _size(first) == 1:
        node = first[0]
        return [(node, beside(nodes, node)), (node, node - 1 if node - 1 in nodes else node + 1)]
    for facility, own, other in ((F1, first, second), (F2, second, first)):
        # Algorithm 3 omits the test that the node is an end; the proof of Theorem 4.5 has it.
        if _size(other) == 1 and other[0] in own:
            return [pair(facility, own[0] + 1, other[0]), pair(facility, own[1] - 1, other[0])]
    if first[0] != second[0] and first[1] != second[1]:
        return [(first[0], second[0]), (first[1], second[1])]
    return [(first[0], second[1]), (first[1], second[0])]


@hookimpl
def hetloc_mechanisms() -> list[Mechanism]:
    return [RandOpt()]
