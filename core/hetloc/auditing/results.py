"""What an audit returns."""

import enum
from collections.abc import Mapping

from attrs import frozen

from hetloc.calling.witness import Witness
from hetloc.documents.descriptions import instance_text
from hetloc.documents.instances import instance_json
from hetloc.protocols.instance import Instance
from hetloc.text import counted
from hetloc.values.display import Displayable
from hetloc.values.jsonable import Json
from hetloc.values.lottery import Lottery
from hetloc.values.plain import Gain, Number, Ratio, ratio
from hetloc.values.rules import Rules


class Check(enum.StrEnum):
    """One half of an audit."""

    TRUTHFUL = "truthful"
    RATIO = "ratio"


class Verdict(enum.StrEnum):
    """``holds`` means that every lie in the stated space was tried; ``not-found``, only some."""

    HOLDS = "holds"
    VIOLATED = "violated"
    NOT_FOUND = "not-found"
    NOT_CHECKED = "not-checked"
    """Only ratios were asked for. JSON then has no verdict at all."""


@frozen
class Truthfulness:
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
class WorstCase(Displayable):
    """The instance with the greatest ratio that was seen for an objective."""

    objective: str
    instance: Instance
    lottery: Lottery
    value: Number
    optimum: Number

    @property
    def ratio(self) -> Ratio:
        """The value over the optimum."""
        return ratio(self.value, self.optimum)

    def to_json(self) -> Json:
        """The worst case as the command line writes it."""
        return {
            "ratio": str(self.ratio),
            "instance": instance_json(self.instance),
            "value": str(self.value),
            "optimum": str(self.optimum),
            "lottery": self.lottery.to_json(),
        }

    def __str__(self) -> str:
        return (
            f"{self.objective}: ratio {self.ratio} on {instance_text(self.instance)} "
            f"({self.value} against an optimum of {self.optimum})"
        )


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

    def to_json(self) -> Json:
        """The report as the command line writes it."""
        result: Json = {"mechanism": self.mechanism, "scope": self.scope}
        result |= {
            key: getattr(self.rules, key) for key in ("reports", "cost", "coalition", "gain")
        }
        result |= {key: getattr(self, key) for key in ("instances", "declined", "exhaustive")}
        if self.truthful.is_checked:
            witness = self.truthful.witness
            result["truthful"] = {
                "verdict": self.truthful.verdict,
                "witness": witness and witness.to_json(),
            }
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
        return (
            f"{self.mechanism} on {self.scope} ({terms}): {counted(self.instances, 'instance')} "
            f"{extent}; {self.declined:,} declined as outside its domain."
        )

    def __str__(self) -> str:
        lines = [self.heading]
        if self.truthful.is_checked:
            lines.append(f"truthful: {self.truthful.verdict}")
            lines += [str(self.truthful.witness)] if self.truthful.witness else []
        lines += map(str, self.ratios.values())
        return "\n".join([*lines, *(f"skipped: {why}" for why in self.skipped)])
