"""Prove claims about a mechanism, on the real line or on discrete lines of every length."""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import product
from typing import Any, TypeAlias, cast

from attrs import evolve

from hetloc.analysis.claims import Check
from hetloc.analysis.mechanisms import is_certificate_path, resolve_mechanism
from hetloc.errors import HetlocError, InputError, TooLargeError
from hetloc.geometry.instances import views_of
from hetloc.geometry.real_line import RealLine
from hetloc.geometry.territory import Territory
from hetloc.protocols.instance import Instance
from hetloc.protocols.mechanism import Mechanism
from hetloc.protocols.objective import Objective
from hetloc.protocols.setting import Setting
from hetloc.protocols.values.features import features_text
from hetloc.protocols.values.guarantees import Guarantee, RatioBound, Truthful
from hetloc.protocols.values.plain import Cost, Gain, Number, Reports, at_least, option
from hetloc.proving.bounds import read_bound
from hetloc.proving.goals import ALL_CHECKS, Checks, Goal, Scope
from hetloc.proving.results import Proof
from hetloc.registry.calls.instances import mean_cost_function
from hetloc.registry.calls.mechanisms import applies
from hetloc.registry.calls.objectives import require_fit
from hetloc.registry.entries import Kind
from hetloc.registry.lookup import everything
from hetloc.registry.resolve import (
    MechanismLike,
    ObjectiveLike,
    SettingLike,
    resolve_objective,
    resolve_setting,
)
from hetloc.runtime.deadline import check_time_limit, current_effort
from hetloc.runtime.files import StrPath
from hetloc.text import argument, counted, listed, quoted

MAX_AGENTS = 200
MAX_FACILITIES = 6
MAX_COALITION = 6
DEFAULT_TIME_LIMIT = 600
Bounds: TypeAlias = (
    Mapping[str, Number | str | None]
    | Mapping[Objective, Number | str | None]
    | Iterable[tuple[ObjectiveLike, Number | str | None] | ObjectiveLike]
    | ObjectiveLike
)


def prove(
    mechanism: MechanismLike,
    *,
    check: Check | str | None = None,
    ratios: Bounds | None = None,
    guarantees: Sequence[Guarantee] | None = None,
    agents: int | None = None,
    min_agents: int | None = None,
    reports: Reports | str | None = None,
    cost: Cost | str | None = None,
    coalition: int | None = None,
    gain: Gain | str | None = None,
    consistency: bool = False,
    setting: SettingLike | None = None,
    facilities: int | None = None,
    real_line: bool = False,
    line: tuple[Number, Number] | None = None,
    time_limit: float | None = None,
    output: StrPath | None = None,
    progress: Callable[[int, int], None] | None = None,
    _checks: Checks = ALL_CHECKS,
) -> Proof:
    """Prove claims about a mechanism from its own code, or find counterexamples.

    With none of ``check``, ``ratios`` and ``guarantees``, it tries each declared guarantee, or
    truthfulness if there is none. The model is the domain's, where that fixes one.

    :param mechanism: a name, an object or a file's path.
    :param check: ``truthful``, or ``ratio`` for the declared bounds if ``ratios`` gives none.
    :param ratios: a bound for each objective, as in ``{"max-cost": "3/2", "social-cost": "n-2"}``.
        For an objective without one, as in ``["max-cost"]``, the worst ratio is found.
    :param guarantees: the claims to try, in place of the declared ones.
    :param agents: exactly this many agents; by default, any number.
    :param min_agents: any number of agents from this one up.
    :param reports: by default a guarantee's own, or else ``any``.
    :param cost: by default a guarantee's own, or else ``expected``.
    :param coalition: the most agents that may lie together; by default a guarantee's own, or 1.
    :param gain: whether ``all`` of a coalition must gain, or only ``some`` while none loses.
    :param consistency: take ratios only over instances whose prediction is an optimum.
    :param setting: by default a guarantee's own, or else the one that the domain takes.
    :param facilities: their number.
    :param real_line: the real line, in place of discrete lines of every length.
    :param line: the ends of an interval of the real line.
    :param time_limit: seconds for all claims together, after which those left are unknown. The
        default is ten minutes, and ``math.inf`` sets none.
    :param output: a folder for the obligations of each proved claim, as SMT-LIB files.
    :param progress: called from time to time with the work done, and the total.
    """
    _check_limits(agents, min_agents, coalition, facilities)
    check_time_limit(time_limit)
    rule = resolve_mechanism(mechanism)
    if not isinstance(mechanism, str) or is_certificate_path(mechanism):
        from hetloc.analysis.auditing.subjects import certificate_in  # slow to import

        if certificate := certificate_in(mechanism):
            agents = len(certificate.layout.agents) if agents is None else agents
            setting = setting or certificate.setting_name
    chosen = resolve_setting(setting)
    scope = _scope(rule, chosen, facilities, real_line, line, consistency)
    scope = evolve(scope, agents=agents, min_agents=max(scope.min_agents, min_agents or 0))
    only = None if check is None else option(Check, check)
    asked, skipped = _asked(rule, scope, only, ratios, guarantees, is_set=chosen is not None)
    changes = {"reports": reports, "cost": cost, "coalition": coalition, "gain": gain}
    goals = [_checked(_adjusted(goal, changes, consistency)) for goal in asked]

    from hetloc.proving import smtlib
    from hetloc.proving.prover import Prover
    from hetloc.proving.session import Session

    folder = None if output is None else smtlib.prepared(output)
    seconds = (
        current_effort().seconds_left(DEFAULT_TIME_LIMIT) if time_limit is None else time_limit
    )
    claims = Session(seconds, _checks).run(lambda: Prover(folder).claims(goals), progress)
    return Proof(mechanism=rule.name, claims=tuple(claims), skipped=tuple(skipped), rule=rule)


