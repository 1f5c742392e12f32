"""Checks that an axiom's answers depend on nothing but what it is asked."""

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import islice, product

from hetloc.geometry.descriptions import instance_text
from hetloc.protocols.abilities import supported
from hetloc.protocols.axiom import Axiom
from hetloc.protocols.instance import Instance
from hetloc.protocols.values.lottery import Lottery
from hetloc.protocols.values.plain import Reports
from hetloc.registry.calls import axioms as calls
from hetloc.registry.resolve import AxiomLike, SettingLike, resolve_axioms, resolve_setting
from hetloc.testing.failures import as_failure, expect
from hetloc.testing.spaces import small_instances

_LOTTERIES_FOR_A_PAIR = 3


def check_axiom(
    axiom: AxiomLike,
    *,
    instances: Iterable[Instance] | None = None,
    setting: SettingLike | None = None,
) -> None:
    """Check that an axiom of any kind answers in due form, the same in any order, and can be met.

    :param instances: as for :func:`check_objective`.
    :param setting: for the default instances.
    """
    with as_failure():
        [demand] = resolve_axioms(axiom)
        if instances is None:
            instances = small_instances(resolve_setting(setting), supported(demand))
        cases = [(each, *question) for each in instances for question in _questions(demand, each)]
        expect(cases, "there is no instance to check on")
        answers = [ask() for _, _, ask in cases]
        is_met = any(answer is True for answer in answers)
        expect(is_met, f"{demand.name} allows no placement on any instance tried")
        for (instance, subject, ask), answer in zip(cases[::-1], answers[::-1], strict=True):
            if ask() != answer:
                raise AssertionError(
                    f"{demand.name} changes its answer for {subject} on {instance_text(instance)}"
                )


def _questions(axiom: Axiom, instance: Instance) -> Iterator[tuple[object, Callable[[], object]]]:
    """What to ask about one instance, each with its subject."""
    placements = list(instance.placements())
    lotteries = list(map(Lottery.certain, placements))
    if calls.judges_lotteries(axiom) or calls.bounds_expectations(axiom):
        lotteries += map(Lottery.uniform, [placements[:2], placements])
    for lottery in lotteries:
        yield lottery, partial(_is_met, axiom, instance, lottery)
    if calls.compares_profiles(axiom):
        yield "the changes", partial(_comparisons, axiom, instance, lotteries)


def _is_met(axiom: Axiom, instance: Instance, lottery: Lottery) -> bool:
    is_allowed = all(calls.allows(axiom, instance, each) for each in lottery.placements)
    return is_allowed and calls.accepts(axiom, instance, lottery)


def _comparisons(axiom: Axiom, instance: Instance, lotteries: list[Lottery]) -> list[object]:
    pairs = list(product(islice(lotteries, _LOTTERIES_FOR_A_PAIR), repeat=2))
    return [
        (tuple(changed.reports), calls.agree(axiom, instance, before, changed, after))
        for changed in calls.compared_instances(axiom, instance, Reports.ANY)
        for before, after in pairs
    ]
