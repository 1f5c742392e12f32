"""Checks the instances that a setting makes against the rules of the Instance protocol."""

from collections.abc import Iterable, Sequence
from itertools import product

from hetloc.errors import NotApplicableError, blaming
from hetloc.geometry.descriptions import Described, instance_text
from hetloc.geometry.instances import weights_of
from hetloc.geometry.territory import Territory
from hetloc.protocols.abilities import own_total_cost, own_worst_expected_cost, supported
from hetloc.protocols.instance import Instance
from hetloc.protocols.values.lottery import Lottery, placement_text
from hetloc.protocols.values.plain import UNBUILT, Placement, Reports
from hetloc.registry.calls.contract import Contract
from hetloc.registry.calls.instances import agent_cost, placement_cost
from hetloc.registry.resolve import SettingLike, resolve_setting
from hetloc.registry.space import Space
from hetloc.testing.failures import as_failure, expect
from hetloc.testing.spaces import (
    default_spaces,
    featured_spaces,
    in_setting,
    one_facility_spaces,
    small_layouts,
)


def check_setting(setting: SettingLike, *, spaces: Iterable[Space] | None = None) -> None:
    """Check that its instances keep the rules of :class:`~hetloc.Instance`, on every profile.

    Costs must be exact and not negative, ``is_feasible`` must agree with ``placements``, and a
    shortcut for a crowd's costs must agree with the costs themselves.

    :param spaces: by default, the layouts of up to 3 agents on small lines and networks, and some
        with each feature that it supports. Those that it refuses are left out.
    """
    with as_failure():
        model = resolve_setting(setting) or Territory.setting
        if spaces is None:
            small = [
                *one_facility_spaces(4),
                *default_spaces(4),
                *featured_spaces(supported(model)),
            ]
            layouts = [(s, taken) for s in in_setting(model, small) for taken in small_layouts(s)]
        else:
            given = in_setting(model, spaces)
            layouts = [(s, taken) for s in given for n in s.sizes for taken in s.layouts(n)]
        expect(layouts, f"{model.name} accepts no instance tried; pass spaces that it accepts")
        for space, taken in layouts:
            with blaming(f"setting {model.name}", Described(space.base(taken))):
                fault = _check_layout(space, taken)
            expect(not fault, f"{model.name} on {instance_text(space.base(taken))}: {fault}")


def _check_layout(space: Space, taken: Sequence[int]) -> str | None:
    """What is wrong, unless it is a rule of the contract, which raises."""
    base, layout = space.base(taken), space.layout(taken)
    if not len(layout.agents) == len(layout.reports) == len(base.agents):
        return "it must keep the agents, and give each one report"
    if any(report not in layout.allowed_reports() for report in layout.reports):
        return "an agent's report is not among the allowed reports"
    contract = Contract(base, space.setting, layout)
    if not contract.placements:
        return "its placements are too many to list"
    listed = set(contract.placements)
    for placement in product([*base.nodes, UNBUILT], repeat=len(layout.facilities)):
        if placement not in listed and layout.is_feasible(placement):
            return f"is_feasible accepts {placement_text(placement)}, which placements leaves out"
    for profile in product(space.reports(Reports.ANY), repeat=len(layout.agents)):
        contract.check(profile, None)
        instance = layout.with_reports(dict(enumerate(profile)))
        if fault := _wrong_shortcut(instance, contract.placements):
            return fault
    try:
        contract.check_wants_are_ignored()
    except NotApplicableError as refusal:
        return str(refusal)
    return None


def _wrong_shortcut(instance: Instance, placements: Sequence[Placement]) -> str | None:
    agents = range(len(instance.agents))
    if total := own_total_cost(instance):
        for placement in placements:
            weighted = zip(agents, weights_of(instance), strict=True)
            if total(placement) != sum(
                w * placement_cost(instance, i, placement) for i, w in weighted
            ):
                return f"total_cost is not the sum of the costs under {placement_text(placement)}"
    if worst := own_worst_expected_cost(instance):
        for placement in placements:
            mixed = Lottery.uniform([placements[0], placement])
            if worst(mixed) != max((agent_cost(instance, i, mixed) for i in agents), default=0):
                return f"worst_expected_cost is not the largest expected cost under {mixed}"
    return None
