"""What any instance stands on. No other module looks inside one that a setting has made."""

from collections.abc import Sequence
from typing import Any, cast

from hetloc.geometry.territory import Territory, features_of_metric
from hetloc.protocols.abilities import (
    HasBase,
    HasGround,
    has_private_places,
    supported,
)
from hetloc.protocols.instance import Instance
from hetloc.protocols.metric import Metric
from hetloc.protocols.values.domain import Domain
from hetloc.protocols.values.features import Feature
from hetloc.protocols.values.plain import Number


def base_of(instance: Instance) -> Instance | None:
    """What the instance wraps, if it keeps the same reports and placements."""
    try:
        return cast("HasBase", instance).base
    except AttributeError:
        return None


def views_of(instance: Instance) -> tuple[Instance, ...]:
    """The instance, and the territory that it stands for if its setting changes only the cost."""
    base = base_of(instance)
    return (instance,) if base is None else (instance, base)


def is_within(instance: Instance, part: Domain[Any] | None) -> bool:
    """Whether it is in the part of a domain that a guarantee is about. None is the whole."""
    return part is None or any(view in part for view in views_of(instance))


def territory_of(instance: Instance) -> Territory | None:
    """The metric, weights, sites and names of an instance, in whichever setting it is.

    It is None for an instance of the user's own class that stands on no territory.
    """
    if isinstance(instance, Territory):
        return instance
    inner = base_of(instance)
    if inner is None:
        try:
            inner = cast("HasGround", instance).ground
        except AttributeError:
            return None
    return None if inner is instance else territory_of(inner)


def setting_name_of(instance: Instance) -> str | None:
    """None for the paper's setting. An instance that names none is known by its class."""
    if isinstance(instance, Territory):
        return None
    return str(getattr(getattr(instance, "setting", None), "name", type(instance).__name__))


def continuum_of_reports(instance: Instance) -> Metric | None:
    """The metric, if agents report their places on a continuum: no list holds every lie then."""
    territory = territory_of(instance)
    is_private = has_private_places(getattr(instance, "setting", None))
    return territory.metric if territory and territory.is_continuous and is_private else None


def features_of(instance: Instance) -> frozenset[Feature]:
    if isinstance(instance, Territory):
        return instance.features
    if (base := base_of(instance)) is not None and base is not instance:
        return features_of(base)
    # With reports of its own, an instance has left the rule of one agent a node behind anyway.
    territory = territory_of(instance)
    return territory.features - {Feature.SHARED_PLACES} if territory else frozenset()


def weights_of(instance: Instance) -> Sequence[Number]:
    """How many people each agent stands for: 1, unless the instance has weights."""
    territory = territory_of(instance)
    return territory.weights if territory and territory.weights else (1,) * len(instance.agents)


def features_of_domain(plugin: object) -> frozenset[Feature]:
    """Those of the metric that a mechanism's domain names. They need not be listed again."""
    domain = getattr(plugin, "domain", None)
    model = domain.model if isinstance(domain, Domain) else None
    return features_of_metric(model.metric) if model else frozenset()


def unsupported(plugin: object, instance: Instance) -> frozenset[Feature]:
    # An audit asks this on each of millions of calls, nearly all on a territory.
    features = instance.features if isinstance(instance, Territory) else features_of(instance)
    missing = features and features - supported(plugin)
    return missing and missing - features_of_domain(plugin)
