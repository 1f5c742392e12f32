"""What the sphere and the plane share: named points, and distances rounded to a unit."""

import math
from abc import abstractmethod
from collections.abc import Mapping, Sequence
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, Any, Self, TypeAlias

from attrs import field, frozen

from hetloc import InputError, Length, Node, Number, PointMetric, TooLargeError, current_effort

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

Point: TypeAlias = tuple[float, float]
Floats: TypeAlias = "NDArray[np.float64]"

_CELLS_AT_ONCE = 250_000
_CELLS_WHEN_LATE = 50_000_000
"""About a second's work. More than this is given up once the time limit has passed."""


def _exact(number: object) -> Number:
    """A float is taken as the decimal that it prints as."""
    value = Fraction(str(number))
    return value.numerator if value.denominator == 1 else value


@frozen
class RoundedPoints(PointMetric):
    """A subclass defines each distance in :meth:`rounded`, and estimates many at once in floats.

    An estimate is used only where its error cannot change how it rounds. So a pair has one
    distance however it is asked for, and no table of all pairs is ever kept.
    """

    nodes: tuple[Node, ...]
    coordinates: tuple[Point, ...] = field(repr=False)
    unit: Number = field(converter=_exact)

    def __attrs_post_init__(self) -> None:
        if not self.nodes or len(self._index) != len(self.coordinates):
            raise InputError(f"the {self.name} needs points, each with a name of its own")
        if self.unit <= 0:
            raise InputError(f"the unit must be positive, not {self.unit}")
        for node, point in self.points.items():
            if not all(map(math.isfinite, point)) or not self.has_coordinates(point):
                raise InputError(f"{node!r} is at {point}, which is not on the {self.name}")

    @abstractmethod
    def has_coordinates(self, point: Point) -> bool: ...

    @abstractmethod
    def vector(self, point: Point) -> tuple[float, ...]:
        """The point in a space whose straight lines determine the distances."""

    @abstractmethod
    def estimates(self, chords: Floats) -> tuple[Floats, float]:
        """For those lines' lengths, the units plus what rounding adds; and a bound on the error."""

    @abstractmethod
    def rounded(self, home: int, site: int) -> int:
        """The units between the points with these indices."""

    @cached_property
    def _index(self) -> dict[Node, int]:
        return {node: at for at, node in enumerate(self.nodes)}

    @cached_property
    def vectors(self) -> list[tuple[float, ...]]:
        return list(map(self.vector, self.coordinates))

    @cached_property
    def _axes(self) -> Floats:
        import numpy as np

        return np.array(self.vectors).T.copy()

    @cached_property
    def points(self) -> Mapping[Node, Point]:
        return dict(zip(self.nodes, self.coordinates, strict=True))

    def has_node(self, point: object) -> bool:
        return point in self._index

    def has_place(self, point: object) -> bool:
        return point in self._index

    def node_rank(self, node: Node) -> int:
        return self._index[node]

    def place_rank(self, place: Node) -> int:
        return self._index[place]

    def distance(self, home: Node, site: Node) -> Length:
        length = self.units(home, site) * self.unit
        return length.numerator if length.denominator == 1 else length

    def units(self, home: Node, site: Node) -> int:
        return self.rounded(self._index[home], self._index[site])

    def units_to(self, homes: Sequence[Node], site: Node) -> Sequence[int]:
        if len(homes) < 50:  # not worth importing numpy for
            return [self.units(home, site) for home in homes]
        column: list[int] = self.unit_matrix(homes, [site])[:, 0].tolist()
        return column

    def unit_matrix(self, homes: Sequence[Node], sites: Sequence[Node]) -> "NDArray[np.int64]":
        import numpy as np

        rows, columns = (
            np.fromiter(map(self._index.__getitem__, nodes), np.intp) for nodes in (homes, sites)
        )
        matrix = np.empty((len(rows), len(columns)), np.int64)
        height = _CELLS_AT_ONCE // max(len(columns), 1) + 1
        for top in range(0, len(rows), height):
            block = rows[top : top + height]
            squares = sum(np.subtract.outer(axis[block], axis[columns]) ** 2 for axis in self._axes)
            estimates, error = self.estimates(np.sqrt(squares))
            lower, upper = np.floor(estimates - error), np.floor(estimates + error)
            matrix[top : top + height] = lower
            for row, column in zip(*np.nonzero(lower != upper), strict=True):
                matrix[top + row, column] = self.rounded(block[row], columns[column])
        return matrix

    def unit_totals(
        self, groups: Sequence[Sequence[tuple[Node, int]]], sites: Sequence[Node]
    ) -> list[list[int]]:
        import numpy as np

        homes = list({home: None for group in groups for home, _ in group})
        column = {home: at for at, home in enumerate(homes)}
        weights = np.zeros((len(groups), len(homes)), object)
        for row, group in zip(weights, groups, strict=True):
            for home, weight in group:
                row[column[home]] += weight
        totals = np.zeros((len(groups), len(sites)), object)
        height = 8 * _CELLS_AT_ONCE // len(sites) + 1
        for top in range(0, len(homes), height):
            is_late = not current_effort().seconds_left()
            if is_late and (len(homes) - top) * len(sites) > _CELLS_WHEN_LATE:
                raise TooLargeError("the time limit came before all distances were added up")
            units = self.unit_matrix(homes[top : top + height], sites)
            block = weights[:, top : top + height]
            # Float products are fast, and exact as long as every sum stays below 2^53.
            if block.sum(axis=1).max() * max(int(units.max()), 1) < 2**53:
                product = block.astype(float) @ units.astype(float)
                totals += product.astype(np.int64).astype(object)
            else:
                totals += block @ units.astype(object)
        return list(totals.tolist())

    def to_json(self) -> dict[str, Any]:
        points = [[node, x, y] for node, (x, y) in self.points.items()]
        return {"points": points, "unit": str(self.unit)}

    @classmethod
    def from_json(cls, fields: dict[str, Any]) -> Self:
        others = dict(fields)
        rows = others.pop("points")
        nodes = tuple(node for node, _, _ in rows)
        if not all(type(node) in (int, str) for node in nodes):
            raise InputError("a point is [name, x, y], and its name is text or a whole number")
        return cls(nodes, tuple((float(x), float(y)) for _, x, y in rows), **others)
