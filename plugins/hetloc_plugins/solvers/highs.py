"""Integer programs, solved by HiGHS in silence."""

from typing import Any

import highspy
import numpy as np

from hetloc_plugins.solvers.clock import Clock, GaveUpError, OutOfTimeError
from hetloc_plugins.solvers.problem import Floats, Indices

_Status = highspy.HighsModelStatus


class Program:
    """Asks for any 0/1 solution. The costs only steer the search."""

    def __init__(self, costs: Floats, *, presolve: bool) -> None:
        self.size = len(costs)
        self.highs: Any = highspy.Highs()  # type: ignore[no-untyped-call, unused-ignore]
        options = {
            "output_flag": False,
            "threads": 1,
            "mip_max_improving_sols": 1,
            # What reaches HiGHS mostly has no solution, and these only slow the proof of that.
            "mip_heuristic_effort": 0.0,
            "mip_heuristic_run_feasibility_jump": False,
            "mip_heuristic_run_rens": False,
            "mip_heuristic_run_rins": False,
            "mip_heuristic_run_root_reduced_cost": False,
            "mip_allow_cut_separation_at_nodes": False,
            "mip_pscost_minreliable": 0,
            "presolve": "on" if presolve else "off",
        }
        for name, value in options.items():
            self.highs.setOptionValue(name, value)
        columns = np.arange(self.size, dtype=np.int32)
        self.highs.addVars(self.size, np.zeros(self.size), np.ones(self.size))
        self.highs.changeColsCost(self.size, columns, costs)
        self.highs.changeColsIntegrality(self.size, columns, np.ones(self.size, dtype=np.uint8))
        self.highs.HandleUserInterrupt = True

    def require(
        self, low: float, high: float, columns: Indices, factors: Floats | None = None
    ) -> None:
        """Keep the sum of these columns, each times its factor, between two bounds."""
        factors = np.ones(len(columns)) if factors is None else factors
        self.highs.addRow(low, high, len(columns), columns.astype(np.int32), factors)

    def solve(self, clock: Clock) -> Indices | None:
        """The columns that are 1 in a solution; None if HiGHS finds that there is none."""
        self.highs.setOptionValue("time_limit", clock.seconds_left())
        clock.watch(self.highs.run, self.highs.cancelSolve)
        status = self.highs.getModelStatus()
        if status == _Status.kInfeasible:
            return None
        if status == _Status.kTimeLimit:
            raise OutOfTimeError
        if status not in (_Status.kOptimal, _Status.kSolutionLimit):
            ending = self.highs.modelStatusToString(status)
            raise GaveUpError(f"the solver HiGHS ended with the status {ending!r}")
        return np.flatnonzero(np.array(self.highs.getSolution().col_value) > 0.5)
