"""Iterators. One over a sequence of any length can also give all of its items at once."""

import itertools
import operator
from collections.abc import Callable, Iterator, Sequence
from functools import partial, reduce
from typing import Self

from hetloc.proving.interpreter.branching import explorer, is_certain
from hetloc.proving.interpreter.numbers import is_int, least, relation
from hetloc.proving.interpreter.proxies import (
    Proxy,
    Value,
    check_changeable,
    era,
    read_only,
    seal,
)
from hetloc.proving.interpreter.refusals import NeedsAgents, attempted
from hetloc.proving.interpreter.sequences import Joined, Series, joined
from hetloc.proving.interpreter.sweeps import (
    Run,
    Template,
    are_in_order,
    refuse,
    sweep,
    template_of,
)


class Stream(Proxy):
    def __init__(
        self,
        items: Iterator[Value],
        whole: Callable[..., Series] | None = None,
        sources: Sequence["Stream"] = (),
        is_filtered: bool = False,
    ) -> None:
        """``whole`` takes all the items of each source, and gives all of this one's."""
        self._items: Iterator[Value] | None = items
        self._whole, self._sources = whole, sources
        self.is_filtered: bool = is_filtered or any(source.is_filtered for source in sources)
        self._born = era()

    def __iter__(self) -> Self:
        return self

    def __bool__(self) -> bool:
        return True

    def __next__(self) -> Value:
        if self._items is None:
            raise NeedsAgents("goes back to an iterator over any number of agents")
        check_changeable(self._born)
        explorer().step()
        self._whole = None
        return next(self._items)

    def _family(self) -> list["Stream"]:
        return [self, *(each for source in self._sources for each in source._family())]

    def peek(self) -> Series | None:
        family = self._family()
        is_fresh = all(each._whole and each._born >= era() for each in family)
        if not is_fresh or len(set(map(id, family))) < len(family):
            return None
        roots = (each._all() for each in family if not each._sources)
        return self._all() if all(peeked(root) is not None for root in roots) else None

    def _all(self) -> Series:
        assert self._whole is not None
        return self._whole(*[source._all() for source in self._sources])

    def spend(self) -> None:
        for each in self._family():
            each._items = each._whole = None


def peeked(source: Value) -> Series | None:
    """All the items, if none was taken yet and they may be too many to go through.

    It refuses if they cannot be had at once. A caller that may stop early can then still try them
    one by one.
    """
    if isinstance(source, Stream):
        return source.peek()
    is_long = isinstance(source, Series) and source.is_long()
    return source if is_long and not (source.kind is range and source.is_vast()) else None


def spend(source: Value) -> None:
    if isinstance(source, Stream):
        source.spend()


def all_at_once(source: Value) -> Series | None:
    """As :func:`peeked`, for a caller that then takes them."""
    if (whole := peeked(source)) is not None:
        spend(source)
    return whole


def transformed(results: Callable[[Value], list[Value]], source: Series, is_lazy: bool) -> Series:
    """What a comprehension gives, from the one result or none that it gives for an item.

    A lazy one works out only the items that are read, so it would miss an error in another.
    """
    if is_lazy:
        seal()
        item = source.item

        def result(index: Value) -> Value:
            with read_only():
                return results(item(index))[0]

        return Series(tuple, source.length, result)

    def body(item: Value) -> Template | None:
        found = results(item)
        if len(found) > 1:
            refuse()
        return template_of(found[0]) if found else None

    runs: list[Run[Value]] = sweep(source, body)
    return joined([run.series(run.result) for run in runs], are_in_order(runs))


def iterator(source: Value, /, *sentinel: Value) -> Stream:
    if isinstance(source, Stream) and not sentinel:
        return source
    is_series = isinstance(source, Series) and not sentinel
    return Stream(iter(source, *sentinel), (lambda: source) if is_series else None)


def backwards(source: Value, /) -> Stream:
    if not isinstance(source, Series):
        return Stream(reversed(source))
    if isinstance(source, Joined):
        source.is_watched = True
    return iterator(source.backwards())


def zipped(*given: Value, strict: Value = False) -> Stream:
    def whole(*series: Series) -> Series:
        lengths, items = [each.length for each in series], [each.item for each in series]
        if strict and not all(is_certain(relation(operator.eq, lengths[0], n)) for n in lengths):
            refuse()
        return Series(tuple, reduce(least, lengths), lambda at: tuple(item(at) for item in items))

    sources = list(map(iterator, given))
    return Stream(zip(*sources, strict=strict), whole if sources else None, sources)


def enumerated(iterable: Value, start: Value = 0) -> Stream:
    def whole(series: Series) -> Series:
        item = series.item
        return Series(tuple, series.length, lambda at: (start + at, item(at)))

    source = iterator(iterable)
    if not is_int(start):
        return Stream(enumerate(source, start))
    return Stream(((start + at, item) for at, item in enumerate(source)), whole, [source])


def mapped(is_lazy: bool, function: Value, first: Value, /, *more: Value) -> Stream:
    source = zipped(first, *more) if more else iterator(first)
    apply = (lambda items: function(*items)) if more else function
    whole = partial(transformed, lambda item: [apply(item)], is_lazy=is_lazy)
    return Stream(map(apply, source), whole, [source])


def filtered(test: Value, iterable: Value, /) -> Stream:
    source, keeps = iterator(iterable), bool if test is None else test
    whole = partial(transformed, lambda item: [item] if keeps(item) else [], is_lazy=False)
    return Stream(filter(keeps, source), whole, [source], is_filtered=True)


def first_of(source: Value, /, *default: Value) -> Value:
    """As ``next``."""
    is_search = isinstance(source, Stream) and source.is_filtered
    if is_search and (whole := attempted(lambda: all_at_once(source))) is not None:
        return next(iter(whole), *default)
    return next(source, *default)


def grouped(*arguments: Value, **keywords: Value) -> Stream:
    groups = itertools.groupby(*arguments, **keywords)
    return Stream(map(lambda pair: (pair[0], Stream(pair[1])), groups))  # noqa: C417
