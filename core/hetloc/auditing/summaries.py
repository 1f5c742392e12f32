"""A SummaryMechanism on one line, as tables. A set of nodes is a bit mask."""

from collections.abc import Container, Hashable
from contextlib import suppress
from functools import cached_property
from itertools import product
from typing import Any, cast

import numpy as np
from attrs import frozen

from hetloc.auditing.question import Question
from hetloc.auditing.replay import REPEAT_EVERY, REPEATS_IF_SUSPECT, global_randomness, unrepeatable
from hetloc.calling.mechanisms import outcome
from hetloc.errors import TooLargeError
from hetloc.geometry.line import SYMBOLS, Line
from hetloc.protocols.mechanism import SummaryMechanism
from hetloc.tables.costs import LotteryTable
from hetloc.tables.integers import Array
from hetloc.values.lottery import Lottery, as_lottery

MAX_SUMMARIES = 1024
# A report's index here is its bit mask of facilities.
BY_MASK = tuple(SYMBOLS.values())


class ManySummariesError(TooLargeError):
    pass


@frozen(slots=False)
class SummaryTables:
    asked: Question

    @cached_property
    def full_line(self) -> Line:
        return cast("Line", self.asked.space.layout(range(len(self.asked.space.ground.nodes))))

    def code(self, first: int, second: int) -> list[list[int]]:
        """The instance in which these sets of nodes, as bit masks, want F1 and F2."""
        wants = (
            (first >> at & 1) + 2 * (second >> at & 1) for at in range(len(self.full_line.nodes))
        )
        return [[-at, self.asked.reports.index(BY_MASK[w])] for at, w in enumerate(wants) if w]

    def _blame(self, first: int, second: int) -> Exception:
        """Something went wrong on these sets; the plain path reports it with the instance."""
        instance = self.asked.instance(self.code(first, second))
        outcome(self.asked.mechanism, instance)
        return unrepeatable(self.asked.mechanism, instance)

    @cached_property
    def summaries(self) -> tuple[Array, list[Hashable]]:
        """Each set's summary as an index, and the distinct summaries."""
        rule, nodes = cast("SummaryMechanism[Any]", self.asked.mechanism), self.full_line.nodes
        low, high = _subsets(nodes[:10]), _subsets(nodes[10:])
        ids = np.empty((len(high), len(low)), dtype=np.int32)
        index: dict[tuple[type, Hashable], int] = {}
        for row, tail in enumerate(high):
            found: list[Hashable] = []
            for head in low:
                try:
                    summary = rule.summarise(head + tail)
                except Exception as error:
                    raise self._blame(row * len(low) + len(found), 0) from error
                found.append(summary)
            try:
                # False equals 0, but a rule may well use one for "nobody" and the other for a node.
                ids[row] = [index.setdefault((type(each), each), len(index)) for each in found]
            except TypeError as error:
                raise ManySummariesError("its summaries are not hashable") from error
            if len(index) > MAX_SUMMARIES:
                raise ManySummariesError(f"it has over {MAX_SUMMARIES:,} summaries")
        return ids.ravel(), [summary for _, summary in index]

    @cached_property
    def outcomes(self) -> tuple[Array, LotteryTable]:
        """Each pair of summaries' lottery as an index, and the distinct lotteries."""
        count = len(self.summaries[1])
        pairs = list(product(range(count), repeat=2))
        index: dict[Lottery, int] = {}
        before = global_randomness()
        ids = [index.setdefault(self._decided(pair, index), len(index)) for pair in pairs]
        step, times = (
            (REPEAT_EVERY, 1) if global_randomness() == before else (1, REPEATS_IF_SUSPECT)
        )
        for pair, first in zip(pairs[::step], ids[::step], strict=True):
            if any(index.get(self._decided(pair, index)) != first for _ in range(times)):
                raise self._blame_summaries(*pair)
        return np.array(ids, np.int32).reshape(count, count), LotteryTable.of(list(index))

    def _decided(self, pair: tuple[int, ...], known: Container[Lottery]) -> Lottery:
        rule, line = cast("SummaryMechanism[Any]", self.asked.mechanism), self.full_line
        first, second = (self.summaries[1][at] for at in pair)
        with suppress(Exception):
            lottery = as_lottery(rule.decide(line.nodes, first, second))
            if lottery in known or all(map(line.is_feasible, lottery.placements)):
                return lottery
        raise self._blame_summaries(*pair)

    def _blame_summaries(self, *pair: int) -> Exception:
        return self._blame(*(int((self.summaries[0] == at).argmax()) for at in pair))


def _subsets(nodes: range) -> list[tuple[int, ...]]:
    """Each subset, at the index that is its bit mask."""
    subsets: list[tuple[int, ...]] = [()]
    for node in nodes:
        subsets += [(*subset, node) for subset in subsets]
    return subsets
