"""A lower bound for lotteries: the premises hold in expectation, and their weighted sum cannot."""
# ruff: noqa: RUF001  # Lean is written with such signs

from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import NamedTuple

from attrs import define, field

from hetloc.lean import files, terms
from hetloc.lean.arithmetic.clause_learning import Fact
from hetloc.lean.arithmetic.refutations import refuted
from hetloc.lean.bounds.statement import NAME, Statement, Total, opening
from hetloc.lean.files import Draft
from hetloc.lean.terms import NotExportableError, Term, compare, rational

_BY_COMPUTING = "(by decide +kernel)"


class CostFunction(NamedTuple):
    """A function of the placement: one agent's cost on a profile, or without her its value."""

    profile: int
    agent: int | None


Share = list[tuple[Fraction, CostFunction]]


@define
class WeightedPremises:
    """Collects the premises of a randomized bound, and writes their weighted sum.

    :param profiles: each one's reports, in Lean.
    """

    statement: Statement
    profiles: Sequence[Sequence[str]]
    shares: dict[int, Share] = field(factory=dict)
    """What each profile's outcome adds to the weighted sum."""
    _facts: list[Fact] = field(factory=list)

    def _function(self, paid: CostFunction) -> str:
        if paid.agent is None:
            return f"(value p{paid.profile})"
        return f"(cost {paid.agent} {self.profiles[paid.profile][paid.agent]})"

    def _expected(self, profile: int, paid: CostFunction) -> Term:
        return terms.unknown(f"(expected (M p{profile}) {self._function(paid)})")

    def lie(self, profile: int, told: int, agent: int, weight: Fraction) -> None:
        paid = CostFunction(profile, agent)
        self.shares.setdefault(profile, []).append((weight, paid))
        self.shares.setdefault(told, []).append((-weight, paid))
        formula = compare(self._expected(profile, paid), "≤", self._expected(told, paid))
        lie = self.profiles[told][agent]
        self._facts.append(
            Fact(
                formula,
                f"truthful p{profile} {agent} {lie} p{profile}.is (by decide) {_BY_COMPUTING}",
            )
        )

    def rival(
        self, profile: int, piece: int, rival: str, value: Fraction, weight: Fraction
    ) -> None:
        statement = self.statement
        is_piece = statement.total is Total.MAX_OF_EXPECTATIONS
        paid = CostFunction(profile, piece if is_piece else None)
        self.shares.setdefault(profile, []).append(
            (-weight if statement.is_welfare else weight, paid)
        )
        own = self._expected(profile, paid)
        if is_piece:
            whole = terms.unknown(f"({statement.outcome_value(f'p{profile}', f'(M p{profile})')})")
            member = (
                f"List.mem_map_of_mem (l := agents) (a := {piece}) (f := fun i => expected (M "
                f"p{profile}) (cost i p{profile}[i]!)) (by decide)"
            )
            self._facts.append(Fact(compare(own, "≤", whole), f"le_largest ({member})"))
            own = whole
        best = terms.unknown(f"(value p{profile} {rival})")
        known = compare(best, "=", rational(value))
        self._facts.append(Fact(known, f"(by decide +kernel : {known})"))
        good = terms.negation(statement.worse(own, best))
        self._facts.append(Fact(good, f"good p{profile} {rival} p{profile}.is {_BY_COMPUTING}"))

    def draft(self, floor: Callable[[int, Share], tuple[Fraction, str, str]]) -> Draft:
        """:param floor: gives a number that a share is never below, with lemmas and its proof."""
        lemmas = [files.library(name) for name in ("arithmetic", "operations", "premises")]
        for at, share in self.shares.items():
            least, needed, proof = floor(at, share)
            lowest = rational(least)
            functions = ",\n    ".join(f"({rational(w)}, {self._function(f)})" for w, f in share)
            lemmas.append(needed)
            lemmas.append(
                f"def p{at}.share : List (Rat × (Placement → Rat)) :=\n  [{functions}]\n"
                f"theorem p{at}.floor : ∀ y, Feasible y → {lowest} ≤ (p{at}.share.map fun f "
                "=> f.1 * f.2 y).sum :=\n"
                f"  {proof}"
            )
            products = [rational(w) * self._expected(at, f) for w, f in share]
            formula = compare(lowest, "≤", terms.summed(products))
            self._facts.append(
                Fact(formula, f"mixture (feasible _ p{at}.is) _ p{at}.share p{at}.floor")
            )
        profiles = [
            f"def p{at} : Profile := [{', '.join(self.profiles[at])}]\n"
            f"theorem p{at}.is : IsProfile p{at} := by decide +kernel"
            for at in self.shares
        ]
        if (found := refuted(NAME, self._facts, lambda _: ())) is None:
            raise NotExportableError(
                "its weighted sum gives no profile on which the bound is reached"
            )
        lemmas[3:3] = ["\n".join(["/-! ### This bound -/\n", *profiles])]
        return self.statement.draft(
            f"{opening(self.statement)}  exact {found[1]}", [*lemmas, found[0]]
        )
