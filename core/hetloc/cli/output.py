"""Everything that a command prints goes through here, where users' text is made inert."""

import json
import shutil
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from typing import Protocol, TextIO

import click

from hetloc.errors import InputError
from hetloc.protocols.values.fields import Json
from hetloc.rendering.document import Document, document_of
from hetloc.rendering.terminal import as_text, wrapped
from hetloc.text import listed, printable, quoted


class _Result(Protocol):
    def to_json(self) -> Json: ...


def _stdout() -> TextIO:
    """The real one: while a command runs, plugins' prints are sent to standard error."""
    stream: TextIO = click.get_current_context().find_root().obj
    return stream


def width() -> int:
    return max(shutil.get_terminal_size((100, 24)).columns, 20)


def verbatim(text: str = "") -> None:
    """For text that is already printable."""
    print(text, file=_stdout())


def say(text: object) -> None:
    """One paragraph. It is wrapped only on a terminal, so that scripts can search it."""
    verbatim(wrapped(text, width()) if _stdout().isatty() else printable(text))


def warn(text: object) -> None:
    line = f"warning: {printable(text)}"
    print(wrapped(line, width()) if sys.stderr.isatty() else line, file=sys.stderr)


def present(result: _Result, *, as_json: bool = False, latex: bool = False) -> None:
    """Warn of what a result left out, and print it."""
    show(document_of(result), result.to_json() if as_json else None, latex=latex)


def show(document: Document, instead: Json | str | None = None, *, latex: bool = False) -> None:
    """A document's warnings, and then itself, or the JSON or text to print instead."""
    for warning in document.warnings:
        warn(warning)
    if isinstance(instead, str):
        verbatim(instead.rstrip("\n"))
    elif instead is not None:
        emit(instead)
    elif latex:
        from hetloc.rendering.latex import as_latex

        verbatim(as_latex(document))
    else:
        verbatim(as_text(document, width(), wraps=_stdout().isatty()))


def emit(document: Json) -> None:
    print(json.dumps(document), file=_stdout(), flush=True)


def csv_file(csv: str | None) -> str | None:
    """The file that --csv names, unless it is standard output."""
    if csv and csv.lower().endswith((".xlsx", ".xls", ".ods")):
        raise InputError(f"--csv writes CSV and no workbook; end the name {quoted(csv)} in .csv")
    return None if csv == "-" else csv


def check_one_form(*, as_json: bool, latex: bool, csv: str | None = None) -> None:
    asked = {"--csv -": csv == "-", "--json": as_json, "--latex": latex}
    if len(forms := [flag for flag in asked if asked[flag]]) > 1:
        raise InputError(f"{listed(forms)} each want standard output; leave one out")


@contextmanager
def _progress(description: str, *, is_bar: bool) -> Iterator[Callable[..., None] | None]:
    if not sys.stderr.isatty():
        yield None
        return
    from rich.console import Console
    from rich.progress import Progress, SpinnerColumn, TextColumn, TimeElapsedColumn

    words = TextColumn("{task.description}", markup=False)
    parts = () if is_bar else (SpinnerColumn("line"), TimeElapsedColumn(), words)
    console = Console(stderr=True)
    with Progress(*parts, console=console, transient=True, redirect_stdout=False) as line:
        task = line.add_task(description, total=None)
        if is_bar:
            yield lambda done, total: line.update(task, completed=done, total=total)
        else:
            yield lambda text: line.update(task, description=printable(text))


status = partial(_progress, is_bar=False)
"""Gives a callback that shows a few words and the time taken, if standard error is a terminal."""
progress_bar = partial(_progress, is_bar=True)
"""Likewise, a callback that takes the steps done and their total, and draws a bar."""
