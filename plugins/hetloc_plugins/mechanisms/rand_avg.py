from collections.abc import Sequence
from fractions import Fraction

from hetloc import (
    F1,
    F2,
    Cost,
    Lottery,
    Mechanism,
    Placement,
    RatioBound,
    SummaryMechanism,
    Truthful,
    hookimpl,
)
from hetloc_plugins.mechanisms.common import CROWDED, PAPER, around, pair, with_unwanted


class RandAvg(SummaryMechanism[int | None]):
    """Each facility, on average, midway between the outermost agents who want it.

    As published: an agent who minimises her expected cost can gain by lying.
    """

    name = "rand-avg"
    source = f"{PAPER}, Algorithms 4 and 5"
    supports = CROWDED
    guarantees = (
        Truthful(
            cost=Cost.AT_MEAN,
            proof="Theorem 5.5, where both facilities are wanted",
            machine_proved=True,
            checked_nodes=20,
            features=CROWDED,
        ),
        RatioBound(
            "max-expected-cost",
            Fraction(3, 2),
            machine_proved=True,
            checked_nodes=12,
            features=CROWDED,
        ),
    )

    def summarise(self, wanting: Sequence[int]) -> int | None:
        """Twice the midpoint, which keeps it whole: odd means between two nodes."""
        return wanting[0] + wanting[-1] if wanting else None

    def decide(self, nodes: range, first: int | None, second: int | None) -> Lottery | Placement:
        if first is None or second is None:
            return with_unwanted(
                nodes,
                None if first is None else around(first),
                None if second is None else around(second),
            )
        if abs(first - second) >= 2:
            return Lottery.uniform(zip(around(first), around(second), strict=True))
        for facility, own, other in ((F1, first, second), (F2, second, first)):
            if _right(own) not in nodes:
                return pair(facility, own // 2, _left(other))
            if _left(own) not in nodes:
                return pair(facility, own // 2, _right(other))
        if first == second and first % 2 == 0:
            node = first // 2
            return Lottery.uniform(pair(f, node, node + step) for f in (F1, F2) for step in (-1, 1))
        return Lottery.uniform([(_right(first), _left(second)), (_left(first), _right(second))])


def _left(doubled: int) -> int:
    return (doubled - 1) // 2


def _right(doubled: int) -> int:
    return doubled // 2 + 1


@hookimpl
def hetloc_mechanisms() -> list[Mechanism]:
    return [RandAvg()]
