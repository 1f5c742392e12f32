"""GraphML. networkx drops defaults, edges that share an id, and nested or further graphs."""

import re
from collections.abc import Hashable
from typing import TYPE_CHECKING, NamedTuple

from hetloc import InputError, Reader
from hetloc.reading import InputFile, Links, counted, note, quoted

if TYPE_CHECKING:
    from xml.etree.ElementTree import Element

_OWN = ("id", "source", "target", "directed", "sourceport", "targetport")


class _Keys(NamedTuple):
    titles: dict[str, str]
    defaults: dict[str, dict[str, str]]
    """For nodes and for edges, the values of those that give none."""


def _parse(text: str) -> "Element":
    from xml.etree.ElementTree import ParseError, fromstring

    if "<!ENTITY" in text:
        raise InputError("GraphML that defines XML entities is not read; remove its DOCTYPE")
    try:
        # The text is decoded already, whatever its declaration says.
        return fromstring(re.sub(r"^<\?xml[^>]*>", "", text.lstrip()))
    except (ParseError, ValueError) as error:
        raise InputError(f"this is not valid GraphML: {error}") from None


def _keys(root: "Element") -> _Keys:
    keys = _Keys({}, {"node": {}, "edge": {}})
    for key in root.iterfind("{*}key"):
        name = key.get("id", "")
        title = keys.titles[name] = key.get("attr.name", name)
        if default := key.findtext("{*}default", "").strip():
            for kind, defaults in keys.defaults.items():
                if key.get("for", "all") in (kind, "all"):
                    defaults[title] = default
    return keys


def _attributes(element: "Element", kind: str, keys: _Keys) -> dict[str, str]:
    # Files that were written by hand have <edge weight="3"> in place of a <data>.
    inline = {name: value for name, value in element.items() if name not in _OWN}
    attributes = keys.defaults[kind] | inline
    for data in element.iterfind("{*}data"):
        name = data.get("key", "")
        if len(data):
            attributes = _drawn(data) | attributes
        elif value := (data.text or "").strip():
            attributes[keys.titles.get(name, name)] = value
    return attributes


def _drawn(data: "Element") -> dict[str, str]:
    """The label of what yEd drew, and a node's place. Its y grows downward."""
    found = {}
    for tag in ("NodeLabel", "EdgeLabel"):
        if label := data.findtext(f".//{{*}}{tag}", "").strip():
            found["label"] = label
    if (box := data.find(".//{*}Geometry")) is not None:
        y = box.get("y", "")
        found |= {"x": box.get("x", ""), "y": y[1:] if y.startswith("-") else f"-{y}"}
    return found


def _edge(element: "Element", number: int, keys: _Keys) -> tuple[str, str, dict[str, str]]:
    source, target = (element.get(end, "") for end in ("source", "target"))
    if not source or not target:
        raise InputError(
            f"edge {number} in the file, at {quoted(source or target)}, has no "
            f"{'target' if source else 'source'}; give it one, or delete it"
        )
    return source, target, _attributes(element, "edge", keys)


def _links(text: str) -> Links:
    root = _parse(text)
    if (count := len(root.findall("{*}graph"))) != 1:
        raise InputError(f"it holds {counted(count, 'graph')}; save exactly one to a file")
    for tag in ("hyperedge", "locator"):
        if root.find(f".//{{*}}{tag}") is not None:
            raise InputError(f"a <{tag}> cannot be read; replace it with plain nodes and edges")
    _title_degrees(root, keys := _keys(root))
    nodes: dict[Hashable, dict[str, str]] = {}
    edges: list[tuple[str, str, dict[str, str]]] = []
    one_way = []
    groups = set()
    graphs = [(graph, "undirected") for graph in root.findall("{*}graph")]
    while graphs:
        graph, inherited = graphs.pop()
        default = graph.get("edgedefault", inherited).strip().lower()
        for element in graph.iterfind("{*}node"):
            if not (name := element.get("id")):
                raise InputError(f"node {len(nodes) + 1} in the file has no id; give it one")
            nodes[name] = {**nodes.get(name, {}), **_attributes(element, "node", keys)}
            if element.find("{*}graph") is not None:
                groups.add(name)
        for element in graph.iterfind("{*}edge"):
            edges.append(_edge(element, len(edges) + 1, keys))
            one_way.append(
                element.get("directed", str(default == "directed")).lower() in ("true", "1")
            )
        graphs += [(inner, default) for inner in graph.iterfind("*/{*}graph")]
    if groups:
        note(f"read {counted(len(groups), 'nested graph')} as part of the whole")
        unlinked = groups - {end for edge in edges for end in edge[:2]}
        nodes = {name: data for name, data in nodes.items() if name not in unlinked}
    return Links.of(edges, nodes, one_way=one_way)


def _title_degrees(root: "Element", keys: _Keys) -> None:
    """OSMnx calls a node's longitude and latitude x and y, and says so in the graph's crs."""
    said = {keys.titles.get(each.get("key", "")): each.text for each in root.iterfind("*/{*}data")}
    if (said.get("crs") or "").lower().endswith("epsg:4326"):
        axes = {"x": "longitude", "y": "latitude"}
        keys.titles.update({key: axes.get(title, title) for key, title in keys.titles.items()})


class GraphMl(Reader):
    """A network in GraphML, as OSMnx, networkx, Gephi and yEd write it, with any nested graphs."""

    name = "graphml"
    network_suffixes = (".graphml",)

    def recognises(self, file: InputFile) -> bool:
        return file.start.startswith("<") and bool(re.search(r"<(?:\w+:)?graphml", file.start))

    def read(self, file: InputFile) -> Links:
        return _links(file.text)


READERS = [GraphMl()]
