"""Symbolic ints and Fractions. Arithmetic builds terms, and a comparison forks the path."""

import math
import operator
from collections.abc import Callable
from fractions import Fraction
from functools import partialmethod
from typing import NoReturn, TypeAlias

from hetloc.proving.interpreter.branching import MAX_VALUES, decide, explorer, is_certain
from hetloc.proving.interpreter.proxies import SCALARS, Proxy, Value, type_of
from hetloc.proving.interpreter.refusals import Unsupported
from hetloc.proving.terms import (
    Formula,
    Term,
    all_of,
    as_real,
    between,
    choice,
    floor,
    is_real,
    larger,
    negation,
    times,
)

_Operator: TypeAlias = Callable[[Value, Value], Value]
_Method: TypeAlias = Callable[["Symbol", Value], Value]
_EXACT = (int, bool, Fraction)
_SMALL, _FINEST = 2**40, 2**12
"""Their product is still exact in a float."""
_FLOAT = ("turns a position or a count into a float, which rounds", "Use // or Fraction.")
_ALL_VALUES = (
    "needs the exact value of a number that can have very many",
    "Use positions only in arithmetic, comparisons and placements.",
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
            number = right if left is other else left
            if plainly is operator.mul and number.kind is int and _is_round(other):
                numerator, denominator = other.as_integer_ratio()
                if isinstance(product := _divided(number * numerator, denominator), Quotient):
                    return product
            return plainly(concrete(left, _FLOAT), concrete(right, _FLOAT))
        if not is_exact(other):
            return _not_a_number(other)
        if exactly is None:
            return plainly(concrete(left), concrete(right))
        return exactly(left, right)

    return (
        lambda self, other: apply(self, other, other),
        lambda self, other: apply(other, self, other),
    )


def _is_round(number: Value) -> bool:
    """Whether it is a plain number with a short binary expansion, as 0.75 is."""
    is_plain = type(number) in (float, Fraction) and abs(number) < _SMALL
    return is_plain and _FINEST % Fraction(number).denominator == 0


def _not_a_number(other: Value) -> Value:
    if isinstance(other, Proxy | tuple | list) or type(other) in SCALARS:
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
        for factor, rest in ((other, one), (one, other)):
            if not isinstance(plain := concrete_if_small(factor), Symbol):
                return rest * plain
        return Symbol(times(one.term, other.term), _kind(one, other), one.scale * other.scale)
    return Symbol(
        times(other.numerator, one.term), _kind(one, other), one.scale * other.denominator
    )


def _exact_quotient(one: Value, other: Value) -> Value:
    if other == 0:
        raise ZeroDivisionError
    if isinstance(divisor := concrete_if_small(other), Symbol):
        return Symbol(as_real(term_of(one)) / as_real(term_of(divisor)))
    return one * (1 / Fraction(divisor))


def _quotient(one: Value, other: Value) -> Value:
    if _kind(one, other) is int:
        return _divided(one, other)
    return _exact_quotient(one, other)


def _divided(number: Value, divisor: Value) -> Value:
    """The float that dividing two ints gives."""
    if divisor == 0:
        raise ZeroDivisionError
    number, divisor = concrete_if_small(number), concrete_if_small(divisor)
    if isinstance(number, Symbol) or isinstance(divisor, Symbol):
        bounds = between(-_SMALL, term_of(number), _SMALL), between(1, term_of(divisor), _SMALL)
        if not explorer().can_really(negation(all_of(bounds))):
            return Quotient(number, divisor)
    return concrete(number, _FLOAT) / concrete(divisor, _FLOAT)


def _floor_quotient(one: Value, other: Value) -> Value:
    return math.floor(_exact_quotient(one, other))


def _remainder(one: Value, other: Value) -> Value:
    return one - _floor_quotient(one, other) * other


def _both(one: Value, other: Value) -> Value:
    return one // other, one % other


def _shift(scaled: _Operator, plainly: _Operator) -> _Operator:
    def shift(one: Value, other: Value) -> Value:
        if _kind(one, other) is not int:
            return plainly(concrete(one), concrete(other))
        return scaled(one, 1 << concrete(other))

    return shift


def _masked(one: Value, other: Value) -> Value:
    number, mask = (one, other) if isinstance(one, Symbol) else (other, one)
    if number.kind is int and type(mask) is int and mask >= 0 and mask & (mask + 1) == 0:
        return number % (mask + 1)
    return concrete(one) & concrete(other)


class Symbol(Proxy):
    """The int or Fraction ``term / scale``, where the scale is a positive constant.

    A term of sort Real is always a Fraction, and has the scale 1.
    """

    kind: type
    exposed = frozenset({"numerator", "denominator"})

    def __init__(self, term: Term, kind: type = int, scale: int = 1) -> None:
        self.is_real = is_real(term)
        if self.is_real:
            term, kind, scale = term if scale == 1 else term / scale, Fraction, 1
        self.term, self.kind, self.scale = term, kind, scale

    __eq__, __ne__ = _comparison(operator.eq), _comparison(operator.ne)
    __lt__, __le__ = _comparison(operator.lt), _comparison(operator.le)
    __gt__, __ge__ = _comparison(operator.gt), _comparison(operator.ge)
    __hash__ = Proxy.__hash__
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
        return Symbol(larger(self.term, -self.term), self.kind, self.scale)

    def __invert__(self) -> Value:
        return -whole(self) - 1

    def __floor__(self) -> "Symbol":
        if self.is_real:
            return Symbol(floor(self.term))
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
        is_tie = (self.is_real or self.scale % 2 == 0) and nearest - self == Fraction(1, 2)
        return nearest - nearest % 2 if is_tie else nearest

    def __index__(self) -> int:
        return int(concrete(whole(self)))

    def __float__(self) -> float:
        return float(concrete(self, _FLOAT))

    @property
    def denominator(self) -> int:
        if self.is_real:
            return int(concrete(self % 1).denominator)
        return self.scale // math.gcd(concrete(Symbol(self.term) % self.scale), self.scale)

    @property
    def numerator(self) -> Value:
        return math.floor(self * self.denominator)

    def chosen(self) -> int | Fraction | None:
        """The plain number, with a fork for each value; None if there are too many."""
        value = explorer().choose(self.term)
        return value if value is None or self.kind is int else Fraction(value, self.scale)


def _compared_exactly(compare: _Operator) -> Callable[["Quotient", Value], Value]:
    def method(self: "Quotient", other: Value) -> Value:
        if _is_round(other):
            other = Fraction(other)
        elif not is_int(other):
            self.refuse()
        return compare(self.number, other * self.divisor)

    return method


class Quotient(Proxy):
    """The float that dividing two small ints gives, as in ``k > n / 2`` or ``k / n > 0.5``.

    Its rounding error is too small to reach a whole number, or one with a short binary expansion.
    So it compares with those, and rounds up or down, as the exact quotient does.
    """

    kind = float

    def __init__(self, number: Value, divisor: Value) -> None:
        self.number, self.divisor = number, divisor

    def _rounded(self, rounding: Callable[[Value], Value]) -> Value:
        return rounding(self.number * Fraction(1) / self.divisor)

    def refuse(self, *_: Value) -> NoReturn:
        raise Unsupported(*_FLOAT)

    __eq__, __ne__ = _compared_exactly(operator.eq), _compared_exactly(operator.ne)
    __lt__, __le__ = _compared_exactly(operator.lt), _compared_exactly(operator.le)
    __gt__, __ge__ = _compared_exactly(operator.gt), _compared_exactly(operator.ge)
    __hash__ = Proxy.__hash__
    __add__ = __radd__ = __sub__ = __rsub__ = __mul__ = __rmul__ = __neg__ = __abs__ = refuse
    __truediv__ = __rtruediv__ = __floordiv__ = __rfloordiv__ = __mod__ = __float__ = refuse

    __floor__ = partialmethod(_rounded, math.floor)
    __ceil__ = partialmethod(_rounded, math.ceil)
    __trunc__ = partialmethod(_rounded, math.trunc)
    __round__ = partialmethod(_rounded, round)


def power(base: Value, exponent: Value, /) -> Value:
    """No method, because a Fraction turns itself into a float before it asks an exponent."""
    exponent = concrete(exponent)
    if isinstance(base, Symbol) and type(exponent) is int and 1 <= exponent <= MAX_VALUES:
        return math.prod([base] * exponent)
    return concrete(base) ** exponent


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


def term_of(number: Value) -> Term:
    """The term for any exact number. A plain one stays plain."""
    if not isinstance(number, Symbol):
        return number
    return number.term if number.scale == 1 else as_real(number.term) / number.scale


def relation(compare: _Operator, one: Value, other: Value) -> Formula:
    """A comparison of two exact numbers as a formula, which does not fork."""
    left, right, _ = _over_one_scale(one, other)
    return compare(left, right)


def either(condition: Formula, if_true: Value, if_false: Value) -> Value:
    """A choice between two ints, or two Fractions, that does not fork."""
    if isinstance(condition, bool):
        return if_true if condition else if_false
    left, right, scale = _over_one_scale(if_true, if_false)
    return Symbol(choice(condition, left, right), _kind(if_true, if_false), scale)


def least(one: Value, other: Value) -> Value:
    """As ``min`` of two ints or two Fractions. It chooses one outright if the path settles it."""
    if is_certain(condition := relation(operator.le, one, other)):
        return one
    return other if is_certain(relation(operator.ge, one, other)) else either(condition, one, other)


def greatest(one: Value, other: Value) -> Value:
    if is_certain(condition := relation(operator.ge, one, other)):
        return one
    return other if is_certain(relation(operator.le, one, other)) else either(condition, one, other)


def are_alike(*numbers: Value) -> bool:
    """Whether all are ints or all are Fractions, so that a choice among them has one type."""
    return {type_of(number) for number in numbers} in ({int}, {Fraction})


def concrete_if_small(value: Value) -> Value:
    """A fork for each value keeps the arithmetic linear, where there are only a few."""
    if not isinstance(value, Symbol) or value.is_real:
        return value
    is_small = is_certain(between(-MAX_VALUES // 2, value.term, MAX_VALUES // 2 - 1))
    return concrete(value) if is_small else value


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
