"""Carries out an audit whose arguments are resolved, and draws the verdicts."""

from collections.abc import Iterable, Sequence

from attrs import evolve, frozen

from hetloc.analysis.auditing.question import Question, example_of
from hetloc.analysis.auditing.replay import has_no_lie
from hetloc.analysis.auditing.results import (
    AuditReport,
    AxiomCheck,
    Evidence,
    Truthfulness,
    Verdict,
)
from hetloc.analysis.auditing.sampling import Sample
from hetloc.analysis.auditing.single import audit_instance
from hetloc.analysis.grids import with_lies_to_try
from hetloc.errors import InputError, NotApplicableError
from hetloc.geometry.descriptions import grid_text, instance_text
from hetloc.geometry.instances import continuum_of_reports
from hetloc.protocols.axiom import Axiom
from hetloc.protocols.instance import Instance
from hetloc.protocols.mechanism import Mechanism
from hetloc.protocols.objective import Objective
from hetloc.protocols.search import DeviationSearch, SpaceSearch
from hetloc.protocols.setting import Setting
from hetloc.protocols.values.plain import Cost
from hetloc.protocols.values.rules import Rules
from hetloc.registry.calls.instances import mean_cost_function
from hetloc.registry.calls.mechanisms import why_not_applicable
from hetloc.registry.calls.objectives import without_optimum
from hetloc.registry.calls.settings import in_setting
from hetloc.registry.cost_objective import CostObjective
from hetloc.registry.lookup import alternatives
from hetloc.registry.resolve import (
    ObjectiveLike,
    resolve_objectives,
)
from hetloc.registry.space import Space
from hetloc.runtime.deadline import spending
from hetloc.runtime.workers import Execution
from hetloc.text import argument

_UNASKED_VALUES = 5_000_000


@frozen(kw_only=True)
class Request:
    """What is asked, whether of one instance or of a space."""

    mechanism: Mechanism
    rules: Rules
    search: DeviationSearch | None
    """None if truthfulness is not asked for."""
    explorer: SpaceSearch | None
    """Samples a space. Without one, all of it is covered."""
    objectives: ObjectiveLike | Iterable[ObjectiveLike] | None
    axioms: Sequence[Axiom]
    how: Execution

    def on_instance(
        self, given: Instance, setting: Setting | None, time_limit: float | None
    ) -> AuditReport:
        base = with_lies_to_try(given, setting)
        instance = in_setting(setting, base)
        objectives, skipped = resolve_objectives(self.objectives, instance)
        self._require_work(objectives, skipped)
        with spending(time_limit, counter=self.how.progress):
            found = audit_instance(
                self.mechanism, base, setting, self.rules, self.search, objectives, self.axioms
            )
        continuum = continuum_of_reports(instance)
        grid = None if continuum is None else grid_text(continuum.places or ())
        report = self._report(found, instance_text(instance), [instance], skipped, grid)
        return evolve(report, instance=instance)

    def on_space(self, space: Space) -> AuditReport:
        space = evolve(space, ground=with_lies_to_try(space.ground, space.setting))
        example = example_of(space)
        objectives, skipped = resolve_objectives(self.objectives, example)
        asked = Question(
            mechanism=self.mechanism,
            space=space,
            rules=self.rules,
            search=self.search,
            objectives=objectives,
            axioms=self.axioms,
        )
        if self.objectives is None:
            left_out = _out_of_reach(asked, is_sampled=self.explorer is not None)
            skipped += [f"{name}: {reason}" for name, reason in left_out.items()]
            asked = evolve(asked, objectives=[o for o in objectives if o.name not in left_out])
        self._require_work(asked.objectives, skipped)
        if self.rules.cost is Cost.AT_MEAN:
            mean_cost_function(example)
        found = self._search(asked)
        if not found.instances:
            raise NotApplicableError(
                f"{self.mechanism.name} declined all {found.declined:,} instances tried on "
                f"{space}, so nothing was checked: {why_not_applicable(self.mechanism, example)}. "
                f"{alternatives(example)}"
            )
        grid = None if continuum_of_reports(example) is None else "that grid"
        return self._report(found, str(space), space.instances(self.rules.reports), skipped, grid)

    def _require_work(self, objectives: Sequence[Objective], skipped: Sequence[str]) -> None:
        if not objectives and not self.search:
            raise InputError("; ".join(["there is no objective to take ratios of", *skipped]))

    def _search(self, asked: Question) -> Evidence:
        if self.explorer is None:
            from hetloc.analysis.auditing.covering import cover

            return cover(asked, self.how)
        if self.how.checkpoint or self.how.scheduler:
            raise InputError(
                "a sampling search runs in one piece; "
                f"leave {argument('checkpoint')} and {argument('scheduler')} out"
            )
        return Sample(asked, self.how.progress).explore(self.explorer)

    def _report(
        self,
        found: Evidence,
        subject: str,
        instances: Iterable[Instance],
        skipped: Sequence[str],
        grid: str | None,
    ) -> AuditReport:
        """``grid`` names the false reports that were tried, where they are from a continuum."""
        truthful, caveats = Truthfulness(Verdict.NOT_CHECKED), []
        if self.search:
            tries_every_lie = self.search.exhaustive_up_to >= self.rules.coalition
            is_complete = found.exhaustive and tries_every_lie and not grid
            truthful = Truthfulness(_verdict(found.witness, is_complete=is_complete), found.witness)
            if grid:
                caveats.append(f"with only the false reports on {grid}")
            is_unrefuted = tries_every_lie and not found.witness
            if is_unrefuted and has_no_lie(self.mechanism, instances, self.rules):
                caveats.append("where no lie is in scope")
        breaches = {axiom.name: found.breaches.get(axiom.name) for axiom in self.axioms}
        return AuditReport(
            mechanism=self.mechanism.name,
            scope=", ".join([subject, *caveats]),
            caveats=tuple(caveats),
            rules=self.rules,
            instances=found.instances,
            declined=found.declined,
            exhaustive=found.exhaustive,
            truthful=truthful,
            ratios=found.worst,
            skipped=(*skipped, *found.skipped),
            axioms={
                name: AxiomCheck(_verdict(breach, is_complete=found.exhaustive), breach)
                for name, breach in breaches.items()
            },
            ratio_intervals=found.intervals,
        )


def _verdict(counterexample: object, *, is_complete: bool) -> Verdict:
    if counterexample:
        return Verdict.VIOLATED
    return Verdict.HOLDS if is_complete else Verdict.NOT_FOUND


def _out_of_reach(asked: Question, *, is_sampled: bool) -> dict[str, str]:
    """The installed objectives to leave out, each with the reason."""
    option = argument("objectives", flag="--objective")
    slow = f"it is scored an instance at a time, which is slow here; name it with {option}"
    if not asked.space.ground.is_continuous:
        return {} if is_sampled else {objective.name: slow for objective in _slow(asked)}
    return without_optimum(asked.objectives, example_of(asked.space))


def _slow(asked: Question) -> list[Objective]:
    """Objectives that, merely by being installed, would turn seconds into hours."""
    plain = [each for each in asked.objectives if not isinstance(each, CostObjective)]
    if len(plain) in (0, len(asked.objectives)):
        return []
    is_vast = asked.space.sizes[-1] > 100
    return (
        plain if is_vast or asked.instance_count() * asked.placement_count > _UNASKED_VALUES else []
    )
