"""Dicts, and what sets share with them. Keys are found by comparing them, which may fork."""

from collections.abc import Callable, Iterator
from enum import Enum

from hetloc.proving.interpreter.numbers import Symbol
from hetloc.proving.interpreter.proxies import (
    SCALARS,
    Proxy,
    Value,
    check_changeable,
    described,
    era,
    type_of,
)
from hetloc.proving.interpreter.refusals import Impure, unmodelled
from hetloc.proving.interpreter.sequences import Series

_ABSENT = object()


def _check_key(key: Value) -> None:
    """Comparing finds what hashing would only if equal keys surely have equal hashes."""
    kind: Value = type_of(key)
    if kind in (list, dict, set):
        raise TypeError("unhashable type")
    if isinstance(key, tuple):
        for part in key:
            _check_key(part)
    elif not (type(key) in SCALARS or isinstance(key, Symbol | Series | Keyed)):
        is_by_identity = kind is not None and kind.__eq__ is object.__eq__
        if not (is_by_identity and kind.__hash__ in (object.__hash__, Enum.__hash__)):
            raise unmodelled(f"{described(key)} as a key or a member of a set")


class Keyed(Proxy):
    kind: type
    is_shared = False
    """Whether it was made outside the call, and so must not change."""

    def __init__(self) -> None:
        self._keys: list[Value] = []
        self._version, self._born = 0, era()

    def _find(self, key: Value) -> int | None:
        _check_key(key)
        return next((at for at, own in enumerate(self._keys) if own is key or own == key), None)

    def before_change(self) -> None:
        if self.is_shared:
            raise Impure(f"changes a {self.kind.__name__} that outlives the call")
        check_changeable(self._born)

    def places(self) -> Iterator[int]:
        version = self._version

        def unless_changed() -> Iterator[int]:
            at = 0
            while version == self._version:
                if at == len(self._keys):
                    return
                yield at
                at += 1
            raise unmodelled(f"a {self.kind.__name__} that changes during a loop over it")

        return unless_changed()

    def __contains__(self, key: Value) -> bool:
        return self._find(key) is not None

    def __len__(self) -> int:
        return len(self._keys)

    def __bool__(self) -> bool:
        return bool(self._keys)


class Table(Keyed):
    """A dict."""

    kind = dict
    has_identity = True
    exposed = frozenset({"copy", "get", "items", "keys", "pop", "setdefault", "update", "values"})

    def __init__(self, source: Value = (), /, **named: Value) -> None:
        super().__init__()
        self._values: list[Value] = []
        self.update(source, **named)

    def update(self, source: Value = (), /, **named: Value) -> None:
        if isinstance(source, Table):
            source = list(source.items())
        elif hasattr(type_of(source), "keys"):
            raise unmodelled(f"{described(source)} as a dict")
        for key, value in source:
            self[key] = value
        for name, value in named.items():
            self[name] = value

    def __getitem__(self, key: Value) -> Value:
        if (at := self._find(key)) is None:
            raise KeyError("no such key")
        return self._values[at]

    def __setitem__(self, key: Value, value: Value) -> None:
        self.before_change()
        if (at := self._find(key)) is None:
            self._keys.append(key)
            self._values.append(value)
            self._version += 1
        else:
            self._values[at] = value

    def __delitem__(self, key: Value) -> None:
        self.pop(key)

    def pop(self, key: Value, default: Value = _ABSENT, /) -> Value:
        self.before_change()
        if (at := self._find(key)) is None:
            if default is _ABSENT:
                raise KeyError("no such key")
            return default
        self._version += 1
        del self._keys[at]
        return self._values.pop(at)

    def get(self, key: Value, default: Value = None, /) -> Value:
        at = self._find(key)
        return default if at is None else self._values[at]

    def setdefault(self, key: Value, default: Value = None, /) -> Value:
        if key not in self:
            self[key] = default
        return self[key]

    def copy(self) -> "Table":
        return Table(self)

    def keys(self) -> "View":
        return View(self, lambda at: self._keys[at])

    def values(self) -> "View":
        return View(self, lambda at: self._values[at])

    def items(self) -> "View":
        return View(self, lambda at: (self._keys[at], self._values[at]))

    def __iter__(self) -> Iterator[Value]:
        return iter(self.keys())

    def __reversed__(self) -> Iterator[Value]:
        raise self.refusal("reversed on")


class View(Proxy):
    """A dict's keys, values or items."""

    def __init__(self, table: Table, entry: Callable[[int], Value]) -> None:
        self._table, self._entry = table, entry

    def __iter__(self) -> Iterator[Value]:
        return map(self._entry, self._table.places())

    def __len__(self) -> int:
        return len(self._table)

    def __bool__(self) -> bool:
        return bool(self._table)

    def __contains__(self, value: Value) -> bool:
        _check_key(value)
        return value in list(self)
