"""Instances as JSON documents, and as short text for messages."""

from typing import Any

from hetloc.errors import InputError
from hetloc.files import Json, check_stamp, stamp
from hetloc.geometry.graph import Graph
from hetloc.geometry.line import MAX_NOTATION_NODES, Line
from hetloc.geometry.network import Network
from hetloc.geometry.territory import Territory, territory_of
from hetloc.protocols.instance import Instance
from hetloc.text import counted, listed, printable, quoted
from hetloc.values.plain import Report

INSTANCE_FORMAT = 1
_AGENTS_IN_A_MESSAGE = 12


def wanted_names(instance: Instance, report: Report) -> list[str]:
    return [instance.facilities[facility] for facility in sorted(report)]


def _population(instance: Instance) -> Json:
    return {
        "facilities": list(instance.facilities),
        "agents": [
            {"position": node, "wants": wanted_names(instance, report)}
            for node, report in zip(instance.agents, instance.reports, strict=True)
        ],
    }


def to_document(instance: Territory) -> Json:
    """The instance in the stored JSON format, which :func:`read` turns back into it."""
    document = stamp("instance", INSTANCE_FORMAT)
    if isinstance(instance, Line):
        document["line"] = [instance.first, instance.last]
    elif isinstance(instance, Network):
        document["edges"] = [list(edge) for edge in instance.graph.edges]
    document |= {"shared": instance.shared, **_population(instance)}
    for agent, name in zip(document["agents"], instance.names, strict=False):
        agent["name"] = name
    return document


def _typed(holder: Any, key: str, *kinds: type) -> Any:
    if not isinstance(holder, dict) or type(holder.get(key)) not in kinds:
        wanted = listed((kind.__name__ for kind in kinds), "or")
        raise InputError(f'{quoted(holder)} needs "{key}", of type {wanted}')
    return holder[key]


def _only_keys(holder: Json, *known: str) -> None:
    for key in holder.keys() - set(known):
        raise InputError(f"unknown key {quoted(key)}; the keys are {listed(known)}")


def from_document(document: Any, source: object) -> Line | Network:
    check_stamp(document, "instance", INSTANCE_FORMAT, source)
    try:
        return _build({"shared": False} | document)
    except InputError as error:
        raise type(error)(f"{source}: {error}") from None
    except TypeError as error:
        raise InputError(f"{source}: a value has the wrong type ({error})") from None


def _build(document: Json) -> Line | Network:
    _only_keys(document, "format", "kind", "line", "edges", "shared", "facilities", "agents")
    if ("line" in document) == ("edges" in document):
        raise InputError('it needs either "line": [first, last] or "edges"')
    graph = Graph(_typed(document, "edges", list)) if "edges" in document else None
    facilities = _typed(document, "facilities", list)
    agents = _typed(document, "agents", list)
    for agent in agents:
        node = _typed(agent, "position", *((int, str) if graph else (int,)))
        _only_keys(agent, "position", "wants", "name")
        if graph and node not in graph.index:
            raise InputError(f"the network has no node {quoted(node)}")
        for name in _typed(agent, "wants", list):
            if name not in facilities:
                raise InputError(f'{quoted(name)} is wanted, but is not among the "facilities"')
    agents = sorted(agents, key=lambda a: graph.index[a["position"]] if graph else a["position"])
    named = any("name" in agent for agent in agents)
    population: dict[str, Any] = {
        "agents": [agent["position"] for agent in agents],
        "reports": [map(facilities.index, agent["wants"]) for agent in agents],
        "names": [agent.get("name", "") for agent in agents] if named else (),
        "facilities": facilities,
        "shared": _typed(document, "shared", bool),
    }
    if graph:
        return Network(graph=graph, **population)
    ends = _typed(document, "line", list)
    if len(ends) != 2:
        raise InputError('"line" must be [first, last]')
    return Line(first=ends[0], last=ends[1], **population)


def notation_of(instance: Instance) -> str | None:
    base = territory_of(instance)
    return base.notation() if isinstance(base, Line) else None


def instance_json(instance: Instance) -> str | Json:
    """The notation where there is one, and a document otherwise."""
    base = territory_of(instance)
    return notation_of(instance) or (to_document(base) if base else _population(instance))


def instance_text(instance: Instance) -> str:
    """The notation where there is one; else who wants what, or for many agents a summary."""
    base = territory_of(instance)
    if isinstance(base, Line) and (notation := base.notation()):
        notes = ["no agents"] * (not base.agents) + [f"from node {base.first}"] * (base.first != 1)
        return f"{notation} ({', '.join(notes)})" if notes else notation
    if not 0 < len(instance.agents) <= _AGENTS_IN_A_MESSAGE:
        return str(base or f"an instance with {len(instance.agents):,} agents")
    wants = (
        f"{node}: {'+'.join(wanted_names(instance, report)) or 'nothing'}"
        for node, report in zip(instance.agents, instance.reports, strict=True)
    )
    return printable("{" + ", ".join(wants) + "}")


def layout_text(instance: Instance) -> str:
    """The public part of an instance: x for an agent and . for an empty node, on a short line."""
    base = territory_of(instance)
    if not isinstance(base, Line) or len(base.nodes) > MAX_NOTATION_NODES:
        homes = listed(instance.agents) if len(instance.agents) <= _AGENTS_IN_A_MESSAGE else ""
        return f"{base or type(instance).__name__}{f' (at {homes})' * bool(homes)}"
    marks = "".join("x" if node in base.agents else "." for node in base.nodes)
    extras = [counted(len(base.facilities), "facility")] * (len(base.facilities) != 2)
    extras += ["shared nodes"] * base.shared
    return f"{marks} ({', '.join(extras)})" if extras else marks


class Described:
    """Defers :func:`instance_text` until a message needs it."""

    def __init__(self, instance: Instance) -> None:
        self._instance = instance

    def __str__(self) -> str:
        return instance_text(self._instance)


def agent_label(instance: Instance, agent: int) -> str:
    base = territory_of(instance)
    place = f"at node {printable(instance.agents[agent])}"
    name = printable(base.names[agent]) if base and base.names else ""
    return f"{name or 'the agent'} {place}"
