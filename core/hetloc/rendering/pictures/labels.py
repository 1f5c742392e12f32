"""Finds room for the labels of a map. Lengths are centimetres, and text is set at 8 points."""

import math
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from hetloc.rendering.pictures.scene import LINE_HEIGHT, Point, along, text_width

_PADDING = 0.14
_DOT = 0.3
_TOLERATED_HARM = 20
_POINTER_WEIGHT = 8
_DIRECTIONS = [(0, -1), (0, 1), (1, 0), (-1, 0), (1, -1), (-1, -1), (1, 1), (-1, 1)]
_REACHES = (0.16, 0.5, 0.9, 1.5)


class Box(NamedTuple):
    x: float
    y: float
    width: float
    height: float

    def overlap(self, other: "Box") -> float:
        across = (self.width + other.width) / 2 - abs(self.x - other.x)
        up = (self.height + other.height) / 2 - abs(self.y - other.y)
        return max(across, 0) * max(up, 0)

    def distance_to(self, point: Point) -> float:
        across = abs(point[0] - self.x) - self.width / 2
        return math.hypot(max(across, 0), max(abs(point[1] - self.y) - self.height / 2, 0))

    def holds(self, point: Point) -> bool:
        return abs(point[0] - self.x) < self.width / 2 and abs(point[1] - self.y) < self.height / 2


def _box(centre: Point, lines: Sequence[str]) -> Box:
    width = max(map(text_width, lines)) + _PADDING
    return Box(*centre, width, LINE_HEIGHT * len(lines) + _PADDING / 2)


def _pointer(point: Point, box: Box) -> list[Point]:
    """Points on the way from a dot to its label."""
    way = (along(point, (box.x, box.y), step / 8) for step in range(1, 8))
    return [spot for spot in way if not box.holds(spot)]


class LabelPlacer:
    """Gives each label in turn the place where it hides the least."""

    def __init__(
        self, dots: Iterable[Point], edges: Iterable[tuple[Point, Point]], frame: Box
    ) -> None:
        self._taken = [Box(*dot, _DOT, _DOT) for dot in dots]
        self._ink = [along(*edge, step / 30) for edge in edges for step in range(1, 30)]
        self._frame = frame
        self.is_crowded = False
        """Whether some label hides another, a dot, or much of an edge."""

    def spare(self, points: Iterable[Point]) -> None:
        """Hide as few of these as is easy."""
        self._ink += points

    def reserve(self, box: Box) -> None:
        self._taken.append(box)

    def beside(self, point: Point, lines: Sequence[str], *, clear: float = 0) -> Box:
        """A box near a point, and at least ``clear`` away from it."""
        others = [box for box in self._taken if math.dist(point, (box.x, box.y)) > _DOT]

        def crossings(box: Box) -> int:
            return sum(any(map(other.holds, _pointer(point, box))) for other in others)

        choices = self._around(point, _box(point, lines), clear)
        best = self._take_best((box, far + 20 * crossings(box)) for box, far in choices)
        self._ink += _pointer(point, best) * _POINTER_WEIGHT
        return best

    def on_edge(self, start: Point, end: Point, text: str) -> Box:
        parts = (0.5, 0.4, 0.6, 0.3, 0.7, 0.22, 0.78)
        boxes = (_box(along(start, end, part), [text]) for part in parts)
        return self._take_best((box, 1.5 * rank) for rank, box in enumerate(boxes))

    @staticmethod
    def _around(point: Point, box: Box, clear: float) -> Iterator[tuple[Box, float]]:
        for reach in _REACHES:
            for rank, (right, up) in enumerate(_DIRECTIONS):
                gap = reach + clear
                x = point[0] + right * (box.width / 2 + gap)
                y = point[1] + up * (box.height / 2 + gap)
                yield box._replace(x=x, y=y), 8 * reach + 0.05 * rank

    def _take_best(self, choices: Iterable[tuple[Box, float]]) -> Box:
        def harm(choice: tuple[Box, float]) -> float:
            box, reluctance = choice
            overlaps = [area for other in self._taken if (area := box.overlap(other)) > 1e-9]
            frame = self._frame
            outside = max(abs(box.x - frame.x) + (box.width - frame.width) / 2, 0)
            hidden = sum(map(box.holds, self._ink))
            return 50 * len(overlaps) + 100 * sum(overlaps) + 1e4 * outside + hidden + reluctance

        choice = min(choices, key=harm)
        self.is_crowded |= harm(choice) > _TOLERATED_HARM
        best, _ = choice
        self._taken.append(best)
        return best
