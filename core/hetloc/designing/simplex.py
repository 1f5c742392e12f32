"""Decides bounds on linear forms, and explains a conflict as a weighted sum of the bounds.

Rows are exact. Values only guide the search, so they are kept in fixed point.
"""

import math
from typing import NamedTuple, TypeAlias

from hetloc.runtime.deadline import current_effort

Form: TypeAlias = tuple[tuple[int, int], ...]
"""Unknowns with their whole coefficients, which have no common factor; the first is positive."""

ONE = 1 << 160
GAP = 1 << 90
"""By how much a strict inequality is made to hold."""
NOISE = 1 << 40
_STEPS_BEFORE_BLAND = 30


class Bound(NamedTuple):
    """``sign * form >= limit``, which the literal asserts."""

    form: int
    sign: int
    limit: int
    literal: int


Conflict: TypeAlias = list[tuple[Bound, int]]


class _Row(NamedTuple):
    """A sum of multiples of the forms that are not basic, over a denominator."""

    terms: dict[int, int]
    denominator: int


def _reduced(terms: dict[int, int], denominator: int) -> _Row:
    common = math.gcd(denominator, *terms.values()) * (1 if denominator > 0 else -1)
    return _Row({key: c // common for key, c in terms.items() if c}, denominator // common)


class Simplex:
    """The revised method: only the unknowns have rows, and a form's is made when it is needed."""

    def __init__(self, noise: int = NOISE) -> None:
        """:param noise: by how much rounding may put a value beyond a bound."""
        self.noise = noise
        self.forms: list[Form] = []
        self.values: list[int] = []
        self._numbers: dict[Form, int] = {}
        self._rows: list[_Row] = []
        self._columns: list[set[int]] = []
        self._users: list[list[int]] = []
        self._bounds: dict[int, dict[int, Bound]] = {1: {}, -1: {}}
        self._replaced: list[tuple[Bound, Bound | None]] = []
        self._suspects: set[int] = set()

    def new_unknown(self) -> int:
        unknown = len(self.values)
        self.values.append(0)
        self._users.append([])
        own = self.number_of(((unknown, 1),))
        self._rows.append(_Row({own: 1}, 1))
        self._columns[own].add(unknown)
        return unknown

    def number_of(self, form: Form) -> int:
        if form not in self._numbers:
            self._numbers[form] = len(self.forms)
            for unknown, _ in form:
                self._users[unknown].append(len(self.forms))
            self.forms.append(form)
            self._columns.append(set())
        return self._numbers[form]

    def value(self, form: int) -> int:
        values, total = self.values, 0
        for unknown, coefficient in self.forms[form]:
            total += coefficient * values[unknown]
        return total

    def mark(self) -> int:
        return len(self._replaced)

    def undo(self, mark: int) -> None:
        while len(self._replaced) > mark:
            bound, earlier = self._replaced.pop()
            if earlier is None:
                del self._bounds[bound.sign][bound.form]
            else:
                self._bounds[bound.sign][bound.form] = earlier

    def require(self, bound: Bound) -> Conflict | None:
        earlier = self._bounds[bound.sign].get(bound.form)
        if earlier is not None and earlier.limit >= bound.limit:
            return None
        opposite = self._bounds[-bound.sign].get(bound.form)
        if opposite is not None and opposite.limit + bound.limit > self.noise:
            return [(bound, 1), (opposite, 1)]
        self._replaced.append((bound, earlier))
        self._bounds[bound.sign][bound.form] = bound
        self._suspects.add(bound.form)
        return None

    def row(self, form: int) -> _Row:
        parts = [(self._rows[unknown], c) for unknown, c in self.forms[form]]
        denominator = math.lcm(*[row.denominator for row, _ in parts])
        total: dict[int, int] = {}
        for row, coefficient in parts:
            factor = coefficient * denominator // row.denominator
            for key, c in row.terms.items():
                total[key] = total.get(key, 0) + factor * c
        return _reduced(total, denominator)

    def check(self) -> Conflict | None:
        steps = 0
        while broken := self._broken():
            current_effort().check()
            row, movable, blocking = self.row(broken.form), [], []
            for key, c in row.terms.items():
                stop = self._bounds[-1 if c * broken.sign > 0 else 1].get(key)
                if stop is None or stop.sign * self.value(key) > stop.limit + self.noise:
                    movable.append((stop is not None, len(self._columns[key]), key))
                else:
                    blocking.append((stop, abs(c)))
            if not movable:
                return [(broken, row.denominator), *blocking]
            steps += 1
            is_wary = steps > _STEPS_BEFORE_BLAND  # Bland's rule cannot cycle
            self._pivot(broken, row, min(m[2] for m in movable) if is_wary else min(movable)[2])
        return None

    def _broken(self) -> Bound | None:
        lower, upper = self._bounds[1], self._bounds[-1]
        for form in sorted(self._suspects):
            if form in lower or form in upper:
                value = self.value(form)
                for bound in (lower.get(form), upper.get(form)):
                    if bound is not None and bound.sign * value < bound.limit - self.noise:
                        return bound
            self._suspects.discard(form)
        return None

    def _pivot(self, bound: Bound, row: _Row, leaving: int) -> None:
        """Put a form on its bound, by moving one that then becomes basic."""
        change, pivot = bound.sign * bound.limit - self.value(bound.form), row.terms[leaving]
        lower, upper = self._bounds[1], self._bounds[-1]
        for unknown in list(self._columns[leaving]):
            old = self._rows[unknown]
            c = old.terms[leaving]
            self.values[unknown] += change * c * row.denominator // (pivot * old.denominator)
            self._suspects.update([f for f in self._users[unknown] if f in lower or f in upper])
            if leaving == bound.form:
                continue
            total = {key: pivot * each for key, each in old.terms.items()}
            for key, each in row.terms.items():
                total[key] = total.get(key, 0) - c * each
            total[bound.form] = c * row.denominator
            new = self._rows[unknown] = _reduced(total, pivot * old.denominator)
            for key in total:
                if key in new.terms:
                    self._columns[key].add(unknown)
                else:
                    self._columns[key].discard(unknown)
