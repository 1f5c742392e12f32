from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache
from itertools import product

from hetloc import (
    F1,
    F2,
    Line,
    Lottery,
    Mechanism,
    Placement,
    RatioBound,
    Reports,
    TooLargeError,
    Truthful,
    hookimpl,
    mechanism,
)
from hetloc_plugins.mechanisms.common import INFERRED, SCALED, leftmost_median
from hetloc_plugins.mechanisms.reserved_medians import medians_by_parity, reserved_medians
from hetloc_plugins.mechanisms.truthful_tables import BOTH, NONEMPTY, Table, truthful_table

_RATIO = Fraction(4, 3)
_ENOUGH_AGENTS = 7
_WIDEST_REACH = 3


@mechanism(
    "four-thirds",
    source=INFERRED,
    supports=SCALED,
    guarantees=[
        Truthful(proof="by construction", checked_nodes=7, features=SCALED),
        RatioBound(
            "social-cost",
            _RATIO,
            reports=Reports.NONEMPTY,
            proof="from 7 agents up; with fewer, on each layout as its table is made",
            checked_nodes=7,
            features=SCALED,
        ),
    ],
)
def four_thirds(line: Line) -> Lottery | Placement:
    """reserved-medians where the layout keeps it within 4/3, and else a table made for the layout.

    From 7 agents up, every layout does. A table depends on the positions alone, which are public,
    so this is one truthful mechanism. It treats an agent who wants nothing as wanting both.
    """
    if line.shared:
        return reserved_medians(line)
    if len(line.agents) >= _ENOUGH_AGENTS or not line.agents:
        return medians_by_parity(line)
    origin = line.agents[0]
    homes = tuple([home - origin for home in line.agents])
    first = max(line.first - origin, -_WIDEST_REACH)
    last = min(line.last - origin, homes[-1] + _WIDEST_REACH)
    table = _table(homes, first, last)
    if table is None:
        return medians_by_parity(line)
    one, two = table[tuple([report or BOTH for report in line.reports])]
    return origin + one, origin + two


@lru_cache(maxsize=512)
def _table(homes: tuple[int, ...], first: int, last: int) -> Table | None:
    """The layout's table, or None if it needs none."""
    if _parity_suffices(homes):
        return None
    for reach in range(1, _WIDEST_REACH + 1):
        near = {home + step for home in homes for step in range(-reach, reach + 1)}
        offered = sorted(node for node in near if first <= node <= last)
        if table := truthful_table(homes, offered, _RATIO):
            return table
    raise TooLargeError(
        f"four-thirds found no truthful table within 4/3 on the nodes at most {_WIDEST_REACH} "
        f"from an agent; hetloc design tries all nodes"
    )


def _parity_suffices(homes: Sequence[int]) -> bool:
    """A reserved node costs at most 1 extra, and only if an odd number want the facility."""
    for profile in product(NONEMPTY, repeat=len(homes)):
        least = extra = 0
        for facility in (F1, F2):
            wanting = [
                home for home, wants in zip(homes, profile, strict=True) if facility in wants
            ]
            least += sum([abs(home - leftmost_median(wanting)) for home in wanting])
            extra += len(wanting) % 2
        if least + extra > _RATIO * least:
            return False
    return True


@hookimpl
def hetloc_mechanisms() -> list[Mechanism]:
    return [four_thirds]
