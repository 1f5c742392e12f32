"""Numbers as people and programs write them, to exact values and to multiples of a step."""

import math
import re
from collections.abc import Iterable, Sequence
from decimal import Decimal
from fractions import Fraction
from itertools import filterfalse, islice
from typing import cast

from hetloc.errors import InputError
from hetloc.io.notes import mark_used, note
from hetloc.protocols.values.plain import Number, simplest
from hetloc.protocols.values.tables import DECIMAL, Numeral, Table
from hetloc.text import argument, counted, decimal_text, quoted

_PLAIN = re.compile(DECIMAL)
_RATIO = re.compile(r"-?[0-9]{1,30}/[1-9][0-9]{0,29}")
_GROUPED = re.compile(r"[+-]?[1-9][0-9]{0,2}([ ,.'\u2019])[0-9]{3}(?:\1[0-9]{3})*(?![0-9])")
_DOUBTFUL = re.compile(r"[+-]?[1-9][0-9]{0,2}([.,])[0-9]{3}")
_ROUNDED = re.compile(r"[+-]?[0-9][.,]([0-9]{2,5})E\+([1-9][0-9])")
_SPELLINGS = str.maketrans({"\u2212": "-", "\u00a0": " ", "\u202f": " ", "\u2009": " "})
_SPELLINGS |= {ord(sign) + 0xFEE0: sign for sign in "+,-.0123456789"}  # their full-width forms
_OTHER_MARK = {".": ",", ",": "."}
_BLANKS = {"", "-", ".", "na", "n/a", "#n/a", "nan", "null", "none", "<null>", "<na>", "\\n"}
_MARK_BESIDE = {",": ".", " ": ".", ";": ","}


def _plain(text: str) -> Number | None:
    if not _PLAIN.fullmatch(text):
        return None
    numerator, denominator = Decimal(text).as_integer_ratio()
    return numerator if denominator == 1 else Fraction(numerator, denominator)


def _plain_or_ratio(text: str) -> Number | None:
    return simplest(Fraction(text)) if _RATIO.fullmatch(text) else _plain(text)


def given_number(value: object, what: str) -> Number:
    """The exact value of an option, where the float 0.1 is one tenth."""
    text = str(value).strip()
    number = _plain_or_ratio(text if _DOUBTFUL.fullmatch(text) else text.replace(",", "."))
    if number is None:
        raise InputError(f"{what} must be a number such as 5 or 0.25, not {quoted(value)}")
    return number


def _with_mark(text: str, mark: str) -> Number | None:
    if (groups := _GROUPED.match(text)) and groups[1] != mark:
        text = groups[0].replace(groups[1], "") + text[groups.end() :]
    return None if _OTHER_MARK[mark] in text else _plain(text.replace(",", "."))


def _cleaned(cell: str) -> str:
    return cell.strip() if cell.isascii() else cell.translate(_SPELLINGS).strip()


def is_number(cell: str) -> bool:
    """Whether it is a number with either decimal mark, or a fraction."""
    text = _cleaned(cell)
    return bool(_RATIO.fullmatch(text)) or any(_with_mark(text, mark) is not None for mark in ".,")


def rough_value(cell: str) -> float | None:
    """One cell's number, where a lone mark is a decimal one: for coordinates, and for guesses."""
    try:
        value = float((text := _cleaned(cell)).replace(",", ".").replace("_", "?"))
    except ValueError:
        grouped = (_with_mark(text, mark) for mark in ".,")
        return next((float(number) for number in grouped if number is not None), None)
    return value if math.isfinite(value) else None


def is_blank(cell: str) -> bool:
    """Whether it is empty, or is what some program writes for an empty cell."""
    return cell.strip().lower() in _BLANKS


def are_numbers(cells: Iterable[str]) -> bool:
    """Whether most of the first filled cells start as a number does."""
    filled = islice(filterfalse(is_blank, cells), 1000)
    starts = [
        bool(re.match(r"(?i)\s*(?:about )?[+-]?(?:[.,]?[0-9]|inf(?:inity)?$)", c)) for c in filled
    ]
    return 2 * sum(starts) > len(starts)


def _evident_mark(texts: Iterable[str]) -> str | None:
    """The decimal mark of the first number that can be read in only one way."""
    for text in texts:
        if not text.isdecimal():
            marks = [mark for mark in ".," if _with_mark(text, mark) is not None]
            if len(marks) == 1:
                return marks[0]
    return None


def _likely_mark(texts: Sequence[str], delimiter: str | None, are_counts: bool) -> str | None:
    """The decimal mark of a column in which only numbers like 1.234 have one; None if unclear."""
    doubtful = [text for text in texts if _DOUBTFUL.fullmatch(text)]
    used, usual = doubtful[0][-4], _MARK_BESIDE.get(delimiter or "")
    if any(text[-4] != used for text in doubtful):
        return None
    if are_counts:
        return usual if usual == _OTHER_MARK[used] else None
    if len(doubtful) == len(texts):
        return used if used == (usual or ".") else None
    # What writes a plain 15 does not pad a decimal to 1.200.
    is_padded = any(text.endswith("0") for text in doubtful)
    return used if used == usual and not is_padded else None


