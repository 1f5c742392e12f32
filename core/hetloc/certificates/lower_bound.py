"""Checks the proof of a lower bound, or of impossibility: the two kinds of inference."""

import math
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import accumulate, pairwise
from typing import NamedTuple, TypeAlias

from hetloc.certificates.model import Model, require
from hetloc.certificates.proofs import (
    Excess,
    Image,
    Inequality,
    Lie,
    Multipliers,
    Pairing,
    Profile,
    Refutation,
    Relabelling,
    Step,
    Supposition,
    WithinRatio,
)
from hetloc.protocols.values.lottery import Lottery
from hetloc.protocols.values.plain import Gain, Number, Ratio, exact, simplest
from hetloc.registry.calls.axioms import is_invariance
from hetloc.registry.cost_objective import CostObjective

Candidates: TypeAlias = dict[Profile, list[int]]
"""The placements that each profile may still get."""


def initial_candidates(model: Model, proof: Refutation, bound: Ratio | None) -> Candidates:
    """Those that the axioms allow, and whose ratio is below the bound if there is one."""
    candidates = {}
    for profile in proof.profiles:
        model.check_profile(profile)
        candidates[profile] = model.allowed(profile)
        if bound is not None:
            values, optimum = model.values(profile), model.optimum(profile)
            good = {value for value in set(values) if model.ratio(value, optimum) < bound}
            candidates[profile] = [at for at in candidates[profile] if values[at] in good]
    return candidates


def check_refutation(model: Model, proof: Refutation, bound: Ratio | None) -> None:
    candidates = initial_candidates(model, proof, bound)
    is_tied = any(map(is_invariance, model.axioms))
    require(not (is_tied and proof.symmetries), "a symmetry need not keep an axiom on two profiles")
    for symmetry in proof.symmetries:
        _check_symmetry(model, symmetry, candidates)
    _refute(model, candidates, proof.steps, proof.symmetries)
    if bound is not None:
        is_sharp = any(bound in _allowed_ratios(model, profile) for profile in proof.profiles)
        require(is_sharp, "the refutation proves more than the claim, so one was changed")


def _allowed_ratios(model: Model, profile: Profile) -> set[Ratio]:
    values, optimum = model.values(profile), model.optimum(profile)
    return {model.ratio(value, optimum) for value in {values[at] for at in model.allowed(profile)}}


def _refute(
    model: Model, candidates: Candidates, steps: Sequence[Step], symmetries: Sequence[Relabelling]
) -> None:
    for step in steps:
        model.tick()
        require(
            step.profile in candidates,
            "which the proof does not list, it takes a step",
            step.profile,
        )
        before = candidates[step.profile]
        if isinstance(step, Supposition):
            supposed = [at for at in before if model.placements[at] == step.placement]
            # No symmetry is passed on, as what is supposed of one profile breaks them.
            _refute(model, candidates | {step.profile: supposed}, step.steps, ())
            after = [at for at in before if at not in supposed]
        elif isinstance(step, Image):
            is_known = step.symmetry in range(len(symmetries))
            require(is_known, "it uses a symmetry that does not hold there", step.profile)
            after = with_images(model, symmetries[step.symmetry], step.profile, candidates)
        elif isinstance(step, Pairing):
            require(
                step.other in candidates, "which the proof does not list, it relies", step.other
            )
            after = matched(model, step, candidates)
        else:
            model.check_lie(step)
            require(step.told in candidates, "which the proof does not list, it relies", step.told)
            after = supported(model, step, candidates)
        require(len(after) < len(before), "a step rules nothing out", step.profile)
        candidates[step.profile] = after
    require(not all(candidates.values()), "the refutation ends without a contradiction")


def matched(model: Model, step: Pairing, candidates: Candidates) -> list[int]:
    """The candidates of the step's profile that have a match on the other."""
    matches, options = model.matches(step.profile, step.other), set(candidates[step.other])
    require(matches is not None, "it uses a tie that no axiom makes", step.profile)
    kept = {here for here, there in matches or () if there in options}
    return [at for at in candidates[step.profile] if at in kept]


