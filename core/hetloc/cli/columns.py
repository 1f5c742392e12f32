"""Fits a table into a terminal's width."""

from typing import NamedTuple

from rich.cells import cell_len

from hetloc.drawing.tabulation import Table, lines_of
from hetloc.text import printable

GAP = 2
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
    return sum(column.least + GAP for column in columns) - GAP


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


def widths_of(columns: list[Column], width: int) -> list[int]:
    """The spare room goes first to those that need little of it, and then evenly."""
    widths, spare = [column.least for column in columns], width - least_width(columns)
    order = sorted(range(len(columns)), key=lambda at: columns[at].most - columns[at].least)
    for served, at in enumerate(order):
        extra = min(columns[at].most - columns[at].least, spare // (len(order) - served))
        widths[at] += extra
        spare -= extra
    return widths
