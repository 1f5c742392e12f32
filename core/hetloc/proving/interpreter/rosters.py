"""The agents as Python sees them: tuples of positions and of reports, of any length.

All that Python can do with these tuples is reduced to the few questions of a :class:`Roster`. The
lemmas that answer them are not in the interpreter.
"""

from abc import ABC, abstractmethod
from collections.abc import Iterator

from hetloc.proving.interpreter.branching import explorer
from hetloc.proving.interpreter.numbers import Symbol, greatest, least
from hetloc.proving.interpreter.proxies import Value
from hetloc.proving.interpreter.refusals import NeedsAgents
from hetloc.proving.interpreter.sequences import Series


class Roster(ABC):
    """Some of the agents, in order. An index, a length or a count is an int or a Symbol."""

    length: Value
    number_type: type
    """Of a position: int or Fraction."""
    reports: tuple[Value, ...]
    """Each report that an agent can have, by its *kind*; none where reports are positions."""
    kinds: frozenset[int]
    """The kinds that those on this roster can have."""
    is_sorted: bool
    """Whether the order is that of the positions."""

    @abstractmethod
    def position(self, index: Value) -> Value:
        """The index is in range."""

    @abstractmethod
    def report(self, index: Value) -> Value:
        """The index is in range. The path forks on the kind."""

    @abstractmethod
    def sorted(self) -> "Roster":
        """The same agents, in the order of their positions."""

    @abstractmethod
    def only(self, kinds: frozenset[int]) -> "Roster":
        """Those who have one of these kinds of report."""

    @abstractmethod
    def among(self, count: Value, kinds: frozenset[int]) -> Value:
        """How many of the first ``count``, from none to all, have one of these kinds."""

    @abstractmethod
    def rank(self, value: Value, inclusive: bool) -> Value:
        """How many are left of this number, or at it too."""

    @abstractmethod
    def same(self, start: Value, other: "Roster", other_start: Value, length: Value) -> bool | None:
        """Whether two windows, which are not empty, hold equal positions; None if unknown."""

    @abstractmethod
    def indices(self) -> Iterator[tuple["Roster", int]] | None:
        """With a fixed number of agents, each member as an index into the roster of all."""


class Window(Series):
    """The positions, or the reports, of consecutive agents of a roster."""

    def __init__(self, roster: Roster, start: Value, length: Value, of_reports: bool) -> None:
        self.roster, self.start = roster, start
        self.of_reports = of_reports and bool(roster.reports)
        order = int(roster.is_sorted and not self.of_reports)
        super().__init__(tuple, length, lambda index: self._read(roster, start + index), order)

    @property
    def is_whole(self) -> bool:
        return _is_plainly(self.start, 0) and _is_plainly(self.length, self.roster.length)

    def ascending(self) -> Series | None:
        if self.roster.is_sorted or not self.is_whole:
            return super().ascending()
        return Window(self.roster.sorted(), 0, self.length, self.of_reports).ascending()

    def pieces(self) -> tuple[list[Series], bool]:
        ascending = None if self.roster.is_sorted else self.ascending()
        return ([self], True) if ascending is None else ([ascending], False)

    def _read(self, roster: Roster, index: Value) -> Value:
        if isinstance(index, Symbol) and (sweep := explorer().sweep_in(index.term)):
            return sweep.read(roster, index, self.of_reports)
        return roster.report(index) if self.of_reports else roster.position(index)

    def __iter__(self) -> Iterator[Value]:
        if self.is_whole and (members := self.roster.indices()) is not None:
            return (self._read(*member) for member in members)
        return super().__iter__()

    def converted(self, kind: type) -> Value:
        return self if kind is tuple else super().converted(kind)

    def part(self, start: Value, length: Value, step: int = 1) -> Series:
        if step != 1:
            return super().part(start, length, step)
        return Window(self.roster, self.start + start, length, self.of_reports)

    def count_below(self, value: Value, inclusive: bool) -> Value:
        if not self.order:
            return None
        _check_fixed(value)
        rank = self.roster.rank(value, inclusive)
        return rank if self.is_whole else least(greatest(rank - self.start, 0), self.length)

    def __eq__(self, other: Value) -> Value:
        if isinstance(other, Window) and not (self.of_reports or other.of_reports):
            if self.length != other.length or not self:
                return bool(self.length == other.length)
            _check_fixed(self.start, other.start, self.length)
            is_same = self.roster.same(self.start, other.roster, other.start, self.length)
            if is_same is not None:
                return is_same
        return super().__eq__(other)

    __hash__ = Series.__hash__


def _is_plainly(one: Value, other: Value) -> bool:
    if isinstance(one, Symbol) and isinstance(other, Symbol):
        return bool(one.term.eq(other.term))
    return type(one) is type(other) is int and one == other


def _check_fixed(*numbers: Value) -> None:
    if any(isinstance(each, Symbol) and explorer().sweep_in(each.term) for each in numbers):
        raise NeedsAgents("compares each of any number of agents with all the others")


def positions_of(roster: Roster) -> Series:
    return Window(roster, 0, roster.length, of_reports=False)


def reports_of(roster: Roster) -> Series:
    return Window(roster, 0, roster.length, of_reports=True)
