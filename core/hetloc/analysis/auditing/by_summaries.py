"""Covers long lines for a SummaryMechanism, by checking pairs of summaries instead of instances."""

from collections.abc import Container, Hashable, Iterator
from contextlib import suppress
from functools import cached_property
from itertools import product
from typing import Any, cast

import numpy as np
from attrs import frozen

from hetloc.analysis.auditing.job import AuditJob
from hetloc.analysis.auditing.question import Question
from hetloc.analysis.auditing.ratios import RatioTables
from hetloc.analysis.auditing.tally import FoundLie, FoundRatio, Profile, Tally
from hetloc.analysis.guard import unrepeatable
from hetloc.analysis.tables.costs import LotteryTable
from hetloc.analysis.tables.integers import Array
from hetloc.errors import TooLargeError, blaming
from hetloc.geometry.line import SYMBOLS, Line
from hetloc.protocols.abilities import is_summarised
from hetloc.protocols.instance import Instance
from hetloc.protocols.mechanism import SummaryMechanism
from hetloc.protocols.objective import Objective
from hetloc.protocols.values.lottery import Lottery, as_lottery
from hetloc.registry.calls.lies import sampling_option
from hetloc.registry.calls.mechanisms import outcome
from hetloc.registry.cost_objective import CostObjective
from hetloc.text import argument, counted

