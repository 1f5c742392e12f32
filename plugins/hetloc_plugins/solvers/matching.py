"""A site for each facility, from a list of its own."""

from collections.abc import Sequence

from hetloc_plugins.solvers.assignment import first_cheapest


def matched(allowed: Sequence[Sequence[int]], shared: bool) -> list[int] | None:
    """An allowed site for each facility, by augmenting paths; None if there is no way."""
    if not all(len(sites) for sites in allowed):
        return None
    if shared:
        return [sites[0] for sites in allowed]
    holder: dict[int, int] = {}

    def seat(facility: int, tried: set[int]) -> bool:
        # With k facilities, one of any k sites is free.
        sites = allowed[facility][: len(allowed)]
        for site in sorted(sites, key=holder.__contains__):
            if site not in tried:
                tried.add(site)
                if site not in holder or seat(holder[site], tried):
                    holder[site] = facility
                    return True
        return False

    if not all(seat(facility, set()) for facility in range(len(allowed))):
        return None
    return sorted(holder, key=holder.__getitem__)


def first_matched(allowed: Sequence[Sequence[int]], shared: bool) -> list[int]:
    """The lexicographically first choice, given that there is one and that the lists are sorted."""
    return first_cheapest(
        [[(0, site) for site in sites[: len(allowed)]] for sites in allowed], shared
    )
