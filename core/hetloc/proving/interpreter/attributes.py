"""Reading and writing attributes, by Python's rules for descriptors."""

import dataclasses
import enum
import itertools
import types
from collections import namedtuple
from fractions import Fraction
from functools import partial

import attrs

import hetloc
from hetloc.proving.interpreter.aggregates import count_of, in_order
from hetloc.proving.interpreter.containers import Table
from hetloc.proving.interpreter.objects import (
    ABSENT,
    Interpreter,
    Made,
    Object,
    Outside,
    class_attribute,
)
from hetloc.proving.interpreter.proxies import (
    Named,
    Proxy,
    Routine,
    Value,
    check_changeable,
    described,
    known_type,
    type_of,
)
from hetloc.proving.interpreter.refusals import Impure, NeedsAgents, is_faithful, mark, unmodelled
from hetloc.proving.interpreter.sequences import Joined, Series
from hetloc.proving.interpreter.streams import Stream
from hetloc.text import with_article

_TUPLE_FIELD = type(vars(namedtuple("Pair", "first second"))["first"])
_METHODS = (types.FunctionType, types.WrapperDescriptorType, types.MethodDescriptorType)
_PLAIN_ATTRIBUTES: dict[type, set[str]] = {
    int: {"numerator", "denominator"},
    Fraction: {"numerator", "denominator"},
    tuple: {"count", "index"},
    list: {"copy", "count", "index"},
}
_LIST_CHANGES = {"append", "clear", "extend", "insert", "pop", "remove", "reverse", "sort"}
_DEFAULT_READERS = [
    vars(kind).get("__getattribute__") for kind in (object, tuple, type, types.ModuleType)
]


class Super(Proxy):
    def __init__(self, after: type, owner: Value) -> None:
        self.after, self.owner = after, owner


def get_attribute(machine: Interpreter, owner: Value, name: str) -> Value:
    if isinstance(owner, Super):
        return _inherited(machine, owner, name)
    if name == "__class__":
        return machine.admit(known_type(owner))
    if isinstance(owner, Outside) and isinstance(owner.real, type):
        return _of_class(machine, owner, name)
    if isinstance(owner, Outside) and owner.real is hetloc and name in hetloc.__all__:
        return machine.admit(getattr(hetloc, name))  # which may not have been imported yet
    if isinstance(owner, Object | Named):
        try:
            return _of_instance(machine, owner, name)
        except AttributeError:
            if class_attribute(owner.kind, "__getattr__") is ABSENT:
                raise
            raise unmodelled(f"the __getattr__ of {owner.kind.__name__}") from None
    if type_of(owner) is list and name in _LIST_CHANGES:
        return Routine(partial(_change_list, owner, name))
    if isinstance(owner, Series) and name == "count":
        return Routine(partial(count_of, owner))
    exposed = owner.exposed if isinstance(owner, Proxy) else _PLAIN_ATTRIBUTES.get(type(owner), ())
    if name in exposed:
        found = getattr(owner, name)
        return Routine(found) if callable(found) else found
    kind = type_of(owner)
    if isinstance(owner, Proxy) and kind and kind.__module__.startswith("hetloc."):
        found = class_attribute(kind, name)
        if type(found) in (types.FunctionType, property):
            return _bound(machine, found, owner, kind)
        if found is ABSENT and attrs.has(kind) and name not in attrs.fields_dict(kind):
            raise _missing(kind, name)
    if owner is None and not hasattr(None, name):
        raise _missing(type(None), name)
    raise unmodelled(f"the attribute {name} of {described(owner)}")


def _change_list(items: Value, name: str, /, *arguments: Value, **keywords: Value) -> Value:
    if not isinstance(items, Series):
        check_changeable()
    elif isinstance(items, Joined) and name == "sort":
        return items.become(in_order(items, *arguments, **keywords))
    elif name not in ("append", "extend", "reverse"):
        raise NeedsAgents(f"uses {name} on a list of unknown length")
    return getattr(items, name)(*arguments, **keywords)


def _missing(kind: type, name: str) -> AttributeError:
    error = AttributeError(f"{kind.__name__} has no attribute {name}")
    has_fallback = (
        issubclass(kind, types.ModuleType) or class_attribute(kind, "__getattr__") is not ABSENT
    )
    mark(error, is_pythons=not has_fallback)
    return error


def attribute_or_default(
    machine: Interpreter, owner: Value, name: Value, /, *default: Value
) -> Value:
    """As ``getattr``."""
    if type(name) is not str or len(default) > 1:
        raise unmodelled("getattr with a computed name")
    try:
        return get_attribute(machine, owner, name)
    except AttributeError as error:
        if not default:
            raise
        if not is_faithful(error):
            raise unmodelled("a default for an attribute that may be computed") from None
        return default[0]


def evolved(machine: Interpreter, instance: Value, /, **changes: Value) -> Value:
    """As ``attrs.evolve``."""
    if not isinstance(instance, Object) and hasattr(instance, "evolved"):
        return instance.evolved(**changes)
    kind = known_type(instance)
    fields = [(each.name, each.alias) for each in attrs.fields(kind) if each.init]
    kept = {k: get_attribute(machine, instance, name) for name, k in fields if k not in changes}
    return machine.call(kind, **kept, **changes)


