"""Tuples, lists and ranges whose length may be symbolic."""

import math
import operator
import sys
from collections.abc import Callable, Iterator, Sequence
from functools import reduce
from typing import NoReturn

from hetloc.proving.interpreter.branching import decide, explorer
from hetloc.proving.interpreter.numbers import (
    Symbol,
    either,
    greatest,
    is_exact,
    is_int,
    term_of,
    whole,
)
from hetloc.proving.interpreter.proxies import (
    Proxy,
    Value,
    check_changeable,
    described,
    era,
    type_of,
)
from hetloc.proving.interpreter.refusals import NeedsAgents, Unsupported
from hetloc.proving.terms import all_of

MAX_ROUNDS = 24
_MAX_INNER_ROUNDS = 2
LONGEST = 10**9
"""Python would not get through a longer sequence, such as the nodes of the longest line."""


def _on_listed(operation: Callable[[Value, Value], Value]) -> Callable[["Series", Value], Value]:
    def method(self: "Series", other: Value) -> Value:
        return operation(self.listed(), other.listed() if isinstance(other, Series) else other)

    return method


def _matches(one: Value, other: Value) -> bool:
    """As a list compares its items: it takes one to equal itself without asking it."""
    return one is other or bool(one == other)


class Series(Proxy):
    """A sequence that is given by its length, and by a function from an index to its item."""

    kind: type
    exposed = frozenset({"index", "count"})

    def __init__(
        self, kind: type, length: Value, item: Callable[[Value], Value], order: int = 0
    ) -> None:
        """``order`` is 1 for numbers of one type that never fall, and -1 if they never rise."""
        self.kind, self.length, self.item, self.order = kind, length, item, order

    def refuse_loop(self) -> NoReturn:
        raise NeedsAgents("goes through any number of agents, one by one")

    def __iter__(self) -> Iterator[Value]:
        index, most = 0, _MAX_INNER_ROUNDS if explorer().sweeps else MAX_ROUNDS
        while index < self.length:
            if index >= most and self.is_long():
                self.refuse_loop()
            explorer().step()
            yield self.item(index)
            index += 1

    def is_long(self, most: int = 10 * MAX_ROUNDS) -> bool:
        """Whether its length is unknown, and may be too great to go through."""
        length = self.length
        return isinstance(length, Symbol) and explorer().can_really(length.term > most)

    def is_vast(self) -> bool:
        return self.is_long(LONGEST)

    def listed(self) -> Value:
        """The plain tuple or list, with a fork for each length."""
        return self.kind(iter(self))

    def converted(self, kind: type) -> Value:
        """The tuple or list of these items."""
        stays_symbolic = self.is_long(MAX_ROUNDS) and not (self.kind is range and self.is_vast())
        return Joined(kind, [self]) if stays_symbolic else kind(iter(self))

    def pieces(self) -> tuple[list["Series"], bool]:
        """Sequences with the same items that are simpler to sweep, and whether in this order."""
        return [self], True

    def ascending(self) -> "Series | None":
        """The same numbers from the least up, if that takes no comparisons."""
        if self.sole() is not self:
            return self.sole().ascending()
        return self if self.order > 0 else self.backwards() if self.order else None

    def size(self) -> Value:
        return self.length

    def __len__(self) -> int:
        return sum(1 for _ in iter(self))

    def __bool__(self) -> bool:
        return bool(self.length > 0)

    def __getitem__(self, index: Value) -> Value:
        if isinstance(index, slice):
            return self._sliced(*_slice_bounds(index, self.length))
        return self.item(checked_index(index, self.length))

    def _sliced(self, start: Value, stop: Value, step: int) -> Value:
        return self.part(start, _steps(start, stop, step), step).converted(self.kind)

    def part(self, start: Value, length: Value, step: int = 1) -> "Series":
        """The slice with so many items, all of which exist."""
        order, item = self.order if step > 0 else -self.order, self.item
        return Series(self.kind, length, lambda index: item(start + index * step), order)

    def backwards(self) -> "Series":
        return self.part(self.length - 1, self.length, -1)

    def __reversed__(self) -> Iterator[Value]:
        return iter(self.backwards())

    def count_below(self, value: Value, inclusive: bool) -> Value:
        """How many items are less than this number, or no greater; None if that takes a search."""
        return None

    def place_of(self, value: Value) -> Value:
        """Where the value would go among sorted items; None if that takes a search."""
        return self.count_below(value, False) if self.order > 0 and is_exact(value) else None

    def __contains__(self, value: Value) -> bool:
        if (place := self.place_of(value)) is not None:
            return bool(place < self.length and self.item(place) == value)
        return any(_matches(item, value) for item in self)

    def index(self, value: Value, /) -> Value:
        if value not in self:
            raise ValueError("it is not in the sequence")
        place = self.place_of(value)
        return operator.indexOf(iter(self), value) if place is None else place

    def count(self, value: Value, /) -> Value:
        if (place := self.place_of(value)) is not None:
            return self.count_below(value, True) - place
        return operator.countOf(iter(self), value)

    def __eq__(self, other: Value) -> Value:
        if not (isinstance(other, Series | tuple | list) and _is_a(other, self.kind)):
            return NotImplemented
        if isinstance(other, Series) and (self.sole() is not self or other.sole() is not other):
            one, another = self.sole(), other.sole()
            if one.kind is another.kind:
                return one == another
        length = other.length if isinstance(other, Series) else len(other)
        return self.length == length and all(map(_matches, self, other))

    def sole(self) -> "Series":
        """The sequence that this one only wraps, or else itself."""
        return self

    __hash__ = Proxy.__hash__
    __lt__, __le__ = _on_listed(operator.lt), _on_listed(operator.le)
    __gt__, __ge__ = _on_listed(operator.gt), _on_listed(operator.ge)
    __mul__ = __rmul__ = _on_listed(operator.mul)

    __add__ = _on_listed(operator.add)

    def __radd__(self, other: Value) -> Value:
        # Python asks here before it extends a list in place, so a list must get no answer.
        return NotImplemented if isinstance(other, list) else other + self.listed()

    def __iadd__(self, other: Value) -> Value:
        return added(self, other)


