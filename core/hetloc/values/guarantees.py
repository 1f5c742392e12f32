"""What a mechanism promises, as data that an audit can check."""

from fractions import Fraction
from typing import TypeAlias

from attrs import field, frozen

from hetloc.values.plain import Cost, Number, Reports, exact, option


def as_reports(value: Reports | str) -> Reports:
    return option(Reports, value)


def as_cost(value: Cost | str) -> Cost:
    return option(Cost, value)


def _as_fraction(value: Number) -> Fraction:
    return Fraction(exact(value))


@frozen(kw_only=True)
class _Promise:
    reports: Reports = field(default=Reports.ANY, converter=as_reports)
    """The reports for which it is promised."""
    proof: str = ""
    """Where it is proved; empty if it is not."""
    checked_nodes: int = 0
    """The longest line on which an exhaustive audit confirmed it."""

    @property
    def evidence(self) -> str:
        """What is proved and what is only checked, in words."""
        proved = f"proved: {self.proof}" if self.proof else "not proved"
        checked = f"; checked up to {self.checked_nodes} nodes" if self.checked_nodes else ""
        return proved + checked


@frozen(kw_only=True)
class Truthful(_Promise):
    """No agent gains by lying, and neither do all members of a group of up to ``coalition``."""

    cost: Cost = field(default=Cost.EXPECTED, converter=as_cost)
    coalition: int = 1

    def __str__(self) -> str:
        group = f" against groups of {self.coalition}" if self.coalition > 1 else ""
        return f"truthful{group} ({self.cost} cost, {self.reports} reports)"


@frozen
class RatioBound(_Promise):
    """The ratio for an objective is at most ``bound + per_agent * n``, with n agents."""

    objective: str
    bound: Number = field(validator=lambda _, __, value: exact(abs(value)))
    per_agent: Fraction = field(default=Fraction(0), converter=_as_fraction, kw_only=True)
    min_agents: int = field(default=0, kw_only=True)
    """Nothing is promised with fewer agents."""
    shared: bool = field(default=False, kw_only=True)
    """Whether the promise is about facilities that may share a node, or about distinct nodes."""

    def limit(self, agents: int) -> Fraction | None:
        """The promised bound for this many agents, if there is one."""
        return self.bound + self.per_agent * agents if agents >= self.min_agents else None

    def __str__(self) -> str:
        bound = str(self.bound)
        if self.per_agent:
            slope = "n" if self.per_agent == 1 else f"{self.per_agent} n"
            bound = f"{slope} {'-' if self.bound < 0 else '+'} {abs(self.bound)}"
        scope = f", n >= {self.min_agents}" if self.min_agents else ""
        scope += ", shared nodes" if self.shared else ""
        return f"{self.objective} ratio <= {bound} ({self.reports} reports{scope})"


Guarantee: TypeAlias = Truthful | RatioBound
"""Anything that a mechanism can declare."""
