"""Axioms of each kind, from plain functions."""

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from functools import partial
from typing import TypeAlias, TypeVar

from hetloc.protocols.axiom import Axiom, ExpectationAxiom, InvarianceAxiom, LotteryAxiom, PairAxiom
from hetloc.protocols.instance import Instance
from hetloc.protocols.values.features import Feature, as_features
from hetloc.protocols.values.lottery import Lottery
from hetloc.protocols.values.plain import Number, Placement
from hetloc.registry.decorators import FromFunction, checked_name

_Allows: TypeAlias = Callable[[Instance, Placement], bool]
_Accepts: TypeAlias = Callable[[Instance, Lottery], bool]
_Excesses: TypeAlias = Callable[[Instance, Placement], Sequence[Number]]
_Changes: TypeAlias = Callable[[Instance], Iterable[Mapping[int, Hashable]]]
_Agree: TypeAlias = Callable[[Instance, Lottery, Instance, Lottery], bool]
_Image: TypeAlias = Callable[[Instance, Instance, Placement], Placement]
_Function = TypeVar("_Function")


class _FromFunction(FromFunction[_Function]):
    _kind = "axiom"


class _Placements(_FromFunction[_Allows], Axiom):
    def allows(self, instance: Instance, placement: Placement) -> bool:
        return self.function(instance, placement)


def axiom(name: str, *, supports: Iterable[Feature | str] = ()) -> Callable[[_Allows], Axiom]:
    """Decorator that makes an Axiom of a function that says whether a placement is allowed."""
    return partial(_Placements, checked_name(name, "axiom"), as_features(supports))


class _Lottery(_FromFunction[_Accepts], LotteryAxiom):
    def accepts(self, instance: Instance, lottery: Lottery) -> bool:
        return self.function(instance, lottery)


def lottery_axiom(
    name: str, *, supports: Iterable[Feature | str] = ()
) -> Callable[[_Accepts], LotteryAxiom]:
    """Decorator that makes a :class:`LotteryAxiom` of a function that is its ``accepts``."""
    return partial(_Lottery, checked_name(name, "axiom", "lottery_axiom"), as_features(supports))


class _Expectation(_FromFunction[_Excesses], ExpectationAxiom):
    def excesses(self, instance: Instance, placement: Placement) -> Sequence[Number]:
        return self.function(instance, placement)


def expectation_axiom(
    name: str, *, supports: Iterable[Feature | str] = ()
) -> Callable[[_Excesses], ExpectationAxiom]:
    """Decorator that makes an :class:`ExpectationAxiom` of a function that is its ``excesses``."""
    return partial(
        _Expectation, checked_name(name, "axiom", "expectation_axiom"), as_features(supports)
    )


class _Pair(_FromFunction[_Agree], PairAxiom):
    def __init__(
        self, name: str, supports: frozenset[Feature], changes: _Changes, function: _Agree
    ) -> None:
        super().__init__(name, supports, function)
        self.list_changes = changes

    def changes(self, instance: Instance) -> Iterable[Mapping[int, Hashable]]:
        return self.list_changes(instance)

    def agree(
        self, instance: Instance, lottery: Lottery, changed: Instance, changed_lottery: Lottery
    ) -> bool:
        return self.function(instance, lottery, changed, changed_lottery)


def pair_axiom(
    name: str, *, changes: _Changes, supports: Iterable[Feature | str] = ()
) -> Callable[[_Agree], PairAxiom]:
    """Decorator that makes a :class:`PairAxiom` of a function that is its ``agree``.

    :param changes: gives the profiles to compare an instance with, each as some new reports.
    """
    return partial(_Pair, checked_name(name, "axiom", "pair_axiom"), as_features(supports), changes)


class _Invariance(_FromFunction[_Changes], InvarianceAxiom):
    def __init__(
        self, name: str, supports: frozenset[Feature], image: _Image | None, function: _Changes
    ) -> None:
        super().__init__(name, supports, function)
        self.relabel = image

    def changes(self, instance: Instance) -> Iterable[Mapping[int, Hashable]]:
        return self.function(instance)

    def image(self, instance: Instance, changed: Instance, placement: Placement) -> Placement:
        return self.relabel(instance, changed, placement) if self.relabel else placement


def invariance_axiom(
    name: str, *, image: _Image | None = None, supports: Iterable[Feature | str] = ()
) -> Callable[[_Changes], InvarianceAxiom]:
    """Decorator that makes an :class:`InvarianceAxiom` of a function that is its ``changes``.

    :param image: what a placement must become after a change. By default it stays.
    """
    return partial(
        _Invariance, checked_name(name, "axiom", "invariance_axiom"), as_features(supports), image
    )
