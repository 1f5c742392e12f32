"""Pictures as files."""

from pathlib import Path
from typing import Any

from hetloc.drawing.latex import tikz
from hetloc.errors import InputError
from hetloc.files import StrPath, check_writable, write_atomically
from hetloc.text import listed


def check_plot_path(path: StrPath, *, tikz: bool = True) -> None:
    suffixes = [".svg", ".png", ".pdf", *([".tex", ".tikz"] if tikz else [])]
    if Path(path).suffix.lower() not in suffixes:
        raise InputError(
            f"{path} has no format for this picture; end it in {listed(suffixes, 'or')}"
        )
    check_writable(path)


def plot(subject: Any, path: StrPath) -> None:
    """Write a picture of anything that :func:`draw` takes, or of a :class:`Comparison`.

    The path's ending chooses SVG, PNG, PDF or, with ``.tex`` or ``.tikz``, :func:`tikz`.
    """
    check_plot_path(path)
    kind = Path(path).suffix.lower()[1:]
    if kind in ("tex", "tikz"):
        write_atomically(path, tikz(subject) + "\n")
    else:
        from hetloc.drawing.figures import rendered

        write_atomically(path, rendered(subject, kind))
