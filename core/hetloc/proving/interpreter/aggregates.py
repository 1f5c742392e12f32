"""Sums, extremes, sorting and searching, also of sequences of any length."""

import functools
import operator
from collections.abc import Callable
from fractions import Fraction
from itertools import pairwise
from typing import TypeAlias

from hetloc.proving.interpreter.branching import is_certain
from hetloc.proving.interpreter.numbers import Symbol, are_alike, either, is_exact, relation
from hetloc.proving.interpreter.proxies import Value, type_of
from hetloc.proving.interpreter.refusals import NeedsAgents, attempted, unmodelled
from hetloc.proving.interpreter.sequences import Joined, Series, Span, joined
from hetloc.proving.interpreter.sets import for_sorting
from hetloc.proving.interpreter.streams import all_at_once, peeked, spend
from hetloc.proving.interpreter.sweeps import (
    Constant,
    Linear,
    Template,
    are_in_order,
    is_numeric,
    readings_in,
    refuse,
    sweep,
    template_of,
    type_in,
)

Aggregate: TypeAlias = Callable[[str, Series], Value]
"""Gives the "sum", "min" or "max" of a sequence of any length."""
_Function = Callable[..., Value]


def _count(series: Series, test: _Function) -> Value:
    runs = sweep(series, lambda item: True if test(item) else None)
    return sum(run.length for run in runs)


def _count_at_once(source: Value, test: _Function) -> Value:
    """How many items pass the test; None if they are few, or must be tested one by one."""
    whole = attempted(lambda: peeked(source))
    count = None if whole is None else attempted(lambda: _count(whole, test))
    if count is not None:
        spend(source)
    return count


def any_of(source: Value, /) -> bool:
    count = _count_at_once(source, bool)
    return any(source) if count is None else bool(count > 0)


def all_of(source: Value, /) -> bool:
    count = _count_at_once(source, operator.not_)
    return all(source) if count is None else bool(count == 0)


def contains(container: Value, value: Value) -> bool:
    is_direct = isinstance(container, Span) or not _needs_search(container, value)
    count = None if is_direct else _count_at_once(container, lambda item: item == value)
    return value in container if count is None else bool(count > 0)


def count_of(series: Series, value: Value, /) -> Value:
    is_searched = _needs_search(series, value)
    count = _count_at_once(series, lambda item: item == value) if is_searched else None
    return series.count(value) if count is None else count


def _needs_search(container: Value, value: Value) -> bool:
    # Python takes an item to equal itself without asking it, which only a float would deny.
    is_plain = type(value) is not float and type_of(value) in (int, Fraction, set, frozenset)
    return is_plain and isinstance(container, Series) and container.place_of(value) is None


def bisected(real: _Function, inclusive: bool, /, *arguments: Value, **options: Value) -> Value:
    match arguments:
        case Series(order=1) as items, value if is_exact(value) and not options:
            count = items.count_below(value, inclusive)
            if count is None:
                is_before = operator.le if inclusive else operator.lt
                count = _count_at_once(items, lambda item: is_before(item, value))
            if count is not None:
                return count
    return real(*arguments, **options)


def total(aggregate: Aggregate | None, source: Value, /, start: Value = 0) -> Value:
    """As ``sum``."""
    if type_of(start) is str:
        raise TypeError("sum cannot add up text")
    if type_of(start) in (int, Fraction) and (whole := all_at_once(source)) is not None:
        return start + (aggregate("sum", whole) if aggregate else _total_of_constants(whole))
    met = {type(start)}

    def checked(item: Value) -> Value:
        met.add(type(item))
        if {float, Symbol} <= met:
            # From Python 3.12, sum rounds floats differently once it meets an item that is no int.
            raise unmodelled("a sum of floats and of numbers from the instance")
        return item

    return sum(map(checked, for_sorting(source) if is_exact(start) else source), start)


def _total_of_constants(series: Series) -> Value:
    result = 0
    for run in sweep(series, template_of):
        if not (isinstance(run.result, Constant) and is_exact(term := run.result.value)):
            raise NeedsAgents("adds up the positions of any number of agents")
        if type_of(term) is not Fraction or run.length > 0:  # a sum of no Fractions is an int
            result += term * run.length
    return result


def _ascending(source: Value, key: Value) -> Series | None:
    return source.ascending() if isinstance(source, Series) and key is None else None


def extreme(
    real: _Function, aggregate: Aggregate | None, /, *given: Value, **options: Value
) -> Value:
    """As ``min`` or ``max``, without forks among numbers of one type."""
    key = options.pop("key", None)
    if not given or options.keys() - {"default"} or (options and len(given) > 1):
        raise TypeError(f"{real.__name__} does not take these arguments")
    items, sign = given[0] if len(given) == 1 else given, 1 if real is max else -1
    if (ascending := _ascending(items, key)) is not None:
        return ascending[-1 if sign > 0 else 0] if ascending else real((), **options)
    if (whole := all_at_once(items)) is not None:
        if aggregate and key is None:
            return aggregate(real.__name__, whole) if whole else real((), **options)
        pieces, is_ordered = whole.pieces()
        if key is None and is_ordered and all(piece.order for piece in pieces):
            items = [extreme(real, None, piece) for piece in pieces if piece]
        else:
            items = _contenders(whole, (lambda item: item) if key is None else key, real)
    stream = iter(for_sorting(items) if key is None else items)
    pairs = ((item, item if key is None else key(item)) for item in stream)
    for first in pairs:
        return functools.reduce(functools.partial(_better, sign), pairs, first)[0]
    return real((), **options)


