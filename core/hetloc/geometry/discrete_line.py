"""The metric of evenly spaced nodes on a line."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from typing import Self, final, overload

from attrs import field, frozen

from hetloc.errors import InputError, TooLargeError
from hetloc.protocols.metric import Matrix, Metric
from hetloc.protocols.values.fields import Json, node_json, number_from, only_keys, typed
from hetloc.protocols.values.plain import Length, Node, Number, as_number, simplest
from hetloc.text import argument, decimal_text

MAX_POSITION = 10**18


@frozen
class _Multiples(Sequence[Number]):
    counts: range
    step: Number

    def __len__(self) -> int:
        return len(self.counts)

    @overload
    def __getitem__(self, at: int) -> Number: ...
    @overload
    def __getitem__(self, at: slice) -> "_Multiples": ...
    def __getitem__(self, at: int | slice) -> "Number | _Multiples":
        if isinstance(at, slice):
            return _Multiples(self.counts[at], self.step)
        return simplest(self.counts[at] * self.step)

    def __iter__(self) -> Iterator[Number]:
        return (simplest(count * self.step) for count in self.counts)

    def __contains__(self, node: object) -> bool:
        if not isinstance(node, int | Fraction):
            return False
        count, rest = divmod(node, self.step)
        return not rest and count in self.counts

    def index(self, value: Number, start: int = 0, stop: int | None = None) -> int:
        if value not in self:
            raise ValueError(f"{value} is not a node")
        return self.counts.index(value // self.step)


@final
@frozen
class DiscreteLine(Metric):
    """The multiples of ``step`` from ``first`` to ``last``."""

    name = "line"
    first: Number = field(converter=as_number)
    last: Number = field(converter=as_number)
    step: Number = field(default=1, converter=as_number)

    def __attrs_post_init__(self) -> None:
        if self.step <= 0:
            raise InputError(f"the step must be positive, not {decimal_text(self.step)}")
        if max(-self.first, self.last) > MAX_POSITION * self.step:
            raise TooLargeError("positions must lie between -10^18 and 10^18")
        if self.last <= self.first:
            raise InputError(
                f"a line needs at least two nodes, but this one runs from "
                f"{decimal_text(self.first)} to {decimal_text(self.last)}; "
                f"give a longer one ({argument('line', flag='--line FIRST:LAST')})"
            )
        if self.first % self.step or self.last % self.step:
            raise InputError(
                f"the ends {decimal_text(self.first)}:{decimal_text(self.last)} are not a "
                f"multiple of {decimal_text(self.step)}"
            )

    @property
    def nodes(self) -> Sequence[Number]:
        counts = range(self.first // self.step, self.last // self.step + 1)
        return counts if self.step == 1 else _Multiples(counts, self.step)

    def has_node(self, point: object) -> bool:
        if self.step == 1:
            return type(point) is int and self.first <= point <= self.last
        return point in self.nodes

    def has_place(self, point: object) -> bool:
        return self.has_node(point)

    @property
    def is_line(self) -> bool:
        return True

    @property
    def ends(self) -> tuple[Number, Number]:
        return self.first, self.last

    def symmetries(self) -> Iterable[Mapping[Node, Node]]:
        yield {node: simplest(self.first + self.last - node) for node in self.nodes}

    @property
    def unit(self) -> Number:
        return self.step

    def distance(self, home: Number, site: Number) -> Length:
        return simplest(max(home - site, site - home))

    def units(self, home: Number, site: Number) -> int:
        return abs((home - site) // self.step)

    def unit_matrix(self, homes: Sequence[Number], sites: Sequence[Number]) -> Matrix:
        import numpy as np

        if self.step != 1:
            homes, sites = ([at // self.step for at in side] for side in (homes, sites))
        return np.abs(np.array(homes, dtype=np.int64)[:, None] - np.array(sites, dtype=np.int64))

    def to_json(self) -> Json:
        ends = {"line": [node_json(self.first), node_json(self.last)]}
        return ends | ({} if self.step == 1 else {"step": node_json(self.step)})

    @classmethod
    def from_json(cls, fields: Json) -> Self:
        only_keys(fields, "line", "step")
        ends = list(map(number_from, typed(fields, "line", list)))
        if len(ends) != 2:
            raise InputError('"line" must be [first, last]')
        return cls(ends[0], ends[1], number_from(fields.get("step", 1)))

    @classmethod
    def with_nodes(cls, count: int) -> Self:
        return cls(1, count)
