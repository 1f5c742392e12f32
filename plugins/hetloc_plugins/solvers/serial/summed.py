"""The sum rule: an assignment problem, in which each agent's cost is one digit of a number."""

import heapq
from collections.abc import Sequence

from hetloc import Effort, Territory
from hetloc_plugins.solvers.assignment import first_cheapest
from hetloc_plugins.solvers.kinds import for_each_kind
from hetloc_plugins.solvers.model import Model

_REMEMBERED_DISTANCES = 2_000_000


def serial_summed(model: Model, effort: Effort) -> Sequence[int]:
    territory = model.territory
    existing = model.existing
    shortlists = for_each_kind(
        territory, lambda j: [existing[j]] if j in existing else _shortlist(model, j, effort)
    )
    heard = 8
    while True:
        effort.check()
        options = _options(territory, shortlists, heard, effort)
        first = first_cheapest(options, territory.shared)
        # Once one placement is left, the later agents have no say.
        if heard >= len(territory.agents) or first == first_cheapest(
            options, territory.shared, backwards=True
        ):
            return first
        heard *= 32


def _options(
    territory: Territory, shortlists: list[list[int]], heard: int, effort: Effort
) -> list[list[tuple[int, int]]]:
    """Each facility's sites, with the distances of the first agents as the digits of a cost."""
    speakers = list(zip(territory.agents[:heard], territory.reports, strict=False))
    nodes = {site: territory.candidates[site] for shortlist in shortlists for site in shortlist}
    away: dict[int, list[int]] = {site: [] for site in nodes}
    for home, _ in speakers:
        effort.check()
        for site, node in nodes.items():
            away[site].append(territory.units(home, node))
    dearest = len(shortlists) * max(max(column, default=0) for column in away.values())
    width = dearest.bit_length() // 8 + 1

    def as_digits(facility: int, site: int) -> int:
        effort.check()
        pairs = zip(away[site], speakers, strict=True)
        digits = (
            (units if facility in wants else 0).to_bytes(width) for units, (_, wants) in pairs
        )
        return int.from_bytes(b"".join(digits))

    return for_each_kind(
        territory, lambda j: [(as_digits(j, site), site) for site in shortlists[j]]
    )


def _shortlist(model: Model, facility: int, effort: Effort) -> list[int]:
    """The k sites that come first for this facility alone."""
    territory = model.territory
    count, sites = len(territory.facilities), territory.candidates
    low, high = 0, len(sites)
    if line := model.open_line:
        homes = territory.wanting(facility)
        centre = line.site(homes[0]) if homes else 0
        low, high = max(low, centre - count), min(high, centre + count)
    chosen: list[int] = []
    tied = list(range(low, high))
    wanting = (agent for agent, wants in enumerate(territory.reports) if facility in wants)
    for turn, agent in enumerate(wanting):
        wanted = count - len(chosen)
        if len(tied) <= wanted:
            break
        effort.check()
        # Measuring towards the few tied sites lets a network reuse their shortest paths.
        are_few = turn > 0 and len(tied) * len(territory.nodes) <= _REMEMBERED_DISTANCES
        if are_few or territory.metric.is_line:
            row = [territory.units(territory.agents[agent], sites[site]) for site in tied]
        else:
            row = territory.distance_matrix([agent], tied)[0].tolist()
        cut = heapq.nsmallest(wanted, row)[-1]
        chosen += [site for site, away in zip(tied, row, strict=True) if away < cut]
        tied = [site for site, away in zip(tied, row, strict=True) if away == cut]
    return chosen + tied[: count - len(chosen)]
