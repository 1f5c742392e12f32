"""Mechanisms and objectives from plain functions."""

from collections.abc import Callable, Iterable, Sequence
from functools import partial
from typing import ClassVar, Generic, TypeAlias, TypeVar, overload

from hetloc.geometry.line import Line
from hetloc.protocols.instance import Instance
from hetloc.protocols.mechanism import Mechanism
from hetloc.protocols.objective import Objective, WelfareObjective
from hetloc.protocols.values.domain import TWO_ON_A_LINE, Domain
from hetloc.protocols.values.features import Feature, as_features
from hetloc.protocols.values.guarantees import Guarantee
from hetloc.protocols.values.lottery import Lottery
from hetloc.protocols.values.plain import Number, Placement

_Kind = TypeVar("_Kind")
_Function = TypeVar("_Function")
_Value: TypeAlias = Callable[[Instance, Placement], Number]


def checked_name(name: object, kind: str, decorator: str = "") -> str:
    """A decorator that is used bare gets the function in place of a name."""
    if not isinstance(name, str):
        raise TypeError(f'give the {kind} a name: @hetloc.{decorator or kind}("my-name")')
    return name


class FromFunction(Generic[_Function]):
    """A plugin whose one abstract method is a user's function."""

    _kind: ClassVar[str]

    def __init__(self, name: str, supports: frozenset[Feature], function: _Function) -> None:
        self.name, self.supports = name, supports
        self.function, self.__doc__ = function, function.__doc__

    def __repr__(self) -> str:
        return f"<{self._kind} {self.name}>"


class _Mechanism(FromFunction[Callable[[_Kind], Lottery | Placement]], Mechanism):
    _kind = "mechanism"

    def __init__(
        self,
        name: str,
        domain: Domain[_Kind],
        source: str,
        guarantees: Sequence[Guarantee],
        supports: frozenset[Feature],
        function: Callable[[_Kind], Lottery | Placement],
    ) -> None:
        super().__init__(name, supports, function)
        self.domain, self.source, self.guarantees = domain, source, tuple(guarantees)

    def __call__(self, instance: _Kind, /) -> Lottery | Placement:
        return self.function(instance)


@overload
def mechanism(
    name: str,
    *,
    source: str = "",
    guarantees: Sequence[Guarantee] = (),
    supports: Iterable[Feature | str] = (),
) -> Callable[[Callable[[Line], Lottery | Placement]], Mechanism]: ...
@overload
def mechanism(
    name: str,
    *,
    domain: Domain[_Kind],
    source: str = "",
    guarantees: Sequence[Guarantee] = (),
    supports: Iterable[Feature | str] = (),
) -> Callable[[Callable[[_Kind], Lottery | Placement]], Mechanism]: ...
def mechanism(
    name: str,
    *,
    domain: Domain[_Kind] = TWO_ON_A_LINE,
    source: str = "",
    guarantees: Sequence[Guarantee] = (),
    supports: Iterable[Feature | str] = (),
) -> Callable[..., Mechanism]:
    """Decorator that makes a Mechanism of a function from an instance to its outcome.

    :param name: what commands and results call it.
    :param domain: the instances that it takes, such as :func:`real_line`; by default the paper's
        model.
    :param source: where it was published.
    :param guarantees: what it promises, as :class:`Truthful` and :class:`RatioBound` values.
    :param supports: each :class:`Feature` of real data that it can take, such as weights.
    """
    checked_name(name, "mechanism")
    return partial(_Mechanism, name, domain, source, guarantees, as_features(supports))


class _Objective(FromFunction[_Value], Objective):
    _kind = "objective"

    def value(self, instance: Instance, placement: Placement) -> Number:
        return self.function(instance, placement)


class _Welfare(_Objective, WelfareObjective):
    pass


def objective(
    name: str, *, maximise: bool = False, supports: Iterable[Feature | str] = ()
) -> Callable[[_Value], Objective]:
    """Decorator that makes an Objective of a function giving the value of a placement.

    :param maximise: make a :class:`WelfareObjective`, for agents who have utilities.
    """
    kind = _Welfare if maximise else _Objective
    return partial(kind, checked_name(name, "objective"), as_features(supports))
