"""Covers a line for a SummaryMechanism, through its summaries instead of every profile.

Such a mechanism cannot tell an empty node from an agent who wants nothing, so an instance is a
set of nodes for each facility, and the two sets are independent.
"""

from collections.abc import Container, Hashable, Iterator
from contextlib import suppress
from functools import cached_property
from itertools import product
from typing import Any, cast

import numpy as np
from attrs import frozen

from hetloc.auditing.question import Question, lie_entry, merged, tally, worst_entry
from hetloc.auditing.ratios import RatioTables
from hetloc.auditing.replay import REPEAT_EVERY, REPEATS_IF_SUSPECT, global_randomness, unrepeatable
from hetloc.errors import TooLargeError, blaming
from hetloc.files import Json
from hetloc.model.line import SYMBOLS, Line
from hetloc.model.lottery import Lottery, as_lottery
from hetloc.model.mechanism import SummaryMechanism, is_summarised, outcome
from hetloc.model.objective import CostObjective, Objective
from hetloc.model.values import Cost
from hetloc.tables.costs import LotteryTable
from hetloc.tables.integers import Array, holding, largest
from hetloc.text import counted

MAX_NODES = 24
MAX_NODES_FOR_RATIOS = 15
MAX_SUMMARIES = 1024
_PROFILES_A_CHUNK = 4**10
# A report's index here is its bit mask of facilities.
_REPORTS = tuple(SYMBOLS.values())


class ManySummariesError(TooLargeError):
    pass


def can_use_summaries(asked: Question) -> bool:
    space = asked.space
    return (
        is_summarised(asked.mechanism)
        and space.ground in asked.mechanism.domain
        and len(space.sizes) > 1
        and space.setting is None
        and (asked.search is None or (asked.tries_every_lie and asked.rules.coalition == 1))
        and all(map(_ignores_idle_agents, asked.objectives))
    )


def _ignores_idle_agents(objective: Objective) -> bool:
    with blaming(f"objective {objective.name}", "the cost 0"):
        return isinstance(objective, CostObjective) and not (objective.term and objective.term(0))


