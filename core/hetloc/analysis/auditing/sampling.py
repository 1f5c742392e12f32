"""Audits a space that is too large to cover, through a search that explores it."""

from collections.abc import Callable
from functools import partial

from attrs import evolve

from hetloc.analysis.auditing.axioms import breach_of
from hetloc.analysis.auditing.question import Question
from hetloc.analysis.auditing.replay import scored
from hetloc.analysis.auditing.results import Breach, Evidence
from hetloc.analysis.auditing.single import confirmed_lie
from hetloc.analysis.claims import WorstCase
from hetloc.errors import PluginError, blaming
from hetloc.protocols.instance import Instance
from hetloc.protocols.objective import Objective
from hetloc.protocols.search import SpaceSearch
from hetloc.protocols.values.lottery import Lottery
from hetloc.protocols.values.plain import Ratio
from hetloc.registry.calls.mechanisms import try_outcome
from hetloc.registry.calls.witness import Witness

_LIES_AN_INSTANCE = 200


class Sample:
    """Keeps its own record of what was scored, so that it need not trust the search's."""

    def __init__(self, asked: Question, progress: Callable[[int, int], object] | None) -> None:
        self.asked, self.progress, self.steps = asked, progress, 0
        self.seen: dict[int, bool] = {}
        self.witness: Witness | None = None
        self.worst: dict[str, WorstCase] = {}
        self.breaches: dict[str, Breach] = {}

    def explore(self, explorer: SpaceSearch) -> Evidence:
        asked = self.asked
        with blaming("the search", asked.space):
            if asked.search:
                for _ in explorer.explore(asked.space, self._is_manipulable, asked.rules):
                    if self.witness:
                        break
            for objective in asked.objectives:
                for _ in explorer.explore(
                    asked.space, partial(self._ratio, objective), asked.rules
                ):
                    pass
        covered = sum(self.seen.values())
        return Evidence(
            instances=covered,
            declined=len(self.seen) - covered,
            exhaustive=False,
            witness=self.witness and asked.shrunk(self.witness),
            worst=self.worst,
            breaches=self.breaches,
        )

    def _visit(self, instance: Instance) -> Lottery | None:
        asked = self.asked
        is_allowed = set(instance.reports) <= set(asked.reports)
        if len(instance.agents) not in asked.space.sizes or not is_allowed:
            raise PluginError(
                f"the search left {asked.space}, or its {asked.rules.reports} reports"
            )
        asked.guard.watch()
        lottery = try_outcome(asked.mechanism, instance)
        asked.guard.confirm_outcome(instance, lottery)
        for axiom in asked.axioms:
            if lottery and axiom.name not in self.breaches:
                rule, reports = asked.mechanism, asked.rules.reports
                if breach := breach_of(axiom, rule, instance, lottery, reports):
                    self.breaches[axiom.name] = breach
        self.seen[hash(repr((instance.agents, instance.reports)))] = lottery is not None
        self.steps += 1
        if self.progress:
            self.progress(
                self.steps, asked.rules.budget * (len(asked.objectives) + bool(asked.search))
            )
        return lottery

    def _is_manipulable(self, instance: Instance) -> Ratio | None:
        if self._visit(instance) is None:
            return None
        rules = evolve(self.asked.rules, budget=_LIES_AN_INSTANCE)
        _, found = confirmed_lie(
            self.asked.search, self.asked.guard, instance, rules, thorough=False
        )
        self.witness = self.witness or found
        return 1 if found else 0

    def _ratio(self, objective: Objective, instance: Instance) -> Ratio | None:
        if (lottery := self._visit(instance)) is None:
            return None
        case = scored(objective, instance, lottery)
        if case.ratio > self.worst.setdefault(objective.name, case).ratio:
            self.worst[objective.name] = case
        return case.ratio
