"""Refutes clauses by splitting them into cases over an exact simplex, and records the steps."""

import heapq
import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from typing import TypeAlias

from hetloc.certificates.real_line.clauses import Clause
from hetloc.certificates.real_line.proofs import Split, Steps, Sum
from hetloc.certificates.real_line.terms import Atom, Inequality, Term
from hetloc.designing.simplex import GAP, NOISE, ONE, Bound, Conflict, Simplex
from hetloc.protocols.values.plain import in_common_unit
from hetloc.runtime.deadline import current_effort

_ATTEMPTS = 4
_MAX_STEPS = 30_000

_Case: TypeAlias = tuple[int, int]
"""A clause, and one of its cases."""


class _GaveUpError(Exception):
    """The clauses can all hold, or this attempt has become too long."""


def refutation(clauses: Sequence[Clause]) -> Steps | None:
    """The shortest of a few attempts, each of which first splits what mattered in the last."""
    shortest: Steps | None = None
    use: Counter[int] = Counter()
    for _ in range(_ATTEMPTS):
        search = _Search(clauses, use, 3 * len(shortest) + 50 if shortest else _MAX_STEPS)
        try:
            steps = search.refute_all()
        except _GaveUpError:
            break
        if shortest is None or len(steps) < len(shortest):
            shortest = steps
        use = Counter({clause: times // 2 for clause, times in use.items()})
    return shortest


def _largest_determinant(terms: Sequence[Term]) -> int:
    """Hadamard's bound, for any square of the terms' coefficients once those are whole."""
    rows = (in_common_unit([c for _, c in term.parts])[0] for term in terms if term.parts)
    atoms = {atom for term in terms for atom, _ in term.parts}
    return math.prod(heapq.nlargest(len(atoms), (sum(map(abs, row)) for row in rows)))


class _Search:
    def __init__(self, clauses: Sequence[Clause], use: Counter[int], max_steps: int) -> None:
        self._use, self._max_steps = use, max_steps
        terms = [each.term for cases in clauses for case in cases for each in case]
        # Rounding, a strict inequality's gap and the constants must be of different orders,
        # however much a pivot magnifies them.
        most = _largest_determinant(terms)
        self._simplex, self._gap = Simplex(NOISE * most**2), GAP * most**3
        self._one = ONE * most**4 * math.lcm(*{term.constant.denominator for term in terms})
        self._unknowns: dict[Atom, int] = {}
        self._origins: list[tuple[int, int, int, Fraction]] = []
        """Where each bound comes from, and the multiple of that inequality which it is."""
        self._bounds = [
            [list(self._bounds_of(at, case, each)) for case, each in enumerate(cases)]
            for at, cases in enumerate(clauses)
        ]
        self._open = {at for at, cases in enumerate(clauses) if len(cases) != 1}
        self._chosen: set[_Case] = set()
        self._steps: list[Sum | Split] = []
        self._assumed: list[frozenset[_Case]] = []
        self._assuming: defaultdict[_Case, list[int]] = defaultdict(list)

    def _bounds_of(
        self, clause: int, case: int, inequalities: Sequence[Inequality]
    ) -> Iterator[Bound]:
        for position, each in enumerate(inequalities):
            if parts := each.term.parts:  # a clause keeps no false comparison of numbers
                for atom, _ in parts:
                    if atom not in self._unknowns:
                        self._unknowns[atom] = self._simplex.new_unknown()
                whole, scale = in_common_unit([coefficient for _, coefficient in parts])
                common, sign = math.gcd(*whole), 1 if whole[0] > 0 else -1
                unknowns = [self._unknowns[atom] for atom, _ in parts]
                form = tuple(zip(unknowns, [sign * c // common for c in whole], strict=True))
                multiple = Fraction(scale, common)
                limit = (
                    math.floor(each.term.constant * multiple * self._one)
                    + self._gap * each.is_strict
                )
                yield Bound(self._simplex.number_of(form), -sign, limit, len(self._origins))
                self._origins.append((clause, case, position, multiple))

    def refute_all(self) -> Steps:
        certain = (bound for cases in self._bounds if len(cases) == 1 for bound in cases[0])
        return self._needed_for(self._refute(certain))

    def _refute(self, bounds: Iterable[Bound]) -> int:
        """The index of a step that refutes the cases now chosen, which add these bounds."""
        current_effort().check()
        simplex = self._simplex
        if conflict := next(filter(None, map(simplex.require, bounds)), None) or simplex.check():
            return self._record_sum(conflict)
        broken = [at for at in self._open if not self._is_met(at)]
        if not broken or len(self._steps) > self._max_steps:
            raise _GaveUpError
        clause = max(broken, key=lambda at: (self._is_forced(at), self._use[at], -at))
        children = []
        for case in range(len(self._bounds[clause])):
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
        return any(all(map(self._holds, bounds)) for bounds in self._bounds[clause])

    def _holds(self, bound: Bound) -> bool:
        return bound.sign * self._simplex.value(bound.form) >= bound.limit - self._simplex.noise

    def _is_forced(self, clause: int) -> bool:
        cases = range(len(self._bounds[clause]))
        return sum(self._known((clause, case)) is None for case in cases) <= 1

    def _known(self, case: _Case) -> int | None:
        """An earlier step that refutes this case beside those chosen."""
        chosen = self._chosen | {case}
        return next((at for at in self._assuming[case] if self._assumed[at] <= chosen), None)

    def _refute_case(self, clause: int, case: int) -> int:
        mark = self._simplex.mark()
        self._open.remove(clause)
        self._chosen.add((clause, case))
        step = self._refute(self._bounds[clause][case])
        self._simplex.undo(mark)
        self._chosen.remove((clause, case))
        self._open.add(clause)
        return step

    def _record_sum(self, conflict: Conflict) -> int:
        used = sorted((self._origins[bound.literal], weight) for bound, weight in conflict)
        whole, _ = in_common_unit([origin[3] * weight for origin, weight in used])
        added = tuple(
            (*origin[:3], Fraction(each, math.gcd(*whole)))
            for (origin, _), each in zip(used, whole, strict=True)
        )
        return self._record(Sum(added), {(at, case) for at, case, _, _ in added} & self._chosen)

    def _record(self, step: Sum | Split, assumed: set[_Case]) -> int:
        for case in assumed:
            self._assuming[case].append(len(self._steps))
        self._steps.append(step)
        self._assumed.append(frozenset(assumed))
        return len(self._steps) - 1

    def _needed_for(self, last: int) -> Steps:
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
