"""Replays traced code on ordinary numbers, inside each of its pieces and on their borders.

Tracing cannot see code that asks for a number's type, or that keeps a count. Such code may hide a
branch which no sample of values would find, so the instructions that it runs are compared too.
"""

import gc
import math
import sys
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Mapping
from fractions import Fraction
from functools import partial
from itertools import islice, pairwise
from types import CodeType, FrameType
from typing import Any, TypeAlias

from hetloc.certificates.real_line.terms import Maximum, Ranges, Term, variables_of
from hetloc.certificates.real_line.tracing import Code, Lift, Path, joined, paths_of
from hetloc.protocols.values.plain import Number, simplest
from hetloc.registry.lookup import own_packages
from hetloc.runtime.deadline import current_effort

_Point: TypeAlias = Mapping[str, Number]
_Instructions: TypeAlias = list[tuple[CodeType, int]]


def first_difference(code: Code, traced: Term, ranges: Ranges, max_points: int) -> str | None:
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
    for point, taken in islice(_test_points(paths, sorted(names), ranges), max_points):
        expected = _evaluator(point)(paths[taken].result)
        # A mechanism may give a whole number as either type.
        for convert in (Fraction, simplest):
            run: _Instructions = []
            actual = _recorded(partial(code, _ordinary(convert, point)), run)
            where = ", ".join(f"{name} = {value}" for name, value in point.items())
            if actual != expected:
                return f"gives {actual} at {where}, but {expected} on unknowns"
            if run != runs[taken]:
                return f"gives its result at {where} by other steps than on unknowns"
    return None


def _ordinary(convert: Callable[[Number], Number], point: _Point) -> Lift:
    """Equal numbers are one object, as when a mechanism returns an agent's own position."""
    numbers, evaluate = {value: convert(value) for value in point.values()}, _evaluator(point)
    return lambda term: numbers.get(value := evaluate(term), value)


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


def _evaluator(point: _Point) -> Callable[[Term], Number]:
    """Gives values at a point. The only atoms on one path are variables and absolute values."""
    known = dict(point)

    def value(term: Term) -> Number:
        total = term.constant
        for atom, coefficient in term.parts:
            if isinstance(atom, Maximum) and atom.key not in known:
                inside = value(atom.terms[0])
                known[atom.key] = max(inside, -inside)
            total += known[atom.key] if coefficient == 1 else coefficient * known[atom.key]
        return total

    return value


def _test_points(
    paths: list[Path], names: list[str], ranges: Ranges
) -> Iterator[tuple[_Point, int]]:
    """Points, each with the index of its path. They are found by moving one variable at a time.

    A point is new if its path is, or the borders that it lies on, or whether it is whole.
    """
    start = {name: ranges[name][0] if name in ranges else 0 for name in names}
    waiting = deque[Iterable[_Point]]([[start]])
    visited, kinds = set[object](), set[object]()
    while waiting:
        for point in waiting.popleft():
            current_effort().check()
            if (coordinates := tuple(point.values())) in visited:
                continue
            visited.add(coordinates)
            value = _evaluator(point)
            taken = next(at for at, path in enumerate(paths) if _leads_down(path, value))
            turns, result = paths[taken]
            terms = [*(turn.term for turn in turns), *_with_insides(result)]
            signs = tuple((each > 0) - (each < 0) for each in map(value, terms))
            kind = taken, signs, all(each.denominator == 1 for each in coordinates)
            if kind not in kinds:
                kinds.add(kind)
                yield point, taken
                waiting.append(_moves(point, terms, ranges))


def _leads_down(path: Path, value: Callable[[Term], Number]) -> bool:
    return all(value(x.term) < 0 if x.is_strict else value(x.term) <= 0 for x in path.turns)


def _with_insides(term: Term) -> Iterator[Term]:
    """The term, after all those in its absolute values."""
    for atom, _ in term.parts:
        if isinstance(atom, Maximum):
            yield from _with_insides(atom.terms[0])
    yield term


def _moves(point: _Point, terms: list[Term], ranges: Ranges) -> Iterator[_Point]:
    borders = dict.fromkeys(each for term in terms for each in _with_insides(term))
    for name in point:
        moved = [border for border in borders if name in variables_of(border)]
        if moved:
            yield from ({**point, name: x} for x in _stops(moved, point, name, ranges))


def _stops(borders: list[Term], point: _Point, name: str, ranges: Ranges) -> list[Number]:
    """The values of one variable at which a border is 0, and some between and beyond them."""
    stops = {point[name], *ranges.get(name, ())}
    for border in borders:
        # The earlier borders hold its bends, so it is linear from one stop to the next.
        known = sorted({min(stops) - 1, *stops, max(stops) + 1})
        samples = [(x, _evaluator({**point, name: x})(border)) for x in known]
        for (left, a), (right, b) in pairwise(samples):
            if a != b:
                root = left + Fraction(a * (right - left), a - b)
                if (left <= root or left == known[0]) and (root <= right or right == known[-1]):
                    stops.add(root)
    stops |= {whole for x in stops for whole in (math.ceil(x) - 1, math.floor(x) + 1)}
    stops |= {Fraction(left + right, 2) for left, right in pairwise(sorted(stops))}
    low, high = ranges.get(name, (-math.inf, math.inf))
    return sorted(x for x in stops if low <= x <= high)
