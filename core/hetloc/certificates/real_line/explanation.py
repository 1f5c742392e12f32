"""A verified lower bound on the real line, written out as a proof for people."""

import re
from collections.abc import Hashable, Iterable, Iterator, Sequence
from fractions import Fraction
from functools import cache
from itertools import product

from hetloc.certificates import statement
from hetloc.certificates.real_line import clauses
from hetloc.certificates.real_line.certificate import (
    RealLineCertificate,
    how_it_is_reached,
    model_of,
)
from hetloc.certificates.real_line.model import FACILITY_LETTERS
from hetloc.certificates.real_line.proofs import (
    EPSILON,
    FAR,
    Contradiction,
    Lie,
    Rival,
    Split,
    WeightedSum,
    outcome,
    outcome_names,
    profiles_in,
)
from hetloc.certificates.real_line.terms import (
    Atom,
    Choice,
    Inequality,
    Maximum,
    Term,
    Variable,
    of,
    substituted,
    variable,
    weighted_sum,
)
from hetloc.certificates.real_line.verifier import rival_value, weighted_totals
from hetloc.certificates.typesetting import Latex, Paragraph, Plain
from hetloc.protocols.values.plain import Number
from hetloc.text import counted, listed, with_article

_MAX_DEPTH = 4
_FEW_SUMS = 4
"""A reader finds this many cases unaided."""

_MAX_LINEAR = 64
_IN_LATEX = {"<=": r"\le", ">=": r"\ge", "max(": r"\max(", "min(": r"\min(", ", ": r",\allowbreak "}


def proof_text(certificate: RealLineCertificate, *, latex: bool) -> str:
    style, proof = Latex() if latex else Plain(), certificate._argument
    claim = f"{statement.claim(certificate, style)} {how_it_is_reached(certificate, style)}"
    claim += statement.assumption(certificate, style)
    if not proof.premises:
        why = "on some profile nothing is better than the optimum"
        why = why if certificate.lower else "no ratio is negative"
        return style.theorem(claim, f"This holds of any mechanism, as {why}.", [])
    writer = (
        _ContradictionWriter(certificate, style, proof)
        if isinstance(proof, Contradiction)
        else _SumWriter(certificate, style, proof)
    )
    return style.theorem(claim, writer.opening(), writer.paragraphs())


class _Writer:
    def __init__(self, certificate: RealLineCertificate, style: Plain) -> None:
        self.model, self.style = model_of(certificate), style
        self.profiles, self.bound = certificate._argument.profiles, Fraction(certificate.lower)
        self.objective = style.words(certificate.objective_name)
        self.count = len(self.model.facilities)

    def math(self, formula: object) -> str:
        return in_latex(str(formula)) if isinstance(self.style, Latex) else str(formula)

    def report(self, report: Hashable) -> str:
        if isinstance(report, Term):
            return self.math(term_text(report))
        names = self.model.layout.facilities
        if isinstance(report, frozenset) and report <= set(range(len(names))):
            return self.style.words("+".join(names[at] for at in sorted(report)) or "nothing")
        return self.style.words(repr(report))

    def profile(self, at: int) -> str:
        if self.model.is_private:
            return self.math(f"({', '.join(map(term_text, self.profiles[at]))})")
        return f"({', '.join(map(self.report, self.profiles[at]))})"

    def could_lie(self, lie: Lie) -> str:
        agent = clauses.liar(self.profiles, lie)
        truth, told = (self.report(self.profiles[at][agent]) for at in (lie.profile, lie.told))
        who = f"at {truth}"
        if not self.model.is_private:
            who = f"at {self.math(self.model.layout.agents[agent])} with {truth}"
        return f"agent {agent + 1}, {who}, could report {told}"

    def would_give(self, rival: Rival, value: Term) -> str:
        what = "a facility" if self.count == 1 else "facilities"
        where, number = self.math(points_text(rival.points)), self.math(term_text(value))
        return f"{what} at {where} would give {with_article(self.objective)} of {number}"

    def preferring(self, honest: str, other: str) -> str:
        return self.math(f"{honest} {'>=' if self.model.is_welfare else '<='} {other}")

    def own(self, cost: Term) -> Term:
        """A utility is shown as such."""
        return -cost if self.model.is_welfare else cost


