"""Increasing lists of unknown length, of which only a few items are named."""

from collections.abc import Sequence
from itertools import pairwise

import z3
from attrs import frozen

from hetloc.proving import terms
from hetloc.proving.interpreter.numbers import Symbol, term_of
from hetloc.proving.interpreter.refusals import NeedsAgents
from hetloc.proving.interpreter.sequences import Series
from hetloc.proving.interpreter.standins import Value
from hetloc.proving.terms import Formula, Model, Term, all_of, implies

MAX_PINS = 60
MAX_BUILT_AGENTS = 200_000


@frozen(eq=False)
class Pin:
    """If the condition holds, the list has this node at this index."""

    condition: Formula
    index: Term
    node: Term


@frozen(eq=False)
class Room:
    """What a list's items must fit into: its length, and the line's ends."""

    length: Term
    first: Term
    last: Term

    def fits(self, pin: Pin) -> Formula:
        before, after = pin.index, self.length - 1 - pin.index
        fits = [
            before >= 0,
            after >= 0,
            pin.node - before >= self.first,
            pin.node + after <= self.last,
        ]
        return implies(pin.condition, all_of(fits))

    def facts(self, pins: Sequence[Pin], earlier: Sequence[Pin] = ()) -> list[Formula]:
        """They hold just when some increasing list on the line has these pins and the earlier."""
        facts = [self.fits(pin) for pin in pins]
        for at, pin in enumerate(pins):
            facts += [_spaced(pin, other) for other in [*earlier, *pins[:at]]]
        return facts

    def filled(self, model: Model, pins: Sequence[Pin]) -> list[int] | None:
        """A whole list with the pins that a model gives; None if it would be too long."""
        length = terms.value_in(model, self.length)
        if length > MAX_BUILT_AGENTS:
            return None
        held = (pin for pin in pins if terms.holds_in(model, pin.condition))
        known = {terms.value_in(model, pin.index): terms.value_in(model, pin.node) for pin in held}
        anchors = sorted(known.items()) or [(0, terms.value_in(model, self.first))]
        nodes = list(range(anchors[0][1] - anchors[0][0], anchors[0][1]))
        for (index, node), (following, _) in pairwise([*anchors, (length, 0)]):
            nodes += range(node, node + following - index)
        return nodes


def _spaced(one: Pin, other: Pin) -> Formula:
    steps, gap = other.index - one.index, other.node - one.node
    spacing = [implies(steps >= 0, gap >= steps), implies(steps <= 0, gap <= steps)]
    return implies(all_of([one.condition, other.condition]), all_of(spacing))


class SortedList(Series):
    """Each item that is read becomes a variable, and what is known of it is added to ``facts``."""

    def __init__(self, name: str, room: Room, facts: list[Formula]) -> None:
        super().__init__(tuple, Symbol(room.length), self._read, order=1)
        self.room, self._name, self._facts = room, name, facts
        self.variables: list[Term] = [room.length]
        self._pins: dict[int, Pin] = {}
        self._ranks: dict[int, tuple[Term, Term]] = {}

    @property
    def pins(self) -> list[Pin]:
        return list(self._pins.values())

    def _variable(self, role: str) -> Term:
        if len(self.variables) > MAX_PINS:
            raise NeedsAgents("reads the positions of very many agents")
        self.variables.append(terms.integer(f"{self._name}_{role}{len(self.variables)}"))
        return self.variables[-1]

    def at(self, given: Term) -> Term:
        index = z3.simplify(terms.as_term(given))
        if index.get_id() not in self._pins:
            is_inside = all_of([index >= 0, index < self.room.length])
            pin = Pin(is_inside, index, self._variable("home"))
            self._facts += self.room.facts([pin], self.pins)
            self._pins[index.get_id()] = pin
        return self._pins[index.get_id()].node

    def _read(self, index: Value) -> Symbol:
        return Symbol(self.at(term_of(index)))

    def rank(self, value: Value) -> Symbol:
        node = terms.as_term(term_of(value))
        if node.get_id() not in self._ranks:
            rank, length = self._variable("rank"), self.room.length
            self._ranks[node.get_id()] = node, rank
            below, above = self.at(rank - 1), self.at(rank)
            self._facts.append(terms.between(0, rank, length))
            self._facts += [implies(rank > 0, below < node), implies(rank < length, above >= node)]
        return Symbol(self._ranks[node.get_id()][1])
