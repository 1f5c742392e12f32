"""Functions, and the variables of a call by Python's rules of scope."""

import ast
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import lru_cache, partial
from itertools import chain
from typing import Protocol

from attrs import frozen

from hetloc.proving.interpreter.aggregates import Aggregate
from hetloc.proving.interpreter.containers import Table
from hetloc.proving.interpreter.footprints import is_library_code
from hetloc.proving.interpreter.objects import Interpreter
from hetloc.proving.interpreter.proxies import Proxy, Value, check_changeable, era
from hetloc.proving.interpreter.refusals import Impure, NeedsAgents, place_in
from hetloc.proving.interpreter.sources import Definition


class Runner(Interpreter, Protocol):
    aggregate: Aggregate | None

    def run(self, function: "Function", /, *arguments: Value, **keywords: Value) -> Value:
        """Interpret a call."""


def own_nodes(nodes: Iterable[ast.AST]) -> Iterator[ast.AST]:
    """These nodes and all in them, less inner functions' bodies and comprehensions' targets."""
    return chain.from_iterable(map(_own_nodes, nodes))


@lru_cache(maxsize=20_000)
def _own_nodes(node: ast.AST) -> tuple[ast.AST, ...]:
    children = list(ast.iter_child_nodes(node))
    if isinstance(node, Definition | ast.ClassDef):
        body = node.body if isinstance(node.body, list) else [node.body]
        children = [child for child in children if child not in body]
    elif isinstance(node, ast.comprehension):
        children.remove(node.target)
    return node, *own_nodes(children)


def bound_names(nodes: Iterable[ast.AST]) -> frozenset[str]:
    names = set()
    for node in own_nodes(nodes):
        if isinstance(node, ast.Name) and not isinstance(node.ctx, ast.Load):
            names.add(node.id)
        elif isinstance(node, ast.alias):
            names.add(node.asname or node.name.partition(".")[0])
        elif name := getattr(node, "name", None) or getattr(node, "rest", None):
            names.add(name)
    return frozenset(names)


@frozen
class Layout:
    """What a function's text says about its variables and its kind."""

    local: frozenset[str]
    declared_global: frozenset[str] = frozenset()
    is_generator: bool = False


@lru_cache(maxsize=2000)
def layout_of(definition: Definition) -> Layout:
    body: list[ast.AST] = (
        [definition.body] if isinstance(definition, ast.Lambda) else [*definition.body]
    )
    nodes = list(own_nodes(body))
    declared_global, declared_nonlocal = (
        frozenset(name for node in nodes if isinstance(node, kind) for name in node.names)
        for kind in (ast.Global, ast.Nonlocal)
    )
    parameters = {p.arg for p in ast.iter_child_nodes(definition.args) if isinstance(p, ast.arg)}
    return Layout(
        (bound_names(body) | parameters) - declared_global - declared_nonlocal,
        declared_global,
        any(isinstance(node, ast.Yield | ast.YieldFrom) for node in nodes),
    )


@frozen(eq=False, repr=False)
class Function(Proxy):
    machine: Runner
    definition: Definition
    origin: Value
    """The real function that this is, or in which it is defined."""
    defaults: tuple[Value, ...]
    keyword_defaults: Table
    enclosing: "Frame | None" = None

    def __call__(self, /, *arguments: Value, **keywords: Value) -> Value:
        return self.machine.run(self, *arguments, **keywords)

    def __bool__(self) -> bool:
        return True

    def bound(self, arguments: tuple[Value, ...], keywords: Mapping[str, Value]) -> "Frame":
        """The frame at the start of a call."""
        signature = self.definition.args
        positional = [each.arg for each in (*signature.posonlyargs, *signature.args)]
        named = [each.arg for each in (*signature.args, *signature.kwonlyargs)]
        values, spare = dict(zip(positional, arguments, strict=False)), Table()
        for name, value in keywords.items():
            if name not in named:
                spare[name] = value
            elif name in values:
                raise TypeError(f"a function got two values for {name}")
            else:
                values[name] = value
        values = dict(zip(positional[::-1], self.defaults[::-1], strict=False)) | values
        for each in signature.kwonlyargs:
            if each.arg not in values and each.arg in self.keyword_defaults:
                values[each.arg] = self.keyword_defaults[each.arg]
        if missing := {*positional, *named} - values.keys():
            raise TypeError(f"a function got no value for {min(missing)}")
        rests = (signature.vararg, arguments[len(positional) :]), (signature.kwarg, spare)
        for parameter, rest in rests:
            if parameter:
                values[parameter.arg] = rest
            elif rest:
                raise TypeError("a function got an argument that it does not take")
        frame = Frame(self, layout_of(self.definition), self.enclosing)
        frame.variables = values
        return frame


