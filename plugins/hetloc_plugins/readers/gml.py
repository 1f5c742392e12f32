"""GML. networkx refuses ordinary files: parallel edges, repeated labels, and text beyond ASCII."""

import re
from collections.abc import Hashable
from typing import TypeAlias

from attrs import evolve

from hetloc import InputError, Reader
from hetloc.reading import InputFile, Links, quoted

Block: TypeAlias = list[tuple[str, "str | Block"]]

_TOKEN = r'#[^\r\n]*|"[^"]*"|[\[\]]|[^\s\[\]"]+|"'
# Comments and keys such as Creator may come first, on lines of their own or on the graph's.
_START = r'(?:\s+|#.*|(?!graph\b)[A-Za-z_]\w*\s+(?:"[^"]*"|[^\s\[\]",;]+))*+graph\s*\['
_MAX_DEPTH = 50


def _invalid(text: str, at: int, problem: str) -> InputError:
    line = len(text[: at + 1].splitlines())
    return InputError(f"line {line}: this is not valid GML, as {problem}")


def _parse(text: str) -> Block:
    stack: list[Block] = [[]]
    key = None
    for match in re.finditer(_TOKEN, text):
        token = match[0]
        if token.startswith("#"):
            continue
        if token == '"':
            raise _invalid(text, match.start(), "a quotation mark is never closed")
        if key is None and token == "]" and len(stack) > 1:
            stack.pop()
        elif key is None and (token[0].isalpha() or token[0] == "_"):
            key = token
        elif key is None or token == "]" or (token == "[" and len(stack) > _MAX_DEPTH):
            raise _invalid(text, match.start(), f"{quoted(token)} is out of place")
        elif token == "[":
            block: Block = []
            stack[-1].append((key, block))
            stack.append(block)
            key = None
        else:
            stack[-1].append((key, _unescaped(token.strip('"')).strip()))
            key = None
    if key is not None or len(stack) > 1:
        raise _invalid(
            text, len(text), "it ends before every [ is closed and every key has a value"
        )
    return stack[0]


def _unescaped(text: str) -> str:
    import html

    return re.sub(r"&#?\w{1,10};", lambda entity: html.unescape(entity[0]), text)


def _blocks(block: Block, name: str) -> list[Block]:
    found = [value for key, value in block if key == name]
    if any(isinstance(value, str) for value in found):
        raise InputError(f"this is not valid GML, as a {name} has no [ ]")
    return [value for value in found if isinstance(value, list)]


def _attributes(block: Block, what: str) -> dict[str, str]:
    if any(key in ("graph", "node", "edge") and isinstance(inner, list) for key, inner in block):
        raise InputError(f"{what} holds a graph of its own; move its content to the top level")
    drawn = (
        pair
        for key, inner in block
        if key == "graphics" and isinstance(inner, list)
        for pair in inner
    )
    attributes = {
        key: value for key, value in drawn if key in ("x", "y") and isinstance(value, str)
    }
    return attributes | {key: value for key, value in block if isinstance(value, str)}


def _links(text: str) -> Links:
    graphs = _blocks(_parse(text), "graph")
    if len(graphs) != 1 or _blocks(graphs[0], "graph"):
        raise InputError("the file must hold exactly one graph; save each to a file of its own")
    is_directed = any(key == "directed" and value != "0" for key, value in graphs[0])
    nodes: dict[Hashable, dict[str, str]] = {}
    for number, block in enumerate(_blocks(graphs[0], "node"), 1):
        attributes = _attributes(block, f"node {number}")
        name = str(attributes.pop("id", ""))
        if not name or name in nodes:
            raise InputError(f"node {number} in the file needs an id of its own")
        nodes[name] = attributes
    edges, one_way = [], []
    for number, block in enumerate(_blocks(graphs[0], "edge"), 1):
        attributes = _attributes(block, f"edge {number}")
        ends = [str(attributes.pop(end, "")) for end in ("source", "target")]
        if not all(end in nodes for end in ends):
            raise InputError(f"edge {number} in the file needs nodes' ids as source and target")
        one_way.append(attributes.pop("directed", "1" if is_directed else "0") != "0")
        edges.append((ends[0], ends[1], attributes))
    return evolve(Links.of(edges, nodes, one_way=one_way), known_by_label=True)


class Gml(Reader):
    """A network in the Graph Modelling Language, as networkx, igraph, Gephi and yEd write it."""

    name = "gml"
    network_suffixes = (".gml",)

    def recognises(self, file: InputFile) -> bool:
        return bool(re.match(_START, file.start) or re.search(r"(?m)^[ \t]*graph\s*\[", file.start))

    def read(self, file: InputFile) -> Links:
        return _links(file.text)


READERS = [Gml()]
