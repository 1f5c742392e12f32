"""The linear program for the best lottery on each profile, solved by HiGHS and made exact."""

import enum
import math
from collections import Counter
from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

import highspy
import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from hetloc.analysis.tables.integers import Array
from hetloc.designing.highs import Status, new_highs, run
from hetloc.designing.randomized.iterative_refinement import product, solve_exactly
from hetloc.designing.randomized.lotteries import Chances, LotteryProblem, Weights
from hetloc.protocols.values.plain import Ratio
from hetloc.runtime.solvers import run_solver

_RESCALINGS = (1e2, 1e4, 1e6)
_QUICK_TERMS_FOR_A_PART = 400_000
_SIMPLEX_COLUMNS = 1500


class Goal(enum.Enum):
    RATIO = enum.auto()
    """The best worst ratio."""
    ZEROS = enum.auto()
    """The least value where the optimum is 0. If it is positive, every ratio is infinite."""
    TRUTH = enum.auto()
    """The least gain from a lie. If it is positive, no mechanism is truthful."""


class Solution(NamedTuple):
    """What a solve gave. Its weights and mechanisms are exact, and its status proves nothing."""

    status: Status
    detail: str = ""
    weights: tuple[Weights, ...] = ()
    mechanisms: tuple[tuple[Ratio, Chances], ...] = ()


def solve(
    problem: LotteryProblem, goal: Goal, profiles: Array, enough: float = -math.inf
) -> Solution:
    """With only some of the profiles, the solution has no mechanism.

    :param enough: the solution is not made exact if the program's value is below this.
    """
    work = partial(_solve, problem, goal, profiles, enough)
    lies = np.isin(problem.told[profiles], profiles).sum() - len(profiles) * len(problem.costs)
    is_whole = len(profiles) == len(problem.optima)
    most = problem.quick_terms * len(problem.group) if is_whole else _QUICK_TERMS_FOR_A_PART
    axiom_terms = problem.axioms.matrix.nnz if is_whole else 0
    if lies * problem.pieces.shape[2] + axiom_terms <= most:
        # Here HiGHS heeds a request to stop soon enough, and a process is slow to start.
        return work()
    return run_solver(work)


def _solve(problem: LotteryProblem, goal: Goal, profiles: Array, enough: float) -> Solution:
    program = Program(problem, goal, profiles)
    if (status := program.solve()) is not Status.OPTIMAL:
        return Solution(status, program.status_text())
    if program.highs.getObjectiveValue() < enough:
        return Solution(status)
    weights, mechanisms = [program.weights()], []
    for scale in (*_RESCALINGS, None) if len(profiles) == len(problem.optima) else ():
        if exact := program.lotteries():
            mechanisms.append(problem.mechanism(*exact))
        bounds = list(map(problem.lower_bound, weights))
        is_settled = None in bounds or any(upper in bounds for upper, _ in mechanisms)
        if is_settled or scale is None or (mechanisms and goal is Goal.TRUTH):
            break
        if not program.rescale(scale):
            break
        weights.append(program.weights())
    return Solution(status, weights=tuple(weights), mechanisms=tuple(mechanisms))