def _check_limits(
    agents: int | None, min_agents: int | None, coalition: int | None, facilities: int | None
) -> None:
    at_least(0, "the least number of agents", min_agents)
    at_least(min_agents or 0, "the number of agents", agents)
    at_least(1, "the coalition size", coalition)
    at_least(1, "the number of facilities", facilities)
    if agents is not None and agents > MAX_AGENTS:
        raise TooLargeError(f"a proof for a fixed number of agents takes at most {MAX_AGENTS}")


def _scope(
    rule: Mechanism,
    setting: Setting | None,
    facilities: int | None,
    real_line: bool,
    ends: tuple[Number, Number] | None,
    consistency: bool,
) -> Scope:
    """The model that the domain fixes, with the options for what it leaves open."""
    model = rule.domain.model
    if model is None:
        if ends is not None and not real_line:
            remedy = argument("real_line", True)
            raise InputError(f"a proof covers discrete lines of every length; add {remedy}")
        line = RealLine(ends) if real_line else None
        return _inferred(rule, Scope(line=line, prediction=consistency), setting, facilities)
    if type(model.metric) is not RealLine:
        raise InputError(
            f"{rule.name} is for the {model.metric}, and the prover knows only lines; audit it"
        )
    line = RealLine(ends or model.metric.ends)
    if model.metric.ends not in (None, line.ends) or facilities not in (None, model.facilities):
        raise InputError(f"{rule.name} needs {rule.domain.description}; leave the model to it")
    return Scope(
        line=line,
        setting=setting or resolve_setting(model.setting),
        facilities=model.facilities,
        sites=model.sites,
        prediction=model.prediction,
        min_agents=model.min_agents,
    )


def _inferred(
    rule: Mechanism, scope: Scope, setting: Setting | None, facilities: int | None
) -> Scope:
    """The paper's model, unless the domain is for another class of instance than that gives."""
    counts = [facilities] if facilities else [2, 1]
    found = evolve(scope, setting=setting, facilities=counts[0])
    if found.is_private or not _is_a(found.sample, rule.domain.kind):
        settings = [setting] if setting else [None, *everything(Kind.SETTING)]
        models = (evolve(scope, setting=s, facilities=k) for s, k in product(settings, counts))
        found = next((each for each in models if _takes(rule, each)), found)
    return evolve(found, min_agents=int(not found.is_spaced))


def _is_a(instance: Instance, kind: type) -> bool:
    return any(isinstance(view, kind) for view in views_of(instance))


def _takes(rule: Mechanism, scope: Scope) -> bool:
    try:
        return applies(rule, scope.sample)
    except HetlocError:
        return False


