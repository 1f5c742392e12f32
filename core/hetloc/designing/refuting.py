"""Builds refutations from propagation and case splits."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple, TypeAlias

from hetloc.certificates.format import MAX_DEPTH
from hetloc.designing.masks import members
from hetloc.designing.propagation import Domains, Removal
from hetloc.designing.symmetry import Symmetry


class Arc(NamedTuple):
    """A profile loses what has no partner on the other, or under a symmetry no image there."""

    profile: int
    other: int
    symmetry: int | None = None


class Case(NamedTuple):
    profile: int
    placement: int
    steps: "Steps"


Steps: TypeAlias = tuple[Arc | Case, ...]


class Argument(NamedTuple):
    steps: Steps
    needs: dict[int, int]
    """For each profile that it uses, the placements that must be out before it starts."""


class _NoArgumentError(Exception):
    pass


def length(steps: Steps) -> int:
    return sum(1 if isinstance(step, Arc) else 1 + length(step.steps) for step in steps)


def refute_by_cases(
    domains: Domains, core: Iterable[int], splits: int, group: Sequence[Symmetry] = ()
) -> Argument | None:
    """Continue from propagated domains, splitting only on a core of profiles."""
    ending = refute(domains.on(core), splits, group)
    return ending and Splitter(domains, 0).trimmed(0, ending)


def refute(domains: Domains, splits: int, group: Sequence[Symmetry] = ()) -> Argument | None:
    """An argument that the domains admit no truthful choice, if this many splits find one."""
    try:
        return Splitter(domains, splits, group).refute(domains.tightest_first(), 0)
    except _NoArgumentError:
        return None


class Splitter:
    def __init__(self, domains: Domains, splits: int, group: Sequence[Symmetry] = ()) -> None:
        self.domains, self.splits = domains, splits
        self.conflicts = dict.fromkeys(domains.masks, 1)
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
            mask, mark = domains.masks[profile], len(domains.trail)
            chosen = mask & -mask
            domains.remove(profile, mask ^ chosen)
            lemma = self.refute([profile], depth + 1)
            domains.undo(mark)
            if not lemma.needs.get(profile, 0) & (mask ^ chosen):
                return self.trimmed(start, lemma)  # the supposition played no part
            self._lemmas[mark] = lemma
            domains.remove(profile, chosen)
            changed = [profile, *(() if depth else self._remove_images(profile))]
        argument = self.trimmed(start, Argument((), {empty: -1}))
        for profile in argument.needs:
            self.conflicts[profile] += 1
        return argument

    def _remove_images(self, source: int) -> list[int]:
        """What no mechanism can give on one profile, none can give on a profile just like it."""
        domains, changed = self.domains, []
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
            (mask.bit_count() / conflicts[profile], profile)
            for profile, mask in self.domains.masks.items()
            if mask & mask - 1
        ]
        self.splits -= 1
        if not scores or self.splits < 0 or depth >= MAX_DEPTH:
            raise _NoArgumentError
        return min(scores)[1]

    def trimmed(self, start: int, ending: Argument) -> Argument:
        """Walk the trail backwards, keeping the removals that the ending depends on."""
        needs, steps, trail = dict(ending.needs), [], self.domains.trail
        for at in reversed(range(start, len(trail))):
            removal = trail[at]
            if used := needs.get(removal.profile, 0) & removal.removed:
                self.domains.clock.check()
                needs[removal.profile] ^= used
                step, more = self._justified(at, removal, used)
                steps.append(step)
                for profile, mask in more.items():
                    needs[profile] = needs.get(profile, 0) | mask
        return Argument((*reversed(steps), *ending.steps), needs)

    def _justified(self, at: int, removal: Removal, used: int) -> tuple[Arc | Case, dict[int, int]]:
        profile, _, cause = removal
        if cause < 0:
            lemma = self._lemmas[at]
            return Case(profile, used.bit_length() - 1, lemma.steps), lemma.needs | {profile: 0}
        if (number := self._symmetries.get(at)) is not None:
            moved = self._group[number][2].placements
            return Arc(profile, cause, number), {
                cause: sum(1 << int(moved[p]) for p in members(used))
            }
        return Arc(profile, cause), {cause: self.domains.constraints.partners(profile, used, cause)}
