"""Writes what the search found in the form that library/arithmetic.lean checks."""
# ruff: noqa: RUF001  # Lean is written with such signs

from collections.abc import Callable, Iterable, Sequence
from itertools import accumulate, count
from typing import TypeVar

from attrs import define, field

from hetloc.lean import terms
from hetloc.lean.arithmetic.clause_learning import (
    Clause,
    Fact,
    Search,
    Sum,
    comparison,
    linear_parts,
)
from hetloc.lean.terms import NotExportableError, Sort, Term

_BITS, _COEFFICIENT_BITS, _PLACE_BITS, _BLOCK = 16, 128, 24, 16
_Step = TypeVar("_Step")
_CONNECTIVES = {"¬": "not", "∧": "and", "∨": "or", "→": "imp"}


def refuted(
    name: str,
    facts: Iterable[Fact],
    facts_about: Callable[[Term], Iterable[Fact]],
    cases: Iterable[Term] = (),
) -> tuple[str, str] | None:
    """Declarations, and a term of type False that uses them; None if the facts can all hold."""
    search = Search(facts_about)
    empty = search.refutation(facts, cases)
    return None if empty is None else _Writer(search).written(name, empty)


def _packed(fields: Iterable[tuple[int, int]]) -> int:
    """Numbers, each with its width in bits, from the lowest up."""
    total = place = 0
    for value, width in fields:
        total, place = total + (value << place), place + width
    return total


def _block(steps: Sequence[int]) -> str:
    widths = [step.bit_length() for step in steps] + [0] * (_BLOCK - len(steps))
    table = [
        (place, _PLACE_BITS) for place in accumulate(widths, initial=_PLACE_BITS * (_BLOCK + 1))
    ]
    return hex(_packed([*table, *zip(steps, widths, strict=False)]))


def _tree(leaves: Sequence[str], start: int = 0) -> str:
    """An ``RArray``."""
    if len(leaves) == 1:
        return f"(.leaf {leaves[0]})"
    half = len(leaves) // 2
    return (
        f"(.branch {start + half} {_tree(leaves[:half], start)}\n"
        f"  {_tree(leaves[half:], start + half)})"
    )


def _pairs(leaves: Sequence[str]) -> str:
    if len(leaves) == 1:
        return leaves[0]
    half = len(leaves) // 2
    return f"⟨{_pairs(leaves[:half])},\n    {_pairs(leaves[half:])}⟩"


def _original(clause: Clause) -> Clause:
    """A clause that was learned in one link only repeats another."""
    while isinstance(clause.reason, list) and len(clause.reason) == 1:
        clause = clause.reason[0][0]
    return clause


def _earlier(clause: Clause) -> list[Clause]:
    """The clauses that this one rests on. Its links are first made to skip repeats."""
    links = clause.reason if isinstance(clause.reason, list) else []
    links[:] = [(_original(earlier), literal) for earlier, literal in links]
    return [earlier for earlier, _ in links]


def in_proof_order(last: _Step, premises: Callable[[_Step], Iterable[_Step]]) -> list[_Step]:
    """The steps that the last one rests on, each after its own premises."""
    done: dict[_Step, None] = {}
    stack = [last]
    while stack:
        if missing := [each for each in premises(stack[-1]) if each not in done]:
            stack += missing
        else:
            done[stack.pop()] = None
    return list(done)


