"""A territory as a JSON document.

Format 3 names its metric. Formats 1 and 2 hold one of three metrics, with its fields among the
document's own.
"""

from collections.abc import Hashable

from hetloc.geometry.descriptions import is_wants, notation_of, twin_of, wanted_names
from hetloc.geometry.discrete_line import DiscreteLine
from hetloc.geometry.distance_table import Distances
from hetloc.geometry.graph import Graph
from hetloc.geometry.territory import Territory
from hetloc.protocols.instance import Instance
from hetloc.protocols.metric import Metric
from hetloc.protocols.values.fields import Json, node_json, stamp, value_json
from hetloc.protocols.values.plain import Node

INSTANCE_FORMAT = 3
UNNAMED_METRICS: dict[str, type[Metric]] = {
    "line": DiscreteLine,
    "edges": Graph,
    "distances": Distances,
}
METRIC_KEYS = (*UNNAMED_METRICS, "step", "directed", "points", "zones", "no_way", "geographic")
KEYS_SINCE = {
    1: ("format", "kind", "line", "edges", "shared", "facilities", "agents"),
    2: ("step", "directed", "distances", "points", "sites"),
    3: ("metric", "prediction", "existing", "site_names", "zones", "no_way", "geographic"),
}


def _population(instance: Instance) -> Json:
    def agent(node: Node, report: Hashable) -> Json:
        if is_wants(instance, report):
            return {"position": node_json(node), "wants": wanted_names(instance, report)}
        told = node_json(node) if report == node else value_json(report)
        return {"position": node_json(node), "report": told}

    agents = list(map(agent, instance.agents, instance.reports))
    return {"facilities": list(instance.facilities), "agents": agents}


def territory_document(instance: Territory, *, with_points: bool = True) -> Json:
    """The territory in the earliest stored format that holds it.

    :param with_points: keep what serves only for display: coordinates and the sites' names.
    """
    metric = instance.metric
    fields = dict(metric.to_json())
    if type(metric) not in UNNAMED_METRICS.values():
        fields = {"metric": {"name": metric.name, "fields": fields}}
    elif not with_points:
        fields = {key: fields[key] for key in fields if key not in ("points", "geographic")}
    if instance.sites:
        fields["sites"] = list(map(node_json, instance.sites))
    if instance.prediction is not None:
        fields["prediction"] = node_json(instance.prediction)
    if instance.existing:
        fields["existing"] = [[at, node_json(node)] for at, node in instance.existing]
    if instance.site_names and with_points:
        fields["site_names"] = [[node_json(at), name] for at, name in instance.site_names.items()]
    fields |= {"shared": instance.shared, **_population(instance)}
    for agent, name in zip(fields["agents"], instance.names, strict=False):
        agent["name"] = name
    for agent, weight in zip(fields["agents"], instance.weights, strict=False):
        agent["weight"] = node_json(weight)
    versions = [version for version, keys in KEYS_SINCE.items() if fields.keys() & keys]
    versions += [2] * bool(instance.features or instance.weights)
    return stamp("instance", max(versions)) | fields


def instance_json(instance: Instance) -> str | Json:
    """The notation where there is one, and a document otherwise."""
    twin = twin_of(instance)
    if twin is None:
        return _population(instance)
    return notation_of(instance) or territory_document(twin, with_points=False)
