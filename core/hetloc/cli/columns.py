"""Fits a table into a terminal's width."""

import textwrap
from itertools import zip_longest
from typing import NamedTuple

from rich.cells import cell_len, set_cell_size

from hetloc.drawing.tabulation import Table, lines_of
from hetloc.text import printable

_GAP = 2
_LONGEST_UNBROKEN = 32


class Column(NamedTuple):
    title: str
    cells: list[list[str]]
    """The lines of each row."""
    least: int
    """Prose wraps at spaces, but a name or a number that is split over lines misleads."""
    most: int


def columns_of(table: Table) -> list[Column]:
    columns = []
    for at, given in enumerate(table.header):
        title = printable(given)
        cells = [list(map(printable, lines_of(row[at]))) for row in table.rows]
        lines = {line for cell in cells for line in cell}
        pieces = title.replace("-", "- ").split()
        for line in lines:
            pieces += [line] if len(line) <= _LONGEST_UNBROKEN else line.split()
        least = max(map(cell_len, pieces), default=0)
        columns.append(Column(title, cells, least, max(map(cell_len, [title, *lines]))))
    return columns


def least_width(columns: list[Column]) -> int:
    return sum(column.least + _GAP for column in columns) - _GAP


def in_blocks(columns: list[Column], width: int) -> list[list[Column]] | None:
    """Tables that fit, each with the first column. None if that leaves no room for another."""
    first, *others = columns
    blocks = [[first]]
    for column in others:
        if least_width([first, column]) > width:
            return None
        if least_width([*blocks[-1], column]) > width:
            blocks.append([first])
        blocks[-1].append(column)
    return blocks


def _widths(columns: list[Column], width: int) -> list[int]:
    """The spare room goes first to those that need little of it, and then evenly."""
    widths, spare = [column.least for column in columns], width - least_width(columns)
    order = sorted(range(len(columns)), key=lambda at: columns[at].most - columns[at].least)
    for served, at in enumerate(order):
        extra = min(columns[at].most - columns[at].least, spare // (len(order) - served))
        widths[at] += extra
        spare -= extra
    return widths


def _broken(text: str, width: int) -> list[str]:
    """At spaces. Unlike textwrap, this knows that some characters are two cells wide."""
    if cell_len(text) <= width:
        return [text]
    lines: list[str] = []
    for word in text.split():
        if lines and cell_len(f"{lines[-1]} {word}") <= width:
            lines[-1] += f" {word}"
        else:
            lines.append(word)
    return lines


def _cell_lines(texts: list[str], width: int) -> list[str]:
    return [line for text in texts for line in _broken(text, width)]


def laid_out(columns: list[Column], width: int) -> list[str]:
    """The lines of a table whose :func:`least_width` fits."""
    widths = _widths(columns, width)

    def side_by_side(cells: list[list[str]]) -> list[str]:
        lines = (map(set_cell_size, texts, widths) for texts in zip_longest(*cells, fillvalue=""))
        return [(" " * _GAP).join(padded).rstrip() for padded in lines]

    sized = list(zip(columns, widths, strict=True))
    titles_upside_down = [textwrap.wrap(column.title, size or 1)[::-1] for column, size in sized]
    lines = side_by_side(titles_upside_down)[::-1]
    lines.append("-" * (sum(widths) + _GAP * (len(widths) - 1)))
    for row in range(len(columns[0].cells)):
        lines += side_by_side(
            [
                [part for text in column.cells[row] for part in _broken(text, size)]
                for column, size in sized
            ]
        )
    return lines
