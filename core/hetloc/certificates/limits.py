"""How large a layout design and verify take. Each limit bounds something that they hold or do."""

import math
from collections.abc import Hashable, Iterator, Sequence
from itertools import product

from attrs import evolve, frozen

from hetloc.errors import InputError, TooLargeError, blaming
from hetloc.geometry.descriptions import Described
from hetloc.geometry.instances import territory_of
from hetloc.protocols.instance import Instance, list_placements
from hetloc.protocols.values.plain import Placement, Reports
from hetloc.registry.calls.contract import keeps_the_rules
from hetloc.registry.calls.instances import report_space
from hetloc.text import argument, counted, listed, quoted

MAX_PLACEMENTS = 250_000
MAX_OWN_PLACEMENTS = 20_000
"""Where each has to be checked against the rules of the Instance protocol."""
MAX_PROFILES = 300_000
MAX_COSTS = 5_000_000
MAX_CELLS = 20_000_000
MAX_LIES = 50_000_000
MAX_LOTTERY_CELLS = 2_000_000
MAX_LOTTERY_TERMS = 32_000_000


@frozen(kw_only=True)
class _Size:
    agents: int
    reports: int
    placements: int
    coalition: int
    as_program: bool

    @property
    def profiles(self) -> int:
        # Two reports are past every limit long before a thousand agents.
        return int(self.reports ** min(self.agents, 1000))

    def limit_passed(self) -> tuple[str, int] | None:
        agents, reports, width, profiles = self.agents, self.reports, self.placements, self.profiles
        sizes = [
            ("profiles", profiles, MAX_PROFILES),
            ("profiles times placements", profiles * width, MAX_CELLS),
            ("agents times reports times placements", agents * reports * width, MAX_COSTS),
        ]
        if 1 < profiles <= MAX_PROFILES:
            groups = range(1, min(self.coalition, agents) + 1)
            lies = sum(math.comb(agents, size) * (reports - 1) ** size for size in groups)
            sizes.append(("lies over all profiles", profiles * lies, MAX_LIES))
        if self.as_program:
            terms = profiles * agents * max(reports - 1, 1) * width
            sizes += [
                ("profiles times placements, for lotteries", profiles * width, MAX_LOTTERY_CELLS),
                ("lies times placements, for lotteries", terms, MAX_LOTTERY_TERMS),
            ]
        return next(((what, most) for what, size, most in sizes if size > most), None)


def reports_and_placements(
    layout: Instance, allowed: Reports, coalition: int, *, as_program: bool = False
) -> tuple[tuple[Hashable, ...], list[Placement]]:
    """Those of the layout, or an error that names the limit which it is past.

    :param as_program: the design needs a linear program, which is larger than its verification.
    """
    with blaming(f"the instance {type(layout).__name__}", Described(layout)):
        reports = report_space(layout, allowed)
    agents = len(layout.agents)
    if not agents:
        raise InputError("the layout has no agent; write x for each, as in x..x")
    if not reports:
        raise InputError("the layout allows no report")
    placements = _listed_placements(layout)
    _check_ways(layout)
    size = _Size(
        agents=agents,
        reports=len(reports),
        placements=len(placements),
        coalition=coalition,
        as_program=as_program,
    )
    if passed := size.limit_passed():
        what, most = passed
        raise TooLargeError(
            f"the layout has {counted(agents, 'agent')}, "
            f"{'over ' * (agents > 1000 < size.profiles)}{counted(size.profiles, 'profile')} and "
            f"{counted(len(placements), 'placement')}, and the limit on {what} is {most:,}. "
            f"Use {listed(_remedies(size, reports), 'or')}"
        )
    return reports, placements


def _listed_placements(layout: Instance) -> list[Placement]:
    limit = MAX_PLACEMENTS if keeps_the_rules(layout) else MAX_OWN_PLACEMENTS
    try:
        placements = list_placements(layout, limit)
    except TooLargeError:
        territory = territory_of(layout)
        remedies = ["fewer nodes (a larger unit of distance)", "candidate sites"]
        if territory and territory.sites:
            remedies = ["fewer candidate sites"]
        remedies += ["fewer facilities"] * (len(layout.facilities) > 1)
        raise TooLargeError(
            f"the layout has too many placements (over {limit:,}); use {listed(remedies, 'or')}"
        ) from None
    if not placements:
        raise InputError("the layout has no feasible placement")
    return placements


def _check_ways(layout: Instance) -> None:
    """Refuse a layout where an agent cannot reach a site, as its distance is only a stand-in."""
    territory = territory_of(layout)
    if territory is None or (no_way := territory.metric.no_way) is None:
        return
    for home, site in product(territory.agents, territory.candidates):
        if territory.distance(home, site) == no_way:
            raise InputError(
                f"there is no way from {quoted(home)} to {quoted(site)}, and a design needs every "
                f"distance; list with {argument('sites')} only the sites that everyone reaches"
            )


def _remedies(size: _Size, reports: Sequence[Hashable]) -> Iterator[str]:
    """The changes that would each, alone, bring the layout within the limits."""
    yield "fewer agents or nodes" if size.agents > 1 else "fewer nodes"
    if frozenset() in reports and not evolve(size, reports=size.reports - 1).limit_passed():
        yield argument("reports", "nonempty")
    for smaller in reversed(range(1, min(size.coalition, size.agents))):
        if not evolve(size, coalition=smaller).limit_passed():
            yield argument("coalition", smaller)
            break
    if size.as_program and not evolve(size, as_program=False).limit_passed():
        yield f"deterministic mechanisms (no {argument('randomized', True)})"
