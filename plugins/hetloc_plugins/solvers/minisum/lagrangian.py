"""Lagrangian bounds for the nearest rule.

Give each client a price. A site then saves the clients who want its facility whatever their costs
there fall short of their prices. No placement costs less than the prices less the savings of the
best sites, whatever the prices are; subgradient steps look for the prices that prove most.
"""

import numpy as np
from attrs import frozen

from hetloc import Effort
from hetloc_plugins.solvers.descent import blocks
from hetloc_plugins.solvers.problem import Flags, Floats, Indices, Problem, spread

_FIRST_STEP, _SHORTEST_STEP = 2.0, 0.002
_MOMENTUM = 0.4
_MEMORY = 0.95
_LEAST_GAIN = 0.001
_ROUGH_ERROR = 1e-6
_OVERSHOOT = 1e-4
_SAMPLED_SITES = 400
_DEAREST = 2
"""No cost or price matters beyond this many times the value of a known placement."""


@frozen(eq=False)
class Choices:
    """What is decided, by kind of facility and site."""

    opened: Flags
    allowed: Flags
    """The opened sites, and those still free."""

    @classmethod
    def undecided(cls, kinds: int, sites: int) -> "Choices":
        anywhere = np.ones((kinds, sites), dtype=bool)
        return cls(~anywhere, anywhere)

    @property
    def free(self) -> Flags:
        return self.allowed & ~self.opened

    def bias(self, sites: Indices) -> Floats:
        """Added to these sites' savings, it puts the opened first and the closed last."""
        return np.where(self.opened[:, sites], np.inf, np.where(self.allowed[:, sites], 0, -np.inf))


@frozen(eq=False)
class Relaxation:
    """The best choice of sites at some prices. Its tables are by kind and ``live`` site."""

    bound: float
    """With a margin for rounding already taken off."""
    live: Indices
    savings: Floats
    chosen: Flags

    def fixed(self, choices: Choices, ceiling: float) -> Choices:
        """Open or close each site if doing otherwise would lift the bound past the ceiling."""
        live, savings, gap = self.live, self.savings, ceiling - self.bound
        free = choices.free[:, live]
        inside, outside = free & self.chosen, free & ~self.chosen
        worst_inside = np.where(inside, savings, np.inf).min(axis=1, keepdims=True)
        best_outside = np.where(outside, savings, -np.inf).max(axis=1, keepdims=True)
        opened, allowed = choices.opened.copy(), choices.allowed.copy()
        opened[:, live] |= inside & (savings - best_outside > gap)
        allowed[:, live] &= ~(outside & (worst_inside - savings > gap))
        return Choices(opened, allowed)


class Market:
    """What the prices are set for. Tables of costs are by site and client."""

    def __init__(self, problem: Problem) -> None:
        kinds = problem.kinds()
        self.members: Floats = problem.wants.T[[kind[0] for kind in kinds]].astype(float)
        """By kind and client, 1 if she wants it."""
        self.counts = np.array([len(kind) for kind in kinds])
        """How many facilities there are of each kind."""
        self._rounding = problem.rounding

    def opening_prices(self, costs: Floats) -> Floats:
        """For a client who wants k facilities, a price that about one site in k undercuts."""
        sample = costs[spread(len(costs), _SAMPLED_SITES)]
        sample.sort(axis=0)
        ranks = (len(sample) - 1) // (self.counts @ self.members).astype(int)
        prices: Floats = sample[ranks, np.arange(len(ranks))]
        return prices

    def savings(self, costs: Floats, prices: Floats) -> Floats:
        """By kind and site, in the precision of the costs."""
        members = self.members.astype(costs.dtype, copy=False)
        paid = [np.minimum(block, prices) @ members.T for block in blocks(costs)]
        savings: Floats = (members @ prices - np.concatenate(paid)).T
        return savings

    def best(self, merits: Floats) -> list[Indices]:
        """For each kind, as many sites as it has facilities."""
        pairs = zip(merits, self.counts.tolist(), strict=True)
        return [own.argpartition(-count)[-count:] for own, count in pairs]

    def relaxed(
        self, prices: Floats, savings: Floats, live: Indices, choices: Choices
    ) -> Relaxation:
        """The bound that these prices prove, from the savings of the live sites."""
        chosen = np.zeros(savings.shape, dtype=bool)
        for own, sites in zip(chosen, self.best(savings + choices.bias(live)), strict=True):
            own[sites] = True
        bound = prices.sum() * (1 - self._rounding) - savings[chosen].sum()
        return Relaxation(float(bound), live, savings, chosen)


