"""What a plugin can add to its protocol, and how the core finds out whether it has.

List an ability among a class's bases, and mypy checks it.
"""

import inspect
from abc import abstractmethod
from collections.abc import Callable, Set
from functools import cache
from typing import Protocol, cast, runtime_checkable

from hetloc.protocols.instance import Instance, UtilityInstance
from hetloc.protocols.mechanism import Mechanism, SummaryMechanism
from hetloc.protocols.objective import Objective, WelfareObjective
from hetloc.protocols.setting import PrivateSetting, Setting
from hetloc.protocols.values.domain import TWO_ON_A_LINE
from hetloc.protocols.values.features import Feature, as_features
from hetloc.protocols.values.lottery import Lottery
from hetloc.protocols.values.plain import Number, Placement


class SupportsFeatures(Protocol):
    """A mechanism, objective, setting or axiom that takes more than the paper's model."""

    @property
    def supports(self) -> Set[Feature]:
        """It is skipped on an instance that has any other feature."""


@runtime_checkable
class Configurable(Protocol):
    """A mechanism that takes options, as in ``name:key=value``."""

    @property
    def configured(self) -> Callable[..., Mechanism]:
        """A method that takes the options by name, as text, and returns the mechanism to use."""


class HasBase(Protocol):
    """An instance that has the agents, reports and placements of a line or a network."""

    @property
    def base(self) -> Instance:
        """It is drawn, stored, and given to mechanisms that need a line or a network."""


class HasGround(Protocol):
    """An instance on a line or a network, whose reports or placements are its own."""

    @property
    def ground(self) -> Instance:
        """It is drawn, and gives the agents' names and weights."""


@runtime_checkable
class HasCostAtMean(Protocol):
    """An instance on which the cost ``at-mean`` makes sense."""

    @abstractmethod
    def cost_at_mean(self, agent: int, lottery: Lottery) -> Number:
        """What the agent pays at the facilities' expected positions."""


@runtime_checkable
class HasTotalCost(Protocol):
    """An instance that can add up a crowd's costs quickly."""

    @abstractmethod
    def total_cost(self, placement: Placement) -> Number:
        """The sum of the agents' costs, each times her weight."""


@runtime_checkable
class HasWorstExpectedCost(Protocol):
    """An instance that can find the worst-off of a crowd quickly."""

    @abstractmethod
    def worst_expected_cost(self, lottery: Lottery) -> Number:
        """The largest of the agents' expected costs."""


_as_features = cache(as_features)  # an audit asks before each call


def supported(plugin: object) -> frozenset[Feature]:
    try:
        listed = cast("SupportsFeatures", plugin).supports
        return _as_features(listed) if isinstance(listed, frozenset) else as_features(listed)
    except (AttributeError, TypeError, ValueError):  # it has none, or uses the name otherwise
        return frozenset()


@runtime_checkable
class _HasUtility(Protocol):
    def utility(self, agent: int, placement: Placement) -> Number: ...


@runtime_checkable
class _HasCost(Protocol):
    def cost(self, agent: int, placement: Placement) -> Number: ...


@cache
def _is_of_utilities(kind: type) -> bool:
    is_declared = UtilityInstance in kind.__mro__
    return is_declared or (issubclass(kind, _HasUtility) and not issubclass(kind, _HasCost))


def has_utilities(instance: Instance) -> bool:
    """Whether its agents have a utility in place of a cost."""
    kind: type = type(instance)
    return _is_of_utilities(kind)


def maximises(objective: Objective) -> bool:
    return WelfareObjective in type(objective).__mro__


def has_private_places(setting: Setting | None) -> bool:
    return PrivateSetting in type(setting).__mro__


def is_summarised(candidate: Mechanism) -> bool:
    return (
        inspect.getattr_static(type(candidate), "__call__") is SummaryMechanism.__call__
        and candidate.domain == TWO_ON_A_LINE
    )


# These three ask the class: a method that an instance forwards from a line has the line's costs.
def own_cost_at_mean(instance: object) -> Callable[[int, Lottery], Number] | None:
    is_able = issubclass(type(instance), HasCostAtMean)
    return cast("HasCostAtMean", instance).cost_at_mean if is_able else None


def own_total_cost(instance: object) -> Callable[[Placement], Number] | None:
    is_able = issubclass(type(instance), HasTotalCost)
    return cast("HasTotalCost", instance).total_cost if is_able else None


def own_worst_expected_cost(instance: object) -> Callable[[Lottery], Number] | None:
    is_able = issubclass(type(instance), HasWorstExpectedCost)
    return cast("HasWorstExpectedCost", instance).worst_expected_cost if is_able else None
