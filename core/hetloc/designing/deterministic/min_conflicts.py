"""Local search for a truthful table. Where it keeps failing shows where to look for a proof."""

import numpy as np

from hetloc.analysis.tables.integers import Array
from hetloc.designing.deterministic.arc_consistency import SingleLies
from hetloc.runtime.deadline import current_effort

_CELLS_AT_ONCE = 2_000_000
_UNIT = 32
"""A lie's least weight. Weights stay whole, so that every machine adds them up alike."""
_MAX_WEIGHT = 2**24
_DECAY = 0.995


class MinConflicts:
    """Moves each profile to the placement that tempts least, and weighs lies that keep paying.

    Column ``j`` of a table by profile stands for one agent's moving her report on by some steps.
    """

    def __init__(self, single: SingleLies) -> None:
        self._problem = problem = single.problem
        self._ranks, others = single.ranks, problem.base - 1
        self._agents = np.repeat(np.arange(problem.agents), others)
        self._steps = np.tile(np.arange(1, problem.base), problem.agents)
        self._reverse = self._agents * others + others - self._steps
        self._strides = np.array(problem.strides)[self._agents]
        shape = problem.count, len(self._agents)
        self._pays, self._weights = np.zeros(shape, bool), np.full(shape, _UNIT, np.float32)
        self._batch = max(_CELLS_AT_ONCE // (max(shape[1], 1) * single.width), 1)
        # No single lie keeps this sum, so the profiles of one colour can move together.
        self._colours = problem.digits.sum(axis=1) % problem.base
        self._random = np.random.Generator(np.random.PCG64(0))
        self._options: Array = np.zeros((0, 0), bool)
        self.choices: Array = np.zeros(0, int)
        self._conflicts: Array = np.zeros(problem.count, int)
        """For each profile, how often a lie to or from it could not be mended."""

    def offer(self, options: Array) -> None:
        """Keep to these placements from now on, starting from the last choices among them."""
        problem, everyone = self._problem, np.arange(self._problem.count)
        values = np.where(options, problem.values, problem.values.max())
        fresh = (options & (values == values.min(axis=1, keepdims=True))).argmax(axis=1)
        if len(self.choices):
            fresh = np.where(options[everyone, self.choices], self.choices, fresh)
        self._options, self.choices = options, fresh
        self._conflicts[:] = 0
        size = _CELLS_AT_ONCE // max(len(self._agents), 1) + 1
        for start in range(0, problem.count if problem.base > 1 else 0, size):
            current_effort().check()
            some = everyone[start : start + size]
            told, own, claimed = self._lies(some)
            here, there, ranks = self.choices[some, None], self.choices[told], self._ranks
            self._pays[some] = (ranks[own, here] > ranks[own, there]) | (
                ranks[claimed, here] < ranks[claimed, there]
            )

    def most_conflicted(self, count: int) -> list[int]:
        """The profiles with the most recent conflicts. Each call halves the counts."""
        worst: list[int] = np.argsort(-self._conflicts, kind="stable")[:count].tolist()
        self._conflicts //= 2
        return worst

    def _lies(self, profiles: Array) -> tuple[Array, Array, Array]:
        """The profile that each lie tells, and the liar's true and claimed rows of ranks."""
        base = self._problem.base
        reports = self._problem.digits[profiles][:, self._agents]
        claims = (reports + self._steps) % base
        told = profiles[:, None] + (claims - reports) * self._strides
        return told, self._agents * base + reports, self._agents * base + claims

    def run(self, rounds: int) -> bool:
        """Whether :attr:`choices` is truthful after at most this many rounds."""
        for _ in range(rounds):
            conflicted = np.flatnonzero(self._pays.any(axis=1))
            if not len(conflicted):
                return True
            colours = self._colours[conflicted]
            for colour in np.unique(colours):
                alike = conflicted[colours == colour]
                alike = alike[self._pays[alike].any(axis=1)]
                for start in range(0, len(alike), self._batch):
                    current_effort().check()
                    self._move(alike[start : start + self._batch])
            self._weights -= _UNIT
            self._weights *= _DECAY
            np.floor(self._weights, out=self._weights)
            self._weights += _UNIT
        return not self._pays.any()

    def _move(self, profiles: Array) -> None:
        told, own, claimed = self._lies(profiles)
        ranks, there, weights = self._ranks, self.choices[told], self._weights[profiles]
        pays = ranks[own] > ranks[own, there][:, :, None]
        pays |= ranks[claimed] < ranks[claimed, there][:, :, None]
        scores = np.where(self._options[profiles], (weights[:, None] @ pays)[:, 0], np.inf)
        ties = self._random.integers(_UNIT // 2, size=scores.shape, dtype=np.int8)
        rows, best = np.arange(len(profiles)), (scores + ties).argmin(axis=1)
        is_stuck = scores[rows, best] >= scores[rows, self.choices[profiles]]
        still = pays[rows, :, best]
        unmended = still & is_stuck[:, None]
        weights = np.minimum(weights + _UNIT * unmended, _MAX_WEIGHT // (len(self._agents) + 1))
        self.choices[profiles] = best
        self._pays[profiles] = self._pays[told, self._reverse] = still
        self._weights[profiles] = self._weights[told, self._reverse] = weights
        self._conflicts[profiles] += unmended.sum(axis=1)
        np.add.at(self._conflicts, told[unmended], 1)
