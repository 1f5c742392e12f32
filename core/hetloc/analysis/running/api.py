"""Run mechanisms on an instance."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager

from attrs import evolve

from hetloc.analysis.guard import Guard
from hetloc.analysis.implied import implied_setting, instance_for
from hetloc.analysis.mechanisms import resolve_mechanism, resolve_mechanisms
from hetloc.analysis.planning import Sites, listed_sites, planned, with_existing
from hetloc.analysis.running.results import Cause, Omission, Part, Result, RunReport
from hetloc.analysis.running.scoring import best_found, scores, scores_between
from hetloc.errors import (
    NotApplicableError,
    OutOfReachError,
    PluginError,
    TooLargeError,
    UnreachableError,
)
from hetloc.geometry.descriptions import instance_text
from hetloc.geometry.settings import SettingInstance
from hetloc.protocols.instance import Instance
from hetloc.protocols.mechanism import Mechanism
from hetloc.protocols.objective import Objective
from hetloc.protocols.setting import Setting
from hetloc.protocols.values.lottery import Lottery
from hetloc.protocols.values.plain import Placement
from hetloc.registry import lookup
from hetloc.registry.calls.instances import require_a_way
from hetloc.registry.calls.mechanisms import (
    guarantees_on,
    missing_support,
    outcome_on,
    view_for,
)
from hetloc.registry.calls.mechanisms import outcome as checked_outcome
from hetloc.registry.calls.objectives import optimum_of
from hetloc.registry.calls.settings import in_setting
from hetloc.registry.entries import Kind
from hetloc.registry.resolve import (
    MechanismLike,
    ObjectiveLike,
    SettingLike,
    fitting_objectives,
    require_applies,
    resolve_setting,
)
from hetloc.runtime.deadline import spending

PLAN = "plan"


@contextmanager
def _skipping(part: Part, name: str, skipped: list[Omission], *, allowed: bool) -> Iterator[None]:
    try:
        yield
    except (PluginError, TooLargeError) as error:
        if not allowed:
            raise
        cause = Cause.FAILED if isinstance(error, PluginError) else Cause.TOO_LARGE
        skipped.append(Omission(part, name, cause, str(error)))


def outcome(
    mechanism: MechanismLike, instance: object, *, setting: SettingLike | None = None
) -> Lottery:
    """A mechanism's lottery alone, checked to be feasible. The arguments are as for :func:`run`."""
    rule = resolve_mechanism(mechanism)
    model = resolve_setting(setting) if setting else implied_setting([rule], instance)
    return checked_outcome(rule, in_setting(model, instance_for([rule], instance, model)))


def run(
    instance: object,
    mechanisms: MechanismLike | Iterable[MechanismLike] | None = None,
    *,
    objectives: ObjectiveLike | Iterable[ObjectiveLike] | None = None,
    seed: int | None = None,
    setting: SettingLike | None = None,
    time_limit: float | None = None,
    progress: Callable[[str], object] | None = None,
    existing: Sites = (),
    plan: Sites = (),
    any_optimum: bool = False,
) -> RunReport:
    """Place the facilities, and score each outcome against the exact optimum.

    :param instance: an :class:`Instance`, or anything that :func:`read` takes.
    :param mechanisms: names, objects, Python files or certificates; by default all that apply.
    :param objectives: names, objects or Python files; by default all that fit.
    :param seed: also draw a placement from each lottery.
    :param setting: the model, if not the paper's. A named mechanism's domain may imply it.
    :param any_optimum: the optimal mechanisms stop at any optimum, and do not seek the earliest.
    :param time_limit: seconds for the solvers in all, after which ratios become intervals.
    :param progress: called with a few words whenever a long solve gets further.
    :param existing: the sites of facilities that are built already, and count among the
        instance's. A mapping from facilities' names to sites says which they are.
    :param plan: a placement to score beside the mechanisms, as the result called ``plan``. It is
        given likewise, and may leave out the existing facilities.

    A plugin that was asked for by name and fails is an error. One that was merely installed is
    skipped, and the report says so.
    """
    rules = resolve_mechanisms(mechanisms)
    named = [] if mechanisms is None else rules
    model = resolve_setting(setting) if setting else implied_setting(named, instance)
    instance = in_setting(
        model, with_existing(instance_for(named, instance, model), existing, model)
    )
    model = instance.setting if isinstance(instance, SettingInstance) else model
    measures, unfit = fitting_objectives(objectives, instance)
    skipped = [Omission(Part.OBJECTIVE, name, Cause.UNSUPPORTED, unfit[name]) for name in unfit]
    results: list[Result] = []
    if plan := listed_sites(plan):
        lottery = Lottery.certain(planned(instance, plan))
        require_a_way(instance, lottery, "the plan")
        results.append(
            Result(instance=instance, mechanism=PLAN, guarantees=(), lottery=lottery, objectives={})
        )
    with spending(time_limit, progress, any_optimum=any_optimum):
        for rule in rules:
            with _skipping(Part.MECHANISM, rule.name, skipped, allowed=not named):
                if (view := view_for(rule, instance)) is None:
                    if named:
                        require_applies(rule, instance)
                    if why := missing_support(rule, instance):
                        skipped.append(Omission(Part.MECHANISM, rule.name, Cause.UNSUPPORTED, why))
                elif result := _placed(rule, view, instance, _name_of(model), skipped):
                    draw = None if seed is None else result.lottery.draw(seed)
                    results.append(evolve(result, draw=draw))
        if not results:
            raise _nothing_runs(instance, skipped)
        unproven: dict[str, Placement] = {}
        for objective in measures:
            with _skipping(Part.OBJECTIVE, objective.name, skipped, allowed=objectives is None):
                results = _scored(objective, instance, results, unproven, skipped)
    return RunReport(
        instance=instance,
        results=tuple(results),
        skipped=tuple(map(str, skipped)),
        omissions=tuple(skipped),
        best_found=unproven,
    )


