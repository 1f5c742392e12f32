"""Base classes for settings, which forward to the line or network whatever is left unchanged."""

from abc import abstractmethod
from collections.abc import Callable, Iterable, Mapping, Sequence, Set
from typing import Any, Generic, Self, TypeVar, final

from attrs import evolve, frozen

from hetloc.errors import NotApplicableError
from hetloc.geometry.territory import Territory
from hetloc.protocols.abilities import has_private_places
from hetloc.protocols.instance import Instance
from hetloc.protocols.metric import Metric
from hetloc.protocols.setting import Setting
from hetloc.protocols.values.display import Displayable
from hetloc.protocols.values.domain import Domain
from hetloc.protocols.values.features import Feature
from hetloc.protocols.values.plain import Node, Number, Placement

_Value = TypeVar("_Value")


class _UnlessSet(Generic[_Value]):
    """A property that gives way to a subclass's field, which an older plugin may have named so."""

    def __init__(self, fget: Callable[[Any], _Value]) -> None:
        self.fget, self.__doc__ = fget, fget.__doc__

    def __get__(self, instance: object, owner: type | None = None) -> _Value:
        return self if instance is None else self.fget(instance)  # type: ignore[return-value]


@frozen
class SettingInstance(Displayable, Instance):
    """An instance that is its ``ground`` in all that a subclass does not override."""

    setting: Setting
    ground: Territory

    @classmethod
    def on(cls, setting: Setting, base: Instance) -> Self:
        """The instance for a setting's ``__call__`` to return."""
        if not isinstance(base, Territory):
            raise NotApplicableError(f"the setting {setting.name} needs a line or a network")
        return cls(setting, base)

    @property
    def facilities(self) -> Sequence[str]:
        return self.ground.facilities

    @property
    def agents(self) -> Sequence[Node]:
        return self.ground.agents

    @property
    def reports(self) -> Sequence[Any]:
        return self.ground.reports

    @_UnlessSet
    def metric(self) -> Metric:
        """What the points are, and how far apart."""
        return self.ground.metric

    @_UnlessSet
    def weights(self) -> Sequence[Number]:
        """How many people each agent stands for, or none at all."""
        return self.ground.weights

    @_UnlessSet
    def shared(self) -> bool:
        """Whether facilities may share a node."""
        return self.ground.shared

    @_UnlessSet
    def sites(self) -> Sequence[Any]:
        """The only nodes on which a facility may go, or none if all nodes will do."""
        return self.ground.sites

    @_UnlessSet
    def prediction(self) -> Any:
        """A public guess at the best place for a facility, or None."""
        return self.ground.prediction

    @_UnlessSet
    def positions(self) -> tuple[Any, ...]:
        """Where the agents are, as reported, in the metric's order."""
        return tuple(sorted(self.agents, key=self.metric.place_rank))

    @_UnlessSet
    def ends(self) -> tuple[Any, Any] | None:
        """The two ends of a line, if it has any."""
        return self.metric.ends

    def wanting(self, facility: int | str) -> tuple[Any, ...]:
        """Where those who want this facility are, in order; all, if they report their places."""
        if has_private_places(self.setting):
            return self.positions
        return self.ground.wanting(facility)

    def allowed_reports(self) -> Sequence[Any]:
        return self.ground.allowed_reports()

    def placements(self) -> Iterable[Placement]:
        return self.ground.placements()

    def is_feasible(self, placement: Placement) -> bool:
        return self.ground.is_feasible(placement)

    def with_reports(self, changes: Mapping[int, Any]) -> Self:
        return evolve(self, ground=self.ground.with_reports(changes))


class CostSetting(Setting):
    """A setting that changes only the cost. Give it a ``name``, and write :meth:`cost`."""

    supports: Set[Feature] = frozenset({*Feature, Feature.EXISTING})

    @abstractmethod
    def cost(self, distances: Mapping[int, Number]) -> Number:
        """What an agent pays, from her distance to each facility that she wants (maybe none)."""

    def __call__(self, base: Instance) -> "CostInstance":
        return CostInstance.on(self, base)


@final
@frozen
class CostInstance(SettingInstance):
    """What a :class:`CostSetting` makes. Mechanisms for a line or a network get its ``base``."""

    setting: CostSetting
    ground: Territory

    @property
    def base(self) -> Territory:
        return self.ground

    def cost(self, agent: int, placement: Placement) -> Number:
        return self.setting.cost(self.ground.wanted_distances(agent, placement))

    def with_reports(self, changes: Mapping[int, Any]) -> Self:
        return type(self)(self.setting, self.ground.with_reports(changes))


def setting_domain(
    name: str, description: str = "", requires: Callable[[SettingInstance], bool] | None = None
) -> Domain[SettingInstance]:
    """The domain of a mechanism for one setting, whose instances are a :class:`SettingInstance`.

    :param description: what ``requires`` asks, such as "one facility on a line".
    """
    return Domain(
        f"the setting {name}" + (f", with {description}" if description else ""),
        SettingInstance,  # type: ignore[type-abstract]  # it is only for isinstance
        lambda instance: instance.setting.name == name and (not requires or requires(instance)),
    )
