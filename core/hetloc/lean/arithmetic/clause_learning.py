"""Refutes facts of linear arithmetic, with a proof that library/arithmetic.lean can check.

It is clause learning over the simplex method. hetloc has its own because Lean needs every step, and
because one question should always give one file. A fault here can only make Lean reject that file.
"""
# ruff: noqa: RUF001  # Lean is written with such signs

import math
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from typing import NamedTuple, TypeAlias

from attrs import define, field, frozen

from hetloc.designing.simplex import GAP, NOISE, ONE, Bound, Conflict, Simplex
from hetloc.lean import terms
from hetloc.lean.evaluation import constant
from hetloc.lean.terms import NotExportableError, Sort, Term
from hetloc.runtime.deadline import current_effort

MAX_CLAUSES = 60_000
MAX_SPLITS = 1_500
_DECAY, _FORGOTTEN, _RESTART = 0.96, 0.001, 50
_UNIT = -1
"""Stands for the constant 1 among the unknowns."""


@frozen(eq=False)
class Fact:
    formula: Term
    proof: str
    about: tuple[Term, ...] = ()
    """It matters only while all of these terms do."""


class Sum(NamedTuple):
    """With these weights, the negations of a clause's literals add up to ``slack <= 0``."""

    weights: dict[int, int]
    slack: int


Links: TypeAlias = "list[tuple[Clause, int]]"
"""Clauses that each force a literal in turn, until one is false."""


@define(eq=False)
class Clause:
    literals: list[int]
    reason: "Fact | Sum | Links"


class Atom(NamedTuple):
    """Two sides to compare, or a statement that arithmetic knows nothing about.

    Its literals are ``4n`` to ``4n + 3``: at most, not at most, below and not below.
    """

    sides: tuple[Term, ...]
    factor: int
    unknowns: tuple[int, ...]
    size: int
    """At least the sum of its coefficients, before any cancel."""


class _Junction(NamedTuple):
    is_all: bool
    parts: "tuple[_Node, ...]"


_Node: TypeAlias = int | _Junction


class _Inequality(NamedTuple):
    """What a literal says: ``scale * bound.sign * form + offset >= 0``, or ``> 0``."""

    bound: Bound
    scale: int
    offset: int
    is_strict: bool


def linear_parts(term: Term) -> tuple[str, list[Term], Fraction]:
    """A constructor of Lean's ``Term``, its parts that are not constant, and its constant."""
    if (value := constant(term)) is not None:
        return "const", [], value
    if term.op in ("+", "-", "neg", "Rat.ofInt"):
        kind = {"+": "add", "-": "sub", "neg": "neg", "Rat.ofInt": "cast"}[term.op]
        return kind, list(term.args), Fraction(1)
    if term.op in ("*", "/"):
        left, right = map(constant, term.args)
        if term.op == "*" and left is not None:
            return "times", [term.args[1]], left
        if term.op == "*" and right is not None:
            return "scaled", [term.args[0]], right
        if right:
            return "over", [term.args[0]], 1 / right
    return "var", [], Fraction(1)


def comparison(formula: Term) -> tuple[str, tuple[Term, ...]]:
    """A constructor of Lean's ``Formula``, and the sides of its atom."""
    if formula.op in ("≤", "<", "="):
        return {"≤": "le", "<": "lt", "=": "eq"}[formula.op], formula.args
    if formula.op in ("≥", ">"):
        return "le" if formula.op == "≥" else "lt", formula.args[::-1]
    return "le", (formula,)


