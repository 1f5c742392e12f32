"""Exact numbers as people read them. A tilde marks each one that is rounded."""

import math
from collections.abc import Callable, Iterable
from fractions import Fraction

from hetloc.geometry.instances import territory_of
from hetloc.protocols.instance import Instance
from hetloc.protocols.values.plain import Number, Ratio
from hetloc.text import decimal_text

_LONGEST_FRACTION = 7
_MOST_EXACT_DECIMALS = 4
_MOST_RATIO_DECIMALS = 4


def _fixed(number: Number, places: int, rounding: Callable[[Fraction], int] = round) -> str:
    whole, part = divmod(rounding(abs(Fraction(number)) * 10**places), 10**places)
    return f"{'-' * (number < 0)}{whole}.{part:0{places}}"


def _is_short_decimal(number: Number, places: int) -> bool:
    return bool(10**places % number.denominator == 0)


def _places(number: Number) -> int:
    """Two decimals, or more where a small number needs them to show three digits."""
    places = 2
    while 0 < abs(number) * 10**places < 100:
        places += 1
    return places


def decimal(number: Number, rounding: Callable[[Fraction], int] | None = None) -> str:
    """A bound gives its ``rounding``, outwards. It is then still true, and needs no tilde."""
    places = _places(number)
    if _is_short_decimal(number, max(places, _MOST_EXACT_DECIMALS)):
        return decimal_text(number)
    return _fixed(number, places, rounding) if rounding else "~" + _fixed(number, places)


def fraction(number: Ratio) -> str:
    """As a fraction where that is short."""
    if isinstance(number, float):
        return str(number)
    is_short = abs(number.numerator) < 10**6 and number.denominator < 10**6
    return str(number) if is_short and len(str(number)) <= _LONGEST_FRACTION else decimal(number)


def rounding_note(numbers: Iterable[str]) -> list[str]:
    return ["~ marks rounding."] if any("~" in number for number in numbers) else []


def writer_for(instance: Instance) -> Callable[[Number], str]:
    """Writes the instance's costs: as decimals if its data has them, and else as fractions."""
    territory = territory_of(instance)
    if territory and (territory.unit != 1 or any(type(w) is not int for w in territory.weights)):
        return decimal
    return lambda number: fraction(Fraction(number))


def _ratio_places(ratio: Fraction) -> int:
    """Enough decimals to tell a ratio from 1."""
    places = 2
    while places < _MOST_RATIO_DECIMALS and 0 < abs(ratio - 1) * 10**places < 1:
        places += 1
    return places


def ratio_text(ratio: Ratio, rounding: Callable[[Fraction], int] | None = None) -> str:
    """As a decimal, so that a column of ratios can be compared at a glance."""
    if isinstance(ratio, float):
        return str(ratio)
    places = _ratio_places(ratio)
    if _is_short_decimal(ratio, places):
        return decimal_text(ratio)
    return _fixed(ratio, places, rounding) if rounding else "~" + _fixed(ratio, places)


def ratio_interval(low: Ratio, high: Ratio) -> str:
    return f"{ratio_text(low, math.floor)}..{ratio_text(high, math.ceil)}"


def interval(low: Number, high: Number) -> str:
    return f"{decimal(low, math.floor)}..{decimal(high, math.ceil)}"
