"""What the premises of a proof say, as clauses over linear inequalities.

An atom counts as one more variable there, and gets clauses that tie it to its terms.
"""

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from typing import TypeAlias

from hetloc.certificates.real_line.model import Model, Points, Profile
from hetloc.certificates.real_line.proofs import (
    EPSILON,
    FAR,
    Contradiction,
    Lie,
    Margin,
    Premise,
    Rival,
    WeightedSum,
    outcome,
)
from hetloc.certificates.real_line.terms import (
    Atom,
    Choice,
    Inequality,
    Maximum,
    Term,
    of,
    variable,
    variables_of,
    weighted_sum,
)
from hetloc.protocols.values.plain import Number

Clause: TypeAlias = tuple[tuple[Inequality, ...], ...]
"""Cases, of which at least one holds. A case holds if all its inequalities do."""


def at_most(left: Term, right: Term) -> Inequality:
    return Inequality(left - right)


def below(left: Term, right: Term) -> Inequality:
    return Inequality(left - right, is_strict=True)


def clause(*cases: Iterable[Inequality]) -> Clause:
    """Without the cases that compare two numbers falsely."""
    possible = (
        case
        for case in map(tuple, cases)
        if all(each.term.parts or each.always_holds() for each in case)
    )
    return tuple(dict.fromkeys(possible))


def liar(profiles: Sequence[Profile], lie: Lie) -> int:
    truth, told = profiles[lie.profile], profiles[lie.told]
    return next(agent for agent, report in enumerate(truth) if report != told[agent])


def compared(model: Model, profiles: Sequence[Profile], premise: Premise) -> tuple[Term, Term]:
    """A premise's two sides: the first is at most the second, for a rival times the ratio."""
    profile, count = profiles[premise.profile], len(model.facilities)
    own = outcome(premise.profile, count)
    if isinstance(premise, Lie):
        agent, other = liar(profiles, premise), outcome(premise.told, count)
        return model.cost(profile, agent, own), model.cost(profile, agent, other)
    sides = model.value(profile, own), model.value(profile, premise.points)
    return (sides[1], sides[0]) if model.is_welfare else sides


def off_the_line(model: Model, profiles: Sequence[Profile], premise: Premise) -> list[Inequality]:
    """The ways in which a premise could speak of a point beyond an end, and so say nothing."""
    if model.ends is None:
        return []
    points = list(premise.points) if isinstance(premise, Rival) else []
    if model.is_private:
        points += profiles[premise.profile]
        points += profiles[premise.told] if isinstance(premise, Lie) else ()
    low, high = map(Term, model.ends)
    ranges = dict.fromkeys(set().union(*map(variables_of, points)) - {EPSILON}, model.ends)
    ways = (way for point in points for way in (below(point, low), below(high, point)))
    return [way for way in dict.fromkeys(ways) if not way.negated().always_holds(ranges)]


def premise_clauses(
    premise: Premise,
    sides: tuple[Term, Term],
    exceptions: Sequence[Inequality],
    bound: Fraction,
    margin: Margin | None,
) -> list[Clause]:
    """What holds of a deterministic truthful mechanism whose worst ratio is below the bound."""
    left, right = sides
    excepted = [[exception] for exception in exceptions]
    if isinstance(premise, Lie):
        return [clause([at_most(left, right)], *excepted)]
    nothing_at_stake = [Inequality(left), Inequality(right)]  # then the ratio counts as 1
    found = [clause([below(left, right * bound)], nothing_at_stake, *excepted)]
    if margin:
        padded = at_most(left + variable(EPSILON) * margin.times, right * bound)
        found.append(clause([padded], [below(right, Term(margin.floor))], *excepted))
    return found


def margin_clause(margin: Margin) -> Clause:
    epsilon = variable(EPSILON)
    return clause([below(Term(), epsilon), at_most(epsilon * margin.times, Term(margin.floor))])


