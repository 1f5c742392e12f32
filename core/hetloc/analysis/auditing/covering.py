"""Covers a whole space by the fastest method that applies, and replays what it finds."""

from attrs import evolve

from hetloc.analysis.auditing.axioms import breach_of
from hetloc.analysis.auditing.by_profiles import PlainAudit
from hetloc.analysis.auditing.by_summaries import (
    ManySummariesError,
    SummaryAudit,
    can_use_summaries,
)
from hetloc.analysis.auditing.question import Question
from hetloc.analysis.auditing.replay import replayed, scored
from hetloc.analysis.auditing.results import Breach, Evidence
from hetloc.analysis.auditing.tally import FoundLie, FoundRatio, Profile, Tally
from hetloc.analysis.claims import WorstCase
from hetloc.analysis.guard import unrepeatable
from hetloc.errors import PluginError, TooLargeError
from hetloc.geometry.descriptions import instance_text
from hetloc.protocols.axiom import Axiom
from hetloc.protocols.objective import Objective
from hetloc.registry.calls.mechanisms import outcome
from hetloc.registry.calls.witness import Witness
from hetloc.runtime.folding import fold
from hetloc.runtime.workers import Execution

_INSTANCES_FOR_A_SIMPLER_LIE = 150_000


def cover(asked: Question, how: Execution) -> Evidence:
    found, witness = _by_summaries(asked, how) if can_use_summaries(asked) else _plainly(asked, how)
    return Evidence(
        instances=found.instances,
        declined=found.declined,
        exhaustive=found.instances + found.declined == asked.instance_count(),
        witness=witness,
        worst={
            objective.name: _worst_case(asked, objective, found.worst[objective.name])
            for objective in asked.objectives
            if found.instances
        },
        breaches={
            axiom.name: _breach(asked, axiom, found.breaches[axiom.name])
            for axiom in asked.axioms
            if axiom.name in found.breaches
        },
    )


def _plainly(asked: Question, how: Execution) -> tuple[Tally, Witness | None]:
    job = PlainAudit(asked)
    job.check_size()
    found = fold(job, how)
    return found, _witness(asked, found.lie) if found.lie else None


def _by_summaries(asked: Question, how: Execution) -> tuple[Tally, Witness | None]:
    job = SummaryAudit(asked)
    job.check_size()
    try:
        job.check_summaries()
    except ManySummariesError as error:
        try:
            return _plainly(asked, how)
        except TooLargeError as refusal:
            raise TooLargeError(
                f"{asked.mechanism.name} is audited plainly, as {error}: {refusal}"
            ) from None
    found = fold(job, how)
    if not found.lie:
        return found, None
    # Summaries show that there is a lie; the small layouts show which is the simplest.
    witness = asked.shrunk(_witness(asked, found.lie))
    for size in range(1, len(witness.instance.agents) + 1):
        few = evolve(asked, space=evolve(asked.space, agents=size), objectives=())
        if few.instance_count() > _INSTANCES_FOR_A_SIMPLER_LIE:
            break
        if simplest := _plainly(few, Execution(jobs=1))[1]:
            return found, simplest
    return found, witness


def _witness(asked: Question, lie: FoundLie) -> Witness:
    instance = asked.instance(lie.profile)
    told = {liar: asked.reports[claim] for liar, claim in zip(lie.liars, lie.claims, strict=True)}
    if witness := replayed(asked.mechanism, instance, asked.rules, told):
        return witness
    raise unrepeatable(asked.mechanism, instance)


def _worst_case(asked: Question, objective: Objective, found: FoundRatio) -> WorstCase:
    instance = asked.instance(found.profile)
    case = scored(objective, instance, outcome(asked.mechanism, instance))
    if case.ratio != found.ratio:
        raise PluginError(
            f"the {objective.name} ratio on {instance_text(instance)} was {found.ratio}, then "
            f"{case.ratio}: its optimum is wrong, or {asked.mechanism.name} draws or keeps state"
        )
    return case


def _breach(asked: Question, axiom: Axiom, profile: Profile) -> Breach:
    instance = asked.instance(profile)
    lottery = outcome(asked.mechanism, instance)
    if breach := breach_of(axiom, asked.mechanism, instance, lottery, asked.rules.reports):
        return breach
    raise unrepeatable(asked.mechanism, instance)
