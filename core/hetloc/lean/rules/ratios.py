"""The theorems that a ratio is within a bound or reaches it, and that outcomes are feasible."""

from collections.abc import Callable
from fractions import Fraction

from attrs import frozen

from hetloc.analysis.claims import WorstCase
from hetloc.lean import terms
from hetloc.lean.arithmetic.clause_learning import Fact
from hetloc.lean.evaluation import as_formula
from hetloc.lean.rules.facts import Detail, Theory, Universal, lists_in
from hetloc.lean.rules.paths import Question, on_line
from hetloc.lean.terms import (
    TRUE,
    NotExportableError,
    Sort,
    Term,
    compare,
    number,
    rational,
)
from hetloc.lean.translation.encoding import LINE
from hetloc.lean.translation.operations import count_below
from hetloc.protocols.objective import Objective
from hetloc.protocols.values.guarantees import RatioBound
from hetloc.registry.cost_objective import Combine, CostObjective

OBJECTIVES = (
    "def maxCost (line : Line) (y : Placement) : Rat := largest (line.agents.map (cost · y))",
    "def socialCost (line : Line) (y : Placement) : Rat := (line.agents.map (cost · y)).sum",
)
MAX_SUMMED = 8
_BEST, _AGENT, _PLACE = (terms.unknown(text) for text in ("best", "agent", "y"))


def _each_outcome(
    question: Question, name: str, holds: Callable[[Term], Term], lean: str
) -> tuple[str, str]:
    """The lemmas and the step that prove ``IsLottery lean``. That unfolds to ``holds``."""
    zero = rational(0)

    def is_wrong(lottery: Term) -> Term:
        total = terms.summed(p for _, p in lottery)
        each = [
            terms.both(compare(zero, "≤", p), terms.implies(compare(zero, "<", p), holds(y)))
            for y, p in lottery
        ]
        return terms.negation(terms.both(compare(total, "=", 1), terms.both(*each, TRUE)))

    wrong = f"¬ ((lottery.map (·.2)).sum = 1 ∧ Possible {lean} lottery)"
    facts = [*question.scope.facts(LINE), question.paths(LINE, is_wrong, wrong, "wrong")]
    theory = Theory(question.encoding, [question.scope.crowd(LINE)])
    lemmas, end = question.refuted(name, facts, theory)
    stated = f"have outcomes : IsLottery {lean} ({question.rule.name} line) :="
    return lemmas, f"{stated}\n    is_lottery <| Classical.byContradiction fun wrong => {end}"


def feasibility(question: Question, name: str) -> tuple[str, str, str]:
    """The claim, its lemmas and its proof."""
    lemmas, step = _each_outcome(question, name, question.encoding.feasible, "(Feasible line)")
    claim = f"∀ line, {question.valid} line → IsLottery (Feasible line) ({question.rule.name} line)"
    return (
        claim,
        lemmas,
        _tactics(f"intro line {question.scope.pattern(LINE)}", step, "exact outcomes"),
    )


def _tactics(*lines: str) -> str:
    return "\n  ".join(["by", *lines])


