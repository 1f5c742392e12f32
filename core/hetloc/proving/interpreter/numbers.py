"""Symbolic ints and Fractions. They stay linear, and a comparison forks the path."""

import math
import operator
from collections.abc import Callable
from fractions import Fraction
from typing import TypeAlias

from hetloc.proving.interpreter.branching import decide, explorer
from hetloc.proving.interpreter.refusals import Unsupported
from hetloc.proving.interpreter.standins import SCALARS, Standin, Value
from hetloc.proving.terms import Formula, Term, choice, times

Whole: TypeAlias = "int | Symbol"
_Operator: TypeAlias = Callable[[Value, Value], Value]
_Method: TypeAlias = Callable[["Symbol", Value], Value]
_EXACT = (int, bool, Fraction)
_FLOAT = (
    "turns a position or a count into a float, which rounds on long lines",
    "Use // or Fraction.",
)
_NONLINEAR = (
    "does arithmetic on positions or counts that is not linear",
    "Multiply and divide only by constants.",
)
_ALL_VALUES = (
    "needs the exact value of a number that has no small bound",
    "Use positions only in sums, comparisons and placements.",
)


def _comparison(compare: _Operator) -> _Method:
    def method(self: "Symbol", other: Value) -> Value:
        if type(other) is float:
            if not math.isfinite(other):
                return compare(0, other)
            other = Fraction(other)
        if not is_exact(other):
            return _not_a_number(other)
        left, right, _ = _over_one_scale(self, other)
        return decide(compare(left, right))

    return method


def _arithmetic(exactly: _Operator | None, plainly: _Operator) -> tuple[_Method, _Method]:
    """An operator's method and its reflection. With no exact model, each value is a fork."""

    def apply(left: Value, right: Value, other: Value) -> Value:
        if type(other) is float:
            return plainly(concrete(left, _FLOAT), concrete(right, _FLOAT))
        if not is_exact(other):
            return _not_a_number(other)
        if exactly is None:
            return plainly(concrete(left, _NONLINEAR), concrete(right, _NONLINEAR))
        return exactly(left, right)

    return (
        lambda self, other: apply(self, other, other),
        lambda self, other: apply(other, self, other),
    )


def _not_a_number(other: Value) -> Value:
    if isinstance(other, Standin | tuple | list) or type(other) in SCALARS:
        return NotImplemented
    raise Unsupported("mixes a position with something that is no int or Fraction")


def _sum(one: Value, other: Value) -> "Symbol":
    left, right, scale = _over_one_scale(one, other)
    return Symbol(left + right, _kind(one, other), scale)


def _difference(one: Value, other: Value) -> "Symbol":
    left, right, scale = _over_one_scale(one, other)
    return Symbol(left - right, _kind(one, other), scale)


def _product(one: Value, other: Value) -> Value:
    if not isinstance(one, Symbol):
        return _product(other, one) if isinstance(other, Symbol) else one * other
    if isinstance(other, Symbol):
        factor = other.chosen()
        return concrete(one, _NONLINEAR) * other if factor is None else one * factor
    return Symbol(
        times(other.numerator, one.term), _kind(one, other), one.scale * other.denominator
    )


def _reciprocal(divisor: Value) -> Fraction:
    if divisor == 0:
        raise ZeroDivisionError
    return 1 / Fraction(concrete(divisor, _NONLINEAR))


def _quotient(one: Value, other: Value) -> Value:
    if _kind(one, other) is int:
        return concrete(one, _FLOAT) / concrete(other, _FLOAT)
    return one * _reciprocal(other)


def _floor_quotient(one: Value, other: Value) -> Value:
    return math.floor(one * _reciprocal(other))


def _remainder(one: Value, other: Value) -> Value:
    return one - _floor_quotient(one, other) * other


def _both(one: Value, other: Value) -> Value:
    return one // other, one % other


def _shift(scaled: _Operator, plainly: _Operator) -> _Operator:
    def shift(one: Value, other: Value) -> Value:
        if _kind(one, other) is not int:
            return plainly(concrete(one), concrete(other))
        return scaled(one, 1 << concrete(other, _NONLINEAR))

    return shift


def _masked(one: Value, other: Value) -> Value:
    number, mask = (one, other) if isinstance(one, Symbol) else (other, one)
    if number.kind is int and type(mask) is int and mask >= 0 and mask & (mask + 1) == 0:
        return number % (mask + 1)
    return concrete(one, _NONLINEAR) & concrete(other, _NONLINEAR)


