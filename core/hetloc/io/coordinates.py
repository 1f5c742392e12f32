"""Coordinates in a table: for a map, or as all that says where places are."""

import math
import re
from collections import Counter
from collections.abc import Hashable, Mapping, Sequence
from statistics import median
from typing import TypeAlias, cast

from attrs import Factory, evolve, frozen

from hetloc.errors import InputError
from hetloc.io.columns import heading, is_all_ticks, texts, words
from hetloc.io.files import ask_dialects, first_answer
from hetloc.io.metrics import named_class
from hetloc.io.notes import mark_used, note, option
from hetloc.io.numbers import are_numbers, is_blank, read_numbers, rough_value
from hetloc.io.options import ReadOptions
from hetloc.protocols.reader import PointMetric
from hetloc.protocols.values.plain import Node
from hetloc.protocols.values.tables import Row, Table
from hetloc.registry.entries import Kind
from hetloc.registry.lookup import for_files
from hetloc.text import quoted

Point: TypeAlias = tuple[float, float]

_DEGREES = ("longitude", "latitude")
_NAMES = ("name", "place", "location", "site", "label", "address")


@frozen
class MapPoints:
    """Points for a map."""

    points: Mapping[Hashable, Point] = Factory(dict)
    geographic: bool = False

    def __or__(self, later: "MapPoints") -> "MapPoints":
        if self.points and later.points and self.geographic != later.geographic:
            return MapPoints({**self.points, **later.points})
        return MapPoints({**self.points, **later.points}, self.geographic or later.geographic)


def _suggested(role: str, header: Row, options: ReadOptions) -> int | None:
    return first_answer(options, lambda dialect: dialect.column(role, header))


def titled_axes(header: Row, options: ReadOptions) -> tuple[int, ...]:
    """The columns of x and y, or none: by the user's word, a dialect's, or their plain titles."""
    headings = list(map(heading, header))
    named = [heading(title) for role in "xy" if (title := options.column.get(role))]
    if named and all(title in headings for title in named):
        mark_used("x", "y")
        return tuple(map(headings.index, named))
    x = _suggested("x", header, options)
    if x is not None and (y := _suggested("y", header, options)) is not None:
        return x, y
    plain = next((pair for pair in (_DEGREES, ("x", "y")) if set(pair) <= set(headings)), ())
    return tuple(map(headings.index, plain))


def axes_of(table: Table, options: ReadOptions) -> tuple[int, ...]:
    if "x" in table.roles and "x" not in options.column:
        return table.roles["x"], table.roles["y"]
    return titled_axes(table.header, options)


def are_degrees(table: Table, options: ReadOptions) -> bool:
    titles = [table.header[at] for at in axes_of(table, options)]
    are_plain = tuple(map(heading, titles)) == _DEGREES
    return are_plain or _suggested("degrees", titles, options) is not None


def _is_on_earth(point: Point) -> bool:
    return abs(point[0]) <= 180 and abs(point[1]) <= 90


def map_points(table: Table, places: Sequence[Hashable], options: ReadOptions) -> MapPoints:
    """The point of each place whose row has one; the first, if it has several rows."""
    points: dict[Hashable, Point] = {}
    if axes := axes_of(table, options):
        xs, ys = (map(rough_value, table.columns[at]) for at in axes)
        for place, x, y in zip(places, xs, ys, strict=True):
            if x is not None and y is not None:
                points.setdefault(place, (x, y))
    geographic = bool(points) and are_degrees(table, options)
    return MapPoints(points, geographic and all(map(_is_on_earth, points.values())))


def rows_without_coordinates(table: Table, options: ReadOptions) -> list[int]:
    """Those with a blank, and those that a dialect knows to be nowhere."""
    (x, y), in_degrees = axes_of(table, options), are_degrees(table, options)
    places = evolve(table, roles={**table.roles, "x": x, "y": y})
    marked = ask_dialects(options, lambda dialect: dialect.not_found(places, in_degrees=in_degrees))
    blank = {row for at in (x, y) for row, cell in enumerate(table[at]) if is_blank(cell)}
    return sorted(blank.union(*marked))


