"""Stores an instance of any kind, and opens each format that was ever written."""

from hetloc.errors import InputError, blaming
from hetloc.geometry.documents import (
    INSTANCE_FORMAT,
    KEYS_SINCE,
    METRIC_KEYS,
    UNNAMED_METRICS,
    territory_document,
)
from hetloc.geometry.released import territory
from hetloc.geometry.territory import Territory
from hetloc.io.stored.tabulated import from_tabulated, tabulated_fields
from hetloc.protocols.instance import Instance
from hetloc.protocols.metric import Metric
from hetloc.protocols.values.fields import Json, number_from, only_keys, stamp, typed
from hetloc.protocols.values.plain import Node
from hetloc.registry.lookup import get_metric
from hetloc.runtime.files import check_stamp
from hetloc.text import argument, on_command_line, quoted


def to_document(instance: Instance, *, with_points: bool = True) -> Json:
    """An instance that is no territory is stored as a table of its costs."""
    if isinstance(instance, Territory):
        return territory_document(instance, with_points=with_points)
    return stamp("instance", 2) | tabulated_fields(instance)


def from_document(document: object, source: object) -> Instance:
    fields = check_stamp(document, "instance", INSTANCE_FORMAT, source)
    try:
        if fields["format"] >= 2 and "placements" in fields:
            return from_tabulated(fields)
        return _build({"shared": False} | fields)
    except InputError as error:
        raise type(error)(f"{source}: {error}") from None
    except (TypeError, ValueError, RecursionError) as error:
        raise InputError(f"{source}: a value has the wrong type ({error})") from None


def _metric_from(document: Json) -> Metric:
    if len(document.keys() & {"metric", *UNNAMED_METRICS}) != 1:
        raise InputError('it needs one of "line": [first, last], "edges", "distances" and "metric"')
    if "metric" not in document:
        [kind] = [kind for key, kind in UNNAMED_METRICS.items() if key in document]
        return kind.from_json({key: document[key] for key in METRIC_KEYS if key in document})
    only_keys(document, *(key for key in document if key not in METRIC_KEYS))
    named = typed(document, "metric", dict)
    only_keys(named, "name", "fields")
    name, fields = typed(named, "name", str), typed(named, "fields", dict)
    try:
        kind = get_metric(name)
    except InputError as error:
        way = argument("metric", flag="--metric FILE.py") if on_command_line.get() else "register()"
        raise InputError(f"{error} Install its plugin, or give it with {way}") from None
    with blaming(f"the metric {kind.name}", f"the fields {quoted(fields)}"):
        return kind.from_json(fields)


def _point_from(metric: Metric, stored: int | str) -> Node:
    """Text is a point's name where the metric has one so called, and otherwise a fraction."""
    if isinstance(stored, int) or metric.has_place(stored) or metric.has_node(stored):
        return stored
    try:
        return number_from(stored)
    except InputError:
        if metric.is_line:
            raise
        return stored


def _build(document: Json) -> Territory:
    version = document["format"]
    only_keys(document, *(key for at in KEYS_SINCE if at <= version for key in KEYS_SINCE[at]))
    metric, facilities = _metric_from(document), typed(document, "facilities", list)
    homes = []
    for agent in typed(document, "agents", list):
        kinds = (int,) if metric.is_line and version == 1 else (int, str)
        homes.append(home := _point_from(metric, typed(agent, "position", *kinds)))
        only_keys(agent, "position", "wants", "name", *["weight"] * (version > 1))
        if not metric.is_line and not metric.has_place(home):
            raise InputError(f"the {metric} has no node {quoted(agent['position'])}")
        for name in typed(agent, "wants", list):
            if name not in facilities:
                raise InputError(f'{quoted(name)} is wanted, but is not among the "facilities"')
    ranks = homes if metric.is_line else list(map(metric.place_rank, homes))
    order = sorted(range(len(homes)), key=ranks.__getitem__)
    agents = [document["agents"][at] for at in order]
    is_named, is_weighted = (any(key in agent for agent in agents) for key in ("name", "weight"))
    weights = (number_from(typed(agent, "weight", int, str)) for agent in agents)
    sites = typed(document, "sites", list) if "sites" in document else ()
    prediction = typed(document, "prediction", int, str) if "prediction" in document else None
    return territory(
        metric,
        agents=[homes[at] for at in order],
        reports=[map(facilities.index, agent["wants"]) for agent in agents],
        names=[agent.get("name", "") for agent in agents] if is_named else (),
        weights=list(weights) if is_weighted else (),
        sites=[_point_from(metric, site) for site in sites],
        prediction=None if prediction is None else _point_from(metric, prediction),
        existing=[(at, _point_from(metric, node)) for at, node in document.get("existing", ())],
        site_names={
            _point_from(metric, at): str(name) for at, name in document.get("site_names", ())
        },
        facilities=facilities,
        shared=typed(document, "shared", bool),
    )