class Shuffled(Series):
    """The items of some sequences, in an order that is unknown."""

    def __init__(self, parts: Sequence[Series]) -> None:
        self._parts = parts
        super().__init__(tuple, sum(part.length for part in parts), self._refuse)

    def _refuse(self, index: Value) -> NoReturn:
        raise NeedsAgents("depends on the order of any number of agents")

    def pieces(self) -> tuple[list[Series], bool]:
        return [piece for part in self._parts for piece in part.pieces()[0]], False


class Joined(Series):
    """Sequences end to end, as in ``[*wanting, last]``. Only such a list can change."""

    parts: list[Series]
    is_watched = False
    """Whether an iterator holds its items as they are now."""

    def __init__(self, kind: type, parts: Sequence[Value]) -> None:
        self.kind, self._born = kind, era()
        self._hold(parts)

    def _hold(self, given: Sequence[Value]) -> None:
        parts: list[Series] = []
        for part in given:
            if isinstance(part, Joined):
                parts += part.parts
            else:
                parts += [part] if isinstance(part, Series) else [repeated(x, 1) for x in part]

        def item(index: Value) -> Value:
            for part in parts[:-1]:
                if index < part.length:
                    return part.item(index)
                index -= part.length
            return parts[-1].item(index)

        self.parts, lengths = parts, [part.length for part in parts] or [0]
        order = getattr(given[0], "order", 0) if len(given) == 1 else 0
        super().__init__(self.kind, reduce(operator.add, lengths), item, order)

    def become(self, *parts: Value) -> None:
        check_changeable(self._born)
        if self.is_watched:
            raise NeedsAgents("changes a list of unknown length while it goes through it")
        self._hold(parts)

    def append(self, item: Value, /) -> None:
        self.become(self, [item])

    def extend(self, items: Value, /) -> None:
        is_long = isinstance(items, Series) and items.is_long()
        self.become(self, items if is_long else list(iter(items)))

    def reverse(self) -> None:
        self.become(self.backwards())

    def __iadd__(self, other: Value) -> Value:
        if self.kind is not list:
            return added(self, other)
        self.extend(other)
        return self

    def __setitem__(self, index: Value, value: Value = None) -> None:
        raise NeedsAgents("changes an item of a list of unknown length")

    __delitem__ = __setitem__

    def __imul__(self, other: Value) -> Value:
        if self.kind is list:
            raise NeedsAgents("repeats a list of unknown length")
        return self * other

    def sole(self) -> Series:
        return self.parts[0] if len(self.parts) == 1 else self

    def part(self, start: Value, length: Value, step: int = 1) -> Series:
        if len(self.parts) != 1:
            return super().part(start, length, step)
        return self.parts[0].part(start, length, step)

    def count_below(self, value: Value, inclusive: bool) -> Value:
        return self.parts[0].count_below(value, inclusive) if len(self.parts) == 1 else None

    def pieces(self) -> tuple[list[Series], bool]:
        split = [part.pieces() for part in self.parts]
        return [piece for pieces, _ in split for piece in pieces], all(each for _, each in split)


def repeated(value: Value, count: Value) -> Series:
    return Series(tuple, count, lambda _: value, order=int(is_exact(value)))


def joined(parts: Sequence[Series], is_ordered: bool = True) -> Series:
    if not is_ordered:
        return Shuffled(parts)
    return parts[0] if len(parts) == 1 else Joined(tuple, parts)