def replaced(machine: Interpreter, instance: Value, /, **changes: Value) -> Value:
    """As ``dataclasses.replace``."""
    kind: Value = known_type(instance)
    fields = dataclasses.fields(kind)
    if len(fields) != len(kind.__dataclass_fields__) or not all(each.init for each in fields):
        raise unmodelled("replace on a dataclass whose fields are not its arguments")
    names = [each.name for each in fields if each.name not in changes]
    return machine.call(kind, **{n: get_attribute(machine, instance, n) for n in names}, **changes)


def _check_reader(kind: type) -> None:
    if class_attribute(kind, "__getattribute__") not in _DEFAULT_READERS:
        raise unmodelled(f"an attribute of a value of type {kind.__name__}")


def _is_data_descriptor(found: object) -> bool:
    return any(class_attribute(type(found), n) is not ABSENT for n in ("__set__", "__delete__"))


def _of_instance(machine: Interpreter, owner: Object | Named, name: str) -> Value:
    _check_reader(owner.kind)
    found = class_attribute(owner.kind, name)
    if isinstance(owner, Made) and name == "__dict__" and owner.kind.__dictoffset__:
        return owner.fields
    if not _is_data_descriptor(found):
        if isinstance(owner, Made) and name in owner.fields:
            return owner.fields[name]
        if isinstance(owner, Outside) and name in getattr(owner.real, "__dict__", ()):
            return machine.admit(vars(owner.real)[name])
    if found is ABSENT:
        raise _missing(owner.kind, name)
    if (
        isinstance(owner, Named)
        and name in _PLAIN_ATTRIBUTES[tuple]
        and found is getattr(tuple, name)
    ):
        return Routine(getattr(owner, name))
    return _bound(machine, found, owner, owner.kind)


def _of_class(machine: Interpreter, owner: Outside, name: str) -> Value:
    kind = owner.real
    _check_reader(type(kind))
    if isinstance(kind, enum.EnumType) and name in kind.__members__:
        return machine.admit(kind.__members__[name])
    if name == "__name__":
        return kind.__name__
    if name == "__mro__":
        return machine.admit(kind.__mro__)
    if kind is itertools.chain and name == "from_iterable":
        return Routine(lambda parts, /: Stream(itertools.chain.from_iterable(parts)))
    found = class_attribute(kind, name)
    if found is ABSENT or _is_data_descriptor(class_attribute(type(kind), name)):
        raise unmodelled(f"the attribute {name} of the class {kind.__name__}")
    return _bound(machine, found, None, kind)


def _inherited(machine: Interpreter, parent: Super, name: str) -> Value:
    owner = parent.owner
    is_class = isinstance(owner, Outside) and isinstance(owner.real, type)
    kind = owner.real if is_class else known_type(owner)
    found = class_attribute(kind, name, parent.after) if parent.after in kind.__mro__ else ABSENT
    if found is ABSENT or name == "__class__":
        raise unmodelled(f"super().{name}")
    return _bound(machine, found, None if is_class else owner, kind)


def _bound(machine: Interpreter, found: Value, owner: Value, kind: type) -> Value:
    """What a class's attribute gives when it is read from an instance or, with None, the class."""
    descriptor = type(found)
    if class_attribute(descriptor, "__get__") is ABSENT:
        return machine.admit(found)
    if descriptor is staticmethod:
        return machine.admit(found.__func__)
    if descriptor is classmethod and type(found.__func__) is types.FunctionType:
        return Routine(partial(machine.call, found.__func__, machine.admit(kind)))
    if descriptor in _METHODS:
        return (
            machine.admit(found) if owner is None else Routine(partial(machine.call, found, owner))
        )
    if owner is not None:
        if descriptor is property:
            return machine.call(found.fget, owner)
        if descriptor is _TUPLE_FIELD and isinstance(owner, Named):
            return found.__get__(owner)
        if descriptor is types.MemberDescriptorType and isinstance(owner, Outside):
            return machine.admit(found.__get__(owner.real))
        if descriptor is types.MemberDescriptorType and isinstance(owner, Made):
            if found.__name__ not in owner.slots:
                raise AttributeError(found.__name__)
            return owner.slots[found.__name__]
    getter = class_attribute(descriptor, "__get__")
    if type(getter) is not types.FunctionType:
        raise unmodelled(f"an attribute that is {with_article(descriptor.__name__)}")
    return machine.call(getter, machine.admit(found), owner, machine.admit(kind))


def set_attribute(owner: Value, name: str, value: Value) -> None:
    if isinstance(owner, Made) and owner.defines("__setattr__"):
        owner.special("__setattr__", name, value)
    else:
        store_attribute(owner, name, value)


def store_attribute(owner: Value, name: Value, value: Value, /) -> None:
    """As ``object.__setattr__``."""
    if not isinstance(owner, Made) or type(name) is not str:
        raise Impure("sets an attribute of an object that outlives the call")
    check_changeable(owner.born)
    found = class_attribute(owner.kind, name)
    if type(found) is types.MemberDescriptorType:
        owner.slots[found.__name__] = value
    elif _is_data_descriptor(found) or not owner.kind.__dictoffset__:
        raise unmodelled(f"an assignment to {name}, which is no plain attribute")
    else:
        fields: Table = owner.fields
        fields[name] = value
