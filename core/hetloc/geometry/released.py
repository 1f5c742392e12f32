"""The classes by which released plugins know the territories on the built-in metrics.

The core never tests for them: it builds with :func:`territory`, and then asks the metric.
"""

from collections.abc import Iterable, Mapping
from fractions import Fraction
from functools import cached_property
from typing import Any, Self, final

from attrs import field, frozen

from hetloc.errors import InputError
from hetloc.geometry.discrete_line import DiscreteLine
from hetloc.geometry.distance_table import Distances
from hetloc.geometry.graph import Graph
from hetloc.geometry.instances import base_of, territory_of
from hetloc.geometry.line import Line
from hetloc.geometry.territory import LineTerritory, Territory
from hetloc.protocols.instance import Instance
from hetloc.protocols.metric import Metric
from hetloc.protocols.values.domain import Domain
from hetloc.protocols.values.lottery import Lottery
from hetloc.protocols.values.plain import (
    Length,
    Node,
    Number,
    Placement,
    Report,
    as_number,
    simplest,
)
from hetloc.text import decimal_text, quoted


@final
@frozen(kw_only=True, slots=False)
class Network(Territory):
    """Agents on the nodes of a :class:`Graph`."""

    metric: Graph = field(init=False, eq=False, repr=False)
    graph: Graph

    def __attrs_post_init__(self) -> None:
        self._set(metric=self.graph)
        Territory.__attrs_post_init__(self)


@final
@frozen(kw_only=True, slots=False)
class DistanceTable(Territory):
    """Agents at the places of a table of :class:`Distances`. Its nodes are the table's sites."""

    metric: Distances = field(init=False, eq=False, repr=False)
    table: Distances

    def __attrs_post_init__(self) -> None:
        self._set(metric=self.table)
        Territory.__attrs_post_init__(self)


def _numbers(values: Iterable[object]) -> tuple[Number, ...]:
    return tuple(map(as_number, values))


@final
@frozen(kw_only=True, slots=False)
class ScaledLine(LineTerritory):
    """Agents on the multiples of ``step`` from ``first`` to ``last``, as ints or Fractions.

    A mechanism for a :class:`Line` that supports decimals is given its :attr:`grid`.
    """

    metric: DiscreteLine = field(init=False, eq=False, repr=False)
    first: Number = field(converter=as_number)
    last: Number = field(converter=as_number)
    step: Number = field(converter=as_number)
    agents: tuple[Number, ...] = field(default=(), converter=_numbers)
    sites: tuple[Number, ...] = field(default=(), converter=_numbers)

    def __attrs_post_init__(self) -> None:
        self._set(metric=DiscreteLine(self.first, self.last, self.step))
        self._check_population()
        self.grid  # noqa: B018  # making it checks the positions

    def _count(self, position: Node) -> int:
        count, rest = divmod(number := as_number(position), self.step)
        if rest or not self.first <= number <= self.last:
            raise InputError(
                f"{quoted(decimal_text(position))} is not a multiple of {decimal_text(self.step)} "
                f"on the line {decimal_text(self.first)}:{decimal_text(self.last)}"
            )
        return int(count)

    @cached_property
    def grid(self) -> Line:
        """The same instance with each position divided by the step."""
        return Line(
            first=self._count(self.first),
            last=self._count(self.last),
            agents=map(self._count, self.agents),
            sites=map(self._count, self.sites),
            prediction=None if self.prediction is None else self._count(self.prediction),
            existing=[(facility, self._count(node)) for facility, node in self.existing],
            reports=self.reports,
            facilities=self.facilities,
            shared=self.shared,
            names=self.names,
            weights=self.weights,
        )

    def position(self, node: Node) -> Number:
        """The position of a node of the :attr:`grid`."""
        return simplest(int(node) * self.step)

    def best_nodes(self, facility: int, count: int) -> list[tuple[int, int]]:
        return self.grid.best_nodes(facility, count)

    def total_cost(self, placement: Placement) -> Length:
        return self._in_length(self.grid.total_cost(tuple(map(self._count, placement))))

    def worst_expected_cost(self, lottery: Lottery) -> Fraction:
        on_grid = Lottery((tuple(map(self._count, nodes)), chance) for nodes, chance in lottery)
        return self.grid.worst_expected_cost(on_grid) * self.step

    def with_reports(self, changes: Mapping[int, Report]) -> Self:
        changed = Territory.with_reports(self, changes)
        vars(changed).update(grid=self.grid.with_reports(changes))
        return changed


def view_in(domain: Domain[Any], instance: Instance) -> Instance | None:
    """The form in which a mechanism with this domain is given the instance, if there is one.

    A mechanism for a :class:`Line` also serves where a setting changes only the cost, and where
    the step is not 1.
    """
    if instance in domain:
        return instance
    base = base_of(instance)
    if base is not None and base in domain:
        return base
    line = instance if base is None else base
    return line.grid if isinstance(line, ScaledLine) and line.grid in domain else None


def from_view(lottery: Lottery, view: Instance, instance: Instance) -> Lottery:
    """The outcome on an instance, from that on its :func:`view_in` a domain."""
    line = territory_of(instance)
    if not isinstance(line, ScaledLine) or view is not line.grid:
        return lottery
    return Lottery((tuple(map(line.position, nodes)), chance) for nodes, chance in lottery)


def territory(metric: Metric, /, **population: Any) -> Territory:
    """Agents on any metric. The keywords are the fields of :class:`Territory`.

    >>> print(hetloc.territory(hetloc.RealLine(), agents=[0, 0.5], reports=[{0}, {0, 1}]))
    the real line with 2 agents and 2 facilities
    """
    match metric:
        case Graph():
            return Network(graph=metric, **population)
        case Distances():
            return DistanceTable(table=metric, **population)
        case DiscreteLine(int(first), int(last), 1):
            return Line(first=first, last=last, **population)
        case DiscreteLine(first, last, step):
            return ScaledLine(first=first, last=last, step=step, **population)
    return (LineTerritory if metric.is_line else Territory)(metric=metric, **population)
