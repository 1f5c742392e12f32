"""Audit a mechanism on one instance, or on every instance of a space."""

from collections.abc import Iterable, Sequence
from typing import Any

from attrs import evolve

from hetloc.auditing.question import Question
from hetloc.auditing.replay import (
    REPEATS_IF_SUSPECT,
    first_lie,
    global_randomness,
    scored,
    unrepeatable,
)
from hetloc.auditing.results import AuditReport, Check, Truthfulness, Verdict
from hetloc.auditing.sampling import Sample
from hetloc.authoring.cost_objective import CostObjective
from hetloc.calling.instances import check_reports, mean_cost_function
from hetloc.calling.mechanisms import outcome
from hetloc.calling.witness import Witness
from hetloc.documents.descriptions import instance_text
from hetloc.errors import InputError, NotApplicableError, TooLargeError
from hetloc.parallel.workers import Execution
from hetloc.protocols.hooks import PROJECT
from hetloc.protocols.instance import Instance
from hetloc.protocols.mechanism import Mechanism
from hetloc.protocols.objective import Objective
from hetloc.protocols.search import DeviationSearch, SpaceSearch
from hetloc.reading.sources import as_instance
from hetloc.registry.entries import Kind
from hetloc.registry.lookup import alternatives, get_search, plugins
from hetloc.running.resolve import (
    MechanismLike,
    ObjectiveLike,
    require_applies,
    resolve_mechanism,
    resolve_objectives,
)
from hetloc.space import Space
from hetloc.values.plain import Cost, Gain, Reports, option
from hetloc.values.rules import Rules

_UNASKED_VALUES = 5_000_000


def audit(
    mechanism: MechanismLike,
    instance: Any = None,
    *,
    nodes: int | None = None,
    agents: int | None = None,
    space: Space | None = None,
    check: Check | str | None = None,
    objectives: ObjectiveLike | Iterable[ObjectiveLike] | None = None,
    reports: Reports | str = Reports.ANY,
    cost: Cost | str = Cost.EXPECTED,
    coalition: int = 1,
    gain: Gain | str = Gain.ALL,
    search: DeviationSearch | str | None = None,
    seed: int = 0,
    budget: int = 5000,
    execution: Execution | None = None,
) -> AuditReport:
    """Find the simplest lie or show that there is none, and find the worst ratios.

    Give one of ``instance``, ``nodes`` and ``space``. :class:`Rules` explains the options on lies.

    :param mechanism: a name, an object or a certificate's path.
    :param instance: one :class:`Instance`, or anything that :func:`read` takes.
    :param nodes: every instance with two facilities on a line of exactly this many nodes.
    :param agents: with ``nodes`` or ``space``, only instances with exactly this many agents.
    :param check: only one of the two checks.
    :param objectives: names or objects; by default all, bar any that the report lists as too slow.
    :param search: by default, one that tries every lie.
    """
    if sum(given is not None for given in (instance, nodes, space)) != 1:
        raise InputError("say what to audit: give exactly one of instance, nodes and space")
    if isinstance(instance, int):
        raise InputError(f"{instance} is no instance; write nodes={instance}, or notation as text")
    rule = resolve_mechanism(mechanism)
    rules = Rules(
        reports=reports, cost=cost, coalition=coalition, gain=gain, seed=seed, budget=budget
    )
    only = None if check is None else option(Check, check)
    named = None if search is None else get_search(search)
    finder = None if only is Check.RATIO else named or exhaustive_search(coalition)
    example = as_instance(instance) if instance is not None else Space.line(2).layout([0])
    measures = [] if only is Check.TRUTHFUL else resolve_objectives(objectives, example)[0]
    if not measures and not finder:
        raise InputError("there is no objective to take ratios of")
    if nodes is not None:
        space = Space.line(nodes)
    if space is None:
        if agents is not None:
            raise InputError("an instance fixes the number of agents; leave --agents out")
        return _audit_instance(rule, as_instance(instance), rules, finder, measures)
    space = space if agents is None else evolve(space, agents=agents)
    asked = Question(mechanism=rule, space=space, rules=rules, search=finder, objectives=measures)
    slow = [] if objectives is not None or isinstance(named, SpaceSearch) else _slow(asked)
    asked = evolve(asked, objectives=[each for each in measures if each not in slow])
    report = _audit_space(asked, named, execution or Execution())
    reason = "it is scored an instance at a time, which is slow here; name it with --objective"
    return evolve(report, skipped=tuple(f"{each.name}: {reason}" for each in slow))


