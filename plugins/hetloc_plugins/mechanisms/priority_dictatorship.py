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
from hetloc_plugins.mechanisms.common import RECONSTRUCTED, SCALED, WEIGHTED


@mechanism(
    "priority-dictatorship",
    domain=Domain(
        "two facilities on a line, and exactly three agents",
        Line,
        lambda line: len(line.facilities) == 2 and len(line.agents) == 3,
    ),
    source=RECONSTRUCTED,
    supports=WEIGHTED,
    guarantees=[
        Truthful(
            reports=Reports.NONEMPTY, machine_proved=True, checked_nodes=20, features=WEIGHTED
        ),
        RatioBound(
            "social-cost",
            Fraction(4, 3),
            reports=Reports.NONEMPTY,
            machine_proved=True,
            checked_nodes=20,
            features=SCALED,
        ),
    ],
)
def priority_dictatorship(line: Line) -> Placement:
    """The middle agent of three is served first, then her nearer neighbour.

    A middle agent who wants nothing is treated as wanting both.
    """
    far, centre, near = line.agents
    _, centre_wants, near_wants = line.reports
    if near - centre > centre - far:
        far, near, near_wants = near, far, line.reports[0]
    if centre_wants == {F1}:
        return centre, near if F2 in near_wants else far
    if centre_wants == {F2}:
        return near if F1 in near_wants else far, centre
    towards_near = centre + (1 if near > centre else -1)
    return (centre, towards_near) if F2 in near_wants else (towards_near, centre)


@hookimpl
def hetloc_mechanisms() -> list[Mechanism]:
    return [priority_dictatorship]