def name_column(table: Table, taken: Sequence[int], options: ReadOptions) -> int | None:
    """What a place with coordinates is called: a name, else any telling text, else an id."""
    free = [at for at in range(len(table.header)) if at not in taken and any(table.columns[at])]
    said = {at: words(table.header[at]) for at in free}
    wordy = [at for at in free if _is_text(table, at)]
    choices = (
        [at for name in _NAMES for at in free if said[at] == [name]],
        [at for at in wordy if "name" in said[at]],
        [at for at in wordy if 2 * len(set(table.columns[at])) > len(table.rows)],
        [at for at in free if _suggested("id", [table.header[at]], options) is not None],
    )
    return next((columns[0] for columns in choices if columns), None)


def _is_text(table: Table, at: int) -> bool:
    cells = table.columns[at][:1000]
    is_short = max(map(len, cells), default=0) <= 200  # unlike a shape that is written out
    has_words = any(re.search(r"[^\W\d]{2}|^[^\W\d]", cell) for cell in cells if not is_blank(cell))
    is_answer = is_all_ticks(cells) or {heading(c) for c in cells} <= {
        "",
        heading(table.header[at]),
    }
    return is_short and has_words and not is_answer and at not in table.faults


def point_metrics(*, geographic: bool) -> list[type[PointMetric]]:
    kinds = (kind for kind in for_files(Kind.METRIC) if PointMetric in kind.__mro__)
    return [kind for kind in kinds if kind.takes_degrees == geographic]


def named_point_metric(options: ReadOptions) -> type[PointMetric] | None:
    kind = named_class(options.metric)
    return cast("type[PointMetric]", kind) if kind and PointMetric in kind.__mro__ else None


@frozen
class NamedPoints:
    """The rows of a table as points, each under a name that no other point has."""

    nodes: Sequence[Node]
    points: Mapping[Node, Point]
    geographic: bool


def named_points(
    table: Table, name_at: int | None, options: ReadOptions, others: NamedPoints | None = None
) -> NamedPoints:
    """``others`` were read first, and keep their names."""
    axes, kind = axes_of(table, options), named_point_metric(options)
    geographic = are_degrees(table, options) if kind is None else kind.takes_degrees
    if others and others.geographic != geographic:
        raise InputError(
            "one table has longitudes and latitudes, and the other x and y; convert one or, if "
            f"all are degrees, give {metric_option(geographic=True)}"
        )
    if geographic:
        points = _degrees(table, axes)
        if "x" not in options.column:
            _check_no_row_is_swapped(table, axes, points)
        if others:
            _check_not_swapped(points, list(others.points.values()))
    else:
        xs, ys = (read_numbers(table, at, "coordinate", options.decimal) for at in axes)
        points = [(float(x), float(y)) for x, y in zip(xs, ys, strict=True)]
        has_decimals = any(round(value, 1) != value for point in points for value in point)
        if kind is None and has_decimals and all(map(_is_on_earth, points)):
            note(f"if x and y are degrees, give {metric_option(geographic=True)}")
    nodes = _distinct_names(table, name_at, points, others.points if others else {})
    return NamedPoints(nodes, dict(zip(nodes, points, strict=True)), geographic)


def metric_option(*, geographic: bool) -> str:
    names = [kind.name for kind in point_metrics(geographic=geographic)]
    return option("metric", names[0] if names else "NAME")


def _degree(cell: str, hemispheres: str) -> float | None:
    """No degree reaches a thousand, so either mark is a decimal one. South and west are below 0."""
    text = cell.strip().upper()
    if text.endswith(tuple(hemispheres)) and not text.startswith("-"):
        text = "-" * text.endswith(hemispheres[1]) + text[:-1]
    return rough_value(text.rstrip("° "))