def supported(model: Model, lie: Lie, candidates: Candidates) -> list[int]:
    """The candidates of the lie's profile that have a partner on the profile told."""
    truth, told = lie.profile, lie.told
    if len(lie.agents) > 1 or (model.coalition > 1 and model.gain is Gain.SOME):
        return [at for at in candidates[truth] if _has_partner(model, lie, at, candidates[told])]
    # A partner costs her no less as she is, and no more as she claims to be.
    (agent,) = lie.agents
    own, claimed = model.costs[agent][truth[agent]], model.costs[agent][told[agent]]
    options = sorted(candidates[told], key=own.__getitem__)
    levels = [own[at] for at in options]
    least_from = list(accumulate([claimed[at] for at in reversed(options)], min))[::-1]
    return [
        at
        for at in candidates[truth]
        if (first := bisect_left(levels, own[at])) < len(levels)
        and least_from[first] <= claimed[at]
    ]


def _has_partner(model: Model, lie: Lie, here: int, options: Sequence[int]) -> bool:
    model.tick()
    told = lie.told
    return any(
        not profiting(model, lie.agents, lie.profile, here, there)
        and not profiting(model, lie.agents, told, there, here)
        for there in options
    )


def profiting(
    model: Model, liars: Sequence[int], truth: Profile, honest: int, lying: int
) -> Sequence[int]:
    """The group that profits if these liars can turn one placement into the other, if any."""

    def saving(agent: int) -> Number:
        costs = model.costs[agent][truth[agent]]
        return costs[honest] - costs[lying]

    return model.profiting(liars, saving)


def image_of(model: Model, symmetry: Relabelling, profile: Profile) -> Profile:
    image = list(profile)
    for agent, report in zip(symmetry.agents, profile, strict=True):
        image[agent] = model.reports[symmetry.reports[model.reports.index(report)]]
    return tuple(image)


def with_images(
    model: Model, symmetry: Relabelling, profile: Profile, candidates: Candidates
) -> list[int]:
    there = set(candidates[image_of(model, symmetry, profile)])
    return [at for at in candidates[profile] if symmetry.placements[at] in there]


def _check_symmetry(model: Model, symmetry: Relabelling, start: Candidates) -> None:
    """If it passes, it turns any truthful choice from ``start`` into another."""
    for moved, items in (
        (symmetry.agents, model.agents),
        (symmetry.reports, model.reports),
        (symmetry.placements, model.placements),
    ):
        require(sorted(moved) == list(range(len(items))), "a symmetry is no permutation")
    for agent, other in enumerate(symmetry.agents):
        for report, image in zip(model.reports, symmetry.reports, strict=True):
            model.tick()
            costs = model.costs[other][model.reports[image]]
            is_kept = [costs[at] for at in symmetry.placements] == model.costs[agent][report]
            require(is_kept, "a symmetry changes a cost")
    for profile, placements in start.items():
        model.tick()
        images = sorted([symmetry.placements[at] for at in placements])
        is_kept = images == start.get(image_of(model, symmetry, profile))
        require(is_kept, "a symmetry changes what the proof starts from", profile)


class WeightedSum(NamedTuple):
    """The inequalities added up. No lottery averages less than its least coefficient."""

    least: dict[Profile, tuple[Number, int]]
    """Each profile's least coefficient, and an allowed placement that has it."""
    optima: Fraction

    @property
    def total(self) -> Number:
        return sum((coefficient for coefficient, _ in self.least.values()), Fraction(0))


