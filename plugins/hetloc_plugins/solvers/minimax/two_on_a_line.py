"""The least maximum cost for one or two facilities on a line, by bisection on a closed form."""

from bisect import bisect_left

from hetloc import F1, F2, Line


def least_max_on_a_line(line: Line) -> tuple[int, ...]:
    """The lexicographically first optimum, where every node is a site."""
    if len(line.facilities) == 1:
        homes = line.wanting(F1)
        return ((homes[0] + homes[-1]) // 2 if homes else line.first,)
    both = [line.agents[i] for i in line.outermost_agents() if len(line.reports[i]) == 2]
    limits = range(2 * len(line.nodes))
    least = bisect_left(limits, True, key=lambda t: _first_within(line, both, t) is not None)
    placement = _first_within(line, both, least)
    assert placement is not None
    return placement


def _reach(line: Line, facility: int, limit: int) -> tuple[int, int]:
    homes = line.wanting(facility)
    if not homes:
        return line.first, line.last
    return max(line.first, homes[-1] - limit), min(line.last, homes[0] + limit)


def _first_within(line: Line, both: list[int], limit: int) -> tuple[int, int] | None:
    """The first placement (x, y) that costs nobody more than the limit.

    An agent at c who wants both pays max(|2c - x - y|, |y - x|), so every constraint bounds x, y,
    x + y or y - x. Eliminating y from them leaves an interval for x.
    """
    (x_low, x_high), (y_low, y_high) = _reach(line, F1, limit), _reach(line, F2, limit)
    sum_low, sum_high, apart = 2 * line.first, 2 * line.last, line.last - line.first
    if both:
        sum_low, sum_high, apart = 2 * both[-1] - limit, 2 * both[0] + limit, limit
    found = []
    for gap_low, gap_high in [(-apart, apart)] if line.shared else [(-apart, -1), (1, apart)]:
        if y_low <= y_high and sum_low <= sum_high and gap_low <= gap_high:
            x = max(x_low, y_low - gap_high, sum_low - y_high, (sum_low - gap_high + 1) // 2)
            if x <= min(x_high, sum_high - y_low, y_high - gap_low, (sum_high - gap_low) // 2):
                found.append((x, max(y_low, sum_low - x, x + gap_low)))
    return min(found, default=None)
