"""A lower bound on the real line. Lean is given the certificate's premises, and new case splits."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import cached_property
from typing import Any

from attrs import frozen

from hetloc.certificates.real_line import terms as affine
from hetloc.certificates.real_line.certificate import RealLineCertificate, model_of
from hetloc.certificates.real_line.clauses import liar
from hetloc.certificates.real_line.model import Model, Points, Profile
from hetloc.certificates.real_line.proofs import (
    EPSILON,
    Contradiction,
    Lie,
    Rival,
    WeightedSum,
    outcome,
    outcome_names,
)
from hetloc.certificates.real_line.verifier import rival_value
from hetloc.lean import files, terms
from hetloc.lean.arithmetic.clause_learning import Fact
from hetloc.lean.arithmetic.refutations import refuted
from hetloc.lean.bounds.layouts import cost_definition, cost_formula, listing
from hetloc.lean.bounds.randomized import Share, WeightedPremises
from hetloc.lean.bounds.statement import (
    NAME,
    Statement,
    Total,
    opening,
    total_of,
    value_definition,
)
from hetloc.lean.files import Draft
from hetloc.lean.rules.facts import operation_facts
from hetloc.lean.terms import (
    TRUE,
    NotExportableError,
    Sort,
    Term,
    arithmetic,
    both,
    compare,
    implies,
    number,
    rational,
)
from hetloc.lean.translation.encoding import Encoding
from hetloc.protocols.values import domain

_ZERO = rational(0)


def real_line_file(certificate: RealLineCertificate) -> Draft:
    proof, writer = certificate._argument, _Writer(certificate, model_of(certificate))
    if not proof.premises:
        raise NotExportableError("its bound is the one that needs no proof")
    return writer.weighted(proof) if isinstance(proof, WeightedSum) else writer.contradiction(proof)


@frozen(slots=False)
class _Writer:
    certificate: RealLineCertificate
    model: Model

    @cached_property
    def encoding(self) -> Encoding:
        metric, count = self.certificate.layout.metric, len(self.model.facilities)
        fixed = domain.Model(metric=metric, setting=self.certificate.setting_name, facilities=count)
        return Encoding.of(fixed, self.model.setting)

    @cached_property
    def total(self) -> Total:
        model = self.model
        profile, points = model.any_profile(), outcome(0, len(model.facilities))
        welfare = affine.weighted_sum(
            (-1, model.cost(profile, each, points)) for each in model.agents
        )
        if model.is_welfare and model.pieces(profile, points) == [welfare] == [
            model.value(profile, points)
        ]:
            return Total.WELFARE
        if (total := total_of(model.objective)) is None:
            raise NotExportableError(
                f"the objective {model.objective.name} is neither a sum nor a maximum of costs"
            )
        return total

    def _feasible(self, placement: Term) -> Term:
        if not self.model.sites:
            return self.encoding.feasible(placement)
        sites = list(map(rational, self.model.sites))
        return both(
            *[terms.either(*[compare(y, "=", x) for x in sites]) for y in terms.parts_of(placement)]
        )

    @cached_property
    def statement(self) -> Statement:
        encoding, model = self.encoding, self.model
        if encoding.is_private:
            report = "/-- The position that she names. -/\nabbrev Report := Rat"
            reports, homes = str(both(*encoding.inside(terms.unknown("r")))), []
        else:
            report = (
                "/-- The facilities that she wants, numbered from 0. -/\nabbrev Report := List Int"
            )
            reports = f"r ∈ {listing(map(self._report, model.reports))}"
            homes = [f"def homes : List Rat := {listing(map(rational, model.layout.agents))}"]
        feasible = self._feasible(encoding.unknown_placement("y"))
        definitions = [
            f"{report}\nabbrev Placement := {terms.type_text(encoding.placement)}",
            f"def agents : List Nat := {listing(model.agents)}",
            *homes,
            f"abbrev IsReport (r : Report) : Prop := {reports}",
            f"abbrev Feasible (y : Placement) : Prop := {feasible}",
            cost_definition(encoding, cost_formula(encoding)),
            value_definition(self.total),
        ]
        return Statement(
            certificate=self.certificate,
            numbers="Positions, costs and probabilities are rational numbers.",
            model=definitions,
            total=self.total,
            is_welfare=model.is_welfare,
            is_approached=not self.certificate.is_attained,
        )

    @cached_property
    def _unknowns(self) -> dict[str, Term]:
        proof, found = self.certificate._argument, dict[str, Term]()
        for at in range(len(proof.profiles)):
            names = outcome_names(at, len(self.model.facilities))
            found |= dict(zip(names, self._outcome(at).args, strict=True))
        if isinstance(proof, Contradiction) and proof.margin:
            found[EPSILON] = arithmetic("/", terms.unknown("gap"), rational(proof.margin.times))
        return found

    def _outcome(self, profile: int) -> Term:
        return self.encoding.unknown_placement(f"y{profile}")

    def _point(self, point: affine.Term) -> Term:
        if any(atom.key not in self._unknowns for atom, _ in point.parts):
            raise NotExportableError("it has a point that is no sum of multiples of outcomes")
        parts = [(c, self._unknowns[atom.key]) for atom, c in point.parts]
        summands = [each if c == 1 else rational(c) * each for c, each in parts]
        return terms.nested(
            "+", summands + [rational(point.constant)] * bool(point.constant), _ZERO
        )

    def _placement(self, points: Points) -> Term:
        return terms.tuple_of(map(self._point, points))

    def _report(self, report: Any) -> Term:
        if self.encoding.is_private:
            return self._point(report)
        return Term("list", tuple(map(number, sorted(report))), Sort.WANTS)

    def _cost(self, profile: Profile, at: int, placement: Term) -> Term:
        agent = self._report(profile[at])
        if not self.encoding.is_private:
            agent = Term("agent", (rational(self.model.layout.agents[at]), agent), Sort.AGENT)
        return self.encoding.cost_of(agent, placement)

    def _value(self, profile: Profile, placement: Term) -> Term:
        costs = [self._cost(profile, agent, placement) for agent in self.model.agents]
        if self.total in (Total.MAX, Total.MAX_OF_EXPECTATIONS):
            return terms.nested("max", costs, _ZERO)
        total = terms.summed(costs)
        return Term("neg", (total,), Sort.RAT) if self.total is Total.WELFARE else total

    def _refuted(self, name: str, facts: Sequence[Fact]) -> tuple[str, str]:
        wants = [
            Term("∈", (number(j), self._report(report)), Sort.PROP)
            for report in self.model.reports
            for j in self.model.facilities
        ]
        known = [x if x.args[0] in x.args[1].args else terms.negation(x) for x in wants]
        given = [Fact(each, f"(by decide : {each})") for each in known]
        if (found := refuted(name, [*given, *facts], operation_facts)) is None:
            raise NotExportableError(
                "its premises do not contradict each other for the cost in Lean"
            )
        return found

    def _is_report(self, report: Any) -> Term:
        return (
            both(*self.encoding.inside(self._report(report))) if self.encoding.is_private else TRUE
        )

    def _is_profile(self, profile: Profile, at: int) -> tuple[Term, str]:
        """When it is a profile, and the proof from ``guard``."""
        if not self.encoding.is_private:
            return TRUE, "(by decide)"
        return both(*map(self._is_report, profile), TRUE), f"(is_profile p{at} rfl guard)"

    def _premises(self, proof: Contradiction) -> Iterator[Fact]:
        profiles = proof.profiles
        for at, profile in enumerate(profiles):
            guard, is_profile = self._is_profile(profile, at)
            yield Fact(
                implies(guard, self._feasible(self._outcome(at))),
                f"fun guard => feasible p{at} {is_profile}",
            )
        for premise in proof.premises:
            at, profile = premise.profile, profiles[premise.profile]
            guard, is_profile = self._is_profile(profile, at)
            if isinstance(premise, Lie):
                agent = liar(profiles, premise)
                lie = profiles[premise.told][agent]
                honest, lying = (
                    self._cost(profile, agent, self._outcome(x)) for x in (at, premise.told)
                )
                formula = implies(self._is_report(lie), compare(honest, "≤", lying))
                is_report = "allowed" if self.encoding.is_private else "(by decide)"
                proved = (
                    f"truthful p{at} {agent} {terms.argument(self._report(lie))} {is_profile} (by "
                    f"decide) {is_report}"
                )
            else:
                rival = self._placement(premise.points)
                values = self._value(profile, self._outcome(at)), self._value(profile, rival)
                formula = implies(self._feasible(rival), self._is_good(proof, *values))
                proved = f"good p{at} {terms.argument(rival)} {is_profile} allowed"
                proved = f"within _ _ (Rat.not_lt.1 ({proved}))" if proof.margin else proved
            yield Fact(implies(guard, formula), f"fun guard allowed => {proved}")

    def _is_good(self, proof: Contradiction, own: Term, rival: Term) -> Term:
        if proof.margin is None:
            return terms.negation(self.statement.worse(own, rival))
        more, less = (rival, own) if self.model.is_welfare else (own, rival)
        limit = rational(Fraction(self.certificate.lower)) * less
        gap = terms.unknown("gap")
        return both(
            terms.either(
                compare(more, "<", limit), both(compare(more, "≤", 0), compare(less, "≤", 0))
            ),
            terms.either(
                compare(more + gap, "≤", limit),
                compare(less, "<", rational(proof.margin.floor)),
            ),
        )

    def contradiction(self, proof: Contradiction) -> Draft:
        lines, facts = [], list(self._premises(proof))
        if proof.margin:
            gap, floor = terms.unknown("gap"), rational(proof.margin.floor)
            facts.append(Fact(both(compare(_ZERO, "<", gap), compare(gap, "≤", floor)), "small"))
            lines.append(
                f"obtain ⟨gap, small, within⟩ := margin _ {terms.argument(floor)} (by decide "
                "+kernel) low high"
            )
        for at, profile in enumerate(proof.profiles):
            lines.append(
                f"let p{at} : Profile := [{', '.join(str(self._report(x)) for x in profile)}]"
            )
            lines.append(f"let y{at} := M p{at}")
        tables, end = self._refuted(NAME, facts)
        lemmas = [
            *[files.library(name) for name in ("arithmetic", "operations", "premises")],
            tables,
        ]
        return self.statement.draft(
            opening(self.statement) + "".join(f"  {x}\n" for x in lines) + f"  exact {end}", lemmas
        )

    def weighted(self, proof: WeightedSum) -> Draft:
        if proof.far is not None:
            raise NotExportableError(
                "a bound that is a limit, as a point moves far away, is not written in Lean"
            )
        reports = [[terms.argument(self._report(x)) for x in profile] for profile in proof.profiles]
        premises = WeightedPremises(self.statement, reports)
        for premise, weight in zip(proof.premises, proof.multipliers, strict=True):
            if isinstance(premise, Rival):
                rival = terms.argument(self._placement(premise.points))
                value = rival_value(self.model, proof, premise)
                premises.rival(premise.profile, premise.piece, rival, Fraction(value), weight)
            else:
                premises.lie(premise.profile, premise.told, liar(proof.profiles, premise), weight)

        def floor(at: int, share: Share) -> tuple[Fraction, str, str]:
            y, least, products = self.encoding.unknown_placement("y"), proof.floors[at][0], []
            for weight, (number_, agent) in share:
                profile = proof.profiles[number_]
                paid = self._value(profile, y) if agent is None else self._cost(profile, agent, y)
                products.append(rational(weight) * paid)
            below = compare(terms.summed(products), "<", rational(least))
            tables, end = self._refuted(
                f"floor{at}", [Fact(self._feasible(y), "feasible"), Fact(below, "below")]
            )
            return least, tables, f"fun y feasible => Rat.not_lt.1 fun below => {end}"

        return premises.draft(floor)