def weighted_sum(model: Model, proof: Multipliers) -> WeightedSum:
    zeros: list[Number] = [0] * len(model.placements)
    for profile in proof.profiles:
        model.check_profile(profile)
    sums, optima = {profile: zeros.copy() for profile in proof.profiles}, Fraction(0)
    for inequality, weight in proof.weighted:
        model.tick()
        require(weight > 0, "a multiplier is not positive", inequality.profile)
        factor = simplest(weight)  # whole numbers are far quicker
        for profile, at, coefficient in left_side(model, inequality):
            sums[profile][at] += factor * coefficient
        if isinstance(inequality, WithinRatio):
            optima += weight * model.optimum(inequality.profile)
    least = {}
    for profile, terms in sums.items():
        allowed = model.allowed(profile)
        require(allowed, "the axioms allow nothing, so there is no lottery to weigh", profile)
        least[profile] = min((terms[at], at) for at in allowed)
    return WeightedSum(least, optima)


def left_side(model: Model, inequality: Inequality) -> list[tuple[Profile, int, Number]]:
    """Coefficients of probabilities, by profile and placement. The right is 0, but for a ratio."""
    profile = inequality.profile
    if isinstance(inequality, WithinRatio):
        return [(profile, *each) for each in enumerate(_piece(model, profile, inequality.piece))]
    if isinstance(inequality, Lie):
        model.check_lie(inequality)
        require(len(inequality.agents) == 1, "a joint lie is no inequality", profile)
        (agent,) = inequality.agents
        costs, signs = model.costs[agent][profile[agent]], ((profile, 1), (inequality.told, -1))
        return [(end, at, sign * cost) for end, sign in signs for at, cost in enumerate(costs)]
    if isinstance(inequality, Excess):
        rows = model.excesses(profile).get(inequality.axiom, [])
        require(inequality.index in range(len(rows)), "no axiom has such an excess", profile)
        return [(profile, at, excess) for at, excess in enumerate(rows[inequality.index])]
    images = model.links(profile).get((inequality.axiom, inequality.other), ())
    require(images, "it uses a tie that no axiom makes", profile)
    require(inequality.placement in model.index, "a placement is infeasible", profile)
    target = model.index[inequality.placement]
    sources = [at for at, image in enumerate(images) if image == target]
    return [*((profile, at, 1) for at in sources), (inequality.other, target, -1)]


def _piece(model: Model, profile: Profile, piece: int) -> Iterator[Number]:
    """Its value at each placement, negated if it is a utility."""
    instance, (sign, worst) = model.instance(profile), (-1, min) if model.is_welfare else (1, max)
    for placement, value in zip(model.placements, model.values(profile), strict=True):
        pieces = model.objective.pieces(instance, placement) or ()
        require(piece in range(len(pieces)), "the objective has no such piece", profile)
        require(worst(pieces) == value, "the objective's pieces are wrong", profile)
        yield sign * exact(pieces[piece])


def check_multipliers(model: Model, proof: Multipliers, bound: Ratio | None) -> None:
    added = weighted_sum(model, proof)
    total, optima = added.total, added.optima
    if bound is None:
        require(not proof.ratios and total > 0, "the multipliers give no contradiction")
        return
    require(proof.ratios, "no multiplier is on a ratio")
    for profile in dict.fromkeys(each.profile for each in proof.ratios):
        _check_pieces(model, profile)
    proved: Ratio
    if model.is_welfare:  # optima <= ratio * -total
        proved = model.ratio(-total if total < 0 else 0, optima)
    elif optima:  # total <= ratio * optima
        proved = total / optima
    else:  # an optimum of 0 allows only the ratios 1 and inf
        proved = math.inf if total > 0 else Fraction(1)
    require(proved == bound, f"the multipliers prove {proved}, not the claim")


def _check_pieces(model: Model, profile: Profile) -> None:
    """The proof bounds the pieces, and the claim is about the objective's value of a lottery."""
    objective, instance = model.objective, model.instance(profile)
    if isinstance(objective, CostObjective):
        return
    for support in [model.placements, *pairwise(model.placements)]:
        model.tick()
        pieces = zip(*(objective.pieces(instance, each) or () for each in support), strict=False)
        means = [Fraction(sum(piece), len(support)) for piece in pieces]
        value = objective.lottery_value(instance, Lottery.uniform(support))
        is_bounded = value <= min(means) if model.is_welfare else value >= max(means)
        require(is_bounded, "a lottery's value is better than a piece's expectation", profile)
