"""Exact values in JSON documents: how they are written, and the checked way to read them."""

import re
from collections.abc import Hashable
from fractions import Fraction
from typing import Any, TypeAlias

from hetloc.errors import InputError
from hetloc.protocols.values.plain import Node, Number, simplest
from hetloc.text import listed, quoted

Json: TypeAlias = dict[str, Any]


def node_json(node: Node) -> int | str:
    """A position or a length that is not whole is written as text, such as ``"12/5"``."""
    if isinstance(node, Fraction):
        return node.numerator if node.denominator == 1 else str(node)
    return node


_FRACTION = re.compile(r"-?[0-9]{1,400}(/[1-9][0-9]{0,399}|\.[0-9]{1,400})?")


def stamp(kind: str, version: int) -> Json:
    """What every stored document starts with."""
    return {"format": version, "kind": f"hetloc-{kind}"}


def typed(holder: object, key: str, *kinds: type) -> Any:
    if not isinstance(holder, dict) or type(holder.get(key)) not in kinds:
        wanted = listed((kind.__name__ for kind in kinds), "or")
        raise InputError(f'{quoted(holder)} needs "{key}", of type {wanted}')
    return holder[key]


def only_keys(holder: Json, *known: str) -> None:
    for key in holder.keys() - set(known):
        raise InputError(f"unknown key {quoted(key)}; the keys are {listed(known)}")


def number_from(value: object) -> Number:
    """A whole number, or a fraction written as text."""
    if type(value) is int:
        return value
    if not isinstance(value, str) or not _FRACTION.fullmatch(value):
        raise InputError(f'{quoted(value)} is not exact; write a whole number, "12/5" or "2.4"')
    return simplest(Fraction(value))


def value_json(value: Hashable) -> object:
    """A report or a node of any plain type, in a form that :func:`value_from` turns back."""
    if value is None or type(value) in (bool, int, str):
        return value
    if isinstance(value, Fraction):
        return {"fraction": str(value)}
    if isinstance(value, tuple):
        return list(map(value_json, value))
    if isinstance(value, frozenset):
        return {"set": sorted(map(value_json, value), key=repr)}
    return {"object": repr(value)}


class _Shown(str):
    """Stands for an object of a user's class, of which a document keeps only the repr."""

    __slots__ = ()

    def __repr__(self) -> str:
        return str(self)


def value_from(stored: object) -> Hashable:
    match stored:
        case None | bool() | int() | str():
            return stored
        case list():
            return tuple(map(value_from, stored))
        case {"fraction": text}:
            return number_from(text)
        case {"set": list(members)}:
            return frozenset(map(value_from, members))
        case {"object": str(text)}:
            return _Shown(text)
    raise InputError(f"{quoted(stored)} is not a stored report or node")
