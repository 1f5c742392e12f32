"""The nearest rule, which gives the p-median: Lagrangian bounds, fixing and branching.

Give each client a price. A site then saves the clients who want its facility whatever their costs
there fall short of their prices. No placement costs less than the prices less the savings of the
best sites, whatever the prices are; subgradient steps look for the prices that prove most.
"""

from collections.abc import Iterator

import numpy as np
from attrs import frozen

from hetloc_plugins.solvers.clock import Clock
from hetloc_plugins.solvers.descent import blocks, descend
from hetloc_plugins.solvers.kinds import Sites, dealt
from hetloc_plugins.solvers.minisum.branching import Branch, BranchAndBound
from hetloc_plugins.solvers.problem import Flags, Floats, Indices, Integers, Problem

_ROOT_STEPS, _ROOT_PATIENCE = 1500, 20
_BRANCH_STEPS, _BRANCH_PATIENCE = 30, 5
_FIRST_STEP, _SHORTEST_STEP = 2.0, 0.002
_STEPS_BETWEEN_FIXINGS = 10
_FIXINGS_BETWEEN_DESCENTS = 5
_MOMENTUM = 0.4


@frozen(eq=False)
class _State:
    opened: Flags
    """By kind of facility and site, whether one is there."""
    allowed: Flags
    """Likewise, whether one may be there."""
    prices: Floats
    is_root: bool = False


@frozen(eq=False)
class _Relaxation:
    """The best choice of sites at some prices. Only the ``live`` sites have columns."""

    bound: float
    """With a margin for rounding already taken off."""
    prices: Floats
    live: Indices
    savings: Floats
    chosen: Flags


