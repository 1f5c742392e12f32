"""What a name can stand for while a function is translated, Python's own functions included."""

import ast
import bisect
import builtins
import inspect
import math
import statistics
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from fractions import Fraction
from functools import partial
from types import FunctionType, MethodType
from typing import Any, TypeAlias

from attrs import evolve, frozen

from hetloc.lean import terms
from hetloc.lean.evaluation import constant
from hetloc.lean.terms import (
    FALSE,
    TRUE,
    ListOf,
    NotExportableError,
    Order,
    Points,
    Sort,
    Term,
    Tuple,
    Type,
    number,
    rational,
    tuple_of,
)
from hetloc.lean.translation import operations as do
from hetloc.lean.translation.operations import UntranslatableError
from hetloc.protocols.values.lottery import Lottery
from hetloc.proving.interpreter.refusals import Unsupported
from hetloc.proving.interpreter.sources import definition_of

_ORDERINGS = {ast.Lt: "<", ast.LtE: "≤", ast.Gt: ">", ast.GtE: "≥", ast.Eq: "=", ast.NotEq: "="}


@frozen
class Known:
    """A Python object that is the same on every instance, such as a function or a module."""

    value: Any


@frozen
class Table:
    """A dict with a fixed number of entries."""

    entries: "tuple[tuple[Term, Term], ...]"


@frozen
class Native:
    """A function that has a meaning in Lean, and is not read."""

    call: "Callable[..., Value]"


@frozen
class Closure:
    syntax: ast.FunctionDef | ast.Lambda
    scope: "Scope"


Value: TypeAlias = Term | Known | Table | Native | Closure


@frozen
class Scope:
    function: Any
    """The one that is being read, as a plain function."""
    values: Mapping[str, Value]
    taken: frozenset[str] = frozenset()
    """The Lean names of the code around it, which a new name must not hide."""

    def with_values(self, values: Mapping[str, Value]) -> "Scope":
        return evolve(self, values={**self.values, **values})

    def fresh(self, name: str, kind: Type) -> Term:
        text = terms.identifier(name)
        while text in self.taken:
            text = terms.identifier(name := f"{name}_")
        return terms.name(text, kind)

    def names(self) -> frozenset[str]:
        used = [value for value in self.values.values() if isinstance(value, Term)]
        return self.taken | {
            x.text for each in used for x in terms.subterms(each) if x.op == "name"
        }

    def inner(self) -> "Scope":
        return evolve(self, taken=self.names())


def lifted(value: object) -> Value:
    if value is None:
        return terms.NONE
    if isinstance(value, bool):
        return do.boolean(TRUE if value else FALSE)
    if isinstance(value, int):
        return number(int(value))
    if isinstance(value, Fraction) or (isinstance(value, float) and math.isfinite(value)):
        return rational(Fraction(value))
    if isinstance(value, tuple | list | range | dict) and len(value) <= do.MAX_UNROLLED:
        with suppress(UntranslatableError):
            if isinstance(value, dict):
                return Table(
                    tuple((as_term(lifted(k)), as_term(lifted(v))) for k, v in value.items())
                )
            return with_fields(tuple_of(as_term(lifted(each)) for each in value), type(value))
    return Known(value)


def with_fields(items: Term, kind: type) -> Term:
    if not hasattr(kind, "_fields") or not isinstance(items.type, Tuple):
        return items
    return evolve(items, type=evolve(items.type, fields=tuple(kind._fields)))


def as_term(value: Value) -> Term:
    if isinstance(value, Table):
        return tuple_of(key for key, _ in value.entries)
    if not isinstance(value, Term):
        raise UntranslatableError("an object that is neither a number nor a list of them")
    return value


def syntax_of(function: FunctionType) -> ast.FunctionDef | ast.Lambda:
    try:
        syntax = definition_of(function)
    except Unsupported as refusal:
        raise NotExportableError(str(refusal)) from None
    if isinstance(syntax, ast.AsyncFunctionDef):
        raise NotExportableError(f"{function.__name__} is asynchronous")
    return syntax


def object_of(value: Value) -> object:
    return value.value if isinstance(value, Known) else value


def outer_value(function: FunctionType, name: str) -> Value:
    code = function.__code__
    if name in code.co_freevars and function.__closure__:
        return lifted(function.__closure__[code.co_freevars.index(name)].cell_contents)
    for space in (
        ()
        if name in (*code.co_varnames, *code.co_cellvars)
        else (function.__globals__, vars(builtins))
    ):
        if name in space:
            return lifted(space[name])
    raise UntranslatableError(f"the name {name} where it may have no value")


def unbound(callee: Value, args: Sequence[Value]) -> tuple[FunctionType, list[Value]]:
    function = object_of(callee)
    if isinstance(function, partial) and not function.keywords:
        return unbound(Known(function.func), [*map(lifted, function.args), *args])
    if isinstance(function, MethodType):
        return unbound(Known(function.__func__), [Known(function.__self__), *args])
    if isinstance(function, FunctionType):
        return function, list(args)
    if callable(function) and isinstance(call := type(function).__call__, FunctionType):
        return call, [Known(function), *args]
    raise UntranslatableError("a call of a function that is not written in plain Python")


