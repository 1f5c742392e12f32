"""Refutes a symmetric problem by easy lemmas first, each of which stands for a whole orbit."""

from collections.abc import Sequence

import numpy as np

from hetloc.designing.deterministic.arc_consistency import CachedDomains, Domains, members
from hetloc.designing.deterministic.backtracking import Argument, Backtracker, NoRefutationError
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
        some = CachedDomains(domains.on(np.flatnonzero(is_kept).tolist()))
        is_small = sum(map(int.bit_count, some.masks.values())) <= _MAX_ORBITS * len(group)
        if is_small and (ending := _probe(some, group)):
            return Backtracker(domains, 0).trimmed(0, ending)
    return None


def _representatives(domains: Domains, group: Sequence[Symmetry]) -> list[tuple[int, int]]:
    """One profile and placement from each orbit."""
    seen: set[tuple[int, int]] = set()
    representatives = []
    for profile, mask in domains.masks.items():
        current_effort().check()
        for at in members(mask):
            if (profile, at) not in seen:
                seen |= {(int(g.profiles[profile]), int(g.placements[at])) for g in group}
                representatives.append((profile, at))
    return representatives


def _probe(domains: Domains, group: Sequence[Symmetry]) -> Argument | None:
    backtracker, spent = Backtracker(domains, 0, group), 0
    backtracker.deepest = _DEEPEST
    pruned = dict.fromkeys(_representatives(domains, group), 0)
    # Each probe has its own trouble spots, which it remembers for its next try.
    conflicts: dict[tuple[int, int], dict[int, int]] = {probe: {} for probe in pruned}
    for splits in _SPLITS_A_PROBE:
        # The more that a supposition has ruled out, the sooner it tends to be refuted.
        for profile, at in sorted(pruned, key=lambda probe: -pruned[probe]):
            if not domains.masks[profile] >> at & 1:
                continue
            backtracker.splits, backtracker.conflicts = splits, conflicts[profile, at]
            mark = len(domains.trail)
            try:
                ending = backtracker.rule_out(profile, 1 << at, 0)
            except NoRefutationError:
                pruned[profile, at] = len(domains.trail) - mark
                domains.undo(mark)
                if (spent := spent + splits) > _MAX_SPLITS:
                    return None
                continue
            if (
                ending is None
                and (empty := domains.propagate(backtracker.spread(profile))) is not None
            ):
                ending = Argument((), {empty: -1})
            if ending:
                return backtracker.trimmed(0, ending)
    return None
