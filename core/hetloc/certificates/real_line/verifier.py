"""Checks a lower bound on the real line, by adding up inequalities in exact arithmetic."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import chain

from hetloc.certificates.model import require
from hetloc.certificates.real_line.clauses import (
    Clause,
    assumptions,
    below_floor,
    shares,
    with_definitions,
)
from hetloc.certificates.real_line.model import Model, Points
from hetloc.certificates.real_line.proofs import (
    EPSILON,
    FAR,
    Argument,
    Contradiction,
    Lie,
    Rival,
    Split,
    Steps,
    Sum,
    WeightedSum,
    outcome,
    outcome_names,
)
from hetloc.certificates.real_line.terms import (
    Inequality,
    Term,
    eventually,
    variables_of,
    weighted_sum,
)
from hetloc.protocols.values.plain import Number, Ratio
from hetloc.runtime.deadline import current_effort

_Cases = frozenset[tuple[int, int]]
"""Clauses, each with the case of it that a step has assumed."""


def check_lower_bound(model: Model, proof: Argument, bound: Ratio, *, randomized: bool) -> None:
    """Raise :class:`RejectedError` unless no truthful mechanism has a ratio below the bound."""
    require(
        isinstance(proof, WeightedSum if randomized else Contradiction),
        "its proof is for the other kind of mechanism",
    )
    _check_premises(model, proof, randomized=randomized)
    if not proof.premises:
        least = free_bound(model, randomized=randomized)
        require(bound == least, f"with no premises, the bound is {least}")
    elif isinstance(proof, WeightedSum):
        _check_weighted_sum(model, proof)
        proved = weighted_bound(model, proof)
        require(bound == proved, f"its weighted sum gives {proved}, not the claim")
    else:
        _check_contradiction(model, proof, bound)
    for profile in proof.profiles[: 1 if model.is_private else None] or [model.any_profile()]:
        model.cross_check(profile, randomized=randomized)
    model.replay_own_code()


def _check_contradiction(model: Model, proof: Contradiction, bound: Ratio) -> None:
    margin = proof.margin
    require(not margin or min(margin.floor, margin.times) > 0, "its margin is not positive")
    require(isinstance(bound, Fraction) and bound > 1, "its bound is not a fraction above 1")
    clauses = chain.from_iterable(assumptions(model, proof, Fraction(bound)))
    check_steps(with_definitions(clauses), proof.steps)


def free_bound(model: Model, *, randomized: bool) -> Fraction:
    """What needs no proof: 1, unless a lottery might beat the optimum on every profile."""
    if not randomized or _is_expectation(model):
        return Fraction(1)
    point = Term((model.sites or model.layout.agents)[0])
    profile = (point if model.is_private else model.reports[0],) * len(model.agents)
    costs_nothing = model.value(profile, (point,) * len(model.facilities)) == Term()
    return Fraction(costs_nothing and not model.is_welfare)


def _is_expectation(model: Model) -> bool:
    """Whether a lottery's value is its expected value."""
    profile, points = model.any_profile(), outcome(0, len(model.facilities))
    return model.pieces(profile, points) == [model.value(profile, points)]


def _check_premises(model: Model, proof: Argument, *, randomized: bool) -> None:
    known = {EPSILON} if isinstance(proof, Contradiction) and proof.margin else set()
    if isinstance(proof, WeightedSum) and proof.far:
        known = {FAR}

    def check_points(points: Points) -> None:
        for point in points:
            require(variables_of(point) <= known, "it uses an outcome that it does not have yet")
            is_off = not point.parts and not model.layout.metric.has_node(point.constant)
            require(not is_off, f"the point {point.constant} is not on the line")

    for at, profile in enumerate(proof.profiles):
        require(len(profile) == len(model.agents), "a profile has the wrong number of agents")
        if model.is_private:
            require(all(isinstance(each, Term) for each in profile), "a report is no position")
            check_points(profile)
        else:
            require(
                set(profile) <= set(model.reports), "a profile has a report that is not allowed"
            )
        if not randomized:
            known.update(outcome_names(at, len(model.facilities)))
    indices = range(len(proof.profiles))
    for premise in proof.premises:
        require(premise.profile in indices, "a premise is about a profile that is not listed")
        profile = proof.profiles[premise.profile]
        if isinstance(premise, Lie):
            require(premise.told in indices, "a lie tells a profile that is not listed")
            changes = [a != b for a, b in zip(profile, proof.profiles[premise.told], strict=True)]
            require(sum(changes) == 1, "a lie does not change exactly one report")
            continue
        require(len(premise.points) == len(model.facilities), "a rival is not a placement")
        check_points(premise.points)
        on_sites = not model.sites or set(premise.points) <= set(map(Term, model.sites))
        require(on_sites, "a rival is not on the sites")
        pieces = len(model.pieces(profile, premise.points)) if randomized else 1
        require(premise.piece in range(pieces), "the objective has no such piece")


