"""Finds the best weighted sum of premises on a family of profiles, by a linear program.

The program sees only some placements, in floats. Its multipliers are then rounded, and each
profile's floor is worked out exactly, over all placements.
"""

import math
from collections.abc import Sequence
from fractions import Fraction
from itertools import combinations_with_replacement, product

import numpy as np
import z3
from attrs import evolve

from hetloc.certificates.model import RejectedError
from hetloc.certificates.real_line.clauses import (
    below_floor,
    clause,
    far_conditions,
    feasibility,
    liar,
    shares,
    with_definitions,
)
from hetloc.certificates.real_line.model import Model, Profile
from hetloc.certificates.real_line.proofs import (
    FAR,
    Premise,
    Rival,
    WeightedSum,
    outcome,
    outcome_names,
    profiles_in,
    renumbered,
)
from hetloc.certificates.real_line.terms import Term
from hetloc.certificates.real_line.verifier import weighted_bound
from hetloc.designing.highs import Status, new_highs, run
from hetloc.designing.real_line.branching import refutation
from hetloc.designing.real_line.deterministic import best_rival
from hetloc.designing.real_line.families import between, lies_among
from hetloc.designing.real_line.floats import Evaluator, Floats, Placements, sites_to_try
from hetloc.designing.real_line.smt import infimum
from hetloc.protocols.values.plain import in_common_unit
from hetloc.runtime.deadline import current_effort

_MAX_PLACEMENTS = 20_000
_MAX_PLACEMENTS_IN_ALL = 400_000
_MAX_MULTIPLIER = 1e5
_MAX_ENTRY = 1e15
"""HiGHS would leave out a row with a larger one."""
_PENALTY = 1e-6
"""On each multiplier, so that a premise that does not help is left out."""
_ERROR = 1e-6
_LEAST_GAIN = 1e-4
_FAR = 100


def improvement(
    context: z3.Context, model: Model, profiles: Sequence[Profile], known: Fraction
) -> tuple[Fraction, WeightedSum] | None:
    """A proof of a bound above the known one, if these profiles have one."""
    is_limit = model.is_private and any(report.parts for report in profiles[0])
    program = _Program(model, profiles, {FAR: float(_FAR**2)} if is_limit else {})
    solution = program.solve(known)
    if solution is None:
        return None
    proof = _without_unused(
        profiles, program.premises, program.rounded(solution), is_limit=is_limit
    )
    floors = []
    for at, share in enumerate(shares(model, proof)):
        given = list(feasibility(model, outcome(0, len(model.facilities))))
        if proof.far:
            given.append(clause(far_conditions(model, proof.profiles[at], proof.far)))
        if (floor := infimum(context, share, given)) is None:
            return None
        if not (steps := refutation(with_definitions(below_floor(model, proof, at, share, floor)))):
            return None
        floors.append((floor, steps))
    proof = evolve(proof, floors=tuple(floors))
    try:
        bound = weighted_bound(model, proof)
    except RejectedError:  # rounding has left nothing of it
        return None
    return (bound, proof) if bound > known else None


def _without_unused(
    profiles: Sequence[Profile],
    premises: Sequence[Premise],
    multipliers: Sequence[Fraction],
    *,
    is_limit: bool,
) -> WeightedSum:
    pairs = list(zip(premises, multipliers, strict=True))
    about = {at for premise, each in pairs if each for at in profiles_in(premise)}
    index = {old: new for new, old in enumerate(sorted(about))}
    # In a limit each profile keeps its rival, to bound its expected value.
    rivals = [p for p in premises if is_limit and isinstance(p, Rival) and p.profile in about]
    used = [(premise, each) for premise, each in pairs if each or premise in rivals]
    whole, _ = in_common_unit([each for _, each in used])
    return WeightedSum(
        tuple(profiles[at] for at in index),
        tuple(renumbered(premise, index) for premise, _ in used),
        tuple(Fraction(each, math.gcd(*whole)) for each in whole),
        far=Fraction(_FAR) if is_limit else None,
    )