def _asked(
    rule: Mechanism,
    scope: Scope,
    only: Check | None,
    ratios: Bounds | None,
    guarantees: Sequence[Guarantee] | None,
    *,
    is_set: bool,
) -> tuple[list[Goal], list[str]]:
    """The goals to try, and the guarantees or parts of them that are out of scope."""
    if guarantees is not None and (only is not None or ratios is not None):
        raise InputError("give guarantees, or check and ratios, but not both")
    if ratios is not None or only is Check.TRUTHFUL:
        goals = [Goal(rule, Truthful(), scope)] if only is Check.TRUTHFUL else []
        goals += _bounds(rule, scope, ratios or {})
        if not goals:
            raise InputError("there is nothing to prove: ratios is empty")
        return goals, []
    declared = list(rule.guarantees if guarantees is None else guarantees)
    if only is Check.RATIO:
        declared = [guarantee for guarantee in declared if isinstance(guarantee, RatioBound)]
    if not declared and guarantees is None and only is None:
        declared = [Truthful()]
    goals, skipped, causes = [], [], []
    for guarantee in declared:
        if cause := _why_out_of_scope(guarantee, scope, is_set=is_set):
            skipped.append(f"{guarantee}: {cause}")
            causes.append(cause)
            continue
        own = (
            scope if is_set or guarantee.setting is None else _in_setting(scope, guarantee.setting)
        )
        objective = (
            resolve_objective(guarantee.objective) if isinstance(guarantee, RatioBound) else None
        )
        goals.append(Goal(rule, guarantee, own, objective))
        if guarantee.features:
            features = features_text(guarantee.features, "or")
            skipped.append(f"{guarantee} with {features}: the prover knows only plain lines")
    if not goals:
        example = argument("ratios", flag="--ratio OBJECTIVE=BOUND")
        why = f"no bound is declared; give one with {example}"
        if causes:
            why = f"its guarantees are out of scope, as {listed(dict.fromkeys(causes))}"
        raise InputError(f"there is nothing to prove of {rule.name}: {why}")
    return goals, skipped


def _in_setting(scope: Scope, name: str) -> Scope:
    is_given = scope.setting is not None and scope.setting.name == name
    return scope if is_given else evolve(scope, setting=resolve_setting(name))


def _why_out_of_scope(guarantee: Guarantee, scope: Scope, *, is_set: bool) -> str:
    if not isinstance(guarantee, Truthful | RatioBound):
        raise InputError(f"{quoted(guarantee)} is no guarantee")
    if is_set and scope.setting and guarantee.setting not in (None, scope.setting.name):
        return "it is for another setting"
    sample = (scope if guarantee.setting is None else _in_setting(scope, guarantee.setting)).sample
    if guarantee.where and not _is_a(sample, guarantee.where.kind):
        return "the prover knows only lines"
    if isinstance(guarantee, RatioBound):
        if guarantee.shared and scope.line is None and _is_a(sample, Territory):
            return "the prover knows only facilities on distinct nodes"
        if scope.agents is not None and scope.agents < guarantee.min_agents:
            return f"it promises nothing for {counted(scope.agents, 'agent')}"
    return ""


def _bounds(rule: Mechanism, scope: Scope, ratios: Any) -> Iterator[Goal]:
    if isinstance(ratios, Mapping):
        ratios = ratios.items()
    elif isinstance(ratios, str) or not isinstance(ratios, Iterable):
        ratios = [ratios]
    for entry in ratios:
        given, bound = entry if isinstance(entry, tuple | list) else (entry, None)
        objective = resolve_objective(given)
        if bound is None:
            guarantee = RatioBound(objective.name, cast("Number", math.inf))
        else:
            constant, per_agent = read_bound(objective.name, bound, scope.agents)
            guarantee = RatioBound(objective.name, constant, per_agent=per_agent)
        yield Goal(rule, guarantee, scope, objective, seeks_ratio=bound is None)


def _adjusted(goal: Goal, changes: Mapping[str, Any], consistency: bool) -> Goal:
    """The options replace a guarantee's own, and its scope follows."""
    given = {name: value for name, value in changes.items() if value is not None}
    lying = evolve(goal.guarantee if isinstance(goal.guarantee, Truthful) else Truthful(), **given)
    guarantee, fewest = goal.guarantee, goal.scope.min_agents
    if isinstance(guarantee, Truthful):
        guarantee = lying
    else:
        fewest = max(fewest, guarantee.min_agents)
        guarantee = evolve(
            guarantee,
            reports=given.get("reports", guarantee.reports),
            consistency=consistency or guarantee.consistency,
        )
    scope = evolve(goal.scope, reports=guarantee.reports, min_agents=fewest)
    return evolve(goal, guarantee=guarantee, scope=scope)


def _checked(goal: Goal) -> Goal:
    scope, guarantee = goal.scope, goal.guarantee
    if scope.facilities > MAX_FACILITIES:
        raise TooLargeError(f"a proof takes at most {MAX_FACILITIES} facilities")
    if goal.objective is not None:
        require_fit(goal.objective, scope.sample)
    if isinstance(guarantee, Truthful):
        if guarantee.coalition > MAX_COALITION:
            raise TooLargeError(f"a proof takes coalitions of at most {MAX_COALITION}")
        if guarantee.cost is Cost.AT_MEAN:
            mean_cost_function(scope.sample)
    elif guarantee.consistency and not (scope.prediction and scope.facilities == 1):
        raise InputError(
            "consistency is about one facility with a prediction; give the mechanism a domain "
            "such as real_line(facilities=1, prediction=True)"
        )
    return goal
