"""Finds the best bound that a family of profiles proves for deterministic mechanisms."""

import math
from collections.abc import Sequence
from fractions import Fraction
from functools import cache
from itertools import chain, combinations

import z3
from attrs import evolve

from hetloc.certificates.real_line.clauses import (
    Clause,
    assumptions,
    compared,
    off_the_line,
    premise_clauses,
    with_definitions,
)
from hetloc.certificates.real_line.model import Model, Points, Profile
from hetloc.certificates.real_line.proofs import (
    EPSILON,
    Contradiction,
    Margin,
    Premise,
    Rival,
    outcome,
    outcome_names,
    profiles_in,
    renumbered,
)
from hetloc.certificates.real_line.terms import Term, substituted, variables_of
from hetloc.designing.real_line.branching import refutation
from hetloc.designing.real_line.families import between, lies_among, width
from hetloc.designing.real_line.floats import Placements, first_least, sites_to_try
from hetloc.designing.real_line.smt import SmtSolver
from hetloc.runtime.deadline import current_effort

_MAX_DENOMINATOR = 40
_MAX_BOUND = Fraction(64)
_FIRST_WORK = 1_000_000
_MAX_WORK = 2**31


def just_above(bound: Fraction) -> Fraction:
    """The next of the fractions that the search tries."""
    return min(Fraction(math.floor(bound * q) + 1, q) for q in range(1, _MAX_DENOMINATOR + 1))


def _simplest_between(low: Fraction, high: Fraction) -> Fraction:
    above = (Fraction(math.floor(low * q) + 1, q) for q in range(1, _MAX_DENOMINATOR + 1))
    return next((each for each in above if each < high), high)


def rival_points(model: Model, profile: Profile) -> list[Term]:
    """Where an optimum is looked for, simplest first. To miss it only weakens the bound."""
    if model.sites:
        return sites_to_try(model)
    homes = dict.fromkeys(profile if model.is_private else map(Term, model.layout.agents))
    shares = [Fraction(1, 2), *[Fraction(1, 3), Fraction(2, 3)] * (len(model.facilities) < 3)]
    inner = (between(*pair, share) for share in shares for pair in combinations(homes, 2))
    return list(dict.fromkeys([*map(Term, model.ends or ()), *homes, *inner]))


def best_rival(model: Model, profile: Profile, values: dict[str, float]) -> Points:
    """The best placement on the rival points, where the profile's variables have these values."""
    points = rival_points(model, profile)
    if model.ends:
        low, high = model.ends
        points = [each for each in points if each.parts or low <= each.constant <= high]
    placements = Placements(model, points, values)
    scores = placements.values(model.value(profile, placements.unknown))
    return placements[first_least(-scores if model.is_welfare else scores)]