class Deferred:
    """A variable's value that is worked out, at the price of forks, only if it is read."""

    def __init__(self, value: Callable[[], Value]) -> None:
        self.value = value


class Frame:
    """The variables of a call, or of a comprehension in it."""

    def __init__(self, function: Function, layout: Layout, enclosing: "Frame | None") -> None:
        self.function, self.machine = function, function.machine
        self.layout, self.enclosing = layout, enclosing
        self.variables: dict[str, Value] = {}
        self.unshared: set[str] = set()
        """The variables that hold a new list, which nothing else can hold as it was never read."""
        self.carried: frozenset[str] = frozenset()
        """The variables that a loop over any number of agents is changing."""
        self.handling: Exception | None = None
        self.line = function.definition.lineno
        self._born = era()

    @property
    def is_library(self) -> bool:
        origin = self.function.origin
        return is_library_code(origin.__code__, origin.__globals__)

    def place(self, line: int) -> str:
        return place_in(self.function.origin.__code__.co_filename, line)

    def inner(self, targets: Iterable[ast.AST]) -> "Frame":
        return Frame(self.function, Layout(bound_names(targets)), self)

    def _owner(self, name: str) -> "Frame | None":
        if name in self.layout.local or name in self.layout.declared_global:
            return self
        return self.enclosing and self.enclosing._owner(name)

    def load(self, name: str) -> Value:
        owner, origin = self._owner(name), self.function.origin
        if owner and name in owner.layout.local:
            owner.unshared.discard(name)
            return _read(owner.variables, name)
        if not owner and name in origin.__code__.co_freevars:
            cell = (origin.__closure__ or ())[origin.__code__.co_freevars.index(name)]
            try:
                real = cell.cell_contents
            except ValueError:
                raise _unset(name) from None
            return self.machine.admit(real)
        for namespace in (origin.__globals__, origin.__builtins__):
            if name in namespace:
                return self.machine.admit(namespace[name])
        raise NameError(f"name {name} is not defined")

    def snapshot(self, name: str) -> Callable[[], Value]:
        """Reads a local variable later, as it is now."""
        return partial(_read, self.variables.copy(), name)

    def _changing(self, name: str) -> "Frame":
        owner = self._owner(name)
        if owner is None:
            raise Impure(f"assigns to {name}, which outlives the call")
        if name in owner.layout.declared_global:
            raise Impure(f"assigns to the global variable {name}")
        if name in owner.carried:
            if owner is not self:
                raise NeedsAgents(f"assigns to {name} for each of any number of agents")
        elif owner is not self or name in self.variables:
            check_changeable(owner._born)
        owner.unshared.discard(name)
        return owner

    def store(self, name: str, value: Value) -> None:
        self._changing(name).variables[name] = value

    def delete(self, name: str) -> None:
        self.load(name)
        del self._changing(name).variables[name]


def _read(variables: Mapping[str, Value], name: str) -> Value:
    if name not in variables:
        raise _unset(name)
    value = variables[name]
    return value.value() if type(value) is Deferred else value


def _unset(name: str) -> NameError:
    return NameError(f"the variable {name} is read before it has a value")
