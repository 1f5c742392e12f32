"""Sets. Their order comes from hashes, so only what does not depend on it is modelled."""

from collections.abc import Callable, Iterator

from hetloc.proving.interpreter.containers import Keyed
from hetloc.proving.interpreter.numbers import is_exact, is_int
from hetloc.proving.interpreter.proxies import Proxy, Value, type_of
from hetloc.proving.interpreter.refusals import Unsupported, unmodelled


def _operator(method: Callable[["Members", Value], Value]) -> Callable[["Members", Value], Value]:
    return lambda self, other: method(self, other) if isinstance(other, Members) else NotImplemented


def _in_place(name: str) -> Callable[["Members", Value], Value]:
    def method(self: "Members", other: Value) -> Value:
        if self.kind is frozenset or not isinstance(other, Members):
            return NotImplemented
        self.before_change()
        self._keys = getattr(self, name)(other)._keys
        self._version += 1
        return self

    return method


class Members(Keyed):
    """A frozenset."""

    kind: type = frozenset
    exposed = frozenset(
        {"difference", "intersection", "isdisjoint", "issubset", "issuperset", "union"}
    )
    is_report = False
    """A report holds 0, 1 or both, and a frozenset of these always gives 0 first."""

    def __init__(self, source: Value = (), /) -> None:
        super().__init__()
        for member in in_any_order(source):
            self._include(member)

    def _include(self, member: Value) -> None:
        if (at := self._find(member)) is None:
            self._keys.append(member)
            self._version += 1
        else:
            _check_alike(self._keys[at], member)

    def __iter__(self) -> Iterator[Value]:
        if len(self) > 1 and not self.is_report:
            raise Unsupported(
                "goes through a set, whose order depends on hashes", "Go through sorted(...) of it."
            )
        return (self._keys[at] for at in self.places())

    def union(self, *others: Value) -> "Members":
        return type(self)([member for part in (self, *others) for member in in_any_order(part)])

    def intersection(self, other: Value, /) -> "Members":
        theirs = Members(_listed_already(other))
        # Either set's member may be kept, so the union's check that they are alike is needed.
        return type(self)([m for m in self.union(theirs)._keys if m in self and m in theirs])

    def difference(self, other: Value, /) -> "Members":
        theirs = Members(_listed_already(other))
        return type(self)([member for member in self._keys if member not in theirs])

    def symmetric_difference(self, other: "Members", /) -> "Members":
        return self.difference(other).union(other.difference(self))

    def issubset(self, other: Value, /) -> bool:
        return not self.difference(other)

    def issuperset(self, other: Value, /) -> bool:
        return all(member in self for member in _listed_already(other))

    def isdisjoint(self, other: Value, /) -> bool:
        return not any(member in self for member in _listed_already(other))

    __or__, __and__ = _operator(union), _operator(intersection)
    __sub__, __xor__ = _operator(difference), _operator(symmetric_difference)
    __ior__, __iand__ = _in_place("union"), _in_place("intersection")
    __isub__, __ixor__ = _in_place("difference"), _in_place("symmetric_difference")
    __le__, __ge__ = _operator(issubset), _operator(issuperset)
    __lt__ = _operator(lambda self, other: len(self) < len(other) and self <= other)
    __gt__ = _operator(lambda self, other: len(self) > len(other) and self >= other)
    __eq__ = _operator(lambda self, other: len(self) == len(other) and self <= other)
    __hash__ = Proxy.__hash__


class ChangingMembers(Members):
    """A set."""

    kind = set
    has_identity = True
    exposed = Members.exposed | {"add", "copy", "discard", "remove", "update"}

    def add(self, member: Value, /) -> None:
        self.before_change()
        self._include(member)

    def update(self, *others: Value) -> None:
        for other in others:
            for member in in_any_order(other):
                self.add(member)

    def discard(self, member: Value, /) -> None:
        self.before_change()
        if (at := self._find(member)) is not None:
            del self._keys[at]
            self._version += 1

    def remove(self, member: Value, /) -> None:
        if member not in self:
            raise KeyError("no such member")
        self.discard(member)

    def copy(self) -> Members:
        return self.union()


def in_any_order(source: Value) -> Value:
    """The items, for a caller whose result does not depend on their order."""
    return list(source._keys) if isinstance(source, Members) else source


def for_sorting(source: Value) -> Value:
    """The items, in any order if they are a set's and so totally ordered that it cannot matter."""
    if isinstance(source, Members):
        members = in_any_order(source)
        rows = all(type(member) is tuple and all(map(is_exact, member)) for member in members)
        if rows or all(map(is_exact, members)):
            return members
    return source


def _listed_already(source: Value) -> Value:
    """How far Python advances an iterator here depends on its version."""
    if type_of(source) is None:
        raise unmodelled("a test of a set against an iterator")
    return in_any_order(source)


def _check_alike(one: Value, other: Value) -> None:
    """Which of two equal members a set keeps is not modelled, so it must make no difference."""
    is_opaque = isinstance(one, Members) and not all(map(is_int, one._keys + other._keys))
    if type_of(one) is not type_of(other) or is_opaque:
        raise unmodelled("a set with members that are equal but may be told apart")
    if isinstance(one, tuple):
        for own, theirs in zip(one, other, strict=True):
            _check_alike(own, theirs)