@define
class Search:
    """Conflict-driven clause learning, over facts that are added as their terms come to matter.

    :param facts_about: gives the facts that a term brings with it.
    """

    facts_about: Callable[[Term], Iterable[Fact]]
    atoms: list[Atom] = field(factory=list)
    atom_numbers: dict[tuple[Term, ...], int] = field(factory=dict)
    unknowns: list[Term] = field(factory=list)
    _unknown_numbers: dict[Term, int] = field(factory=dict)
    _simplex: Simplex = field(factory=Simplex)
    _inequalities: dict[int, _Inequality] = field(factory=dict)
    _constants: dict[int, Clause] = field(factory=dict)
    _roots: list[tuple[Fact, _Node]] = field(factory=list)
    _waiting: dict[int, list[tuple[list[int], tuple[Fact, _Node]]]] = field(factory=dict)
    _met: set[int] = field(factory=set)
    _relevant: dict[int, None] = field(factory=dict)
    _watches: list[list[Clause]] = field(factory=list)
    _truth: list[bool | None] = field(factory=list)
    _trail: list[int] = field(factory=list)
    _causes: dict[int, tuple[int, int, Clause | None]] = field(factory=dict)
    """For each true literal: its level, its place on the trail, and the clause that forced it."""
    _levels: list[tuple[int, int]] = field(factory=list)
    _done: int = 0
    _clauses: int = 0
    _splits: int = 0
    _activity: dict[int, float] = field(factory=dict)
    """How much each even literal had to do with recent conflicts, the most first."""
    _cases: list[_Node] = field(factory=list)
    _violated: Sequence[int] = ()
    """A clause that the values broke. Its literals are denied until the last one is forced."""
    _conflicts: int = 0

    def refutation(self, facts: Iterable[Fact], cases: Iterable[Term] = ()) -> Clause | None:
        """The empty clause with its reasons, or None if the facts can all hold.

        :param cases: formulas to try one at a time, which keeps the search to one part of a rule.
        """
        self._add(facts)
        self._cases = [self._node(case, True) for case in cases]
        effort = current_effort()
        while True:
            effort.check()
            conflict = self._propagate()
            if conflict is None and (literal := self._next_decision()) is not None:
                self._decide(literal)
            elif conflict is None and (broken := self._violated_clause()):
                conflict, self._violated = self._attach(broken), broken.literals
            elif conflict is None and not self._split():
                return None
            if conflict is not None:
                learned = self._learn(conflict)
                if not learned.literals:
                    return learned
                self._attach(learned)
                self._bump_activity(learned)

    def _next_decision(self) -> int | None:
        truth = self._truth
        while self._cases:
            if (wanted := self._needed(self._cases[0])) is True:
                break
            if wanted is not False:
                return wanted
            del self._cases[0]
            self._activity.clear()
            self._back_to(0)
        if not any(truth[x] for x in self._violated):
            for literal in self._violated:
                if truth[literal] is None:
                    return literal ^ 1
        self._violated = ()
        busy = next((x for x in self._activity if truth[x] is None), None)
        return None if busy is None else busy ^ (not self._guess(busy))

    def _needed(self, node: _Node) -> bool | int:
        """The node's truth if it is settled, or else a literal that would help to make it true."""
        if isinstance(node, int):
            return node if (truth := self._truth[node]) is None else truth
        found = list(map(self._needed, node.parts))
        if any(each is (not node.is_all) for each in found):
            return not node.is_all
        return next((each for each in found if not isinstance(each, bool)), node.is_all)

    def _bump_activity(self, learned: Clause) -> None:
        """Decide first what took part in recent conflicts; and from time to time, start anew."""
        assert isinstance(learned.reason, list)
        activity = {x: a * _DECAY for x, a in self._activity.items() if a > _FORGOTTEN}
        for literal in {x & ~1 for x in (*learned.literals, *(x for _, x in learned.reason[:-1]))}:
            activity[literal] = activity.get(literal, 0) + 1
        self._activity = dict(sorted(activity.items(), key=lambda item: (-item[1], item[0])))
        self._violated = ()
        self._conflicts += 1
        if self._conflicts % _RESTART == 0:
            self._back_to(0)

    def model(self, gap: Fraction) -> dict[Term, Fraction]:
        """After the facts were met: the terms that mattered, with this gap for strictness."""
        found = {}
        for unknown in self._relevant:
            value = self._simplex.values[unknown]
            main = Fraction(value, ONE).limit_denominator(10**9)
            gaps = Fraction(value - main * ONE, GAP).limit_denominator(10**3)
            found[self.unknowns[unknown]] = main + gaps * gap
        return found

    def _add(self, facts: Iterable[Fact]) -> None:
        for fact in facts:
            entry = fact, self._node(fact.formula, True)
            needed = list(dict.fromkeys(map(self._unknown, fact.about)))
            for unknown in needed:
                self._waiting.setdefault(unknown, []).append((needed, entry))
            if not needed:
                self._roots.append(entry)

    def _unknown(self, term: Term) -> int:
        if term not in self._unknown_numbers:
            self._unknown_numbers[term] = self._simplex.new_unknown()
            self.unknowns.append(term)
        return self._unknown_numbers[term]

    def _node(self, formula: Term, truth: bool) -> _Node:
        if formula in (terms.TRUE, terms.FALSE):
            return _Junction((formula == terms.TRUE) == truth, ())
        if formula.op == "¬":
            return self._node(formula.args[0], not truth)
        if formula.op in ("∧", "∨", "→"):
            is_all, parts = (formula.op == "∧") == truth, list[_Node]()
            for side, wanted in zip(formula, (truth != (formula.op == "→"), truth), strict=True):
                node = self._node(side, wanted)
                is_alike = isinstance(node, _Junction) and node.is_all == is_all
                parts += node.parts if is_alike and isinstance(node, _Junction) else [node]
            return _Junction(is_all, tuple(parts))
        kind, sides = comparison(formula)
        first = 4 * self._atom(sides)
        if kind == "eq":
            return _Junction(truth, (first, first + 3) if truth else (first + 1, first + 2))
        return first + 2 * (kind == "lt") + (not truth)

    def _collect(self, term: Term, weight: Fraction, found: list[tuple[int, Fraction]]) -> None:
        kind, parts, factor = linear_parts(term)
        if kind in ("const", "var", "cast"):  # Lean clears the denominators at each of these
            unknown = self._unknown(term) if kind == "var" else _UNIT
            found.append((unknown, weight * factor))
            if kind == "cast":
                found.append((_UNIT, -weight))
        for at, part in enumerate(parts):
            is_negated = kind == "neg" or (kind == "sub" and at == 1)
            self._collect(part, -weight * factor if is_negated else weight * factor, found)

    def _atom(self, sides: tuple[Term, ...]) -> int:
        if sides in self.atom_numbers:
            return self.atom_numbers[sides]
        number = self.atom_numbers[sides] = len(self.atoms)
        self._truth += [None] * 4
        self._watches += [[], [], [], []]
        if len(sides) == 1:
            self.atoms.append(Atom(sides, 1, (), 0))
            return number
        found: list[tuple[int, Fraction]] = []
        self._collect(sides[1] - sides[0], Fraction(1), found)
        factor, room = math.lcm(*[weight.denominator for _, weight in found]), dict[int, int]()
        for unknown, weight in found:
            room[unknown] = room.get(unknown, 0) + int(weight * factor)
        offset = room.pop(_UNIT, 0)
        form = sorted((unknown, c) for unknown, c in room.items() if c)
        size = 1 + int(sum(abs(weight) for _, weight in found) * factor)
        self.atoms.append(Atom(sides, factor, tuple(unknown for unknown, _ in form), size))
        scale = math.gcd(*room.values()) * (-1 if form and form[0][1] < 0 else 1)
        index = self._simplex.number_of(tuple((u, c // scale) for u, c in form))
        for kind, sign in enumerate((1, -1, 1, -1)):
            literal, is_strict, own = 4 * number + kind, kind in (1, 2), sign * offset
            if is_strict and sides[0].type is Sort.INT:
                is_strict, own = False, own - 1
            if form:
                limit = -own * ONE // abs(scale) + GAP * is_strict
                bound = Bound(index, sign if scale > 0 else -sign, limit, literal)
                self._inequalities[literal] = _Inequality(bound, abs(scale), own, is_strict)
            elif own < is_strict:
                self._constants[literal] = Clause([literal ^ 1], Sum({literal ^ 1: 1}, -own))
        return number

    def _violated_clause(self) -> Clause | None:
        """A clause that follows from a fact that matters, and that the present values break."""
        relevant = self._relevant = dict[int, None]()
        queue, known = list(self._roots), dict[int, bool]()
        for fact, node in queue:
            literals: list[int] = []
            if not self._holds(node, literals, known):
                return Clause(list(dict.fromkeys(literals)), fact)
            for literal in literals:
                for unknown in self.atoms[literal >> 2].unknowns:
                    if unknown not in relevant:
                        relevant[unknown] = None
                        if unknown not in self._met:
                            self._met.add(unknown)
                            self._add(self.facts_about(self.unknowns[unknown]))
                        for needed, entry in self._waiting.get(unknown, ()):
                            if needed[0] in relevant and needed[-1] in relevant:
                                queue.append(entry)
        return None

    def _holds(self, node: _Node, literals: list[int], known: dict[int, bool]) -> bool:
        """Whether the node is true at the present values; the literals that show it are added."""
        if isinstance(node, int):
            literals.append(node)
            truth = self._truth[node]
            if truth is None and (truth := known.get(node)) is None:
                truth = known[node] = self._guess(node & ~1) != node & 1
            return truth
        start = len(literals)
        for part in node.parts:
            own = len(literals)
            if self._holds(part, literals, known) != node.is_all:
                del literals[start:own]
                return not node.is_all
        return node.is_all

    def _guess(self, literal: int) -> bool:
        if (inequality := self._inequalities.get(literal)) is None:
            return literal not in self._constants
        bound = inequality.bound
        excess = bound.sign * self._simplex.value(bound.form) - bound.limit
        return excess > NOISE - GAP if inequality.is_strict else excess >= -NOISE

    def _split(self) -> bool:
        """Branch on a sum of whole unknowns whose value is not whole, if one matters."""
        simplex = self._simplex

        def is_whole_sum(form: int) -> bool:
            return all(self.unknowns[u].type is Sort.INT for u, _ in simplex.forms[form])

        def is_off(form: int) -> bool:
            return is_whole_sum(form) and (simplex.value(form) + NOISE) % ONE > 2 * NOISE

        singles = (simplex.number_of(((unknown, 1),)) for unknown in self._relevant)
        if (single := next(filter(is_off, singles), None)) is None:
            return False
        self._splits += 1
        if self._splits > MAX_SPLITS:
            raise NotExportableError("the search for a proof met too many cases of whole numbers")
        # As in Gomory's cuts, whole multiples of the tight forms are taken off first.
        total, row = dict(simplex.forms[single]), simplex.row(single)
        for key, c in row.terms.items():
            if is_off(key):
                total = dict(simplex.forms[key])
                break
            for unknown, each in simplex.forms[key] if is_whole_sum(key) else ():
                total[unknown] = total.get(unknown, 0) - each * round(Fraction(c, row.denominator))
        value = sum(c * simplex.values[unknown] for unknown, c in total.items())
        products = [
            terms.number(c) * self.unknowns[unknown] for unknown, c in sorted(total.items()) if c
        ]
        sides = terms.nested("+", products, terms.number(0)), terms.number(value // ONE)
        self._decide(4 * self._atom(sides) + (value < 0))
        return True

    def _decide(self, literal: int) -> None:
        self._levels.append((len(self._trail), self._simplex.mark()))
        self._set(literal, None)

    def _set(self, literal: int, cause: Clause | None) -> None:
        if cause and not self._levels and len(cause.literals) > 1:
            others = [x ^ 1 for x in cause.literals if x != literal]
            cause = Clause([literal], [*self._links(others), (cause, literal)])
        self._truth[literal], self._truth[literal ^ 1] = True, False
        self._causes[literal] = len(self._levels), len(self._trail), cause
        self._trail.append(literal)

    def _back_to(self, level: int) -> None:
        if level < len(self._levels):
            size, mark = self._levels[level]
            for literal in self._trail[size:]:
                self._truth[literal] = self._truth[literal ^ 1] = None
            del self._trail[size:], self._levels[level:]
            self._simplex.undo(mark)
            self._done = min(self._done, size)

    def _level(self, false: int) -> int:
        return self._causes[false ^ 1][0]

    def _watch(self, clause: Clause) -> None:
        self._clauses += 1
        if self._clauses > MAX_CLAUSES:
            raise NotExportableError(f"no proof was found within {MAX_CLAUSES:,} steps")
        clause.literals.sort(
            key=lambda x: -self._level(x) if self._truth[x] is False else -math.inf
        )
        for literal in clause.literals[:2] if len(clause.literals) > 1 else ():
            self._watches[literal].append(clause)

    def _attach(self, clause: Clause) -> Clause | None:
        """Add a clause with no true literal; it is given back if all are false."""
        self._watch(clause)
        literals = clause.literals
        if not literals or self._truth[literals[0]] is False:
            return clause
        if len(literals) == 1 or self._truth[literals[1]] is False:
            self._back_to(self._level(literals[1]) if literals[1:] else 0)
            self._set(literals[0], clause)
        return None

    def _propagate(self) -> Clause | None:
        while self._done < len(self._trail):
            literal = self._trail[self._done]
            self._done += 1
            if literal in self._constants:
                return self._constants[literal]
            inequality = self._inequalities.get(literal)
            if inequality and (conflict := self._simplex.require(inequality.bound)):
                return self._explained(conflict)
            if broken := self._visit_watchers(literal ^ 1):
                return broken
        conflict = self._simplex.check()
        return None if conflict is None else self._explained(conflict)

    def _visit_watchers(self, false: int) -> Clause | None:
        truth, watching = self._truth, self._watches[false]
        kept = self._watches[false] = []
        for at, clause in enumerate(watching):
            literals = clause.literals
            if literals[0] == false:
                literals[0], literals[1] = literals[1], false
            if truth[literals[0]]:
                kept.append(clause)
                continue
            for other in range(2, len(literals)):
                if truth[literals[other]] is not False:
                    literals[1], literals[other] = literals[other], false
                    self._watches[literals[1]].append(clause)
                    break
            else:
                if truth[literals[0]] is False:
                    kept += watching[at:]
                    return clause
                kept.append(clause)
                self._set(literals[0], clause)
        return None

    def _explained(self, conflict: Conflict) -> Clause:
        rows = [(self._inequalities[bound.literal], weight) for bound, weight in conflict]
        common = math.lcm(*[row.scale for row, _ in rows])
        weights = {row.bound.literal ^ 1: weight * common // row.scale for row, weight in rows}
        slack = -sum(weights[row.bound.literal ^ 1] * row.offset for row, _ in rows)
        if slack < 0:
            raise NotExportableError("the rule's numbers are too close together for the search")
        clause = Clause(list(weights), Sum(weights, slack))
        self._watch(clause)
        return clause

    def _links(self, literals: Iterable[int]) -> Links:
        in_order = sorted(literals, key=lambda literal: self._causes[literal][1])
        return [(cause, x) for x in in_order if (cause := self._causes[x][2]) is not None]

    def _learn(self, conflict: Clause) -> Clause:
        """The clause of the first unique implication point. The search goes back to use it."""
        level = max(map(self._level, conflict.literals), default=0)
        self._back_to(level)
        open_, derived = {x ^ 1 for x in conflict.literals}, set[int]()
        latest = sum(self._causes[x][0] == level for x in open_)
        for literal in reversed(self._trail):
            if level == 0 or latest == 1:
                break
            if literal in open_:
                new = set(self._premises(literal)) - open_
                latest += sum(self._causes[x][0] == level for x in new) - 1
                open_ = open_ - {literal} | new
                derived.add(literal)
        kept = []
        for literal in sorted(open_):
            own, _, cause = self._causes[literal]
            premises = self._premises(literal)
            is_implied = all(x in open_ or self._causes[x][0] == 0 for x in premises)
            if own == 0 or (cause and own < level and is_implied):
                derived.update([literal, *(x for x in premises if x not in open_)])
            else:
                kept.append(literal ^ 1)
        self._back_to(max(level - 1, 0))
        return Clause(kept, [*self._links(derived), (conflict, 0)])

    def _premises(self, literal: int) -> Sequence[int]:
        cause = self._causes[literal][2]
        return [x ^ 1 for x in cause.literals if x != literal] if cause else ()