def bound_arguments(
    function: FunctionType, args: Sequence[Value], named: Mapping[str, Value]
) -> dict[str, Value]:
    signature = inspect.signature(function, follow_wrapped=False)
    try:
        given = signature.bind(*args, **named).arguments
    except TypeError:
        raise UntranslatableError("a call with these arguments") from None
    found: dict[str, Value] = {}
    for name, parameter in signature.parameters.items():
        if parameter.kind is parameter.VAR_POSITIONAL:
            found[name] = tuple_of(map(as_term, given.get(name, ())))
        elif parameter.kind is not parameter.VAR_KEYWORD:
            found[name] = given[name] if name in given else lifted(parameter.default)
    return found


def compared(left: Value, op: ast.cmpop, right: Value) -> Term:
    if isinstance(left, Known) and isinstance(right, Known) and isinstance(op, ast.Eq | ast.NotEq):
        formula = TRUE if left.value == right.value else FALSE
    elif isinstance(op, ast.In | ast.NotIn):
        formula = do.contains(as_term(right), as_term(left))
    elif isinstance(op, ast.Is | ast.IsNot):
        if as_term(right).type is not Sort.NONE:
            raise UntranslatableError("is, on what is not None")
        formula = do.is_none(left) if isinstance(left, Term) else FALSE
    else:
        formula = do.ordering(as_term(left), _ORDERINGS[type(op)], as_term(right))
    return do.negated(formula) if isinstance(op, ast.NotEq | ast.NotIn | ast.IsNot) else formula


def looked_up(
    items: Value, key: Value, default: Value | None = None, *, otherwise: Term = terms.NEVER
) -> Value:
    if isinstance(items, Native):
        return items.call(key)
    if not isinstance(items, Table):
        return do.element(as_term(items), as_term(key))
    result = otherwise if default is None else as_term(default)
    for known, value in items.entries:
        result = do.choice(do.ordering(as_term(key), "=", known), value, result)
    return result


def occurrences(points: Term, value: Value) -> Term:
    return terms.arithmetic("-", *[do.count_below(points, op, as_term(value)) for op in "≤<"])


@frozen
class Library:
    """Python's built-in and standard functions, as operations on terms.

    :param apply: calls a function that the rule passes in, such as a key.
    """

    point: Sort
    placement: Type
    scope: Scope
    apply: Callable[[Value, Sequence[Value]], Value]

    def native(self, function: object) -> Native | None:
        """None if the function is not one of them."""
        placement = self.placement

        def on_terms(call: Callable[..., Term]) -> Callable[..., Term]:
            def converting(*args: Value, **named: Value) -> Term:
                return call(*map(as_term, args), **{key: as_term(v) for key, v in named.items()})

            converting.__wrapped__ = call  # type: ignore[attr-defined]  # for its signature
            return converting

        def mapped(callee: Value, *columns: Value) -> Term:
            rows = zip(*[do.fixed_items(as_term(each)) for each in columns], strict=False)
            return tuple_of(as_term(self.apply(callee, row)) for row in rows)

        def lottery(pairs: Value) -> Term:
            given = (
                tuple_of(map(tuple_of, pairs.entries))
                if isinstance(pairs, Table)
                else as_term(pairs)
            )
            return evolve(
                do.converted(given, ListOf(Tuple((placement, Sort.RAT)))), type=Sort.LOTTERY
            )

        direct: list[tuple[object, Callable[..., Value]]] = [
            (min, partial(self._extreme, "min")),
            (max, partial(self._extreme, "max")),
            (map, mapped),
            (Lottery, lottery),
        ]
        plain: list[tuple[object, Callable[..., Term]]] = [
            *_PLAIN,
            (sorted, self._sorted),
            (statistics.median_low, partial(self._median, 1, 1)),
            (statistics.median_high, partial(self._median, 0, 0)),
            (statistics.median, partial(self._median, 1, 0)),
            (
                Lottery.certain,
                lambda y: Term("certain", (do.converted(y, placement),), Sort.LOTTERY),
            ),
            (
                Lottery.uniform,
                lambda ys: Term("uniform", (do.converted(ys, ListOf(placement)),), Sort.LOTTERY),
            ),
        ]
        for known, call in [*direct, *[(known, on_terms(call)) for known, call in plain]]:
            if known is function or (isinstance(function, MethodType) and known == function):
                return Native(call)
        if (
            isinstance(function, type)
            and issubclass(function, tuple)
            and hasattr(function, "_fields")
        ):
            return Native(partial(_named_tuple, function))
        return None

    def _sorted(self, items: Term, *, reverse: Term | None = None) -> Term:
        rising = do.in_order(items, self.point)
        if reverse is not None and do.truth(reverse) not in (TRUE, FALSE):
            raise UntranslatableError("an order that varies")
        return do.reversal(rising) if reverse is not None and do.truth(reverse) == TRUE else rising

    def _median(self, low: int, high: int, items: Term) -> Term:
        rising = do.in_order(items, self.point)
        count = do.size(rising)
        halves = [count - 1 if less else count for less in (low, high)]
        left, right = (do.element(rising, terms.arithmetic("//", half, 2)) for half in halves)
        return (
            left
            if low == high
            else do.calculation(do.calculation(left, "+", right), "/", number(2))
        )

    def _extreme(
        self,
        op: str,
        *args: Value,
        key: Value | None = None,
        default: Value | None = None,
    ) -> Term:
        items = tuple_of(map(as_term, args)) if args[1:] else as_term(args[0])
        if not do.is_fixed(items):
            if key is not None:
                raise UntranslatableError("a key computed for every agent")
            rising = items if items.type is Sort.NODES else do.in_order(items, self.point)
            end = do.element(rising, number(0 if op == "min" else -1))
            return end if default is None else do.choice(do.truth(items), end, as_term(default))
        if not (options := do.fixed_items(items)):
            return terms.NEVER if default is None else as_term(default)
        if key is None and not isinstance(options[0].type, Tuple):
            return do.extreme(op, options)

        def rated(option: Term) -> Term:
            return option if key is None else as_term(self.apply(key, [option]))

        def best(so_far: Term, others: Sequence[Term]) -> Term:
            is_better = do.ordering(rated(others[0]), "<" if op == "min" else ">", rated(so_far))
            winner = do.choice(is_better, others[0], so_far)
            if not others[1:]:
                return winner
            held = self.scope.inner().fresh("best", winner.type)
            return do.binding(held, winner, best(held, others[1:]))

        return best(options[0], options[1:]) if options[1:] else options[0]