def _slow(asked: Question) -> list[Objective]:
    """Objectives that, merely by being installed, would turn seconds into hours."""
    plain = [each for each in asked.objectives if not isinstance(each, CostObjective)]
    if len(plain) in (0, len(asked.objectives)):
        return []
    is_vast = asked.space.sizes[-1] > 100
    placements = asked.space.ground.placement_count()
    return plain if is_vast or asked.instance_count() * placements > _UNASKED_VALUES else []


def exhaustive_search(coalition: int) -> DeviationSearch:
    """The narrowest search that tries every lie by such coalitions; a built-in one if possible."""
    able = [
        entry
        for entry in plugins().plugins
        if entry.kind is Kind.SEARCH and entry.part.exhaustive_up_to >= coalition
    ]
    if not able:
        raise InputError(f"no installed search tries every lie by up to {coalition} agents")
    best = min(able, key=lambda entry: (entry.distribution != PROJECT, entry.part.exhaustive_up_to))
    return get_search(best.part)


def _verdict(
    search: DeviationSearch | None, rules: Rules, witness: Witness | None, *, covered: bool
) -> Truthfulness:
    if search is None:
        return Truthfulness(Verdict.NOT_CHECKED)
    complete = covered and search.exhaustive_up_to >= rules.coalition
    otherwise = Verdict.HOLDS if complete else Verdict.NOT_FOUND
    return Truthfulness(Verdict.VIOLATED if witness else otherwise, witness)


def _audit_instance(
    mechanism: Mechanism,
    instance: Instance,
    rules: Rules,
    search: DeviationSearch | None,
    objectives: Sequence[Objective],
) -> AuditReport:
    require_applies(mechanism, instance)
    check_reports(instance, rules.reports)
    if rules.cost is Cost.AT_MEAN:
        mean_cost_function(instance)
    before = global_randomness()
    lottery = outcome(mechanism, instance)
    witness = first_lie(search, mechanism, instance, rules)
    for _ in range(REPEATS_IF_SUSPECT if global_randomness() != before else 0):
        if outcome(mechanism, instance) != lottery:
            raise unrepeatable(mechanism, instance)
        witness = witness or first_lie(search, mechanism, instance, rules)
    ratios, skipped = {}, []
    for objective in objectives:
        try:
            ratios[objective.name] = scored(objective, instance, lottery)
        except TooLargeError as error:
            skipped.append(f"{objective.name}: {error}")
    return AuditReport(
        mechanism=mechanism.name,
        scope=instance_text(instance),
        rules=rules,
        instances=1,
        declined=0,
        exhaustive=True,
        truthful=_verdict(search, rules, witness, covered=True),
        ratios=ratios,
        skipped=tuple(skipped),
    )


def _audit_space(asked: Question, search: DeviationSearch | None, how: Execution) -> AuditReport:
    space = asked.space
    example = space.layout(space.first_layout() if space.fixed else [0])
    if asked.rules.cost is Cost.AT_MEAN:
        mean_cost_function(example)
    if isinstance(search, SpaceSearch):
        if how.checkpoint or how.scheduler:
            raise InputError(
                "a sampling search runs in one piece; leave --checkpoint and --scheduler out"
            )
        sample = Sample(asked, how.progress)
        sample.explore(search)
        covered = sum(sample.seen.values())
        declined, witness, worst = len(sample.seen) - covered, sample.witness, sample.worst
        exhaustive = False
    else:
        from hetloc.auditing.covering import cover

        found, witness, worst = cover(asked, how)
        covered, declined = found["instances"], found["declined"]
        exhaustive = covered + declined == asked.instance_count()
    if not covered:
        raise NotApplicableError(
            f"{asked.mechanism.name} declined all {declined:,} instances tried on {space}, so "
            f"nothing was checked: it needs {asked.mechanism.domain.description}. "
            f"{alternatives(example)}"
        )
    return AuditReport(
        mechanism=asked.mechanism.name,
        scope=str(space),
        rules=asked.rules,
        instances=covered,
        declined=declined,
        exhaustive=exhaustive,
        truthful=_verdict(asked.search, asked.rules, witness, covered=exhaustive),
        ratios=worst,
    )
