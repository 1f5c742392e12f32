"""The checked ways to call an axiom of each kind."""

import operator
from collections.abc import Callable, Iterator, Sequence
from typing import TypeGuard, TypeVar

from hetloc.errors import InputError, NotApplicableError, TooLargeError, blame
from hetloc.geometry.descriptions import instance_text
from hetloc.geometry.instances import unsupported
from hetloc.protocols.axiom import (
    Axiom,
    ComparesProfiles,
    ExpectationAxiom,
    InvarianceAxiom,
    LotteryAxiom,
    PairAxiom,
)
from hetloc.protocols.instance import Instance
from hetloc.protocols.values.features import features_text
from hetloc.protocols.values.lottery import Lottery, as_placement, placement_text
from hetloc.protocols.values.plain import Number, Placement, Reports, exact
from hetloc.text import quoted

_Answer = TypeVar("_Answer")


def judges_lotteries(axiom: Axiom) -> TypeGuard[LotteryAxiom]:
    return LotteryAxiom in type(axiom).__mro__


def bounds_expectations(axiom: Axiom) -> TypeGuard[ExpectationAxiom]:
    return ExpectationAxiom in type(axiom).__mro__


def compares_profiles(axiom: Axiom) -> TypeGuard[ComparesProfiles]:
    return ComparesProfiles in type(axiom).__mro__


def judges_pairs(axiom: Axiom) -> TypeGuard[PairAxiom]:
    return PairAxiom in type(axiom).__mro__


def is_invariance(axiom: Axiom) -> TypeGuard[InvarianceAxiom]:
    return InvarianceAxiom in type(axiom).__mro__


def _asked(axiom: Axiom, instance: Instance, question: Callable[[], _Answer]) -> _Answer:
    if missing := unsupported(axiom, instance):
        raise NotApplicableError(
            f"the axiom {axiom.name} does not support {features_text(missing, 'or')}"
        )
    try:
        return question()
    except (TooLargeError, NotApplicableError):
        raise
    except Exception as error:
        raise blame(f"axiom {axiom.name}", instance_text(instance), error) from error


def _yes_or_no(answer: object) -> bool:
    if answer not in (True, False):  # a forgotten return must not read as "forbidden"
        raise InputError(f"it returned {quoted(answer)}, not True or False")
    return bool(answer)


def _signed(amount: Number) -> Number:
    return -exact(-amount) if amount < 0 else exact(amount)


def allows(axiom: Axiom, instance: Instance, placement: Placement) -> bool:
    return _asked(axiom, instance, lambda: _yes_or_no(axiom.allows(instance, placement)))


def excess_rows(
    axiom: ExpectationAxiom, instance: Instance, placements: Sequence[Placement]
) -> list[tuple[Number, ...]]:
    """For each of the axiom's bounds, its excess at each of these placements."""

    def rows() -> list[tuple[Number, ...]]:
        columns = [list(map(_signed, axiom.excesses(instance, each))) for each in placements]
        if len(set(map(len, columns))) > 1:
            raise InputError("it must give the same number of excesses for every placement")
        return list(zip(*columns, strict=True))

    return _asked(axiom, instance, rows)


def accepts(axiom: Axiom, instance: Instance, lottery: Lottery) -> bool:
    """Whether the lottery as a whole meets the axiom. Ask :func:`allows` about its placements."""
    if bounds_expectations(axiom):
        for row in excess_rows(axiom, instance, lottery.placements):
            if sum(map(operator.mul, row, lottery.weights)) > 0:
                return False
    if not judges_lotteries(axiom):
        return True
    return _asked(axiom, instance, lambda: _yes_or_no(axiom.accepts(instance, lottery)))


def compared_instances(axiom: Axiom, instance: Instance, reports: Reports) -> Iterator[Instance]:
    """Those whose outcomes the axiom relates to this one's, among those with such reports."""
    if not compares_profiles(axiom):
        return
    agents = range(len(instance.agents))
    changes = _asked(axiom, instance, lambda: iter(axiom.changes(instance)))

    def following() -> Instance | None:
        for change in changes:
            if not all(agent in agents for agent in change):
                raise InputError(f"the change {quoted(change)} names an agent who does not exist")
            if reports is Reports.ANY or frozenset() not in change.values():
                return instance.with_reports(change)
        return None

    while (changed := _asked(axiom, instance, following)) is not None:
        yield changed


def images(
    axiom: InvarianceAxiom, instance: Instance, changed: Instance, placements: Sequence[Placement]
) -> list[Placement]:
    def image(placement: Placement) -> Placement:
        moved = as_placement(axiom.image(instance, changed, placement))
        if not changed.is_feasible(moved):
            raise InputError(f"the image {placement_text(moved)} is not feasible")
        return moved

    return _asked(axiom, instance, lambda: list(map(image, placements)))


def agree(
    axiom: Axiom, instance: Instance, lottery: Lottery, changed: Instance, changed_lottery: Lottery
) -> bool:
    """Whether the outcomes of an instance and of one that it is compared with meet the axiom."""
    if is_invariance(axiom):
        moved = images(axiom, instance, changed, lottery.placements)
        chances = (chance for _, chance in lottery)
        if Lottery(zip(moved, chances, strict=True)) != changed_lottery:
            return False
    if not judges_pairs(axiom):
        return True
    return _asked(
        axiom,
        instance,
        lambda: _yes_or_no(axiom.agree(instance, lottery, changed, changed_lottery)),
    )
