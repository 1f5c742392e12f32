"""Who goes where at what cost: as records, and as GeoJSON."""

import json
import warnings
from collections.abc import Iterator
from fractions import Fraction
from typing import TypeAlias

from hetloc.analysis.running.results import Result, RunReport
from hetloc.errors import InputError
from hetloc.geometry.descriptions import is_wants, wanted_names
from hetloc.geometry.instances import territory_of, weights_of
from hetloc.geometry.territory import Territory
from hetloc.protocols.abilities import has_utilities
from hetloc.protocols.instance import Instance
from hetloc.protocols.values.fields import Json, node_json
from hetloc.protocols.values.lottery import Lottery
from hetloc.protocols.values.plain import UNBUILT, Node, Placement, simplest
from hetloc.registry.calls.instances import placement_cost
from hetloc.rendering.documents.runs import label
from hetloc.rendering.pictures.panels import Panel
from hetloc.runtime.files import StrPath, write_atomically
from hetloc.text import argument, counted

Record: TypeAlias = dict[str, object]
_AMOUNTS = ("probability", "weight", "cost", "utility", "nearest_distance")


def agent_records(instance: Instance) -> Iterator[Record]:
    territory, has_wants = territory_of(instance), Panel("", instance).has_wants
    facts = zip(instance.agents, instance.reports, weights_of(instance), strict=True)
    for agent, (home, report, weight) in enumerate(facts):
        name = territory.names[agent] if territory and territory.names else ""
        record: Record = {"agent": name or agent + 1, "place": home, "weight": weight}
        if has_wants:
            yield record | {"wants": "+".join(wanted_names(instance, report))}
        else:
            yield record | {"report": report}


def _outcomes(result: Result) -> Iterator[tuple[Placement, Record]]:
    for placement, chance in result.lottery:
        drawn = {} if result.draw is None else {"drawn": placement == result.draw}
        yield placement, {"mechanism": label(result), "probability": chance, **drawn}


def journeys(result: Result) -> Iterator[Record]:
    """One for each placement and agent."""
    instance = result.instance
    agents = list(agent_records(instance))
    paid = "utility" if has_utilities(instance) else "cost"
    territory = territory_of(instance)
    names = territory.site_names if territory else {}
    for placement, outcome in _outcomes(result):
        panel = Panel("", instance, (("", Lottery.certain(placement)),))
        sites = [names.get(node, node) for node in placement]
        for agent, (record, report) in enumerate(zip(agents, instance.reports, strict=True)):
            wanted = sorted(report) if is_wants(instance, report) else range(len(placement))
            hers = {at: sites[at] for at in wanted if placement[at] is not UNBUILT}
            way = outcome | record | {paid: abs(placement_cost(instance, agent, placement))}
            if panel.territory:
                nodes = {at: placement[at] for at in hers}
                way |= _nearest(panel.territory, instance.agents[agent], nodes)
            yield way | {f"site of {n}": hers.get(at) for at, n in enumerate(instance.facilities)}


def _nearest(territory: Territory, home: Node, hers: dict[int, Node]) -> Record:
    """Among the facilities that concern an agent."""
    keys = ["nearest_facility", "nearest_site", "nearest_distance"]
    keys += ["nearest_node"] * bool(territory.site_names)
    if not hers:
        return dict.fromkeys(keys)
    units, at = min((territory.units(home, node), at) for at, node in hers.items())
    site = territory.site_names.get(hers[at], hers[at])
    values = territory.facilities[at], site, units * territory.unit, hers[at]
    return dict(zip(keys, values, strict=False))


def check_coordinates(instance: Instance) -> Territory:
    territory = territory_of(instance)
    if territory is None or not territory.metric.points:
        raise InputError(
            "GeoJSON needs coordinates, and this instance has none; give the table columns for "
            f"latitude and longitude, or a network's nodes theirs with {argument('coordinates')}; "
            f"or write a table with {argument('to_csv', flag='--csv FILE')}"
        )
    return territory


def to_geojson(result: RunReport | Result, path: StrPath | None = None) -> str:
    """A run as GeoJSON, which is also written to ``path`` if one is given.

    For each mechanism and placement it has a point for each facility, and one for each agent with
    the columns of :func:`to_csv`. The property ``kind`` tells them apart. An amount is a number
    that may be rounded, and ``cost_exact`` and its like have it exactly, as text.
    """
    if not isinstance(result, RunReport | Result):
        raise InputError(f"GeoJSON is for a run, and this is a {type(result).__name__}")
    territory = check_coordinates(result.instance)
    points, existing, features = territory.metric.points, dict(territory.existing), []
    for each in result if isinstance(result, RunReport) else [result]:
        for placement, outcome in _outcomes(each):
            for at, (name, node) in enumerate(zip(territory.facilities, placement, strict=True)):
                if node is not UNBUILT:
                    site = territory.site_names.get(node, node)
                    own = {"facility": name, "site": site, "node": node, "existing": at in existing}
                    features.append(_feature("facility", points.get(node), outcome | own))
        homes = [*each.instance.agents] * len(each.lottery)
        for home, journey in zip(homes, journeys(each), strict=True):
            features.append(_feature("agent", points.get(home), journey))
    if lost := sum(feature["geometry"] is None for feature in features):
        warnings.warn(f"{counted(lost, 'feature')} of the GeoJSON lack coordinates", stacklevel=2)
    if not territory.metric.is_geographic:
        warnings.warn(
            "the coordinates are written as they were given, and are not known to be longitudes "
            "and latitudes; tell your GIS which system they are in",
            stacklevel=2,
        )
    text = json.dumps({"type": "FeatureCollection", "features": features}) + "\n"
    if path is not None:
        write_atomically(path, text)
    return text


def _feature(kind: str, point: tuple[float, float] | None, record: Record) -> Json:
    properties: Json = {"kind": kind}
    for key, value in record.items():
        if key in _AMOUNTS and isinstance(value, int | Fraction):
            properties |= {key: float(value), f"{key}_exact": str(value)}
        elif isinstance(value, Fraction):
            properties[key] = node_json(simplest(value))
        else:
            properties[key] = value if isinstance(value, int | None) else str(value)
    geometry = None if point is None else {"type": "Point", "coordinates": list(point)}
    return {"type": "Feature", "geometry": geometry, "properties": properties}
