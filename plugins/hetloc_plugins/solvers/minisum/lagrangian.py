"""Lagrangian bounds for the nearest rule.

Give each client a price. A site then saves the clients who want its facility whatever their costs
there fall short of their prices. No placement costs less than the prices less the savings of the
best sites, whatever the prices are; subgradient steps look for the prices that prove most.
"""

import numpy as np
from attrs import frozen

from hetloc_plugins.solvers.descent import blocks
from hetloc_plugins.solvers.problem import Flags, Floats, Indices

_FIRST_STEP, _SHORTEST_STEP = 2.0, 0.002
_MOMENTUM = 0.4
_MEMORY = 0.95
_LEAST_GAIN = 0.001


@frozen(eq=False)
class Choices:
    """What is decided, by kind of facility and site."""

    opened: Flags
    allowed: Flags
    """The opened sites, and those still free."""

    @property
    def free(self) -> Flags:
        return self.allowed & ~self.opened


@frozen(eq=False)
class Relaxation:
    """The best choice of sites at some prices. Its tables are by kind and ``live`` site."""

    bound: float
    """With a margin for rounding already taken off."""
    prices: Floats
    live: Indices
    savings: Floats
    chosen: Flags

    def fixed(self, choices: Choices, ceiling: float) -> Choices:
        """Open or close each site if doing otherwise would lift the bound past the ceiling."""
        live, savings, gap = self.live, self.savings, ceiling - self.bound
        inside, outside = choices.free[:, live] & self.chosen, choices.free[:, live] & ~self.chosen
        worst_inside = np.where(inside, savings, np.inf).min(axis=1, keepdims=True)
        best_outside = np.where(outside, savings, -np.inf).max(axis=1, keepdims=True)
        opened, allowed = choices.opened.copy(), choices.allowed.copy()
        opened[:, live] |= inside & (savings - best_outside > gap)
        allowed[:, live] &= ~(outside & (worst_inside - savings > gap))
        return Choices(opened, allowed)


@frozen(eq=False)
class Market:
    """What the prices are set for."""

    costs: Floats
    """By site and client."""
    members: Floats
    """By kind and client, 1 if she wants it."""
    counts: Indices
    """How many facilities there are of each kind."""
    pace: Floats
    """How fast each client's price moves."""
    rounding: float


class Ascent:
    """Subgradient steps with momentum, which halve in length when the bound stops rising."""

    def __init__(self, market: Market, prices: Floats, patience: int) -> None:
        self._market, self._patience = market, patience
        self._live, self._costs = np.arange(len(market.costs)), market.costs
        self._prices = self.best_prices = prices
        self._highest, self._length, self._stalled = -np.inf, _FIRST_STEP, 0
        self._direction = np.zeros_like(prices)
        self.usage = np.zeros((len(market.counts), len(market.costs)))
        """By kind and site, how often it was chosen of late."""

    @property
    def is_spent(self) -> bool:
        return self._length < _SHORTEST_STEP

    def step(self, choices: Choices, ceiling: float) -> Relaxation:
        """Relax at the current prices, and move them on. The choices may only ever narrow."""
        live = np.flatnonzero(choices.allowed.any(axis=0))
        if len(live) < 0.9 * len(self._live):
            self._live, self._costs = live, self._market.costs[live]
        relaxed = self._relaxed(choices)
        self.usage *= _MEMORY
        self.usage[:, self._live] += (1 - _MEMORY) * relaxed.chosen
        gap = max(ceiling - relaxed.bound, 0)
        noise = max(_LEAST_GAIN * gap, self._market.rounding * ceiling)
        self._stalled = 0 if relaxed.bound > self._highest + noise else self._stalled + 1
        if relaxed.bound > self._highest:
            self._highest, self.best_prices = relaxed.bound, relaxed.prices
        if self._stalled == self._patience:
            self._length, self._stalled = self._length / 2, 0
        self._move(relaxed, gap)
        return relaxed

    def _relaxed(self, choices: Choices) -> Relaxation:
        market, prices, live = self._market, self._prices, self._live
        paid = [
            np.einsum("ki,si->ks", market.members, np.minimum(block, prices))
            for block in blocks(self._costs)
        ]
        savings = np.einsum("ki,i->k", market.members, prices)[:, None] - np.hstack(paid)
        merit = np.where(choices.allowed[:, live], savings, -np.inf)
        merit[choices.opened[:, live]] = np.inf
        chosen = np.zeros(merit.shape, dtype=bool)
        for kind, count in enumerate(market.counts):
            chosen[kind, np.argpartition(-merit[kind], count - 1)[:count]] = True
        bound = prices.sum() * (1 - market.rounding) - savings[chosen].sum()
        return Relaxation(float(bound), prices, live, savings, chosen)

    def _move(self, relaxed: Relaxation, gap: float) -> None:
        """Raise the price of a client whom no chosen site serves, and lower it if several do."""
        market = self._market
        kinds, sites = np.nonzero(relaxed.chosen)
        served = ((self._costs[sites] < self._prices) * market.members[kinds]).sum(axis=0)
        self._direction = _MOMENTUM * self._direction + (1 - _MOMENTUM) * (1 - served)
        move = self._direction * market.pace
        norm = max(float((move * self._direction).sum()), float(market.pace.mean()) / 10)
        length = self._length * (1 - _MOMENTUM) * gap / norm
        self._prices = np.maximum(self._prices + length * move, 0)
