"""Wording shared by messages, and the guard that keeps users' text inert."""

import re
from collections.abc import Iterable
from contextvars import ContextVar
from fractions import Fraction

# Control characters drive terminals, and direction overrides reorder what is around them.
_ACTIVE = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")
_LATEX = str.maketrans(
    {character: "\\" + character for character in "#$%&_{}"}
    | {
        "\\": r"\textbackslash{}",
        "~": r"\textasciitilde{}",
        "^": r"\textasciicircum{}",
        "<": r"\textless{}",
        ">": r"\textgreater{}",
        "|": r"\textbar{}",
    }
)
on_command_line: ContextVar[bool] = ContextVar("on_command_line", default=False)


def argument(name: str, value: object = None, *, flag: str | None = None) -> str:
    """An option as its user would type it: ``--time-limit 5``, or in Python ``time_limit=5``.

    ``flag`` is the command line's whole spelling, where it is not made from the Python one.
    """
    if not on_command_line.get():
        return f"{name}=" + ("..." if value is None else repr(value))
    option = "--" + name.replace("_", "-")
    return flag or (option if value is None or value is True else f"{option} {value}")


def printable(text: object) -> str:
    """The text on one line, with every control character spelt out."""
    return _ACTIVE.sub(lambda match: ascii(match[0])[1:-1], str(text))


def latex_escaped(text: str) -> str:
    """Printable text with nothing left in it that LaTeX would obey."""
    return text.translate(_LATEX)


def spreadsheet_safe(text: str) -> str:
    """A leading apostrophe keeps a spreadsheet from running the text as a formula."""
    plain = printable(text)
    return "'" + plain if plain.lstrip().startswith(("=", "+", "-", "@")) else plain


def decimal_text(value: object) -> str:
    """A fraction as a decimal where that is exact, and anything else as it prints."""
    if isinstance(value, Fraction) and value.denominator > 1:
        places = value.denominator.bit_length()
        if 10**places % value.denominator == 0:
            whole, part = divmod(int(abs(value) * 10**places), 10**places)
            return f"{'-' * (value < 0)}{whole}.{part:0{places}}".rstrip("0")
    return printable(value)


def shortened(text: object, width: int = 60) -> str:
    whole = printable(text)
    return whole if len(whole) <= width else whole[: width - 3] + "..."


def quoted(value: object) -> str:
    return f"'{shortened(value)}'"


def listed(items: Iterable[object], conjunction: str = "and") -> str:
    *others, last = [printable(item) for item in items] or ["nothing"]
    return f"{', '.join(others)} {conjunction} {last}" if others else last


def with_article(noun: object) -> str:
    return f"{'an' if str(noun).lower().startswith(tuple('aeiou')) else 'a'} {noun}"


def counted(count: int, noun: str) -> str:
    digits = count.bit_length() * 30103 // 100000
    amount = f"{count:,}" if digits < 18 else f"about 10^{digits}"
    plural = noun[:-1] + "ies" if noun.endswith("y") else noun + "s"
    return f"{amount} {noun if count == 1 else plural}"


def suggestion(word: str, known: Iterable[str]) -> str:
    """A sentence offering the nearest matches, with a leading space; empty if none is near."""
    import difflib

    by_folded = {name.casefold(): name for name in known}
    near = difflib.get_close_matches(word.casefold(), by_folded, n=3, cutoff=0.6)
    return f" Did you mean {listed((by_folded[name] for name in near), 'or')}?" if near else ""