def _sentence(text: str) -> str:
    return f"{text[0].upper()}{text[1:]}."


def _numbers(premises: Iterable[int]) -> str:
    numbers = sorted(at + 1 for at in premises)
    if len(numbers) > 3 and numbers[-1] - numbers[0] < len(numbers):
        return f"({numbers[0]}) to ({numbers[-1]})"
    return listed(f"({number})" for number in numbers)


class _ContradictionWriter(_Writer):
    def __init__(
        self, certificate: RealLineCertificate, style: Plain, proof: Contradiction
    ) -> None:
        super().__init__(certificate, style)
        self.proof = proof
        groups = clauses.assumptions(self.model, proof, self.bound)
        self.clauses = clauses.with_definitions(each for group in groups for each in group)
        self.premise_of = [at for at, group in enumerate(groups[:-1]) for _ in group]
        self.first_definition = sum(map(len, groups))
        self.forced: dict[str, Term] = {}
        """The outcomes that an earlier line has pinned down."""
        self.between: dict[str, tuple[Number, Number]] = {}
        """The open intervals in which earlier lines have put outcomes."""
        self.is_finished = False
        self.steps_under = cache(self._steps_under)

    def opening(self) -> str:
        text = "Suppose that one does. A profile lists the agents' reports in order."
        if not (margin := self.proof.margin):
            return text
        bound, scaled = self.bound, variable(EPSILON) * (margin.times / margin.floor)
        ratio, positive, small, strict, padded, large = map(
            self.math,
            (
                f"r < {bound}",
                f"{EPSILON} > 0",
                f"{term_text(scaled)} <= min(1, {bound} - r)",
                f"A < {bound} B",
                f"A + {margin.times} {EPSILON} <= {bound} B",
                f"B >= {margin.floor}",
            ),
        )
        return (
            f"{text} Let {ratio} be the ratio, and take {positive} with {small}. Wherever the "
            f"ratio gives {strict} below, it then also gives {padded} if {large}."
        )

    def paragraphs(self) -> Iterator[Paragraph]:
        for at in range(len(self.profiles)):
            points = self.math(points_text(outcome(at, self.count)))
            yield 0, f"Take the profile {self.profile(at)}, and call its outcome {points}."
            for number, premise in enumerate(self.proof.premises):
                if at == max(profiles_in(premise)):
                    yield 1, f"({number + 1}) {self._premise(premise, at)}"
                    if self.is_finished:
                        return
        yield from self._cases(len(self.proof.steps) - 1, 0, "", frozenset())

    def _premise(self, premise: Lie | Rival, current: int) -> str:
        sides = clauses.compared(self.model, self.profiles, premise)
        left, right = map(self._simplified, sides)
        exceptions = []
        if clauses.off_the_line(self.model, self.profiles, premise):
            exceptions.append("one of these points is beyond an end")
        if isinstance(premise, Lie):
            got = self.math(points_text(outcome(premise.told, self.count)))
            reason = f"{self.could_lie(premise)} and get {got}"
            if premise.profile != current:
                reason = f"on {self.profile(premise.profile)}, {reason}"
            said = clauses.at_most(left, right)
            formula = self.preferring(term_text(self.own(left)), term_text(self.own(right)))
        else:
            own, rival = (right, left) if self.model.is_welfare else (left, right)
            reason = self.would_give(premise, rival)
            if not (self._is_positive(left) or self._is_positive(right)):
                exceptions.insert(0, "both sides are 0")
            if not exceptions and left == right * self.bound:
                self.is_finished = True
                return (
                    f"So the {self.objective} is {self.math(term_text(own))}, while {reason}. The "
                    f"ratio here is at least {self.math(self.bound)}, a contradiction."
                )
            said = clauses.below(left, right * self.bound)
            formula = self.math(f"{term_text(left)} < {term_text(right * self.bound)}")
        if (left, right) != sides:
            formula = f"by the above {formula}"
        ending = f", unless {' or '.join(exceptions)}" if exceptions else self._solved(said)
        return _sentence(f"{reason}, so {formula}{ending}")

    def _simplified(self, term: Term) -> Term:
        """With what the earlier lines have said of the outcomes."""
        term = substituted(term, self.forced)
        parts = [(1, Term(term.constant))]
        for atom, coefficient in term.parts:
            signs = atom.terms if isinstance(atom, Maximum) and atom.is_absolute else ()
            plain = (each for each in signs if Inequality(-each).always_holds(self.between))
            parts.append((1, next(plain, of(atom)) * coefficient))
        return weighted_sum(parts)

    def _is_positive(self, term: Term) -> bool:
        if Inequality(-term, is_strict=True).always_holds(self.between):
            return True
        # A linear function can be least only at the ends, which the intervals leave out.
        is_linear = bool(term.parts) and all(isinstance(atom, Variable) for atom, _ in term.parts)
        return is_linear and Inequality(-term).always_holds(self.between)

    def _solved(self, inequality: Inequality) -> str:
        if not (interval := as_interval(inequality)):
            return ""
        name, low, high = interval
        if low == high and not inequality.is_strict:
            self.forced[name] = low
            return f"; that is, {self.math(f'{name} = {term_text(low)}')}"
        if inequality.is_strict and not low.parts and not high.parts:
            self.between[name] = low.constant, high.constant
        sign = relation(inequality)
        return f"; that is, {self.math(f'{term_text(low)} {sign} {name} {sign} {term_text(high)}')}"

    def _steps_under(self, step: int) -> frozenset[int]:
        found = self.proof.steps[step]
        earlier = found.steps if isinstance(found, Split) else ()
        return frozenset({step}).union(*map(self.steps_under, earlier))

    def _premises_under(self, step: int) -> frozenset[int]:
        used: set[int] = set()
        for each in map(self.proof.steps.__getitem__, self.steps_under(step)):
            used |= {each.clause} if isinstance(each, Split) else {m[0] for m in each.multipliers}
        return frozenset(self.premise_of[at] for at in used if at < len(self.premise_of))

    def _cases(
        self, at: int, depth: int, condition: str, inherited: frozenset[int]
    ) -> Iterator[Paragraph]:
        """Shows the splits that tell a reader which premises matter where.

        :param inherited: the premises that ruled out the cases which were passed over.
        """
        step, premises = self.proof.steps[at], self._premises_under(at)
        if isinstance(step, Split) and depth < _MAX_DEPTH:
            uses = list(map(self._premises_under, step.steps))
            main = [child for child, used in zip(step.steps, uses, strict=True) if len(used) > 2]
            is_about_sites = len(self.premise_of) <= step.clause < self.first_definition
            if is_about_sites or (len(main) > 1 and premises not in uses):
                yield depth, _sentence(f"{condition}there are {counted(len(step.steps), 'case')}")
                for case, child in zip(self.clauses[step.clause], step.steps, strict=True):
                    assumed = f"if {self._case(step.clause, case)}, "
                    yield from self._cases(child, depth + 1, assumed, inherited | self._own(step))
                return
            if len(main) == 1:
                others = (used for used in uses if len(used) <= 2)
                inner = list(
                    self._cases(
                        main[0], depth, condition, inherited.union(self._own(step), *others)
                    )
                )
                if len(inner) > 1:
                    yield from inner
                    return
        premises |= inherited
        verdict = {0: "there is a contradiction", 1: "{} cannot hold", 2: "{} cannot both hold"}
        text = verdict.get(len(premises), "{} cannot all hold").format(_numbers(premises))
        sums = sum(not isinstance(self.proof.steps[each], Split) for each in self.steps_under(at))
        if sums > _FEW_SUMS:
            text += f", as {sums} sums of linear inequalities in the certificate show"
        yield depth, _sentence(f"{condition or 'but '}{text}")

    def _own(self, step: Split) -> frozenset[int]:
        return frozenset(self.premise_of[step.clause : step.clause + 1])

    def _case(self, clause: int, case: tuple[Inequality, ...]) -> str:
        if clause < len(self.premise_of):
            return " and ".join(self.math(inequality_text(each)) for each in case)
        if clause >= self.first_definition and len(case) == 2:  # a sign, or a condition
            return self.math(inequality_text(case[1]))
        return self.math(inequality_text(case[0]).replace("<=", "=").replace(">=", "="))


