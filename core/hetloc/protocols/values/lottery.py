"""Exact probability distributions over placements."""

import math
import operator
import random
from bisect import bisect_right
from collections.abc import Callable, Iterable, Iterator, Mapping
from fractions import Fraction
from itertools import accumulate
from typing import SupportsIndex, TypeVar, cast, final

from attrs import frozen

from hetloc.errors import InexactError, InputError
from hetloc.protocols.values.display import Displayable
from hetloc.protocols.values.fields import Json, node_json
from hetloc.protocols.values.plain import UNBUILT, Node, Number, Placement, exact, simplest
from hetloc.text import decimal_text, quoted

_Nodes = TypeVar("_Nodes", bound=Placement)


def _as_node(node: str | Fraction | SupportsIndex) -> Node:
    if isinstance(node, str):
        return str(node)
    if isinstance(node, Fraction):
        return simplest(node)
    return cast("Node", node) if node is UNBUILT else operator.index(node)


def as_placement(nodes: object) -> Placement:
    if type(nodes) is int or type(nodes) is Fraction:
        return (simplest(nodes),)  # with one facility, its position will do
    try:
        if not isinstance(nodes, tuple | list):
            raise TypeError
        return tuple([node if type(node) is int else _as_node(node) for node in nodes])
    except TypeError:
        if any(
            isinstance(n, float) for n in (nodes if isinstance(nodes, tuple | list) else [nodes])
        ):
            raise InexactError(
                f"{quoted(nodes)} is not a placement, as a float is not exact; compute with ints "
                "and Fractions, such as Fraction(7, 10) for 0.7"
            ) from None
        raise InputError(
            f"{quoted(nodes)} is not a placement: a tuple with an int, a Fraction or a node's name "
            "for each facility" + "; wrap probabilities in a Lottery" * isinstance(nodes, Mapping)
        ) from None


def _probability(chance: object) -> Number:
    """A float is taken only if it is the very decimal that it prints as, as 0.25 is."""
    if (
        type(chance) is float
        and math.isfinite(chance)
        and Fraction(chance) == Fraction(repr(chance))
    ):
        return exact(Fraction(chance))
    return exact(chance)


def placement_text(placement: Placement) -> str:
    """For people: a facility that is not built shows as a dash."""
    return f"({', '.join('-' if node is None else decimal_text(node) for node in placement)})"


def placement_json(placement: Placement) -> list[int | str]:
    return list(map(node_json, placement))


def _sorted(placements: Iterable[Placement]) -> list[Placement]:
    try:
        return sorted(placements)
    except TypeError:  # some facility is unbuilt, or nodes are numbers and names
        return sorted(placements, key=lambda p: [(n is None, isinstance(n, str), n) for n in p])


@final
@frozen(init=False, repr=False)
class Lottery(Displayable):
    """Placements with exact probabilities. Iterating gives ``(placement, probability)``.

    :param probabilities: a mapping from placements to probabilities, or a list of such pairs, in
        which a placement may repeat. They must add up to 1.

    >>> print(Lottery({(1, 2): Fraction(1, 3), (2, 1): Fraction(2, 3)}))
    1/3 (1, 2) + 2/3 (2, 1)
    """

    placements: tuple[Placement, ...]
    """The placements that have a positive probability, sorted."""
    weights: tuple[int, ...]
    """Their probabilities over the least common denominator."""

    def __init__(
        self,
        probabilities: (Mapping[_Nodes, Number] | Iterable[tuple[Placement, Number]]),
    ) -> None:
        pairs = probabilities.items() if isinstance(probabilities, Mapping) else probabilities
        chances = [(placement, _probability(chance)) for placement, chance in pairs]
        scale = math.lcm(*[chance.denominator for _, chance in chances])
        weighted = [(p, chance.numerator * scale // chance.denominator) for p, chance in chances]
        total = sum(weight for _, weight in weighted)
        if total != scale:
            raise InputError(f"the probabilities sum to {Fraction(total, scale)}, not 1")
        self._fill(weighted)

    def _fill(self, weighted: Iterable[tuple[Placement, int]]) -> None:
        merged: dict[Placement, int] = {}
        for nodes, weight in weighted:
            if weight:
                placement = as_placement(nodes)
                merged[placement] = merged.get(placement, 0) + weight
        if not merged:
            raise InputError("a lottery needs at least one placement")
        common = math.gcd(*merged.values())
        placements = tuple(_sorted(merged))
        object.__setattr__(self, "placements", placements)
        object.__setattr__(self, "weights", tuple([merged[p] // common for p in placements]))

    @classmethod
    def certain(cls, placement: Placement) -> "Lottery":
        """The lottery that always gives this placement."""
        lottery = object.__new__(cls)
        object.__setattr__(lottery, "placements", (as_placement(placement),))
        object.__setattr__(lottery, "weights", (1,))
        return lottery

    @classmethod
    def uniform(cls, placements: Iterable[Placement]) -> "Lottery":
        """Each placement equally likely; one that is listed twice counts twice."""
        lottery = object.__new__(cls)
        lottery._fill([(placement, 1) for placement in placements])
        return lottery

    def __iter__(self) -> Iterator[tuple[Placement, Fraction]]:
        total = sum(self.weights)
        for placement, weight in zip(self.placements, self.weights, strict=True):
            yield placement, Fraction(weight, total)

    def __len__(self) -> int:
        return len(self.placements)

    def expectation(self, value: Callable[[Placement], Number]) -> Fraction:
        """The expected value of a function of the placement."""
        values = [exact(value(placement)) for placement in self.placements]
        return Fraction(sum(map(operator.mul, values, self.weights)), sum(self.weights))

    def draw(self, seed: int | str) -> Placement:
        """One placement, at its exact probability. The same seed gives the same one."""
        ticket = random.Random(seed).randrange(sum(self.weights))
        return self.placements[bisect_right(list(accumulate(self.weights)), ticket)]

    def to_json(self) -> list[Json]:
        """The lottery as the command line writes it."""
        return [
            {"placement": placement_json(nodes), "probability": str(chance)}
            for nodes, chance in self
        ]

    def __str__(self) -> str:
        if len(self) == 1:
            return placement_text(self.placements[0])
        return " + ".join(f"{chance} {placement_text(nodes)}" for nodes, chance in self)

    def __repr__(self) -> str:
        return f"Lottery({dict(self)!r})"


def as_lottery(result: Lottery | Placement) -> Lottery:
    return result if isinstance(result, Lottery) else Lottery.certain(result)
