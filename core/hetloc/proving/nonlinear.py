"""Decides formulas in which counts are multiplied by lengths.

No solver decides them all. Most fall to a complete method for the reals once the counts are
relaxed, and a model with whole counts is a linear matter once the lengths are fixed.
"""

import math
from collections.abc import Sequence
from contextlib import suppress
from fractions import Fraction
from typing import NamedTuple

import z3

from hetloc.proving import terms
from hetloc.proving.session import Undecided, session
from hetloc.proving.terms import Formula, Model, Term, any_of

# Z3's own measure of work, which unlike time gives the same answers on every machine.
_EFFORTS = (1_000_000, 10_000_000)
_MOST_GUESSES = 60


class Answer(NamedTuple):
    """With neither part, the solver gave up."""

    unsatisfiable: Sequence[Formula] = ()
    """Formulas that follow from those given, and cannot all hold."""
    solver: z3.Solver | None = None
    """One that has just found a model."""


def solved(formulas: Sequence[Formula], factors: Sequence[Term]) -> Answer:
    relaxation = Relaxation()
    relaxed = [*map(relaxation.of, formulas), *relaxation.facts]
    is_relaxed_open = False
    for effort in _EFFORTS:
        exact = session().solver()
        exact.add(*formulas)
        if not is_relaxed_open:
            real = z3.Tactic("qfnra-nlsat", session().context).solver()
            real.add(*relaxed)
            if (is_open := _decided(real, effort)) is False:
                return Answer(relaxed)
            if is_relaxed_open := bool(is_open):
                values = (real.model().eval(relaxation.of(each), True) for each in factors)
                fixed = session().solver()
                fixed.add(*formulas, *(at == is_ for at, is_ in zip(factors, values, strict=True)))
                if _decided(fixed, effort):
                    return Answer(solver=fixed)
        if (is_open := _decided(exact, effort // 4)) is not None:
            return Answer(solver=exact) if is_open else Answer(formulas)
    return Answer()


def _decided(solver: z3.Solver, effort: int) -> bool | None:
    try:
        return session().is_satisfiable(solver, effort)
    except Undecided:
        return None


def least(goal: Term, facts: Sequence[Formula]) -> Model | None:
    """A model in which a real term is least, if that value is a simple fraction.

    The search narrows an interval, and ends once the solver has shown that nothing is less.
    """

    def model_with(*bounds: Formula) -> Model | None:
        solver = session().solver()
        solver.add(*facts, *bounds)
        return solver.model() if session().is_satisfiable(solver) else None

    with suppress(Undecided):
        best, low = model_with(), None
        for attempt in range(_MOST_GUESSES):
            if best is None or model_with(goal < best.eval(goal, True)) is None:
                is_rational = best and not any(z3.is_algebraic_value(best[name]) for name in best)
                return best if is_rational else None
            high = terms.value_in(best, goal)
            if low is None:
                guess = Fraction(math.floor(high - abs(high) - 1))
            else:
                # The simplest number is the likeliest, and one near the middle halves the gap.
                margin = (high - low) / (4 if attempt % 2 else 1000)
                guess = simplest_between(low + margin, high - margin)
            if (better := model_with(goal <= guess)) is None:
                low = guess
            else:
                best = better
    return None


def simplest_between(low: Fraction, high: Fraction) -> Fraction:
    """The fraction with the least denominator from ``low`` to ``high``."""
    if math.ceil(low) <= high:
        return Fraction(math.ceil(low))
    whole = math.floor(low)
    return whole + 1 / simplest_between(1 / (high - whole), 1 / (low - whole))


class Relaxation:
    """Rewrites formulas over the reals alone. Whatever satisfies one satisfies its relaxation."""

    def __init__(self) -> None:
        self.facts: list[Formula] = []
        """What is still known of the numbers that were whole."""
        self._done: dict[int, tuple[z3.ExprRef, z3.ExprRef]] = {}

    def of(self, given: z3.ExprRef) -> z3.ExprRef:
        given = terms.as_formula(given)
        if given.get_id() not in self._done:
            self._done[given.get_id()] = given, self._rewritten(given)
        return self._done[given.get_id()][1]

    def _rewritten(self, given: z3.ExprRef) -> z3.ExprRef:
        operator, parts = given.decl().kind(), [self.of(part) for part in given.children()]
        if not parts:
            if z3.is_int_value(given):
                return z3.RealVal(given.as_long(), given.ctx)
            return terms.real(f"{given}_relaxed") if z3.is_int(given) else given
        if operator == z3.Z3_OP_TO_REAL:
            return parts[0]
        if operator in (z3.Z3_OP_TO_INT, z3.Z3_OP_IDIV, z3.Z3_OP_MOD):
            return self._rounded(given, parts)
        if operator not in _OPERATORS:
            return given.decl()(*parts)
        if z3.is_bool(given) and z3.is_int(given.arg(0)):
            one, other = parts
            self.facts.append(any_of([one <= other - 1, one == other, one >= other + 1]))
        return _OPERATORS[operator](*parts)

    def _rounded(self, given: z3.ExprRef, parts: Sequence[Term]) -> Term:
        quotient = terms.real(f"quotient{len(self._done)}")
        if len(parts) == 1:
            self.facts += [quotient <= parts[0], parts[0] < quotient + 1]
            return quotient
        dividend, divisor = parts
        rest = dividend - divisor * quotient
        self.facts.append(terms.implies(divisor > 0, terms.between(0, rest, divisor - 1)))
        return rest if given.decl().kind() == z3.Z3_OP_MOD else quotient


_OPERATORS = {
    z3.Z3_OP_ADD: lambda *parts: terms.total(parts),
    z3.Z3_OP_SUB: lambda first, *rest: first - terms.total(rest),
    z3.Z3_OP_UMINUS: lambda part: -part,
    z3.Z3_OP_MUL: z3.Product,
    z3.Z3_OP_ITE: z3.If,
    z3.Z3_OP_EQ: lambda one, other: one == other,
    z3.Z3_OP_DISTINCT: lambda one, other: one != other,
    z3.Z3_OP_LE: lambda one, other: one <= other,
    z3.Z3_OP_LT: lambda one, other: one < other,
    z3.Z3_OP_GE: lambda one, other: one >= other,
    z3.Z3_OP_GT: lambda one, other: one > other,
}