class Family:
    """Some profiles, with every lie between them and the rivals found so far."""

    def __init__(self, context: z3.Context, model: Model, profiles: Sequence[Profile]) -> None:
        self._context, self._model, self._profiles = context, model, profiles
        self.size, self.next_work = len(profiles), _FIRST_WORK
        self._work = 0
        self.is_settled = False
        """Whether Z3 answered all that was asked last time."""
        self._premises: list[Premise] = list(lies_among(profiles))
        self._sides = cache(lambda premise: compared(model, profiles, premise))
        self._exceptions = cache(lambda premise: off_the_line(model, profiles, premise))
        self._margin = Margin(Fraction(width(model), 10), Fraction(10 * len(model.agents)))
        self._variables = [self._variables_in(profile) for profile in profiles]
        for at, profile in enumerate(profiles):
            current_effort().check()
            if not self._variables[at]:
                self._premises.append(Rival(at, best_rival(model, profile, {})))

    def improvement(
        self, known: Fraction, goal: Fraction | None
    ) -> tuple[Fraction, Contradiction] | None:
        """A proof of the best bound above the known one. Each call works harder than the last."""
        self._work, self.is_settled = self.next_work, True
        self.next_work = min(4 * self._work, _MAX_WORK)
        low = min(just_above(known), goal or _MAX_BOUND)
        if low <= known or (core := self._conflict(low)) is None:
            return None
        high = None  # the least bound that could not be shown
        while low < (goal or _MAX_BOUND):
            trial = _simplest_between(low, high) if high else goal or Fraction(math.floor(2 * low))
            if trial == high:
                break
            if (found := self._conflict(trial)) is None:
                high = trial
                continue
            low, core = trial, found
            if low == goal or self._conflict(just_above(low)) is None:
                break
        proof = self._proof(low, core)
        return (low, proof) if proof else None

    def _variables_in(self, profile: Profile) -> set[str]:
        return set().union(*map(variables_of, profile)) if self._model.is_private else set()

    def _margin_for(self, used: Sequence[int] | range) -> Margin | None:
        return self._margin if any(EPSILON in self._variables[at] for at in used) else None

    def _solver(
        self, premises: Sequence[Premise], bound: Fraction, margin: Margin | None
    ) -> SmtSolver:
        bare = Contradiction(tuple(self._profiles), margin=margin)
        solver = SmtSolver(self._context, assumptions(self._model, bare, bound)[-1], self._work)
        for premise in premises:
            solver.add(self._clauses(premise, bound, margin))
        return solver

    def _clauses(self, premise: Premise, bound: Fraction, margin: Margin | None) -> list[Clause]:
        current_effort().check()
        return premise_clauses(
            premise, self._sides(premise), self._exceptions(premise), bound, margin
        )

    def _conflict(self, bound: Fraction) -> list[Premise] | None:
        """Premises that no mechanism with a ratio below the bound meets, if Z3 finds any.

        Where a report is an outcome, the optimum depends on the mechanism. So each mechanism that
        Z3 offers is answered with the best rivals for it, until there are no new ones.
        """
        margin = self._margin_for(range(len(self._profiles)))
        solver = self._solver(self._premises, bound, margin)
        while can_hold := solver.can_hold(range(len(self._premises))):
            if not (rivals := self._new_rivals(solver.example())):
                return None
            self._premises += rivals
            for rival in rivals:
                solver.add(self._clauses(rival, bound, margin))
        if can_hold is None:
            self.is_settled = False
            return None
        return [self._premises[at] for at in solver.core()]

    def _new_rivals(self, values: dict[str, float]) -> list[Rival]:
        known, found = set(self._premises), []
        for at, names in enumerate(self._variables):
            current_effort().check()
            if names:
                given = {name: values.get(name, 0.0) for name in names}
                found.append(Rival(at, best_rival(self._model, self._profiles[at], given)))
        return [rival for rival in found if rival not in known]

    def _proof(self, bound: Fraction, core: list[Premise]) -> Contradiction | None:
        margin = self._margin_for(range(len(self._profiles)))
        core = self._minimal(core, bound, margin)
        used = self._profiles_of(core)
        if margin and not self._margin_for(used):
            is_needed = self._solver(core, bound, None).can_hold(range(len(core))) is not False
            margin = margin if is_needed else None
        proof = evolve(self._renumbered(used, core), margin=margin)
        clauses = with_definitions(chain.from_iterable(assumptions(self._model, proof, bound)))
        steps = refutation(clauses)
        return evolve(proof, steps=steps) if steps else None

    def _minimal(
        self, core: list[Premise], bound: Fraction, margin: Margin | None
    ) -> list[Premise]:
        """Drops whole profiles, the latest first, and then single premises."""
        solver, kept = self._solver(core, bound, margin), list(range(len(core)))
        groups = [
            {at for at, premise in enumerate(core) if profile in profiles_in(premise)}
            for profile in reversed(self._profiles_of(core))
        ]
        for group in [*groups, *({at} for at in reversed(kept))]:
            rest = [at for at in kept if at not in group]
            if rest != kept and solver.can_hold(rest) is False:
                kept = solver.core()
        return [core[at] for at in kept]

    def _profiles_of(self, premises: Sequence[Premise]) -> list[int]:
        """Those that the premises are about, and those whose outcomes are reports there."""
        used = {at for premise in premises for at in profiles_in(premise)}
        for at in reversed(range(len(self._profiles))):
            names = outcome_names(at, len(self._model.facilities))
            if any(self._variables[later].intersection(names) for later in used):
                used.add(at)
        return sorted(used)

    def _renumbered(self, used: list[int], premises: Sequence[Premise]) -> Contradiction:
        count, index = len(self._model.facilities), {old: new for new, old in enumerate(used)}
        names: dict[str, Term] = {}
        for old, new in index.items():
            names.update(zip(outcome_names(old, count), outcome(new, count), strict=True))

        def renamed(points: Points) -> Points:
            return tuple(substituted(point, names) for point in points)

        profiles = [self._profiles[at] for at in used]
        # In this order a reader meets each premise as soon as it can be stated.
        ordered = sorted(premises, key=lambda p: (max(profiles_in(p)), isinstance(p, Rival)))
        moved = (
            evolve(p, points=renamed(p.points)) if isinstance(p, Rival) else p for p in ordered
        )
        return Contradiction(
            tuple(map(renamed, profiles) if self._model.is_private else profiles),
            tuple(renumbered(premise, index) for premise in moved),
        )
