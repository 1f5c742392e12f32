"""Follows everything that a plugin can reach: its functions, classes, modules and data."""

import enum
import hashlib
import pickle
import random
import re
import sys
from collections import Counter, deque
from collections.abc import Collection, Iterator, Mapping, Set
from contextlib import suppress
from functools import cached_property, partial, partialmethod
from itertools import islice
from numbers import Number
from pathlib import PurePath
from types import CodeType, FunctionType, MethodType, ModuleType, SimpleNamespace
from typing import TypeAlias

from hetloc.documents.instances import to_document
from hetloc.geometry.graph import Graph
from hetloc.geometry.territory import Territory
from hetloc.inspecting.code import (
    called_without_arguments,
    imported_by,
    is_own,
    is_standard,
    is_users,
    nested,
)
from hetloc.protocols.hooks import PROJECT
from hetloc.registry.lookup import plugins

_Members: TypeAlias = Iterator[tuple[str, object]]
_PLAIN = (type(None), Number, str, bytes, bytearray, range, slice, PurePath, re.Pattern)
_BOOKKEEPING = re.compile(
    r"__(attrs_|dataclass_|annotat|protocol_|orig_|abstract)\w*|_abc_impl|__doc__|__firstlineno__|__module__|__slotnames__"
)
_MAX_DEPTH = 60


def _is_generator(value: object) -> bool:
    numpy = sys.modules.get("numpy.random")
    kinds = (numpy.RandomState, numpy.Generator, numpy.BitGenerator) if numpy else ()
    return isinstance(value, (random.Random, *kinds))


def _fields(value: object) -> dict[str, object]:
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