def _nothing_runs(instance: Instance, skipped: Sequence[Omission]) -> NotApplicableError:
    stranding = [each for each in skipped if each.cause is Cause.UNREACHABLE]
    if stranding:
        return NotApplicableError(f"no mechanism serves everyone; for one, {stranding[0]}")
    nothing = f"no mechanism runs on {instance_text(instance)}"
    return NotApplicableError("; ".join([nothing, *map(str, skipped)]))


def _name_of(setting: Setting | None) -> str | None:
    """The name under which guarantees were declared for it; an edited copy has an empty one."""
    if setting is None:
        return None
    installed = lookup.named(setting.name, Kind.SETTING)
    return setting.name if installed is None or type(installed) is type(setting) else ""


def _placed(
    rule: Mechanism,
    view: Instance,
    instance: Instance,
    setting: str | None,
    skipped: list[Omission],
) -> Result | None:
    guarantees, is_finished = guarantees_on(rule, instance, setting), True
    try:
        guard = Guard(rule, for_one_call=True)
        lottery = outcome_on(rule, view, instance)
        guard.confirm_outcome(instance, lottery)
    except OutOfReachError as stop:
        lottery, guarantees, is_finished = best_found(rule.name, stop, instance), (), False
        skipped.append(Omission(Part.SEARCH, rule.name, Cause.CUT_SHORT, str(stop)))
    try:
        require_a_way(instance, lottery, "it")
    except UnreachableError as error:
        skipped.append(Omission(Part.MECHANISM, rule.name, Cause.UNREACHABLE, str(error)))
        return None
    return Result(
        instance=instance,
        mechanism=rule.name,
        guarantees=guarantees,
        lottery=lottery,
        objectives={},
        finished=is_finished,
    )


def _scored(
    objective: Objective,
    instance: Instance,
    results: Sequence[Result],
    unproven: dict[str, Placement],
    skipped: list[Omission],
) -> list[Result]:
    lotteries = [result.lottery for result in results]
    try:
        found = scores(objective, instance, lotteries, optimum_of(objective, instance))
    except TooLargeError as error:
        cause = Cause.CUT_SHORT if isinstance(error, OutOfReachError) else Cause.TOO_LARGE
        skipped.append(Omission(Part.OPTIMUM, objective.name, cause, str(error)))
        if isinstance(error, OutOfReachError):
            found, unproven[objective.name] = scores_between(objective, instance, lotteries, error)
        else:
            found = scores(objective, instance, lotteries, None)
    return [
        evolve(result, objectives={**result.objectives, objective.name: score})
        for result, score in zip(results, found, strict=True)
    ]
