"""The one checked way to call a mechanism."""

import inspect

from hetloc.errors import NotApplicableError, PluginError, TooLargeError, blame
from hetloc.geometry.descriptions import instance_text
from hetloc.geometry.instances import (
    features_of,
    features_of_domain,
    is_within,
    territory_of,
    unsupported,
    views_of,
)
from hetloc.geometry.released import from_view, view_in
from hetloc.geometry.territory import Territory
from hetloc.protocols.instance import Instance
from hetloc.protocols.mechanism import Mechanism
from hetloc.protocols.values.features import features_text
from hetloc.protocols.values.guarantees import Guarantee, RatioBound
from hetloc.protocols.values.lottery import Lottery, as_lottery, placement_text
from hetloc.protocols.values.plain import Placement
from hetloc.text import decimal_text


def view_for(rule: Mechanism, instance: Instance) -> Instance | None:
    """The form in which the mechanism is given the instance, or None if it does not apply."""
    return None if unsupported(rule, instance) else _view_in_domain(rule, instance)


def _view_in_domain(rule: Mechanism, instance: Instance) -> Instance | None:
    try:
        return view_in(rule.domain, instance)
    except Exception as error:
        raise blame(f"mechanism {rule.name}", instance_text(instance), error) from error


def applies(rule: Mechanism, instance: Instance) -> bool:
    return view_for(rule, instance) is not None


def missing_support(rule: Mechanism, instance: Instance) -> str | None:
    """Words for it, if it is for this kind of instance but has not opted into some feature."""
    if (missing := unsupported(rule, instance)) and _view_in_domain(rule, instance) is not None:
        return f"it does not support {features_text(missing, 'or')}"
    return None


def try_outcome(rule: Mechanism, instance: Instance) -> Lottery | None:
    """The checked lottery, or None outside the mechanism's domain."""
    view = view_for(rule, instance)
    return None if view is None else outcome_on(rule, view, instance)


def outcome_on(rule: Mechanism, view: Instance, instance: Instance) -> Lottery:
    """The checked lottery, given what :func:`view_for` made of the instance."""
    try:
        lottery = as_lottery(rule(view))
        if view is not instance:
            lottery = from_view(lottery, view, instance)
    except TooLargeError:
        raise
    except Exception as error:
        raise blame(f"mechanism {rule.name}", instance_text(instance), error) from error
    for placement in lottery.placements:
        if not instance.is_feasible(placement):
            raise PluginError(
                f"mechanism {rule.name} failed on {instance_text(instance)}: "
                f"it gave the infeasible placement {placement_text(placement)}"
                f"{why_infeasible(instance, placement)}"
            )
    return lottery


def why_infeasible(instance: Instance, placement: Placement) -> str:
    if len(placement) != len(instance.facilities):
        return f", and there are {len(instance.facilities)} facilities"
    if (territory := territory_of(instance)) is None or None in placement:
        return ""
    for node in placement:
        if not territory.metric.has_node(node):
            if territory.is_continuous:
                return f", as {decimal_text(node)} is not on the {territory.metric}"
            return f", as there is no node {node!r}"
        if territory.sites and node not in territory.sites:
            return f", as {decimal_text(node)} is no candidate site"
    if any(placement[facility] != node for facility, node in territory.existing):
        return ", which moves an existing facility"
    return ", which uses a node twice" if territory is instance else ""


def why_not_applicable(rule: Mechanism, instance: Instance) -> str:
    return missing_support(rule, instance) or f"it needs {rule.domain.description}"


def refusal(rule: Mechanism, instance: Instance) -> str:
    reason = why_not_applicable(rule, instance)
    return f"{rule.name} does not apply to {instance_text(instance)}: {reason}"


def outcome(mechanism: Mechanism, instance: Instance) -> Lottery:
    """Call a mechanism, and check that the instance is in its domain and the result feasible."""
    lottery = try_outcome(mechanism, instance)
    if lottery is None:
        raise NotApplicableError(refusal(mechanism, instance))
    return lottery


def _inherits_a_rivals_guarantees(rule: Mechanism) -> bool:
    """Whether its class has replaced the very rule for which a parent declared them."""
    family = type(rule).__mro__
    declaring = next((kind for kind in family if "guarantees" in vars(kind)), family[0])
    if inspect.isabstract(declaring):
        return False
    below = family[: family.index(declaring)]
    is_replaced = any(vars(kind).keys() & {"__call__", "summarise", "decide"} for kind in below)
    return is_replaced and rule.guarantees is vars(declaring)["guarantees"]


def guarantees_on(
    rule: Mechanism, instance: Instance, setting: str | None
) -> tuple[Guarantee, ...]:
    """Those that were declared for this instance's model. ``setting`` is its setting's name."""
    model, territory = rule.domain.model, territory_of(instance)
    is_elsewhere = (
        model
        and territory
        and territory.is_continuous
        and model.metric.ends != territory.metric.ends
    )
    if is_elsewhere or _inherits_a_rivals_guarantees(rule):
        return ()
    if territory and territory.is_continuous and not model:
        return ()  # they were declared for nodes
    if isinstance(instance, Territory):
        is_own_model = setting is None
    else:
        is_own_model = (rule.domain.kind is not object or bool(model)) and instance in rule.domain
    base = views_of(instance)[-1]

    def is_for_these_placements(guarantee: Guarantee) -> bool:
        if isinstance(guarantee, RatioBound) and guarantee.consistency:
            return False  # whether the prediction is right is not known here
        if isinstance(guarantee, RatioBound) and isinstance(base, Territory):
            return base.is_continuous or guarantee.shared == base.shared
        return True

    return tuple(
        guarantee
        for guarantee in rule.guarantees
        if (is_own_model if guarantee.setting is None else guarantee.setting == setting)
        and features_of(instance) <= guarantee.features | features_of_domain(rule)
        and is_for_these_placements(guarantee)
        and is_within(instance, guarantee.where)
    )