class Symbol(Standin):
    """The int or Fraction ``term / scale``, where the scale is a positive constant."""

    kind: type
    exposed = frozenset({"numerator", "denominator"})

    def __init__(self, term: Term, kind: type = int, scale: int = 1) -> None:
        self.term, self.kind, self.scale = term, kind, scale

    __eq__, __ne__ = _comparison(operator.eq), _comparison(operator.ne)
    __lt__, __le__ = _comparison(operator.lt), _comparison(operator.le)
    __gt__, __ge__ = _comparison(operator.gt), _comparison(operator.ge)
    __hash__ = Standin.__hash__
    __add__, __radd__ = _arithmetic(_sum, operator.add)
    __sub__, __rsub__ = _arithmetic(_difference, operator.sub)
    __mul__, __rmul__ = _arithmetic(_product, operator.mul)
    __truediv__, __rtruediv__ = _arithmetic(_quotient, operator.truediv)
    __floordiv__, __rfloordiv__ = _arithmetic(_floor_quotient, operator.floordiv)
    __mod__, __rmod__ = _arithmetic(_remainder, operator.mod)
    __divmod__, __rdivmod__ = _arithmetic(_both, divmod)
    __lshift__, __rlshift__ = _arithmetic(_shift(operator.mul, operator.lshift), operator.lshift)
    __rshift__, __rrshift__ = _arithmetic(
        _shift(operator.floordiv, operator.rshift), operator.rshift
    )
    __and__, __rand__ = _arithmetic(_masked, operator.and_)
    __or__, __ror__ = _arithmetic(None, operator.or_)
    __xor__, __rxor__ = _arithmetic(None, operator.xor)

    def __bool__(self) -> bool:
        return decide(self.term != 0)

    def __pos__(self) -> "Symbol":
        return self

    def __neg__(self) -> "Symbol":
        return Symbol(-self.term, self.kind, self.scale)

    def __abs__(self) -> "Symbol":
        return Symbol(choice(self.term >= 0, self.term, -self.term), self.kind, self.scale)

    def __invert__(self) -> Value:
        return -whole(self) - 1

    def __floor__(self) -> "Symbol":
        # For a positive divisor, SMT-LIB's division rounds down, as Python's does.
        return Symbol(self.term if self.scale == 1 else self.term / self.scale)

    def __ceil__(self) -> "Symbol":
        return -(-self).__floor__()

    def __trunc__(self) -> "Symbol":
        return Symbol(choice(self.term >= 0, self.__floor__().term, self.__ceil__().term))

    def __round__(self, digits: Value = None) -> Value:
        if digits is not None:
            return round(concrete(self), digits)
        nearest = math.floor(self + Fraction(1, 2))
        is_tie = self.scale % 2 == 0 and nearest - self == Fraction(1, 2)
        return nearest - nearest % 2 if is_tie else nearest

    def __index__(self) -> int:
        return int(concrete(whole(self)))

    def __float__(self) -> float:
        return float(concrete(self, _FLOAT))

    @property
    def denominator(self) -> int:
        return self.scale // math.gcd(concrete(Symbol(self.term) % self.scale), self.scale)

    @property
    def numerator(self) -> Value:
        return math.floor(self * self.denominator)

    def chosen(self) -> int | Fraction | None:
        """The plain number, with a fork for each value; None if there are too many."""
        value = explorer().choose(self.term)
        return value if value is None or self.kind is int else Fraction(value, self.scale)


def power(base: Value, exponent: Value, /) -> Value:
    """No method, because a Fraction turns itself into a float before it asks an exponent."""
    return concrete(base, _NONLINEAR) ** concrete(exponent, _NONLINEAR)


def is_exact(value: Value) -> bool:
    return isinstance(value, Symbol) or type(value) in _EXACT


def is_int(value: Value) -> bool:
    """Whether it is an int, and no bool."""
    return type(value) is int or (isinstance(value, Symbol) and value.kind is int)


def whole(value: Value) -> Value:
    """As ``operator.index``, but a symbol stays one."""
    if not isinstance(value, Symbol):
        return operator.index(value)
    if value.kind is not int:
        raise TypeError("a Fraction is no whole number")
    return value


def term_of(value: Whole) -> Term:
    return value.term if isinstance(value, Symbol) else value


def either(condition: Formula, if_true: Whole, if_false: Whole) -> Value:
    """A choice between two ints that does not fork."""
    term = choice(condition, term_of(if_true), term_of(if_false))
    return term if isinstance(term, int) else Symbol(term)


def concrete(value: Value, refusal: tuple[str, str] = _ALL_VALUES) -> Value:
    if not isinstance(value, Symbol):
        return value
    if (plain := value.chosen()) is None:
        raise Unsupported(*refusal)
    return plain


def _kind(*numbers: Value) -> type:
    kinds = [number.kind if isinstance(number, Symbol) else type(number) for number in numbers]
    return Fraction if Fraction in kinds else int


def _over_one_scale(one: Value, other: Value) -> tuple[Term, Term, int]:
    (left, left_scale), (right, right_scale) = (
        (number.term, number.scale) if isinstance(number, Symbol) else number.as_integer_ratio()
        for number in (one, other)
    )
    scale = math.lcm(left_scale, right_scale)
    return times(scale // left_scale, left), times(scale // right_scale, right), scale
