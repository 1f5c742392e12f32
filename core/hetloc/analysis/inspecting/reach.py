"""Follows everything that a plugin can reach: its functions, classes, modules and data."""

import enum
import os
import random
import re
import sys
from collections import Counter, defaultdict, deque
from collections.abc import Collection, Mapping, Set
from contextlib import suppress
from itertools import islice
from numbers import Number
from pathlib import Path, PurePath
from types import BuiltinFunctionType, CodeType, FunctionType, ModuleType

from hetloc.analysis.inspecting.copies import CACHED_FUNCTION
from hetloc.analysis.inspecting.members import (
    Members,
    imported_by,
    is_own,
    is_standard,
    is_users,
    library_digest,
    nested,
    of_class,
    of_object,
    opaque,
)
from hetloc.geometry.documents import territory_document
from hetloc.geometry.graph import Graph
from hetloc.geometry.territory import Territory
from hetloc.protocols.hooks import PROJECT
from hetloc.registry.lookup import loaded, plugins
from hetloc.runtime.files import digest_of_bytes

_PLAIN = (type(None), Number, str, bytes, bytearray, range, slice, PurePath, re.Pattern)
_CONTAINERS = (tuple, list, deque, Set, Mapping)
_LOOKS_UP_BY_TEXT = {"getattr", "globals", "vars", "eval"}
_MAX_DEPTH = 60
_KEYS_KEPT_APART = 50


def _is_generator(value: object) -> bool:
    numpy = sys.modules.get("numpy.random")
    kinds = (numpy.RandomState, numpy.Generator, numpy.BitGenerator) if numpy else ()
    return isinstance(value, (random.Random, *kinds))


