"""The Instance protocol, and what can be worked out from it alone."""

from abc import abstractmethod
from collections.abc import Callable, Iterable, Mapping, Sequence
from fractions import Fraction
from functools import partial
from itertools import islice
from typing import Protocol, Self

from hetloc.errors import InputError, PluginError, TooLargeError
from hetloc.values.lottery import Lottery, as_lottery
from hetloc.values.plain import Cost, Node, Number, Placement, Report, Reports, exact, option


class Instance(Protocol):
    """Agents at public places, what they report, and what each placement costs them.

    An agent is an index into :attr:`agents`. The exhaustive tools rely on two rules: the allowed
    reports and the feasible placements do not depend on the reports, and an agent's cost depends
    on no report but her own.
    """

    @property
    def facilities(self) -> Sequence[str]:
        """The facilities' names."""

    @property
    def agents(self) -> Sequence[Node]:
        """Where each agent is."""

    @property
    def reports(self) -> Sequence[Report]:
        """What each agent reports."""

    @abstractmethod
    def allowed_reports(self) -> Sequence[Report]:
        """Everything that an agent may report, simplest first."""

    @abstractmethod
    def placements(self) -> Iterable[Placement]:
        """Every feasible placement, in a fixed order."""

    @abstractmethod
    def is_feasible(self, placement: Placement) -> bool:
        """Whether :meth:`placements` includes this one."""

    @abstractmethod
    def cost(self, agent: int, placement: Placement) -> Number:
        """What the agent pays, if her report is what she truly wants."""

    @abstractmethod
    def with_reports(self, changes: Mapping[int, Report]) -> Self:
        """The same instance, with these agents' reports changed."""


class Setting(Protocol):
    """A way to turn a line or a network into an Instance of another kind."""

    name: str

    @abstractmethod
    def __call__(self, base: "Instance") -> Instance:
        """The instance that has the same agents, reports and placements as ``base``."""


def shortcut(instance: Instance, name: str) -> Callable[..., Number] | None:
    """An optional method of the instance's own class; one forwarded from a line has wrong costs."""
    return getattr(instance, name) if hasattr(type(instance), name) else None


def report_space(instance: Instance, reports: Reports) -> tuple[Report, ...]:
    if type(instance.with_reports({})) is not type(instance):
        name = type(instance).__name__
        raise PluginError(f"{name}.with_reports must return a {name}, or its costs would be lost")
    return tuple(r for r in instance.allowed_reports() if r or reports is Reports.ANY)


def list_placements(instance: Instance, limit: int) -> list[Placement]:
    """Every feasible placement; :class:`TooLargeError` if there are more than ``limit``."""
    placements = list(islice(instance.placements(), limit + 1))
    if len(placements) > limit:
        raise TooLargeError(f"there are too many placements to try each one (over {limit:,})")
    return placements


def agent_cost(
    instance: Instance, agent: int, lottery: Lottery | Placement, cost: Cost | str = Cost.EXPECTED
) -> Fraction:
    """What an agent pays under a lottery, in either reading of cost."""
    lottery = as_lottery(lottery)
    if cost is Cost.EXPECTED or option(Cost, cost) is Cost.EXPECTED:
        return lottery.expectation(partial(instance.cost, agent))
    return Fraction(exact(mean_cost_function(instance)(agent, lottery)))


def mean_cost_function(instance: Instance) -> Callable[[int, Lottery], Number]:
    function = shortcut(instance, "cost_at_mean")
    if function is None:
        raise InputError(
            "the cost at-mean needs mean positions, which only a line has; use the cost expected"
        )
    return function
