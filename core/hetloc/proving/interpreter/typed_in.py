"""What may be left of a program that was piped to Python, or typed at its plain prompt.

Python keeps no source of either. These are guesses, and each is checked as any other source is.
"""

import ctypes
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress

_LONGEST_STATEMENT = 300


class _Stream(ctypes.Structure):
    """How a ``FILE`` begins in the GNU C library, whose headers fix that for all its versions."""

    _fields_ = (
        ("flags", ctypes.c_int),
        ("positions", ctypes.c_void_p * 6),
        ("start", ctypes.c_void_p),
        ("end", ctypes.c_void_p),
    )


def texts(parses: Callable[[str], object]) -> Iterator[str]:
    buffered = _buffered_input()
    # The buffer goes on beyond the program, with whatever its memory held before.
    yield from ("\n".join(buffered[:end]) for end in range(len(buffered), 0, -1))
    for lines in (_history(), buffered):
        yield from _statements(lines, parses)


def _buffered_input() -> list[str]:
    """The last block that Python's parser read from standard input."""
    with suppress(OSError, TypeError, ValueError):
        library = ctypes.CDLL(None)
        if hasattr(library, "gnu_get_libc_version"):
            stream = ctypes.POINTER(_Stream).in_dll(library, "stdin").contents
            if stream.start:
                block = ctypes.string_at(stream.start, stream.end - stream.start)
                return block.decode(errors="replace").split("\n")
    return []


def _history() -> list[str]:
    if (readline := sys.modules.get("readline")) is None:
        return []
    count = readline.get_current_history_length()
    return [readline.get_history_item(number) or "" for number in range(1, count + 1)]


def _statements(lines: Sequence[str], parses: Callable[[str], object]) -> Iterator[str]:
    """The prompt compiles each statement alone, and numbers its lines from 1. Latest first."""
    margins = [at for at, line in enumerate([*lines, "end"]) if line[:1].strip()]
    for first, start in reversed(list(enumerate(margins))):
        ends = (end for end in margins[first + 1 :] if end - start <= _LONGEST_STATEMENT)
        if found := next(filter(parses, ("\n".join(lines[start:end]) for end in ends)), None):
            yield found
