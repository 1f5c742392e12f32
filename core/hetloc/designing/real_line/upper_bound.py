"""The other half of a bound: a mechanism whose ratio is proved in the same model."""

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from fractions import Fraction
from functools import partial

from attrs import frozen

from hetloc.certificates.real_line.model import Model
from hetloc.errors import InputError
from hetloc.geometry.real_line import RealLine
from hetloc.geometry.settings import CostSetting
from hetloc.geometry.territory import Territory
from hetloc.io.notes import note
from hetloc.protocols.mechanism import Mechanism
from hetloc.protocols.values import domain
from hetloc.protocols.values.guarantees import Truthful
from hetloc.proving.api import prove
from hetloc.proving.wording import is_implied
from hetloc.registry.entries import Kind
from hetloc.registry.lookup import everything
from hetloc.runtime.deadline import OutOfTimeError, current_effort


@frozen
class UpperBound:
    ratio: Fraction
    mechanism: str


def best_proved(
    model: Model, named: Sequence[Mechanism], *, randomized: bool, seconds: float
) -> UpperBound | None:
    """Of the named mechanisms and the installed ones for this model; in a tie, the first."""
    for rule in named:
        if rule.domain.model and not _covers(rule.domain.model, model):
            raise InputError(
                f"{rule.name} is for another model: it needs {rule.domain.description}"
            )
    found = []
    with current_effort().within(seconds), suppress(OutOfTimeError):
        for rule in [*named, *(each for each in _installed(model) if each not in named)]:
            result = _proved_ratio(rule, model, randomized=randomized)
            if isinstance(result, UpperBound):
                found.append(result)
            elif rule in named:
                note(f"{rule.name} gives no upper bound, as {result}")
    return min(found, key=lambda upper: upper.ratio, default=None)


def _installed(model: Model) -> Iterator[Mechanism]:
    for rule in everything(Kind.MECHANISM):
        is_truthful = any(isinstance(each, Truthful) for each in rule.guarantees)
        if is_truthful and rule.domain.model and _covers(rule.domain.model, model):
            yield rule


def _covers(own: domain.Model, model: Model) -> bool:
    """Whether a mechanism for its own model can be run on each instance of this one."""
    # A mechanism for the paper's setting also runs in one that changes only the costs.
    settings = {model.setting.name if model.setting else None}
    if CostSetting in type(model.setting).__mro__:
        settings.add(None)
    return (
        own.metric in (RealLine(), model.layout.metric)
        and own.setting in settings
        and own.facilities == len(model.facilities)
        and own.min_agents <= len(model.agents)
        and (own.sites or 0) == len(model.sites)
        and (model.layout.prediction is not None or not own.prediction)
    )


def _proved_ratio(rule: Mechanism, model: Model, *, randomized: bool) -> UpperBound | str:
    """Its worst ratio, or why it has none that counts."""
    if not is_implied(rule.domain):
        return "its domain has only some instances of the model"
    attempt = partial(
        prove,
        rule,
        agents=len(model.agents),
        reports=model.allowed,
        setting=model.setting or Territory.setting,
        facilities=len(model.facilities),
        real_line=True,
        line=model.ends,
    )
    try:
        (truthful,) = attempt(check="truthful").claims
        if not truthful:
            return f"its truthfulness is {truthful.verdict}"
        if not truthful.model or not _covers(truthful.model, model):
            return "it is proved truthful only in another model"
        if not randomized and not truthful.deterministic:
            return "it is not shown to be deterministic"
        (ratio,) = attempt(ratios=[model.objective]).claims
    except InputError as error:  # the prover does not take this question
        return str(error)
    if not ratio or ratio.bound in (None, str(math.inf)):
        return "no finite ratio is proved of it"
    return UpperBound(Fraction(ratio.bound or 0), rule.name)