class _SumWriter(_Writer):
    def __init__(self, certificate: RealLineCertificate, style: Plain, proof: WeightedSum) -> None:
        super().__init__(certificate, style)
        self.proof = proof
        self.points = tuple(map(variable, FACILITY_LETTERS[: self.count]))

    def opening(self) -> str:
        far = f", and let {self.math(FAR)} be large" if self.proof.far else ""
        means = (
            f"{self.math(f'E{at + 1}')} on {self.profile(at)}" for at in range(len(self.profiles))
        )
        return (
            f"Take such a mechanism with the ratio {self.math('r')}{far}. A profile lists the "
            f"agents' reports in order. Write expectations over the outcome "
            f"{self.math(points_text(self.points))} as {listed(means)}."
        )

    def paragraphs(self) -> Iterator[Paragraph]:
        proof = self.proof
        for number, premise in enumerate(proof.premises):
            yield 1, f"({number + 1}) On {self.profile(premise.profile)}, {self._premise(premise)}."
        how = ""
        if set(proof.multipliers) != {1}:
            how = f" with the weights {listed(map(self.math, proof.multipliers))}"
        if self.model.is_welfare:
            how += ", each times -1"
        where = "Wherever the outcome is"
        if proof.far:
            limit = self.math(f"{FAR}/{proof.far}")
            where = f"For an outcome whose {self.objective} is at most {limit}"
        yield 0, f"Add these{how}, and gather the terms under each expectation. {where},"
        letters = dict(zip(outcome_names(0, self.count), self.points, strict=True))
        for at, share in enumerate(clauses.shares(self.model, proof)):
            floor = self.math(f"{term_text(substituted(share, letters))} >= {proof.floors[at][0]}")
            stop = ";" if at + 1 < len(self.profiles) else "."
            yield 1, f"under {self.math(f'E{at + 1}')}, {floor}{stop}"
        yield 0, self._conclusion()

    def _premise(self, premise: Lie | Rival) -> str:
        profile, model = self.profiles[premise.profile], self.model
        if isinstance(premise, Lie):
            cost = self.own(model.cost(profile, clauses.liar(self.profiles, premise), self.points))
            honest, other = (
                f"E{at + 1}[{term_text(cost)}]" for at in (premise.profile, premise.told)
            )
            return f"{self.could_lie(premise)}, so {self.preferring(honest, other)}"
        value = rival_value(model, self.proof, premise)
        piece = term_text(model.pieces(profile, self.points)[premise.piece])
        limit = self._over_r(value) if model.is_welfare else term_text(variable("r") * value)
        formula = self.preferring(f"E{premise.profile + 1}[{piece}]", limit)
        return f"{self.would_give(premise, Term(value))}, so {formula}"

    @staticmethod
    def _over_r(value: Number) -> str:
        return f"{value}/r" if value.denominator == 1 else f"({value})/r"

    def _conclusion(self) -> str:
        floors, rivals = weighted_totals(self.model, self.proof)
        total = f"{floors} <= {term_text(variable('r') * rivals)}"
        if self.model.is_welfare:
            total = f"{self._over_r(rivals)} <= {-floors}"
        ending = f"{self.math(total)}, and {self.math(f'r >= {self.bound}')}."
        if not (far := self.proof.far):
            return f"So {ending}"
        return (
            f"For any other outcome each falls short by at most {self.math(far)}. By Markov's "
            f"inequality the chance of such an outcome tends to 0 as {self.math(FAR)} grows, since "
            f"the expected {self.objective} stays bounded. So in the limit {ending}"
        )


