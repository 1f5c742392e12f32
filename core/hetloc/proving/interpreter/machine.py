"""One interpreted call of a mechanism, and the border between it and everything outside."""

import dataclasses
import functools
import operator
import types
from collections.abc import Callable, Mapping
from random import Random

import attrs

from hetloc.protocols.values.lottery import Lottery
from hetloc.proving.interpreter import library
from hetloc.proving.interpreter.aggregates import Aggregate
from hetloc.proving.interpreter.attributes import (
    attribute_or_default,
    evolved,
    replaced,
    store_attribute,
)
from hetloc.proving.interpreter.branching import explorer
from hetloc.proving.interpreter.classes import (
    check_followed,
    check_metaclass,
    instantiate,
    is_named_tuple,
    named,
)
from hetloc.proving.interpreter.containers import Keyed, Table
from hetloc.proving.interpreter.frames import Frame, Function
from hetloc.proving.interpreter.lotteries import Draw
from hetloc.proving.interpreter.objects import ABSENT, Outside
from hetloc.proving.interpreter.proxies import SCALARS, Routine, Value, known_type
from hetloc.proving.interpreter.refusals import Impure, Unsupported, unmodelled
from hetloc.proving.interpreter.sequences import Span
from hetloc.proving.interpreter.sets import ChangingMembers, Members
from hetloc.proving.interpreter.sources import definition_of
from hetloc.proving.interpreter.statements import result_of

MAX_DEPTH = 40
_CACHE = type(functools.cache(abs))


class Machine:
    def __init__(
        self,
        models: Mapping[Value, Callable[..., Value]] | None = None,
        aggregate: Aggregate | None = None,
    ) -> None:
        """``models`` are called in place of the functions that are their keys.

        Given ``aggregate``, comprehensions over any number of agents are lazy, and their sums and
        extremes are left to it. That suits an objective, but would hide a mechanism's errors.
        """
        self.aggregate = aggregate
        own: dict[Value, Callable[..., Value]] = {
            type: lambda value, /: self.admit(known_type(value)),
            getattr: functools.partial(attribute_or_default, self),
            hasattr: lambda *given: attribute_or_default(self, *given, ABSENT) is not ABSENT,
            attrs.evolve: functools.partial(evolved, self),
            dataclasses.replace: functools.partial(replaced, self),
            **(models or {}),
        }
        self._models = library.models(aggregate) | {id(real): own[real] for real in own}
        self._admitted: dict[int, tuple[object, Value]] = {}
        self._shared_lists: list[tuple[list[Value], list[Value], str]] = []
        self._frames: list[Frame] = []

    def admit(self, real: object) -> Value:
        """What stands for a value from outside the call: each time the same, and never the real."""
        if type(real) in SCALARS:
            return real
        if id(real) not in self._admitted:
            self._admitted[id(real)] = real, self._proxy(real)
        return self._admitted[id(real)][1]

    def _proxy(self, real: Value) -> Value:
        kind = type(real)
        check_metaclass(real if issubclass(kind, type) else kind)
        if issubclass(type(real.__self__) if kind is types.BuiltinMethodType else kind, Random):
            raise Impure("draws a random number")
        if kind is tuple:
            return tuple(map(self.admit, real))
        if is_named_tuple(kind) and not getattr(real, "__dict__", None):
            return named(kind, map(self.admit, real))
        if kind is list:
            items = list(map(self.admit, real))
            self._shared_lists.append((items, items.copy(), self._place()))
            return items
        if kind in (dict, set, frozenset):
            return self._keyed(real)
        if kind is range:
            return Span(real.start, real.stop, real.step)
        if kind is slice:
            return slice(*map(self.admit, (real.start, real.stop, real.step)))
        if kind is Lottery:
            return Draw(real)
        if kind is types.MethodType:
            return Routine(functools.partial(self.call, real.__func__, self.admit(real.__self__)))
        check_followed(kind)
        return Outside(self, real)

    def _keyed(self, real: Value) -> Keyed:
        keyed: Keyed
        if type(real) is dict:
            keyed = Table((self.admit(key), self.admit(value)) for key, value in real.items())
        else:
            keyed = (ChangingMembers if type(real) is set else Members)(map(self.admit, real))
        keyed.is_shared = True
        return keyed

    def _place(self) -> str:
        return next((f.place(f.line) for f in self._frames[::-1] if not f.is_library), "")

    def check_stateless(self) -> None:
        """Lists are plain, so that built-in functions take them; changes show only afterwards."""
        for items, before, place in self._shared_lists:
            if len(items) != len(before) or not all(map(operator.is_, items, before)):
                refusal = Impure("reads a list that outlives the call, and then changes it")
                refusal.place = place
                raise refusal

    def call(self, real: Value, /, *arguments: Value, **keywords: Value) -> Value:
        """Call something from outside the call."""
        if model := self._models.get(id(real)):
            return model(*arguments, **keywords)
        # This is how the classes of attrs get at object.__setattr__.
        if type(real) is types.MethodWrapperType and real == object.__setattr__.__get__:
            [owner] = arguments
            return Routine(functools.partial(store_attribute, owner))
        if type(real) is types.FunctionType:
            return self.run(self._function(real), *arguments, **keywords)
        if type(real) is functools.partial:
            fixed = {name: self.admit(value) for name, value in real.keywords.items()}
            return self.admit(real.func)(*self.admit(real.args), *arguments, **fixed | keywords)
        if isinstance(real, type):
            return instantiate(self, real, *arguments, **keywords)
        if type(real) is _CACHE:
            advice = "Take the cache off it, or make that call outside the mechanism."
            raise Unsupported("calls a function that keeps a cache", advice)
        if type(real).__call__.__class__ is not types.FunctionType and callable(real):
            raise unmodelled(getattr(real, "__name__", type(real).__name__))
        callee = self.admit(real)
        if isinstance(callee, Outside):
            return callee.special("__call__", *arguments, **keywords)
        return callee(*arguments, **keywords)

    def _function(self, real: Value) -> Function:
        if type(real.__globals__) is not dict or type(real.__builtins__) is not dict:
            raise unmodelled("a function whose globals are no plain dict")
        defaults, named = self.admit(real.__defaults__ or ()), self.admit(real.__kwdefaults__ or {})
        return Function(self, definition_of(real), real, defaults, named)

    def run(self, function: Function, /, *arguments: Value, **keywords: Value) -> Value:
        if len(self._frames) >= MAX_DEPTH:
            raise Unsupported(f"nests over {MAX_DEPTH} calls", "Bound its recursion.")
        explorer().footprint.enter(function.origin.__code__, function.definition)
        self._frames.append(frame := function.bound(arguments, keywords))
        try:
            return result_of(frame)
        finally:
            self._frames.pop()
