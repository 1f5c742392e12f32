"""Refutes a symmetric problem by easy lemmas first, each of which stands for a whole orbit."""

from collections.abc import Sequence

import numpy as np

from hetloc.designing.deterministic.arc_consistency import Domains, RememberingDomains, members
from hetloc.designing.deterministic.backtracking import Argument, NoArgumentError, Splitter
from hetloc.designing.symmetry import Symmetry
from hetloc.runtime.deadline import current_effort

_MAX_ORBITS = 1000
_MAX_SPLITS = 60_000
_DEEPEST = 9
"""A probe that goes deeper seldom ends within its splits."""
_SPLITS_A_PROBE = (0, 0, 4, 8, 8, 16, 16, 16, 32, 32, 32, 64, 64, 64, 128, 128, 256, 512)


def refute_by_probing(domains: Domains, group: Sequence[Symmetry]) -> Argument | None:
    """Continue from propagated domains, on the profiles that are likely to matter."""
    problem, sizes = domains.constraints.problem, [m.bit_count() for m in domains.masks.values()]
    cares = (problem.costs != problem.costs[:, :, :1]).any(axis=2)
    # A profile seldom helps if it may get almost anything, or if someone on it is indifferent.
    is_tight = 4 * np.array(sizes) <= 3 * max(sizes)
    all_care = cares[np.arange(problem.agents), problem.digits].all(axis=1)
    for is_kept in [is_tight] if all_care.all() else [is_tight & all_care, is_tight]:
        some = RememberingDomains(domains.on(np.flatnonzero(is_kept).tolist()))
        is_small = sum(map(int.bit_count, some.masks.values())) <= _MAX_ORBITS * len(group)
        if is_small and (ending := _probe(some, group)):
            return Splitter(domains, 0).trimmed(0, ending)
    return None


def _leaders(domains: Domains, group: Sequence[Symmetry]) -> list[tuple[int, int]]:
    """One profile and placement from each orbit."""
    seen: set[tuple[int, int]] = set()
    leaders = []
    for profile, mask in domains.masks.items():
        current_effort().check()
        for at in members(mask):
            if (profile, at) not in seen:
                seen |= {(int(g.profiles[profile]), int(g.placements[at])) for g in group}
                leaders.append((profile, at))
    return leaders


def _probe(domains: Domains, group: Sequence[Symmetry]) -> Argument | None:
    splitter, spent = Splitter(domains, 0, group), 0
    splitter.deepest = _DEEPEST
    promise = dict.fromkeys(_leaders(domains, group), 0)
    # Each probe has its own trouble spots, which it remembers for its next try.
    conflicts: dict[tuple[int, int], dict[int, int]] = {probe: {} for probe in promise}
    for splits in _SPLITS_A_PROBE:
        # The more that a supposition has ruled out, the sooner it tends to be refuted.
        for profile, at in sorted(promise, key=lambda probe: -promise[probe]):
            if not domains.masks[profile] >> at & 1:
                continue
            splitter.splits, splitter.conflicts = splits, conflicts[profile, at]
            mark = len(domains.trail)
            try:
                ending = splitter.rule_out(profile, 1 << at, 0)
            except NoArgumentError:
                promise[profile, at] = len(domains.trail) - mark
                domains.undo(mark)
                if (spent := spent + splits) > _MAX_SPLITS:
                    return None
                continue
            if (
                ending is None
                and (empty := domains.propagate(splitter.spread(profile))) is not None
            ):
                ending = Argument((), {empty: -1})
            if ending:
                return splitter.trimmed(0, ending)
    return None
