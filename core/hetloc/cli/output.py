"""Everything that a command prints goes through here, where users' text is made inert."""

import json
import shutil
import sys
import textwrap
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TextIO

import click

from hetloc.drawing.tabulation import Table
from hetloc.text import printable
from hetloc.values.jsonable import Json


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
    line = printable(text)
    verbatim(_wrapped(line) if _stdout().isatty() else line)


def _wrapped(line: str) -> str:
    indent = line[: len(line) - len(line.lstrip())]
    return textwrap.fill(
        line, width(), subsequent_indent=indent * 2, break_on_hyphens=False, break_long_words=False
    )


def warn(text: object) -> None:
    print(f"warning: {printable(text)}", file=sys.stderr)


def emit(document: Json) -> None:
    print(json.dumps(document), file=_stdout(), flush=True)


def show(table: Table) -> None:
    from rich import box
    from rich.cells import cell_len
    from rich.console import Console
    from rich.table import Table as RichTable
    from rich.text import Text

    header = list(map(printable, table.header))
    rows = [
        [list(map(printable, [cell] if isinstance(cell, str) else cell)) for cell in row]
        for row in table.rows
    ]
    # Prose wraps at spaces, but a name or a number that is split over lines misleads.
    least = [
        max(
            cell_len(word)
            for text in texts
            for word in ([text] if len(text) <= 32 else text.split())
        )
        for texts in (
            [*title.replace("-", "- ").split(), *(line for row in rows for line in row[at]), ""]
            for at, title in enumerate(header)
        )
    ]
    if sum(least) + 2 * len(least) - 2 > width():
        _show_as_records(header, rows)
    else:
        grid = RichTable(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, padding=(0, 1, 0, 0))
        spare = width() - sum(least) - 2 * len(least) + 2
        for at, title in enumerate(header):
            needed = max((cell_len(line) for row in rows for line in row[at]), default=0)
            extra = min(
                max(needed, cell_len(title)) - least[at], spare // (len(header) - at) * 2, spare
            )
            spare -= extra
            lines = textwrap.wrap(title, least[at] + extra or 1)
            grid.add_column(Text("\n".join(lines)), width=least[at] + extra, overflow="fold")
        for row in rows:
            grid.add_row(*(Text("\n".join(cell)) for cell in row))
        Console(file=_stdout(), width=width(), highlight=False).print(grid)
    if table.note:
        say(table.note)


def _show_as_records(header: list[str], rows: list[list[list[str]]]) -> None:
    for first, *cells in rows:
        verbatim(_wrapped(f"{header[0]}: {' '.join(first)}"))
        for title, lines in zip(header[1:], cells, strict=True):
            if len(lines) > 1:
                verbatim("\n".join([f"  {title}:", *(_wrapped(f"    {line}") for line in lines)]))
            elif any(lines):
                verbatim(_wrapped(f"  {title}: {lines[0]}"))


@contextmanager
def progress_bar(description: str) -> Iterator[Callable[[int, int], None] | None]:
    """A callback that draws a bar with the time left, if standard error is a terminal."""
    if not sys.stderr.isatty():
        yield None
        return
    from rich.console import Console
    from rich.progress import Progress

    with Progress(console=Console(stderr=True), transient=True, redirect_stdout=False) as bar:
        task = bar.add_task(description, total=None)
        yield lambda done, total: bar.update(task, completed=done, total=total)
