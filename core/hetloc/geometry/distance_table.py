"""The metric that is a table: a given distance from each named place to each site."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from itertools import product
from typing import Self, TypeVar, final

from attrs import field, frozen

from hetloc.errors import InputError
from hetloc.geometry.indexed import IndexedMetric
from hetloc.geometry.naming import Label, named_points, naming, natural_index, points_from
from hetloc.protocols.metric import Matrix
from hetloc.protocols.values.features import Feature
from hetloc.protocols.values.fields import Json, node_json, number_from, only_keys, typed
from hetloc.protocols.values.plain import Length, Node, Number, as_number, in_common_unit, simplest
from hetloc.text import quoted

_Place = TypeVar("_Place")


@final
@frozen(init=False)
class Distances(IndexedMetric):
    """An exact distance for each ``(place, site)``. Names are kept as a :class:`Graph` does.

    :param points: the coordinates of places and sites, for maps.
    :param geographic: whether those are longitudes and latitudes.
    :param no_way: lets pairs be left out as unreachable. Searches count each as this length, which
        should exceed any total of real costs, and no result that rests on it is ever reported.
    """

    name = "distance-table"
    places: tuple[Node, ...]
    sites: tuple[Node, ...]
    unit: Number
    """The length of which each distance is a whole multiple."""
    no_way: Number | None
    """What a search counts for an unreachable pair; None if there is no such pair."""
    _units: tuple[tuple[int, ...], ...] = field(repr=False)

    def __init__(
        self,
        distances: Mapping[tuple[Label, Label], object],
        *,
        points: Mapping[_Place, tuple[float, float]] | None = None,
        geographic: bool = False,
        no_way: object = None,
    ) -> None:
        if not distances:
            raise InputError("the table has no distances")
        starts, ends = {place for place, _ in distances}, {site for _, site in distances}
        name = naming(starts | ends)
        places, sites = natural_index(starts, name), natural_index(ends, name)
        given = {(name(place), name(site)): length for (place, site), length in distances.items()}
        has_gaps = no_way is not None and len(given) < len(places) * len(sites)
        beyond = as_number(no_way) if has_gaps else None
        if beyond is not None and beyond <= max(map(as_number, given.values())):
            raise InputError("no_way must be longer than every distance")
        lengths = []
        for place, site in product(places, sites):
            if (length := given.get((place, site), beyond)) is None:
                raise InputError(f"there is no distance from {quoted(place)} to {quoted(site)}")
            lengths.append(as_number(length))
            if lengths[-1] < 0:
                raise InputError(f"the distance from {quoted(place)} to {quoted(site)} is negative")
        units, scale = in_common_unit(lengths)
        rows = tuple(tuple(units[at : at + len(sites)]) for at in range(0, len(units), len(sites)))
        self.__attrs_init__(
            points=named_points(points, name),
            is_geographic=geographic,
            node_index=sites,
            place_index=places,
            places=tuple(places),
            sites=tuple(sites),
            unit=simplest(Fraction(1, scale)),
            no_way=beyond,
            units=rows,
        )

    @property
    def nodes(self) -> tuple[Node, ...]:
        return self.sites

    @property
    def features(self) -> frozenset[Feature]:
        return frozenset({Feature.DISTANCE_TABLE})

    def distance(self, home: Node, site: Node) -> Length:
        return simplest(self.units(home, site) * self.unit)

    def is_reachable(self, home: Node, site: Node) -> bool:
        """Whether :meth:`distance` is a real one, and not :attr:`no_way`."""
        return self.units(home, site) * self.unit != self.no_way

    def units(self, home: Node, site: Node) -> int:
        try:
            return self._units[self._place_index[home]][self._node_index[site]]
        except KeyError:
            raise InputError(
                f"there is no distance from {quoted(home)} to {quoted(site)}"
            ) from None

    def unit_matrix(self, homes: Sequence[Node], sites: Sequence[Node]) -> Matrix:
        import numpy as np

        rows = [self._units[self._place_index[home]] for home in homes]
        kind = np.int64 if max(map(max, rows), default=0) < 2**62 else object
        whole = np.array(rows, dtype=kind).reshape(len(rows), len(self.sites))
        return whole[:, list(map(self.node_rank, sites))]

    def to_json(self) -> Json:
        pairs = product(self.places, self.sites)
        rows = [
            [*pair, node_json(self.distance(*pair))] for pair in pairs if self.is_reachable(*pair)
        ]
        gaps = {} if self.no_way is None else {"no_way": node_json(self.no_way)}
        return {"distances": rows, **gaps, **self._coordinates_json()}

    @classmethod
    def from_json(cls, fields: Json) -> Self:
        only_keys(fields, "distances", "points", "geographic", "no_way")
        rows = typed(fields, "distances", list)
        given = {(place, site): number_from(distance) for place, site, distance in rows}
        no_way = number_from(fields["no_way"]) if "no_way" in fields else None
        geographic = "geographic" in fields and typed(fields, "geographic", bool)
        return cls(given, points=points_from(fields), geographic=geographic, no_way=no_way)