@frozen(slots=False)
class SummaryAudit:
    asked: Question

    @property
    def _nodes(self) -> int:
        return len(self.asked.space.ground.nodes)

    def check_size(self) -> None:
        if self._nodes > (MAX_NODES_FOR_RATIOS if self.asked.objectives else MAX_NODES):
            size = (
                counted(4**self._nodes, "profile") if self._nodes < 1000 else "countless profiles"
            )
            raise TooLargeError(
                f"{self.asked.space} has {size}, too many to cover. Ratios reach "
                f"{MAX_NODES_FOR_RATIOS} nodes, and --check truthful {MAX_NODES}; beyond that, "
                "sample with --search random"
            )

    def check_summaries(self) -> None:
        """Raise :class:`ManySummariesError` if the summaries are not small after all."""
        _ = self._summaries

    @property
    def total(self) -> int:
        return sum(map(self.weight, self.chunks()))

    @property
    def is_small(self) -> bool:
        return not self.asked.objectives or self._nodes < 12

    def question(self) -> Json:
        return self.asked.to_json("summaries")

    def chunks(self) -> Iterator[int | None]:
        """None for truthfulness, and the first profile of each block for ratios."""
        if self.asked.search:
            yield None
        if self.asked.objectives:
            yield from range(0, 4**self._nodes, _PROFILES_A_CHUNK)

    def weight(self, chunk: Any) -> int:
        return 1

    def merge(self, state: Json | None, result: Json) -> Json:
        return merged(state or tally(self.asked.instance_count()), result)

    def is_settled(self, state: Json) -> bool:
        return False

    def __call__(self, chunk: Any) -> Json:
        return tally() | ({"lie": self._lie()} if chunk is None else {"worst": self._worst(chunk)})

    @cached_property
    def _full_line(self) -> Line:
        return cast("Line", self.asked.space.layout(range(self._nodes)))

    def _code(self, first: int, second: int) -> list[list[int]]:
        """The instance in which these sets of nodes, as bit masks, want F1 and F2."""
        wants = ((first >> at & 1) + 2 * (second >> at & 1) for at in range(self._nodes))
        return [[-at, self.asked.reports.index(_REPORTS[w])] for at, w in enumerate(wants) if w]

    def _blame(self, first: int, second: int) -> Exception:
        """Something went wrong on these sets; the plain path reports it with the instance."""
        instance = self.asked.instance(self._code(first, second))
        outcome(self.asked.mechanism, instance)
        return unrepeatable(self.asked.mechanism, instance)

    @cached_property
    def _summaries(self) -> tuple[Array, list[Hashable]]:
        """Each set's summary as an index, and the distinct summaries."""
        rule, nodes = cast("SummaryMechanism[Any]", self.asked.mechanism), self._full_line.nodes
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
    def _outcomes(self) -> tuple[Array, LotteryTable]:
        """Each pair of summaries' lottery as an index, and the distinct lotteries."""
        count = len(self._summaries[1])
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
        rule, line = cast("SummaryMechanism[Any]", self.asked.mechanism), self._full_line
        first, second = (self._summaries[1][at] for at in pair)
        with suppress(Exception):
            lottery = as_lottery(rule.decide(line.nodes, first, second))
            if lottery in known or all(map(line.is_feasible, lottery.placements)):
                return lottery
        raise self._blame_summaries(*pair)

    def _blame_summaries(self, *pair: int) -> Exception:
        return self._blame(*(int((self._summaries[0] == at).argmax()) for at in pair))

    def _lie(self) -> list[Any] | None:
        (sets, summaries), (ids, outcomes) = self._summaries, self._outcomes
        expected = self.asked.rules.cost is Cost.EXPECTED
        table = outcomes.expected_costs if expected else outcomes.costs_at_mean
        costs, scales = table(self._full_line, _REPORTS)
        bound = max(largest(costs), 1) * largest(scales)
        costs, scales = holding(costs, bound), holding(scales, bound)
        allowed = [_REPORTS.index(report) for report in self.asked.reports]
        lies = []
        for agent in range(self._nodes):
            halves = sets.reshape(-1, 2, 2**agent)
            codes = (halves[:, 0] * len(summaries) + halves[:, 1]).ravel()
            pairs, example = np.unique(codes, return_index=True)
            without_and_with = np.divmod(pairs, len(summaries))
            others = example // 2**agent * 2 ** (agent + 1) + example % 2**agent
            step = max(1, _PROFILES_A_CHUNK // len(pairs))
            for low in range(0, len(pairs), step):
                told = [
                    ids[without_and_with[w & 1][low : low + step, None], without_and_with[w >> 1]]
                    for w in range(4)
                ]
                for truth, claim in ((t, c) for t in (1, 2, 3) for c in allowed if c != t):
                    paid, honest, lying = costs[agent, truth], told[truth], told[claim]
                    pays = paid[lying] * scales[honest] < paid[honest] * scales[lying]
                    if pays.any():
                        one, two = np.nonzero(pays)
                        first, second = others[one + low], others[two]
                        at = np.bitwise_count(first | second).argmin()
                        lies.append(
                            self._entry(agent, truth, claim, int(first[at]), int(second[at]))
                        )
        return min(lies, default=None)

    def _entry(self, agent: int, truth: int, claim: int, first: int, second: int) -> list[Any]:
        code = self._code(first | (truth & 1) << agent, second | (truth >> 1) << agent)
        liar = [-node for node, _ in code].index(agent)
        return lie_entry(code, [liar], [self.asked.reports.index(_REPORTS[claim])])

    @cached_property
    def _ratio_tables(self) -> RatioTables:
        return RatioTables(self._full_line, _REPORTS, self._outcomes[1])

    def _worst(self, start: int) -> Json:
        sets, ids = self._summaries[0], self._outcomes[0]
        first = second = np.zeros(1, dtype=np.int32)
        for at in range(self._nodes):
            # The block fixes the reports on the first nodes, and takes every report on the rest.
            place = 4 ** (self._nodes - 1 - at)
            wants = np.arange(4) if place < _PROFILES_A_CHUNK else np.array([start // place % 4])
            first = (first[:, None] | (wants & 1).astype(np.int32) << at).ravel()
            second = (second[:, None] | (wants >> 1).astype(np.int32) << at).ravel()
        told, worst = ids[sets[first], sets[second]], {}
        for objective in cast("list[CostObjective]", self.asked.objectives):
            ratio, is_free, profiles = self._ratio_tables.worst(objective, told, start)
            tied = profiles - start
            at = tied[np.bitwise_count(first[tied] | second[tied]).argmin()]
            code = self._code(int(first[at]), int(second[at]))
            worst[objective.name] = worst_entry(ratio, is_free, code)
        return worst


def _subsets(nodes: range) -> list[tuple[int, ...]]:
    """Each subset, at the index that is its bit mask."""
    subsets: list[tuple[int, ...]] = [()]
    for node in nodes:
        subsets += [(*subset, node) for subset in subsets]
    return subsets
