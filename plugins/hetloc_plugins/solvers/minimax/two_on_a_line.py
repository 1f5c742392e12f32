"""The least maximum cost for one or two facilities on a line, by bisection on a closed form."""

from bisect import bisect_left
from collections.abc import Sequence
from functools import partial
from typing import TypeAlias

from hetloc import F1, F2
from hetloc_plugins.solvers.model import OpenLine

_BOTH = frozenset({F1, F2})
Span: TypeAlias = tuple[int, ...]
"""The indices of the first and the last of some agents' nodes, or nothing."""


def least_max_on_a_line(line: OpenLine) -> tuple[int, ...]:
    """The lexicographically first optimum."""
    territory = line.territory
    wanting = map(territory.wanting, range(len(territory.facilities)))
    spans = [tuple(map(line.site, homes[:1] + homes[-1:])) for homes in wanting]
    if len(spans) == 1:
        return (sum(spans[F1]) // 2,)
    both: Span = ()
    if _BOTH in territory.reports:
        ends = territory.reports.index(_BOTH), -1 - territory.reports[::-1].index(_BOTH)
        both = tuple(line.site(territory.agents[agent]) for agent in ends)
    within = partial(_first_within, line.size - 1, territory.shared, spans, both)
    placement = within(bisect_left(range(2 * line.size), True, key=lambda t: bool(within(t))))
    assert placement is not None
    return placement


def _reach(last: int, span: Span, limit: int) -> tuple[int, int]:
    return (max(0, span[-1] - limit), min(last, span[0] + limit)) if span else (0, last)


def _first_within(
    last: int, shared: bool, spans: Sequence[Span], both: Span, limit: int
) -> tuple[int, int] | None:
    """The first placement (x, y) that costs nobody more than the limit.

    An agent at c who wants both pays max(|2c - x - y|, |y - x|), so every constraint bounds x, y,
    x + y or y - x. Eliminating y from them leaves an interval for x.
    """
    (x_low, x_high), (y_low, y_high) = (
        _reach(last, spans[F1], limit),
        _reach(last, spans[F2], limit),
    )
    sum_low, sum_high, apart = 0, 2 * last, last
    if both:
        sum_low, sum_high, apart = 2 * both[-1] - limit, 2 * both[0] + limit, limit
    found = []
    for gap_low, gap_high in [(-apart, apart)] if shared else [(-apart, -1), (1, apart)]:
        if y_low <= y_high and sum_low <= sum_high and gap_low <= gap_high:
            x = max(x_low, y_low - gap_high, sum_low - y_high, (sum_low - gap_high + 1) // 2)
            if x <= min(x_high, sum_high - y_low, y_high - gap_low, (sum_high - gap_low) // 2):
                found.append((x, max(y_low, sum_low - x, x + gap_low)))
    return min(found, default=None)
