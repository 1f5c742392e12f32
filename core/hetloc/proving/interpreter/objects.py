"""Instances, classes, modules and functions. Their special methods are interpreted too."""

import abc
import numbers
import types
from collections.abc import Callable, Iterator
from fractions import Fraction
from typing import Protocol

from hetloc.proving.interpreter.containers import Table
from hetloc.proving.interpreter.proxies import SCALARS, Proxy, Value, era, read_only
from hetloc.proving.interpreter.refusals import unmodelled

ABSENT = object()
# Python falls back on these classes' own operators for their subclasses, and proxies would not.
_MODELLED = (int, float, Fraction, str, tuple, list, dict, set, frozenset)
_OPERATORS = "add sub mul truediv floordiv mod divmod pow lshift rshift and or xor matmul"
_REFLECTED = {f"__r{stem}__" for stem in _OPERATORS.split()}
_COMPARISONS = "eq lt le gt ge"
_OTHER_METHODS = "neg pos abs invert floor ceil trunc round len iter next reversed setitem delitem"


class Interpreter(Protocol):
    def admit(self, real: object) -> Value:
        """What stands for a value from outside the call."""

    def call(self, real: object, /, *arguments: Value, **keywords: Value) -> Value:
        """Call something from outside the call."""


def class_attribute(kind: type, name: str, after: type | None = None) -> Value:
    """The attribute as the class or a base defines it, without running any code."""
    bases = kind.__mro__
    for base in bases[bases.index(after) + 1 if after else 0 :]:
        if name in vars(base):
            return vars(base)[name]
    return ABSENT


def is_built_in(kind: type) -> bool:
    """A class that exec made may also give its module as builtins, so the flag decides."""
    heap_type_flag = 1 << 9
    return not kind.__flags__ & heap_type_flag


class Object(Proxy):
    kind: type
    has_identity = True

    def __init__(self, machine: Interpreter, kind: type) -> None:
        self.machine, self.kind = machine, kind

    def defines(self, name: str) -> bool:
        """Whether the class has this method, other than from ``object``."""
        return class_attribute(self.kind, name) is not vars(object).get(name, ABSENT)

    def special(self, name: str, /, *arguments: Value, **keywords: Value) -> Value:
        method = class_attribute(self.kind, name)
        if method is ABSENT:
            raise TypeError(f"{self.kind.__name__} has no {name}")
        if type(method) is not types.FunctionType or issubclass(self.kind, _MODELLED):
            raise self.refusal(f"{name} of")
        return self.machine.call(method, self, *arguments, **keywords)

    def operate(self, name: str, other: Value) -> Value:
        if isinstance(other, Object) and self.kind in other.kind.__mro__[1:] and self.defines(name):
            # Python would ask the subclass first, but both proxies are of one class.
            raise self.refusal("an operator between a subclass's instance and")
        if issubclass(self.kind, numbers.Number):
            # A Fraction would know the real value for a number, and work with it directly.
            raise self.refusal("an operator on")
        if name in _REFLECTED and isinstance(other, Object) and other.kind is self.kind:
            return NotImplemented  # Python does not ask the right operand of the left one's class.
        return self.special(name, other) if self.defines(name) else NotImplemented

    def __ne__(self, other: Value) -> Value:
        if self.defines("__ne__"):
            return self.operate("__ne__", other)
        is_equal = True if other is self and not self.defines("__eq__") else self.__eq__(other)
        return is_equal if is_equal is NotImplemented else not is_equal

    def __bool__(self) -> bool:
        with read_only():  # how often Python asks depends on its version
            if self.defines("__bool__"):
                return self.special("__bool__")  # type: ignore[no-any-return]
            return not self.defines("__len__") or len(self) > 0  # type: ignore[arg-type]

    def __contains__(self, item: Value) -> bool:
        if self.defines("__contains__"):
            return bool(self.special("__contains__", item))
        items: Iterator[Value] = iter(self)
        return item in items

    def __getitem__(self, key: Value) -> Value:
        return self.special("__getitem__", key)

    def __call__(self, /, *arguments: Value, **keywords: Value) -> Value:
        return self.special("__call__", *arguments, **keywords)

    def __index__(self) -> int:
        raise self.refusal("the number in")


def _operator(name: str) -> Callable[[Object, Value], Value]:
    return lambda self, other: self.operate(name, other)


def _method(name: str) -> Callable[..., Value]:
    return lambda self, *arguments: self.special(name, *arguments)


for _stem in _OPERATORS.split():
    for _name in (f"__{_stem}__", f"__r{_stem}__", f"__i{_stem}__"):
        setattr(Object, _name, _operator(_name))
for _stem in _COMPARISONS.split():
    setattr(Object, f"__{_stem}__", _operator(f"__{_stem}__"))
for _stem in _OTHER_METHODS.split():
    setattr(Object, f"__{_stem}__", _method(f"__{_stem}__"))


class Made(Object):
    """An instance that the call made, and so may change."""

    def __init__(self, machine: Interpreter, kind: type) -> None:
        super().__init__(machine, kind)
        self.slots: dict[str, Value] = {}
        self.fields = Table()
        self.born = era()


class Outside(Object):
    """Something that outlives the call. It may be read, but never changed."""

    def __init__(self, machine: Interpreter, real: object) -> None:
        super().__init__(machine, type(real))
        self.real: Value = real

    def __call__(self, /, *arguments: Value, **keywords: Value) -> Value:
        return self.machine.call(self.real, *arguments, **keywords)

    def __getitem__(self, key: Value) -> Value:
        is_generic = self.kind.__module__ == "typing" or (
            isinstance(self.real, type)
            and (is_built_in(self.real) or self.real.__module__ == "collections.abc")
        )
        if is_generic:
            return self.machine.admit(self.real[_annotation(key)])
        return super().__getitem__(key)

    def operate(self, name: str, other: Value) -> Value:
        if name in ("__or__", "__ror__") and _is_annotation(self.real):
            return self.machine.admit(getattr(self.kind, name)(self.real, _annotation(other)))
        return super().operate(name, other)


def _is_annotation(real: object) -> bool:
    """Inner functions' annotations are evaluated in the call, and isinstance takes unions."""
    kinds = (type, abc.ABCMeta, types.GenericAlias, types.UnionType)
    return type(real) in kinds or type(real).__module__ == "typing"


def _annotation(value: Value) -> Value:
    if type(value) in (tuple, list):
        return type(value)(map(_annotation, value))
    if type(value) in SCALARS:
        return value
    if isinstance(value, Outside) and _is_annotation(value.real):
        return value.real
    raise unmodelled("an annotation that is not made of types")