class MedianSearch(BranchAndBound[_State]):
    def __init__(self, problem: Problem, sites: Indices, table: Integers) -> None:
        if problem.shared:
            # Facilities of a kind gain nothing by sharing, so they do so only on the first site.
            rows = np.arange(1 - problem.facility_count, len(sites)).clip(0)
            sites, table = sites[rows], table[rows]
        super().__init__(problem, sites, table)
        self.counts = np.array([len(kind) for kind in self.kinds])
        self.members = problem.wants.T[[kind[0] for kind in self.kinds]].astype(float)
        """By kind and client, 1 if she wants it."""
        paid = np.where(problem.wants.T, self.costs[list(self.rows)], np.inf).min(axis=0)
        self.pace = np.sqrt(self.costs.mean(axis=0)) + 1e-9
        """How fast each client's price moves."""
        anywhere = np.ones((len(self.kinds), len(sites)), dtype=bool)
        root = _State(~anywhere, anywhere, paid, is_root=True)
        self.waiting = [Branch(self.bound, self._earliest(root), root)]

    def _earliest(self, state: _State) -> Sites:
        ranks = np.where(state.opened, 0, np.where(state.allowed, 1, 2))
        order = np.argsort(ranks, axis=1, kind="stable")
        return dealt(self.kinds, (o[:n] for o, n in zip(order, self.counts, strict=True)))

    def _completed(self, opened: Flags, allowed: Flags, prices: Floats) -> _State | None:
        """The state with all that follows from the counts; None if it has no placement."""
        while True:
            if (opened.sum(axis=1) > self.counts).any() or (opened & ~allowed).any():
                return None
            narrower = np.where((opened.sum(axis=1) == self.counts)[:, None], opened, allowed)
            if not self.problem.shared:
                narrower &= opened.sum(axis=0) == opened
            if (narrower.sum(axis=1) < self.counts).any():
                return None
            wider = opened | (narrower & (narrower.sum(axis=1) == self.counts)[:, None])
            if (wider == opened).all() and (narrower == allowed).all():
                return _State(opened, allowed, prices)
            opened, allowed = wider, narrower

    def _relaxed(self, state: _State, live: Indices, costs: Floats, prices: Floats) -> _Relaxation:
        parts = []
        for block in blocks(costs):
            saved = prices - block
            np.maximum(saved, 0, out=saved)
            parts.append(np.einsum("ki,si->ks", self.members, saved))
        savings = np.concatenate(parts, axis=1)
        merit = np.where(state.allowed[:, live], savings, -np.inf)
        merit[state.opened[:, live]] = np.inf
        chosen = np.zeros(merit.shape, dtype=bool)
        for kind, count in enumerate(self.counts):
            chosen[kind, np.argpartition(-merit[kind], count - 1)[:count]] = True
        bound = prices.sum() * (1 - self.rounding) - savings[chosen].sum()
        return _Relaxation(float(bound), prices, live, savings, chosen)

    def _fixed(self, state: _State, relaxed: _Relaxation) -> _State | None:
        """Open or close each site if doing otherwise would lift the bound past the best value."""
        live, savings, chosen = relaxed.live, relaxed.savings, relaxed.chosen
        free = (state.allowed & ~state.opened)[:, live]
        worst_in = np.where(free & chosen, savings, np.inf).min(axis=1, keepdims=True)
        best_out = np.where(free & ~chosen, savings, -np.inf).max(axis=1, keepdims=True)
        gap = self.ceiling() - relaxed.bound
        opened, allowed = state.opened.copy(), state.allowed.copy()
        opened[:, live] |= free & chosen & (savings - best_out > gap)
        allowed[:, live] &= ~(free & ~chosen & (worst_in - savings > gap))
        return self._completed(opened, allowed, relaxed.prices)

    def _offer_near(self, relaxed: _Relaxation, costs: Floats, *, improve: bool) -> None:
        problem = self.problem
        columns = dealt(self.kinds, map(np.flatnonzero, relaxed.chosen))
        if not problem.shared and len(set(columns)) < len(columns):
            if not improve or len(costs) < len(columns):
                return
            columns = tuple(dict.fromkeys(columns))
        if improve:
            columns = tuple(descend(costs, problem.wants, problem.rule, problem.shared, columns))
        self.offer(relaxed.live[list(columns)].tolist())

    def split(self, branch: Branch[_State], clock: Clock) -> Iterator[Branch[_State]]:
        state: _State | None = branch.state
        is_root, bound = branch.state.is_root, branch.bound
        ascent = _Ascent(self, branch.state.prices, _ROOT_PATIENCE if is_root else _BRANCH_PATIENCE)
        usage = np.zeros(branch.state.opened.shape)
        live = np.array([], dtype=np.int64)
        costs = self.costs
        for turn in range((_ROOT_STEPS if is_root else _BRANCH_STEPS) // _STEPS_BETWEEN_FIXINGS):
            if state is None or (state.opened == state.allowed).all():
                break
            if len(live) != state.allowed.any(axis=0).sum():
                live = np.flatnonzero(state.allowed.any(axis=0))
                costs = self.costs if len(live) == len(self.costs) else self.costs[live]
            best = None
            for _ in range(_STEPS_BETWEEN_FIXINGS):
                clock.check()
                relaxed = self._relaxed(state, live, costs, ascent.prices)
                usage *= 0.95
                usage[:, live] += 0.05 * relaxed.chosen
                best = relaxed if best is None or relaxed.bound > best.bound else best
                bound = max(bound, self.whole(relaxed.bound))
                if is_root:
                    self.bound = max(self.bound, min(bound, self.value))
                if bound > self.value:
                    return
                ascent.step(relaxed, costs)
            assert best is not None
            improve = is_root and (turn + 1) % _FIXINGS_BETWEEN_DESCENTS == 0
            self._offer_near(best, costs, improve=improve)
            state = self._fixed(state, best)
            if ascent.length < _SHORTEST_STEP or bound >= self.value:
                break
        if state is None:
            return
        if (state.opened == state.allowed).all():
            self.offer(self._earliest(state))
            return
        choice = self._branching_choice(state, usage, is_tied=bound >= self.value)
        opened, allowed = state.opened.copy(), state.allowed.copy()
        opened[choice], allowed[choice] = True, False
        for flags in ((opened, state.allowed), (state.opened, allowed)):
            if part := self._completed(*flags, ascent.best_prices):
                yield Branch(bound, self._earliest(part), part)

    def _branching_choice(self, state: _State, usage: Floats, *, is_tied: bool) -> tuple[int, int]:
        free = state.allowed & ~state.opened
        if is_tied:
            kind_of = {facility: at for at, kind in enumerate(self.kinds) for facility in kind}
            choices = [(kind_of[j], site) for j, site in enumerate(self._earliest(state))]
            return next(choice for choice in choices if free[choice])
        doubt = np.minimum(usage, 1.1 * usage.max() - usage)
        if not self.problem.shared:
            doubt += np.minimum(usage, usage.sum(axis=0) - usage)
        kind, site = np.unravel_index(np.where(free, doubt, -1).argmax(), free.shape)
        return int(kind), int(site)


class _Ascent:
    """Subgradient steps with momentum, which halve in length when the bound stops rising."""

    def __init__(self, search: MedianSearch, prices: Floats, patience: int) -> None:
        self.search, self.patience = search, patience
        self.prices = self.best_prices = prices
        self.highest, self.length, self.stalled = -np.inf, _FIRST_STEP, 0
        self.direction = np.zeros_like(prices)

    def step(self, relaxed: _Relaxation, costs: Floats) -> None:
        self.stalled += 1
        if relaxed.bound > self.highest:
            self.highest, self.best_prices, self.stalled = relaxed.bound, relaxed.prices, 0
        elif self.stalled == self.patience:
            self.length, self.stalled = self.length / 2, 0
        kinds, sites = np.nonzero(relaxed.chosen)
        served = ((costs[sites] < self.prices) * self.search.members[kinds]).sum(axis=0)
        self.direction = _MOMENTUM * self.direction + (1 - _MOMENTUM) * (1 - served)
        move = self.direction * self.search.pace
        norm = max(float(np.dot(move, self.direction)), float(self.search.pace.mean()) / 10)
        gap = max(self.search.ceiling() - relaxed.bound, 0)
        self.prices = np.maximum(self.prices + self.length * (1 - _MOMENTUM) * gap / norm * move, 0)
