"""What a module, a function, a class or an object holds, and whose code it is."""

import dis
import importlib
import os
import re
import sys
import sysconfig
from collections.abc import Iterator
from contextlib import suppress
from functools import cached_property, partial, partialmethod
from importlib.util import find_spec, resolve_name
from pathlib import Path
from types import CodeType, FunctionType, MethodType, ModuleType, SimpleNamespace
from typing import TypeAlias

from hetloc.registry.lookup import own_packages, plugin_packages
from hetloc.runtime.files import digest_of_bytes

_LIBRARY_FOLDERS = ("site-packages", "dist-packages")


def _package(module: object) -> str:
    return str(module).partition(".")[0]


def is_own(module: object) -> bool:
    return _package(module) in own_packages()


def _file_of(module: object) -> str:
    if loaded := sys.modules.get(str(module)):
        return str(vars(loaded).get("__file__") or "")
    with suppress(ImportError, ValueError):
        return str((spec := find_spec(_package(module))) and spec.origin)
    return ""


def is_standard(module: object) -> bool:
    if _package(module) not in sys.stdlib_module_names:
        return False
    file = _file_of(module)  # a user's own file may have a standard module's name
    return not file.endswith(".py") or file.startswith(sysconfig.get_path("stdlib"))


def is_users(module: object) -> bool:
    """Whether it is a plugin's or a script's, and so may be edited between two runs."""
    if is_own(module) or is_standard(module):
        return False
    is_installed = any(folder in os.path.realpath(_file_of(module)) for folder in _LIBRARY_FOLDERS)
    return not is_installed or _package(module) in plugin_packages()


def nested(code: CodeType) -> Iterator[CodeType]:
    """The code, and that of each function, lambda and comprehension inside it."""
    yield code
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from nested(constant)


def library_digest(module: object) -> str:
    """Of the file that holds a library's module."""
    with suppress(OSError):
        return digest_of_bytes(Path(_file_of(module)).read_bytes())
    return ""


def imported_by(function: FunctionType) -> Iterator[ModuleType]:
    """The user's modules that a function imports only when it is called."""
    for code in nested(function.__code__):
        steps = [step for step in dis.get_instructions(code) if step.opname != "EXTENDED_ARG"]
        for level, members, step in zip(steps, steps[1:], steps[2:], strict=False):
            if step.opname == "IMPORT_NAME":
                for member in (None, *(members.argval or ())):
                    # If it fails here it fails in the call too, which reports it.
                    with suppress(Exception):
                        relative = "." * level.argval + step.argval
                        name = resolve_name(relative, function.__globals__.get("__package__"))
                        if is_users(name):
                            yield importlib.import_module(f"{name}.{member}" if member else name)


Members: TypeAlias = Iterator[tuple[str, object]]
_GUARANTEE = (
    *("reports", "setting", "features", "where"),
    *("proof", "checked_nodes", "machine_proved", "proved_agents"),
)
_FIELDS_IN_FORMAT_2 = {
    "Domain": ("description", "kind", "requires"),
    "Truthful": (*_GUARANTEE, "cost", "coalition"),
    "RatioBound": (*_GUARANTEE, "objective", "bound", "per_agent", "min_agents", "shared"),
    "CostObjective": (
        *("name", "combine", "term", "of_expected_costs", "solver", "description", "supports"),
    ),
}
_BOOKKEEPING = re.compile(
    r"__(attrs_|dataclass_|annotat|protocol_|orig_|abstract)\w*"
    r"|_abc_impl|__(doc|firstlineno|module|slotnames)__"
)


def fields_of(value: object) -> dict[str, object]:
    fields: dict[str, object] = {}
    with suppress(AttributeError):
        fields |= object.__getattribute__(value, "__dict__")
    for kind in type(value).__mro__:
        slots = vars(kind).get("__slots__", ())
        for name in [slots] if isinstance(slots, str) else slots:
            with suppress(AttributeError):
                fields[name] = object.__getattribute__(value, name)
    cached = {name for name in fields if isinstance(getattr(type(value), name, 0), cached_property)}
    return {name: fields[name] for name in fields.keys() - cached - {"__weakref__", "__dict__"}}


def of_class(kind: type) -> Members:
    yield "(bases)", kind.__bases__
    own = {name: member for name, member in vars(kind).items() if not _BOOKKEEPING.fullmatch(name)}
    # A method that is added may hide an inherited one.
    yield "(members)", sorted(name for name in own if name == "__call__" or name[:2] != "__")
    for name, member in sorted(own.items()):
        is_generated = isinstance(member, FunctionType) and member.__code__.co_filename.startswith(
            "<attrs "
        )
        if not is_generated:  # attrs salts the code of the hash that it writes
            yield name, member
    for each in vars(kind).get("__attrs_attrs__", ()):
        converter = getattr(each.converter, "converter", each.converter)
        yield f"(field {each.name})", (getattr(each.default, "factory", each.default), converter)


def _unset_newer_fields(value: object) -> Iterator[str]:
    """A field that hetloc gained since must not change the hash in a stored checkpoint."""
    kind = type(value)
    released = _FIELDS_IN_FORMAT_2.get(kind.__name__, ()) if is_own(kind.__module__) else ()
    for each in getattr(kind, "__attrs_attrs__", ()) if released else ():
        if each.name not in released and getattr(value, each.name) == each.default:
            yield each.name


def of_object(value: object) -> Members:
    if isinstance(value, MethodType):
        yield from (("(self)", value.__self__), ("(method)", value.__func__))
    elif isinstance(value, partial | partialmethod):
        yield from (("(function)", value.func), ("(arguments)", (value.args, value.keywords)))
    elif isinstance(value, property | cached_property):
        yield "(getter)", value.fget if isinstance(value, property) else value.func
    elif (
        is_users(module := type(value).__module__)
        or is_own(module)
        or type(value) is SimpleNamespace
        or (module, type(value).__name__) == ("argparse", "Namespace")
    ):
        if is_users(module):
            yield "(class)", type(value)
        left_out = {"__doc__", *_unset_newer_fields(value)}
        yield from sorted(item for item in fields_of(value).items() if item[0] not in left_out)
    elif hasattr(value, "__wrapped__"):
        yield "(wrapped)", value.__wrapped__
    elif not isinstance(owner := getattr(value, "__self__", sys), ModuleType):
        yield from (("(self)", owner), ("(method)", getattr(value, "__name__", "")))


def opaque(value: object) -> str:
    """An object of a library: an array, a data frame or a date is known by its content."""
    module = type(value).__module__
    # A descriptor pickles with the path of its class's file, and itertools warns if it is asked to.
    is_named = is_standard(module) and (hasattr(value, "__name__") or module == "itertools")
    if not is_named:
        import pickle

        with suppress(Exception):
            return digest_of_bytes(pickle.dumps(value))
    return str(getattr(value, "__name__", type(value).__name__))
