"""Builds refutations from propagation and case splits, and shrinks them."""

import random
from collections.abc import Iterable, Sequence
from contextlib import suppress
from typing import NamedTuple, TypeAlias

from hetloc.certificates.format import MAX_DEPTH
from hetloc.certificates.proofs import Image, Pairing, Refutation, Relabelling, Step, Supposition
from hetloc.designing.deterministic.arc_consistency import ByAxiom, Domains, members
from hetloc.designing.problem import Problem
from hetloc.designing.symmetry import Symmetry
from hetloc.runtime.deadline import OutOfTimeError, current_effort

_MAX_SPLITS = 200
_MAX_PROFILES = 500
_MAX_PROFILES_WITH_SPLITS = 60
_PROFILES_FOR_RESTARTS = 3000
_CELLS_FOR_DROPPING = 20_000_000
_CELLS_FOR_RESTARTS = 300_000


class Arc(NamedTuple):
    """A profile loses what has no partner on the other, or under a symmetry no image there."""

    profile: int
    other: int
    symmetry: int | None = None
    is_by_axiom: bool = False


class Case(NamedTuple):
    profile: int
    placement: int
    steps: "Steps"


Steps: TypeAlias = tuple[Arc | Case, ...]


class Argument(NamedTuple):
    steps: Steps
    needs: dict[int, int]
    """For each profile that it uses, the placements that must be out before it starts."""


class NoRefutationError(Exception):
    pass


def length(steps: Steps) -> int:
    return sum(1 if isinstance(step, Arc) else 1 + length(step.steps) for step in steps)


def refute_by_cases(domains: Domains, core: Iterable[int], splits: int) -> Argument | None:
    """Continue from propagated domains, splitting only on a core of profiles."""
    ending = refute(domains.on(core), splits)
    return ending and Backtracker(domains, 0).trimmed(0, ending)


def refute(domains: Domains, splits: int) -> Argument | None:
    """An argument that the domains admit no truthful choice, if this many splits find one."""
    try:
        return Backtracker(domains, splits).refute(domains.tightest_first(), 0)
    except NoRefutationError:
        return None


class Backtracker:
    """Backtracking search over the domains, which records the steps of its refutation."""

    def __init__(self, domains: Domains, splits: int, group: Sequence[Symmetry] = ()) -> None:
        self.domains, self.splits, self.deepest = domains, splits, MAX_DEPTH
        self.conflicts: dict[int, int] = {}
        """A profile is the sooner split on, the more contradictions it has had a part in."""
        self._group = [
            (each.profiles.argsort(), each.placements.argsort().tolist(), each) for each in group
        ]
        self._lemmas: dict[int, Argument] = {}
        """By place on the trail, why a placement that was supposed is out."""
        self._symmetries: dict[int, int] = {}

    def refute(self, changed: Iterable[int], depth: int) -> Argument:
        domains, start = self.domains, len(self.domains.trail)
        while (empty := domains.propagate(changed)) is None:
            profile = self._most_constrained(depth)
            mask = domains.masks[profile]
            if ending := self.rule_out(profile, mask & -mask, depth):
                return self.trimmed(start, ending)
            changed = [profile]
        argument = self.trimmed(start, Argument((), {empty: -1}))
        for profile in argument.needs:
            self.conflicts[profile] = self.conflicts.get(profile, 1) + 1
        return argument

    def rule_out(self, profile: int, chosen: int, depth: int) -> Argument | None:
        """Refute and remove one placement. Returns the refutation if it did not need that."""
        domains = self.domains
        others, mark = domains.masks[profile] ^ chosen, len(domains.trail)
        domains.remove(profile, others)
        lemma = self.refute([profile], depth + 1)
        domains.undo(mark)
        if not lemma.needs.get(profile, 0) & others:
            return lemma
        self._lemmas[mark] = lemma
        domains.remove(profile, chosen)
        return None

    def spread(self, source: int) -> list[int]:
        """Remove from a profile's symmetric images what it has lost, outside any case split.

        Returns the profiles that changed, itself included.
        """
        domains, changed = self.domains, [source]
        for number, (profiles, placements, _) in enumerate(self._group):
            profile = int(profiles[source])
            kept = sum(1 << placements[at] for at in members(domains.masks[source]))
            if removed := domains.masks.get(profile, 0) & ~kept:
                self._symmetries[len(domains.trail)] = number
                domains.remove(profile, removed, source)
                changed.append(profile)
        return changed

    def _most_constrained(self, depth: int) -> int:
        conflicts = self.conflicts
        scores = [
            (mask.bit_count() / conflicts.get(profile, 1), profile)
            for profile, mask in self.domains.masks.items()
            if mask & mask - 1
        ]
        self.splits -= 1
        if not scores or self.splits < 0 or depth >= self.deepest:
            raise NoRefutationError
        return min(scores)[1]

    def trimmed(self, start: int, ending: Argument) -> Argument:
        """Walk the trail backwards, keeping the removals that the ending depends on."""
        needs, steps, trail = dict(ending.needs), [], self.domains.trail
        for at in reversed(range(start, len(trail))):
            loser, removed, cause = trail[at]
            if used := needs.get(loser, 0) & removed:
                current_effort().check()
                needs[loser] ^= used
                step, more = self._justified(at, loser, used, cause)
                steps.append(step)
                for profile, mask in more.items():
                    needs[profile] = needs.get(profile, 0) | mask
        return Argument((*reversed(steps), *ending.steps), needs)

    def _justified(
        self, at: int, profile: int, used: int, cause: int
    ) -> tuple[Arc | Case, dict[int, int]]:
        if cause < 0:
            lemma = self._lemmas[at]
            return Case(profile, used.bit_length() - 1, lemma.steps), lemma.needs | {profile: 0}
        if (number := self._symmetries.get(at)) is not None:
            moved = self._group[number][2].placements
            return Arc(profile, cause, number), {
                cause: sum(1 << int(moved[p]) for p in members(used))
            }
        if isinstance(cause, ByAxiom):
            partners = self.domains.constraints.ties.partners(profile, used, cause)
            return Arc(profile, int(cause), is_by_axiom=True), {int(cause): partners}
        return Arc(profile, cause), {cause: self.domains.constraints.partners(profile, used, cause)}


