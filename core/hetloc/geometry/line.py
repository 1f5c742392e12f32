"""The discrete line, stored sparsely: nothing grows with the number of empty nodes."""

import operator
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from functools import lru_cache, partial
from itertools import accumulate, islice, pairwise
from typing import TYPE_CHECKING, Any, Self, final

from attrs import field, frozen

from hetloc.errors import InputError
from hetloc.geometry.discrete_line import DiscreteLine
from hetloc.geometry.territory import LineTerritory, Territory
from hetloc.protocols.values.domain import OnALine
from hetloc.protocols.values.lottery import Lottery
from hetloc.protocols.values.plain import Length, Placement, Report, simplest
from hetloc.text import quoted

MAX_NOTATION_NODES = 1000
SYMBOLS: dict[str, Report] = {
    "0": frozenset(),
    "1": frozenset({0}),
    "2": frozenset({1}),
    "B": frozenset({0, 1}),
}
SYMBOL_OF = {report: symbol for symbol, report in SYMBOLS.items()}
_FEW_AGENTS = 64


def _positions(values: Iterable[int]) -> tuple[int, ...]:
    try:
        return tuple(map(operator.index, values))
    except TypeError as error:
        raise InputError(f"positions must be whole numbers: {error}") from None


def _position(value: int) -> int:
    return _positions([value])[0]


# An audit makes millions of instances on one line.
_metric = lru_cache(maxsize=16)(DiscreteLine)


