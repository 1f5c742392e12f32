"""Builds refutations from propagation and case splits, and shrinks them to few profiles."""

import random
from collections import Counter
from collections.abc import Iterable, Sequence
from contextlib import suppress
from typing import NamedTuple

from hetloc.certificates.certificate import Lie, Supposition
from hetloc.certificates.format import MAX_DEPTH
from hetloc.designing.problem import Clock, OutOfTimeError
from hetloc.designing.propagation import Compatibility, Domains, Removal

_MAX_SPLITS = 20_000
_MAX_SPLITS_WHILE_SHRINKING = 200
_MAX_PROFILES_TO_SHRINK = 500
_PROFILES_FOR_RESTARTS = 3000


class Argument(NamedTuple):
    steps: tuple[Lie | Supposition, ...]
    needs: dict[int, int]
    """For each profile that it uses, the placements that must be out before it starts."""


class _NoArgumentError(Exception):
    pass


def refute_by_cases(
    domains: Domains, core: Iterable[int], splits: int = _MAX_SPLITS
) -> Argument | None:
    """Continue from propagated domains, splitting only on a core of profiles."""
    some = Domains(domains.compatibility, {p: domains.masks[p] for p in core}, domains.clock)
    ending = refute(some, splits)
    return ending and _Splitter(domains, 0).trimmed(0, {}, ending)


def refute(domains: Domains, splits: int = _MAX_SPLITS) -> Argument | None:
    """An argument that the domains admit no truthful choice, if this many splits find one."""
    try:
        return _Splitter(domains, splits).refute(domains.tightest_first(), 0)
    except _NoArgumentError:
        return None


class _Splitter:
    def __init__(self, domains: Domains, splits: int) -> None:
        self.domains, self.splits = domains, splits
        self.problem = domains.compatibility.problem
        self.conflicts: Counter[int] = Counter()

    def refute(self, changed: Iterable[int], depth: int) -> Argument:
        domains, start = self.domains, len(self.domains.trail)
        lemmas: dict[int, Argument] = {}
        while (empty := domains.propagate(changed)) is None:
            profile = self._most_constrained(depth)
            mask, mark = domains.masks[profile], len(domains.trail)
            chosen = mask & -mask
            domains.remove(profile, mask ^ chosen)
            lemma = self.refute([profile], depth + 1)
            domains.undo(mark)
            if not lemma.needs.get(profile, 0) & (mask ^ chosen):
                return self.trimmed(start, lemmas, lemma)  # the supposition played no part
            lemmas[mark], changed = lemma, [profile]
            domains.remove(profile, chosen)
        argument = self.trimmed(start, lemmas, Argument((), {empty: -1}))
        self.conflicts.update(argument.needs.keys())
        return argument

    def _most_constrained(self, depth: int) -> int:
        masks = self.domains.masks
        undecided = [profile for profile, mask in masks.items() if mask & mask - 1]
        self.splits -= 1
        if not undecided or self.splits < 0 or depth >= MAX_DEPTH:
            raise _NoArgumentError
        return min(undecided, key=lambda p: masks[p].bit_count() / (1 + self.conflicts[p]))

    def trimmed(self, start: int, lemmas: dict[int, Argument], ending: Argument) -> Argument:
        """Walk the trail backwards, keeping the removals that the ending depends on."""
        needs, steps, trail = dict(ending.needs), [], self.domains.trail
        for at in reversed(range(start, len(trail))):
            removal = trail[at]
            if used := needs.get(removal.profile, 0) & removal.removed:
                needs[removal.profile] ^= used
                step, more = self._justified(removal, used, lemmas.get(at))
                steps.append(step)
                for profile, mask in more.items():
                    needs[profile] = needs.get(profile, 0) | mask
        return Argument((*reversed(steps), *ending.steps), needs)

    def _justified(
        self, removal: Removal, used: int, lemma: Argument | None
    ) -> tuple[Lie | Supposition, dict[int, int]]:
        problem, (profile, _, agent, claim) = self.problem, removal
        if lemma:
            placement = problem.placements[used.bit_length() - 1]
            step = Supposition(problem.profile(profile), placement, lemma.steps)
            return step, lemma.needs | {profile: 0}
        report = profile // problem.strides[agent] % problem.base
        partners = self.domains.compatibility.supported(agent, report, used)[claim]
        other = profile + (claim - report) * problem.strides[agent]
        return problem.lie(profile, agent, claim), {other: partners}


def _length(steps: Sequence[Lie | Supposition]) -> int:
    return sum(1 if isinstance(step, Lie) else 1 + _length(step.steps) for step in steps)


def shrunk(
    argument: Argument, compatibility: Compatibility, masks: dict[int, int], clock: Clock
) -> Argument:
    """The shortest argument found from the same starting domains."""

    def attempt(profiles: Sequence[int], splits: int) -> Argument | None:
        some = Domains(compatibility, {profile: masks[profile] for profile in profiles}, clock)
        return refute(some, splits)

    def minimal(start: Argument) -> Argument:
        splits = _MAX_SPLITS_WHILE_SHRINKING * any(isinstance(s, Supposition) for s in start.steps)
        for dropped in list(start.needs) if len(start.needs) <= _MAX_PROFILES_TO_SHRINK else ():
            if dropped in start.needs:
                start = attempt([p for p in start.needs if p != dropped], splits) or start
        return start

    found, rng = [argument], random.Random(0)
    with suppress(OutOfTimeError):
        found.append(minimal(argument))
        for _ in range(min(_PROFILES_FOR_RESTARTS // len(masks), 30)):
            if other := attempt(rng.sample(list(masks), len(masks)), 0):
                found.append(minimal(other))
    return min(found, key=lambda each: (len(each.needs) + _length(each.steps), len(each.needs)))
