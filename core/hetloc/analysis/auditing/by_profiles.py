"""Covers a space for any mechanism: one call a profile, then comparisons on whole arrays."""

import math
from collections.abc import Iterator
from itertools import combinations, cycle, islice, product

import numpy as np
from attrs import evolve, frozen

from hetloc.analysis.auditing.axioms import breach_of
from hetloc.analysis.auditing.job import AuditJob
from hetloc.analysis.auditing.question import Question
from hetloc.analysis.auditing.ratios import RatioTables
from hetloc.analysis.auditing.replay import claims_of, first_lie
from hetloc.analysis.auditing.tally import FoundLie, FoundRatio, Profile, Tally
from hetloc.analysis.guard import SMALL_SPACE
from hetloc.analysis.tables.costs import LotteryTable
from hetloc.analysis.tables.integers import Array
from hetloc.analysis.tables.profiles import digits_of
from hetloc.errors import PluginError, TooLargeError
from hetloc.geometry.descriptions import layout_text
from hetloc.protocols.abilities import maximises
from hetloc.protocols.axiom import Axiom
from hetloc.protocols.instance import Instance
from hetloc.protocols.objective import Objective
from hetloc.protocols.values.lottery import Lottery
from hetloc.protocols.values.plain import Gain, Ratio, ratio
from hetloc.registry.calls.contract import COSTS_TO_CHECK_IN_FULL, Contract, keeps_the_rules
from hetloc.registry.calls.instances import all_profiles, report_space
from hetloc.registry.calls.lies import sampling_option
from hetloc.registry.calls.mechanisms import try_outcome
from hetloc.registry.calls.objectives import optimum_of, value_of
from hetloc.registry.cost_objective import CostObjective
from hetloc.text import argument, counted

_MAX_TABULATED_PLACEMENTS = 2000


class LayoutAudit:
    def __init__(self, asked: Question, taken: tuple[int, ...]) -> None:
        self.asked, self.taken, self.layout = asked, taken, asked.space.layout(taken)
        self.base, self.agents = len(asked.reports), len(taken)
        if report_space(self.layout, asked.rules.reports) != asked.reports:
            raise PluginError(
                f"the allowed reports on {layout_text(self.layout)} differ from those on other "
                f"layouts; audit each with {argument('layout')}"
            )
        index: dict[Lottery | None, int] = {None: -1}
        asked.guard.watch()
        profiles = all_profiles(self.layout, asked.reports)
        found = (try_outcome(asked.mechanism, instance) for instance in profiles)
        self.ids = np.array([index.setdefault(each, len(index) - 1) for each in found], np.int32)
        self.lotteries = [lottery for lottery in index if lottery is not None]
        asked.guard.confirm(
            range(len(self.ids) if self.lotteries else 0),
            lambda mechanism, at: try_outcome(mechanism, self._instance(at)) == self._lottery(at),
            self._instance,
            among=max(asked.instance_count(), SMALL_SPACE),  # tests run hundreds of tiny audits
        )
        if not keeps_the_rules(self.layout, asked.space.setting):
            self._check_contract()

    def _profile(self, at: int) -> Profile:
        return Profile(self.taken, tuple(digits_of(at, self.base, self.agents)))

    def _instance(self, at: int) -> Instance:
        reports = (self.asked.reports[digit] for digit in self._profile(at).reports)
        return self.layout.with_reports(dict(enumerate(reports)))

    def _lottery(self, at: int) -> Lottery | None:
        return self.lotteries[self.ids[at]] if self.ids[at] >= 0 else None

    def _check_contract(self) -> None:
        """In a large space, a profile's costs are checked at its outcome and one placement more."""
        asked = self.asked
        contract = Contract(asked.space.base(self.taken), asked.space.setting, self.layout)
        is_small = asked.instance_count() * asked.placement_count <= COSTS_TO_CHECK_IN_FULL
        contract.check_listed(p for lottery in self.lotteries for p in lottery.placements)
        others = cycle(contract.placements)
        for at, profile in enumerate(product(asked.reports, repeat=self.agents)):
            lottery = self._lottery(at)
            some = [*islice(others, 1), *(lottery.placements if lottery else ())]
            contract.check(profile, None if is_small else some)
        contract.check_wants_are_ignored()

    def _covered(self) -> Iterator[tuple[int, Instance, Lottery]]:
        for at, instance in enumerate(all_profiles(self.layout, self.asked.reports)):
            if lottery := self._lottery(at):
                yield at, instance, lottery

    def tally(self) -> Tally:
        asked, covered = self.asked, int((self.ids >= 0).sum())
        if not covered:
            return Tally(declined=len(self.ids))
        outcomes, lie = LotteryTable.of(self.lotteries), None
        if asked.search and self.agents:
            lie = self._simplest_lie(outcomes) if asked.tries_every_lie else self._searched()
        return Tally(
            instances=covered,
            declined=len(self.ids) - covered,
            lie=lie,
            worst=self._worst(outcomes),
            breaches={a.name: at for a in asked.axioms if (at := self._first_breach(a))},
        )

    def _worst(self, outcomes: LotteryTable) -> dict[str, FoundRatio]:
        tables, worst = None, {}
        for objective in self.asked.objectives:
            has_few_placements = self.asked.placement_count <= _MAX_TABULATED_PLACEMENTS
            if isinstance(objective, CostObjective) and has_few_placements:
                tables = tables or RatioTables(self.layout, self.asked.reports, outcomes)
                greatest, is_free, profiles = tables.worst(objective, self.ids)
                at = int(profiles[0])
            else:
                greatest, is_free, at = self._worst_one_by_one(objective)
            worst[objective.name] = FoundRatio(greatest, is_free, self._profile(at))
        return worst

    def _worst_one_by_one(self, objective: Objective) -> tuple[Ratio, bool, int]:
        def scores() -> Iterator[tuple[Ratio, bool, int]]:
            for at, instance, lottery in self._covered():
                value, optimum = (
                    value_of(objective, instance, lottery),
                    optimum_of(objective, instance),
                )
                yield ratio(value, optimum, maximised=maximises(objective)), not optimum, at

        return max(scores(), key=lambda score: (score[0], not score[1]))

    def _first_breach(self, axiom: Axiom) -> Profile | None:
        for at, instance, lottery in self._covered():
            if breach_of(axiom, self.asked.mechanism, instance, lottery, self.asked.rules.reports):
                return self._profile(at)
        return None

    def _searched(self) -> FoundLie | None:
        asked = self.asked
        for at, instance, _ in self._covered():
            if witness := first_lie(asked.search, asked.mechanism, instance, asked.rules):
                claims = map(asked.reports.index, claims_of(witness).values())
                return FoundLie(self._profile(at), witness.liars, tuple(claims))
        return None

    def _simplest_lie(self, outcomes: LotteryTable) -> FoundLie | None:
        rules, reports = self.asked.rules, self.asked.reports
        costs, scales = outcomes.comparable_costs(self.layout, reports, rules.cost)
        for size in range(1, min(rules.coalition, self.agents) + 1):
            found = [
                lie
                for liars in combinations(range(self.agents), size)
                for lie in self._lies_by(liars, costs, scales)
            ]
            if found:
                at, liars, claims = min(found, key=lambda lie: lie[:2])
                return FoundLie(self._profile(at), liars, claims)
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


