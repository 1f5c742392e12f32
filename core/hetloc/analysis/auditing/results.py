"""What an audit returns."""

import enum
from collections.abc import Mapping

from attrs import field, frozen

from hetloc.analysis.claims import WorstCase
from hetloc.analysis.running.results import Score
from hetloc.geometry.descriptions import instance_text, outcome_text, sites_text
from hetloc.geometry.documents import instance_json
from hetloc.geometry.instances import territory_of
from hetloc.protocols.instance import Instance
from hetloc.protocols.values.display import Displayable
from hetloc.protocols.values.fields import Json
from hetloc.protocols.values.lottery import Lottery, placement_json
from hetloc.protocols.values.plain import Gain, Placement
from hetloc.protocols.values.rules import Rules
from hetloc.registry.calls.witness import Witness
from hetloc.text import counted

_LONG = 60


class Verdict(enum.StrEnum):
    """``holds`` means that every lie in the stated space was tried; ``not-found``, only some."""

    HOLDS = "holds"
    VIOLATED = "violated"
    NOT_FOUND = "not-found"
    NOT_CHECKED = "not-checked"
    """Only ratios were asked for. JSON then has no verdict at all."""


@frozen
class Truthfulness(Displayable):
    """The verdict, with the lie if there is one. It is true in an ``if`` only if it holds."""

    verdict: Verdict
    witness: Witness | None = None

    def __bool__(self) -> bool:
        return self.verdict is Verdict.HOLDS

    @property
    def is_checked(self) -> bool:
        """Whether the audit looked for lies."""
        return self.verdict is not Verdict.NOT_CHECKED


@frozen(kw_only=True)
class Breach(Displayable):
    """An instance on which a mechanism's outcome breaks an axiom."""

    axiom: str
    instance: Instance
    lottery: Lottery
    placement: Placement | None = None
    """The one that is ruled out; None if the fault is in the whole lottery, or in two."""
    changed: Instance | None = None
    """For an axiom on two profiles, the second."""
    changed_lottery: Lottery | None = None
    """The outcome there."""

    def to_json(self) -> Json:
        """The breach as the command line writes it."""
        result: Json = {
            "instance": instance_json(self.instance),
            "lottery": self.lottery.to_json(),
            "placement": self.placement and placement_json(self.placement),
        }
        if self.changed is not None and self.changed_lottery:
            result["changed"] = instance_json(self.changed)
            result["changed_lottery"] = self.changed_lottery.to_json()
        return result | {"explanation": str(self)}

    def __str__(self) -> str:
        gives = f"gives {outcome_text(self.instance, self.lottery)}"
        if self.placement and len(self.lottery) > 1:
            gives = f"can give {sites_text(self.instance, self.placement)}"
        opening = f"On {instance_text(self.instance)} the mechanism {gives}"
        if self.changed is None or self.changed_lottery is None:
            return f"{opening}, which {self.axiom} rules out."
        return (
            f"{opening}, and on {instance_text(self.changed)} it gives "
            f"{outcome_text(self.changed, self.changed_lottery)}. Together they break {self.axiom}."
        )


@frozen
class AxiomCheck(Displayable):
    """The verdict on an axiom, with the breach if any. It is true in an ``if`` only if it holds."""

    verdict: Verdict
    witness: Breach | None = None

    def __bool__(self) -> bool:
        return self.verdict is Verdict.HOLDS


@frozen(kw_only=True)
class Evidence:
    """What a method of auditing found, from which the verdicts follow."""

    instances: int
    declined: int = 0
    exhaustive: bool
    witness: Witness | None
    worst: Mapping[str, WorstCase]
    breaches: Mapping[str, Breach]
    intervals: Mapping[str, Score] = field(factory=dict)
    skipped: tuple[str, ...] = ()


def _verdict_json(check: Truthfulness | AxiomCheck) -> Json:
    return {"verdict": check.verdict, "witness": check.witness and check.witness.to_json()}


@frozen(kw_only=True)
class AuditReport(Displayable):
    """What was asked, what was covered, and what was found."""

    mechanism: str
    scope: str
    """The instance or space, in words."""
    rules: Rules
    instances: int
    """How many instances were examined inside the mechanism's domain."""
    declined: int
    """How many more were outside it."""
    exhaustive: bool
    """Whether these were all that the scope has. If not, the ratios are only lower bounds."""
    truthful: Truthfulness
    ratios: Mapping[str, WorstCase]
    skipped: tuple[str, ...] = ()
    """What was left out as too slow or as broken, and why."""
    axioms: Mapping[str, AxiomCheck] = field(factory=dict)
    """The verdict on each axiom that was required."""
    ratio_intervals: Mapping[str, Score] = field(factory=dict)
    """On one instance, the scores whose optimum is out of reach but has proven bounds."""
    instance: Instance | None = None
    """The instance, if only one was audited."""
    caveats: tuple[str, ...] = ()
    """What narrows the scope, such as a grid of false reports. :attr:`scope` ends with them."""

    @property
    def is_violated(self) -> bool:
        """Whether a lie pays or an axiom is broken."""
        return bool(self.truthful.witness) or any(each.witness for each in self.axioms.values())

    def to_json(self) -> Json:
        """The report as the command line writes it."""
        result: Json = {
            "mechanism": self.mechanism,
            "scope": self.scope,
            "reports": self.rules.reports,
            "cost": self.rules.cost,
            "coalition": self.rules.coalition,
            "gain": self.rules.gain,
            "instances": self.instances,
            "declined": self.declined,
            "exhaustive": self.exhaustive,
        }
        if self.truthful.is_checked:
            result["truthful"] = _verdict_json(self.truthful)
        if self.axioms:
            result["axioms"] = {name: _verdict_json(check) for name, check in self.axioms.items()}
        if intervals := self.ratio_intervals:
            result["ratio_intervals"] = {name: each.to_json() for name, each in intervals.items()}
        if self.ratios:
            result["ratios"] = {name: worst.to_json() for name, worst in self.ratios.items()}
        return result | {"skipped": list(self.skipped)}

    @property
    def heading(self) -> str:
        """The question and its coverage, in a sentence."""
        terms = f"{self.rules.reports} reports, {self.rules.cost} cost"
        if self.rules.coalition > 1:
            gain = "all gain" if self.rules.gain is Gain.ALL else "one gains and none loses"
            terms += f", groups of up to {self.rules.coalition} where {gain}"
        extent = "covered" if self.exhaustive else "examined, which is not all"
        scope, territory = self.scope, self.instance and territory_of(self.instance)
        if self.instance and territory and len(instance_text(self.instance)) > _LONG:
            scope = ", ".join([territory.summary(), *self.caveats])
        return (
            f"{self.mechanism} on {scope} ({terms}): {counted(self.instances, 'instance')} "
            f"{extent}; {self.declined:,} declined as outside its domain."
        )

    def __str__(self) -> str:
        lines = [self.heading]
        if self.truthful.is_checked:
            lines.append(f"truthful: {self.truthful.verdict}")
            lines += [str(self.truthful.witness)] if self.truthful.witness else []
        for name, check in self.axioms.items():
            lines.append(f"{name}: {check.verdict}")
            lines += [str(check.witness)] if check.witness else []
        lines += map(str, self.ratios.values())
        for name, score in self.ratio_intervals.items():
            low, high = map(float, score.ratio_between or ())
            lines.append(f"{name}: ratio from about {low:.4f} to about {high:.4f}")
        return "\n".join([*lines, *(f"skipped: {why}" for why in self.skipped)])