def _degrees(table: Table, axes: Sequence[int]) -> list[Point]:
    x_title, y_title = (table.header[at].strip() for at in axes)
    points = []
    for row, cells in enumerate(zip(*(table[at] for at in axes), strict=True)):
        x, y = map(_degree, cells, ("EW", "NS"))
        if x is None or y is None:
            what, cell = ("longitude", cells[0]) if x is None else ("latitude", cells[1])
            raise InputError(
                f"{table.where(row)}: the {what} {quoted(cell)} is not a number of degrees; write "
                "it as a decimal, such as -73.98"
            )
        points.append((x, y))
    strays = [row for row, point in enumerate(points) if not _is_on_earth(point)]
    if not strays:
        return points
    x, y = points[strays[0]]
    what, value, most = ("latitude", y, 90) if abs(y) > 90 else ("longitude", x, 180)
    remedy = "correct it"
    if all(_is_on_earth((y, x)) for x, y in points):
        swapped = option("column", {"x": y_title, "y": x_title})
        remedy = f"latitude and longitude look swapped, so give {swapped}"
    elif _is_on_earth((y, x)):
        remedy = "its latitude and longitude look swapped, so exchange them"
    elif 2 * len(strays) > len(points) and max(abs(x), abs(y)) > 360:
        remedy = f"if they are not degrees, give {metric_option(geographic=False)}"
    raise InputError(
        f"{table.where(strays[0])}: the {what} {value:.10g} is not between -{most} and {most}; "
        + remedy
    )


def _check_no_row_is_swapped(table: Table, axes: Sequence[int], points: Sequence[Point]) -> None:
    """One that is far from the rest, but would be among them the other way round."""
    if len(points) < 5:
        return
    middle = [median(axis) for axis in zip(*points, strict=True)]
    reach = 3 * median(math.dist(point, middle) for point in points)
    for row, point in enumerate(points):
        if math.dist(point[::-1], middle) <= reach and math.dist(point, middle) > 10 * reach + 1:
            titles = {role: table.header[at].strip() for role, at in zip("xy", axes, strict=True)}
            raise InputError(
                f"{table.where(row)} is far from the others, but would be among them with its "
                "latitude and longitude swapped; exchange them or, if they are right, give "
                + option("column", titles)
            )


def _check_not_swapped(points: Sequence[Point], others: Sequence[Point]) -> None:
    """Both orders are possible in much of the world, but two tables should be of one region."""
    here, there = (
        [sum(axis) / len(each) for axis in zip(*each, strict=True)] for each in (points, others)
    )
    spread = max(math.dist(point, there) for point in others)
    if math.dist(here, there) > 5 * (math.dist(here[::-1], there) + spread) + 1:
        raise InputError(
            "the agents are far from the sites, but would be among them with latitude and "
            "longitude swapped; exchange those two titles in one of the tables"
        )


def _distinct_names(
    table: Table, name_at: int | None, points: Sequence[Point], others: Mapping[Node, Point]
) -> list[str]:
    """A name that several points have gains another column's text or its row: Paris (Texas)."""
    numbers = [str(at) for at in range(1, len(points) + 1)]
    rows = list(map(table.where, range(len(points))))
    given = numbers if name_at is None else texts(table, name_at)
    names = [name or row for name, row in zip(given, rows, strict=True)]

    def repeated(candidates: Sequence[str]) -> set[str]:
        uses = Counter(name for name, _ in {*zip(candidates, points, strict=True), *others.items()})
        return {str(name) for name, count in uses.items() if count > 1}

    def qualified(extras: Sequence[str]) -> list[str]:
        unclear, pairs = repeated(names), zip(names, extras, strict=True)
        return [f"{name} ({extra})" if extra and name in unclear else name for name, extra in pairs]

    if not repeated(names):
        return names
    taken = {name_at, *table.roles.values()}
    wordy = [at for at in range(len(table.header)) if at not in taken and _is_text(table, at)]
    tries = [qualified(texts(table, at)) for at in wordy[:10] if not are_numbers(table[at])]
    names = max([names, *tries], key=lambda each: len(set(each) - repeated(each)))
    while repeated(names):
        names = qualified(rows)
    changed = (new for old, new in zip(given, names, strict=True) if old and new != old)
    if name_at is not None and (example := next(changed, None)):
        note(f"told apart the places that share a name, as in {quoted(example)}")
    return names
