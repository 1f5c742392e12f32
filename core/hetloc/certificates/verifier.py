"""Checks a certificate from the model alone: exact arithmetic, no solver, none of design's code."""

import math
from collections.abc import Sequence
from fractions import Fraction
from itertools import product

from attrs import frozen

from hetloc.calling.instances import report_space
from hetloc.certificates.certificate import (
    Certificate,
    Lie,
    Multipliers,
    Profile,
    Refutation,
    Supposition,
    instance_with,
)
from hetloc.certificates.format import load_certificate, profile_text
from hetloc.errors import InputError, TooLargeError, blame
from hetloc.files import StrPath
from hetloc.protocols.instance import list_placements
from hetloc.registry.lookup import get_objective
from hetloc.values.jsonable import Json
from hetloc.values.lottery import Lottery
from hetloc.values.plain import Number, Placement, Ratio, exact, ratio

MAX_PLACEMENTS = 20_000
MAX_CELLS = 20_000_000


@frozen
class Verification:
    """Whether both of a certificate's claims were proved. It is true in an ``if`` only if so."""

    certificate: Certificate
    problem: str | None
    """Why it was rejected."""

    def __bool__(self) -> bool:
        return self.problem is None

    def to_json(self) -> Json:
        """The verification as the command line writes it. A rejected one gives no bounds."""
        claims = self.certificate.to_json() if self else {"problem": self.problem}
        return {"verified": bool(self), **claims}

    def __str__(self) -> str:
        return f"Verified. {self.certificate}" if self else f"Rejected: {self.problem}."


class _RejectedError(Exception):
    pass


def _require(condition: object, problem: str, profile: Profile | None = None) -> None:
    if not condition:
        where = "" if profile is None else f"on the profile '{profile_text(profile)}', "
        raise _RejectedError(where + problem)


def verify(certificate: Certificate | StrPath) -> Verification:
    """Check both bounds of a certificate, or of the file that holds one, from scratch."""
    if not isinstance(certificate, Certificate):
        certificate = load_certificate(certificate)
    model = Model(certificate)
    try:
        _check_upper(model, certificate)
        if isinstance(proof := certificate._proof, Multipliers):
            _require(certificate.randomized, "multipliers are for randomized mechanisms")
            proved = model.bound_from(proof)
            _require(proved == certificate.lower, f"the multipliers prove {proved}, not the claim")
        else:
            _require(not certificate.randomized, "a refutation says nothing about lotteries")
            _check_refutation(model, proof, certificate.lower)
        _require(certificate.lower <= certificate.upper, "the objective contradicts itself")
    except _RejectedError as rejection:
        return Verification(certificate, str(rejection))
    except TooLargeError:
        raise
    except Exception as error:
        raise blame(
            f"objective {model.objective.name}", "the certificate's layout", error
        ) from error
    return Verification(certificate, None)


