"""The built-in and library functions that interpreted code may call, and their models."""

import bisect
import functools
import itertools
import math
import operator
import statistics
from collections.abc import Callable
from fractions import Fraction
from functools import partial

from hetloc.protocols.values.lottery import Lottery
from hetloc.proving.interpreter import aggregates, lotteries, streams
from hetloc.proving.interpreter.attributes import store_attribute
from hetloc.proving.interpreter.branching import explorer
from hetloc.proving.interpreter.classes import is_instance, is_subclass, new_tuple
from hetloc.proving.interpreter.containers import Table
from hetloc.proving.interpreter.numbers import Quotient, Symbol, is_exact, power, whole
from hetloc.proving.interpreter.objects import Outside
from hetloc.proving.interpreter.proxies import SCALARS, Routine, Text, Value, described, type_of
from hetloc.proving.interpreter.refusals import unmodelled
from hetloc.proving.interpreter.rosters import Window
from hetloc.proving.interpreter.sequences import Joined, Series, Span, make_range
from hetloc.proving.interpreter.sets import ChangingMembers, Members, in_any_order

_Model = Callable[..., Value]
_SURELY_PRINTABLE = 10**100

# These touch their arguments only through operators and iteration, so they run as they are.
_GENERIC: list[_Model] = [
    *(abs, bool, divmod, float, round, slice, functools.reduce),
    *(math.ceil, math.comb, math.floor, math.gcd, math.isqrt, math.lcm, math.prod, math.trunc),
    *(operator.add, operator.sub, operator.mul, operator.floordiv, operator.neg, operator.not_),
    *(operator.eq, operator.ne, operator.lt, operator.le, operator.gt, operator.ge),
]
_ITERATORS: list[_Model] = [
    *(itertools.accumulate, itertools.chain, itertools.combinations, itertools.compress),
    *(itertools.combinations_with_replacement, itertools.dropwhile, itertools.filterfalse),
    *(itertools.islice, itertools.pairwise, itertools.permutations, itertools.product),
    *(itertools.starmap, itertools.takewhile, itertools.zip_longest),
    *(itertools.count, itertools.cycle, itertools.repeat),
]


def length(sized: Value, /) -> Value:
    return sized.size() if isinstance(sized, Series) else len(sized)


def _converted(kind: type, source: Value = (), /) -> Value:
    series = source if isinstance(source, Series) else streams.all_at_once(source)
    return kind(source) if series is None else series.converted(kind)


as_tuple, as_list = partial(_converted, tuple), partial(_converted, list)


def _mean(data: Value) -> Value:
    items = list(iter(data))
    if Fraction not in map(type_of, items) or not all(map(is_exact, items)):
        raise unmodelled("a mean of anything but Fractions")
    return sum(items) / len(items)


def _int(value: Value = 0, /) -> Value:
    return math.trunc(value) if isinstance(value, Symbol | Quotient) else int(value)


def _fraction(numerator: Value = 0, denominator: Value = None) -> Value:
    if denominator is None:
        return numerator * Fraction(1) if is_exact(numerator) else Fraction(_plain(numerator))
    if not (is_exact(numerator) and is_exact(denominator)):
        raise TypeError("both arguments should be rational")
    return numerator * Fraction(1) / denominator


def _plain(value: Value) -> Value:
    if type(value) not in SCALARS:
        raise unmodelled(f"a Fraction made from {described(value)}")
    return value


def as_text(value: Value, /) -> Text:
    """Text is never looked into, but making it must neither fail nor run the user's code."""
    if isinstance(value, Span):
        as_text((value.start, value.stop, value.step))
    elif isinstance(value, Joined):
        as_text(value.parts)
    elif isinstance(value, Window):
        if not value.of_reports and value.roster.number_type is not int:
            raise unmodelled("the text of numbers that may have too many digits for Python")
    elif type(value) in (tuple, list) or isinstance(value, Series | Members):
        for item in in_any_order(value):
            as_text(item)
    elif isinstance(value, Symbol):
        if value.is_real or explorer().can_really(abs(value).term > _SURELY_PRINTABLE):
            raise unmodelled("the text of a number that may have too many digits for Python")
    elif type(value) in SCALARS:
        repr(value)
    elif not isinstance(value, Text):
        raise unmodelled(f"the text of {described(value)}")
    return Text()


def _print(*values: Value) -> None:
    as_text(values)


def _streaming(real: _Model) -> _Model:
    return lambda *arguments, **keywords: streams.Stream(real(*arguments, **keywords))


def _lottery_maker(model: _Model) -> _Model:
    def make(kind: Value, /, *arguments: Value, **keywords: Value) -> Value:
        if not (isinstance(kind, Outside) and kind.real is Lottery):
            raise unmodelled("a subclass of Lottery")
        return model(*arguments, **keywords)

    return make


def _partial(function: Value, /, *arguments: Value, **keywords: Value) -> Routine:
    return Routine(functools.partial(function, *arguments, **keywords))


_MODELS: list[tuple[object, _Model]] = [
    *((function, function) for function in _GENERIC),
    *((function, _streaming(function)) for function in _ITERATORS),
    (iter, streams.iterator),
    (next, streams.first_of),
    (reversed, streams.backwards),
    (zip, streams.zipped),
    (enumerate, streams.enumerated),
    (filter, streams.filtered),
    (itertools.groupby, streams.grouped),
    (len, length),
    (tuple, as_tuple),
    (list, as_list),
    (any, aggregates.any_of),
    (all, aggregates.all_of),
    (sorted, aggregates.in_order),
    (statistics.mean, _mean),
    (pow, power),
    (range, make_range),
    (dict, Table),
    (set, ChangingMembers),
    (frozenset, Members),
    (int, _int),
    (Fraction, _fraction),
    (isinstance, is_instance),
    (issubclass, is_subclass),
    (str, lambda value, /: value if type(value) is str else as_text(value)),
    (repr, as_text),
    (print, _print),
    (operator.index, whole),
    (operator.itemgetter, lambda *keys: Routine(operator.itemgetter(*keys))),
    (functools.partial, _partial),
    (bisect.bisect_left, partial(aggregates.bisected, bisect.bisect_left, False)),
    (bisect.bisect_right, partial(aggregates.bisected, bisect.bisect_right, True)),
    (tuple.__new__, new_tuple),
    (object.__setattr__, store_attribute),
    (object.__init__, lambda instance, /: None),
    (Lottery, lotteries.lottery),
    (vars(Lottery)["certain"].__func__, _lottery_maker(lotteries.certain)),
    (vars(Lottery)["uniform"].__func__, _lottery_maker(lotteries.uniform)),
]


def models(aggregate: aggregates.Aggregate | None) -> dict[int, _Model]:
    """By identity, so that a function of the user's with the same name is not mistaken for one."""
    aggregating: list[tuple[object, _Model]] = [
        (min, partial(aggregates.extreme, min, aggregate)),
        (max, partial(aggregates.extreme, max, aggregate)),
        (sum, partial(aggregates.total, aggregate)),
        (map, partial(streams.mapped, aggregate is not None)),
    ]
    return {id(real): model for real, model in _MODELS + aggregating}
