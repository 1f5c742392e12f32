"""What the interpreter raises where it has no exact model."""

import os
from collections.abc import Callable
from contextvars import ContextVar
from pathlib import Path
from typing import TypeVar

from hetloc.errors import InputError
from hetloc.text import argument, printable

_Result = TypeVar("_Result")
# A proxy raises these just where the real value would. A TypeError may be the proxy's own.
_FAITHFUL = (IndexError, KeyError, StopIteration, ValueError, ZeroDivisionError, InputError)

stops: ContextVar[list[BaseException] | None] = ContextVar("stops", default=None)
"""Whatever should have ended this run. Some C functions, such as islice, swallow any error."""


def note_stop(stop: BaseException) -> None:
    if (noted := stops.get()) is not None:
        noted.append(stop)


class Unsupported(BaseException):
    """It is no Exception, so that neither a mechanism nor a built-in function can catch it.

    ``deed`` completes the sentence "The code ...".
    """

    def __init__(self, deed: str, advice: str = "") -> None:
        super().__init__(deed)
        self.deed = deed
        self.advice = advice
        self.place = ""
        """The user's file and line."""
        self.library = ""
        """The library function that this line called, if the deed was in there."""
        note_stop(self)

    def __str__(self) -> str:
        who = f"At {self.place} the code" if self.place else "The code"
        through = f" calls {self.library}, which" if self.library else ""
        usual = (
            "Do without that call, or audit the mechanism instead."
            if self.library
            else "Write it in the subset of Python that the manual lists."
        )
        return printable(f"{who}{through} {self.deed}. {self.advice or usual}")


class NeedsAgents(Unsupported):
    """The code might be followed for a fixed number of agents."""

    def __init__(self, deed: str) -> None:
        advice = (
            f"It can be proved only for a fixed number of agents, as with {argument('agents', 3)}."
        )
        super().__init__(deed, advice)


class Impure(Unsupported):
    """The code's outcome may depend on more than the instance."""

    def __init__(self, deed: str) -> None:
        super().__init__(deed, "A mechanism returns its whole lottery, and keeps no state.")


def attempted(action: Callable[[], _Result]) -> _Result | None:
    """The action's result, or None if it needs a fixed number of agents. It changes nothing."""
    noted: list[BaseException] = []
    token = stops.set(noted)
    try:
        result = action()
    except NeedsAgents:
        result = None
    finally:
        stops.reset(token)
        for stop in noted:
            if not isinstance(stop, NeedsAgents):
                note_stop(stop)
    if any(isinstance(stop, NeedsAgents) for stop in noted):
        return None
    return result


def place_in(filename: str, line: int) -> str:
    return f"{filename.removeprefix(f'{Path.cwd()}{os.sep}')}:{line}"


def mark(error: Exception, place: str = "", *, is_pythons: bool = False) -> None:
    """Note on an error where it was first seen, and whether Python surely raises it too."""
    vars(error).setdefault("hetloc_is_faithful", is_pythons or type(error) in _FAITHFUL)
    vars(error)["hetloc_place"] = place_of(error) or place


def place_of(error: BaseException) -> str:
    return getattr(error, "hetloc_place", "")


def is_faithful(error: Exception) -> bool:
    return getattr(error, "hetloc_is_faithful", False)


def unmodelled(what: str) -> Unsupported:
    return Unsupported(f"uses {what}, which the prover does not model")