@frozen
class Ratio:
    question: Question
    guarantee: RatioBound
    objective: CostObjective

    @staticmethod
    def kind_of(objective: Objective | None) -> CostObjective:
        if not isinstance(objective, CostObjective) or objective.term:
            raise NotExportableError(
                "only the largest cost and the sum of costs are written in Lean"
            )
        return objective

    @property
    def _function(self) -> str:
        return "maxCost" if self.objective.combine is Combine.MAX else "socialCost"

    @property
    def _is_of_expectations(self) -> bool:
        return self.objective.of_expected_costs and self.objective.combine is Combine.MAX

    @property
    def _value(self) -> str:
        lottery = f"({self.question.rule.name} line)"
        if self._is_of_expectations:
            return f"largest (line.agents.map fun agent => expected {lottery} (cost agent))"
        return f"expected {lottery} ({self._function} line)"

    @property
    def _bound(self) -> Term:
        guarantee, agents = self.guarantee, self.question.agents
        if agents is not None or not guarantee.per_agent:
            return rational(Fraction(guarantee.bound) + guarantee.per_agent * (agents or 0))
        count = terms.as_rational(terms.length(self.question.encoding.agents(LINE)))
        slope = count if guarantee.per_agent == 1 else rational(guarantee.per_agent) * count
        constant = rational(abs(Fraction(guarantee.bound)))
        return (
            terms.arithmetic("-" if guarantee.bound < 0 else "+", slope, constant)
            if guarantee.bound
            else slope
        )

    @property
    def _limit(self) -> Term:
        return self._bound * terms.unknown(f"{self._function} line rival")

    @property
    def _assumptions(self) -> list[str]:
        found = [f"{self.question.valid} line", "Feasible line rival"]
        if self.guarantee.consistency:
            value = f"{self._function} line"
            found.append(f"(∀ y, Feasible line y → {value} line.prediction ≤ {value} y)")
        return found

    @property
    def claim(self) -> str:
        return f"∀ line rival, {' → '.join(self._assumptions)} →\n    {self._value} ≤ {self._limit}"

    @property
    def meaning(self) -> str:
        where = "where the prediction is an optimum, " * self.guarantee.consistency
        bound = str(self._bound).replace("Rat.ofInt (len line.agents)", "n")
        return f"{where}the {self.objective.name} is at most {bound} times that of any placement"

    def proof(self, name: str) -> tuple[str, str]:
        """The lemmas that it needs, and the proof."""
        if self.objective.combine is Combine.MAX:
            return self._of_maximum(name)
        encoding, agents = self.question.encoding, self.question.agents
        if encoding.is_private and not self.guarantee.consistency:
            if agents is not None and agents <= MAX_SUMMED:
                return self._of_known_sum(name, agents)
            distance = Term("abs", (_AGENT - _PLACE,), Sort.RAT)
            if (
                encoding.placement.items == (Sort.RAT,)
                and encoding.cost_of(_AGENT, terms.tuple_of([_PLACE])) == distance
            ):
                return self._of_balanced_sum(name)
        raise NotExportableError(
            "a bound on a sum is written in Lean only where agents report their positions: for "
            f"one facility on the real line, or for exactly N agents, up to {MAX_SUMMED}"
        )

    @property
    def _introduction(self) -> str:
        given = f"intro line rival {self.question.scope.pattern(LINE)} feasible"
        return given + " right" * self.guarantee.consistency

    def _of_known_sum(self, name: str, agents: int) -> tuple[str, str]:
        question, encoding = self.question, self.question.encoding
        rival = encoding.unknown_placement("rival")

        def total(placement: Term) -> Term:
            homes = (terms.item(encoding.positions(LINE), at) for at in range(agents))
            return terms.summed(encoding.cost_of(x, placement) for x in homes)

        def is_over(outcomes: Term) -> Term:
            limit = self._bound * total(rival)
            return compare(limit, "<", terms.expectation(outcomes, total))

        lean = f"{terms.argument(self._bound)} * total rival < expected lottery total"
        facts = [*question.scope.facts(LINE), Fact(encoding.feasible(rival), "feasible")]
        facts.append(question.paths(LINE, is_over, lean, "over"))
        lemmas, end = question.refuted(name, facts, Theory(encoding, [question.scope.crowd(LINE)]))
        return lemmas, _tactics(
            self._introduction,
            f"let total y := ((List.range {agents}).map fun k : Nat => cost (item "
            "line.positions k) y).sum",
            f"rw [show socialCost line = total from funext fun _ => sum_items _ _ {agents} "
            "line_given0]",
            "refine Rat.not_lt.1 fun over => ?_",
            f"exact {end}",
        )

    def _of_balanced_sum(self, name: str) -> tuple[str, str]:
        positions, ratio = self.question.encoding.positions(LINE), self._bound
        count, more = terms.length(positions), ratio + 1

        def is_enough(side: Term) -> Term:
            everyone = terms.as_rational(count)
            share = more * terms.as_rational(side)
            by_one = terms.both(compare(everyone, "≤", more), compare(number(1), "≤", side))
            return terms.either(compare(everyone, "≤", share), by_one)

        def is_balanced(placement: Term) -> Term:
            left, below = (count_below(positions, op, *placement.args) for op in "≤<")
            sides = left, count - below
            return terms.both(compare(rational(1), "≤", ratio), *map(is_enough, sides))

        lean = f"(Balanced {terms.argument(ratio)} line.positions)"
        lemmas, step = _each_outcome(self.question, name, is_balanced, lean)
        return lemmas, _tactics(
            self._introduction, step, "exact expected_le outcomes fun _ h => h.within rival"
        )

    def _of_maximum(self, name: str) -> tuple[str, str]:
        question, encoding = self.question, self.question.encoding
        if self.guarantee.per_agent and question.agents is None:
            raise NotExportableError(
                "a bound that grows with the number of agents is not written in Lean"
            )
        rival, lottery = encoding.unknown_placement("rival"), f"({question.rule.name} line)"
        crowd = question.scope.crowd(LINE).knowing(self._served(rival, "served"))
        some = (
            "Int.le_trans (by decide) line_given0"
            if question.agents is None
            else "by rw [line_given0]; decide"
        )
        lines = [
            self._introduction,
            f"have some : 1 ≤ len line.agents := {some}",
            "let best := maxCost line rival",
            "have served := (largest_spec line.agents (cost · rival) some).2",
        ]
        if self.guarantee.consistency:
            crowd = crowd.knowing(self._served(terms.tuple_of(encoding.public[-1:]), "predicted"))
            lines.append(
                "have nearer := (largest_spec line.agents (cost · line.prediction) some).2"
            )
            lines.append("have predicted a m := Rat.le_trans (nearer a m) (right rival feasible)")
        if self._is_of_expectations:
            paid = f"(fun a => expected {lottery} (cost a))"
            lines.append(
                f"obtain ⟨agent, member, same⟩ := (largest_spec line.agents {paid} some).1"
            )
            lines.append("let worst (_ : Unit) := agent\n  have members (_ : Unit) := member")
        else:
            lines.append(
                f"obtain ⟨worst, members, same⟩ := worst_off line.agents cost some {lottery}"
            )
        limit = self._bound * _BEST

        def worst(placement: Term) -> Term:
            given = terms.name("()", Sort.NEVER) if self._is_of_expectations else placement
            return Term("worst", (given,), encoding.agent)

        def is_over(outcomes: Term) -> Term:
            return compare(
                limit, "<", terms.expectation(outcomes, lambda y: encoding.cost_of(worst(y), y))
            )

        lean = (
            f"{limit} < expected lottery (fun y => cost "
            f"({worst(terms.name('y', encoding.placement))}) y)"
        )
        facts = [
            *question.scope.facts(LINE),
            Fact(encoding.feasible(rival), "feasible"),
            # Even if no other agent matters, one shows that the optimum is not negative.
            Fact(
                self._served(rival, "served").formula(worst(rival)),
                f"served _ (members {terms.argument(worst(rival).args[0])})",
            ),
            question.paths(LINE, is_over, lean, "(lt_of_lt_of_eq over same)"),
        ]
        lists = lists_in(on_line(as_formula(question.tree, lambda y: y), LINE))
        tries = (Theory(encoding, [crowd], lists, detail) for detail in Detail)
        lemmas, end = question.refuted(name, facts, *tries)
        return lemmas, _tactics(*lines, "refine Rat.not_lt.1 fun over => ?_", f"exact {end}")

    def _served(self, placement: Term, proof: str) -> Universal:
        cost_of = self.question.encoding.cost_of
        return Universal(lambda agent: compare(cost_of(agent, placement), "≤", _BEST), proof)

    def _case(self, witness: WorstCase) -> tuple[str, str]:
        encoding = self.question.encoding
        if self.guarantee.consistency:
            raise NotExportableError(
                "that a prediction is an optimum is not shown of an instance in Lean"
            )
        sample = self.question.require(encoding.sample(witness.instance))
        rival = self.objective.optimum(witness.instance).placement
        return encoding.text(sample), terms.argument(encoding.placed(rival))

    def disproof(self, witness: WorstCase) -> tuple[str, str]:
        """The instance in words, and the proof that the claim is false."""
        line, rival = self._case(witness)
        case = f"{line} {rival} {self.question.by_computing} (by unfold Feasible; decide +kernel)"
        return str(witness), f"fun claim =>\n  absurd (claim {case})\n    (by decide +kernel)"

    def attained(self, witness: WorstCase) -> tuple[str, str]:
        """The claim that an instance has the ratio, and its proof."""
        line, rival = self._case(witness)
        if not witness.optimum:
            raise NotExportableError("its instance has an optimum of 0")
        claim = (
            f"∃ line rival, {' ∧ '.join(self._assumptions)} ∧ 0 < {self._function} line rival ∧\n"
            f"    {self._value} = {self._limit}"
        )
        return claim, f"⟨{line}, {rival}, by unfold {self.question.valid} Feasible; decide +kernel⟩"