class Model:
    """Every instance of the layout, and the two kinds of inference about them."""

    def __init__(self, certificate: Certificate) -> None:
        self.objective = get_objective(certificate.objective)
        layout = instance_with(certificate, tuple(certificate.layout.reports))
        self.agents = range(len(layout.agents))
        self.reports = report_space(layout, certificate.reports)
        self.placements = list_placements(layout, MAX_PLACEMENTS)
        # A single possible report makes one profile, so 64 agents are past the limit otherwise.
        if len(self.reports) ** min(len(self.agents), 64) * len(self.placements) > MAX_CELLS:
            raise TooLargeError(f"profiles times placements is over the limit, {MAX_CELLS:,}")
        self.instances = {
            profile: instance_with(certificate, profile)
            for profile in product(self.reports, repeat=len(self.agents))
        }

    def cost(self, profile: Profile, agent: int, placement: Placement) -> Number:
        return exact(self.instances[profile].cost(agent, placement))

    def values(self, profile: Profile) -> list[Number]:
        _require(profile in self.instances, "which this layout does not have, it argues", profile)
        return [exact(self.objective.value(self.instances[profile], p)) for p in self.placements]

    def within(self, profile: Profile, bound: Ratio) -> list[Placement]:
        values = self.values(profile)
        optimum = min(values)
        return [
            p for p, v in zip(self.placements, values, strict=True) if ratio(v, optimum) < bound
        ]

    def check_lie(self, lie: Lie) -> None:
        is_known = lie.profile in self.instances and lie.agent in self.agents
        is_lie = is_known and lie.claim in self.reports and lie.told != lie.profile
        _require(is_lie, "it uses a lie that does not exist", lie.profile)

    def survivors(self, lie: Lie, left: dict[Profile, list[Placement]]) -> list[Placement]:
        """What is left for the lie's profile, less what has no partner on the profile told."""
        return [
            p for p in left[lie.profile] if any(self._deters(lie, p, q) for q in left[lie.told])
        ]

    def _deters(self, lie: Lie, here: Placement, there: Placement) -> bool:
        """Whether, with these outcomes, neither the lie nor its reverse pays."""
        return all(
            self.cost(truth, lie.agent, honest) <= self.cost(truth, lie.agent, lying)
            for truth, honest, lying in ((lie.profile, here, there), (lie.told, there, here))
        )

    def weighted_sums(self, proof: Multipliers) -> tuple[dict[Profile, list[Fraction]], Fraction]:
        """The inequalities added up: each placement's coefficient by profile, and the ratio's."""
        sums = {profile: [Fraction(0)] * len(self.placements) for profile in proof.profiles}
        optima = Fraction(0)
        for profile, piece, weight in proof.ratios:
            _require(weight > 0, "a multiplier is not positive", profile)
            values = self.values(profile)
            optima += weight * min(values)
            for at, placement in enumerate(self.placements):
                pieces = self.objective.pieces(self.instances[profile], placement) or ()
                _require(piece in range(len(pieces)), "the objective has no such piece", profile)
                _require(max(pieces) == values[at], "the objective's pieces are wrong", profile)
                sums[profile][at] += weight * exact(pieces[piece])
        for lie, weight in proof.lies:
            self.check_lie(lie)
            _require(weight > 0, "a multiplier is not positive", lie.profile)
            for at, placement in enumerate(self.placements):
                term = weight * self.cost(lie.profile, lie.agent, placement)
                sums[lie.profile][at] += term
                sums[lie.told][at] -= term
        return sums, optima

    def bound_from(self, proof: Multipliers) -> Ratio:
        """No lottery averages less than its least coefficient, so least <= ratio * optima."""
        _require(proof.ratios, "no multiplier is on a ratio")
        sums, optima = self.weighted_sums(proof)
        least = sum(map(min, sums.values()))
        if optima:
            return least / optima
        return math.inf if least > 0 else Fraction(1)  # an optimum of 0 allows only 1 and inf


def _check_upper(model: Model, certificate: Certificate) -> None:
    table, feasible = certificate._table, set(model.placements)
    lotteries = {}
    for profile in model.instances:
        _require(profile in table, "the mechanism gives no outcome", profile)
        try:
            lottery = lotteries[profile] = Lottery(table[profile])
        except (InputError, TypeError) as error:
            _require(False, str(error), profile)
        _require(feasible.issuperset(lottery.placements), "a placement is infeasible", profile)
        _require(certificate.randomized or len(lottery) == 1, "it is not deterministic", profile)
    _require(len(table) == len(lotteries), "the mechanism lists profiles that do not exist")

    def paid(truth: Profile, agent: int, lottery: Lottery) -> Number:
        if len(lottery) == 1:
            return model.cost(truth, agent, lottery.placements[0])
        return lottery.expectation(lambda placement: model.cost(truth, agent, placement))

    worst: Ratio = 0
    for profile, lottery in lotteries.items():
        for agent in model.agents:
            honest = paid(profile, agent, lottery)
            for claim in model.reports:
                told = lotteries[(*profile[:agent], claim, *profile[agent + 1 :])]
                is_no_better = told == lottery or paid(profile, agent, told) >= honest
                _require(is_no_better, "an agent gains by lying", profile)
        instance = model.instances[profile]
        if certificate.randomized:
            value = model.objective.lottery_value(instance, lottery)
        else:
            value = model.objective.value(instance, lottery.placements[0])
        worst = max(worst, ratio(exact(value), min(model.values(profile))))
    _require(worst == certificate.upper, f"the mechanism's ratio is {worst}, not the claim")


def _check_refutation(model: Model, proof: Refutation, lower: Ratio) -> None:
    left = {profile: model.within(profile, lower) for profile in proof.profiles}
    _refute(model, left, proof.steps)
    is_sharp = any(
        ratio(value, min(values)) == lower
        for values in map(model.values, left)
        for value in set(values)
    )
    _require(is_sharp, "the refutation proves more than the claim, so one was changed")


def _refute(
    model: Model, left: dict[Profile, list[Placement]], steps: Sequence[Lie | Supposition]
) -> None:
    for step in steps:
        _require(
            step.profile in left, "which the proof does not list, it takes a step", step.profile
        )
        before = left[step.profile]
        if isinstance(step, Supposition):
            _refute(
                model,
                left | {step.profile: [step.placement] * (step.placement in before)},
                step.steps,
            )
            after = [placement for placement in before if placement != step.placement]
        else:
            model.check_lie(step)
            _require(step.told in left, "which the proof does not list, it relies", step.told)
            after = model.survivors(step, left)
        _require(len(after) < len(before), "a step rules nothing out", step.profile)
        left[step.profile] = after
    _require(not all(left.values()), "the refutation ends without a contradiction")
