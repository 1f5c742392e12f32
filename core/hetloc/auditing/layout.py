"""Audits one layout: one call a profile, then comparisons on whole arrays."""

from collections.abc import Iterator
from itertools import combinations, product
from typing import Any

import numpy as np

from hetloc.auditing.question import Question, coded, lie_entry, tally, worst_entry
from hetloc.auditing.ratios import RatioTables
from hetloc.auditing.replay import (
    REPEAT_EVERY,
    REPEATS_IF_SUSPECT,
    first_lie,
    global_randomness,
    unrepeatable,
)
from hetloc.authoring.cost_objective import CostObjective
from hetloc.calling.instances import all_profiles, report_space
from hetloc.calling.mechanisms import try_outcome
from hetloc.calling.objectives import optimum_of, value_of
from hetloc.documents.descriptions import layout_text
from hetloc.errors import PluginError
from hetloc.protocols.instance import Instance
from hetloc.protocols.objective import Objective
from hetloc.tables.costs import LotteryTable
from hetloc.tables.integers import Array
from hetloc.tables.profiles import digits_of
from hetloc.values.jsonable import Json
from hetloc.values.lottery import Lottery
from hetloc.values.plain import Gain, Ratio, ratio

_MAX_TABULATED_PLACEMENTS = 2000
_INSTANCES_TO_REPEAT = 700


class LayoutAudit:
    def __init__(self, asked: Question, taken: tuple[int, ...]) -> None:
        self.asked, self.taken, self.layout = asked, taken, asked.space.layout(taken)
        self.base, self.agents = len(asked.reports), len(taken)
        if report_space(self.layout, asked.rules.reports) != asked.reports:
            raise PluginError(
                f"the allowed reports on {layout_text(self.layout)} differ from those on other "
                "layouts; audit each with --layout"
            )
        index: dict[Lottery | None, int] = {None: -1}
        before = global_randomness()
        profiles = all_profiles(self.layout, asked.reports)
        found = (try_outcome(asked.mechanism, instance) for instance in profiles)
        self.ids = np.array([index.setdefault(each, len(index) - 1) for each in found], np.int32)
        self.lotteries = [lottery for lottery in index if lottery is not None]
        if global_randomness() != before:
            self._repeat(1, REPEATS_IF_SUSPECT)
        elif asked.instance_count() <= _INSTANCES_TO_REPEAT:
            self._repeat(1, 3)
        else:
            self._repeat(REPEAT_EVERY, 1)

    def _repeat(self, step: int, times: int) -> None:
        """A mechanism that draws, or keeps state, could pass by luck."""
        mechanism = self.asked.mechanism
        for profile in range(len(self.ids) - 1, -1, -step):
            digits = digits_of(profile, self.base, self.agents)
            instance = self.layout.with_reports(
                dict(enumerate(self.asked.reports[d] for d in digits))
            )
            first = self.lotteries[self.ids[profile]] if self.ids[profile] >= 0 else None
            if any(try_outcome(mechanism, instance) != first for _ in range(times)):
                raise unrepeatable(mechanism, instance)

    def _code(self, profile: int) -> list[list[int]]:
        return coded(self.taken, digits_of(profile, self.base, self.agents))

    def _covered(self) -> Iterator[tuple[int, Instance, Lottery]]:
        for profile, instance in enumerate(all_profiles(self.layout, self.asked.reports)):
            if self.ids[profile] >= 0:
                yield profile, instance, self.lotteries[self.ids[profile]]

    def tally(self) -> Json:
        asked, covered = self.asked, int((self.ids >= 0).sum())
        result = tally(covered, len(self.ids) - covered)
        if not covered:
            return result
        outcomes = LotteryTable.of(self.lotteries)
        if asked.search and self.agents:
            result["lie"] = (
                self._simplest_lie(outcomes) if asked.tries_every_lie else self._searched()
            )
        tables = None
        few_placements = asked.space.ground.placement_count() <= _MAX_TABULATED_PLACEMENTS
        for objective in asked.objectives:
            if isinstance(objective, CostObjective) and few_placements:
                tables = tables or RatioTables(self.layout, asked.reports, outcomes)
                worst, is_free, profiles = tables.worst(objective, self.ids)
                profile = int(profiles[0])
            else:
                worst, is_free, profile = self._worst_one_by_one(objective)
            result["worst"][objective.name] = worst_entry(worst, is_free, self._code(profile))
        return result

    def _worst_one_by_one(self, objective: Objective) -> tuple[Ratio, bool, int]:
        def scores() -> Iterator[tuple[Ratio, bool, int]]:
            for profile, instance, lottery in self._covered():
                optimum = optimum_of(objective, instance)
                yield ratio(value_of(objective, instance, lottery), optimum), not optimum, profile

        return max(scores(), key=lambda score: (score[0], not score[1]))

    def _searched(self) -> list[Any] | None:
        for profile, instance, _ in self._covered():
            if witness := first_lie(
                self.asked.search, self.asked.mechanism, instance, self.asked.rules
            ):
                claims = [
                    self.asked.reports.index(witness.reported.reports[a]) for a in witness.liars
                ]
                return lie_entry(self._code(profile), witness.liars, claims)
        return None

    def _simplest_lie(self, outcomes: LotteryTable) -> list[Any] | None:
        rules, reports = self.asked.rules, self.asked.reports
        costs, scales = outcomes.comparable_costs(self.layout, reports, rules.cost)
        for size in range(1, min(rules.coalition, self.agents) + 1):
            found = [
                lie
                for liars in combinations(range(self.agents), size)
                for lie in self._lies_by(liars, costs, scales)
            ]
            if found:
                profile, liars, claims = min(found, key=lambda lie: lie[:2])
                return lie_entry(self._code(profile), liars, claims)
        return None

    def _lies_by(
        self, liars: tuple[int, ...], costs: Array, scales: Array
    ) -> Iterator[tuple[int, tuple[int, ...], tuple[int, ...]]]:
        """For each joint claim that ever pays, the first profile on which it does."""
        # One axis for each liar, and one for each run of other agents around them.
        shape = []
        for before, liar in zip((-1, *liars), liars, strict=False):
            shape += [self.base ** (liar - before - 1), self.base]
        ids = self.ids.reshape([*shape, -1])
        wants = [
            np.arange(self.base).reshape(-1, *[1] * (ids.ndim - 2 * at - 2))
            for at in range(len(liars))
        ]
        honest = [costs[liar][truth, ids] for liar, truth in zip(liars, wants, strict=True)]
        scale, in_domain = scales[ids], ids >= 0
        for claims in product(reversed(range(self.base)), repeat=len(liars)):
            told = ids[tuple(axis for c in claims for axis in (slice(None), slice(c, c + 1)))]
            pays, someone_gains = in_domain & (told >= 0), np.zeros(ids.shape, dtype=bool)
            for liar, truth, paid in zip(liars, wants, honest, strict=True):
                before, after = paid * scales[told], costs[liar][truth, told] * scale
                pays &= after < before if self.asked.rules.gain is Gain.ALL else after <= before
                someone_gains |= after < before
            if (pays := pays & someone_gains).any():
                yield int(pays.argmax()), liars, claims
