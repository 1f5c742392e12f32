"""Run mechanisms on an instance."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any

from hetloc.calling.objectives import optimum_of, value_of
from hetloc.documents.instances import instance_text
from hetloc.errors import HetlocError, NotApplicableError, PluginError, TooLargeError
from hetloc.protocols.mechanism import Mechanism, try_outcome
from hetloc.protocols.mechanism import outcome as checked_outcome
from hetloc.reading.sources import as_instance
from hetloc.running.resolve import (
    MechanismLike,
    ObjectiveLike,
    require_applies,
    resolve_mechanism,
    resolve_mechanisms,
    resolve_objectives,
)
from hetloc.running.results import Result, RunReport, Score
from hetloc.values.lottery import Lottery
from hetloc.values.plain import Number


@contextmanager
def _skipping(what: str, skipped: list[str], *tolerated: type[HetlocError]) -> Iterator[None]:
    try:
        yield
    except tolerated as error:
        skipped.append(f"{what}: {error}")


def outcome(mechanism: MechanismLike, instance: Any) -> Lottery:
    """A mechanism's lottery alone, checked to be feasible. The arguments are as for :func:`run`."""
    return checked_outcome(resolve_mechanism(mechanism), as_instance(instance))


def run(
    instance: Any,
    mechanisms: MechanismLike | Iterable[MechanismLike] | None = None,
    *,
    objectives: ObjectiveLike | Iterable[ObjectiveLike] | None = None,
    seed: int | None = None,
) -> RunReport:
    """Place the facilities, and score each outcome against the exact optimum.

    :param instance: an :class:`Instance`, or anything that :func:`read` takes.
    :param mechanisms: names, objects or certificate paths; by default all that apply.
    :param objectives: names or objects; by default all.
    :param seed: also draw a placement from each lottery.

    A plugin that was asked for by name and fails is an error. One that was merely installed is
    skipped, and the report says so.
    """
    instance = as_instance(instance)
    skipped: list[str] = []
    lotteries: list[tuple[Mechanism, Lottery]] = []
    for mechanism in resolve_mechanisms(mechanisms):
        if mechanisms is not None:
            require_applies(mechanism, instance)
            lotteries.append((mechanism, checked_outcome(mechanism, instance)))
            continue
        with _skipping(mechanism.name, skipped, PluginError, TooLargeError):
            if lottery := try_outcome(mechanism, instance):
                lotteries.append((mechanism, lottery))
    if not lotteries:
        raise NotApplicableError(
            "; ".join([f"no mechanism runs on {instance_text(instance)}", *skipped])
        )

    scores: list[dict[str, Score]] = [{} for _ in lotteries]
    for objective in resolve_objectives(objectives):
        with _skipping(objective.name, skipped, *([PluginError] if objectives is None else [])):
            optimum: Number | None = None
            with _skipping(f"the optimum of {objective.name}", skipped, TooLargeError):
                optimum = optimum_of(objective, instance)
            values = [value_of(objective, instance, lottery) for _, lottery in lotteries]
            for score, value in zip(scores, values, strict=True):
                score[objective.name] = Score(value, optimum)
    results = (
        Result(
            instance=instance,
            mechanism=rule.name,
            guarantees=tuple(rule.guarantees),
            lottery=lottery,
            objectives=score,
            draw=None if seed is None else lottery.draw(seed),
        )
        for (rule, lottery), score in zip(lotteries, scores, strict=True)
    )
    return RunReport(instance=instance, results=tuple(results), skipped=tuple(skipped))