MAX_SUMMARIES = 1024
_SUMMARIES_TO_AN_OUTCOME = 10
"""About this many take the time of one whole call, and so more of them can be repeated."""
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

    def profile(self, first: int, second: int) -> Profile:
        """The instance in which these sets of nodes, as bit masks, want F1 and F2."""
        wants = (
            (first >> at & 1) + 2 * (second >> at & 1) for at in range(len(self.full_line.nodes))
        )
        reports = {at: self.asked.reports.index(BY_MASK[w]) for at, w in enumerate(wants) if w}
        return Profile(tuple(reports), tuple(reports.values()))

    def _instance(self, first: int, second: int = 0) -> Instance:
        return self.asked.instance(self.profile(first, second))

    def _blame(self, first: int, second: int) -> Exception:
        """Something went wrong on these sets; the plain path reports it with the instance."""
        instance = self._instance(first, second)
        outcome(self.asked.mechanism, instance)
        return unrepeatable(self.asked.mechanism, instance)

    @cached_property
    def summaries(self) -> tuple[Array, list[Hashable]]:
        """Each set's summary as an index, and the distinct summaries."""
        rule, nodes = cast("SummaryMechanism[Hashable]", self.asked.mechanism), self.full_line.nodes
        low, high = _subsets(nodes[:10]), _subsets(nodes[10:])
        ids = np.empty((len(high), len(low)), dtype=np.int32)
        index: dict[tuple[type, Hashable], int] = {}
        self.asked.guard.watch()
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
        by_set = ids.ravel()

        def is_repeated(again: Any, members: int) -> bool:
            with suppress(Exception):
                summary = again.summarise(low[members % len(low)] + high[members // len(low)])
                return bool(index.get((type(summary), summary)) == by_set[members])
            return False

        among = -(-ids.size // _SUMMARIES_TO_AN_OUTCOME)
        self.asked.guard.confirm(range(ids.size), is_repeated, self._instance, among=among)
        return by_set, [summary for _, summary in index]

    @cached_property
    def outcomes(self) -> tuple[Array, LotteryTable]:
        """Each pair of summaries' lottery as an index, and the distinct lotteries."""
        count = len(self.summaries[1])
        pairs = list(product(range(count), repeat=2))
        index: dict[Lottery, int] = {}
        self.asked.guard.watch()
        rule = self.asked.mechanism
        ids = [index.setdefault(self._decided(rule, pair, index), len(index)) for pair in pairs]
        self.asked.guard.confirm(
            range(len(pairs)),
            lambda again, at: index.get(self._decided(again, pairs[at], index)) == ids[at],
            lambda at: self._instance(*self._sets_with(pairs[at])),
            among=len(pairs),
        )
        return np.array(ids, np.int32).reshape(count, count), LotteryTable.of(list(index))

    def _decided(self, rule: Any, pair: tuple[int, ...], known: Container[Lottery]) -> Lottery:
        line = self.full_line
        first, second = (self.summaries[1][at] for at in pair)
        with suppress(Exception):
            lottery = as_lottery(rule.decide(line.nodes, first, second))
            if lottery in known or all(map(line.is_feasible, lottery.placements)):
                return lottery
        raise self._blame(*self._sets_with(pair))

    def _sets_with(self, pair: tuple[int, ...]) -> list[int]:
        """A set of nodes for each of two summaries."""
        return [int((self.summaries[0] == at).argmax()) for at in pair]


def _subsets(nodes: range) -> list[tuple[int, ...]]:
    """Each subset, at the index that is its bit mask."""
    subsets: list[tuple[int, ...]] = [()]
    for node in nodes:
        subsets += [(*subset, node) for subset in subsets]
    return subsets


MAX_NODES = 24
MAX_NODES_FOR_RATIOS = 15
_PROFILES_A_CHUNK = 4**10


def can_use_summaries(asked: Question) -> bool:
    space = asked.space
    return (
        is_summarised(asked.mechanism)
        and space.ground in asked.mechanism.domain
        and len(space.sizes) > 1
        and space.setting is None
        and not (space.ground.features or asked.axioms)
        and (asked.search is None or (asked.tries_every_lie and asked.rules.coalition == 1))
        and all(map(_ignores_idle_agents, asked.objectives))
    )


def _ignores_idle_agents(objective: Objective) -> bool:
    with blaming(f"objective {objective.name}", "the cost 0"):
        return isinstance(objective, CostObjective) and not (objective.term and objective.term(0))


class SummaryAudit(AuditJob):
    method = "summaries"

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
                f"{MAX_NODES_FOR_RATIOS} nodes, and {argument('check', 'truthful')} {MAX_NODES}; "
                f"beyond that, sample with {sampling_option()}"
            )

    def check_summaries(self) -> None:
        """Raise :class:`ManySummariesError` if the summaries are not small after all."""
        _ = self._tables.summaries

    @property
    def total(self) -> int:
        return sum(map(self.weight, self.chunks()))

    @property
    def is_small(self) -> bool:
        return not self.asked.objectives or self._nodes < 12

    def chunks(self) -> Iterator[int | None]:
        """None for truthfulness, and the first profile of each block for ratios."""
        if self.asked.search:
            yield None
        if self.asked.objectives:
            yield from range(0, 4**self._nodes, _PROFILES_A_CHUNK)

    def weight(self, chunk: int | None) -> int:
        return 1

    def merge(self, state: Tally | None, result: Tally) -> Tally:
        return (state or Tally(instances=self.asked.instance_count())).followed_by(result)

    def is_settled(self, state: Tally) -> bool:
        return False

    def __call__(self, chunk: int | None) -> Tally:
        return Tally(lie=self._lie()) if chunk is None else Tally(worst=self._worst(chunk))

    @cached_property
    def _tables(self) -> SummaryTables:
        return SummaryTables(self.asked)

    def _lie(self) -> FoundLie | None:
        (sets, summaries), (ids, outcomes) = self._tables.summaries, self._tables.outcomes
        line, reading = self._tables.full_line, self.asked.rules.cost
        costs, scales = outcomes.comparable_costs(line, BY_MASK, reading)
        allowed = [BY_MASK.index(report) for report in self.asked.reports]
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
                            self._found(agent, truth, claim, int(first[at]), int(second[at]))
                        )
        return min(lies, key=FoundLie.rank, default=None)

    def _found(self, agent: int, truth: int, claim: int, first: int, second: int) -> FoundLie:
        profile = self._tables.profile(first | (truth & 1) << agent, second | (truth >> 1) << agent)
        told = self.asked.reports.index(BY_MASK[claim])
        return FoundLie(profile, (profile.nodes.index(agent),), (told,))

    @cached_property
    def _ratio_tables(self) -> RatioTables:
        return RatioTables(self._tables.full_line, BY_MASK, self._tables.outcomes[1])

    def _worst(self, start: int) -> dict[str, FoundRatio]:
        sets, ids = self._tables.summaries[0], self._tables.outcomes[0]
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
            profile = self._tables.profile(int(first[at]), int(second[at]))
            worst[objective.name] = FoundRatio(ratio, is_free, profile)
        return worst
