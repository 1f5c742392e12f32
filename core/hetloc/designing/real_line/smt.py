"""Asks Z3 whether clauses can hold together."""

from collections.abc import Iterable, Sequence
from fractions import Fraction

import z3

from hetloc.certificates.real_line.clauses import Clause, with_definitions
from hetloc.certificates.real_line.terms import Atom, Inequality, Term, Variable
from hetloc.protocols.values.plain import Number
from hetloc.runtime.solvers import run_solver


class _Script:
    """Writes SMT-LIB, which Z3 reads much faster than it builds terms through Python."""

    def __init__(self) -> None:
        self.names: dict[Atom, str] = {}
        self._defined: set[tuple[Atom, bool]] = set()
        self._lines: list[str] = []

    def require(self, clauses: Sequence[Clause], switch: str | None = None) -> None:
        if switch:
            self._lines.append(f"(declare-const {switch} Bool)")
        for at, cases in enumerate(with_definitions(clauses, self._defined)):
            options = [f"(and true {' '.join(map(self._inequality, case))})" for case in cases]
            unless = f"(not {switch})" if switch and at < len(clauses) else "false"
            self._lines.append(f"(assert (or {unless} {' '.join(options)}))")

    def _inequality(self, inequality: Inequality) -> str:
        term = inequality.term
        for atom, _ in term.parts:
            if atom not in self.names:
                self.names[atom] = f"a{len(self.names)}"
                self._lines.append(f"(declare-const {self.names[atom]} Real)")
        parts = " ".join(f"(* {_numeral(c)} {self.names[atom]})" for atom, c in term.parts)
        relation = "<" if inequality.is_strict else "<="
        return f"({relation} (+ 0.0 {parts}) {_numeral(-term.constant)})"

    def flush(self) -> str:
        text, self._lines = "\n".join(self._lines), []
        return text


def _numeral(number: Number) -> str:
    size = f"(/ {abs(number.numerator)}.0 {number.denominator}.0)"
    return f"(- {size})" if number < 0 else size


class SmtSolver:
    """Holds groups of clauses, numbered as they are added, and tries any of them together."""

    def __init__(self, context: z3.Context, always: Sequence[Clause], work: int) -> None:
        """:param work: Z3's resource limit for each question. Unlike seconds, it is repeatable."""
        self._context, self._script = context, _Script()
        self._solver = z3.SimpleSolver(ctx=context)
        self._solver.set(rlimit=work, ctrl_c=False)
        self._script.require(always)
        self._switches: list[z3.BoolRef] = []

    def add(self, clauses: Sequence[Clause]) -> None:
        name = f"g{len(self._switches)}"
        self._script.require(clauses, name)
        self._switches.append(z3.Bool(name, self._context))

    def can_hold(self, groups: Iterable[int]) -> bool | None:
        """None if Z3 gives up."""
        self._solver.from_string(self._script.flush())
        switches = [self._switches[group] for group in groups]
        answer = run_solver(lambda: self._solver.check(*switches), self._context.interrupt)
        return None if answer == z3.unknown else bool(answer == z3.sat)

    def core(self) -> list[int]:
        """After groups could not hold: some of them that cannot."""
        return sorted(int(switch.decl().name()[1:]) for switch in self._solver.unsat_core())

    def example(self) -> dict[str, float]:
        """After groups could hold: the variables' values."""
        found = self._solver.model()
        return {
            atom.key: float(found.eval(z3.Real(name, self._context), True).as_fraction())
            for atom, name in self._script.names.items()
            if isinstance(atom, Variable)
        }


def infimum(context: z3.Context, term: Term, clauses: Sequence[Clause]) -> Fraction | None:
    """The greatest number that a term is never below, where the clauses hold; None if none."""
    ceiling, script = Variable("ceiling"), _Script()
    script.require([((Inequality(term - Term(0, ((ceiling, 1),))),),), *clauses])
    optimizer = z3.Optimize(ctx=context)
    optimizer.set(ctrl_c=False)
    optimizer.from_string(script.flush())
    goal = optimizer.minimize(z3.Real(script.names[ceiling], context))
    if run_solver(optimizer.check, context.interrupt) != z3.sat:
        return None
    infinite, finite, _ = (Fraction(each.as_string()) for each in goal.lower_values())
    return None if infinite else finite