def _trial_points(model: Model, profiles: Sequence[Profile]) -> list[Term]:
    """Where a share is likely to bend: at the agents, midway between two, and at mirror images."""
    if model.sites:
        return sites_to_try(model, len(profiles))
    groups = profiles if model.is_private else [tuple(map(Term, model.layout.agents))]
    homes = sorted({home for group in groups for home in group}, key=lambda home: home.constant)
    pairs = list(combinations_with_replacement(homes, 2))
    points = [*map(Term, model.ends or ()), *homes]
    for share in map(Fraction, ("1/2", "2", "-1", "1/3", "2/3")):
        points += (between(*pair, share) for pair in pairs)
    on_line = [
        each for each in dict.fromkeys(points) if model.layout.metric.has_node(each.constant)
    ]
    most = min(_MAX_PLACEMENTS, _MAX_PLACEMENTS_IN_ALL // len(profiles))
    return on_line[: int(most ** (1 / len(model.facilities)))]


class _Program:
    """Maximises the total of the floors, where the rivals' weighted values add up to 1."""

    def __init__(self, model: Model, profiles: Sequence[Profile], values: dict[str, float]) -> None:
        """:param values: the number that stands in for M, if the profiles have it."""
        self._model, self._values = model, values
        points = _trial_points(model, profiles)
        placements = Placements(model, points, values)
        self.premises: list[Premise] = []
        optima: list[float] = []
        terms: list[list[tuple[int, int, Term]]] = [[] for _ in profiles]
        for at, profile in enumerate(profiles):
            current_effort().check()
            rival = best_rival(model, profile, values)
            for piece, term in enumerate(model.pieces(profile, placements.unknown)):
                terms[at].append((len(self.premises), -1 if model.is_welfare else 1, term))
                self.premises.append(Rival(at, rival, piece))
                optima.append(Evaluator(values)(model.value(profile, rival)))
        for lie in lies_among(profiles):
            current_effort().check()
            cost = model.cost(profiles[lie.profile], liar(profiles, lie), placements.unknown)
            terms[lie.profile].append((len(self.premises), 1, cost))
            terms[lie.told].append((len(self.premises), -1, cost))
            self.premises.append(lie)
        # The program's tolerances are absolute, so values are brought near to 1.
        self._unit = min(filter(None, optima), default=1.0)
        self._optima = np.array(optima + [0.0] * (len(self.premises) - len(optima))) / self._unit
        self._columns = [[column for column, _, _ in each] for each in terms]
        self._tables = [
            np.array([sign * placements.values(term) for _, sign, term in each]).T / self._unit
            for each in terms
        ]
        for at, profile in enumerate(profiles if values else ()):
            is_usual = placements.values(model.value(profile, placements.unknown)) <= _FAR
            self._tables[at] = self._tables[at][is_usual]
        self._slopes = [self._far_slopes(each, points) for each in terms]

    def _far_slopes(self, terms: list[tuple[int, int, Term]], points: list[Term]) -> Floats:
        """How each term grows as facilities leave for infinity. No share may fall that way."""
        model, count = self._model, len(self._model.facilities)
        if model.ends or model.sites:
            return np.zeros((0, len(terms)))
        far = 64 * max(1.0, *map(abs, map(Evaluator(self._values), points)))
        directions = np.array(list(product((-1.0, 0.0, 1.0), repeat=count))).T * far
        names = outcome_names(-1, count)
        near, beyond = (
            Evaluator(dict(zip(names, directions * t, strict=True), **self._values)) for t in (1, 2)
        )
        zeros = np.zeros(directions.shape[1])
        return np.array([zeros + sign * (beyond(t) - near(t)) / far for _, sign, t in terms]).T

    def _floors(self, multipliers: Floats) -> list[Floats]:
        pairs = zip(self._tables, self._columns, strict=True)
        return [table @ multipliers[columns] for table, columns in pairs]

    def _bound(self, total: float) -> float:
        if not self._model.is_welfare:
            return total
        return -1 / total if total < 0 else math.inf

    def solve(self, known: Fraction) -> Floats | None:
        """Adds the placements that undercut a floor until none does. None if no gain is left."""
        if not all((abs(each) < _MAX_ENTRY).all() for each in (self._optima, *self._tables)):
            return None
        premises, profiles = len(self.premises), len(self._tables)
        highs, columns = new_highs(), np.arange(premises + profiles)
        highs.addVars(premises, np.zeros(premises), np.full(premises, _MAX_MULTIPLIER))
        highs.addVars(profiles, np.full(profiles, -np.inf), np.full(profiles, np.inf))
        highs.changeColsCost(len(columns), columns, np.where(columns < premises, _PENALTY, -1))
        highs.addRow(1, 1, premises, columns[:premises], self._optima)

        def require(at: int, share: Floats, times: float = 1) -> None:
            """That a profile's share is at least a multiple of its floor."""
            used = np.array([*self._columns[at], premises + at])
            highs.addRow(0, np.inf, len(used), used, np.append(share, -times))

        for at, (table, slopes) in enumerate(zip(self._tables, self._slopes, strict=True)):
            require(at, table[0])
            require(at, table[table[:, 0].argmin()])
            for slope in np.unique(slopes.round(9), axis=0):
                require(at, slope, times=0)
        while run(highs) is Status.OPTIMAL:
            multipliers, floors = np.split(np.array(highs.getSolution().col_value), [premises])
            if self._bound(floors.sum()) < known + _LEAST_GAIN:
                break
            shares = self._floors(multipliers)
            undercut = [at for at in range(profiles) if shares[at].min() < floors[at] - _ERROR]
            if not undercut:
                return multipliers
            for at in undercut:
                require(at, self._tables[at][shares[at].argmin()])
        return None

    def rounded(self, multipliers: Floats) -> list[Fraction]:
        """The simplest fractions that do as well, or else whole numbers that nearly do."""
        scaled = multipliers / multipliers[multipliers > _ERROR].min()
        best = self._total(scaled)
        for limit in (12, 200, 5000):
            fractions = [Fraction(each).limit_denominator(limit) for each in scaled]
            is_short = in_common_unit(fractions)[1] < 10**9
            if is_short and self._total(np.array(fractions, dtype=float)) > best - _ERROR / 100:
                return fractions
        return [Fraction(round(each * 10**5)) for each in scaled]

    def _total(self, multipliers: Floats) -> float:
        floors = sum(values.min() for values in self._floors(multipliers))
        return float(floors / (self._optima @ multipliers))