class Reach:
    """A digest for each thing reached, by a path that leads to it, such as ``helper.LIMIT``.

    hetloc's own code is left out, so that the digests outlive an upgrade. Of other libraries, only
    what the plugin names is taken.

    :param most_items: how far to look into each container; by default to its end. With a limit,
        no digests are made, and generators and names are found quickly.
    """

    def __init__(self, roots: Mapping[str, object], most_items: int | None = None) -> None:
        self.digests: dict[str, str] = {}
        self.bytecode: set[str] = set()
        """The paths of functions' compiled code."""
        self.generators: list[object] = []
        """The random generators among it."""
        self.names: set[str] = set()
        """The global names and attributes that its code uses, and the functions that it holds."""
        self.may_remember = False
        """Whether it holds a dict or a function under functools.cache."""
        self.texts: set[str] = set()
        """The text and paths in it, any of which may name a file or an environment variable."""
        self.folders: set[Path] = set()
        """Where its code is."""
        self._most_items = most_items
        # A digest must not depend on which plugins happen to be loaded.
        entries = loaded() if most_items else plugins().plugins
        self._built_in = {id(e.part): e.name for e in entries if e.distribution == PROJECT}
        self._installed = {e.name: e.part for e in entries if e.distribution != PROJECT}
        # Each is held beside its label, which keeps its id from being reused.
        self._labels: dict[int, tuple[str, object]] = {}
        self._inline: dict[int, tuple[str, object]] = {}
        self._namesakes: Counter[str] = Counter()
        self._modules: dict[str, ModuleType] = {}
        self._waiting = deque(roots.items())
        while self._waiting:
            path, value = self._waiting.popleft()
            self.digests[path] = self._digest(self._described(value, path, 0))
            if isinstance(value, BuiltinFunctionType):
                self.names.add(value.__name__)
            if not self._waiting:
                self._waiting += list(self._named_in_modules())

    def _digest(self, text: str) -> str:
        return "" if self._most_items else digest_of_bytes(text.encode(errors="replace"))[:16]

    def _named_in_modules(self) -> Members:
        """A module may be passed around, so any name in the code may be one of its members."""
        for label, module in list(self._modules.items()):
            is_whole = is_users(module.__name__) and not self.names.isdisjoint(_LOOKS_UP_BY_TEXT)
            for name, member in sorted(vars(module).items()):
                is_named = (is_whole or name in self.names) and not name.startswith("__")
                if is_named and f"{label}:{name}" not in self.digests:
                    yield f"{label}:{name}", member

    def _described(self, value: object, path: str, depth: int) -> str:
        """Text that stands for a value. At depth 0, its members get digests of their own."""
        if id(value) in self._built_in:
            return f"built-in {self._built_in[id(value)]}"
        if isinstance(value, FunctionType | type):
            return self._definition(value)
        if isinstance(value, ModuleType):
            if not is_own(value.__name__) and not is_standard(value.__name__):
                self._modules[value.__name__] = value
            return f"module {value.__name__}"
        if isinstance(value, (enum.Enum, *_PLAIN)):
            return self._plain(value, path, depth)
        if _is_generator(value):
            self.generators.append(value)
            return "a random generator"
        if isinstance(value, CACHED_FUNCTION | dict):
            self.may_remember = True
        if isinstance(value, Territory | Graph):
            return repr(value.edges if isinstance(value, Graph) else territory_document(value))
        if value is os.environ or depth > _MAX_DEPTH:
            return "..."
        if not depth and (members := self._members(value)):
            return self._expanded(value, path, members)
        if id(value) not in self._inline:
            self._inline[id(value)] = "itself", value
            self._inline[id(value)] = self._digest(self._whole(value, path, depth + 1)), value
        return self._inline[id(value)][0]

    def _plain(self, value: object, path: str, depth: int) -> str:
        if isinstance(value, str | PurePath):
            self.texts.add(str(value))
        if isinstance(value, enum.Enum):
            text = f"{value.name}={self._described(value.value, path, depth + 1)}"
        else:
            text = hex(value) if isinstance(value, int) and abs(value) > 1 else repr(value)
        return text + self._own_class(value)

    def _own_class(self, value: object) -> str:
        """A user's subclass of a plain type or a container can have methods."""
        is_subclass = type(value).__module__ != "builtins" and is_users(type(value).__module__)
        return self._definition(type(value)) if is_subclass else ""

    def _members(self, value: object) -> dict[str, object]:
        # Keys are kept apart, so that a counter in a dict does not hide an edit beside it.
        if type(value) is dict and len(value) <= _KEYS_KEPT_APART:
            by_key = {f"[{key!r}]": item for key, item in value.items() if isinstance(key, str)}
            return by_key | {"(keys)": list(value)} if len(by_key) == len(value) else {}
        return {} if isinstance(value, _CONTAINERS) else dict(of_object(value))

    def _expanded(self, value: object, path: str, members: Mapping[str, object]) -> str:
        if id(value) in self._labels:
            return f"see {self._labels[id(value)][0]}"
        self._labels[id(value)] = path, value
        self._waiting += [(f"{path}.{name}", member) for name, member in members.items()]
        return "an object"

    def _whole(self, value: object, path: str, depth: int) -> str:
        if isinstance(value, _CONTAINERS):
            return self._container(value, path, depth)
        members = {name: self._described(each, path, depth) for name, each in of_object(value)}
        return repr(members) if members or self._most_items else opaque(value)

    def _container(self, value: Collection[object], path: str, depth: int) -> str:
        items = islice(value.items() if isinstance(value, Mapping) else value, self._most_items)
        texts = [self._described(item, path, depth) for item in items]
        ordered = sorted(texts) if isinstance(value, Set) else texts
        if isinstance(value, defaultdict):
            ordered.append(self._described(value.default_factory, path, depth))
        return f"{type(value).__name__}({','.join(ordered)}){self._own_class(value)}"

    def _definition(self, value: FunctionType | type) -> str:
        """A function or a class is followed once, under a label that no route to it changes."""
        self.names.add(value.__name__)
        module = value.__module__ if isinstance(value, type) else value.__globals__.get("__name__")
        if isinstance(value, type) and not is_users(module):
            return value.__name__
        if id(value) not in self._labels:
            self._namesakes[value.__qualname__] += 1
            count = self._namesakes[value.__qualname__]
            label = value.__qualname__ + f" {count}" * (count > 1)
            self._labels[id(value)] = label, value
            members = of_class(value) if isinstance(value, type) else self._used_by(value, module)
            self._waiting += [(f"{label}/{name}", member) for name, member in members]
            if isinstance(value, FunctionType) and not (is_own(module) or is_standard(module)):
                self.bytecode.add(path := f"{label}()")
                self.digests[path] = self._digest(self._code(value.__code__))
        return self._labels[id(value)][0]

    def _code(self, code: CodeType) -> str:
        constants = (
            self._code(each) if isinstance(each, CodeType) else self._described(each, "", 1)
            for each in code.co_consts
        )
        shape = code.co_argcount, code.co_kwonlyargcount, code.co_varnames, code.co_freevars
        return repr((code.co_code, code.co_exceptiontable, code.co_names, shape, *constants))

    def _used_by(self, function: FunctionType, module: object) -> Members:
        code = function.__code__
        for name, cell in zip(code.co_freevars, function.__closure__ or (), strict=True):
            with suppress(ValueError):  # the cell is not filled yet
                yield name, cell.cell_contents
        if not is_users(module):
            if not (is_own(module) or is_standard(module) or self._most_items):
                yield "(library)", library_digest(module)
            return
        self.folders.add(Path(code.co_filename).parent)
        yield "(defaults)", (function.__defaults__, function.__kwdefaults__)
        yield from ((f"({name})", member) for name, member in vars(function).items())
        yield from ((f"import {each.__name__}", each) for each in imported_by(function))
        codes, scope = list(nested(code)), function.__globals__
        names = {name for each in codes for name in each.co_names}
        self.names.update(names)
        texts = {text for each in codes for text in each.co_consts if isinstance(text, str)}
        for name in sorted(self._installed.keys() & {text.partition(":")[0] for text in texts}):
            yield f"plugin {name}", self._installed[name]  # it may look that one up by name
        for name in sorted(scope if names & _LOOKS_UP_BY_TEXT else names & scope.keys()):
            if not name.startswith("__"):
                yield name, scope[name]
