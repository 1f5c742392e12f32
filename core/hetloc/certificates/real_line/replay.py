"""Replays traced code on ordinary numbers, inside each of its pieces and on their borders.

Tracing cannot see code that asks for a number's type, or that keeps a count. Such code may hide a
branch which no sample of values would find, so the instructions that it runs are compared too.
"""

import gc
import math
import sys
from collections import deque
from collections.abc import Callable, Iterator, Mapping
from fractions import Fraction
from functools import partial
from itertools import pairwise
from types import CodeType, FrameType
from typing import Any, TypeAlias

from hetloc.certificates.real_line.terms import Maximum, Ranges, Term, variables_of
from hetloc.certificates.real_line.tracing import Code, Lift, Path, joined, paths_of
from hetloc.protocols.values.plain import Number, simplest
from hetloc.registry.lookup import own_packages
from hetloc.runtime.deadline import current_effort

_MAX_POINTS = 400

_Point: TypeAlias = Mapping[str, Number]
_Instructions: TypeAlias = list[tuple[CodeType, int]]


def first_difference(code: Code, traced: Term, ranges: Ranges) -> str | None:
    """How the code on ordinary numbers departs from its trace, to follow "it"; or None."""
    runs: list[_Instructions] = []
    names: set[str] = set()

    def run_on_unknowns(lift: Lift) -> object:
        def noting(term: Term) -> Number:
            names.update(variables_of(term))
            return lift(term)

        runs.append([])
        return _recorded(partial(code, noting), runs[-1])

    paths = paths_of(run_on_unknowns, ranges)
    if joined(paths) != traced:
        return "gives another result when it is traced again"
    for point, taken in _test_points(paths, sorted(names), ranges):
        expected = _value_at(paths[taken].result, point)
        # A mechanism may give a whole number as either type.
        for convert in (Fraction, simplest):
            run: _Instructions = []
            actual = _recorded(partial(code, partial(_ordinary, convert, point)), run)
            where = ", ".join(f"{name} = {value}" for name, value in point.items())
            if actual != expected:
                return f"gives {actual} at {where}, but {expected} on unknowns"
            if run != runs[taken]:
                return f"gives its result at {where} by other steps than on unknowns"
    return None


def _ordinary(convert: Callable[[Number], Number], point: _Point, term: Term) -> Number:
    return convert(_value_at(term, point))


def _recorded(call: Callable[[], object], instructions: _Instructions) -> object:
    """Make the call, and append each instruction that it runs outside Python and hetloc."""

    def follow(frame: FrameType, event: str, _: object) -> Any:
        if event == "opcode":
            instructions.append((frame.f_code, frame.f_lasti))
        elif event == "call":
            package = str(frame.f_globals.get("__name__")).partition(".")[0]
            is_library = package in sys.stdlib_module_names or package in own_packages()
            if is_library or frame.f_code.co_filename.startswith("<attrs"):
                return None
            frame.f_trace, frame.f_trace_opcodes = follow, True
        return follow

    earlier, was_collecting = sys.gettrace(), gc.isenabled()
    gc.disable()  # a finaliser would add instructions of its own
    # Python 3.12 reports instructions only if some frame has asked for them beforehand.
    sys._getframe().f_trace_opcodes = True
    sys.settrace(follow)
    try:
        return call()
    finally:
        sys.settrace(earlier)
        if was_collecting:
            gc.enable()


def _value_at(term: Term, point: _Point) -> Number:
    """For a term of one path, which has no choice in it."""
    total = term.constant
    for atom, coefficient in term.parts:
        if isinstance(atom, Maximum):
            total += coefficient * max([_value_at(each, point) for each in atom.terms])
        else:
            total += coefficient * point[atom.key]
    return total


def _test_points(
    paths: list[Path], names: list[str], ranges: Ranges
) -> Iterator[tuple[_Point, int]]:
    """Points, each with the index of its path. They are found by moving one variable at a time.

    A point is new if its path is, or the borders that it lies on, or whether it is whole.
    """
    borders = [_borders(path) for path in paths]
    start = {name: ranges[name][0] if name in ranges else 0 for name in names}
    waiting, seen = deque([start]), set[object]()
    while waiting and len(seen) < _MAX_POINTS:
        current_effort().check()
        point = waiting.popleft()
        taken = next(at for at, path in enumerate(paths) if _leads_down(path, point))
        values = [_value_at(border, point) for border in borders[taken]]
        signs = tuple((value > 0) - (value < 0) for value in values)
        kind = taken, signs, all(value.denominator == 1 for value in point.values())
        if kind not in seen:
            seen.add(kind)
            yield point, taken
            for name in names:
                stops = _stops(borders[taken], point, name, ranges)
                waiting += ({**point, name: value} for value in stops)


def _leads_down(path: Path, point: _Point) -> bool:
    values = ((_value_at(turn.term, point), turn.is_strict) for turn in path.turns)
    return all(value < 0 if is_strict else value <= 0 for value, is_strict in values)


def _borders(path: Path) -> list[Term]:
    """The terms whose signs matter on a path, each after those in its absolute values."""

    def nested(term: Term) -> Iterator[Term]:
        for atom, _ in term.parts:
            if isinstance(atom, Maximum):
                yield from nested(atom.terms[0])
        yield term

    outermost = [*(turn.term for turn in path.turns), path.result]
    return list(dict.fromkeys(each for term in outermost for each in nested(term)))


def _stops(borders: list[Term], point: _Point, name: str, ranges: Ranges) -> list[Number]:
    """The values of one variable at which a border is 0, and some between and beyond them."""
    stops = {point[name], *ranges.get(name, ())}
    for border in borders:
        if name not in variables_of(border):
            continue
        # The earlier borders hold its bends, so it is linear from one stop to the next.
        known = sorted({min(stops) - 1, *stops, max(stops) + 1})
        samples = [(x, _value_at(border, {**point, name: x})) for x in known]
        for (left, a), (right, b) in pairwise(samples):
            if a != b:
                root = left + Fraction(a * (right - left), a - b)
                if (left <= root or left == known[0]) and (root <= right or right == known[-1]):
                    stops.add(root)
    stops |= {whole for x in stops for whole in (math.ceil(x) - 1, math.floor(x) + 1)}
    stops |= {Fraction(left + right, 2) for left, right in pairwise(sorted(stops))}
    low, high = ranges.get(name, (-math.inf, math.inf))
    return sorted(x for x in stops if low <= x <= high)
