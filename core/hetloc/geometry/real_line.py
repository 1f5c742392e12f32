"""The real line, whole or an interval: its metric, and the domain of a mechanism for it."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import Protocol, Self, final

from attrs import evolve, field, frozen

from hetloc.errors import InputError
from hetloc.geometry.domains import metric_domain
from hetloc.protocols.instance import Instance
from hetloc.protocols.metric import Metric
from hetloc.protocols.values.domain import Domain
from hetloc.protocols.values.fields import Json, node_json, number_from, only_keys, typed
from hetloc.protocols.values.plain import Length, Number, as_number
from hetloc.text import decimal_text, quoted


def _position(value: object) -> Fraction:
    return value if isinstance(value, Fraction) else Fraction(as_number(value))


def _ends(ends: Iterable[Number] | None) -> tuple[Fraction, Fraction] | None:
    if ends is None:
        return None
    pair = tuple(map(_position, ends))
    if len(pair) != 2 or pair[0] >= pair[1]:
        raise InputError(f"an interval's ends are two numbers, the lower first, not {quoted(ends)}")
    return pair[0], pair[1]


def _grid(points: Iterable[Number] | None) -> tuple[Fraction, ...] | None:
    return None if points is None else tuple(sorted(set(map(_position, points))))


@final
@frozen
class RealLine(Metric):
    """Every rational position, or those of an interval. Positions are Fractions."""

    name = "real-line"
    ends: tuple[Fraction, Fraction] | None = field(default=None, converter=_ends)
    """The interval's ends, or None for the whole line."""
    grid: tuple[Fraction, ...] | None = field(default=None, converter=_grid, kw_only=True)
    """The positions that an audit tries as reports. It never limits where facilities go."""

    def __attrs_post_init__(self) -> None:
        for point in self.grid or ():
            if not self.has_node(point):
                raise InputError(f"the grid's point {decimal_text(point)} is off the {self}")

    @property
    def nodes(self) -> None:
        return None

    @property
    def places(self) -> tuple[Fraction, ...] | None:
        return self.grid

    def with_grid(self, points: Iterable[Number]) -> Self:
        return evolve(self, grid=points)

    def has_node(self, point: object) -> bool:
        if type(point) is not int and not isinstance(point, Fraction):
            return False
        return self.ends is None or self.ends[0] <= point <= self.ends[1]

    def has_place(self, point: object) -> bool:
        return self.has_node(point)

    def node_rank(self, node: Number) -> Number:
        return node

    def place_rank(self, place: Number) -> Number:
        return place

    def as_point(self, value: object) -> Fraction:
        return _position(value)

    @property
    def is_line(self) -> bool:
        return True

    def distance(self, home: Number, site: Number) -> Length:
        return abs(home - site)

    def units(self, home: Number, site: Number) -> Length:
        return abs(home - site)

    def to_json(self) -> Json:
        given = {"ends": self.ends, "grid": self.grid}
        return {
            key: list(map(node_json, points)) for key, points in given.items() if points is not None
        }

    @classmethod
    def from_json(cls, fields: Json) -> Self:
        only_keys(fields, "ends", "grid")
        given = {key: list(map(number_from, typed(fields, key, list))) for key in fields}
        return cls(given.get("ends"), grid=given.get("grid"))

    @classmethod
    def with_nodes(cls, count: int) -> Self:
        return cls(grid=range(1, count + 1))

    def __str__(self) -> str:
        if self.ends is None:
            return "real line"
        return f"real interval [{', '.join(map(decimal_text, self.ends))}]"


class RealLineInstance(Instance, Protocol):
    """What a mechanism with the domain :func:`real_line` is given."""

    @property
    def positions(self) -> Sequence[Fraction]:
        """All agents' positions, as reported, sorted."""

    def wanting(self, facility: int | str) -> Sequence[Fraction]:
        """The sorted positions of those who want a facility; all, if positions are private."""

    @property
    def ends(self) -> tuple[Fraction, Fraction]:
        """The interval's ends, if the domain has them."""

    @property
    def sites(self) -> Sequence[Fraction]:
        """The sorted points where facilities may go, if the domain has them."""

    @property
    def prediction(self) -> Fraction:
        """A public point that may be wrong, if the domain has one."""


def real_line(
    setting: str | None = None,
    *,
    facilities: int = 2,
    ends: tuple[Number, Number] | None = None,
    min_agents: int = 1,
    sites: int | None = None,
    prediction: bool = False,
) -> Domain[RealLineInstance]:
    """The domain of a mechanism on the real line, where agents and facilities may share a point.

    :param setting: a setting's name. With none, positions are public and agents report what they
        want.
    :param facilities: how many there are.
    :param ends: the ends of an interval, in place of the whole line.
    :param min_agents: the fewest agents for which the mechanism is defined.
    :param sites: how many candidate sites there are, if facilities may go only on those.
    :param prediction: whether the mechanism is given a public point, which may be wrong.
    """
    return metric_domain(
        RealLine(ends),
        setting,
        facilities=facilities,
        min_agents=min_agents,
        sites=sites,
        prediction=prediction,
    )
