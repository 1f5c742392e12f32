"""A claim's scope in words, and the reasons for unknown that are not about a line of code."""

from collections.abc import Iterable
from typing import Self

from hetloc.certificates.statement import called
from hetloc.geometry.facilities import facility_names
from hetloc.geometry.real_line import real_line
from hetloc.protocols.abilities import has_utilities
from hetloc.protocols.values.domain import ANYWHERE, TWO_ON_A_LINE, Domain
from hetloc.protocols.values.guarantees import RatioBound, Truthful
from hetloc.protocols.values.plain import Cost, Ratio, Reports
from hetloc.proving.goals import Goal, Scope
from hetloc.registry.entries import Kind
from hetloc.text import argument, counted, listed, printable


def scope_of(goal: Goal, *, names_facilities: bool = False, is_certain: bool = False) -> str:
    """All that a claim assumes, as a phrase that follows "For"."""
    scope, guarantee, domain = goal.scope, goal.guarantee, goal.mechanism.domain
    parts = [_agents(scope), _facilities(scope, names_facilities), _setting(scope)]
    if scope.prediction:
        is_right = isinstance(guarantee, RatioBound) and guarantee.consistency
        parts.append(
            "given a prediction that is an optimum" if is_right else "given any prediction"
        )
    if scope.reports is Reports.NONEMPTY and not scope.is_private:
        parts.append("with nonempty reports")
    if isinstance(guarantee, Truthful) and not is_certain:
        payoff = "utility" if has_utilities(scope.sample) else "cost"
        reading = "at-mean cost" if guarantee.cost is Cost.AT_MEAN else f"expected {payoff}"
        parts.append(f"judging a lottery by {reading}")
    if not is_implied(domain):
        parts.append(f"within its domain ({printable(domain.description)})")
    if guarantee.where is not None:
        parts.append(f"where it is promised ({printable(guarantee.where.description)})")
    return ", ".join(parts)


def _agents(scope: Scope) -> str:
    if scope.agents is not None:
        number = f"exactly {counted(scope.agents, 'agent')}"
    else:
        number = "any number of agents" + f" from {scope.min_agents} up" * (scope.min_agents > 1)
    if scope.line:
        return f"{number} on the {scope.line}, without weights"
    sharing = "at most one a node and " * scope.is_spaced
    return f"{number} on discrete lines of every length, {sharing}without weights"


def _facilities(scope: Scope, is_named: bool) -> str:
    text = f"with {counted(scope.facilities, 'facility')}"
    if is_named:
        text += f" named {listed(facility_names(scope.facilities))}"
    if scope.sites:
        return f"{text} on any {counted(scope.sites, 'candidate site')}"
    is_plain = scope.line is None and scope.setting is None and scope.facilities > 1
    return text + " on distinct nodes" * is_plain


def _setting(scope: Scope) -> str:
    if scope.setting:
        return f"in the setting {printable(called(scope.setting, Kind.SETTING))}"
    return "where each agent reports the facilities that she wants and pays her distance to each"


def is_implied(domain: Domain[object]) -> bool:
    """Whether the domain says no more than the rest of the scope does."""
    if domain.model is None:
        return domain in (TWO_ON_A_LINE, ANYWHERE)
    return getattr(domain.requires, "func", None) is getattr(
        real_line().requires, "func", real_line
    )


class Unknown(Exception):
    """The message is the claim's reason."""

    def __init__(self, reason: str, *, has_no_counterexample: bool = False) -> None:
        super().__init__(reason)
        self.has_no_counterexample = has_no_counterexample
        """Whether it is known that a search would find none."""

    @classmethod
    def for_empty_domain(cls, goal: Goal) -> Self:
        return cls(
            f"No instance is in this scope, so there is nothing to prove. The mechanism "
            f"needs {printable(goal.mechanism.domain.description)}.",
            has_no_counterexample=True,
        )

    @classmethod
    def for_no_lie(cls, goal: Goal) -> Self:
        cause = (
            "nobody is there to tell one"
            if goal.scope.agents == 0
            else "every false report leaves the mechanism's domain, or there is none to make"
        )
        return cls(
            f"No lie is in this scope, so there is nothing to prove: {cause}.",
            has_no_counterexample=True,
        )

    @classmethod
    def for_failing_predicate(cls, goal: Goal, error: str) -> Self:
        where = goal.guarantee.where
        return cls(
            f"The guarantee's predicate where ({printable(where and where.description)}) raises "
            f"{printable(error)}. It must answer on every instance in the mechanism's domain.",
            has_no_counterexample=True,
        )

    @classmethod
    def for_failure_after_lie(cls) -> Self:
        return cls(
            "A lie can lead from an instance where the guarantee is promised to one on which the "
            "mechanism fails. Mend it there, or leave that instance out of its domain."
        )

    @classmethod
    def for_unrepeated_failure(cls, errors: Iterable[str]) -> Self:
        error = next(filter(None, errors), "an infeasible placement")
        return cls(
            f"A path ends in {printable(error)}, but no instance was found on which the real "
            "mechanism does. The instance may be too large to build, or that line may be outside "
            "the subset of Python that the manual lists."
        )

    @classmethod
    def for_open_obligation(cls, goal: Goal) -> Self:
        if goal.scope.agents is None and isinstance(goal.guarantee, RatioBound):
            cause = "The lemmas for any number of agents do not show this bound"
            return cls(f"{cause}, and no counterexample was found.{_fewer(goal)}")
        return cls(
            "The solver found a possible counterexample, but it is too large to build, or the "
            f"real mechanism does not repeat it.{_fewer(goal)}"
        )

    @classmethod
    def for_gap(cls, goal: Goal, low: Ratio, high: Ratio) -> Self:
        return cls(
            f"An instance has the ratio {low}, and the bound {high} is proved, but the prover "
            f"could not close the gap.{_fewer(goal)}"
        )

    @classmethod
    def for_no_bound(cls, goal: Goal, low: Ratio) -> Self:
        return cls(f"An instance has the ratio {low}, and no bound was proved.{_fewer(goal)}")

    @classmethod
    def for_solver(cls, goal: Goal, cause: str) -> Self:
        return cls(f"The solver gave up ({cause}).{_fewer(goal)}")

    @classmethod
    def for_time_limit(cls) -> Self:
        return cls(f"The time limit ran out. Raise {argument('time_limit')}, or try fewer agents.")


def _fewer(goal: Goal) -> str:
    if goal.scope.agents is not None:
        return ""
    return f" Fix the number of agents, as in {argument('agents', max(goal.scope.min_agents, 3))}."