def _named_tuple(kind: type, *args: Value, **named: Value) -> Term:
    given = inspect.signature(kind).bind(*args, **named).arguments
    return with_fields(tuple_of(map(as_term, given.values())), kind)


def _fraction(numerator: Term, denominator: Term | None = None) -> Term:
    if denominator is None:
        return do.converted(numerator, Sort.RAT)
    return do.calculation(numerator, "/", denominator)


def _bisection(op: str, points: Term, limit: Term) -> Term:
    if do.is_fixed(points):
        passes = [do.boolean(do.ordering(each, op, limit)) for each in do.fixed_items(points)]
        return do.total(tuple_of(passes))
    if not isinstance(points.type, Points) or points.type.order is not Order.RISING:
        raise UntranslatableError("bisect on a list that is not sorted")
    return do.count_below(points, op, limit)


def _numbers_up_to(first: Term, stop: Term | None = None, step: Term | None = None) -> Term:
    ends = [number(0), first] if stop is None else [first, stop]
    if step is None and any(constant(end) is None for end in ends):
        return do.nodes(ends[0], ends[1] - 1)
    return tuple_of(map(number, range(*map(do.whole_constant, [*ends, step or number(1)]))))


def _zipped(*columns: Term, strict: Term | None = None) -> Term:
    return tuple_of(map(tuple_of, zip(*map(do.fixed_items, columns), strict=False)))


def _enumerated(items: Term, start: Term | None = None) -> Term:
    pairs = enumerate(do.fixed_items(items), 0 if start is None else do.whole_constant(start))
    return tuple_of(tuple_of([number(at), each]) for at, each in pairs)


def _truncated(term: Term) -> Term:
    (term,) = do.numbers(term)
    if term.type is Sort.INT:
        return term
    return do.choice(do.ordering(term, "<", number(0)), _ceiling(term), do.floor(term))


def _ceiling(term: Term) -> Term:
    return do.opposite(do.floor(do.opposite(term)))


_PLAIN: list[tuple[object, Callable[..., Term]]] = [
    (len, do.size),
    (abs, do.absolute),
    (sum, do.total),
    (reversed, do.reversal),
    (range, _numbers_up_to),
    (zip, _zipped),
    (enumerate, _enumerated),
    (int, _truncated),
    (Fraction, _fraction),
    (math.floor, do.floor),
    (math.ceil, _ceiling),
    (bisect.bisect_left, partial(_bisection, "<")),
    (bisect.bisect_right, partial(_bisection, "≤")),
    (list, lambda items: items),
    (tuple, lambda items: items),
    (bool, lambda value: do.boolean(do.truth(value))),
    (divmod, lambda a, b: tuple_of(do.calculation(a, op, b) for op in ("//", "%"))),
    (any, lambda items: do.boolean(do.some(list(map(do.truth, do.fixed_items(items)))))),
    (all, lambda items: do.boolean(do.every(list(map(do.truth, do.fixed_items(items)))))),
    (statistics.mean, lambda items: do.calculation(do.total(items), "/", do.size(items))),
]
