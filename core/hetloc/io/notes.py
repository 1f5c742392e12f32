"""What a reader tells the user: one note a file on what it decided, and remedies to type."""

import inspect
import shlex
import warnings
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from itertools import takewhile
from traceback import walk_stack

from hetloc.errors import InputError
from hetloc.text import argument, listed, printable, quoted

_decisions: ContextVar[dict[str, bool]] = ContextVar("decisions")
"""Each note on the open file, and whether it is risky."""
_used: ContextVar[set[str]] = ContextVar("used")


class InputWarning(UserWarning):
    """Something in a file was read one way or left out, and the user may want to know."""


def _warn(message: str) -> None:
    """Blame the line that called hetloc."""
    modules = (
        frame.f_globals.get("__name__", "") for frame, _ in walk_stack(inspect.currentframe())
    )
    inside = takewhile(
        lambda name: name.startswith(("hetloc.", "hetloc_plugins.", "contextlib")), modules
    )
    warnings.warn(message, InputWarning, stacklevel=1 + len(list(inside)))


def note(decision: str, *, is_risky: bool = False) -> None:
    """Tell the user of a decision, in the one note on the file that is being read.

    :param is_risky: it may be the cause of a later error, and so is added to that too.
    """
    if (decisions := _decisions.get(None)) is None:
        _warn(decision)
    else:
        decisions[decision] = is_risky


@contextmanager
def about(name: str | None) -> Iterator[None]:
    """Put a file's name on the errors raised inside, and give its decisions as one warning."""
    prefix = f"{name}: " if name else ""
    decisions: dict[str, bool] = {}
    outer = _decisions.set(decisions)
    try:
        yield
    except InputError as error:
        # One file is read while another is open, and the innermost is the one to blame.
        if name and not hasattr(error, "names_its_file"):
            vars(error).update(names_its_file=True)
            error.args = (prefix + str(error),)
        if risks := list(filter(decisions.get, decisions)):
            error.args = (f"{error}. Note on {prefix}{'; '.join(risks)}",)
        raise
    finally:
        _decisions.reset(outer)
    if decisions:
        _warn(prefix + "; ".join(decisions))


@contextmanager
def already_named() -> Iterator[None]:
    """For code whose errors name their file themselves."""
    try:
        yield
    except InputError as error:
        vars(error).update(names_its_file=True)
        raise


@contextmanager
def unnoted() -> Iterator[None]:
    """For a trial reading, whose decisions are not those that the user should hear of."""
    outer = _decisions.set({})
    try:
        yield
    finally:
        _decisions.reset(outer)


def some(items: Iterable[object], most: int = 6) -> str:
    """The first few items in quotes, and how many more there are."""
    names = [quoted(item) for item in items]
    if len(names) > most + 1:
        names[most:] = [f"{len(names) - most:,} more"]
    return listed(names)


def option(name: str, value: object = True) -> str:
    """An input option as its user would type it, on the command line or in Python.

    A list repeats the option, and a dict gives ``--column`` its roles.
    """
    flag = "--" + name.replace("_", "-")
    if isinstance(value, dict):
        typed = [f"{flag} {role}={shlex.quote(printable(title))}" for role, title in value.items()]
    else:
        values = value if isinstance(value, list) else [value]
        typed = [f"{flag} {shlex.quote(printable(each))}" for each in values]
    return argument(name, value, flag=flag if value is True else " ".join(typed))


def mark_used(*names: str) -> None:
    """Record that these options took effect."""
    _used.get(set()).update(names)


@contextmanager
def warning_of_unused(spellings: Mapping[str, str]) -> Iterator[None]:
    """Warn of each of these options, as the user spelt it, that nothing inside uses."""
    outer = _used.set(used := set[str]())
    try:
        yield
    finally:
        _used.reset(outer)
    if ignored := [spelt for name, spelt in spellings.items() if name not in used]:
        _warn(f"ignored {listed(ignored)}, as no input that was read has a use for it")