def _is_long(value: Value) -> bool:
    return isinstance(value, Series) and value.is_long()


def extended(items: Value, more: Value) -> Value:
    """A list that nothing else holds, with more items."""
    if isinstance(items, Series) or _is_long(more):
        return Joined(list, [items, more] if isinstance(items, Series) or items else [more])
    items.extend(more)
    return items


def added(one: Value, other: Value) -> Value:
    kind = type_of(one)
    if kind in (tuple, list) and type_of(other) is kind and (_is_long(one) or _is_long(other)):
        return Joined(kind, [one, other])
    return one + other


def multiplied(one: Value, other: Value) -> Value:
    for items, count in ((one, other), (other, one)):
        is_counted = isinstance(count, Symbol) and count.kind is int
        if is_counted and type(items) in (tuple, list) and len(items) == 1:
            if explorer().can_really(count.term > LONGEST):
                break
            return repeated(items[0], greatest(count, 0)).converted(type(items))
    return one * other


class Span(Series):
    """A range."""

    exposed = Series.exposed | {"start", "stop", "step"}

    def __init__(self, start: Value, stop: Value, step: int = 1, length: Value = None) -> None:
        self.start, self.stop, self.step = start, stop, step
        length = _steps(start, stop, step) if length is None else length
        super().__init__(range, length, lambda index: start + index * step, 1 if step > 0 else -1)

    def refuse_loop(self) -> NoReturn:
        if not self.is_vast():
            super().refuse_loop()
        raise Unsupported(
            "goes through a range that grows with the line",
            "Work the node out by arithmetic, or try only a few candidates, such as the agents' "
            "nodes and their neighbours.",
        )

    def listed(self) -> NoReturn:
        raise TypeError("a range has no such operator")

    def size(self) -> Value:
        is_vast = term_of(self.length) > sys.maxsize
        if is_vast is not False and explorer().can_really(is_vast):
            raise Unsupported("takes the length of a range that may be too long for len")
        return self.length

    def _sliced(self, start: Value, stop: Value, step: int) -> "Span":
        return Span(self.item(start), self.item(stop), self.step * step)

    def __contains__(self, value: Value) -> bool:
        if type_of(value) in (type(None), str, tuple):
            return False
        if not is_exact(value):
            raise self.refusal(f"'in' with {described(value)} and")
        if not is_int(value):
            return bool(value % 1 == 0 and math.floor(value) in self)
        node, start, stop = term_of(value), term_of(self.start), term_of(self.stop)
        bounds = [start <= node, node < stop] if self.step > 0 else [stop < node, node <= start]
        if abs(self.step) > 1:
            bounds.append(term_of((value - self.start) % self.step) == 0)
        is_plain = all(isinstance(bound, bool) for bound in bounds)
        return all(bounds) if is_plain else decide(all_of(bounds))

    def index(self, value: Value, /) -> Value:
        if value not in self:
            raise ValueError("it is not in the range")
        return (whole(value) - self.start) // self.step

    def __eq__(self, other: Value) -> Value:
        if not isinstance(other, Span):
            return NotImplemented
        if self.length != other.length:
            return False
        return not self or (
            self.start == other.start and (self.step == other.step or self.length == 1)
        )

    __hash__ = Proxy.__hash__


def make_range(*bounds: Value) -> Span:
    if not 1 <= len(bounds) <= 3:
        raise TypeError("range takes one to three arguments")
    start, stop = map(whole, bounds[:2]) if len(bounds) > 1 else (0, whole(bounds[0]))
    return Span(start, stop, _step(bounds[2]) if len(bounds) == 3 else 1)


def checked_index(index: Value, length: Value) -> Value:
    """The index counted from the front, which may be negative as in Python."""
    position = whole(index)
    if position < 0:
        position += length
        if position < 0:
            raise IndexError("index out of range")
    elif position >= length:
        raise IndexError("index out of range")
    return position


def _is_a(value: Value, kind: type) -> bool:
    return issubclass(type_of(value) or object, kind)


def _step(given: Value) -> int:
    step = operator.index(given)
    if step == 0:
        raise ValueError("a step cannot be zero")
    return step


def _steps(start: Value, stop: Value, step: int) -> Value:
    count = -((start - stop) // step)
    return either(term_of(count) > 0, count, 0)


def _slice_bounds(part: slice, length: Value) -> tuple[Value, Value, int]:
    """As ``slice.indices``."""
    step = 1 if part.step is None else _step(part.step)
    lowest, highest = (0, length) if step > 0 else (-1, length - 1)

    def bound(given: Value, default: Value) -> Value:
        if given is None:
            return default
        index = whole(given)
        return max(index + length, lowest) if index < 0 else min(index, highest)

    first, last = (lowest, highest) if step > 0 else (highest, lowest)
    return bound(part.start, first), bound(part.stop, last), step
