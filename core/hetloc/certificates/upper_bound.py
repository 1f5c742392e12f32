"""Checks a certificate's mechanism: that it meets the demands, and what its worst ratio is."""

import operator
from collections.abc import Hashable, Iterator
from fractions import Fraction
from functools import cache, lru_cache
from itertools import combinations, product

from hetloc.certificates.model import Model, RejectedError, require
from hetloc.certificates.proofs import Profile, Table
from hetloc.errors import InputError
from hetloc.protocols.values.lottery import Lottery
from hetloc.protocols.values.plain import Number, Ratio, exact
from hetloc.registry.calls.axioms import accepts, agree

_REMEMBERED_COSTS = 500_000


def worst_ratio(model: Model, table: Table, *, randomized: bool) -> Ratio:
    """The table's worst ratio, once it is known to be a mechanism that meets the demands."""
    lotteries = _lotteries(model, table, randomized=randomized)
    _TruthfulnessCheck(model, lotteries).check()
    _check_axioms(model, lotteries)
    pairs = set()
    for profile, lottery in lotteries.items():
        model.tick()
        instance, optimum = model.instance(profile), model.optimum(profile)
        if randomized:
            value = model.objective.lottery_value(instance, lottery)
        else:
            value = model.objective.value(instance, lottery.placements[0])
        pairs.add((exact(value), optimum))
    return max(model.ratio(*pair) for pair in pairs)


def is_truthful(model: Model, table: Table) -> bool:
    try:
        _TruthfulnessCheck(model, _lotteries(model, table, randomized=True)).check()
    except RejectedError:
        return False
    return True


def _lotteries(model: Model, table: Table, *, randomized: bool) -> dict[Profile, Lottery]:
    lotteries, certain = {}, cache(Lottery.certain)
    for profile in model.profiles():
        model.tick()
        require(profile in table, "the mechanism gives no outcome", profile)
        row = table[profile]
        try:
            is_certain = len(row) == 1 and exact(row[0][1]) == 1
            lottery = lotteries[profile] = certain(row[0][0]) if is_certain else Lottery(row)
        except (InputError, TypeError) as error:
            require(False, str(error), profile)
        require(randomized or len(lottery) == 1, "it is not deterministic", profile)
        for placement in lottery.placements:
            require(placement in model.index, "a placement is infeasible", profile)
            is_allowed = model.allows(profile, model.index[placement])
            require(is_allowed, "a placement breaks an axiom", profile)
    require(len(table) == len(lotteries), "the mechanism lists profiles that do not exist")
    return lotteries


def _check_axioms(model: Model, lotteries: dict[Profile, Lottery]) -> None:
    """Those on whole lotteries, and on two profiles."""
    for axiom, (profile, lottery) in product(model.axioms, lotteries.items()):
        model.tick()
        instance = model.instance(profile)
        is_met = accepts(axiom, instance, lottery) and all(
            agree(axiom, instance, lottery, changed, lotteries[other])
            for other, changed in model.compared(axiom, profile)
        )
        require(is_met, f"the mechanism breaks {axiom.name}", profile)


class _TruthfulnessCheck:
    """Tries every lie against a table. Outcomes are numbered, as many profiles share one."""

    def __init__(self, model: Model, lotteries: dict[Profile, Lottery]) -> None:
        self._model = model
        numbers: dict[Lottery, int] = {}
        self._outcome = {p: numbers.setdefault(each, len(numbers)) for p, each in lotteries.items()}
        self._lotteries = list(numbers)
        self._paid = lru_cache(_REMEMBERED_COSTS)(self._expected_cost)

    def _expected_cost(self, agent: int, report: Hashable, outcome: int) -> Number:
        model, lottery = self._model, self._lotteries[outcome]
        costs = [model.costs[agent][report][model.index[each]] for each in lottery.placements]
        if len(costs) == 1:
            return costs[0]
        return Fraction(sum(map(operator.mul, costs, lottery.weights)), sum(lottery.weights))

    def check(self) -> None:
        if len(self._lotteries) > 1:
            self._check_agents()
            if self._model.coalition > 1:
                for profile in self._outcome:
                    self._check_groups(profile)

    def _check_agents(self) -> None:
        """Whatever the others report, each report must get its best of the outcomes on offer."""
        model, reports = self._model, self._model.reports
        for agent in model.agents:
            for others in product(reports, repeat=len(model.agents) - 1):
                model.tick()
                profiles = [(*others[:agent], report, *others[agent:]) for report in reports]
                outcomes = [self._outcome[profile] for profile in profiles]
                if len(offered := set(outcomes)) == 1:
                    continue
                for profile, report, own in zip(profiles, reports, outcomes, strict=True):
                    best = min([self._paid(agent, report, each) for each in offered])
                    require(
                        self._paid(agent, report, own) == best, "an agent gains by lying", profile
                    )

    def _check_groups(self, truth: Profile) -> None:
        honest = self._outcome[truth]
        for liars, outcomes in self._reachable(truth):
            for lying in outcomes - {honest}:

                def saving(agent: int, lying: int = lying) -> Number:
                    report = truth[agent]
                    return self._paid(agent, report, honest) - self._paid(agent, report, lying)

                require(not self._model.profiting(liars, saving), "a group gains by lying", truth)

    def _reachable(self, truth: Profile) -> Iterator[tuple[tuple[int, ...], set[int]]]:
        """Each group, with the outcomes that it can bring about if all its members lie."""
        model = self._model
        for size in range(1, min(model.coalition, len(truth)) + 1):
            for liars in combinations(model.agents, size):
                model.tick()
                options = [[report] for report in truth]
                for liar in liars:
                    options[liar] = [report for report in model.reports if report != truth[liar]]
                yield liars, {self._outcome[told] for told in product(*options)}