class Reach:
    """A digest for each thing reached, by the path that leads to it, such as ``mechanism.helper``.

    hetloc's own code is left out, so that the digests outlive an upgrade. Of other libraries, only
    what the plugin names is taken.

    :param most_items: how far to look into each container; by default to its end.
    """

    def __init__(self, roots: Mapping[str, object], most_items: int | None = None) -> None:
        self.digests: dict[str, str] = {}
        self.generators: list[object] = []
        """The random generators among it."""
        self.names: set[str] = set()
        """The global names and attributes that its code uses, and its calls without arguments."""
        self._most_items = most_items
        entries = plugins().plugins
        self._built_in = {id(e.part): e.name for e in entries if e.distribution == PROJECT}
        self._installed = {e.name: e.part for e in entries if e.distribution != PROJECT}
        self._paths: dict[int, tuple[str, object]] = {}
        self._found_inside: Counter[str] = Counter()
        self._waiting = deque(roots.items())
        while self._waiting:
            path, value = self._waiting.popleft()
            text = self._described(value, path, 0)
            self.digests[path] = hashlib.sha256(text.encode(errors="replace")).hexdigest()[:16]

    def _described(self, value: object, path: str, depth: int) -> str:
        if id(value) in self._built_in:
            return f"built-in {self._built_in[id(value)]}"
        if isinstance(value, enum.Enum):
            return f"{value.name}={self._described(value.value, path, depth + 1)}"
        if isinstance(value, _PLAIN):
            return hex(value) if isinstance(value, int) and abs(value) > 1 else repr(value)
        if _is_generator(value):
            self.generators.append(value)
            return "a random generator"
        if isinstance(value, Territory | Graph):
            return repr(value.edges if isinstance(value, Graph) else to_document(value))
        if depth > _MAX_DEPTH:
            return "..."
        if isinstance(value, tuple | list | deque | Set | Mapping):
            return self._container(value, path, depth)
        if isinstance(value, FunctionType | ModuleType | type):
            return self._definition(value, path, depth)
        return self._object(value, path, depth)

    def _container(self, value: Collection[object], path: str, depth: int) -> str:
        items = islice(value.items() if isinstance(value, Mapping) else value, self._most_items)
        if depth and not isinstance(value, tuple | frozenset) and not self._is_new(value, path):
            return "as before"
        texts = [self._described(item, path, depth + 1) for item in items]
        if is_users(type(value).__module__):  # such as a NamedTuple with methods
            texts.append(self._definition(type(value), path, depth + 1))
        ordered = sorted(texts) if isinstance(value, Set) else texts
        return f"{type(value).__name__}({','.join(ordered)})"

    def _is_new(self, value: object, path: str) -> bool:
        if id(value) in self._paths:
            return False
        self._paths[id(value)] = path, value  # holding it keeps its id from being reused
        return True

    def _definition(self, value: FunctionType | ModuleType | type, path: str, depth: int) -> str:
        """A function, class or module is described once, and by its path wherever it recurs."""
        if isinstance(value, ModuleType):
            return f"module {value.__name__}"
        if depth:
            self._found_inside[path] += 1
            path = f"{path}.{value.__name__}#{self._found_inside[path]}"
        self.names.add(value.__name__)
        if isinstance(value, type):
            is_followed, members = is_users(value.__module__), _of_class(value)
            text = value.__name__
        else:
            module = value.__globals__.get("__name__")
            is_followed, members = True, self._used_by(value, module)
            is_stable = is_own(module) or is_standard(module)
            text = value.__name__ if is_stable else self._code(value.__code__)
        if is_followed and not self._is_new(value, path):
            return f"see {self._paths[id(value)][0]}"
        if is_followed:
            self._waiting += [(f"{path}.{name}", member) for name, member in members]
        return text

    def _code(self, code: CodeType) -> str:
        constants = (
            self._code(each) if isinstance(each, CodeType) else self._described(each, "", 1)
            for each in code.co_consts
        )
        shape = code.co_argcount, code.co_kwonlyargcount, code.co_varnames, code.co_freevars
        return repr((code.co_code, code.co_exceptiontable, code.co_names, shape, *constants))

    def _used_by(self, function: FunctionType, module: object) -> _Members:
        for name, cell in zip(
            function.__code__.co_freevars, function.__closure__ or (), strict=True
        ):
            with suppress(ValueError):  # the cell is not filled yet
                yield name, cell.cell_contents
        if not is_users(module):
            return
        yield "(defaults)", (function.__defaults__, function.__kwdefaults__)
        yield from ((f"({name})", member) for name, member in vars(function).items())
        codes = list(nested(function.__code__))
        names = sorted({name for code in codes for name in code.co_names})
        self.names.update(names, *map(called_without_arguments, codes))
        texts = {each for code in codes for each in code.co_consts if isinstance(each, str)}
        for text in sorted(texts):  # it may look another plugin up by name
            if (name := text.partition(":")[0]) in self._installed:
                yield name, self._installed[name]
        scopes = [("", function.__globals__)]
        scopes += [(f"{each.__name__}.", vars(each)) for each in imported_by(function)]
        for at, cell in enumerate(function.__closure__ or ()):
            with suppress(ValueError):
                if isinstance(cell.cell_contents, ModuleType):
                    scopes.append((f"({at}).", vars(cell.cell_contents)))
        for prefix, scope in scopes:  # the list grows by the modules that it meets
            is_dynamic = not {"getattr", "globals", "vars", "eval"}.isdisjoint(names)
            is_whole = is_dynamic and is_users(scope.get("__name__"))
            for name in sorted(n for n in scope if n[:2] != "__") if is_whole else names:
                if name in scope:
                    yield prefix + name, (member := scope[name])
                    is_followed = isinstance(member, ModuleType) and not is_own(member.__name__)
                    if is_followed and all(vars(member) is not other for _, other in scopes):
                        scopes.append((f"{prefix}{name}.", vars(member)))

    def _object(self, value: object, path: str, depth: int) -> str:
        members = dict(_of_object(value))
        if not members:
            return _opaque(value)
        if not self._is_new(value, path):
            return f"see {self._paths[id(value)][0]}"
        if depth:
            return repr({name: self._described(members[name], path, depth + 1) for name in members})
        self._waiting += [(f"{path}.{name}", member) for name, member in members.items()]
        return "an object"


def _of_class(kind: type) -> _Members:
    yield "(bases)", kind.__bases__
    own = {name: member for name, member in vars(kind).items() if not _BOOKKEEPING.fullmatch(name)}
    # A method that is added may hide an inherited one.
    yield "(members)", sorted(name for name in own if name == "__call__" or name[:2] != "__")
    for name, member in sorted(own.items()):
        is_generated = (
            isinstance(member, FunctionType) and "generated" in member.__code__.co_filename
        )
        if not is_generated:  # attrs salts the code of the hash that it writes
            yield name, member


def _of_object(value: object) -> _Members:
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
    ):
        if is_users(module):
            yield "(class)", type(value)
        yield from sorted(item for item in _fields(value).items() if item[0] != "__doc__")
    elif hasattr(value, "__wrapped__"):
        yield "(wrapped)", value.__wrapped__
    elif not isinstance(owner := getattr(value, "__self__", sys), ModuleType):
        yield from (("(self)", owner), ("(method)", getattr(value, "__name__", "")))


def _opaque(value: object) -> str:
    """An object of a library: an array or a data frame is known by its content."""
    if not is_standard(type(value).__module__) or type(value).__module__ in ("array", "operator"):
        with suppress(Exception):
            return hashlib.sha256(pickle.dumps(value)).hexdigest()
    return str(getattr(value, "__name__", type(value).__name__))