@final
@frozen(kw_only=True, slots=False)
class Line(LineTerritory, OnALine):
    """Agents on the whole positions from ``first`` to ``last``.

    >>> print(Line(first=1, last=4, agents=[1, 3], reports=[{0}, {0, 1}]))
    1.B.
    """

    metric: DiscreteLine = field(init=False, eq=False, repr=False)
    first: int = field(converter=_position)
    last: int = field(converter=_position)
    agents: tuple[int, ...] = field(default=(), converter=_positions)
    sites: tuple[int, ...] = field(default=(), converter=_positions)

    def __attrs_post_init__(self) -> None:
        self._set(metric=_metric(self.first, self.last))
        if not all(map(operator.le, self.agents, islice(self.agents, 1, None))):
            left, right = next((a, b) for a, b in pairwise(self.agents) if a > b)
            raise InputError(f"agents go in order of position, but {right} follows {left}")
        for end in self.agents[:1] + self.agents[-1:]:
            if end not in self.nodes:
                raise InputError(f"position {end} is off the line {self.first}:{self.last}")
        self._check_population()

    @classmethod
    def parse(cls, notation: str) -> "Line":
        """Read one character a node: ``.`` empty, ``1``, ``2``, ``B`` both, ``0`` nothing."""
        symbols = notation.strip().replace("b", "B")
        for node, symbol in enumerate(symbols, 1):
            if symbol != "." and symbol not in SYMBOLS:
                raise InputError(
                    f"{quoted(notation)} has {quoted(symbol)} at node {node}; the notation is "
                    ". (empty), 1 (wants F1), 2 (wants F2), B (both) and 0 (nothing)"
                )
        if len(symbols) < 2:
            raise InputError(f"a line needs at least two nodes; add a . to {quoted(notation)}")
        taken = {node: SYMBOLS[symbol] for node, symbol in enumerate(symbols, 1) if symbol != "."}
        return cls(first=1, last=len(symbols), agents=taken, reports=taken.values())

    @property
    def has_short_notation(self) -> bool:
        is_plain = not self.features and self.prediction is None
        return is_plain and len(self.nodes) <= MAX_NOTATION_NODES

    def notation(self) -> str | None:
        """The notation, if there are two facilities, at most 1,000 nodes and no features."""
        if not self.has_short_notation or len(self.facilities) != 2:
            return None
        symbols = ["."] * len(self.nodes)
        for node, report in zip(self.agents, self.reports, strict=True):
            symbols[node - self.first] = SYMBOL_OF[report]
        return "".join(symbols)

    @property
    def nodes(self) -> range:
        return range(self.first, self.last + 1)

    if TYPE_CHECKING:

        def wanting(self, facility: int | str) -> tuple[int, ...]: ...

    @property
    def is_continuous(self) -> bool:
        return False

    @property
    def unit(self) -> int:
        return 1

    def _has_nodes(self, placement: Placement) -> bool:
        for node in placement:
            if type(node) is not int or not self.first <= node <= self.last:
                return False
        return True

    def distance(self, source: int, target: int) -> int:
        return abs(source - target)

    def units(self, home: int, site: int) -> int:
        return abs(home - site)

    def cost(self, agent: int, placement: tuple[Any, ...]) -> int:
        home, total = self.agents[agent], 0
        for facility in self.reports[agent]:
            total += abs(placement[facility] - home)
        return total

    def _weights_wanting(self, facility: int) -> list[int]:
        """Whole weights, beside :meth:`wanting`, for a line that has any."""
        pairs = zip(self._whole_weights[0], self.reports, strict=True)
        return [weight for weight, wants in pairs if facility in wants]

    def _running_weights(self, facility: int) -> Sequence[int]:
        """The weight of the first none, one, two and so on of those who want a facility."""
        if not self.weights:
            return range(len(self.wanting(facility)) + 1)
        if ("weights", facility) not in self._cache:
            weights = self._weights_wanting(facility)
            self._cache["weights", facility] = list(accumulate(weights, initial=0))
        running: list[int] = self._cache["weights", facility]
        return running

    def _total(self, facility: int, node: int) -> int:
        """The weighted distance from those who want a facility, from prefix sums."""
        homes, running = self.wanting(facility), self._running_weights(facility)
        if ("sums", facility) not in self._cache:
            weights = self._weights_wanting(facility) if self.weights else None
            moments = map(operator.mul, homes, weights) if weights else homes
            self._cache["sums", facility] = list(accumulate(moments, initial=0))
        sums: list[int] = self._cache["sums", facility]
        left = bisect_left(homes, node)
        return node * (2 * running[left] - running[-1]) + sums[-1] - 2 * sums[left]

    def _totals(self, facility: int) -> list[int]:
        return [self._total(facility, site) for site in self.sites]

    def total_cost(self, placement: tuple[Any, ...]) -> Length:
        """The sum of all agents' costs, each times her weight."""
        total = sum(self._total(facility, node) for facility, node in enumerate(placement))
        return simplest(Fraction(total, self._whole_weights[1]))

    def outermost_agents(self) -> list[int]:
        """The first and the last agent with each report. Cost is convex, so one is worst off."""
        if "outermost" not in self._cache:
            backwards, final = self.reports[::-1], len(self.reports) - 1
            if len(self.facilities) <= 2:
                present = [r for r in self.allowed_reports() if r and r in self.reports]
                ends = {self.reports.index(r) for r in present}
                ends |= {final - backwards.index(r) for r in present}
            else:
                ends = {*dict(zip(self.reports, range(final + 1), strict=True)).values()}
                ends |= {*dict(zip(backwards, range(final, -1, -1), strict=True)).values()}
            self._cache["outermost"] = sorted(ends)
        return list(self._cache["outermost"])

    def worst_expected_cost(self, lottery: Lottery) -> Fraction:
        """The largest of the agents' expected costs."""
        costs = (lottery.expectation(partial(self.cost, i)) for i in self.outermost_agents())
        return max(costs, default=Fraction(0))

    def best_nodes(self, facility: int, count: int) -> list[tuple[int, int]]:
        if self.sites:
            return Territory.best_nodes(self, facility, count)
        homes, running = self.wanting(facility), self._running_weights(facility)
        size = running[-1]
        left = right = homes[bisect_left(running, (size + 1) // 2) - 1] if size else self.first
        left_extra = right_extra = 0
        best = [(0, left - self.first)]
        # The total distance is convex, so the best nodes are a run around the leftmost median.
        while len(best) < min(count, len(self.nodes)):
            leftward = left_extra + size - 2 * running[bisect_left(homes, left)]
            rightward = right_extra + 2 * running[bisect_right(homes, right)] - size
            if right == self.last or (left > self.first and leftward <= rightward):
                left, left_extra = left - 1, leftward
                best.append((left_extra, left - self.first))
            else:
                right, right_extra = right + 1, rightward
                best.append((right_extra, right - self.first))
        return best

    def with_reports(self, changes: Mapping[int, Report]) -> Self:
        changed = Territory.with_reports(self, changes)
        if len(changes) * _FEW_AGENTS < len(self.agents):
            # Patching the lists is far cheaper than scanning a large population again.
            for facility in range(len(self.facilities)):
                homes = self.wanting(facility)
                for agent, report in changes.items():
                    if (facility in report) != (facility in self.reports[agent]):
                        patched, at = list(homes), bisect_left(homes, self.agents[agent])
                        if facility in report:
                            patched.insert(at, self.agents[agent])
                        else:
                            del patched[at]
                        homes = tuple(patched)
                changed._cache[facility] = homes
        return changed