def _better(
    sign: int, best: tuple[Value, Value], other: tuple[Value, Value]
) -> tuple[Value, Value]:
    """Of two items with their keys, the one that wins. The first does in a tie."""
    beats = operator.gt if sign > 0 else operator.lt
    if not (are_alike(best[0], other[0]) and are_alike(best[1], other[1])):
        return other if beats(other[1], best[1]) else best
    wins = relation(beats, other[1], best[1])
    return either(wins, other[0], best[0]), either(wins, other[1], best[1])


def _contenders(series: Series, key: _Function, real: _Function) -> list[Value]:
    """A few items with the same winner as all. A key is monotone on a run, so its ends will do."""
    runs = sweep(series, lambda item: (template_of(item), template_of(key(item))))
    contenders = []
    for run in runs:
        item, rank = run.result
        pairs, order = run.series(run.result), run.series(rank).order
        if not is_numeric(rank) or len(readings_in(run.result)) > 1:
            refuse()
        if pairs:
            is_last = (order > 0) == (real is max)
            ends = [-is_last] if isinstance(rank, Linear) else [0, -1]
            contenders += [pairs[end] for end in ends]
    is_own_key = len({type_in(run.result) for run in runs}) == 1 and all(
        run.result[0] == run.result[1] for run in runs
    )
    if contenders and not are_in_order(runs) and not is_own_key:
        winner, best = real(contenders, key=operator.itemgetter(1))
        for item, rank in contenders:
            if rank == best and not _is_twin(item, winner):
                raise NeedsAgents("settles a tie by the order of any number of agents")
    return [item for item, _ in contenders]


def _is_twin(one: Value, other: Value) -> bool:
    if type(one) is tuple and type(other) is tuple:
        return len(one) == len(other) and all(map(_is_twin, one, other))
    return one is other or (are_alike(one, other) and bool(one == other))


def in_order(source: Value, /, *, key: Value = None, reverse: Value = False) -> Value:
    """As ``sorted``."""
    if type(reverse) is bool and (ascending := _ascending(source, key)) is not None:
        return (ascending.backwards() if reverse else ascending).converted(list)
    is_merged = isinstance(source, Series) and isinstance(source.sole(), _Merged)
    if is_merged and key is None and reverse is False:
        return source.converted(list)
    if type(reverse) is bool and (whole := all_at_once(source)) is not None:
        merged = _merged(whole, key, reverse)
        return (merged.backwards() if reverse else merged).converted(list)
    items = list(source if key is not None else for_sorting(source))
    if key is not None or not are_alike(*items):
        return sorted(items, key=key, reverse=reverse)
    for end in range(1, len(items)):  # a network of comparisons, as a fork for each order is dear
        for at in range(end, 0, -1):
            left, right = items[at - 1 : at + 1]
            if is_certain(keeps := relation(operator.le, left, right)):
                break
            items[at - 1 : at + 1] = either(keeps, left, right), either(keeps, right, left)
    return items[::-1] if operator.index(reverse) else items


def _merged(series: Series, key: Value, reverse: bool) -> Series:
    """Sorts a sequence that is made of stretches which do not overlap, and of a few constants."""

    def body(item: Value) -> Template:
        template = template_of(item)
        is_number = not isinstance(template, tuple) and is_numeric(template)
        if not is_number or (key is not None and template_of(key(item)) != template):
            refuse()
        return template

    stretches: list[Series] = []
    before: list[tuple[Value, Value]] = []
    after: list[tuple[Value, Value]] = []
    types: list[object] = []
    is_stable = not reverse
    for part in series.parts if isinstance(series, Joined) else [series]:
        runs = sweep(part, body)
        is_stable &= are_in_order(runs) or len(runs) <= 1
        for run in runs:
            types.append(type_in(run.result))
            if isinstance(run.result, Constant):
                (after if stretches else before).append((run.result.value, run.length))
            else:
                is_stable &= not stretches
                stretch = run.series(run.result)
                stretches.append(stretch if stretch.order > 0 else stretch.backwards())
    is_one_type = len(set(types)) <= 1
    if not (is_one_type or is_stable):  # an int and a Fraction that are equal can be told apart
        refuse()
    merged = _chained(stretches)
    for comes_first, constants in ((True, before[::-1]), (False, after)):
        for value, count in constants:
            merged = _inserted(merged, value, count, comes_first)
    merged.order = int(is_one_type)
    return merged


def _chained(stretches: list[Series]) -> Series:
    if len(stretches) == 1:
        return stretches[0]
    filled = [stretch for stretch in stretches if stretch]
    for parts in (filled, filled[::-1]):
        if all(is_certain(relation(operator.le, a[-1], b[0])) for a, b in pairwise(parts)):
            return joined(parts)
    raise NeedsAgents("sorts two lists of any length into one")


class _Merged(Series):
    """Sorted numbers, of which some may be ints and others Fractions."""


def _inserted(items: Series, value: Value, count: Value, comes_first: bool) -> Series:
    precedes = operator.lt if comes_first else operator.le

    def item(index: Value) -> Value:
        if index < items.length and precedes(own := items.item(index), value):
            return own
        if index >= count and not precedes(own := items.item(index - count), value):
            return own
        return value

    return _Merged(tuple, items.length + count, item)