def read_numbers(
    table: Table,
    column: int,
    what: str,
    decimal: str | None,
    *,
    fractions: bool = False,
    are_counts: bool = False,
) -> list[Number]:
    """A column's exact values. All its cells together decide which mark is the decimal one."""
    cells, where, delimiter = table[column], table.where, table.delimiter
    mark_used("decimal")
    if all(map(str.isdecimal, cells)) and max(map(len, cells), default=0) <= 30:
        return list(map(int, cells))
    texts = [_cleaned(cell) for cell in cells if not isinstance(cell, Numeral)]
    mark = {"point": ".", "comma": ","}[decimal] if decimal else _evident_mark(texts)
    if mark is None and (doubtful := next(filter(_DOUBTFUL.fullmatch, texts), None)):
        mark = _likely_mark(texts, delimiter, are_counts)
        if mark is None:
            at = list(map(_cleaned, cells)).index(doubtful)
            raise InputError(
                f"{where(at)}: the {what} {quoted(doubtful)} could be thousands or a decimal; "
                f"say which mark is the decimal one, with {argument('decimal', 'point')} or "
                f"{argument('decimal', 'comma')}"
            )
        meaning = "a decimal" if mark in doubtful else "thousands"
        note(f"took the {what} {quoted(doubtful)} as {meaning}")
    numbers = []
    for at, cell in enumerate(cells):
        number = _number(cell, mark or ".") if fractions or not _is_typed_ratio(cell) else None
        if number is None:
            raise InputError(where(at) + _complaint(cell, what, mark))
        numbers.append(number)
    return numbers


def _is_typed_ratio(cell: str) -> bool:
    """In most tables, 1/2 is more likely a date or a house's number than a half."""
    return "/" in cell and not isinstance(cell, Numeral)


def _number(cell: str, mark: str) -> Number | None:
    if isinstance(cell, Numeral):
        return _plain_or_ratio(cell)
    text = _cleaned(cell)
    if "/" in text:
        return _plain_or_ratio(text)
    return None if _was_rounded(text) else _with_mark(text, mark)


def _was_rounded(text: str) -> bool:
    """Whether a spreadsheet wrote it, as 1.23457E+11, in place of a longer whole number."""
    match = _ROUNDED.fullmatch(text)
    return match is not None and len(match[1].rstrip("0")) > 1


def _complaint(cell: str, what: str, mark: str | None) -> str:
    text = _cleaned(cell)
    if not text:
        return f" has no {what}; fill it in, or delete it"
    problem = "is not a number; write one, without a unit"
    if _was_rounded(text):
        problem = "may have been rounded by a spreadsheet; write out all its digits"
    elif re.fullmatch("[0-9]+(?::[0-9]{2}){1,2}", text):
        problem = "is a time on a clock; write it as a number, such as of minutes"
    elif _RATIO.fullmatch(text):
        problem = "is not a number here; write it as a decimal"
    elif is_number(text):
        problem = f"does not use {quoted(mark)} as its decimal mark; write all numbers one way"
    return f": the {what} {quoted(text)} {problem}"


def last_place(numbers: Iterable[Number]) -> Number:
    """The place of the last decimal that any number uses: 1/100 for 2.5 and 0.25."""
    denominator = math.lcm(*{number.denominator for number in numbers})
    powers = (10**places for places in range(denominator.bit_length()))
    power = next((power for power in powers if power % denominator == 0), denominator)
    return simplest(Fraction(1, power))


def finest_step(numbers: Iterable[Number], extent: Number, most_steps: int) -> Number:
    """The last place in use; or a coarser one, if ``extent`` would be too many such steps."""
    step = last_place(numbers)
    if extent <= most_steps * step:
        return step
    places = 0
    while extent * 10 ** (places + 1) <= most_steps:
        places += 1
    return simplest(Fraction(1, 10**places))


def in_steps(numbers: Sequence[Number], step: Number, noun: str) -> list[int]:
    """The nearest whole number of steps to each; a half goes up."""
    if step == 1 and set(map(type, numbers)) <= {int}:
        return cast(list[int], list(numbers))
    counts, moved = [], 0
    up, down = step.denominator, step.numerator
    for number in numbers:
        divisor = number.denominator * down
        count, rest = divmod(number.numerator * up, divisor)
        counts.append(count + (2 * rest >= divisor))
        moved += rest > 0
    if moved:
        note(f"rounded {counted(moved, noun)} to the nearest {decimal_text(step)}")
    return counts


def multiples(counts: Iterable[int], step: Number) -> list[Number]:
    up, down = step.numerator, step.denominator
    if down == 1:
        return list(counts) if up == 1 else [count * up for count in counts]
    return [simplest(Fraction(count * up, down)) for count in counts]
