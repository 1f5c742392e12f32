"""Lotteries whose placements and probabilities may be symbolic."""

import math
from collections.abc import Iterable, Iterator
from fractions import Fraction

from hetloc.errors import InputError
from hetloc.protocols.values.lottery import Lottery
from hetloc.protocols.values.plain import UNBUILT
from hetloc.proving.interpreter.containers import Table
from hetloc.proving.interpreter.numbers import (
    Quotient,
    Symbol,
    concrete,
    concrete_if_small,
    is_exact,
    whole,
)
from hetloc.proving.interpreter.proxies import Proxy, Value, described, type_of
from hetloc.proving.interpreter.refusals import unmodelled
from hetloc.proving.interpreter.sequences import Series
from hetloc.proving.interpreter.sets import in_any_order


class Draw(Proxy):
    """A Lottery. Equal placements are merged, at the price of forks, only if the code looks."""

    kind = Lottery
    exposed = frozenset({"placements", "weights"})

    def __init__(self, chances: Iterable[tuple[Value, Value]]) -> None:
        self.chances = [(_placement(nodes), chance) for nodes, chance in chances]
        """Placements with probabilities, which are positive and add up to 1."""

    def _merged(self) -> list[tuple[Value, Value]]:
        merged = Table()
        for nodes, chance in self.chances:
            placement = tuple(map(_simplest, nodes))
            merged[placement] = merged.get(placement, 0) + chance
        return [(placement, merged[placement]) for placement in sorted(merged)]

    @property
    def placements(self) -> tuple[Value, ...]:
        return tuple(placement for placement, _ in self._merged())

    @property
    def weights(self) -> tuple[int, ...]:
        chances = [concrete(chance) for _, chance in self._merged()]
        scale = math.lcm(*(chance.denominator for chance in chances))
        return tuple(int(chance * scale) for chance in chances)

    def __iter__(self) -> Iterator[tuple[Value, Value]]:
        return iter(self._merged())

    def __len__(self) -> int:
        return len(self._merged())

    def __bool__(self) -> bool:
        return True


def _placement(nodes: Value) -> tuple[Value, ...]:
    if type_of(nodes) in (int, Fraction):
        return (nodes,)
    if isinstance(nodes, Quotient):
        nodes.refuse()
    if not isinstance(nodes, tuple | list | Series) or type_of(nodes) is range:
        raise TypeError(f"{described(nodes)} is not a placement")
    return tuple(
        node if node is UNBUILT or type_of(node) is Fraction else whole(node) for node in nodes
    )


def _simplest(node: Value) -> Value:
    """A real lottery holds a whole Fraction as an int."""
    return math.floor(node) if type_of(node) is Fraction and node % 1 == 0 else node


def _probability(given: Value) -> Value:
    if isinstance(given, Quotient):
        given.refuse()
    if type(given) is float and math.isfinite(given):
        # The real class says which floats it takes.
        Lottery([((0,), given), ((1,), 1 - Fraction(given))])  # type: ignore[list-item]
        return Fraction(given)
    if not is_exact(given):
        raise TypeError(f"{described(given)} is not a probability")
    chance = concrete_if_small(given) if isinstance(given, Symbol) else given
    if chance < 0:
        raise InputError("a probability is negative")
    return chance * Fraction(1)


def lottery(probabilities: Value) -> Draw:
    if isinstance(probabilities, Table):
        probabilities = probabilities.items()
    elif hasattr(type_of(probabilities), "items"):
        raise unmodelled(f"{described(probabilities)} as a dict")
    pairs = [(nodes, _probability(chance)) for nodes, chance in probabilities]
    if sum(chance for _, chance in pairs) != 1:
        raise InputError("the probabilities do not sum to 1")
    return Draw([(nodes, chance) for nodes, chance in pairs if chance])


def certain(placement: Value) -> Draw:
    return Draw([(placement, Fraction(1))])


def uniform(placements: Value) -> Draw:
    listed = list(iter(in_any_order(placements)))
    if not listed:
        raise InputError("a lottery needs at least one placement")
    return Draw((placement, Fraction(1, len(listed))) for placement in listed)


def as_draw(outcome: Value) -> Draw:
    return outcome if isinstance(outcome, Draw) else certain(outcome)