def in_latex(formula: str) -> str:
    for plain, typeset in _IN_LATEX.items():
        formula = formula.replace(plain, typeset)
    formula = re.sub(r" (if|else) ", r" \\mbox{ \1 } ", formula)
    formula = re.sub(rf"\b{EPSILON}\b", r"\\varepsilon", formula)
    formula = re.sub(r"\b([A-Za-z])(\d+)", r"\1_{\2}", formula)
    return f"${formula}$"


def term_text(term: Term) -> str:
    parts = [_atom_text(atom, coefficient) for atom, coefficient in term.parts]
    if term.constant or not parts:
        parts.append((term.constant, ""))
    parts.sort(key=lambda part: (part[1] == EPSILON, part[0] < 0))
    text = " ".join(f"{'-' if c < 0 else '+'} {_multiple(max(c, -c), name)}" for c, name in parts)
    return text[2:] if text[0] == "+" else f"-{text[2:]}"


def points_text(points: Sequence[Term]) -> str:
    return term_text(points[0]) if len(points) == 1 else f"({', '.join(map(term_text, points))})"


def _multiple(factor: Number, name: str) -> str:
    if not name:
        return str(factor)
    times = "" if factor.numerator == 1 else f"{factor.numerator} "
    return times + name + ("" if factor.denominator == 1 else f"/{factor.denominator}")