@frozen(eq=False)
class Steering:
    """Costs in single precision, which is several times faster. They only guide the prices."""

    costs: Floats
    unit: float
    pace: Floats
    """How fast each client's price moves."""

    @classmethod
    def of(cls, costs: Floats, ceiling: float) -> "Steering":
        unit = max(ceiling, 1.0)
        rough: Floats = np.concatenate(
            [np.minimum(block / unit, _DEAREST).astype(np.float32) for block in blocks(costs)]
        )
        pace = np.sqrt(rough.mean(axis=0) + np.float32(max(1 / unit, 1e-30)))
        return cls(rough, unit, pace / pace.mean())


class Ascent:
    """Subgradient steps with momentum, which halve in length when the bound stops rising."""

    def __init__(self, market: Market, steering: Steering, prices: Floats, patience: int) -> None:
        self._market, self._steering, self._patience = market, steering, patience
        self._live, self._costs = np.arange(len(steering.costs)), steering.costs
        self._prices: Floats = np.minimum(prices / steering.unit, _DEAREST).astype(np.float32)
        self._highest, self._length, self._stalled = -np.inf, _FIRST_STEP, 0
        self._best, self._direction = self._prices, np.zeros_like(self._prices)
        self._members = market.members > 0
        self.usage = np.zeros((len(market.counts), len(steering.costs)))
        """By kind and site, how often it was chosen of late."""

    @property
    def is_spent(self) -> bool:
        return self._length < _SHORTEST_STEP

    @property
    def best_prices(self) -> Floats:
        return self._unscaled(self._best)

    def _unscaled(self, prices: Floats) -> Floats:
        return prices.astype(np.float64) * self._steering.unit

    def climb(self, choices: Choices, ceiling: float, steps: int, effort: Effort) -> Floats:
        """The best prices of the next few steps. The choices may only ever narrow."""
        live = np.flatnonzero(choices.allowed.any(axis=0))
        if len(live) < 0.9 * len(self._live):
            self._live, self._costs = live, self._steering.costs[live]
        bias, ceiling = choices.bias(self._live), ceiling / self._steering.unit
        tried: list[tuple[float, Floats]] = []
        while len(tried) < steps and (not tried or tried[-1][0] < ceiling):
            effort.check()
            prices = self._prices
            tried.append((self._step(bias, ceiling), prices))
        return self._unscaled(max(tried, key=lambda pair: pair[0])[1])

    def _step(self, bias: Floats, ceiling: float) -> float:
        """Raise the price of a client whom no chosen site serves, and lower it if several do."""
        prices = self._prices
        savings = self._market.savings(self._costs, prices)
        bound, slope = float(prices.sum()), np.ones_like(prices)
        self.usage *= _MEMORY
        for kind, sites in enumerate(self._market.best(savings + bias)):
            bound -= float(savings[kind][sites].sum())
            slope -= (self._costs[sites] < prices).sum(axis=0, dtype=np.int16) * self._members[kind]
            self.usage[kind][self._live[sites]] += 1 - _MEMORY
        # Steps that aimed at the ceiling itself would never take the bound past it.
        gap = max(ceiling * (1 + _OVERSHOOT) - bound, 0)
        noise = max(_LEAST_GAIN * gap, _ROUGH_ERROR * ceiling)
        self._stalled = 0 if bound > self._highest + noise else self._stalled + 1
        if bound > self._highest:
            self._highest, self._best = bound, prices
        if self._stalled == self._patience:
            self._length, self._stalled = self._length / 2, 0
        self._direction = _MOMENTUM * self._direction + (1 - _MOMENTUM) * slope
        move = self._direction * self._steering.pace
        length = self._length * (1 - _MOMENTUM) * gap / max(float(move @ self._direction), 0.1)
        self._prices = np.minimum(np.maximum(prices + length * move, 0), _DEAREST)
        return bound
