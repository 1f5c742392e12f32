from collections.abc import Callable
from fractions import Fraction

from hetloc import (
    F1,
    F2,
    Domain,
    Feature,
    Line,
    Mechanism,
    Node,
    Placement,
    RatioBound,
    Territory,
    Truthful,
    hookimpl,
    mechanism,
)
from hetloc_plugins.mechanisms.common import INFERRED, leftmost_median

_PROOF = "see its description"


@mechanism(
    "reserved-medians",
    domain=Domain(
        "a line, a network or a table of distances",
        Territory,
        lambda territory: not territory.is_continuous,
    ),
    source=INFERRED,
    supports=Feature,
    guarantees=[
        Truthful(proof=_PROOF, machine_proved=True, checked_nodes=7, features=Feature),
        Truthful(
            proof=_PROOF,
            setting="nearest-wanted",
            machine_proved=True,
            checked_nodes=5,
            features=Feature,
        ),
        Truthful(
            proof=_PROOF,
            setting="farthest-wanted",
            machine_proved=True,
            checked_nodes=5,
            features=Feature,
        ),
        RatioBound(
            "social-cost", Fraction(5, 4), reports="nonempty", min_agents=7, machine_proved=True
        ),
    ],
)
def reserved_medians(territory: Territory) -> Placement:
    """Each facility on the best of the nodes reserved for it, for those who want it.

    The nodes are dealt out from public data alone: on a line in turn, and elsewhere from the most
    central outwards, so that each share is spread evenly. Where facilities may share a node, each
    may have any. The best node is the earliest of least total distance, and weights count.

    Why it is truthful: a facility depends only on who asks for it. If it is at u when an agent
    asks and at v when she does not, the others' total at v is no more than at u, while with her
    distance added u is no worse than v. So she is no farther from u than from v. The truth thus
    brings each facility that she wants as near as any report can, which is best for her also if
    she pays for only the nearest or the farthest. It does not spread facilities out, though, so
    where each agent needs only the nearest it can be far from optimal.
    """
    facilities = range(len(territory.facilities))
    if territory.shared:
        return tuple(territory.nodes[territory.best_nodes(j, 1)[0][1]] for j in facilities)
    if isinstance(territory, Line) and len(facilities) == 2 and not territory.features:
        return medians_by_parity(territory)
    from hetloc_plugins.mechanisms.deals import deal_for  # a plain line does not wait for it

    territory.best_nodes(0, len(facilities))  # refuses a network that is too large, before the deal
    deal = deal_for(territory)
    return tuple(_best_reserved(territory, facility, deal) for facility in facilities)


def _best_reserved(territory: Territory, facility: int, deal: Callable[[int], int]) -> Node:
    count = len(territory.facilities)
    while True:  # each share has a node, so this ends
        for _, index in territory.best_nodes(facility, count):
            if deal(index) == facility:
                return territory.nodes[index]
        count *= 8


def medians_by_parity(line: Line) -> Placement:
    """The same rule for the paper's model, in the closed form that the prover can follow."""
    return _median_by_parity(line, F1), _median_by_parity(line, F2)


def _median_by_parity(line: Line, facility: int) -> int:
    homes = line.wanting(facility)
    if not homes:
        return line.first + facility
    median = leftmost_median(homes)
    if (median - line.first) % 2 == facility:
        return median
    # For an even number the next node is a median too. For an odd number both neighbours tie.
    if len(homes) % 2 == 0 or median == line.first:
        return median + 1
    return median - 1


@hookimpl
def hetloc_mechanisms() -> list[Mechanism]:
    return [reserved_medians]