def _atom_text(atom: Atom, coefficient: Number) -> tuple[Number, str]:
    if isinstance(atom, Variable):
        return coefficient, atom.key
    if isinstance(atom, Choice):
        then, otherwise = term_text(atom.then), term_text(atom.otherwise)
        return coefficient, f"({then} if {inequality_text(atom.condition)} else {otherwise})"
    if atom.is_absolute:
        # An outcome comes first, as in |y2 - y1|.
        inside = atom.terms[0] if atom.terms[0].parts[-1][1] > 0 else atom.terms[1]
        return coefficient, f"|{term_text(inside)}|"
    texts = list(map(term_text, atom.terms))
    if all(text.startswith("-") or text == "0" for text in texts):
        return -coefficient, f"min({', '.join(term_text(-term) for term in atom.terms)})"
    return coefficient, f"max({', '.join(texts)})"


def relation(inequality: Inequality) -> str:
    return "<" if inequality.is_strict else "<="


def inequality_text(inequality: Inequality) -> str:
    """With what is added on the left, and what is taken away on the right."""
    term = inequality.term
    added = (part for part in term.parts if _atom_text(*part)[0] > 0)
    left = Term(0, tuple(added))
    if not left.parts:
        unknown = Term(0, (-term).parts)
        return f"{term_text(unknown)} {relation(inequality).replace('<', '>')} {term.constant}"
    return f"{term_text(left)} {relation(inequality)} {term_text(left - term)}"


def _linear(term: Term) -> list[Term] | None:
    """Linear terms of which this is the maximum; None unless it is plainly convex, and small."""
    choices: list[list[Term]] = [[Term(term.constant)]]
    count = 1
    for atom, coefficient in term.parts:
        options = [of(atom)]
        if not isinstance(atom, Variable):
            if not isinstance(atom, Maximum) or coefficient < 0:
                return None
            inner = list(map(_linear, atom.terms))
            if None in inner:
                return None
            options = [each for terms in inner for each in terms or ()]
        if (count := count * len(options)) > _MAX_LINEAR:
            return None
        choices.append([each * coefficient for each in options])
    return [weighted_sum((1, each) for each in chosen) for chosen in product(*choices)]


def as_interval(inequality: Inequality) -> tuple[str, Term, Term] | None:
    """A variable with the two ends between which the inequality puts it, if that is all it says."""
    linear = _linear(inequality.term)
    if not linear or not all(each.parts for each in linear):
        return None
    atom = linear[0].parts[-1][0]
    lows: list[Term] = []
    highs: list[Term] = []
    for each in linear:
        if (coefficient := dict(each.parts).get(atom)) is None:
            return None
        (highs if coefficient > 0 else lows).append(of(atom) - each * Fraction(1, coefficient))
    if len({end.parts for end in lows}) != 1 or len({end.parts for end in highs}) != 1:
        return None
    return atom.key, _by_constant(lows)[-1], _by_constant(highs)[0]


def _by_constant(terms: Iterable[Term]) -> list[Term]:
    return sorted(terms, key=lambda term: term.constant)
