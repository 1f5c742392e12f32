"""The linear program for the best lottery on each profile, folded by its symmetries."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

import highspy
import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from hetloc.designing.problem import Clock, Problem
from hetloc.designing.rational import product, solve_exactly
from hetloc.designing.symmetry import Symmetry
from hetloc.tables.integers import Array

_SIMPLEX_COLUMNS = 1500


class Weights(NamedTuple):
    """Whole multipliers, by (profile, piece) and by (profile, agent, claim)."""

    ratios: Counter[tuple[int, int]]
    lies: Counter[tuple[int, int, int]]


class Program:
    """Minimise r, the last column, over lotteries for the given profiles.

    The rows say that each lottery sums to 1, that each piece is at most r times its allowance,
    and that no lie pays. A negative allowance leaves that profile's pieces free. An optimum can
    be averaged over the symmetries, so one column and one row stand for each orbit.
    """

    def __init__(
        self,
        problem: Problem,
        pieces: Array,
        allowances: Array,
        group: Sequence[Symmetry],
        profiles: Array,
    ) -> None:
        self.group, width = group, len(problem.placements)
        slot = np.full(problem.count, -1)
        slot[profiles] = np.arange(len(profiles))
        cells = np.min([g.profiles[profiles, None] * width + g.placements for g in group], axis=0)
        self.columns = np.unique(cells, return_inverse=True)[1].reshape(cells.shape)
        self.size = int(self.columns.max()) + 2

        def rows(owners: Array, coefficients: Array) -> sparse.csr_array:
            where = np.repeat(np.arange(len(owners)), width), self.columns[slot[owners]].ravel()
            data = np.broadcast_to(coefficients, (len(owners), width)).ravel().astype(np.int64)
            return sparse.csr_array((data, where), shape=(len(owners), self.size - 1))

        leaders = profiles[profiles == np.min([g.profiles[profiles] for g in group], axis=0)]
        bounded = np.zeros(pieces.shape[:2], dtype=bool)
        bounded[profiles] = pieces[profiles].any(axis=2) & (allowances[profiles, None] >= 0)
        self.ratio_rows = _leading(bounded, [(g.profiles, g.pieces) for g in group])
        told = problem.told
        cares = (problem.costs != problem.costs[:, :, :1]).any(axis=2)
        tempted = (slot[:, None, None] >= 0) & (slot[told] >= 0)
        tempted &= told != np.arange(problem.count)[:, None, None]
        tempted &= cares[np.arange(problem.agents), problem.digits][:, :, None]
        self.lie_rows = _leading(tempted, [(g.profiles, g.agents, g.reports) for g in group])
        truth, agent, _ = self.lie_rows
        costs = problem.costs[agent, problem.digits[truth, agent]]
        lotteries = sparse.vstack(
            [
                rows(leaders, np.ones(1)),
                rows(self.ratio_rows[0], pieces[self.ratio_rows]),
                rows(truth, costs) - rows(told[self.lie_rows], costs),
            ]
        )
        self.sums = len(leaders)
        bound = np.zeros((lotteries.shape[0], 1), dtype=np.int64)
        bound[self.sums : self.sums + len(self.ratio_rows[0]), 0] = -allowances[self.ratio_rows[0]]
        self.matrix = sparse.hstack([lotteries, sparse.csr_array(bound)], format="csc")
        self.matrix.eliminate_zeros()
        self.limits = (np.arange(self.matrix.shape[0]) < self.sums).astype(np.int64)
        self.highs = highspy.Highs()  # type: ignore[no-untyped-call, unused-ignore]

    def solve(self, clock: Clock) -> float | None:
        """The least r in floating point: infinite if there is none, and None if not found."""
        matrix, highs = self.matrix, self.highs
        lp = highspy.HighsLp()
        lp.num_row_, lp.num_col_ = matrix.shape
        lp.col_cost_ = (np.arange(self.size) == self.size - 1).astype(float)
        lp.col_lower_, lp.col_upper_ = np.zeros(self.size), np.full(self.size, np.inf)
        lp.row_lower_, lp.row_upper_ = np.where(self.limits, 1, -np.inf), self.limits.astype(float)
        lp.a_matrix_.start_, lp.a_matrix_.index_ = matrix.indptr, matrix.indices
        lp.a_matrix_.value_ = matrix.data.astype(float)
        highs.silent()
        highs.setOptionValue("solver", "simplex" if self.size <= _SIMPLEX_COLUMNS else "ipm")
        highs.setOptionValue("primal_feasibility_tolerance", 1e-9)
        highs.setOptionValue("dual_feasibility_tolerance", 1e-9)
        highs.setOptionValue("time_limit", clock.left)
        highs.passModel(lp)
        highs.run()
        status, statuses = highs.getModelStatus(), highspy.HighsModelStatus
        if status in (statuses.kInfeasible, statuses.kUnboundedOrInfeasible):
            return np.inf
        return highs.getObjectiveValue() if status == statuses.kOptimal else None

    def sharpen(self, clock: Clock, zoom: float) -> bool:
        """Go on from the basis with everything magnified, so that the tolerances hide less."""
        highs = self.highs
        highs.changeColCost(self.size - 1, zoom)
        for row in range(self.sums):
            highs.changeRowBounds(row, zoom, zoom)
        highs.setOptionValue("solver", "simplex")
        highs.setOptionValue("time_limit", highs.getRunTime() + clock.left)
        highs.run()
        return highs.getModelStatus() == highspy.HighsModelStatus.kOptimal

    def _basis(self) -> tuple[Array, Array]:
        basis, basic = self.highs.getBasis(), highspy.HighsBasisStatus.kBasic
        tight = np.flatnonzero([status != basic for status in basis.row_status])
        return tight, np.flatnonzero([status == basic for status in basis.col_status])

    def _solved(self, target: Array, *, transposed: bool) -> tuple[Array, int] | None:
        """The exact solution at the solver's basis: for each column or, transposed, each row."""
        rows, columns = self._basis()
        if len(rows) != len(columns) or not len(rows):
            return None
        square = self.matrix[:, columns].tocsr()[rows]
        if transposed:
            square, rows, columns = square.T.tocsr(), columns, rows
        try:
            factors = splu(square.astype(float).tocsc())
        except RuntimeError:  # singular in floating point
            return None
        if (found := solve_exactly(square, target[rows], factors.solve)) is None:
            return None
        whole = np.zeros(self.matrix.shape[0 if transposed else 1], dtype=object)
        whole[columns] = found[0]
        return whole, found[1]

    def lotteries(self) -> tuple[Array, int] | None:
        """Exact probabilities by profile and placement, if they meet every row but the ratios'."""
        if (found := self._solved(self.limits, transposed=False)) is None:
            return None
        totals = product(self.matrix, found[0])
        lies = totals[len(totals) - len(self.lie_rows[0]) :]
        if (found[0] < 0).any() or (totals[: self.sums] != found[1]).any() or (lies > 0).any():
            return None
        return found[0][self.columns], found[1]

    def weights(self) -> Weights:
        """The dual solution, spread over each row's orbit. Any weights prove some bound."""
        found = self._solved(np.arange(self.size) == self.size - 1, transposed=True)
        rounded = np.rint(np.nan_to_num(self.highs.getSolution().row_dual).clip(-1e6, 0) * 2**40)
        duals = (found[0] if found else rounded)[self.sums :].tolist()
        weights = Weights(Counter(), Counter())
        for g in self.group:
            (owners, piece), (truth, agent, claim) = self.ratio_rows, self.lie_rows
            ratios = zip(g.profiles[owners].tolist(), g.pieces[piece].tolist(), strict=True)
            lies = zip(
                *(a.tolist() for a in (g.profiles[truth], g.agents[agent], g.reports[claim])),
                strict=True,
            )
            for ratio_row, dual in zip(ratios, duals, strict=False):
                weights.ratios[ratio_row] -= min(int(dual), 0)
            for lie_row, dual in zip(lies, duals[len(owners) :], strict=False):
                weights.lies[lie_row] -= min(int(dual), 0)
        return Weights(+weights.ratios, +weights.lies)


def _leading(wanted: Array, maps: Sequence[Sequence[Array]]) -> tuple[Array, ...]:
    """The indices of the wanted cells that come first in their orbits."""
    cells = np.nonzero(wanted)
    images = [
        np.ravel_multi_index([to[at] for to, at in zip(each, cells, strict=True)], wanted.shape)
        for each in maps
    ]
    first = images[0] == np.min(images, axis=0)
    return tuple(axis[first] for axis in cells)
