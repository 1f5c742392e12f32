"""TSPLIB, with each kind of distance as Reinelt's documentation of 1995 defines it."""

import math
import re
from collections.abc import Callable, Iterator
from fractions import Fraction
from itertools import product
from typing import TypeAlias

from hetloc import Distances, InputError, Metric, Reader, TooLargeError, get_metric
from hetloc.reading import InputFile, listed, note, quoted

Point: TypeAlias = tuple[float, float]

_KEYWORDS = "NAME|TYPE|COMMENT|DIMENSION|CAPACITY|EDGE_WEIGHT_TYPE"
_MOST_TABULATED = 1500


def _radians(coordinate: float) -> float:
    """From degrees, with minutes after the point. TSPLIB has its own value of pi."""
    degrees = int(coordinate)
    return 3.141592 * (degrees + 5 * (coordinate - degrees) / 3) / 180


def _geographical(one: Point, other: Point) -> int:
    (north, east), (other_north, other_east) = map(_radians, one), map(_radians, other)
    across = math.cos(east - other_east)
    near, far = math.cos(north - other_north), math.cos(north + other_north)
    return int(6378.388 * math.acos(min(((1 + across) * near - (1 - across) * far) / 2, 1)) + 1)


def _gaps(one: Point, other: Point) -> Point:
    return abs(one[0] - other[0]), abs(one[1] - other[1])


_FORMULAS: dict[str, Callable[[Point, Point], int]] = {
    "GEO": _geographical,
    "ATT": lambda one, other: math.ceil(math.sqrt(sum(d * d for d in _gaps(one, other)) / 10)),
    "MAN_2D": lambda one, other: int(sum(_gaps(one, other)) + 0.5),
    "MAX_2D": lambda one, other: int(max(_gaps(one, other)) + 0.5),
}


def _parts(text: str) -> tuple[dict[str, str], dict[str, list[tuple[int, list[str]]]]]:
    """The keywords' values, and each section's numbered lines."""
    said: dict[str, str] = {}
    sections: dict[str, list[tuple[int, list[str]]]] = {}
    section: list[tuple[int, list[str]]] = []
    for number, line in enumerate(map(str.strip, text.splitlines()), 1):
        if re.match("[A-Z_]{3}", line):
            keyword, _, value = (part.strip() for part in line.partition(":"))
            if keyword == "EOF":
                break
            said[keyword], section = value, sections.setdefault(keyword, [])
        elif line:
            section.append((number, line.split()))
    return said, sections


def _number(text: str, line: int) -> float:
    if not re.fullmatch(r"[+-]?(?:[0-9]{1,18}\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?0*1?[0-9])?", text):
        raise InputError(f"line {line}: {quoted(text)} is not a number")
    return float(text)


def _points(lines: list[tuple[int, list[str]]], count: int) -> dict[str, Point]:
    points = {}
    for number, cells in lines:
        if len(cells) != 3 or cells[0] in points:
            raise InputError(f"line {number} should be a new node's number, and its x and y")
        points[cells[0]] = _number(cells[1], number), _number(cells[2], number)
    if len(points) != count:
        raise InputError(
            f"DIMENSION is {count:,}, but {len(points):,} nodes have coordinates; if the file is "
            "whole, correct that number"
        )
    return points


def _cells(layout: str, count: int) -> Iterator[tuple[int, int]]:
    """The rows and columns that the numbers fill, in order. Triangles are symmetric."""
    shape = re.fullmatch("FULL_MATRIX|(UPPER|LOWER)(_DIAG)?_(ROW|COL)", layout)
    if shape is None:
        raise InputError(f"the EDGE_WEIGHT_FORMAT {quoted(layout)} is not one of TSPLIB's")
    is_upper = (shape[1] == "UPPER") == (shape[3] == "ROW")
    for row, column in product(range(1, count + 1), repeat=2):
        if not shape[1] or (bool(shape[2]) if row == column else (row < column) == is_upper):
            yield row, column


def _explicit(
    layout: str, lines: list[tuple[int, list[str]]], count: int
) -> dict[tuple[str, str], object]:
    values = [_number(cell, number) for number, cells in lines for cell in cells]
    if len(cells := list(_cells(layout, count))) != len(values):
        raise InputError(f"{layout} needs {len(cells):,} distances, but there are {len(values):,}")
    given = {(str(u), str(v)): Fraction(str(d)) for (u, v), d in zip(cells, values, strict=True)}
    mirrored = {(v, u): length for (u, v), length in given.items()}
    return {**mirrored, **given, **{(str(node), str(node)): 0 for node in range(1, count + 1)}}


class Tsplib(Reader):
    """The points or the matrix of a TSPLIB problem, with distances rounded as TSPLIB defines."""

    name = "tsplib"
    table_suffixes = (".tsp",)

    def recognises(self, file: InputFile) -> bool:
        has_keyword = re.match(rf"(?:{_KEYWORDS})\s*:", file.start)
        return bool(has_keyword and re.search("EDGE_WEIGHT_TYPE|NODE_COORD_SECTION", file.start))

    def read(self, file: InputFile) -> Metric:
        said, sections = _parts(file.text)
        kind, lines = said.get("EDGE_WEIGHT_TYPE", ""), sections.get("NODE_COORD_SECTION", [])
        if not re.fullmatch("[1-9][0-9]{0,8}", size := said.get("DIMENSION", str(len(lines)))):
            raise InputError(f"DIMENSION should be the number of nodes, not {quoted(size)}")
        count = int(size)
        if kind in ("EUC_2D", "CEIL_2D"):
            way = "up to a" if kind == "CEIL_2D" else "to the nearest"
            note(f"distances are straight lines in the plane, rounded {way} whole number")
            rows = [[node, *point] for node, point in _points(lines, count).items()]
            fields = {"points": rows, "unit": 1, "rounds_up": kind == "CEIL_2D"}
            return get_metric("plane").from_json(fields)
        if kind not in (kinds := ("EUC_2D", "CEIL_2D", *_FORMULAS, "EXPLICIT")):
            raise InputError(f"EDGE_WEIGHT_TYPE is {listed(kinds, 'or')}, not {quoted(kind)}")
        if count > _MOST_TABULATED:
            raise TooLargeError(f"the limit for the type {kind} is {_MOST_TABULATED:,} nodes")
        if kind == "EXPLICIT":
            layout, drawn = said.get("EDGE_WEIGHT_FORMAT", ""), sections.get("DISPLAY_DATA_SECTION")
            lengths = _explicit(layout, sections.get("EDGE_WEIGHT_SECTION", []), count)
            return Distances(lengths, points=_points(drawn, count) if drawn else None)
        note(f"distances are whole numbers, by TSPLIB's formula {kind}")
        points, formula = _points(lines, count), _FORMULAS[kind]
        pairs = product(points, repeat=2)
        lengths = {(u, v): 0 if u == v else formula(points[u], points[v]) for u, v in pairs}
        if kind == "GEO":
            points = {
                n: (math.degrees(_radians(y)), math.degrees(_radians(x)))
                for n, (x, y) in points.items()
            }
        return Distances(lengths, points=points, geographic=kind == "GEO")


READERS = [Tsplib()]