class Program:
    """Minimise r, the last column, over lotteries for the given profiles.

    The rows say that each lottery sums to 1, that each piece is at most r times its allowance,
    that no lie pays, and what the axioms ask. Welfare is negated, so there r is the inverse of the
    ratio, and is maximised. An optimum can be averaged over the symmetries, so one column and one
    row stand for each orbit. A placement that the axioms forbid has no column.
    """

    def __init__(self, problem: LotteryProblem, goal: Goal, profiles: Array) -> None:
        self.group = problem.group
        group, (count, _, width) = problem.group, problem.pieces.shape
        self._slot = np.full(count, -1)
        self._slot[profiles] = np.arange(len(profiles))
        cells = np.min([g.profiles[profiles, None] * width + g.placements for g in group], axis=0)
        allowed = problem.allowed[profiles]
        self.columns = np.full(cells.shape, -1, dtype=np.int32)
        self.columns[allowed] = np.unique(cells[allowed], return_inverse=True)[1]
        self.size = int(self.columns.max()) + 2
        representatives = profiles[
            profiles == np.min([g.profiles[profiles] for g in group], axis=0)
        ]
        self.sums = len(representatives)
        self.ratio_rows = _representative_cells(
            self._bounded(problem, goal), [(g.profiles, g.pieces) for g in group]
        )
        maps = [(g.profiles, g.agents, g.reports) for g in group]
        self.lie_rows = _representative_cells(self._lies_with_rows(problem), maps)
        owners, (truth, agent, _) = self.ratio_rows[0], self.lie_rows
        self.axiom_rows = np.flatnonzero((self._slot[problem.axioms.ends] >= 0).all(axis=1))
        costs = problem.costs[agent, problem.digits[truth, agent]]
        lotteries = sparse.vstack(
            [
                self._rows(representatives, np.ones(1, dtype=np.int8)),
                self._rows(owners, problem.pieces[self.ratio_rows]),
                self._rows(truth, costs) - self._rows(problem.told[self.lie_rows], costs),
                problem.axioms.matrix[self.axiom_rows] @ self._column_of_each_cell(profiles),
            ]
        )
        bound = np.zeros((lotteries.shape[0], 1), dtype=np.int64)
        if goal is Goal.TRUTH:
            bound[self.sums :] = -1
        else:
            allowances = problem.optima[owners] if goal is Goal.RATIO else 1
            bound[self.sums : self.sums + len(owners), 0] = -allowances
        self.matrix = sparse.hstack([lotteries, sparse.csr_array(bound)], format="csc")
        self.matrix.eliminate_zeros()
        self.limits = (np.arange(self.matrix.shape[0]) < self.sums).astype(np.int64)
        self.cost = np.zeros(self.size, dtype=np.int64)
        self.cost[-1] = -1 if problem.is_welfare and len(owners) else 1
        self.highs = new_highs()

    def _bounded(self, problem: LotteryProblem, goal: Goal) -> Array:
        """By profile and piece, whether it needs a row."""
        is_listed, is_free = self._slot >= 0, problem.optima == 0
        if goal is Goal.TRUTH:
            return np.zeros(problem.pieces.shape[:2], dtype=bool)
        if problem.is_welfare:
            return np.broadcast_to((is_listed & ~is_free)[:, None], problem.pieces.shape[:2])
        wanted = is_listed & is_free if goal is Goal.ZEROS else is_listed
        return np.asarray(problem.pieces.any(axis=2) & wanted[:, None])

    def _lies_with_rows(self, problem: LotteryProblem) -> Array:
        """By profile, agent and claim, whether it needs a row."""
        told, is_listed = problem.told, self._slot >= 0
        cares = (problem.costs != problem.costs[:, :, :1]).any(axis=2)
        needed: Array = is_listed[:, None, None] & is_listed[told]
        needed &= told != np.arange(len(told))[:, None, None]
        needed &= cares[np.arange(len(cares)), problem.digits][:, :, None]
        return needed

    def _rows(self, owners: Array, coefficients: Array) -> sparse.csr_array:
        """One for each owner, over the columns of that profile's lottery."""
        columns = self.columns[self._slot[owners]]
        kept = columns >= 0
        data = np.broadcast_to(coefficients, columns.shape)[kept].astype(np.int64)
        starts = np.concatenate([[0], np.cumsum(kept.sum(axis=1))]).astype(np.int32)
        rows = sparse.csr_array((data, columns[kept], starts), shape=(len(owners), self.size - 1))
        rows.sum_duplicates()
        return rows

    def _column_of_each_cell(self, profiles: Array) -> sparse.csr_array:
        """A row for each profile and placement, with a 1 in its column if it has one."""
        slots, placements = np.nonzero(self.columns >= 0)
        width = self.columns.shape[1]
        cells = profiles[slots] * width + placements
        entries = np.ones(len(cells), dtype=np.int64), (cells, self.columns[slots, placements])
        return sparse.csr_array(entries, shape=(len(self._slot) * width, self.size - 1))

    def solve(self) -> Status:
        matrix, highs = self.matrix, self.highs
        highs.setOptionValue("primal_feasibility_tolerance", 1e-9)
        highs.setOptionValue("dual_feasibility_tolerance", 1e-9)
        lp = highspy.HighsLp()
        lp.num_row_, lp.num_col_ = matrix.shape
        lp.col_cost_ = self.cost.astype(float)
        lp.col_lower_, lp.col_upper_ = np.zeros(self.size), np.full(self.size, np.inf)
        lp.row_lower_, lp.row_upper_ = np.where(self.limits, 1, -np.inf), self.limits.astype(float)
        lp.a_matrix_.start_, lp.a_matrix_.index_ = matrix.indptr, matrix.indices
        lp.a_matrix_.value_ = matrix.data.astype(float)
        highs.passModel(lp)
        if self.size > _SIMPLEX_COLUMNS and (status := run(highs, "ipm")) is not Status.FAILED:
            return status
        return run(highs)

    def status_text(self) -> str:
        return self.highs.modelStatusToString(self.highs.getModelStatus())

    def rescale(self, scale: float) -> bool:
        """Go on from the basis with everything magnified, so that the tolerances hide less."""
        self.highs.changeColCost(self.size - 1, scale * int(self.cost[-1]))
        for row in range(self.sums):
            self.highs.changeRowBounds(row, scale, scale)
        return run(self.highs) is Status.OPTIMAL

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
        found[0][-1] = 0  # r may be slack for the lies, and is no probability
        totals = product(self.matrix, found[0])
        rest = totals[self.sums + len(self.ratio_rows[0]) :]
        if (found[0] < 0).any() or (totals[: self.sums] != found[1]).any() or (rest > 0).any():
            return None
        return np.where(self.columns < 0, 0, found[0][self.columns]), found[1]

    def weights(self) -> Weights:
        """The dual solution, spread over each row's orbit. Any weights prove some bound."""
        found = self._solved(self.cost, transposed=True)
        rounded = np.rint(np.nan_to_num(self.highs.getSolution().row_dual).clip(-1e6, 0) * 2**40)
        duals = (found[0] if found else rounded)[self.sums :].tolist()
        weights = Weights(Counter(), Counter(), Counter())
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
        last = duals[len(duals) - len(self.axiom_rows) :]
        for axiom_row, dual in zip(self.axiom_rows.tolist(), last, strict=True):
            weights.axioms[axiom_row] -= min(int(dual), 0)
        return Weights(+weights.ratios, +weights.lies, +weights.axioms)


def _representative_cells(wanted: Array, maps: Sequence[Sequence[Array]]) -> tuple[Array, ...]:
    """The indices of the wanted cells that come first in their orbits."""
    cells = np.nonzero(wanted)
    images = [
        np.ravel_multi_index([to[at] for to, at in zip(each, cells, strict=True)], wanted.shape)
        for each in maps
    ]
    first = images[0] == np.min(images, axis=0)
    return tuple(axis[first] for axis in cells)