def shrunk(argument: Argument, start: Domains) -> Argument:
    """The shortest argument found from the same starting domains."""

    def minimal(best: Argument) -> Argument:
        has_cases = any(isinstance(step, Case) for step in best.steps)
        most = _MAX_PROFILES_WITH_SPLITS if has_cases else _MAX_PROFILES
        is_cheap = len(best.needs) * length(best.steps) * width <= _CELLS_FOR_DROPPING
        for dropped in list(best.needs) if is_cheap and len(best.needs) <= most else ():
            if dropped in best.needs:
                rest = start.on(profile for profile in best.needs if profile != dropped)
                best = refute(rest, _MAX_SPLITS * has_cases) or best
        return best

    found, rng, profiles = [argument], random.Random(0), list(start.masks)
    width = start.constraints.single.width
    cells = len(profiles) * width
    with suppress(OutOfTimeError):
        found.append(minimal(argument))
        for _ in range(
            min(_PROFILES_FOR_RESTARTS // len(profiles), _CELLS_FOR_RESTARTS // cells, 30)
        ):
            if not (other := refute(start.on(rng.sample(profiles, len(profiles))), 0)):
                break  # the order changes how propagation refutes, but not whether
            found.append(minimal(other))
    return min(found, key=lambda each: (len(each.needs) + length(each.steps), len(each.needs)))


def as_refutation(argument: Argument, problem: Problem, group: Sequence[Symmetry]) -> Refutation:
    arcs = (step for step in argument.steps if isinstance(step, Arc))
    used = sorted({arc.symmetry for arc in arcs if arc.symmetry is not None})
    profiles = set(argument.needs)
    if used:
        profiles = {int(each.profiles[profile]) for each in group for profile in profiles}
    written: dict[Arc, Step] = {}

    def step_of(step: Arc | Case) -> Step:
        if isinstance(step, Case):
            inner = tuple(map(step_of, step.steps))
            return Supposition(
                problem.profile(step.profile), problem.placements[step.placement], inner
            )
        if step.symmetry is not None:
            return Image(problem.profile(step.profile), used.index(step.symmetry))
        if step.is_by_axiom:
            return Pairing(problem.profile(step.profile), problem.profile(step.other))
        if step not in written:
            written[step] = problem.lie(step.profile, step.other)
        return written[step]

    return Refutation(
        tuple(map(problem.profile, sorted(profiles))),
        tuple(map(step_of, argument.steps)),
        tuple(Relabelling(*(tuple(part.tolist()) for part in group[at][:3])) for at in used),
    )
