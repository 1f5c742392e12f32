"""The base of the values that stand in for real ones.

Interpreted code holds only proxies, and the plain values for which :func:`type_of` answers.
A built-in function therefore never runs the user's code, except through a proxy's methods,
and those either do as the real value would or refuse.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from fractions import Fraction
from typing import Any, ClassVar, TypeAlias

from hetloc.proving.interpreter.refusals import NeedsAgents, Unsupported, unmodelled

Value: TypeAlias = Any
"""Whatever interpreted code holds."""
SCALARS = (type(None), bool, int, float, str, Fraction, type(NotImplemented), type(Ellipsis))
_era = ContextVar("era", default=0)


def era() -> int:
    """A value may change only in the era in which it was made."""
    return _era.get()


def seal() -> None:
    """From now on, nothing that exists may change."""
    _era.set(era() + 1)


@contextmanager
def read_only() -> Iterator[None]:
    """For code that is not run as often as Python would run it, and so must leave no trace."""
    token = _era.set(era() + 1)
    try:
        yield
    finally:
        _era.reset(token)


def check_changeable(born: int = 0) -> None:
    """A plain list does not know its era, and so counts as of the first."""
    if born < era():
        raise NeedsAgents("changes a value in code that is run any number of times")


class Proxy:
    kind: type | None = None
    """The real value's class, if that is known."""
    exposed: ClassVar[frozenset[str]] = frozenset()
    """The attributes that model the real value's."""
    has_identity = False
    """Whether ``is`` on such proxies answers as it does on the real values."""

    def refusal(self, operation: str) -> Unsupported:
        return unmodelled(f"{operation} {described(self)}")

    def __eq__(self, other: object) -> bool:
        raise self.refusal("== on")

    def __bool__(self) -> bool:
        raise self.refusal("the truth of")

    def __hash__(self) -> int:
        raise self.refusal("the hash of")

    def __repr__(self) -> str:
        raise self.refusal("the text of")

    def __format__(self, specification: str) -> str:
        raise self.refusal("the text of")


class Routine(Proxy):
    """A model of a built-in function, or a bound method."""

    def __init__(self, function: Callable[..., Value]) -> None:
        self._function = function

    def __call__(self, /, *arguments: Value, **keywords: Value) -> Value:
        return self._function(*arguments, **keywords)

    def __bool__(self) -> bool:
        return True


class Text(Proxy):
    """A string whose characters are unknown. It will do for a message, and for nothing else."""

    kind = str

    def refusal(self, operation: str) -> Unsupported:
        return Unsupported("looks into text that it made from a number", "Compare the numbers.")

    def __add__(self, other: Value) -> "Text":
        if type_of(other) is not str:
            raise self.refusal("+ on")
        # A new one, as lists and tuples take an item to equal itself without asking it.
        return Text()

    __radd__ = __add__

    def __len__(self) -> int:
        raise self.refusal("the length of")

    def __getitem__(self, index: Value) -> Value:
        raise self.refusal("an item of")


class Named(tuple[Value, ...]):
    """An instance of a named tuple class that overrides none of tuple's operators."""

    kind: type


def type_of(value: Value) -> type | None:
    """The real value's class; None for iterators and others whose class is not tracked."""
    if isinstance(value, Proxy | Named):
        return value.kind
    is_plain = type(value) in (*SCALARS, tuple, list, slice) or isinstance(value, Exception)
    return type(value) if is_plain else None


def known_type(value: Value) -> type:
    if (kind := type_of(value)) is None:
        raise unmodelled("the type of a function or iterator")
    return kind


def described(value: Value) -> str:
    kind = type_of(value)
    return "a function or iterator" if kind is None else f"a value of type {kind.__name__}"


def is_same(one: Value, other: Value) -> bool:
    """The operator ``is``. Whether equal numbers or tuples are one object is CPython's secret."""
    for value in (one, other):
        is_singleton = value is None or type(value) is bool or value is NotImplemented
        if is_singleton or (isinstance(value, Proxy) and value.has_identity):
            return one is other
    if type(one) is list and type(other) is list:
        return one is other
    raise Unsupported(f"uses 'is' on {described(one)}", "Compare with == instead.")
