from collections.abc import Sequence
from fractions import Fraction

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
from hetloc_plugins.mechanisms.common import CROWDED, Interval, around, pair, with_unwanted


class RandAvgTruthful(SummaryMechanism[Interval | None]):
    """RandAvg, with clashes settled so that an agent's expected cost gives her no reason to lie.

    In a clash one facility always stays on the contested node.
    """

    name = "rand-avg-truthful"
    source = "hetloc's variant of RandAvg"
    supports = CROWDED
    guarantees = (
        Truthful(machine_proved=True, checked_nodes=20, features=CROWDED),
        RatioBound(
            "max-expected-cost",
            Fraction(3, 2),
            machine_proved=True,
            checked_nodes=12,
            features=CROWDED,
        ),
        RatioBound(
            "max-cost", Fraction(3, 2), machine_proved=True, checked_nodes=12, features=CROWDED
        ),
    )

    def summarise(self, wanting: Sequence[int]) -> Interval | None:
        return (wanting[0], wanting[-1]) if wanting else None

    def decide(
        self, nodes: range, first: Interval | None, second: Interval | None
    ) -> Lottery | Placement:
        if first is None or second is None:
            return with_unwanted(
                nodes, first and around(sum(first)), second and around(sum(second))
            )
        # Midpoints are doubled to stay whole, so a gap of 1 is half a node.
        one, two = sum(first), sum(second)
        if abs(one - two) >= 2:
            return Lottery.uniform(zip(around(one), around(two), strict=True))
        if one == two and one % 2:
            return Lottery.uniform([around(one), around(one)[::-1]])
        if one == two:
            sides = [side for side in (one // 2 - 1, one // 2 + 1) if side in nodes]
            return Lottery.uniform(pair(f, one // 2, side) for f in (F1, F2) for side in sides)
        centred, own, other = (F2, two, first) if one % 2 else (F1, one, second)
        node, step = own // 2, sum(other) - own
        toward, away = node + step, node - step
        usual = pair(centred, node, toward)
        if away not in nodes:
            return usual
        if other[1] - other[0] == 1:
            return Lottery.uniform([usual, usual, usual, pair(centred, node, away)])
        return Lottery.uniform(
            [usual, usual, pair(centred, toward, node), pair(centred, away, node)]
        )


@hookimpl
def hetloc_mechanisms() -> list[Mechanism]:
    return [RandAvgTruthful()]
