"""Documents as plain text."""

import textwrap
from collections.abc import Iterator, Mapping, Sequence

from hetloc.errors import InputError
from hetloc.rendering.columns import grids, padded
from hetloc.rendering.document import (
    Block,
    Chart,
    Document,
    Listing,
    Paragraph,
    Picture,
    Table,
    document_of,
    lines_of,
)
from hetloc.text import printable

_WIDEST_NAME = 25


def draw(subject: object, *, width: int = 80) -> str:
    """A picture in text of an instance, a result, a run, a witness, a worst case or an audit.

    >>> print(draw("1.B2"))
    node  1 2 3 4
    wants 1 . B 2
    1 wants F1, 2 F2, B both, 0 neither.
    """
    for block in document_of(subject).unfolded():
        if isinstance(block, Chart):
            raise InputError("a comparison has no picture in text; plot it")
        if isinstance(block, Picture):
            return "\n".join(_lines(Picture(block.panels), width, wraps=False))
    return ""


def as_text(document: Document, width: int, *, wraps: bool = True) -> str:
    """Without ``wraps`` a paragraph stays on one line, so that scripts can search it."""
    blocks = ("\n".join(_lines(block, width, wraps)) for block in document.unfolded())
    return "\n\n".join(filter(None, blocks))


def wrapped(text: object, width: int) -> str:
    line = printable(text)
    indent = line[: len(line) - len(line.lstrip())]
    return textwrap.fill(
        line, width, subsequent_indent=indent * 2, break_on_hyphens=False, break_long_words=False
    )


def _lines(block: Block, width: int, wraps: bool) -> Iterator[str]:
    match block:
        case Paragraph(text, lead, facts):
            first, *others = lines_of(text)
            for line in [f"{lead} {first}".strip(), *others]:
                yield wrapped(line, width) if wraps else printable(line)
            yield from _facts(facts, width)
        case Table():
            yield from _table(block, width)
        case Listing(groups, last_words):
            for heading, rows in groups.items():
                yield printable(heading)
                for name, text in rows:
                    start = f"  {name}:" if last_words else f"{name + ' ':<{_WIDEST_NAME}}"
                    yield _cut(printable(f"{start} {text}".rstrip()), width, last_words)
        case Picture(panels, in_text):
            from hetloc.rendering.pictures.strip import text_picture  # most proofs have none

            yield from text_picture(panels if in_text is None else in_text, width)


def _table(table: Table, width: int) -> Iterator[str]:
    """A table that is too wide goes on below, and in a narrow terminal becomes a list."""
    table, parts = grids(table, width)
    for number, (widths, head, body) in enumerate(parts):
        lines = ["  ".join(map(padded, cells, widths)).rstrip() for cells in (*head, *body)]
        lines.insert(len(head), "-" * (sum(widths) + 2 * (len(widths) - 1)))
        yield from [""] * bool(number) + lines
    for first, *cells in () if parts else table.rows:
        yield wrapped(f"{table.header[0]}: {' '.join(lines_of(first))}", width)
        yield from _facts(dict(zip(table.header[1:], map(lines_of, cells), strict=True)), width)
    yield from (wrapped(note, width) for note in table.notes if note)


def _facts(facts: Mapping[str, Sequence[str]], width: int) -> Iterator[str]:
    """Each title with its one line, or above its several."""
    for title, lines in facts.items():
        if len(lines) > 1:
            yield printable(f"  {title}:")
            yield from (wrapped(f"    {line}", width) for line in lines)
        elif any(lines):
            yield wrapped(f"  {title}: {lines[0]}", width)


def _cut(line: str, width: int, last_words: int) -> str:
    """At a word where the terminal ends, or before its last words."""
    if len(line) <= width:
        return line
    end = "".join(f" {word}" for word in line.split(" ")[::-1][:last_words][::-1])
    end = end if len(end) < width // 3 else ""
    return line[: width - 3 - len(end)].rsplit(" ", 1)[0].rstrip(" ,;:") + " ..." + end
