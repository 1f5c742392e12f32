"""The names of a network's nodes or a table's places, and their order."""

import numbers
import re
from collections.abc import Callable, Collection, Mapping
from typing import Any, TypeVar, cast

from hetloc.errors import InputError
from hetloc.protocols.metric import Points
from hetloc.protocols.values.fields import Json
from hetloc.protocols.values.plain import Node

Label = TypeVar("Label")
"""What a user calls a node, before it is made an int or text."""
_DIGITS = re.compile(r"([0-9]{1,18})")


def _natural_order(node: Node) -> tuple[object, ...]:
    if not isinstance(node, str):
        return (node,)
    parts: list[Any] = _DIGITS.split(node.casefold())
    parts[1::2] = map(int, parts[1::2])
    return parts, node


def naming(labels: Collection[object]) -> Callable[[object], Node]:
    """Labels stay ints if all are, and otherwise become text."""
    are_whole = all(isinstance(label, numbers.Integral) for label in labels)
    return cast("Callable[[object], Node]", int if are_whole else str)


def natural_index(labels: Collection[object], name: Callable[[object], Node]) -> dict[Node, int]:
    """Each name's place in natural order, in which a2 comes before a10."""
    index = {node: at for at, node in enumerate(sorted(map(name, labels), key=_natural_order))}
    if len(index) < len(labels):
        raise InputError("two nodes have the same name when written as text; rename one")
    return index


def named_points(
    points: Mapping[Label, tuple[float, float]] | None, name: Callable[[object], Node]
) -> Points:
    return {name(label): (float(x), float(y)) for label, (x, y) in (points or {}).items()}


def points_json(points: Points) -> Json:
    return {"points": [[node, x, y] for node, (x, y) in points.items()]} if points else {}


def points_from(fields: Json) -> Mapping[Any, tuple[float, float]]:
    return {node: (x, y) for node, x, y in fields.get("points", ())}
