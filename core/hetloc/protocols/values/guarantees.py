"""What a mechanism promises, as data that an audit can check."""

import math
from collections.abc import Iterable
from fractions import Fraction
from typing import Any, TypeAlias

from attrs import field, frozen

from hetloc.protocols.values.domain import Domain
from hetloc.protocols.values.features import Feature, as_features
from hetloc.protocols.values.plain import Cost, Gain, Number, Reports, exact, option
from hetloc.text import listed


def as_reports(value: Reports | str) -> Reports:
    return option(Reports, value)


def as_cost(value: Cost | str) -> Cost:
    return option(Cost, value)


def as_gain(value: Gain | str) -> Gain:
    return option(Gain, value)


def _check_bound(_: object, __: object, bound: Number) -> None:
    if bound != math.inf:
        exact(abs(bound))


def _as_fraction(value: Number) -> Fraction:
    return Fraction(exact(value))


def _as_counts(counts: Iterable[int]) -> tuple[int, ...]:
    return tuple(counts)


@frozen(kw_only=True)
class _Guarantee:
    reports: Reports = field(default=Reports.ANY, converter=as_reports)
    """The reports for which it is promised."""
    proof: str = ""
    """Where it is proved; empty if it is not."""
    checked_nodes: int = 0
    """The longest line on which an exhaustive audit confirmed it."""
    machine_proved: bool = False
    """Whether :func:`prove` proves it, for any number of agents."""
    proved_agents: tuple[int, ...] = field(default=(), converter=_as_counts)
    """The numbers of agents for which :func:`prove` proves it, if not for all."""
    setting: str | None = None
    """The name of the setting in which it is promised; by default the mechanism's own model."""
    features: frozenset[Feature] = field(default=frozenset(), converter=as_features)
    """It is promised also on instances with any of these."""
    where: Domain[Any] | None = None
    """If it is promised on only a part of the mechanism's domain, that part."""

    @property
    def evidence(self) -> str:
        """What is proved and what is only checked, in words."""
        parts = [f"proved: {self.proof}"] if self.proof else []
        if self.machine_proved or self.proved_agents:
            counts = "any number of" if self.machine_proved else listed(self.proved_agents, "or")
            plain = "plain " if self.features else ""
            parts.append(f"machine-proved on {plain}lines with {counts} agents")
        parts = parts or ["not proved"]
        if self.checked_nodes:
            parts.append(f"checked up to {self.checked_nodes} nodes")
        return "; ".join(parts)

    @property
    def _model(self) -> str:
        setting = f", setting {self.setting}" if self.setting else ""
        return setting + (f", {self.where.description}" if self.where else "")


@frozen(kw_only=True)
class Truthful(_Guarantee):
    """No agent gains by lying, and neither do all members of a group of up to ``coalition``."""

    cost: Cost = field(default=Cost.EXPECTED, converter=as_cost)
    coalition: int = 1
    gain: Gain = field(default=Gain.ALL, converter=as_gain)
    """With ``some``, it is promised also that no group helps one member at no cost to the rest."""

    @property
    def statement(self) -> str:
        """What is promised, in a few words."""
        if self.coalition == 1:
            return "truthful"
        strongly = ", even if only some of them gain" if self.gain is Gain.SOME else ""
        return f"truthful against groups of {self.coalition}{strongly}"

    def __str__(self) -> str:
        return f"{self.statement} ({self.cost} cost, {self.reports} reports{self._model})"


@frozen
class RatioBound(_Guarantee):
    """The ratio for an objective is at most ``bound + per_agent * n``, with n agents."""

    objective: str
    bound: Number = field(validator=_check_bound)
    per_agent: Fraction = field(default=Fraction(0), converter=_as_fraction, kw_only=True)
    min_agents: int = field(default=0, kw_only=True)
    """Nothing is promised with fewer agents."""
    shared: bool = field(default=False, kw_only=True)
    """Whether the promise is about facilities that may share a node, or about distinct nodes."""
    consistency: bool = field(default=False, kw_only=True)
    """Whether it is promised only where the prediction is an optimum."""

    def limit(self, agents: int) -> Fraction | None:
        """The promised bound for this many agents, if there is one."""
        return self.bound + self.per_agent * agents if agents >= self.min_agents else None

    @property
    def formula(self) -> str:
        """The bound, in terms of the number n of agents."""
        if not self.per_agent:
            return str(self.bound)
        top, bottom = self.per_agent.as_integer_ratio()
        slope = ("n" if top == 1 else f"{top}n") + (f"/{bottom}" if bottom > 1 else "")
        return slope + (
            f" {'-' if self.bound < 0 else '+'} {abs(self.bound)}" if self.bound else ""
        )

    def __str__(self) -> str:
        scope = f", n >= {self.min_agents}" if self.min_agents else ""
        scope += ", shared nodes" if self.shared else ""
        scope += ", a right prediction" if self.consistency else ""
        reports = f"{self.reports} reports"
        return f"{self.objective} ratio <= {self.formula} ({reports}{scope}{self._model})"


Guarantee: TypeAlias = Truthful | RatioBound
"""Anything that a mechanism can declare."""
