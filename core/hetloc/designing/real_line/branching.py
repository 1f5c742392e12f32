"""Refutes clauses by splitting them into cases over an exact simplex, and records the steps."""

import math
from collections import Counter, defaultdict
from collections.abc import Sequence, Set
from fractions import Fraction
from itertools import count
from typing import TypeAlias

from hetloc.certificates.real_line.clauses import Clause
from hetloc.certificates.real_line.proofs import Split, Steps, Sum
from hetloc.certificates.real_line.terms import Atom, Inequality
from hetloc.protocols.values.plain import in_common_unit
from hetloc.runtime.deadline import current_effort

_ATTEMPTS = 4
_MAX_STEPS = 30_000

_Case: TypeAlias = tuple[int, int]
"""A clause, and one of its cases."""
_ONE = 2**80
"""Constants are whole multiples of its inverse, and a strict inequality must hold by that much.
A conflict due to this alone would not verify."""
_CONSTANT = -1

_Row: TypeAlias = dict[int, int]
"""A multiple of each of some inequalities' left sides, and a constant."""


class _GaveUpError(Exception):
    """The clauses can all hold, or this attempt has become too long."""


def refutation(clauses: Sequence[Clause]) -> Steps | None:
    """The shortest of a few attempts, each of which first splits what mattered in the last."""
    shortest: Steps | None = None
    use: Counter[int] = Counter()
    for _ in range(_ATTEMPTS):
        search = _Search(clauses, use, 3 * len(shortest) + 50 if shortest else _MAX_STEPS)
        try:
            steps = search.needed_for(search.refute())
        except _GaveUpError:
            break
        if shortest is None or len(steps) < len(shortest):
            shortest = steps
        use = Counter({clause: times // 2 for clause, times in use.items()})
    return shortest


class _Search:
    def __init__(self, clauses: Sequence[Clause], use: Counter[int], max_steps: int) -> None:
        self._use, self._max_steps = use, max_steps
        numbers = count()
        self._rows = [[[next(numbers) for _ in case] for case in cases] for cases in clauses]
        self._origins = [
            (at, case, position)
            for at, cases in enumerate(clauses)
            for case, inequalities in enumerate(cases)
            for position in range(len(inequalities))
        ]
        self._simplex = _Simplex([clauses[at][case][i] for at, case, i in self._origins])
        self._active = {row for cases in self._rows if len(cases) == 1 for row in cases[0]}
        self._open = {at for at, cases in enumerate(clauses) if len(cases) != 1}
        self._chosen: set[_Case] = set()
        self._steps: list[Sum | Split] = []
        self._assumed: list[frozenset[_Case]] = []
        self._assuming: defaultdict[_Case, list[int]] = defaultdict(list)

    def refute(self) -> int:
        """The index of a step that refutes the cases now chosen."""
        current_effort().check()
        if multipliers := self._simplex.conflict(self._active):
            return self._record_sum(multipliers)
        broken = [at for at in self._open if not self._is_met(at)]
        if not broken or len(self._steps) > self._max_steps:
            raise _GaveUpError
        clause = max(broken, key=lambda at: (self._is_forced(at), self._use[at], -at))
        children = []
        for case in range(len(self._rows[clause])):
            child = self._known((clause, case))
            if child is None:
                child = self._refute_case(clause, case)
            if (clause, case) not in self._assumed[child]:
                return child  # the split made no difference
            children.append(child)
        self._use[clause] += 1
        assumed = {case for child in children for case in self._assumed[child] if case[0] != clause}
        return self._record(Split(clause, tuple(children)), assumed)

    def _is_met(self, clause: int) -> bool:
        return any(all(map(self._simplex.holds, rows)) for rows in self._rows[clause])

    def _is_forced(self, clause: int) -> bool:
        cases = range(len(self._rows[clause]))
        return sum(self._known((clause, case)) is None for case in cases) <= 1

    def _known(self, case: _Case) -> int | None:
        """An earlier step that refutes this case beside those chosen."""
        chosen = self._chosen | {case}
        return next((at for at in self._assuming[case] if self._assumed[at] <= chosen), None)

    def _refute_case(self, clause: int, case: int) -> int:
        rows = self._rows[clause][case]
        self._open.remove(clause)
        self._chosen.add((clause, case))
        self._active.update(rows)
        step = self.refute()
        self._active.difference_update(rows)
        self._chosen.remove((clause, case))
        self._open.add(clause)
        return step

    def _record_sum(self, multipliers: dict[int, int]) -> int:
        common = math.gcd(*multipliers.values())
        pairs = sorted(multipliers.items())
        added = tuple((*self._origins[row], Fraction(each, common)) for row, each in pairs)
        return self._record(Sum(added), {(at, case) for at, case, _, _ in added} & self._chosen)

    def _record(self, step: Sum | Split, assumed: set[_Case]) -> int:
        for case in assumed:
            self._assuming[case].append(len(self._steps))
        self._steps.append(step)
        self._assumed.append(frozenset(assumed))
        return len(self._steps) - 1

    def needed_for(self, last: int) -> Steps:
        needed = {last}
        for at in range(last, -1, -1):
            if at in needed and isinstance(step := self._steps[at], Split):
                needed.update(step.steps)
        numbers = {old: new for new, old in enumerate(sorted(needed))}
        return tuple(
            Split(step.clause, tuple(numbers[at] for at in step.steps))
            if isinstance(step, Split)
            else step
            for step in map(self._steps.__getitem__, numbers)
        )


class _Simplex:
    """A point at which some of the inequalities are tight, moved by Bland's rule.

    Each coordinate is kept as a row over a denominator, in terms of the tight inequalities. So
    inequalities can be switched on and off between calls at no cost.
    """

    def __init__(self, inequalities: Sequence[Inequality]) -> None:
        columns: dict[Atom, int] = {}
        self._sides: list[tuple[list[tuple[int, int]], int]] = []
        self._scales = []
        for each in inequalities:
            whole, scale = in_common_unit([each.term.constant, *(c for _, c in each.term.parts)])
            used = [columns.setdefault(atom, len(columns)) for atom, _ in each.term.parts]
            constant = whole[0] * _ONE + each.is_strict
            self._sides.append((list(zip(used, whole[1:], strict=True)), constant))
            self._scales.append(scale)
        # At first each coordinate is free: it stands for an inequality that is never on.
        self._rows: list[_Row] = [{len(inequalities) + at: 1} for at in range(len(columns))]
        self._denominators = [1] * len(columns)
        self._locate()

    def _locate(self) -> None:
        self._unit = math.lcm(*self._denominators)
        self._point = [
            row.get(_CONSTANT, 0) * (self._unit // denominator)
            for row, denominator in zip(self._rows, self._denominators, strict=True)
        ]

    def holds(self, index: int) -> bool:
        """Whether this inequality holds at the point."""
        parts, constant = self._sides[index]
        total = constant * self._unit
        for column, coefficient in parts:
            total += coefficient * self._point[column]
        return total <= 0

    def conflict(self, active: Set[int]) -> dict[int, int] | None:
        """Move to a point that meets these inequalities, or else return the multipliers."""
        ordered = sorted(active)
        while (broken := next((at for at in ordered if not self.holds(at)), None)) is not None:
            parts, constant = self._sides[broken]
            common = math.lcm(*[self._denominators[column] for column, _ in parts])
            # This row is 0 everywhere: the broken side in terms of the tight ones, less itself.
            zero = {_CONSTANT: constant * common, broken: -common}
            for column, coefficient in parts:
                _add(zero, self._rows[column], coefficient * common // self._denominators[column])
            tight = sorted(zero.keys() - {_CONSTANT, broken})
            loose = [at for at in tight if at not in active] or [at for at in tight if zero[at] > 0]
            if not loose:
                return {at: -zero[at] * self._scales[at] for at in (broken, *tight)}
            self._eliminate(loose[0], zero)
        return None

    def _eliminate(self, leaving: int, zero: _Row) -> None:
        size, sign = abs(zero[leaving]), 1 if zero[leaving] > 0 else -1
        for column, row in enumerate(self._rows):
            if leaving in row:
                scaled = {key: value * size for key, value in row.items()}
                _add(scaled, zero, -sign * row[leaving])
                denominator = self._denominators[column] * size
                common = math.gcd(denominator, *scaled.values())
                self._rows[column] = {key: value // common for key, value in scaled.items()}
                self._denominators[column] = denominator // common
        self._locate()


def _add(row: _Row, other: _Row, factor: int) -> None:
    for key, value in other.items():
        if total := row.get(key, 0) + value * factor:
            row[key] = total
        else:
            row.pop(key, None)