MAX_INSTANCES = 300_000_000
MAX_AGENTS = 1000
MAX_LAYOUTS = 5_000_000
MAX_PROFILES = 4**12
MAX_COMPARISONS = 10**12
_MAX_COSTS = 5 * 10**7
_INSTANCES_A_CHUNK = 8192
_LAYOUT_OVERHEAD = 64


@frozen
class _Layouts:
    taken: list[tuple[int, ...]]
    """All with the same number of agents."""
    are_last_of_size: bool


class PlainAudit(AuditJob):
    method = "plain"

    def check_size(self) -> None:
        space, base = self.asked.space, len(self.asked.reports)
        agents = space.sizes[-1]
        size = f"over {MAX_AGENTS:,} agents"
        if agents <= MAX_AGENTS:
            size = counted(self.total, "instance")
            groups = range(1, min(self.asked.rules.coalition, agents) + 1)
            lies = sum(math.comb(agents, k) * base**k for k in groups) if self.asked.search else 0
            if (
                self.total <= MAX_INSTANCES
                and base**agents <= MAX_PROFILES
                and agents * base * min(base**agents, self.asked.placement_count) <= _MAX_COSTS
                and sum(map(space.layout_count, space.sizes)) <= MAX_LAYOUTS
            ):
                if self.total * lies <= MAX_COMPARISONS:
                    return
                size += f" and up to {counted(lies, 'lie')} on each"
                size += f" (a smaller {argument('coalition')} has fewer)"
        raise TooLargeError(
            f"{space} has {size}, too many to cover. Use fewer {argument('nodes')} or "
            f"{argument('agents')}, or sample them with {sampling_option()}"
        )

    @property
    def total(self) -> int:
        return self.asked.instance_count()

    @property
    def is_small(self) -> bool:
        return self.total < 20_000

    def chunks(self) -> Iterator[_Layouts]:
        for size in self.asked.space.sizes:
            count = max(
                1, _INSTANCES_A_CHUNK // (len(self.asked.reports) ** size + _LAYOUT_OVERHEAD)
            )
            layouts = self.asked.space.layouts(size)
            for left in range(self.asked.space.layout_count(size), 0, -count):
                yield _Layouts(list(islice(layouts, count)), left <= count)

    def weight(self, chunk: _Layouts) -> int:
        return int(len(chunk.taken) * len(self.asked.reports) ** len(chunk.taken[0]))

    def __call__(self, chunk: _Layouts) -> Tally:
        result = Tally()
        for taken in chunk.taken:
            result = result.followed_by(LayoutAudit(self.asked, taken).tally())
        return evolve(result, is_size_finished=chunk.are_last_of_size)

    def is_settled(self, state: Tally) -> bool:
        """A lie among more agents cannot be simpler, so only ratios and axioms need the rest."""
        needs_the_rest = self.asked.objectives or self.asked.axioms
        return bool(state.lie) and state.is_size_finished and not needs_the_rest
