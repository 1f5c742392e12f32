"""A metric: what the points are, how far apart they lie, and where facilities may go."""

from abc import abstractmethod
from collections.abc import Iterable, Mapping, Sequence, Set
from fractions import Fraction
from typing import TYPE_CHECKING, Any, Protocol, Self, TypeAlias

from hetloc.errors import InputError, PluginError
from hetloc.protocols.values.features import Feature
from hetloc.protocols.values.fields import Json
from hetloc.protocols.values.plain import Length, Node, Number
from hetloc.text import quoted

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

Matrix: TypeAlias = "NDArray[np.int64]"
Points: TypeAlias = Mapping[Node, tuple[float, float]]
Weighted: TypeAlias = Sequence[tuple[Node, int]]
"""Places, each with a whole weight."""


class Metric(Protocol):
    """A space in which agents live and facilities are built.

    A subclass writes :attr:`name`, :attr:`nodes`, :meth:`distance`, :meth:`to_json` and
    :meth:`from_json`, and is immutable, with equality by value. The rest has defaults, which
    it overrides to say what else it can do, or to be faster.
    """

    name: str
    """Set on the class. Stored files know the metric by it."""

    @property
    @abstractmethod
    def nodes(self) -> Sequence[Node] | None:
        """Where facilities may go, in the order that breaks ties. None for a continuum."""

    @abstractmethod
    def distance(self, home: Any, site: Any, /) -> Length:
        """How far an agent at ``home`` travels to ``site``: an int or a Fraction."""

    @abstractmethod
    def to_json(self) -> Json:
        """The fields from which :meth:`from_json` makes an equal metric."""

    @classmethod
    @abstractmethod
    def from_json(cls, fields: Json) -> Self:
        """The metric with these fields. They come from a file, so raise on a bad one."""

    @classmethod
    def with_nodes(cls, count: int) -> Self:
        """The metric with this many nodes, which ``--metric NAME --nodes M`` asks for."""
        raise InputError(f"a number of nodes does not describe the metric {cls.name}")

    def with_grid(self, points: Iterable[Any], /) -> Self:
        """The same continuum, with these points as the :attr:`places` that an audit tries."""
        raise InputError(f"the {self} has no grid of places for an audit to try")

    @property
    def places(self) -> Sequence[Node] | None:
        """Where agents may be, in order: by default the nodes. None if they cannot be listed."""
        return self.nodes

    def has_node(self, point: object, /) -> bool:
        """Whether a facility may go there."""
        return point in (self.nodes or ())

    def has_place(self, point: object, /) -> bool:
        """Whether an agent may be there."""
        return point in (self.places or ())

    def node_rank(self, node: Any, /) -> Number:
        """A key that puts nodes in order: their index, if they are listed."""
        return (self.nodes or ()).index(node)

    def place_rank(self, place: Any, /) -> Number:
        """A key that puts places in order: their index, if they are listed."""
        return (self.places or ()).index(place)

    def as_point(self, value: Any, /) -> Node:
        """The point that a user means by this value, in the form that plugins are given."""
        point: Node = value
        return point

    @property
    def is_line(self) -> bool:
        """Whether points are numbers, and a distance is their difference."""
        return False

    @property
    def ends(self) -> tuple[Number, Number] | None:
        """The two ends of a line, if it has any."""
        return None

    @property
    def no_way(self) -> Number | None:
        """What :meth:`distance` gives for a pair with no way between them, if there is such a pair.

        It exceeds every total of real costs. Searches use it as a number, and results never do.
        """
        return None

    @property
    def features(self) -> Set[Feature]:
        """What a plugin must support to be run here."""
        return frozenset()

    def symmetries(self) -> Iterable[Mapping[Node, Node]]:
        """Permutations of the nodes that keep every distance. Design uses them to do less work."""
        return ()

    @property
    def points(self) -> Points:
        """Coordinates for drawing, for the nodes and places that have them."""
        return {}

    @property
    def is_geographic(self) -> bool:
        """Whether :attr:`points` are longitudes and latitudes, in degrees."""
        return False

    @property
    def edges(self) -> Sequence[tuple[Node, Node, Length]]:
        """The links along which agents travel, if distances are those of shortest paths."""
        return ()

    @property
    def unit(self) -> Number:
        """The length of which each distance between listed points is a whole multiple."""
        return 1

    def units(self, home: Any, site: Any, /) -> Length:
        """The distance as a multiple of :attr:`unit`."""
        distance = self.distance(home, site)
        if isinstance(distance, int | Fraction) and distance >= 0 and not distance % self.unit:
            return int(distance // self.unit)
        raise PluginError(
            f"the metric {self.name} gives {quoted(distance)} from {quoted(home)} to "
            f"{quoted(site)}; a distance is an int or a Fraction, is not negative, and is a "
            f"whole multiple of its unit, {self.unit}, which a metric may override"
        )

    def units_to(self, homes: Sequence[Any], site: Any, /) -> Sequence[Length]:
        """The :meth:`units` from each of many homes to one site."""
        return [self.units(home, site) for home in homes]

    def units_to_nearest(self, homes: Sequence[Any], sites: Sequence[Any], /) -> Matrix:
        """For each of some homes, the :meth:`units` to the nearest of these sites."""
        import numpy as np

        height = 1_000_000 // len(sites) + 1
        blocks = (homes[top : top + height] for top in range(0, len(homes), height))
        return np.concatenate([self.unit_matrix(block, sites).min(axis=1) for block in blocks])

    def unit_matrix(self, homes: Sequence[Any], sites: Sequence[Any], /) -> Matrix:
        """The :meth:`units` as an array: of 64-bit integers, or of Python's numbers if need be."""
        import numpy as np

        rows = [[self.units(home, site) for site in sites] for home in homes]
        are_small = all(type(units) is int and units < 2**62 for row in rows for units in row)
        matrix: Matrix = np.array(rows, dtype=np.int64 if are_small else object)
        return matrix

    def unit_totals(self, groups: Sequence[Weighted], sites: Sequence[Any], /) -> list[list[int]]:
        """For each group, the weighted sum of its :meth:`units` to each site."""
        return [
            [sum([weight * self.units(home, site) for home, weight in group]) for site in sites]
            for group in groups
        ]

    def __str__(self) -> str:
        return self.name.replace("-", " ")
