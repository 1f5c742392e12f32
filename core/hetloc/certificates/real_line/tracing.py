"""Runs ordinary Python on unknown numbers, and returns the piecewise-linear function it computes.

The code is run once for each way in which its comparisons can turn out. Whatever else would reveal
something about an unknown, such as hashing it or making a float of it, is refused.
"""

import math
import numbers
from collections.abc import Callable
from fractions import Fraction
from typing import Any, NamedTuple, NoReturn, Self, TypeAlias

from attrs import Factory, define

from hetloc.certificates.real_line.terms import Inequality, Ranges, Term, choice, maximum, minimum
from hetloc.protocols.values.plain import Number, Unknown, simplest
from hetloc.runtime.deadline import current_effort

MAX_PATHS = 4096
MAX_COMPARISONS = 300

Lift: TypeAlias = Callable[[Term], Number]
"""Makes the number that the traced code is given for a term."""
Code: TypeAlias = Callable[[Lift], object]


class Path(NamedTuple):
    turns: list[Inequality]
    """What held at each comparison."""
    result: Term


class UntraceableError(Exception):
    """Its text completes the sentence "It ..."."""


@define
class _Run:
    """One run of the code. It first takes the turns that it is told to take."""

    ranges: Ranges
    prescribed: list[Inequality]
    taken: list[Inequality] = Factory(list)
    refusal: str | None = None
    is_over: bool = False

    def refuse(self, reason: str) -> NoReturn:
        self.refusal = self.refusal or reason  # in case the code catches the error
        raise UntraceableError(reason)

    def lift(self, term: Term) -> Number:
        return _Traced(self, term) if term.parts else Fraction(term.constant)

    def term_of(self, value: object) -> Term:
        if isinstance(value, _Traced):
            if value.run is not self:
                self.refuse("remembers a position from an earlier call")
            return value.term
        if not isinstance(value, numbers.Rational):
            self.refuse(f"computes with a {type(value).__name__}, which is not exact")
        return Term(simplest(Fraction(int(value.numerator), int(value.denominator))))

    def holds(self, condition: Inequality) -> bool:
        if self.is_over:
            self.refuse("remembers a position from an earlier call")
        negated = condition.negated()
        for answer, known in ((True, condition), (False, negated)):
            if known in self.taken or known.always_holds(self.ranges):
                return answer
        at = len(self.taken)
        if at >= MAX_COMPARISONS:
            self.refuse(f"compares positions more than {MAX_COMPARISONS} times")
        turn = self.prescribed[at] if at < len(self.prescribed) else condition
        if turn not in (condition, negated):
            self.refuse("does not do the same each time that it is called")
        self.taken.append(turn)
        return turn == condition


class _Traced(Unknown):
    """Each method of Fraction that is not overridden reads the numerator, and so is refused."""

    run: _Run
    term: Term

    def __new__(cls, run: _Run, term: Term) -> Self:
        number = object.__new__(cls)
        number.run, number.term = run, term
        return number

    @property
    def numerator(self) -> NoReturn:
        self.run.refuse(
            "rounds a distance, takes a power of it, or converts it "
            "(for Fraction(d, 2), write d * Fraction(1, 2))"
        )

    denominator = _numerator = _denominator = numerator

    def __hash__(self) -> int:  # type: ignore[override]
        return self.run.refuse("uses a position or a distance as a key, as a set or a cache does")

    def __add__(self, other: Any) -> Any:
        return self.run.lift(self.term + self.run.term_of(other))

    def __sub__(self, other: Any) -> Any:
        return self.run.lift(self.term - self.run.term_of(other))

    def __rsub__(self, other: Any) -> Any:
        return self.run.lift(self.run.term_of(other) - self.term)

    def __mul__(self, other: Any) -> Any:
        return self.run.lift(self.term * self._known(other))

    def __truediv__(self, other: Any) -> Any:
        return self.run.lift(self.term * Fraction(1, self._known(other)))

    def __rtruediv__(self, other: Any) -> NoReturn:
        self.run.refuse("divides by a distance")

    __radd__ = __add__
    __rmul__ = __mul__

    def _known(self, factor: object) -> Number:
        term = self.run.term_of(factor)
        if term.parts:
            self.run.refuse("multiplies or divides one distance by another")
        return term.constant

    def __pos__(self) -> Any:
        return self

    def __neg__(self) -> Any:
        return self.run.lift(-self.term)

    def __abs__(self) -> Any:
        return self.run.lift(abs(self.term))

    def _is_below(self, other: object, *, is_strict: bool) -> bool:
        if isinstance(other, float) and math.isinf(other):
            return other > 0
        return self.run.holds(Inequality(self.term - self.run.term_of(other), is_strict))

    def __lt__(self, other: object) -> bool:
        return self._is_below(other, is_strict=True)

    def __le__(self, other: object) -> bool:
        return self._is_below(other, is_strict=False)

    def __gt__(self, other: object) -> bool:
        return not self <= other

    def __ge__(self, other: object) -> bool:
        return not self < other

    def __eq__(self, other: object) -> bool:
        return other is not None and not isinstance(other, str) and self <= other and self >= other

    def __bool__(self) -> bool:
        return self != 0


def trace(code: Code, ranges: Ranges) -> Term:
    """What the code returns, wherever its variables are within these ranges."""
    return joined(paths_of(code, ranges))


def paths_of(code: Code, ranges: Ranges) -> list[Path]:
    """One for each run of the code, in order. Some may be taken at no point."""
    paths: list[Path] = []
    waiting: list[list[Inequality]] = [[]]
    while waiting:
        current_effort().check()
        if len(paths) >= MAX_PATHS:
            raise UntraceableError(f"has more than {MAX_PATHS:,} ways to go")
        run = _Run(ranges, waiting.pop())
        try:
            result = run.term_of(code(run.lift))
        finally:
            run.is_over = True
            if run.refusal:
                raise UntraceableError(run.refusal)
        if len(run.taken) < len(run.prescribed):
            raise UntraceableError("does not do the same each time that it is called")
        paths.append(Path(run.taken, result))
        for at in range(len(run.prescribed), len(run.taken)):
            waiting.append([*run.taken[:at], run.taken[at].negated()])
    return paths


def joined(paths: list[Path], depth: int = 0) -> Term:
    """One term for the paths that share their first turns, and take all that can follow."""
    results = list(dict.fromkeys(result for _, result in paths))
    if len(results) == 1:
        return results[0]
    for sign, best in ((1, maximum), (-1, minimum)):
        rivals = [result * sign for result in results]
        if all(_is_largest(result * sign, rivals, turns) for turns, result in paths):
            return best(results)
    condition = paths[0].turns[depth]
    then = [path for path in paths if path.turns[depth] == condition]
    otherwise = [path for path in paths if path.turns[depth] != condition]
    return choice(condition, joined(then, depth + 1), joined(otherwise, depth + 1))


def _is_largest(term: Term, rivals: list[Term], turns: list[Inequality]) -> bool:
    """Whether a chain of these comparisons puts each rival at or below the term."""
    not_positive = {turn.term for turn in turns}
    beaten = [term]
    for above in beaten:  # it grows
        for rival in rivals:
            if rival not in beaten and rival - above in not_positive:
                beaten.append(rival)
    return len(beaten) == len(rivals)