@define
class _Writer:
    search: Search
    atoms: dict[int, int] = field(factory=dict)
    facts: dict[Fact, int] = field(factory=dict)
    unknowns: dict[Sort, dict[Term, int]] = field(
        factory=lambda: {Sort.INT: {}, Sort.RAT: {}, Sort.PROP: {}}
    )

    def written(self, name: str, empty: Clause) -> tuple[str, str]:
        numbers = dict(zip(in_proof_order(empty, _earlier), count()))
        steps = [self._step(clause, numbers) for clause in numbers]
        formulas = [self._formula(fact.formula) for fact in self.facts]
        if max(4 * len(self.atoms), len(steps)) >> _BITS:
            raise NotExportableError("the proof is too long")
        atoms = list(map(self._atom, self.atoms))
        tables = {
            "atoms": ("Arithmetic.Atom", atoms or ["(.flag 0)"]),
            "facts": ("Arithmetic.Formula", formulas),
        }
        tables["steps"] = (
            "Nat",
            [_block(steps[at : at + _BLOCK]) for at in range(0, len(steps), _BLOCK)],
        )
        declarations = [
            f"noncomputable def {name}.{key} : Lean.RArray {kind} :=\n  {_tree(leaves)}"
            for key, (kind, leaves) in tables.items()
        ]
        declarations.append(
            f"theorem {name}.checked : Arithmetic.check {name}.atoms {name}.facts\n"
            f"    (Arithmetic.unpack {name}.steps) {len(steps) - 1} = true := by\n  decide +kernel"
        )
        values = ",\n    ".join(
            _tree([terms.argument(each) for each in known] or ["default"]).replace("\n", "\n    ")
            for known in self.unknowns.values()
        )
        proofs = _pairs([f"({fact.proof})" for fact in self.facts])
        term = f"Arithmetic.refute {name}.checked\n    ⟨{values}⟩\n    {proofs}"
        return "\n\n".join(declarations), term

    def _literal(self, literal: int) -> int:
        return 4 * self.atoms.setdefault(literal >> 2, len(self.atoms)) + literal % 4

    def _step(self, clause: Clause, numbers: dict[Clause, int]) -> int:
        """As ``Arithmetic.unpack`` reads it."""
        literals, reason = sorted(clause.literals), clause.reason
        if isinstance(reason, Fact):
            kind, a, b, c = 0, self.facts.setdefault(reason, len(self.facts)), 0, 0
        elif isinstance(reason, Sum):
            weights = [reason.weights[literal] - 1 for literal in literals]
            base = max(weights) + 1
            size = base * sum(self.search.atoms[x >> 2].size for x in literals) + reason.slack
            if size >> _COEFFICIENT_BITS:
                raise NotExportableError("the proof's numbers are too large")
            kind, a, b, c = 1, base, reason.slack, sum(w * base**at for at, w in enumerate(weights))
        else:
            links = [(numbers[earlier] << _BITS) + self._literal(x) for earlier, x in reason[:-1]]
            kind, a, b = 2, numbers[reason[-1][0]], len(links)
            c = _packed((link, 2 * _BITS) for link in links)
        width = max(a, b).bit_length()
        head = [(len(literals), 12), (kind, 2), (width, 10)]
        return _packed(
            [*head, *[(self._literal(x), _BITS) for x in literals], (a, width), (b, width), (c, 0)]
        )

    def _formula(self, formula: Term) -> str:
        if formula in (terms.TRUE, terms.FALSE):
            return ".yes" if formula == terms.TRUE else ".no"
        if formula.op in _CONNECTIVES:
            return f"(.{_CONNECTIVES[formula.op]} {' '.join(map(self._formula, formula))})"
        kind, sides = comparison(formula)
        return f"(.{kind} {self._literal(4 * self.search.atom_numbers[sides]) >> 2})"

    def _unknown(self, term: Term) -> int:
        assert isinstance(term.type, Sort)
        known = self.unknowns[term.type]
        return known.setdefault(term, len(known))

    def _atom(self, number: int) -> str:
        atom = self.search.atoms[number]
        if len(atom.sides) == 1:
            return f"(.flag {self._unknown(atom.sides[0])})"
        kind = "whole" if atom.sides[0].type is Sort.INT else f"rational {atom.factor - 1}"
        return f"(.{kind} {' '.join(map(self._term, atom.sides))})"

    def _term(self, term: Term) -> str:
        kind, parts, _ = linear_parts(term)
        if kind == "var":
            return f"(.var {self._unknown(term)})"
        if kind == "const":
            return f"(.const {terms.argument(term)})"
        sides = (
            self._term(x) if any(x is part for part in parts) else terms.argument(x) for x in term
        )
        return f"(.{kind} {' '.join(sides)})"
