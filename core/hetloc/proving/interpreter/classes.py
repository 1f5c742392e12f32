"""Making instances of the user's classes, and asking what a value is an instance of."""

import abc
import enum
import sys
import types
import typing
from collections import namedtuple

from hetloc.proving.interpreter.objects import (
    ABSENT,
    Interpreter,
    Made,
    Outside,
    class_attribute,
    is_built_in,
)
from hetloc.proving.interpreter.proxies import Named, Value, known_type
from hetloc.proving.interpreter.refusals import unmodelled

_NAMED_TUPLE_METHODS = {*vars(namedtuple("Empty", "")), "__str__"}
_METACLASSES = (type, abc.ABCMeta, enum.EnumType, type(typing.Protocol), type(typing.Any))
# Other built-in exceptions look into their arguments: OSError(2, "") is a FileNotFoundError.
_PLAIN_EXCEPTIONS = {
    *(object, BaseException, Exception, ArithmeticError, AssertionError, AttributeError),
    *(IndexError, KeyError, LookupError, NameError, NotImplementedError, OverflowError),
    *(RuntimeError, StopIteration, TypeError, ValueError, ZeroDivisionError),
}
_NEVER_CALLED = {
    *("__annotations__", "__doc__", "__firstlineno__", "__match_args__", "__module__"),
    *("__orig_bases__", "__parameters__", "__slots__", "__static_attributes__"),
    *("__type_params__", "__weakref__", "__annotate__", "__annotate_func__"),
    *("__annotations_cache__", "__classdictcell__"),
}


def instantiate(machine: Interpreter, kind: type, /, *arguments: Value, **keywords: Value) -> Value:
    check_metaclass(kind)
    creator = class_attribute(kind, "__new__")
    is_plain = class_attribute(type(kind), "__call__") is vars(type)["__call__"]
    if is_plain and _is_plain_exception(kind):
        return kind(*arguments, **keywords)
    if is_plain and is_named_tuple(kind):
        return machine.call(creator.__func__, machine.admit(kind), *arguments, **keywords)
    is_abstract = getattr(kind, "__abstractmethods__", None)
    if not is_plain or creator is not object.__new__ or is_abstract or hasattr(kind, "__del__"):
        raise unmodelled(kind.__name__)
    check_followed(kind)
    made = Made(machine, kind)
    if made.defines("__init__"):
        if made.special("__init__", *arguments, **keywords) is not None:
            raise TypeError("__init__ should return None")
    elif arguments or keywords:
        raise TypeError(f"{kind.__name__} takes no arguments")
    return made


def _is_plain_exception(kind: type) -> bool:
    built_in_bases = set(filter(is_built_in, kind.__mro__))
    is_plain = built_in_bases <= _PLAIN_EXCEPTIONS and not _methods(kind)
    return is_plain and issubclass(kind, Exception)


def _methods(kind: type) -> set[str]:
    """The names of what the class and its bases define in Python and Python might call.

    A special name counts whatever its value: ``__hash__ = None`` changes behaviour too.
    """
    return {
        name
        for base in kind.__mro__
        if not is_built_in(base)
        for name, found in vars(base).items()
        if name not in _NEVER_CALLED
        and (name.startswith("__") or callable(found) or hasattr(found, "__get__"))
    }


def is_named_tuple(kind: type) -> bool:
    """Whether it is one, and its instances behave as plain tuples under every operator."""
    if not issubclass(kind, tuple) or class_attribute(kind, "_make") is ABSENT:
        return False
    special = {name for name in _methods(kind) if name.startswith("__")}
    return special <= _NAMED_TUPLE_METHODS | {"__dict__", "__class_getitem__"}


def named(kind: type, items: Value) -> Named:
    instance = Named(items)
    instance.kind = kind
    return instance


def new_tuple(kind: Value, items: Value, /) -> Named:
    """As ``tuple.__new__``, which a named tuple's constructor calls."""
    if not (
        isinstance(kind, Outside) and isinstance(kind.real, type) and is_named_tuple(kind.real)
    ):
        raise unmodelled("tuple.__new__")
    return named(kind.real, items)


def _has_known_metaclass(kind: object) -> bool:
    # The backport is slow to import, and no class can come from it before it is.
    backport = type(sys.modules.get("typing_extensions", typing).Protocol)
    return any(type(kind) is known for known in (*_METACLASSES, backport))


def check_metaclass(kind: type) -> None:
    """Another metaclass could answer the models' own questions about the class."""
    if not _has_known_metaclass(kind):
        raise unmodelled("a class with a metaclass of its own")


def check_followed(kind: type) -> None:
    """Refuse a class of whose instances Python would ask something that no proxy passes on."""
    if class_attribute(kind, "__class__") is not vars(object)["__class__"]:
        raise unmodelled(f"{kind.__name__}, whose instances give another class as theirs")
    if type(class_attribute(kind, "__length_hint__")) is types.FunctionType:
        raise unmodelled(f"the __length_hint__ of {kind.__name__}")


def is_instance(value: Value, wanted: Value, /) -> bool:
    return _derives(known_type(value), wanted)


def is_subclass(kind: Value, wanted: Value, /) -> bool:
    if not (isinstance(kind, Outside) and isinstance(kind.real, type)):
        raise TypeError("issubclass needs a class")
    return _derives(kind.real, wanted)


def _derives(own: type, wanted: Value) -> bool:
    if type(wanted) is tuple:
        return any(_derives(own, each) for each in wanted)
    if not isinstance(wanted, Outside):
        raise TypeError("isinstance needs a class")
    kinds = wanted.real.__args__ if type(wanted.real) is types.UnionType else [wanted.real]
    for kind in kinds:
        is_plain = _has_known_metaclass(kind) and kind is not typing.Any
        if not is_plain or getattr(kind, "_is_protocol", False):
            raise unmodelled("isinstance with a class that has its own test")
        if not isinstance(kind, abc.ABCMeta):
            is_met = kind in own.__mro__
        elif kind in own.__mro__ or _has_standard_hook(kind):
            is_met = issubclass(own, kind)
        else:
            raise unmodelled("isinstance with an abstract class")
        if is_met:
            return True
    return False


def _has_standard_hook(kind: type) -> bool:
    return kind.__module__.partition(".")[0] in ("collections", "fractions", "hetloc", "numbers")