def feasibility(model: Model, points: Points) -> Iterator[Clause]:
    for point in points:
        if model.sites:
            sites = map(Term, model.sites)
            yield clause(*([at_most(point, site), at_most(site, point)] for site in sites))
        elif model.ends:
            low, high = map(Term, model.ends)
            yield clause([at_most(low, point), at_most(point, high)])


def assumptions(model: Model, proof: Contradiction, bound: Fraction) -> list[list[Clause]]:
    """The clauses of each premise, and last those about where outcomes and epsilon lie."""
    groups = []
    for premise in proof.premises:
        sides = compared(model, proof.profiles, premise)
        exceptions = off_the_line(model, proof.profiles, premise)
        groups.append(premise_clauses(premise, sides, exceptions, bound, proof.margin))
    outcomes = (outcome(at, len(model.facilities)) for at in range(len(proof.profiles)))
    general = [each for points in outcomes for each in feasibility(model, points)]
    return [*groups, general + ([margin_clause(proof.margin)] if proof.margin else [])]


def shares(model: Model, proof: WeightedSum) -> list[Term]:
    """For each profile, what its outcome adds to the weighted sum of the premises.

    Each is a function of the variables of the first outcome, and utilities are negated.
    """
    points = outcome(0, len(model.facilities))
    parts: list[list[tuple[Number, Term]]] = [[] for _ in proof.profiles]
    for premise, multiplier in zip(proof.premises, proof.multipliers, strict=True):
        profile = proof.profiles[premise.profile]
        if isinstance(premise, Rival):
            piece = model.pieces(profile, points)[premise.piece]
            parts[premise.profile].append((-multiplier if model.is_welfare else multiplier, piece))
        else:
            cost = model.cost(profile, liar(proof.profiles, premise), points)
            parts[premise.profile].append((multiplier, cost))
            parts[premise.told].append((-multiplier, cost))
    return list(map(weighted_sum, parts))


def below_floor(
    model: Model, proof: WeightedSum, at: int, share: Term, floor: Fraction
) -> list[Clause]:
    """Says that some placement brings the share of this profile below its floor."""
    points = outcome(0, len(model.facilities))
    found = [clause([below(share, Term(floor))]), *feasibility(model, points)]
    if proof.far:
        is_large, is_usual = far_conditions(model, proof.profiles[at], proof.far)
        found += [clause([is_large]), clause([is_usual], [below(share, Term(floor - proof.far))])]
    return found


def far_conditions(model: Model, profile: Profile, far: Fraction) -> tuple[Inequality, Inequality]:
    """That M is large, and that the value of the first outcome is small beside it."""
    value = model.value(profile, outcome(0, len(model.facilities)))
    return at_most(Term(far), variable(FAR)), at_most(value * far, variable(FAR))


def with_definitions(
    clauses: Iterable[Clause], defined: set[tuple[Atom, bool]] | None = None
) -> list[Clause]:
    """These clauses, and after them those that bound each atom from the side that matters."""
    found = list(clauses)
    defined = set() if defined is None else defined
    for cases in found:  # it grows
        for inequality in (each for case in cases for each in case):
            for atom, coefficient in inequality.term.parts:
                side = atom, coefficient > 0
                if isinstance(atom, Maximum | Choice) and side not in defined:
                    defined.add(side)
                    found.append(_definition(atom, from_below=coefficient > 0))
    return found


def _definition(atom: Maximum | Choice, *, from_below: bool) -> Clause:
    def bound(term: Term) -> Inequality:
        return at_most(term, of(atom)) if from_below else at_most(of(atom), term)

    if isinstance(atom, Choice):
        condition = atom.condition
        return clause([bound(atom.then), condition], [bound(atom.otherwise), condition.negated()])
    if from_below:
        return clause(map(bound, atom.terms))
    if atom.is_absolute:
        return clause(*([bound(term), Inequality(-term)] for term in atom.terms))
    return clause(*([bound(term)] for term in atom.terms))
