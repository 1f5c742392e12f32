"""What a lower bound says in Lean, on a finite layout and on the real line alike."""
# ruff: noqa: RUF001  # Lean is written with such signs

import enum
import math
from collections.abc import Sequence
from fractions import Fraction

from attrs import frozen

from hetloc.certificates import statement
from hetloc.certificates.certificate import Certificate
from hetloc.certificates.typesetting import Plain
from hetloc.lean import files, terms
from hetloc.lean.files import Draft, Theorem
from hetloc.lean.terms import Sort, Term, compare, number, rational
from hetloc.protocols.objective import Objective
from hetloc.protocols.values.plain import Gain
from hetloc.registry.cost_objective import Combine, CostObjective

NAME = "lower_bound"


class Total(enum.Enum):
    """How an objective joins the agents' costs."""

    SUM = enum.auto()
    WELFARE = enum.auto()
    MAX = enum.auto()
    MAX_OF_EXPECTATIONS = enum.auto()


def total_of(objective: Objective) -> Total | None:
    if not isinstance(objective, CostObjective) or objective.term:
        return None
    if objective.combine is Combine.SUM:
        return Total.SUM
    return Total.MAX_OF_EXPECTATIONS if objective.of_expected_costs else Total.MAX


def value_definition(total: Total, *, is_weighted: bool = False) -> str:
    paid = "cost i p[i]! y"
    body = f"largest (agents.map fun i => {paid})"
    if total in (Total.SUM, Total.WELFARE):
        body = (
            f"{'-' * (total is Total.WELFARE)}(agents.map fun i => "
            f"{'weights[i]! * ' * is_weighted}{paid}).sum"
        )
    return f"/-- The objective. -/\ndef value (p : Profile) (y : Placement) : Rat :=\n  {body}"


@frozen(kw_only=True)
class Statement:
    certificate: Certificate
    numbers: str
    """What the positions are, in a sentence."""
    model: Sequence[str]
    """Defines Report, Placement, agents, IsReport, Feasible, cost and value, after Profile."""
    total: Total | None
    is_welfare: bool
    is_approached: bool = False

    def worse(self, own: Term, rival: Term) -> Term:
        """That the ratio of these two values is at least the bound."""
        bound, zero = self.certificate.lower, rational(0)
        more, less = (rival, own) if self.is_welfare else (own, rival)
        if self.certificate._impossible:
            return terms.FALSE
        if bound == math.inf:
            return terms.both(compare(less, "=", zero), compare(zero, "<", more))
        reached = compare(rational(Fraction(bound)) * less, "≤", more)
        return terms.both(reached, compare(zero, "<", more)) if bound > 1 else reached

    def outcome_value(self, profile: str, outcome: str) -> str:
        if not self.certificate.randomized:
            return f"value {profile} {outcome}"
        if self.total is Total.MAX_OF_EXPECTATIONS:
            return f"largest (agents.map fun i => expected {outcome} (cost i {profile}[i]!))"
        return f"expected {outcome} (value {profile})"

    def _demands(self) -> list[str]:
        certificate = self.certificate
        kind = "Lottery" if certificate.randomized else "Placement"
        feasible = "IsLottery Feasible (M p)" if certificate.randomized else "Feasible (M p)"
        head = f"def Truthful (M : Profile → {kind}) : Prop :="
        found = [
            "abbrev IsProfile (p : Profile) : Prop := p.length = agents.length ∧ ∀ r ∈ p, "
            "IsReport r",
            f"def IsMechanism (M : Profile → {kind}) : Prop :=\n"
            f"  ∀ p, IsProfile p → {feasible}{' ∧ Allowed p (M p)' * bool(certificate.axioms)}",
        ]
        if certificate.coalition == 1 or certificate.randomized:
            paid = "expected ({}) (cost i p[i]!)" if certificate.randomized else "cost i p[i]! ({})"
            return [
                *found,
                f"/-- No agent gains by a lie. -/\n{head}\n"
                "  ∀ p i lie, IsProfile p → i ∈ agents → IsReport lie →\n"
                f"    {paid.format('M p')} ≤ {paid.format('M (p.set i lie)')}",
            ]
        gains = "cost i p[i]! z < cost i p[i]! y"
        gain = f"group ≠ [] ∧ ∀ i ∈ group, {gains}"
        if certificate.gain is Gain.SOME:
            gain = f"(∀ i ∈ group, {gains.replace('<', '≤')}) ∧ ∃ i ∈ group, {gains}"
        return [
            *found,
            "/-- The group is small enough, and can turn the profile p into q. -/\n"
            "abbrev CanTell (group : List Nat) (p q : Profile) : Prop :=\n"
            f"  group.length ≤ {certificate.coalition} ∧ (∀ i ∈ group, i ∈ agents) ∧ "
            "∀ i ∈ agents, i ∈ group ∨ p[i]! = q[i]!",
            "/-- On the true profile p, the group would rather have z than y. -/\n"
            f"abbrev Gain (group : List Nat) (p : Profile) (y z : Placement) : Prop :=\n  {gain}",
            f"{head}\n  ∀ p q group, IsProfile p → IsProfile q → CanTell group p q → ¬ Gain "
            "group p (M p) (M q)",
        ]

    @property
    def claim(self) -> str:
        head = "∀ M, IsMechanism M → Truthful M →"
        if self.certificate._impossible:
            return f"{head} False"
        own, rival = (terms.unknown(x) for x in (self.outcome_value("p", "(M p)"), "value p rival"))
        reached = str(self.worse(own, rival))
        if self.is_approached:
            more, less = (rival, own) if self.is_welfare else (own, rival)
            head += (
                f" ∀ ratio : Rat, 0 ≤ ratio → ratio < {number(Fraction(self.certificate.lower))} →"
            )
            reached = f"ratio * {less} < {more}"
        return f"{head}\n    ∃ p rival, IsProfile p ∧ Feasible rival ∧\n      {reached}"

    def draft(self, proof: str, lemmas: Sequence[str]) -> Draft:
        meaning = statement.claim(self.certificate, Plain())
        theorem = Theorem(name=NAME, meaning=meaning, claim=self.claim, proof=proof)
        pending, (types, *model) = files.PendingDefinitions(files.definitions(Sort.RAT)), self.model
        model = [*model, *self._demands()]
        needed = pending.take("\n".join([*model, self.claim]))
        profile = "/-- Each agent's report. -/\nabbrev Profile := List Report"
        parts = [
            f"/-! ## The model\n\n{self.numbers} -/",
            files.packed([types, profile, *needed, *model]),
            files.claims([theorem]),
        ]
        text = files.file_text(
            title="A lower bound for truthful mechanisms.",
            statement=parts,
            lemmas=[files.packed(pending.take("\n".join(lemmas))), *lemmas],
            theorems=[theorem],
        )
        return Draft(text, (theorem,))


def opening(statement: Statement) -> str:
    extra = " ratio low high" * statement.is_approached
    start = f"by\n  intro M feasible truthful{extra}\n"
    if statement.certificate._impossible:
        return f"{start}  have good (p rival) (_ : IsProfile p) (_ : Feasible rival) := not_false\n"
    return (
        f"{start}  refine Classical.byContradiction fun denied => ?_\n"
        "  have good p rival a b := not_and.1 (not_and.1 (not_exists.1 (not_exists.1 denied "
        "p) rival) a) b\n"
    )