def _check_weighted_sum(model: Model, proof: WeightedSum) -> None:
    require(len(proof.multipliers) == len(proof.premises), "each premise needs a multiplier")
    require(min(proof.multipliers) >= 0, "a multiplier is negative")
    require(len(proof.floors) == len(proof.profiles), "each profile needs a floor")
    if proof.far is not None:
        _check_limit(model, proof, proof.far)
    for at, share in enumerate(shares(model, proof)):
        floor, steps = proof.floors[at]
        check_steps(with_definitions(below_floor(model, proof, at, share, floor)), steps)


def _check_limit(model: Model, proof: WeightedSum, far: Fraction) -> None:
    """Markov's inequality needs each profile's expected value to stay bounded as M grows."""
    require(far > 0 and may_use_limit(model), "this model has no limit of a far point")
    bounded = {premise.profile for premise in proof.premises if isinstance(premise, Rival)}
    require(len(bounded) == len(proof.profiles), "in a limit, each profile needs a rival")


def may_use_limit(model: Model) -> bool:
    is_open = model.is_private and not (model.ends or model.sites or model.is_welfare)
    return is_open and _is_expectation(model)


def rival_value(model: Model, proof: WeightedSum, rival: Rival) -> Number:
    slope, value = eventually(model.value(proof.profiles[rival.profile], rival.points))
    require(slope == 0, "a rival's value grows with M")
    return value


def weighted_totals(model: Model, proof: WeightedSum) -> tuple[Fraction, Fraction]:
    """The total of the floors, and the weighted sum of the rivals' values."""
    rivals = (
        multiplier * rival_value(model, proof, premise)
        for premise, multiplier in zip(proof.premises, proof.multipliers, strict=True)
        if isinstance(premise, Rival)
    )
    return Fraction(sum(floor for floor, _ in proof.floors)), Fraction(sum(rivals))


def weighted_bound(model: Model, proof: WeightedSum) -> Fraction:
    floors, rivals = weighted_totals(model, proof)
    worse, better = (rivals, -floors) if model.is_welfare else (floors, rivals)
    require(min(worse, better) > 0, "its weighted sum bounds nothing")
    return worse / better


def check_steps(clauses: Sequence[Clause], steps: Steps) -> None:
    """Each step refutes some cases taken together, and the last must assume none."""
    assumed: list[_Cases] = []
    for step in steps:
        current_effort().check()
        if isinstance(step, Sum):
            assumed.append(_summed(clauses, step))
        else:
            assumed.append(_split(clauses, step, assumed))
    require(assumed and not assumed[-1], "its steps do not end in a contradiction")


def _summed(clauses: Sequence[Clause], step: Sum) -> _Cases:
    used: list[tuple[Fraction, Inequality]] = []
    for at, case, inequality, multiplier in step.multipliers:
        exists = (
            at in range(len(clauses))
            and case in range(len(clauses[at]))
            and inequality in range(len(clauses[at][case]))
        )
        require(exists, "a step adds an inequality that does not exist")
        require(multiplier > 0, "a multiplier is not positive")
        used.append((multiplier, clauses[at][case][inequality]))
    total = weighted_sum((multiplier, each.term) for multiplier, each in used)
    summed = Inequality(total, any(each.is_strict for _, each in used))
    is_false = not total.parts and summed.negated().always_holds()
    require(is_false, "the inequalities of a step do not add up to a false one")
    return frozenset((at, case) for at, case, _, _ in step.multipliers if len(clauses[at]) > 1)


def _split(clauses: Sequence[Clause], step: Split, assumed: list[_Cases]) -> _Cases:
    require(step.clause in range(len(clauses)), "a step splits a clause that does not exist")
    require(len(step.steps) == len(clauses[step.clause]), "a step does not cover each case")
    require(all(at in range(len(assumed)) for at in step.steps), "a step rests on no earlier one")
    rests = (assumed[at] - {(step.clause, case)} for case, at in enumerate(step.steps))
    return frozenset(chain.from_iterable(rests))
