"""Arc consistency on the placements left for each profile. A set of them is the bits of an int."""

import operator
from collections import defaultdict, deque
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache, reduce
from itertools import combinations, product
from typing import TypeAlias

import numpy as np

from hetloc.analysis.tables.integers import Array, holding
from hetloc.designing.problem import Problem
from hetloc.protocols.values.plain import Gain
from hetloc.runtime.deadline import current_effort

_CACHED_BITS = 4 * 10**8
_CACHED_TIES = 500_000
_CACHED_ARCS = 300_000

Removal: TypeAlias = tuple[int, int, int]
"""A profile, what it lost, and the profile that left that without a partner or an image; or -1."""


def masks_of(rows: Array) -> list[int]:
    packed = np.packbits(rows, axis=1, bitorder="little")
    data, size = packed.tobytes(), packed.shape[1]
    return [int.from_bytes(data[at : at + size], "little") for at in range(0, len(data), size)]


def rows_of(masks: Sequence[int], width: int) -> Array:
    size = -(-width // 8)
    data = np.frombuffer(b"".join([mask.to_bytes(size, "little") for mask in masks]), np.uint8)
    rows: Array = np.unpackbits(data.reshape(-1, size), axis=1, count=width, bitorder="little")
    return rows.view(bool)


def members(mask: int) -> Iterator[int]:
    while mask:
        lowest = mask & -mask
        yield lowest.bit_length() - 1
        mask ^= lowest


class SingleLies:
    """The pairs of placements that no lie by one agent can exploit.

    A row is an agent with one report: ``agent * base + report``.
    """

    def __init__(self, problem: Problem) -> None:
        self.problem, self.width = problem, len(problem.placements)
        self.everything = (1 << self.width) - 1
        rows = problem.costs.reshape(-1, self.width)
        # Only the order of an agent's costs matters, and with one report not even that.
        ranks = [np.unique(row, return_inverse=True)[1] for row in rows if problem.base > 1]
        self.ranks: Array = holding(np.array(ranks), 0)
        self._room = _CACHED_BITS // (self.width + 500)
        self._tops = [int(row.max()) for row in self.ranks]
        self.sides = lru_cache(self._room // 2)(self._sides)
        self._under = lru_cache(self._room // 16)(self._under_staircase)
        self._known: dict[tuple[int, int], list[tuple[int, int]]] = {}
        self._bytes: dict[int, dict[int, int]] = defaultdict(dict)
        self._byte_count = 0

    def _sides(self, row: int, placement: int) -> list[int]:
        """The placements that cost her less than this one, and those that cost her more."""
        ranks = self.ranks[row]
        return masks_of(np.stack([ranks < ranks[placement], ranks > ranks[placement]]))

    def ruled_out(self, row: int, mask: int) -> list[tuple[int, int]]:
        """What her other reports cannot get, if this one gets a placement in the mask.

        Each comes with what that lie adds to a profile's number, unless nothing is ruled out.
        """
        found = self._known.get((row, mask))
        if found is None:
            base = self.problem.base
            if (len(self._known) + self._byte_count) * base > self._room:
                self._known.clear()
                self._bytes.clear()
                self._byte_count = 0
            agent, report = divmod(row, base)
            is_narrow = self.width * base <= self.problem.spec.strategy.narrow_bits
            partners = self._by_bytes(row, mask) if is_narrow else self._by_ranks(row, mask)
            found = self._known[row, mask] = [
                ((claim - report) * self.problem.strides[agent], self.everything ^ kept)
                for claim, kept in enumerate(partners)
                if claim != report and kept != self.everything
            ]
        return found

    def _by_bytes(self, row: int, mask: int) -> list[int]:
        """The partners of a mask, for each claim. They are cached by byte, since bytes repeat."""
        by_byte, packed, width = self._bytes[row], 0, self.width
        for at, byte in enumerate(mask.to_bytes(-(-width // 8), "little")):
            if byte:
                packed |= by_byte.get(at << 8 | byte) or self._packed(row, at, byte)
        return [packed >> claim * width & self.everything for claim in range(self.problem.base)]

    def _packed(self, row: int, at: int, byte: int) -> int:
        """The partners of one byte of placements, for all her reports side by side in one mask."""
        by_byte, packed = self._bytes[row], 0
        if rest := byte & byte - 1:
            for part in (rest, byte ^ rest):
                packed |= by_byte.get(at << 8 | part) or self._packed(row, at, part)
        else:
            placement = 8 * at + byte.bit_length() - 1
            own = self.ranks[row]
            claimed = self._all(row)
            fits = (own >= own[placement]) & (claimed <= claimed[:, placement, None])
            (packed,) = masks_of(fits.reshape(1, -1))
        by_byte[at << 8 | byte] = packed
        self._byte_count += 1
        return packed

    def _all(self, row: int) -> Array:
        first = row - row % self.problem.base
        return self.ranks[first : first + self.problem.base]

    def _by_ranks(self, row: int, mask: int) -> list[int]:
        """The same for wide masks, from the Pareto frontier of her true and her claimed costs."""
        chosen = np.flatnonzero(rows_of([mask], self.width)[0])
        first = row - row % self.problem.base
        ranks = self._all(row).take(chosen, axis=1)
        levels, found = ranks[row - first].astype(np.intp), []
        for claim, claimed in enumerate(ranks, first):
            if claim == row:
                found.append(self.everything)
                continue
            dearest = np.full(self._tops[row] + 1, -1, dtype=ranks.dtype)
            np.maximum.at(dearest, levels, claimed)
            found.append(self._under(row, claim, np.maximum.accumulate(dearest).tobytes()))
        return found

    def _under_staircase(self, row: int, claim: int, staircase: bytes) -> int:
        """The partners of a frontier. It is cached, since many masks share one."""
        dearest = np.frombuffer(staircase, dtype=self.ranks.dtype)
        return masks_of((dearest.take(self.ranks[row]) >= self.ranks[claim])[None])[0]

    def partners(self, profile: int, mask: int, other: int) -> int:
        """What the other profile may get, if this one gets a placement in the mask."""
        problem = self.problem
        agent = next(
            at for at, stride in enumerate(problem.strides) if abs(other - profile) >= stride
        )
        row = agent * problem.base + profile // problem.strides[agent] % problem.base
        return self.everything ^ dict(self.ruled_out(row, mask)).get(other - profile, 0)


class Ties:
    """Which placements the axioms match, between two profiles that they tie together."""

    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        self._table = lru_cache(_CACHED_TIES)(self._table_between)
        self._masks = lru_cache(256)(self._masks_of)

    def _masks_of(self, matches: frozenset[tuple[int, int]]) -> list[int]:
        masks = [0] * len(self._problem.placements)
        for here, there in matches:
            masks[here] |= 1 << there
        return masks

    def _table_between(self, profile: int, other: int) -> list[int]:
        return self._masks(self._problem.matches(profile, other))

    def others(self, profile: int) -> list[int]:
        return self._problem.ties.get(profile, [])

    def partners(self, profile: int, mask: int, other: int) -> int:
        """What the other profile may get, if this one gets a placement in the mask."""
        table = self._table(profile, other)
        return reduce(operator.or_, map(table.__getitem__, members(mask)), 0)


class JointLies:
    """The pairs of placements that no lie by a group can exploit."""

    def __init__(self, single: SingleLies) -> None:
        self._single, self._problem, spec = single, single.problem, single.problem.spec
        self._gain, self._coalition = spec.gain, spec.coalition
        sizes = range(1 if spec.helps_others else 2, min(spec.coalition, self._problem.agents) + 1)
        self._sizes = sizes if self._problem.base > 1 else range(0)
        self._rows: Array = self._problem.digits + self._problem.base * np.arange(
            self._problem.agents
        )

    def __bool__(self) -> bool:
        return bool(self._sizes)

    def lies(self, profile: int) -> Iterator[tuple[tuple[int, ...], int]]:
        """Each set of liars, with each profile that they can tell."""
        problem = self._problem
        shifts = [
            [(claim - report) * stride for claim in range(problem.base) if claim != report]
            for report, stride in zip(
                problem.digits[profile].tolist(), problem.strides, strict=True
            )
        ]
        for size in self._sizes:
            for liars in combinations(range(problem.agents), size):
                for shift in map(sum, product(*[shifts[liar] for liar in liars])):
                    yield liars, profile + shift

    def liars(self, profile: int, other: int) -> Sequence[int] | None:
        """Who lies between two profiles, if that is a lie for this class."""
        liars: list[int] = np.flatnonzero(self._rows[profile] != self._rows[other]).tolist()
        return liars if len(liars) in self._sizes else None

    def unsupported(
        self, liars: Sequence[int], profile: int, mask: int, other: int, options: int
    ) -> int:
        """The other profile's options that have no partner in the mask."""
        truth = self._rows[profile].tolist()
        told = self._rows[other].tolist()
        sides = self._single.sides
        helped = range(len(truth)) if len(liars) < self._coalition else liars
        for placement in members(mask):
            forth = back = options
            if self._gain is Gain.ALL:
                for liar in liars:
                    forth &= sides(truth[liar], placement)[0]
                    back &= sides(told[liar], placement)[1]
            else:
                cheaper = dearer = 0
                for agent in helped:
                    cheaper |= sides(truth[agent], placement)[0]
                    dearer |= sides(told[agent], placement)[1]
                forth, back = forth & cheaper, back & dearer
                for liar in liars:
                    forth &= ~sides(truth[liar], placement)[1]
                    back &= ~sides(told[liar], placement)[0]
            if not (options := forth | back):
                break
        return options


class ByAxiom(int):
    """The index of a profile that caused a removal through an axiom, and not through a lie."""

    __slots__ = ()


class Constraints:
    """All that links the placements of two profiles: single lies, joint lies and axioms."""

    def __init__(self, problem: Problem) -> None:
        self.problem, self.single = problem, SingleLies(problem)
        self.groups, self.ties = JointLies(self.single), Ties(problem)
        self.are_single_lies = not (self.groups or problem.ties)
        # Where a liar may act for another's sake, the groups' rule decides her lies too.
        is_covered = problem.base == 1 or problem.spec.helps_others
        self.strides = [] if is_covered else problem.strides

    def partners(self, profile: int, mask: int, other: int) -> int:
        """What the other profile may get, if this one gets a placement in the mask."""
        if self.groups and (liars := self.groups.liars(profile, other)):
            everything = self.single.everything
            return everything ^ self.groups.unsupported(liars, profile, mask, other, everything)
        return self.single.partners(profile, mask, other)


class Domains:
    """The placements left for some or all profiles, and the trail of removals that led there."""

    def __init__(self, constraints: Constraints, masks: dict[int, int]) -> None:
        self.constraints, self.masks = constraints, masks
        self.trail: list[Removal] = []

    def on(self, profiles: Iterable[int]) -> "Domains":
        """A copy for only some profiles, with no trail."""
        return Domains(self.constraints, {each: self.masks[each] for each in profiles})

    def remove(self, profile: int, mask: int, cause: int = -1) -> None:
        self.trail.append((profile, mask, cause))
        self.masks[profile] ^= mask

    def undo(self, length: int) -> None:
        masks = self.masks
        for profile, removed, _ in self.trail[length:]:
            masks[profile] |= removed
        del self.trail[length:]

    def tightest_first(self) -> list[int]:
        return sorted(self.masks, key=lambda profile: self.masks[profile].bit_count())

    def propagate(self, changed: Iterable[int]) -> int | None:
        """Remove what has no partner left. Returns a profile that is left with nothing, if any."""
        if self.constraints.are_single_lies:
            return self._propagate_singles(changed)
        # Ties and joint lies are dearer to check, so they wait for the others.
        waiting: dict[int, None] = {}
        changed, start = list(changed), len(self.trail)
        while (empty := self._propagate_singles(changed)) is None:
            waiting.update(
                dict.fromkeys([*changed, *(removal[0] for removal in self.trail[start:])])
            )
            changed = []
            while waiting and not changed:
                del waiting[profile := next(iter(waiting))]
                changed = self._revise_ties(profile) + self._revise_groups(profile)
            if not changed:
                break
            changed.sort(key=lambda each: bool(self.masks[each]))
            start = len(self.trail)
        return empty

    def _revise_ties(self, profile: int) -> list[int]:
        masks, ties, changed = self.masks, self.constraints.ties, []
        for other in ties.others(profile):
            if options := masks.get(other):
                current_effort().check()
                if removed := options & ~ties.partners(profile, masks[profile], other):
                    self.remove(other, removed, ByAxiom(profile))
                    changed.append(other)
        return changed

    def _revise_groups(self, profile: int) -> list[int]:
        masks, groups, changed = self.masks, self.constraints.groups, []
        for liars, other in groups.lies(profile):
            if options := masks.get(other):
                current_effort().check()
                if removed := groups.unsupported(liars, profile, masks[profile], other, options):
                    self.remove(other, removed, profile)
                    changed.append(other)
        return changed

    def arcs(self, profile: int, mask: int) -> list[tuple[int, int]]:
        """What :meth:`SingleLies.ruled_out` gives, for all agents."""
        ruled_out, base = self.constraints.single.ruled_out, self.constraints.problem.base
        arcs = []
        for agent, stride in enumerate(self.constraints.strides):
            arcs += ruled_out(agent * base + profile // stride % base, mask)
        return arcs

    def _propagate_singles(self, changed: Iterable[int]) -> int | None:
        masks, trail, check, arcs = self.masks, self.trail, current_effort().check, self.arcs
        queue = deque(changed)
        queued = set(queue)
        while queue:
            check()
            profile = queue.popleft()
            queued.discard(profile)
            if not (mask := masks[profile]):
                return profile
            for shift, out in arcs(profile, mask):
                if removed := masks.get(other := profile + shift, 0) & out:
                    trail.append((other, removed, profile))
                    masks[other] ^= removed
                    if not masks[other]:
                        return other
                    if other not in queued:
                        queued.add(other)
                        queue.append(other)
        return None


class CachedDomains(Domains):
    """Domains for a long search on few profiles, which cache the arcs that can remove anything."""

    def __init__(self, domains: Domains) -> None:
        super().__init__(domains.constraints, domains.masks)
        self._start = dict(self.masks)
        self.arcs = lru_cache(_CACHED_ARCS)(self._useful_arcs)  # type: ignore[method-assign]

    def _useful_arcs(self, profile: int, mask: int) -> list[tuple[int, int]]:
        arcs = super().arcs(profile, mask)
        return [arc for arc in arcs if self._start.get(profile + arc[0], 0) & arc[1]]
